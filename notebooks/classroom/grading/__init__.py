"""What goes before and after nbgrader.

`masters` become student copies and `handouts`. `grade` then takes a download through four steps:

1. Who handed in what: `intake`, `owners`, `reading`, `sorting` and `submissions`; and with the
   class list, `sheets`, `roster` and `identities`.
2. The marks: `repair` lays the work on a clean copy, `running` runs it, and `autograde` scores it.
3. The `record` keeps what the gradebook does not.
4. `marks`, `feedback` and the `returns` to the course site are written from the two.
"""
