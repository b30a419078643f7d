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
# # 2. The distribution of B
#
# Even when two means are exactly equal, the B-value is not zero: the estimate is noisy, and the
# interval has width. How large should we expect it to be? And how does that change once we know
# whether the t-test rejected?
#
# ## Fold, shift and cut
#
# Divide the B-value of [chapter 1](01_b_value.ipynb) by the standard error:
#
# $$
# \frac{B}{S} = \lvert T \rvert + q, \qquad T = \frac{\hat\delta}{S}.
# $$
#
# When the means are equal, the t statistic $T$ follows Student's t. So three steps take us from a
# curve that you know to the distribution of $B$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up, and draw the figure.
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import plots
from bvalue.paper.output import live, show, use_style

use_style()
t = stats.t(18)
q, c = t.isf([0.05, 0.025])

fig, axes = plt.subplots(2, 2, figsize=(7.2, 3.9), sharex=True, sharey=True)
whole, half = np.linspace(-4, 6, 501), np.linspace(0, 6, 601)
shade = {"color": plots.BLUE, "alpha": 0.3, "linewidth": 0}
for ax, (x, height) in zip(
    axes.flat,
    [(whole, t.pdf(whole)), (half, 2 * t.pdf(half)), *[(half + q, 2 * t.pdf(half))] * 2],
    strict=True,
):
    ax.plot(x, height, color=plots.INK)
    ax.fill_between(x, height, where=(x <= q + c) | (ax is not axes[1, 1]), **shade)
    ax.set(xlim=(-4, 6), ylim=(0, 0.9))
axes[0, 1].plot(whole, t.pdf(whole), ":", color=plots.GREY)
axes[1, 0].annotate("", (q, 0.4), (0, 0.4), arrowprops={"arrowstyle": "->"})
axes[1, 0].text(q / 2, 0.44, "q", ha="center")
axes[1, 1].fill_between(half + q, 2 * t.pdf(half), where=half >= c, color=plots.RED, linewidth=0)
axes[1, 1].axvline(q + c, color=plots.GREY, linestyle="--", linewidth=1)
axes[1, 1].text(q - 0.15, 0.3, "not rejected: 95%", ha="right")
axes[1, 1].text(q + c + 0.15, 0.17, "rejected:\n5%")
titles = "(a) Start with T", "(b) Fold: |T|", "(c) Shift: |T| + q = B/S", "(d) Cut at q + c"
for ax, title in zip(axes.flat, titles, strict=True):
    ax.set_title(title)
fig.supylabel("Density", fontsize=9)
fig.supxlabel("Standard errors", fontsize=9)
show(fig, "Student's t is folded at zero, shifted by q and cut in two.", save="fold_shift_cut")

# %% [markdown]
# *From the t statistic to $B/S$, with 18 degrees of freedom. Folding doubles the height. The t-test
# rejects when $\lvert T \rvert > c$, so its outcome cuts the last curve in two.*
#
# Take a study with $S = 0.325$. How often would equal means give a B-value of at most 0.815? That
# is $0.815/0.325 = 2.51$ standard errors. Undo the shift, $q = 1.73$, and we need
# $\lvert T \rvert \le 0.77$, which has probability 0.55.

# %%
alpha, se, df = 0.05, 0.325, 18
t = stats.t(df)
q, c = t.ppf(1 - alpha), t.ppf(1 - alpha / 2)

limit = 0.815 / se - q
print(f"P(|T| ≤ {limit:.2f}) = {t.cdf(limit) - t.cdf(-limit):.2f}")

# %% [markdown]
# ## Definition 1: equal means
#
# The same steps for any $b$ give the **marginal** distribution. With $F_t$ for the distribution
# function of Student's t,
#
# $$
# F_B(b) = 2 F_t(b/S - q) - 1 \qquad \text{for } b \ge qS.
# $$


# %%
def marginal(b):
    return np.maximum(2 * t.cdf(b / se - q) - 1, 0)


