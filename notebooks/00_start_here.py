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

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up, and draw the figure.
import matplotlib.pyplot as plt

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import datasets, plots
from bvalue.paper.output import live, use_style

use_style()
plants = datasets.plant_growth().groupby("group")["weight"]
e = bv.two_sample(plants.get_group("trt1"), plants.get_group("ctrl"))
stages = bv.two_stage(e)

fig, ax = plt.subplots(figsize=(7.2, 2.3))
plots.interval(ax, 0, e.value, e.interval(0.95), width=1.2)
plots.interval(ax, 1, e.value, e.interval(0.90))
plots.bracket(ax, 2, (-stages.b_value, stages.b_value))
plots.bracket(ax, 3, (-stages.eeb, stages.eeb))
for x in -stages.b_value, 0:
    ax.axvline(x, color=plots.GREY, linewidth=0.8, linestyle="-" if x == 0 else ":", zorder=0)
names = f"95% interval: p = {e.pvalue:.2f}", "90% interval"
plots.name_rows(ax, [*names, f"±B = ±{stages.b_value:.2f}", f"±EEB = ±{stages.eeb:.2f}"])
ax.set(xlabel="Difference in mean weight, treated minus control (g)", xlim=(-1.2, 1.2))
given = {"sd": round(e.se * 5**0.5, 4), "value": round(e.value, 3), "unit": "g"}
alt = "Two confidence intervals, with the B-value and the EEB as brackets about zero."
live(fig, alt, save="at_a_glance", script="verdict", given=given)

# %% [markdown]
# *The whole method, on the dried weights of ten treated plants and ten controls. $B$ is the end of
# the 90% interval that is farther from zero. On the web and in JupyterLab, you can move the
# estimate and the sample size.*
#
# The test cannot say. A large p-value arises when the means are close, and also when the study is
# too small to tell them apart. To show that a difference is *small* we need an equivalence test,
# and an equivalence test needs a margin: how small is small? Often nobody has agreed on one.
#
# Yi Zhao, Brian Caffo and Joshua Ewen offer two answers in *B-Value and Empirical Equivalence
# Bound: A New Procedure of Hypothesis Testing*. These notebooks retell that paper, rebuild each of
# its tables and figures, and test its claims. You need to know the two-sample t-test, and to be
# able to read a little Python.
#
# ## Two ideas
#
# **The B-value.** The data show equivalence, at the 5% level, for any margin that contains the 90%
# confidence interval. The smallest such margin is the B-value. Report it, and readers can each set
# it against a margin of their own.
#
# **The Empirical Equivalence Bound (EEB).** Is a B-value of 0.91 g large? Imagine many studies as
# precise as this one, in which the two means are truly equal. Keep those whose t-test came out as
# ours did, not significant. Four in five of them have a B-value under 0.92 g, and that number is
# the EEB. Ours is just under it, so the paper's **two-stage procedure** concludes "equivalence
# within ±0.92 g".

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
estimate = bv.two_sample(weights.get_group("trt1"), weights.get_group("ctrl"))
bv.two_stage(estimate)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
assert (round(e.pvalue, 2), round(stages.b_value, 2), round(stages.eeb, 2)) == (0.25, 0.91, 0.92)
assert round(bv.b_value(e, given="not_rejected"), 2) == 1.33
short = bv.ExactBDistribution((2 / 100) ** 0.5, 198, delta=0.5, given="not_rejected").cdf(0.5)
assert round(short, 2) == 0.77
assert round(bv.ExactBDistribution(e.se, e.df, given="not_rejected").cdf(stages.eeb), 2) == 0.8

