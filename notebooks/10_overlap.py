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
# Here are the controls and trt2 of [Plant Growth](06_plant_growth.ipynb), drawn as most papers
# would draw them. Do they differ?

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up, and draw the figure.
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
from bvalue import datasets, overlap, plots
from bvalue.paper.output import live, show, use_style

use_style()
rng = np.random.default_rng(10)
weights = datasets.plant_growth().groupby("group")["weight"]
x, y = weights.get_group("trt2"), weights.get_group("ctrl")
e, ends = bv.two_sample(x, y), [bv.one_sample(group).interval() for group in (x, y)]

fig, ax = plt.subplots(figsize=(7.2, 2.3))
plots.interval(ax, 0, x.mean(), ends[0], color=plots.RED)
plots.interval(ax, 1, y.mean(), ends[1], color=plots.BLUE)
ax.axvspan(ends[0][0], ends[1][1], color=plots.GREY, alpha=0.2, linewidth=0)
plots.bracket(ax, 2, (ends[0][0], ends[1][1]))
plots.bracket(ax, 3, (ends[1][0], ends[0][1]))
plots.name_rows(ax, ["trt2", "ctrl", "shared", "spanned"]).set_xlabel("Mean dried weight (g)")
share = (ends[1][1] - ends[0][0]) / (ends[0][1] - ends[1][0])
assert np.isclose(share, overlap.means(x.std(), 10, y.std(), 10).overlap(e.value))
assert (round(share, 2), round(e.pvalue, 3)) == (0.20, 0.047)
alt = "Two overlapping intervals, with their shared and spanned lengths."
show(fig, alt, save="overlap_intervals")

# %% [markdown]
# *Each mean with its 95% confidence interval, in the manner of Figure 1 of the overlap paper. The
# intervals share 20% of the length that they span.*
#
# The bars overlap, so many readers would say that the difference is not significant, and some that
# there is none. Yet the t-test gives $p = 0.047$. How wrong is the eye? Schenker and Gentleman
# (2001) answered for large samples, and Maghsoodloo and Huang (2010), who credit them, for any
# size. In this chapter "the paper" and the equation numbers are Maghsoodloo and Huang's.
#
# ## Why the eye asks for too much
#
# Start with the simplest case: two independent means, each with a known standard error of 1. Each
# 95% interval reaches 1.96 from its mean, so they part when the means are 3.92 apart. But the
# standard error of the *difference* is $\sqrt{2}$, so the z-test rejects at
# $1.96 \times 1.41 = 2.77$. The eye adds standard errors where it should add variances.
#
# In general, let $A$ be the sum of the two half-widths. The **overlap rule** declares a difference
# when $\lvert\hat\delta\rvert > A$, and the standard test when $\lvert\hat\delta\rvert > cS$. The
# paper measures **overlap** as
#
# $$
# \omega = \frac{A - \lvert\hat\delta\rvert}{A + \lvert\hat\delta\rvert},
# $$
#
# which is 1 when the means coincide, 0 when the intervals touch, and negative when there is a gap.
# It is the shared length over the spanned length, unless one interval holds the other: with
# standard errors of 3 and 1 and a difference of 1, $\omega$ is 0.77 and the shared part only 0.33.
#
# Three numbers describe the rule. Its **type I error** is $P(\lvert T \rvert > A/S)$. The
# **critical overlap** is $\omega$ at the point where the test begins to reject. The **matching
# level** is the confidence level that shrinks $A$ to $cS$, so that "just touching" is the standard
# test.

# %%
c = stats.norm.ppf(0.975)
a, se = 2 * c, np.sqrt(2)
by_hand = 2 * stats.norm.sf(a / se), (a - c * se) / (a + c * se), 1 - 2 * stats.norm.sf(c * se / 2)

rule = overlap.means(1, 1, 1, 1, method="known")
assert np.allclose([rule.type1_error, rule.max_overlap, rule.matching_level], by_hand)
rule

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
assert np.round(by_hand, 4).tolist() == [0.0056, 0.1716, 0.8342]
assert round(overlap.means(3, 1, 1, 1, method="known").overlap(1), 2) == 0.77 and 3 * c > 1 + c

fig, ax = plt.subplots(figsize=(7.2, 2.2))
for row, level in enumerate([0.95, rule.matching_level]):
    for mean, shift, colour in (0, -0.08, plots.BLUE), (c * se, 0.08, plots.RED):
        plots.interval(ax, row + shift, mean, bv.Estimate(mean, 1).interval(level), color=colour)
