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
# # 5. The simulated example
#
# What does the procedure do when we know that the means are equal? Section 2.4 of the paper simulates
# two such studies, with ten observations a group: in (i) the t-test does not reject, and in (ii) it
# rejects by chance. We rebuild the example from its published numbers, then run it afresh.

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
from bvalue.paper.output import save_table, show, use_style
from bvalue.procedure import verdict

use_style()
se, df = 0.325, 18
conditions = {None: "marginal", "not_rejected": "not rejected", "rejected": "rejected"}

# %% [markdown]
# ## Table 1, and a misprint
#
# The paper does not give its seed, so we cannot draw its data again. It does give each estimate and
# standard error, and those determine both intervals. We keep its numbers in a table called `printed`.


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
def intervals(values, se):
    e = bv.Estimate(values, se, df)
    ends = dict(zip(["L0", "U0", "L", "U"], [*e.interval(0.95), *e.interval(0.90)], strict=True))
    return pd.DataFrame({"estimate": values, "S": se} | ends, index=["(i)", "(ii)"])


printed = pd.DataFrame(
    [[0.262, 0.325, -0.431, 0.934, -0.311, 0.815], [0.685, 0.325, 0.002, 1.367, 0.121, 1.248]],
    columns=["estimate", "S", "L0", "U0", "L", "U"],
    index=["(i)", "(ii)"],
)
recomputed = intervals(printed["estimate"].to_numpy(), se)
pd.concat({"printed": printed, "recomputed": recomputed}).round(3)

# %% [markdown]
# Row (ii) agrees to 0.001, as well as rounded inputs allow. In row (i) all four ends are out by 0.01,
# in the same direction. An interval is centred on its estimate, so the printed intervals tell us what
# the estimate was.

# %%
centre = printed.loc["(i)", ["L0", "U0", "L", "U"]].mean()
print(f"the printed intervals of (i) are centred on {centre:.3f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
table1 = intervals([round(centre, 3), printed.loc["(ii)", "estimate"]], se)

assert round(centre, 3) == 0.252
assert (table1 - printed).drop(columns="estimate").abs().max().max() < 0.001
for name in "table1.csv", "table1.tex":
    save_table(table1.map("{:.3f}".format).reset_index(names="condition"), name)
table1.round(3)

# %% [markdown]
# **Table 1.** The two simulated studies, with the estimate of (i) corrected. The printed 0.262 appears
# to be a misprint for 0.252, and nothing in the paper's argument depends on it.
#
# ## Figures 3 and 4
#
# Both studies have the same $S$, so they share the three distributions of $B$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Prepare what follows.
laws = {name: bv.BDistribution(se, df, given=given) for given, name in conditions.items()}
betas = np.array([0.5, 0.75, 0.8, 0.9, 0.95, 0.99])
b = np.linspace(0, 2.2, 2201)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
fig, axes = plt.subplots(3, 1, figsize=(7.2, 6), sharex=True)
titles = "(a) Marginal", "(b) Given not rejected", "(c) Given rejected"
for ax, title, law in zip(axes, titles, laws.values(), strict=True):
    ax.fill_between(b, law.pdf(b), color=plots.BLUE, alpha=0.25, linewidth=0)
    ax.plot(b, law.pdf(b))
    top = law.pdf(b).max()
    for beta, height in zip(betas, top * np.linspace(1.3, 0.45, 6), strict=True):
        eeb = law.ppf(beta)
        ax.plot([eeb, eeb], [0, height], color=plots.INK, linewidth=0.7, linestyle="-")
        ax.text(eeb + 0.006, height, f"β = {beta}: {eeb:.3f}", fontsize=8)
    ax.set(title=title, ylabel="Density", xlim=(0.5, 2.2), ylim=(0, 1.45 * top))
axes[2].set_xlabel("b")
show(fig, "Three densities of B, each with six EEBs marked.", save="figure3")

# %% [markdown]
# **Figure 3.** The distributions of $B$ at $S = 0.325$ and $\nu = 18$, with the EEB at six levels of
# $\beta$. Note the different vertical scales.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
levels = np.linspace(0.005, 0.995, 199)
fig, (left, right) = plt.subplots(1, 2)
for name, law in laws.items():
    left.plot(b, law.cdf(b), label=name)
    right.plot(levels, law.ppf(levels), label=name)
left.set(title="(a) Distribution functions", xlabel="b", ylabel="P(B ≤ b)", xlim=(0, 2))
right.set(title="(b) Empirical Equivalence Bounds", xlabel="β", ylabel="EEB", ylim=(0, 2.2))
left.legend(loc="upper left", handlelength=1.8)
right.legend(loc="lower right", handlelength=1.8)
show(fig, "The three distribution functions, and the three EEBs against beta.", save="figure4")

# %% [markdown]
# **Figure 4.** The marginal curve always lies between the two conditional ones, as
# [Proposition 1](03_eeb.ipynb) says it must. Panel (b) is panel (a) with its axes exchanged.
#
# The second stage concludes equivalence in both studies, which here is the truth. In (ii) it
# withdraws the first stage's false positive.


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
def second_stage(table):
    result = bv.two_stage(bv.Estimate(table["estimate"], table["S"], df), beta=0.8)
    verdicts = map(verdict, result.conclusion, [f"±{eeb:.2f}" for eeb in result.eeb])
    columns = {"rejected": result.rejected, "B": result.b_value, "verdict": list(verdicts)}
    return pd.DataFrame(columns, index=table.index)


assert second_stage(table1)["verdict"].str.startswith("equivalence").all()
second_stage(table1).round(3)

# %% [markdown]
# ## The same design, afresh
#
# We follow the paper's recipe with a seed of our own. Draw two standard normal samples of ten, and
# keep their standard error. Then draw estimates from the sampling distribution of a difference in
# means, and take the first that does not reject and the first that does.

# %%
rng = np.random.default_rng(5)
fresh_se = bv.two_sample(rng.normal(size=10), rng.normal(size=10)).se
draws = bv.Estimate(rng.normal(0, np.sqrt(2 / 10), size=10_000), fresh_se, df)
rejects = draws.pvalue < 0.05
kept = draws.value[~rejects][0], draws.value[rejects][0]

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
fresh = intervals(kept, fresh_se)
fresh.join(second_stage(fresh)).round(3)

# %% [markdown]
# Two studies are an anecdote. With 100,000 complete experiments we can check the promise of
# Definition 2: when the means are equal, the conclusion is equivalence with probability $\beta = 0.8$,
# whichever way the first stage went.

# %%
result = bv.two_stage(bv.two_sample(*rng.normal(size=(2, 10, 100_000))), beta=0.8)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
first = pd.Series(np.where(result.rejected, "rejected", "not rejected"), name="first stage")
shares = pd.crosstab(first, pd.Series(result.conclusion, name="conclusion"), normalize="index")

assert np.allclose(shares["equivalence"], 0.8, atol=0.02)
shares.round(3)

# %% [markdown]
# ## What we learnt
#
# - Table 1 follows from its estimates and $S$, once 0.262 is read as 0.252.
# - Under equal means the second stage concludes equivalence with probability $\beta$, in both branches.
# - It therefore withdraws a share $\beta$ of the first stage's false positives.
#
# ## Things to try
#
# 1. Change the seed. How much does the standard error vary, and the EEB with it?
#    ([Answer](16_answers.ipynb#Answer-5.1))
# 2. Add 1 to one group in the last simulation, so that every rejection is a true positive. What
#    share does the second stage withdraw now? ([Answer](16_answers.ipynb#Answer-5.2))
#
# Next: [6. Plant Growth](06_plant_growth.ipynb).
