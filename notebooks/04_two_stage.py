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
# # 4. The two-stage procedure
#
# We now have all the parts of the paper's method, and we can put them together. The first stage is
# the ordinary t-test. The second stage is an equivalence test whose margin is the EEB. We shall
# take our plants through both stages by hand, write the steps down as a function, and then see what
# else the procedure can conclude.

# %%
import numpy as np

import bvalue as bv
from bvalue import datasets
from bvalue.paper.tables import show_table

# %% [markdown]
# ## The plants
#
# There are two levels to choose. The level of the tests is $\alpha$, and $\beta$ is the share of
# experiments that would pass the second stage if the treatment did nothing.

# %%
weights = datasets.plant_growth().groupby("group")["weight"]
treated = weights.get_group("trt1")
control = weights.get_group("ctrl")
alpha = 0.05
beta = 0.8

plants = bv.two_sample(treated, control)

# %% [markdown]
# ## The two stages, by hand
#
# **The first stage** is the t-test. Its job here is to choose between the two conditional EEBs of
# [chapter 3](03_eeb.ipynb).

# %%
given = "rejected" if plants.pvalue < alpha else "not_rejected"
eeb = bv.eeb(beta, plants.se, plants.df, alpha=alpha, given=given)
print(f"p = {plants.pvalue:.3f}, so we use the EEB given {given}: {eeb:.3f} g")

# %% [markdown]
# **The second stage** is the equivalence test of [chapter 1](01_b_value.ipynb), with that EEB as
# its margin. We look at where the 90% interval lies.

# %%
low, high = plants.interval(1 - 2 * alpha)
print(f"interval: {low:.3f} g to {high:.3f} g")
print(f"margins:  {-eeb:.3f} g to {eeb:.3f} g")

# %% [markdown]
# The interval lies between the margins, although only just. So the procedure concludes
# **equivalence within ±0.92 g**. We could equally have compared the B-value with the EEB, since the
# interval is between the margins exactly when $B$ is the smaller of the two.
#
# Always say the margin along with the word. The procedure has not found that the treatment does
# nothing. It has found that the treatment changes the mean weight by less than 0.92 g.
#
# ## The whole rule
#
# As in chapter 1, the interval could also have reached across a margin, which is *inconclusive*, or
# it could have lain wholly beyond one, which the paper calls *significance*. Here is the whole
# procedure as a function.


# %%
def two_stage(study):
    given = "rejected" if study.pvalue < alpha else "not_rejected"
    eeb = bv.eeb(beta, study.se, study.df, alpha=alpha, given=given)
    low, high = study.interval(1 - 2 * alpha)
    if -eeb <= low and high <= eeb:
        return "equivalence"
    if given == "rejected" and (low > eeb or high < -eeb):
        return "significance"
    return "inconclusive"


print(two_stage(plants))

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 2.
import matplotlib.pyplot as plt

from bvalue import plots
from bvalue.paper.interactive import explore
from bvalue.paper.output import show, use_style
from bvalue.paper.quoted import quoted_numbers

use_style()
fig, ax = plt.subplots(figsize=(7.2, 3.6))
ax.set(xlim=(0, 10), ylim=(-0.3, 3.4))
ax.set_axis_off()


def node(x, y, text, parent=None, answer=""):
    frame = {"boxstyle": "round,pad=0.6", "fc": "white", "ec": plots.VERDICTS.get(text, plots.INK)}
    box = ax.text(x, y, text, ha="center", va="center", bbox=frame)
    if parent:
        fork = parent[1] - 0.55
        ax.plot([parent[0], parent[0], x], [parent[1], fork, fork], "-", color=plots.INK, lw=1)
        arrow = {"arrowstyle": "->", "shrinkA": 0, "shrinkB": 6}
        ax.annotate("", (0.5, 1), (x, fork), box, "data", arrowprops=arrow)
        ax.text(x + 0.1, fork - 0.25, answer, va="center", style="italic")
    return x, y


second = "Second stage\nUse the EEB given “{}”.\nWhere is the 1 − 2α interval?"
first = node(4.5, 3, "First stage\nDoes the t-test reject?")
left = node(2, 1.5, second.format("not rejected"), first, "no")
right = node(7, 1.5, second.format("rejected"), first, "yes")
node(1, 0, "equivalence", left, "within ±EEB")
node(3, 0, "inconclusive", left, "partly within")
node(5, 0, "equivalence", right, "within ±EEB")
node(7, 0, "inconclusive", right, "partly within")
node(9, 0, "significance", right, "beyond")
show(fig, "A decision tree from the t-test to one of three conclusions.", save="figure2")

# %% [markdown]
# **Figure 2.** The two-stage procedure as a tree. Its five branches end in three conclusions.
#
# There is no branch for significance on the left of Figure 2. The second stage can confirm a
# difference that the t-test found, but it never announces one that the t-test did not find.
#
# The package's version of our function reports every step. Its line about `beta` says that our
# plants would pass with any $\beta$ from about 0.79 upwards, since a larger $\beta$ means a wider
# margin. That is the share that we found in chapter 2.

