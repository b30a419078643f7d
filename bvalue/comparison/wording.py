"""An analysis in words: its tables as rows of text, and its sentences."""

import math
from dataclasses import dataclass

from bvalue._report import Rows, percent, show, show_interval, show_margins
from bvalue.comparison.analysis import Analysis, Row
from bvalue.procedure import verdict


@dataclass(frozen=True)
class Wording:
    analysis: Analysis

    @property
    def title(self) -> str:
        estimator, options = self.analysis.estimator, self.analysis.estimator.options
        beta = f", beta = {options.beta:g}" if self._has_t else ""
        margin = f", margins {show_interval(*options.bound)}" if options.bound else ""
        return f"{self.quantity}: {estimator.method}{beta}{margin}"

    @property
    def quantity(self) -> str:
        text = self.analysis.estimator.quantity
        return text[0].upper() + text[1:]

    @property
    def levels(self) -> tuple[str, str]:
        outer, inner = (round(1 - k * self.analysis.level, 6) for k in (1, 2))
        return f"{percent(outer)} CI", f"{percent(inner)} CI"

    def name(self, row: Row) -> str:
        sign = "/" if row.scale == "ratio" else "−"
        return self.at_level(f"{row.group} {sign} {row.reference}", row.by)

    def at_level(self, name: str, level: str | None) -> str:
        factor = self.analysis.reading.level_name
        if level is None:
            return name
        return f"{name} ({level})" if factor in ("row", "column") else f"{name} ({factor} {level})"

    def what_was_read(self) -> Rows:
        reading = self.analysis.reading
        table: Rows = [
            ("group", "n", *(("yes", "share") if reading.binary else ("mean", "SD")), "cells")
        ]
        for sample in reading.samples:
            if reading.binary:
                numbers = str(round(sample.mean * sample.n) if sample.n else 0), show(sample.mean)
            else:
                numbers = _to_match(sample.mean, sample.sd), show(sample.sd)
            shown = (text.replace("nan", "–") for text in numbers)
            table.append(
                (self.at_level(sample.name, sample.level), str(sample.n), *shown, sample.cells)
            )
        return table

    def tests(self) -> Rows:
        estimate = "ratio" if self._log else "estimate"
        if self._has_t:
            table: Rows = [("comparison", "n", f"{estimate} (SE{' of log' * self._log})", "t", "p")]
        else:
            table = [("comparison", "n", estimate, "p")]
        table[0] += self.levels
        for row in self.analysis.rows:
            value = _written(row, row.estimate)
            if row.se is None:
                numbers: tuple[str, ...] = (value,)
            else:
                numbers = f"{value} ({_written(row, row.se)})", show(row.t or 0.0)
            intervals = (
                f"[{_written(row, low)}, {_written(row, high)}]"
                for low, high in ((row.ci_low, row.ci_high), (row.tost_low, row.tost_high))
            )
            table.append(
                (self.name(row), self._sizes(row, ", "), *numbers, show(row.pvalue), *intervals)
            )
        return table

    def bounds(self) -> Rows:
        bound, unit = self.analysis.estimator.options.bound, self._unit_in_heading
        table: Rows = [("comparison", f"B{unit}")]
        if self._has_t:
            table[0] += (f"EEB{unit}", "smallest beta", "conclusion")
        if bound:
            table[0] += (f"p, above {show(bound[0])}", f"p, below {show(bound[1])}", "TOST")
        for row in self.analysis.rows:
            cells = [self.name(row), _written(row, row.b_value)]
            if row.eeb is not None and row.min_beta is not None and row.conclusion:
                eeb = _written(row, row.eeb)
                margins = f"{eeb}-fold" if self._log else f"±{eeb}"
                cells += [eeb, show(row.min_beta), verdict(row.conclusion, margins)]
            if bound and row.tost_conclusion:
                cells += [show(row.tost_pvalue_low or 0.0), show(row.tost_pvalue_high or 0.0)]
                cells.append(verdict(row.tost_conclusion, show_margins(*bound)))
            table.append(tuple(cells))
        return table

    def sentence(self, row: Row) -> str:
        estimator, options = self.analysis.estimator, self.analysis.estimator.options
        details = [estimator.method, f"n = {self._sizes(row, ' and ')}"]
        if row.t is not None and row.df is not None:
            details.append(f"t({show(row.df)}) = {row.t:.2f}")
        details.append(_p(row.pvalue))
        interval = f"{self.levels[0]} {_written(row, row.ci_low)} to {_written(row, row.ci_high)}"
        if math.isinf(row.ci_high):
            inner = f"{_written(row, row.tost_low)} to {_written(row, row.tost_high)}"
            interval = f"{self.levels[1]} {inner}"
        level = f"at the {percent(options.alpha)} level"
        if self.analysis.level < options.alpha:
            count = round(options.alpha / self.analysis.level)
            level = (
                f"at the {100 * self.analysis.level:.3g}% level (Bonferroni's share of "
                f"{percent(options.alpha)} among {count} comparisons)"
            )
        unit = {"ratio": "-fold", "sd": " standard deviations"}.get(row.scale, "")
        text = (
            f"The {estimator.quantity}, {self.name(row)}, was {_written(row, row.estimate)} "
            f"({interval}; {', '.join(details)}); {level} the data show equivalence for any "
            f"margin above the B-value, {_written(row, row.b_value)}{unit}"
        )
        if options.bound and row.tost_pvalue is not None:
            text += (
                f", and {'show' if row.equivalent else 'do not show'} it for the margins "
                f"{show_interval(*options.bound)} (TOST, {_p(row.tost_pvalue)})"
            )
        return text + "."

    def _sizes(self, row: Row, link: str) -> str:
        options = self.analysis.estimator.options
        if row.n_reference is None:
            return str(row.n)
        if options.pairs:
            return f"{row.n} {'pairs' if options.period is None else 'subjects'}"
        return f"{row.n}{link}{row.n_reference}"

    @property
    def _has_t(self) -> bool:
        return self.analysis.rows[0].t is not None

    @property
    def _log(self) -> bool:
        return self.analysis.estimator.options.log

    @property
    def _unit_in_heading(self) -> str:
        return {"ratio": " (fold)", "sd": " (SDs)"}.get(self.analysis.estimator.scale, "")


def _written(row: Row, value: float) -> str:
    """A result with the decimals that give its standard error three digits."""
    return _to_match(value, row.se) if row.se and row.scale == "difference" else show(value)


def _to_match(value: float, spread: float) -> str:
    places = max(2 - math.floor(math.log10(spread)), 0) if spread > 0 else 8
    return f"{value:.{places}f}" if places < 8 else show(value)


def _p(value: float) -> str:
    return "p < 0.001" if value < 0.001 else f"p = {value:.3f}"
