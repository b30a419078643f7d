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
# # 16. Answers
#
# Every "Thing to try", worked. Here `ctrl`, `trt1` and `trt2` are the three groups of Plant Growth,
# and `rng` is a seeded random generator.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up.
import numpy as np
import pandas as pd
from scipy import stats

try:
    import bvalue as bv
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        "Install bvalue first: %pip install with the path of its wheel, or git+ and its URL"
    ) from None
from bvalue import datasets, overlap, owen
from bvalue.paper.ledger import Ledger
from bvalue.paper.output import use_style
from bvalue.procedure import verdict

use_style()
rng = np.random.default_rng(16)
plants = datasets.plant_growth()
ctrl, trt1, trt2 = (rows.to_numpy() for _, rows in plants.groupby("group")["weight"])
conditions = None, "not_rejected", "rejected"

# %% [markdown]
# ## On chapter 1
#
# Back to [Intervals, equivalence tests and the B-value](01_b_value.ipynb).
#
# ### Answer 1.1
#
# Is the B-value of trt2 larger or smaller than that of trt1?

# %%
for e in bv.two_sample(trt1, ctrl), bv.two_sample(trt2, ctrl):
    print(f"estimate {e.value:.3f}, S = {e.se:.3f}, p = {e.pvalue:.3f}, B = {bv.b_value(e):.3f}")

# %% [markdown]
# Slightly smaller. Its estimate is farther from zero, but more precise. Significance and the size
# of $B$ are separate matters.
#
# ### Answer 1.2
#
# A result with $p > 0.5$ and $B > 10$.

# %%
e = bv.Estimate(1, 6, df=18)
print(f"p = {e.pvalue:.2f}, B = {bv.b_value(e):.1f}")

# %% [markdown]
# Its authors have not shown that there is no effect. Their study cannot rule out an effect eleven
# times the size of the one that they saw.
#
# ### Answer 1.3
#
# Which end decides non-inferiority?

# %%
bv.tost(bv.two_sample(trt1, ctrl), (-0.5, np.inf))

# %% [markdown]
# The low end alone. It is below $-0.5$, so a loss of half a gram is not ruled out.
#
# ## On chapter 2
#
# Back to [The distribution of B](02_distribution.ipynb).
#
# ### Answer 2.1
#
# Where does Definition 1 fail for $B$ itself?

# %%
b = bv.b_value(bv.two_sample(*rng.normal(size=(2, 10, 100_000))))
smallest, _ = bv.BDistribution(np.sqrt(2 / 10), 18).support()
print(f"{np.mean(b < smallest):.1%} of B-values are below {smallest:.3f}")

# %% [markdown]
# Most plainly at the left edge. Definition 1 allows nothing below it, but a study whose $S$ came
# out small goes there.
#
# ### Answer 2.2
#
# The law given "not rejected" at $\delta = 2$.

# %%
law = bv.BDistribution(0.325, 18, delta=2, given="not_rejected")
left = 100_000 * bv.BDistribution(0.325, 18, delta=2).cdf(law.support()[1])
print(f"median {law.ppf(0.5):.2f}, largest possible {law.support()[1]:.2f}; {left:.0f} are left")

# %% [markdown]
# It crowds against the cut, so every one of these B-values is far below the true difference of 2.
# Only a few dozen experiments in 100,000 are left to check it.
#
# ### Answer 2.3
#
# Draws beside quantiles.

# %%
law, levels = bv.BDistribution(0.325, 18), [0.1, 0.5, 0.9]
drawn = np.quantile(law.rvs(1000, random_state=1), levels)
pd.DataFrame({"drawn": drawn, "ppf": law.ppf(levels)}, levels).round(3)

# %% [markdown]
# They agree to within the error of a sample of a thousand.
#
# ## On chapter 3
#
# Back to [The Empirical Equivalence Bound](03_eeb.ipynb).
#
# ### Answer 3.1
#
# From 10 a group to 40.

