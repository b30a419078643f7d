"""Sphinx settings for `make site`. The source folder is the repository, with the README first."""

import sys
from importlib.metadata import version as installed
from pathlib import Path

sys.path.insert(0, str(Path(__file__).with_name("site")))

project = html_title = "bvalue: a paper you can run"
release = installed("bvalue")
root_doc = "README"
include_patterns = ["README.md", "notebooks/*.ipynb", "docs/*.md", "docs/*.rst", "figures/*.md"]
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx-mathjax-offline",
    "sphinx_copybutton",
    "book_chapters",  # this and the next are ours, in site/
    "book_pages",
]

nb_execution_mode = "off"
nb_render_markdown_format = "myst"
myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 4
default_role = "py:obj"
napoleon_use_param = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"

# The button copies what a reader would type: no prompts, and none of the output.
copybutton_selector = "div:not(.output) > div.highlight pre"
copybutton_exclude = ".linenos, .gp, .go"

html_theme = "furo"
html_theme_options = {
    "light_css_variables": dict.fromkeys(
        ["color-brand-primary", "color-brand-content", "color-brand-visited"], "#006aa6"
    ),
    "dark_css_variables": dict.fromkeys(
        ["color-brand-primary", "color-brand-content", "color-brand-visited"], "#62b8f0"
    ),
}
html_show_copyright = html_copy_source = html_use_index = html_domain_indices = False
html_favicon = "site/static/icon.svg"
html_static_path = ["book.css", "site/static", "../figures/at_a_glance.png"]
html_css_files = ["book.css"]
templates_path = ["templates"]
html_additional_pages = {"index": "front.html", "calculator": "calculator.html"}
html_context = {"wheel": f"bvalue-{release}-py3-none-any.whl"}
