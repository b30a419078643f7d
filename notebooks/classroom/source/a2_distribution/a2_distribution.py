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
# # Assignment 2: the distribution of B, and the EEB
#
# **Time:** 75 minutes. **Points:** 22. **Read first:** chapters 1 to 3.
#
# **Goals.** Turn Definitions 1 and 2 into code; confirm them by simulating raw data; prove
# Proposition 1 by a new route; and explain what the EEB measures.
#
# Replace each `YOUR CODE HERE` and `YOUR ANSWER HERE`. The check under each function gives hints; the
# marking also tries your function on other inputs. Before you hand in, restart the kernel and run all
# cells, and keep the name of this file. Do not call `bv.BDistribution` or `bv.eeb` in your
# functions. Throughout, the true difference is zero, and `given` is `None` (marginal),
# `"not_rejected"` or `"rejected"`.

# %% nbgrader={"grade": false, "grade_id": "setup", "locked": true, "schema_version": 3, "solution": false, "task": false}
import numpy as np
from scipy import stats

import bvalue as bv

CONDITIONS = None, "not_rejected", "rejected"

# %% [markdown]
# ## 1. Definition 1 (4 points)
#
# Write `cdf(b, se, df, alpha, given)`, the probability that $B \le b$, for a single number `b`. It must
# be right for every `b`, also where the answer is 0 or 1.


# %% nbgrader={"grade": false, "grade_id": "cdf", "locked": false, "schema_version": 3, "solution": true, "task": false}
def cdf(b, se, df, alpha, given):
    ### BEGIN SOLUTION
    whole = max(2 * stats.t.cdf(b / se - stats.t.ppf(1 - alpha, df), df) - 1, 0)
    if given == "not_rejected":
        return min(whole / (1 - alpha), 1)
    if given == "rejected":
        return max((whole - (1 - alpha)) / alpha, 0)
    return whole
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check_cdf", "locked": true, "points": 4, "schema_version": 3, "solution": false, "task": false}
for b in 0.1, 0.9, 1.6:
    got = [cdf(b, 0.325, 18, 0.05, given) for given in CONDITIONS]
    right = [bv.BDistribution(0.325, 18, given=given).cdf(b) for given in CONDITIONS]
    assert min(got) >= 0 and max(got) <= 1, f"At b = {b} you are outside a support: use 0 or 1."
    assert np.isclose(got[0], right[0]), "B <= b means |T| <= b/se - q, with the one-sided q."
    assert got[2] <= got[1], "Are the conditions swapped? A rejection means a large B."
    assert np.allclose(got, right), "Divide each piece by its own probability, 1 - alpha or alpha."
### BEGIN HIDDEN TESTS
for given in CONDITIONS:
    for b in np.linspace(0, 16, 17):
        assert np.isclose(
            cdf(b, 2, 5, 0.1, given), bv.BDistribution(2, 5, alpha=0.1, given=given).cdf(b)
        )
### END HIDDEN TESTS

# %% [markdown]
# ## 2. Definition 2 (4 points)
#
# Solve `cdf(b) = beta` on paper, then write `eeb(beta, se, df, alpha, given)`.


# %% nbgrader={"grade": false, "grade_id": "eeb", "locked": false, "schema_version": 3, "solution": true, "task": false}
def eeb(beta, se, df, alpha, given):
    ### BEGIN SOLUTION
    whole = {None: beta, "not_rejected": beta * (1 - alpha), "rejected": 1 - alpha + alpha * beta}
    return se * (stats.t.ppf((1 + whole[given]) / 2, df) + stats.t.ppf(1 - alpha, df))
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check_eeb", "locked": true, "points": 4, "schema_version": 3, "solution": false, "task": false}
got = [eeb(0.8, 0.325, 18, 0.05, given) for given in CONDITIONS]
right = [bv.eeb(0.8, 0.325, 18, given=given) for given in CONDITIONS]
assert np.isclose(got[0], right[0]), "Take the beta quantile of |T| (not of T), add q, then scale."
assert not np.isclose(got[1], right[2]), 'Wrong condition: "not_rejected" is the one with small B.'
assert np.allclose(got, right), (
    "What marginal probability does beta stand for under each condition?"
)
### BEGIN HIDDEN TESTS
for given in CONDITIONS:
    for beta, se, df, alpha in (0.3, 7, 4, 0.1), (0.99, 0.02, 150, 0.01):
        assert np.isclose(
            eeb(beta, se, df, alpha, given), bv.eeb(beta, se, df, alpha=alpha, given=given)
        )
### END HIDDEN TESTS

# %% [markdown]
# ## 3. The same bounds, by simulation (5 points)
#
# Write `simulate(n, alpha, runs, rng)`. Draw `runs` experiments, each with two standard normal samples
# of size `n`, from the NumPy generator `rng`. Return two arrays: each experiment's $B/S$, and whether
# its t-test rejected at level `alpha`. `bv.two_sample` and `bv.b_value` take whole arrays, with one
# experiment in each column, and you may use them.