# %%
for given in conditions:
    small, large = (bv.eeb(0.8, np.sqrt(2 / n), 2 * n - 2, given=given) for n in (10, 40))
    print(f"{given or 'marginal'}: {small / large:.3f}")

# %% [markdown]
# The standard error halves. The t quantiles shrink too, as the degrees of freedom grow, and most in
# the far tail that the "rejected" EEB uses.
#
# ### Answer 3.2
#
# The two limits.

# %%
kept = bv.eeb(1 - 1e-9, 1, 18, given="not_rejected")
rejected = bv.eeb(1e-9, 1, 18, given="rejected")
print(f"{kept:.4f}, {rejected:.4f}, and q + c = {stats.t.isf([0.05, 0.025], 18).sum():.4f}")

# %% [markdown]
# Both tend to $(q + c)S$, the point at which the distribution is cut.
#
# ### Answer 3.3
#
# Proposition 1 at $\delta = 1$.

# %%
betas = np.linspace(0.01, 0.99, 99)
whole, kept, rejected = (bv.eeb(betas, 0.325, 18, delta=1, given=given) for given in conditions)
print(((kept < whole) & (whole < rejected)).all())

# %% [markdown]
# It holds: the marginal law is still a weighted average of the other two, with other weights.
#
# ## On chapter 4
#
# Back to [The two-stage procedure](04_two_stage.ipynb).
#
# ### Answer 4.1
#
# Raising $\beta$ to 0.99.

# %%
e = bv.Estimate([0.2, 0.55, 0.75, 1.3, 2.4], 0.325, 18)
results = {f"β = {beta}": bv.two_stage(e, beta=beta) for beta in (0.8, 0.99)}
columns = {
    k: [verdict(c, f"±{m:.2f}") for c, m in zip(r.conclusion, r.eeb, strict=True)]
    for k, r in results.items()
}
pd.DataFrame(columns, e.value)

# %% [markdown]
# Equivalence is easier to conclude, because the margins are wider and so the claim is weaker.
# Significance is harder.
#
# ### Answer 4.2
#
# Raising $n$ at an estimate of 0.3 SD.

# %%
n = np.arange(10, 100)
result = bv.two_stage(bv.Estimate(0.3, np.sqrt(2 / n), 2 * n - 2))
k = np.argmax(result.conclusion != "equivalence")
print(f"from n = {n[k]}, where B = {result.b_value[k]:.2f}; at n = 10, B = {result.b_value[0]:.2f}")

# %% [markdown]
# No. The larger study bounds the difference more tightly, and loses the verdict only because its
# margin has shrunk faster.
#
# ### Answer 4.3
#
# Equivalence after a rejection, with the marginal EEB.

# %%
just_rejects = bv.Estimate(stats.t.isf(0.025, 18) + 1e-9, 1, 18)
print(f"{bv.two_stage(just_rejects, conditional=False).min_beta:.4f}")

# %% [markdown]
# $\beta$ must be at least $1 - p$, and so above $1 - \alpha$.
#
# ## On chapter 5
#
# Back to [The simulated example](05_simulated_example.ipynb).
#
# ### Answer 5.1
#
# How much does the standard error vary?

# %%
se = bv.two_sample(*rng.normal(size=(2, 10, 10_000))).se
ends = np.quantile(se, [0.05, 0.95])
print("S:", ends.round(2), " EEB:", bv.eeb(0.8, ends, 18, given="not_rejected").round(2))

# %% [markdown]
# Nine studies in ten fall between these values. The EEB varies in proportion, by more than a
# quarter either way.
#
# ### Answer 5.2
#
# How many true positives are withdrawn?

# %%
result = bv.two_stage(
    bv.two_sample(rng.normal(1, 1, (10, 100_000)), rng.normal(size=(10, 100_000)))
)
print(f"{np.mean(result.conclusion[result.rejected] == 'equivalence'):.0%}")

