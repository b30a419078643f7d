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
# # 14. Origins, relatives and the reproducibility claim
#
# Where does the B-value come from, and what is it for? The paper opens with a history, and closes
# with a hope: that its second stage can catch false positives, and so make science more
# reproducible. We retell the first and test the second. The works named here are as cited by the
# paper; we have not consulted them ourselves.
#
# ## From drug trials to the B-value
#
# Equivalence testing grew up around one question: does a new formulation of a drug deliver the same
# dose as the old one? Regulators speak of margins on both sides of zero, and Westlake (1972, 1976)
# proposed a confidence interval of the same shape, centred on zero and not on the estimate. What
# counts for such a claim is the interval's *effective length*, twice its farther end.
#
# Anderson and Hauck (1983; Hauck and Anderson, 1984) then gave a more powerful test, whose type I
# error could be too high; Munk (1993) corrected that. Schuirmann (1987) made the case for the two
# one-sided tests of [chapter 1](01_b_value.ipynb). Liu (1990), Hsu et al. (1994) and Seaman and
# Serlin (1998) built a symmetric interval from the $1 - 2\alpha$ one, with a shorter effective
# length. That *equivalence confidence interval* is $[-B, B]$.
#
# Seaman and Serlin also proposed the sequence: a t-test first, and an equivalence test if it does
# not reject. So what Zhao, Caffo and Ewen add is the reading of $B$ as a counterpart of the
# p-value, its distribution given the first stage, and a margin drawn from that distribution.
#
# ## Why not compute the power afterwards?
#
# A rival habit is to answer a non-significant result with the power that the study had to detect
# the effect that it observed. High power and no rejection is supposed to favour the null. The paper
# follows Hoenig and Heisey (2001) in rejecting this, and a short calculation shows why.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up.
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import optimize, stats

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import datasets, owen, plots
from bvalue.paper.output import show, use_style

use_style()
weights = datasets.plant_growth().groupby("group")["weight"]
e = bv.two_sample(weights.get_group("trt1"), weights.get_group("ctrl"))


# %%
def power(noncentrality, alpha=0.05, df=18):
    c = stats.t.isf(alpha / 2, df)
    return 1 - owen.o2(df, c, -c, noncentrality, noncentrality)


p = np.array([0.05, 0.1, 0.25, 0.5, 0.9])
pd.DataFrame({"observed power": power(stats.t.isf(p / 2, 18))}, pd.Index(p, name="p")).T.round(2)

# %% [markdown]
# Observed power is the p-value in other words, so it adds nothing. Worse, it is highest when $p$ is
# smallest: by this argument, the nearer a study comes to rejecting the null, the better it supports
# it. An interval, or $B$, says what the argument was meant to say: which differences are ruled out.
#
# ## Two relatives
#
# **Westlake's interval** is the $[-W, W]$ that has 95% of the t curve about our estimate inside it.


# %%
def westlake(e, alpha=0.05):
    t = stats.t(e.df, loc=e.value, scale=e.se)
    return optimize.brentq(lambda w: t.cdf(w) - t.cdf(-w) - (1 - alpha), 0, 100 * e.se)


print(f"W = {westlake(e):.3f} g, B = {bv.b_value(e):.3f} g")

# %% [markdown]
# $B$ leaves 5% of that curve beyond its far end alone, and ignores the other tail. $W$ pays for
# both, so it is the larger. They meet as the estimate moves away from zero, and differ most at zero
# itself, where $W = cS$ and $B = qS$.
#
# **The second-generation p-value** of Blume et al. (2018) starts from a margin. It is the share of
# the confidence interval that lies within the margins, corrected so that a very wide interval
# scores no more than a half. A value of 1 supports equivalence, and 0 a difference that matters.


# %%
def second_generation(e, margin, level=0.95):
    low, high = e.interval(level)
    shared = np.maximum(np.minimum(high, margin) - np.maximum(low, -margin), 0)
    return shared / np.minimum(high - low, 4 * margin)


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
sizes = np.linspace(0, 5, 26)
for df in 2, 18, np.inf:
    excess = np.array([westlake(one := bv.Estimate(x, 1, df)) - bv.b_value(one) for x in sizes])
    assert (excess > -1e-9).all() and excess.argmax() == 0 and excess[-1] < 0.02 * excess[0] + 0.1
observed = power(stats.t.isf(np.linspace(0.05, 1, 50) / 2, 18))
assert (np.diff(observed) < 0).all()
b, margins = bv.b_value(e), np.linspace(0.01, 1.3, 600)
assert np.allclose(second_generation(e, b, 0.9), 1) and second_generation(e, b - 1e-6, 0.9) < 1

fig, (top, ax) = plt.subplots(2, 1, figsize=(7.2, 3.9), sharex=True, height_ratios=[2, 3])
ends = {"B": b, "Westlake's W": westlake(e), "far end of the 95% interval": -e.interval()[0]}
for row, end in enumerate(ends.values()):
    top.plot([0, end], [row, row], "-|", color=plots.INK, markevery=[1], markersize=9)
    top.text(end + 0.015, row, f"{end:.3f}", va="center")
plots.name_rows(top, list(ends))
for level in 0.9, 0.95:
    ax.plot(margins, second_generation(e, margins, level), label=f"from the {level:.0%} interval")
ax.axvline(b, color=plots.GREY, linewidth=0.8, zorder=0)
ax.set(xlabel="Margin (g)", ylabel="Second-generation\np-value", xlim=(0, 1.3), ylim=(0, 1.05))
ax.legend(loc="upper left")
show(fig, "B, Westlake's bound and the second-generation p-value for trt1.", save="relatives")

