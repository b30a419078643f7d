"""Equation numbers are those of Maghsoodloo and Huang (2010), written out here with scipy.stats."""

import numpy as np
import pytest
from numpy import sqrt
from pytest import approx
from scipy import stats

import bvalue as bv
from bvalue import overlap

ALPHAS = pytest.mark.parametrize("a", [0.05, 0.01])
SAMPLES = pytest.mark.parametrize("sx, nx, sy, ny", [(0.88, 11, 0.54, 7), (1, 3, 1.7, 25)])
BALANCED = pytest.mark.parametrize("f0, n", [(1, 2), (0.25, 10), (3, 40)])
RUNS = 200_000
f_sf, f_isf, phi = stats.f.sf, stats.f.isf, stats.norm.cdf


def t(a, v):
    return stats.t.isf(a / 2, v)


def nct_within(limit, v, xi):
    return stats.nct.cdf(limit, v, xi) - stats.nct.cdf(-limit, v, xi)


def ratio(a, b):
    return (a - b) / (a + b)


@ALPHAS
@SAMPLES
def test_known_variances(sx, nx, sy, ny, a):
    rule = overlap.means(sx, nx, sy, ny, method="known", alpha=a)
    z, k, sey = stats.norm.isf(a / 2), sx / sqrt(nx) / (sy / sqrt(ny)), sy / sqrt(ny)
    root = sqrt(1 + k**2)
    limit, d = z * (1 + k) / root, 0.6 / (sey * root)
    assert rule.type1_error == approx(2 * phi(-limit))  # 1a
    assert rule.overlap(-0.6) == approx(ratio(z * sey * (1 + k), 0.6))  # 3c
    assert rule.max_overlap == approx(ratio(1 + k, root))  # 3d
    assert rule.matching_level == approx(1 - 2 * phi(-z * root / (1 + k)))  # 4
    assert rule.type2_error(0.6) == approx(phi(limit - d) - phi(-limit - d))  # 5a
    assert 1 - rule.type2_error(0.6) == approx(phi(d - limit) + phi(-limit - d))  # 5b
    assert rule.standard_type2_error(0.6) == approx(phi(z - d) - phi(-z - d))


@ALPHAS
@pytest.mark.parametrize("side, effect", [("greater", 0.7), ("less", -0.7)])
def test_one_sided(a, side, effect):
    rule = overlap.means(2, 30, 2, 30, method="known", alpha=a, alternative=side)
    z, d = stats.norm.isf(a / 2), 0.7 * sqrt(30 / 2) / 2
    assert 2 * rule.type1_error == approx(2 * phi(-z * sqrt(2)))  # 1b
    assert rule.standard_type2_error(effect) == approx(phi(stats.norm.isf(a) - d))
    assert rule.type2_error(effect) == approx(phi(z * sqrt(2) - d))
    assert stats.norm.isf((1 - rule.matching_level) / 2) * sqrt(2) == approx(stats.norm.isf(a))


@ALPHAS
@SAMPLES
def test_pooled(sx, nx, sy, ny, a):
    rule = overlap.means(sx, nx, sy, ny, alpha=a)
    vx, vy, v, f0, rn = nx - 1, ny - 1, nx + ny - 2, (sx / sy) ** 2, ny / nx
    k, sp, g = sqrt(rn * f0), sqrt((vx * sx**2 + vy * sy**2) / v), 1 - rule.matching_level
    both, test = k * t(a, vx) + t(a, vy), t(a, v) * sqrt((1 + rn) * (vx * f0 + vy) / v)
    halves, xi = both * sy / sqrt(ny), 0.8 * sqrt(nx * ny / (nx + ny))
    assert rule.type1_error == approx(f_sf(v * both**2 / ((vy + f0 * vx) * (1 + rn)), 1, v))  # 11a
    assert rule.overlap(0.5) == approx(ratio(halves, 0.5))  # 16a
    assert rule.max_overlap == approx(ratio(both, test))  # 16c
    assert t(g, vy) + k * t(g, vx) == approx(test)  # 17a
    assert rule.standard_type2_error(0.8 * sp) == approx(nct_within(t(a, v), v, xi))  # 22a
    limit = halves / (sp * sqrt(1 / nx + 1 / ny))
    assert rule.type2_error(0.8 * sp) == approx(nct_within(limit, v, xi))  # 23a


