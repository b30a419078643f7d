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
# # 3. The Empirical Equivalence Bound
#
# With no agreed margin, is a B-value of 0.9 large or small? The paper's answer is to compare it with
# the B-values that a study of the same precision would give if the means were equal.

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import stats

import bvalue as bv
from bvalue.paper.output import show, use_style

use_style()
alpha, se, df = 0.05, 0.325, 18
t = stats.t(df)
q = t.ppf(1 - alpha)
conditions = {None: "marginal", "not_rejected": "not rejected", "rejected": "rejected"}

# %% [markdown]
# ## Definition 2
#
# Take one of the three distributions of [chapter 2](02_distribution.ipynb), with $\delta = 0$, and
# call its condition $C$. The **Empirical Equivalence Bound** at level $\beta$ is its $\beta$ quantile:
#
# $$
# \mathrm{EEB}_\alpha(\beta \mid C) = \inf \{ b : F_B(b \mid C) \ge \beta \}.
# $$
#
# If the means are equal, an equivalence test with this margin succeeds with probability $\beta$. So
# $\beta$ is a kind of power. It is not a confidence level, nor an error rate.
#
# Solving $F_B(b \mid C) = \beta$ gives $\mathrm{EEB} = S\,\{F_t^{-1}(u) + q\}$, where
#
# $$
# u = \frac{1 + \beta}{2} \ \text{(marginal)}, \qquad
# u = \frac{1 + \beta(1 - \alpha)}{2} \ \text{(not rejected)}, \qquad
# u = 1 - \frac{\alpha(1 - \beta)}{2} \ \text{(rejected)}.
# $$
#
# The paper states the last two; the first follows in the same way.


# %%
def eeb(beta, given):
    u = {
        None: (1 + beta) / 2,
        "not_rejected": (1 + beta * (1 - alpha)) / 2,
        "rejected": 1 - alpha * (1 - beta) / 2,
    }
    return se * (t.ppf(u[given]) + q)


# %%
betas = np.array([0.5, 0.75, 0.8, 0.9, 0.95, 0.99])
for given in conditions:
    assert np.allclose(bv.eeb(betas, se, df, given=given), eeb(betas, given))

table = {name: eeb(betas, given) for given, name in conditions.items()}
pd.DataFrame(table, index=pd.Index(betas, name="beta")).round(3)

# %% [markdown]
# Every entry is $S$ times a constant. Double the standard error and the EEB doubles: it measures how
# precise the study is, and knows nothing of what difference matters.
#
# ## Two properties
#
# **(i) The EEB does not decrease as $\beta$ grows.** Each $u$ above rises with $\beta$, and so does
# its quantile. To be surer of covering $B$, the margin must be wider.
#
# **(ii) The EEB does not increase as $\alpha$ grows.** A larger $\alpha$ lowers $q$, and lowers each
# $u$ or leaves it alone.
#
# We check both on a grid, with $\alpha$ down the rows and $\beta$ along the columns.

# %%
alphas, levels = np.linspace(0.001, 0.45, 200)[:, None], np.linspace(0.01, 0.99, 200)
grid = {given: bv.eeb(levels, se, df, alpha=alphas, given=given) for given in conditions}
for bounds in grid.values():
    assert (np.diff(bounds, axis=1) > 0).all()
    assert (np.diff(bounds, axis=0) < 0).all()

# %% [markdown]
# ## Proposition 1
#
# For every $b$,
#
# $$
# F_B(b \mid \text{rejected}) \le F_B(b) \le F_B(b \mid \text{not rejected}),
# $$
#
# and therefore, for every $\beta$,
#
# $$
# \mathrm{EEB}(\beta \mid \text{not rejected}) \le \mathrm{EEB}(\beta) \le \mathrm{EEB}(\beta \mid \text{rejected}).
# $$
#
# The paper gives no proof, but a short one is at hand.
#
# **Proof.** The two conditional distributions live on either side of $(q + c)S$. Below that point
# $F_B(b \mid \text{rejected}) = 0$, and from it onwards $F_B(b \mid \text{not rejected}) = 1$. Either
# way the first is at most the second. By the law of total probability,
#
# $$
# F_B(b) = (1 - \alpha)\, F_B(b \mid \text{not rejected}) + \alpha\, F_B(b \mid \text{rejected}),
# $$
#
# and a weighted average lies between its terms. Finally, a distribution function that is higher
# everywhere reaches $\beta$ sooner, which reverses the order for the quantiles. ∎

