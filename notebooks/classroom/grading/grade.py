"""Grading a download: each submission is saved, with marks.csv, as soon as it has run."""

import hashlib
import signal
import sys
import warnings
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import as_completed
from contextlib import contextmanager
from importlib import metadata
from pathlib import Path

import nbformat
from nbgrader.api import Gradebook

from bvalue._export import write
from bvalue.paper.kernels import KernelError, Kernels
from grading import (
    autograde,
    forbidden,
    intake,
    marks,
    masters,
    roster,
    rubrics,
    submissions,
    upgrade,
)
from grading.classroom import Classroom, Who
from grading.feedback import Feedback
from grading.masters import Assignment
from grading.record import Entry, Record
from grading.remarking import set_aside_changed
from grading.repair import Work
from grading.submissions import Submission


def grade_all(room: Classroom, source: Path, roster_file: Path | None) -> bool:
    """Grade what has changed, and report whether everything was graded and saved."""
    if roster_file is None and (room.root / "roster.csv").is_file():
        roster_file = room.root / "roster.csv"
    members = None if roster_file is None else roster.read(roster_file)
    names = [folder.name for folder in (room.root / "source").iterdir()]
    files = intake.collect(source, names) if source.exists() or not room.database.exists() else []
    if not files and (source != room.root / "submitted" or not room.database.exists()):
        raise ValueError(f"No submissions in {source}: give a folder, or a course site's zip")
    assignments = masters.load(room, gradebook=True)
    with room.gradebook() as book:
        run = _Run(room, book, assignments)
        for file in files:
            if not file.student and (file.is_notebook or file.path.suffix == ".zip"):
                run.complain(f"Not graded, as its path does not say whose it is: {file.path}")
        run.grade(submissions.assemble(files, assignments))
        for line in roster.add_absent(run.record, members) if members is not None else ():
            print(line, file=sys.stderr)
        run.finish()
    return run.all_well


