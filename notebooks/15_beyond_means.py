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
# Not every study compares two means in a unit that everyone understands. A questionnaire gives
# scores that mean little outside it. A laboratory's measurements may include a few wild values. A
# trial may record only whether each patient lived. Can such studies have a B-value too?
#
# They can. In [chapter 1](01_b_value.ipynb) we found $B$ by taking the end of the 90% confidence
# interval that is farther from zero. So for each new kind of data, all that we need is a suitable
# interval. Each one goes into `bv.b_value`, as before, or into `bv.tost` if you have a margin.
#
# This chapter is a toolbox, and you need not read all of it. After the next short section, use
# Table 15.1 to find the part that fits your data.
#
# | Your data | What to use | The unit of $B$ |
# |---|---|---|
# | Scores whose unit means little | Cohen's $d$, with `standardised` | standard deviations |
# | Measurements with a few wild values | ranks, with `rank_shift` | that of the data |
# | Two measurements on each subject | `paired` | that of the data |
# | Counts of yes and no | the score interval, with `two_proportions` | a difference in proportions |
# | Several treatments | Bonferroni's adjustment | that of the data |
# | A correlation or a slope | its standard error | that of the estimate |
#
# **Table 15.1.** The sections of this chapter, in order.

# %%
import numpy as np
import pandas as pd
from scipy import stats

import bvalue as bv
from bvalue import datasets
from bvalue.paper.tables import show_table

# %% [markdown]
# ## What the interval must do
#
# A 90% interval misses the truth in 10% of studies, but for our purpose that is not quite enough.
# It matters how the misses are shared out. The interval must land too high in at most 5% of
# studies, and too low in at most 5%.
#
# To see why, imagine a lopsided interval that lands too high in 1% of studies and too low in 9%. It
# is still a 90% interval. But if the true difference is large and positive, then $B$ is the upper
# end, and that end falls below the truth in 9% of studies. We would be wrong almost twice as often
# as we had promised. All the intervals in this chapter aim for 5% on each side.
#
# We begin with our familiar plants, so that we can set each new B-value beside one that we know.

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
treated = weights.get_group("trt1").to_numpy()
control = weights.get_group("ctrl").to_numpy()

plants = bv.two_sample(treated, control)
print(f"difference {plants.value:.2f} g, B = {bv.b_value(plants):.2f} g")

# %% [markdown]
# ## In standard deviations: Cohen's d
#
# A grower knows what a gram is. But is a difference of three points on a questionnaire large or
# small? When the unit means little, it is common to compare the difference with the spread among
# individuals. The difference between the means, divided by the standard deviation within the
# groups, is called **Cohen's $d$**. A $d$ of 1 says that the means are one standard deviation
# apart. The function `standardised` estimates it.

# %%
d = bv.standardised(treated, control)
low, high = d.interval(0.90)

print(f"d = {d.value:.2f}, 90% interval {low:.2f} to {high:.2f}")
print(f"B = {bv.b_value(d):.2f} standard deviations")

# %% [markdown]
# The treated plants were about half a standard deviation lighter, and the data rule out a
# difference of more than 1.28 standard deviations. A margin that we pass to `bv.tost` with this
# result must be in standard deviations too.
#
# You might think of a shortcut: take the B-value in grams, and divide it by the standard deviation.
# The trouble is that the standard deviation is only an estimate, and the shortcut treats it as if
# it were exact. Suppose that our estimate of it is out by a fifth. Then a $d$ of 0.1 is out by only
# 0.02, but a $d$ of 4 is out by 0.8. So the shortcut is nearly right for a small $d$, and too
# confident for a large one.
#
# The package uses an exact method, which rests on a second way of thinking about a confidence
# interval. We try a possible true value, say $d = -1.5$, and ask: if that were the truth, how often
# would a t statistic come out as high as ours? If the answer is less than 5% of the time, we rule
# that value out. We do the same from the other side, and the values that are left form the 90%
# interval. For means, this gives the interval that you already know. For $d$ it needs the
# distribution of $T$ when the means differ, which [chapter 8](08_exact_law.ipynb) explains, but you
# do not need that chapter to use the result.
#
# Table 15.2 compares the two methods in imaginary experiments whose standard deviation came out as
# exactly 1, so that the difference between the means is itself $d$. The function `from_d` gives the
# exact interval from a value of $d$ and the sizes of the groups.