ax.axvline(c * se / 2, color=plots.GREY, linewidth=0.8, zorder=0)
plots.name_rows(ax, ["95% intervals", f"{rule.matching_level:.1%} intervals"])
ax.set_xlabel("Mean, in standard errors")
alt = "Two error bars that overlap although the test of their difference rejects."
live(fig, alt, save="overlap_matching", script="overlap")

# %% [markdown]
# *Error bars can overlap while the test rejects. In the still figure the variances are known and
# $p = 0.05$ exactly, where 83.4% intervals just touch. In the live one each group has ten
# observations, and you slide the bars apart.*
#
# So the "5%" rule is really a 0.56% test, and intervals can overlap by 17% and still differ
# significantly.
#
# If one known standard error is $K$ times the other, then $A/S = c\,\kappa$, where
# $\kappa = (1 + K)/\sqrt{1 + K^2}$. With $\Phi$ for the normal distribution function, the paper's
# (1a), (3d) and (4) are
#
# $$
# \text{type I error} = 2\Phi(-c\kappa), \qquad
# \text{critical overlap} = \frac{\kappa - 1}{\kappa + 1}, \qquad
# \text{matching level} = 1 - 2\Phi(-c/\kappa).
# $$
#
# The factor $\kappa$ is largest, $\sqrt{2}$, at $K = 1$, and falls to 1 as either interval shrinks
# to a point. At a true difference of $d$ standard errors, the power (5b) is
# $\Phi(d - c\kappa) + \Phi(-d - c\kappa)$, where the z-test has $\kappa = 1$.
#
# For a **one-sided** question the rule counts gaps in one direction only. That halves its type I
# error again, while the standard test spends all of its 5% on that side. (The paper keeps (5b) for
# the power here; we leave out gaps in the wrong direction.)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
k = np.array([1, 2, 5, 10])
kappa, known = (1 + k) / np.hypot(1, k), overlap.means(k, 1, 1, 1, method="known")
columns = {
    "type I error": 2 * stats.norm.cdf(-c * kappa),
    "critical overlap": (kappa - 1) / (kappa + 1),
    "matching level": 1 - 2 * stats.norm.cdf(-c / kappa),
    "power at d = 3": stats.norm.cdf(3 - c * kappa) + stats.norm.cdf(-3 - c * kappa),
    "one-sided type I error": stats.norm.cdf(-c * kappa),
}
one_sided = overlap.means(k, 1, 1, 1, method="known", alternative="greater").type1_error
ours = known.type1_error, known.max_overlap, known.matching_level
assert np.allclose([*ours, 1 - known.type2_error(3 * known.se), one_sided], [*columns.values()])
pd.DataFrame(columns, index=pd.Index(k, name="K")).round(4)

# %% [markdown]
# ## Three t-tests
#
# In practice the variances are estimated. Each bar is then a t interval from its own group, and the
# standard test is one of three. Let the groups have standard deviations $s_1$ and $s_2$.
#
# - **The pooled test** of [chapter 1](01_b_value.ipynb) assumes equal variances, and has
#   $n_1 + n_2 - 2$ degrees of freedom.
# - **Welch's test** does not. It takes $S^2 = s_1^2/n_1 + s_2^2/n_2$. With $k$ for the ratio of the
#   two estimated standard errors and $\nu_i = n_i - 1$, its degrees of freedom (12) are
#   $\nu_1 \nu_2 (k^2 + 1)^2/(\nu_2 k^4 + \nu_1)$.
# - **The paired test** is for two measurements of each subject, with correlation $r$. It takes
#   $S^2 = (s_1^2 + s_2^2 - 2 r s_1 s_2)/n$, on $n - 1$ degrees of freedom. The separate bars know
#   nothing of $r$.
#
# Only $S$, $\nu$ and $c$ change, so one calculation serves all three.

