"""From a download to marks.csv, through real kernels and nbgrader."""

import shutil
import signal
import subprocess
import sys
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell
from students import (
    A1,
    A2,
    A3,
    A5,
    NAMES,
    RELEASED,
    cells,
    classroom,
    course,
    insert,
    mark,
    marks,
    solved,
    stripped,
    student_copy,
    submit,
    without,
)

from grading import grade
from grading import marks as marks_file
from grading.classroom import Classroom

LOOP = """def simulate(n, alpha, runs, rng):
    tests = [stats.ttest_ind(rng.normal(size=n), rng.normal(size=n)) for _ in range(runs)]
    q = stats.t.isf(alpha, 2 * n - 2)
    return [abs(t.statistic) + q for t in tests], [int(t.pvalue < alpha) for t in tests]
"""
WARNS = """def b_value(value, se, df, alpha):
    import warnings; warnings.warn("old"); e = 1
    return math.fabs(value) + se * stats.t.isf(alpha, df)
e = 2.718
"""


@pytest.fixture(scope="module")
def term(tmp_path_factory):
    folder = classroom(tmp_path_factory.mktemp("term"))
    work = {(f"new {name}", name): solved(name, writer=name) for name in NAMES}
    work |= {("old", name): stripped(solved(name, "0.1")) for name, _ in RELEASED}
    work |= {("old 0.2", name): solved(name, "0.2", writer="We") for name, _ in RELEASED}
    work["old", A5] = stripped(solved(A5))
    work["blank", A3] = student_copy(A3)
    work["loop", A2] = solved(A2, writer="Loop", simulate=LOOP)
    work["warns", A1] = without(solved(A1, b_value=WARNS), "check_interval")
    cells(work["warns", A1])["setup"].source += "\nimport math"
    work["renamed", A1] = solved(
        A1, writer="R", interval="def ci(a): return a", pooled_se="def pooled_se(x, y): return 1"
    )
    work["under", A1] = insert(student_copy(A1), "why_ninety", new_markdown_cell("One null."))
    work["imports", A1] = solved(A1, writer="Im")
    cells(work["imports", A1])["interval"].source = "import absent_here\ndef interval(): pass"
    work["=exits", A1] = solved(
        A1, writer="Ex", interval="def interval(*a): import os; os._exit(0)"
    )
    for (student, name), notebook in work.items():
        submit(folder / "submitted" / student, name, notebook)
    (folder / "roster.csv").write_text("old\nabsent\n")
    assert course(folder, "grade").returncode == 1
    return folder


def test_correct_work_gets_full_marks_however_it_arrives(term):
    for (student, _), row in marks(term).items():
        if student.split()[0] in ("new", "old", "loop", "warns"):
            assert float(row["code_score"]) == float(row["max_code_score"]) > 0, row
            assert row["status"] == "written answers to mark"
    assert "repaired" in marks(term)["warns", A1]["notes"]
    assert "Q3, Q6, Q7 identical to that of old" in marks(term)["warns", A1]["notes"]


def test_only_a_blank_or_a_wrong_answer_is_a_zero(term):
    rows = marks(term)
    assert rows["blank", A3]["status"] == "not graded" and "untouched" in rows["blank", A3]["notes"]
    assert [rows["under", A1][key] for key in ("q3", "q6", "status")] == [
        "0.0",
        "",
        "written answers to mark",
    ]
    renamed = rows["renamed", A1]
    assert (renamed["q1"], renamed["q2"], renamed["status"]) == ("0.0", "", "code to mark by hand")
    assert rows["imports", A1]["q2"] == "" and "Q2 waits" in rows["imports", A1]["notes"]
    assert [rows["'=exits", A1][key] for key in ("q1", "q2", "q4")] == ["3.0", "", "3.0"]
    assert {rows["absent", name]["status"] for name in NAMES} == {"no submission"}


def test_the_rubric_is_for_the_teacher_alone(term):
    assert "Rubric" in (term / "autograded" / "old" / A1 / f"{A1}.ipynb").read_text()
    page = term / "feedback" / "old" / A1 / f"{A1}.html"
    ours = page.read_text()
    command = [
        sys.executable,
        "-m",
        "nbgrader",
        "generate_feedback",
        A1,
        "--student=old",
        "--force",
    ]
    subprocess.run(command, cwd=term, check=True, capture_output=True)
    for text in ours, page.read_text():
        assert "not yet marked / 3.0" in text and "11 so far / 20.0" in text
        assert "Score: 0.0" not in text
        assert (
            "the answer to why_ninety" in text
            and "Rubric" not in text
            and "Model answer" not in text
        )


