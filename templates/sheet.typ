// The page, and a function for each kind of row. A text from a template variable is a Typst string.
<% include "style.typ" %>
#let (margin-width, full-width, main-width) = (<< page.margin >>pt, << page.full >>pt, << page.main >>pt)
#let (gutter, gap, reference-width) = (<< page.gutter >>pt, << page.gap >>pt, << page.reference >>pt)
#let (top-margin, bottom-margin) = (28pt, 50pt)
#let body-height = state("body-height", 0pt)

#set document(title: << header.title >>, date: none)
#set text(font: typeface, size: << page.size >>pt, ligatures: false, hyphenate: false, top-edge: 0.75em, bottom-edge: -0.25em)
#set par(leading: 2pt, spacing: 3.5pt)
#show strong: set text(font: typeface)

// A package is set in parts. These links are markers, which are resolved when the parts are bound together.
#let anchor(name) = box(place(link("calcdoc:at/" + name, box(width: 1pt, height: 1pt))))
#let leading-to(name, body) = link("calcdoc:to/" + name, body)
#let running-number(size) = link("calcdoc:number/" + str(size), box(width: 6.2em, height: 0.75em))
#let own-number() = {
  let starts = query(label("start-" + << anchor >>))
  if starts == () { 1 } else { calc.max(1, here().page() - starts.first().location().page() + 1) }
}
#let sheet-mark = << mark >> + "." + context str(own-number())
#let start = [#metadata(none)#label("start-" + << anchor >>)]

#let overlay = {
<% if mark %>
  context if own-number() == 1 { place(top + left, dy: 14pt, anchor(<< anchor >>)) }
<% endif %>
<% if draft %>
  place(center + horizon, rotate(-50deg, text(120pt, weight: "bold", fill: faint.transparentize(82%))[DRAFT]))
<% endif %>
}

<% include "title-block.typ" %>

#let page-head(sheet-number) = {
  title-block(sheet-number)
<% if page.reference %>
  block(above: 10pt, below: 0pt, inset: (bottom: 4pt), stroke: (bottom: 0.5pt), text(9pt, weight: "bold",
    grid(columns: (main-width + gap, reference-width), [Calculations and Discussion], [Code Reference])))
<% endif %>
}
#let page-foot = {
  set text(7.5pt)
<% if foot_notes %>
  << foot_notes | join("  ") >>
  parbreak()
<% endif %>
  text(fill: faint, "calcdoc " + << version >> + h(1fr) + "input fingerprint " + << fingerprint >>)
<% if mark %>
  h(12pt) + strong(sheet-mark)
<% endif %>
}

// The typesetter measures only what was estimated to come near its limit.
#let fit(limit, body) = context {
  let width = measure(body).width
  if width <= limit { box(body) } else { box(scale(limit / width * 100%, reflow: true, box(width: width + 1pt, body))) }
}

#let section(level, number, name) = heading(level: level, if number == "" { name } else { number + "\u{2002}" + name })
#show heading: it => block(above: (11pt, 9pt, 8pt).at(it.level - 1), below: 4pt, width: main-width, sticky: true,
  breakable: true, text((12pt, 10.5pt, 10pt).at(it.level - 1), fill: accent, weight: "bold",
    style: if it.level == 3 { "italic" } else { "normal" }, it.body))

// A revised line's triangle, in the margin. A row of a grid, which is `row-at` from the margin, draws its own bar.
#let (bar, bar-gap) = (1.4pt + black, 11pt)
#let delta(inside, beside, row-at: none) = place(top + left, dx: if row-at == none { 0pt } else { -row-at - 4pt }, {
  set text(6pt, weight: "bold", fill: black)
  if row-at != none { place(dx: -bar-gap, dy: -2pt, line(angle: 90deg, length: 13pt, stroke: bar)) }
  place(dx: -29pt, dy: -2pt, polygon(stroke: 0.5pt, (0pt, 11.5pt), (7pt, 0pt), (14pt, 11.5pt)))
  place(dx: -29pt, dy: 3.4pt, box(width: 14pt, align(center, inside)))
  place(dx: -52pt, dy: 3.4pt, box(width: 22pt, align(right, beside)))
})
#let entry(compact: false, sticky: false, long: false, revised: false, ..bands) = {
  let space = if compact { 3pt } else { 6pt }
  let body = bands.pos().join()
  if revised { body = block(stroke: (left: bar), outset: (left: bar-gap, y: 1.5pt), body) }
  if long {
    context block(spacing: space, sticky: sticky, body,
      breakable: measure(body, width: full-width).height > body-height.get() - 90pt)
  } else { block(spacing: space, sticky: sticky, breakable: false, body) }
}
#let band(label, reference, storeys, body) = {
  let drop = calc.min(storeys - 1, 2) * 0.55em
  block(spacing: 4pt, grid(columns: (gutter, main-width - gutter, reference-width), column-gutter: (0pt, gap),
    inset: ((top: drop + 0.75 * (1em - 7pt)), 0pt, (top: drop + 0.75 * (1em - 8pt))),
    text(7pt, fill: faint, label), body, text(8pt, fill: accent, reference)))
}
#let wide(body) = block(width: main-width, body)
#let indent = h(<< page.indent >>pt)
#let air = v(2.5pt)
#let note(body) = pad(left: << page.indent >>pt, text(9pt, style: "italic", body))
#let trial(body) = strong(body)
#let comment(body) = block(width: 100%, inset: 4pt, stroke: 0.9pt + red-pen, text(9pt, fill: red-pen, body))
#let given(description, maths) = grid(columns: (<< page.tab >>pt, 1fr), inset: ((right: 10pt), 0pt),
  description, maths)
