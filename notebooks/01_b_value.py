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
# # 1. Intervals, equivalence tests and the B-value
#
# What can we claim when a t-test finds no difference? This chapter builds the answer in three steps:
# the confidence interval, the equivalence test, and the one number that sums up every such test.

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
from bvalue import datasets, owen, plots
from bvalue.paper.output import live, show, use_style

use_style()

# %% [markdown]
# Our example throughout is the paper's: the dried weights, in grams, of ten treated plants and ten
# controls.

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
x, y = weights.get_group("trt1"), weights.get_group("ctrl")

# %% [markdown]
# ## The t-test as an interval
#
# We have $n_1$ treated plants and $n_2$ controls, with sample variances $s_1^2$ and $s_2^2$. The
# true difference in mean weight, $\delta$, is estimated by $\hat\delta = \bar x - \bar y$. If both
# groups are normal with the same variance, its standard error is
#
# $$
# S = \sqrt{\frac{1}{n_1} + \frac{1}{n_2}} \; \sqrt{\frac{(n_1 - 1) s_1^2 + (n_2 - 1) s_2^2}{\nu}},
# \qquad \nu = n_1 + n_2 - 2,
# $$
#
# and $(\hat\delta - \delta)/S$ follows Student's t distribution with $\nu$ degrees of freedom.

# %%
n1, n2 = len(x), len(y)
df = n1 + n2 - 2
value = x.mean() - y.mean()
se = np.sqrt((1 / n1 + 1 / n2) * ((n1 - 1) * x.var() + (n2 - 1) * y.var()) / df)
print(f"estimate {value:.3f}, standard error {se:.3f}, {df} degrees of freedom")

# %% [markdown]
# Write $c = t_{\nu, 1-\alpha/2}$ for the two-sided critical value. The test rejects $\delta = 0$ at
# level $\alpha$ exactly when zero is outside the interval
#
# $$
# [L_0, U_0] = [\hat\delta - cS, \; \hat\delta + cS].
# $$
#
# The package keeps $\hat\delta$, $S$ and $\nu$ together in an `Estimate`, from which everything else
# in these chapters is computed.

# %%
alpha = 0.05
c = stats.t.ppf(1 - alpha / 2, df)

e = bv.two_sample(x, y)
assert np.allclose(e.interval(0.95), [value - c * se, value + c * se])
e

# %% [markdown]
# Zero is in the interval, so the test does not reject. But a loss of a whole gram is in it too, on
# plants that weigh about five. This test has ruled out neither.
#
# ## Testing for equivalence
#
# To show that the difference is small, make "it is large" the null hypothesis. Choose a **margin**
# $\Delta$, the smallest difference that would matter, and test
#
# $$
# \lvert\delta\rvert \ge \Delta \quad \text{against} \quad \lvert\delta\rvert < \Delta.
# $$
#
# The null has two halves, $\delta \le -\Delta$ and $\delta \ge \Delta$. The **two one-sided tests**
# (TOST) try each at level $\alpha$, and conclude equivalence if both reject. The p-value is the
# larger of the two.


# %%
def tost_pvalue(margin):
    too_low = stats.t.sf((value + margin) / se, df)
    too_high = stats.t.cdf((value - margin) / se, df)
    return max(too_low, too_high)


assert np.isclose(tost_pvalue(1.0), bv.tost(e, 1.0).pvalue)
bv.tost(e, 1.0)

# %% [markdown]
# With $q = t_{\nu, 1-\alpha}$ for the one-sided critical value, both tests reject exactly when
#
# $$
# [L, U] = [\hat\delta - qS, \; \hat\delta + qS]
# $$
#
# lies inside $(-\Delta, \Delta)$. This is the $1 - 2\alpha$ interval: 90%, not 95%. The error rate is
# still at most $\alpha$, because the true difference can be in only one half of the null, and a wrong
# conclusion needs the test of that half to reject.
#
# That is how TOST has just ruled out a loss of one gram, which lies inside the 95% interval but
# outside the 90% one. Asking about one side at a time is a sharper question.
#
# The conclusion depends on the margin as much as on the data. There are three possibilities, which
# Figure 1 shows by holding an interval fixed and moving the margin.


