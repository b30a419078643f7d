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
# The paper gives each study's estimate and standard error, and everything else follows from those.
# Both studies have a standard error of 0.325, with 18 degrees of freedom. We can hand the package
# both estimates at once, and rebuild the paper's Table 1.

# %%
se, df = 0.325, 18
studies = bv.Estimate([0.252, 0.685], se, df)


def intervals(level):
    lows, highs = studies.interval(level)
    return [f"[{lows[k]:.3f}, {highs[k]:.3f}]" for k in range(2)]


table1 = {
    "Study": ["(i)", "(ii)"],
    "Estimate": studies.value,
    "Standard error": [se, se],
    "95% interval": intervals(0.95),
    "90% interval": intervals(0.90),
}
show_table(table1, ".3f")

# %% [markdown]
# **Table 1.** The two simulated studies. The 95% interval of study (i) covers zero, and that of
# study (ii) just misses it.
#
# If you have the paper beside you, you will see that it prints the first estimate as 0.262. That
# appears to be a misprint, because both of its printed intervals are centred on 0.252. With that
# one digit corrected, our intervals agree with the paper's to within 0.001.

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
    printed = [[-0.431, 0.934, -0.311, 0.815], [0.002, 1.367, 0.121, 1.248]]
    assert round(np.mean(printed[0]), 3) == 0.252 and list(studies.pvalue < 0.05) == [False, True]
    assert np.allclose(saved[list(ends)], printed, atol=0.001)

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
        ax.text(eeb + 0.02 * se, height, f"{eeb:.2f} at β = {level}", fontsize=8)
    ax.set(title=title, ylabel="Density", xlim=(1.5 * se, b[-1]), ylim=(0, 1.45 * density.max()))
for name, value, panel in zip(table1["Study"], bv.b_value(studies), axes[1:], strict=True):
    panel.plot(value, 0, "^", color=plots.INK, clip_on=False, zorder=3)
    panel.annotate(name, (value, 0), (5, 5), textcoords="offset points")
axes[2].set_xlabel("b")
show(fig, "Three densities of B, each with six EEBs marked.", save="figure3")

# %% [markdown]
# **Figure 3.** The three distributions of $B$ for a standard error of 0.325, with the EEB marked at
# six values of $\beta$. The black triangles mark the B-values of the two studies. The vertical
# scales differ.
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
left.set(title="(a) Distribution functions", xlabel="b", ylabel="Distribution function")
right.set(title="(b) Empirical Equivalence Bounds", xlabel="β", ylabel="EEB", ylim=(0, b[-1]))
right.legend(loc="lower right", handlelength=2.4)
show(fig, "The three distribution functions, and the three EEBs against beta.", save="figure4")

# %% [markdown]
# **Figure 4.** Panel (a) gives the three distribution functions of chapter 2, and panel (b) gives
# the EEB for each share $\beta$. One is the other with its axes exchanged. The marginal curve
# always lies between the two conditional curves, as Proposition 1 says that it must.
#
# ## Their conclusions
#
# Now we can run the second stage on both studies, at $\beta = 0.8$. Table 5.1 has the results.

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


def simulate(true_difference):
    first_group = rng.normal(true_difference, 1, size=(10, 100_000))
    second_group = rng.normal(0, 1, size=(10, 100_000))
    many = bv.two_stage(bv.two_sample(first_group, second_group), beta=beta)
    passed = many.conclusion == "equivalence"
    kept = np.logical_not(many.rejected)
    print(f"the t-test rejected in {many.rejected.mean():.0%} of the studies")
    print(f"equivalence after it did not reject: {passed[kept].mean():.0%}")
    print(f"equivalence after it rejected:       {passed[many.rejected].mean():.0%}")
    return many


no_difference = simulate(true_difference=0)

# %% [markdown]
# Both shares are 80%, give or take the luck of the simulation. The t-test raises a false alarm in
# 5% of the studies, and the second stage withdraws four fifths of those alarms, so that only 1% of
# the studies are left with one.
#
# That sounds like pure gain, but so far we have only tried the procedure where there was nothing to
# find.
#
# ## What it costs
#
# Let us run the same simulation with means that differ by a whole standard deviation. Now every
# rejection is a true discovery.

# %%
real_difference = simulate(true_difference=1)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert list(result.conclusion) == ["equivalence"] * 2
    for many, rejected, withdrawn in (no_difference, 0.05, 0.8), (real_difference, 0.56, 0.48):
        assert round(many.rejected.mean(), 2) == rejected
        assert abs(np.mean(many.conclusion[many.rejected] == "equivalence") - withdrawn) < 0.02
    assert round(np.mean(no_difference.conclusion == "equivalence"), 2) == 0.8

# %% [markdown]
# The t-test finds the difference in 56% of the studies, and the second stage withdraws nearly half
# of those true discoveries. It cannot see which rejections are true and which are false. It can
# only see which of them were only just significant, and in a small study many of the true ones are.
#
# ## What we learnt
#
#  - When the means are equal, the second stage concludes equivalence in a share $\beta$ of studies,
#   whichever way the first stage went.
# - It therefore withdraws a share $\beta$ of the t-test's false positives.
# - In a small study it withdraws many true discoveries as well.
#
# ## Things to try
#
# Undo each change before you try the next.
#
# 1. In the cell under “What it costs”, change `true_difference=1` to `true_difference=2`, and run
#    the chapter again. Does the second stage still withdraw so many true discoveries when the
#    effect is twice as large? ([Answer](16_answers.ipynb#Answer-5.1))
# 2. In the cell under “Their conclusions”, change
#    `beta = 0.8` to `beta = 0.5`. One of the paper's two studies no longer shows equivalence. Which
#    do you expect it to be? ([Answer](16_answers.ipynb#Answer-5.2))
#
# Next: [6. Plant Growth](06_plant_growth.ipynb).
