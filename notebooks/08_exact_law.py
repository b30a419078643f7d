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
# The paper holds the standard error fixed, but a repeated experiment has a new one. What is the
# distribution of $B$ then? The tools were made by Owen (1965). We meet them through the worked
# examples of Stéphane Laurent's OwenQ vignette, and then turn them on the B-value.

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import integrate, stats

import bvalue as bv
from bvalue import owen, plots
from bvalue.paper.output import show, use_style

use_style()
rng = np.random.default_rng(8)

# %% [markdown]
# ## One integral
#
# Let $\tau$ be the true standard error. For normal data, $Z = (\hat\delta - \delta)/\tau$ is standard
# normal, and $W = S/\tau$ is independent of it, with $\sqrt{\nu}\,W$ following the chi distribution.
# A t statistic then has the form $T = (Z + d)/W$, the **noncentral t**, where $d$ is the true
# difference in units of $\tau$.
#
# Given $W = w$, the event $T \le t$ is just $Z \le tw - d$. Average over the density $f_W$:
#
# $$
# P(T \le t) = \int_0^\infty \Phi(tw - d)\, f_W(w)\, dw.
# $$
#
# Owen's functions $Q_1$ and $Q_2$ are the parts of this integral below and above $w = R/\sqrt{\nu}$.
# The package, like Owen, calls the noncentrality `delta`.


# %%
def nct_cdf(t, nu, d):
    w_density = stats.chi(nu, scale=1 / np.sqrt(nu)).pdf
    return integrate.quad(lambda w: stats.norm.cdf(t * w - d) * w_density(w), 0, np.inf)[0]


assert np.isclose(nct_cdf(1, 3, 2), owen.nct_cdf(1, 3, 2))
assert np.isclose(nct_cdf(1, 3, 2), owen.q1(3, 1, 2, r=1.5) + owen.q2(3, 1, 2, r=1.5))

# %% [markdown]
# The vignette has eight test cases. The second, with a large noncentrality, is one that R's own `pt`
# gets wrong. In the last six, $t = d = 50$ and $\nu$ is in the thousands.

# %%
boost = [0.4986697, 0.4987041, 0.4987206, 0.4987238, 0.4987271, 0.4987303]
cases = pd.DataFrame({"t": [1, 80] + [50] * 6, "d": [2, 70] + [50] * 6})
cases["nu"] = [3, 4, 3500, 3600, 3650, 3660, 3670, 3680]
cases["vignette"] = [0.1573494, 0.54742763380700947685, *boost]
cases["computed"] = owen.nct_cdf(cases.t, cases.nu, cases.d)

assert np.allclose(cases.computed, cases.vignette, rtol=0, atol=5e-8)
assert abs(cases.computed[1] - cases.vignette[1]) < 1e-12
cases.assign(**cases[["vignette", "computed"]].map("{:.7f}".format))

# %% [markdown]
# Those six are there to show a failure. Owen evaluated the integral by a recursion in $\nu$, and the
# vignette finds that it drifts at $\nu = 3600$ and returns zero by 3680; the values above are the ones
# it then takes from the Boost library. The likely cause is that the recursion builds on a term that contains
# $\exp\{-d^2\nu / (2\nu + 2t^2)\}$, and over this range the term sinks through the smallest numbers
# that a computer can hold, losing its digits on the way to about $10^{-323}$.

# %%
nu = cases.nu[2:]
exponent = -(50**2) * nu / (2 * (nu + 50**2)) / np.log(10)
pd.DataFrame({"power of ten": exponent.round(1).to_numpy()}, index=nu).T

# %% [markdown]
# The package integrates numerically instead, over just the range of $w$ that matters. That has no such
# limit, and also serves the fractional $\nu$ of Welch's test.
#
# ## Two statistics at once
#
# TOST computes two statistics from the same data, $T_1 = (Z + d_1)/W$ and $T_2 = (Z + d_2)/W$. Owen's
# four **cumulative functions** are the probabilities of the four quadrants:
#
# $$
# \begin{aligned}
# O_1 &= P(T_1 \le t_1,\ T_2 \le t_2), & O_2 &= P(T_1 \le t_1,\ T_2 \ge t_2), \\
# O_3 &= P(T_1 \ge t_1,\ T_2 \ge t_2), & O_4 &= P(T_1 \ge t_1,\ T_2 \le t_2).
# \end{aligned}
# $$
#
# With margins $\pm\Delta$, set $d_1 = (\delta + \Delta)/\tau$ and $d_2 = (\delta - \Delta)/\tau$. TOST
# concludes equivalence when $T_1 \ge q$ and $T_2 \le -q$, so its power is $O_4(\nu, q, -q, d_1, d_2)$.
#
# The vignette's example is one sample of 30, with mean 1, standard deviation 6 and margins $\pm 2$. It
# also finds the chance of an inconclusive result, in which the interval straddles a margin.

# %%
n, mean, sd, margin = 30, 1, 6, 2
q, tau = stats.t.ppf(0.95, n - 1), sd / np.sqrt(n)
d1, d2 = (mean + margin) / tau, (mean - margin) / tau

equivalence = owen.o4(n - 1, q, -q, d1, d2)
not_beyond = owen.nct_cdf(q, n - 1, d2) - owen.nct_cdf(-q, n - 1, d1)
exact = [equivalence, not_beyond - equivalence, owen.o2(n - 1, q, -q, d1, d2)]
assert (round(exact[0], 8), round(exact[1], 5)) == (0.09300963, 0.90139)

