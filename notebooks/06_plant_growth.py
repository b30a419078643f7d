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
# Thirty plants were grown, ten as controls and ten under each of two treatments, then dried and
# weighed (Dobson, 1983). Does either treatment change the yield? If not, how sure can we be?

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up.
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import datasets, plots
from bvalue.paper.output import save_table, show, use_style

use_style()

# %%
data = datasets.plant_growth()
groups = {name: rows["weight"] for name, rows in data.groupby("group")}
data.groupby("group")["weight"].agg(["count", "mean", "std"]).round(3)

# %% [markdown]
# ## The data

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
fig, (box, *panels) = plt.subplots(1, 3, figsize=(7.2, 2.9))
looks = {name: (plots.BLUE, "-") if name == "ctrl" else (plots.RED, "--") for name in groups}
lines = {"medianprops": {"color": plots.INK}, "widths": 0.55, "patch_artist": True}
drawn = box.boxplot(list(groups.values()), tick_labels=list(groups), **lines)
for patch, (colour, _) in zip(drawn["boxes"], looks.values(), strict=True):
    patch.set_facecolor((colour, 0.45))
box.set(title="(a) All groups", xlabel="Group", ylabel="Dried weight (g)")
grid = np.linspace(2.8, 7.2, 200)
for ax, letter, treatment in zip(panels, "bc", ["trt1", "trt2"], strict=True):
    for name in "ctrl", treatment:
        colour, dash = looks[name]
        ax.hist(groups[name], np.arange(3.5, 7, 0.5), density=True, color=colour, alpha=0.25)
        ax.plot(grid, stats.gaussian_kde(groups[name])(grid), dash, color=colour, label=name)
    ax.set(title=f"({letter}) {treatment} and ctrl", xlabel="Dried weight (g)", ylabel="Density")
    ax.set_ylim(0, 1.15)
    ax.legend(loc="upper left")
show(
    fig,
    "Box plots of the three groups, and each treatment's histogram over the control's.",
    save="figure5",
)

# %% [markdown]
# **Figure 5.** Dried weights, with the control in blue and the treatments in red: box plots (a), and
# histograms with kernel density estimates (b, c).
#
# ## Table 2
#
# `bv.compare` runs both stages for each treatment against the control. Its first table says what it
# read, its second is the paper's Table 2, and its third is the second stage at $\beta = 0.8$.

# %%
comparison = bv.compare(data, value="weight", group="group", reference="ctrl")
comparison

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
layout = {
    "Comparison": "{group} − {reference}",
    "Estimate (SE)": "{estimate:.3f} ({se:.3f})",
    "t-statistic": "{t:.3f}",
    "p-value": "{pvalue:.3f}",
    "95% CI": "[{ci_low:.3f}, {ci_high:.3f}]",
    "90% CI": "[{tost_low:.3f}, {tost_high:.3f}]",
}
results = comparison.to_frame().to_dict("records")
table2 = pd.DataFrame([{head: text.format(**r) for head, text in layout.items()} for r in results])
save_table(table2, "table2.tex")
save_table(comparison.to_frame().loc[:, "group":"tost_high"].round(6), "table2.csv")
table2.set_index("Comparison")

# %% [markdown]
# **Table 2.** The pooled t-test of each treatment against the control, in the paper's layout.
#
# One digit differs from the paper, which prints the lower 90% limit for trt2 as 0.092; it is 0.09259.
# The t-test finds trt2 heavier than the control, just, and finds no difference for trt1. Yet the two
# B-values are almost the same, about 0.9 g. The data bound the two effects equally well.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
assert round(results[1]["tost_low"], 5) == 0.09259
assert [round(r["b_value"], 1) for r in results] == [0.9, 0.9]

