# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 8. Owen's distribution and the exact law of B
#
# You are about to run a study with ten observations a group. If the means are equal, what is the
# chance that its B-value will be under 1.2 standard deviations? Definition 1 cannot quite say: it
# rescales by the observed $S$, and you have no $S$ yet. We need the law of $B$ when the standard
# error varies too.
#
# ## A triangle
#
# Let $\tau$ be the true standard error, here $\sqrt{2/10}$. Each study is a point: across, its
# estimated standard error $W = S/\tau$; up, the size of its estimate,
# $Y = \lvert\hat\delta\rvert/\tau$. Since $B = \tau(Y + qW)$, the studies with $B \le b$ are those
# under a straight line.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up, and draw the figure.
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import integrate, special, stats

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import owen, plots
from bvalue.paper.output import show, use_style

use_style()
rng = np.random.default_rng(8)
tau, (q, c) = np.sqrt(2 / 10), stats.t.isf([0.05, 0.025], 18)
few, top = bv.two_sample(*rng.normal(size=(2, 10, 700))), 1.2 / tau

fig, ax = plt.subplots(figsize=(7.2, 3.4))
ax.fill([0, 0, top / q], [0, top, 0], color=plots.BLUE, alpha=0.2, linewidth=0)
ax.plot([0, top / q], [top, 0], "-", color=plots.BLUE)
ax.plot([0, 1.8], [0, 1.8 * c], "--", color=plots.RED)
ax.plot(few.se / tau, abs(few.value) / tau, ".", color=plots.INK, markersize=2.5, alpha=0.6)
ax.text(0.05, 1.45, "B ≤ 1.2", color=plots.BLUE)
ax.text(0.12, top - 0.1, "Y + qW = b/τ", color=plots.BLUE)
ax.text(1.5, 1.5 * c + 0.12, "Y = cW: the t-test rejects above", color=plots.RED, ha="right")
ax.set(xlabel="W: estimated over true standard error", ylabel="Y: size of the estimate, in τ")
ax.set(xlim=(0, 1.8), ylim=(0, 3.6))
show(
    fig, "Simulated studies as points, and the triangle in which B is at most 1.2.", save="triangle"
)

# %% [markdown]
# *700 simulated studies with equal means. The chance that $B \le 1.2$ is the probability of the
# shaded triangle. The dashed line divides it by the outcome of the t-test.*
#
# For normal data $Y$ and $W$ are independent. $Y$ is the size of a standard normal variable, whose
# distribution function we call $\Phi$, and $\sqrt{\nu}\,W$ follows the chi distribution. So slice
# the triangle upright: at each $w$, take the normal probability of the slice, and average over the
# density $f_W$.

# %%
w_density = stats.chi(18, scale=1 / np.sqrt(18)).pdf


def slice_at(w):
    return (2 * stats.norm.cdf(1.2 / tau - q * w) - 1) * w_density(w)


by_hand, _ = integrate.quad(slice_at, 0, 1.2 / tau / q)
print(f"by hand {by_hand:.4f}, by the package {bv.ExactBDistribution(tau, 18).cdf(1.2):.4f}")

# %% [markdown]
# The answer is 65%. For the law given the t-test's outcome, `bv.ExactBDistribution` takes the part
# of the triangle on one side of the dashed line, splitting the integral where the two lines meet.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
assert round(by_hand, 2) == 0.65 and np.isclose(by_hand, bv.ExactBDistribution(tau, 18).cdf(1.2))
e = bv.two_sample(*rng.normal(size=(2, 10, 200_000)))
values, rejects, b = bv.b_value(e), e.pvalue < 0.05, np.linspace(0, 3, 601)
samples = {None: values, "not_rejected": values[~rejects], "rejected": values[rejects]}

titles = "(a) Marginal", "(b) Given not rejected", "(c) Given rejected"
fig, axes = plt.subplots(1, 3, figsize=(7.2, 2.9), sharex=True)
for ax, title, (given, sample) in zip(axes, titles, samples.items(), strict=True):
    law = bv.ExactBDistribution(tau, 18, given=given)
    assert stats.kstest(sample[:10_000], law.cdf).pvalue > 0.001
    ax.hist(sample, b[::15], density=True, color=plots.GREY, alpha=0.4, label="simulated")
    ax.plot(b, law.pdf(b), label="exact")
    ax.plot(b, bv.BDistribution(tau, 18, given=given).pdf(b), label="Definition 1")
    ax.set(title=title, xlabel="b")
