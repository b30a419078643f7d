"""From people's tables to samples: `files`, then `header`, then `layout`, then `samples`.

Each step takes the one sensible reading and adds to a list of notes, or raises a ValueError that
names the place and the way out. An option is written as ``name=``, which the command line rewords.
"""
