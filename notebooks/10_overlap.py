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
# # 10. Overlapping confidence intervals
#
# A chart shows two means with 95% error bars, and the bars overlap. Many readers conclude that the
# difference is not significant, and some that there is none. How wrong are they? Maghsoodloo and Huang
# (2010) answer exactly. In this chapter "the paper" and the equation numbers are theirs.

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

import bvalue as bv
from bvalue import datasets, overlap, plots
from bvalue.paper.output import show, use_style

use_style()

# %% [markdown]
# ## Two rules
#
# Let the two means have standard errors $S_x$ and $S_y$, and let $A$ be the sum of the half-widths of
# their intervals. The **overlap rule** declares a difference when the intervals are disjoint, that is,
# when $|\hat\delta| > A$. The standard test declares one when $|\hat\delta| > cS$.
#
# With known variances, $A = c\,(S_x + S_y)$, while $S = \sqrt{S_x^2 + S_y^2}$. The rule adds standard
# errors where it should add variances, so it asks for too much.
#
# The **overlap** is the length that the intervals share, as a proportion of the length they span:
#
# $$
# \omega = \frac{A - |\hat\delta|}{A + |\hat\delta|}.
# $$

# %%
fig, axes = plt.subplots(1, 2, figsize=(7.2, 2.5), sharex=True)
for ax, title, (x, y) in zip(
    axes, ["(a) x above y", "(b) y above x"], [(3, 0), (0, 3)], strict=True
):
    ends = [bv.Estimate(mean, 1).interval() for mean in (x, y)]
    plots.interval(ax, 0, x, ends[0], color=plots.RED)
    plots.interval(ax, 1, y, ends[1], color=plots.BLUE)
    shared = max(low for low, _ in ends), min(high for _, high in ends)
    ax.axvspan(*shared, color=plots.GREY, alpha=0.2, linewidth=0)
    plots.bracket(ax, 2, shared)
    plots.bracket(ax, 3, (np.min(ends), np.max(ends)))
    plots.name_rows(ax, ["interval for x", "interval for y", "shared", "spanned"])
    ax.set(title=title, xlabel="Mean, in standard errors")
assert bv.Estimate(3, np.sqrt(2)).pvalue < 0.05
show(
    fig,
    "Two overlapping intervals, with their shared and spanned lengths.",
    save="overlap_intervals",
)

# %% [markdown]
# *After Figure 1 of the overlap paper. These 95% intervals overlap, and yet their means differ at the
# 5% level. By the formula, $\omega$ is 1 when the means coincide, 0 when the intervals touch, and
# negative when there is a gap.*
#
# ## One calculation
#
# The paper treats known variances, the pooled test, Welch's test and paired data in turn. They differ
# only in the $S$, $\nu$ and $c$ of the standard test. The rule rejects when $|T| > A/S$, and the test
# begins to reject at $|\hat\delta| = cS$, so
#
# $$
# \text{type I error} = 2P(T > A/S), \qquad
# \text{largest overlap that still rejects} = \frac{A - cS}{A + cS}.
# $$
#
# The **matching level** is the confidence level that shrinks $A$ to $cS$, so that "just touching" is
# the standard test. Here are all three for two equal, known standard errors.

# %%
c = stats.norm.ppf(0.975)
a, se = 2 * c, np.sqrt(2)
by_hand = 2 * stats.norm.sf(a / se), (a - c * se) / (a + c * se), 1 - 2 * stats.norm.sf(c * se / 2)

rule = overlap.means(1, 1, 1, 1, method="known")
assert np.allclose([rule.type1_error, rule.max_overlap, rule.matching_level], by_hand)
assert np.round(by_hand, 4).tolist() == [0.0056, 0.1716, 0.8342]
rule

# %% [markdown]
# The "5%" rule is really a 0.56% test. Intervals can overlap by 17% and still differ significantly. To
# be judged by eye, they should be drawn at 83.4%.

