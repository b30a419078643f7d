"""From rows of cells to named columns: find the header, and set aside what is not data."""

import re
from itertools import zip_longest
from typing import Any

import numpy as np

from bvalue.tables.columns import Column, is_missing, is_number, is_quantity, key, label
from bvalue.tables.files import Sheet

MAX_CELLS = 50_000_000


def named_columns(sheet: Sheet, reference: object, notes: list[str]) -> list[Column]:
    numbers, rows = list(sheet.rows), list(sheet.rows.values())
    if not rows:
        raise ValueError("the file is empty")
    start = _header_row(rows[:2000])
    if start:
        notes.append(f"The header is in row {numbers[start]}; the lines above it were skipped.")
    names, body, at = [label(cell) for cell in rows[start]], rows[start + 1 :], numbers[start + 1 :]
    if not body:
        raise ValueError(f"there are no data under the header in row {numbers[start]}")
    if len(body) * max(map(len, body)) > MAX_CELLS:
        raise ValueError(f"the table has over {MAX_CELLS:,} cells; keep only the columns you need")
    if sheet.separator == " ":
        _refuse_ragged(len(names), body, at)
    grid = [np.array(cells, dtype=object) for cells in zip_longest(*body, fillvalue="")]
    if len(grid) == len(names) + 1 and (grid[-1] != "").all() and _are_row_names(grid[0]):
        names.insert(0, "")  # R's write.table leaves the row names out of the header
    names += [""] * (len(grid) - len(names))
    grid += [np.full(len(body), "", dtype=object)] * (len(names) - len(grid))
    columns = [Column(name, cells, at) for name, cells in zip(names, grid, strict=True)]
    columns = [column for column in columns if column.name or (column.cells != "").any()]
    for column in columns[1:]:
        if not column.name:
            i = (column.cells != "").argmax()
            raise ValueError(
                f"row {at[i]} has {label(column.cells[i])!r:.60} in a column with no name in row "
                f"{numbers[start]}; name the column, or quote any cell that holds the separator"
            )
    _refuse_headless(columns, reference, numbers[start])
    return columns


def _header_row(rows: list[tuple[Any, ...]]) -> int:
    """The last row of names before the numbers begin, or else the first row of several cells."""
    several = [i for i, row in enumerate(rows[:100]) if len(row) - row.count("") > 1]
    names: list[int] = []
    for seen, i in enumerate(several):
        if not any(is_quantity(cell) or is_missing(cell) for cell in rows[i] if cell != ""):
            if not (names and _recurs(rows[i], rows[i + 1 :])):
                names.append(i)
        elif seen > 8 or (names and not _is_preamble(rows, i)):
            break
    return names[-1] if names else several[0] if several else 0


def _is_preamble(rows: list[tuple[Any, ...]], i: int) -> bool:
    """Whether a row is narrower than the table below, as a line such as "Year, 2024" would be."""
    below = sorted(len(row) - row.count("") for row in rows[i + 1 : i + 30])
    return bool(below) and len(rows[i]) - rows[i].count("") < below[0]


def _recurs(row: tuple[Any, ...], below: list[tuple[Any, ...]]) -> bool:
    """Whether a cell is repeated beside or under itself, as data are and names are not."""
    cells = {(j, key(cell)) for j, cell in enumerate(row) if cell != ""}
    beside = len({name for _, name in cells}) < len(cells)
    return beside or any((j, key(c)) in cells for other in below for j, c in enumerate(other))


def _are_row_names(cells: np.ndarray[Any, Any]) -> bool:
    first = [label(cell) for cell in cells[:1000]]
    if all(map(str.isdecimal, first)):
        return bool((np.diff([float(cell) for cell in first]) > 0).all())
    return len(set(first)) == len(first) and not any(map(is_quantity, first))


def _refuse_ragged(names: int, body: list[tuple[Any, ...]], at: list[int]) -> None:
    width = names + (len(body[0]) == len(body[-1]) == names + 1)
    for number, row in zip(at, body, strict=True):
        if len(row) != width:
            raise ValueError(
                f"row {number} has {len(row)} cells where {width} are expected, and spaces do not "
                "show which is which; write NA in a gap, and quote a label that holds a space"
            )


def _refuse_headless(columns: list[Column], reference: object, row: int) -> None:
    """Numbers in the header are group names only if they look unlike the data under them."""
    numeric = [column for column in columns if is_number(column.name)]
    if not numeric or (reference is not None and key(reference) in [key(c.name) for c in numeric]):
        return
    words = [c for c in columns if c not in numeric and c.name and not is_missing(c.name)]
    if any(key(c.name) in map(key, c.sample) for c in words):
        raise ValueError(f"row {row} looks like data; add a header row that names the columns")
    if words and not all(any(map(is_number, c.sample)) for c in words):
        words = []

    def rough(cells: list[Any]) -> list[float]:
        found = (re.search(r"-?\d+\.?\d*", str(c).replace(",", ".")) for c in cells if is_number(c))
        return [float(match[0]) for match in found if match]

    heads, data = rough([c.name for c in numeric]), rough([x for c in numeric for x in c.sample])
    if not data:
        raise ValueError(f"there are no numbers under {numeric[0].name!r} in row {row}")
    whole = all(h.is_integer() for h in heads) and np.mean([x.is_integer() for x in data]) < 0.5
    apart = heads == sorted(heads) and not any(min(data) <= h <= max(data) for h in heads)
    if not (words or whole or apart):
        raise ValueError(
            f"row {row} holds numbers that could be data or group names; add a header row, or "
            "confirm that they are names by giving one as reference="
        )