# %% [markdown]
# ## What is guaranteed
#
# 1. **$B$ is a 95% upper confidence bound for the size of the difference.** Whatever the truth, at
#    most 5% of studies give a $B$ below it.
# 2. **So the second stage's claim is valid, but as wide as the study is noisy.** "Equivalence
#    within ±0.92 g" can be trusted as any confidence statement can. The word "equivalence" without
#    its margin cannot: a smaller study earns it for a larger difference.
# 3. **Reported only after a non-significant test, $B$ can fall short most of the time.** With 100 a
#    group and means half a standard deviation apart, it does so in 77% of the non-significant
#    studies. That is the very use that we began with. The repair is the [selective
#    B-value](13_selective_b_value.ipynb), which for these plants is 1.33 g.
#
# [Chapter 1](01_b_value.ipynb) gives the reasons, and [chapter 7](07_second_stage.ipynb) the exact
# rates.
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
# | **Exact theory** | |
# | [7. What the second stage decides](07_second_stage.ipynb) | The guarantees, and advice |
# | [8. Owen's distribution and the exact law of B](08_exact_law.ipynb) | When the standard error varies too |
# | **In practice** | |
# | [9. Planning a study](09_planning.ipynb) | Power, sample size, bioequivalence |
# | [10. Overlapping confidence intervals](10_overlap.ipynb) | What touching error bars mean |
# | [11. Your own data](11_your_own_data.ipynb) | Spreadsheets, crossovers, published results |
# | **A referee's reading** | |
# | [12. The ledger](12_ledger.ipynb) | Every published number, recomputed |
# | [13. B after a non-significant test](13_selective_b_value.ipynb) | The selective B-value |
# | [14. Origins, relatives and the reproducibility claim](14_origins.ipynb) | The paper's sections 1 and 4 |
# | **Going further** | |
# | [15. Beyond means](15_beyond_means.ipynb) | Cohen's d, ranks, proportions, several groups |
# | [16. Answers](16_answers.ipynb) | Every "Thing to try", worked |
#
# Each chapter runs alone. With an hour to spare, read 1, 4 and 7; with data in hand, go to 11.
#
# The code on the page is the code that teaches. Imports, drawing, and the checks that tie each
# number in the text to a computation are folded away; in a notebook or on the web they are one
# click off. Throughout, `bv` is the `bvalue` package, `np` is NumPy, `pd` is pandas and `stats` is
# SciPy's.
#
# ## Notation
#
# | Symbol | Meaning | In code |
# |---|---|---|
# | $\delta$, $\hat\delta$ | the true difference, and its estimate | `delta`, `value` |
# | $S$, $\nu$ | the estimated standard error, and its degrees of freedom | `se`, `df` |
# | $\tau$ | the true standard error | `tau` |
# | $T$ | the t statistic, $\hat\delta/S$ | `statistic` |
# | $F_t$, $f_t$ | the distribution function and density of Student's t | `t.cdf`, `t.pdf` |
# | $\alpha$ | the level of the tests, 0.05 unless stated | `alpha` |
# | $q$, $c$ | the one-sided and two-sided critical values, $t_{\nu,1-\alpha}$ and $t_{\nu,1-\alpha/2}$ | `q`, `c` |
# | $[L_0, U_0]$, $[L, U]$ | the $1-\alpha$ and $1-2\alpha$ confidence intervals | `interval` |
# | $\Delta$ | a margin | `bound` |
# | $\beta$ | the level of the EEB, 0.8 unless stated (not a type II error rate) | `beta` |
#
# ## Credit
#
# The distribution of $B$ and the EEB are the authors'. They credit Seaman and Serlin (1998) with
# the interval $[-B, B]$, and with following the t-test by an equivalence test. We follow their
# [arXiv text](https://arxiv.org/abs/1912.13084) and its numbering, and redraw the figures from
# their captions. We have not seen the journal version, which may differ.
#
# Chapter 8 draws on Stéphane Laurent's vignette for the R package OwenQ, and chapter 10 on a paper
# by Saeed Maghsoodloo and Ching-Ying Huang. The [references](../docs/references.md) list these and
# the data. The words, the code and any mistakes here are this project's, and none of these authors
# has reviewed them.
#
# Next: [1. Intervals, equivalence tests and the B-value](01_b_value.ipynb).
