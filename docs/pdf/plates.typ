// A plate is a figure or a table with its caption; floats.py says which ones float.

#import "style.typ": text-width

#let floating = json(bytes(sys.inputs.floating))

// `pixels` is the width on screen, where the widest figures have 720.
#let picture(path, pixels, alt) = {
  align(center, image(path, width: calc.min(pixels / 720, 1) * 0.96 * text-width, alt: alt))
}

#let caption(name, words) = context {
  let whole = text(9.5pt)[*#name.* #words]
  let room = 0.94 * text-width
  let short = measure(whole).width < room
  align(center, block(width: if short { auto } else { room }, align(left, whole)))
}

// A long table stays where it is written, and breaks across pages.
#let plate(name, body, words, long: false) = context {
  let is-table = name.starts-with("Table")
  let gap = 17pt
  let whole = if is-table {
    block(sticky: true, width: 100%, below: 8pt, caption(name, words)) + text(9.5pt, align(center, body))
  } else {
    body + block(width: 100%, above: 7pt, caption(name, words))
  }
  let long = long or (is-table and measure(whole, width: text-width).height > 8cm)
  if long { place.flush() }

  // An empty `place` stays on this page, wherever the plate goes.
  let mark = label(name)
  place(context {
    let landed = (name: name, written_on: here().page(), printed_on: locate(mark).page(), long: long)
    [#metadata(landed) <plate>]
  })
  let marked = block(width: 100%, breakable: long, spacing: gap, {
    [#metadata(name)#mark] + whole + [#metadata(name) <plate-end>]
  })
  if name in floating { place(top, float: true, clearance: gap + 6pt, marked) } else { marked }
}
