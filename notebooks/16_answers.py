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
# # 16. Answers
#
# Each exercise asks you to change a cell and run its chapter again. Try it before you read on,
# and guess what will happen before you run it. A wrong guess teaches more than a right answer.
#
# The code of each answer works out the result afresh, so that you can set its numbers beside the
# ones in your own copy of the chapter.

# %%
import numpy as np
from scipy import stats

import bvalue as bv
from bvalue import datasets

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Prepare to check the numbers that the text quotes.
from bvalue.paper.quoted import quoted_numbers

# %% [markdown]
# ## Chapter 1
#
# ### Answer 1.1
#
# *The second treatment is significant. Is its B-value larger than the first treatment's, or
# smaller?*

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
second = bv.two_sample(weights.get_group("trt2"), weights.get_group("ctrl"))
print(f"estimate {second.value:.3f} g, standard error {second.se:.3f} g")
print(f"B = {bv.b_value(second):.3f} g")

# %% [markdown]
# It is slightly smaller: 0.895 g, where the first treatment had 0.911 g. The estimate is farther
# from zero, which raises $B$. But these plants vary less, so the standard error is smaller, and
# that lowers $B$ by a little more. A significant result can rule out just as much as a
# non-significant one. The p-value and the B-value answer different questions.
#
# ### Answer 1.2
#
# *With a margin of half a gram, which test fails, and what does that show?*

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
plants = bv.two_sample(weights.get_group("trt1"), weights.get_group("ctrl"))
test = bv.tost(plants, 0.5)
print(f"against a large loss: p = {test.pvalue_low:.4f}")
print(f"against a large gain: p = {test.pvalue_high:.4f}")
print(test.conclusion)

# %% [markdown]
# We can still rule out a gain of half a gram, but we cannot rule out a loss of half a gram. That
# does not show that there *is* such a loss, because the interval covers zero as well. The
# experiment is inconclusive for this grower, who needs a larger one. We could have said so without
# running the test, since 0.5 g is less than the B-value.
#
# ### Answer 1.3
#
# *How often is $B$ too small when the true difference is only 0.4 g?*

# %%
rng = np.random.default_rng(1)
treated = rng.normal(5.4, 0.7, size=(10, 100_000))
control = rng.normal(5, 0.7, size=(10, 100_000))
too_small = bv.b_value(bv.two_sample(treated, control)) < 0.4
print(f"B is too small in {too_small.mean():.1%} of experiments")

# %% [markdown]
# The rate falls far below 5%. The B-value is never less than $qS$, even when the estimate is
# exactly zero, and in these experiments $qS$ is typically about 0.54 g. So $B$ can only come out
# below 0.4 g when the standard error happens to be unusually small and the estimate is close to
# zero as well. The 5% is an upper limit, which the rate approaches when the true difference is
# large.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert (round(bv.b_value(second), 3), round(bv.b_value(plants), 3)) == (0.895, 0.911)
    assert test.pvalue_high < 0.05 < test.pvalue_low and too_small.mean() < 0.01
    assert round(stats.t.ppf(0.95, 18) * 0.7 * np.sqrt(2 / 10), 2) == 0.54

# %% [markdown]
# ## Chapter 2
#
# ### Answer 2.1
#
# *What changes when the simulated plants vary ten times as much?*

# %%
rng = np.random.default_rng(2)
treated = rng.normal(5, 7, size=(10, 100_000))
control = rng.normal(5, 7, size=(10, 100_000))
experiments = bv.two_sample(treated, control)
b_values = bv.b_value(experiments)

print(f"average B: {b_values.mean():.1f} g")
print(f"share below our ratio: {np.mean(b_values / experiments.se <= 2.925):.2f}")

# %% [markdown]
# The average B-value is ten times as large, and Figure 2.1 does not change at all. Every B-value
# and every standard error has been multiplied by ten, so their ratios are what they were. This is
# why we can know the distribution of $B/S$ without knowing how much the plants really vary.
#
# ### Answer 2.2
#
# *Where does the second treatment fall in the distribution of $B$?*

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
second = bv.two_sample(weights.get_group("trt2"), weights.get_group("ctrl"))
b = bv.b_value(second)