@ALPHAS
@SAMPLES
def test_welch(sx, nx, sy, ny, a):
    rule = overlap.means(sx, nx, sy, ny, method="welch", alpha=a)
    vx, vy, k, g = nx - 1, ny - 1, sx * sqrt(ny) / (sy * sqrt(nx)), 1 - rule.matching_level
    v, se = vy * vx * (k**2 + 1) ** 2 / (vy * k**4 + vx), sqrt(sx**2 / nx + sy**2 / ny)  # 12
    both, test, cdf = k * t(a, vx) + t(a, vy), t(a, v) * sqrt(1 + k**2), stats.t(v).cdf
    halves = both * sy / sqrt(ny)
    assert rule.type1_error == approx(f_sf(both**2 / (1 + k**2), 1, v))  # 14a
    assert rule.overlap(0.5) == approx(ratio(halves, 0.5))  # 18a
    assert rule.max_overlap == approx(ratio(both, test))  # 18b
    assert t(g, vy) + k * t(g, vx) == approx(test)  # 19a
    standard = cdf(t(a, v) - 0.4 / se) - cdf(-t(a, v) - 0.4 / se)
    assert rule.standard_type2_error(0.4) == approx(standard)  # 25
    assert rule.type2_error(0.4) == approx(
        cdf((halves - 0.4) / se) - cdf((-halves - 0.4) / se)
    )  # 26


@ALPHAS
@BALANCED
def test_balanced_designs(f0, n, a):
    pooled, welch = (
        overlap.means(sqrt(f0), n, 1, n, method=m, alpha=a) for m in ("pooled", "welch")
    )
    gain, v = (1 + sqrt(f0)) ** 2 / (1 + f0), (n - 1) * (1 + f0) ** 2 / (1 + f0**2)
    for rule, df in (pooled, 2 * n - 2), (welch, v):
        assert rule.type1_error == approx(f_sf(f_isf(a, 1, n - 1) * gain, 1, df))  # 11b, 14b
        assert rule.max_overlap == approx(ratio(t(a, n - 1) * sqrt(gain), t(a, df)))  # 16d, 18c
        matched = f_isf(1 - rule.matching_level, 1, n - 1)
        assert matched == approx(f_isf(a, 1, df) / gain)  # 17b, and 19b with a division
    assert matched != approx(f_isf(a, 1, v) * (1 + f0) * (1 + sqrt(f0)) ** 2)  # 19b as printed
    effect, xi, df = 0.5 * sqrt((1 + f0) / 2), 0.5 * sqrt(n / 2), 2 * n - 2
    assert pooled.standard_type2_error(effect) == approx(nct_within(t(a, df), df, xi))  # 22b
    assert pooled.type2_error(effect) == approx(nct_within(t(a, n - 1) * sqrt(gain), df, xi))  # 23b


@ALPHAS
@BALANCED
@pytest.mark.parametrize("r", [-1, 0, 0.6])
def test_paired(f0, n, r, a):
    rule = overlap.means(sqrt(f0), n, 1, n, method="paired", r=r, alpha=a)
    both, sd, c = 1 + sqrt(f0), sqrt(1 + f0 - 2 * r * sqrt(f0)), t(a, n - 1)
    assert rule.type1_error == approx(f_sf(f_isf(a, 1, n - 1) * (both / sd) ** 2, 1, n - 1))  # 15
    assert rule.overlap(0.3) == approx(ratio(c * both / sqrt(n), 0.3))  # 20a
    assert rule.max_overlap == approx(ratio(both, sd))  # 20c
    assert t(1 - rule.matching_level, n - 1) == approx(c * sd / both)  # 21
    xi = 0.3 * sqrt(n)
    assert rule.standard_type2_error(0.3 * sd) == approx(nct_within(c, n - 1, xi))  # 27
    assert rule.type2_error(0.3 * sd) == approx(nct_within(c * both / sd, n - 1, xi))  # 28


