"""What goes before nbgrader: finding each student's work, and laying it on a clean copy."""

import copy
import io
import shutil
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from students import (
    A1,
    A2,
    A4,
    CLASSROOM,
    NAMES,
    cells,
    insert,
    solved,
    stripped,
    student_copy,
    without,
)

from grading import forbidden, intake, masters, repair, roster, submissions
from grading.classroom import Classroom


@pytest.fixture(scope="module")
def assignments(tmp_path_factory):
    folder = tmp_path_factory.mktemp("classroom")
    for part in "source", "earlier":
        shutil.copytree(CLASSROOM / part, folder / part)
    shutil.copy(CLASSROOM / "nbgrader_config.py", folder)
    return masters.load(Classroom(folder))


@pytest.mark.parametrize("name", NAMES)
def test_the_committed_copies_are_current(assignments, name):
    assert assignments[name].copy == student_copy(name), "run make assignments"


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.fixture
def hand_in(tmp_path, assignments):
    def hand_in(files):
        (tmp_path / "in.zip").write_bytes(zipped(files))
        found = submissions.assemble(intake.collect(tmp_path / "in.zip", NAMES), assignments)
        return {tuple(submission.who): submission for submission in found}

    return hand_in


WORK = nbformat.writes(solved(A1))


@pytest.mark.parametrize(
    "path, student",
    [
        (f"ann/{A1}/{A1}.ipynb", "ann"),
        (f"submitted/ann/{A1}/Untitled.ipynb", "ann"),
        (f"ann/{A2}/{A2}.ipynb", "ann"),
        ("ann/homework.ipynb.txt", "ann"),
        ("doejane_12345_678901_a1-1.ipynb", "doejane_12345"),
        (f"{A1}/doejane_LATE_12345_678901_a2.ipynb", "doejane_12345"),
        ("Week 1/Jane Doe_123_assignsubmission_file_/a1.ipynb", "Jane Doe"),
        ("Jane Doe_123_assignsubmission_file_a1.ipynb", "Jane Doe"),
        ("../../ann/x.ipynb", "ann"),
    ],
)
def test_the_student_comes_from_the_path_and_the_assignment_from_the_content(
    hand_in, path, student
):
    found = hand_in({path: WORK, "__MACOSX/._x.ipynb": "", "ann/.ipynb_checkpoints/x.ipynb": ""})
    assert list(found) == [(student, A1)] and found[student, A1].work.answered == 7
    assert found[student, A1].notes == ["late"] * ("LATE" in path)


def test_a_zip_within_the_download_and_the_limit_on_its_size(hand_in, monkeypatch):
    assert list(hand_in({"doe_123_4567_a1.zip": zipped({f"{A1}/x.ipynb": WORK})})) == [
        ("doe_123", A1)
    ]
    monkeypatch.setattr(intake, "MAX_TOTAL", 2**20)
    with pytest.raises(ValueError, match="over the limit of 1 MB"):
        hand_in({"doe_123_4567_a1.zip": zipped({"x.ipynb": " " * 2**21})})


def test_what_is_not_gradable_is_named(hand_in):
    blank = nbformat.writes(student_copy(A1))
    found = hand_in(
        {
            f"ann/{A1}/{A1}.ipynb": blank,
            f"ann/{A1}/{A1} (1).ipynb": WORK,
            "bob/work.pdf": "%PDF",
            "cy/x.ipynb": "{",
        }
    )
    assert f"graded {A1} (1).ipynb, not {A1}.ipynb" in found["ann", A1].notes[0]
    assert found["bob", A1].problem == "work.pdf is not a notebook"
    assert "cannot be read" in found["cy", A1].problem


def duplicated(notebook, key, source=None):
    twin = copy.deepcopy(cells(notebook)[key])
    twin.source = source or twin.source
    return insert(notebook, key, twin)


def pasted(notebook):
    cells(notebook)["why_ninety"].metadata = copy.deepcopy(
        cells(notebook)["no_difference"].metadata
    )
    return notebook


def moved(name, key, after, make):
    """The answer is in a new cell, and the answer cell is as it was handed out."""
    answer = cells(solved(name))[key].source
    return insert(solved(name, **{key: cells(student_copy(name))[key].source}), after, make(answer))


