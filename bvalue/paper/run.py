"""``bvalue reproduce``: hand out the notebooks, run them, and collect their figures."""

import os
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from bvalue._export import write
from bvalue.paper import FIGURES, pairs

_CHAPTERS = "notebooks/[0-9][0-9]_*.py"
_EXTRAS = (
    "notebooks/ledger_rows.py",
    "notebooks/data/tooth_growth.csv",
    "notebooks/classroom/release/*/*.*",
    "docs/your-own-data.md",
)


def reproduce(folder: Path) -> bool:
    """Run every chapter in folder/notebooks, and report whether all of them succeeded."""
    scripts = _hand_out(folder)
    (folder / "figures").mkdir(exist_ok=True)
    print(f"Running {len(scripts)} notebooks in {folder / 'notebooks'}", flush=True)
    failed = 0
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
    try:
        jobs = {pool.submit(run, script, folder / "figures"): script for script in scripts}
        for done, job in enumerate(as_completed(jobs), 1):
            progress = f"[{done:2}/{len(jobs)}] {jobs[job].stem}"
            try:
                print(f"{progress} ({job.result():.1f} s)", flush=True)
            except ValueError as error:
                failed += 1
                print(f"{progress} FAILED: {error}", file=sys.stderr, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    print(
        f"{failed} failed; their files are unchanged" if failed else f"Wrote {folder / 'figures'}"
    )
    return not failed


def run(script: Path, figures: Path) -> float:
    """Execute one pair and return the seconds taken. Nothing is written unless it succeeds."""
    start = time.perf_counter()
    notebook = pairs.load(script)
    with tempfile.TemporaryDirectory() as temporary:
        staging = Path(temporary, "figures")
        _execute(notebook, script.parent, staging)
        if pairs.content(pairs.load(script)) != pairs.content(notebook):
            raise ValueError("it was edited while it ran; run it again")
        for file in sorted(staging.glob("*")):
            write(figures / file.name, file.read_bytes())
    pairs.save(notebook, script)
    return time.perf_counter() - start


def _hand_out(folder: Path) -> list[Path]:
    """Copy what the folder lacks, never replacing anything, and list its chapters."""
    here = Path(__file__).parent
    source = here / "shipped" if (here / "shipped").is_dir() else here.parents[1]  # or a checkout
    chapters = sorted(source.glob(_CHAPTERS))
    for file in [*chapters, *(file for pattern in _EXTRAS for file in source.glob(pattern))]:
        target = folder / file.relative_to(source)
        if not (target.exists() or target.with_suffix(".ipynb").exists()):
            target.parent.mkdir(parents=True, exist_ok=True)
            write(target, file.read_bytes())
    return [folder / file.relative_to(source) for file in chapters]


def _execute(notebook: NotebookNode, folder: Path, figures: Path) -> None:
    # With no kernel folders to search, "python3" can only be the interpreter that is running.
    specs = KernelSpecManager(kernel_dirs=[])
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs)
    socket = str(figures.with_name("kernel"))
    if os.name == "posix" and len(socket) < 90:  # kernels that start together can race for a port
        manager.transport, manager.ip = "ipc", socket
    started: list[int] = []

    def note(cell_index: int, **_: Any) -> None:
        started.append(cell_index)

    client = NotebookClient(
        notebook,
        km=manager,
        resources={"metadata": {"path": str(folder)}},
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
        on_cell_start=note,
    )
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
    env = os.environ | {FIGURES: str(figures), "MPLBACKEND": "inline"}
    try:
        client.execute(env=env, cleanup_kc=True)
    except (CellExecutionError, DeadKernelError) as error:
        dead = isinstance(error, DeadKernelError)
        cause = "Python crashed" if dead else f"{error.ename}: {error.evalue}"  # type: ignore[union-attr]
        source = notebook.cells[started[-1]].source.splitlines()
        shown = "".join(f"\n    {line}" for line in source[:15])
        raise ValueError(f"cell {started[-1] + 1}: {cause}{shown}") from None
