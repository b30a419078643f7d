"""Before the experiment: exact power, sample size, and the two-stage procedure's error rates."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bvalue import _checks as check
from bvalue import owen
from bvalue._checks import Array, Bound, Real, plain
from bvalue._numerics import critical
from bvalue._quadrature import HUGE
from bvalue._report import Report, Rows, show
from bvalue.distribution import null_quantile

_DESIGNS = "two_sample", "crossover", "paired", "one_sample"
_MOST = 2**40  # the sample size at which the search gives up


def tost_power(
    bound: Bound,
    sd: ArrayLike,
    n: ArrayLike,
    *,
    n2: ArrayLike | None = None,
    delta: ArrayLike = 0,
    alpha: ArrayLike = 0.05,
    design: str = "two_sample",
) -> Real:
    """Return the exact probability that `tost` shows equivalence, for normal data.

    ==============  ==============  ========================
    design          n counts        sd is
    ==============  ==============  ========================
    "two_sample"    each group      within groups
    "crossover"     each sequence   within subjects (2 by 2)
    "paired"        pairs           of the differences
    "one_sample"    observations    of the observations
    ==============  ==============  ========================

    Parameters
    ----------
    bound : array_like or (low, high)
        The margins, as for `tost`.
    sd, n : array_like
        The true standard deviation and the sample size, as in the table.
    n2 : array_like, optional
        The size of the second group or sequence, if it is not n.
    delta : array_like
        The true difference.
    alpha : array_like
        The level of the test.
    design : str
        One of the four above.

    Examples
    --------
    >>> round(bv.tost_power(1, sd=1, n=20, delta=0.25), 4)
    0.7404
    """
    (low, high), delta = check.bounds(bound), check.finite("delta", delta)
    se, df = _precision(sd, n, n2, design)
    q = critical(check.error_rate("alpha", alpha), df)
    return owen.o4(df, q, -q, *(np.clip((delta - end) / se, -HUGE, HUGE) for end in (low, high)))


def tost_sample_size(
    bound: Bound,
    sd: ArrayLike,
    *,
    power: ArrayLike = 0.8,
    delta: ArrayLike = 0,
    alpha: ArrayLike = 0.05,
    design: str = "two_sample",
) -> int | NDArray[np.int64]:
    """Return the smallest n at which `tost_power` reaches `power`, with equal groups.

    Like the n of `tost_power`, it counts each group or sequence, not the whole study.

    Examples
    --------
    >>> bv.tost_sample_size(0.5, sd=1)
    70
    """
    (low, high), delta = check.bounds(bound), check.finite("delta", delta)
    power = check.proportion("power", power)
    hint = ": elsewhere no sample size takes the power above alpha"
    check.require("delta", delta, (low < delta) & (delta < high), "inside the bounds", hint)

    def reaches(n: ArrayLike) -> NDArray[np.bool_]:
        return tost_power((low, high), sd, n, delta=delta, alpha=alpha, design=design) >= power

    # Power can dip after n = 2, but then only rises: so try 2 first, then double, then bisect.
    enough = np.array(2)
    while not np.all(reached := reaches(enough)):
        wanted = f"within reach of a sample size below {_MOST:.0e}"
        check.require("power", power, reached | (enough < _MOST), wanted, "; widen the bounds")
        enough = np.where(reached, enough, 2 * enough)
    enough = np.broadcast_to(enough, np.shape(reached))
    short = enough // 2
    while np.any(enough - short > 1):
        middle = (short + enough + 1) // 2
        reached = reaches(middle)
        short, enough = np.where(reached, short, middle), np.where(reached, middle, enough)
    return plain(enough)


@dataclass(frozen=True, repr=False)
class TwoStageRates(Report):
    """The result of `two_stage_rates`: three probabilities that add up to 1."""

    equivalence: Real
    significance: Real
    inconclusive: Real
    _title = "Probability of each conclusion"

    def _rows(self) -> Rows:
        return [(name, show(value)) for name, value in vars(self).items()]


def two_stage_rates(
    sd: ArrayLike,
    n: ArrayLike,
    *,
    n2: ArrayLike | None = None,
    delta: ArrayLike = 0,
    beta: ArrayLike = 0.8,
    alpha: ArrayLike = 0.05,
    design: str = "two_sample",
) -> TwoStageRates:
    """Return the exact probability of each conclusion of the conditional `two_stage` test.

    The arguments are those of `tost_power` and `two_stage`.

    Examples
    --------
    >>> bv.two_stage_rates(sd=1, n=10, delta=1)
    Probability of each conclusion
      equivalence   0.4224
      significance  0.002149
      inconclusive  0.5755
    """
    se, df = _precision(sd, n, n2, design)
    beta, alpha = check.proportion("beta", beta), check.error_rate("alpha", alpha)
    d = check.finite("delta", delta) / se

    def within(t: Array) -> Real:
        return owen.o2(df, t, -t, d, d)

    first, second = (null_quantile(beta, df, alpha, c) for c in ("not_rejected", "rejected"))
    far = second + 2 * critical(alpha, df)
    equivalence = np.clip(within(first) + within(second) - within(critical(alpha / 2, df)), 0, 1)
    significance = np.minimum(owen.nct_cdf(-far, df, d) + owen.nct_cdf(-far, df, -d), 1)
    inconclusive = np.maximum(1 - equivalence - significance, 0)
    return TwoStageRates(plain(equivalence), plain(significance), plain(inconclusive))


def _precision(
    sd: ArrayLike, n: ArrayLike, n2: ArrayLike | None, design: str
) -> tuple[Array, Array]:
    """The true standard error and the degrees of freedom of a design."""
    check.choice("design", design, _DESIGNS)
    sd, n = check.positive("sd", sd), check.count("n", n)
    if design in ("paired", "one_sample"):
        if n2 is not None:
            raise ValueError(f"design={design!r} has one sample size, n; leave out n2={n2!r}")
        return sd / np.sqrt(n), n - 1
    n2 = n if n2 is None else check.count("n2", n2)
    periods = 2 if design == "crossover" else 1
    return sd * np.sqrt((1 / n + 1 / n2) / periods), n + n2 - 2
