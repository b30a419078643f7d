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
# The two-stage procedure concludes equivalence with probability $\beta$ when the means are equal.
# How often does it do so when they are not, and is it then wrong? The paper does not say. The
# answers are exact, and anyone who uses the verdict should know them.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up.
from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np
from scipy import stats

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import datasets, owen, plots
from bvalue.paper.output import live, show, use_style

use_style()
rng = np.random.default_rng(7)
weights = datasets.plant_growth().groupby("group")["weight"]
trt1, trt2 = (
    bv.two_sample(weights.get_group(g), weights.get_group("ctrl")) for g in ("trt1", "trt2")
)

# %% [markdown]
# ## The verdict depends on p alone
#
# Take trt1 in [Plant Growth](06_plant_growth.ipynb), whose t-test gave $p = 0.249$. The second
# stage asks whether its B-value is among the smallest 80% of those that equal means would give. We
# can answer without knowing $B$.
#
# 1. A p-value of 0.249 says that, under equal means, 24.9% of studies have a larger
#    $\lvert T \rvert$ than ours. So 75.1% have a smaller one.
# 2. $B/S$ is $\lvert T \rvert + q$, so the same 75.1% have a smaller $B/S$.
# 3. Our t-test did not reject, so we compare only with the 95% of studies that do not. All of the
#    75.1% are among them, and make up $0.751/0.95 = 0.79$ of them.
#
# So our B-value stands at the 0.79 quantile, and any $\beta$ from 0.79 up gives equivalence.

# %%
alpha, beta, df = 0.05, 0.8, 18
by_hand = (1 - trt1.pvalue) / (1 - alpha)
print(f"by hand {by_hand:.4f}, by the package {bv.two_stage(trt1).min_beta:.4f}")

# %% [markdown]
# The grams have gone, and so has the standard error. After a rejection we compare with the other 5%
# of studies, of which a share $p/\alpha$ have a larger $\lvert T \rvert$ than ours. In all, the
# smallest $\beta$ that gives equivalence is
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
# It concludes significance when the *near* end of the interval clears the EEB, which takes $2q$
# more standard errors than the far end does. That is a third threshold on $p$. So we can give the
# verdict without seeing the data.

# %%
t = stats.t(df)
high, low = 1 - beta * (1 - alpha), alpha * (1 - beta)
tiny = 2 * t.sf(t.isf(low / 2) + 2 * t.isf(alpha))


def conclusion(p):
    equivalent = (p >= high) | ((low <= p) & (p < alpha))
    return np.select([equivalent, p < tiny], ["equivalence", "significance"], "inconclusive")


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
assert (round(trt1.pvalue, 3), round(bv.two_stage(trt1).min_beta, 2)) == (0.249, 0.79)
se = 10 ** rng.uniform(-6, 6, 100_000)
e = bv.Estimate(se * rng.uniform(-9, 9, se.size), se, df)
assert (bv.two_stage(e, beta=beta).conclusion == conclusion(e.pvalue)).all()

edges = np.array([1e-7, tiny, low, alpha, high, 1])
colours = {"equivalence": plots.BLUE, "significance": plots.RED, "inconclusive": plots.GREY}
fig, ax = plt.subplots(figsize=(7.2, 1.9))
for start, stop in pairwise(edges):
    middle = np.sqrt(start * stop)
    name = conclusion(middle).item()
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
# The bare word is not monotone in the evidence: $p = 0.03$ gives "equivalence" and $p = 0.1$ does
# not. And the right-hand band, read without its margin, is the reasoning that we set out to avoid,
# that a large p-value shows the means to be equal.
#
# ## How often each conclusion is reached
#
# With a true difference, $T$ follows the [noncentral t](08_exact_law.ipynb) distribution, so each
# band has an exact probability. `bv.two_stage_rates` adds them up. Take ten observations a group,
# and means a whole standard deviation apart: a large effect in most fields.

# %%
bv.two_stage_rates(sd=1, n=10, delta=1)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
rates = bv.two_stage_rates(sd=1, n=10, delta=1)
assert (round(rates.equivalence, 2), round(rates.significance, 3)) == (0.42, 0.002)


def simulated(n, delta, runs=10_000):
    return bv.two_stage(bv.two_sample(rng.normal(delta, 1, (n, runs)), rng.normal(0, 1, (n, runs))))


deltas, spots = np.linspace(0, 2.5, 201), np.linspace(0, 2.5, 11)
fig, axes = plt.subplots(1, 3, figsize=(7.2, 3), sharey=True)
for ax, letter, n in zip(axes, "abc", [10, 30, 100], strict=True):
    reached = np.array([simulated(n, delta).conclusion for delta in spots])
    curves, exact = (vars(bv.two_stage_rates(1, n, delta=d)) for d in (deltas, spots))
    for name, colour in colours.items():
        points = (reached == name).mean(axis=1)
        assert np.allclose(points, exact[name], atol=0.02)
        ax.plot(deltas, curves[name], color=colour, label=name)
        ax.plot(spots, points, "o", color=colour, markersize=3)
    ax.set(title=f"({letter}) n = {n} a group", xlabel="True difference (SDs)")
