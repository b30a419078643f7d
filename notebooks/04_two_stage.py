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

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up.
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import plots
from bvalue.paper.output import live, show, use_style
from bvalue.procedure import verdict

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

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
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


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
fig, ax = plt.subplots(figsize=(7.2, 3.2))
names = []
for row, value in enumerate(values):
    e, eeb = bv.Estimate(value, 0.325, 18), result.eeb[row]
    plots.interval(ax, row - 0.15, value, e.interval(0.90), label="90% interval")
    plots.bracket(ax, row + 0.17, (-eeb, eeb), label="±EEB")
    first = "rejected" if result.rejected[row] else "not rejected"
    names.append(f"{first}: {verdict(result.conclusion[row], f'±{eeb:.2f}')}")
ax.legend(handles=ax.lines[0:3:2], loc="upper right")
ax.axvline(0, color=plots.GREY, linewidth=0.8, zorder=0)
plots.name_rows(ax, names).set_xlabel("Difference in means")
show(
    fig, "Five intervals, each set against its EEB and labelled with the verdict.", save="branches"
)

# %% [markdown]
# *One example of each branch. The EEB jumps outwards between the second row and the third, where
# the first stage begins to reject.*
#
# The third row deserves a second look. Its estimate is farther from zero than the second row's, and
# the t-test rejects, yet its conclusion is equivalence, within a wider margin. The paper intends this: a result that only
# just rejects is what a false positive usually looks like, and the second stage withdraws it. But it
# is also what a real difference often looks like in a small study.
# [Chapter 7](07_second_stage.ipynb) counts how often each happens.
#
# For one estimate, the result is a short report. It includes `min_beta`, the smallest $\beta$ that
# gives equivalence, and `conditional=False` would use the marginal EEB in place of the conditional one.

# %%
bv.two_stage(bv.Estimate(0.75, 0.325, 18))

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
sizes = np.linspace(0, 3.6, 1441)
moving = bv.two_stage(bv.Estimate(sizes, np.sqrt(2 / 10), 18))
fig, ax = plt.subplots(figsize=(7.2, 2.7))
ax.plot(sizes, moving.b_value, color=plots.RED, linestyle="-", label="B")
ax.plot(sizes, moving.eeb, color=plots.INK, linestyle="--", label="EEB")
within = moving.conclusion == "equivalence"
ax.fill_between(sizes, 0, 4.5, where=within, color=plots.BLUE, alpha=0.2, lw=0, label="equivalence")
ax.set(xlabel="Estimate (SDs)", ylabel="SDs", xlim=(0, 3.6), ylim=(0, 4.5))
ax.legend(loc="lower right")
given = {"sd": 1, "value": 1.05, "unit": "SD", "levels": True}
alt = "B and the EEB as the estimate moves away from zero."
live(fig, alt, save="b_against_eeb", script="verdict", given=given)

# %% [markdown]
# *Two groups with a pooled standard deviation of 1. As the estimate grows, $B$ passes the EEB
# twice, because the EEB jumps when the first stage rejects. The still figure has ten a group; the
# live one shows one estimate at a time, and lets you move the levels too.*
#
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
# [Chapter 15](15_beyond_means.ipynb) applies this to proportions, correlations and regression
# coefficients.
#
# ## What we learnt
#
# - The first stage chooses which EEB to use; the second sets $[L, U]$ against it.
# - "Significance" needs more than $p < \alpha$, and "equivalence" can follow a rejection. Each
#   verdict is about its own margin.
# - With normal quantiles the procedure serves any approximately normal estimate.
#
# ## Things to try
#
# 1. Raise $\beta$ to 0.99. Which of the five examples change, and is equivalence now easier or
#    harder to conclude? ([Answer](16_answers.ipynb#Answer-4.1))
# 2. Keep an estimate of 0.3 standard deviations, and raise $n$ from 10 until it is no longer
#    "equivalence". Has the difference come to matter more? ([Answer](16_answers.ipynb#Answer-4.2))
# 3. With `conditional=False`, how large must $\beta$ be for equivalence to follow a rejection?
#    ([Answer](16_answers.ipynb#Answer-4.3))
#
# Next: [5. The simulated example](05_simulated_example.ipynb).
