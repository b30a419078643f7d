# ---
# jupyter:
#   jupytext:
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
# # Assignment 3: a full analysis
#
# **Time:** 90 minutes. **Points:** 24. **Read first:** chapters 1, 4, 6, 7 and 11.
#
# **Goals.** Take real data from a file to a conclusion; judge the assumptions; tell "different" from
# "not shown to be equivalent"; and write a report that a reader can act on.
#
# Replace each `YOUR CODE HERE` and `YOUR ANSWER HERE`. The check under each function gives hints; the
# marking also tries your function on other inputs. Before you hand in, restart the kernel and run all
# cells, and keep the name of this file. You may use anything in `bvalue`.
#
# Newly hatched chicks were assigned at random to six feed supplements, and weighed in grams after six
# weeks (*Biometrika* 35, 1948; distributed with R as `chickwts`). For this exercise, suppose that a
# farm uses casein and would change to any feed that gives a mean weight within **50 g** of it, a margin
# fixed before the trial. Keep `chickwts.csv` in the same folder as this notebook.

# %% nbgrader={"grade": false, "grade_id": "setup", "locked": true, "schema_version": 3, "solution": false, "task": false}
import numpy as np
import pandas as pd

import bvalue as bv

chicks = pd.read_csv("chickwts.csv", index_col=0)
casein, sunflower = (chicks.weight[chicks.feed == feed] for feed in ("casein", "sunflower"))

# %% [markdown]
# ## 1. Describe the data (3 points)
#
# Write `describe(data)`, for any table with the columns `weight` and `feed`. Return a DataFrame indexed
# by feed, with the columns `n`, `mean`, `sd` and `se` (the standard error of the mean).


# %% nbgrader={"grade": false, "grade_id": "describe", "locked": false, "schema_version": 3, "solution": true, "task": false}
def describe(data):
    ### BEGIN SOLUTION
    table = data.groupby("feed")["weight"].agg(n="count", mean="mean", sd="std")
    return table.assign(se=table["sd"] / np.sqrt(table["n"]))
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check_describe", "locked": true, "points": 3, "schema_version": 3, "solution": false, "task": false}
row = describe(chicks).loc["casein"]
assert np.allclose(row[["n", "mean"]], [len(casein), casein.mean()]), "Group the weights by feed."
assert np.isclose(row["sd"], casein.std()), "The sample SD divides by n - 1."
assert not np.isclose(row["se"], row["sd"]), "That is the SD; the standard error shrinks with n."
assert np.isclose(row["se"], bv.one_sample(casein).se), "Divide by the square root of n."
### BEGIN HIDDEN TESTS
other = pd.DataFrame(
    {"weight": np.random.default_rng(1).gamma(9, 30, 23), "feed": [*"abc" * 7, "c", "c"]}
)
for feed, x in other.groupby("feed")["weight"]:
    got = describe(other).loc[feed, ["n", "mean", "sd", "se"]]
    assert np.allclose(got, [len(x), x.mean(), x.std(), x.sem()])
### END HIDDEN TESTS

# %% [markdown]
# ## 2. The assumptions (3 points)
#
# Plot the weights by feed in a new cell. Are the groups independent or paired? Is normality plausible?
# Would you pool the variances? Point to evidence for each answer.

# %% [markdown] nbgrader={"grade": true, "grade_id": "assumptions", "locked": false, "points": 3, "schema_version": 3, "solution": true, "task": false}
# **Model answer.** Each chick had one feed, assigned at random, so the groups are independent. With 10
# to 14 chicks a group we can see only gross departures from normality; sunflower has a few outlying
# chicks, and nothing else stands out. The SDs run from 39 g to 65 g and the sizes differ, so Welch's
# test is the safer choice, and it costs little if the variances are in fact equal.
#
# **Rubric.** 1: independence, from the design. 1: normality, from the plot, with the limits of small
# samples. 1: a choice of test supported by the SDs.

# %% [markdown]
# ## 3. Every feed against the reference (5 points)
#
# Write `analyse(data, reference, margin)`, using Welch's test and $\alpha = 0.05$. Return a DataFrame
# with a row for each other feed, indexed by feed, and the columns `estimate` (the feed minus the
# reference), `pvalue` (of the t-test), `b_value` and `equivalent` (by TOST with the margin).


