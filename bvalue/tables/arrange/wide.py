"""Wide tables: a column for each group, or a row for each."""

from itertools import product, takewhile

import numpy as np

from bvalue.tables import words
from bvalue.tables.arrange import groups
from bvalue.tables.arrange.arrangement import Arrangement, Context
from bvalue.tables.arrange.factors import Factor
from bvalue.tables.arrange.refusals import headless, too_few
from bvalue.tables.cells import QUANTITY, TEXT, key
from bvalue.tables.locate import summaries
from bvalue.tables.locate.table import Column, names_of
from bvalue.tables.messages import Doubt, Message, listing, use


def without_group_column(context: Context, free: list[Column], values: list[Column]) -> Arrangement:
    """No label recurs, so the groups are the columns or else the rows."""
    table, request = context.table, context.request
    candidates = values or [column for column in free if column.could_be_values]
    if any(column.is_numeric for column in candidates):
        candidates = [column for column in candidates if not _labels_rows(column, free)]
    labels = [column for column in free if column not in candidates and not column.is_numeric]
    rest = words.without_summaries([column.heading for column in candidates[1:]])
    if not labels and request.rows is None and _numbers_name_rows(candidates, rest):
        return in_rows(context, candidates[0], free, [])
    columns = values or _measurements(context, candidates)
    if len(columns) < (2 if request.popmean is None else 1):
        raise too_few(context)
    if not words.are_replicates([column.heading for column in columns]):
        labels = [column for column in labels if column.number <= columns[0].number]
    if labels and request.rows is None and len(columns) > 1 and _are_rows(context, labels, columns):
        return in_rows(context, None, free, [])
    if not table.has_names and request.cells is None:
        raise headless(context, "holds numbers that could be data or group names")
    for column, name in zip(columns, _group_names(columns), strict=True):
        if name == column.name and not column.heading and table.has_names:
            raise table.unnamed(column)
    if (
        words.are_replicates([column.heading for column in columns])
        and not columns[0].heading.isdecimal()
    ):
        context.note("Each column was taken as a group, though they are named as repeats.")
    _refuse_serial(context, columns)
    _refuse_mixed_units(context, columns)
    return in_columns(context, columns)


def _numbers_name_rows(columns: list[Column], rest: list[str]) -> bool:
    """Whether a column such as Dose comes before Rep1, Rep2, Rep3."""
    if not words.are_replicates(rest) or rest[0].isdecimal():
        return False
    return not words.are_replicates([columns[0].heading, *rest])


def _labels_rows(column: Column, free: list[Column]) -> bool:
    """Words such as "10 mg" down the first column are labels, not faulty numbers."""
    return column is free[0] and not column.is_numeric and len(free) > 2 and free[1].is_numeric


def _measurements(context: Context, columns: list[Column]) -> list[Column]:
    """Leave out summaries, and a first column of times or doses."""
    found = [words.statistic(column.heading) for column in columns]
    spreads = [j for j, each in enumerate(found) if each and each.kind in ("sd", "sem")]
    means = [columns[j - 1] for j in spreads if j and not found[j - 1]]
    kept = summaries.mark_columns(columns)
    if len(means) > 1:
        raise Doubt(
            f"{names_of(means)} look like means, each with its spread; add the sample sizes, or "
            "give the observations"
        )
    if len(kept) > 1 and groups.is_axis(kept[0]) and not _is_reference(context, kept[0]):
        axis, *kept = kept
        if len(kept) > 1 and (np.sum([column.present for column in kept], axis=0) <= 1).all():
            raise _survival(axis)
        context.note(
            f"{axis.name!r} was taken to label the rows. The tests treat the rows as independent, "
            "which a series measured on the same subjects is not."
        )
    elif len(kept) > 2 and _is_survival(kept):
        raise _survival(kept[0])
    return kept


def _is_reference(context: Context, column: Column) -> bool:
    return context.request.reference is not None and key(context.request.reference) == key(
        column.name
    )


def _is_survival(columns: list[Column]) -> bool:
    """A full first column, and in each row a single 0 or 1 among the rest: Prism's layout."""
    times, *events = columns
    single = (np.sum([column.present for column in events], axis=0) == times.present).all()
    return bool(single) and all(set(column.first_labels()) <= {"0", "1"} for column in events)


