"""Errors that both long and wide tables can end in."""

from bvalue.tables.arrange import groups
from bvalue.tables.arrange.arrangement import Context
from bvalue.tables.cells import label
from bvalue.tables.locate.table import SUMMARY, names_of
from bvalue.tables.messages import Doubt, use


def headless(context: Context, problem: str) -> Doubt:
    table = context.table
    offers = [use("it is data", cells=str(table.box))]
    if all(column.is_numeric for column in table.columns):
        offers.append(use("they are names", reference=label(table.columns[0].cells[0])))
    text = f"row {table.columns[0].rows[0]} {problem}; add a header row that names the columns"
    return Doubt(text, offers=offers)


def too_few(context: Context) -> Doubt:
    table = context.table
    for column in table.columns:
        if any("±" in name or "+/-" in name for name in column.first_labels()[:9]):
            return Doubt(
                f"{column.name!r} has a mean and its spread in one cell; give them columns of "
                "their own, headed mean and SD or SEM, beside one for n"
            )
    text = (
        f"found the columns {names_of(table.columns)}, but need a group column and a column of "
        "numbers, or a column of numbers for each group"
    )
    if aside := [c for c in table.columns if (c.roles == SUMMARY).all()]:
        text += f" (and not summaries, as {names_of(aside)} seem to be)"
    if any(column.is_numeric and groups.holds_data(column) for column in table.columns):
        return Doubt(f"{text}; to set one column against a known value, give ", use(popmean=...))
    return Doubt(text)
