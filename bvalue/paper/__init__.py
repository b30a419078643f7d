"""What the notebooks need, and what runs them.

The chapters use `output` (with the scripts in live/) and `ledger`, and the assignments `checks`.
`run` executes what `handout` has given a folder, in `kernels`, keeping `pairs` in step.
"""

#: The environment variable that sends the notebooks' figures somewhere other than ../figures.
FIGURES = "BVALUE_FIGURES"