# %%
welch = overlap.means(sd1=0.8, n1=10, sd2=1.6, n2=10, method="welch")
print(f"Welch's df {welch.df:.2f}; the test rejects up to an overlap of {welch.max_overlap:.1%}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
assert np.isclose(welch.df, 9 * 9 * (0.5**2 + 1) ** 2 / (9 * 0.5**4 + 9))
ratios = np.geomspace(1 / 20, 20, 101)
designs = {
    "known variances": {"method": "known"},
    "pooled": {"method": "pooled"},
    "Welch": {"method": "welch"},
    "paired, r = 0.5": {"method": "paired", "r": 0.5},
    "paired, r = −0.5": {"method": "paired", "r": -0.5},
}
rules = {name: overlap.means(ratios, 10, 1, 10, **design) for name, design in designs.items()}
assert all(result.max_overlap.argmax() == 50 for result in rules.values())
limits = [overlap.means(1e6, 10, 1, 10, **design).type1_error for design in designs.values()]
assert np.round(limits, 3).tolist() == [0.05, 0.036, 0.05, 0.05, 0.05]
assert np.allclose(overlap.means(ratios, 10, 1, 10, method="paired", r=-1).type1_error, 0.05)

panels = {
    "type1_error": "(a) Type I error",
    "max_overlap": "(b) Critical overlap",
    "matching_level": "(c) Matching level",
}
fig, axes = plt.subplots(1, 3, figsize=(7.2, 2.9))
for ax, (field, title) in zip(axes, panels.items(), strict=True):
    for name, result in rules.items():
        look = {"color": plots.INK, "linestyle": (0, (1, 2.5))} if "−" in name else {}
        ax.semilogx(ratios, getattr(result, field), label=name, **look)
    ax.set(title=title, xlabel="Ratio of standard errors")
    ax.xaxis.set_major_formatter("{x:g}")
axes[0].set(ylabel="Proportion", ylim=(0, 0.05))
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=5, columnspacing=1)
alt = "Three properties of the overlap rule against the ratio of standard errors."
show(fig, alt, save="overlap_error_rates")

# %% [markdown]
# *The overlap rule at a nominal 5%, with ten observations a group, by the paper's formulas. In each
# design it is farthest from the standard test when the standard errors are equal.*
#
# As one standard error comes to dominate, the rule approaches the z-test, Welch's test or the
# paired test. It does not approach the pooled test, whose extra degrees of freedom the one
# remaining bar lacks: there its type I error tends to 0.036. A positive correlation makes the
# difference more precise than the bars show, and the rule stricter still. A negative one does the
# reverse, until at $r = -1$ the rule *is* the paired test.
#
# ### Are those the long-run rates?
#
# The formulas put the observed $s_1/s_2$ and $r$ into the threshold $A/S$, and then treat $T$ as an
# ordinary t. For the pooled test that is exact, because $T$ is independent of $s_1/s_2$ when the
# true variances are equal. For the other two it is not: the paper's (14) and (15) are
# approximations. We count how often the bars part in a million experiments.


# %%
def parted(sd1, sd2, r=0):
    z = rng.normal(size=(2, 10, 1_000_000))
    x, y = sd1 * z[0], sd2 * (r * z[0] + np.sqrt(1 - r**2) * z[1])
    (low_x, high_x), (low_y, high_y) = bv.one_sample(x).interval(), bv.one_sample(y).interval()
    return np.mean((low_x > high_y) | (low_y > high_x))


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
formulas = (
    rules["pooled"].type1_error[50],
    welch.type1_error,
    rules["paired, r = 0.5"].type1_error[50],
)
long_run = parted(1, 1), parted(0.8, 1.6), parted(1, 1, r=0.5)
averaged = overlap.means(np.sqrt(stats.f.ppf((np.arange(2000) + 0.5) / 2000, 9, 9)), 10, 1, 10)
assert abs(averaged.type1_error.mean() - long_run[0]) < 0.0003
assert (
    long_run[0] > formulas[0] and long_run[1] < formulas[1] and 2.5 < formulas[2] / long_run[2] < 4
)
names = "pooled, equal SDs", "Welch, SDs 0.8 and 1.6", "paired, r = 0.5"
pd.DataFrame({"formula, at the true values": formulas, "long run": long_run}, names).round(5)

