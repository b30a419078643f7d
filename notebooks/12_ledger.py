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
# # 12. The ledger
#
# Do the published numbers hold? This chapter sets each numerical result of the three sources beside our
# recomputation: the tables and quoted levels of the B-value paper, the worked values of the OwenQ
# vignette, and those in sections 2 to 6 of the overlap paper. We leave out only numbers that they quote
# from other papers, and the wrong outputs that the vignette prints to show a failure.
#
# Each row's status is computed:
#
# - **agrees**: our value rounds to the printed one.
# - **consistent**: it does not, but rounded inputs, a grid, simulation error or the limits of double
#   precision allow the printed value. The row's note says which.
# - **differs**: neither. The note gives the reason, or says "unexplained".
#
# The rows are worked out in [ledger_rows.py](ledger_rows.py), with the functions of the earlier
# chapters. The B-value paper is its arXiv text; the journal version may differ.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up.
import sys

import pandas as pd

try:
    from bvalue.paper import handout
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue.paper.output import save_table, use_style

sys.path.append(str(handout.originals() / "notebooks"))  # if this chapter is on its own
from ledger_rows import b_value_paper, overlap_paper, owenq_vignette

use_style()
sources = b_value_paper(), owenq_vignette(), overlap_paper()
ledger = pd.concat([source.to_frame() for source in sources], ignore_index=True)
save_table(ledger, "ledger.csv")

# %% [markdown]
# ## The counts

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
counts = pd.crosstab(ledger["source"], ledger["status"], margins=True, margins_name="all")
counts.loc[[*ledger["source"].unique(), "all"]]

# %% [markdown]
# ## The differences


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
def rows(chosen, *leave_out):
    return ledger[chosen].drop(columns=list(leave_out)).set_index("place").rename_axis(None)


rows(ledger["status"] == "differs", "status")

# %% [markdown]
# None of these changes a conclusion of its paper. Most are in a last digit. The one to know about, if you
# use the overlap paper's formulas, is (19b), whose division sign may be lost only in our copy; the one sizeable gap that we cannot account for is the
# relative efficiency at $\lambda = 1.6$.
#
# There are also slips that are not numbers. In the B-value paper, the fourth sentence of the introduction
# has "does not cover zero" for "covers zero", and Appendix A has the subscript $1 - \alpha 2$ for
# $1 - \alpha/2$ and, once, $L \le b$ for $-L \le b$. Those of the vignette are in
# [chapter 8](08_exact_law.ipynb).
#
# ## The rows that need an allowance

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
rows(ledger["status"] == "consistent", "status")

# %% [markdown]
# ## The rows that agree
#
# ### The B-value paper

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
agrees = ledger["status"] == "agrees"
rows(agrees & (ledger["source"] == sources[0].source), "source", "status", "note")

# %% [markdown]
# ### The OwenQ vignette

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
rows(agrees & (ledger["source"] == sources[1].source), "source", "status", "note")

# %% [markdown]
# ### The overlap paper
#
# Its symbols: $K$ and $k$ are ratios of standard errors, $F_0$ is the ratio of sample variances,
# $\lambda$ is the true ratio of standard deviations, and $\gamma$ is one minus the matching level.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
rows(agrees & (ledger["source"] == sources[2].source), "source", "status", "note")

# %% [markdown]
# ## What we learnt
#
# - Nearly every number in the three sources can be recomputed from what they print.
# - The exceptions are few, and the whole ledger is in [ledger.csv](../figures/ledger.csv) for you to check.
#
# ## Things to try
#
# 1. Look for a reading of the overlap paper's (10) that gives 45.60%.
#    ([Answer](16_answers.ipynb#Answer-12.1))
# 2. Keep a `Ledger` for a paper of your own, before its readers do.
#    ([Answer](16_answers.ipynb#Answer-12.2))
#
# Next: [13. B after a non-significant test](13_selective_b_value.ipynb).
