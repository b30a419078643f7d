"""The chapters' tables."""

import numpy as np
import pandas as pd
import pytest

from bvalue.paper import tables


@pytest.fixture
def shown(monkeypatch):
    def shown(*arguments):
        displayed = []
        monkeypatch.setattr(tables, "display", displayed.append)
        tables.show_table(*arguments)
        return displayed[0]

    return shown


@pytest.mark.parametrize("kind", [dict, pd.DataFrame])
def test_numbers_line_up_on_the_right_and_words_on_the_left(shown, kind):
    columns = kind({"Group": ["a", "long"], "Mean": [-1.5, np.inf], "n": np.array([9, 10])})
    text = repr(shown(columns, "", ".2f", "d"))
    assert text.splitlines() == ["Group   Mean   n", "a      −1.50   9", "long       ∞  10"]


def test_text_stays_text(shown):
    html = shown({"<b>": ["<script>"]})._repr_html_()
    assert "&lt;b&gt;" in html and "&lt;script&gt;" in html


def test_a_table_that_does_not_add_up_is_refused(shown):
    with pytest.raises(ValueError, match="equally long"):
        shown({"a": [1], "b": [1, 2]})
    with pytest.raises(ValueError, match="each of the 3 columns; got 2"):
        shown({"a": [1], "b": [1], "c": [1]}, "d", "d")
