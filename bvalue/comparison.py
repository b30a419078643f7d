"""Every group against a reference, from data to a table, a plot and a sentence."""

import math
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from bvalue import _checks as check
from bvalue import estimate
from bvalue._checks import Array
from bvalue._export import csv_text, latex_text
from bvalue._report import Report, Rows, percent, show, show_interval
from bvalue.procedure import cautions, tost, two_stage
from bvalue.tables.columns import key
from bvalue.tables.samples import Reader

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False)
class Comparison(Report):
    """The result of `compare`."""

    #: The test of the first stage, in words.
    method: str
    alpha: float
    beta: float
    #: The margins of the TOST as (low, high), if any; ratios on the log scale.
    bound: tuple[float, float] | None
    log: bool
    #: What was dropped, merged or assumed, and what to beware of.
    notes: tuple[str, ...]
    _records: tuple[dict[str, Any], ...]

    def to_frame(self) -> pd.DataFrame:
        """Return one row for each comparison, unrounded."""
        return pd.DataFrame(self._records)

    def to_csv(self) -> str:
        """Return `to_frame` as CSV in which no group's name can run as a spreadsheet formula."""
        return csv_text([list(self._records[0]), *(list(r.values()) for r in self._records)])

    def to_latex(self) -> str:
        """Return the two printed tables as LaTeX."""
        return "\n".join(map(latex_text, self._tables()))

    def sentence(self) -> str:
        """Return a sentence for a results section, one line for each comparison."""
        return "\n".join(self._sentence(record) for record in self._records)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw both intervals of each comparison against ±EEB and any margin."""
        from matplotlib import pyplot, ticker

        from bvalue import plots

        if ax is None:
            height = min(1.4 + 0.6 * len(self._records), 40)
            ax = pyplot.figure(figsize=(7, height), layout="constrained").add_subplot()
        outer, inner = self._levels
        for y, r in enumerate(self._records):
            plots.interval(ax, y - 0.1, r["estimate"], _ends(r, "ci"), width=1, label=outer)
            plots.interval(ax, y - 0.1, r["estimate"], _ends(r, "tost"), label=inner)
            ends = (1 / r["eeb"] if self.log else -r["eeb"]), r["eeb"]
            plots.bracket(ax, y + 0.17, ends, label=f"±EEB at β = {self.beta:g}")
        ax.axvline(1 if self.log else 0, color=plots.GREY, linewidth=0.8, zorder=0)
        for end in self.bound or ():
            if np.isfinite(end) and not (self.log and end == 0):
                ax.axvline(end, color=plots.BLUE, linestyle="--", linewidth=1.1, label="margin")
        plots.name_rows(ax, [self._name(record) for record in self._records])
        ax.set_xlabel(self._quantity.capitalize())
        if self.log:
            ax.set_xscale("log")
            low, high = ax.get_xlim()
            if high < 10 * low:
                ax.xaxis.set_major_locator(ticker.MaxNLocator(8, steps=[1, 2, 5, 10]))
            ax.xaxis.set_major_formatter("{x:g}")
            ax.xaxis.set_minor_locator(ticker.NullLocator())
        handles, labels = ax.get_legend_handles_labels()
        entries = dict(zip(labels, handles, strict=True))
        place: dict[str, Any] = {"loc": "lower center", "bbox_to_anchor": (0.5, 1)}
        ax.legend(entries.values(), entries, ncols=4, frameon=False, **place)
        return ax

    @property
    def _title(self) -> str:  # type: ignore[override]
        margin = f", margins {show_interval(*self.bound)}" if self.bound else ""
        return f"{self._quantity.capitalize()}: {self.method}, beta = {self.beta:g}{margin}"

    @property
    def _quantity(self) -> str:
        return "ratio of geometric means" if self.log else "difference in means"

    @property
    def _levels(self) -> tuple[str, str]:
        return f"{percent(1 - self.alpha)} CI", f"{percent(1 - 2 * self.alpha)} CI"

    def _name(self, record: dict[str, Any]) -> str:
        return f"{record['group']} {'/' if self.log else '−'} {record['reference']}"

    def _tables(self) -> list[Rows]:
        fold = " (fold)" if self.log else ""
        head = "ratio (SE of log)" if self.log else "estimate (SE)"
        first: Rows = [("comparison", "n", head, "t", "p", *self._levels)]
        second: Rows = [("comparison", f"B{fold}", f"EEB{fold}", "smallest beta", "conclusion")]
        if self.bound:
            second[0] += ("TOST p", "within margins")
        for r in self._records:
            text = _written(r)
            cells = f"{r['n']}, {r['n_reference']}", "{estimate} ({se})".format(**text)
            intervals = ("[{}, {}]".format(*_ends(text, kind)) for kind in ("ci", "tost"))
            first.append((self._name(r), *cells, text["t"], text["pvalue"], *intervals))
            names = "b_value", "eeb", "min_beta", "conclusion"
            second.append((self._name(r), *(text[name] for name in names)))
            if self.bound:
                second[-1] += (text["tost_pvalue"], "yes" if r["equivalent"] else "not shown")
        return [first, second]

    def _remarks(self) -> Iterator[str]:
        yield from self.notes
        rejected = [r["pvalue"] < self.alpha for r in self._records]
        yield from cautions(rejected, [r["conclusion"] for r in self._records])

    def _sentence(self, r: dict[str, Any]) -> str:
        def p(value: float) -> str:
            return "p < 0.001" if value < 0.001 else f"p = {value:.3f}"

        written = _written(r)
        low, high = _ends(written, "ci")
        text = (
            f"The {self._quantity}, {self._name(r)}, was {written['estimate']} "
            f"({self._levels[0]} {low} to {high}; {self.method}, n = {r['n']} and "
            f"{r['n_reference']}, t({show(r['df'])}) = {r['t']:.2f}, {p(r['pvalue'])}); at the "
            f"{percent(self.alpha)} level the data show equivalence for any margin above the "
            f"B-value, {written['b_value']}{'-fold' if self.log else ''}"
        )
        if self.bound:
            text += (
                f", and {'show' if r['equivalent'] else 'do not show'} it for the margins "
                f"{show_interval(*self.bound)} (TOST, {p(r['tost_pvalue'])})"
            )
        return text + "."


def compare(
    data: pd.DataFrame | Mapping[Any, ArrayLike] | str | os.PathLike[str],
    *,
    value: str | Sequence[str] | None = None,
    group: str | None = None,
    reference: object = None,
    equal_var: bool = True,
    paired: bool = False,
    subject: str | None = None,
    bound: float | tuple[float, float] | None = None,
    log: bool = False,
    alpha: float = 0.05,
    beta: float = 0.8,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Compare each group with a reference: the paper's Table 2, with the two-stage test.

    Parameters
    ----------
    data : DataFrame, mapping or path
        A long table (a group column and a value column), a wide one (a column for each group),
        or a mapping of group names to samples. A file may be delimited text or .xlsx.
    value, group : str, optional
        The columns of a long table, where there is a choice. For a wide table, `value` may
        list the columns to compare.
    reference : optional
        The group to compare with; by default the first in the data.
    equal_var : bool
        Pool the two groups' variances. False gives Welch's test.
    paired : bool
        Pair the values of a wide table or a mapping, row by row.
    subject : str, optional
        Pair the values of a long table by this column.
    bound : float or (low, high), optional
        Margins chosen beforehand, to add a TOST. With `log` they are ratios: 1.25 means
        (0.8, 1.25), and a low end of 0 means none.
    log : bool
        Analyse logarithms. Estimates and intervals come back as ratios, and B and the EEB as
        fold changes; the standard error stays on the log scale.
    alpha, beta : float
        As for `two_stage`.
    sheet, decimal, encoding : str, optional
        A workbook's sheet, the decimal mark, and a text file's encoding, where there is doubt.

    Examples
    --------
    >>> result = bv.compare({"old": [5.1, 4.8, 5.6, 5.0], "new": [5.2, 4.7, 5.4, 5.3]})
    >>> result.to_frame()[["group", "reference", "b_value", "conclusion"]].round(3)
      group reference  b_value   conclusion
    0   new       old    0.473  equivalence
    """
    check.choice("decimal", decimal, (None, ".", ","))
    alpha, beta = float(check.error_rate("alpha", alpha)), float(check.proportion("beta", beta))
    margins, paired = _margins(bound, log), paired or subject is not None
    if paired and not equal_var:
        raise ValueError("Welch's test is for independent groups; ask for it or for pairing")
    reader = Reader(value, group, reference, subject, paired, log, sheet, decimal, encoding)
    samples, notes = reader.read(data), reader.notes
    base = _reference(list(samples), reference)
    if missing := {name: n for name, x in samples.items() if (n := int(np.isnan(x).sum()))}:
        total, counts = sum(missing.values()), (f"{n} in {name!r}" for name, n in missing.items())
        pairs = ", each with its partner" if paired else ""
        notes.append(
            f"Dropped {total} missing value{'s' * (total > 1)}{pairs}: {', '.join(counts)}."
        )
    back, forth = (np.exp, np.log) if log else (np.asarray, np.asarray)
    samples, records = {name: forth(x) for name, x in samples.items()}, []
    for name in (name for name in samples if name != base):
        x, y = _complete(samples[name], samples[base], paired)
        e = _estimate(x, y, f"{name!r} and {base!r}", paired, equal_var, notes)
        result = two_stage(e, beta=beta, alpha=alpha)
        record = {"group": name, "reference": base, "n": len(x), "n_reference": len(y)}
        record |= {"estimate": float(back(e.value)), "se": e.se, "df": e.df}
        record |= {"t": e.statistic, "pvalue": e.pvalue}
        for kind, level in ("ci", 1 - alpha), ("tost", 1 - 2 * alpha):
            record[f"{kind}_low"], record[f"{kind}_high"] = back(
                np.array(e.interval(level))
            ).tolist()
        record |= {"b_value": float(back(result.b_value)), "eeb": float(back(result.eeb))}
        record |= {"min_beta": result.min_beta, "conclusion": result.conclusion}
        if margins:
            with np.errstate(divide="ignore"):  # a ratio of 0 is no bound
                test = tost(e, tuple(forth(margins)), alpha=alpha)
            record |= {"tost_pvalue": test.pvalue, "equivalent": test.equivalent}
        records.append(record | {"scale": "ratio" if log else "difference"})
    if len(records) > 1:
        notes.append(f"The p-values are not adjusted for making {len(records)} comparisons.")
    method = "paired t-test" if paired else "pooled t-test" if equal_var else "Welch's t-test"
    return Comparison(method, alpha, beta, margins, log, tuple(notes), tuple(records))