# %%
observed = np.array([0, 0.5, 1, 2, 4])
shortcut = bv.b_value(bv.from_stats(observed, sd1=1, n1=10, mean2=0, sd2=1, n2=10))
exact = bv.b_value(bv.from_d(observed, n1=10, n2=10))
show_table({"Observed d": observed, "Shortcut B": shortcut, "Exact B": exact}, ".2f")

# %% [markdown]
# **Table 15.2.** Two B-values for Cohen's $d$, in standard deviations, with ten observations in
# each group.
#
# For a small $d$ the shortcut is close, and errs on the safe side. For a large $d$ it is too small,
# so it claims to rule out more than the data do.
#
# ## By ranks: the Hodges–Lehmann shift
#
# A single wild value can drag a mean a long way. Here is another way to measure a difference, which
# is much harder to upset. Take one treated plant and one control, and subtract their weights. With
# ten plants in each group we can do that in 100 ways. The median of the 100 differences is called
# the **Hodges–Lehmann shift**, after the two statisticians who proposed it.
#
# The same 100 differences give us an interval. Suppose that the treatment simply adds the same
# amount to every plant's weight. Then about half of the differences should fall below that amount,
# and half above it. Chance will upset the balance a little, and by how much has been worked out
# exactly, and does not depend on the data being normal. The balance swings more than it would for
# 100 tosses of a coin, because each plant takes part in ten of the differences. With ten plants in
# each group, the chance that 27 or fewer fall below the truth is just under 5%, and the same goes
# for falling above it. So the 90% interval runs from the 28th smallest difference to the 28th
# largest, as Figure 15.1 shows.

# %%
differences = np.sort([x - y for x in treated for y in control])
middle, start, end = np.median(differences), differences[27], differences[-28]
print(f"by hand:        {middle:.3f} g, from {start:.2f} g to {end:.2f} g")

shift = bv.rank_shift(treated, control)
start, end = shift.interval(0.90)
print(f"by the package: {shift.value:.3f} g, from {start:.2f} g to {end:.2f} g")
print(f"B = {bv.b_value(shift):.2f} g")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 15.1.
import matplotlib.pyplot as plt

from bvalue import plots
from bvalue.paper.output import show, use_style
from bvalue.paper.quoted import quoted_numbers

use_style()
fig, ax = plt.subplots(figsize=(7.2, 3.1))
places = np.arange(1, len(differences) + 1)
ax.plot(differences, places, "o", color=plots.GREY, markersize=3.5, markeredgewidth=0)
for place, name in (28, "28th smallest"), (len(differences) - 27, "28th largest"):
    x = differences[place - 1]
    ax.plot([x, x], [-10, place], ":o", color=plots.INK, linewidth=1, markevery=[1], markersize=4)
    ax.annotate(name, (x, place), (-7, 4), textcoords="offset points", ha="right")
plots.interval(ax, -10, shift.value, (start, end))
ax.annotate("90% interval", (end, -10), (7, 0), textcoords="offset points", va="center")
ax.set(xlabel="One treated plant minus one control (g)", ylabel="Place in the sorted list")
ax.set_yticks([1, 25, 50, 75, 100])
alt = "The 100 differences in order. The interval runs from the 28th smallest to the 28th largest."
show(fig, alt, save="rank_differences")

# %% [markdown]
# **Figure 15.1.** All 100 differences between a treated plant and a control (grey), from the
# smallest to the largest. The 90% interval (the thick bar) leaves out 27 of them at each end, and
# its dot is their median.
#
# The test that goes with this interval is Wilcoxon's rank-sum test, also known as the Mann–Whitney
# test. To test for no difference, it only counts how many of the 100 differences are negative. We
# could get that count just by putting the twenty plants in order of weight, without knowing the
# weights themselves. A plant's place in that order is its rank, and so the method is said to work
# **by ranks**.
#
# For the plants, $B$ is 0.94 g by ranks and 0.91 g by the means, so little has changed. The reward
# comes when something goes wrong. Suppose that someone had slipped with the decimal point, and
# typed the heaviest treated plant's 6.03 g as 60.3 g. Table 15.3 shows what that would do.

