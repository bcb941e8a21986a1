// The foot of a page that has no title block: the cover, and each page that is bound in.
#let plate-foot = {
  set text(7.5pt)
  grid(columns: (1fr, 100pt), stroke: (top: 0.5pt), inset: ((top: 3pt), (top: 3pt, left: 8pt)),
    << strip >>, text(9pt)[Page #running-number(9)])
  v(3pt, weak: true)
  page-foot
}
#let plate(width, height, margin, body) = page(width: width, height: height, margin: (rest: margin, bottom: bottom-margin),
  footer-descent: 4pt, footer: plate-foot, foreground: overlay, body)