everything = bv.BDistribution(second.se, second.df)
only_rejected = bv.BDistribution(second.se, second.df, given="rejected")
print(f"its B-value is {b / second.se:.2f} standard errors")
print(f"marginal:       {everything.cdf(b):.3f}")
print(f"given rejected: {only_rejected.cdf(b):.3f}")

# %% [markdown]
# At 3.87 standard errors it is just to the right of the cut, which is at 3.83, so its t-test
# rejects. Among all experiments in which nothing happens, 95% have a smaller ratio, so it is
# unusually large. But among those that reject by chance, only 6% have a smaller one. The same
# B-value looks large or small according to the company that we put it in. This will matter a great
# deal in chapter 4.
#
# ### Answer 2.3
#
# *How often would a true difference of one gram give a ratio as small as ours?*

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
plants = bv.two_sample(weights.get_group("trt1"), weights.get_group("ctrl"))
one_gram = bv.BDistribution(plants.se, plants.df, delta=1.0)
print(f"{one_gram.cdf(bv.b_value(plants)):.3f}")

# %% [markdown]
# It would do so about 3% of the time. A result like ours would be rare if the difference were as
# large as a gram, and that is why chapter 1 could rule out a gram. The equivalence test there had
# $p = 0.029$, which is nearly the same calculation.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert round(bv.b_value(plants) / plants.se, 3) == 2.925
    assert (round(b / second.se, 2), round(stats.t.isf([0.05, 0.025], 18).sum(), 2)) == (3.87, 3.83)
    assert (round(everything.cdf(b), 2), round(only_rejected.cdf(b), 2)) == (0.95, 0.06)
    assert round(one_gram.cdf(bv.b_value(plants)), 3) == round(bv.tost(plants, 1).pvalue, 3) == 0.029

# %% [markdown]
# ## Chapter 3
#
# ### Answer 3.1
#
# *Where is the line when $\beta = 0.5$, and do our plants still pass?*

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
plants = bv.two_sample(weights.get_group("trt1"), weights.get_group("ctrl"))
half = bv.eeb(0.5, plants.se, plants.df)
print(f"marginal EEB: {half / plants.se:.2f} standard errors, or {half:.3f} g")

# %% [markdown]
# The line moves to the left, to the middle of the histogram, and the marginal EEB falls to 0.754 g.
# Our B-value of 0.91 g is larger than that, so the plants no longer pass. The data have not
# changed. We have only chosen a narrower margin, one that half of all the experiments would fail
# even if the treatment did nothing.
#
# ### Answer 3.2
#
# *How do the second treatment's EEBs compare with the first's?*

# %%
second = bv.two_sample(weights.get_group("trt2"), weights.get_group("ctrl"))
marginal = bv.eeb(0.8, second.se, second.df)
conditional = bv.eeb(0.8, second.se, second.df, given="rejected")
print(f"marginal EEB:    {marginal:.3f} g")
print(f"conditional EEB: {conditional:.3f} g")

# %% [markdown]
# The marginal EEB is smaller, at 0.709 g against 0.954 g, just as we should expect from a more
# precise comparison. But the conditional EEB is *larger*, at 1.068 g against 0.918 g, because the
# t-test rejected and so we use the line in Figure 3.2(b). If you want a number that describes
# precision, use the marginal EEB.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert [round(each, 3) for each in (half, marginal, conditional)] == [0.754, 0.709, 1.068]
    first = [bv.eeb(0.8, plants.se, 18, given=given) for given in (None, "not_rejected")]
    assert np.round(first, 3).tolist() == [0.954, 0.918]

# %% [markdown]
# ## Chapter 4
#
# ### Answer 4.1
#
# *What do the five examples conclude at $\beta = 0.99$?*

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
plants = bv.two_sample(weights.get_group("trt1"), weights.get_group("ctrl"))
print(f"EEB of our plants: {bv.two_stage(plants, beta=0.99).eeb:.3f} g")

for value in [plants.value, -0.55, -0.75, -1.3, -2.3]:
    result = bv.two_stage(bv.Estimate(value, plants.se, plants.df), beta=0.99)
    print(f"estimate {value:5.2f} g: {result.conclusion}")

