// The cover of a package. `rows` are its verdict and its table of revisions.
#let cover(rows) = plate(<< page.width >>pt, << page.height >>pt, margin-width, {
  set par(leading: 0.35em, spacing: 0.5em)
  start
  grid(columns: (1fr, auto), align: horizon, column-gutter: 12pt, {
    text(15pt, weight: "bold", fill: accent, << cover.firm >>)
    parbreak()
    text(9.5pt, fill: faint, << cover.address >>)
  }, {
<% if logo %>
    context {
      let size = measure(image(<< logo >>))
      image(<< logo >>, width: size.width * calc.min(170pt / size.width, 60pt / size.height))
    }
<% endif %>
  })
  block(above: 10pt, below: 70pt, line(length: 100%, stroke: 1pt + accent))
  block(below: 14pt, text(24pt, weight: "bold", fill: accent, << cover.title >>))
  block(below: 8pt, text(17pt, << cover.project >>))
  block(text(12pt, << cover.site_address >>))
  // The seal is the engineer's to apply: this is only room for one of 2 in.
  block(above: 44pt, below: 24pt, breakable: false, grid(columns: (1fr, 168pt), column-gutter: 18pt,
    grid(columns: (84pt, 1fr), row-gutter: 9pt,
<% for label, value in cover.facts %>
      text(fill: faint, << label >>), text(<< value >>),
<% endfor %>
    ), {
      block(below: 4pt, rect(width: 168pt, height: 168pt, stroke: 0.5pt + hairline))
      align(center, text(8pt, fill: faint)[Seal and signature])
    }))
  set par(leading: 2pt, spacing: 3.5pt)
  rows
})
