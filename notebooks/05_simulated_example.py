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
# With real plants we never learn whether our conclusion was right. With simulated data we know the
# truth, and so we can watch the procedure succeed or fail. Section 2.4 of the paper simulates two
# studies in which the means are exactly equal, with ten observations in each group. In study (i)
# the t-test does not reject. In study (ii) it rejects by bad luck, which is called a *false
# positive*.
#
# In this chapter we leave our plants for a while, and use the paper's numbers. We rebuild its
# example, and then we repeat it many times.

# %%
import numpy as np

import bvalue as bv
from bvalue.paper.tables import show_table

# %% [markdown]
# ## The paper's two studies
#
# We cannot draw the paper's random numbers again, but we do not need to. It prints each study's
# estimate and standard error, and everything else follows from those. Both studies have a standard
# error of 0.325, with 18 degrees of freedom. Let us begin by recomputing the 90% intervals, to see
# whether we get what the paper printed.

# %%
se, df = 0.325, 18
printed_estimates = [0.262, 0.685]
printed_intervals = [(-0.311, 0.815), (0.121, 1.248)]

for value, printed in zip(printed_estimates, printed_intervals, strict=True):
    low, high = bv.Estimate(value, se, df).interval(0.90)
    print(f"the paper has {printed}, and we get ({low:.3f}, {high:.3f})")

# %% [markdown]
# For study (ii) we agree to within 0.001, which is as close as we can hope to get from rounded
# numbers. For study (i), both of our ends are too high by about 0.01. That suggests a slip in the
# estimate. A confidence interval is centred on its estimate, so the printed interval can tell us
# what the estimate really was.

# %%
centre = np.mean(printed_intervals[0])
print(f"the printed interval of study (i) is centred on {centre:.3f}")

# %% [markdown]
# So the printed 0.262 appears to be a misprint for 0.252. Nothing in the paper's argument depends
# on it. With that one digit corrected, we can rebuild the paper's Table 1.

# %%
studies = bv.Estimate([centre, printed_estimates[1]], se, df)


def intervals(level):
    lows, highs = studies.interval(level)
    return [f"[{low:.3f}, {high:.3f}]" for low, high in zip(lows, highs, strict=True)]


table1 = {
    "Study": ["(i)", "(ii)"],
    "Estimate": studies.value,
    "Standard error": [se, se],
    "95% interval": intervals(0.95),
    "90% interval": intervals(0.90),
}
show_table(table1, ".3f")

# %% [markdown]
# **Table 1.** The two simulated studies, with the estimate of study (i) corrected. The 95% interval
# of study (i) covers zero, and that of study (ii) just misses it.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Save Table 1, and check the numbers that the text quotes.
import pandas as pd

from bvalue.paper.output import save_table
from bvalue.paper.quoted import quoted_numbers

ends = dict(
    zip(["L0", "U0", "L", "U"], [*studies.interval(), *studies.interval(0.90)], strict=True)
)
saved = pd.DataFrame({"estimate": studies.value, "S": se} | ends, index=table1["Study"])
for name in "table1.csv", "table1.tex":
    save_table(saved.map("{:.3f}".format).reset_index(names="condition"), name)

with quoted_numbers():
    assert round(centre, 3) == 0.252 and list(studies.pvalue < 0.05) == [False, True]
    assert np.allclose(saved[["L", "U"]], printed_intervals, atol=0.001)

# %% [markdown]
# ## Their three distributions
#
# The distributions of $B$ depend only on the standard error and the degrees of freedom, so the two
# studies share them. The paper's Figure 3 draws all three. They are the shapes that we met in
# [chapter 2](02_distribution.ipynb): the whole folded curve, then the piece to the left of the cut,
# and then the piece to the right. Each vertical line is an EEB, found just as in
# [chapter 3](03_eeb.ipynb).

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 3.
import matplotlib.pyplot as plt

from bvalue import plots
from bvalue.paper.output import show, use_style

use_style()
three = {given: bv.BDistribution(se, df, given=given) for given in plots.CONDITIONS}
betas = np.array([0.5, 0.75, 0.8, 0.9, 0.95, 0.99])
b = np.linspace(0, 6.8 * se, 2201)

fig, axes = plt.subplots(3, 1, figsize=(7.2, 6), sharex=True)
titles = "(a) Marginal", "(b) Given not rejected", "(c) Given rejected"
for ax, title, distribution in zip(axes, titles, three.values(), strict=True):
    density = distribution.pdf(b)
    ax.fill_between(b, density, color=plots.BLUE, alpha=0.25, linewidth=0)
    ax.plot(b, density)
    for level, height in zip(betas, density.max() * np.linspace(1.3, 0.45, 6), strict=True):
        eeb = distribution.ppf(level)
        ax.plot([eeb, eeb], [0, height], color=plots.BLUE, linewidth=0.7, linestyle="-")
        ax.text(eeb + 0.02 * se, height, f"β = {level}: {eeb:.3f}", fontsize=8)
    ax.set(title=title, ylabel="Density", xlim=(1.5 * se, b[-1]), ylim=(0, 1.45 * density.max()))
