"""Figures that a reader can drag, drawn in the browser by the scripts in live/."""

import json
from pathlib import Path

from IPython.display import display

__all__ = ["explore", "markup"]

_SCRIPTS = Path(__file__).with_name("live")
_CLASSES = "bvalue-live tex2jax_ignore mathjax_ignore"
_NOT_RUN = "<p><em>Run this cell in Jupyter to bring the figure to life.</em></p>"


def explore(script: str, given: object = None) -> None:
    """Display a live figure, which carries its own caption and instructions.

    `script` names a file in live/, and `given` holds the numbers that it starts from.
    """
    bundle = {"text/html": markup(script, given, ""), "text/plain": "<a live figure>"}
    display(bundle, metadata={"live": script}, raw=True)


def markup(script: str, given: object, fallback_html: str) -> str:
    """The HTML of a live figure. It shows `fallback_html` until its script has run."""
    shared, own = ((_SCRIPTS / f"{name}.js").read_text("utf-8") for name in ("shared", script))
    data = json.dumps(given).replace("<", r"\u003c")
    return (
        f'<div class="{_CLASSES}" data-figure="{script}">{fallback_html}{_NOT_RUN}</div>'
        f"<script>(() => {{\n{shared}\nconst given = {data};\n{own}}})();</script>"
    )
