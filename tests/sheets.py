"""Small spreadsheets for the tests."""

import csv
import io
import re
import zipfile

import openpyxl


def workbook(edit=None, **sheets):
    """An .xlsx file with these rows. `edit` may format its first sheet."""
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book.worksheets[0])
    book.save(data)
    return data.getvalue()


def rewritten(data, *replacements):
    """The same workbook, with patterns replaced in its XML."""
    source, result = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(result, "w") as archive:
        for name in source.namelist():
            text = source.read(name).decode()
            for pattern, new in replacements:
                text = re.sub(pattern, new, text)
            archive.writestr(name, text)
    return result.getvalue()


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return data.getvalue()


def calculated(data, value=7.25):
    """As a spreadsheet program saves it: every formula has a stored value."""
    return rewritten(data, ("<v ?/>|<v></v>", f"<v>{value}</v>"), (' fullCalcOnLoad="1"', ""))


def lines(text):
    """A text file, from lines separated by slashes."""
    return text.replace(" / ", "\n") + "\n"


def cells(text):
    """The rows of such a file, with numbers as a workbook holds them."""

    def cell(text):
        try:
            return float(text)
        except ValueError:
            return text or None

    return [list(map(cell, row)) for row in csv.reader(io.StringIO(lines(text)))]


def groups(result):
    """What was read: the values of each group, or of each (level, group)."""
    return {
        s.name if s.level is None else (s.level, s.name): [x for x in s.values if x == x]
        for s in result.samples
    }