axes[0].set_ylabel("Density")
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)

assert round(bv.ExactBDistribution(tau, 18).cdf(q * tau), 1) == 0.1
by_appendix = bv.BDistribution(tau, 18, delta=0.5).sf((q + c) * tau)
in_fact = 1 - owen.o2(18, c, -c, 0.5 / tau, 0.5 / tau)
assert (round(by_appendix, 3), round(in_fact, 3)) == (0.172, 0.185)
show(fig, "Histograms of simulated B follow the exact law, not Definition 1.", save="exact_law")

# %% [markdown]
# *B-values from 200,000 experiments with equal means and ten observations a group, against the
# exact law and against Definition 1 at the true standard error.*
#
# Definition 1 has hard edges that real B-values cross: about 10% fall below its smallest value,
# $q\tau$, because their $S$ happened to be small. The gap is widest given a rejection, since a
# small $S$ is one of the things that cause one. This does not upset the two-stage procedure, which
# compares $B/S$ with its own exact quantile. It matters when we predict the B-value of a study not
# yet run.
#
# Appendix A makes a second approximation when $\delta \ne 0$. At half a standard deviation it puts
# the chance of rejecting at 0.172, where in fact it is 0.185. As $n$ grows, $W$ settles at 1 and
# the laws meet.


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
def gap(n, given):
    """The largest distance between the two distribution functions."""
    paper = bv.BDistribution(1, 2 * n - 2, given=given)
    b = paper.ppf(np.linspace(0, 1, 101))
    return abs(bv.ExactBDistribution(1, 2 * n - 2, given=given).cdf(b) - paper.cdf(b)).max()


sizes = np.geomspace(5, 5000, 16).round()
gaps = np.array([[gap(n, given) for n in sizes] for given in samples])
assert (gaps.argmax(axis=0) == 2).all() and np.allclose(gaps[:, 5] / gaps[:, 15], 10, atol=0.7)
fig, ax = plt.subplots(figsize=(7.2, 2.7))
ax.loglog(sizes, gaps.T, label=["marginal", "not rejected", "rejected"])
ax.set(xlabel="Observations a group", ylabel="Largest gap in P(B ≤ b)")
ax.xaxis.set_major_formatter("{x:g}")
ax.yaxis.set_major_formatter("{x:g}")
ax.legend()
show(fig, "The gap between the two laws falls steadily with sample size.", save="exact_law_gap")

# %% [markdown]
# *With equal means, the gap between Definition 1 and the exact law shrinks like $1/\sqrt{n}$: a
# hundred times the data, for a tenth of the gap.*
#
# ## Owen's functions
#
# Integrals of this kind were studied by Owen (1965). We meet them through Stéphane Laurent's OwenQ
# vignette. With $Z$ standard normal, a t statistic has the form $T = (Z + d)/W$, the **noncentral
# t**, where $d$ is the true difference in units of $\tau$. Given $W = w$, the event $T \le t$ is
# $Z \le tw - d$, a straight line again, so
#
# $$
# P(T \le t) = \int_0^\infty \Phi(tw - d)\, f_W(w)\, dw.
# $$
#
# Our triangle stopped part of the way along. Owen's **$Q$ functions** are the two parts of the
# integral, split at a point $R$ on the scale of $x = \sqrt{\nu}\,w$:
#
# $$
# \begin{aligned}
# Q_1(\nu, t, d, R) &= C_\nu \int_0^R \Phi\left(\frac{tx}{\sqrt{\nu}} - d\right) x^{\nu - 1} e^{-x^2/2}\, dx, \\
# Q_2(\nu, t, d, R) &= C_\nu \int_R^\infty \Phi\left(\frac{tx}{\sqrt{\nu}} - d\right) x^{\nu - 1} e^{-x^2/2}\, dx,
# \end{aligned}
# $$
#
# where $1/C_\nu = \Gamma(\nu/2)\, 2^{\nu/2 - 1}$. The triangle is a difference of two $Q_1$: below
# its sloping side, less what is below that side's mirror image.

