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
# What can we claim when a t-test finds no difference? In [the opening chapter](00_start_here.ipynb)
# we read a number called the B-value off a confidence interval, and asked you to take it on trust.
# Now we shall build it ourselves, in three steps. We turn the t-test into an interval. We use the
# interval to test whether a difference is small. Then we find the one number that sums up every
# such test.

# %%
import numpy as np
from scipy import stats

import bvalue as bv
from bvalue import datasets
from bvalue.paper.tables import show_table

# %% [markdown]
# ## The plants
#
# We keep the same example: the dried weights, in grams, of ten treated plants and ten controls. We
# also fix the significance level of all our tests, $\alpha$, at the usual 5%.

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
treated = weights.get_group("trt1")
control = weights.get_group("ctrl")
alpha = 0.05

# %% [markdown]
# ## The t-test as an interval
#
# If we could grow endless plants, the two mean weights would differ by some amount. We call that
# amount the **true difference**, and write it $\delta$ (delta). We never see it. What we see is the
# difference between the means of our two small groups, which is our **estimate** $\hat\delta$.
#
# The **standard error**, $S$, says how far such an estimate typically lands from the truth. With
# $n_1$ and $n_2$ plants in the groups, and sample variances $s_1^2$ and $s_2^2$, it is
#
# $$
# S = \sqrt{\frac{(n_1 - 1) s_1^2 + (n_2 - 1) s_2^2}{\nu} \left(\frac{1}{n_1} + \frac{1}{n_2}\right)},
# $$
#
# where $\nu = n_1 + n_2 - 2$ (nu) is the number of degrees of freedom. The first fraction averages
# the two variances into one, which is called *pooling* them. So we are assuming that the two groups
# have the same spread, and also that the weights are normally distributed.

# %%
n1, n2 = len(treated), len(control)
df = n1 + n2 - 2
pooled_variance = ((n1 - 1) * treated.var() + (n2 - 1) * control.var()) / df

estimate = treated.mean() - control.mean()
se = np.sqrt(pooled_variance * (1 / n1 + 1 / n2))
print(f"estimate {estimate:.3f} g, standard error {se:.3f} g, {df} degrees of freedom")

# %% [markdown]
# The t-test rejects "no difference" when the estimate is more than $c$ standard errors from zero.
# The critical value $c$ leaves 2.5% of Student's t distribution in each tail. Another way to say
# the same thing is that the test rejects when zero lies outside the 95% confidence interval, which
# runs from $\hat\delta - cS$ to $\hat\delta + cS$.
#
# In the code, `t` is Student's t distribution. Its method `t.cdf(x)` gives the probability to the
# left of `x`, and `t.ppf(p)` goes the other way, and gives the point with probability `p` to its
# left.

# %%
t = stats.t(df)
c = t.ppf(1 - alpha / 2)
print(f"c = {c:.3f}")
print(f"interval: {estimate - c * se:.3f} g to {estimate + c * se:.3f} g")

# %% [markdown]
# The package does this arithmetic for us. It returns the estimate, its standard error and the
# degrees of freedom together, and everything else in this book is computed from those three
# numbers.

# %%
plants = bv.two_sample(treated, control)
plants

# %% [markdown]
# Zero is inside the interval, so the test does not reject. But look at what else is inside it: a
# loss of a whole gram, from plants that weigh only about five. The t-test has failed to find an
# effect, and that is very different from finding that there is none.
#
# ## Testing for equivalence
#
# A test can only give evidence *against* its null hypothesis. So if we want evidence that the
# difference is small, we must start from the null hypothesis that it is large.
#
# First we have to say what "large" means. Suppose that a grower tells us that a change of one gram
# or more would matter, and that anything less would not. That dividing line is called the
# **margin**, and we write it $\Delta$ (capital delta). Two treatments whose true difference lies
# between $-\Delta$ and $\Delta$ are called **equivalent**. They need not be equal. They are only
# close enough for the purpose in hand.
#
# A difference can be too large in two ways, so we make two tests. Each is a t-test in which we
# measure the estimate's distance from a margin, and not from zero. Each is also *one-sided*, which
# means that only a distance in one direction counts as evidence, so its p-value is the area of one
# tail of the t distribution.
#
# 1. Could the treatment take away a gram or more? We reject that idea if the estimate is far enough
#    above $-\Delta$. The p-value is the area of the right tail.
# 2. Could it add a gram or more? We reject that idea if the estimate is far enough below $\Delta$.
#    The p-value is the area of the left tail.

