"""Long tables: a column of group labels beside a column of values."""

from itertools import product

import numpy as np

from bvalue.tables import words
from bvalue.tables.arrange import groups
from bvalue.tables.arrange.arrangement import Arrangement, Context
from bvalue.tables.arrange.factors import Factor
from bvalue.tables.arrange.refusals import headless, too_few
from bvalue.tables.cells import FLAG
from bvalue.tables.locate import summaries
from bvalue.tables.locate.table import Column, names_of
from bvalue.tables.messages import Doubt, Option, listing, use


def group_columns(context: Context, free: list[Column], values_known: bool) -> list[Column]:
    request = context.request
    found = groups.candidates(context.table, free, context.named.get("subject"), values_known)
    numeric = [column for column in free if column.is_numeric]
    if not found and "average" in context.named and groups.has_stems(context.named["average"]):
        return [context.named["average"]]
    if found and len(numeric) > 1 and not values_known and not groups.repeats(found[0]):
        # Numbered labels beside several columns: M1, M2, F1, F2 may only name the subjects.
        initials = all(len(words.stem(name) or name) == 1 for name in found[0].first_labels())
        named = request.reference is not None and context.table.lookup(request.reference)
        if groups.has_stems(found[0]) and (initials or named or request.paired):
            return []
    if found or values_known or request.rows is False:
        return found
    found = groups.numeric_candidates(free)
    if found and (len(numeric) > 2 or found[0].counts.min() < 3):
        others = [column for column in numeric if column is not found[0]]
        raise Doubt(
            f"column {found[0].name!r} could hold group labels or values; name it with ",
            use(group=...),
            " or list the columns to compare with ",
            use(value=...),
            offers=[*_long_offers(context, found[:1], others), _as_groups(numeric)],
        )
    return found


def with_group_column(context: Context, choices: list[Column], values: list[Column]) -> Arrangement:
    """A column of group labels beside a column of values."""
    table, request = context.table, context.request
    if len(choices) == 1:
        values = [column for column in values if column is not choices[0]]
    if not request.value:
        values = _without_labels(context, values, choices)
    several = context.takes_several_values
    if len(choices) > 1:
        text = f"the groups could be in {names_of(choices)}; choose one with "
        raise Doubt(text, use(group=...), offers=_long_offers(context, choices, values))
    if not values:
        raise too_few(context)
    if several and not request.value:
        values = summaries.mark_columns(values)
    elif len(values) > 1 and not several:
        raise _which_values(context, choices[0], values)
    if not table.has_names and request.cells is None:
        raise headless(context, "looks like data")
    factor = context.labels(choices[0])
    if choices[0].is_numeric and request.group is None:
        context.note(f"The numbers in column {choices[0].name!r} were taken as group labels.")
    if _labels_are_subjects(context, factor):
        factor = factor.by_stem(context.notes)
    return Arrangement("long", values, factor)


def _without_labels(context: Context, values: list[Column], choices: list[Column]) -> list[Column]:
    """Leave out what is plainly a period, a sequence or an unnamed remark, if values remain."""
    for column in values:
        if not column.heading and context.table.has_names and column not in choices:
            raise context.table.unnamed(column)
    design = words.PERIOD, words.SEQUENCE
    rest = [c for c in values if not any(pattern.fullmatch(c.heading) for pattern in design)]
    if any(column.is_numeric for column in rest):
        rest = [column for column in rest if column.is_numeric or column.mostly(FLAG)]
    if len(choices) == 1 and any(column.is_numeric for column in rest):
        rest = [column for column in rest if column.is_numeric]
    return rest or values


def _labels_are_subjects(context: Context, factor: Factor) -> bool:
    """Whether each label has one row (at each level), or is what the rows are averaged by."""
    if factor.column is context.named.get("average"):
        return True
    levels = len(context.named["by"].counts) if "by" in context.named else 1
    return bool(np.bincount(factor.codes[factor.codes >= 0]).max(initial=0) <= levels)


def _long_offers(context: Context, choices: list[Column], values: list[Column]) -> list[Option]:
    """Each way to pick the groups and the values; a second factor is kept apart with by=."""
    measured = [c for c in values if not groups.recurs_like_labels(c) or c.mostly(FLAG)] or values
    # A column that names subjects, or whose labels each lie within one group, is not a factor.
    units = [c for c in choices if _is_unit(c, choices)]
    factors = [c for c in choices if c not in units] or choices
    factors.sort(key=lambda c: (not words.GROUP.fullmatch(c.heading), len(c.counts)))
    named = [c for c in factors if words.GROUP.fullmatch(c.heading)]
    replicates = words.are_replicates(words.without_summaries([c.heading for c in measured]))
    numbered = [c for c in values if c not in measured and c not in choices]
    offers = []
    for group in named or factors:
        nested = [c for c in units + numbered if not groups.varies_within(group, c)]
        others = [c for c in factors + numbered if c not in (group, *nested) and len(c.counts) < 30]
        ways = [{"by": other.name} for other in others[:2] if context.request.by is None]
        if replicates and ways:
            offers += [use(rows=True, group=group.name, **way) for way in ways]
            continue
        ways += [*({"average": unit.name} for unit in nested[:1]), {}]
        for value, way in product(measured, ways):
            if value is not group and value.name not in way.values():
                offers.append(use(group=group.name, value=value.name, **way))
    if all(column.mostly(FLAG) for column in choices + values) and len(choices) > 1:
        offers.append(_as_groups(choices))
    return offers


def _is_unit(column: Column, choices: list[Column]) -> bool:
    if words.GROUP.fullmatch(column.heading):
        return False
    coarser = [c for c in choices if 2 * len(c.counts) < len(column.counts)]
    nested = any(not groups.varies_within(other, column) for other in coarser)
    return nested or words.SUBJECT.fullmatch(column.heading) is not None


def _which_values(context: Context, group: Column, values: list[Column]) -> Doubt:
    observed = words.without_summaries([column.heading for column in values])
    offers = _long_offers(context, [group], values)
    names = list(dict.fromkeys(group.first_labels()))
    stems = words.shared_stems(names)
    names = list(dict.fromkeys(stems or names))
    timed = words.AXIS.fullmatch(group.heading)  # the corner of a table names what runs along it
    replicates = words.are_replicates(observed) and not timed
    if replicates or not context.table.has_names:
        pooled = [] if stems else [use("every cell is an observation", rows=True)]
        offers = [use("each row is one subject", average="row"), *pooled, *offers]
    if not replicates and len(offers) > 3 and context.request.by is context.request.average is None:
        offers.insert(0, use("each column in turn", group=group.name, by="column"))
    surely_groups = words.GROUP.fullmatch(group.heading) or words.name_treatments(names)
    if context.request.group is None and not surely_groups:
        across = _as_groups(values).values
        if words.name_treatments(observed):
            each = "average" if words.are_serial(names) or _is_unit(group, []) else "by"
            offers = [use("each column is a group", **across, **{each: group.name}), use(**across)]
        elif group.heading and not stems and not any(map(groups.recurs_like_labels, values)):
            offers.append(_as_groups(values))
    return Doubt(
        f"the groups could be {listing(names, 6)}, and the values could be in "
        f"{names_of(values)}; choose one with ",
        use(value=...),
        offers=offers,
    )


def _as_groups(columns: list[Column]) -> Option:
    names = words.without_summaries([column.name for column in columns])
    return use("each column is a group", value=names)
