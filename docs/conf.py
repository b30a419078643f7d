"""Sphinx settings for `make site`. The source folder is the repository, with the README first."""

import json
import shutil
from pathlib import Path

from sphinx.application import Sphinx

project = html_title = "bvalue: a paper you can run"
root_doc = "README"
include_patterns = ["README.md", "notebooks/*.ipynb", "docs/*.md", "docs/*.rst", "figures/*.md"]
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline"]

nb_execution_mode = "off"
nb_render_markdown_format = "myst"
myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 2
default_role = "py:obj"
napoleon_use_param = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"

html_theme = "furo"
html_show_copyright = html_copy_source = html_use_index = html_domain_indices = False
html_static_path = html_css_files = ["book.css"]

CONTENTS = """
```{toctree}
:hidden:
:glob:
:caption: Chapters
notebooks/*
```
```{toctree}
:hidden:
:caption: Look it up
docs/your-own-data
docs/teaching
docs/accuracy-and-speed
docs/coming-from-r
docs/api
figures/README
docs/contributing
```
"""


def add_contents(app: Sphinx, name: str, source: list[str]) -> None:
    """Give the README the navigation that would be clutter on GitHub."""
    if name == root_doc:
        source[0] += CONTENTS


def add_alt_text(app: Sphinx, name: str, source: list[str]) -> None:
    """Move each figure's alternative text from its output to its cell, where MyST-NB looks."""
    if name.startswith("notebooks/"):
        notebook = json.loads(source[0])
        for cell in notebook["cells"]:
            for output in cell.get("outputs", []):
                if image := output.get("metadata", {}).get("image/png"):
                    cell["metadata"]["mystnb"] = {"image": {"alt": image["alt"]}}
        source[0] = json.dumps(notebook)


def add_index(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        shutil.copy(Path(app.outdir, "README.html"), Path(app.outdir, "index.html"))


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_contents)
    app.connect("source-read", add_alt_text)
    app.connect("build-finished", add_index)
