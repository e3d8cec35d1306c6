// What the body of a report calls, whichever template frames it.

#let horizontalrule = line(length: 100%)

// As wide as the page: the first column takes up any slack, and a wide table gets smaller type.
#let fitted-table(columns: 1, ..rest) = layout(page => {
  let natural = measure(table(columns: columns, ..rest)).width
  if type(columns) == int and natural < page.width {
    table(columns: (1fr,) + (auto,) * (columns - 1), ..rest)
  } else {
    set text(size: if type(columns) == int and columns > 5 { 0.82em } else { 1em })
    table(columns: columns, ..rest)
  }
})

// Sticky, so that the caption which follows stays on the same page.
#let picture(path) = block(width: 100%, sticky: true, layout(page => {
  let width = calc.min(0.85 * measure(image(path)).width, page.width)
  align(center, image(path, width: width))
}))

#let styled(role, body) = {
  let words = role.split()
  if "verdict" in words {
    let tones = (pass: "#007a59", fail: "#b84400", undecided: "#946600")
    let tone = rgb(tones.at(words.last(), default: "#0072b2"))
    show quote: it => it.body
    show strong: set text(size: 1.35em, fill: tone)
    block(width: 100%, inset: 10pt, fill: tone.lighten(92%), stroke: (left: 4pt + tone), body)
  } else if "caption" in words {
    block(above: 0.6em, text(size: 0.9em, fill: luma(70), body))
  } else {
    // A paragraph that is all bold is the title of the table below it.
    show par: it => if it.body.func() == strong { block(sticky: true, above: 1.4em, it.body) } else { it }
    body
  }
}