# %%
margin = 1.0

p_large_loss = 1 - t.cdf((estimate - (-margin)) / se)
p_large_gain = t.cdf((estimate - margin) / se)
print(f"against a loss of {margin} g or more: p = {p_large_loss:.4f}")
print(f"against a gain of {margin} g or more: p = {p_large_gain:.4f}")

# %% [markdown]
# Both p-values are below 0.05, so we reject both ideas, and conclude that the treatment is
# equivalent to the control within ±1 g. This method is known as the **two one-sided tests**, or
# **TOST**. Since both tests must reject, the p-value of the pair is the larger of the two.
#
# You might expect that making two tests would double the chance of a mistake. It does not. If the
# difference really is large, then it is either a large loss or a large gain, and it cannot be both.
# Suppose that it is a large loss. We can only conclude equivalence if the first test wrongly
# rejects, and that happens in at most 5% of experiments, whatever the second test does.
#
# ## The same test as a picture
#
# A one-sided test puts its whole 5% in one tail, so its critical value is smaller than $c$. We call
# this one-sided critical value $q$. The first test rejects when $\hat\delta - qS$ is above
# $-\Delta$, and the second rejects when $\hat\delta + qS$ is below $\Delta$. Let us name those two
# numbers:
#
# $$
# L = \hat\delta - qS, \qquad U = \hat\delta + qS.
# $$
#
# They are the ends of a confidence interval. It leaves out 5% on each side, so it is the **90%
# interval**, or in general the $1 - 2\alpha$ interval.

# %%
q = t.ppf(1 - alpha)
low, high = estimate - q * se, estimate + q * se
print(f"q = {q:.3f}")
print(f"{1 - 2 * alpha:.0%} interval: {low:.3f} g to {high:.3f} g")

# %% [markdown]
# So we can forget the two p-values, and simply look: **the data show equivalence when the 90%
# interval lies wholly between the margins.** Ours does, since −0.911 is above −1 and 0.169 is below
# 1.
#
# You may have noticed that a loss of one gram was inside the 95% interval, and yet we have now
# ruled it out. There is no contradiction, and no cheating. Suppose that the true loss were exactly
# one gram. In 2.5% of experiments the 95% interval would lie wholly above −1, and we might wrongly
# claim equivalence. In another 2.5% it would lie wholly below −1, but that mistake would never lead
# us to claim equivalence. So using the 95% interval would give a false claim only 2.5% of the time.
# It is the 90% interval that gives the 5% we asked for.
#
# An interval can sit in three ways against the margins, and each has its own conclusion.
#
# - If the interval lies wholly between the margins, we conclude **equivalence**.
# - If it lies wholly beyond one of them, the difference is large enough to matter. The paper calls
#   this conclusion **significance**. Take care with the word. Here it means that the interval is
#   clear of the margin, and not merely clear of zero.
# - If it reaches across a margin, the data are **inconclusive**. The difference may matter, or it
#   may not.


# %%
def conclusion(low, high, margin):
    if -margin < low and high < margin:
        return "equivalence"
    if low > margin or high < -margin:
        return "significance"
    return "inconclusive"


print("by hand:       ", conclusion(low, high, margin))
print("by the package:", bv.tost(plants, margin, alpha=alpha).conclusion)

# %% [markdown]
# The conclusion depends on the margin as much as it does on the data. The paper's Figure 1 makes
# this point by holding an interval still and trying wider and wider margins.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 1.
import matplotlib.pyplot as plt

from bvalue import plots
from bvalue.paper.interactive import explore
from bvalue.paper.output import show, use_style
from bvalue.paper.quoted import quoted_numbers