# %% [markdown]
# The pooled rate is a little higher in the long run, only because the ratio varies: averaging the
# formula over it recovers the simulated rate. The other two formulas are too high here, the paired
# one about threefold. The critical overlap and the matching level describe the data in hand, and
# are not affected.
#
# ### Two more things in the paper
#
# To choose between the pooled test and Welch's, the paper **pretests** the variances with an
# F-test, and pools if its p-value exceeds 20% (40% for groups of about ten or fewer). The pretest
# is weak in small samples, so it can let unequal variances through. With a noisy group of 5 and a
# steady one of 20, it leaves the type I error above that of always using Welch's test.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
small, large = rng.normal(0, 1.5, (5, 200_000)), rng.normal(0, 1, (20, 200_000))
tail = stats.f.sf(small.var(axis=0, ddof=1) / large.var(axis=0, ddof=1), 4, 19)
pretest = 2 * np.minimum(tail, 1 - tail)
pooled, unpooled = (bv.two_sample(small, large, equal_var=v).pvalue < 0.05 for v in (True, False))
rates = {
    "always pool": pooled.mean(),
    "pretest at 20%": np.where(pretest > 0.2, pooled, unpooled).mean(),
    "pretest at 40%": np.where(pretest > 0.4, pooled, unpooled).mean(),
    "always Welch": unpooled.mean(),
}
assert (np.diff([*rates.values()]) < -0.005).all()
pd.DataFrame(rates, ["type I error, SDs 1.5 and 1"]).round(3)

# %% [markdown]
# The paper also mentions an earlier measure, **Browne's $D$** (1979), which expresses the
# separation of two intervals as a proportion of one interval's length, and comes with a table of
# the values at which the test rejects. It warns that $D$ is not in general one minus its own
# critical overlap, so the two sets of thresholds cannot be exchanged. We have not seen Browne's
# article, and do not compute $D$.
#
# ## Two variances
#
# The same habit is applied to intervals for two variances, where the standard test is the F-test on
# $F_0 = s_1^2/s_2^2$. Write $\chi^2_{p,\nu}$ and $F_{p,\nu_1,\nu_2}$ for the values exceeded with
# probability $p$. A variance's interval runs from $\nu s^2/\chi^2_{\alpha/2,\nu}$ to
# $\nu s^2/\chi^2_{1-\alpha/2,\nu}$, so the first clears the top of the second when $F_0$ exceeds
#
# $$
# H(\alpha/2), \qquad \text{where} \quad H(p) = \frac{\nu_2}{\nu_1} \cdot \frac{\chi^2_{p,\nu_1}}{\chi^2_{1-p,\nu_2}},
# $$
#
# and it falls clear below when $F_0 < H(1 - \alpha/2)$. All of the paper's section 3 follows.
#
# - The **type I error** (6) is the chance that an F variable lies outside those two limits.
# - The **type II error** (9b), at a true ratio $\lambda$ of standard deviations, is the chance that
#   it lies between the limits divided by $\lambda^2$. The F-test's (9a) has its own critical values
#   in their place.
# - The **matching level** (8a) is $1 - \gamma$, where $H(\gamma/2) = F_{\alpha/2,\nu_1,\nu_2}$.
# - The **critical overlap** (7a) is shared over spanned length at $F_0 = F_{\alpha/2,\nu_1,\nu_2}$.
#   For equal sizes (7b) it is $(H - F_0)/(H F_0 - 1)$, with $H = H(\alpha/2)$.


# %%
def h(p, v1=19, v2=19):
    return v2 / v1 * stats.chi2.isf(p, v1) / stats.chi2.isf(1 - p, v2)


