"""The B-value, the two one-sided tests, and the paper's two-stage procedure."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bvalue import _checks as check
from bvalue._checks import Bound, Real, plain
from bvalue._numerics import critical, tail
from bvalue._report import Report, Rows, percent, show, show_interval
from bvalue.distribution import CONDITIONS, null_quantile
from bvalue.estimate import Estimate

VERDICTS = {
    "inconclusive": "the interval is partly outside ±EEB, so nothing is concluded",
    "equivalence": "the interval lies within ±EEB",
    "significance": "the interval lies wholly beyond ±EEB",
}


def b_value(e: Estimate, *, alpha: ArrayLike = 0.05) -> Real:
    """Return the B-value: the data show equivalence at level alpha for every margin above it.

    It is the larger absolute end of the 1 - 2 alpha confidence interval.

    Examples
    --------
    >>> round(bv.b_value(bv.Estimate(-0.371, 0.3114, df=18)), 3)
    0.911
    """
    _must_be_estimate(e)
    return plain(np.abs(e.value) + e.se * critical(check.error_rate("alpha", alpha), e.df))


@dataclass(frozen=True, repr=False)
class Tost(Report):
    """The result of `tost`."""

    estimate: Estimate
    #: The margins, as (low, high).
    bound: tuple[Real, Real]
    alpha: Real
    #: The larger of the two one-sided p-values.
    pvalue: Real
    #: Whether the p-value is below alpha.
    equivalent: bool | NDArray[np.bool_]
    _title = "Two one-sided tests"

    def _rows(self) -> Rows:
        verdict = np.where(self.equivalent, "shown", "not shown")
        return [
            ("estimate", show(self.estimate.value)),
            _interval_row(self.estimate, 1 - 2 * self.alpha),
            ("margins", show_interval(*self.bound)),
            ("p-value", show(self.pvalue)),
            ("equivalence", show(verdict)),
        ]


def tost(e: Estimate, bound: Bound, *, alpha: ArrayLike = 0.05) -> Tost:
    """Test equivalence within margins chosen beforehand, by two one-sided tests.

    Parameters
    ----------
    e : Estimate
    bound : array_like or (low, high)
        A positive number stands for (-bound, bound), and a NumPy array for many such margins.
        One end of a pair may be infinite, which tests non-inferiority.
    alpha : array_like
        The level of the test.

    Examples
    --------
    >>> e = bv.Estimate(-0.371, 0.3114, df=18)
    >>> bv.tost(e, 1).equivalent, bv.tost(e, (-0.5, math.inf)).equivalent
    (True, False)
    """
    _must_be_estimate(e)
    (low, high), alpha = check.bounds(bound), check.error_rate("alpha", alpha)
    p = tail(np.minimum(e.value - low, high - e.value) / e.se, e.df)
    return Tost(e, (plain(low), plain(high)), plain(alpha), plain(p), plain(p < alpha))


@dataclass(frozen=True, repr=False)
class TwoStage(Report):
    """The result of `two_stage`."""

    estimate: Estimate
    alpha: Real
    beta: Real
    conditional: bool
    #: Whether the first stage rejected a difference of zero.
    rejected: bool | NDArray[np.bool_]
    b_value: Real
    eeb: Real
    #: The smallest beta that gives equivalence.
    min_beta: Real
    #: "equivalence", "significance" or "inconclusive".
    conclusion: str | NDArray[np.str_]
    _title = "Two-stage test"

    def _rows(self) -> Rows:
        e, conclusion = self.estimate, show(self.conclusion)
        kind = "conditional" if self.conditional else "marginal"
        if isinstance(self.conclusion, str):
            conclusion += f": {VERDICTS[self.conclusion]}"
            if self.conditional:
                kind = CONDITIONS["rejected" if self.rejected else "not_rejected"]
        return [
            ("estimate", f"{show(e.value)} (standard error {show(e.se)}, df {show(e.df)})"),
            _interval_row(e, 1 - self.alpha),
            ("p-value", show(e.pvalue)),
            _interval_row(e, 1 - 2 * self.alpha),
            ("B-value", show(self.b_value)),
            ("beta", f"{show(self.beta)} (equivalence needs {show(self.min_beta)} or more)"),
            ("EEB", f"{show(self.eeb)} ({kind})"),
            ("conclusion", conclusion),
        ]

    def _remarks(self) -> Iterator[str]:
        return cautions(self.rejected, self.conclusion)


def cautions(rejected: ArrayLike, conclusion: ArrayLike) -> Iterator[str]:
    """What a reader of these two-stage verdicts should be told."""
    if np.any(np.asarray(rejected) & (np.asarray(conclusion) == "equivalence")):
        yield (
            "Equivalence after a rejection says only that p is not far below alpha: "
            "judge the size of the difference by B."
        )
    yield "The EEB reflects the study's precision, not what difference matters."


def two_stage(
    e: Estimate, *, beta: ArrayLike = 0.8, alpha: ArrayLike = 0.05, conditional: bool = True
) -> TwoStage:
    """Test for a difference, then set the 1 - 2 alpha interval against the EEB (Figure 2).

    The conclusion is "equivalence" if the interval lies within ±EEB, "significance" if the
    first stage rejected and the interval lies wholly beyond, and "inconclusive" otherwise.

    Parameters
    ----------
    e : Estimate
    beta : array_like
        The chance of concluding equivalence when the true difference is zero. It does not
        bound the chance of concluding it wrongly: see `two_stage_rates`.
    alpha : array_like
        The level of the tests.
    conditional : bool
        Use the EEB given the outcome of the first stage. False uses the marginal EEB.

    Examples
    --------
    >>> result = bv.two_stage(bv.Estimate(-0.371, 0.3114, df=18))
    >>> result.conclusion, round(result.eeb, 3), round(result.min_beta, 2)
    ('equivalence', 0.918, 0.79)
    """
    _must_be_estimate(e)
    beta, alpha = check.proportion("beta", beta), check.error_rate("alpha", alpha)
    p, size, q = np.asarray(e.pvalue), np.abs(e.statistic), critical(alpha, e.df)
    rejected = p < alpha
    if conditional:
        limit = np.where(
            rejected,
            null_quantile(beta, e.df, alpha, "rejected"),
            null_quantile(beta, e.df, alpha, "not_rejected"),
        )
        min_beta = np.where(rejected, 1 - p / alpha, (1 - p) / (1 - alpha))
    else:
        limit, min_beta = null_quantile(beta, e.df, alpha, None), 1 - p
    # beta >= min_beta says the same as B <= EEB, and holds to the last bit at beta = min_beta.
    verdict = np.where(beta >= min_beta, 1, 2 * (rejected & (size - q > limit + q)))
    fields: tuple[ArrayLike, ...]
    fields = rejected, np.abs(e.value) + e.se * q, e.se * (q + limit), min_beta, _NAMES[verdict]
    if verdict.ndim:
        fields = tuple(np.broadcast_to(field, verdict.shape) for field in fields)
    return TwoStage(e, plain(alpha), plain(beta), conditional, *map(plain, fields))


_NAMES = np.array(list(VERDICTS))


def _must_be_estimate(e: object) -> None:
    if not isinstance(e, Estimate):
        raise ValueError(
            f"e must be an Estimate, such as two_sample(x, y) returns; got {type(e).__name__}"
        )


def _interval_row(e: Estimate, level: Real) -> tuple[str, str]:
    return f"{percent(level)} interval", show_interval(*e.interval(level))
