"""What the notebooks need: `output` for figures and tables, `ledger`, and `run` with `pairs`."""

#: The environment variable that sends the notebooks' figures somewhere other than ../figures.
FIGURES = "BVALUE_FIGURES"
