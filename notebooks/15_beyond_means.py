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
# # 15. Beyond means
#
# What if the margin is in standard deviations, the data have outliers, or the outcome is yes or no?
# Nothing in [chapter 1](01_b_value.ipynb) needed a difference of means. Given *any* $1 - 2\alpha$
# interval, TOST passes when the margins contain it, and $B$ is its larger absolute end. So each
# question is only a choice of interval, and `bv.b_value` and `bv.tost` take them all.
#
# Our data are the weights, in grams, of chicks fed one of six supplements (*Biometrika* 35, 1948).
# Can sunflower stand in for casein, to within 50 g?

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up, and draw the figure.
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import optimize, stats

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import datasets, owen, plots
from bvalue.paper.output import show, use_style

use_style()
chicks = pd.read_csv(datasets.path("chickwts.csv"), index_col=0)
sunflower, casein = (chicks.weight[chicks.feed == f].to_numpy() for f in ("sunflower", "casein"))

fig, (left, right) = plt.subplots(1, 2, figsize=(7.2, 2.2))
for row, x in enumerate([casein, sunflower]):
    left.plot(np.sort(x), row + 0.12 * (np.arange(12) % 3 - 1), "o", color=plots.BLUE, ms=4)
plots.name_rows(left, ["casein", "sunflower"]).set(title="(a) The chicks", xlabel="Weight (g)")
for row, e in enumerate([bv.two_sample(sunflower, casein), bv.rank_shift(sunflower, casein)]):
    plots.interval(right, row, e.value, e.interval(0.90))
for margin in -50, 50:
    right.axvline(margin, color=plots.BLUE, linestyle="--", linewidth=1)
plots.name_rows(right, ["means", "ranks"])
right.set(title="(b) 90% intervals", xlabel="Sunflower minus casein (g)")
show(fig, "The chicks' weights, and two intervals for their difference.", save="chicks")

# %% [markdown]
# *By the means, sunflower is within 50 g of casein. By the ranks, that is not shown.*

# %%
print(f"B = {bv.b_value(bv.two_sample(sunflower, casein)):.1f} g")

# %% [markdown]
# ## In standard deviations: Cohen's d
#
# When the units mean little, as with a questionnaire's score, margins are often set in standard
# deviations. **Cohen's $d$** is the difference over the pooled standard deviation.
#
# It is tempting to divide $B$ by that standard deviation. But the standard deviation is itself an
# estimate, and its error matters more as the difference grows. The exact interval comes from the
# [noncentral t](08_exact_law.ipynb): its ends are the values of $d$ that make our t statistic just
# surprising.

# %%
e, unit = bv.two_sample(sunflower, casein), np.sqrt(1 / 12 + 1 / 12)
high = optimize.brentq(lambda d: owen.nct_cdf(e.statistic, e.df, d / unit) - 0.05, -9, 9)

