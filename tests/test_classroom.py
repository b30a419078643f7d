"""The assignments, generated and graded by real nbgrader in a copy of the classroom."""

import csv
import os
import shutil
import subprocess
import sys

import jupytext
import nbformat
import pytest
from nbgrader.api import Gradebook
from oracle import ROOT

CLASSROOM = ROOT / "notebooks" / "classroom"
NAMES = A1, A2, A3, A4 = sorted(path.stem for path in CLASSROOM.glob("source/*/*.py"))
# student: {assignment: [(the master's text, the student's, the check that it fails, its hint)]}
# The typed-in number passes the visible check, and fails a hidden one, which has no hint.
MISTAKES = {
    "usual": {
        A1: [
            ("variance * (1 / n1 + 1 / n2)", "variance", "pooled_se", "the pooled SD"),
            ("ppf(1 - alpha, df)", "ppf(1 - alpha / 2, df)", "b_value", "the 95% interval"),
        ],
        A2: [
            (
                '"not_rejected": beta * (1 - alpha), "rejected":',
                '"rejected": beta * (1 - alpha), "not_rejected":',
                "eeb",
                "Wrong condition",
            ),
            ("alpha=alpha) / e.se", "alpha=alpha)", "simulate", "own standard error"),
        ],
        A3: [
            ('table["sd"] / np.sqrt(table["n"])', 'table["sd"]', "describe", "That is the SD"),
            ('False, "bound"', 'True, "bound"', "analyse", "Welch"),
        ],
        A4: [
            ("    return n\n", "    return 2 * n\n", "smallest_n", "the whole study"),
            (" + after_rejecting", "", "chance_of_equivalence", "follow a rejection"),
        ],
    },
    "typed": {A1: [("abs(value) + se * stats.t.ppf(1 - alpha, df)", "6.867274", "b_value", None)]},
    "raises": {A1: [("return max(too_low, too_high)", "1 / 0", "tost_pvalue", "division")]},
    "endless": {
        A1: [("return max(too_low, too_high)", "while True: pass", "tost_pvalue", "Timeout")]
    },
}


def master(name):
    return jupytext.read(CLASSROOM / "source" / name / f"{name}.py")


def student_copy(name, folder=CLASSROOM):
    return nbformat.read(folder / "release" / name / f"{name}.ipynb", 4)


def cells(notebook):
    return {c.metadata.nbgrader["grade_id"]: c for c in notebook.cells if "nbgrader" in c.metadata}


def course(folder, *arguments):
    command = [sys.executable, folder / "course.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def marks(folder):
    with open(folder / "marks.csv") as file:
        return {(row["student"], row["assignment"]): row for row in csv.DictReader(file)}


def submit(folder, student, name, mistakes=()):
    """Fill in a student copy with the master's answers, or leave it blank if mistakes is None."""
    notebook, answers = student_copy(name), cells(master(name))
    for key, cell in cells(notebook).items():
        if mistakes is not None and cell.metadata.nbgrader["solution"]:
            cell.source = answers[key].source
    for right, wrong, key, _ in mistakes or ():
        assert right in answers[key].source
        cells(notebook)[key].source = answers[key].source.replace(right, wrong)
    (folder / student / name).mkdir(parents=True)
    nbformat.write(notebook, folder / student / name / f"{name}.ipynb")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("classroom")
    shutil.copytree(CLASSROOM / "source", folder / "source")
    shutil.copy(CLASSROOM / "course.py", folder)
    config = (CLASSROOM / "nbgrader_config.py").read_text()
    config += "c.Execute.timeout = 15\n"
    if os.name == "posix":  # keep off the ports that nbval's kernels are choosing meanwhile
        config += f"c.KernelManager.transport, c.KernelManager.ip = 'ipc', '{folder}/kernel'\n"
    (folder / "nbgrader_config.py").write_text(config)
    return folder


@pytest.fixture(scope="module")
def graded(folder):
    submitted = folder / "submitted"
    for name in NAMES:
        submit(submitted, "master", name)
        submit(submitted, "blank", name, None)
    for student, work in MISTAKES.items():
        for name, mistakes in work.items():
            submit(submitted, student, name, mistakes)
    submit(submitted, "=damaged", A1)
    (submitted / "=damaged" / A1 / f"{A1}.ipynb").write_text("not a notebook")
    assert "=damaged/a1_intervals: not graded" in course(folder, "grade").stderr
    return marks(folder)


def test_the_committed_copies_are_current(folder):
    assert course(folder, "assignments").returncode == 0
    for name in NAMES:
        assert student_copy(name, folder) == student_copy(name), "run make assignments"


@pytest.mark.parametrize("name", NAMES)
def test_a_student_copy_gives_nothing_away(name):
    assert not list(CLASSROOM.glob("release/*/*.py"))
    text = nbformat.writes(student_copy(name))
    for secret in "SOLUTION", "HIDDEN", "Model answer", "Rubric", "jupytext":
        assert secret not in text
    for key, cell in cells(master(name)).items():
        lines = cell.source.partition("### BEGIN")[2].splitlines()[1:-1]
        secret = [line for line in lines if line.strip() != ")"]
        assert not set(secret) & set(cells(student_copy(name))[key].source.splitlines())


@pytest.mark.parametrize("name", NAMES)
def test_the_master_scores_full_marks_and_the_blank_copy_none(graded, name):
    full, blank = graded["master", name], graded["blank", name]
    assert float(full["code_score"]) == float(full["max_code_score"]) > 0
    assert full["status"] == "written answers to mark"
    assert (float(blank["score"]), blank["status"]) == (0, "complete")
    assert f"**Points:** {float(full['max_score']):.0f}." in master(name).cells[0].source


@pytest.mark.parametrize("student, name", [(s, n) for s in MISTAKES for n in MISTAKES[s]])
def test_a_mistake_loses_its_own_points_and_gets_its_hint(graded, folder, student, name):
    mistakes, row = MISTAKES[student][name], graded[student, name]
    checks = cells(nbformat.read(folder / "autograded" / student / name / f"{name}.ipynb", 4))
    failed = {key: cell.outputs[-1] for key, cell in checks.items() if cell.get("outputs")}
    assert set(failed) == {f"check_{key}" for _, _, key, _ in mistakes}
    for _, _, key, hint in mistakes:
        error = failed[f"check_{key}"]
        assert hint in error.ename + error.evalue if hint else error.evalue == ""
    lost = sum(checks[key].metadata.nbgrader["points"] for key in failed)
    assert float(row["code_score"]) == float(row["max_code_score"]) - lost
    assert (folder / "feedback" / student / name / f"{name}.html").exists()


def test_written_marks_survive_grading_again_from_another_folder(graded, folder, tmp_path):
    assert graded["'=damaged", A1]["status"] == "not graded"
    with Gradebook(f"sqlite:///{folder / 'gradebook.db'}") as book:
        for grade in book.find_submission_notebook(A1, A1, "master").grades:
            if grade.needs_manual_grade:
                grade.manual_score, grade.needs_manual_grade = grade.max_score, False
        book.db.commit()
    submit(tmp_path, "master", A1)
    assert course(folder, "grade", tmp_path).returncode == 0
    row = marks(folder)["master", A1]
    assert (row["score"], row["status"]) == (row["max_score"], "complete")
    assert marks(folder)["usual", A2] == graded["usual", A2]
    assert (folder / "submitted" / "usual" / A2 / f"{A2}.ipynb").exists()