# %%
mistyped = treated.copy()
mistyped[treated.argmax()] *= 10

versions = treated, mistyped
show_table(
    {
        "Data": ["As weighed", "With the slip"],
        "B by means (g)": [bv.b_value(bv.two_sample(x, control)) for x in versions],
        "B by ranks (g)": [bv.b_value(bv.rank_shift(x, control)) for x in versions],
    },
    ".2f",
)

# %% [markdown]
# **Table 15.3.** What one mistyped weight does to the two B-values.
#
# The B-value of the means is ruined, while the B-value by ranks does not move. In Figure 15.1, the
# slip would push ten of the dots far to the right. But $B$ is set by the 28th smallest dot, and all
# ten were to the right of that already. It makes no difference how much farther they go.
#
# Ranks have limits of their own. We supposed that the treatment adds the same amount to every
# plant, so that the two groups have the same shape and spread. If their spreads are very different,
# $B$ can be too small more than 5% of the time, and Welch's form of the t-test, which
# [chapter 7](07_second_stage.ipynb) describes, is the better choice.
#
# Ranks also do badly when the data take only a few values, such as answers on a scale from 1 to 5.
# So many of the differences may then be exactly zero that both ends of the interval are zero, even
# when the groups clearly differ. A B-value of zero would be nonsense, so the package refuses to
# give one. Compare the means of such data, or the proportions of people who gave a high answer.
#
# Whichever method you use, choose it before you look at the results. If you try both and report the
# smaller $B$, the 5% promise no longer holds.
#
# ## When the data come in pairs
#
# Sometimes each subject receives both treatments. In an experiment that Student analysed in 1908,
# ten patients each tried two sleeping drugs, and the data are the hours of sleep that each drug
# added. A patient who sleeps well on one drug tends to sleep well on the other, so the two sets of
# results are not the independent groups that `two_sample` assumes. The function `paired` takes the
# difference between each patient's two results, and runs a t-test on those ten differences.

# %%
sleep = pd.read_csv(datasets.path("sleep.csv")).groupby("group")["extra"]
first, second = sleep.get_group(1).to_numpy(), sleep.get_group(2).to_numpy()

gain = bv.paired(second, first)
print(f"second drug minus first: {gain.value:.2f} hours")
print(f"B = {bv.b_value(gain):.2f} hours")

# %% [markdown]
# Both `rank_shift` and `standardised` can work with pairs too, if we give them `paired=True`. For
# ranks, the estimate is then a kind of median of the patients' differences, and the assumption is
# that the patients' differences are spread symmetrically about the true one. For Cohen's $d$, take
# care, because the unit changes. It becomes the standard deviation *of the differences*, and not
# the standard deviation among patients. In the next cell we compute $d$ both ways, only to compare
# their sizes.

# %%
among_patients = bv.standardised(second, first)
of_differences = bv.standardised(second, first, paired=True)

print(f"d = {among_patients.value:.2f} standard deviations among patients")
print(f"d = {of_differences.value:.2f} standard deviations of the differences")

# %% [markdown]
# The same gain in sleep is a $d$ of 0.83 in one unit and 1.28 in the other. A margin that was
# chosen for one of them cannot be used for the other, so always say which you mean.
#
# ## Yes or no: the score interval
#
# When each outcome is a yes or a no, we can compare the two proportions.
# [Chapter 14](14_origins.ipynb) did so with an odds ratio. It is often easier to think about their
# plain difference, such as "five more deaths in every hundred patients".
#
# Take one of the small trials of magnesium from that chapter, Bertschat's. None of the 22 treated
# patients died, and one of the 21 controls did. The interval in most textbooks is **Wald's
# interval**. A group's death rate would vary from one trial to the next, and the usual formula for
# its variance multiplies the proportion who died by the proportion who lived, and divides by the
# number of patients. Wald's interval adds the two groups' variances to get the squared standard
# error. Then $B$ is the size of the estimate plus $q$ standard errors, as always, with $q$ taken
# from the normal distribution.

# %%
deaths1, n1, deaths2, n2 = 0, 22, 1, 21

