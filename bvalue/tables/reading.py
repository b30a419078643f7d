"""The four steps in order: from a file, a DataFrame or a mapping to samples and notes."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from bvalue.tables.arrange import layout, wide
from bvalue.tables.arrange.arrangement import Arrangement, Context
from bvalue.tables.explain import account, hints
from bvalue.tables.gather import means, observations, samples
from bvalue.tables.gather.observations import Observations
from bvalue.tables.gather.samples import Sample
from bvalue.tables.load import files
from bvalue.tables.load.grid import Grid
from bvalue.tables.locate import frames, sheets, summaries
from bvalue.tables.locate.table import Table
from bvalue.tables.messages import Doubt, Message, Option, use
from bvalue.tables.request import Request


@dataclass(frozen=True)
class Reading:
    samples: list[Sample]
    notes: list[Message]
    #: The name of what the comparisons are repeated for, if anything.
    level_name: str = ""
    #: Whether the values are yes and no.
    binary: bool = False
    #: Whether some values look like codes for a missing one.
    suspect: bool = False


class Source:
    """Data that may be read under several requests, without opening the file each time."""

    def __init__(self, data: object) -> None:
        if not isinstance(data, str | os.PathLike | pd.DataFrame | Mapping):
            kind = f"{type(data).__module__.partition('.')[0]}.{type(data).__name__}"
            advice = "; convert it with .to_pandas()" if hasattr(data, "to_pandas") else ""
            raise Doubt(
                "data must be a pandas DataFrame, a mapping of group names to samples, or a file's "
                f"path; got {kind.removeprefix('builtins.')}{advice}"
            )
        self._data = data
        self._grids: dict[object, tuple[Grid, list[Message]]] = {}
        #: The number of cells, once it is known.
        self.size = 0

    def read(self, request: Request) -> Reading:
        notes: list[Message] = []
        context = Context(self._table(request, notes), request, notes)
        self.size = max(self.size, sum(len(column.cells) for column in context.table.columns))
        if isinstance(self._data, Mapping):
            return _observed(context, wide.in_columns(context, context.table.columns))
        _name_columns(context)
        keep = [column for name in request.value for column in context.table.lookup(name)]
        if found := means.read(context):
            name = context.named["by"].name if "by" in context.named else "row"
            return Reading(found, _distinct([*account.notes(context.table), *notes]), name)
        summaries.mark(context.table, keep)
        return _observed(context, layout.arrange(context))

    def _table(self, request: Request, notes: list[Message]) -> Table:
        if isinstance(self._data, str | os.PathLike):
            way = request.sheet, request.encoding, request.missing
            if way not in self._grids:
                opening: list[Message] = []
                path = Path(self._data).expanduser()
                self._grids[way] = files.read(path, request, opening), opening
            grid, opening = self._grids[way]
            self.size = grid.cells.size
            notes += opening
            return sheets.choose(grid, request, notes)
        if request.cells is not None:
            raise Doubt(use(cells=...), " picks a range of a file; slice a DataFrame with .iloc")
        if isinstance(self._data, pd.DataFrame):
            return frames.from_frame(self._data, request)
        return frames.from_mapping(self._data, request)


def _name_columns(context: Context) -> None:
    for option in "subject", "period", "average", "by":
        name = getattr(context.request, option)
        each = option in ("average", "by") and any(
            context.says(option, w) for w in ("row", "column")
        )
        if name is not None and (context.table.lookup(name) or not each):
            context.named[option] = context.table.find(name, option)
    group = context.request.group
    for option, column in context.named.items():
        if option != "average" and group is not None and column in context.table.lookup(group):
            raise Doubt(
                use(group=...), " and ", use(**{option: ...}), " must name different columns"
            )


def _observed(context: Context, arrangement: Arrangement) -> Reading:
    request = context.request
    found = observations.gather(context, arrangement)
    codes = hints.suspect_codes(found.values)
    as_missing = [use(missing=[*request.missing, *codes])] if codes else []
    if request.log and not found.binary:
        _must_be_positive(context, found, as_missing)
    gathered = samples.collect(context, arrangement, found)
    notes = [*account.notes(context.table), *context.notes]
    if gathered:
        notes += hints.design(context, arrangement, found, gathered)
    if codes:
        text = f"{' and '.join(map(str, codes))}, far from the other values, may stand for missing."
        notes.append(Message.of(text, offers=as_missing))
    return Reading(
        samples=gathered,
        notes=_distinct(notes),
        level_name=arrangement.level_name,
        binary=found.binary and request.average is None,
        suspect=bool(codes),
    )


def _must_be_positive(context: Context, found: Observations, offers: list[Option]) -> None:
    if (found.values <= 0).any():
        k = (found.values <= 0).argmax()
        text = f"{found.place(context.table, k)} holds {found.values[k]:g}; "
        raise Doubt(text, use(log=...), " needs positive values", offers=offers)


def _distinct(notes: list[Message]) -> list[Message]:
    return list({note.spell(): note for note in notes}.values())
