"""From a grid to the one table that is to be read, accounting for the rest of the sheet."""

from bvalue.tables import words
from bvalue.tables.cells import NUMBER, QUANTITY, kind
from bvalue.tables.load.grid import Box, Grid
from bvalue.tables.locate import header, regions, summaries
from bvalue.tables.locate.build import stack, table_of
from bvalue.tables.locate.header import Head
from bvalue.tables.locate.table import Table
from bvalue.tables.messages import Doubt, Message, Option, counted, use
from bvalue.tables.request import Request

_FEWEST = 4  # values in the smallest comparison


def choose(sheet: Grid, request: Request, notes: list[Message]) -> Table:
    if not sheet.cells.size:
        raise Doubt("the file is empty")
    table = (_only_table if request.cells is None else _pointed_at)(sheet, request, notes)
    if not table.columns or not len(table.columns[0].cells):
        raise Doubt(f"there are no data under the words in {table.box}")
    if table.facts.separator == " ":
        _refuse_ragged(table)
    return table


def _only_table(sheet: Grid, request: Request, notes: list[Message]) -> Table:
    pieces = regions.split(sheet)
    if len(pieces) == 1:
        return table_of(sheet, header.find(sheet, request.reference))
    tables = [table_of(piece, header.find(piece, request.reference)) for piece in pieces]
    if (stacked := stack(tables)) and not any(map(summaries.nothing_but, tables)):
        return stacked
    holdings = [_what_it_holds(table, tables[-1]) for table in tables]
    rivals = [table for table, held in zip(tables, holdings, strict=True) if held == "data"]
    if len(rivals) != 1:
        raise _which_table(rivals or tables)
    for table, held in zip(tables, holdings, strict=True):
        if held != "data":
            what = "Set aside as summaries" if held == "summaries" else "Skipped above the table"
            notes.append(Message.of(f"{what}: {table.box} ({table.title or 'no title'!r:.60})."))
    return rivals[0]


def _which_table(tables: list[Table]) -> Doubt:
    """List the tables. Bare numbers, such as p-values beside one, are named but not offered."""
    bare = [t for t in tables if not t.has_names and all(c.is_numeric for c in t.columns)]
    bare = bare if len(bare) < len(tables) else []
    count = counted(len(tables) - len(bare), "table")
    loose = (
        f", and numbers with no heading in {', '.join(str(t.box) for t in bare[:6])}"
        if bare
        else ""
    )
    offers = [_offer(table) for table in tables if table not in bare]
    return Doubt(
        f"the sheet holds {count}{loose}; choose the range to read with ",
        use(cells=...),
        offers=[*_across_titles(tables), *offers],
    )


def _across_titles(tables: list[Table]) -> list[Option]:
    """Tables side by side may be one, if their titles are the groups and their names are times."""
    boxes = [table.box for table in tables if table.box and table.titles]
    if len(boxes) < max(len(tables), 2) or len({table.header_row for table in tables}) > 1:
        return []
    names = [column.heading for column in tables[0].columns]
    times = any(
        kind(n) == QUANTITY or words.AXIS.fullmatch(words.stem(n) or n) or words.OCCASION.search(n)
        for n in names
    )
    if not (times or any(words.TREATMENT.fullmatch(table.titles[-1]) for table in tables)):
        return []
    top, bottom = min(box.top for box in boxes), max(box.bottom for box in boxes)
    whole = Box(top, boxes[0].left, bottom, boxes[-1].right)
    return [use("the titles are the groups", cells=str(whole), by="column")]


def _offer(table: Table) -> Option:
    return use(f"{table.title!r:.70}" if table.title else "no title", cells=str(table.box))


def _what_it_holds(table: Table, last: Table) -> str:
    """One of data, summaries, or a preamble of settings such as "Year, 2024" above the table."""
    numeric = [column for column in table.columns if column.is_numeric]
    count = sum(int((column.kinds == NUMBER).sum()) for column in table.columns)
    settings = (
        len(numeric) < 2 and not table.has_names and table.columns[0].counts.max(initial=0) < 2
    )
    assert table.box and last.box
    if table.box.bottom < last.box.top and (count < _FEWEST or settings):
        return "preamble"
    return "summaries" if summaries.nothing_but(table) else "data"


def _pointed_at(sheet: Grid, request: Request, notes: list[Message]) -> Table:
    box = Box.parse(str(request.cells))
    grid = sheet.within(box)
    if not grid.cells.size:
        raise Doubt(f"the cells {request.cells} are empty; the sheet runs over {sheet.box}")
    if outside := int(sheet.filled.sum() - grid.filled.sum()):
        notes.append(
            Message.of(f"Read {grid.box} alone, leaving {counted(outside, 'other cell')}.")
        )
    _must_be_one_table(grid, request)
    head = header.find(grid, request.reference)
    above = sheet.within(Box(grid.box.top - 1, box.left, grid.box.top - 1, box.right))
    if head.numeric and head.names == 0 and (above.kinds >= QUANTITY).sum() >= len(grid.columns):
        head = Head(start=0)  # the range leaves out its own row of names
    return table_of(grid, head)


def _must_be_one_table(grid: Grid, request: Request) -> None:
    """A range may join blocks that the sheet keeps apart, unless one repeats another's header."""
    pieces = regions.split(grid)
    tables = [table_of(piece, header.find(piece)) for piece in pieces] if len(pieces) > 1 else []
    tables = [table for table in tables if table.has_names and not summaries.nothing_but(table)]
    names = [column.heading for table in tables for column in table.columns if column.heading]
    stacked = len({table.header_row for table in tables}) > 1
    clash = len(set(names)) < len(names) and not request.says("by", "column")
    if len(tables) > 1 and (stacked or clash):
        raise _which_table(tables)


def _refuse_ragged(table: Table) -> None:
    assert table.facts.widths is not None
    rows = table.columns[0].rows
    widths = table.facts.widths[rows]
    named = table.facts.widths[table.header_row or rows[0]]
    expected = named + (widths[0] == widths[-1] == named + 1)  # R's row names have no heading
    if (odd := widths != expected).any():
        raise Doubt(
            f"row {rows[odd.argmax()]} has {widths[odd.argmax()]} cells where {expected} are "
            "expected, and spaces do not show which is which; write NA in a gap, and quote a "
            "label that holds a space"
        )