# %% [markdown]
# The second and the fourth examples were inconclusive, and now they show equivalence. The fifth
# showed significance, and now it is inconclusive. Raising $\beta$ has widened every margin, and for
# our plants the EEB has grown from 0.918 g to 1.166 g. So equivalence is easier to reach, and it is
# a weaker claim when we reach it.
#
# ### Answer 4.2
#
# *What if the same estimate had come from a much larger experiment?*

# %%
larger = bv.two_stage(bv.Estimate(-0.371, 0.1, 198))
print(f"B = {larger.b_value:.4f} g, EEB = {larger.eeb:.4f} g: {larger.conclusion}")

# %% [markdown]
# The B-value falls from 0.91 g to 0.54 g, so the larger experiment rules out much more, and a
# grower would find it the more reassuring of the two. Yet its conclusion is "inconclusive", where
# the small experiment's was "equivalence". The margin has shrunk along with the standard error, and
# the larger experiment is being held to a harder standard. To compare two experiments, compare
# their B-values and not their conclusions.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    five = bv.Estimate([plants.value, -0.55, -0.75, -1.3, -2.3], plants.se, plants.df)
    wide = bv.two_stage(five, beta=0.99)
    assert list(wide.conclusion) == ["equivalence"] * 4 + ["inconclusive"]
    assert round(wide.eeb[0], 3) == 1.166
    assert (round(larger.b_value, 2), larger.conclusion) == (0.54, "inconclusive")

# %% [markdown]
# ## Chapter 5
#
# ### Answer 5.1
#
# *When the difference is real, what share of the t-test's discoveries does the second stage
# withdraw?*

# %%
rng = np.random.default_rng(5)
first_group = rng.normal(1, 1, size=(10, 100_000))
second_group = rng.normal(0, 1, size=(10, 100_000))
many = bv.two_stage(bv.two_sample(first_group, second_group))
withdrawn = many.conclusion[many.rejected] == "equivalence"

print(f"the t-test rejected in {many.rejected.mean():.0%} of the studies")
print(f"the second stage withdrew {withdrawn.mean():.0%} of those")

# %% [markdown]
# The t-test finds the difference in 56% of the studies, and the second stage withdraws nearly half
# of those true discoveries. It cannot see which rejections are true and which are false. It only
# sees which of them were narrow, and in a small study many of the true ones are narrow too. Chapter
# 7 looks at this closely.
#
# ### Answer 5.2
#
# *Which of the paper's studies fails the second stage at $\beta = 0.5$?*

# %%
for value in 0.252, 0.685:
    result = bv.two_stage(bv.Estimate(value, 0.325, 18), beta=0.5)
    print(f"B = {result.b_value:.3f}, EEB = {result.eeb:.3f}: {result.conclusion}")

# %% [markdown]
# It is study (i), although its estimate is much the closer to zero. Each study is compared only
# with others whose t-test came out the same way. Study (i) is a little above the middle of those
# that do not reject. Study (ii) only just rejected, so its B-value is among the very smallest of
# those that do.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert round(many.rejected.mean(), 2) == 0.56 and 0.45 < withdrawn.mean() < 0.5
    both = bv.two_stage(bv.Estimate([0.252, 0.685], 0.325, 18), beta=0.5)
    assert list(both.conclusion) == ["inconclusive", "equivalence"]
    assert 0.5 < both.min_beta[0] < 0.6 and both.min_beta[1] < 0.02

# %% [markdown]
# ## Chapter 6
#
# ### Answer 6.1
#
# *Does Welch's test change the B-values or the conclusions?*

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
control = weights.get_group("ctrl")

welch = [bv.two_sample(weights.get_group(g), control, equal_var=False) for g in ("trt1", "trt2")]
for result in map(bv.two_stage, welch):
    print(f"B = {result.b_value:.3f} g, EEB = {result.eeb:.3f} g: {result.conclusion}")