axes[0].set_ylabel("Probability")
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)
alt = "The probability of each conclusion against the true difference."
show(fig, alt, save="conclusion_rates")

# %% [markdown]
# *The probability of each conclusion at $\beta = 0.8$: exact (lines), and from 10,000 simulated
# experiments (points). The panels are nearly one picture, squeezed towards zero as $n$ grows.*
#
# ## What is guaranteed, and what is not
#
# The procedure says "equivalence" for these means 42% of the time. Is it then wrong? What it claims
# is that the difference is within $\pm\mathrm{EEB}$, so let us look at those margins.

# %%
result = bv.two_stage(
    bv.two_sample(rng.normal(1, 1, (10, 200_000)), rng.normal(0, 1, (10, 200_000)))
)
claimed = result.conclusion == "equivalence"

print(f"median margin claimed: ±{np.median(result.eeb[claimed]):.1f} SD")
print(f"claimed, and false: {np.mean(claimed & (result.eeb < 1)):.2%} of experiments")

# %% [markdown]
# The typical verdict is "equivalence within ±1.8 SD", which is true of a difference of 1 SD. It has
# to be true nearly always: the verdict needs $B \le \mathrm{EEB}$, so it is false only if $B$ falls
# short of $\lvert\delta\rvert$, and [chapter 1](01_b_value.ipynb) showed that this happens in at
# most 5% of studies. The exact rate here is 0.65%.
#
# The figure shows these rates for every true difference, and one more: how often $B$ falls short
# *among the studies that are not significant*.


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
def errors(n, delta):
    """Exactly, how often B falls short; the verdict is false; B falls short if not significant."""
    tau, nu = np.sqrt(2 / n), 2 * n - 2
    d, (q, c) = delta / tau, stats.t.isf([alpha, alpha / 2], nu)
    false = 0
    for given, inner in ("not_rejected", 0), ("rejected", c):
        eeb = bv.eeb(beta, 1, nu, given=given)  # in estimated standard errors
        limits = np.reshape([eeb - q, q - eeb, inner, -inner], (4, 1))
        below = owen.q1(
            nu, limits, d, np.sqrt(nu) * d / eeb
        )  # with S small enough that EEB < delta
        false += below[0] - below[1] - below[2] + below[3]
    laws = (bv.ExactBDistribution(tau, nu, delta=delta, given=g) for g in (None, "not_rejected"))
    short, selected = (law.cdf(delta) for law in laws)
    return short, false, selected


fig, axes = plt.subplots(1, 2, figsize=(7.2, 3.3), sharex="row")
names = "B falls short", "equivalence is claimed, and false", "B falls short, if not significant"
looks = (plots.INK, "-"), (plots.BLUE, "--"), (plots.GREEN, "-.")
grid, spots = np.linspace(0, 2, 161), np.linspace(0.25, 1.75, 7)
runs = [(simulated(10, delta, 100_000), delta) for delta in spots]
points = [
    [np.mean(r.b_value < delta) for r, delta in runs],
    [np.mean((r.conclusion == "equivalence") & (r.eeb < delta)) for r, delta in runs],
    [np.mean(r.b_value[~r.rejected] < delta) for r, delta in runs],
]
assert np.allclose(points, errors(10, spots), rtol=0.05, atol=0.002)
for k, ax in zip([0, 1, 0, 2], [axes[0], axes[0], axes[1], axes[1]], strict=True):
    ax.plot(grid, errors(10, grid)[k], looks[k][1], color=looks[k][0], label=names[k])
    ax.plot(spots, points[k], "o", color=looks[k][0], markersize=3)
for ax, title, top in zip(
    axes, ["(a) Over all studies", "(b) Picking out studies"], [0.08, 0.8], strict=True
):
    ax.axhline(alpha, color=plots.GREY, linewidth=0.8, zorder=0)
    ax.set(title=title, xlabel="True difference (SDs)", ylim=(0, top))
    ax.legend(loc="upper left")
axes[0].set_ylabel("Probability")

steps, table = np.linspace(0, 2, 41), []
for n in range(10, 101, 10):
    short, false, selected = errors(n, steps)
    assert (false <= short + 1e-12).all() and (short <= alpha + 1e-12).all()
    table.append([*vars(bv.two_stage_rates(1, n, delta=steps)).values(), short, selected])
assert round(errors(10, np.array([1]))[1][0], 4) == 0.0065
assert round(np.median(result.eeb[claimed]), 1) == 1.8
quoted = round(table[0][4][20], 3), round(table[0][4][30], 2), round(table[9][4][10], 2)
assert quoted == (0.105, 0.34, 0.77)
alt = "How often B falls short of the true difference, overall and among non-significant studies."
live(fig, alt, save="guarantees", script="rates", given=np.round(table, 11).tolist())