# %%
low, high = bv.one_sample(rng.normal(mean, sd, (n, 400_000))).interval(0.90)
left, right = ((low < end) & (end < high) for end in (-margin, margin))
events = {
    "equivalence": (-margin < low) & (high < margin),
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
# ## A tolerance factor
#
# The vignette's last example asks for the $k$ at which $\bar y \pm k\hat\sigma$ contains the central
# 90% of the population, with 95% confidence. With $d = \sqrt{n}\, z_{0.95}$, it solves
# $O_2(n - 1, k\sqrt{n}, -k\sqrt{n}, d, -d) = 0.95$.

# %%
k = owen.tolerance_factor(100, coverage=0.9, alpha=0.05)
d = np.sqrt(100) * stats.norm.ppf(0.95)

assert np.isclose(owen.o2(99, 10 * k, -10 * k, d, -d), 0.95)
assert round(k, 6) == 1.981513  # the vignette's value
print(f"k = {k:.6f} for n = 100")

# %% [markdown]
# ## The exact law of B
#
# $B \le b$ says that TOST succeeds with margin $b$. So the distribution function of $B$ is the power
# of TOST, read as a function of the margin:
#
# $$
# P(B \le b) = O_4\left(\nu,\ q,\ -q,\ \frac{\delta + b}{\tau},\ \frac{\delta - b}{\tau}\right).
# $$
#
# This is `bv.ExactBDistribution`. For the conditional laws it splits the same integral at
# $w = b / \{\tau(q + c)\}$. Below that point the t-test's limit on $|\hat\delta|$ is tighter than the
# limit that $B \le b$ sets, and above it the order is reversed.

# %%
tau, q = np.sqrt(2 / 10), stats.t.ppf(0.95, 18)
b = np.linspace(0, 3, 601)
assert np.allclose(bv.ExactBDistribution(tau, 18).cdf(b), owen.o4(18, q, -q, b / tau, -b / tau))

e = bv.two_sample(*rng.normal(size=(2, 10, 200_000)))
values, rejects = bv.b_value(e), e.pvalue < 0.05
samples = {None: values, "not_rejected": values[~rejects], "rejected": values[rejects]}

# %%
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
show(fig, "Histograms of simulated B follow the exact law, not Definition 1.", save="exact_law")

# %% [markdown]
# *B-values from 200,000 experiments with equal means and ten observations a group, against the exact
# law and against Definition 1 at the true standard error.*
#
# Definition 1 has hard edges that real B-values cross: about 10% fall below its smallest value,
# $q\tau$, because their $S$ happened to be small. The gap is widest given a rejection, since a small $S$
# is one of the things that cause one. This does not upset the two-stage procedure, which compares
# $B/S$ with its own exact quantile. It matters when we predict the B-value of a study not yet run.
#
# Appendix A makes a second approximation when $\delta \ne 0$: it shifts a central t, where the true
# law is noncentral. Here is the chance of rejecting at half a standard deviation, by each.

# %%
assert round(bv.ExactBDistribution(tau, 18).cdf(q * tau), 1) == 0.1

c = stats.t.ppf(0.975, 18)
by_appendix = bv.BDistribution(tau, 18, delta=0.5).sf((q + c) * tau)
in_fact = 1 - owen.o2(18, c, -c, 0.5 / tau, 0.5 / tau)
print(f"Appendix A {by_appendix:.3f}, exact {in_fact:.3f}")

# %% [markdown]
# ## The gap closes
#
# As $n$ grows, $W$ settles at 1 and the two laws meet. We measure the largest vertical distance between
# their distribution functions. It is reached at one of Definition 1's edges, so the grid includes them.


# %%
def gap(n, given):
    paper = bv.BDistribution(1, 2 * n - 2, given=given)
    b = paper.ppf(np.linspace(0, 1, 101))
    return abs(bv.ExactBDistribution(1, 2 * n - 2, given=given).cdf(b) - paper.cdf(b)).max()


# %%
sizes = np.geomspace(5, 5000, 16).round()
fig, ax = plt.subplots(figsize=(7.2, 2.9))
for given, name in zip(samples, ["marginal", "not rejected", "rejected"], strict=True):
    ax.loglog(sizes, [gap(n, given) for n in sizes], label=name)
ax.set(xlabel="Observations a group", ylabel="Largest gap in P(B ≤ b)")
ax.xaxis.set_major_formatter("{x:g}")
ax.yaxis.set_major_formatter("{x:g}")
ax.legend()
assert 9 < gap(50, None) / gap(5000, None) < 11
show(fig, "The gap between the two laws falls steadily with sample size.", save="exact_law_gap")

# %% [markdown]
# *The gap shrinks like $1/\sqrt{n}$: a hundred times the data, for a tenth of the gap.*
#
# ## What we learnt
#
# - The noncentral t, the power of TOST and tolerance factors are all one integral over $S/\tau$.
# - Over repeated experiments, $P(B \le b)$ is the power of TOST with margin $b$.
# - Definition 1 approaches this law slowly, and most slowly given a rejection.
#
# ## Things to try
#
# 1. Compare the 0.8 quantiles of the two laws at $n = 5$, 10 and 50. Is the EEB too large or too small
#    as a forecast of $B$?
# 2. Check that `owen.o1` to `owen.o4` add up to 1 for arguments of your choice.
# 3. Verify the tolerance factor by simulation.
#
# Next: [9. Planning a study](09_planning.ipynb).
