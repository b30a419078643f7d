"""Matching each observation with its partners, in a paired or a crossover design."""

from dataclasses import dataclass, replace

import numpy as np

from bvalue.tables import words
from bvalue.tables.arrange.arrangement import Arrangement, Context
from bvalue.tables.arrange.factors import Factor
from bvalue.tables.cells import Index
from bvalue.tables.gather.observations import Observations, refuse_blank
from bvalue.tables.messages import Doubt, counted, listing, use


@dataclass(frozen=True)
class Draft:
    """A sample's observations, each with what it is paired by and its period."""

    found: Observations
    partners: Index | None
    periods: Index | None


def subjects(context: Context, layout: Arrangement) -> Factor | None:
    """The labels that pair the rows of a long table."""
    column = context.named.get("subject") or context.named.get("average")
    if not context.request.pairs or column is None:
        if context.request.pairs and layout.shape == "long":
            text = "to pair a long table, name the column that matches rows as "
            others = [c for c in context.table.columns if c is not layout.groups.column]
            offers = [use(subject=c.name) for c in others if c not in layout.values]
            raise Doubt(text, use(subject=...), offers=offers)
        return None
    factor = context.labels(column)
    return factor if layout.shape == "long" or "average" in context.named else None


def partners(
    context: Context, layout: Arrangement, found: Observations, subjects: Factor | None
) -> Index | None:
    """What each observation shares with its partners: a subject, or else a position."""
    if not context.request.pairs:
        return None
    if subjects:
        refuse_blank(subjects, subjects.codes[found.rows], found)
        return subjects.codes[found.rows]
    if layout.shape == "columns" or context.says("average", "row"):
        return found.rows
    if layout.shape == "rows":
        return found.columns
    numbers = np.array([column.number for column in context.table.columns])
    starts: dict[int, int] = {}
    for column, code in zip(layout.values, layout.groups.codes, strict=True):
        starts.setdefault(int(code), column.number)
    offsets = numbers[found.columns] - np.array([starts[code] for code in found.groups])
    by_column = context.says("average", "column")
    return offsets if by_column else found.rows * (offsets.max() + 1) + offsets


def line_up(
    context: Context, layout: Arrangement, drafts: list[Draft], subjects: Factor | None
) -> list[Draft]:
    """Put the samples of each level in the same order of subjects."""
    levels: dict[int, list[Draft]] = {}
    for draft in drafts:
        levels.setdefault(int(draft.found.levels[0]), []).append(draft)
    return [d for same in levels.values() for d in _match(context, layout, same, subjects)]


def _match(
    context: Context, layout: Arrangement, drafts: list[Draft], subjects: Factor | None
) -> list[Draft]:
    keys = [np.asarray(draft.partners) for draft in drafts]
    everyone = np.unique(np.concatenate(keys))
    everyone = everyone[everyone >= 0]
    counts = np.array(
        [np.bincount(everyone.searchsorted(k[k >= 0]), minlength=len(everyone)) for k in keys]
    )
    crossover = context.request.period is not None
    if crossover:
        _must_be_two_by_two(drafts, counts)
    elif (counts != 1).any():
        group, who = np.argwhere(counts != 1)[0]
        raise _unmatched(
            context, layout, drafts, subjects, everyone[who], group, counts[group, who]
        )
    lined = []
    for draft, own in zip(drafts, keys, strict=True):
        source = np.zeros(len(everyone), np.intp)
        source[everyone.searchsorted(own[own >= 0])] = np.flatnonzero(own >= 0)
        found = draft.found.take(source)
        found = replace(found, values=np.where(own[source] == everyone, found.values, np.nan))
        lined.append(
            Draft(found, everyone, None if draft.periods is None else draft.periods[source])
        )
    return _complete_subjects(context, layout, lined, subjects) if crossover else lined


def _unmatched(
    context: Context,
    layout: Arrangement,
    drafts: list[Draft],
    subjects: Factor | None,
    who: int,
    group: int,
    count: int,
) -> Doubt:
    name = layout.groups.names[drafts[group].found.groups[0]]
    if subjects is None or subjects.column is None:
        if count:
            return Doubt(f"{name!r} has several rows, so position does not show what is paired")
        has = next(draft for draft in drafts if who in np.asarray(draft.partners))
        place = has.found.place(context.table, np.argmax(has.partners == who))
        return Doubt(f"{place} has no partner in {name!r}; put NA there to drop the pair")
    place = subjects.column.place((subjects.codes == who).argmax())
    text = f"subject {subjects.names[who]!r} ({place}) has {count or 'no'} rows in group {name!r}"
    others = [column for column in context.table.columns if not column.roles.any()]
    periods = [column for column in others if words.PERIOD.fullmatch(column.heading)]
    if not count:
        offers = [use(period=column.name) for column in periods]
        return Doubt(f"{text}; add a row with NA to drop the pair", offers=offers)
    if periods:
        return Doubt(f"{text}, as in a replicate design; only the 2×2 crossover is supported")
    offers = [use(by=column.name) for column in others] + [use(average=subjects.column.name)]
    return Doubt(f"{text}; keep one row", offers=offers)


def _must_be_two_by_two(drafts: list[Draft], counts: Index) -> None:
    periods = np.unique(np.concatenate([np.asarray(draft.periods) for draft in drafts]))
    number = int((periods >= 0).sum())
    if len(drafts) == 2 and (counts > 1).any() and number > 2:
        raise Doubt(
            "a subject takes the same treatment more than once: this is a replicate design, and "
            "only the 2×2 crossover is supported"
        )
    if (counts > 1).any() and len(drafts) == 2:
        raise Doubt(
            "a subject has several rows for one treatment, which a 2×2 crossover does not have: "
            "this is a replicate design, or subjects in the two sequences share their numbers"
        )
    if len(drafts) != 2 or number != 2:
        raise Doubt(
            f"a 2×2 crossover has two treatments and two periods; found {len(drafts)} and {number}"
        )


def _complete_subjects(
    context: Context, layout: Arrangement, drafts: list[Draft], subjects: Factor | None
) -> list[Draft]:
    """Drop the subjects who have only one period. Period codes become 0 and 1."""
    a, b = drafts
    complete = ~np.isnan(a.found.values + b.found.values)
    who = np.asarray(a.partners)
    names = [subjects.names[k] if subjects else context.table.columns[0].rows[k] for k in who]
    if not complete.all():
        dropped = [str(name) for name, kept in zip(names, complete, strict=True) if not kept]
        rows = "" if subjects else "in row "
        text = f"Dropped {counted(len(dropped), 'subject')} with only one period"
        context.note(f"{text}: {rows}{listing(dropped)}.")
    if not complete.any():
        raise Doubt("no subject has a value in both periods")
    ours, theirs = np.asarray(a.periods)[complete], np.asarray(b.periods)[complete]
    if layout.shape == "long" and (ours == theirs).any():
        name = np.array(names)[complete][(ours == theirs).argmax()]
        raise Doubt(f"subject {str(name)!r} has both treatments in the same period")
    first = ours == ours.min()  # in a wide table the column tells the two sequences apart
    return [
        Draft(a.found.take(complete), who[complete], np.where(first, 0, 1)),
        Draft(b.found.take(complete), who[complete], np.where(first, 1, 0)),
    ]
