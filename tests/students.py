"""Made-up submissions, and a copy of the classroom to grade them in."""

import csv
import shutil
import subprocess
import sys

import jupytext
import nbformat
from oracle import ROOT

CLASSROOM = ROOT / "notebooks" / "classroom"
NAMES = A1, A2, A3, A4 = sorted(path.stem for path in CLASSROOM.glob("source/*/*.py"))


def master(name):
    return jupytext.read(CLASSROOM / "source" / name / f"{name}.py")


def student_copy(name, earlier=False):
    folder = CLASSROOM / "earlier" if earlier else CLASSROOM / "release" / name
    return nbformat.read(folder / f"{name}.ipynb", 4)


def cells(notebook):
    return {c.metadata.nbgrader["grade_id"]: c for c in notebook.cells if "nbgrader" in c.metadata}


def solved(name, earlier=False, writer="I", **answers):
    """A student copy with the master's code, some writing, and any other answers given."""
    notebook, model = student_copy(name, earlier), cells(master(name))
    for key, cell in cells(notebook).items():
        if cell.metadata.nbgrader["solution"]:
            written = f"{writer} think that this is the answer to {key}."
            cell.source = answers.get(
                key, model[key].source if cell.cell_type == "code" else written
            )
    return notebook


def stripped(notebook):
    for cell in notebook.cells:
        cell.metadata = {}
    return notebook


def insert(notebook, after, cell):
    notebook.cells.insert(notebook.cells.index(cells(notebook)[after]) + 1, cell)
    return notebook


def without(notebook, *keys):
    for key in keys:
        notebook.cells.remove(cells(notebook)[key])
    return notebook


def submit(student, name, notebook):
    (student / name).mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, student / name / f"{name}.ipynb")


def classroom(folder, timeout=None):
    for part in "source", "earlier", "grading":
        shutil.copytree(CLASSROOM / part, folder / part)
    shutil.copy(CLASSROOM / "course.py", folder)
    limit = f"c.Execute.timeout = {timeout}\n" if timeout else ""
    config = (CLASSROOM / "nbgrader_config.py").read_text()
    (folder / "nbgrader_config.py").write_text(config + limit)
    return folder


def course(folder, *arguments):
    command = [sys.executable, folder / "course.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def marks(folder):
    with open(folder / "marks.csv", encoding="utf-8") as file:
        return {(row["student"], row["assignment"]): row for row in csv.DictReader(file)}
