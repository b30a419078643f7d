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
# # 11. Your own data
#
# Real data seldom come as two tidy columns. This chapter takes a messy sheet, a crossover trial and
# a published result, each to a sentence that you could put in a paper. It ends with a cell for a
# file of your own.
#
# ## A messy sheet
#
# Here is a made-up sheet with the habits of real ones: two tables, groups in rows, summaries typed
# beside the data, and a code for a mouse that was not weighed.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up, and make the table.
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import datasets, plots
from bvalue.paper.output import live, show, use_style

use_style()
cells = pd.read_csv(datasets.path("messy.csv"), header=None, dtype=str).fillna("")
cells.set_axis(list("ABCDEFGH"), axis=1).set_axis(cells.index + 1)

# %% [markdown]
# `bv.compare` reads CSV, text and .xlsx files. Where a file can be read in more than one way, it
# stops and offers each.

# %%
sheet = datasets.path("messy.csv")
try:
    bv.compare(sheet)
except ValueError as error:
    print(error)

# %% [markdown]
# We paste the first offer, and look at the notes before anything else.

# %%
print(*bv.compare(sheet, cells="A1:H4").notes, sep="\n")

# %% [markdown]
# The Mean and SEM columns were set aside. But −999 is a number, and only you know that it is not a
# weight, so it was used, with a note. We follow that one too, and add a margin of 2 g.

# %%
mass = bv.compare(sheet, cells="A1:H4", missing=[-999], bound=2)
mass

# %% [markdown]
# **Check the first table.** It gives each group's size, mean and SD, and the cells that they came
# from. If that is not your data, nothing under it matters.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
assert [(s.name, s.n) for s in mass.samples] == [("Control", 5), ("Treated", 4)]
ax = mass.plot(observations=True)
ax.figure.set_size_inches(7.2, 2.2)
show(ax.figure, "The observations, beside the intervals for their difference.", save="own_data")

# %% [markdown]
# *What `mass.plot(observations=True)` draws. The B-value is the end of the thick interval that is
# farther from zero.*
#
# For the report, give the estimate, its interval and the B-value, whatever the p-value was.

# %%
print(mass.sentence())

# %% [markdown]
# The sentence leaves out the two-stage conclusion on purpose; if you add it, give its margin, as
# [chapter 7](07_second_stage.ipynb) advises. `to_latex()`, `to_csv()` and `to_frame()` give the
# tables. From a shell, `bvalue compare FILE` does the same analysis, and [Files and
# options](../docs/your-own-data.md) lists the layouts that it reads.
#
# ## The design that the data have
#
# Reading the right cells is half of it. The analysis must also match how the study was run.
#
# | If | Give |
# |---|---|
# | each subject had both treatments | `subject=` the column that names them, or `paired=True` |
# | they had them in two periods, in either order | `period=` as well |
# | each animal was measured several times | `average=` the column that names it |
# | there is a second factor, such as dose | `by=` that column |
# | there is one group, and a known value | `popmean=` that value |
#
# Here is a real bioequivalence trial (Sauter et al., 1992; set A of Schütz, Labes and Fuglsang,
# 2014). Eighteen subjects each took a test drug, T, and the reference, R.

# %%
trial = datasets.path("crossover_A.tsv")
pd.read_csv(trial, sep="\t").sort_values(["Subj", "Per"]).head(4).set_index("Subj")

# %% [markdown]
# Suppose that we only pair the rows by subject. A note points out what we have missed.

# %%
ratios = {"subject": "Subj", "reference": "R", "log": True, "bound": 1.25}
print(*bv.compare(trial, **ratios).notes, sep="\n")

# %%
print(bv.compare(trial, period="Per", **ratios).sentence())

# %% [markdown]
# Does it matter? Anything that changes between the periods adds noise to a paired analysis. If the
# two orders have unequal numbers of subjects, as in set C of the same collection, it biases the
# estimate too.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
rows = {}
for name in "AC":
    for label, period in ("as paired", None), ("as a crossover", "Per"):
        result = bv.compare(datasets.path(f"crossover_{name}.tsv"), period=period, **ratios)
        rows[f"set {name}, {label}"] = result.to_frame().loc[
            0, ["estimate", "tost_low", "tost_high"]
        ]
