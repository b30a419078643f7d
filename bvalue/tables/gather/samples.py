"""Step 4: one sample for each group, averaged and lined up as the design asks."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from bvalue._checks import Array
from bvalue.tables.arrange.arrangement import Arrangement, Context
from bvalue.tables.cells import Index, Mask
from bvalue.tables.gather import pairing
from bvalue.tables.gather.observations import Observations, refuse_blank
from bvalue.tables.gather.pairing import Draft
from bvalue.tables.messages import Doubt, counted


@dataclass(frozen=True, eq=False)
class Sample:
    """One group as it was read."""

    name: str
    #: The level of ``by=`` that it belongs to, if any.
    level: str | None
    #: The cells that it came from.
    cells: str
    n: int
    mean: float
    sd: float
    #: The observations, with NaN where one is missing; None if the table gave only summaries.
    values: Array | None = field(default=None, repr=False)
    #: In a crossover, whether each subject took this treatment in the first period listed.
    first: Mask | None = field(default=None, repr=False)


def collect(context: Context, layout: Arrangement, found: Observations) -> list[Sample]:
    request, table = context.request, context.table
    _refuse_lone_rows(context, layout, found)
    _note_missing(context, layout, found)
    subjects = pairing.subjects(context, layout)
    partners = pairing.partners(context, layout, found, subjects)
    periods = _codes(context, found, "period")
    units = _units(context, found)
    drafts, places = [], []
    for part in found.parts():
        own = found.take(part)
        present = ~np.isnan(own.values)
        places.append(table.where(own.rows[present], own.columns[present]))
        draft = Draft(
            own, *(None if codes is None else codes[part] for codes in (partners, periods))
        )
        drafts.append(draft if units is None else _average(draft, units[part]))
    if units is not None:
        total, means = (~np.isnan(found.values)).sum(), sum(len(d.found.values) for d in drafts)
        context.note(f"{total} values were averaged by {request.average!r} into {means}.")
    if request.pairs:
        drafts = pairing.line_up(context, layout, drafts, subjects)
    return [_sample(layout, draft, place) for draft, place in zip(drafts, places, strict=True)]


def _sample(layout: Arrangement, draft: Draft, cells: str) -> Sample:
    values = draft.found.values
    present = values[~np.isnan(values)]
    return Sample(
        name=layout.groups.names[draft.found.groups[0]],
        level=layout.levels.names[draft.found.levels[0]] if layout.levels else None,
        cells=cells,
        n=len(present),
        mean=float(present.mean()) if len(present) else np.nan,
        sd=float(present.std(ddof=1)) if len(present) > 1 else np.nan,
        values=values,
        first=None if draft.periods is None else draft.periods == 0,
    )


def _refuse_lone_rows(context: Context, layout: Arrangement, found: Observations) -> None:
    """In a long table, a group of one row is most often a slip in its label."""
    sizes = np.bincount(found.groups)
    if layout.shape == "long" and layout.groups.column and (sizes == 1).any():
        code = (sizes == 1).argmax()
        raise Doubt(
            f"{layout.groups.column.place(found.rows[found.groups == code][0])} is the only row "
            f"of group {layout.groups.names[code]!r:.60}; a group needs two values, so correct "
            "the label or delete the row"
        )


def _note_missing(context: Context, layout: Arrangement, found: Observations) -> None:
    counts = np.bincount(found.groups[np.isnan(found.values)])
    if counts.any():
        each = [f"{n} in {layout.groups.names[code]!r}" for code, n in enumerate(counts) if n]
        pairs = ", each with its partner" if context.request.pairs else ""
        context.note(f"Dropped {counted(counts.sum(), 'missing value')}{pairs}: {', '.join(each)}.")


def _codes(context: Context, found: Observations, option: str) -> Index | None:
    """Each observation's label in the column that an option names."""
    if option not in context.named:
        return None
    factor = context.labels(context.named[option])
    refuse_blank(factor, factor.codes[found.rows], found)
    return factor.codes[found.rows]


def _units(context: Context, found: Observations) -> Index | None:
    """What the observations that are to be averaged share."""
    if context.says("average", "row"):
        return found.rows
    return found.columns if context.says("average", "column") else _codes(context, found, "average")


def _average(draft: Draft, units: Index) -> Draft:
    keys = [codes for codes in (units, draft.partners, draft.periods) if codes is not None]
    frame = pd.DataFrame({"value": draft.found.values, "first": np.arange(len(units))})
    means = frame.groupby(keys, sort=False).agg({"value": "mean", "first": "first"})
    first = means["first"].to_numpy()
    return Draft(
        found=replace(draft.found.take(first), values=means["value"].to_numpy()),
        partners=None if draft.partners is None else draft.partners[first],
        periods=None if draft.periods is None else draft.periods[first],
    )
