"""Each step of chapter 13's proof, set against the geometry of the circle and the wedge."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import bvalue as bv


def f(mu, u, df):
    """The density of step 1, for u between -1 and 1."""
    return (1 - u**2) ** (df - 1) / (1 + u**2 - 2 * mu * u) ** df


def mass(mu, end, df):
    return integrate.quad(lambda u: f(mu, u, df), 0, min(end, 1), epsabs=0, epsrel=1e-9)[0]


@dataclass
class Study:
    """A study at (x, y), the difference under test, and the quantities that the proof names."""

    x: float
    y: float
    df: float
    alpha: float
    tested: float

    def __post_init__(self):
        self.k = stats.t.isf(self.alpha / 2, self.df) / np.sqrt(self.df)
        self.radius = np.hypot(self.x - self.tested, self.y)
        self.r, self.mu = self.x / self.y, (self.tested - self.x) / self.radius
        self.g = np.sqrt(1 - self.mu**2) - self.r * self.mu
        self.root = np.sqrt(self.g**2 + self.k**2 - self.r**2)
        self.rho = (self.k + self.r) / (self.k - self.r)
        self.h = (self.root - self.g) / (self.k + self.r)
        self.candidates = self.rho * self.h, (self.root + self.g) / (self.k + self.r)
        self.ell = min(self.candidates)

    def angle(self, u):
        return np.arctan2(2 * u - self.mu * (1 + u**2), np.sqrt(1 - self.mu**2) * (1 - u**2))

    def slope(self, u):
        """The x over y of the point with label u, which is within k of zero inside the wedge."""
        theta = self.angle(u)
        return (self.tested + self.radius * np.sin(theta)) / (self.radius * np.cos(theta))

    def ends(self):
        """The angles of equation (13.2)."""
        phi = np.arctan(self.k)
        psi = np.arcsin(self.tested * np.cos(phi) / self.radius)
        return max(-phi - psi, phi + psi - np.pi), phi - psi

    def below_and_above(self):
        """The probabilities of the arc's two parts, from Student's t and not from the proof."""
        first, last = self.ends()
        angles = first, np.arctan2(self.x - self.tested, self.y), last
        return np.diff(stats.t.cdf(np.sqrt(self.df) * np.tan(angles), self.df))

    def odds(self):
        below, above = self.below_and_above()
        return below / above


@pytest.fixture(params=[1, 1.4, 2, 5, 18, 60])
def studies(request):
    """Non-significant studies with positive estimates, tested short of them and beyond them."""
    df, rng = request.param, np.random.default_rng(13)
    made = []
    for _ in range(40):
        alpha, y = rng.choice([0.01, 0.05, 0.2, 0.45]), rng.lognormal()
        k = stats.t.isf(alpha / 2, df) / np.sqrt(df)
        x = y * k * rng.uniform(0.01, 0.99)
        made.append(Study(x, y, df, alpha, tested=(x + y) * rng.lognormal(-0.3, 1)))
    return made


def test_the_cases_reach_every_branch_of_the_proof(studies):
    assert {s.mu > 0 for s in studies} == {s.g > 0 for s in studies} == {True, False}


def test_the_signed_p_value_is_uniform_among_non_significant_studies():
    rng = np.random.default_rng(13)
    e = bv.two_sample(rng.normal(3, 2, (4, 2000)), rng.normal(0, 2, (4, 2000)))
    kept = e.pvalue >= 0.05
    points = zip(e.value[kept], np.sqrt(6) * e.se[kept], strict=True)
    odds = np.array([Study(x, y, 6, 0.05, tested=3).odds() for x, y in points])
    assert stats.kstest(odds / (1 + odds), "uniform").pvalue > 0.001


def test_step_1_changes_the_variable(studies):
    u, step = np.linspace(-0.95, 0.95, 20), 1e-6
    for s in studies:
        assert s.angle(0) == approx(np.arctan2(s.x - s.tested, s.y))
        assert np.sin(s.angle(u)) == approx((2 * u - s.mu * (1 + u**2)) / (1 + u**2 - 2 * s.mu * u))
        stretch = (s.angle(u + step) - s.angle(u - step)) / (2 * step)
        density = 2 * (1 - s.mu**2) ** (s.df / 2) * f(s.mu, u, s.df)
        assert np.cos(s.angle(u)) ** (s.df - 1) * stretch == approx(density, rel=1e-5, abs=0)


def test_step_2_finds_the_arc_and_the_odds(studies):
    u = np.linspace(-0.999, 0.999, 500)
    for s in studies:
        assert s.slope(u) == approx((s.r * (1 + u**2) + 2 * s.g * u) / (1 - u**2))
        assert s.g > -s.r and s.rho >= 1
        assert list(abs(s.slope(u)) <= s.k) == list((-s.ell <= u) & (u <= s.h))
        assert (s.angle(-s.ell), s.angle(s.h)) == approx(s.ends())
        assert mass(-s.mu, s.ell, s.df) / mass(s.mu, s.h, s.df) == approx(s.odds(), rel=1e-6, abs=0)


def test_step_3_rejects_nothing_up_to_the_estimate(studies):
    for study in studies:
        for share in 0, 0.5, 1:
            s = replace(study, tested=share * study.x)
            assert s.mu <= 0 < s.g and s.ell >= s.h and s.odds() >= 1


def test_step_4_each_change_lowers_the_odds(studies):
    for study in studies:
        s = replace(study, tested=study.x + study.tested)
        later = replace(s, tested=1.05 * s.tested)
        assert 0 < s.mu < later.mu and later.g < s.g and later.h > s.h
        assert later.candidates[1] < s.candidates[1]
        assert mass(-later.mu, s.ell, s.df) < mass(-s.mu, s.ell, s.df)
        assert mass(later.mu, s.h, s.df) > mass(s.mu, s.h, s.df)
        for old, new in zip(s.candidates, later.candidates, strict=True):
            moved = mass(-s.mu, new, s.df) / mass(s.mu, later.h, s.df)
            assert moved < mass(-s.mu, old, s.df) / mass(s.mu, s.h, s.df)
        assert later.odds() < s.odds()


def test_step_4_the_ratio_of_the_integrands_falls(studies):
    for s in (s for s in studies if s.mu > 0):
        mu, rho, u = s.mu, s.rho, np.linspace(0.01, 0.99, 50) / s.rho
        assert (np.diff(f(-mu, rho * u, s.df) / f(mu, u, s.df)) < 0).all()
        z = u + 1e-30j  # a complex step, whose imaginary part gives the derivative
        fraction = (1 - 2 * mu * z + z**2) / (1 + 2 * rho * mu * z + rho**2 * z**2)
        positive = 2 * (1 + rho) / (1 + 2 * rho * mu * u + rho**2 * u**2) ** 2
        assert fraction.imag / 1e-30 == approx(-positive * (mu * (1 - rho * u**2) + (rho - 1) * u))


def test_step_4_the_odds_fall_to_zero(studies):
    u = np.linspace(0, 0.99, 50)
    for study in studies:
        far = replace(study, tested=1e6 * (study.x + study.y))
        assert (far.mu, far.h) == approx((1, 1), abs=1e-3)
        assert (f(1, u, far.df) >= (1 - 1e-9) / (1 - u) ** 2).all()
        assert mass(-far.mu, far.ell, far.df) < 1
        assert mass(far.mu, 0.99, far.df) > 0.99 * 99  # the integral of that lower bound is 99


def test_step_5_the_mirror_image_has_the_smaller_p_value(studies):
    for s in studies:
        mirror = replace(s, x=-s.x)
        assert mirror.radius >= s.radius and mirror.mu >= abs(s.mu)
        assert mirror.angle(0) <= s.angle(0) and mirror.ends()[1] >= s.ends()[1]
        for each in s, mirror:
            assert each.g**2 == approx(s.r**2 + 1 - (s.tested / each.radius) ** 2)
        assert mirror.g >= abs(s.g)
        ell = (mirror.root - mirror.g) / (s.k + s.r)
        assert mirror.angle(-ell) == approx(mirror.ends()[0])
        assert ell <= (s.root - abs(s.g)) / (s.k + s.r) <= s.ell
        (below, above), (mirror_below, mirror_above) = s.below_and_above(), mirror.below_and_above()
        assert mirror_below <= below and mirror_above >= above


def test_the_package_finds_the_one_crossing(studies):
    for s in studies[:10]:
        e = bv.Estimate(s.x, s.y / np.sqrt(s.df), s.df)
        bound = bv.b_value(e, alpha=s.alpha, given="not_rejected")
        assert replace(s, tested=bound).odds() == approx(s.alpha / (1 - s.alpha), rel=1e-5)


@pytest.mark.parametrize("alpha", [0.01, 0.05, 0.45])
@pytest.mark.parametrize("share", [0.01, 0.5, 0.95])
def test_the_z_test(alpha, share):
    c = stats.norm.isf(alpha / 2)
    x, tested = share * c, np.linspace(0, 6, 13)
    cut = stats.truncnorm(-c - tested, c - tested, loc=tested)

    def integrand(z):
        return stats.norm.pdf(z) * np.exp(tested * (z - x))

    below, above = integrate.quad_vec(integrand, -c, x)[0], integrate.quad_vec(integrand, x, c)[0]
    assert below / above == approx(cut.cdf(x) / cut.sf(x))
    assert below[0] >= above[0] and (np.diff(below) < 0).all() and (np.diff(above) > 0).all()
    assert (cut.cdf(-x) <= cut.cdf(x)).all()
