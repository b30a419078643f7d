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
# # 6. Plant Growth
#
# The plants that we have been following come from a data set called Plant Growth (Dobson, 1983),
# which is the paper's one real example. There were thirty plants in all: ten controls, ten given
# the first treatment, and ten given a second. In this chapter we rebuild the paper's analysis of
# both treatments, and then ask what a grower should make of it.

# %%
import numpy as np

import bvalue as bv
from bvalue import datasets
from bvalue.paper.tables import show_table

# %% [markdown]
# ## The data
#
# It is always wise to look at the data before testing anything. Table 6.1 summarises the three
# groups, and the paper's Figure 5 draws them.

# %%
data = datasets.plant_growth()
groups = {name: rows["weight"] for name, rows in data.groupby("group")}

summary = {
    "Group": list(groups),
    "Plants": [len(weights) for weights in groups.values()],
    "Mean (g)": [weights.mean() for weights in groups.values()],
    "Standard deviation (g)": [weights.std() for weights in groups.values()],
}
show_table(summary, "", "d", ".3f", ".3f")

# %% [markdown]
# **Table 6.1.** The dried weights of the controls (ctrl) and of the two treated groups (trt1 and
# trt2).

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 5.
import matplotlib.pyplot as plt
from scipy import stats

from bvalue import plots
from bvalue.paper.output import save_table, show, use_style
from bvalue.paper.quoted import quoted_numbers

use_style()
first, *others = groups
looks = {name: (plots.BLUE, "-") if name == first else (plots.RED, "--") for name in groups}
fig, (box, *panels) = plt.subplots(1, 1 + len(others), figsize=(7.2, 2.9))
lines = {"medianprops": {"color": plots.INK}, "widths": 0.55, "patch_artist": True}
drawn = box.boxplot(list(groups.values()), tick_labels=list(groups), **lines)
for patch, (colour, _) in zip(drawn["boxes"], looks.values(), strict=True):
    patch.set_facecolor((colour, 0.45))
box.set(title="(a) All groups", xlabel="Group", ylabel="Dried weight (g)")
bins = np.histogram_bin_edges(data["weight"], 6)
grid = np.linspace(2 * bins[0] - bins[2], 2 * bins[-1] - bins[-3], 200)
for number, (ax, treatment) in enumerate(zip(panels, others, strict=True)):
    for name in first, treatment:
        colour, dash = looks[name]
        ax.hist(groups[name], bins, density=True, color=colour, alpha=0.25)
        ax.plot(grid, stats.gaussian_kde(groups[name])(grid), dash, color=colour, label=name)
    ax.set(title=f"({chr(ord('b') + number)}) {treatment} and {first}", xlabel="Dried weight (g)")
    ax.set(ylabel="Density", ylim=(0, 1.3 * ax.get_ylim()[1]))
    ax.legend(loc="upper left")
alt = "Box plots of the three groups, and each treatment's histogram over the control's."
show(fig, alt, save="figure5")

# %% [markdown]
# **Figure 5.** The dried weights, with the controls in blue and the treated plants in orange. In
# (a), each box holds the middle half of its group, the line across it is the median, and the
# whiskers reach to the other plants, except for the two circled ones that lie far from the rest.
# Panels (b) and (c) lay two histograms over each other, each with a smoothed outline.
#
# The first treatment seems to make the plants a little lighter, and the second a little heavier. In
# both cases the treated plants overlap a good deal with the controls.
#
# ## The first stage
#
# We compare each treatment with the controls, using `two_sample` as we did in chapter 1.

# %%
reference = "ctrl"

comparisons = {}
for name, weights in groups.items():
    if name != reference:
        comparisons[f"{name} − {reference}"] = bv.two_sample(weights, groups[reference])

# %% [markdown]
# Each result knows its own estimate, standard error, t statistic, p-value and intervals. Laying
# those out side by side gives the paper's Table 2.


# %%
def written(interval):
    low, high = interval
    return f"[{low:.3f}, {high:.3f}]"


rows = comparisons.values()
table2 = {
    "Comparison": list(comparisons),
    "Estimate (SE)": [f"{row.value:.3f} ({row.se:.3f})" for row in rows],
    "t-statistic": [f"{row.statistic:.3f}" for row in rows],
    "p-value": [f"{row.pvalue:.3f}" for row in rows],
    "95% CI": [written(row.interval(0.95)) for row in rows],
    "90% CI": [written(row.interval(0.90)) for row in rows],
}
show_table(table2)