# %%
fig, ax = plt.subplots(figsize=(7.2, 2.2))
for row, level in enumerate([0.95, rule.matching_level]):
    for mean, shift, colour in (0, -0.08, plots.BLUE), (c * se, 0.08, plots.RED):
        plots.interval(ax, row + shift, mean, bv.Estimate(mean, 1).interval(level), color=colour)
ax.axvline(c * se / 2, color=plots.GREY, linewidth=0.8, zorder=0)
plots.name_rows(ax, ["95% intervals", f"{rule.matching_level:.1%} intervals"])
ax.set_xlabel("Mean, in standard errors")
show(
    fig, "At p = 0.05, the 95% intervals overlap and the 83.4% ones touch.", save="overlap_matching"
)

# %% [markdown]
# *Two means whose difference has $p = 0.05$ exactly. Their 83.4% intervals just touch.*
#
# ## Unequal errors, small samples and pairs
#
# As one standard error comes to dominate, the other interval shrinks to a point and the rule approaches
# the standard test. With paired data it goes the other way: a positive correlation makes the difference
# more precise, and the separate intervals cannot show that.

# %%
ratios = np.geomspace(1 / 20, 20, 101)
designs = {
    "known variances": {"method": "known"},
    "pooled": {"method": "pooled"},
    "Welch": {"method": "welch"},
    "paired, r = 0.5": {"method": "paired", "r": 0.5},
}
rules = {name: overlap.means(ratios, 10, 1, 10, **design) for name, design in designs.items()}

# %%
panels = {
    "type1_error": "(a) Type I error",
    "max_overlap": "(b) Critical overlap",
    "matching_level": "(c) Matching level",
}
fig, axes = plt.subplots(1, 3, figsize=(7.2, 2.9))
for ax, (field, title) in zip(axes, panels.items(), strict=True):
    for name, result in rules.items():
        ax.semilogx(ratios, getattr(result, field), label=name)
    ax.set(title=title, xlabel="Ratio of standard errors")
    ax.xaxis.set_major_formatter("{x:g}")
axes[0].set(ylabel="Proportion", ylim=(0, 0.05))
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
show(
    fig,
    "Three properties of the overlap rule against the ratio of standard errors.",
    save="overlap_error_rates",
)

# %% [markdown]
# *The overlap rule at a nominal 5%, with ten observations a group; the critical overlap is the largest
# that still rejects. The rule is farthest from the standard test when the standard errors are equal.*
#
# With estimated variances, these rates hold the ratio of the two sample standard deviations fixed. Over
# repeated samples that ratio varies, and the rule rejects a little more often than its value at 1
# suggests. Averaging the formula over the simulated ratios recovers the long-run rate.

# %%
x, y = np.random.default_rng(10).normal(size=(2, 10, 400_000))
(low_x, high_x), (low_y, high_y) = bv.one_sample(x).interval(), bv.one_sample(y).interval()
disjoint = ((low_x > high_y) | (low_y > high_x)).mean()
averaged = overlap.means(
    x[:, :5000].std(axis=0), 10, y[:, :5000].std(axis=0), 10
).type1_error.mean()

assert abs(disjoint - averaged) < 0.0005
print(f"formula at a ratio of 1: {overlap.means(1, 10, 1, 10).type1_error:.4f}")
print(f"formula, averaged: {averaged:.4f}; simulated: {disjoint:.4f}")

# %% [markdown]
# For a **one-sided** question, the rule counts only gaps in one direction. That halves its type I error
# again, while the standard test spends all of its 5% on that side. (The paper keeps its two-sided
# formula (5b) for the power here; we leave out gaps in the wrong direction, which changes little
# except near zero.)

# %%
overlap.means(1, 1, 1, 1, method="known", alternative="greater")

# %% [markdown]
# ## Two variances
#
# The same habit is applied to intervals for two variances, where the standard test is the F-test. The
# rule is again too strict, and in large samples it tends to the same three numbers as for means.

# %%
sizes = np.array([2, 5, 20, 100, 10_000])
rule = overlap.variances(sizes, sizes)
columns = {title[4:]: getattr(rule, field) for field, title in panels.items()}
pd.DataFrame(columns, index=pd.Index(sizes, name="n a group")).round(4)

