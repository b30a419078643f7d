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
# Ten plants were given a treatment, and ten others were left alone as controls. At the end of the
# experiment every plant was dried and weighed. Did the treatment make any difference?
#
# You know how to ask that question with a t-test, and the t-test is all the statistics that this
# book assumes. It also helps to be able to read a little Python. We shall use a small package
# called `bvalue`, which comes with the book and has the plants' weights in it.

# %%
import bvalue as bv
from bvalue import datasets

# %% [markdown]
# ## The plants
#
# The function `two_sample` compares two groups with the usual t-test. The treated plants are
# labelled `trt1` in the data, and the controls `ctrl`.

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
treated = weights.get_group("trt1")
control = weights.get_group("ctrl")

plants = bv.two_sample(treated, control)
print(f"mean weights: treated {treated.mean():.2f} g, control {control.mean():.2f} g")
print(f"difference {plants.value:.2f} g, p = {plants.pvalue:.2f}")

# %% [markdown]
# The treated plants were 0.37 g lighter on average, and with $p = 0.25$ the difference is not
# significant. It is tempting to write that the treatment has no effect. But the test has not shown
# that. A large p-value is what we get when the effect is tiny, and it is also what we get when the
# effect is large and the experiment is too small to see it.
#
# ## What do the data rule out?
#
# No experiment can show that a difference is exactly zero. What it can show is that the difference
# is not *large*. So let us ask a better question: how large a difference can we rule out?
#
# A confidence interval holds the answer. For this question we use a 90% interval in place of the
# usual 95% one, for a reason that we shall come to in a moment. Figure 0.1 shows the 90% interval
# for our difference, which runs from a loss of 0.91 g to a gain of 0.17 g. Look at the end that is
# farther from zero. Its distance from zero, 0.91 g, is called the **B-value**, or $B$ for short.

# %%
low, high = plants.interval(0.90)
b = bv.b_value(plants)

print(f"90% interval: {low:.2f} g to {high:.2f} g")
print(f"B = {b:.2f} g")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 0.1.
import matplotlib.pyplot as plt

from bvalue import plots
from bvalue.paper.output import show, use_style
from bvalue.paper.quoted import quoted_numbers

use_style()
fig, ax = plt.subplots(figsize=(7.2, 2.1))
plots.interval(ax, 0, plants.value, (low, high))
plots.bracket(ax, 1, (-b, b))
ax.plot([max(low, high, key=abs)] * 2, [0, 1], ":", color=plots.INK, linewidth=1)
ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
for side in -1, 1:
    ax.axvspan(side * b, side * 1.5 * b, color=plots.GREY, alpha=0.15, linewidth=0)
    ax.text(side * 1.25 * b, 0.5, "ruled out", ha="center", va="center")
plots.name_rows(ax, ["90% interval", f"±B = ±{b:.2f} g"])
ax.set(xlabel="Difference in mean weight, treated minus control (g)", xlim=(-1.5 * b, 1.5 * b))
alt = "A confidence interval. Its far end sets B, and differences beyond ±B are ruled out."
show(fig, alt, save="at_a_glance")

# %% [markdown]
# **Figure 0.1.** The B-value of the plants. The thick bar is the 90% confidence interval, and the
# dot is the difference that we observed. The black bracket reaches as far as the bar does, on both
# sides of zero.
#
# Now we have something to report:
#
# > With 95% confidence, the treatment changes the mean weight by less than 0.91 g, up or down.
#
# The smaller $B$ is, the more we have ruled out. It ignores the direction of the effect on purpose,
# so that one number covers both a gain and a loss.
#
# Why does a 90% interval give 95% confidence? Suppose that the treatment really makes plants
# lighter. Our sentence is then wrong only if the interval's lower end fails to reach down as far as
# the real loss, and that happens in 5% of experiments. In another 5% of experiments the interval
# misses in the opposite way, by exaggerating the loss. That makes $B$ too cautious, but it does not
# make our sentence wrong. [Chapter 1](01_b_value.ipynb) goes through this slowly.
#
# Is 0.91 g a small difference? That is for the people who grow the plants to say. A grower who
# would only care about a change of a gram or more can stop worrying. A grower who cares about half
# a gram has learnt that this experiment does not settle the matter. The one number serves them
# both, and it tells them far more than "not significant" does.
#
# ## Why a second number is wanted
#
# A B-value can be large for two quite different reasons. The treatment may really do something, or
# the experiment may be so small that its interval is wide. Here are two imaginary experiments on
# the same kind of plant. For each we give the mean, the standard deviation and the size of the
# treated group, and then the same three numbers for the controls.

