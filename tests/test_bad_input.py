"""Each mistake raises a ValueError that names the argument, the value and what would do."""

from math import inf, nan

import numpy as np
import pandas as pd
import pytest

import bvalue as bv
from bvalue import overlap, owen

E = bv.Estimate(0.1, 1, 10)
X = np.array([1.1, 2.3, 4.7])
S = pd.Series(X, ["a", "b", "c"])
TIMES = pd.Series(pd.to_timedelta([1, 2, None], unit="s"))
MISTAKES = [
    (lambda: bv.paired(S, S[::-1]), "same labels in different orders"),
    (lambda: bv.rank_shift(S, S[::-1], paired=True), "x and y have the same labels"),
    (lambda: bv.crossover(S, S, S[::-1] > 2), "x and x_first have the same labels"),
    (lambda: bv.two_sample(TIMES, X), "x holds durations.*unit"),
    (lambda: bv.two_sample(X, TIMES.to_numpy()), "y holds durations"),
    (lambda: bv.one_sample([1.0, np.timedelta64(2, "ns")]), "x holds durations or dates"),
    (lambda: bv.tost(E, np.timedelta64(2, "ns")), "bound holds durations"),
    (lambda: bv.crossover(X, X**2, [1, 2, 1]), "x_first must be True or False; got 2"),
    (lambda: bv.crossover(X, X**2, [1, 0]), "each of the 3 subjects"),
    (lambda: bv.crossover(X, X**2, [1, 1, 1]), "sequence with y first .* got 0"),
    (lambda: bv.rank_shift([1, 1], [2, 2]), "x and y are both constant"),
    (lambda: bv.rank_shift([X, X], X), "one-dimensional"),
    (lambda: bv.b_value(E, given="rejected"), "given .* got 'rejected'"),
    (lambda: bv.two_proportions(1, 9, 1, 9, method="exact"), "method .* got 'exact'"),
    (lambda: bv.b_value(E, alpha=5), r"alpha .* 0.5 \(0.05 for 5%\); got 5"),
    (lambda: bv.tost(E, 1, alpha=0.5), "alpha .* got 0.5"),
    (lambda: bv.two_stage(E, beta=80), "beta .*0.8 for 80%.* got 80"),
    (lambda: bv.two_stage(X), "must be an Estimate"),
    (lambda: bv.eeb(1, 1), "beta .* got 1"),
    (lambda: bv.eeb(0.8, [1, 0]), r"se must be positive.* got 0 at index \[1\]"),
    (lambda: bv.eeb(0.8, 1, 0), "df must be at least 1"),
    (lambda: bv.eeb(0.8, 1, given="reject"), "given .*'rejected'; got 'reject'"),
    (lambda: bv.eeb(0.8, 1, delta=99, given="not_rejected"), "delta.* got 99"),
    (lambda: bv.BDistribution(1).cdf(nan), "b must be a number"),
    (lambda: bv.BDistribution(1).ppf(1.2), "p must be between 0 and 1"),
    (lambda: bv.BDistribution([1, 2]).rvs(1), "size"),
    (lambda: bv.ExactBDistribution(-1, 5), "true_se .* got -1"),
    (lambda: bv.Estimate("one", 1), "value must be real numbers; got 'one'"),
    (lambda: bv.Estimate([1, 2], [1, 2, 3]), r"value \(2,\), se \(3,\)"),
    (lambda: E.interval(95), "level .* got 95"),
    (lambda: bv.two_sample([0.1] * 3, [0.7] * 3), "both constant"),
    (lambda: bv.one_sample(np.c_[X, [2, 2, 2]]), r"constant at index \[1\]"),
    (lambda: bv.paired(X + 0.1, X), "differences .* constant"),
    (lambda: bv.two_sample([1], X), "observations in x must be at least 2; got 1"),
    (lambda: bv.two_sample(X, []), "observations in y .* got 0"),
    (lambda: bv.two_sample(X, [1, nan, 2]), r'y .* index \[1\].*nan_policy="omit"'),
    (lambda: bv.one_sample([1, inf], nan_policy="omit"), "x must be finite; got inf"),
    (lambda: bv.one_sample(X, nan_policy="drop"), "nan_policy .* got 'drop'"),
    (lambda: bv.paired(X, [1, 2]), "x has 3 .* y has 2"),
    (lambda: bv.from_stats(1, -1, 5, 1, 1, 5), "sd1 .* got -1"),
    (lambda: bv.from_stats(1, 1, 5, 1, 1, 4.5), "n2 must be a whole number"),
    (lambda: bv.from_interval(2, 1), "low must be below high"),
    (lambda: bv.from_interval(-0.2, 0.4, log=True), "low must be a ratio .* got -0.2"),
    (lambda: bv.from_interval([1, 2], [3, 4, 5]), r"low \(2,\), high \(3,\)"),
    (lambda: bv.from_stats([1, 2], 1, 5, X, 1, 5), r"mean1 \(2,\).* mean2 \(3,\)"),
    (lambda: bv.from_t([1, 2], [5, 6, 7]), r"t \(2,\), n1 \(3,\)"),
    (lambda: bv.from_t(1.2, 20, 17.4), "n2 must be a whole number.* got 17.4"),
    (lambda: bv.from_d(0.3, 1), "n1 .* at least 2; got 1"),
    (lambda: bv.from_t([1, nan], 20, 20), r"t must be .* got nan at index \[1\]"),
    (lambda: bv.from_d(1, [20, 9, nan]), r"n1 must be .* got nan at index \[2\]"),
    (lambda: bv.from_interval([1, 1], [2, nan]), r"high must be .* at index \[1\]"),
    (lambda: bv.Estimate([1, nan], 1), r"value must be .* at index \[1\]"),
    (lambda: bv.b_value(bv.Estimate([1, 3], 1), given="not_rejected"), r"at index \[1\]"),
    (lambda: bv.from_t(pd.Series([1] * 50 + ["n.s."]), 9), r"got 'n.s.' at index \[50\]"),
    (lambda: bv.from_t([1, pd.NA], 9), r"got <NA> at index \[1\]"),
    (lambda: bv.tost(E, -1), "bound must be positive.* got -1"),
    (lambda: bv.tost(E, (1, -1)), r"\(low, high\); got 1"),
    (lambda: bv.tost(E, (-inf, inf)), "finite at one end"),
    (lambda: bv.tost_power(1, 1, 10, design="parallel"), "design .* got 'parallel'"),
    (lambda: bv.tost_power(1, 1, 10, n2=5, design="paired"), "leave out n2"),
    (lambda: bv.two_stage_rates(1, 1), "n must be .* at least 2"),
    (lambda: bv.tost_sample_size(1, 1, delta=1), "delta .* no sample size"),
    (lambda: bv.tost_sample_size(1e-8, 1), "power .* sample size"),
    (lambda: bv.tost_sample_size(1, 1, power=80), "power .* got 80"),
    (lambda: owen.q1(3, 1, 1, -1), "r must be zero or positive"),
    (lambda: owen.o4(3, 1, nan, 1, 1), "t2 must be a number"),
    (lambda: owen.tolerance_factor(10, coverage=90), "coverage .* got 90"),
    (lambda: overlap.means(1, 5, 1, 5, method="student"), "method .* got 'student'"),
    (lambda: overlap.means(1, 5, 1, 5, method="paired"), "give r"),
    (lambda: overlap.means(1, 5, 1, 5, r=0.3), "give r"),
    (lambda: overlap.means(1, 5, 1, 6, method="paired", r=0), "n2 must be equal to n1"),
    (lambda: overlap.means(1, 5, 1, 5, method="paired", r=1), "r must be below 1"),
    (lambda: overlap.variances(5, 5).relative_efficiency(1), "effect .* other than 1"),
    (lambda: bv.two_proportions(12, 10, 1, 10), "count1 must be at most n1"),
    (lambda: bv.two_proportions(0.3, 10, 1, 10), "count1 must be a whole number"),
    (lambda: bv.two_proportions(0, 10, 10, 10), "standard error is zero"),
    (lambda: bv.correlation(1, 10), "r must be strictly between"),
    (lambda: bv.correlation(0.1, 3), "n .* at least 4"),
    (lambda: bv.from_model(E, "x"), r"\.fit\(\)"),
    (lambda: bv.from_ttest((1.2, 0.3)), "SciPy t-test"),
]


@pytest.mark.parametrize("call, message", MISTAKES, ids=[message for _, message in MISTAKES])
def test_the_error_names_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