# %% [markdown]
# ## The power lost
#
# A rule that rejects too seldom also misses real differences. Its type II error is the chance that
# $|T| \le A/S$, where $T$ is now a [noncentral t](08_exact_law.ipynb). For Welch's test, which has no
# exact law, the paper and the package shift a central t instead.

# %%
panels = {
    "(a) Two means, n = 10": (overlap.means(1, 10, 1, 10), np.linspace(0, 2.5, 101)),
    "(b) Two variances, n = 20": (overlap.variances(20, 20), np.linspace(1, 3.2, 101)),
}
fig, axes = plt.subplots(1, 2, sharey=True)
for ax, (title, (rule, effects)) in zip(axes, panels.items(), strict=True):
    standard, by_eye = 1 - rule.standard_type2_error(effects), 1 - rule.type2_error(effects)
    ax.plot(effects, standard, label="standard test")
    ax.plot(effects, by_eye, label="overlap rule")
    ax.fill_between(effects, standard, by_eye, color=plots.GREY, alpha=0.15, linewidth=0)
    ax.set_title(title)
axes[0].set(xlabel="True difference (SDs)", ylabel="Power")
axes[1].set_xlabel("True ratio of standard deviations")
axes[0].legend(loc="upper left")
show(
    fig, "The overlap rule's power curve lies well below the standard test's.", save="overlap_power"
)

# %% [markdown]
# *The shaded area is the power given up by judging from the overlap.*
#
# For variances the paper also prices the loss in data. The **relative efficiency** is $n/n'$, where the
# rule needs $n'$ observations a group to match the F-test with $n$.

# %%
effects = np.array([1.2, 1.6, 2, 3])
efficiency = overlap.variances(20, 20).relative_efficiency(effects)
columns = {
    "relative efficiency": efficiency.round(3),
    "n' to match n = 20": (20 / efficiency).round(1),
}
pd.DataFrame(columns, index=pd.Index(effects, name="ratio of SDs"))

# %% [markdown]
# The paper prints 26.32% and 45.60% for the first two. The first is 20/76; we could not reproduce the
# second. The [ledger](12_ledger.ipynb) has the details.
#
# ## Plant Growth, three ways
#
# What do the overlap rule, the t-test and the B-value each say of trt2 against the control?

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
x, y = weights.get_group("trt2"), weights.get_group("ctrl")
e, rule = bv.two_sample(x, y), overlap.means(x.std(), len(x), y.std(), len(y))

assert 0 < rule.overlap(e.value) < rule.max_overlap and e.pvalue < 0.05
print("95% intervals: trt2 [{:.2f}, {:.2f}],".format(*bv.one_sample(x).interval()), end=" ")
print("ctrl [{:.2f}, {:.2f}]".format(*bv.one_sample(y).interval()))
print(f"overlap {rule.overlap(e.value):.1%}; the t-test rejects up to {rule.max_overlap:.1%}")
print(f"t-test p = {e.pvalue:.3f}; B = {bv.b_value(e):.2f} g")

# %% [markdown]
# - **The overlap rule** sees intervals that overlap, and finds no difference.
# - **The t-test** finds one, narrowly: the overlap is just under the largest that still rejects.
# - **The B-value** answers another question, how large the difference could be. A reader who took the
#   overlap for "the same" would be ignoring a possible gain of up to $B$.
#
# ## What we learnt
#
# - Disjoint 95% intervals nearly always mean a significant difference; overlapping ones settle nothing.
# - Intervals at about 83% touch at $p = 0.05$, for independent means with similar standard errors.
# - It is better to draw the interval for the difference, which gives both the test and the B-value.
#
# ## Things to try
#
# 1. Raise the paired correlation to 0.9. What is the matching level?
# 2. Give the pooled test a small, steady group and a large, noisy one, then the reverse. Can the rule
#    reject *more* often than the test?
#
# Next: [11. Your own data](11_your_own_data.ipynb).
