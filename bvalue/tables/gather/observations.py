"""The value cells of a table as flat arrays, each with its position, group and level."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from bvalue._checks import Array
from bvalue.tables.arrange.arrangement import Arrangement, Context
from bvalue.tables.arrange.factors import Factor
from bvalue.tables.cells import BLANK, MISSING, Index, Mask, kind
from bvalue.tables.gather import feet, numbers
from bvalue.tables.locate.table import SUMMARY, VALUE, Column, Table
from bvalue.tables.messages import Doubt, listing


@dataclass(frozen=True)
class Observations:
    """NaN marks a missing value. Rows and columns are positions in the table."""

    values: Array
    rows: Index
    columns: Index
    groups: Index
    levels: Index
    #: Whether the values are yes and no.
    binary: bool

    def take(self, chosen: Mask | Index) -> Self:
        return replace(
            self,
            values=self.values[chosen],
            rows=self.rows[chosen],
            columns=self.columns[chosen],
            groups=self.groups[chosen],
            levels=self.levels[chosen],
        )

    def parts(self) -> list[Index]:
        """The positions of each sample's observations, by level and then by group."""
        sample = self.levels.astype(np.int64) * (self.groups.max(initial=0) + 1) + self.groups
        order = np.argsort(sample, kind="stable")
        return np.split(order, np.flatnonzero(np.diff(sample[order])) + 1) if order.size else []

    def place(self, table: Table, k: int | np.integer) -> str:
        return table.columns[self.columns[k]].place(self.rows[k])


def gather(context: Context, arrangement: Arrangement) -> Observations:
    """Read the values, and mark each as a value or, if it proves to be one, a summary."""
    table = context.table
    chosen = [np.flatnonzero(_counts(column, arrangement)) for column in arrangement.values]
    pieces = list(zip(arrangement.values, chosen, strict=True))
    rows = np.concatenate(chosen).astype(np.int32)
    which = np.repeat(np.arange(len(chosen), dtype=np.int32), list(map(len, chosen)))
    kinds = np.concatenate([column.kinds[at] for column, at in pieces])
    values = numbers.read(
        np.concatenate([column.cells[at] for column, at in pieces]),
        kinds,
        lambda k: arrangement.values[which[k]].place(rows[k]),
        context.request,
        semicolons=table.facts.separator == ";",
    )
    levels = arrangement.levels
    found = Observations(
        values=values,
        rows=rows,
        columns=np.array([table.columns.index(c) for c in arrangement.values], np.int32)[which],
        groups=arrangement.groups.of(rows, which),
        levels=np.zeros_like(rows) if levels is None else levels.of(rows, which),
        binary=numbers.are_flags(kinds),
    )
    table.mark(found.rows, found.columns, VALUE)
    found = _drop_unlabelled(context, found, arrangement)
    found = found if found.binary else _drop_feet(context, found, arrangement)
    _refuse_unnamed(table, found, arrangement)
    return found


def _counts(column: Column, arrangement: Arrangement) -> Mask:
    """Which cells are observations, missing ones included. Padding is not, nor is a summary."""
    kept = column.roles != SUMMARY
    if arrangement.shape == "long" and len(arrangement.values) == 1:
        return kept
    filled = kept & (column.kinds != BLANK)
    if arrangement.shape == "columns":  # blanks at the foot only pad it to the longest
        return kept & (np.arange(len(kept)) <= np.flatnonzero(filled).max(initial=-1))
    return filled


def refuse_blank(factor: Factor, codes: Index, found: Observations) -> None:
    if factor.column and (blank := (codes < 0) & ~np.isnan(found.values)).any():
        place = factor.column.place(found.rows[blank.argmax()])
        raise Doubt(f"{place} is blank; fill it in or delete the row")


def _drop_unlabelled(context: Context, found: Observations, layout: Arrangement) -> Observations:
    """Drop rows with neither a group nor a value, and refuse a value with no group."""
    refuse_blank(layout.groups, found.groups, found)
    if layout.levels:
        refuse_blank(layout.levels, found.levels, found)
    dropped = (found.groups < 0) | (found.levels < 0)
    for code, name in enumerate(layout.groups.names if layout.groups.along_rows else ()):
        if kind(name) == MISSING:
            if np.isnan(found.values[found.groups == code]).all():
                dropped |= found.groups == code
            elif name.lower() != "none":
                context.note(f"{name!r} was taken as the name of a group, not as missing.")
    if not dropped.any():
        return found
    rows = np.unique(found.rows[dropped])
    summary = np.any([c.roles[rows] == SUMMARY for c in context.table.columns], axis=0)
    if count := int((~summary).sum()):
        context.note(f"Rows with neither a group nor a value were skipped: {count}.")
    return found.take(~dropped)


def _drop_feet(context: Context, found: Observations, layout: Arrangement) -> Observations:
    table = context.table
    parts = [part[~np.isnan(found.values[part])] for part in found.parts()]
    if layout.shape in ("rows", "spans"):
        along = np.array([column.number for column in table.columns])[found.columns]
    else:
        along = found.rows if table.box is None else table.columns[0].rows[found.rows]
    foot = feet.find([found.values[part] for part in parts], [along[part] for part in parts])
    if foot.chance > feet.SUSPECT:
        return found
    at = np.concatenate([parts[k][-size:] for k, size in foot.sizes])
    where, names = table.where(found.rows[at], found.columns[at]), listing(foot.names)
    if foot.chance > feet.CERTAIN:
        context.note(
            f"The last values ({where}) were kept, though they equal the {names} of those before "
            "them. If that is no coincidence, delete or label them."
        )
        return found
    table.mark(found.rows[at], found.columns[at], SUMMARY)
    kept = np.ones(len(found.values), bool)
    kept[at] = False
    for part in found.parts():  # blanks between the data and their summaries are not missing values
        if not kept[part].all():
            last = np.flatnonzero(kept[part] & ~np.isnan(found.values[part])).max()
            kept[part[last + 1 :]] = False
    return found.take(kept)


def _refuse_unnamed(table: Table, found: Observations, layout: Arrangement) -> None:
    """With groups in rows, numbers past the last heading may be anything."""
    if layout.shape == "rows" and sum(bool(column.heading) for column in layout.values) > 1:
        for column in layout.values:
            if not column.heading and (column.roles == VALUE).any():
                raise table.unnamed(column)
