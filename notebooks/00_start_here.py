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
# # Start here
#
# A treatment and a control are compared, and the t-test gives $p = 0.25$. Are the two means equal?
#
# The test cannot say. A large p-value arises when the means are close, and also when the study is
# too small to tell them apart. To show that a difference is *small* we need an equivalence test,
# and an equivalence test needs a margin: how small is small? Often nobody has agreed on one.
#
# Yi Zhao, Brian Caffo and Joshua Ewen offer two answers in *B-Value and Empirical Equivalence
# Bound: A New Procedure of Hypothesis Testing*. These notebooks retell that paper, rebuild each of
# its tables and figures, and check its numbers. You need to know the two-sample t-test, and to be
# able to read a little Python.
#
# ## The method in ten lines
#
# 1. Estimate the difference in means, $\hat\delta$, and its standard error, $S$.
# 2. Run the usual t-test: does the 95% confidence interval cover zero?
# 3. Form the 90% interval as well.
# 4. The data show equivalence, at the 5% level, for any margin that contains this interval.
# 5. The smallest such margin, the end of the interval farther from zero, is the **B-value**.
# 6. Report $B$, and readers can each set it against a margin of their own.
# 7. If the means were equal, $B$ would follow a known distribution, scaled by $S$.
# 8. Its $\beta$ quantile, given how the t-test came out, is the **Empirical Equivalence Bound** (EEB).
# 9. The **two-stage procedure** uses the EEB as the margin: $B \le \mathrm{EEB}$ is "equivalence".
# 10. An interval wholly beyond the EEB is "significance"; anything else is "inconclusive".
#
# Here it is on the paper's data, the dried weights in grams of ten treated plants and ten controls.

# %%
import bvalue as bv
from bvalue import datasets

weights = datasets.plant_growth().groupby("group")["weight"]
estimate = bv.two_sample(weights.get_group("trt1"), weights.get_group("ctrl"))
result = bv.two_stage(estimate)
result

# %%
assert (round(estimate.pvalue, 2), round(result.b_value, 2)) == (0.25, 0.91)

# %% [markdown]
# So this is the study with $p = 0.25$, and its B-value is 0.91. The data show that the difference is
# under 0.91 g either way, and support no tighter margin. (Cells that hold an `assert`, like the one above,
# tie the numbers in the text to the computation: if they ever disagree, the notebook fails.)
#
# The two ideas deserve different degrees of trust. The B-value restates a standard test, and keeps
# its guarantee. The two-stage verdict does not know what size of difference matters, and a small
# study can earn "equivalence" for a large one. Read
# [what the second stage decides](07_second_stage.ipynb) before you rely on it.
#
# ## Contents
#
# | Chapter | What it covers |
# |---|---|
# | **The paper** | |
# | [1. Intervals, equivalence tests and the B-value](01_b_value.ipynb) | Figure 1 |
# | [2. The distribution of B](02_distribution.ipynb) | Definition 1, Appendix A |
# | [3. The Empirical Equivalence Bound](03_eeb.ipynb) | Definition 2, Proposition 1, Appendix B |
# | [4. The two-stage procedure](04_two_stage.ipynb) | Figure 2, the z-test |
# | [5. The simulated example](05_simulated_example.ipynb) | Table 1, Figures 3 and 4 |
# | [6. Plant Growth](06_plant_growth.ipynb) | Table 2, Figures 5 and 6 |
# | **Beyond the paper** | |
# | [7. What the second stage decides](07_second_stage.ipynb) | Exact error rates, and advice |
# | [8. Owen's distribution and the exact law of B](08_exact_law.ipynb) | When the standard error varies too |
# | [9. Planning a study](09_planning.ipynb) | Power, sample size, bioequivalence |
# | [10. Overlapping confidence intervals](10_overlap.ipynb) | What touching error bars mean |
# | [11. Your own data](11_your_own_data.ipynb) | A template to run on your file |
# | [12. The ledger](12_ledger.ipynb) | Every published number, recomputed |
#
# Each chapter runs alone. With an hour to spare, read 1, 4 and 7; with data in hand, go to 11.
#
# ## Notation
#
# | Symbol | Meaning | In code |
# |---|---|---|
# | $\delta$, $\hat\delta$ | the true difference, and its estimate | `delta`, `value` |
# | $S$, $\nu$ | the estimated standard error, and its degrees of freedom | `se`, `df` |
# | $\alpha$ | the level of the tests, 0.05 unless stated | `alpha` |
# | $q$, $c$ | the one-sided and two-sided critical values, $t_{\nu,1-\alpha}$ and $t_{\nu,1-\alpha/2}$ | `q`, `c` |
# | $[L_0, U_0]$, $[L, U]$ | the $1-\alpha$ and $1-2\alpha$ confidence intervals | `interval` |
# | $\Delta$ | a margin chosen beforehand | `bound` |
# | $\beta$ | the level of the EEB (not a type II error rate) | `beta` |
#
# ## Credit
#
# The method is the authors'. The words, the code and any mistakes here are this project's, and the
# authors have not reviewed them.
#
# - Y. Zhao, B. S. Caffo and J. B. Ewen, *B-Value and Empirical Equivalence Bound: A New Procedure of
#   Hypothesis Testing*, [arXiv:1912.13084](https://arxiv.org/abs/1912.13084). We follow the arXiv
#   text and its numbering, and redraw the figures from their captions. We have not seen the journal
#   version (*Statistics in Medicine* 41(6), 2022), which may differ.
# - S. Laurent, the vignette of the R package OwenQ, on the functions of D. B. Owen (*Biometrika* 52,
#   1965). It is the source of chapter 8.
# - S. Maghsoodloo and C.-Y. Huang, *Comparing the overlapping of two independent confidence
#   intervals with a single confidence interval for two normal population parameters*, *Journal of
#   Statistical Planning and Inference*, 2010. It is the source of chapter 10.
# - The Plant Growth data are from A. J. Dobson, *An Introduction to Statistical Modelling* (1983),
#   as distributed with R.
#
# Next: [1. Intervals, equivalence tests and the B-value](01_b_value.ipynb).
