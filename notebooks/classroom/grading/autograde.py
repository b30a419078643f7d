"""nbgrader's own steps, run in this process: restore the hidden checks, execute, and score."""

import re
import tempfile
from collections.abc import Mapping
from pathlib import Path

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbgrader.preprocessors import Execute, LimitOutput, OverwriteCells, SaveAutoGrades
from nbgrader.utils import is_grade

from bvalue.paper.kernels import Kernels
from grading.classroom import Classroom, Who
from grading.masters import grade_id


def restore_checks(room: Classroom, who: Who, notebook: NotebookNode) -> None:
    OverwriteCells(config=room.config).preprocess(notebook, room.resources(who))


def execute(
    room: Classroom, notebook: NotebookNode, files: Mapping[str, bytes], kernels: Kernels
) -> None:
    """Run a notebook in a folder of its own. It touches no gradebook, so threads may share out."""
    executor = Execute(config=room.config, record_timing=False, coalesce_streams=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        with kernels.start(Path(folder), {"NBGRADER_EXECUTION": "autograde"}) as kernel:
            try:
                executor.preprocess(notebook, {}, km=kernel)
            except DeadKernelError:
                raise ValueError("Python crashed or was told to exit") from None
            except (CellTimeoutError, TimeoutError):
                raise ValueError("timed out, and could not be interrupted") from None
            finally:
                if executor.kc is not None:
                    executor.kc.stop_channels()
    for cell in filter(is_grade, notebook.cells):
        _let_only_errors_fail(cell)
    LimitOutput(config=room.config).preprocess(notebook, {})


def _let_only_errors_fail(check: NotebookNode) -> None:
    """nbgrader takes a warning for a failure, and a displayed number for partial credit."""
    if check.cell_type == "code":
        check.outputs = [out for out in check.outputs if out.output_type != "execute_result"]
        for output in check.outputs:
            if output.output_type == "stream":
                output.name = "stdout"


def timed_out(cell: NotebookNode) -> bool:
    return any(output.get("ename") == "CellTimeoutError" for output in cell.get("outputs", []))


def score(room: Classroom, who: Who, notebook: NotebookNode) -> None:
    SaveAutoGrades(config=room.config).preprocess(notebook, room.resources(who))


def missing_name(notebook: NotebookNode, check: str) -> str:
    """Why a check may have failed only for the cells' order, or for a package not installed."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    errors = [(cell, out) for cell in cells for out in cell.outputs if out.output_type == "error"]
    own = next((out for cell, out in errors if grade_id(cell) == check), None)
    if own and own.ename in ("ModuleNotFoundError", "FileNotFoundError"):
        return str(own.evalue)
    if own and own.ename == "NameError" and (name := re.match(r"name '(\w+)'", own.evalue)):
        binds = re.compile(rf"^(def {name[1]}\b|{name[1]}\s*=|(import|from) .*\b{name[1]}\b)", re.M)
        broken = [cell for cell, out in errors if out.ename in ("SyntaxError", "IndentationError")]
        if any(binds.search(cell.source) and cell not in broken for cell in cells):
            return f"{name[1]} is in the notebook, but was not defined when the check ran"
    return ""