DAMAGE = {
    "no metadata": lambda: stripped(solved(A1)),
    "released copy": lambda: solved(A1, earlier=True),
    "released copy, no metadata": lambda: stripped(solved(A1, earlier=True)),
    "deleted": lambda: without(solved(A1), "setup", "check_interval"),
    "check twice": lambda: duplicated(solved(A1), "check_interval"),
    "code twice": lambda: duplicated(solved(A1), "interval"),
    "stub after code": lambda: duplicated(
        solved(A1), "interval", cells(student_copy(A1))["interval"].source
    ),
    "text twice": lambda: duplicated(solved(A1), "why_ninety"),
    "text in a copy of another's cell": lambda: pasted(solved(A1)),
    "text in a new cell": lambda: moved(A1, "why_ninety", "why_ninety", new_markdown_cell),
    "code in a new cell": lambda: moved(A1, "interval", "interval", new_code_cell),
    "code under its check": lambda: moved(A1, "interval", "check_interval", new_code_cell),
    "code at the end": lambda: moved(A1, "interval", "three_readers", new_code_cell),
}


@pytest.mark.parametrize("name", DAMAGE)
def test_damage_costs_nothing(assignments, name):
    clean, work = (repair.lay_out(n.cells, assignments[A1]) for n in (solved(A1), DAMAGE[name]()))
    assert [c.source for c in work.notebook.cells] == [c.source for c in clean.notebook.cells]
    assert work.digests == clean.digests and not clean.repairs
    assert bool(work.repairs) or name in ("released copy", "code in a new cell")
    nbformat.validate(work.notebook)


def test_additions_run_before_the_check_that_needs_them(assignments):
    notebook = moved(A1, "interval", "check_interval", new_code_cell)
    insert(notebook, "check_interval", new_code_cell("helper = 1"))
    cells(notebook)["setup"].source += "\nimport math"
    cells(notebook)["check_pooled_se"].source = (
        "import cmath\n" + cells(notebook)["check_pooled_se"].source
    )
    text = "\n".join(
        cell.source for cell in repair.lay_out(notebook.cells, assignments[A1]).notebook.cells
    )
    order = (
        "import math",
        "import cmath",
        "pooled_se(x, y), se",
        "helper = 1",
        "def interval",
        "interval(-2.8",
    )
    assert [text.index(part) for part in order] == sorted(map(text.index, order))


def test_what_cannot_be_placed_is_in_doubt_and_a_blank_is_not(assignments):
    def doubts(notebook):
        return list(repair.lay_out(notebook.cells, assignments[A1]).doubts)

    assert doubts(student_copy(A1)) == doubts(solved(A1, why_ninety="YOUR ANSWER HERE")) == []
    assert doubts(solved(A1, interval="def ci(a): return a")) == ["check_interval"]
    assert doubts(moved(A1, "why_ninety", "three_readers", new_markdown_cell)) == ["why_ninety"]


def test_a_tag_in_an_answer_stays_text(assignments):
    notebook = solved(A1, why_ninety="$B<m$ <script>x</script>")
    answer = cells(repair.lay_out(notebook.cells, assignments[A1]).notebook)["why_ninety"]
    assert answer.source == "$B<m$ &lt;script>x&lt;/script>"


@pytest.mark.parametrize(
    "name, answers, note",
    [
        (A1, {}, None),
        (A1, {"interval": "def interval(a): return 1\nprint(bv.b_value(e))"}, None),
        (
            A1,
            {"interval": "def f(a): return bv.Estimate(a)\ndef interval(a): return f(a)"},
            "Q2 uses bvalue.Estimate",
        ),
        (A2, {"eeb": "from bvalue import eeb as q\ndef eeb(a): return q(a)"}, "Q2 uses bvalue.eeb"),
        (A2, {}, None),
        (
            A4,
            {"overlap_error": "def overlap_error(a): return overlap.means(a)"},
            "Q6 uses bvalue.overlap.means",
        ),
        (A4, {}, None),
    ],
)
def test_forbidden_calls(assignments, name, answers, note):
    found = list(forbidden.notes(solved(name, **answers), assignments[name]))
    assert found == ([f"{note}, which it forbids"] if note else [])


@pytest.mark.parametrize(
    "text, student",
    [
        ("ann\nJane Doe\n", "Jane Doe"),
        ("ann\nJane Doe\n", "doejane_12345"),
        ('Student,ID\n    Points Possible,\nAnn,7\n"Doe, Jane",12345\n', "doej_12345"),
        ('"First name";Surname;"ID number"\nAnn;Lee;\nJane;Doe;9\n', "Jane Doe"),
    ],
)
def test_a_roster_knows_its_students(tmp_path, text, student):
    (tmp_path / "roster").write_text(text)
    assert [member.is_called(student) for member in roster.read(tmp_path / "roster")] == [
        False,
        True,
    ]