def _survival(times: Column) -> Doubt:
    return Doubt(
        f"each row has one {times.name!r} and an entry for one group alone, as in a survival "
        "table; censored times need a survival model, whose coefficient can go to from_model"
    )


def _are_rows(context: Context, labels: list[Column], columns: list[Column]) -> bool:
    """Whether labelled rows are the groups; a doubt is raised if either reading is sensible."""
    names, request = labels[-1].first_labels(), context.request
    if not context.table.has_names or request.reference is not None:
        reference = request.reference
        if reference is None or key(reference) in map(key, names):
            return not words.are_serial(names) or len(names) < len(columns) or reference is not None
        if context.table.has_names:
            return False
    headings = [column.heading for column in columns if column.heading]
    subjects = words.SUBJECT.fullmatch(labels[-1].heading) or (
        words.are_serial(names) and not words.GROUP.fullmatch(words.stem(names[0]) or "")
    )
    if words.are_replicates(headings) and not (subjects and len(names) > len(columns)):
        return True
    if words.name_treatments(headings) and not words.name_treatments(names):
        return False
    treatments = words.name_treatments(names[:20])
    named = words.GROUP.fullmatch(labels[-1].heading) or treatments
    few = len(names) <= min(len(columns), 4) and not subjects and not request.paired
    if few and not named and len(names) == len(columns) > 2:
        text = "The columns were taken as the groups, though the rows have names too."
        context.note(Message.of(text, offers=[use(rows=True)]))
    elif named or few:
        raise Doubt(
            f"the groups could be the rows ({listing(names, 4)}) or the columns "
            f"({listing(headings, 4)})",
            offers=[use("the rows", rows=True), use("the columns", rows=False)],
        )
    return False


def _group_names(columns: list[Column]) -> list[str]:
    """The headings; or, if all are alike, the names that each also cover a column of ids."""
    if len({column.heading for column in columns}) == 1:
        covering = [column.banner if column.heading else column.span for column in columns]
        if all(covering) and len(set(covering)) == len(columns) > 1:
            return covering
    return [column.name for column in columns]


def in_columns(context: Context, columns: list[Column]) -> Arrangement:
    names = _group_names(columns)
    factor = Factor.across(names)
    if len(factor.names) < len(names):
        twice = next(name for i, name in enumerate(names) if factor.codes[i] in factor.codes[:i])
        raise Doubt(f"two groups are named {twice!r}; rename or remove one")
    return Arrangement("columns", columns, factor)


def in_rows(
    context: Context, group: Column | None, free: list[Column], values: list[Column]
) -> Arrangement:
    """Each row is a group, named at its left."""
    labels = [c for c in free if c.mostly(TEXT, QUANTITY)]
    labels = list(takewhile(labels.__contains__, free)) or labels  # remarks come after the values
    if group is None and len(labels) > 1:
        offers = [
            use(rows=True, group=one.name, by=other.name)
            for one, other in product(labels[::-1], labels)
            if one is not other
        ]
        offers += [use(rows=True, group=column.name) for column in labels]
        raise Doubt(f"the rows could be named by {names_of(labels)}", offers=offers)
    first = next(c for c in context.table.columns if c.present.any())
    group = group or (labels[0] if labels else first)
    rest = [c for c in free if c is not group and c.could_be_values]
    values = values or summaries.mark_columns(rest)
    if not values:
        raise too_few(context)
    return Arrangement("rows", values, context.labels(group))


def _refuse_serial(context: Context, columns: list[Column]) -> None:
    first = columns[0].first_labels()
    if len(first) > 3 and any(first == [str(i + k) for i in range(len(first))] for k in (0, 1)):
        text = f"column {columns[0].name!r} could number the rows or be a group"
        if len(first) > 5 and len(columns) > 2 and not context.request.value:
            offers = [use(value=[c.name for c in chosen]) for chosen in (columns[1:], columns)]
            raise Doubt(f"{text}; list the columns to compare with ", use(value=...), offers=offers)
        context.note(Message.of(f"The {text}; it was taken as a group."))


def _refuse_mixed_units(context: Context, columns: list[Column]) -> None:
    units = {words.unit(column.heading) for column in columns}
    if len(units - {None}) > 1 and context.request.popmean is None:
        raise Doubt(
            f"{names_of(columns)} are in different units, so they look like different measurements "
            "and not groups; if they are groups, list them with ",
            use(value=...),
        )
