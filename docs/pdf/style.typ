// The look of the PDF, and its front matter. build.py appends the chapters.

#let title = "The B-value and the Empirical Equivalence Bound"
#let blue = rgb("#005a8c")

#set document(title: title, author: "The bvalue project", date: none)
#set page(paper: "a4", margin: (x: 2.5cm, y: 2.4cm), numbering: "1")
#set text(size: 10.5pt, lang: "en")
#set par(justify: true)
#show link: set text(fill: blue)
#show raw: set text(size: 8.2pt)
#show heading.where(level: 1): it => block(
  above: 3.2em, below: 1.2em, sticky: true, text(17pt, it.body),
)
#show heading.where(level: 2): set block(above: 1.6em, below: 0.9em)

#set table(stroke: (x, y) => (bottom: 0.3pt + luma(190)), inset: (x: 4pt, y: 3.5pt))
#show table: set text(size: 9pt, hyphenate: false)
#show table: set par(justify: false)
#show regex("\\d{11}"): it => it + sym.zws // the ledger's longest numbers may break
#show figure.where(kind: table): set block(breakable: true)

#let code(source, ..options) = {
  set par(justify: false)
  show raw: set text(size: 7.2pt)
  raw(source, block: true, ..options)
}
#let listing(source) = block(
  width: 100%, fill: luma(246), inset: 6pt, breakable: false, code(source, lang: "python"),
)
#let printed(source) = block(
  width: 100%, stroke: (left: 1.5pt + luma(200)), inset: (x: 6pt, y: 3pt), code(source),
)
// A table that a cell shows. One that is short stays on one page.
#let result(body) = layout(room => {
  let content = {
    set text(size: 9pt)
    show table: set text(size: 8.5pt)
    body
  }
  block(width: 100%, breakable: measure(content, width: room.width).height > 7cm, content)
})
// `pixels` is the width on screen, where the widest figures have 720.
#let plate(path, pixels, alt, caption) = {
  show figure.caption: it => block(width: 92%, align(left, text(9.5pt, it.body)))
  let picture = image(path, width: pixels / 720 * 92%, alt: alt)
  block(above: 1.4em, below: 1.4em, width: 100%, figure(picture, caption: caption, numbering: none))
}

#page(numbering: none)[
  #v(1.2cm)
  #align(center)[
    #text(20pt, weight: "bold", title)

    #text(13pt)[A retelling of the paper by Yi Zhao, Brian Caffo and Joshua Ewen]

    by the bvalue project
  ]
  #v(0.6cm)
  #pad(x: 1cm)[
    *Abstract.* A non-significant t-test does not show that two means are equal. An equivalence test
    can, but needs a margin. The B-value is the smallest symmetric margin at which the data show
    equivalence, and the Empirical Equivalence Bound is a quantile of its distribution, used as the
    margin of a two-stage test. We rebuild the original's tables and figures, and then test its
    claims. The B-value is an upper confidence bound for the size of the difference. The second stage
    therefore makes a valid claim, but one as wide as the study is noisy, and its verdict depends on
    the data only through the t statistic. Reported only after a non-significant test, the B-value
    can fall short most of the time; a selective version repairs that. We also give its exact law
    through Owen's functions, price the habit of comparing error bars, and carry the idea to Cohen's
    d, ranks and proportions.

    *This is not the original paper,* which is _B-Value and Empirical Equivalence Bound: A New
    Procedure of Hypothesis Testing_ (#link("https://arxiv.org/abs/1912.13084")[arXiv:1912.13084]).
    Please cite that for the method. Its authors have not reviewed this text, which is set from
    notebooks that you can run.
  ]
  #v(0.4cm)
  #text(13pt, weight: "bold")[Contents]
  #outline(title: none, depth: 1)
]
