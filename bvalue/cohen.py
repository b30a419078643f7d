"""Cohen's d, with the exact interval that comes from inverting the noncentral t."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from bvalue import estimate
from bvalue._checks import Array, Real, plain
from bvalue._numerics import solve
from bvalue._quadrature import integral
from bvalue._samples import sample
from bvalue.effect import Effect


@dataclass(frozen=True, repr=False)
class Standardised(Effect):
    """The result of `standardised`."""

    #: The difference in standard deviations, not corrected for its small-sample bias.
    value: Real
    df: Real
    #: The standard error of the difference in standard deviations, so that t = value/_unit.
    _unit: Real
    _title = "Cohen's d, not bias-corrected"

    def _p_above(self, null: Array) -> Real:
        return _nct_cdf(-self.value / self._unit, self.df, -null / self._unit)

    def _p_below(self, null: Array) -> Real:
        return _nct_cdf(self.value / self._unit, self.df, null / self._unit)

    def _limits(self, alpha: Real) -> tuple[Real, Real]:
        t = self.value / self._unit
        low, high = -_upper_limit(-t, self.df, alpha), _upper_limit(t, self.df, alpha)
        return low * self._unit, high * self._unit


def standardised(
    x: ArrayLike, y: ArrayLike, *, paired: bool = False, axis: int = 0, nan_policy: str = "raise"
) -> Standardised:
    """Estimate Cohen's d: mean(x) - mean(y), in pooled standard deviations.

    If `paired`, it is the mean of x - y in standard deviations of those differences. Margins
    are in the same unit. The interval is exact for normal data with equal variances. The value
    is not bias-corrected, so in small samples it overstates the true size on average. The other
    options are those of `two_sample`.

    Examples
    --------
    >>> d = bv.standardised([5, 7, 9, 6], [4, 5, 6, 7])
    >>> round(d.value, 3), round(bv.b_value(d), 3)
    (0.826, 2.019)
    """
    if paired:
        e = estimate.paired(x, y, axis=axis, nan_policy=nan_policy)
        return in_standard_deviations(e, e.df + 1)
    e = estimate.two_sample(x, y, axis=axis, nan_policy=nan_policy)
    n1 = (~np.isnan(sample("x", x, axis, nan_policy))).sum(axis=-1)
    return in_standard_deviations(e, n1, e.df + 2 - n1)


def in_standard_deviations(e: estimate.Estimate, n1: Real, n2: Real = np.inf) -> Standardised:
    """Cohen's d from a pooled t-test of two groups, or from a t-test of one."""
    unit = np.sqrt(1 / n1 + 1 / n2)
    return Standardised(value=plain(e.statistic * unit), df=e.df, _unit=plain(unit))


def _nct_cdf(t: Real, df: Real, noncentrality: Real) -> Array:
    return np.minimum(integral(df, t, noncentrality), 1)


def _upper_limit(t: Real, df: Real, alpha: Real) -> Array:
    """The noncentrality at which a statistic of t or less has probability alpha."""

    def excess(noncentrality: Array, t: Array, df: Array, alpha: Array) -> Array:
        return _nct_cdf(t, df, noncentrality) / alpha - 1

    # T <= t means Z + noncentrality <= tW. Extreme values of Z and W bracket the root.
    rare = alpha / 4
    reach = np.abs(t) * np.sqrt(special.chdtri(df, rare) / df) - special.ndtri(rare)
    return solve(excess, -reach, reach, t, df, alpha)
