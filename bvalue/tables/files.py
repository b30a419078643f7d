"""From the bytes of a text file or workbook to numbered rows of cells."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from bvalue.tables.columns import is_number

MAX_FILE = 256 * 2**20
MAX_UNPACKED = 512 * 2**20


class Sheet(NamedTuple):
    rows: dict[int, tuple[Any, ...]]  # by their number in the file, empty ones left out
    separator: str | None


def read(path: Path, sheet: str | None, encoding: str | None, notes: list[str]) -> Sheet:
    """Tell a workbook from text by its content, whatever the file is called."""
    size = path.stat().st_size
    _limit("the file is", size, MAX_FILE)
    with path.open("rb") as file:
        data = file.read(size or MAX_FILE + 1)
    _limit("the file is", len(data), MAX_FILE)  # a pipe has no size beforehand
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("this is an old or password-protected workbook; save it as plain .xlsx")
    if data.startswith(b"PK\x03\x04"):
        return Sheet(_workbook(data, sheet, notes), None)
    if sheet is not None:
        raise ValueError("sheet= is for .xlsx workbooks, and this file is text")
    return _text(_decode(data, encoding, notes))


def _limit(what: str, size: int, most: int) -> None:
    if size > most:
        raise ValueError(
            f"{what} over the limit of {most >> 20} MB; keep only the columns you need, "
            "or pass a DataFrame to compare"
        )


def _decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    marks = {
        codecs.BOM_UTF32_LE: "utf-32",
        codecs.BOM_UTF32_BE: "utf-32",
        codecs.BOM_UTF16_LE: "utf-16",
        codecs.BOM_UTF16_BE: "utf-16",
        codecs.BOM_UTF8: "utf-8",
    }
    encoding = encoding or next((name for m, name in marks.items() if data.startswith(m)), None)
    if encoding is None and b"\0" in data[:1000]:
        little = data[1:1000:2].count(0) > data[:1000:2].count(0)
        encoding = "utf-16-le" if little else "utf-16-be"
    for attempt in [encoding] if encoding else ["utf-8", "cp1252"]:
        try:
            text = data.decode(attempt).lstrip("\ufeff").rstrip("\x1a")
        except LookupError:
            raise ValueError(f"encoding= must name a text encoding; got {encoding!r}") from None
        except UnicodeError:
            continue
        if re.search(r"[\0-\x08]", text[:10_000]):
            break
        if attempt == "cp1252" and not encoding:
            sample = re.findall(r"\w{0,20}[^\0-\x7f]\w{0,20}", text[:100_000])[:1]
            notes.append(
                f"The file is not UTF-8, so it was read as Windows-1252. If a word such as "
                f"{''.join(sample)!r} looks wrong, name the code page with encoding= (say, cp1251)."
            )
        return text
    raise ValueError(
        f"the file is not text in {encoding or 'UTF-8 or Windows-1252'}; save it as CSV UTF-8 or "
        ".xlsx, or name its code page with encoding="
    )


def _text(text: str) -> Sheet:
    text = re.sub(r"\r\r?\n?", "\n", text)
    declared = re.match(r'"?sep=([^\n"])"?[ ,;\t]*(?=\n)', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() :]
    separator = declared[1] if declared else _separator(text[:100_000])
    rows, number = {}, 0
    try:
        for number, row in enumerate(_split(text, separator, strict=True), 1):
            if any(cells := tuple(map(str.strip, row))):
                rows[number] = cells
    except csv.Error:
        raise ValueError(f'row {number + 1} has a stray or unclosed quote ("); mend it') from None
    return Sheet(rows, separator)


def _split(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    if separator != " ":
        text = re.sub(f'" +(?=[{re.escape(separator)}\n]|$)', '"', text)
    lines: Iterable[str] = io.StringIO(text)
    if separator == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _separator(text: str) -> str:
    """The separator under which a table starts soonest: a split line over two with numbers."""

    def start(separator: str) -> int:
        rows = islice(_split(text, separator, strict=False), 300)
        split = {i: row for i, row in enumerate(rows) if any(map(str.strip, row))}
        data = [len(row) > 1 and any(is_number(c.strip()) for c in row) for row in split.values()]
        for k, (i, row) in enumerate(split.items()):
            if len(row) > 1 and data[k + 1 : k + 3] == [True, True]:
                return i
        return 1000 if separator in text else 2000

    # A stray space can make a bad table start sooner, so whitespace must also be alone on its line.
    starts = {separator: start(separator) for separator in "\t;|,"}
    best, first = min(starts, key=starts.__getitem__), start(" ")
    spaced = first < min(starts[best], 1000) and best not in text.split("\n")[first]
    return " " if spaced or best not in text else best


def _workbook(data: bytes, wanted: str | None, notes: list[str]) -> dict[int, tuple[Any, ...]]:
    from openpyxl import load_workbook

    def load(values: bool) -> Any:
        return load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except zipfile.BadZipFile:
        raise ValueError("the workbook is damaged; save it again as .xlsx") from None
    _limit("unpacked, the workbook is", sum(f.file_size for f in archive.filelist), MAX_UNPACKED)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
        try:
            book = load(values=True)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs record the wrong size
            filled = [s for s in book.worksheets if any(map(any, s.iter_rows(values_only=True)))]
            if wanted is None:
                visible = [s for s in filled if s.sheet_state == "visible"]
                chosen = [s for s in visible if _holds_numbers(s)] or visible
            else:
                chosen = [s for s in filled if s.title.strip().lower() == wanted.strip().lower()]
            if len(chosen) == 1:
                if wanted is None and len(filled) > 1:
                    notes.append(f"Read {chosen[0].title!r}, the one visible sheet with numbers.")
                parts = (name for name in archive.namelist() if "worksheets/" in name)
                formulas = any(re.search(rb"<(\w+:)?f[ >]", archive.read(name)) for name in parts)
                return _cells(chosen[0], load(values=False)[chosen[0].title] if formulas else None)
        except Exception as error:  # openpyxl has no exception of its own for a damaged part
            raise ValueError(f"this is not a readable .xlsx workbook ({error})") from None
    if not filled:
        return {}
    problem = "the workbook has several sheets" if wanted is None else f"no data in {wanted!r}"
    raise ValueError(f"{problem}; choose one of {[s.title for s in filled]} with sheet=")


def _holds_numbers(sheet: Any) -> bool:
    """Whether a sheet has the four numbers that the smallest comparison needs."""
    cells = (cell for row in sheet.values for cell in row if isinstance(cell, str | int | float))
    return len(list(islice(filter(is_number, cells), 4))) == 4


def _cells(sheet: Any, formulas: Any) -> dict[int, tuple[Any, ...]]:
    rows = sheet.iter_rows(values_only=True)
    if formulas is not None:
        # A formula that was never calculated has no value: keep its text, lest it pass as missing.
        formulas.reset_dimensions()
        rows = (
            [
                formula if cell.value is None and cell.data_type != "str" else cell.value
                for cell, formula in zip(cells, written, strict=True)
            ]
            for cells, written in zip(sheet.rows, formulas.values, strict=True)
        )

    def tidy(value: Any) -> Any:
        return value if type(value) in (int, float) else "" if value is None else str(value).strip()

    tidied = enumerate((tuple(map(tidy, row)) for row in rows), 1)
    return {number: row for number, row in tidied if row.count("") < len(row)}
