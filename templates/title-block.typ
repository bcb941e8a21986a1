// The title block of every page. `sheet-number` is "n of N". In a package, `sheet-mark` is such as SW-1.3.
#let title-block(sheet-number) = {
  set text(<< block.size >>pt)
  set par(leading: 1pt, spacing: 2pt)
  let field(label, value) = text(6.5pt, fill: faint, label) + parbreak() + box(height: 0.75em) + value
  let firm = {
<% if logo %>
    context {
      let size = measure(image(<< logo >>))
      let factor = calc.min((<< page.firm >>pt - 12pt) / size.width, 36pt / size.height)
      block(below: 3pt, image(<< logo >>, width: size.width * factor))
    }
<% endif %>
    text(1.1em, weight: "bold", fill: accent, << fields.firm >>)
    parbreak()
    text(6.5pt, fill: faint, << fields.address >>)
  }
  grid(
    columns: (<< page.firm >>pt, ..(<< block.quarter >>pt,) * 4, << block.last >>pt),
    align: top,
    stroke: 0.5pt,
    inset: (x: 4pt, y: 3pt),
    grid.cell(rowspan: 3, align: center + horizon, firm),
    grid.cell(colspan: 4, field("Project", << fields.project >>)),
    field("Job ref.", << fields.job >>),
<% if mark %>
    grid.cell(colspan: 3, field("Section", << fields.title >>)),
    field("Sheet no. / rev.", sheet-mark<% if fields.revision %> + " / " + << fields.revision >><% endif %>),
    field("Page", sheet-number),
<% else %>
    grid.cell(colspan: 4, field("Section", << fields.title >>)),
    field("Sheet no. / rev.", sheet-number<% if fields.revision %> + " / " + << fields.revision >><% endif %>),
<% endif %>
    field("Calc. by", << fields.by >>),
    field("Date", << fields.date >>),
    field("Chk’d by / date", << fields.checked >>),
    field("App’d by / date", << fields.approved >>),
    field("Code", << fields.code >>),
  )
}
