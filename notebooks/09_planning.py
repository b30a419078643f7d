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
# # 9. Planning a study
#
# How many observations does it take to show that two means are close? If no margin has been agreed,
# what B-value can a given budget buy? Both answers come from the exact law of
# [chapter 8](08_exact_law.ipynb).

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up.
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import owen, plots
from bvalue.paper.output import show, use_style

use_style()

# %% [markdown]
# ## Power
#
# The **power** of TOST is the probability that it concludes equivalence. For two groups of $n$ with
# standard deviation $\sigma$, the true standard error is $\tau = \sigma\sqrt{2/n}$, and
#
# $$
# \text{power} = O_4\left(2n - 2,\ q,\ -q,\ \frac{\delta + \Delta}{\tau},\ \frac{\delta - \Delta}{\tau}\right).
# $$


# %%
def power(margin, sd, n, delta):
    tau, q = sd * np.sqrt(2 / n), stats.t.ppf(0.95, 2 * n - 2)
    return owen.o4(2 * n - 2, q, -q, (delta + margin) / tau, (delta - margin) / tau)


assert np.isclose(power(0.5, 1, 50, 0.1), bv.tost_power(0.5, sd=1, n=50, delta=0.1))
print(f"power {power(0.5, 1, 50, 0.1):.3f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
deltas, sizes = np.linspace(-0.7, 0.7, 281), np.arange(2, 401)
fig, (left, right) = plt.subplots(1, 2, sharey=True)
for n in 200, 70, 30:
    left.plot(deltas, bv.tost_power(0.5, 1, n, delta=deltas), label=f"n = {n}")
for delta in 0, 0.2, 0.3:
    right.plot(sizes, bv.tost_power(0.5, 1, sizes, delta=delta), label=f"δ = {delta}")
left.set(title="(a) By true difference", xlabel="True difference (SDs)", ylabel="Power")
right.set(title="(b) By sample size", xlabel="Observations a group")
right.axhline(0.8, color=plots.GREY, linewidth=0.8, zorder=0)
assert bv.tost_power(0.5, 1, sizes, delta=0.5).max() < 0.05 + 1e-12
left.set_ylim(0, 1.18)
left.legend(loc="upper center", ncols=3, columnspacing=1, borderaxespad=0)
right.legend(loc="lower right")
show(fig, "Power of TOST against the true difference and against sample size.", save="power_curves")

# %% [markdown]
# *The power of TOST with a margin of half a standard deviation. At the margins it is at most 0.05,
# whatever $n$. A very small study has almost none, because its interval is wider than the margins.*
#
# ## Sample size
#
# `bv.tost_sample_size` finds the smallest $n$ a group that reaches a given power, 80% by default. Plan
# for a true difference a little away from zero: two treatments are seldom identical, and the cost of
# assuming so is steep.

# %%
margins, shares = np.array([1, 0.5, 0.25]), np.array([0, 0.25, 0.5])
needed = bv.tost_sample_size(margins[:, None], sd=1, delta=margins[:, None] * shares)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
assert needed[0, 2] == 51 and np.allclose(needed[1:] / needed[:-1], 4, atol=0.25)
assert needed[1, 0] == 70 and power(0.5, 1, 69, 0) < 0.8 <= power(0.5, 1, 70, 0)
columns = pd.Index(shares, name="true difference / margin")
pd.DataFrame(needed, index=pd.Index(margins, name="margin (SDs)"), columns=columns)

# %% [markdown]
# A margin of half a standard deviation takes 70 a group at best. Halving both the margin and the
# true difference takes about four times as many. The distance to the nearer margin is not the whole
# story, however. It is half a standard deviation both for that 70 and for the 51 in the first row,
# where the other margin is too far off to matter.
#
# ## The B-value to expect
#
# Without a margin, turn the question round. The 0.8 quantile of the exact law is the B-value that the
# study will stay under four times in five, which is also the smallest margin at which it has 80% power.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
sizes = np.unique(np.geomspace(4, 400, 40).round())
law = bv.ExactBDistribution(np.sqrt(2 / sizes), 2 * sizes - 2)
assert np.allclose(bv.tost_power(law.ppf(0.8), 1, sizes), 0.8)
assert np.allclose(bv.eeb(0.8, np.sqrt(2 / sizes), 2 * sizes - 2), law.ppf(0.8), rtol=0.02)

fig, ax = plt.subplots()
band = {"color": plots.BLUE, "alpha": 0.18, "linewidth": 0}
ax.fill_between(sizes, law.ppf(0.05), law.ppf(0.95), label="middle 90% of B-values", **band)
ax.plot(sizes, law.ppf(0.8), label="0.8 quantile, exact")
ax.plot(sizes, bv.eeb(0.8, np.sqrt(2 / sizes), 2 * sizes - 2), label="marginal EEB at β = 0.8")
ax.set(xscale="log", xlabel="Observations a group", ylabel="B (SDs)", ylim=(0, None))
ax.set_xticks([5, 10, 20, 50, 100, 200, 400], [5, 10, 20, 50, 100, 200, 400])
ax.legend()
show(fig, "The range of B-values to expect falls with sample size.", save="expected_b_value")

# %% [markdown]
# *The B-value to expect when the means are equal. At this level the EEB, computed from the true
# standard error, is within 2% of the exact quantile: a good use for it.*
#
# With ten a group, as in Plant Growth, even identical treatments give a B-value above one standard
# deviation more often than not.

# %%
print(f"P(B > 1 SD) = {bv.ExactBDistribution(np.sqrt(2 / 10), 18).sf(1):.2f}")

# %% [markdown]
# ## Bioequivalence
#
# A generic drug is accepted as bioequivalent if the 90% interval for the ratio of its geometric mean
# exposure to the original's lies between 80% and 125%. On the log scale that is TOST with the margin
# $\log 1.25$, since $\log 0.8 = -\log 1.25$.
#
# The usual design is a **crossover**: each subject takes both drugs, half of them in each order.
# Variability is quoted as a within-subject coefficient of variation, and
# $\sigma = \sqrt{\log(1 + \mathrm{CV}^2)}$. We plan for a CV of 25% and a true ratio of 95%.

# %%
margin, sd, delta = np.log(1.25), np.sqrt(np.log(1 + 0.25**2)), np.log(0.95)
n = bv.tost_sample_size(margin, sd, delta=delta, design="crossover")
plan = {"delta": delta, "design": "crossover"}

print(f"{n} in each order, {2 * n} in all: power {bv.tost_power(margin, sd, n, **plan):.3f}")
print(f"if three leave one arm: power {bv.tost_power(margin, sd, n, n2=n - 3, **plan):.3f}")

# %% [markdown]
# Now we simulate the trial, giving each subject a level of their own with a standard deviation of 0.5
# on the log scale. For each subject, take half the change in log exposure from the first
# period to the second. The subject's own level cancels. Comparing the two orders then cancels any
# effect of the period, and leaves the log ratio.

# %%
rng = np.random.default_rng(9)


def half_changes(first, second, period_effect=0.05):
    level = rng.normal(4, 0.5, n)
    before = level + first + rng.normal(0, sd, n)
    after = level + second + period_effect + rng.normal(0, sd, n)
    return (after - before) / 2


e = bv.two_sample(half_changes(0, delta), half_changes(delta, 0))
low, high = np.exp(e.interval(0.90))
print(f"ratio {np.exp(e.value):.1%}, 90% interval {low:.1%} to {high:.1%}")
print(f"B = {np.exp(bv.b_value(e)):.3f}-fold; bioequivalent: {bv.tost(e, margin).equivalent}")

# %% [markdown]
# On this scale the B-value is a fold change, and the trial succeeds if it is under 1.25. This is a
# setting with an agreed margin, so the EEB has no part in the decision.
#
# What did the crossover save? In two parallel groups the subjects' own levels do not cancel, so that
# design must be planned with the *total* standard deviation.

# %%
total_sd = np.hypot(sd, 0.5)
print(f"{2 * bv.tost_sample_size(margin, total_sd, delta=delta)} in all, against {2 * n}")

# %% [markdown]
# ## What we learnt
#
# - Power and sample size for TOST are exact, through Owen's $O_4$.
# - Halving the margin, with the true difference in proportion, takes about four times the sample.
# - With no margin, plan by the B-value that the design can be expected to reach.
#
# ## Things to try
#
# 1. Find the size of the crossover if the CV is 40%, or if the true ratio is 90%.
#    ([Answer](16_answers.ipynb#Answer-9.1))
# 2. Plan a non-inferiority study with the margins `(-0.5, np.inf)`. How much smaller is it?
#    ([Answer](16_answers.ipynb#Answer-9.2))
# 3. Split 140 observations as 70 and 70, then as 35 and 105. How much power does the imbalance
#    cost? ([Answer](16_answers.ipynb#Answer-9.3))
#
# Next: [10. Overlapping confidence intervals](10_overlap.ipynb).
