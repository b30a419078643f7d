import math
import os
import re
import shutil
import tempfile

import matplotlib
import pytest
from hypothesis import settings
from oracle import DATA

import bvalue
from bvalue import datasets
from bvalue.paper import FIGURES

settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")
matplotlib.use("agg")


def pytest_configure(config):
    """Send the figures that nbval's kernels write away from the work tree."""
    scratch = tempfile.TemporaryDirectory()
    config.add_cleanup(scratch.cleanup)
    os.environ.update({FIGURES: scratch.name, "MPLBACKEND": "inline"})


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    # A chapter stays with one worker, and its figures are compared after nbval has drawn them.
    items.sort(key=lambda item: item.path.suffix != ".ipynb")
    for item in items:
        if chapter := re.search(r"\b\d\d_[a-z_]+", item.nodeid):
            item.add_marker(pytest.mark.xdist_group(chapter[0]))
        # Docstring examples get the names that the API reference takes as imported.
        if isinstance(item, pytest.DoctestItem) and item.path.suffix == ".py":
            item.dtest.globs.update(bv=bvalue, owen=bvalue.owen, overlap=bvalue.overlap, math=math)


@pytest.fixture(scope="session")
def plants():
    return {name: x.to_numpy() for name, x in datasets.plant_growth().groupby("group")["weight"]}


@pytest.fixture
def read(tmp_path):
    """Run `compare` on a file with this content."""

    def read(content, **options):
        path = tmp_path / "data"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return bvalue.compare(path, **options)

    return read


@pytest.fixture
def version_0_1(tmp_path_factory):
    """What version 0.1 left on disk: see tests/data/README.md."""
    folder = tmp_path_factory.mktemp("version_0_1")
    shutil.unpack_archive(DATA / "version-0.1.zip", folder)
    return folder


@pytest.fixture(params=["0.1", "0.2"])
def released_paper(request, tmp_path_factory):
    """The folder that each release's `bvalue reproduce` hands out."""
    folder = tmp_path_factory.mktemp("release")
    shutil.unpack_archive(DATA / f"version-{request.param}.zip", folder)
    return folder / "paper"
