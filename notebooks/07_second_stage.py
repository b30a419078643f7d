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
# # 7. What the second stage decides
#
# The two-stage procedure concludes equivalence with probability $\beta$ when the means are equal. How
# often does it do so when they are not? The paper does not say. The answer is exact, and anyone who
# uses the verdict should know it.

# %%
from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

import bvalue as bv
from bvalue import plots
from bvalue.paper.output import show, use_style

use_style()
alpha, beta, df = 0.05, 0.8, 18

# %% [markdown]
# ## The standard error cancels
#
# The B-value is $S(|T| + q)$, where $T = \hat\delta/S$ is the t statistic. The
# [EEB](03_eeb.ipynb) is $S(k + q)$, where $k$ is a quantile of $|T|$. So
#
# $$
# B \le \mathrm{EEB} \iff |T| \le k.
# $$
#
# The units of the data have gone. All that is left is the t statistic, or equally the first stage's
# p-value. Under equal means, a B-value at most as large as ours has probability $1 - p$. Put that
# into the three distribution functions of [chapter 2](02_distribution.ipynb), and the smallest $\beta$
# that gives equivalence is
#
# $$
# 1 - p \ \text{(marginal)}, \qquad
# \frac{1 - p}{1 - \alpha} \ \text{(not rejected)}, \qquad
# 1 - \frac{p}{\alpha} \ \text{(rejected)}.
# $$
#
# Turned round, the conditional procedure concludes equivalence exactly when
#
# $$
# p \ge 1 - \beta(1 - \alpha) \qquad \text{or} \qquad \alpha(1 - \beta) \le p < \alpha.
# $$
#
# It concludes significance when the near end of the interval clears the EEB, $|T| - q > k + q$, which
# is a third threshold on $p$. So we can give the verdict without seeing the data.

# %%
t = stats.t(df)
high, low = 1 - beta * (1 - alpha), alpha * (1 - beta)
tiny = 2 * t.sf(t.isf(low / 2) + 2 * t.isf(alpha))


def verdict(p):
    equivalent = (p >= high) | ((low <= p) & (p < alpha))
    return np.select([equivalent, p < tiny], ["equivalence", "significance"], "inconclusive")


print(f"equivalence: p ≥ {high:.2f}, or {low:.2f} ≤ p < {alpha}; significance: p < {tiny:.1e}")

# %% [markdown]
# To be sure, we try it on 100,000 estimates whose standard errors span twelve orders of magnitude.

# %%
rng = np.random.default_rng(7)
se = 10 ** rng.uniform(-6, 6, 100_000)
e = bv.Estimate(se * rng.uniform(-9, 9, se.size), se, df)
assert (bv.two_stage(e, beta=beta).conclusion == verdict(e.pvalue)).all()

# %%
edges = np.array([1e-7, tiny, low, alpha, high, 1])
colours = {"equivalence": plots.BLUE, "significance": plots.RED, "inconclusive": plots.GREY}
fig, ax = plt.subplots(figsize=(7.2, 1.9))
for start, stop in pairwise(edges):
    middle = np.sqrt(start * stop)
    name = verdict(middle).item()
    ax.axvspan(start, stop, facecolor=(colours[name], 0.35), edgecolor="white", linewidth=2)
    ax.text(middle, 0.5, name, ha="center", va="center", rotation=90 * (stop / start < 10))
ax.set(xscale="log", xlim=(1e-7, 1), yticks=[], xlabel="First-stage p-value (log scale)")
ax.set_xticks(edges[1:], [f"{edge:.2g}" for edge in edges[1:]])
ax.minorticks_off()
ax.spines["left"].set_visible(False)
show(fig, "The p-value axis, divided into five bands by the verdict.", save="verdict_by_p")

# %% [markdown]
# *The verdict along the p axis, at $\alpha = 0.05$, $\beta = 0.8$ and $\nu = 18$. Only the leftmost
# threshold depends on $\nu$.*
#
# The verdict is not monotone in the evidence: $p = 0.03$ gives "equivalence" and $p = 0.1$ does not.
# And the right-hand band is the reasoning that we set out to avoid, that a large p-value shows the
# means to be equal, with 0.24 in place of 0.05.
#
# ## How often each conclusion is reached
#
# With a true difference, $T$ follows the [noncentral t](08_exact_law.ipynb) distribution, so each band has an exact
# probability. `bv.two_stage_rates` adds them up. Take ten observations a group, and means a whole
# standard deviation apart: a large effect in most fields.

# %%
rates = bv.two_stage_rates(sd=1, n=10, delta=1)
assert (round(rates.equivalence, 2), round(rates.significance, 3)) == (0.42, 0.002)
rates

# %% [markdown]
# The procedure calls these means equivalent 42% of the time, and significantly different 0.2% of the
# time. $\beta$ is the chance of concluding equivalence rightly; nothing keeps the chance of
# concluding it wrongly small. Below are all three probabilities, with simulated experiments as a check.


