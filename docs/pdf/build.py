"""`make pdf`: set the executed notebooks as build/paper.pdf, through pandoc and Typst."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

import nbformat
import pypandoc
import typst
from nbformat import NotebookNode

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
NAVIGATION = re.compile(r"^(Next: |Back to the \[contents).*", re.MULTILINE)


def convert(text: str, reader: str, chapter: str) -> str:
    """Markdown or HTML as Typst, with the links and headings that filter.lua makes."""
    options = [f"--lua-filter={HERE / 'filter.lua'}", f"--metadata=chapter:{chapter}"]
    options += ["--wrap=none", "--fail-if-warnings"]
    return pypandoc.convert_text(text, "typst", format=reader, extra_args=options)


def raw(code: str) -> str:
    """Typst that passes through pandoc's Markdown reader untouched."""
    return f"`````{{=typst}}\n{code}\n`````"


def quoted(text: str) -> str:
    return json.dumps(text.rstrip(), ensure_ascii=False)


def figure(output: NotebookNode, caption: str) -> str:
    """The vector copy of a figure, with the paragraph that follows it as its caption."""
    path = quoted(f"/figures/{output.metadata['saved_as']}.pdf")
    facts = output.metadata["image/png"]
    opening = raw(f"#plate({path}, {facts['width']}, {quoted(facts['alt'])})[")
    return f"{opening}\n\n{caption}\n\n{raw(']')}"


def blocks(chapter: Path) -> Iterator[str]:
    """A chapter as pieces of Markdown, without its folded code."""
    picture = None
    for cell in nbformat.read(chapter, 4).cells:
        if cell.cell_type == "markdown":
            text = NAVIGATION.sub("", cell.source)
            if picture:
                caption, _, text = text.partition("\n\n")
                yield figure(picture, caption)
                picture = None
            yield text
            continue
        if "hide-input" not in cell.metadata.get("tags", []):
            yield raw(f"#listing({quoted(cell.source)})")
        for output in cell.outputs:
            data = output.get("data", {})
            if picture:
                raise ValueError(f"{chapter.name}: a figure must be followed by its caption")
            if "image/png" in data:
                picture = output
            elif "text/html" in data:
                yield raw(f"#result[\n{convert(data['text/html'], 'html', chapter.stem)}]")
            else:
                yield raw(f"#printed({quoted(output.get('text') or data['text/plain'])})")


def main() -> None:
    chapters = sorted(ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
    texts = {chapter.stem: "\n\n".join(blocks(chapter)) for chapter in chapters}
    texts["references"] = (ROOT / "docs" / "references.md").read_text("utf-8")
    parts = [convert(text, "commonmark_x-fancy_lists", name) for name, text in texts.items()]
    source = ROOT / "build" / "paper.typ"
    source.parent.mkdir(exist_ok=True)
    source.write_text("\n".join([(HERE / "style.typ").read_text("utf-8"), *parts]), "utf-8")
    pdf = source.with_suffix(".pdf")
    typst.compile(source, output=pdf, root=ROOT, ignore_system_fonts=True)
    print(f"Wrote {pdf.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