# %% [markdown]
# **Table 2.** The t-test of each treatment against the controls, in grams. SE is the standard
# error, and CI stands for confidence interval.
#
# Our table agrees with the paper's in all but one digit. The paper prints the lower end of the last
# interval as 0.092, where we find 0.09259 and round it up.
#
# By the usual rule, we would say that the second treatment works, since its p-value is just below
# 0.05, and that the first has no significant effect. Let us see what the second stage adds.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Save Table 2.
import pandas as pd

save_table(pd.DataFrame(table2), "table2.tex")
headings = "group reference n n_reference estimate se df t pvalue ci_low ci_high tost_low tost_high"
records = []
for name, row in zip([name for name in groups if name != reference], rows, strict=True):
    who = name, reference, len(groups[name]), len(groups[reference])
    test = row.value, row.se, row.df, row.statistic, row.pvalue
    records.append([*who, *test, *row.interval(0.95), *row.interval(0.90)])
save_table(pd.DataFrame(records, columns=headings.split()).round(6), "table2.csv")

# %% [markdown]
# ## The second stage
#
# We run `two_stage` on each comparison, keeping $\beta = 0.8$, and collect the results in
# Table 6.2.

# %%
results = [bv.two_stage(row, beta=0.8) for row in rows]

second_stage = {
    "Comparison": list(comparisons),
    "B (g)": [result.b_value for result in results],
    "EEB (g)": [result.eeb for result in results],
    "Conclusion": [result.conclusion for result in results],
}
show_table(second_stage, ".3f")

# %% [markdown]
# **Table 6.2.** The B-value, the conditional EEB and the conclusion for each treatment.
#
# Both treatments come out equivalent to the control, including the one that the t-test picked out.
# They are not equivalent within the same margin, though. The t-test rejected for the second
# treatment, and so it is given the wider EEB.
#
# ## How much depends on beta?
#
# The choice of 0.8 was ours, and another analyst might choose differently. The paper's Figure 6
# therefore repeats the second stage at six values of $\beta$. It does so with the conditional EEB,
# and again with the marginal one, which `two_stage` uses if we pass `conditional=False`.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 6.
betas = np.array([0.5, 0.75, 0.8, 0.9, 0.95, 0.99])
cases = [(name, kind) for name in comparisons for kind in ("marginal", "conditional")]
fig, axes = plt.subplots(len(rows), 2, figsize=(7.2, 5.6), sharex=True, gridspec_kw={"wspace": 0.1})
for number, (ax, (name, kind)) in enumerate(zip(axes.flat, cases, strict=True)):
    row = comparisons[name]
    stages = bv.two_stage(row, beta=betas, conditional=kind == "conditional")
    plots.interval(ax, 0, row.value, row.interval(0.90))
    ax.axvspan(*row.interval(0.90), color=plots.RED, alpha=0.1, linewidth=0)
    for height, eeb in enumerate(stages.eeb, 1):
        plots.bracket(ax, height, (-eeb, eeb), color=plots.BLUE)
    ticks = np.where(stages.conclusion == "equivalence", "✓ ", "")
    names = [f"{tick}β = {beta:.2f}" for tick, beta in zip(ticks, betas, strict=True)]
    plots.name_rows(ax, ["90% CI", *names])
    ax.set_title(f"({chr(ord('a') + number)}) {name}, {kind} EEB")
for ax in axes.flat[-2:]:
    ax.set_xlabel("Difference in dried weight (g)")
show(fig, "Four panels set each treatment's 90% interval against six EEBs.", save="figure6")

# %% [markdown]
# **Figure 6.** Each treatment's 90% interval (the thick bar, and the shaded band) against ±EEB (the
# blue brackets) at six values of $\beta$. The mark ✓ means that the bracket covers the interval, so
# that the conclusion is equivalence. Two brackets miss by a hair: $\beta = 0.75$ in (a), and
# $\beta = 0.95$ in (c).
#
# In each panel the brackets widen as $\beta$ grows, until at some point they cover the interval. We
# can find that point exactly. It is the share of experiments with equal means that have a smaller
# $B/S$ than ours, which we learnt to compute in chapter 2. The package calls it `min_beta`.

