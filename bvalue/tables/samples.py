"""From a file, a DataFrame or a mapping to one array of values for each group."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bvalue._checks import Array
from bvalue.tables import files, header, layout
from bvalue.tables.columns import Column, is_missing, key, label, numbers

_SUMMARY = re.compile(
    r"(grand|overall|group|sub)?(?P<plain>mean|average|avg|median|total|sum)s?:?"
    r"|(s\.?d\.?|st\.?d?\.?(dev\.?)?|standard(deviation|error)|sem?|variance|count|n):?"
)


@dataclass
class Reader:
    """The options of `compare` that bear on reading, and the notes that reading gives rise to."""

    value: object
    group: object
    reference: object
    subject: object
    paired: bool
    log: bool
    sheet: str | None
    decimal: str | None
    encoding: str | None
    notes: list[str] = field(default_factory=list)
    _semicolons: bool = False

    def read(self, data: object) -> dict[str, Array]:
        """NaN marks a missing value. If the design is paired, the arrays line up."""
        if isinstance(data, Mapping):
            if not (self.value is self.group is self.subject is None):
                raise ValueError("value=, group= and subject= name columns: pass a DataFrame")
            return self._wide([_sample(name, values) for name, values in data.items()])
        columns = self._columns(data)
        subjects = None if self.subject is None else layout.find(columns, self.subject, "subject")
        others = [column for column in columns if column is not subjects]
        values, groups = layout.arrange(others, self.value, self.group, self.notes)
        _refuse_summary_labels(
            [c for c in dict.fromkeys([columns[0], groups, subjects]) if c], groups
        )
        if groups:
            return self._long(values[0], groups, subjects)
        if isinstance(data, pd.DataFrame):
            return self._wide(values)
        for column in values:  # blanks at the foot of a column only pad it to the longest
            column.cells = column.cells[: np.flatnonzero(column.cells != "").max(initial=-1) + 1]
        samples = self._wide(values)
        _refuse_summary_values(list(samples.values()), values[0])
        return samples

    def _columns(self, data: object) -> list[Column]:
        if isinstance(data, str | os.PathLike):
            sheet = files.read(Path(data).expanduser(), self.sheet, self.encoding, self.notes)
            self._semicolons = sheet.separator == ";"
            return header.named_columns(sheet, self.reference, self.notes)
        if not isinstance(data, pd.DataFrame):
            raise ValueError(
                "data must be a DataFrame, a mapping of group names to samples, or a file's path; "
                f"got {type(data).__name__}"
            )
        if data.empty:
            raise ValueError("the DataFrame is empty")
        named = {key(name) for name in (self.group, self.subject) if name is not None}
        levels = [n for n in data.index.names if n and key(n) in named and n not in data]
        return [Column.of(*item) for item in (data.reset_index(levels) if levels else data).items()]

    def _numbers(self, columns: list[Column]) -> list[Array]:
        arrays = numbers(columns, self.decimal, self._semicolons)
        for column, x in zip(columns, arrays, strict=True):
            if self.log and (x <= 0).any():
                i = (x <= 0).argmax()
                raise ValueError(f"{column.place(i)} holds {x[i]:g}; log= needs positive values")
        return arrays

    def _wide(self, columns: list[Column]) -> dict[str, Array]:
        _need_two([column.name for column in columns])
        seen: set[str] = set()
        for column in columns:
            if key(column.name) in seen:
                raise ValueError(f"two groups are named {column.name!r}; rename or remove one")
            seen.add(key(column.name))
        short, long = (f(columns, key=lambda c: len(c.cells)) for f in (min, max))
        if self.paired and len(short.cells) < len(long.cells):
            raise ValueError(
                f"{long.place(len(short.cells))} has no partner in {short.name!r}; "
                "put NA there to drop the pair"
            )
        return {c.name: x for c, x in zip(columns, self._numbers(columns), strict=True)}

    def _long(self, values: Column, groups: Column, subjects: Column | None) -> dict[str, Array]:
        if self.paired and subjects is None:
            raise ValueError("to pair a long table, name the column that matches rows as subject=")
        (x,), (codes, names) = self._numbers([values]), groups.labels(self.notes)
        _refuse_blank(groups, codes, ~np.isnan(x))
        order = np.argsort(codes, kind="stable")
        _, *members = np.split(order, np.searchsorted(codes[order], np.arange(len(names))))
        for name, rows in zip(names, members, strict=True):
            if len(rows) < 2:
                raise ValueError(
                    f"{groups.place(rows[0])} is the only row of group {name!r:.60}; "
                    "a group needs two values, so correct the label or delete the row"
                )
            if is_missing(name) and name.lower() != "none":
                self.notes.append(f"{name!r} was taken as the name of a group, not as missing.")
        if blank := (codes < 0).sum():
            self.notes.append(f"Rows with neither a group nor a value were skipped: {blank}.")
        if subjects:
            members = _match(subjects, codes, dict(zip(names, members, strict=True)), self.notes)
        _need_two(names)
        return {name: x[rows] for name, rows in zip(names, members, strict=True)}


def _sample(name: object, values: Any) -> Column:
    if np.ndim(values) != 1:
        raise ValueError(f"the sample {name!r} must be a one-dimensional sequence of numbers")
    return Column.of(name, pd.Series(values))


def _need_two(names: list[str]) -> None:
    if len(names) < 2:
        raise ValueError(f"a comparison needs at least two groups; found only {names}")


def _refuse_blank(column: Column, codes: NDArray[np.intp], needed: NDArray[np.bool_]) -> None:
    if (blank := (codes < 0) & needed).any():
        raise ValueError(f"{column.place(blank.argmax())} is blank; fill it in or delete the row")


def _match(
    subjects: Column, groups: NDArray[np.intp], rows: dict[str, NDArray[np.intp]], notes: list[str]
) -> list[NDArray[np.intp]]:
    """Put every group's rows in the same order of subjects."""
    codes, names = subjects.labels(notes)
    _refuse_blank(subjects, codes, groups >= 0)
    for group, members in rows.items():
        counts = np.bincount(codes[members], minlength=len(names))
        if (counts != 1).any():
            odd = (counts != 1).argmax()
            advice = "keep one row" if counts[odd] else "add a row with NA to drop the pair"
            raise ValueError(
                f"subject {names[odd]!r} ({subjects.place((codes == odd).argmax())}) has "
                f"{counts[odd] or 'no'} rows in group {group!r}; {advice}"
            )
    return [members[np.argsort(codes[members])] for members in rows.values()]


