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
# This chapter is a template. Put the path of your file in the first cell, and run the notebook. The
# file can be CSV, tab- or space-separated text, or .xlsx, with a header row and either a column of
# groups beside a column of values, or one column for each group.
#
# The example is from Crampton (1947), as distributed with R in `ToothGrowth`: the length of the
# tooth-forming cells of twenty guinea pigs, given 2 mg of vitamin C a day in one of two forms.

# %%
path = "data/tooth_growth.csv"  # a full path, or one relative to this notebook

options = {
    # "value": "length", "group": "supplement",  # the columns, if there is a choice
    # "reference": "orange juice",  # by default, the first group in the file
    # "equal_var": False,  # Welch's test
    # "subject": "id",  # paired data in long form; in wide form, "paired": True
    # "bound": 4,  # a margin chosen beforehand
    # "log": True,  # ratios, with B as a fold change
}

# %%
import numpy as np
from scipy import stats

import bvalue as bv
from bvalue import datasets
from bvalue.paper.output import show, use_style

use_style()
result = bv.compare(path, **options)
result

# %% [markdown]
# Check the group sizes, and read any notes under the tables: they say what was dropped or merged, and
# whether the spreads differ enough to prefer Welch's test. If the file can be read in more than one
# way, the error names the row or column and the option that settles it.
# [Files and options](../docs/your-own-data.md) lists the formats and limits.

# %%
show(result.plot().figure, "Each comparison's confidence intervals against its EEB.")

# %% [markdown]
# *The B-value is the end of the thick interval that is farther from the vertical line.*
#
# ## How to report it
#
# Give the estimate, its interval and the B-value. This sentence has all three.

# %%
print(result.sentence())

# %% [markdown]
# The sentence leaves out the two-stage conclusion on purpose. If you add it, give $\beta$ and the EEB
# with it, and follow the advice of [chapter 7](07_second_stage.ipynb).
#
# For a manuscript, `result.to_latex()` and `result.to_csv()` give the tables as text,
# `result.to_frame()` gives the unrounded numbers, and `result.plot().figure.savefig("mine.pdf")` saves
# the figure. From a shell, `bvalue compare FILE` does the same analysis.
#
# ## How to choose a margin
#
# The B-value leaves the margin to the reader, but a claim of equivalence needs one, chosen without
# looking at the result. In rough order of preference:
#
# 1. **A standard of the field,** such as 80% to 125% for bioequivalence.
# 2. **The smallest difference that would change a decision:** what a patient would notice, or what
#    would pay for the dearer treatment.
# 3. **A fraction of an established effect,** so that a new treatment is shown to keep most of it.
# 4. **The repeatability of the measurement,** below which a difference cannot be seen in practice.
#
# A fixed number of standard deviations is a last resort, since it changes with how noisy the study is.
# The EEB has the same weakness. And a margin picked to be just above $B$ is no test at all.
#
# Suppose that the guinea pigs' keepers had settled beforehand on 15% either way.

# %%
example = bv.compare("data/tooth_growth.csv", log=True, bound=1.15, equal_var=False)
print(example.sentence())

# %% [markdown]
# ## A result from someone else's paper
#
# You do not need the raw data. Means, standard deviations and group sizes are enough, and so is a
# confidence interval. Here is trt1 against the control in [Plant Growth](06_plant_growth.ipynb), both
# ways.

# %%
from_table = bv.from_stats(mean1=4.661, sd1=0.794, n1=10, mean2=5.032, sd2=0.583, n2=10)
from_text = bv.from_interval(-1.025, 0.283, level=0.95, df=18)
print(
    f"B = {bv.b_value(from_table):.2f} from the summaries, {bv.b_value(from_text):.2f} from the interval"
)

# %% [markdown]
# The interval for a ratio is symmetric on the log scale, so take logarithms on the way in and
# exponentiate on the way out. Suppose a trial reports a hazard ratio with the 95% interval 0.81 to 1.16.

# %%
log_ratio = bv.from_interval(np.log(0.81), np.log(1.16))
print(f"B = {np.exp(bv.b_value(log_ratio)):.2f}-fold")

# %% [markdown]
# ## Beyond means
#
# Any estimate that is approximately normal has a B-value, as [chapter 4](04_two_stage.ipynb) showed.
# The numbers in the next two examples are made up.
#
# **Two proportions.** Say that 156 of 200 patients recover on one drug, and 150 of 200 on another. The
# standard error is Wald's, which wants about ten successes and ten failures in each group.

# %%
recovery = bv.two_proportions(156, 200, 150, 200)
print(f"difference {recovery.value:.3f}, p = {recovery.pvalue:.2f}, B = {bv.b_value(recovery):.3f}")

# %% [markdown]
# **A correlation.** The estimate is Fisher's $z = \operatorname{artanh} r$, so `tanh` brings the
# B-value back to the scale of $r$.

# %%
z = bv.correlation(r=0.05, n=200)
print(f"p = {z.pvalue:.2f}; the data rule out correlations beyond ±{np.tanh(bv.b_value(z)):.2f}")

# %% [markdown]
# **A test you have already run.** `bv.from_ttest` takes the result of any of SciPy's t-tests on raw data.

# %%
data = datasets.plant_growth()
weights = data.groupby("group")["weight"]
test = stats.ttest_ind(weights.get_group("trt1"), weights.get_group("ctrl"), equal_var=False)
print(f"B = {bv.b_value(bv.from_ttest(test)):.3f} by Welch's test")

# %% [markdown]
# **A coefficient of a model.** `bv.from_model` takes a fitted statsmodels model and the name of a term,
# and keeps the model's own standard error and degrees of freedom. This is the way to adjust for
# covariates. statsmodels does not come with the package; once you have installed it:
#
# ```python
# import statsmodels.formula.api as smf
#
# fit = smf.ols("weight ~ group", data).fit()
# bv.two_stage(bv.from_model(fit, "group[T.trt1]"))
# ```
#
# With any other library, pass the coefficient, its standard error and its degrees of freedom to
# `bv.Estimate`. A straight-line fit to just these two groups gives back the pooled t-test.

# %%
two = data[data["group"] != "trt2"]
line = stats.linregress((two["group"] == "trt1").astype(float), two["weight"])
print(f"B = {bv.b_value(bv.Estimate(line.slope, line.stderr, len(two) - 2)):.3f}")

# %% [markdown]
# ## What we learnt
#
# - `bv.compare` goes from a file to a table, a figure and a sentence.
# - Anything with a standard error has a B-value, a published interval included.
# - The margin comes from the subject, not from the data.
#
# ## Things to try
#
# 1. Find a "no significant difference" in a paper from your field, and compute its B-value. Is every
#    difference up to $B$ one that you would ignore?
# 2. Use your own standard deviation and [chapter 9](09_planning.ipynb) to plan the study that would halve your B-value.
#
# Next: [12. The ledger](12_ledger.ipynb).
