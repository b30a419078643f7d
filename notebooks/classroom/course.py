"""Drive nbgrader: `course.py assignments`, or `course.py grade [SUBMISSIONS]`."""

import argparse
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

import jupytext
from nbgrader.api import Gradebook

from bvalue._export import csv_text, write
from bvalue.paper.pairs import stable

HERE = Path(__file__).resolve().parent
PATIENCE = 600  # seconds for a whole submission, in case a cell ignores its interrupt
MARKS = "score", "max_score", "code_score", "max_code_score", "written_score", "max_written_score"


def nbgrader(*arguments: str) -> None:
    """Run one command on the course. --force replaces its outputs, never a submission or a mark."""
    command = [sys.executable, "-m", "nbgrader", *arguments, "--force", "--log-level=ERROR"]
    run = subprocess.run(command, cwd=HERE, timeout=PATIENCE, capture_output=True, text=True)
    if run.returncode:
        raise subprocess.SubprocessError(f"nbgrader {arguments[0]} failed:\n{run.stderr[-800:]}")


def generate(*options: str) -> list[str]:
    """Convert the masters to notebooks, make the student copies, and name the assignments."""
    generated = HERE / ".generated"
    shutil.rmtree(generated, ignore_errors=True)
    shutil.copytree(HERE / "source", generated, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    names = sorted(folder.name for folder in generated.iterdir() if folder.is_dir())
    for master in generated.glob("*/*.py"):
        notebook = jupytext.read(master)
        notebook.metadata.pop("jupytext", None)
        write(master.with_suffix(".ipynb"), stable(notebook))
        master.unlink()
    nbgrader("generate_assignment", "*", *options)
    return names


def grade(submitted: Path) -> bool:
    """Grade STUDENT/ASSIGNMENT/ folders one by one, so that a bad one cannot stop the rest."""
    found = sorted(path for path in submitted.glob("[!.]*/[!.]*") if path.is_dir())
    if not found:
        sys.exit(f"No submissions in {submitted}: lay them out as STUDENT/ASSIGNMENT/NAME.ipynb")
    with tempfile.TemporaryDirectory() as unused:  # only the gradebook's copy is wanted here
        assignments = generate(f"--CourseDirectory.release_directory={unused}")
    failed = []
    for folder in found:
        student, assignment = folder.parent.name, folder.name
        where = f"--student={student}", f"--CourseDirectory.submitted_directory={submitted}"
        try:
            if assignment not in assignments or not (folder / f"{assignment}.ipynb").exists():
                raise FileNotFoundError(f"expected NAME/NAME.ipynb, with NAME in {assignments}")
            nbgrader("autograde", assignment, *where)
            nbgrader("generate_feedback", assignment, *where)
            print(f"{student}/{assignment}: graded", flush=True)
        except (subprocess.SubprocessError, FileNotFoundError) as error:
            failed.append((student, assignment))
            print(f"{student}/{assignment}: not graded: {error}", file=sys.stderr)
    strays = sorted([*submitted.glob("*.ipynb"), *submitted.glob("*/*.ipynb")])
    for stray in strays:
        print(f"Not graded, as it is not in a STUDENT/ASSIGNMENT folder: {stray}", file=sys.stderr)
    export(failed)
    return not (failed or strays)


def export(failed: list[tuple[str, str]]) -> None:
    """Write the whole gradebook as marks.csv."""
    rows: dict[tuple[str, str], list[object]] = {}
    with Gradebook(f"sqlite:///{HERE / 'gradebook.db'}") as book:
        for work in (work for student in book.students for work in student.submissions):
            # Grading again raises nbgrader's flag even on an answer that already has its mark.
            grades = (grade for notebook in work.notebooks for grade in notebook.grades)
            waiting = any(g.needs_manual_grade and g.manual_score is None for g in grades)
            status = "written answers to mark" if waiting else "complete"
            rows[work.student.id, work.name] = [*(getattr(work, name) for name in MARKS), status]
    rows |= {who: [*[""] * len(MARKS), "not graded"] for who in failed}
    head = ["student", "assignment", *MARKS, "status"]
    write(HERE / "marks.csv", csv_text([head, *([*who, *rows[who]] for who in sorted(rows))]))
    print(f"Marks are in {HERE / 'marks.csv'}, and feedback pages in {HERE / 'feedback'}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=["assignments", "grade"])
    parser.add_argument("submissions", nargs="?", type=Path, default=HERE / "submitted")
    args = parser.parse_args()
    # nbgrader starts a gradebook by running alembic, which it looks for on the PATH.
    os.environ["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    try:
        if args.task == "assignments":
            print(f"Wrote {', '.join(generate('--no-db'))} in {HERE / 'release'}")
        elif not grade(args.submissions.expanduser().resolve()):
            sys.exit("Some submissions could not be graded; the rest were.")
    except subprocess.SubprocessError as error:
        sys.exit(str(error))