@ALPHAS
@pytest.mark.parametrize("nx, ny", [(21, 11), (4, 30), (2, 2), (20, 20)])
def test_variances(nx, ny, a):
    rule, vx, vy, chi = overlap.variances(nx, ny, alpha=a), nx - 1, ny - 1, stats.chi2.isf

    def c(p, vx=vx, vy=vy):
        return chi(p, vx) / chi(1 - p, vy)

    cdf, f = stats.f(vx, vy).cdf, f_isf(a / 2, vx, vy)
    low, high = vy / vx * c(1 - a / 2), vy / vx * c(a / 2)
    assert rule.type1_error == approx(cdf(low) + 1 - cdf(high))  # 6
    top = vy * c(a / 2) * chi(a / 2, vy) - vx * f * chi(a / 2, vy)
    bottom = vx * c(a / 2, vx, vx) * f * chi(a / 2, vy) - vy * chi(a / 2, vx)
    assert (rule.max_overlap, rule.overlap(sqrt(f))) == approx((top / bottom,) * 2)  # 7a
    assert c((1 - rule.matching_level) / 2) == approx(vx * f / vy)  # 8a, 8b
    if nx == ny:
        assert rule.max_overlap == approx((c(a / 2) - f) / (c(a / 2) * f - 1))  # 7b
    for lam in 0.6, 1.6:
        standard = cdf(f / lam**2) - cdf(f_isf(1 - a / 2, vx, vy) / lam**2)
        assert rule.standard_type2_error(lam) == approx(standard)  # 9a
        assert rule.type2_error(lam) == approx(cdf(high / lam**2) - cdf(low / lam**2))  # 9b
    ux, uy = np.array([nx, ny]) / rule.relative_efficiency(1.6) - 1
    assert stats.f.cdf(uy / ux * c(a / 2, ux, uy) / 1.6**2, ux, uy) == approx(cdf(f / 1.6**2))  # 10
    mirror = overlap.variances(ny, nx, alpha=a)
    assert mirror.relative_efficiency(1 / 1.6) == approx(rule.relative_efficiency(1.6))
    assert mirror.overlap(1 / 3) == approx(rule.overlap(3))


def test_pooling_a_large_noisy_group_with_a_small_steady_one_can_reverse_the_rule():
    assert overlap.means(1, 10**5, 0.001, 30).matching_level == 1
    rule = overlap.means(1, 200, 0.05, 5)
    assert rule.type1_error > 0.05 and rule.max_overlap < 0 and rule.matching_level > 0.95


def plausible(happened, chance):
    return stats.binomtest(int(happened.sum()), happened.size, chance).pvalue > 1e-3


@pytest.mark.parametrize("effect", [0, 1.5])
def test_known_variances_against_raw_data(effect):
    rng, rule = np.random.default_rng(7), overlap.means(2, 5, 1, 8, method="known")
    gap = abs(rng.normal(effect, 2, (5, RUNS)).mean(0) - rng.normal(0, 1, (8, RUNS)).mean(0))
    apart = gap > stats.norm.isf(0.025) * (2 / sqrt(5) + 1 / sqrt(8))
    assert plausible(~apart, rule.type2_error(effect) if effect else 1 - rule.type1_error)


@pytest.mark.parametrize("effect", [1, 2.5])
def test_variances_against_raw_data(effect):
    rng, rule = np.random.default_rng(8), overlap.variances(6, 12)

    def interval(sd, n):
        squares = rng.normal(0, sd, (n, RUNS)).var(axis=0) * n
        return squares / stats.chi2.isf(0.025, n - 1), squares / stats.chi2.ppf(0.025, n - 1)

    (low1, high1), (low2, high2) = interval(effect, 6), interval(1, 12)
    apart = (low1 > high2) | (low2 > high1)
    assert plausible(apart, rule.type1_error if effect == 1 else 1 - rule.type2_error(effect))


@pytest.mark.parametrize("method", ["pooled", "welch", "paired"])
def test_unknown_variances_against_raw_data(method):
    """Each sample's own rule must reproduce its t-test, and on average its error rate."""
    x, y = np.random.default_rng(9).normal(size=(2, 12, 30_000))
    r = None
    if method == "paired":
        r = (stats.zscore(x) * stats.zscore(y)).mean(axis=0)
    rule = overlap.means(x.std(0, ddof=1), 12, y.std(0, ddof=1), 12, method=method, r=r)
    test = (
        stats.ttest_rel(x, y)
        if r is not None
        else stats.ttest_ind(x, y, equal_var=method != "welch")
    )

    def apart(level):
        (low1, high1), (low2, high2) = (bv.one_sample(z).interval(level) for z in (x, y))
        return (low1 > high2) | (low2 > high1)

    observed, rejected = rule.overlap(x.mean(0) - y.mean(0)), test.pvalue < 0.05
    assert ((observed < 0) == apart(0.95)).all()
    assert ((observed < rule.max_overlap) == rejected).all()
    assert (apart(rule.matching_level) == rejected).all()
    if method == "pooled":  # only here is the t statistic independent of what is held fixed
        assert plausible(apart(0.95), rule.type1_error.mean())