# %% [markdown]
# *The relatives, for trt1 in Plant Growth. The second-generation p-value reaches 1 when the margin
# reaches the far end of its interval; with the 90% interval, that is at $B$.*
#
# ## The reproducibility claim
#
# The paper's last section places it in the long argument over p-values: from Fisher's (1925)
# convenient line at 0.05, through a psychology journal's ban (Trafimow and Marks, 2015), to the
# American Statistical Association's statement (Wasserstein and Lazar, 2016) that a p-value measures
# neither the size of an effect nor its importance. Intervals and Bayes factors tend to tell a
# similar story about the uncertainty (Wetzels et al., 2011). Remedies such as Blume's, and that of
# Goodman et al. (2019), add a threshold of practical importance, which someone has to choose. The
# authors offer the EEB as a margin that nobody has to choose, and the second stage as a chance to
# withdraw a false positive.
#
# Does it do that? It withdraws 80% of false positives, by construction. But it withdraws true ones
# too. Suppose that a field runs studies with ten a group, and that a share of its hypotheses are
# real effects of one standard deviation, the rest being null. We count a discovery in three ways:
# the t-test rejects; it rejects and is not withdrawn as "equivalence"; or the verdict is
# "significance".


# %%
def chances(delta, n=10):
    rejects = power(delta / np.sqrt(2 / n), df=2 * n - 2)
    rates = bv.two_stage_rates(1, n, delta=delta)
    # After no rejection, "equivalence" is reached when p is at least 1 - beta * (1 - alpha).
    kept_as_equivalent = 1 - power(delta / np.sqrt(2 / n), alpha=1 - 0.8 * 0.95, df=2 * n - 2)
    withdrawn = rates.equivalence - kept_as_equivalent
    return np.array([rejects, rejects - withdrawn, rates.significance])


def false_share(real):
    false, true = (1 - real) * chances(0), real * chances(1)
    return false / (false + true)


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
ways = "t-test at 0.05", "not withdrawn", "“significance”"
table = pd.DataFrame({"type I error": chances(0), "power": chances(1)}, ways)
table["false share, if 10% are real"] = false_share(0.1)
stricter = power(0, alpha=0.01), power(np.sqrt(5), alpha=0.01)
table.loc["t-test at 0.01"] = *stricter, 0.9 * stricter[0] / (0.9 * stricter[0] + 0.1 * stricter[1])
assert np.allclose(table.iloc[1], table.iloc[3])
assert table.iloc[:2, 1:].round(2).to_numpy().tolist() == [[0.56, 0.44], [0.29, 0.23]]
assert round(1 - chances(1)[1] / chances(1)[0], 2) == 0.48

rng = np.random.default_rng(14)
real = rng.random(400_000) < 0.1
result = bv.two_stage(
    bv.two_sample(rng.normal(real, 1, (10, real.size)), rng.normal(size=(10, real.size)))
)
stands = result.rejected & (result.conclusion != "equivalence")
assert (stands == (result.estimate.pvalue < 0.01)).all()
assert abs(np.mean(~real[stands]) - false_share(0.1)[1]) < 0.015
table.map(lambda x: f"{x:.2g}" if x > 1e-4 else f"{x:.6f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
shares = np.linspace(0.005, 1, 200)
fig, (left, right) = plt.subplots(1, 2, figsize=(7.2, 3.1))
left.plot(shares, [false_share(share) for share in shares], label=ways)
right.plot(shares, shares[:, None] * (chances(1)[0] - chances(1)))
dots = shares[9::20]
look = {"color": plots.INK, "markersize": 3.5, "linestyle": "", "marker": "o"}
false, true = (1 - dots) * stricter[0], dots * stricter[1]
left.plot(dots, false / (false + true), label="t-test at 0.01", **look)
right.plot(dots, dots * chances(1)[0] - true, **look)
left.set(title="(a) False share of the discoveries", ylabel="Proportion")
right.set(title="(b) True discoveries lost, per study")
for ax in left, right:
    ax.set_xlabel("Share of hypotheses that are real")
left.legend()
show(
    fig,
    "False discoveries and lost power, by three rules and a stricter t-test.",
    save="discoveries",
)

# %% [markdown]
# *Exact rates with ten a group and real effects of one standard deviation. Losses are against the
# t-test at 0.05. The dots, a plain t-test at 0.01, lie on the second stage's curves.*
#
# If one hypothesis in ten is real, the second stage cuts the false share of discoveries from 44% to
# 23%. That is a real gain. It pays by withdrawing 48% of the true ones, which takes the power from
# 56% to 29%.
#
# And it is exactly the trade made by lowering $\alpha$. [Chapter 7](07_second_stage.ipynb) showed
# that a rejection survives just when $p < \alpha(1 - \beta)$, so the two rules agree on every data
# set. The second stage cannot tell a false positive from a true one, because it sees nothing that
# the p-value did not. Asking for "significance" removes nearly all the false discoveries, and
# nearly all the true ones too.
#
# ## What we learnt
#
# - $[-B, B]$ and the sequence of tests are older than the paper. The distribution of $B$ and the
#   EEB are its own.
# - Power computed after the fact restates the p-value; $B$ does not.
# - As a guard against false positives, the second stage is a t-test at level $\alpha(1 - \beta)$.
#
# ## Things to try
#
# 1. Which $\beta$ makes the second stage the same as a t-test at 0.005?
#    ([Answer](16_answers.ipynb#Answer-14.1))
# 2. With 30 a group, what share of true discoveries does the second stage withdraw?
#    ([Answer](16_answers.ipynb#Answer-14.2))
#
# Next: [15. Beyond means](15_beyond_means.ipynb).
