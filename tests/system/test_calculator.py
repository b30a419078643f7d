"""The calculator agrees with the package, and reads numbers as people type and paste them."""

import re

import numpy as np
import pytest
from oracle import ROOT
from playwright.sync_api import expect

import bvalue as bv

ADDRESS = (ROOT / "build" / "site" / "calculator.html").as_uri()
ENTER = """([form, texts]) => {
    const { calculator } = document.querySelector(".bvalue-live");
    calculator.entries[form].texts = texts;
    calculator.open(form);
    return calculator.results;
}"""
PLACES = """() => [...document.querySelectorAll("input, .stage, .calculator, footer")]
    .map(node => JSON.stringify(node.getBoundingClientRect()))"""
GROUPS = {"mean1": 4.661, "sd1": 0.794, "n1": 10, "mean2": 5.032, "sd2": 0.583, "n2": 10}


@pytest.fixture
def page(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    return page


@pytest.fixture
def enter(offline):
    """Fill in a whole form at once, and return the results, or None if it objects."""
    offline.goto(ADDRESS)
    return lambda form, **texts: offline.evaluate(
        ENTER, [form, {name: str(text) for name, text in texts.items()}]
    )


def box(page, label):
    return page.get_by_role("textbox", name=label)


def paste(page, label, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    box(page, label).press("Control+v")


def assert_agrees(shown, e, margin, *, log=False, tolerance=1e-8):
    b, test = bv.b_value(e), bv.tost(e, margin)
    ends = [*e.interval(0.90), *e.interval(0.95)]
    assert [*shown["inner"], *shown["outer"]] == pytest.approx(ends, rel=0, abs=tolerance * b)
    assert shown["b"] == pytest.approx(b, rel=tolerance, abs=0)
    assert shown["p"] == pytest.approx(test.pvalue, abs=tolerance)
    assert shown["conclusion"] == test.conclusion
    expected = np.exp(b) if log else b
    assert eval(shown["python"], {"bv": bv, "np": np}) == pytest.approx(expected, rel=1e-12, abs=0)
    printed = re.search(r"[\d.]+", shown["headline"])[0]
    assert printed == f"{expected:.{len(printed.partition('.')[2])}f}"


def test_it_opens_on_an_interval_with_an_example_that_never_mixes_with_real_numbers(page, enter):
    expect(page.locator(".headline")).to_have_text("B = 0.91")
    box(page, "Low end").fill("-2")
    expect(page.get_by_role("status")).to_have_text("Fill in “High end” to see the answer.")
    box(page, "High end").fill("3")
    expect(page.locator(".python")).to_contain_text("from_interval(-2, 3)")


@pytest.mark.parametrize("form", ["interval", "ratio"])
def test_intervals(enter, form):
    rng, log = np.random.default_rng(0), form == "ratio"
    for df in 1, 2.5, 18, 300, 99_999, "":
        for level in 50, 90, 95, 99.9:
            unit = rng.choice([0.001, 0.1] if log else [1e-9, 1, 1e9])
            low, high, margin = unit * np.array([*sorted(rng.normal(size=2)), rng.uniform(0.1, 2)])
            low, high, typed = np.exp([low, high, margin]) if log else (low, high, margin)
            shown = enter(form, low=low, high=high, level=level, df=df, margin=typed)
            e = bv.from_interval(low, high, level=level / 100, df=df or np.inf, log=log)
            assert_agrees(shown, e, margin, log=log)


@pytest.mark.parametrize("welch", ["yes", "no"])
def test_means(enter, welch):
    rng = np.random.default_rng(1)
    for n1, n2 in (2, 2), (3, 4), (12, 40), (1000, 999), (100_000, 100_000), (10**7, 10**8):
        mean1, sd1, mean2, sd2, margin = rng.uniform(0.1, 2, 5).tolist()
        typed = {"mean1": mean1, "sd1": sd1, "n1": n1, "mean2": mean2, "sd2": sd2, "n2": n2}
        e = bv.from_stats(**typed, equal_var=welch == "no")
        assert_agrees(enter("means", **typed, welch=welch, margin=margin), e, margin)


@pytest.mark.parametrize("form, function", [("t", bv.from_t), ("d", bv.from_d)])
def test_t_and_d(enter, form, function):
    for n1, n2 in (2, None), (3, None), (30, None), (2, 2), (20, 20), (7, 900), (50_000, 50_000):
        for statistic in -40, -2.1, 0, 0.001, 0.3, 1.2, 6:
            sizes = {"n1": n1, "n2": n2} if n2 else {"n1": n1, "n2": "unused", "paired": "yes"}
            shown = enter(form, **{form: statistic}, **sizes, margin=0.7)
            assert_agrees(shown, function(statistic, n1, n2), 0.7, tolerance=1e-6)


def test_a_number_is_read_as_it_was_meant(enter):
    minus_signs = "-\u2212\u2013\u2014\u2010\u2011\u2012\ufe63\uff0d"
    meant = {f"{sign}0.1": -0.1 for sign in minus_signs} | {
        "− 0.1": -0.1,
        "\u200e−0.1\u00a0\t": -0.1,
        "+.5": 0.5,
        "5.": 5,
        "0.8, ": 0.8,
        "0,283": 0.283,
        "−,5": -0.5,
        "12,5": 12.5,
        "1234,567": 1234.567,
        "4.661": 4.661,
        "1,234.5": 1234.5,
        "1.234,5": 1234.5,
        "1\u202f234,5": 1234.5,
        "1’234.5": 1234.5,
        "1,234,567": 1234567,
        "0·283": 0.283,
        "\uff11\uff0e\uff15": 1.5,
        "1,5E−3": 0.0015,
        "1.2 × 10⁻³": 0.0012,
        "1.2x10^3": 1200,
        "−2.3%": -2.3,
    }
    for text, number in meant.items():
        shown = enter("means", **GROUPS | {"mean1": text, "mean2": 0})
        assert shown and shown["value"] == number, text


def test_what_is_not_one_number_is_refused_by_name(page, enter):
    texts = [
        "abc",
        "0.3 g",
        "1.2.3",
        "1,23,4",
        "1 2",
        "1-2",
        "--1",
        "−",
        "<0.1",
        "0.5²",
        "½",
        "1/2",
    ]
    texts += ["0x10", "Infinity", "1e999", "1e-999", "(0.5)", "\u00ad0.1", "\x020.1", "<b>1</b>"]
    for text in [*texts, "1.2 ± 0.3", "p = 0.2", "0.5\t0.7", "2·10⁻³"]:
        assert enter("means", **GROUPS | {"mean1": text}) is None, text
        assert page.get_by_role("status").text_content().startswith(f"Mean 1: “{text}”")
        expect(box(page, "Mean 1")).to_have_attribute("aria-invalid", "true")


@pytest.mark.parametrize("choice", ["4.661", "4661"])
def test_an_ambiguous_comma_is_asked_about(page, enter, choice):
    assert enter("means", **GROUPS | {"mean1": "4,661"}) is None
    page.get_by_role("button", name=choice, exact=True).click()
    expect(page.locator(".python")).to_contain_text(f"from_stats({choice}, ")


@pytest.mark.parametrize(
    "form, texts, python",
    [
        ("t", {"t": "t(38) = −1.2", "n1": "n = 20", "n2": "20"}, "from_t(-1.2, 20, 20)"),
        ("d", {"d": "d=.3", "n1": "1,200", "n2": "1 200"}, "from_d(0.3, 1200, 1200)"),
        ("ratio", {"low": "95,1%", "high": "108 %", "level": "90%"}, "(0.951, 1.08, level=0.9,"),
        ("interval", {"low": "−1", "high": "2", "level": "0.9"}, "(-1, 2, level=0.9)"),
    ],
)
def test_each_kind_of_box_knows_its_habits(enter, form, texts, python):
    assert python in enter(form, **texts)["python"]


def test_impossible_values_are_refused(page, enter):
    ends = {"low": 0.8, "high": 1.5}
    for form, texts, mistakes in [
        (
            "interval",
            ends,
            {"high": [0.8, -1], "level": [5, 100], "df": [0], "margin": [0, "-1 to 2", "5%"]},
        ),
        ("ratio", ends, {"low": [0, -1], "margin": [1, -2, "20%", "0.9 to 1.25"]}),
        ("means", GROUPS, {"sd1": [-1], "n1": [1, 2.5, "2.000", "10%"]}),
        ("t", {"t": 1, "n1": 9, "n2": 9}, {"t": ["5%", 1e9, "d = 0.3", "t(38) = 1.2"]}),
    ]:
        for name, values in mistakes.items():
            for value in values:
                assert enter(form, **texts | {name: value}) is None, (form, name, value)
                assert page.locator("[aria-invalid]:visible").get_attribute("name") == name


def test_a_whole_interval_can_be_pasted(page, enter):
    for text, expected in {
        "(−1.025, 0.283)": "-1.025, 0.283",
        "[-1.025,0.283]": "-1.025, 0.283",
        "−0,5; 0,3": "-0.5, 0.3",
        "−3 to −1": "-3, -1",
        "-0.5--0.1": "-0.5, -0.1",
        "0·8–1·5": "0.8, 1.5",
        "0.8 – 1.5": "0.8, 1.5",
        "−0.5\t−0.1\n": "-0.5, -0.1",
        "(90% CI: 0.8 to 1.5)": "0.8, 1.5, level=0.9",
        "99% CI [−2.1, 0.4]": "-2.1, 0.4, level=0.99",
        "−0.37 g (95% confidence interval [CI], −1.03 to 0.28; P=0.25).": "-1.03, 0.28",
        "HR 1.10 (97.5% CI 0.80–1.50), p = .4": "0.8, 1.5, level=0.975, log=True",
    }.items():
        enter("interval")
        paste(page, "Low end", text)
        expect(page.locator(".python")).to_contain_text(f"from_interval({expected})")
    for text in "0,283", "1 234,5", "1e-3", "−0.1", "(1, 2) and (3, 4)":
        enter("interval")
        paste(page, "Low end", text)
        expect(box(page, "Low end")).to_have_value(text)
        expect(box(page, "High end")).to_have_value("")


def test_a_whole_interval_can_be_typed(page, enter):
    box(page, "Low end").fill("-0.3 to 1.25")
    box(page, "Low end").press("Tab")
    expect(page.locator(".python")).to_contain_text("from_interval(-0.3, 1.25)")


def test_a_pasted_interval_takes_nothing_from_the_one_before(page, enter):
    for text, call, estimate in [
        ("no difference in survival (HR 0.92, 90% CI 0.78–1.09)", "level=0.9, log=True)", "0.92"),
        ("0.5 to 2.1", "(0.5, 2.1, log=True)", ""),
        ("MD 1.5 (99% CI 0.6 to 2.4)", "(0.6, 2.4, level=0.99)", "1.5"),
        ("−0.45 (−1.2 to 0.3)", "(-1.2, 0.3)", "−0.45"),
        ("difference in HR 2.1 bpm (95% CI 0.5 to 3.7)", "(0.5, 3.7)", "2.1"),
        ("p = .24, 95% CI [−0.2, 0.9]", "(-0.2, 0.9)", ""),
    ]:
        paste(page, "Low end", text)
        expect(page.locator(".python")).to_contain_text(call)
        expect(box(page, "Estimate")).to_have_value(estimate)
    box(page, "Confidence level").fill("80")
    paste(page, "Low end", "−1 to 2")
    expect(page.locator(".python")).to_contain_text("(-1, 2, level=0.8)")


def test_an_estimate_away_from_the_middle_gets_a_warning(enter):
    assert "lopsided" in enter("interval", low=-0.3, high=2.2, estimate=0.1)["warnings"][0]
    assert "fit a ratio" in enter("interval", low=1.2, high=7.5, estimate=3)["warnings"][0]
    assert "fit a difference" in enter("ratio", low=0.5, high=3.7, estimate=2.1)["warnings"][0]


def test_a_rounded_estimate_in_the_middle_gets_no_warning(enter):
    rng = np.random.default_rng(2)
    for places in [1, 2] * 30:
        ends = rng.uniform(-0.5, 0.5) + rng.uniform(0.1, 1) * np.array([-1, 0, 1])
        for form, numbers in ("interval", ends), ("ratio", np.exp(ends)):
            low, estimate, high = numbers.round(places)
            shown = enter(form, low=low, high=high, estimate=estimate)
            assert "centred" not in " ".join(shown["warnings"]), (form, numbers)


def test_a_margin_may_be_written_in_several_ways(enter):
    for text in "0.5", "±0.5", "+/- 0,5", "−0.5", "−0.5 to 0.5":
        assert enter("interval", margin=text)["margins"] == "±0.5"
    for text in "1.25", "0.8", "0.80–1.25", "80% to 125%":
        assert enter("ratio", margin=text)["margins"] == "0.80 to 1.25"
    assert enter("ratio", margin=0.9)["margins"] == "0.90 to 1.111"


def test_rounding_never_contradicts_the_verdict(enter):
    assert "±0.911 (the B-value). They do not" in enter("interval", margin=0.91)["sentence"]
    touching = enter("ratio", low=0.9, high=1.25, level=90, margin=1.25)
    assert touching["conclusion"] == "inconclusive" and "p = 0.050)" in touching["sentence"]
    barely = enter("t", t=2.0245, n1=20, n2=20)["sentence"]
    low, p = re.search(r"CI (\S+) to .* p = ([\d.]+)\)", barely).groups()
    assert float(low) > 0 and float(p) < 0.05


def test_a_likely_slip_gets_a_warning(enter):
    assert "Interval of a ratio" in enter("interval", low=0.8, high=1.5)["warnings"][0]
    assert "% sign" in enter("ratio", low=95.1, high=108.3)["warnings"][0]
    for slip in 0.2, 20, 125:
        assert "typed as 1.2" in enter("ratio", margin=slip)["warnings"][0]
    assert enter("ratio", margin=0.8)["warnings"] == []
    unlike = GROUPS | {"sd1": 3, "n1": 8, "sd2": 1, "n2": 32}
    assert "Welch" in enter("means", **unlike)["warnings"][0]
    assert enter("means", **unlike, welch="yes")["warnings"] == []
    assert enter("means", **GROUPS)["warnings"] == []


def test_an_interval_beyond_the_arithmetic_is_refused(enter):
    assert enter("ratio", low=1e-19, high=1e19, level=50, df=1) is None
    assert enter("means", **GROUPS | {"mean1": 1e19}) is None


@pytest.mark.parametrize("width", [360, 1280])
def test_nothing_moves_when_a_box_is_emptied_or_wrong(page, enter, width):
    page.set_viewport_size({"width": width, "height": 2000})
    enter("means", **GROUPS)
    before = page.evaluate(PLACES)
    for text in "", "−", "4,661":
        box(page, "Mean 1").fill(text)
        assert page.evaluate(PLACES) == before
        expect(page.locator(".stage")).to_be_visible()
        expect(page.locator(".to-copy")).to_be_hidden()
    assert page.evaluate("document.documentElement.scrollWidth") == width


@pytest.mark.parametrize("form", ["interval", "ratio", "t"])
def test_the_margin_can_be_moved_in_the_picture(page, enter, form):
    enter(form)
    handle, axis = page.get_by_role("slider", name="Upper margin"), page.locator("text.quiet").first
    before, verdicts, margins = axis.get_attribute("x"), [], []
    for key in ["ArrowLeft"] * 5 + ["PageDown"] * 12:
        handle.press(key)
        verdicts.append(page.locator(".verdict").inner_text().split(":")[0])
        margins.append(float(box(page, "Margin").input_value()))
    assert verdicts[0] == "Equivalent" and verdicts[-1] == "Inconclusive"
    assert (np.diff(margins[:10]) < 0).all() and axis.get_attribute("x") == before


def test_the_sentence_and_the_link_can_be_copied_and_the_link_brings_it_all_back(page, enter):
    page.get_by_role("button", name="t statistic").click()
    page.get_by_role("checkbox").check()
    for label, text in {"t statistic": "−1,2", "Pairs": "20", "Margin": "±0.5"}.items():
        box(page, label).fill(text)
    copied = []
    for button in "Copy the sentence", "Copy a link":
        page.get_by_role("button", name=button).click()
        copied.append(page.evaluate("navigator.clipboard.readText()"))
    sentence, link = copied
    assert f"±{bv.b_value(bv.from_t(-1.2, 20)):.2f} SD" in sentence
    expect(page).to_have_url(link)
    friend = page.context.new_page()
    friend.goto(link)
    expect(friend.locator(".to-copy")).to_have_text(sentence)
    friend.goto(f"{ADDRESS}#form=ratio&low=0.8&high=1.5")
    expect(friend.locator(".headline")).to_have_text("B = a factor of 1.43")


def test_a_damaged_link_leaves_a_working_calculator(offline):
    offline.goto(f"{ADDRESS}#form=constructor&low=%E2%88")
    expect(offline.locator(".source")).to_contain_text("An example")
    offline.goto(f"{ADDRESS}#form=interval&low=<img src=x>&high=1")
    expect(offline.get_by_role("status")).to_contain_text("“<img src=x>” is not one number")