# %% [markdown]
# *Over all studies, $B$ falls short of the true difference at most 5% of the time; among the
# non-significant ones there is no such limit. The still figure has ten a group, with exact lines
# and simulated points. The live one adds the three conclusions, and lets you change the sample
# size.*
#
# So this is what can be relied on.
#
# - **$B$ is an upper confidence bound** for the size of the difference.
# - **The second stage's claim is valid, but as wide as the study is noisy.** What misleads is the
#   word "equivalence" without its margin.
# - **Both are guarantees about all studies, and picking breaks them.** Among non-significant
#   studies with ten a group, $B$ falls short 10.5% of the time at a difference of 1 SD, and 34% at
#   1.5 SD. With 100 a group and 0.5 SD it is 77%. A real difference that escapes the t-test does so
#   because its estimate came out low, and $B$ is low with it. [Chapter
#   13](13_selective_b_value.ipynb) repairs this.
#
# ## Beside a margin that matters
#
# Suppose that differences under half a standard deviation do not matter. TOST with that margin,
# which is the same as asking whether $B < 0.5$, makes the same claim at every sample size. The
# second stage makes a wider claim when there are fewer data.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
sizes = np.arange(4, 501)
fig, axes = plt.subplots(1, 2, sharey=True)
titles = "(a) A difference that matters: 0.5 SD", "(b) One that does not: 0.25 SD"
for ax, title, delta in zip(axes, titles, [0.5, 0.25], strict=True):
    second = bv.two_stage_rates(1, sizes, delta=delta).equivalence
    assert second[0] > 0.7 and (np.diff(second) < 1e-12).all()
    ax.plot(sizes, second, label="within ±EEB, β = 0.8")
    ax.plot(sizes, bv.tost_power(0.5, 1, sizes, delta=delta), label="within ±0.5 SD, by TOST")
    ax.set(title=title, xscale="log", xlabel="Observations a group")
    ax.set_xticks([5, 10, 20, 50, 100, 200, 500], [5, 10, 20, 50, 100, 200, 500])
axes[0].set_ylabel("Probability of concluding equivalence")
axes[0].legend(loc="upper right")
wrong = bv.tost_power(0.5, 1, sizes, delta=0.5)
assert wrong[0] < 0.01 and alpha - 1e-6 < wrong[-1] <= wrong.max() < alpha + 1e-12
assert trt2.se < trt1.se and bv.two_stage(trt2).eeb > bv.two_stage(trt1).eeb
show(fig, "Equivalence by each method against sample size.", save="two_stage_against_tost")

# %% [markdown]
# *A small study seldom passes TOST, and usually passes the second stage, whichever the truth. With
# more data, TOST's error in (a) rises to $\alpha$ and no further, and in (b) its power
# approaches 1. The second stage comes to refuse equivalence in both, because its margin shrinks
# with the standard error.*
#
# The two methods answer different questions. TOST asks whether the difference is small. The second
# stage asks whether the data look like data from equal means.
#
# ## What to report
#
# 1. **Give the estimate, its interval and the B-value, whatever $p$ is.** If you compute $B$ only
#    because a result was not significant, give the [selective B-value](13_selective_b_value.ipynb).
# 2. **If you can defend a margin, fix it beforehand and use TOST.** A margin picked after seeing
#    $B$ is as valid, but gives no reason to think that it matters. [Chapter
#    11](11_your_own_data.ipynb) discusses how to choose one.
# 3. **To describe precision, use the marginal EEB,** or $qS$, the smallest B-value that the study
#    could have given. The conditional EEB will not do, since it jumps with the t-test: trt2 is
#    measured more precisely than trt1, and has the larger one.
# 4. **If you report the two-stage verdict, give its margin:** "equivalence within ±0.92 g, at
#    $\beta = 0.8$". Whether one treatment can stand in for another depends on whether 0.92 g
#    matters.
# 5. **Read equivalence after a rejection as "$p$ is between 0.01 and 0.05".** A smaller $p$ does
#    not earn "significance" in its place: with ten a group the verdict is "inconclusive" down to
#    $p = 0.000006$. [Chapter 14](14_origins.ipynb) asks whether this guards against false
#    positives.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
assert round(tiny, 6) == 0.000006 and conclusion(np.array(0.005)) == "inconclusive"

# %% [markdown]
# ## What we learnt
#
# - The verdict is a function of the first-stage p-value and the degrees of freedom alone.
# - Its claim is valid but wide, so it must always come with its margin.
# - $B$ keeps its guarantee if it is reported whatever the first stage found, and can lose it if it
#   is reported only after a non-significant test.
#
# ## Things to try
#
# 1. Recompute the rates with `beta=0.95`. Is "equivalence" now a stronger or a weaker claim?
#    ([Answer](16_answers.ipynb#Answer-7.1))
# 2. How many observations a group bring the 42% down to 5%? ([Answer](16_answers.ipynb#Answer-7.2))
# 3. Use the thresholds to predict both conclusions of [chapter 6](06_plant_growth.ipynb) from their
#    p-values. ([Answer](16_answers.ipynb#Answer-7.3))
#
# Next: [8. Owen's distribution and the exact law of B](08_exact_law.ipynb).
