# ---
# jupyter:
#   jupytext:
#     formats: ipynb,py:percent
#     notebook_metadata_filter: -jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 11. Your own data
#
# So far the data have arrived ready to use. Yours are probably in a spreadsheet, or in someone
# else's paper, where all that you have is a line of results. This chapter shows how to get from
# each of those to a B-value, and to a sentence that you could publish. If a published result is
# what you have, you can go straight to “A result from someone else's paper”.

# %%
import numpy as np

import bvalue as bv
from bvalue import datasets

# %% [markdown]
# ## A tidy table
#
# The function `bv.compare` reads a CSV file or an Excel workbook, and compares each group in it
# with the first. Its job is easiest when the table is *tidy*, which means that it has one row of
# headings and nothing but data below. There can be a column for each group, or one column that
# names the group and another that holds the measurement.
#
# The file of our plants is of the second kind. The function `datasets.path` finds the example files
# that come with the book. For a file of your own, you would just give its name. If your controls do
# not come first in it, name them, as in `reference="ctrl"`. A notebook shows the report when a cell
# ends with its name, and in a script you would write `print(plants)`.

# %%
plants = bv.compare(datasets.path("PlantGrowth.csv"))
plants

# %% [markdown]
# The report has three parts, followed by some notes. **Always check the first part.** It gives each
# group's size, mean and standard deviation, and the cells that they came from. If those are not
# your data, nothing below them matters.
#
# The second part is the t-test, and the third begins with the B-value. **The estimate, its interval
# and $B$ are the numbers to report,** and [chapter 6](06_plant_growth.ipynb) shows how to write
# them up.
#
# The rest of the third part belongs to the two-stage procedure of [chapter 4](04_two_stage.ipynb).
# Its first stage is the t-test, and its second is an equivalence test that takes the EEB as its
# margin. (It uses a version of the EEB that allows for the outcome of the t-test, so the number is
# not quite the one in chapter 0.) If you have come straight from chapter 1, you can pass over those
# columns, and the last two notes. Above all, do not take the column headed "conclusion" for the
# answer to your question. Nobody chose its margin, so it cannot say whether a difference matters.
#
# One of the notes points out that we have made two comparisons. Each B-value is sound by itself,
# but if you mean to pick out the best of several, add `simultaneous=True`.
# [Chapter 15](15_beyond_means.ipynb) explains why.
#
# ## Pointing at the cells
#
# Many real sheets are not tidy, because they were laid out for people to read. Here is a made-up
# one from an experiment on mice. When `compare` cannot tell what we want, it stops and shows us the
# corner of the sheet. (The `try` and `except` lines catch that stop and print its message, so that
# the chapter can go on.)

# %%
sheet = datasets.path("messy.csv")
try:
    bv.compare(sheet)
except ValueError as stop:
    print(stop)

# %% [markdown]
# The sheet holds two tables, one of body mass and one of glucose. In the first, each group is a
# row, and someone has typed a mean and its standard error at the end of it. A person can see at a
# glance where the groups are, so the simplest thing is to say so. We give each group's name and its
# cells, written as a spreadsheet would write them. The range `B3:F3` means row 3, from column B to
# column F.

# %%
cells = {"Control": "B3:F3", "Treated": "B4:F4"}

first_try = bv.compare(sheet, cells=cells)
for note in first_try.notes:
    print(note)

# %% [markdown]
# When we point like this, exactly those cells are read. That puts the responsibility on us: if our
# ranges had run on into columns G and H, the mean and its standard error would have been counted as
# two more mice. So always read the notes. No mouse weighs −999 g, and that number must be
# someone's code for a mouse that was not weighed. The package will not throw a number away unless
# we tell it to, so we tell it. The method `show_sheet` then lets us see what was read.

# %%
mass = bv.compare(sheet, cells=cells, missing=[-999])
mass.show_sheet()

# %% [markdown]
# Those are the cells that we meant. The same result can draw a picture, with
# `mass.plot(observations=True)`, and that is Figure 11.1.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw Figure 11.1.
from bvalue.paper.interactive import explore
from bvalue.paper.output import show, use_style
from bvalue.paper.quoted import quoted_numbers

use_style()
ax = mass.plot(observations=True)
ax.figure.set_size_inches(7.2, 2.2)
show(ax.figure, "The observations, beside the intervals for their difference.", save="own_data")

# %% [markdown]
# **Figure 11.1.** The body masses of the mice, and the confidence intervals for the difference
# between the groups. The B-value is set by the end of the thick 90% interval that is farther from
# zero, and the blue bracket marks the EEB.
#
# The result can also write the sentence for our report.

# %%
print(mass.sentence())

# %% [markdown]
# The package does not know that these are grams, so remember to add the units. The last clause is
# the formal way to state a B-value, and it does not claim that the groups are alike. In plainer
# words, we have 95% confidence that the means differ by less than 1.43 g.
#
# If you have a margin in mind, the sentence can also say whether the data show equivalence within
# it. The package calls a margin a `bound`, so for a margin of 2 g you would add `bound=2`.
#
# ## When the layout is a guess
#
# If a sheet is not tidy and we do not point at each group, `compare` may still be able to make
# sense of it. It then has to guess, and it says so before anything else. Here we give it only the
# outline of the glucose table, and leave it to find the groups.

