"""What is committed is what the notebooks produce."""

import base64
import io
import re

import jupytext
import matplotlib.pyplot as plt
import nbformat
import pandas as pd
import pytest
import yaml
from oracle import ROOT

from bvalue.cli import main
from bvalue.paper import pairs
from bvalue.paper.ledger import Ledger

CHAPTERS = sorted({path.stem for path in ROOT.glob("notebooks/[0-9][0-9]_*")})
FIGURES = sorted(path.name for path in ROOT.glob("figures/*.*") if path.suffix != ".md")


def notebook(name, root=ROOT):
    return nbformat.read(root / "notebooks" / f"{name}.ipynb", 4)


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper")
    assert main(["reproduce", str(folder)]) == 0
    return folder


def assert_alike(first, second):
    """Allow for another machine's antialiasing, but not for one changed character or colour."""
    a, b = (plt.imread(io.BytesIO(png)) for png in (first, second))
    assert a.shape == b.shape
    difference = abs(a - b).max(axis=-1)
    assert (difference > 0.25).sum() <= 20 and difference.mean() < 2e-4


@pytest.mark.parametrize("name", CHAPTERS)
class TestChapter:
    def test_the_pair_is_in_sync(self, name):
        script = jupytext.read(ROOT / "notebooks" / f"{name}.py")
        assert pairs.content(script) == pairs.content(notebook(name)), "run make paper"

    def test_every_cell_was_executed_in_order_and_quietly(self, name):
        cells = [cell for cell in notebook(name).cells if cell.cell_type == "code"]
        run = [cell for cell in cells if "skip-execution" not in cell.metadata.get("tags", [])]
        assert [cell.execution_count for cell in run] == list(range(1, len(run) + 1))
        assert all(out.get("name") != "stderr" for cell in run for out in cell.outputs)

    def test_the_pictures_are_current(self, name, fresh):
        def pictures(root):
            outputs = [
                out for cell in notebook(name, root).cells for out in cell.get("outputs", [])
            ]
            drawn = [out.data["image/png"] for out in outputs if "image/png" in out.get("data", {})]
            return map(base64.b64decode, drawn)

        for committed, regenerated in zip(pictures(ROOT), pictures(fresh), strict=True):
            assert_alike(committed, regenerated)


def test_the_figures_folder_holds_what_the_notebooks_write(fresh):
    assert sorted(path.name for path in (fresh / "figures").iterdir()) == FIGURES
    index = (ROOT / "figures" / "README.md").read_text(encoding="utf-8")
    assert [name for name in FIGURES if name.split(".")[0] not in index] == []


@pytest.mark.parametrize("name", FIGURES)
def test_figures_and_tables_are_current(name, fresh):
    committed, regenerated = ((root / "figures" / name).read_bytes() for root in (ROOT, fresh))
    if name.endswith(".png"):
        assert_alike(committed, regenerated)
    elif name.endswith(".pdf"):  # drawn with its PNG; coordinates vary in their last digits
        assert len(committed) == pytest.approx(len(regenerated), rel=0.02)
    else:
        assert committed == regenerated


DIFFERS = {"0.262", "0.092", "17.157261356%", "0.07119", "0.14238", "0.1657760", "45.60%"}
DIFFERS |= {"0.005746", "0.2021653", "2.583537", "1.30000"}
CONSISTENT = {"0.934", "-0.311", "0.815", "0.685", "1.367", "1.248", "0.5", "0.99", "26.32%"}
CONSISTENT |= {"0.54742763380700947685", "3.330669e-16", "0.093075", "0.901323"}


def test_no_row_of_the_ledger_changes_status(fresh):
    ledger = pd.read_csv(fresh / "figures" / "ledger.csv", dtype=str)
    for status, printed in {"differs": DIFFERS, "consistent": CONSISTENT}.items():
        assert sorted(ledger.printed[ledger.status == status]) == sorted(printed)
    n = ledger.status.value_counts()
    line = f"{n.sum()} published numbers: {n.agrees} agree, {n.consistent} are consistent"
    assert f"{line}, and {n.differs} differ" in (ROOT / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "printed, computed, allowed, status",
    [
        ("0.250", 0.2504, None, "agrees"),
        ("25.0%", 0.2496, None, "agrees"),
        ("0.250", 0.2506, None, "differs"),
        ("0.250", 0.2506, (0.2504, 0.2508), "consistent"),
        ("0.250", 0.26, (0.251, 0.27), "differs"),
    ],
)
def test_a_status_follows_from_the_numbers(printed, computed, allowed, status):
    ledger = Ledger("source")
    ledger.add("place", "quantity", printed, computed, allowed=allowed)
    assert ledger.rows[0]["status"] == status


def test_conda_users_get_the_pinned_packages():
    pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"][-1]["pip"]
    pinned = set(re.findall(r"^([\w.-]+)==", (ROOT / "requirements.txt").read_text(), re.M))
    named = {line for line in pip if not line.startswith("-")}
    assert "-c requirements.txt" in pip
    assert {"jupyterlab", "matplotlib", "scipy", "numpy", "jupytext", "nbval"} <= named <= pinned
