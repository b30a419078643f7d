"""From people's tables to samples, accounting for every cell.

1. A grid: `files` reads `text` or a `workbook` into a `grid` of `cells`.
2. Tables: `regions` cuts the sheet, `header` finds the names, `build` makes each `table`, and
   `sheets` chooses one. A DataFrame or a mapping joins here, through `frames`.
3. Roles: `summaries` (with `formulas`) and `feet` mark what is not an observation; `layout` finds
   the `arrangement` of values and labels, which is `long`, `wide` or in `spans`.
4. Samples: the `observations` are read as `numbers` and sorted into `samples`, with any `pairing`;
   or `means` reads a table of means. `account` and `hints` write the notes.

`reading` runs the four steps, and every name that they recognise is in `words`.

With one sensible reading a step goes on. With several, a `messages.Doubt` offers each.
"""