# %% [markdown]
# People usually ask about equivalence after seeing the t-test, so we also need the distribution
# given its outcome. Take one piece of panel (d), and rescale it to have total probability one:
#
# $$
# \begin{aligned}
# F_B(b \mid \text{not rejected}) &= \frac{F_B(b)}{1 - \alpha} && \text{for } qS \le b \le (q + c)S, \\
# F_B(b \mid \text{rejected}) &= \frac{F_B(b) - (1 - \alpha)}{\alpha} && \text{for } b \ge (q + c)S.
# \end{aligned}
# $$
#
# The paper writes the two conditions as $0 \in [L_0, U_0]$ and $0 \notin [L_0, U_0]$.


# %%
def not_rejected(b):
    return np.minimum(marginal(b) / (1 - alpha), 1)


def rejected(b):
    return np.maximum((marginal(b) - (1 - alpha)) / alpha, 0)


# %% [markdown]
# `bv.BDistribution` is all three, chosen by `given`. It has the methods of a SciPy distribution.

# %%
law = bv.BDistribution(se, df, given="not_rejected")
print(f"by hand {not_rejected(0.815):.4f}, by the package {law.cdf(0.815):.4f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
assert (round(0.815 / se, 2), round(q, 2), round(marginal(0.815), 2)) == (2.51, 1.73, 0.55)
b = np.linspace(0, 2.5, 501)
for given, by_hand in {None: marginal, "not_rejected": not_rejected, "rejected": rejected}.items():
    assert np.allclose(bv.BDistribution(se, df, given=given).cdf(b), by_hand(b))

# %% [markdown]
# ## A check by simulation
#
# We run 100,000 experiments with ten observations a group and equal means. Each has a standard
# error of its own, and we divide its B-value by that.

# %%
rng = np.random.default_rng(2)
e = bv.two_sample(rng.normal(size=(10, 100_000)), rng.normal(size=(10, 100_000)))
ratio, rejects = bv.b_value(e) / e.se, e.pvalue < alpha

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
samples = {None: ratio, "not_rejected": ratio[~rejects], "rejected": ratio[rejects]}
for given, sample in samples.items():
    assert stats.kstest(sample, bv.BDistribution(1, df, given=given).cdf).pvalue > 0.001

fig, ax = plt.subplots(figsize=(7.2, 2.7))
grid, bins = np.linspace(q, 6, 500), q + c / 12 * np.arange(40)
piles = {"label": ["not rejected", "rejected"], "color": [plots.BLUE, plots.RED], "alpha": 0.55}
ax.hist([ratio[~rejects], ratio[rejects]], bins, density=True, stacked=True, rwidth=0.94, **piles)
ax.plot(grid, bv.BDistribution(1, df).pdf(grid), "-", color=plots.INK, label="Definition 1")
ax.set(xlabel="B / S", ylabel="Density", xlim=(1, 6))
ax.legend()
alt = "Simulated values of B over S pile up under the density of Definition 1."
live(fig, alt, save="simulated_b", script="pile")

# %% [markdown]
# *Simulated values of $B/S$, coloured by the outcome of the t-test, under the density of
# Definition 1. Where the figure is live, you draw the experiments yourself.*
#
# The division by $S$ matters. Definition 1 is the exact law of $B/S$, rescaled by the $S$ that we
# happened to observe. It is not the law of $B$ among studies that share that $S$: once $S$ is
# known, $\hat\delta/S$ is normal, with a spread that depends on how far $S$ is from the true
# standard error. Nor is it the law of $B$ over all studies, which [chapter 8](08_exact_law.ipynb)
# finds.
#
# ## Appendix A: any true difference
#
# So far the means were equal. But a small B-value is evidence of a small difference only if a
# *large* difference would seldom give one. To judge that, or to plan a study, we need the
# distribution of $B$ when $\delta$ is not zero.
#
# Only the first step changes. Appendix A centres the t curve on $\delta/S$, treating $S$ as a
# constant, and then folds, shifts and cuts as before.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
fig, axes = plt.subplots(1, 3, figsize=(7.2, 2.8), sharex=True)
titles = "(a) Marginal", "(b) Given not rejected", "(c) Given rejected"
for ax, title, given in zip(axes, titles, samples, strict=True):
    for difference in 0, 0.5, 1:
        density = bv.BDistribution(se, df, delta=difference, given=given).pdf(b)
        ax.plot(b, density, label=f"δ = {difference}")
    ax.set(title=title, xlabel="b", xlim=(0.4, 2.4))
axes[0].set_ylabel("Density of B")
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3)
show(fig, "The three densities of B at three true differences.", save="appendix_a")

