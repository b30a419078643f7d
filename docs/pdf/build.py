"""`make pdf`: set the executed notebooks as build/paper.pdf, through pandoc and Typst."""

import tomllib
from pathlib import Path

import floats
import manuscript
import nbformat
import pypandoc

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
FILTERS = ["outputs", "links", "formulas", "tables", "captions", "punctuation"]
OPENING = """\
#import "/docs/pdf/style.typ": *
#import "/docs/pdf/parts.typ": *
#import "/docs/pdf/plates.typ": *
#import "/docs/pdf/tables.typ": *
#show: article
#include "/docs/pdf/title.typ"
"""


def to_typst(markdown: str, source: Path) -> str:
    """Convert one chapter. Its links are relative to `source`, a path in the repository."""
    options = [f"--lua-filter={HERE / 'filters' / name}.lua" for name in FILTERS]
    options += [f"--metadata=chapter:{source.stem}", f"--metadata=folder:{source.parent.name}"]
    options += ["--wrap=none", "--fail-if-warnings"]
    reader = "commonmark_x-fancy_lists"
    return pypandoc.convert_text(markdown, "typst", format=reader, extra_args=options)


def typeset(body: str, source: Path) -> bytes:
    """Write the whole document to `source`, which must be inside the repository, and set it."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    source.parent.mkdir(exist_ok=True)
    source.write_text(OPENING + body, "utf-8")
    return floats.typeset(source, ROOT, {"version": project["version"]})


def main() -> None:
    parts = [
        to_typst(manuscript.markdown(nbformat.read(chapter, 4)), chapter)
        for chapter in sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
    ]
    references = ROOT / "docs" / "references.md"
    parts += ["#show: reference-list", to_typst(references.read_text("utf-8"), references)]
    pdf = ROOT / "build" / "paper.pdf"
    pdf.write_bytes(typeset("\n".join(parts), pdf.with_suffix(".typ")))
    print(f"Wrote {pdf.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
