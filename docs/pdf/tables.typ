// Tables, ruled as a journal rules them. filters/tables.lua calls these functions.

// The space that a number needs after its own decimals, to line up with the longest.
#let pad-to(longest, own) = context h(measure(longest).width - measure(own).width)

#let padding = 5pt

#let letters(body) = {
  if body.has("text") { body.text } else if body.has("children") {
    body.children.map(letters).join(default: "")
  } else if body.has("body") { letters(body.body) } else { " " }
}

// What a column needs for its longest word, what it would like, and how much text it holds.
#let needs(heading, entries) = {
  let width(body) = measure(body).width + 2 * padding + 0.5pt
  let words = entries.map(letters).join(" ", default: "").split().dedup()
  words += letters(heading).split().map(strong)
  let wholes = (strong(heading), ..entries).map(width)
  (least: calc.max(0pt, ..words.map(width)), most: calc.max(..wholes), bulk: wholes.sum())
}

// Share out the room, a point at a time, to the column whose text is the most cramped.
#let widths(columns, room) = {
  let given = columns.map(column => calc.min(column.least, column.most))
  while given.sum() + 1pt < room {
    let cramped = range(columns.len()).filter(i => given.at(i) < columns.at(i).most)
    if cramped == () { break }
    let crowding(i) = columns.at(i).bulk.pt() / calc.pow(given.at(i).pt(), 2)
    given.at(cramped.sorted(key: crowding).last()) += 1pt
  }
  given
}

#let ruled(sides, head, rows) = layout(room => {
  let columns = head.enumerate().map(((i, heading)) => {
    let entries = rows.map(row => row.at(i))
    let column = needs(heading, entries)
    if sides.at(i) == right { // numbers are never broken, though their heading may be
      column.least = calc.max(column.least, needs([], entries).most)
    }
    column
  })
  let given = widths(columns, room.width)
  let wraps = given.sum() < columns.map(column => column.most).sum()
  let shrink = calc.min(1, room.width / given.sum()) // if even the single words do not fit
  set text(size: 1em * shrink)
  let rule(thickness) = table.hline(stroke: thickness)
  let headings = head.zip(sides).map(((words, side)) => {
    table.cell(align: side + bottom, inset: (y: 5pt), strong(words))
  })
  table(
    columns: given.map(width => width * shrink),
    inset: (x: padding * shrink, y: if wraps { 4.6pt } else { 3.4pt }),
    table.header(rule(0.8pt), ..headings, rule(0.4pt)),
    ..rows.flatten(),
    table.footer(table.cell(colspan: sides.len(), inset: 1pt)[], rule(0.8pt)),
  )
})

#let tabular(sides, head, ..rows) = {
  set text(hyphenate: false, number-width: "tabular")
  set par(justify: false, leading: 0.45em)
  set table(columns: sides.len(), align: sides, stroke: none)
  set table.cell(breakable: false)
  // A table without headings is a list of labels and values, and needs no rules.
  if head == () {
    table(inset: (left: 0pt, right: 12pt, y: 2.6pt), ..rows.pos().flatten())
  } else {
    ruled(sides, head, rows.pos())
  }
}
