"""On the site, from disk and offline, each live figure moves and agrees with the package."""

import numpy as np
import pytest
from oracle import ROOT
from playwright.sync_api import expect

import bvalue as bv
from bvalue import overlap

CHAPTERS = ROOT / "build" / "site" / "notebooks"
FIGURES = [
    ("00_start_here", "verdict"),
    ("01_b_value", "margin"),
    ("02_distribution", "pile"),
    ("03_eeb", "bounds"),
    ("04_two_stage", "verdict"),
    ("07_second_stage", "rates"),
    ("10_overlap", "overlap"),
    ("11_your_own_data", "summaries"),
    ("11_your_own_data", "published"),
]
SET = """(root, settings) => {
    for (const [name, value] of Object.entries(settings)) {
        const input = root.querySelector(`[name=${name}]`);
        input.value = value;
        input.dispatchEvent(new Event("input"));
    }
    return root.results;
}"""


@pytest.fixture
def figure(page):
    errors = []
    page.context.set_offline(True)
    page.on("pageerror", lambda error: errors.append(error))

    def figure(chapter, name):
        page.goto((CHAPTERS / f"{chapter}.html").as_uri())
        return page.locator(f"[data-figure={name}]")

    yield figure
    assert errors == []


def sweep(root, count=40):
    """Both ends of every slider, then seeded positions, each with the figure's results."""
    rng, stops = np.random.default_rng(0), {}
    for slider in root.locator("input").all():
        name, *numbers = map(slider.get_attribute, ["name", "min", "max", "step"])
        low, high, step = map(float, numbers)
        every = np.linspace(low, high, round((high - low) / step) + 1).round(9)
        stops[name] = [low, high, *rng.choice(every, count).tolist()]
    for values in zip(*stops.values(), strict=True):
        settings = dict(zip(stops, values, strict=True))
        yield settings, root.evaluate(SET, settings)


def close(expected):
    return pytest.approx(expected, rel=0, abs=1e-9)


def assert_analysis(shown, e, **levels):
    result = bv.two_stage(e, **levels)
    assert [shown["p"], shown["b"], shown["eeb"]] == close([e.pvalue, result.b_value, result.eeb])
    assert shown["conclusion"] == result.conclusion
    high = e.interval(1 - levels.get("alpha", 0.05))[1]
    assert shown["value"] + shown["outer"] == close(high)


@pytest.mark.parametrize("chapter, name", FIGURES)
def test_it_moves_by_keyboard_and_fits_a_phone_in_the_dark(page, figure, chapter, name):
    page.set_viewport_size({"width": 360, "height": 740})
    page.emulate_media(color_scheme="dark")
    root = figure(chapter, name)
    sentence, drawing = root.locator("p"), root.get_by_role("img")
    before = sentence.inner_text(), drawing.inner_html()
    control = root.locator("input, button").first
    control.press(
        {"range": "End", "number": "ArrowUp", "button": "Enter"}[control.get_attribute("type")]
    )
    expect(sentence).not_to_have_text(before[0])
    assert drawing.inner_html() != before[1] and "NaN" not in root.inner_html()
    for field in root.locator("input").all():
        assert field.evaluate("input => input.labels[0].textContent")
    assert root.evaluate("root => root.scrollWidth <= root.clientWidth && root.clientWidth < 360")
    ink = root.locator("text").first.evaluate("text => getComputedStyle(text).fill")
    assert min(map(int, ink[4:-1].split(",")[:3])) > 150


@pytest.mark.parametrize("chapter", ["00_start_here", "04_two_stage"])
def test_verdict(figure, plants, chapter):
    pooled = np.sqrt((plants["trt1"].var(ddof=1) + plants["ctrl"].var(ddof=1)) / 2)
    sd = round(pooled, 4) if chapter == "00_start_here" else 1
    for settings, shown in sweep(figure(chapter, "verdict")):
        value, n = settings.pop("value"), settings.pop("n")
        assert_analysis(shown, bv.from_stats(value, sd, n, 0, sd, n), **settings)
        assert f"±{shown['eeb']:.2f}" in shown["sentence"]


