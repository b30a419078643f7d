"""Make up the subjects of bvalue/data/crossover_*.tsv: `python tests/made_up_crossovers.py`.

Schütz, Labes and Fuglsang (AAPS Journal 16(6), 2014) publish reference trials. This script takes
the sizes and the results of three, and invents subjects whose crossover analysis gives the same
results. Everything else, the effect of the period included, is made up.
"""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats

#: The subjects in the sequences TR and RT; then T/R and its 90% interval, in percent.
TRIALS = {
    "A": ((9, 9), (95.09, 90.76, 99.62)),
    "C": ((4, 9), (58.56, 39.41, 87.03)),
    "E": ((9, 9), (91.83, 55.71, 151.37)),
}
TYPICAL_VALUE, SD_BETWEEN_SUBJECTS, PERIOD_EFFECT = 100, 0.3, 0.1


def centre_and_reach(published: tuple[float, float, float]) -> tuple[float, float]:
    """An interval on the log scale, centre ± reach, that rounds to all three published numbers."""
    ratio, low, high = np.log(np.add.outer(published, [-0.005, 0.005]) / 100)

    def in_both(first: np.ndarray, second: np.ndarray) -> float:
        return (max(first.min(), second.min()) + min(first.max(), second.max())) / 2

    centre = in_both(ratio, (low + high) / 2)
    return centre, in_both(centre - low, high - centre)


def subjects(name: str) -> pd.DataFrame:
    """Two rows for each subject, one for each period."""
    (n_tr, n_rt), published = TRIALS[name]
    rng = np.random.default_rng(ord(name))
    centre, reach = centre_and_reach(published)

    # Each subject's log(T/R) has noise that averages zero in each sequence, scaled to the reach.
    df = n_tr + n_rt - 2
    noise = np.concatenate([z - z.mean() for z in (rng.normal(size=n_tr), rng.normal(size=n_rt))])
    se = np.sqrt(np.sum(noise**2) / df * (1 / n_tr + 1 / n_rt)) / 2
    log_ratios = centre + noise * reach / (stats.t.ppf(0.95, df) * se)
    levels = rng.normal(np.log(TYPICAL_VALUE), SD_BETWEEN_SUBJECTS, n_tr + n_rt)

    rows = []
    for i, sequence in enumerate(["TR"] * n_tr + ["RT"] * n_rt):
        for period, treatment in enumerate(sequence, 1):
            effect = log_ratios[i] / 2 if treatment == "T" else -log_ratios[i] / 2
            value = np.exp(levels[i] + effect + PERIOD_EFFECT * (period - 1))
            rows.append((i + 1, sequence, period, treatment, round(value, 3)))
    table = pd.DataFrame(rows, columns=["Subj", "Seq", "Per", "Trt", "Var"])
    if name != "A":  # a column that the analysis must ignore
        table.insert(0, "ObsNumber", table.index + 1)
    return table


if __name__ == "__main__":
    for name in TRIALS:
        path = Path(__file__).parents[1] / "bvalue" / "data" / f"crossover_{name}.tsv"
        subjects(name).to_csv(path, sep="\t", index=False, lineterminator="\n")