# %%
glucose = bv.compare(sheet, cells="A6:F8")
glucose

# %% [markdown]
# This time the guess is right: there are three mice in each group. But the same six numbers could
# have been three measurements on each of two mice, and nothing in the sheet would say so. Treat a
# guess as a question that you have been asked. Check the marked cells, and if they are wrong, point
# at the right ones. In a program, `glucose.guessed` tells you whether a result was a guess.
#
# ## Telling it how the study was run
#
# Reading the right cells is half of the job. The analysis must also match the design of the study,
# and only you know what that was. Table 11.1 lists the usual cases. Most of the options name a
# column of your table. If you point at your groups, `paired=True` matches their cells in order, the
# first with the first and so on.
#
# | If | Then add |
# |---|---|
# | each subject had both treatments | `subject=`, the column that names the subjects |
# | they had them one after the other, in either order | `period=` as well, the column that says which came first |
# | each subject was measured several times | `average=`, the column that names the subjects |
# | the comparison was repeated, say at several doses | `by=`, the column that gives the dose |
#
# **Table 11.1.** The options of `compare` that describe the design of a study. For Welch's test,
# which chapter 7 recommends when the spreads may differ, add `equal_var=False`.
#
# Let us try the second case, which is called a *crossover* trial. It is the standard way to show
# that a new copy of a drug can replace the original. Each subject takes the test drug, T, in one
# period, and the reference drug, R, in another, and we measure how much of each reaches the blood.
#
# The eighteen subjects in our file are made up. We generated them so that their analysis gives the
# interval that was published for a real trial (set A of Schütz, Labes and Fuglsang, 2014). The file
# has a column `Subj` for the subject, and a column `Per` for the period.
#
# Drugs are compared by their ratio, so we pass `log=True`, which analyses the logarithms and turns
# the answers back into ratios. The usual margin is a factor of 1.25 in either direction, which
# allows ratios from 0.8 to 1.25.

# %%
trial = bv.compare(
    datasets.path("crossover_A.tsv"),
    subject="Subj",
    period="Per",
    reference="R",
    log=True,
    bound=1.25,
)
print(trial.sentence())

# %% [markdown]
# A *geometric mean* is what we get by averaging logarithms and then undoing the logarithm. The test
# drug delivers about 95% as much as the reference. Its B-value is a factor of 1.10, which is well
# within the margin, so the two drugs are equivalent.
#
# There are more options than we have room for here. The manual's page on
# [files and options](../docs/your-own-data.md) lists them all, and shows how to run the same
# analysis from a terminal.
#
# ## A result from someone else's paper
#
# Perhaps the most common use of a B-value is to find out what someone else's "no significant
# difference" is worth. You do not need their data. Find what the paper prints in Table 11.2, make
# the call beside it, and pass the result to `bv.b_value`. In the table, `n1` and `n2` are the sizes
# of the two groups, and `df` is the number of degrees of freedom, which is `n1 + n2 - 2`.
#
# | The paper prints | The call | The unit of $B$ |
# |---|---|---|
# | means and standard deviations | `bv.from_stats(m1, sd1, n1, m2, sd2, n2)` | that of the data |
# | a 95% interval for a difference | `bv.from_interval(low, high, df=df)` | that of the data |
# | a 95% interval for a ratio | `bv.from_interval(low, high, log=True)` | a logarithm, so `np.exp` gives a factor |
# | a t statistic | `bv.from_t(t, n1, n2)` | standard deviations |
# | an $F$ for two groups, such as $F(1, 46)$ | `bv.from_t(np.sqrt(F), n1, n2)` | standard deviations |
# | Cohen's $d$ | `bv.from_d(d, n1, n2)` | standard deviations |
# | a correlation, $r$ | `bv.correlation(r, n)` | `np.tanh` turns it back into a correlation |
#
# **Table 11.2.** From what a paper prints to a B-value. For a 90% interval, add `level=0.90`, and
# likewise for other levels. For paired data, leave out `n2` in `from_t` and `from_d`; the unit is
# then the standard deviation of the differences. [Chapter 15](15_beyond_means.ipynb) explains
# Cohen's $d$ and correlations.
#
# Papers do not always print just what we need, and there are three common gaps.
#
# - The number after a ± sign is often the standard error of the mean, or SEM. Multiply it by the
#   square root of the group's size to get the standard deviation. If you forget, $B$ will be too
#   small, and the package cannot tell.
# - If you do not know the degrees of freedom of a 95% interval, leave `df` out. The B-value is then
#   a little larger than it need be.
# - The numbers in $F(1, 46)$ are its degrees of freedom. When two separate groups and nothing else
#   are compared, the first is 1, and the second is two less than the number of subjects. So here
#   there were 48. If the paper does not say how they were divided, two equal groups give the
#   smallest B-value that it could have had.
#
# Take care over the last column of the table, because a B-value means nothing without its unit.
# Here is an example. Suppose that a paper compares the memory scores of two groups of 20 people,
# and says only this: "The groups did not differ, $t(38) = 1.2$, $p = 0.24$." A t statistic has no
# unit, so we cannot get a B-value in points on the memory test. We can get one in standard
# deviations of the scores.