rate1, rate2 = deaths1 / n1, deaths2 / n2
se = np.sqrt(rate1 * (1 - rate1) / n1 + rate2 * (1 - rate2) / n2)
q = stats.norm.ppf(0.95)
wald_b = abs(rate1 - rate2) + q * se
print(f"by Wald's interval, B = {100 * wald_b:.2f} percentage points")

# %% [markdown]
# Look at what happened to the treated group. Its proportion is zero, so its variance is zero too.
# The formula behaves as if 22 patients had proved that nobody ever dies on this treatment, and so
# the interval is too short.
#
# The **score interval** of Miettinen and Nurminen avoids this. Like the exact interval for $d$, it
# tries each possible true difference in turn. Suppose that we are trying a difference of 15
# percentage points. The method finds the two death rates, 15 points apart, that best fit our
# counts: here they are 0% and 15%. It computes the standard error from *those* rates, and not from
# the ones that we happened to see. If our observed difference is more than $q$ of these standard
# errors away from 15 points, then 15 points is ruled out. It is not, and we have to go on to 19
# points before we find a difference that is. The interval is made of all the differences that are
# not ruled out.

# %%
score = bv.two_proportions(deaths1, n1, deaths2, n2, method="score")
print(f"by the score interval, B = {100 * bv.b_value(score):.2f} percentage points")

# %% [markdown]
# The score interval says that the death rates could differ by as much as 19 percentage points,
# where Wald's interval said 12. Which should we believe? With so few patients we can list every
# pair of counts that such a trial could give, along with its probability. Adding up the right ones
# tells us exactly how often each B-value is too small, and Figure 15.2 shows the result.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 15.2.
k1, k2 = (k.ravel() for k in np.meshgrid(np.arange(n1 + 1), np.arange(n2 + 1)))
errors = np.sqrt(k1 * (n1 - k1) / n1**3 + k2 * (n2 - k2) / n2**3)
by_wald = abs(k1 / n1 - k2 / n2) + stats.norm.ppf(0.95) * errors
by_score = bv.b_value(bv.two_proportions(k1, n1, k2, n2, method="score"))
rates = np.linspace(0.021, 0.5, 960)[:, None]
chance = stats.binom.pmf(k1, n1, 0.02) * stats.binom.pmf(k2, n2, rates)
wald_fails, score_fails = ((chance * (b < rates - 0.02)).sum(axis=1) for b in (by_wald, by_score))

fig, ax = plt.subplots(figsize=(7.2, 2.9))
ax.plot(rates - 0.02, wald_fails, "-", color=plots.GOLD, label="Wald's interval")
ax.plot(rates - 0.02, score_fails, "-", color=plots.GREEN, linewidth=2.4, label="score interval")
ax.axhline(0.05, color=plots.GREY, linestyle="--", linewidth=1, zorder=0, label="the promised 5%")
ax.set(xlabel="True difference between the death rates", ylabel="Chance that B is too small")
for axis in ax.xaxis, ax.yaxis:
    axis.set_major_formatter("{x:.0%}")
ax.legend(loc="upper right")
alt = "Wald's B is too small far more often than 5% of the time, and the score interval's is not."
show(fig, alt, save="wald_score")

# %% [markdown]
# **Figure 15.2.** How often $B$ comes out smaller than the true difference, in trials of this size,
# when the true death rate is 2% among the treated and higher among the controls. The lines are
# jagged because deaths come in whole numbers.
#
# Wald's B-value is too small more often than it should be at almost every rate. It is worst on the
# left, where more than a third of trials may have no deaths at all, and Wald's interval then has no
# width. Such a trial would claim to have ruled out every difference, however small. The score
# interval fails about 6% of the time at worst, which is close to the promised 5%.
# It is still an approximation, however, and with other group sizes, or rates very close to 0% or
# 100%, it too can fail more often than it should. With 100 patients against 10, for example, it can
# fail in nearly 9% of trials. The second exercise finds another such case. So when the counts are
# this small, do not lean on a B-value that only just passes your margin.
#
# Be sure to ask for it with `method="score"`. Without that, `two_proportions` uses Wald's interval,
# which is good enough when all the counts are large, and warns you when they are not.
#
# ## Several comparisons at once
#
# The plant experiment had two treatments, and each has a B-value against the control. Each of those
# is wrong in at most 5% of experiments, but the chance that *at least one* is wrong can be nearly
# twice that. With twenty treatments, we should not be surprised if one looks equivalent to the
# control by luck alone.
#
# So if we mean to look through the treatments and pick out those that pass, we need B-values that
# all hold together. The simplest way to get them is **Bonferroni's adjustment**, which shares the
# 5% equally among the comparisons. With two comparisons, each is made at the level 2.5%, as in
# Table 15.4.