#let beside(tab, description) = box(width: tab, description)
#let item(words) = box(grid(columns: (8pt, 1fr), [•], words))
#let governs = h(1fr) + text(9pt, fill: accent, weight: "bold")[$arrow.l$~governs]

#let badge(mark, status) = box(inset: (x: 4pt), outset: (y: 0.7pt), ..marks.at(mark).frame,
  text(9pt, weight: "bold", fill: marks.at(mark).ink, status))
#let verdict(mark, status, ratio) = h(1fr) + box[#if ratio != "" [ratio #ratio#h(6pt)]$therefore$#h(4pt)#badge(mark, status)]
#let banner(name, mark, status, words) = block(below: 4pt, width: main-width, sticky: true, breakable: false, grid(
  columns: (if name == "" { 0pt } else { 72pt }, 1fr), align: horizon, if name != "" { section(1, "", name) },
  block(width: 100%, inset: (x: 5pt, y: 3.5pt), ..marks.at(mark).frame,
    text(fill: marks.at(mark).ink, weight: "bold", status + h(10pt) + words))))

#let values(indent, widths, aligns, runs, has-total, head, ..rows) = {
  let (rows, count) = (rows.pos(), widths.len())
  let rule(stroke) = grid.hline(start: 1, end: count + 1, stroke: stroke)
  // A cell that spans a run of rows keeps them on one page.
  let cells(row, run: 1) = (..if run > 0 { (grid.cell(rowspan: run)[],) }, ..row.slice(0, count), [],
    pad(top: 0.75pt, text(8pt, fill: accent, row.last())))
  set text(9pt)
  set grid.cell(breakable: false)
  block(above: 5pt, below: 7pt, grid(
    columns: (indent, ..widths, 1fr, reference-width),
    align: (x, y) => (left, ..aligns, left, left).at(x) + if y == 0 { bottom } else { top },
    inset: (x, y) => (x: if 0 < x and x <= count { 4pt } else { 0pt }, y: 2pt),
    grid.header(..cells(head.map(text.with(weight: "bold"))), rule(0.5pt)),
    ..rows.enumerate().map(((index, row)) => {
      let before-total = has-total and index == rows.len() - 2
      (..cells(row, run: runs.at(index)), rule(if before-total { 0.5pt } else { 0.4pt + hairline }))
    }).flatten(),
  ))
}

#let picture(file, caption) = context {
  let size = measure(image(file))
  let factor = calc.min(1, main-width / size.width, 0.55 * body-height.get() / size.height)
  block(width: main-width, spacing: 8pt, breakable: false, align(center, {
    block(below: 4pt, image(file, width: size.width * factor))
    text(9pt, caption)
  }))
}

#let rejected(body) = block(spacing: 10pt, outset: (left: 6pt), stroke: (left: 2pt + faint), body)

<% if cover or bound %>
<% include "plate.typ" %>
<% endif %>
<% if cover %>
<% include "cover.typ" %>
#show: cover
<% elif bound %>
<% for each in bound %>
#plate(<< each.paper_width >>pt, << each.paper_height >>pt, 18pt, <% if loop.first %>start + <% endif %>place(center + horizon,
  image("bound.pdf", page: << each.number >>, width: << each.width >>pt, height: << each.height >>pt, fit: "stretch")))
<% endfor %>
<% else %>
#show: body => context {
  let head-height = measure(page-head([888 of 888]), width: full-width).height
  let above = top-margin + head-height + 10pt
  let rule-top = top-margin + head-height - 15pt
  set page(
    width: << page.width >>pt, height: << page.height >>pt,
    margin: (x: margin-width, top: above, bottom: bottom-margin),
    header-ascent: 10pt, footer-descent: 8pt,
<% if mark %>
    header: page-head(running-number(<< block.size >>)),
<% else %>
    header: context page-head[#here().page() of #counter(page).final().first()],
<% endif %>
    footer: page-foot, foreground: overlay,
<% if page.reference %>
    background: place(top + left, dx: margin-width + main-width + gap / 2, dy: rule-top,
      line(angle: 90deg, length: << page.height >>pt - bottom-margin - rule-top, stroke: 0.4pt + faint)),
<% endif %>
  )
  start
  body-height.update(<< page.height >>pt - above - bottom-margin)
  body
}
<% endif %>

<< body >>
