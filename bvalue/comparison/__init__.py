"""Every group against a reference, from data to a table, a plot and a sentence.

`options` are checked, the data are read, `analysis` makes the comparisons, and `report` and `plot`
show them. `offers` tries out whatever a note or an error is about to suggest.
"""

from bvalue.comparison.entry import compare
from bvalue.comparison.report import Comparison

__all__ = ["Comparison", "compare"]
