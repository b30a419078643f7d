"""Which columns hold the values, and which, if any, the groups."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bvalue.tables.columns import Column, is_number, is_quantity, key, label

_INDEX = re.compile(r"|unnamed:\d+|\.\.\.1")
_IDENTIFIER = re.compile(
    r"(.*[ _.-])?id|no\.?|nr\.?|#|index|row|obs(ervation)?|rep(licate)?|pair"
    r"|(subject|participant|patient|sample)(id)?"
)
_GROUP = re.compile(r"(treatment.?)?(group|grp|arm|dose|condition)(.?(id|no|code|mg)| ?\(.*\))?")


def find(columns: list[Column], name: object, option: str) -> Column:
    found = [c for c in columns if c.name == label(name)]
    found = found or [c for c in columns if key(c.name) == key(name)]
    if len(found) > 1:
        raise ValueError(f"{len(found)} columns are named {label(name)!r}; rename all but one")
    if not found:
        raise ValueError(f"no column is named {name!r}; give one of {_names(columns)} as {option}=")
    return found[0]


def arrange(
    columns: list[Column], value: object, group: object, notes: list[str]
) -> tuple[list[Column], Column | None]:
    """Return the value columns, and the group column if the table is in long form."""
    listed = value if isinstance(value, Sequence) and not isinstance(value, str) else [value]
    values = [] if value is None else [find(columns, name, "value") for name in listed]
    groups = None if group is None else find(columns, group, "group")
    if groups in values or (groups and len(values) > 1):
        raise ValueError("with group= given, value= must name one other column")
    if len(values) > 1 or (values and groups):
        return values, groups
    rest = [c for c in columns if c not in values and c is not groups and _holds_data(c)]
    if groups is None:
        groups = _group_column(rest, long=bool(values))
    if not values:
        values = [c for c in rest if c is not groups and _mostly(c, is_quantity)]
        values = _settle_values(values, groups, columns)
    unused = [c for c in columns if c is not groups and c not in values]
    if unused := [c for c in unused if not _INDEX.fullmatch(key(c.name))]:
        notes.append(f"Columns not used: {_names(unused)}.")
    if groups and group is None and _mostly(groups, is_number):
        notes.append(f"The numbers in column {groups.name!r} were taken as group labels.")
    return values, groups


def _names(columns: list[Column]) -> str:
    return ", ".join(repr(c.name) for c in columns[:12] if c.name) + ", ..." * (len(columns) > 12)


def _mostly(column: Column, kind: Callable[[Any], bool]) -> bool:
    return 2 * sum(map(kind, column.sample)) > len(column.sample)


def _holds_data(column: Column) -> bool:
    """Not empty, and not row names, an index or a serial number."""
    name, index = column.name.lower(), _INDEX.fullmatch(key(column.name))
    if _GROUP.fullmatch(name) or not (index or _IDENTIFIER.fullmatch(name)):
        return bool(column.sample)
    if not _mostly(column, is_number):  # a few labels with many rows each are groups after all
        return _repeats(column) and _counts(column).max() > len(_counts(column))
    return not (index or all(label(cell).isdecimal() for cell in filter(is_number, column.sample)))


def _counts(column: Column) -> NDArray[np.intp]:
    codes, cells = column.distinct
    return np.bincount(codes)[(cells != "") & (cells == cells)]


def _repeats(column: Column) -> bool:
    """Whether the column is mostly filled, with several labels of which most recur."""
    counts = _counts(column)
    return len(counts) > 1 and 2 * counts[counts > 1].sum() > len(column.cells)


def _group_column(columns: list[Column], long: bool) -> Column | None:
    words = [c for c in columns if not _mostly(c, is_number)]
    numeric = [c for c in columns if c not in words]
    # Numbers are labels if the name says so, or if they recur far more than a neighbour's do.
    named = [c for c in numeric if _GROUP.fullmatch(c.name.lower()) and (long or len(numeric) > 1)]
    labels = [c for c in numeric if _repeats(c) and _counts(c).min() > 1]
    found = [c for c in words + named if _repeats(c)]
    if not found and long:
        found = labels or words
    elif not found and len(numeric) == 1:
        found = [c for c in words if not _mostly(c, is_quantity)]
    elif not found:
        most = max((len(_counts(c)) for c in numeric), default=0)
        found = [c for c in labels if 2 * len(_counts(c)) <= most]
        if found and (len(numeric) > 2 or _counts(found[0]).min() < 3):
            raise ValueError(
                f"column {found[0].name!r} could hold group labels or values; name it with group= "
                "or list the columns to compare with value="
            )
    if len(found) > 1:
        raise ValueError(f"the groups could be in {_names(found)}; choose one with group=")
    if long and not found:
        raise ValueError("no column looks like group labels; name it with group=")
    return found[0] if found else None


def _settle_values(
    values: list[Column], groups: Column | None, every: list[Column]
) -> list[Column]:
    if groups and len(values) > 1:
        raise ValueError(
            f"the values could be in {_names(values)}; choose one with value= "
            "(or list several, if each is a group)"
        )
    if len(values) < (1 if groups else 2):
        raise ValueError(
            f"found the columns {_names(every)}, but need a group column and a column of numbers, "
            "or a column of numbers for each group; name them with group= and value="
        )
    if groups is None:
        first = [label(cell) for cell in values[0].sample if is_number(cell)]
        serial = any(first == [str(i + k) for i in range(len(first))] for k in (0, 1))
        if serial and len(first) > 5 and len(values) > 2:
            raise ValueError(
                f"column {values[0].name!r} could number the rows or be a group; "
                "list the columns to compare with value="
            )
    return values
