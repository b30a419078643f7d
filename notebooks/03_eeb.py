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

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up.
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
from bvalue.paper.output import live, use_style

use_style()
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
# If the means are equal, and each study works out the EEB from its own $S$, an equivalence test
# with this margin succeeds in a share $\beta$ of them. So $\beta$ is a kind of power. It is not a
# confidence level, nor an error rate.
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
alpha, se, df = 0.05, 0.325, 18
t = stats.t(df)
q = t.ppf(1 - alpha)


def eeb(beta, given):
    u = {
        None: (1 + beta) / 2,
        "not_rejected": (1 + beta * (1 - alpha)) / 2,
        "rejected": 1 - alpha * (1 - beta) / 2,
    }
    return se * (t.ppf(u[given]) + q)


# %% [markdown]
# In the package this is `bv.eeb`. Here are the three bounds for $S = 0.325$ and $\nu = 18$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
betas = np.array([0.5, 0.75, 0.8, 0.9, 0.95, 0.99])
table = {name: bv.eeb(betas, se, df, given=given) for given, name in conditions.items()}
for given, name in conditions.items():
    assert np.allclose(table[name], eeb(betas, given))
pd.DataFrame(table, index=pd.Index(betas, name="beta")).round(3)

# %% [markdown]
# Every entry is $S$ times a constant. Double the standard error and the EEB doubles: it knows
# nothing of what difference matters.
#
# The share $\beta$ is an average over studies, and no promise about this one. A study whose $S$
# happens to be 70% of the true standard error has too narrow an EEB, and the marginal one at
# $\beta = 0.8$ then succeeds only 65% of the time.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
assert round(2 * stats.norm.cdf(0.7 * (bv.eeb(0.8, 1, df) - q)) - 1, 2) == 0.65

# %% [markdown]
# ## Two properties
#
# **(i) The EEB does not decrease as $\beta$ grows.** Each $u$ above rises with $\beta$, and so does
# its quantile. To be surer of covering $B$, the margin must be wider.
#
# **(ii) The EEB does not increase as $\alpha$ grows.** A larger $\alpha$ lowers $q$, and lowers each
# $u$ or leaves it alone.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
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

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers in the text.
b = np.linspace(0, 3, 1001)
whole, kept, dropped = (bv.BDistribution(se, df, given=given).cdf(b) for given in conditions)

assert np.allclose(whole, (1 - alpha) * kept + alpha * dropped)
assert (dropped <= whole + 1e-15).all() and (whole <= kept + 1e-15).all()
assert (grid["not_rejected"] < grid[None]).all() and (grid[None] < grid["rejected"]).all()

# %% [markdown]
# The picture below shows the proposition and the two properties together. Each EEB is where its
# curve reaches the height $\beta$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
b = np.linspace(0, 3, 801)
fig, ax = plt.subplots()
for given, name in conditions.items():
    law = bv.BDistribution(np.sqrt(2 / 10), 18, given=given)
    (line,) = ax.plot(b, law.cdf(b), label=f"{name}: EEB = {law.ppf(0.8):.2f}")
    ax.plot([law.ppf(0.8)] * 2, [0, 0.8], ":o", color=line.get_color(), markevery=[1], ms=4)
ax.set(xlabel="b, in standard deviations", ylabel="P(B ≤ b)", xlim=(0, 3), ylim=(0, 1.02))
ax.legend(title="α = 0.05, β = 0.8, n = 10", loc="upper left")
alt = "Three distribution functions of B, with the EEB marked on each."
live(fig, alt, save="three_bounds", script="bounds")

# %% [markdown]
# *Two groups with a pooled standard deviation of 1. At these levels, not rejecting pulls the EEB in
# a little, and rejecting pushes it out a long way. Where the figure is live, you can move $\alpha$,
# $\beta$ and $n$.*
#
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
#    ([Answer](16_answers.ipynb#Answer-3.1))
# 2. Find the limit of the "not rejected" EEB as $\beta \to 1$, and of the "rejected" one as
#    $\beta \to 0$. ([Answer](16_answers.ipynb#Answer-3.2))
# 3. The proof never used $\delta = 0$, except in the weights. Check Proposition 1 with `delta=1`.
#    ([Answer](16_answers.ipynb#Answer-3.3))
#
# Next: [4. The two-stage procedure](04_two_stage.ipynb).