# %% [markdown]
# Nearly half. [Chapter 14](14_origins.ipynb) sets this against the false positives that are caught.
#
# ## On chapter 6
#
# Back to [Plant Growth](06_plant_growth.ipynb).
#
# ### Answer 6.1
#
# Welch's test.

# %%
table = bv.compare(plants, equal_var=False).to_frame()
table.set_index("group")[["pvalue", "b_value", "eeb", "conclusion"]].round(3)

# %% [markdown]
# Neither conclusion changes. With equal sizes the standard errors are the same, and only a few
# degrees of freedom are lost.
#
# ### Answer 6.2
#
# A margin of 10%.

# %%
table = bv.compare(plants, log=True, bound=1.1).to_frame()
table.set_index("group")[["estimate", "b_value", "tost_conclusion"]].round(3)

# %% [markdown]
# Neither treatment is shown to be within 10% of the control: the B-values are about 1.2-fold.
#
# ### Answer 6.3
#
# trt2 against trt1.

# %%
result = bv.two_stage(bv.two_sample(trt2, trt1))
print(f"p = {result.estimate.pvalue:.4f}, β from {result.min_beta:.3f}, B = {result.b_value:.2f} g")

# %% [markdown]
# A $\beta$ of 0.85 would do it, although $p$ is under 0.01. The margin would then be at least $B$,
# over a quarter of a plant's weight.
#
# ## On chapter 7
#
# Back to [What the second stage decides](07_second_stage.ipynb).
#
# ### Answer 7.1
#
# The rates at $\beta = 0.95$.

# %%
for beta in 0.8, 0.95:
    rate = bv.two_stage_rates(1, 10, delta=1, beta=beta).equivalence
    margin = bv.eeb(beta, np.sqrt(2 / 10), 18, given="not_rejected")
    print(f"β = {beta}: equivalence {rate:.0%}; after no rejection, within about ±{margin:.2f} SD")

# %% [markdown]
# Weaker. It is reached more often, because it claims less.
#
# ### Answer 7.2
#
# Bringing 42% down to 5%.

# %%
n = np.arange(10, 100)
print(n[bv.two_stage_rates(1, n, delta=1).equivalence <= 0.05][0], "a group")

# %% [markdown]
# That is for a difference of a whole standard deviation. A smaller one would take more.
#
# ### Answer 7.3
#
# Predicting chapter 6.

# %%
for p in 0.249, 0.047:
    print(p, p >= 1 - 0.8 * 0.95 or 0.05 * 0.2 <= p < 0.05)

# %% [markdown]
# Both are "equivalence": trt1 is just inside the band above 0.24, and trt2 is in the band from 0.01
# to 0.05.
#
# ## On chapter 8
#
# Back to [Owen's distribution and the exact law of B](08_exact_law.ipynb).
#
# ### Answer 8.1
#
# The EEB as a forecast.

# %%
n = np.array([5, 10, 50])
tau, df = np.sqrt(2 / n), 2 * n - 2
pd.DataFrame(
    {"EEB": bv.eeb(0.8, tau, df), "exact": bv.ExactBDistribution(tau, df).ppf(0.8)}, n
).round(3)

# %% [markdown]
# At these sizes it is slightly too large, by under 2%. The two laws differ far more near their
# lower edge.
#
# ### Answer 8.2
#
# The four quadrants.

# %%
parts = [o(7.5, 1.2, -0.4, 0.9, -1.1) for o in (owen.o1, owen.o2, owen.o3, owen.o4)]
print(np.round(parts, 4), f"add up to {sum(parts):.10f}")

# %% [markdown]
# Every pair of statistics is in exactly one quadrant, except on the boundaries, which have no
# probability.
#
# ### Answer 8.3
#
# The tolerance factor.

