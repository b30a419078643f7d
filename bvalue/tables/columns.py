"""A column of cells, and its reading as labels or as numbers."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bvalue._checks import Array

MISSING = {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "#null!", "none", "missing"}
MISSING |= {".", "?", "-", "--", "–", "—"}
_TYPED = str.maketrans("−–\u00a0\u202f\u2009’", "--   '")
_NUMBER = {
    mark: re.compile(
        rf"[-+]?((\d+|[1-9]\d{{0,2}}([{other} ']\d{{3}})+)([{mark}]\d*)?|[{mark}]\d+)(e[-+]?\d+)?",
        re.ASCII | re.IGNORECASE,
    )
    for mark, other in (".,", ",.")
}
_REAL = Real, Decimal
_QUANTITY = re.compile(r"\W{0,3}\d[\d.,]*\D*")  # a number with a unit or a sign such as <


def is_number(cell: Any) -> bool:
    if not isinstance(cell, str):
        return True
    return any(pattern.fullmatch(cell.translate(_TYPED)) for pattern in _NUMBER.values())


def is_missing(cell: Any) -> bool:
    return cell.lower() in MISSING if isinstance(cell, str) else cell != cell


def is_quantity(cell: Any) -> bool:
    return is_number(cell) or bool(_QUANTITY.fullmatch(cell))


def label(cell: Any) -> str:
    """A cell as a name: a whole number has no decimal point, and spaces are single."""
    if isinstance(cell, float | np.floating) and (cell != cell or float(cell).is_integer()):
        return "" if cell != cell else str(int(cell))
    return " ".join(str(cell).split())


def key(cell: Any) -> str:
    """What two names share if they differ only in letter case or spacing."""
    return re.sub(r"[\s\u200b\ufeff]", "", unicodedata.normalize("NFC", label(cell))).casefold()


@dataclass(eq=False)
class Column:
    """Cells are trimmed text, with "" for a blank, or numbers that the source held as numbers."""

    name: str
    cells: NDArray[Any]
    rows: Sequence[Any]

    @classmethod
    def of(cls, name: Any, values: pd.Series) -> "Column":
        if values.dtype.kind in "fiu":
            return cls(label(name), values.to_numpy(float, na_value=np.nan), values.index)
        cells = values.astype(object).where(values.notna(), "")
        tidy = [c.strip() if isinstance(c, str) else _number_or_text(c) for c in cells]
        return cls(label(name), np.array(tidy, dtype=object), values.index)

    def place(self, i: int | np.integer[Any]) -> str:
        return f"row {self.rows[int(i)]}, column {self.name!r}"

    @cached_property
    def distinct(self) -> tuple[NDArray[np.intp], NDArray[Any]]:
        """Each cell's code, and the different cells in order of appearance."""
        return pd.factorize(self.cells, use_na_sentinel=False)

    @cached_property
    def sample(self) -> list[Any]:
        """Enough of the cells that are not missing to tell what kind of column this is."""
        codes, cells = self.distinct
        missing = [code for code, cell in enumerate(cells[:1000]) if is_missing(cell)]
        return list(self.cells[~np.isin(codes, missing)][:500])

    def labels(self, notes: list[str]) -> tuple[NDArray[np.intp], list[str]]:
        """Each cell's code, -1 for a blank, and the labels, merged across case and spacing."""
        codes, cells = self.distinct
        names = [label(cell) for cell in cells]
        merged, _ = pd.factorize(np.array([key(name) or None for name in names], dtype=object))
        first: dict[int, str] = {}
        for code, name in zip(merged.tolist(), names, strict=True):
            if code >= 0 and first.setdefault(code, name) != name:
                notes.append(
                    f"{name!r} and {first[code]!r} differ only in case or spacing: merged."
                )
        return merged[codes], list(first.values())


def _number_or_text(cell: Any) -> float | str:
    return float(cell) if not isinstance(cell, bool) and isinstance(cell, _REAL) else str(cell)


def numbers(columns: list[Column], decimal: str | None, semicolons: bool) -> list[Array]:
    """Read columns under one decimal mark, with NaN for what is missing."""
    cells = np.concatenate([column.cells for column in columns])
    ends = np.cumsum([len(column.cells) for column in columns])

    def quote(i: int | np.integer[Any]) -> str:
        k = int(np.searchsorted(ends, i, side="right"))
        j = i - ends[k] + len(columns[k].cells)
        return f"{columns[k].place(j)} holds {label(columns[k].cells[j])!r:.60}"

    if cells.dtype == object:
        cells[[is_missing(cell) for cell in cells]] = np.nan
        at = np.flatnonzero([isinstance(cell, str) for cell in cells])
        texts = [text if text.isascii() else text.translate(_TYPED) for text in cells[at]]
        fits = {
            m: np.array([bool(p.fullmatch(t)) for t in texts], bool) for m, p in _NUMBER.items()
        }
        valid = fits[decimal] if decimal else fits["."] | fits[","]
        if not valid.all():
            raise ValueError(
                f"{quote(at[valid.argmin()])}, which is not a number; put a plain number there, "
                "with any unit in the header, or NA to leave it out"
            )
        decimal, doubt = (decimal, None) if decimal else _decimal_mark(texts, fits, semicolons)
        if doubt is not None:
            raise ValueError(
                f"{quote(at[doubt])}, where it is not clear which mark is the decimal one; "
                'write all numbers one way, or give "." or "," as decimal='
            )
        plain = str.maketrans(decimal, ".", " '" + ("," if decimal == "." else "."))
        cells[at] = "\n".join(texts).translate(plain).split("\n") if texts else []
    values = cells.astype(float)
    if np.isinf(values).any():
        raise ValueError(f"{quote(np.isinf(values).argmax())}; put a finite number there, or NA")
    return np.split(values, ends[:-1])


def _decimal_mark(
    texts: list[str], fits: dict[str, NDArray[np.bool_]], semicolons: bool
) -> tuple[str, int | None]:
    """Return the mark that the cells point to, and the first cell that leaves it in doubt."""
    only = {".": fits["."] & ~fits[","], ",": fits[","] & ~fits["."]}
    mark, other = ",." if only[","].sum() > only["."].sum() else ".,"
    if only[other].any():
        return mark, int(only[other].argmax())
    # 1,234 counts as thousands only if another cell, such as 1,234.5, shows that use of the mark.
    grouped = np.array([other in text for text in texts], bool)
    if grouped.any() and not (grouped & only[mark]).any():
        return mark, int(grouped.argmax())
    # 1.234 is a decimal, unless no cell shows it and semicolons, or a bare 987, suggest thousands.
    if not only[mark].any() and (semicolons or any(re.fullmatch(r"-?\d{3}", t) for t in texts)):
        return mark, next((i for i, text in enumerate(texts) if mark in text), None)
    return mark, None
