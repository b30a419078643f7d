"""What the gradebook does not hold, kept in a table of its own in the same file."""

import json
import sqlite3
from contextlib import closing
from dataclasses import asdict, dataclass, field

from grading.classroom import Classroom, Who

_TABLE = (
    "bvalue_record (student TEXT, assignment TEXT, entry TEXT, PRIMARY KEY (student, assignment))"
)


@dataclass
class Entry:
    #: Whether the gradebook has a result, and a digest of all that the result depends on.
    graded: bool = False
    digest: str = ""
    #: Why the latest submission could not be graded, if it could not.
    problem: str = ""
    #: Notes on the files, and on the notebook that was graded.
    intake_notes: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    #: A digest of each answer, by the id of its graded cell.
    answers: dict[str, str] = field(default_factory=dict)
    #: The marks and comments given to earlier answers, by that id and then by the answer's digest.
    earlier_marks: dict[str, dict[str, tuple[float | None, float | None, str | None]]] = field(
        default_factory=dict
    )
    #: A digest of the marks and comments on the feedback page.
    feedback: str = ""
    #: The course site, its number for the student, and its name for what was handed in.
    site: str = ""
    number: str = ""
    upload: str = ""
    #: A digest of the other files that came with the notebook; "" if none was taken.
    extras: str = ""
    #: Whether the roster is all that is known of the student.
    absent: bool = False


class Record:
    def __init__(self, room: Classroom) -> None:
        self._room = room
        with closing(sqlite3.connect(room.database)) as db, db:
            db.execute(f"CREATE TABLE IF NOT EXISTS {_TABLE}")
            rows = db.execute("SELECT student, assignment, entry FROM bvalue_record").fetchall()
        self.entries = {Who(s, a): Entry(**json.loads(entry)) for s, a, entry in rows}

    def get(self, who: Who) -> Entry:
        return self.entries.get(who) or Entry()

    def put(self, who: Who, entry: Entry) -> None:
        self.entries[who] = entry
        self._run("REPLACE INTO bvalue_record VALUES (?, ?, ?)", *who, json.dumps(asdict(entry)))

    def remove(self, who: Who) -> None:
        if self.entries.pop(who, None):
            self._run("DELETE FROM bvalue_record WHERE student = ? AND assignment = ?", *who)

    def _run(self, statement: str, *values: str) -> None:
        with closing(sqlite3.connect(self._room.database, timeout=30)) as db, db:
            db.execute(statement, values)
