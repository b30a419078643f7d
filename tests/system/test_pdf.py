"""The PDF that `make pdf` wrote."""

import re

import nbformat
import pytest
from oracle import ROOT
from pypdf import PdfReader


@pytest.fixture(scope="module")
def pdf():
    return PdfReader(ROOT / "build" / "paper.pdf")


def test_it_holds_every_chapter_and_none_of_the_plumbing(pdf):
    chapters = [nbformat.read(path, 4) for path in sorted(ROOT.glob("notebooks/*.ipynb"))]
    titles = [chapter.cells[0].source.splitlines()[0][2:] for chapter in chapters]
    outline = [
        entry.title.replace("’", "'") for entry in pdf.outline if not isinstance(entry, list)
    ]
    assert outline == [*titles, "References"]
    pages = [page.extract_text() for page in pdf.pages]
    assert all(word in pages[0] for word in ["retelling", "Zhao", "Abstract", "Contents"])
    assert not re.findall(r"matplotlib|plt\.|use_style|\$|\\[a-z]{3}|\.ipynb", "\n".join(pages))


def test_no_figure_is_a_bitmap(pdf):
    assert [image.name for page in pdf.pages for image in page.images] == []


def test_each_question_gives_the_page_of_its_answer(pdf):
    pages = [" ".join(page.extract_text().split()) for page in pdf.pages]
    cited = [int(page) for page in re.findall(r"Answer, p\. ?(\d+)", " ".join(pages))]
    found = [n for n, page in enumerate(pages, 1) for _ in re.findall(r"Answer \d+\.\d", page)]
    assert cited == found != []
