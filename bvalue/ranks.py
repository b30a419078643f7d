"""The Hodges-Lehmann shift, with the interval and the tests of Wilcoxon.

Wilcoxon's statistic for a shift m counts the pairwise differences (or, for paired data, the Walsh
averages) on one side of m. So the ends of the interval are two of those differences.
"""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from bvalue._checks import Array, Real
from bvalue._pairwise import Sums
from bvalue._samples import pairs, sample
from bvalue.effect import Effect

_MOST_WORK = 2_000_000  # additions that the exact null distribution may take


@dataclass(frozen=True, repr=False, eq=False)
class RankShift(Effect):
    """The result of `rank_shift`."""

    #: The median of the pairwise differences or, if paired, of the Walsh averages.
    value: float
    #: The observations: x and y, or the differences alone if paired.
    _samples: tuple[Array, ...]
    _sums: Sums
    _title = "Hodges–Lehmann shift"

    @property
    def pvalue(self) -> Real:
        """Wilcoxon's two-sided p-value against zero. With ties or zeros it is SciPy's."""
        if not self._tied:
            return super().pvalue
        from scipy import stats  # slow to load, and needed for ties alone

        if len(self._samples) == 2:
            return float(stats.mannwhitneyu(*self._samples, method="asymptotic").pvalue)
        return float(stats.wilcoxon(*self._samples, method="asymptotic", correction=True).pvalue)

    @property
    def _tied(self) -> bool:
        paired = len(self._samples) == 1
        ranked = np.append(abs(self._samples[0]), 0) if paired else np.concatenate(self._samples)
        return len(np.unique(ranked)) < len(ranked)

    def _p_above(self, null: Array) -> Real:
        def p(shift: float) -> float:
            return self._null_cdf(self._sums.count_up_to(shift))

        return np.vectorize(p, otypes=[float])(null)

    def _p_below(self, null: Array) -> Real:
        def p(shift: float) -> float:
            under = self._sums.count_up_to(math.nextafter(shift, -math.inf))
            return self._null_cdf(len(self._sums) - under)

        return np.vectorize(p, otypes=[float])(null)

    def _limits(self, alpha: Real) -> tuple[Real, Real]:
        return np.vectorize(self._order_statistics, otypes=[float, float])(alpha)

    def _order_statistics(self, alpha: float) -> tuple[float, float]:
        size, fuzz = len(self._sums), 1e-12  # the fuzz lets (1 - 0.9)/2 stand for 1/20
        if self._null_cdf(0) > alpha * (1 + fuzz):
            return -math.inf, math.inf
        depth = max(bisect_left(range(size), alpha * (1 - fuzz), key=self._null_cdf), 1)
        return self._sums.select(depth - 1), self._sums.select(size - depth)

    def _null_cdf(self, count: int) -> float:
        """The chance that at most this many of the sums lie on one side of the true shift."""
        sizes, total = sorted(map(len, self._samples)), len(self._sums)
        if sizes[0] * total <= _MOST_WORK:
            return float(_exact_cdf(*sizes)[count])
        variance = total * (sum(sizes) + 1 if len(sizes) == 2 else 2 * sizes[0] + 1) / 12
        return float(special.ndtr((count + 0.5 - total / 2) / math.sqrt(variance)))


def rank_shift(
    x: ArrayLike, y: ArrayLike, *, paired: bool = False, nan_policy: str = "raise"
) -> RankShift:
    """Estimate how far the distribution of x is shifted above that of y, by ranks.

    The data need not be normal, but the two distributions must have the same shape or, if
    `paired`, the differences must be symmetric. x and y are one-dimensional.

    The null distribution is exact up to 125 a group or 158 pairs, and normal with a continuity
    correction beyond. Without ties, the results are those of R's exact ``wilcox.test``.

    Ties and zeros stay in the estimate and the interval, which includes its ends; a difference
    that equals a margin counts against equivalence. This errs on the side of caution. Only
    `pvalue`, the test of no shift, uses midranks, drops zeros and corrects the variance, as R's
    normal approximation does.

    Examples
    --------
    >>> shift = bv.rank_shift([12, 15, 11, 19, 14.5], [10, 13, 9, 8, 12.5])
    >>> shift.value, shift.interval(0.9)
    (3.0, (1.0, 6.5))
    """
    if np.ndim(x) != 1 or np.ndim(y) != 1:
        raise ValueError(f"x and y must be one-dimensional; got {np.shape(x)} and {np.shape(y)}")
    if paired:
        samples = [np.subtract(*pairs(x, y, 0, nan_policy))]
    else:
        samples = [sample("x", x, 0, nan_policy), sample("y", y, 0, nan_policy)]
    samples = [values[~np.isnan(values)] for values in samples]
    if (fewest := min(map(len, samples))) < 2:
        raise ValueError(f"the number of observations must be at least 2; got {fewest}")
    if all(np.ptp(values) == 0 for values in samples):
        subject = "the differences x - y are" if paired else "x and y are both"
        raise ValueError(f"{subject} constant; the data must vary")
    sums = Sums.walsh_averages(*samples) if paired else Sums.differences(*samples)
    median = (sums.select((len(sums) - 1) // 2) + sums.select(len(sums) // 2)) / 2
    return RankShift(value=median, _samples=tuple(samples), _sums=sums)


@lru_cache(maxsize=16)
def _exact_cdf(m: int, n: int | None = None) -> Array:
    """The null distribution of the signed-rank statistic of m pairs, or of U for m against n.

    The number of ways to get each value is a coefficient of the product, over i from 1 to m, of
    1 + z^i or of (1 - z^(n + i))/(1 - z^i). Python's integers keep them exact.
    """
    ways = np.zeros((m * (m + 1) // 2 if n is None else m * n) + 1, dtype=object)
    ways[0] = 1
    for i in range(1, m + 1):
        if n is None:
            ways[i:] = ways[i:] + ways[:-i]
            continue
        ways[n + i :] = ways[n + i :] - ways[: -(n + i)]
        for start in range(i):
            ways[start::i] = ways[start::i].cumsum()
    return (ways.cumsum() / ways.sum()).astype(float)
