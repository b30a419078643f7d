"""`bvalue reproduce` never loses an edit, and a failure leaves everything as it was."""

import os
import sys

import nbformat
import pytest

from bvalue.cli import main
from bvalue.paper import pairs, run

SCRIPT = """\
# %%
import os, pathlib, sys
folder = pathlib.Path(os.environ["BVALUE_FIGURES"])
folder.mkdir()

# %%
(folder / "out.txt").write_text("original")
print(sys.executable)
"""


@pytest.fixture
def script(tmp_path):
    """A small pair that has been run once, in the place of the first chapter."""
    path = tmp_path / "notebooks" / "00_start_here.py"
    path.parent.mkdir()
    (tmp_path / "figures").mkdir()
    path.write_text(SCRIPT)
    run.run(path, tmp_path / "figures")
    return path


@pytest.fixture
def reproduce(tmp_path, monkeypatch):
    monkeypatch.setattr(run, "_CHAPTERS", "notebooks/00_*.py")
    return lambda: main(["reproduce", str(tmp_path)])


def edit(path, old, new):
    path.write_text(path.read_text().replace(old, new))
    os.utime(path, (0, 0))  # the edited file need not be the newer one


def snapshot(folder):
    files = [*folder.glob("notebooks/*00_*"), *folder.glob("figures/*")]
    return {path: path.read_bytes() for path in files}


def test_a_second_run_changes_no_byte(script, reproduce, tmp_path):
    before = snapshot(tmp_path)
    assert reproduce() == 0
    assert snapshot(tmp_path) == before
    output = nbformat.read(script.with_suffix(".ipynb"), 4).cells[-1].outputs[0].text
    assert output.strip() == sys.executable


@pytest.mark.parametrize("alone", [False, True])
@pytest.mark.parametrize("suffix", [".py", ".ipynb"])
def test_an_edit_to_either_file_is_kept(script, reproduce, tmp_path, suffix, alone):
    edit(script.with_suffix(suffix), "original", "edited")
    if alone:
        script.with_suffix(".ipynb" if suffix == ".py" else ".py").unlink()
    assert reproduce() == 0
    for path in script, script.with_suffix(".ipynb"), tmp_path / "figures" / "out.txt":
        assert "edited" in path.read_text()


def test_a_pasted_image_outlives_an_edit_to_the_script(script, reproduce):
    twin, image = script.with_suffix(".ipynb"), {"a.png": {"image/png": "AAAA"}}
    notebook = nbformat.read(twin, 4)
    notebook.cells.append(nbformat.v4.new_markdown_cell("![](attachment:a.png)", attachments=image))
    nbformat.write(notebook, twin)
    assert reproduce() == 0
    edit(script, "original", "edited")
    assert reproduce() == 0
    assert nbformat.read(twin, 4).cells[-1].attachments == image


def test_edits_to_both_files_are_both_kept(script, reproduce, tmp_path, capsys):
    edit(script, "original", "one")
    edit(script.with_suffix(".ipynb"), "original", "two")
    before = snapshot(tmp_path)
    assert reproduce() == 1
    assert snapshot(tmp_path) == before
    assert "both have been edited" in capsys.readouterr().err


@pytest.mark.parametrize(
    "code, cause", [("1 / 0", "ZeroDivisionError"), ("os._exit(1)", "Python crashed")]
)
def test_a_failing_cell_is_named_and_writes_nothing(
    script, reproduce, tmp_path, capsys, code, cause
):
    edit(script, '"original")', f'"half")\n{code}')
    before = snapshot(tmp_path)
    assert reproduce() == 1
    assert snapshot(tmp_path) == before
    assert f"00_start_here FAILED: cell 2: {cause}" in capsys.readouterr().err


def test_a_damaged_file_is_reported(script):
    script.with_suffix(".ipynb").write_text("<<<<<<< HEAD")
    with pytest.raises(ValueError, match=r"00_start_here\.ipynb cannot be read"):
        pairs.load(script)
