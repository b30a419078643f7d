"""Sphinx settings for `make site`. The source folder is the repository, with the README first."""

import json
import re
import shutil
from importlib.metadata import version as installed
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx

project = html_title = "bvalue: a paper you can run"
root_doc = "README"
include_patterns = ["README.md", "notebooks/*.ipynb", "docs/*.md", "docs/*.rst", "figures/*.md"]
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline"]

nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_code_prompt_show = "Show the code"
nb_code_prompt_hide = "Hide the code"
myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 3
default_role = "py:obj"
napoleon_use_param = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"

html_theme = "furo"
html_show_copyright = html_copy_source = html_use_index = html_domain_indices = False
html_static_path = html_css_files = ["book.css"]
templates_path = ["templates"]
html_context = {"wheel": f"bvalue-{installed('bvalue')}-py3-none-any.whl"}

CONTENTS = {
    "The paper": ["notebooks/0[0-6]_*"],
    "Exact theory": ["notebooks/0[78]_*"],
    "In practice": ["notebooks/09_*", "notebooks/1[01]_*"],
    "A referee's reading": ["notebooks/1[2-4]_*"],
    "Going further": ["notebooks/1[5-9]_*", "docs/references"],
    "Look it up": [
        "docs/your-own-data",
        "docs/teaching",
        "docs/accuracy-and-speed",
        "docs/coming-from-r",
        "docs/api",
        "figures/README",
        "docs/contributing",
    ],
}


def add_contents(app: Sphinx, name: str, source: list[str]) -> None:
    """Give the README the navigation that would be clutter on GitHub."""
    if name == root_doc:
        for caption, pages in CONTENTS.items():
            lines = [
                "",
                "```{toctree}",
                ":hidden:",
                ":glob:",
                f":caption: {caption}",
                *pages,
                "```",
            ]
            source[0] += "\n".join(lines)


def link_answers(app: Sphinx, name: str, source: list[str]) -> None:
    """Jupyter calls a heading #Answer-1.2, and MyST #answer-12."""
    source[0] = re.sub(r"#Answer-(\d+)\.(\d)", r"#answer-\1\2", source[0])


def add_alt_text(app: Sphinx, name: str, source: list[str]) -> None:
    """Move each figure's alternative text from its output to its cell, where MyST-NB looks."""
    if name.startswith("notebooks/"):
        notebook = json.loads(source[0])
        for cell in notebook["cells"]:
            for output in cell.get("outputs", []):
                if image := output.get("metadata", {}).get("image/png"):
                    cell["metadata"]["mystnb"] = {"image": {"alt": image["alt"]}}
        source[0] = json.dumps(notebook)


def add_files(app: Sphinx, error: Exception | None) -> None:
    """Copy in the front page, and what templates/page.html offers for download."""
    if error is None:
        root, site = Path(app.srcdir), Path(app.outdir)
        shutil.copy(site / "README.html", site / "index.html")
        shutil.copy(root / "build" / "paper.pdf", site)
        for notebook in root.glob("notebooks/*.ipynb"):
            shutil.copy(notebook, site / "notebooks")
        list(WheelBuilder(str(root)).build(directory=str(site), versions=["standard"]))


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_contents)
    app.connect("source-read", add_alt_text)
    app.connect("source-read", link_answers)
    app.connect("build-finished", add_files)