f = stats.f(19, 19)
print(f"type I error with 20 a group: {f.sf(h(0.025)) + f.cdf(h(0.975)):.4f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
twenty, f0 = overlap.variances(20, 20), f.isf(0.025)
assert np.isclose(twenty.type1_error, f.sf(h(0.025)) + f.cdf(h(0.975)))
assert np.isclose(twenty.type2_error(2), f.cdf(h(0.025) / 4) - f.cdf(h(0.975) / 4))
assert np.isclose(h((1 - twenty.matching_level) / 2), f0)
assert np.isclose(twenty.max_overlap, (h(0.025) - f0) / (h(0.025) * f0 - 1))

sizes = np.array([2, 5, 20, 100, 10_000])
rule = overlap.variances(sizes, sizes)
columns = {title[4:]: getattr(rule, field) for field, title in panels.items()}
assert np.allclose([column[-1] for column in columns.values()], by_hand, atol=2e-4)
pd.DataFrame(columns, index=pd.Index(sizes, name="n a group")).round(4)

# %% [markdown]
# The rule is again too strict, and with large equal samples it tends to the same three numbers as
# for means.
#
# ## The power lost
#
# A rule that rejects too seldom also misses real differences. Its type II error is the chance that
# $\lvert T \rvert \le A/S$, where $T$ is now a [noncentral t](08_exact_law.ipynb), for the pooled
# (23) and paired (28) tests. For Welch's test, the paper shifts a central t instead (26). All three
# hold $A/S$ at its observed value, so the caution above applies.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
effects = np.linspace(0, 2.5, 101)
panels = {
    "(a) Pooled, n = 10": (overlap.means(1, 10, 1, 10), effects),
    "(b) Welch, SDs 0.8 and 1.6": (welch, effects),
    "(c) Paired, r = 0.5": (overlap.means(1, 10, 1, 10, method="paired", r=0.5), effects),
    "(d) Two variances, n = 20": (twenty, np.linspace(1, 3.2, 101)),
}
fig, axes = plt.subplots(2, 2, figsize=(7.2, 4.4), sharey=True)
for ax, (title, (rule, effects)) in zip(axes.flat, panels.items(), strict=True):
    standard, by_eye = 1 - rule.standard_type2_error(effects), 1 - rule.type2_error(effects)
    assert (by_eye < standard).all()
    ax.plot(effects, standard, label="standard test")
    ax.plot(effects, by_eye, label="overlap rule")
    ax.fill_between(effects, standard, by_eye, color=plots.GREY, alpha=0.15, linewidth=0)
    ax.set(title=title, xlabel="True difference")
axes[1, 1].set_xlabel("True ratio of standard deviations")
for ax in axes[:, 0]:
    ax.set_ylabel("Power")
axes[0, 0].legend(loc="upper left")
show(fig, "The overlap rule's power lies well below the standard test's.", save="overlap_power")

# %% [markdown]
# *The shaded area is the power given up by judging from the overlap. In (a) and (c) each standard
# deviation is 1.*
#
# For variances the paper also prices the loss in data (10). The **relative efficiency** is $n/n'$,
# where the rule needs $n'$ observations a group to match the F-test with $n$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
effects = np.array([1.2, 1.6, 2, 3])
efficiency = twenty.relative_efficiency(effects)
columns = {"relative efficiency": efficiency.round(3), "n' to match 20": (20 / efficiency).round(1)}

grid, n = np.geomspace(1e-3, 1e3, 61)[:, None, None], np.array([2, 3, 5, 10, 40, 500])
assert (overlap.means(grid, n[:, None], 1, n, method="welch").max_overlap > 0).all()
assert (overlap.means(grid, n, 1, n).max_overlap > 0).all()
assert (overlap.means(grid, n, 1, n, method="paired", r=-0.99).max_overlap > 0).all()
assert (overlap.means(grid, n[:, None], 1, n).max_overlap < 0).any()
pd.DataFrame(columns, index=pd.Index(effects, name="ratio of SDs"))

# %% [markdown]
# The paper prints 26.32% and 45.60% for the first two. The first is 20/76; we could not reproduce
# the second. The [ledger](12_ledger.ipynb) has the details.
#
# ## Back to the plants

# %%
rule = overlap.means(x.std(), len(x), y.std(), len(y))
print(f"overlap {rule.overlap(e.value):.1%}; the t-test rejects up to {rule.max_overlap:.1%}")
print(f"p = {e.pvalue:.3f}; B = {bv.b_value(e):.2f} g")

# %% [markdown]
# The overlap rule finds no difference. The t-test finds one, narrowly. The B-value answers another
# question, how large the difference could be: a reader who took the overlap for "the same" would be
# ignoring a possible gain of 0.9 g.
#
# ## What we learnt
#
# - Disjoint 95% intervals mean a significant difference, except by the pooled test with unequal
#   sizes. Overlapping ones settle nothing.
# - Intervals at about 83% touch at $p = 0.05$, for independent means with similar standard errors.
# - It is better to draw the interval for the difference, which gives both the test and the B-value.
#
# ## Things to try
#
# 1. Raise the paired correlation to 0.9. What is the matching level?
#    ([Answer](16_answers.ipynb#Answer-10.1))
# 2. Give the pooled test a small, steady group and a large, noisy one, then the reverse. Can the
#    bars be apart while the test does not reject? ([Answer](16_answers.ipynb#Answer-10.2))
#
# Next: [11. Your own data](11_your_own_data.ipynb).