# %%
d, r = 1.2 / tau, np.sqrt(18) * 1.2 / tau / q
print(f"{owen.q1(18, -q, -d, r) - owen.q1(18, q, d, r):.4f}")

# %% [markdown]
# Owen evaluated them by a recursion in $\nu$. For odd $\nu$ it starts from his **$T$ function**,
# which we write $T_O$ to keep it apart from the statistic:
#
# $$
# T_O(h, a) = \frac{1}{2\pi} \int_0^a \frac{e^{-h^2(1 + x^2)/2}}{1 + x^2}\, dx.
# $$
#
# With one degree of freedom it gives the noncentral t outright:
# $P(T \le t) = \Phi(-h) + 2T_O(h, t)$, where $h = d/\sqrt{1 + t^2}$.

# %%
t, d = 1.5, 2
h = d / np.sqrt(1 + t**2)
print(f"{stats.norm.cdf(-h) + 2 * special.owens_t(h, t):.8f} and {owen.nct_cdf(t, 1, d):.8f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
assert np.isclose(stats.norm.cdf(-h) + 2 * special.owens_t(h, t), owen.nct_cdf(t, 1, d))
assert np.isclose(owen.q1(18, -q, -top, r) - owen.q1(18, q, top, r), by_hand)

# %% [markdown]
# ## Two statistics at once
#
# TOST computes two statistics from the same data, $T_1 = (Z + d_1)/W$ and $T_2 = (Z + d_2)/W$.
# Owen's four **cumulative functions** are the probabilities of the four quadrants:
#
# $$
# \begin{aligned}
# O_1 &= P(T_1 \le t_1,\ T_2 \le t_2), & \quad O_2 &= P(T_1 \le t_1,\ T_2 \ge t_2), \\
# O_3 &= P(T_1 \ge t_1,\ T_2 \ge t_2), & \quad O_4 &= P(T_1 \ge t_1,\ T_2 \le t_2).
# \end{aligned}
# $$
#
# The margins need not be symmetric. With a low one $\Delta_1$ and a high one $\Delta_2$, set
# $d_1 = (\delta - \Delta_1)/\tau$ and $d_2 = (\delta - \Delta_2)/\tau$. TOST concludes equivalence
# when $T_1 \ge q$ and $T_2 \le -q$, so its power is $O_4(\nu, q, -q, d_1, d_2)$. With margins
# $\pm b$ this is $P(B \le b)$, our triangle once more.
#
# The vignette's example is one sample of 30, with mean 1, standard deviation 6 and margins $\pm 2$.
# Margins of $-1$ and 3 are as far apart, but centred on the truth, and give more power.


# %%
def power(low, high, n=30, mean=1, sd=6):
    q, tau = stats.t.ppf(0.95, n - 1), sd / np.sqrt(n)
    return owen.o4(n - 1, q, -q, (mean - low) / tau, (mean - high) / tau)


print(f"margins ±2: {power(-2, 2):.8f}; margins −1 and 3: {power(-1, 3):.8f}")

# %% [markdown]
# The vignette also finds the chance of an inconclusive result, in which the interval straddles a
# margin. We check both by simulation.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
assert power(-2, 2) < power(-1, 3)
assert np.isclose(power(-1, 3), bv.tost_power((-1, 3), 6, 30, delta=1, design="one_sample"))
q, (d1, d2) = stats.t.ppf(0.95, 29), np.array([3, -1]) / (6 / np.sqrt(30))
not_beyond = owen.nct_cdf(q, 29, d2) - owen.nct_cdf(-q, 29, d1)
exact = [power(-2, 2), not_beyond - power(-2, 2), owen.o2(29, q, -q, d1, d2)]
assert (round(exact[0], 8), round(exact[1], 5)) == (0.09300963, 0.90139)

low, high = bv.one_sample(rng.normal(1, 6, (30, 400_000))).interval(0.90)
left, right = ((low < end) & (end < high) for end in (-2, 2))
events = {
    "equivalence": (low > -2) & (high < 2),
    "inconclusive": left | right,
    "inconclusive, covering both margins": left & right,
}
table = pd.DataFrame({"exact": exact, "simulated": [x.mean() for x in events.values()]}, events)
assert np.allclose(table.exact, table.simulated, atol=0.002)
table.round(5)

# %% [markdown]
# The first two rows are the vignette's 0.09300963 and 0.90139. Its text defines "inconclusive" as
# having just one end of the interval between the margins, but its formula and its simulation also
# count intervals that cover both margins. The third row, $O_2$, is their share. (Its expression for
# $T_1$ also has $z - \delta_1$ where $z + \delta_1$ is meant.)
#
# Its last example is a **tolerance factor**: the $k$ at which a sample's mean $\pm\, k$ standard
# deviations contains the central 90% of the population, with 95% confidence. With
# $d = \sqrt{n}\,\Phi^{-1}(0.95)$, it solves $O_2(n - 1, k\sqrt{n}, -k\sqrt{n}, d, -d) = 0.95$.

# %%
k = owen.tolerance_factor(100, coverage=0.9, alpha=0.05)
print(f"k = {k:.6f} for n = 100")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
d = np.sqrt(100) * stats.norm.ppf(0.95)
assert np.isclose(owen.o2(99, 10 * k, -10 * k, d, -d), 0.95) and round(k, 6) == 1.981513

# %% [markdown]
# ## Can the numbers be trusted?
#
# The vignette has eight test values of the noncentral t. The second, with a large noncentrality, is
# one that R's own `pt` gets wrong.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
boost = [0.4986697, 0.4987041, 0.4987206, 0.4987238, 0.4987271, 0.4987303]
cases = pd.DataFrame({"t": [1, 80] + [50] * 6, "d": [2, 70] + [50] * 6})
cases["ν"] = [3, 4, 3500, 3600, 3650, 3660, 3670, 3680]
cases["vignette"] = [0.1573494, 0.54742763380700947685, *boost]
cases["computed"] = owen.nct_cdf(cases["t"], cases["ν"], cases["d"])

assert np.allclose(cases.computed, cases.vignette, rtol=0, atol=5e-8)
assert abs(cases.computed[1] - cases.vignette[1]) < 1e-12
nu = np.array([3500, 3680])
assert (-(50**2) * nu / (2 * (nu + 50**2)) / np.log(10)).round().tolist() == [-317, -323]
cases.assign(**cases[["vignette", "computed"]].map("{:.7f}".format)).set_index(cases.index + 1)

# %% [markdown]
# The last six are there to show a failure. The vignette finds that Owen's recursion drifts at
# $\nu = 3600$ and returns zero by 3680; the values above are the ones it then takes from the Boost
# library. The likely cause is a term $\exp\{-d^2\nu / (2\nu + 2t^2)\}$, which over this range sinks
# from $10^{-317}$ to $10^{-323}$, through the smallest numbers that a computer can hold. The
# package integrates numerically instead, over just the range of $w$ that matters. That has no such
# limit, and also serves the fractional $\nu$ of Welch's test.
#
# ## What we learnt
#
# - Over repeated experiments, $P(B \le b)$ is the probability of a triangle, and is the power of
#   TOST with margin $b$.
# - The noncentral t, that power and tolerance factors are all one integral over $S/\tau$.
# - Definition 1 approaches the exact law slowly, and is farthest from it given a rejection.
#
# ## Things to try
#
# 1. Compare the 0.8 quantiles of the two marginal laws at $n = 5$, 10 and 50. Is the EEB too large
#    or too small as a forecast of $B$? ([Answer](16_answers.ipynb#Answer-8.1))
# 2. Check that `owen.o1` to `owen.o4` add up to 1 for arguments of your choice.
#    ([Answer](16_answers.ipynb#Answer-8.2))
# 3. Verify the tolerance factor by simulation. ([Answer](16_answers.ipynb#Answer-8.3))
#
# Next: [9. Planning a study](09_planning.ipynb).