table = (100 * pd.DataFrame(rows).T.astype(float)).round(2)
published = [[95.09, 90.76, 99.62], [58.56, 39.41, 87.03]]
assert table.iloc[[1, 3]].to_numpy().tolist() == published
table.set_axis(["T/R (%)", "90% interval, low", "high"], axis=1)

# %% [markdown]
# Both crossover rows match the published intervals.
#
# ## A result from someone else's paper
#
# You do not need the raw data. Means, standard deviations and group sizes are enough, and so is a
# confidence interval. Here is trt1 against the control in [Plant Growth](06_plant_growth.ipynb),
# both ways.

# %%
from_table = bv.from_stats(mean1=4.661, sd1=0.794, n1=10, mean2=5.032, sd2=0.583, n2=10)
from_text = bv.from_interval(-1.025, 0.283, level=0.95, df=18)
print(f"B = {bv.b_value(from_table):.2f} from the table, {bv.b_value(from_text):.2f} from the text")


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
def calculator(e, name):
    fig, ax = plt.subplots(figsize=(7.2, 1.4))
    plots.interval(ax, 0, e.value, e.interval(0.95), width=1.2)
    plots.interval(ax, 0, e.value, e.interval(0.90))
    plots.bracket(ax, 1, (-bv.b_value(e), bv.b_value(e)))
    ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
    plots.name_rows(ax, ["95% and 90% intervals", f"±B = ±{bv.b_value(e):.2f}"])
    ax.set_xlabel("Difference")
    live(fig, "Two confidence intervals, and the B-value.", save=f"from_{name}", script=name)


calculator(from_table, "summaries")

# %% [markdown]
# *$B$ from each group's mean, SD and size, by the pooled test. Where the figure is live, type in
# your own.*

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
calculator(from_text, "published")

# %% [markdown]
# *$B$ from a published interval. Where the figure is live, type in your own; with no degrees of
# freedom it is taken as a z interval.*
#
# If you looked the result up *because* it was not significant, you need the [selective
# B-value](13_selective_b_value.ipynb).
#
# The interval for a ratio is symmetric on the log scale, so take logarithms on the way in and
# exponentiate on the way out. Suppose that a trial reports a hazard ratio with the 95% interval
# 0.81 to 1.16.

# %%
log_ratio = bv.from_interval(np.log(0.81), np.log(1.16))
print(f"B = {np.exp(bv.b_value(log_ratio)):.2f}-fold")

# %% [markdown]
# ## How to choose a margin
#
# The B-value leaves the margin to the reader, but a claim that two treatments are interchangeable
# needs one. In rough order of preference:
#
# 1. **A standard of the field,** such as 80% to 125% for bioequivalence.
# 2. **The smallest difference that would change a decision:** what a patient would notice, or what
#    would pay for the dearer treatment.
# 3. **A fraction of an established effect,** so that a new treatment is shown to keep most of it.
# 4. **The repeatability of the measurement,** below which a difference cannot be seen in practice.
#
# A fixed number of standard deviations is a last resort, since it changes with how variable the
# subjects are. A margin picked to be just above $B$ gives a valid claim, because $B$ is a
# confidence bound. But it only restates $B$, and says nothing about whether a difference of that
# size matters.
#
# ## Your file
#
# Put its path here, with any options, and run the notebook. For Cohen's d, ranks, proportions and
# models, see [chapter 15](15_beyond_means.ipynb).

# %%
path = datasets.path("sleep.csv")  # or "my_data.xlsx"
options = {"subject": "ID"}

bv.compare(path, **options)

# %% [markdown]
# ## What we learnt
#
# - `bv.compare` goes from a file to a table, a figure and a sentence. Read its first table and its
#   notes.
# - The design decides the analysis: a crossover is more than a paired study.
# - The margin comes from the subject, not from the data.
#
# ## Things to try
#
# 1. Analyse the sheet's other table. Is the treatment shown to change glucose by less than 1
#    mmol/l? ([Answer](16_answers.ipynb#Answer-11.1))
# 2. Use the mice's standard deviation and [chapter 9](09_planning.ipynb) to plan a study that would
#    probably halve their B-value. ([Answer](16_answers.ipynb#Answer-11.2))
#
# Next: [12. The ledger](12_ledger.ipynb).