# %%
small = bv.from_stats(4.91, 0.7, 4, 4.90, 0.6, 4)
large = bv.from_stats(4.15, 0.7, 100, 4.90, 0.7, 100)

print(f"4 plants in each group:   B = {bv.b_value(small):.2f} g")
print(f"100 plants in each group: B = {bv.b_value(large):.2f} g")

# %% [markdown]
# Both experiments have a B-value of 0.91 g, just as our real plants do, and yet they tell different
# stories. In the small one the two means are almost the same. In the large one they are far apart.
# Their p-values would tell us that much. But we would also like to know, in grams, how much of each
# B-value is simply the price of running an experiment of that size.
#
# To find that out, we ask what B-value an experiment of that size would give *if the
# treatment did nothing at all*. The answer varies by chance, so we take a value that $B$ would stay
# below in 80% of such experiments. That yardstick is called the **Empirical Equivalence Bound**, or
# **EEB**. The function `eeb` works it out from the standard error and the degrees of freedom of the
# t-test.

# %%
small_eeb = bv.eeb(0.8, small.se, small.df)
large_eeb = bv.eeb(0.8, large.se, large.df)

print(f"4 plants in each group:   EEB = {small_eeb:.2f} g")
print(f"100 plants in each group: EEB = {large_eeb:.2f} g")
print(f"our real plants:          EEB = {bv.eeb(0.8, plants.se, plants.df):.2f} g")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 0.2.
cases = {"(a) A small experiment": (small, small_eeb), "(b) A large one": (large, large_eeb)}
fig, axes = plt.subplots(2, 1, figsize=(7.2, 3.5), sharex=True)
for ax, (title, (study, eeb)) in zip(axes, cases.items(), strict=True):
    bound = bv.b_value(study)
    plots.interval(ax, 0, study.value, study.interval(0.90))
    plots.bracket(ax, 1, (-bound, bound))
    plots.bracket(ax, 2, (-eeb, eeb), color=plots.BLUE)
    ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
    plots.name_rows(ax, ["90% interval", f"±B = ±{bound:.2f} g", f"±EEB = ±{eeb:.2f} g"])
    ax.set_title(title)
axes[1].set_xlabel("Difference in mean weight, treated minus control (g)")
alt = "Two experiments share a B-value. It is inside one's EEB, and far outside the other's."
show(fig, alt, save="same_b_two_reasons")

# %% [markdown]
# **Figure 0.2.** Two experiments with the same B-value (black) and very different EEBs (blue). The
# small experiment has 4 plants in each group, and the large one has 100.
#
# Figure 0.2 sets the two side by side. In the small experiment, $B$ is well inside the EEB of 1.56
# g. A treatment that did nothing could easily have given this result, and $B$ is large because
# there were so few plants. Such an experiment never had much hope of ruling out half a gram. In the
# large experiment, a treatment that did nothing would usually give a B-value below 0.29 g. We found
# three times that, so here $B$ is large because the treatment does something.
#
# Our real plants have an EEB of 0.95 g, just above their B-value. So they are like the small
# experiment. With ten plants in each group, we could not have counted on ruling out more than we
# did.
#
# So the two numbers have different jobs. **The B-value is a limit on how large the difference can
# be. The EEB is the limit that an experiment of this size could expect to set, if there were no
# difference at all.**
#
# Two cautions are enough for now. The B-value relies on the same assumptions as the t-test, and a
# B-value below its EEB does not show that the difference is too small to matter.
# [Chapter 7](07_second_stage.ipynb) explains both, and says which number to report.
#
# ## Why it matters
#
# Plants make a gentle example, but people have taken "not significant" to mean "no effect" where
# lives were at stake. The drug streptokinase reduces deaths after a heart attack, yet 27 of its 33
# trials found no significant difference, and [chapter 14](14_origins.ipynb) shows that not one of
# their B-values would have ruled out the benefit that the drug turned out to have.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert (round(plants.value, 2), round(plants.pvalue, 2)) == (-0.37, 0.25)
    assert (round(low, 2), round(high, 2), round(b, 2)) == (-0.91, 0.17, 0.91)
    assert round(bv.b_value(small), 2) == round(bv.b_value(large), 2) == 0.91
    assert round(bv.eeb(0.8, plants.se, plants.df), 2) == 0.95
    assert (round(small_eeb, 2), round(large_eeb, 2)) == (1.56, 0.29)