# %%
reported = bv.from_t(1.2, n1=20, n2=20)
print(f"estimate: {reported.value:.2f} standard deviations")
print(f"B = {bv.b_value(reported):.2f} standard deviations")

# %% [markdown]
# So we could rewrite their sentence as follows:
#
# > The groups differed by an estimated 0.38 standard deviations, which was not significant. With
# > 95% confidence, the true difference is less than 0.90 standard deviations.
#
# In most of psychology, 0.9 standard deviations would be a large effect. The study has not shown
# that the groups are alike, and it would be wrong to cite it as if it had.
#
# A ratio works in the same way, except that we must undo the logarithm at the end. Suppose that a
# trial gives the ratio of two risks with a 95% interval of 0.8 to 1.5.

# %%
ratio = bv.from_interval(0.8, 1.5, log=True)
print(f"B is a factor of {np.exp(bv.b_value(ratio)):.2f}")

# %% [markdown]
# With 95% confidence, neither risk is more than 1.43 times the other.
#
# Sometimes only one direction matters, as when we just want to know that a treatment is not much
# *worse* than another. Then only one of the two one-sided tests is needed, so we compare the margin
# with the end of the 90% interval on that side. The B-value, which covers both sides, may be larger
# than that end.
#
# All of these functions also accept whole arrays, so a table of a hundred published results takes a
# single call.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Make the calculator.
explore("calculator")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the numbers that the text quotes.
with quoted_numbers():
    assert not plants.guessed and not mass.guessed and glucose.guessed
    assert [each.n for each in (*mass.samples, *glucose.samples)] == [5, 4, 3, 3]
    assert round(mass.to_frame().b_value[0], 2) == 1.43
    row = trial.to_frame().iloc[0]
    assert (row.n, round(row.estimate, 2), round(row.b_value, 2)) == (18, 0.95, 1.10)
    assert np.round([reported.value, reported.pvalue], 2).tolist() == [0.38, 0.24]
    assert (round(bv.b_value(reported), 2), round(np.exp(bv.b_value(ratio)), 2)) == (0.90, 1.43)
    with_df = bv.b_value(bv.from_interval(-1, 1, df=np.arange(1, 1000)))
    assert np.all(with_df < bv.b_value(bv.from_interval(-1, 1)))
    sizes = np.arange(2, 47)
    assert sizes[np.argmin(bv.b_value(bv.from_t(1.0, sizes, 48 - sizes)))] == 24

# %% [markdown]
# ## How to choose a margin
#
# The B-value leaves the margin to the reader. But if you want to claim that one treatment can stand
# in for another, you will have to choose a margin and defend it. Here are four places to look for
# one, with the best first.
#
# 1. Your field may have a standard, as the makers of drugs have their factor of 1.25.
# 2. You can ask what is the smallest difference that would change a decision. It might be the least
#    that a patient would notice, or the least that would pay for the dearer treatment.
# 3. If the old treatment has a well-known benefit, you can take a fraction of that, and so show
#    that the new one keeps most of it.
# 4. You can use the smallest difference that your measurements could reliably detect in one
#    subject.
#
# Choose before you see the results. A margin picked afterwards, just above $B$, does give a true
# statement. But it only says again what $B$ has said, and gives no reason to think that a
# difference of that size is unimportant.
#
# ## Your own file
#
# This last cell is for you. Replace the path with the name of your own file, such as
# `"my_data.xlsx"`, and change the options to suit your study. As it stands, it reads Student's data
# on the hours of sleep that ten patients gained from each of two drugs. Check the first part of the
# report and read the notes, and then `print(mine.sentence())` will give you a sentence to quote.

# %%
my_file = datasets.path("sleep.csv")
mine = bv.compare(my_file, subject="ID")
mine

# %% [markdown]
# ## What we learnt
#
# - `bv.compare` reads a tidy table as it is. For any other sheet, point at each group's cells.
# - When `compare` has had to guess the layout, it says so, and you should check the cells that it
#   read.
# - The analysis must match the design, which the file alone cannot tell.
# - A published interval, t statistic or table of means is enough to give a B-value. Always say its
#   unit.
#
# ## Things to try
#
# Undo each change before you try the next.
#
# 1. The design matters. In the cell under “Your own file”, change `my_file, subject="ID"` to
#    `my_file, value="extra", group="group"`, which names the two columns to use but forgets that
#    each patient tried both drugs. Run the chapter again. What happens to the p-value and to $B$?
#    ([Answer](16_answers.ipynb#Answer-11.1))
# 2. Suppose that the memory study had found the same $t$, and so nearly the same p-value, with 200
#    people in each group. In the first cell under “A result from someone else's paper”, change
#    `n1=20, n2=20` to `n1=200, n2=200`. How much more would its "no difference" be worth?
#    ([Answer](16_answers.ipynb#Answer-11.2))
#
# Next: [12. The ledger](12_ledger.ipynb).
