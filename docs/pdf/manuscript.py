"""What a reader of paper sees of a notebook, as Markdown for pandoc."""

import json
import re
from collections.abc import Iterator

from nbformat import NotebookNode

NAVIGATION = re.compile(r"^(Next: \[|Back to the \[)(.|\n(?!\n))*", re.MULTILINE)


def markdown(notebook: NotebookNode) -> str:
    """The text, the visible code and the outputs, without whatever needs a screen."""
    return "\n\n".join(block for cell in notebook.cells for block in _blocks(cell))


def _blocks(cell: NotebookNode) -> Iterator[str]:
    tags = cell.metadata.get("tags", [])
    if "screen-only" in tags:
        return
    if cell.cell_type == "markdown":
        yield NAVIGATION.sub("", cell.source)
        return
    outputs = [output for output in cell.outputs if "live" not in output.get("metadata", {})]
    if "hide-input" not in tags:
        yield _raw("typst", f"#listing({_quoted(cell.source)})")
    yield from map(_output, outputs)


def _output(output: NotebookNode) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        return _picture(output.metadata)
    if "text/html" in data:
        return _raw("html", data["text/html"])
    if "text/markdown" in data:
        return data["text/markdown"]
    return _raw("typst", f"#printed({_quoted(output.get('text') or data['text/plain'])})")


def _picture(metadata: NotebookNode) -> str:
    """The vector copy that `show` saved."""
    facts = metadata.get("image/png", {})
    if "saved_as" not in metadata:
        raise ValueError(f"give show() a name to save this figure under: {facts.get('alt')}")
    path = _quoted(f"/figures/{metadata['saved_as']}.pdf")
    return _raw("typst", f"#picture({path}, {facts['width']}, {_quoted(facts['alt'])})")


def _raw(language: str, code: str) -> str:
    """A block that passes through pandoc's Markdown reader untouched."""
    fence = "`" * (3 + max(map(len, re.findall("`+", code)), default=0))
    return f"{fence}{{={language}}}\n{code}\n{fence}"


def _quoted(text: str) -> str:
    return json.dumps(text.rstrip(), ensure_ascii=False)