# %% [markdown]
# Hardly at all. Each B-value grows by less than 0.003 g, and both conclusions stand. When the two
# groups are the same size, Welch's test has the same standard error as the pooled test, and differs
# only in having somewhat fewer degrees of freedom. The choice matters much more when the sizes are
# unequal, as chapter 7 shows.
#
# ### Answer 6.2
#
# *What does the second stage conclude about the two treatments against each other?*

# %%
between = bv.two_stage(bv.two_sample(weights.get_group("trt2"), weights.get_group("trt1")))
low, high = between.estimate.interval(0.90)
print(f"p = {between.estimate.pvalue:.3f}, interval {low:.3f} g to {high:.3f} g")
print(f"EEB = {between.eeb:.3f} g: {between.conclusion}")

# %% [markdown]
# It concludes "inconclusive", although $p = 0.008$. For significance the *whole* interval must lie
# beyond the EEB, and here only its far end does. The second stage asks for a great deal more
# evidence than the t-test before it will confirm a difference.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    pooled = [bv.two_sample(weights.get_group(g), control) for g in ("trt1", "trt2")]
    for one, other in zip(welch, pooled, strict=True):
        assert 0 < bv.b_value(one) - bv.b_value(other) < 0.003 and np.isclose(one.se, other.se)
        assert bv.two_stage(one).conclusion == "equivalence"
    assert round(between.estimate.pvalue, 3) == 0.008 and low < between.eeb < high

# %% [markdown]
# ## Chapter 7
#
# ### Answer 7.1
#
# *What does $\beta = 0.95$ do to the ranges of p-values, and to the chance of equivalence?*

# %%
print(f"equivalence if p ≥ {1 - 0.95 * (1 - 0.05):.4f}")
print(f"equivalence if {0.05 * (1 - 0.95):.4f} ≤ p < 0.05")

rates = bv.two_stage_rates(sd=1, n=10, delta=1, beta=0.95)
print(f"chance of equivalence: {rates.equivalence:.1%}")

# %% [markdown]
# Both ranges grow, until they nearly meet. Almost any p-value above 0.0025 now gives equivalence,
# and means that are a whole SD apart are called equivalent in about three experiments out of four.
# A $\beta$ of 0.95 sounds more demanding than one of 0.8, but it makes the word easier to earn.
#
# ### Answer 7.2
#
# *What happens with 40 observations in each group?*

# %%
larger = bv.two_stage_rates(sd=1, n=40, delta=1)
print(f"equivalence:  {larger.equivalence:.1%}")
print(f"inconclusive: {larger.inconclusive:.1%}")
print(f"significance: {larger.significance:.1%}")

# %% [markdown]
# The means are now seldom called equivalent. But the usual conclusion is "inconclusive", and the
# difference is confirmed in fewer than one experiment in ten. An ordinary t-test would detect it
# more than 99% of the time. So "inconclusive" does not mean that the experiment found nothing.
#
# ### Answer 7.3
#
# *How does the pooled B-value behave when the larger group is the more variable one?*

# %%
rng = np.random.default_rng(8)
rng.normal(size=(80, 40_000))  # skip the numbers that the first two cases use
steady = rng.normal(4, 1, size=(8, 40_000))
variable = rng.normal(0, 3, size=(32, 40_000))

pooled = bv.b_value(bv.two_sample(steady, variable))
welch = bv.b_value(bv.two_sample(steady, variable, equal_var=False))
print(f"the pooled B is too small in {np.mean(pooled < 4):.1%} of experiments")

# %% [markdown]
# The pooled B-value is now too small far *less* than 5% of the time. That is safe, but it is
# wasteful. Pooling gives the small, steady group the large spread of the other one, so the standard
# error is overstated and $B$ is larger than it needs to be. Welch's B-value stays near 5%, and it
# rules out more. So Welch's test is the better choice whichever group is the more variable.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert round(rates.equivalence * 4) == 3 and larger.equivalence < 0.05
    assert larger.significance < 0.1 and larger.inconclusive > 0.8
    assert stats.nct.sf(stats.t.isf(0.025, 78), 78, np.sqrt(20)) > 0.99
    assert np.mean(pooled < 4) < 0.01 and round(np.mean(welch < 4), 2) == 0.05
    assert np.median(welch) < np.median(pooled)