def _refuse_summary_labels(columns: list[Column], groups: Column | None) -> None:
    """Refuse a lone "Mean" or "SD" row, or a "Mean" row for each group."""
    for column in columns:
        codes, cells = column.distinct
        counts = np.bincount(codes)
        words = {i: c for i, c in enumerate(cells) if isinstance(c, str) and c[:1].isalpha()}
        found = {i: match for i, c in words.items() if (match := _SUMMARY.fullmatch(key(c)))}
        each = len(groups.distinct[1]) - len(found) * (groups is column) if groups else 1
        for i, match in found.items():
            row = int((codes == i).argmax())
            at_foot = counts[i] == 1 and row >= len(codes) - 3
            if at_foot or (match["plain"] and counts[i] in (1, each)):
                raise ValueError(
                    f"{column.place(row)} holds {cells[i]!r}, which looks like a summary and not "
                    "an observation; delete the row, or change the label if it is data"
                )


def _refuse_summary_values(samples: list[Array], first: Column) -> None:
    """Refuse a last row that is the mean or the sum of every column above it."""

    def summarises(x: Array) -> bool:
        above = x[:-1][~np.isnan(x[:-1])]
        gaps = (
            [abs(x[-1] - total) for total in (above.mean(), above.sum())] if above.size > 4 else []
        )
        return any(gap < 0.02 * above.std() for gap in gaps)

    if all(map(summarises, samples)) and not all(x[-1] in x[:-1] for x in samples):
        raise ValueError(
            f"row {label(first.rows[len(first.cells) - 1])} is the mean or sum of the rows above; "
            "delete it, or move it up if it is data"
        )
