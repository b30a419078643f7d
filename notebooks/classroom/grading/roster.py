"""A list of the class, to show who handed in nothing."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from bvalue.tables import text
from grading.classroom import Who
from grading.record import Entry, Record

_NAME = "student", "name", "fullname"
_FIRST, _LAST = ("firstname", "givenname"), ("lastname", "surname", "familyname")
_ID = "id", "studentid", "idnumber", "username", "login", "sisloginid", "userid"


class Member(NamedTuple):
    name: str
    #: Each way in which a submission's path may spell the student.
    spellings: set[str]
    ids: set[str]

    def is_called(self, student: str) -> bool:
        name, _, number = student.rpartition("_")
        # Canvas's own number, where the roster has it, settles namesakes.
        by_name = _key(name) in self.spellings and not any(map(str.isdecimal, self.ids))
        if number.isdecimal() and (number in self.ids or by_name):
            return True
        return _key(student) in self.spellings | self.ids


def read(path: Path) -> list[Member]:
    """One name a line, or a CSV file as Canvas and Moodle export it."""
    lines = [line for line in text.decode(path.read_bytes(), None, []).splitlines() if line.strip()]
    separator = max(",;\t", key=lines[0].count) if lines else ","
    head, *rows = csv.reader(lines or [""], delimiter=separator)
    head = list(map(_key, head))
    if not set(head) & {*_NAME, *_LAST, *_ID}:
        return [_member(line.strip().strip('"'), set()) for line in lines]
    members = []
    for row in rows:
        cells = {name: cell.strip() for name, cell in zip(head, row, strict=False)}

        def first_of(names: tuple[str, ...], cells: dict[str, str] = cells) -> str:
            return next((cells[name] for name in names if cells.get(name)), "")

        name = first_of(_NAME) or f"{first_of(_FIRST)} {first_of(_LAST)}".strip() or first_of(_ID)
        if name and _key(name) != "pointspossible":  # a line of Canvas's export
            members.append(_member(name, {_key(cells[k]) for k in _ID if cells.get(k)}))
    return members


def add_absent(record: Record, members: list[Member]) -> Iterator[str]:
    """Give each member a row for every assignment that has come in; name those who are unlisted."""
    for who in [who for who, entry in record.entries.items() if entry.absent]:
        record.remove(who)
    known = list(record.entries)
    for member in members:
        own = [who for who in known if member.is_called(who.student)]
        for assignment in {who.assignment for who in known} - {"", *(w.assignment for w in own)}:
            record.put(Who(own[0].student if own else member.name, assignment), Entry(absent=True))
    for student in sorted({who.student for who in known}):
        if not any(member.is_called(student) for member in members):
            yield f"{student} handed in work, but is not on the roster"


def _member(name: str, ids: set[str]) -> Member:
    words = re.findall(r"[^\s,]+", name)
    turns = {_key("".join(words[k:] + words[:k])) for k in range(len(words))}  # Doe, Jane too
    return Member(name, turns, ids)


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())