def test_marks_follow_their_answers_through_resubmissions(tmp_path):
    folder = classroom(tmp_path, timeout=15)

    def hand_in(content, other="{"):
        with zipfile.ZipFile(tmp_path / "canvas.zip", "w") as archive:
            archive.writestr("doe_123_4567_a1.ipynb", content)
            if other:
                archive.writestr("roe_124_4568_a1.ipynb", other)
        said = course(folder, "grade", tmp_path / "canvas.zip").stdout
        assert marks(folder)["roe_124", A1]["status"] == "not graded"
        return marks(folder)["doe_123", A1] | {"said": said}

    first = nbformat.writes(solved(A1))
    hand_in(first)
    mark(folder, "doe_123")
    row = hand_in(first, other=None)
    assert (row["score"], row["status"]) == ("17.0", "complete") and "unchanged" in row["said"]
    assert "17.0 / 20.0" in (folder / "feedback" / "doe_123" / A1 / f"{A1}.html").read_text()
    row = hand_in("not a notebook")
    assert row["score"] == "17.0" and "earlier submission" in row["notes"]
    endless = "def interval(*a):\n    while True: pass"
    row = hand_in(nbformat.writes(solved(A1, why_ninety="No idea", interval=endless)))
    assert (row["q2"], row["q3"], row["q6"], row["status"]) == (
        "0.0",
        "2.0",
        "",
        "written answers to mark",
    )
    assert row["notes"] == "timed out: Q2; Q6 changed since marking (it had 2)"
    assert (hand_in(first)["score"], marks(folder)["doe_123", A1]["notes"]) == ("17.0", "")


def test_the_gradebook_of_version_0_1_is_graded_whole(tmp_path, version_0_1):
    folder = classroom(tmp_path)
    shutil.copytree(version_0_1 / "classroom", folder, dirs_exist_ok=True)
    before = marks(folder)
    submit(tmp_path / "late" / "bob", A1, solved(A1, "0.1", why_ninety="No idea"))
    submit(tmp_path / "late" / "ann", A1, solved(A1, "0.1"))
    assert course(folder, "grade", tmp_path / "late").returncode == 0
    after = marks(folder)
    assert [row["status"] for row in before.values()] == ["complete"] * 3 + ["not graded"]
    for who in ("ann", A1), ("cy", A1), ("dee", A1):
        assert before[who].items() <= after[who].items()
    assert (after["bob", A1]["q3"], after["bob", A1]["q6"]) == ("2.0", "")


def test_an_interrupted_run_loses_nothing(tmp_path):
    folder = classroom(tmp_path)
    submit(folder / "submitted" / "ann", A1, solved(A1))
    submit(folder / "submitted" / "bob", A1, solved(A1, interval="import time; time.sleep(100)"))
    command = [sys.executable, folder / "course.py", "grade"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as run:
        assert "ann" in run.stdout.readline()
        run.send_signal(signal.SIGINT)
        assert run.communicate(timeout=60)[1].startswith("Interrupted")
    assert marks(folder)["ann", A1]["code_score"] == "11.0"


def test_a_locked_marks_file_is_one_line(tmp_path, monkeypatch, capsys):
    def locked(*_):
        raise PermissionError

    folder = classroom(tmp_path)
    submit(folder / "submitted" / "ann", A1, solved(A1))
    monkeypatch.setattr(marks_file, "write", locked)
    assert not grade.grade_all(Classroom(folder), folder / "submitted", None)
    (line,) = capsys.readouterr().err.splitlines()
    assert "marks.csv" in line
    assert "unchanged" in course(folder, "grade").stdout and marks(folder)["ann", A1]["q1"] == "3.0"


def test_handouts(tmp_path):
    assert course(classroom(tmp_path), "handouts").returncode == 0
    archive = zipfile.ZipFile(tmp_path / "handouts" / f"{A3}.zip")
    wheel = next(name for name in archive.namelist() if name.endswith(".whl"))
    assert {f"{A3}/{A3}.ipynb", f"{A3}/chickwts.csv"} < set(archive.namelist())
    assert wheel.partition("/")[2] in archive.read(f"{A3}/README.txt").decode()
    assert not [
        n
        for n in zipfile.ZipFile(archive.open(wheel)).namelist()
        if "source/" in n or "grading/" in n
    ]
    page = (tmp_path / "handouts" / "solutions" / f"{A3}.html").read_text()
    assert "Model answer" in page and "Rubric" not in page and "HIDDEN" not in page
