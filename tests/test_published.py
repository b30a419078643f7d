"""From what a paper prints to a B-value: t, d and the interval of a ratio."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import bvalue as bv


@pytest.mark.parametrize("sizes", [(2,), (12,), (2, 2), (20, 20), (7, 300), (5000, 5000)])
@pytest.mark.parametrize("t", [0, 1.2, -2.7, 25])
def test_a_reported_t_or_d_inverts_the_noncentral_t(t, sizes):
    df, unit = sum(sizes) - len(sizes), math.sqrt(sum(1 / n for n in sizes))
    for d in bv.from_t(t, *sizes), bv.from_d(t * unit, *sizes):
        assert (d.value, d.df) == approx((t * unit, df))
        assert d.pvalue == approx(2 * stats.t.sf(abs(t), df), abs=1e-10)
        ends = np.array(d.interval(0.9)) / unit
        assert stats.nct.cdf(t, df, ends) == approx([0.95, 0.05], abs=1e-10)


def test_a_reported_t_gives_what_the_raw_data_give(plants):
    x, y = plants["trt1"], plants["ctrl"]
    for reported, raw in (
        (bv.from_t(stats.ttest_ind(x, y[:7]).statistic, 10, 7), bv.standardised(x, y[:7])),
        (bv.from_t(stats.ttest_rel(x, y).statistic, 10), bv.standardised(x, y, paired=True)),
    ):
        assert vars(reported) == approx(vars(raw)) and repr(reported) == repr(raw)


@pytest.mark.parametrize("function", [bv.from_t, bv.from_d])
def test_a_table_of_results_is_one_call(function):
    values, sizes = np.array([[0.3], [-1.2]]), np.array([5, 20, 80])
    d = function(values, sizes, 20)
    one_by_one = [[bv.b_value(function(v, n, 20)) for n in sizes] for v in values.flat]
    values[:] = 9
    assert d.value.shape == (2, 3) and bv.b_value(d) == approx(np.array(one_by_one))


def test_the_interval_of_a_ratio_is_recovered_on_the_log_scale():
    low, high = np.array([0.8, 0.02]), np.array([1.5, 0.9])
    e = bv.from_interval(low, high, level=0.9, df=12, log=True)
    assert np.exp(e.value) == approx(np.sqrt(low * high))
    assert np.exp(bv.b_value(e)) == approx([1.5, 1 / 0.02])


def test_a_log_ratio_says_so_wherever_it_is_printed():
    e = bv.from_interval(0.8, 1.5, log=True)
    for result, ratio in (
        (e, "[0.8, 1.5]"),
        (bv.tost(e, math.log(1.25)), "[0.8, 1.25]"),
        (bv.two_stage(e), "1.426"),
    ):
        for text in " ".join(repr(result).split()), result._repr_html_():
            assert "logarithm" in text and ratio in text
    assert "logarithm" not in repr(bv.two_stage(bv.from_interval(0.8, 1.5)))


@pytest.mark.parametrize("bound", [1.25, 2, 0.8, (0.8, 1.25), (0, 1.3), (0.9, math.inf), 125])
def test_a_ratio_given_as_the_margin_of_a_log_ratio_gets_a_warning(bound):
    with pytest.warns(UserWarning, match="taken as logarithms"):
        bv.tost(bv.from_interval(0.8, 1.5, log=True), bound)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("bound", [math.log(3), 0.4, (math.log(0.8), math.inf)])
def test_a_logarithm_as_the_margin_gets_none(bound):
    assert bv.tost(bv.from_interval(0.8, 1.5, log=True), bound).equivalent
