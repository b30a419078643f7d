"""The data that the paper analyses."""

from importlib.resources import files

import pandas as pd

__all__ = ["plant_growth"]


def plant_growth() -> pd.DataFrame:
    """Return the dried weights of 30 plants: ten controls and ten under each of two treatments.

    The columns are ``weight`` and ``group`` ("ctrl", "trt1" or "trt2"). The data are from
    A. J. Dobson, *An Introduction to Statistical Modelling* (Chapman and Hall, 1983), as
    distributed with R under the name ``PlantGrowth``.

    Examples
    --------
    >>> from bvalue import datasets
    >>> datasets.plant_growth().shape
    (30, 2)
    """
    with (files("bvalue") / "data" / "PlantGrowth.csv").open("rb") as file:
        return pd.read_csv(file, usecols=["weight", "group"])