# %% nbgrader={"grade": false, "grade_id": "simulate", "locked": false, "schema_version": 3, "solution": true, "task": false}
def simulate(n, alpha, runs, rng):
    ### BEGIN SOLUTION
    e = bv.two_sample(rng.normal(size=(n, runs)), rng.normal(size=(n, runs)))
    return bv.b_value(e, alpha=alpha) / e.se, e.pvalue < alpha
    ### END SOLUTION


# %% nbgrader={"grade": true, "grade_id": "check_simulate", "locked": true, "points": 5, "schema_version": 3, "solution": false, "task": false}
ratio, rejected = map(np.asarray, simulate(10, 0.05, 20_000, np.random.default_rng(1)))
assert ratio.shape == rejected.shape == (20_000,), "Return one value for each experiment."
assert ratio.min() > stats.t.ppf(0.95, 18) - 1e-9, (
    "Divide each B by its own standard error, not the SD."
)
assert rejected.mean() < 0.5, "Return True where the test rejected."
assert abs(np.median(ratio) - bv.eeb(0.5, 1, 18)) < 0.05, "Is B built on the 1 - 2 alpha interval?"
### BEGIN HIDDEN TESTS
ratio, rejected = map(np.asarray, simulate(4, 0.2, 50_000, np.random.default_rng(2)))
for given, part in zip(CONDITIONS, [ratio, ratio[~rejected], ratio[rejected]], strict=True):
    assert stats.kstest(part, bv.BDistribution(1, 6, alpha=0.2, given=given).cdf).statistic < 0.03
### END HIDDEN TESTS

# %% [markdown]
# ## 4. Formula against simulation (3 points)
#
# With `n = 10` and 20,000 runs, find the 0.8 quantile of $B/S$ under each condition, and compare with
# your `eeb` at `se = 1`. Repeat with a few seeds. Report the six numbers. Which of the three estimates
# is the least stable, and why?

# %% [markdown] nbgrader={"grade": true, "grade_id": "formula_and_simulation", "locked": false, "points": 3, "schema_version": 3, "solution": true, "task": false}
# **Model answer.** The formula gives 3.06 (marginal), 2.95 (not rejected) and 4.61 (rejected). The first
# two simulated values are within about 0.03 of these; the third is within about 0.1. Only 5% of the
# runs reject, so it rests on about 1,000 values, in a thin tail where quantiles are harder to estimate.
#
# **Rubric.** 1: the three values from the formula. 1: simulated values that agree with them. 1: blames
# the small number of rejections.

# %% [markdown]
# ## 5. Proposition 1 (3 points)
#
# Chapter 3 proves the proposition from a mixture. Take another route: show that each conditional EEB at
# level $\beta$ equals the *marginal* EEB at some other level, and deduce the order of the three.

# %% [markdown] nbgrader={"grade": true, "grade_id": "proposition", "locked": false, "points": 3, "schema_version": 3, "solution": true, "task": false}
# **Model answer.** Given no rejection, $F_B(b)/(1 - \alpha) = \beta$, so the EEB is the marginal one at
# level $\beta(1 - \alpha)$. Given a rejection, $\{F_B(b) - (1 - \alpha)\}/\alpha = \beta$, so it is the
# marginal one at level $1 - \alpha(1 - \beta)$. Now $\beta(1 - \alpha) < \beta < 1 - \alpha(1 - \beta)$,
# the second because $\alpha(1 - \beta) < 1 - \beta$. The marginal EEB increases with its level, which
# gives the order.
#
# **Rubric.** 1: both levels. 1: both inequalities, justified. 1: uses that a quantile function increases.

# %% [markdown]
# ## 6. What the EEB measures (3 points)
#
# Two laboratories compare the same two treatments with ten observations a group. One has a standard
# error of 0.1, the other of 1. Both obtain $t = 1$. Find each one's B-value and EEB ($\beta = 0.8$). Do
# they reach the same conclusion, and have they learnt the same thing?

# %% [markdown] nbgrader={"grade": true, "grade_id": "two_laboratories", "locked": false, "points": 3, "schema_version": 3, "solution": true, "task": false}
# **Model answer.** Neither rejects. The first has B = 0.273 and an EEB of 0.295; the second has 2.73 and
# 2.95. Both conclude equivalence, since B and the EEB scale together. But the first has ruled out
# differences above 0.27, and the second only those above 2.7. The EEB measures the study's precision, so
# the verdict says little unless B is reported with it.
#
# **Rubric.** 1: the four numbers, with the right condition. 1: the same conclusion, because S cancels.
# 1: B, not the verdict, says what was learnt.