class _Run:
    def __init__(
        self, room: Classroom, book: Gradebook, assignments: dict[str, Assignment]
    ) -> None:
        self.room, self.book, self.assignments = room, book, assignments
        self.record = Record(room)
        self.feedback = Feedback(room, book, self.record)
        self.all_well = True
        upgrade.adopt(room, book, self.record, assignments)

    def complain(self, line: str) -> None:
        self.all_well = False
        print(line, file=sys.stderr, flush=True)

    def grade(self, found: list[Submission]) -> None:
        self._tell_namesakes_apart(found)
        kernels = Kernels()
        with kernels.pool() as pool:
            jobs = {}
            for submission in found:
                if due := self._needs_grading(submission):
                    work, digest = due
                    files = submission.files | self.assignments[submission.who.assignment].data
                    autograde.restore_checks(self.room, submission.who, work.notebook)
                    job = pool.submit(autograde.execute, self.room, work.notebook, files, kernels)
                    jobs[job] = submission, work, digest
            for job in as_completed(jobs):
                submission, work, digest = jobs[job]
                with _uninterrupted():
                    if isinstance(error := job.exception(), KernelError):
                        raise error
                    if error:
                        self._fail(submission, str(error) or type(error).__name__)
                    else:
                        self._save(submission, work, digest)
                    self._export()
                self.feedback.update(submission.who)

    def finish(self) -> None:
        for who in list(self.record.entries):
            self.feedback.update(who)
        path = self.room.root / "marks.csv"
        if self._export():
            print(f"Marks are in {path}, and feedback pages in {self.room.root / 'feedback'}")
        else:
            self.complain(f"Close {path} and run this again: the marks are safe in the gradebook")

    def _export(self) -> bool:
        try:
            marks.export(self.room, self.book, self.record, self.assignments)
        except PermissionError:  # as when Excel has it open
            return False
        return True

    def _tell_namesakes_apart(self, found: list[Submission]) -> None:
        """Two students of one name in Moodle each get their number after it."""
        numbers = Counter(student for student, _ in {(s.who.student, s.number) for s in found})
        for submission in found:
            who, number = submission.who, submission.number
            numbered = who._replace(student=f"{who.student} ({number})")
            holder = self.record.get(who).number
            taken = holder != number and (holder or numbers[who.student] > 1)
            if number and (taken or numbered in self.record.entries):
                submission.who = numbered
                submission.notes.append("another student has the same name")

    def _digest(self, submission: Submission, work: Work) -> str:
        parts = [
            [(cell.cell_type, cell.source) for cell in work.notebook.cells],
            work.repairs,
            sorted(submission.files.items()),
            self.assignments[submission.who.assignment].digest,
            self.room.config.Execute.get("timeout"),
            metadata.version("bvalue"),
        ]
        return hashlib.sha256(ascii(parts).encode()).hexdigest()

    def _needs_grading(self, submission: Submission) -> tuple[Work, str] | None:
        """The work and its digest, unless it is unreadable or has not changed."""
        who, work, entry = submission.who, submission.work, self.record.get(submission.who)
        for note in submission.notes:
            print(f"{who}: {note}", file=sys.stderr)
        if work is None:
            self._fail(submission, submission.problem)
            return None
        # What timed out may only have met a busy machine, so it is tried again.
        settled = not any(note.startswith("timed out") for note in entry.notes)
        digest = self._digest(submission, work)
        if settled and entry.digest == digest and self.room.autograded(who).is_file():
            entry.problem, entry.intake_notes = "", submission.notes
            self.record.put(who, entry)
            print(f"{who}: unchanged", flush=True)
            return None
        return work, digest

    def _fail(self, submission: Submission, problem: str) -> None:
        entry = self.record.get(submission.who)
        entry.problem, entry.absent, entry.number = (
            problem,
            False,
            submission.number or entry.number,
        )
        self.record.put(submission.who, entry)
        kept = "; the earlier result is kept" * entry.graded
        self.complain(f"{submission.who}: not graded: {problem}{kept}")

    def _save(self, submission: Submission, work: Work, digest: str) -> None:
        who, entry = submission.who, self.record.get(submission.who)
        assignment = self.assignments[who.assignment]
        self.record.put(who, entry)
        self.book.update_or_create_student(who.student)
        with warnings.catch_warnings():  # nbgrader's way of adding one makes SQLAlchemy warn
            warnings.filterwarnings("ignore", "Object of type .* not in session")
            self.book.update_or_create_submission(who.assignment, who.student)
        changed, notes = set_aside_changed(self.book, self.record, who, work, assignment)
        autograde.score(self.room, who, work.notebook)
        notes += self._hold_for_teacher(who, work, assignment, changed)
        notes += _notes_on(work, assignment)
        rubrics.add(work.notebook, assignment)
        self.room.autograded(who).parent.mkdir(parents=True, exist_ok=True)
        write(self.room.autograded(who), nbformat.writes(work.notebook).encode(errors="replace"))
        entry = Entry(
            graded=True,
            digest=digest,
            intake_notes=submission.notes,
            notes=notes,
            answers=work.digests,
            earlier_marks=entry.earlier_marks,
            number=submission.number or entry.number,
        )
        self.record.put(who, entry)
        self.record.remove(Who(who.student, ""))  # an unreadable file, now replaced
        print(f"{who}: graded" + "".join(f"; {note}" for note in notes), flush=True)

    def _hold_for_teacher(
        self, who: Who, work: Work, assignment: Assignment, changed: set[str]
    ) -> list[str]:
        """Turn a doubtful zero into a question that waits, and lower the flag on marked ones."""
        notes = []
        self.book.db.expire_all()
        for question in assignment.questions:
            grade = self.book.find_grade(
                question.graded, who.assignment, who.assignment, who.student
            )
            doubt = work.doubts.get(question.graded) or autograde.missing_name(
                work.notebook, question.graded
            )
            if grade.auto_score == 0 and (
                doubt or (question.written and question.graded in changed)
            ):
                grade.auto_score = None
                notes += [f"Q{question.number} waits for you: {doubt}"] if doubt else []
            grade.needs_manual_grade = grade.auto_score is None and grade.manual_score is None
        self.book.db.commit()
        return notes


def _notes_on(work: Work, assignment: Assignment) -> Iterator[str]:
    if work.repairs:
        yield f"repaired: {', '.join(work.repairs)}"
    numbers = {name: f"Q{q.number}" for q in assignment.questions for name in (q.answer, q.graded)}
    slow = filter(autograde.timed_out, work.notebook.cells)
    if places := dict.fromkeys(
        numbers.get(masters.grade_id(cell), "an added cell") for cell in slow
    ):
        yield f"timed out: {', '.join(places)}"
    yield from forbidden.notes(work.notebook, assignment)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C until a result is saved whole."""
    pressed: list[int] = []
    previous = signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
    if pressed:
        raise KeyboardInterrupt
