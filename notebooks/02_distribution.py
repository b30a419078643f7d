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

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

import bvalue as bv
from bvalue import plots
from bvalue.paper.output import show, use_style

use_style()
alpha, se, df = 0.05, 0.325, 18
t = stats.t(df)
q, c = t.ppf(1 - alpha), t.ppf(1 - alpha / 2)

# %% [markdown]
# ## Definition 1: equal means
#
# When $\delta = 0$, the statistic $T = \hat\delta/S$ follows Student's t, whose distribution function
# we call $F_t$. The B-value of [chapter 1](01_b_value.ipynb) is
#
# $$
# B = S\,(|T| + q),
# $$
#
# so $B \le b$ means $|T| \le b/S - q$. The paper treats $S$ as a constant, which gives the
# **marginal** distribution:
#
# $$
# F_B(b) = 2 F_t(b/S - q) - 1 \qquad \text{for } b \ge qS.
# $$


# %%
def marginal(b):
    return np.maximum(2 * t.cdf(b / se - q) - 1, 0)


# %% [markdown]
# People usually ask about equivalence after seeing the t-test, so we also need the distribution
# given its outcome. The test rejects when $|T| > c$, that is, when $B > (q + c)S$. Its outcome simply
# cuts the marginal distribution in two at that point, leaving probability $1 - \alpha$ below and
# $\alpha$ above. Rescale each piece to have total probability one:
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
b = np.linspace(0, 2.5, 501)
for given, by_hand in {None: marginal, "not_rejected": not_rejected, "rejected": rejected}.items():
    assert np.allclose(bv.BDistribution(se, df, given=given).cdf(b), by_hand(b))

bv.BDistribution(se, df, given="not_rejected")

# %% [markdown]
# ## A check by simulation
#
# We run 100,000 experiments with ten observations a group and equal means. Each has a standard error
# of its own, so we look at $B/S$, which should follow Definition 1 with $S = 1$.

# %%
rng = np.random.default_rng(2)
e = bv.two_sample(rng.normal(size=(10, 100_000)), rng.normal(size=(10, 100_000)))
ratio, rejects = bv.b_value(e) / e.se, e.pvalue < alpha
samples = {None: ratio, "not_rejected": ratio[~rejects], "rejected": ratio[rejects]}

# %%
titles = "(a) Marginal", "(b) Given not rejected", "(c) Given rejected"
grid, bins = np.linspace(1, 6.5, 1101), q + c / 14 * np.arange(32)
fig, axes = plt.subplots(1, 3, figsize=(7.2, 2.6), sharex=True)
for ax, title, (given, sample) in zip(axes, titles, samples.items(), strict=True):
    law = bv.BDistribution(1, df, given=given)
    assert stats.kstest(sample, law.cdf).pvalue > 0.001
    ax.hist(sample, bins, density=True, color=plots.BLUE, alpha=0.35)
    ax.plot(grid, law.pdf(grid), color=plots.INK)
    ax.set(title=title, xlabel="B / S")
axes[0].set_ylabel("Density")
show(fig, "Three histograms of simulated B over S, each matching its density.")

# %% [markdown]
# *Simulated values of $B/S$ (bars) and the densities of Definition 1 (lines). Panels (b) and (c) are
# the two pieces of (a), cut at $q + c$.*
#
# The division by $S$ matters. Definition 1 is the exact law of $B/S$, but not of $B$ itself over
# repeated experiments, in which $S$ varies too. [Chapter 8](08_exact_law.ipynb) finds that law.
#
# ## Appendix A: any true difference
#
# In general it is $T = (\hat\delta - \delta)/S$ that follows Student's t, so
# $B = S\,(|T + \delta/S| + q)$. Still holding $S$ fixed, let
#
# $$
# G(x) = P(|T + \delta/S| \le x) = F_t(x - \delta/S) - F_t(-x - \delta/S) \qquad \text{for } x \ge 0.
# $$
#
# The argument is the same as before, with $G(c)$, the chance of not rejecting, in place of
# $1 - \alpha$. With $x = b/S - q$,
#
# $$
# \begin{aligned}
# F_B(b) &= G(x), \\
# F_B(b \mid \text{not rejected}) &= \frac{G(\min(x, c))}{G(c)}, \\
# F_B(b \mid \text{rejected}) &= \frac{G(\max(x, c)) - G(c)}{1 - G(c)}.
# \end{aligned}
# $$
#
# Differentiating gives the marginal density, $\{f_t(x - \delta/S) + f_t(x + \delta/S)\}/S$.

# %%
delta = 0.5


def g(x):
    return t.cdf(x - delta / se) - t.cdf(-x - delta / se)


x = np.maximum(b / se - q, 0)
appendix = {
    None: g(x),
    "not_rejected": g(np.minimum(x, c)) / g(c),
    "rejected": (g(np.maximum(x, c)) - g(c)) / (1 - g(c)),
}
for given, by_hand in appendix.items():
    assert np.allclose(bv.BDistribution(se, df, delta=delta, given=given).cdf(b), by_hand)

# %% [markdown]
# To check this by simulation we must do as the appendix does: fix $S$, and draw
# $\hat\delta = \delta + ST$.

# %%
e = bv.Estimate(delta + se * rng.standard_t(df, 100_000), se, df)
values, rejects = bv.b_value(e), e.pvalue < alpha
samples = {None: values, "not_rejected": values[~rejects], "rejected": values[rejects]}

rows = []
for given, sample in samples.items():
    law = bv.BDistribution(se, df, delta=delta, given=given)
    assert stats.kstest(sample, law.cdf).pvalue > 0.001
    rows.append((given or "marginal", np.median(sample), law.ppf(0.5)))
pd.DataFrame(rows, columns=["distribution", "simulated median", "Appendix A"]).round(3)

# %%
fig, ax = plt.subplots(figsize=(7.2, 2.8))
for difference in 0, 0.5, 1:
    ax.plot(b, bv.BDistribution(se, df, delta=difference).pdf(b), label=f"δ = {difference}")
ax.set(xlabel="b", ylabel="Density of B")
ax.legend()
show(fig, "The marginal density of B moves right as the true difference grows.")

# %% [markdown]
# *The marginal density of $B$ at $S = 0.325$ and $\nu = 18$. A true difference moves it to the right,
# whatever its sign, but it always starts at $qS$.*
#
# ## What we learnt
#
# - $B$ is a shifted, scaled copy of the absolute t statistic, and is never below $qS$.
# - Conditioning on the t-test keeps the part of its distribution below, or above, $(q + c)S$.
# - The paper's distributions hold $S$ fixed.
#
# ## Things to try
#
# 1. Draw the first histogram with $B$ in place of $B/S$, against Definition 1 at the true standard
#    error, $\sqrt{2/10}$. Where does it fail?
# 2. Set `delta = 2`. What happens to the distribution given "not rejected", and how many of the
#    simulated experiments are left to check it?
# 3. Draw from a law with `rvs(1000, random_state=1)`, and set the sample's quantiles beside `ppf`.
#
# Next: [3. The Empirical Equivalence Bound](03_eeb.ipynb).