axes[2].set_xlabel("b")
show(fig, "Three densities of B, each with six EEBs marked.", save="figure3")

# %% [markdown]
# **Figure 3.** The three distributions of $B$ for a standard error of 0.325, with the EEB marked at
# six values of $\beta$. The vertical scales differ.
#
# Panels (a) and (b) are much alike, because learning that the t-test did not reject removes only
# the last 5% of the curve. Panel (c) is that last 5%, magnified, and it lies far to the right.
#
# The paper's Figure 4 shows the same information in another way, by putting the three distributions
# on the same axes.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 4.
levels = np.linspace(0.005, 0.995, 199)
fig, (left, right) = plt.subplots(1, 2)
for given, distribution in three.items():
    left.plot(b, distribution.cdf(b), **plots.CONDITIONS[given])
    right.plot(levels, distribution.ppf(levels), **plots.CONDITIONS[given])
left.set(title="(a) Distribution functions", xlabel="b", ylabel="Share of experiments below b")
right.set(title="(b) Empirical Equivalence Bounds", xlabel="β", ylabel="EEB", ylim=(0, b[-1]))
right.legend(loc="lower right", handlelength=2.4)
show(fig, "The three distribution functions, and the three EEBs against beta.", save="figure4")

# %% [markdown]
# **Figure 4.** Panel (a) gives the share of experiments below each value, and panel (b) gives the
# EEB for each share $\beta$. One is the other with its axes exchanged. The marginal curve always
# lies between the two conditional curves, as Proposition 1 says that it must.
#
# ## Their conclusions
#
# Now we can run the second stage on both studies, at $\beta = 0.8$.

# %%
beta = 0.8

result = bv.two_stage(studies, beta=beta)
columns = {
    "Study": ["(i)", "(ii)"],
    "p-value": studies.pvalue,
    "B": result.b_value,
    "EEB": result.eeb,
    "Conclusion": result.conclusion,
}
show_table(columns, ".3f")

# %% [markdown]
# **Table 5.1.** The second stage of the paper's two studies.
#
# In both studies $B$ is below the EEB, so both conclude equivalence. We know that the means are
# equal, so both are right. Study (ii) is the case that the authors have in mind. The t-test raised
# a false alarm, and the second stage has withdrawn it.
#
# ## Many more studies
#
# Two studies could have been lucky. The EEB was built so that a share $\beta$ of studies with equal
# means would pass the second stage, whichever way the first stage went. Let us check that promise
# on 100,000 new studies of the same design.

# %%
rng = np.random.default_rng(5)
true_difference = 0

first_group = rng.normal(true_difference, 1, size=(10, 100_000))
second_group = rng.normal(0, 1, size=(10, 100_000))
many = bv.two_stage(bv.two_sample(first_group, second_group), beta=beta)
passed = many.conclusion == "equivalence"

print(f"the t-test rejected in {many.rejected.mean():.0%} of the studies")
print(f"equivalence after it did not reject: {passed[~many.rejected].mean():.0%}")
print(f"equivalence after it rejected:       {passed[many.rejected].mean():.0%}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert list(result.conclusion) == ["equivalence"] * 2 and round(many.rejected.mean(), 2) == 0.05
    assert abs(passed[~many.rejected].mean() - 0.8) < 0.005
    assert abs(passed[many.rejected].mean() - 0.8) < 0.02

# %% [markdown]
# Both shares are 80%, give or take the luck of the simulation. The t-test raises a false alarm in
# 5% of the studies, and the second stage withdraws four fifths of those alarms, so that only 1% of
# the studies are left with one.
#
# That sounds like pure gain. But so far we have only tried the procedure where there was nothing to
# find. The first exercise shows what it costs.
#
# ## What we learnt
#
# - The paper's Table 1 follows from its estimates and its standard error, once 0.262 is read as
#   0.252.
# - When the means are equal, the second stage concludes equivalence in a share $\beta$ of studies,
#   whichever way the first stage went.
# - It therefore withdraws a share $\beta$ of the t-test's false positives.
#
# ## Things to try
#
# 1. In the cell under “Many more studies”, change `true_difference = 0` to `true_difference = 1`,
#    and run the chapter again. Now the means differ by a whole standard deviation, and every
#    rejection is a true discovery. What share of those does the second stage withdraw?
#    ([Answer](16_answers.ipynb#Answer-5.1))
# 2. Put the true difference back to zero. In the cell under “Their conclusions”, change
#    `beta = 0.8` to `beta = 0.5`. One of the paper's two studies no longer shows equivalence. Which
#    do you expect it to be? ([Answer](16_answers.ipynb#Answer-5.2))
#
# Next: [6. Plant Growth](06_plant_growth.ipynb).
