// What the body of a report calls, whichever template frames it.

#let horizontalrule = line(length: 100%)

// As wide as the page: the columns share any slack, and a crowded table gets smaller type.
#let fitted-table(columns: 1, ..rest) = layout(page => {
  if type(columns) != int { return table(columns: columns, ..rest) }
  let cells = rest.pos().filter(cell => cell.func() != table.hline)
  let cells = cells.map(cell => if cell.func() == table.header { cell.children } else { cell })
  let rows = cells.flatten().chunks(columns)
  let widths = range(columns).map(i => measure(table(..rows.map(row => row.at(i, default: [])))).width)
  let slack = (page.width - widths.sum()) / columns
  let fitted = if slack >= 0pt { table(columns: widths.map(width => width + slack), ..rest) } else {
    show table: set text(size: if columns > 5 { 8pt } else { 9.5pt })
    table(columns: columns, ..rest)
  }
  // A short table moves whole to the next page.
  block(breakable: measure(fitted, width: page.width).height > 50mm, fitted)
})

#let table-title(title) = block(sticky: true, above: 1.4em, strong(title))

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
    body
  }
}
