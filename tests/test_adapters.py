import numpy as np
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from pytest import approx
from scipy import stats
from statsmodels.stats.proportion import confint_proportions_2indep

import bvalue as bv
from bvalue import datasets


def test_proportions_agree_with_statsmodels():
    expected = confint_proportions_2indep(31, 80, 0, 45, method="wald", alpha=0.1)
    with pytest.warns(UserWarning, match='method="score"'):
        assert bv.two_proportions(31, 80, 0, 45).interval(0.9) == approx(expected)


def test_correlation_agrees_with_scipy(plants):
    result = stats.pearsonr(plants["ctrl"], plants["trt1"])
    ours = np.tanh(bv.correlation(result.statistic, 10).interval())
    assert ours == approx(tuple(result.confidence_interval()))


@pytest.mark.parametrize("kind", ["ols", "robust", "cluster", "glm", "logit", "mixed"])
def test_models_keep_their_own_inference(kind):
    data = datasets.plant_growth().assign(tray=np.arange(30) % 6)
    data = data.assign(weight=data.weight + data.tray / 2, heavy=lambda d: 1 * (d.weight > 6.2))
    ols, trays = smf.ols("weight ~ group", data), {"groups": data.tray}
    fit = {
        "ols": ols.fit,
        "robust": lambda: ols.fit(cov_type="HC3"),
        "cluster": lambda: ols.fit(cov_type="cluster", cov_kwds=trays, use_t=True),
        "glm": smf.glm("weight ~ group", data).fit,
        "logit": lambda: smf.logit("heavy ~ group", data).fit(disp=0),
        "mixed": smf.mixedlm("weight ~ group", data, **trays).fit,
    }[kind]()
    e = bv.from_model(fit, "group[T.trt1]")
    assert e.interval(0.9) == approx(fit.conf_int(0.1).loc["group[T.trt1]"].tolist())
    assert e.pvalue == approx(fit.pvalues["group[T.trt1]"])


def test_a_model_fitted_to_arrays(plants):
    fit = sm.OLS(plants["ctrl"], sm.add_constant(plants["trt1"])).fit()
    assert bv.from_model(fit, 1) == bv.from_model(fit, "x1")
    assert bv.from_model(fit, 1).pvalue == approx(fit.pvalues[1])
    with pytest.raises(ValueError, match=r"'const', 'x1'.*'slope'"):
        bv.from_model(fit, "slope")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("kind", ["sarimax", "arima", "autoreg", "mixed", "negbin", "cox"])
def test_on_arrays_a_name_means_its_own_coefficient(kind):
    rng = np.random.default_rng(1)
    x = rng.normal(size=(200, 1))
    y, design = 9 + 0.5 * x[:, 0] + rng.normal(0, 0.3, 200), sm.add_constant(x)
    fit = {
        "sarimax": lambda: sm.tsa.SARIMAX(y, x, order=(1, 0, 0), trend="c").fit(disp=0),
        "arima": lambda: sm.tsa.ARIMA(y, x, order=(1, 0, 0)).fit(),
        "autoreg": lambda: sm.tsa.AutoReg(y, 1, exog=x).fit(),
        "mixed": lambda: sm.MixedLM(y + np.arange(200) % 3, design, np.arange(200) % 9).fit(),
        "negbin": lambda: sm.NegativeBinomial(rng.poisson(np.exp(y - 6)), design).fit(disp=0),
        "cox": lambda: sm.PHReg(rng.exponential(np.exp(-y)), x).fit(),
    }[kind]()
    assert bv.from_model(fit, "x1").value == approx(0.5, abs=0.15)


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_scipy_results(plants, alternative):
    x, y, side = plants["trt1"], plants["ctrl"], {"alternative": alternative}
    for result, e in [
        (stats.ttest_ind(x, y, equal_var=False, **side), bv.two_sample(x, y, equal_var=False)),
        (stats.ttest_ind(x, x, **side), bv.two_sample(x, x)),
        (stats.ttest_rel(x, y, **side), bv.paired(x, y)),
        (stats.ttest_1samp(x, 5, **side), bv.one_sample(x, 5)),
    ]:
        assert vars(bv.from_ttest(result)) == approx(vars(e))