# %%
def verdict(e, margin):
    low, high = e.interval(0.90)
    if -margin < low and high < margin:
        return "equivalence"
    return "significant difference" if low > margin or high < -margin else "inconclusive"


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
cases = {
    "(a) The interval covers zero": (bv.Estimate(0.25, 0.3, 18), [0.5, 1.1]),
    "(b) The interval does not cover zero": (bv.Estimate(0.95, 0.3, 18), [0.25, 0.8, 1.7]),
}
fig, axes = plt.subplots(2, 1, figsize=(7.2, 4.2), sharex=True, height_ratios=[2, 3])
for ax, (title, (case, margins)) in zip(axes, cases.items(), strict=True):
    for row, margin in enumerate(margins):
        plots.interval(ax, row - 0.13, case.value, case.interval(0.90), label="90% interval")
        plots.bracket(ax, row + 0.17, (-margin, margin), label="margins, ±Δ")
    names = [f"({'i' * (row + 1)}) {verdict(case, m)}" for row, m in enumerate(margins)]
    plots.name_rows(ax, names).set_title(title)
    ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
axes[0].legend(handles=axes[0].lines[0:3:2], loc="upper right")
axes[1].set_xlabel("Difference in means")
show(fig, "Two confidence intervals, each set against ever wider margins.", save="figure1")

# %% [markdown]
# **Figure 1.** The same interval leads to different conclusions under different margins. One that
# covers zero (a) is inconclusive or shows equivalence. One that does not (b) can also lie wholly
# beyond the margin. In (b)(iii) the t-test finds a difference, and yet it is too small to matter.
#
# `bv.tost(e, margin).conclusion` gives these three outcomes, calling the last "significance". That one
# needs only *one* of two tests to reject, so its errors add. If the true difference is within the
# margins it is reached at most $2\alpha$ of the time: nearly that often when the margins are tiny, and
# no more than about $\alpha$ once each is a standard error or more from zero.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
for case, margins in cases.values():
    for margin in margins:
        assert bv.tost(case, margin).conclusion[:8] == verdict(case, margin)[:8]

# In standard errors: the chance of a significant difference, over all true ones within the margin.
reach, dfs = np.array([1e-6, 0.3, 1, 3])[:, None, None], np.array([2, 18, np.inf])[:, None]
truth, limit = reach * np.linspace(0, 1, 21), -stats.t.isf(alpha, dfs)
wrong = owen.nct_cdf(limit, dfs, reach - truth) + owen.nct_cdf(limit, dfs, reach + truth)
assert 0.0999 < wrong[0].max() <= wrong.max() <= 2 * alpha and wrong[2:].max() < 0.051

# %% [markdown]
# ## The B-value
#
# Shrink the margin until it just touches the interval. The point where it does is the **B-value**:
#
# $$
# B = \max(\lvert L \rvert, \lvert U \rvert) = \lvert\hat\delta\rvert + qS.
# $$

# %%
q = stats.t.ppf(1 - alpha, df)
b = abs(value) + q * se

