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
# # 13. B after a non-significant test
#
# Most people reach for an equivalence test only when the t-test has failed to reject. A reviewer
# collects the "no difference" findings of a field, and computes a B-value for each. Can those
# bounds be trusted?
#
# [Chapter 7](07_second_stage.ipynb) showed that they cannot: Hoenig and Heisey's warning, which the
# paper repeats, is well founded. This chapter builds a bound that can. You need it if **the p-value
# decides whether you look at $B$**. If you report $B$ for every comparison, the ordinary one is
# right, and is usually smaller.
#
# ## A known standard error
#
# Suppose that the true difference is 3.5 standard errors. The estimate is then normal about 3.5,
# and is non-significant only if it lands under 1.96. Those are the only studies that we see.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Set up, and draw the figure.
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
from bvalue import datasets, plots
from bvalue.paper.output import show, use_style

use_style()
weights = datasets.plant_growth().groupby("group")["weight"]
trt1 = bv.two_sample(weights.get_group("trt1"), weights.get_group("ctrl"))
c, q = stats.norm.isf([0.025, 0.05])

x, seen = np.linspace(-0.5, 7, 751), stats.truncnorm(-c - 3.5, c - 3.5, loc=3.5)
fig, (left, right) = plt.subplots(1, 2, figsize=(7.2, 2.7))
left.plot(x, stats.norm.pdf(x, 3.5), color=plots.INK)
left.fill_between(x, stats.norm.pdf(x, 3.5), where=x <= c, color=plots.BLUE, alpha=0.4, lw=0)
left.annotate("not significant", (1.6, 0.03), (-0.4, 0.2), arrowprops={"arrowstyle": "->"})
left.set(title="(a) All studies", xlabel="Estimate, in standard errors", ylabel="Density")
x = np.linspace(-0.5, c, 500)
right.plot(x, seen.pdf(x), color=plots.INK)
right.fill_between(x, seen.pdf(x), color=plots.BLUE, alpha=0.4, lw=0)
right.fill_between(x, seen.pdf(x), where=x <= seen.ppf(0.05), color=plots.RED, lw=0)
right.annotate("lowest 5%", (0.65, 0.08), (-0.4, 0.6), arrowprops={"arrowstyle": "->"})
right.set(title="(b) The non-significant ones, rescaled", xlabel="Estimate, in standard errors")
assert round(seen.cdf(3.5 - q), 2) == 0.81 and round(seen.ppf(0.05), 2) == 0.76
show(fig, "A normal curve, and its lower tail rescaled to be a distribution.", save="truncation")

# %% [markdown]
# *Picking out non-significant studies leaves only the low tail of the estimates.*
#
# The ordinary B-value rules out a difference of 3.5 when the estimate is among the lowest 5% of
# *all* studies, under $3.5 - 1.645$. That is true of 81% of the studies that we see. The repair is
# to ask instead whether it is among the lowest 5% of *those that we see*, under 0.76.
#
# So to test a difference $d$, use the normal distribution cut to the range $-c$ to $c$. The
# **selective B-value** is the largest $d$ that this test does not reject, at the size of our
# estimate.


# %%
def selective_z(estimate, alpha=0.05):
    c = stats.norm.isf(alpha / 2)

    def pvalue(d):
        return stats.truncnorm.cdf(abs(estimate), -c - d, c - d, loc=d)

    return optimize.brentq(lambda d: pvalue(d) - alpha, 0, 100)


print(f"by hand {selective_z(1.2):.4f}", end=", ")
print(f"by the package {bv.b_value(bv.Estimate(1.2, 1), given='not_rejected'):.4f}")

# %% [markdown]
# ## An estimated standard error
#
# Now the t-test rejects when $\lvert\hat\delta\rvert > cS$, and the chance of that depends on the
# unknown variance. We need a test that does not.
#
# Draw a study as the point $(\hat\delta, \sqrt{\nu}\,S)$. The non-significant studies fill a wedge.
# To test a difference $d$, draw the circle about $(d, 0)$ through our point; its radius $R$ has
# $R^2 = (\hat\delta - d)^2 + \nu S^2$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
e, d = trt1, 1.33
c = stats.t.isf(0.025, e.df)
px, py = abs(e.value), np.sqrt(e.df) * e.se
radius, phi = np.hypot(px - d, py), np.arctan(c / np.sqrt(e.df))
a = np.arcsin(d * np.cos(phi) / radius)
first, ours, last = max(-phi - a, phi + a - np.pi), np.arctan2(px - d, py), phi - a

