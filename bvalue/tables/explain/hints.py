"""Notes on what the table suggests about the design, where the options did not say."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from bvalue._checks import Array
from bvalue._numerics import tail
from bvalue.tables import words
from bvalue.tables.arrange import groups
from bvalue.tables.arrange.arrangement import Arrangement, Context
from bvalue.tables.cells import Index
from bvalue.tables.explain import account
from bvalue.tables.gather.observations import Observations
from bvalue.tables.gather.samples import Sample
from bvalue.tables.locate.table import Column
from bvalue.tables.messages import Message, use

_CODES = [-99999, -9999, -999, -99, -88, -77, -9, 99, 888, 999, 9999, 99999]


def design(
    context: Context, layout: Arrangement, found: Observations, samples: list[Sample]
) -> Iterator[Message]:
    unused = [c for c in account.unused_columns(context.table) if c.present.any()]
    unused = [column for column in unused if not column.is_index]
    if layout.shape == "long":
        yield from _long(context, layout, found, unused)
    elif not context.request.pairs and context.request.popmean is None:
        yield from _looks_paired(layout, samples, unused)
    elif context.request.pairs and context.request.period is None:
        for column in unused:
            if words.PERIOD.fullmatch(column.heading) or words.SEQUENCE.fullmatch(column.heading):
                yield _crossover(column, {})
    if layout.shape == "columns" and context.request.average is None:
        for column in unused:
            if words.SUBJECT.fullmatch(column.heading) and groups.repeats(column):
                yield _repeated(column, {})
    yield from _after_the_gap(context, layout, found)
    pooled = layout.shape == "rows" and len(np.unique(found.rows)) > len(samples)
    if pooled and context.request.average is None:
        text = "Rows with the same label were put together."
        yield Message.of(text, offers=[use("each row is one subject", average="row")])


def _after_the_gap(context: Context, layout: Arrangement, found: Observations) -> Iterator[Message]:
    """A few small numbers after a table's only blank line may be p-values or SDs."""
    table = context.table
    if table.box is None or layout.shape != "columns":
        return
    rows = table.columns[0].rows
    gaps = np.flatnonzero(np.diff(rows) > 1)
    if len(gaps) == 1 and len(rows) - gaps[0] - 1 <= min(3, gaps[0]):
        after = (found.rows > gaps[0]) & ~np.isnan(found.values)
        before = found.values[(found.rows <= gaps[0]) & ~np.isnan(found.values)]
        if before.size and (found.values[after] < before.min() / 2).any():
            where = table.where(found.rows[after], found.columns[after])
            above = table.box._replace(bottom=int(rows[gaps[0]]))
            text = f"The numbers after the blank row ({where}) were taken as observations."
            yield Message.of(text, offers=[use("to leave them out", cells=str(above))])


def suspect_codes(values: Array) -> list[int]:
    """Values such as -999 that lie far outside all the rest."""
    present = [code for code in _CODES if (values == code).any()]
    rest = values[~np.isin(values, present) & ~np.isnan(values)] if present else values[:0]
    if len(rest) < 3:
        return []
    low, high = rest.min(), rest.max()
    far = 3 * (high - low)
    return [c for c in present if c < low - far or c > high + far or (c < -9 and low >= 0)]


def _crossover(period: Column, pairing: dict[str, str]) -> Message:
    return Message.of(
        f"{period.name!r} looks like the period of a crossover trial, and was not allowed for.",
        offers=[use(**pairing, period=period.name)],
    )


def _repeated(column: Column, pairing: dict[str, str]) -> Message:
    return Message.of(
        f"Each {column.name!r} has several rows in a group. If they are repeated measurements of "
        "one subject, they are not independent and n is too large.",
        offers=[use(**pairing, average=column.name)],
    )