# %%
for name, row in comparisons.items():
    marginal = bv.two_stage(row, conditional=False).min_beta
    conditional = bv.two_stage(row).min_beta
    print(f"{name} needs β of {marginal:.3f} (marginal) or {conditional:.3f} (conditional)")

# %% [markdown]
# So the first treatment passes only if we are fairly generous with $\beta$, while the second passes
# almost whatever we choose, as long as we use the conditional EEB. That is because it only just
# rejected. Its $B/S$ is large among all experiments, but it is one of the very smallest among those
# that reject. The paper quotes rounder numbers than these, because it reads them off the six steps
# of Figure 6. For panel (d), for example, it gives 0.5, the smallest step that it tried.
#
# ## What should a grower conclude?
#
# The paper takes the second treatment's equivalence as a sign that the t-test's finding may be a
# false positive. That is possible. But the conclusion has brought us no new evidence. It only
# reflects the fact that $p$ was barely below 0.05, as the next chapter will show.
#
# The B-values tell a plainer story. They are almost the same for the two treatments, at about 0.9
# g, although one comparison was significant and the other was not. To judge whether that is a lot,
# we can set it beside the weight of an untreated plant.

# %%
for name, result in zip(comparisons, results, strict=True):
    share = result.b_value / groups[reference].mean()
    print(f"{name}: B = {result.b_value:.2f} g, or {share:.0%} of the mean of {reference}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    one, two = rows
    assert round(two.interval(0.90)[0], 5) == 0.09259 and 0.04 < two.pvalue < 0.05 < one.pvalue
    assert [result.conclusion for result in results] == ["equivalence"] * 2
    assert [round(result.b_value, 2) for result in results] == [0.91, 0.90]
    assert np.round([one.value, *one.interval(0.90)], 2).tolist() == [-0.37, -0.91, 0.17]
    assert np.round([two.value, *two.interval(0.90)], 2).tolist() == [0.49, 0.09, 0.90]
    assert {round(each.b_value / groups[reference].mean(), 2) for each in results} == {0.18}
    needed = [bv.two_stage(e, conditional=kind).min_beta for e in rows for kind in (False, True)]
    assert (round(needed[0], 3), round(needed[3], 3)) == (0.751, 0.063)
    assert [betas[betas >= each][0] for each in needed[1:]] == [0.8, 0.99, 0.5]

# %% [markdown]
# So a fair report might read like this:
#
# > Plants given the first treatment were 0.37 g lighter than the controls on average (90%
# confidence interval: 0.91 g lighter to 0.17 g heavier; $p = 0.25$). Those given the second were
# 0.49 g heavier (0.09 g to 0.90 g heavier; $p = 0.047$). By two one-sided tests at the 5% level,
# the treatments are equivalent to the control for any margin above their B-values of 0.91 g and
# 0.90 g. Each is 18% of the controls' mean weight.
#
# The report gives the 90% intervals, and says so, because those are the ones that the B-values come
# from. If your journal wants 95% intervals, give them too. They will reach a little beyond $B$, and
# naming the two one-sided tests tells your reader why.
#
# Is a change of up to 18% as good as no change? No statistical procedure can answer that. It is a
# question for the grower, who now has the number that is needed to answer it.
#
# ## What we learnt
#
# - We can reproduce the paper's analysis, apart from one last digit and the coarse steps of its
#   $\beta$.
# - At $\beta = 0.8$ both treatments are equivalent to the control, but within different margins.
# - A significant comparison and a non-significant one can have nearly the same B-value.
#
# ## Things to try
#
# Undo each change before you try the next.
#
# 1. Table 6.1 suggests that the groups may not have the same spread. Welch's version of the t-test
#    does not assume that they do. In the first cell under “The first stage”, change
#    `groups[reference])` to `groups[reference], equal_var=False)`, and run the chapter again. Do
#    the B-values or the conclusions change much? ([Answer](16_answers.ipynb#Answer-6.1))
# 2. Now compare the two treatments with each other. In the first cell under
#    “The first stage”, change `reference = "ctrl"` to `reference = "trt1"`. The t-test of trt2
#    against trt1 is clearly significant. Does the second stage conclude "significance"?
#    ([Answer](16_answers.ipynb#Answer-6.2))
#
# Next: [7. What the second stage decides](07_second_stage.ipynb).