# %%
b = np.linspace(0, 3, 1001)
whole, kept, dropped = (bv.BDistribution(se, df, given=given).cdf(b) for given in conditions)

assert np.allclose(whole, (1 - alpha) * kept + alpha * dropped)
assert (dropped <= whole + 1e-15).all() and (whole <= kept + 1e-15).all()
assert (grid["not_rejected"] < grid[None]).all() and (grid[None] < grid["rejected"]).all()

# %% [markdown]
# ## Seeing it move
#
# The next function draws the three distribution functions for two groups of $n$, with a pooled
# standard deviation of 1, and reads each EEB off at height $\beta$.


# %%
def explore(alpha=0.05, beta=0.8, n=10):
    widest = bv.eeb(beta, np.sqrt(2 / n), 2 * n - 2, alpha=alpha, given="rejected")
    b = np.linspace(0, max(4, 1.5 * widest), 801)
    fig, ax = plt.subplots()
    for given, name in conditions.items():
        law = bv.BDistribution(np.sqrt(2 / n), 2 * n - 2, alpha=alpha, given=given)
        (line,) = ax.plot(b, law.cdf(b), label=f"{name}: EEB = {law.ppf(beta):.2f}")
        ax.plot([law.ppf(beta)] * 2, [0, beta], ":o", color=line.get_color(), markevery=[1], ms=4)
    ax.set(xlabel="b, in standard deviations", ylabel="P(B ≤ b)", xlim=(0, b[-1]), ylim=(0, 1.02))
    ax.legend(title=f"α = {alpha:g}, β = {beta:g}, n = {n}", loc="lower right")
    show(fig, "Three distribution functions of B, with the EEB marked on each.")


explore()

# %% [markdown]
# *Not rejecting pulls the EEB in a little; rejecting pushes it out a long way.* In a running notebook,
# the next cell adds sliders.

# %% tags=["nbval-skip", "skip-execution"]
from ipywidgets import interact

sliders = interact(explore, alpha=(0.01, 0.2, 0.01), beta=(0.05, 0.99, 0.01), n=(5, 100))

# %% [markdown]
# ## Appendix B: when there is no formula
#
# For a true difference other than zero, the distribution function is a difference of two t
# probabilities and has no closed inverse. It is increasing, though, so the paper suggests bisection:
# keep an interval that holds the answer, and halve it.

# %%
law = bv.BDistribution(se, df, delta=0.5, given="rejected")
low, high = 0.0, 100 * se
for _ in range(50):
    middle = (low + high) / 2
    low, high = (middle, high) if law.cdf(middle) < 0.8 else (low, middle)

assert np.isclose(high, bv.eeb(0.8, se, df, delta=0.5, given="rejected"), rtol=1e-10)
print(f"EEB = {high:.6f}")

# %% [markdown]
# The package keeps the safety of a bracket, but derives it from the arguments, so that no fixed limit
# like our `100 * se` can be too low, and it closes in faster than by halving.
#
# ## What we learnt
#
# - The EEB is the margin that equal means would meet with probability $\beta$.
# - It is a multiple of the standard error, rising with $\beta$ and falling with $\alpha$.
# - It is smallest after a t-test that did not reject, and largest after one that did.
#
# ## Things to try
#
# 1. Move $n$ from 10 to 40. By what factor does each EEB shrink, and why is it not exactly 2?
# 2. Find the limit of the "not rejected" EEB as $\beta \to 1$, and of the "rejected" one as $\beta \to 0$.
# 3. The proof never used $\delta = 0$, except in the weights. Check Proposition 1 with `delta=1`.
#
# Next: [4. The two-stage procedure](04_two_stage.ipynb).