# %%
x, k, z = rng.normal(size=(100, 50_000)), owen.tolerance_factor(100), stats.norm.ppf(0.95)
mean, sd = x.mean(axis=0), x.std(axis=0, ddof=1)
print(f"{np.mean((mean - k * sd < -z) & (mean + k * sd > z)):.3f}")

# %% [markdown]
# The interval contains the central 90% of the population in 95% of samples, up to simulation error.
#
# ## On chapter 9
#
# Back to [Planning a study](09_planning.ipynb).
#
# ### Answer 9.1
#
# A harder crossover.

# %%
for cv, ratio in (0.25, 0.95), (0.40, 0.95), (0.25, 0.90):
    sd = np.sqrt(np.log(1 + cv**2))
    n = bv.tost_sample_size(np.log(1.25), sd, delta=np.log(ratio), design="crossover")
    print(f"CV {cv:.0%}, ratio {ratio:.0%}: {2 * n} in all")

# %% [markdown]
# Either change doubles the trial, or more.
#
# ### Answer 9.2
#
# Non-inferiority.

# %%
print(bv.tost_sample_size(0.5, sd=1), "against", bv.tost_sample_size((-0.5, np.inf), sd=1))

# %% [markdown]
# About a quarter smaller, since the study can now fail on one side only.
#
# ### Answer 9.3
#
# The cost of imbalance.

# %%
print(f"{bv.tost_power(0.5, 1, 70):.2f} against {bv.tost_power(0.5, 1, 35, n2=105):.2f}")

# %% [markdown]
# The smaller group dominates the standard error.
#
# ## On chapter 10
#
# Back to [Overlapping confidence intervals](10_overlap.ipynb).
#
# ### Answer 10.1
#
# A correlation of 0.9.

# %%
print(f"{overlap.means(1, 10, 1, 10, method='paired', r=0.9).matching_level:.1%}")

# %% [markdown]
# Bars at such a level would surprise any reader. For paired data, draw the interval of the
# differences.
#
# ### Answer 10.2
#
# Unequal sizes and spreads.

# %%
for name, sds in {"small group steady": (0.2, 2), "small group noisy": (2, 0.2)}.items():
    print(f"{name}: critical overlap {overlap.means(sds[0], 5, sds[1], 50).max_overlap:.2f}")

# %% [markdown]
# Yes. When the small group is the steady one, the critical overlap is negative: the bars must be
# well apart before the pooled test rejects. The fault is the pooled test's, which lends the small
# group the large one's variance.
#
# ## On chapter 11
#
# Back to [Your own data](11_your_own_data.ipynb).
#
# ### Answer 11.1
#
# The glucose table.

# %%
print(bv.compare(datasets.path("messy.csv"), cells="A6:F8", bound=1).sentence())

# %% [markdown]
# No. Three mice a group show neither a difference nor equivalence.
#
# ### Answer 11.2
#
# Halving the B-value.

# %%
mass = bv.compare(datasets.path("messy.csv"), cells="A1:H4", missing=[-999])
b, sd = mass.to_frame().b_value[0], max(sample.sd for sample in mass.samples)
print(f"B is {b:.2f} g; {bv.tost_sample_size(b / 2, sd)} a group would give half that")

# %% [markdown]
# That is with probability 0.8, if the means are equal and the SD is as estimated. It is far more
# than four times the mice, because the first study was lucky in an estimate so near zero.
#
# ## On chapter 12
#
# Back to [The ledger](12_ledger.ipynb).
#
# ### Answer 12.1
#
# A reading of (10) that gives 45.60%.


# %%
def misses(n, both_sides):
    rule, f = overlap.variances(n, n), stats.f(n - 1, n - 1)
    upper = stats.chi2.isf(0.025, n - 1) / stats.chi2.ppf(0.025, n - 1)
    return rule.type2_error(1.6) if both_sides else f.cdf(upper / 1.6**2)