# %% [markdown]
# *Appendix A's densities at $S = 0.325$ and $\nu = 18$. A true difference moves the marginal
# density to the right. Given no rejection, $B$ can only crowd against the cut at $(q + c)S = 1.25$,
# however large $\delta$ is.*
#
# Panel (b) holds a warning to which [chapter 13](13_selective_b_value.ipynb) returns. In symbols,
# the folded curve has the distribution function
#
# $$
# G(x) = F_t(x - \delta/S) - F_t(-x - \delta/S) \qquad \text{for } x \ge 0,
# $$
#
# and $G(c)$, the chance of not rejecting, takes the place of $1 - \alpha$. With $x = b/S - q$,
#
# $$
# \begin{aligned}
# F_B(b) &= G(x), \\
# F_B(b \mid \text{not rejected}) &= \frac{G(\min(x, c))}{G(c)}, \\
# F_B(b \mid \text{rejected}) &= \frac{G(\max(x, c)) - G(c)}{1 - G(c)}.
# \end{aligned}
# $$
#
# Differentiating gives the marginal density, $\{f_t(x - \delta/S) + f_t(x + \delta/S)\}/S$, where
# $f_t$ is the density of Student's t.

# %%
delta = 0.5


def g(x):
    return t.cdf(x - delta / se) - t.cdf(-x - delta / se)


x = 0.815 / se - q
print(f"by hand {g(x):.4f}, by the package {bv.BDistribution(se, df, delta=delta).cdf(0.815):.4f}")

# %% [markdown]
# So a true difference of 0.5 gives a B-value as small as 0.815 about 21% of the time, where equal
# means did so 55% of the time. To check the formulas by simulation we must do as the appendix does:
# fix $S$, and add $S$ times a draw from Student's t to $\delta$.

# %%
e = bv.Estimate(delta + se * rng.standard_t(df, 100_000), se, df)
values, rejects = bv.b_value(e), e.pvalue < alpha

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
assert round(g(x), 2) == 0.21 and round((q + c) * se, 2) == 1.25
x = np.maximum(b / se - q, 0)
appendix = {
    None: (values, g(x)),
    "not_rejected": (values[~rejects], g(np.minimum(x, c)) / g(c)),
    "rejected": (values[rejects], (g(np.maximum(x, c)) - g(c)) / (1 - g(c))),
}
rows = {}
for given, (sample, by_hand) in appendix.items():
    law = bv.BDistribution(se, df, delta=delta, given=given)
    assert np.allclose(law.cdf(b), by_hand) and stats.kstest(sample, law.cdf).pvalue > 0.001
    rows[(given or "marginal").replace("_", " ")] = np.median(sample), law.ppf(0.5)
pd.DataFrame(rows, ["simulated median of B", "by Appendix A"]).T.round(3)

# %% [markdown]
# ## What we learnt
#
# - $B/S$ is the t statistic folded and shifted, so $B$ is never below $qS$.
# - Conditioning on the t-test keeps the part of the distribution below, or above, $(q + c)S$.
# - Definition 1 is the law of $B/S$, rescaled by the observed $S$.
#
# ## Things to try
#
# 1. Compare the simulated $B$ itself, not $B/S$, with Definition 1 at the true standard error,
#    $\sqrt{2/10}$. Where does it fail? ([Answer](16_answers.ipynb#Answer-2.1))
# 2. Set `delta = 2`. What happens to the distribution given "not rejected", and how many of the
#    simulated experiments are left to check it? ([Answer](16_answers.ipynb#Answer-2.2))
# 3. Draw from a law with `rvs(1000, random_state=1)`, and set the sample's quantiles beside `ppf`.
#    ([Answer](16_answers.ipynb#Answer-2.3))
#
# Next: [3. The Empirical Equivalence Bound](03_eeb.ipynb).