fig, ax = plt.subplots(figsize=(7.2, 3.4))
ax.fill([0, -2 * np.tan(phi), 2 * np.tan(phi)], [0, 2, 2], color=plots.GREY, alpha=0.18, lw=0)
arcs = [
    (-np.pi / 2, np.pi / 2, plots.GREY, 1),
    (first, last, plots.BLUE, 3.5),
    (first, ours, plots.RED, 3.5),
]
for start, stop, colour, width in arcs:
    angles = np.linspace(start, stop, 200)
    xs, ys = d + radius * np.sin(angles), radius * np.cos(angles)
    ax.plot(xs, ys, "-", color=colour, lw=width, solid_capstyle="butt")
ax.plot([px, d, d], [py, 0, radius], ":", color=plots.INK, linewidth=1)
ax.plot(px, py, "o", color=plots.INK)
ax.text(px - 0.06, py + 0.05, "our study", ha="right")
ax.text(0, 1.8, "not significant", ha="center")
ax.text(d - 0.11, 0.28, "θ")
ax.text((px + d) / 2 - 0.13, py / 2 - 0.05, "R")
ax.text(d + 0.04, 0.04, "d")
ax.set(aspect="equal", xlim=(-1.2, 3.1), ylim=(0, 2), xlabel="Estimate (g)", ylabel="√ν S (g)")
show(fig, "A circle through the study crosses the wedge of non-significant results.", save="wedge")

# %% [markdown]
# *Testing $d = 1.33$ g for trt1 in Plant Growth, with the estimate's sign dropped. The studies that
# we could have seen on this circle form the thick arc. Those with a lower estimate than ours, to
# its left along the arc, have 5% of its probability.*
#
# If $d$ is the truth, the variance decides only how far a study is from $(d, 0)$. Its angle
# $\theta$ from the vertical has a law of its own, since
#
# $$
# \sqrt{\nu} \tan\theta = \frac{\hat\delta - d}{S}
# $$
#
# is Student's t, whatever $R$ is. So among non-significant studies on our circle, this statistic is
# a t cut to the arc. The wedge's sides are at the angle $\varphi = \arctan(c/\sqrt{\nu})$. With
# $a = \arcsin(d \cos\varphi / R)$, the sine rule gives the arc's ends:
#
# $$
# \max(-\varphi - a,\ \varphi + a - \pi) \le \theta \le \varphi - a.
# $$
#
# The second term in the maximum is for a circle that leaves the wedge by the same side as it
# entered.


# %%
def pvalue(d, e, alpha=0.05):
    size, t = abs(e.value), stats.t(e.df)
    phi = np.arctan(t.isf(alpha / 2) / np.sqrt(e.df))
    a = np.arcsin(d * np.cos(phi) / np.hypot(size - d, np.sqrt(e.df) * e.se))
    low, high = t.cdf(np.sqrt(e.df) * np.tan([max(-phi - a, phi + a - np.pi), phi - a]))
    return (t.cdf((size - d) / e.se) - low) / (high - low)


by_hand = optimize.brentq(lambda d: pvalue(d, trt1) - 0.05, 0, 10)
print(f"by hand {by_hand:.5f}, by the package {bv.b_value(trt1, given='not_rejected'):.5f}")

# %% [markdown]
# For trt1 the selective B-value is 1.33 g, against the ordinary 0.91 g.
#
# ## Does it work?
#
# We simulate raw data, keep the non-significant studies, and count how often each bound falls short
# of the truth.


