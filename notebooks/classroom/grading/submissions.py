"""One submission for each student and assignment, from the files that were handed in."""

import json
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from nbformat import NotebookNode, from_dict

from grading import repair
from grading.classroom import Who
from grading.intake import File
from grading.masters import Assignment, grade_id
from grading.repair import Work


@dataclass
class Submission:
    who: Who
    number: str = ""
    #: The work to grade, or else why there is none.
    work: Work | None = None
    problem: str = ""
    notes: list[str] = field(default_factory=list)
    #: Other files from beside the notebook, which it may read.
    files: dict[str, bytes] = field(default_factory=dict)


def assemble(files: list[File], assignments: Mapping[str, Assignment]) -> list[Submission]:
    owned: dict[tuple[str, str], list[File]] = defaultdict(list)
    for file in files:
        if file.student:
            owned[file.student, file.number].append(file)
    submissions = [s for own in owned.values() for s in _of_student(own, assignments)]
    # A course site's download is of one assignment, which settles an unreadable file's.
    known = {s.who.assignment for s in submissions} - {""}
    graded = {s.who for s in submissions if s.work}
    for submission in submissions:
        guess = submission.who._replace(assignment=min(known, default=""))
        if not submission.who.assignment and len(known) == 1 and guess not in graded:
            submission.who = guess
    return submissions


def _of_student(files: list[File], assignments: Mapping[str, Assignment]) -> list[Submission]:
    works: dict[str, list[tuple[File, Work]]] = defaultdict(list)
    problems: dict[str, list[str]] = defaultdict(list)
    for file in files:
        named = _named_in(file.path, assignments)
        if not file.is_notebook:
            continue
        try:
            cells = _cells(file.content)
            name = _recognise(cells, assignments, named)
            works[name].append((file, repair.lay_out(cells, assignments[name])))
        except ValueError as error:
            problems[named].append(f"{file.path.name} {error}")
    for file in files:
        named = _named_in(file.path, assignments)
        if not file.is_notebook and (not works or (named and named not in works)):
            problems[named].append(f"{file.path.name} is not a notebook")
    student, number = files[0].student, files[0].number
    found = {n: _choose(Who(student, n), candidates, files) for n, candidates in works.items()}
    for name, reasons in problems.items():
        if name in found or (not name and found):
            for submission in [found[name]] if name else found.values():
                submission.notes.append(f"not graded: {', '.join(reasons)}")
        else:
            found[name] = Submission(Who(student, name), number, problem=", ".join(reasons[:5]))
    return list(found.values())


def _named_in(path: PurePosixPath, assignments: Mapping[str, Assignment]) -> str:
    """The assignment that a path names, in full or as "a1", or else ""."""
    for name in assignments:
        if re.search(
            rf"(?<![a-z\d]){re.escape(name.partition('_')[0])}(?![a-z\d])", str(path).lower()
        ):
            return name
    return ""


def _cells(content: bytes) -> list[NotebookNode]:
    """The cells alone, however much else an editor has dropped or added."""
    try:
        return [
            from_dict(
                {
                    "cell_type": str(cell["cell_type"]),
                    "source": "".join(cell.get("source") or "").replace("\r\n", "\n"),
                    "metadata": dict(cell.get("metadata") or {}),
                    "attachments": dict(cell.get("attachments") or {}),
                }
            )
            for cell in json.loads(content)["cells"]
        ]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ValueError("cannot be read as a notebook") from None


def _recognise(cells: list[NotebookNode], assignments: Mapping[str, Assignment], named: str) -> str:
    """The assignment whose cells, headings and functions the notebook shares most."""
    text = "\n".join(cell.source for cell in cells)
    ids = set(map(grade_id, cells))

    def signs(assignment: Assignment) -> int:
        questions = assignment.questions
        prompts = [
            c.source for c in assignment.copy.cells if c.source.startswith("#") and not grade_id(c)
        ]
        return (
            sum(question.answer in ids for question in questions)
            + sum(prompt.partition("\n")[0] in text for prompt in prompts)
            + sum(repair.defines(text, question.answer) for question in questions)
            + (assignment.name == named)
        )

    best = max(assignments.values(), key=signs)
    if signs(best) < 2:
        raise ValueError("is not one of the assignments")
    return best.name


def _choose(who: Who, candidates: list[tuple[File, Work]], files: list[File]) -> Submission:
    """Of several notebooks, grade the one with most answers, or else the last saved as a copy."""

    def rank(candidate: tuple[File, Work]) -> tuple[int, int]:
        copy = re.search(r"(?:[-(]|Copy)(\d+)\)?$", candidate[0].path.stem)
        return candidate[1].answered, int(copy[1]) if copy else 0

    file, work = max(candidates, key=rank)
    notes = ["late"] * file.late
    if others := [f.path.name for f, other in candidates if other.digests != work.digests]:
        notes.append(f"several notebooks: graded {file.path.name}, not {', '.join(others)}")
    beside = [f for f in files if f.path.parent == file.path.parent and not f.is_notebook]
    extras = {f.path.name: f.content for f in beside}
    return Submission(who, file.number, work, notes=notes, files=extras)