# %% [markdown]
# ## How to use this book
#
# Both numbers come from a paper by Yi Zhao, Brian Caffo and Joshua Ewen, called *B-Value and
# Empirical Equivalence Bound: A New Procedure of Hypothesis Testing*. Chapters 1 to 6 retell that
# paper and rebuild each of its tables and figures. Chapter 7 asks how far its method can be
# trusted. Those seven are best read in order, and after them you can pick what interests you. If
# you already have data to analyse, read chapter 1 and then [chapter 11](11_your_own_data.ipynb).
#
# Every chapter is a Jupyter notebook that runs by itself. We have folded away the code that draws
# the figures and checks the numbers in the text, but nothing that you see depends on it. You can
# copy the visible code into a notebook of your own, and it will run. Do change things and run the
# chapter again: the exercises are all of that kind. The text will still describe the original data,
# and a short note will remind you of that when your results differ.
#
# Our figures and tables are numbered by chapter, such as Figure 0.2. Those that come from the paper
# keep the plain numbers that they have there, which is why you will meet Figure 2 in chapter 4.

# %% [markdown] tags=["screen-only"]
# ## The chapters
#
# **The paper**
#
# - [1. Intervals, equivalence tests and the B-value](01_b_value.ipynb)
# - [2. The distribution of B](02_distribution.ipynb)
# - [3. The Empirical Equivalence Bound](03_eeb.ipynb)
# - [4. The two-stage procedure](04_two_stage.ipynb)
# - [5. The simulated example](05_simulated_example.ipynb)
# - [6. Plant Growth](06_plant_growth.ipynb)
#
# **How far to trust it**
#
# - [7. What the second stage decides](07_second_stage.ipynb)
# - [8. Owen's distribution and the exact distribution of B](08_exact_law.ipynb)
#
# **In practice**
#
# - [9. Planning a study](09_planning.ipynb)
# - [10. Overlapping confidence intervals](10_overlap.ipynb)
# - [11. Your own data](11_your_own_data.ipynb)
#
# **A closer look**
#
# - [12. The ledger](12_ledger.ipynb)
# - [13. When a result is picked for being non-significant](13_selective_b_value.ipynb)
# - [14. The method on real trials](14_origins.ipynb)
#
# **Going further**
#
# - [15. Beyond means](15_beyond_means.ipynb)
# - [16. Answers](16_answers.ipynb)

# %% [markdown]
# ## Credit
#
# The EEB, and the theory of $B$ behind it, are the work of the paper's authors. They credit Seaman
# and Serlin (1998) with the range from $-B$ to $B$. We follow their
# [arXiv text](https://arxiv.org/abs/1912.13084), and redraw its figures from their captions. We
# have not seen the journal version, which may differ.
#
# Chapter 8 draws on Stéphane Laurent's guide to the R package OwenQ, and chapter 10 on a paper by
# Saeed Maghsoodloo and Ching-Ying Huang. The [references](../docs/references.md) list these works
# and the sources of the data. The words, the code and any mistakes here are this project's, and
# none of these authors has reviewed them.
#
# Next: [1. Intervals, equivalence tests and the B-value](01_b_value.ipynb).
