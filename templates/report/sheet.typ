// The page of a PDF report. To make your own, copy this file and pass it with --template.
#let meta = json(bytes(sys.inputs.meta))
#let rule = 0.5pt + luma(150)

#let title-block = {
  set text(size: 9pt)
  let boxes = meta.title_block.pairs().map(((label, value)) => [
    #text(size: 7pt, fill: luma(90), label) \ #value#sym.space.nobreak
  ])
  let project = grid.cell(colspan: 2, boxes.first())
  let fields = grid(columns: (1fr,) * 4, stroke: rule, inset: 4pt, project, ..boxes.slice(1))
  if meta.logo == none { fields } else {
    let logo = image(meta.logo, width: 32mm, height: 16mm, fit: "contain")
    grid(columns: (auto, 1fr), gutter: 4mm, align: horizon, logo, fields)
  }
}

#set document(title: meta.title)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: "en")
#set smartquote(enabled: false)
#set par(spacing: 1em)
#set math.equation(numbering: "(1)")
#set table(inset: (x: 4pt, y: 3.5pt), stroke: (x, y) => (bottom: if y == 0 { 0.8pt } else { 0.3pt + luma(190) }))
#show table: set text(size: 9.5pt)
#show table.cell.where(y: 0): set text(weight: "bold")
#show figure.where(kind: table): set block(breakable: true)
#show heading.where(level: 1): set text(size: 18pt)
#show heading.where(level: 2): set block(above: 1.5em, below: 0.8em)

// An equation too wide for the page is set smaller, never clipped.
#show math.equation.where(block: true): it => layout(page => {
  let width = measure(math.equation(math.display(it.body))).width
  set text(size: 1em * calc.min(1, (page.width - 20mm) / calc.max(width, 1pt)))
  block(width: 100%, it)
})

#for file in meta.embedded { pdf.attach(file.name, read(file.path, encoding: none)) }

// The top margin follows the title block, which grows with a long project name.
#context {
  set page(
    paper: "a4",
    margin: (x: 20mm, top: measure(title-block, width: 170mm).height + 19mm, bottom: 22mm),
    header: title-block,
    header-ascent: 7mm,
    footer: context text(size: 8.5pt, grid(
      columns: (1fr, auto),
      gutter: 6mm,
      meta.title.clusters().slice(0, calc.min(110, meta.title.clusters().len())).sum(default: ""),
      [Page #counter(page).display("1 of 1", both: true)],
    )),
  )
  include "body.typ"
}
