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
# How do the t-test and the EEB combine into one conclusion? The first stage is the t-test. The second
# is an equivalence test whose margin is the [EEB](03_eeb.ipynb), given how the first stage came out.

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import bvalue as bv
from bvalue import plots
from bvalue.paper.output import show, use_style

use_style()

# %% [markdown]
# ## The rule
#
# The second stage asks where the $1 - 2\alpha$ interval $[L, U]$ lies: within $\pm\mathrm{EEB}$,
# wholly beyond it, or across one of its ends.


# %%
def two_stage(e, beta=0.8, alpha=0.05):
    low0, high0 = e.interval(1 - alpha)
    given = "not_rejected" if low0 <= 0 <= high0 else "rejected"
    eeb = bv.eeb(beta, e.se, e.df, alpha=alpha, given=given)
    low, high = e.interval(1 - 2 * alpha)
    if -eeb <= low and high <= eeb:
        return "equivalence"
    if given == "rejected" and (low > eeb or high < -eeb):
        return "significance"
    return "inconclusive"


# %% [markdown]
# Figure 2 draws this as a tree.

# %%
fig, ax = plt.subplots(figsize=(7.2, 3.6))
ax.set(xlim=(0, 10), ylim=(-0.3, 3.4))
ax.set_axis_off()
colours = {"equivalence": plots.BLUE, "inconclusive": plots.GREY, "significance": plots.RED}


def node(x, y, text, parent=None, answer=""):
    frame = {"boxstyle": "round,pad=0.6", "fc": "white", "ec": colours.get(text, plots.INK)}
    box = ax.text(x, y, text, ha="center", va="center", bbox=frame)
    if parent:
        fork = parent[1] - 0.55
        ax.plot([parent[0], parent[0], x], [parent[1], fork, fork], "-", color=plots.INK, lw=1)
        arrow = {"arrowstyle": "->", "shrinkA": 0, "shrinkB": 6}
        ax.annotate("", (0.5, 1), (x, fork), box, "data", arrowprops=arrow)
        ax.text(x + 0.1, fork - 0.25, answer, va="center", style="italic")
    return x, y


second = "Stage 2\nWhere is the 1 − 2α interval,\nagainst ±EEB(β | {})?"
first = node(4.5, 3, "Stage 1\nDoes the 1 − α interval cover 0?")
kept = node(2, 1.5, second.format("not rejected"), first, "yes")
rejected = node(7, 1.5, second.format("rejected"), first, "no")
node(1, 0, "equivalence", kept, "within")
node(3, 0, "inconclusive", kept, "not within")
node(5, 0, "equivalence", rejected, "within")
node(7, 0, "inconclusive", rejected, "partly within")
node(9, 0, "significance", rejected, "beyond")
show(fig, "A decision tree from the t-test to one of three conclusions.", save="figure2")

# %% [markdown]
# **Figure 2.** The two-stage procedure. Its five branches end in three conclusions.
#
# ## Each branch, on an example
#
# We keep $S = 0.325$ and $\nu = 18$, and move the estimate away from zero. `bv.two_stage` takes all
# five estimates at once, and agrees with our version.

# %%
values = [0.2, 0.55, 0.75, 1.3, 2.4]
result = bv.two_stage(bv.Estimate(values, 0.325, 18))
assert list(result.conclusion) == [two_stage(bv.Estimate(v, 0.325, 18)) for v in values]

columns = {name: getattr(result, name) for name in ("rejected", "b_value", "eeb", "conclusion")}
pd.DataFrame({"estimate": values, "p": result.estimate.pvalue} | columns).round(3)

# %% [markdown]
# Here are the same five branches as a picture, for two groups of $n$ with a pooled standard deviation
# of 1.


# %%
def explore(alpha=0.05, beta=0.8, n=10):
    fig, ax = plt.subplots(figsize=(7.2, 3.4))
    names = []
    for row, value in enumerate([0.3, 0.75, 1.05, 1.8, 3.2]):
        e = bv.Estimate(value, np.sqrt(2 / n), 2 * n - 2)
        result = bv.two_stage(e, beta=beta, alpha=alpha)
        plots.interval(ax, row - 0.15, value, e.interval(1 - 2 * alpha), label="1 − 2α interval")
        plots.bracket(ax, row + 0.17, (-result.eeb, result.eeb), label="±EEB")
        names.append(f"{'' if result.rejected else 'not '}rejected: {result.conclusion}")
    ax.legend(handles=ax.lines[0:3:2], loc="upper right")
    ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
    ax.set(
        title=f"α = {alpha:g}, β = {beta:g}, n = {n}", xlabel="Difference, in standard deviations"
    )
    plots.name_rows(ax, names)
    show(fig, "Five intervals, each set against its EEB and labelled with the conclusion.")


explore()

# %% [markdown]
# *The EEB jumps outwards between the second row and the third, where the first stage begins to
# reject.* In a running notebook, the next cell adds sliders.

# %% tags=["nbval-skip", "skip-execution"]
from ipywidgets import interact

sliders = interact(explore, alpha=(0.01, 0.2, 0.01), beta=(0.05, 0.99, 0.01), n=(5, 100))

# %% [markdown]
# The third row deserves a second look. Its estimate is farther from zero than the second row's, and
# the t-test rejects, yet its conclusion is equivalence. The paper intends this: a result that only
# just rejects is what a false positive usually looks like, and the second stage withdraws it. But it
# is also what a real difference often looks like in a small study.
# [Chapter 7](07_second_stage.ipynb) counts how often each happens.
#
# For one estimate, the result is a short report. It includes `min_beta`, the smallest $\beta$ that
# gives equivalence, and `conditional=False` would use the marginal EEB in place of the conditional one.

# %%
bv.two_stage(bv.Estimate(0.75, 0.325, 18))

# %% [markdown]
# ## The z-test
#
# Nothing above needs the estimate to be a difference of means. Section 2.5 of the paper notes that
# any estimate which is approximately normal will do, with normal quantiles in place of Student's. In
# the package that is `df=inf`, the default. As $\nu$ grows, the t-test's bounds approach it.

# %%
dfs = np.array([5, 18, 100, 1000, np.inf])
result = bv.two_stage(bv.Estimate(0.2, 0.325, dfs))
pd.DataFrame({"df": dfs, "B": result.b_value, "EEB": result.eeb}).round(3)

# %% [markdown]
# [Chapter 11](11_your_own_data.ipynb) applies this to proportions, correlations and regression
# coefficients.
#
# ## What we learnt
#
# - The first stage chooses which EEB to use; the second sets $[L, U]$ against it.
# - "Significance" needs much more than $p < \alpha$, and "equivalence" can follow a rejection.
# - With normal quantiles the procedure serves any approximately normal estimate.
#
# ## Things to try
#
# 1. Raise $\beta$ to 0.99. Which rows change, and is equivalence now easier or harder to conclude?
# 2. Raise $n$ until the first row is no longer "equivalence". Has its difference come to matter more?
# 3. With `conditional=False`, how large must $\beta$ be for equivalence to follow a rejection?
#
# Next: [5. The simulated example](05_simulated_example.ipynb).