d = bv.standardised(sunflower, casein)
print(f"d = {d.value:.3f}; B = {bv.b_value(d):.3f} SD, and by hand {high:.3f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
assert np.isclose(high, bv.b_value(d))
rows = {}
for feed in "sunflower", "soybean", "horsebean":
    x = chicks.weight[chicks.feed == feed]
    raw, exact = bv.two_sample(x, casein), bv.standardised(x, casein)
    rows[feed] = exact.value, bv.b_value(raw) * abs(exact.value / raw.value), bv.b_value(exact)
table = pd.DataFrame(rows, ["d", "B over the sample SD", "exact B for d"]).T
assert np.diff(table.iloc[:, 2] - table.iloc[:, 1]).min() > 0
table.round(2)

# %% [markdown]
# The shortcut is close for sunflower, and too small for horsebean. We report $d$ as it is, without
# Hedges' correction for its small-sample bias; the interval does not depend on that choice.
#
# With `paired=True`, the unit is the standard deviation *of the differences*. That is another
# quantity, and a margin for one is no margin for the other. In Student's sleep data (1908), where
# ten patients each tried two drugs:

# %%
sleep = pd.read_csv(datasets.path("sleep.csv"))
second, first = (sleep.extra[sleep.group == g].to_numpy() for g in (2, 1))
for paired in False, True:
    print(f"paired={paired}: d = {bv.standardised(second, first, paired=paired).value:.2f}")

# %% [markdown]
# ## By ranks: the Hodges–Lehmann shift
#
# Take every difference between a sunflower chick and a casein chick, 144 of them. Their median is
# the **Hodges–Lehmann shift**. Wilcoxon's test of a shift counts the differences on one side of it,
# so the interval's ends are two of those differences. With twelve a group, the 90% interval runs
# from the 43rd smallest to the 43rd largest.

# %%
differences = np.sort(np.subtract.outer(sunflower, casein), axis=None)
print(f"by hand: {np.median(differences)}, from {differences[42]} to {differences[-43]}")

shift = bv.rank_shift(sunflower, casein)
bv.tost(shift, 50)

# %% [markdown]
# Here the choice changes the answer: $B$ is 55 g by the ranks and 45 g by the means. The two would
# estimate the same thing if the groups differed by a pure shift, but these have different shapes.
# Choose before you look.
#
# What ranks buy is safety from a wild value. Suppose that one chick's 423 g had been typed as 4230.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
assert shift.interval(0.9) == (differences[42], differences[-43])
assert (bv.b_value(shift), round(bv.b_value(e))) == (55, 45)
slip = np.where(sunflower == 423, 4230, sunflower)
columns = {
    name: [bv.b_value(method(x, casein)) for x in (sunflower, slip)]
    for name, method in {"B by means": bv.two_sample, "B by ranks": bv.rank_shift}.items()
}
pd.DataFrame(columns, ["as recorded", "with the slip"]).round(1)

# %% [markdown]
# Tied values, and zero differences in paired data, stay in the estimate and the interval. A
# difference that equals a margin counts against equivalence, so ties err on the side of caution.
#
# ## Yes or no: the score interval
#
# Say that a chick is ready for market at 225 g. All 12 on sunflower are, and 10 of 12 on casein.
# Wald's familiar interval takes its variance from the observed proportions, so a group with no
# failures adds none, as if twelve chicks proved a rate of 100%.
#
# The **score interval** of Miettinen and Nurminen tests each possible difference with the variance
# that would hold *if that were the truth*.

# %%
counts = (sunflower >= 225).sum(), 12, (casein >= 225).sum(), 12
score = bv.two_proportions(*counts, method="score")
low, high = score.interval(0.9)
print(f"90% interval {low:.3f} to {high:.3f}, and B = {bv.b_value(score):.3f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
import warnings

with warnings.catch_warnings(action="ignore"):  # Wald's interval warns at such counts
    wald = bv.two_proportions(*counts)
    k1, k2 = (k.ravel() for k in np.meshgrid(np.arange(13), np.arange(13)))
    varies = (k1 % 12 > 0) | (k2 % 12 > 0)
    by_wald = abs(k1 - k2) / 12
    by_wald[varies] = bv.b_value(bv.two_proportions(k1[varies], 12, k2[varies], 12))
by_score = bv.b_value(bv.two_proportions(k1, 12, k2, 12, method="score"))
assert (
    counts[::2] == (12, 10)
    and round(bv.b_value(wald), 2) == 0.34
    and round(bv.b_value(score), 2) == 0.40
)

rates = np.linspace(0.5, 0.979, 480)
chance = stats.binom.pmf(k1, 12, 0.98) * stats.binom.pmf(k2, 12, rates[:, None])
fig, ax = plt.subplots(figsize=(7.2, 2.7))
for name, b in {"Wald": by_wald, "score": by_score}.items():
    short = (chance * (b < 0.98 - rates[:, None])).sum(axis=1)
    assert short.max() > 0.5 if name == "Wald" else short.max() < 0.07
    ax.plot(rates, short, label=name)
ax.axhline(0.05, color=plots.GREY, linewidth=0.8, zorder=0)
ax.set(xlabel="True rate in the second group", ylabel="Chance that B falls short")
ax.legend(loc="upper left")
show(
    fig, "Wald's B falls short far more often than 5%, and the score B does not.", save="wald_score"
)

# %% [markdown]
# *How often $B$ is below the true difference, summed exactly over all counts, with twelve a group
# and a true rate of 98% in the first. Where both counts are 0 or 12, Wald's interval is a single
# point.*
#
# Wald's $B$ for the chicks is 0.34 and the score's is 0.40, so a margin of 35 points would pass by
# one and not by the other. The score interval is still an approximation, but in this example its
# errors stay under 7%. Wald's remains the default of `bv.two_proportions`, and warns at small
# counts; `bv.compare` uses the score interval for any yes/no outcome.
#
# ## Several groups
#
# There are five feeds to compare with casein. Each B-value holds with 95% confidence, but the
# chance that *some* one falls short is larger. If we mean to pick out whichever feeds pass, we need
# them to hold together. `simultaneous=True` gives each comparison a fifth of $\alpha$ (Bonferroni).

# %%
options = {"reference": "casein", "bound": 50}
each = bv.compare(chicks, **options).to_frame()
together = bv.compare(chicks, simultaneous=True, **options).to_frame()

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
assert each.equivalent.tolist() == [feed == "sunflower" for feed in each.group]
assert not together.equivalent.any()
columns = {"B, each alone": each.b_value.to_numpy(), "B, all together": together.b_value.to_numpy()}
pd.DataFrame(columns, each.group.to_numpy()).round(1)

# %% [markdown]
# Sunflower no longer passes at 50 g.
#
# One claim needs no adjustment: that *all* the feeds are equivalent to casein. To be wrong, it
# needs the feed that truly differs most to pass its own test, and that happens at most 5% of the
# time. So the largest unadjusted B-value is already a 95% bound for every difference at once. It is
# the claim about *some* of them that costs.
#
# ## Anything with a standard error
#
# The three intervals above have no t statistic, so they have no EEB, and `bv.two_stage` refuses
# them. Any estimate that is approximately normal has both, as [chapter 4](04_two_stage.ipynb)
# showed.
#
# **A correlation** is estimated as Fisher's $z = \mathrm{artanh}\, r$, so `tanh` brings its B-value
# back. These numbers are made up.

# %%
z = bv.correlation(r=0.05, n=200)
print(f"p = {z.pvalue:.2f}; the data rule out correlations beyond ±{np.tanh(bv.b_value(z)):.2f}")

# %% [markdown]
# **A test that you have already run** in SciPy goes through `bv.from_ttest`.

# %%
test = stats.ttest_ind(sunflower, casein, equal_var=False)
print(f"B = {bv.b_value(bv.from_ttest(test)):.1f} g by Welch's test")

# %% [markdown]
# **A coefficient of a model** is the way to adjust for covariates. `bv.from_model(fit, "term")`
# takes one from a fitted statsmodels model, with the model's own standard error and degrees of
# freedom. From any other library, pass those three numbers to `bv.Estimate`. A straight line
# through our two groups gives back the pooled t-test.

# %%
line = stats.linregress([1] * 12 + [0] * 12, [*sunflower, *casein])
print(f"B = {bv.b_value(bv.Estimate(line.slope, line.stderr, df=22)):.1f} g")

# %% [markdown]
# ## What we learnt
#
# - Every confidence interval has a B-value. In `bv.compare`, ask with `standardised=True` or
#   `rank=True`.
# - The choice of interval can change the answer, so make it before you see the data.
# - Adjust for several comparisons when you will pick among them, and not to claim that all are
#   equivalent.
#
# ## Things to try
#
# 1. Find the B-value of the sleep data by the paired t-test and by signed ranks.
#    ([Answer](16_answers.ipynb#Answer-15.1))
# 2. With no failures in either group, how many a group does it take to show that two rates are
#    within 5 percentage points? ([Answer](16_answers.ipynb#Answer-15.2))
#
# Next: [16. Answers](16_answers.ipynb).