use_style()
cases = {
    "(a) The interval covers zero": ((-0.27, 0.77), [0.5, 1.1]),
    "(b) The interval does not cover zero": ((0.43, 1.47), [0.25, 0.8, 1.7]),
}
fig, axes = plt.subplots(2, 1, figsize=(7.2, 4.2), sharex=True, height_ratios=[2, 3])
for ax, (title, (ends, widths)) in zip(axes, cases.items(), strict=True):
    for row, width in enumerate(widths):
        plots.interval(ax, row - 0.13, np.mean(ends), ends)
        plots.bracket(ax, row + 0.17, (-width, width))
    names = [f"({'i' * (row + 1)}) {conclusion(*ends, w)}" for row, w in enumerate(widths)]
    plots.name_rows(ax, names).set_title(title)
    ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
axes[0].text(0.8, -0.13, "90% interval", color=plots.RED, va="center")
axes[0].text(0.55, 0.25, "margins, ±Δ", va="center")
axes[1].set_xlabel("Difference in means")
show(fig, "Two confidence intervals, each set against ever wider margins.", save="figure1")

# %% [markdown]
# **Figure 1.** The same interval (the thick bar) leads to different conclusions under different
# margins (the black brackets). An interval that covers zero, as in (a), is either inconclusive or
# shows equivalence. One that does not cover zero, as in (b), can also lie wholly beyond the margin.
#
# The last row is worth a second look. The interval is well clear of zero, so there is a real
# difference. It also lies between the margins, so the difference is too small to matter. Both
# things can be true at once.
#
# ## The B-value
#
# Our test needed a grower to give us a margin. Often there is no grower to ask, or there are
# several and they disagree. We could run the test once for each of them, as in Table 1.1. (The
# function `show_table` takes the columns of a table, and then a format for each, such as `".2f"`
# for two decimal places.)

# %%
margins = np.array([0.5, 0.75, 0.9, 0.92, 1.0, 1.5])
tests = bv.tost(plants, margins, alpha=alpha)
show_table(
    {"Margin (g)": margins, "p-value": tests.pvalue, "Conclusion": tests.conclusion},
    ".2f",
    ".4f",
    "",
)

# %% [markdown]
# **Table 1.1.** The two one-sided tests on the plants, at six margins.
#
# The narrow margins all fail and the wide ones all succeed, and the change comes somewhere between
# 0.90 g and 0.92 g. If we report the point where it comes, nobody needs the table.
#
# That point is easy to find. Start with wide margins, and draw them in towards zero. They first
# touch the interval at whichever of its ends is farther from zero. The distance to that end, which
# Figure 1.1 shows, is the **B-value**:
#
# $$
# B = \max(\lvert L \rvert, \lvert U \rvert) = \lvert\hat\delta\rvert + qS. \tag{1.1}
# $$

# %%
b = abs(estimate) + q * se

print(f"by hand:        B = {b:.3f} g")
print(f"by the package: B = {bv.b_value(plants, alpha=alpha):.3f} g")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 1.1.
fig, ax = plt.subplots(figsize=(7.2, 2.3))
plots.interval(ax, 0, estimate, (low, high))
for row, width in enumerate([b, margin], 1):
    plots.bracket(ax, row, (-width, width))
ax.plot([max(low, high, key=abs)] * 2, [0, 1], ":", color=plots.INK, linewidth=1)
ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
names = [f"{1 - 2 * alpha:.0%} interval", f"±B = ±{b:.2f} g", f"the grower's ±{margin:g} g"]
plots.name_rows(ax, names).set_xlabel("Difference in mean weight, treated minus control (g)")
alt = "The plants' interval, the margins of ±B that just contain it, and the grower's margins."
show(fig, alt, save="margin_and_b")

# %% [markdown]
# **Figure 1.1.** Margins of $\pm B$ just contain the 90% interval. The grower's margins are wider
# than that, so they contain it too, and the data show equivalence.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the live figure.
explore("margin", {"value": round(estimate, 3), "se": round(se, 6), "df": df})