# %%
def simulated(n, delta, runs=10_000):
    e = bv.two_sample(rng.normal(delta, 1, (n, runs)), rng.normal(0, 1, (n, runs)))
    conclusions = bv.two_stage(e, beta=beta).conclusion
    return {name: (conclusions == name).mean() for name in colours}


# %%
deltas, spots = np.linspace(0, 2.5, 201), np.linspace(0, 2.5, 11)
fig, axes = plt.subplots(1, 3, figsize=(7.2, 3), sharey=True)
for ax, letter, n in zip(axes, "abc", [10, 30, 100], strict=True):
    points = pd.DataFrame([simulated(n, delta) for delta in spots])
    curves, exact = (vars(bv.two_stage_rates(1, n, delta=d)) for d in (deltas, spots))
    for name, colour in colours.items():
        assert np.allclose(points[name], exact[name], atol=0.02)
        ax.plot(deltas, curves[name], color=colour, label=name)
        ax.plot(spots, points[name], "o", color=colour, markersize=3)
    ax.set(title=f"({letter}) n = {n} a group", xlabel="True difference (SDs)")
axes[0].set_ylabel("Probability")
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)
show(
    fig, "The probability of each conclusion against the true difference.", save="conclusion_rates"
)

# %% [markdown]
# *The probability of each conclusion at $\beta = 0.8$: exact (lines), and from 10,000 simulated
# experiments (points). The panels are nearly one picture, squeezed towards zero as $n$ grows.*
#
# ## Beside a margin chosen beforehand
#
# Suppose that differences under half a standard deviation do not matter. TOST with that margin, which
# is the same as asking whether $B < 0.5$, has a guarantee: at a difference that does matter, it
# concludes equivalence at most 5% of the time.

# %%
sizes = np.arange(4, 501)
fig, axes = plt.subplots(1, 2, sharey=True)
titles = "(a) A difference that matters: 0.5 SD", "(b) One that does not: 0.25 SD"
for ax, title, delta in zip(axes, titles, [0.5, 0.25], strict=True):
    ax.plot(
        sizes, bv.two_stage_rates(1, sizes, delta=delta).equivalence, label="two-stage, β = 0.8"
    )
    ax.plot(sizes, bv.tost_power(0.5, 1, sizes, delta=delta), label="TOST, margin 0.5 SD")
    ax.set(title=title, xscale="log", xlabel="Observations a group")
    ax.set_xticks([5, 10, 20, 50, 100, 200, 500], [5, 10, 20, 50, 100, 200, 500])
axes[0].set_ylabel("Probability of concluding equivalence")
axes[0].legend(loc="upper right")
assert bv.tost_power(0.5, 1, sizes, delta=0.5).max() < alpha + 1e-12
show(fig, "Equivalence by each method against sample size.", save="two_stage_against_tost")

# %% [markdown]
# *A small study seldom passes TOST, and usually passes the second stage, whichever the truth. More
# data make TOST right in both panels. They make the second stage refuse equivalence in both, because
# its margin shrinks with the standard error.*
#
# The two methods answer different questions. TOST asks whether the difference is small. The second
# stage asks whether the data look like data from equal means.
#
# ## What to report
#
# 1. **Always give the estimate, its interval and the B-value.** $B$ is in the units of the data,
#    needs no margin, and keeps TOST's guarantee for any margin that was not chosen by looking at it.
# 2. **If you can defend a margin, fix it beforehand and use TOST.**
#    [Chapter 11](11_your_own_data.ipynb) discusses how to choose one.
# 3. **Use the EEB to describe precision.** It says how small a B-value the study could hope for, and
#    so helps a reader tell a large $B$ that comes from noise alone from one that needs a real
#    difference. An EEB far above any sensible margin says that the study was too small.
# 4. **If you report the two-stage verdict, give $\beta$ and the EEB in the data's units,** and word it
#    as "consistent with no difference, at this precision". It is not evidence that a treatment is
#    safe, or that one can stand in for another.
# 5. **Read equivalence after a rejection as "not yet convincing".** That branch amounts to a stricter
#    test, at level $\alpha(1 - \beta)$. This is a reasonable guard against false positives, and it
#    costs power as any stricter test does.
#
# ## What we learnt
#
# - The verdict is a function of the first-stage p-value and the degrees of freedom alone.
# - In a small study it often concludes equivalence when the difference is large.
# - The B-value is free of this problem.
#
# ## Things to try
#
# 1. Recompute the rates with `beta=0.95`. Is "equivalence" now stronger or weaker evidence?
# 2. How many observations a group bring the 42% down to 5%?
# 3. Use the thresholds to predict both conclusions of [chapter 6](06_plant_growth.ipynb) from their p-values.
#
# Next: [8. Owen's distribution and the exact law of B](08_exact_law.ipynb).