target = overlap.variances(20, 20).standard_type2_error(1.6)
for both_sides in False, True:
    n = next(n for n in range(20, 99) if misses(n, both_sides) <= target)
    print(
        f"both sides {both_sides}: n' = {n}, efficiency {20 / n:.2%}, or {19 / (n - 1):.2%} by df"
    )

# %% [markdown]
# We have not found one. Counting one side or both, and sample sizes or degrees of freedom, all give
# over 50%. If you find one, the ledger should have it.
#
# ### Answer 12.2
#
# A ledger of your own.

# %%
ledger, e = Ledger("My paper"), bv.two_sample(trt1, ctrl)
ledger.add("Results", "p-value", "0.25", e.pvalue)
ledger.add("Abstract", "B-value", "0.19", bv.b_value(e))
ledger.to_frame().set_index("place")

# %% [markdown]
# Give each number as text, as it is printed, so that its precision is known. Here the ledger
# catches two swapped digits.
#
# ## On chapter 13
#
# Back to [B after a non-significant test](13_selective_b_value.ipynb).
#
# ### Answer 13.1
#
# The selective B-value of trt2.

# %%
e = bv.two_sample(trt2, ctrl)
selective = bv.b_value(e, alpha=0.01, given="not_rejected")
print(
    f"p = {e.pvalue:.3f}; at α = 0.01, {selective:.2f} g against {bv.b_value(e, alpha=0.01):.2f} g"
)

# %% [markdown]
# At $\alpha = 0.05$ its t-test rejected, so it is outside the wedge, and the conditioning does not
# describe it. At 0.01 it is inside. Both bounds are then at 99% confidence.
#
# ### Answer 13.2
#
# The selective B-value at the edge of significance.

# %%
c = stats.t.isf(0.025, 18)
print(f"{bv.b_value(bv.Estimate(c - 1e-9, 1, 18), given='not_rejected'):.2f} and {c + 18 / c:.2f}")

# %% [markdown]
# A study on the very edge of the wedge is at the top of its arc until the circle is tangent to that
# edge, and at the bottom after that. The tangent is at $d = (c + \nu/c)S$. With a known variance
# there is no limit.
#
# ## On chapter 14
#
# Back to [Origins, relatives and the reproducibility claim](14_origins.ipynb).
#
# ### Answer 14.1
#
# A t-test at 0.005.

# %%
e = bv.Estimate(stats.t.isf(np.array([0.0051, 0.0049]) / 2, 18), 1, 18)
print(bv.two_stage(e, beta=0.9).conclusion)

# %% [markdown]
# Solve $\alpha(1 - \beta) = 0.005$ to get $\beta = 0.9$. A p-value just above 0.005 is then
# withdrawn, and one just below is not.
#
# ### Answer 14.2
#
# With 30 a group.

# %%
c = stats.t.isf(np.array([0.05, 0.01]) / 2, 58)
at_05, at_01 = 1 - owen.o2(58, c, -c, np.sqrt(15), np.sqrt(15))
print(f"power {at_05:.2f}, then {at_01:.2f}: {1 - at_01 / at_05:.0%} withdrawn")

# %% [markdown]
# A well-powered study can afford the stricter level, however it is reached.
#
# ## On chapter 15
#
# Back to [Beyond means](15_beyond_means.ipynb).
#
# ### Answer 15.1
#
# The sleep data, two ways.

# %%
for rank in False, True:
    result = bv.compare(datasets.path("sleep.csv"), subject="ID", rank=rank)
    print(f"{result.method}: B = {result.to_frame().b_value[0]:.2f} hours")

# %% [markdown]
# They agree closely. One patient slept the same on both drugs, and that zero stays in the interval.
#
# ### Answer 15.2
#
# No failures at all.

# %%
n = np.arange(10, 100)
print(n[bv.b_value(bv.two_proportions(n, n, n, n, method="score")) < 0.05][0], "a group")

# %% [markdown]
# Wald's interval would have no width at any size.
#
# Back to the [contents](00_start_here.ipynb).