def test_margin(figure, plants):
    se = round(bv.two_sample(plants["trt1"], plants["ctrl"]).se, 6)
    for settings, shown in sweep(figure("01_b_value", "margin")):
        e = bv.Estimate(settings["value"], se, 18)
        test = bv.tost(e, settings["margin"])
        assert [shown["b"], shown["p"]] == close([bv.b_value(e), test.pvalue])
        assert shown["conclusion"] == test.conclusion


def test_pile(page, figure):
    page.add_init_script(
        "let s = 1; Math.random = () => (s = (s * 48271) % 2147483647) / 2147483647"
    )
    root = figure("02_distribution", "pile")
    for _ in range(10):
        root.get_by_role("button", name="Draw 1000").click()
        shown = root.evaluate("root => root.results")
        assert shown["b"] == close(bv.b_value(bv.two_sample(shown["x"], shown["y"])))
    assert shown["rejected"] / shown["total"] == pytest.approx(0.05, abs=0.008)
    root.get_by_role("button", name="Start again").click()
    assert root.evaluate("root => root.results.total") == 0


def test_bounds(figure):
    conditions = {"marginal": None, "kept": "not_rejected", "rejected": "rejected"}
    for settings, shown in sweep(figure("03_eeb", "bounds")):
        alpha, beta, n = settings.values()
        for key, given in conditions.items():
            bound = bv.eeb(beta, np.sqrt(2 / n), 2 * n - 2, alpha=alpha, given=given)
            assert shown[key] == close(bound)


def test_rates(figure):
    for settings, shown in sweep(figure("07_second_stage", "rates")):
        delta, n = settings.values()
        rates = bv.two_stage_rates(1, n, delta=delta)
        short = [
            bv.ExactBDistribution(np.sqrt(2 / n), 2 * n - 2, delta=delta, given=given).cdf(delta)
            for given in (None, "not_rejected")
        ]
        expected = [rates.equivalence, rates.significance, rates.inconclusive, *short]
        assert shown["chances"] == close(expected)


def test_overlap(figure):
    for settings, shown in sweep(figure("10_overlap", "overlap")):
        gap, sd = settings.values()
        assert_analysis(shown, bv.from_stats(gap, sd, 10, 0, 1, 10))
        assert shown["overlap"] == close(overlap.means(1, 10, sd, 10).overlap(gap))


def test_summaries(figure):
    root, rng = figure("11_your_own_data", "summaries"), np.random.default_rng(1)
    for n1, n2 in (2, 2), (3, 4), (12, 40), (1000, 999), (100_000, 100_000):
        mean1, sd1, mean2, sd2 = rng.uniform(0.1, 2, 4).tolist()
        typed = {"mean1": mean1, "sd1": sd1, "n1": n1, "mean2": mean2, "sd2": sd2, "n2": n2}
        assert_analysis(root.evaluate(SET, typed), bv.from_stats(**typed))
    for mistake in {"mean1": ""}, {"sd1": -1}, {"n1": 1}, {"n1": 2.5}:
        assert list(root.evaluate(SET, typed | mistake)) == ["sentence"]


def test_published(figure):
    root = figure("11_your_own_data", "published")
    for low, high, level, df in (
        (-1, 0.3, 95, 18),
        (2, 9, 90, 1),
        (0.1, 4, 99, 7.3),
        (-3, 1, 95, ""),
    ):
        typed = {"low": low, "high": high, "level": level, "df": df}
        e = bv.from_interval(low, high, level=level / 100, df=df or np.inf)
        assert_analysis(root.evaluate(SET, typed), e)
    for mistake in {"low": 5}, {"high": ""}, {"level": 0.95}, {"df": 0}:
        assert list(root.evaluate(SET, typed | mistake)) == ["sentence"]
