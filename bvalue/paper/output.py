"""One style for the notebooks' figures and tables, saved so that every run gives the same bytes."""

import io
import os
from pathlib import Path

import matplotlib as mpl
import matplotlib.pyplot as plt
import pandas as pd
from cycler import cycler
from IPython.display import Image, display
from matplotlib.figure import Figure

from bvalue import plots
from bvalue._export import csv_text, latex_text, write
from bvalue.paper import FIGURES

__all__ = ["save_table", "show", "use_style"]


def use_style() -> None:
    """Set the paper's style, whatever the user's own matplotlib settings."""
    plt.close(plt.figure())  # Jupyter's backend changes some settings when it first draws
    plt.style.use("default")
    colours = cycler(color=[plots.BLUE, plots.RED, plots.GREEN, plots.GOLD])
    mpl.rc("axes", prop_cycle=colours + cycler(linestyle=["-", "--", "-.", ":"]))
    mpl.rc("axes", titlesize=10, titlelocation="left", edgecolor="#444444")
    mpl.rc("axes.spines", top=False, right=False)
    mpl.rc("figure", figsize=(7.2, 3.2))
    mpl.rc("figure.constrained_layout", use=True)
    mpl.rc("font", size=9)
    mpl.rc("legend", frameon=False)
    mpl.rc("pdf", fonttype=42)  # journals refuse Type 3 fonts
    pd.set_option("display.max_colwidth", None, "display.max_rows", 500, "display.width", 100)
    pd.set_option("display.max_columns", 30)


def show(figure: Figure, alt: str, *, save: str | None = None) -> None:
    """Display a figure with its alternative text; `save` also writes it as .png and .pdf."""
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=200, metadata={"Software": None})
    if save:
        pdf = io.BytesIO()
        undated = {"CreationDate": None, "Creator": None, "Producer": None}
        figure.set_layout_engine("none")  # keep the layout of the PNG
        figure.savefig(pdf, format="pdf", metadata=undated)
        write(_path(f"{save}.png"), png.getvalue())
        write(_path(f"{save}.pdf"), pdf.getvalue())
    plt.close(figure)
    display(Image(png.getvalue(), width=round(100 * figure.get_figwidth()), alt=alt))


def save_table(table: pd.DataFrame, name: str) -> None:
    """Write a table without its index, as CSV or LaTeX according to the name's ending."""
    text = {".csv": csv_text, ".tex": latex_text}[Path(name).suffix]
    write(_path(name), text([list(table.columns), *table.to_numpy().tolist()]))


def _path(name: str) -> Path:
    folder = Path(os.environ.get(FIGURES, "../figures"))
    folder.mkdir(parents=True, exist_ok=True)
    return folder / name