def _written(record: dict[str, Any]) -> dict[str, str]:
    """A record as text, with the decimals that give its standard error three digits."""
    text = {name: show(value) for name, value in record.items()}
    places = max(2 - math.floor(math.log10(record["se"])), 0)
    if places < 8 and record["scale"] == "difference":
        alike = "estimate", "se", "ci_low", "ci_high", "tost_low", "tost_high", "b_value", "eeb"
        text |= {name: f"{record[name]:.{places}f}" for name in alike}
    return text


def _ends(record: dict[str, Any], kind: str) -> tuple[Any, Any]:
    return record[f"{kind}_low"], record[f"{kind}_high"]


def _margins(bound: float | tuple[float, float] | None, log: bool) -> tuple[float, float] | None:
    if bound is None:
        return None
    low, high = check.bounds(bound)
    if low.ndim or high.ndim:
        raise ValueError(f"bound must be one number or a tuple (low, high); got {bound!r}")
    if log and np.ndim(bound) == 0:
        check.require("on the log scale, bound", high, high > 1, "a fold change above 1, like 1.25")
        low = 1 / high
    if log:
        check.require("on the log scale, the low bound", low, low >= 0, "a ratio, like 0.8")
    return float(low), float(high)


def _reference(names: list[str], reference: object) -> str:
    found = [name for name in names if reference is None or key(name) == key(reference)]
    if not found:
        raise ValueError(f"no group is named {reference!r}; give one of {names[:20]} as reference=")
    return found[0]


def _complete(x: Array, y: Array, paired: bool) -> tuple[Array, Array]:
    if paired:
        both = ~np.isnan(x + y)
        return x[both], y[both]
    return x[~np.isnan(x)], y[~np.isnan(y)]


def _estimate(
    x: Array, y: Array, names: str, paired: bool, equal_var: bool, notes: list[str]
) -> estimate.Estimate:
    if min(len(x), len(y)) < 2:
        raise ValueError(f"{names} have {len(x)} and {len(y)} usable values; each needs at least 2")
    try:
        e = estimate.paired(x, y) if paired else estimate.two_sample(x, y, equal_var=equal_var)
    except ValueError as error:
        raise ValueError(f"comparing {names} (x and y): {error}") from None
    if equal_var and not paired:
        small, large = sorted(spreads := [float(z.std(ddof=1)) for z in (x, y)])
        welch = estimate.from_stats(0, spreads[0], len(x), 0, spreads[1], len(y), equal_var=False)
        if large > 2 * small or (large > 1.25 * small and np.abs(e.se / welch.se - 1) > 0.1):
            notes.append(
                f"The standard deviations of {names} differ ({show(spreads[0])} and "
                f"{show(spreads[1])}): prefer Welch's test, with equal_var=False."
            )
    return e