# %% nbgrader={"grade": false, "grade_id": "analyse", "locked": false, "schema_version": 3, "solution": true, "task": false}
def analyse(data, reference, margin):
    ### BEGIN SOLUTION
    options = {"reference": reference, "equal_var": False, "bound": margin}
    table = bv.compare(data, value="weight", group="feed", **options).to_frame()
    return table.set_index("group")[["estimate", "pvalue", "b_value", "equivalent"]]
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check_analyse", "locked": true, "points": 5, "schema_version": 3, "solution": false, "task": false}
row, e = (
    analyse(chicks, "casein", 50).loc["sunflower"],
    bv.two_sample(sunflower, casein, equal_var=False),
)
assert np.isclose(row["estimate"], e.value), "Subtract the reference from the feed."
assert not np.isclose(row["b_value"], bv.b_value(e, alpha=0.025)), (
    "B uses the 90% interval, not the 95%."
)
assert np.allclose([row["pvalue"], row["b_value"]], [e.pvalue, bv.b_value(e)]), "Use Welch's test."
assert not analyse(chicks, "casein", 5)["equivalent"].any(), (
    "Use the margin, not the two-stage verdict."
)
### BEGIN HIDDEN TESTS
other = pd.DataFrame(
    {"weight": np.random.default_rng(2).gamma(9, 30, 23), "feed": [*"abc" * 7, "c", "c"]}
)
for feed in "ac":
    e = bv.two_sample(*(other.weight[other.feed == f] for f in (feed, "b")), equal_var=False)
    for factor in 0.99, 1.01:
        got = analyse(other, "b", factor * bv.b_value(e)).loc[feed]
        assert np.allclose(
            [got["estimate"], got["pvalue"], got["b_value"]], [e.value, e.pvalue, bv.b_value(e)]
        )
        assert got["equivalent"] == (factor > 1)
### END HIDDEN TESTS

# %% [markdown]
# ## 4. In relative terms (3 points)
#
# Write `fold_b(x, y)`: the B-value of Welch's test on the logarithms, at $\alpha = 0.05$, returned as a
# fold change. A value of 1.2 would mean "within a factor of 1.2, either way".


# %% nbgrader={"grade": false, "grade_id": "fold_b", "locked": false, "schema_version": 3, "solution": true, "task": false}
def fold_b(x, y):
    ### BEGIN SOLUTION
    return np.exp(bv.b_value(bv.two_sample(np.log(x), np.log(y), equal_var=False)))
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check_fold_b", "locked": true, "points": 3, "schema_version": 3, "solution": false, "task": false}
got = fold_b(sunflower, casein)
right = bv.compare({"y": casein, "x": sunflower}, log=True, equal_var=False).to_frame().b_value[0]
assert not np.isclose(got, np.log(right)), "That is on the log scale: turn it into a fold change."
assert np.isclose(got, right), "Take logarithms of the weights first, and use Welch's test."
### BEGIN HIDDEN TESTS
x, y = np.split(np.random.default_rng(3).lognormal(size=20), [6])
assert np.isclose(
    fold_b(x, y), bv.compare({"y": y, "x": x}, log=True, equal_var=False).to_frame().b_value[0]
)
### END HIDDEN TESTS

# %% [markdown]
# ## 5. Two kinds of "equivalent" (3 points)
#
# Run the two-stage procedure for sunflower and for meatmeal, at $\beta = 0.8$ and again at
# $\beta = 0.99$. Compare with TOST at 50 g. Which should guide the farm, and why?

# %% [markdown] nbgrader={"grade": true, "grade_id": "two_kinds", "locked": false, "points": 3, "schema_version": 3, "solution": true, "task": false}
# **Model answer.** Sunflower is "equivalence" at both levels and passes TOST (B = 45.5 g). Meatmeal
# (p = 0.099) is inconclusive at 0.8 and becomes "equivalence" at 0.99, though its B-value is 93 g and it
# fails TOST. Raising β widens the EEB, so it makes the verdict easier, not surer. Only TOST uses the
# 50 g that the farm cares about, and only TOST limits the risk of a wrong change.
#
# **Rubric.** 1: the conclusions. 1: a larger β weakens the claim. 1: chooses TOST, for its margin and
# its error guarantee.

# %% [markdown]
# ## 6. The report (7 points)
#
# Write 200 to 300 words for the farm's manager: the design, the method, the results, a recommendation
# and its limits.

# %% [markdown] nbgrader={"grade": true, "grade_id": "report", "locked": false, "points": 7, "schema_version": 3, "solution": true, "task": false}
# **Model answer.** Seventy-one chicks were assigned at random to six feeds and weighed at six weeks. We
# compared each feed with casein (mean 324 g) by Welch's t-test, and tested equivalence within 50 g, a
# margin fixed beforehand, by two one-sided tests at the 5% level. The B-value is the smallest margin
# that the data support.
#
# Sunflower was 5 g heavier than casein (95% CI −43 to 54 g). Its B-value was 45.5 g, so it is equivalent
# within the margin. Meatmeal was 47 g lighter (95% CI −103 to 10 g; B = 93 g): the trial shows neither a
# difference nor equivalence. Soybean, linseed and horsebean were lighter by 77, 105 and 163 g, each with
# p < 0.005, and are no substitutes.
#
# Sunflower is the one feed that the trial supports as a replacement. The support is narrow, however. Its
# B-value is only just under the margin, there were twelve chicks a group, and we made five comparisons
# without adjustment; at a level of 1% each, sunflower would not pass. We suggest a larger trial of
# sunflower, and perhaps meatmeal, against casein before the whole flock is changed. The trial measured
# weight at six weeks, and says nothing of health or cost.
#
# **Rubric.** 1: design and method. 1: the margin, stated as fixed beforehand. 1: estimates with
# intervals and units. 1: sunflower equivalent, with B. 1: meatmeal undecided, neither "the same" nor
# "worse". 1: a limit that matters (multiplicity, or B near the margin). 1: a clear recommendation in
# plain words.