# %% [markdown]
# ## The second stage at each level
#
# The paper runs the second stage at several values of $\beta$, with both the marginal EEB and the
# conditional one.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
betas = np.array([0.5, 0.75, 0.8, 0.9, 0.95, 0.99])
estimates = {name: bv.two_sample(groups[name], groups["ctrl"]) for name in ("trt1", "trt2")}
cases = {
    (name, kind): bv.two_stage(e, beta=betas, conditional=kind == "conditional")
    for name, e in estimates.items()
    for kind in ("marginal", "conditional")
}

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
fig, axes = plt.subplots(2, 2, figsize=(7.2, 5.6), sharex=True, gridspec_kw={"wspace": 0.1})
for ax, letter, ((name, kind), result) in zip(axes.flat, "abcd", cases.items(), strict=True):
    e = result.estimate
    plots.interval(ax, 0, e.value, e.interval(0.90))
    ax.axvspan(*e.interval(0.90), color=plots.RED, alpha=0.1, linewidth=0)
    for row, eeb in enumerate(result.eeb, 1):
        plots.bracket(ax, row, (-eeb, eeb))
    ticks = np.where(result.conclusion == "equivalence", "✓ ", "")
    names = [f"{tick}β = {beta:.2f}" for tick, beta in zip(ticks, betas, strict=True)]
    plots.name_rows(ax, ["90% CI", *names])
    ax.set(title=f"({letter}) {name} − ctrl, {kind} EEB", xlim=(-1.6, 1.6))
for ax in axes[1]:
    ax.set_xlabel("Difference in dried weight (g)")
show(fig, "Four panels set each treatment's 90% interval against six EEBs.", save="figure6")

# %% [markdown]
# **Figure 6.** The 90% interval (red) against $\pm\mathrm{EEB}$ (black) at six levels. A tick marks
# the levels at which the interval is covered, so that the conclusion is equivalence.
#
# The paper quotes the $\beta$ that each panel needs. We can compute it exactly, as the value of the
# distribution function at the observed $B$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
needed = pd.DataFrame(
    {
        "paper": ["about 0.75", "0.8", "0.99", "0.5"],
        "exact": [result.min_beta[0] for result in cases.values()],
        "first level ticked": [betas[r.conclusion == "equivalence"][0] for r in cases.values()],
    },
    index=pd.MultiIndex.from_tuples(cases),
)
assert needed["exact"].round(3).tolist() == [0.751, 0.791, 0.953, 0.063]
needed.round(4)

# %% [markdown]
# The six levels are those of the example in the authors' R package, and three of the quoted values are
# the first of them that suffices. The fourth, "about 0.75",
# is 0.751, which is why panel (a) just misses a tick at 0.75. The largest gap is for trt2 with the
# conditional EEB: the paper quotes 0.5, and any $\beta$ from 0.063 will do.
#
# ## Reading the result
#
# At $\beta = 0.8$ both treatments come out "equivalent" to the control, trt2 more easily than trt1,
# although trt2 is the one that the t-test picked out. The paper reads this as a sign that the t-test's
# finding may be a false positive. It may be; but the reason for the verdict is only that $p$ is just
# under 0.05, as [chapter 7](07_second_stage.ipynb) shows. And the two verdicts are not the same
# claim: trt1 is equivalent within ±0.92 g, and trt2 only within ±1.07 g.
#
# What the data establish, with 95% confidence, is the B-value: neither treatment moves the mean by
# more than about 0.9 g, or 18% of the control's mean. Whether that is "no difference" is a question
# for a grower. These are the sentences that `comparison.sentence()` offers for a report.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Print the result.
assert [round(r["b_value"] / groups["ctrl"].mean(), 2) for r in results] == [0.18, 0.18]
assert [round(r["eeb"], 2) for r in results] == [0.92, 1.07]
print(comparison.sentence().replace("\n", "\n\n"))

# %% [markdown]
# ## What we learnt
#
# - The paper's analysis reproduces, up to one last digit and the coarseness of its levels of $\beta$.
# - A significant and a non-significant comparison can have the same B-value.
#
# ## Things to try
#
# 1. Pass `equal_var=False` to `compare`. Does Welch's test change either conclusion?
#    ([Answer](16_answers.ipynb#Answer-6.1))
# 2. Suppose a change of 10% in yield matters. Pass `log=True, bound=1.1`.
#    ([Answer](16_answers.ipynb#Answer-6.2))
# 3. Compare trt2 with trt1, using `reference="trt1"`. What $\beta$ would make them "equivalent"?
#    ([Answer](16_answers.ipynb#Answer-6.3))
#
# Next: [7. What the second stage decides](07_second_stage.ipynb).