# %%
bv.two_stage(plants, alpha=alpha, beta=beta)

# %% [markdown]
# ## All five branches
#
# Our plants took the leftmost branch. To see the others, imagine that the treated plants had come
# out lighter and lighter, while the standard error stayed the same. We can make up such a result
# with `bv.Estimate`, which takes an estimate, its standard error and the degrees of freedom.

# %%
estimates = [plants.value, -0.55, -0.75, -1.3, -2.3]
studies = [bv.Estimate(value, plants.se, plants.df) for value in estimates]

for study in studies:
    print(f"estimate {study.value:5.2f} g, p = {study.pvalue:.6f}: {two_stage(study)}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 4.1.
fig, ax = plt.subplots(figsize=(7.2, 3.4))
results = [bv.two_stage(study, alpha=alpha, beta=beta) for study in studies]
names = []
for row, (study, result) in enumerate(zip(studies, results, strict=True)):
    ends = study.interval(1 - 2 * alpha)
    plots.interval(ax, row - 0.15, study.value, ends)
    plots.bracket(ax, row + 0.17, (-result.eeb, result.eeb), color=plots.BLUE)
    names.append(f"{'rejected' if result.rejected else 'not rejected'}, then {result.conclusion}")
ax.text(
    ax.get_xlim()[1],
    -0.15,
    f"{1 - 2 * alpha:.0%} interval",
    color=plots.RED,
    ha="right",
    va="center",
)
ax.text(ax.get_xlim()[1], 0.17, "±EEB", color=plots.BLUE, ha="right", va="center")
ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
plots.name_rows(ax, names).set_xlabel("Difference in mean weight, treated minus control (g)")
show(fig, "Five intervals, each set against its EEB and labelled.", save="branches")

# %% [markdown]
# **Figure 4.1.** One example of each branch. The top row is our real plants. The bars are 90%
# intervals, so one can just miss zero, as in the second row, even when the t-test has not rejected.
# The EEB jumps outwards between the second row and the third, where the t-test begins to reject.
#
# The third row of Figure 4.1 is a surprise. Its estimate is farther from zero than the second
# row's, and its t-test is significant. Yet the second row is inconclusive, and the third is
# equivalent! The reason is that the two rows are held to different margins. The second fails to
# show equivalence within ±0.92 g, and the third succeeds in showing it within ±1.44 g.
#
# The authors intend this. Among experiments in which the treatment does nothing, the few that
# reject by chance mostly do so by a small amount. So a result that only just rejects looks like a
# typical false alarm. The paper therefore reads equivalence after a rejection as a reason to doubt
# the t-test's finding, and we shall say that the second stage *withdraws* the finding.
#
# This is a different use of "equivalence" from the one in chapter 1. There, a difference could be
# both real and too small to matter, because the margin said what mattered. Here the margin says
# what chance alone tends to produce. Strictly, all that the third row has shown is that the
# difference is under 1.44 g, and it may well be real. The next chapter counts how often false
# findings are withdrawn, and how often true ones are.
#
# Figure 4.2 fills in the gaps between our five examples. As the estimate moves away from zero, $B$
# grows steadily, while the EEB stays level except for its one jump.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 4.2.
sizes = plants.se * np.linspace(0, 8.5, 1701)
moving = bv.two_stage(bv.Estimate(sizes, plants.se, plants.df), alpha=alpha, beta=beta)
top = 1.5 * max(moving.b_value[-1], moving.eeb[-1])
fig, ax = plt.subplots(figsize=(7.2, 3))
ax.plot(sizes, moving.b_value, "-", color=plots.INK)
ax.plot(sizes, moving.eeb, "--", color=plots.BLUE)
near_end = 2 * sizes - moving.b_value
ax.plot(sizes, near_end, ":", color=plots.RED)
ax.text(sizes[-1], near_end[-1], " near end", va="center", color=plots.RED)
ax.text(sizes[-1], moving.b_value[-1], " B", va="center")
ax.text(sizes[-1], moving.eeb[-1], " EEB", va="center", color=plots.BLUE)
plots.shade_verdicts(ax, sizes, moving.conclusion)
ax.set(xlabel="Size of the estimate (g)", ylabel="Grams", xlim=(0, sizes[-1]), ylim=(0, top))
show(fig, "B and the EEB as the estimate moves away from zero.", save="b_against_eeb")

# %% [markdown]
# **Figure 4.2.** The B-value (solid black) and the conditional EEB (dashed blue), at the plants'
# standard error. The conclusion is equivalence wherever $B$ is below the EEB, and that happens in
# two separate stretches. It is significance once the near end of the interval (dotted) has passed
# the EEB too.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the live figure.
sd = plants.se / np.sqrt(1 / len(treated) + 1 / len(control))
explore(
    "verdict", {"sd": round(sd, 4), "value": round(plants.value, 3), "unit": "g", "levels": True}
)

# %% [markdown]
# ## Other kinds of estimate
#
# *This short section is the paper's section 2.5. Chapters 10, 13 and 14 make use of it.*
#
# Nothing in the procedure needed the estimate to be a difference between two means. All that we
# used was an estimate and its standard error. We could just as well compare the percentage of
# plants that survive under two treatments. In a large sample, many such estimates follow the normal
# curve closely. We then use the normal curve in place of Student's t, and the t-test is called a
# **z-test**.
#
# The normal curve is what Student's t becomes when the degrees of freedom grow without limit. So in
# the package a z-test is simply `df=np.inf`, which is also what you get if you leave `df` out.
# Table 4.1 keeps our plants' estimate and standard error, and changes only the degrees of freedom.

# %%
dfs = np.array([5, 18, 100, 1000, np.inf])
result = bv.two_stage(bv.Estimate(plants.value, plants.se, dfs), alpha=alpha, beta=beta)

columns = {
    "Degrees of freedom": dfs,
    "B (g)": result.b_value,
    "EEB (g)": result.eeb,
    "Conclusion": result.conclusion,
}
show_table(columns, ".0f", ".3f", ".3f", "")

# %% [markdown]
# **Table 4.1.** The B-value and the EEB approach those of the z-test, in the last row, as the
# degrees of freedom grow.
#
# By 100 degrees of freedom, both numbers are within 1% of the z-test's. The conclusion changes on
# the way, because our plants only just passed. A word can flip on a difference of a few milligrams,
# which is one more reason to report the numbers. We shall use the z-test on real medical trials in
# [chapter 14](14_origins.ipynb).

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert (round(eeb, 2), round(results[2].eeb, 2)) == (0.92, 1.44)
    assert [two_stage(study) for study in studies] == [each.conclusion for each in results]
    assert len({(each.rejected, each.conclusion) for each in results}) == 5
    assert two_stage(plants) == two_stage(studies[2]) == "equivalence"
    assert list(result.conclusion) == ["equivalence"] * 2 + ["inconclusive"] * 3
    assert result.eeb[2] / result.eeb[-1] < 1.01 and result.b_value[2] / result.b_value[-1] < 1.01

# %% [markdown]
# ## What we learnt
#
# - The first stage is the t-test, and its outcome chooses which conditional EEB to use.
# - The second stage sets the 90% interval against that EEB, and concludes equivalence,
#   significance, or neither.
# - Equivalence can follow a significant t-test, because the margin is then wider. A conclusion
#   means little unless its margin comes with it.
#
# You have now met all the symbols that the paper's method needs. Table 4.2 collects them, for
# looking up later.
#
# | Symbol | Meaning | For our plants |
# |---|---|--:|
# | $\delta$ | the true difference | unknown |
# | $\hat\delta$ | its estimate | −0.371 g |
# | $S$ | the standard error of the estimate | 0.311 g |
# | $\nu$ | the degrees of freedom | 18 |
# | $T$ | the t statistic, $\hat\delta/S$ | −1.19 |
# | $\alpha$ | the level of the tests | 0.05 |
# | $c$ | the two-sided critical value, for the 95% interval | 2.10 |
# | $q$ | the one-sided critical value, for the 90% interval | 1.73 |
# | $L$, $U$ | the ends of the 90% interval | −0.911 g, 0.169 g |
# | $\Delta$ | a margin | 1 g |
# | $B$ | the B-value | 0.911 g |
# | $\beta$ | the share of experiments with equal means that would pass | 0.8 |
# | $F_t(x)$ | the probability that Student's t is below $x$ | |
# | $F_B(b)$ | the share of experiments with equal means whose $B/S$ is below $b/S$ | 0.751 at our $B$ |
# | marginal EEB | the bound that ignores the t-test | 0.954 g |
# | conditional EEB | the bound that the second stage uses | 0.918 g |
#
# **Table 4.2.** The notation of this book. The paper also writes $[L_0, U_0]$ for the 95% interval.
# Its way of saying "not rejected" is $0 \in [L_0, U_0]$, which means that zero is in that interval.
#
# ## Things to try
#
# Undo each change before you try the next.
#
# 1. In the cell under “The plants”, change `beta = 0.8` to `beta = 0.99`, and run the chapter
#    again. Which of the five examples change their conclusion? Is "equivalence" now a stronger
#    claim, or a weaker one? ([Answer](16_answers.ipynb#Answer-4.1))
# 2. Suppose that the same estimate had come from 100 plants in each group, so that the standard
#    error was only 0.1 g. In the cell under “The plants”, change `bv.two_sample(treated, control)`
#    to `bv.Estimate(-0.371, 0.1, 198)`. What happens to the B-value, and to the conclusion? Which
#    experiment would a grower find more reassuring? ([Answer](16_answers.ipynb#Answer-4.2))
#
# Next: [5. The simulated example](05_simulated_example.ipynb).
