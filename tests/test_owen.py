import math

import mpmath as mp
import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from bvalue import owen

FOUR = owen.o1, owen.o2, owen.o3, owen.o4
wide = st.floats(-100, 100) | st.floats(-3, 3)


def test_agrees_with_owenq():
    for r in oracle.r_table("r_owenq"):
        ours = [f(r["nu"], r["t1"], r["t2"], r["d1"], r["d2"]) for f in FOUR]
        ours += [f(r["nu"], r["t1"], r["d1"], r["r"]) for f in (owen.q1, owen.q2)]
        ours.append(owen.nct_cdf(r["t1"], r["nu"], r["d1"]))
        assert ours == approx(
            [r[k] for k in ["o1", "o2", "o3", "o4", "q1", "q2", "nct"]], abs=3e-10
        )


@pytest.mark.parametrize("nu", [1, 1.01, 1.5, 2.3, 4.9, 5.1, 23, 3680, 1e6])
def test_q_functions_agree_with_mpmath(nu):
    r = math.sqrt(nu) - 0.4
    split = r / mp.sqrt(nu)
    for t, delta in (100, 99), (-100, -9), (8.2, 8.3), (0, 1), (0.7, -1.5):
        below, above = oracle.owen_q(nu, t, delta, 0, split), oracle.owen_q(nu, t, delta, split)
        ours = owen.q1(nu, t, delta, r), owen.q2(nu, t, delta, r), owen.nct_cdf(t, nu, delta)
        assert ours == approx((below, above, below + above), abs=1e-12, rel=0)


@pytest.mark.parametrize(
    "arguments",
    [
        (1.2, 3, -3, 4, -2),
        (7, -1, 2, 0.5, 1),
        (7, 2, -1, -1, 0.5),
        (7, -1, 2, -1, 0.5),
        (30, 1, 1, 0.2, 1.4),
        (30, 0, 0, 1, -1),
        (3, 1.5, 1.5, 1, 1),
        (2e5, 100, 98, 99, 97.5),
    ],
)
def test_cumulative_functions_agree_with_mpmath_in_any_order(arguments):
    true = [oracle.owen_o(k, *arguments) for k in (1, 2, 3, 4)]
    assert [f(*arguments) for f in FOUR] == approx(true, abs=1e-12, rel=0)


@given(st.floats(1, 1e6) | st.floats(1, 6), wide, wide, wide, wide)
def test_the_quadrants_add_up(nu, t1, t2, delta1, delta2):
    p = [f(nu, t1, t2, delta1, delta2) for f in FOUR]
    assert min(p) >= 0 and max(p) <= 1
    assert sum(p) == approx(1, abs=1e-12)
    assert p[0] + p[1] == approx(owen.nct_cdf(t1, nu, delta1), abs=1e-12)


def test_limits_and_far_tails():
    assert 0 < owen.nct_cdf(-1.98, 98, 20) < 1e-90
    assert owen.nct_cdf([-math.inf, math.inf], 3, 1) == approx([0, 1])
    assert owen.nct_cdf(1, math.inf, 0.3) == approx(stats.norm.cdf(0.7), abs=1e-15)
    assert owen.nct_cdf(-40, 30, 0) == approx(float(oracle.t_cdf(-40, 30)), rel=1e-11, abs=0)
    assert (owen.q1(3, 1, 2, 0), owen.q2(3, 1, 2, math.inf)) == (0, 0)


def test_arrays_of_several_blocks():
    t = np.linspace(-5, 5, 3000)
    nu = np.array([[2.5], [40]])
    assert owen.nct_cdf(t, nu, 0) == approx(stats.t.cdf(t, nu), abs=1e-13)


@pytest.mark.parametrize("n", [2, 12, 5000])
def test_tolerance_factor_solves_owens_equation(n):
    t = owen.tolerance_factor(n, coverage=0.95, alpha=0.1) * math.sqrt(n)
    delta = math.sqrt(n) * stats.norm.ppf(0.975)
    assert oracle.owen_o(2, n - 1, t, -t, delta, -delta) == approx(0.9, abs=1e-11)


def test_tolerance_intervals_cover_as_promised():
    x = np.random.default_rng(5).normal(size=(8, 100_000))
    reach = owen.tolerance_factor(8) * x.std(axis=0, ddof=1) - abs(x.mean(axis=0))
    assert stats.binomtest(int((reach > stats.norm.ppf(0.95)).sum()), 100_000, 0.95).pvalue > 1e-3