# %%
names = ["trt1", "trt2"]
comparisons = [bv.two_sample(weights.get_group(name), control) for name in names]
show_table(
    {
        "Treatment": names,
        "B alone (g)": [bv.b_value(e, alpha=0.05) for e in comparisons],
        "B adjusted (g)": [bv.b_value(e, alpha=0.05 / 2) for e in comparisons],
    },
    ".3f",
)

# %% [markdown]
# **Table 15.4.** The B-values of the two treatments, alone and with Bonferroni's adjustment.
#
# Think of the grower in chapter 1, whose margin was one gram. Taken alone, each treatment passes.
# After the adjustment, only the second does. (The function `bv.compare`, which [chapter
# 11](11_your_own_data.ipynb) uses to read spreadsheets, makes this adjustment if you pass
# `simultaneous=True`.)
#
# One kind of question needs no adjustment. Suppose that the grower had decided beforehand to ask
# only whether *both* treatments are within a gram of the control, all or nothing. If the true
# answer is no, then some treatment is really a gram or more away. We can wrongly say yes only if
# that treatment passes its own test, which happens in at most 5% of experiments. So for this
# question the unadjusted B-values will do, and the larger of them, 0.911 g, bounds both differences
# at once.
#
# It may seem odd that this grower can accept both treatments, when the first grower could not
# accept trt1. The reason is that they took different risks. The first grower kept the right to pick
# any treatment that passed, and so had two chances to be fooled. The second gave up that right, and
# would have had to reject both treatments if either had failed.
#
# ## Anything with a standard error
#
# *This section is for readers who have met correlation and regression.*
#
# The intervals for Cohen's $d$, for ranks and by the score method are not simply an estimate plus
# or minus so many standard errors. The paper's distribution of $B$ does not apply to them, so they
# have no EEB, and `bv.two_stage` will not accept them. But a great many estimates do come with a
# standard error, and are roughly normally distributed. All of those have both a B-value and an EEB.
#
# **A correlation**, $r$, measures how closely two measurements rise and fall together, on a scale
# from −1 to 1 on which zero means not at all. It becomes roughly normal once it is passed through
# the function `np.arctanh`, a step known as Fisher's transformation. The function `correlation`
# does this for us, and we undo it at the end with `np.tanh`, just as we undid the logarithm in
# chapter 14. Suppose that a study of 200 people found a correlation of 0.05.

# %%
link = bv.correlation(r=0.05, n=200)
print(f"p = {link.pvalue:.2f}")
print(f"the data rule out correlations beyond ±{np.tanh(bv.b_value(link)):.2f}")

# %% [markdown]
# **A coefficient of a regression** comes with a standard error and degrees of freedom, and we can
# hand those three numbers to `bv.Estimate`. As a check, let us fit a straight line to the plants'
# weights, against a variable that is 1 for a treated plant and 0 for a control. Its slope is the
# difference between the means, so we should get our old B-value back.

# %%
is_treated = [1] * 10 + [0] * 10
line = stats.linregress(is_treated, np.concatenate([treated, control]))

slope = bv.Estimate(line.slope, line.stderr, df=18)
print(f"slope {slope.value:.2f} g, B = {bv.b_value(slope):.2f} g")

