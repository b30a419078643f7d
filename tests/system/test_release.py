"""Users keep their copies of the chapters, so those of version 0.1 must still run."""

from concurrent.futures import ThreadPoolExecutor

from bvalue.paper import run


def test_the_chapters_of_version_0_1_run_unchanged(version_0_1):
    figures = version_0_1 / "paper" / "figures"
    figures.mkdir()
    scripts = sorted(version_0_1.glob("paper/notebooks/[0-9][0-9]_*.py"))
    with ThreadPoolExecutor(2) as pool:
        assert len(list(pool.map(lambda script: run.run(script, figures), scripts))) == 13
    assert (figures / "figure6.png").exists() and (figures / "ledger.csv").exists()