assert np.isclose(b, bv.b_value(e))
print(f"B = {b:.3f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
fig, ax = plt.subplots(figsize=(7.2, 2.2))
plots.interval(ax, 0, value, e.interval(0.95), width=1.2)
plots.interval(ax, 1, value, e.interval(0.90))
plots.bracket(ax, 2, (-b, b))
ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
ax.axvline(-1, color=plots.BLUE, linewidth=1, linestyle="--", zorder=0)
ax.text(-0.98, -0.42, "a loss of 1 g", color=plots.BLUE, va="center")
plots.name_rows(ax, ["95% interval", "90% interval", "±B"])
ax.set(xlabel="Difference in mean weight (g)", xlim=(-1.2, 1.2))
assert e.interval(0.95)[0] < -1 < e.interval(0.90)[0]
given = {"value": round(value, 3), "se": round(se, 6), "df": df}
alt = "The 90% interval, and the margins that just contain it."
live(fig, alt, save="margin_and_b", script="margin", given=given)

# %% [markdown]
# *Margins of $\pm B$ just contain the 90% interval, and any wider ones show equivalence. Where the
# figure is live, move the margin across the interval.*
#
# A p-value is the smallest level at which a test rejects, so reporting it lets each reader choose a
# level. The B-value does the same for the margin: the data show equivalence for every $\Delta$
# above $B$, and for none below. At $\Delta = B$ the TOST's p-value is exactly $\alpha$.

# %%
margins = np.array([0.5, 0.75, b - 0.001, b + 0.001, 1.0, 1.5])
test = bv.tost(e, margins)
pd.DataFrame({"margin": margins, "TOST p": test.pvalue, "conclusion": test.conclusion}).round(4)

# %% [markdown]
# Unlike a p-value, $B$ is in the units of the data. It is at least $qS$, so it is small only if the
# estimate is near zero *and* precise.
#
# ## What B guarantees
#
# Suppose that $\delta$ is positive. The upper end of the interval, $U$, falls below $\delta$ in
# just 5% of studies, and $B$ is at least $U$. If $\delta$ is negative, the same goes for $-L$. So,
# whatever the truth,
#
# $$
# P(B < \lvert\delta\rvert) \le \alpha.
# $$
#
# **$B$ is a 95% upper confidence bound for the size of the difference.** Here are 100,000 studies
# like ours in which the true difference is one standard deviation.

# %%
rng = np.random.default_rng(1)
studies = bv.two_sample(rng.normal(1, 1, (10, 100_000)), rng.normal(0, 1, (10, 100_000)))
short = bv.b_value(studies) < 1

print(f"B falls short in {short.mean():.1%} of all studies,")
print(f"and in {short[studies.pvalue >= alpha].mean():.1%} of the non-significant ones")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
assert short.mean() < alpha < 0.09 < short[studies.pvalue >= alpha].mean()

# %% [markdown]
# Two things follow from the first line. The claim that the difference is under some margin is made
# and false at most 5% of the time, *even if the margin is picked after seeing $B$*. Choosing it
# beforehand is what makes the claim relevant, not what makes it valid. And so the claim of the
# paper's second stage, whose margin comes from the data, is valid too; but it is as wide as the
# study is noisy.
#
# The second line is a warning. The 5% is a share of *all* studies, and the non-significant ones are
# those whose estimate came out low. If $B$ is reported only for them, it can fall short more often: in
# a well-powered study, most of the time. [Chapter 7](07_second_stage.ipynb) shows how often, and
# [chapter 13](13_selective_b_value.ipynb) repairs it.
#
# ## What we learnt
#
# - A non-significant t-test does not show that two means are close.
# - TOST shows it at level $\alpha$ when the $1 - 2\alpha$ interval lies within the margins.
# - $B = \lvert\hat\delta\rvert + qS$ is the smallest margin that works. It is an upper confidence
#   bound for $\lvert\delta\rvert$, provided that it is reported whatever $p$ is.
#
# ## Things to try
#
# 1. Replace `"trt1"` by `"trt2"`. The t-test now rejects: is the B-value larger or smaller?
#    ([Answer](16_answers.ipynb#Answer-1.1))
# 2. Find an estimate and a standard error with $p > 0.5$ and $B > 10$. What would you tell its
#    authors? ([Answer](16_answers.ipynb#Answer-1.2))
# 3. `bv.tost(e, (-0.5, np.inf))` asks only whether the treatment is not much *worse*. Which end of
#    the interval decides it? ([Answer](16_answers.ipynb#Answer-1.3))
#
# Next: [2. The distribution of B](02_distribution.ipynb).