# %% [markdown]
# So we do. The same idea works in a larger model that also allows for other things, such as each
# plant's size at the start. If you fit your models with the statsmodels package,
# `bv.from_model(fit, "name")` picks out the three numbers for the coefficient of that name. And
# `bv.from_ttest` does the same for a t-test that you have already run in SciPy.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert (round(d.value, 1), round(bv.b_value(d), 2)) == (-0.5, 1.28)
    assert np.isclose(stats.nct.sf(plants.statistic, 18, low / np.sqrt(2 / 10)), 0.05)
    assert (shortcut > exact).tolist() == [True, True, True, False, False]
    assert np.allclose([middle, differences[27], differences[-28]], [shift.value, start, end])
    assert bv.tost(shift, (start - 1e-6, 9)).pvalue < 0.05 < bv.tost(shift, (start, 9)).pvalue
    assert (round(bv.b_value(shift), 2), round(bv.b_value(plants), 2)) == (0.94, 0.91)
    assert treated.max() == 6.03 and np.all(6.03 - control > start)
    assert bv.b_value(bv.rank_shift(mistyped, control)) == bv.b_value(shift)
    answers = bv.rank_shift(np.repeat([3, 4, 5], [70, 20, 10]), np.repeat([3, 4, 5], [90, 8, 2]))
    assert answers.interval(0.9) == (0, 0) and answers.pvalue < 0.001
    assert (round(among_patients.value, 2), round(of_differences.value, 2)) == (0.83, 1.28)
    trial = pd.read_csv(datasets.path("magnesium.csv")).query("trial == 'Bertschat'")
    assert trial.iloc[0, 2:].tolist() == [deaths1, n1, deaths2, n2]
    assert (round(wald_b, 2), round(bv.b_value(score), 2)) == (0.12, 0.19)
    fits = np.linspace(0, 0.85, 86)
    assert np.argmax(stats.binom.pmf(0, 22, fits) * stats.binom.pmf(1, 21, fits + 0.15)) == 0
    assert np.mean(wald_fails > 0.05) > 0.9 and chance[0, 0] > 1 / 3
    assert round(score_fails.max(), 2) == 0.06
    lopsided = bv.b_value(bv.two_proportions(0, 100, np.arange(11), 10, method="score"))
    assert round(stats.binom.pmf(np.arange(11), 10, 0.215) @ (lopsided < 0.215), 3) == 0.089
    assert [bv.b_value(e, alpha=0.025) < 1 for e in comparisons] == [False, True]
    assert round(max(map(bv.b_value, comparisons)), 3) == 0.911
    assert np.isclose(bv.b_value(slope), bv.b_value(plants))

# %% [markdown]
# ## What we learnt
#
# - Any interval that misses the truth at most 5% of the time on each side gives a B-value.
# - Cohen's $d$ measures a difference in standard deviations, ranks limit the harm that a wild value
#   can do, and
#   the score interval compares two proportions even when the counts are small.
# - Paired data need a paired analysis, and any roughly normal estimate with a standard error has
#   both a B-value and an EEB.
# - Each method has its own assumptions, and they can give different answers, so choose one before
#   you see the results.
# - Adjust for several comparisons if you will pick among them. There is no need to adjust a single
#   claim that all of them are equivalent.
#
# ## Things to try
#
# Undo each change before you try the next.
#
# 1. Analyse the sleep data by ranks. In the first cell under “When the data come in pairs”, change
#    `bv.paired(second, first)` to `bv.rank_shift(second, first, paired=True)`, and run the chapter
#    again. One patient slept 4.6 hours longer on the second drug than on the first, a far larger
#    difference than anyone else's. Which changes more, the estimate or $B$?
#    ([Answer](16_answers.ipynb#Answer-15.1))
# 2. Suppose that a trial had 52 patients in each group, and that nobody died. In the first cell
#    under “Yes or no: the score interval”, change `0, 22, 1, 21` to `0, 52, 0, 52`. What does each
#    method say? Then work out how often nobody would die if the true death rates were 0% and 5%.
#    (Each patient in the second group would survive with probability 0.95.)
#    Has the score interval kept its promise? ([Answer](16_answers.ipynb#Answer-15.2))
# 3. The decimal point could have slipped the other way. In the second cell under
#    “By ranks: the Hodges–Lehmann shift”, change `*= 10` to `/= 10`. Does the B-value by ranks
#    still stay where it was? ([Answer](16_answers.ipynb#Answer-15.3))
#
# Next: [16. Answers](16_answers.ipynb).
