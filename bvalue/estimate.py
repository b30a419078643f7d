"""An estimate with its standard error, and the ways to get one from means."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bvalue import _checks as check
from bvalue._checks import Array, Real, plain
from bvalue._numerics import critical, tail
from bvalue._report import Report, Rows, show, show_interval


@dataclass(frozen=True, init=False, repr=False)
class Estimate(Report):
    """An estimate whose error, divided by its standard error, follows Student's t.

    Parameters
    ----------
    value : array_like
        The estimate, on a scale where zero means no difference.
    se : array_like
        Its standard error, the paper's S.
    df : array_like
        Degrees of freedom, at least 1. The default, infinity, gives the z-test.

    Examples
    --------
    >>> bv.Estimate(0.494, 0.2315, df=18)
    Estimate
      value               0.494
      standard error      0.2315
      degrees of freedom  18
      95% interval        [0.007637, 0.9804]
      p-value             0.04686
    """

    value: Real
    se: Real
    df: Real
    _title = "Estimate"

    def __init__(self, value: ArrayLike, se: ArrayLike, df: ArrayLike = math.inf) -> None:
        fields = {
            "value": check.finite("value", value),
            "se": check.positive("se", se),
            "df": check.degrees("df", df),
        }
        check.same_shape(**fields)
        for name, array in fields.items():
            own = array.copy()
            own.flags.writeable = False
            object.__setattr__(self, name, plain(own))

    @property
    def statistic(self) -> Real:
        """The t (or z) statistic against zero."""
        return self.value / self.se

    @property
    def pvalue(self) -> Real:
        """The two-sided p-value against zero."""
        return plain(2 * tail(np.abs(self.statistic), self.df))

    def interval(self, level: ArrayLike = 0.95) -> tuple[Real, Real]:
        """Return the two-sided confidence interval as (low, high)."""
        reach = self.se * critical((1 - check.proportion("level", level)) / 2, self.df)
        return plain(self.value - reach), plain(self.value + reach)

    def _rows(self) -> Rows:
        return [
            ("value", show(self.value)),
            ("standard error", show(self.se)),
            ("degrees of freedom", show(self.df)),
            ("95% interval", show_interval(*self.interval())),
            ("p-value", show(self.pvalue)),
        ]


def two_sample(
    x: ArrayLike, y: ArrayLike, *, equal_var: bool = True, axis: int = 0, nan_policy: str = "raise"
) -> Estimate:
    """Estimate mean(x) - mean(y) from two independent samples.

    Parameters
    ----------
    x, y : array_like
        The observations, along `axis`. Other axes broadcast.
    equal_var : bool
        Pool the variances, as the paper does. False gives Welch's test.
    axis : int
        The axis that holds the observations.
    nan_policy : {"raise", "omit"}
        Refuse NaN, or leave it out.

    Examples
    --------
    >>> e = bv.two_sample([5, 7, 9], [4, 5, 6])
    >>> e.value, round(e.se, 3), e.df
    (2.0, 1.291, 4.0)
    """
    a = _summarise("x", _sample("x", x, axis, nan_policy), nan_policy)
    b = _summarise("y", _sample("y", y, axis, nan_policy), nan_policy)
    check.same_shape(**{"the means of x": a.mean, "the means of y": b.mean})
    _must_vary("x and y are both", a.variance + b.variance > 0)
    value = (a.origin - b.origin) + (a.mean - b.mean)
    return _difference(value, a.variance, a.n, b.variance, b.n, equal_var)


def paired(x: ArrayLike, y: ArrayLike, *, axis: int = 0, nan_policy: str = "raise") -> Estimate:
    """Estimate the mean of x - y from observations paired by position.

    The options are those of `two_sample`; ``nan_policy="omit"`` drops whole pairs.

    Examples
    --------
    >>> bv.paired([5, 7, 9], [4, 5, 6]).df
    2.0
    """
    x, y = _sample("x", x, axis, nan_policy), _sample("y", y, axis, nan_policy)
    if x.shape[-1] != y.shape[-1]:
        raise ValueError(
            f"paired samples need equal lengths, but x has {x.shape[-1]} observations and y has "
            f"{y.shape[-1]}; for independent groups use two_sample"
        )
    check.same_shape(x=x, y=y)
    d = _summarise("x - y", x - y, nan_policy)
    # Adding a constant to y leaves differences that vary by rounding error alone.
    rounding = np.spacing(np.nanmax(np.maximum(abs(x), abs(y)), axis=-1))
    _must_vary("the differences x - y are", np.sqrt(d.variance) > 2 * rounding)
    return Estimate(d.origin + d.mean, np.sqrt(d.variance / d.n), d.n - 1)


def one_sample(
    x: ArrayLike, popmean: ArrayLike = 0, *, axis: int = 0, nan_policy: str = "raise"
) -> Estimate:
    """Estimate mean(x) - popmean. The options are those of `two_sample`.

    Examples
    --------
    >>> bv.one_sample([5, 7, 9], 6).value
    1.0
    """
    a = _summarise("x", _sample("x", x, axis, nan_policy), nan_policy)
    _must_vary("x is", a.variance > 0)
    value = (a.origin - check.finite("popmean", popmean)) + a.mean
    return Estimate(value, np.sqrt(a.variance / a.n), a.n - 1)


def from_stats(
    mean1: ArrayLike,
    sd1: ArrayLike,
    n1: ArrayLike,
    mean2: ArrayLike,
    sd2: ArrayLike,
    n2: ArrayLike,
    *,
    equal_var: bool = True,
) -> Estimate:
    """Estimate mean1 - mean2 from each group's mean, standard deviation and size.

    Examples
    --------
    >>> round(bv.from_stats(7, 2, 3, 5, 1, 3).se, 3)
    1.291
    """
    value = check.finite("mean1", mean1) - check.finite("mean2", mean2)
    sd1, sd2 = check.nonnegative("sd1", sd1), check.nonnegative("sd2", sd2)
    check.require("sd1 or sd2", sd1, sd1 + sd2 > 0, "positive")
    n1, n2 = check.count("n1", n1), check.count("n2", n2)
    return _difference(value, sd1**2, n1, sd2**2, n2, equal_var)


def from_interval(
    low: ArrayLike, high: ArrayLike, *, level: ArrayLike = 0.95, df: ArrayLike = math.inf
) -> Estimate:
    """Recover an estimate from a symmetric confidence interval at the given level.

    For a ratio, pass the logarithms of the two ends.

    Examples
    --------
    >>> e = bv.from_interval(0.008, 0.980, df=18)
    >>> round(e.value, 3), round(e.se, 3)
    (0.494, 0.231)
    """
    low, high = check.finite("low", low), check.finite("high", high)
    check.require("low", low, low < high, "below high")
    c = critical((1 - check.proportion("level", level)) / 2, check.degrees("df", df))
    return Estimate((low + high) / 2, (high - low) / (2 * c), df)


class _Summary(NamedTuple):
    """A sample measured from one of its own values, so that a large offset costs no digits."""

    origin: Array
    mean: Array
    variance: Array
    n: Real


def _sample(name: str, values: ArrayLike, axis: int, nan_policy: str) -> Array:
    """Validate observations and move them to the last axis."""
    check.choice("nan_policy", nan_policy, ("raise", "omit"))
    x = np.atleast_1d(check.floats(name, values))
    if not np.isfinite(x).all():
        check.require(name, x, ~np.isinf(x), "finite")
        if nan_policy == "raise":
            hint = '; pass nan_policy="omit" to drop missing values'
            check.require(name, x, ~np.isnan(x), "free of NaN", hint)
    return x if axis in (-1, x.ndim - 1) else np.moveaxis(x, axis, -1)


def _summarise(name: str, x: Array, nan_policy: str) -> _Summary:
    omit = nan_policy == "omit"
    n = (~np.isnan(x)).sum(axis=-1) if omit else x.shape[-1]
    check.require(f"the number of observations in {name}", n, n >= 2, "at least 2")
    origin = np.nanmax(x, axis=-1) if omit else x[..., 0]
    total = np.nansum if omit else np.add.reduce
    deviations = x - origin[..., None]
    mean = total(deviations, axis=-1) / n
    deviations -= mean[..., None]
    deviations *= deviations
    return _Summary(origin, mean, total(deviations, axis=-1) / (n - 1), n)


def _must_vary(subject: str, varies: ArrayLike) -> None:
    varies = np.asarray(varies)
    if not varies.all():
        place = f" at index {np.argwhere(~varies)[0].tolist()}" if varies.ndim else ""
        raise ValueError(
            f"{subject} constant{place}, so the standard error is zero; the data must vary"
        )


def _difference(value: Real, v1: Real, n1: Real, v2: Real, n2: Real, equal_var: bool) -> Estimate:
    if equal_var:
        df = n1 + n2 - 2
        pooled = ((n1 - 1) * v1 + (n2 - 1) * v2) / df
        return Estimate(value, np.sqrt(pooled * (1 / n1 + 1 / n2)), df)
    variance = v1 / n1 + v2 / n2
    share = v1 / n1 / variance
    df = 1 / (share**2 / (n1 - 1) + (1 - share) ** 2 / (n2 - 1))
    return Estimate(value, np.sqrt(variance), df)
