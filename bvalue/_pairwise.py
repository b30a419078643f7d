"""Counting and selecting among all the pairwise sums of two samples, without building them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bvalue._checks import Array

_FEW = 50_000  # this many sums are quicker to build than to search


@dataclass(frozen=True, eq=False)
class Sums:
    """The table whose row i holds rows[i] + columns[j], for j from first[i] on. Columns rise."""

    rows: Array
    columns: Array
    first: NDArray[np.intp]

    @classmethod
    def differences(cls, x: Array, y: Array) -> "Sums":
        """Every x[i] - y[j]."""
        return cls(x, np.sort(-y), np.zeros(len(x), np.intp))

    @classmethod
    def walsh_averages(cls, d: Array) -> "Sums":
        """Every (d[i] + d[j])/2 with i <= j."""
        halves = np.sort(d) / 2
        return cls(halves, halves, np.arange(len(d)))

    def __len__(self) -> int:
        return int((len(self.columns) - self.first).sum())

    def count_up_to(self, value: float) -> int:
        """How many sums are at most value."""
        return int((self._ends(value) - self.first).sum())

    def select(self, k: int) -> float:
        """The sum at position k, from 0, if they were all sorted."""
        low, high = self.first, np.full(len(self.rows), len(self.columns))
        while (high - low).sum() > _FEW:  # in each row, the candidates are columns low to high
            pivot = self._middle(low, high)
            under, through = self._ends(np.nextafter(pivot, -np.inf)), self._ends(pivot)
            if k < (under - self.first).sum():
                high = under
            elif k < (through - self.first).sum():
                return pivot
            else:
                low = through
        sizes = high - low
        row = np.repeat(np.arange(len(sizes)), sizes)
        column = np.arange(sizes.sum()) + (high - sizes.cumsum())[row]
        k -= int((low - self.first).sum())
        return float(np.partition(self.rows[row] + self.columns[column], k)[k])

    def _ends(self, value: float) -> NDArray[np.intp]:
        """In each row, the first column whose sum is above value: a binary search of them all."""
        width = len(self.columns)
        low, high = self.first, np.full(len(self.rows), width)
        for _ in range(width.bit_length()):
            middle = (low + high) // 2
            above = self.rows + self.columns[np.minimum(middle, width - 1)] > value
            low = np.where(above, low, np.minimum(middle + 1, high))
            high = np.where(above, middle, high)
        return low

    def _middle(self, low: NDArray[np.intp], high: NDArray[np.intp]) -> float:
        """The weighted median of the rows' medians: a quarter of the candidates lie either side."""
        live = low < high
        medians = self.rows[live] + self.columns[(low + high)[live] // 2]
        return float(np.quantile(medians, 0.5, weights=(high - low)[live], method="inverted_cdf"))
