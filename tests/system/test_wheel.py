"""The plain install, in a new environment and away from the checkout."""

import subprocess
import sys

from oracle import ROOT


def test_the_wheel_reproduces_the_paper_and_keeps_the_masters_back(tmp_path):
    def run(*command):
        subprocess.run(command, cwd=tmp_path, check=True)

    run("uv", "build", "--wheel", "-q", "-o", "dist", ROOT)
    run("uv", "venv", "-q", "--python", sys.executable, "env")
    wheel = next(tmp_path.glob("dist/*.whl"))
    run("uv", "pip", "install", "-q", "--python", "env", "-c", ROOT / "requirements.txt", wheel)
    run(tmp_path / "env" / "bin" / "bvalue", "reproduce", "paper")

    paper = tmp_path / "paper"
    for pattern in "figures/*.p??", "notebooks/*.ipynb", "notebooks/classroom/release/*/*.*":
        ours, theirs = (sorted(p.relative_to(r) for p in r.glob(pattern)) for r in (ROOT, paper))
        assert ours == theirs != []
    assert not list(tmp_path.rglob("a1_intervals.py"))
    assert (paper / "figures/ledger.csv").read_bytes() == (ROOT / "figures/ledger.csv").read_bytes()
