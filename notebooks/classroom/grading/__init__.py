"""What goes before and after nbgrader.

`masters` become student copies and `handouts`. To `grade`: `intake` finds who handed in what,
`repair` lays it on a clean copy, `autograde` has nbgrader run and score it, the `record` keeps what
the gradebook does not, and `marks` and `feedback` are written from the two.
"""