def _long(
    context: Context, layout: Arrangement, found: Observations, unused: list[Column]
) -> Iterator[Message]:
    """Tell a subject, a period and a second factor by how their labels fall among the groups."""
    request = context.request
    samples = found.levels.astype(np.int64) * len(layout.groups.names) + found.groups
    periods = [column for column in unused if words.PERIOD.fullmatch(column.heading)]
    subjects = context.named.get("subject")
    if subjects and request.period is None:
        own = subjects.distinct[0][found.rows]
        periods = periods or [
            c for c in unused if _alternates(c.distinct[0][found.rows], own, found)
        ]
        yield from (_crossover(column, {}) for column in periods)
    for column in unused:
        named = words.SUBJECT.fullmatch(column.heading) is not None
        if column in periods or words.SEQUENCE.fullmatch(column.heading):
            continue
        if not (
            groups.recurs_like_labels(column) or (groups.repeats(column) and _is_label(column))
        ):
            continue
        codes = column.distinct[0][found.rows]
        labels, cells = _count(found.levels, codes), _count(samples, codes)
        crossed, repeated = cells > 1.5 * labels, len(codes) > 1.2 * cells
        if crossed and not repeated:
            if not request.pairs:
                text = f"Each {column.name!r} is in several groups, so the data look paired."
                offers = [use(subject=column.name, period=period.name) for period in periods]
                yield Message.of(text, offers=offers or [use(subject=column.name)])
        elif repeated and (named or not crossed):
            if request.average is None and cells > _count(samples) and subjects is None:
                yield _repeated(column, {"subject": column.name} if crossed and named else {})
        elif repeated and len(column.counts) <= 30 and labels > _count(found.levels):
            yield Message.of(
                f"{column.name!r} looks like a second factor, whose levels were put together.",
                offers=[use(by=column.name)] if request.by is None else [],
            )
    numbered = len(layout.groups.names) > 3 and words.shared_stems(layout.groups.names)
    if numbered and layout.groups.column and request.average is None:
        text = f"Each label in {layout.groups.column.name!r} was a group, but they may be subjects."
        yield Message.of(text, offers=[use(average=layout.groups.column.name)])


def _is_label(column: Column) -> bool:
    return not column.is_numeric or words.SUBJECT.fullmatch(column.heading) is not None


def _count(*codes: Index) -> int:
    """How many different combinations of codes there are."""
    combined = np.zeros(len(codes[0]), np.int64)
    for each in codes:
        combined = combined * (int(each.max()) + 1) + each
    return len(pd.unique(combined))


def _alternates(codes: Index, subjects: Index, found: Observations) -> bool:
    """Whether a column has two labels, which each subject and each group has both of."""
    return (
        _count(codes) == 2
        and _count(subjects, codes) == _count(subjects, found.groups)
        and _count(found.groups, codes) == 2 * _count(found.groups)
    )


def _looks_paired(
    layout: Arrangement, samples: list[Sample], unused: list[Column]
) -> Iterator[Message]:
    first, *others = [sample.values for sample in samples if sample.values is not None]
    if not others or any(len(other) != len(first) for other in others if not layout.levels):
        return
    names = [c for c in unused if words.SUBJECT.fullmatch(c.heading) or not c.is_numeric]
    names = [c for c in names if c.present.all() and not groups.repeats(c)]
    if len(names) == 1 and layout.shape == "columns":
        reason = f"{names[0].name!r} names each row"
    elif sum(bool(words.OCCASION.search(name)) for name in layout.groups.names) > 1:
        reason = "the groups are named as occasions"
    elif not layout.levels and _move_together(first, others[0]):
        reason = "the values rise and fall together"
    else:
        return
    text = f"The groups were taken as independent, but look paired: {reason}."
    yield Message.of(text, offers=[use(paired=True)])


def _move_together(x: Array, y: Array) -> bool:
    """A correlation that independent samples reach about once in a thousand times."""
    both = ~np.isnan(x + y)
    x, y = x[both], y[both]
    if len(x) < 4 or np.ptp(x) == 0 or np.ptp(y) == 0:
        return False
    r = min(float(np.corrcoef(x, y)[0, 1]), 1 - 1e-12)
    return r > 0.5 and bool(tail(r * np.sqrt((len(x) - 2) / (1 - r * r)), len(x) - 2) < 1e-3)