# %% [markdown]
# **The data show equivalence for every margin larger than $B$, and for no margin smaller.** You
# already know a number that works like this. When you report a p-value, each reader can compare it
# with a significance level of their own. When you report a B-value, each reader can compare it with
# a margin of their own.
#
# Unlike a p-value, $B$ is in the units of the data. Equation (1.1) shows that it has two parts: the
# size of the estimate, 0.371 g, and an allowance for uncertainty, $qS = 0.540$ g. So $B$ is small
# only when the estimate is close to zero *and* the experiment is precise. A careless experiment can
# easily produce a large p-value, but its large standard error will show up in $B$.
#
# ## How often is B too small?
#
# When we report $B$, we claim that the true difference is smaller than $B$ in size. How often is
# that claim wrong?
#
# Suppose that the true difference is positive. The upper end of the 90% interval, $U$, falls below
# the truth in 5% of experiments. Now $B$ is never smaller than $U$, so $B$ can fall below the truth
# in no more than those 5%. If the true difference is negative, the same argument works with the
# lower end. Either way, as long as the assumptions of the t-test hold, the probability that $B$ is
# smaller than the size of the true difference is at most $\alpha$:
#
# $$
# P(B < \lvert\delta\rvert) \le \alpha.
# $$
#
# A number with this property is like the top end of a confidence interval, and it has a name to
# match. **$B$ is a 95% upper confidence bound for the size of the difference.**
#
# We can watch this happen. We let the computer grow 100,000 experiments like ours, with a true
# difference that we choose. The function `rng.normal` draws random weights with a given mean and
# standard deviation. Each column of the two arrays is one experiment's ten plants, and
# `two_sample` analyses all the columns at once.

# %%
rng = np.random.default_rng(1)
true_difference = 0.8

simulated_treated = rng.normal(5 + true_difference, 0.7, size=(10, 100_000))
simulated_control = rng.normal(5, 0.7, size=(10, 100_000))
experiments = bv.two_sample(simulated_treated, simulated_control)

too_small = bv.b_value(experiments, alpha=alpha) < abs(true_difference)
print(f"B is smaller than the true difference in {too_small.mean():.1%} of experiments")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert round(b, 2) == 0.91 and np.isclose(b, bv.b_value(plants))
    assert (round(low, 3), round(high, 3), round(q * se, 3)) == (-0.911, 0.169, 0.540)
    assert round(estimate, 3) == -0.371 and estimate - c * se < -1 and margin == 1
    assert np.isclose(max(p_large_loss, p_large_gain), bv.tost(plants, 1).pvalue)
    assert list(tests.equivalent) == [False] * 3 + [True] * 3
    assert round(too_small.mean(), 2) == 0.05

# %% [markdown]
# The rate is 5%, so at a difference as large as this one the promise is only just kept. Notice that
# the promise is about all the experiments, whatever their t-tests said. So make a habit of
# reporting $B$ whether or not the result is significant.
#
# ## What we learnt
#
# - A t-test that is not significant does not show that two means are close.
# - To show that they are close we need a margin. The data show equivalence when the 90% confidence
#   interval lies wholly between the margins.
# - The B-value is the distance from zero to the far end of that interval. Every margin larger than
#   $B$ gives equivalence.
# - Under the assumptions of the t-test, $B$ comes out smaller than the size of the true difference
#   in at most
#   5% of experiments.
#
# ## Things to try
#
# Undo each change before you try the next.
#
# 1. The experiment had a second treatment. In the cell under “The plants”, change `"trt1"` to
#    `"trt2"`, and run the chapter again. This time the t-test is significant. Do you expect the
#    B-value to be larger than before, or smaller? ([Answer](16_answers.ipynb#Answer-1.1))
# 2. A second grower cares about half a gram. In the cell under
#    “Testing for equivalence”, change `margin = 1.0` to `margin = 0.5`. Which of the two tests
#    fails? Does that show that the treatment matters to this grower?
#    ([Answer](16_answers.ipynb#Answer-1.2))
# 3. In the cell under “How often is B too small?”, change `true_difference = 0.8` to
#    `true_difference = 0.4`. What happens to the rate, and why? Equation (1.1) will help.
#    ([Answer](16_answers.ipynb#Answer-1.3))
#
# Next: [2. The distribution of B](02_distribution.ipynb).
