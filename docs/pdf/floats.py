"""Leave each figure or table where it was written if it fits, and float it to the next page if not.

Typst's own floats may rise above the heading of their chapter, or sink below that of the next. So
we set the document, ask where each plate of plates.typ landed, and set it again until none moves.
"""

import json
from dataclasses import dataclass
from pathlib import Path

import typst


@dataclass
class Plate:
    name: str
    written_on: int
    printed_on: int
    long: bool  # it breaks across pages, so it never floats


def typeset(source: Path, root: Path, inputs: dict[str, str]) -> bytes:
    """The PDF, with every plate in its place."""
    floating: list[str] = []
    tried = []
    while floating not in tried:
        tried.append(floating)
        given = inputs | {"floating": json.dumps(floating)}
        compiler = typst.Compiler(source, root=root, ignore_system_fonts=True, sys_inputs=given)
        landed = json.loads(compiler.query("<plate>", field="value"))
        floating = _must_float([Plate(**facts) for facts in landed])
    pdf, warnings = compiler.compile_with_warnings()
    if warnings:
        raise ValueError("\n".join(warning.diagnostic for warning in warnings))
    assert isinstance(pdf, bytes)
    return pdf


def _must_float(plates: list[Plate]) -> list[str]:
    """Those that found no room on their page, and those that would overtake one that did not."""
    names, reached = [], 0
    for plate in plates:
        reached = max(reached, plate.printed_on)
        if reached > plate.written_on and not plate.long:
            names.append(plate.name)
    return names
