// Typeface and colours. OK, NG and a trial's marks also differ in black and white.
#let typeface = "New Computer Modern"
#let accent = rgb("26456e")
#let faint = rgb("6b6b6b")
#let red-pen = rgb("a01010")
#let hairline = rgb("d0d0d0")
#let marks = (
  ok: (ink: rgb("1c6b3c"), frame: (stroke: 0.7pt + rgb("1c6b3c"))),
  ng: (ink: white, frame: (fill: rgb("a01010"), stroke: 0.7pt + rgb("a01010"))),
  trial: (ink: black, frame: (fill: rgb("e2e2e2"))),
)