# %%
def shortfalls(n, delta, rng, runs=40_000):
    e = bv.two_sample(rng.normal(delta, 1, (n, runs)), rng.normal(0, 1, (n, runs)))
    kept = e.pvalue >= 0.05
    e = bv.Estimate(e.value[kept], e.se[kept], e.df)
    return [np.mean(bv.b_value(e, given=given) < delta) for given in (None, "not_rejected")]


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the table.
assert np.isclose(by_hand, bv.b_value(trt1, given="not_rejected")) and round(by_hand, 2) == d
assert np.isclose(selective_z(1.2), bv.b_value(bv.Estimate(1.2, 1), given="not_rejected"))
rng = np.random.default_rng(13)
cases = pd.MultiIndex.from_tuples([(10, 1), (10, 1.5), (100, 0.5)], names=["n", "difference (SDs)"])
table = pd.DataFrame([shortfalls(*case, rng) for case in cases], cases, ["ordinary", "selective"])
assert table.selective.iloc[0] < 0.04 and np.allclose(table.selective.iloc[1:], 0.05, atol=0.01)
table.map("{:.1%}".format).reset_index().set_index("n")

# %% [markdown]
# The selective bound falls short 5% of the time, up to simulation error. In the first row it does
# better than that. The difference there is small enough for the estimate to have the wrong sign now
# and then, and taking its size errs on the safe side.
#
# ## The price
#
# An estimate that only just missed significance is what we would see from almost *any* large
# difference, once significant results are thrown away. So the selective bound is large when $p$ is
# near $\alpha$. With a known variance it grows without limit; with ten a group it levels off near
# 11 standard errors.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the figure.
fig, ax = plt.subplots(figsize=(7.2, 2.9))
p = np.geomspace(0.0501, 1, 300)
for df, name in (np.inf, "selective, known variance"), (18, "selective, ten a group"):
    e = bv.Estimate(stats.t.isf(p / 2, df), 1, df)
    selective = bv.b_value(e, given="not_rejected")
    assert (selective > bv.b_value(e)).all()
    ax.loglog(p, selective, label=name)
assert round(selective.max()) == round(selective[0]) == 11
ax.loglog(p, bv.b_value(e), color=plots.INK, label="ordinary, ten a group")
ax.set(xlabel="First-stage p-value", ylabel="Bound, in standard errors", ylim=(1.5, 100))
ax.set_xticks([0.05, 0.1, 0.2, 0.5, 1], ["0.05", "0.1", "0.2", "0.5", "1"])
ax.set_yticks([2, 5, 10, 20, 50, 100], ["2", "5", "10", "20", "50", "100"])
ax.minorticks_off()
ax.legend()

assert round(bv.b_value(bv.Estimate(1.95, 1, 198), given="not_rejected"), -1) == 60
for df in 2, 18, 198:  # the p-value crosses alpha once
    for t in stats.t.isf(0.025, df) * np.array([0, 0.5, 0.9]):
        rejects = [pvalue(d, bv.Estimate(t, 1, df)) < 0.05 for d in np.linspace(0, 25, 60)]
        assert np.count_nonzero(np.diff(rejects)) == 1
show(fig, "The selective bound rises steeply as p nears alpha.", save="selective_price")

# %% [markdown]
# *The selective and ordinary B-values against the p-value. At $t = 1.95$ with 100 a group, the
# selective one is about 60 standard errors.*
#
# That is no defect of the method: it is how little such a result says, once it has been picked for
# being non-significant. The cheaper remedy is not to pick.
#
# Conditioning in this way is the standard device of selective inference. It is not in the paper,
# and we claim nothing new for it. The package's search assumes that the p-value crosses $\alpha$
# once as $d$ grows. That held in every case that we tried, and we have not proved it.
#
# ## What we learnt
#
# - Picking out non-significant results picks out low estimates, and the ordinary $B$ inherits that.
# - `bv.b_value(e, given="not_rejected")` is a valid bound among those results, for normal data.
# - It is far wider when $p$ is near $\alpha$, so it is better to report $B$ for everything.
#
# ## Things to try
#
# 1. Ask for the selective B-value of trt2. Why is it refused, and what is it if the first stage had
#    used $\alpha = 0.01$? ([Answer](16_answers.ipynb#Answer-13.1))
# 2. With ten a group, what does the selective B-value tend to, in standard errors, as $p$ falls to
#    $\alpha$? Find it in the picture of the wedge. ([Answer](16_answers.ipynb#Answer-13.2))
#
# Next: [14. Origins, relatives and the reproducibility claim](14_origins.ipynb).
