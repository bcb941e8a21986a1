"""A column's section: where its bars are, about each axis."""

from dataclasses import dataclass

from calcdoc.members.bars import require_bars, state_diameter, state_steel, steel_area
from calcdoc.members.callouts import Callout
from calcdoc.members.materials import area_value
from calcdoc.members.shapes import BarRow, Layer, Shape, shape_of
from calcdoc.record import Picture
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_MOST_BARS = 60


@dataclass(frozen=True)
class Cage:
    """Bars around the edge of a grid. Two bars make one line, on the middle of the width."""

    callout: Callout
    rows: int
    """Through the depth."""
    lines: int
    """Across the width."""

    @property
    def places(self) -> list[tuple[int, int]]:
        return [
            (row, line)
            for row in range(self.rows)
            for line in range(self.lines)
            if row in (0, self.rows - 1) or line in (0, self.lines - 1)
        ]


def write_section(w: Worksheet, inputs: Inputs) -> Cage:
    """A_st, d_b, A_n and r."""
    w.state(inputs, "bar_inset")
    callout = require_bars(inputs, "bars", spaced=False)
    if callout.each_face or callout.count % 2 or callout.count > _MOST_BARS:
        raise inputs.error(
            "bars", f"must be the whole number of bars, even and at most {_MOST_BARS}, as (4) #6"
        )
    state_steel(w, callout, "A_st", means="vertical bars")
    state_diameter(w, "d_b", callout, "Bar diameter")
    cage = _arrange(w, inputs, callout)
    w.let("A_n", "b*t -> in^2", "Net area")
    if inputs["type"] == "column":
        w.let("t_least", "min(b, t)", "Least side")
        w.let("r", "t_least/sqrt(12) -> in", "Least radius of gyration")
    else:
        w.let("r", "t/sqrt(12) -> in", "Radius of gyration, out of the wall's plane")
        w.assume("The wall braces the pilaster along its width, and adds nothing to its section.")
    w.figure(lambda: _drawing(w, inputs, cage), "Section, with the depth across the page")
    return cage


def _arrange(w: Worksheet, inputs: Inputs, callout: Callout) -> Cage:
    half = callout.count // 2
    deep, wide = (w[side] - 2 * w["d_1"] for side in "tb")
    if w["d_1"] <= w["d_b"] / 2 or deep <= 0 or (half > 1 and wide <= 0):
        raise inputs.error("bar_inset", "must keep the bars inside the section, and short of its middle")
    cages = [Cage(callout, rows, half + 2 - rows) for rows in range(2, half + 1)] or [Cage(callout, 2, 1)]
    if "rows" in inputs:
        most = cages[-1].rows
        if not (cages := [cage for cage in cages if cage.rows == inputs.number("rows")]):
            raise inputs.error("rows", f"must be {f'from 2 to {most}' if most > 2 else 2} for {callout}")

    def gaps(cage: Cage) -> list[float]:
        return [deep / (cage.rows - 1), *([wide / (cage.lines - 1)] if cage.lines > 1 else [])]

    # A diameter between the bars is the least that could be grouted.
    if not (cages := [cage for cage in cages if min(*gaps(cage), w["b"]) >= 2 * w["d_b"]]):
        raise inputs.error("bars", f"is {callout}, which does not fit in the section at this `bar_inset`")
    return min(cages, key=lambda cage: round(max(gaps(cage)), 6))


def shape_about(w: Worksheet, cage: Cage, sideways: bool) -> Shape:
    depth, width, count = ("b", "t", cage.lines) if sideways else ("t", "b", cage.rows)
    each = steel_area(w, Callout(cage.callout.size))
    bars = [
        BarRow(
            _position(depth, index, count),
            area_value(w, each * sum(place[sideways] == index for place in cage.places)),
        )
        for index in range(count)
    ]
    return shape_of(w, depth, [Layer(depth, width)], bars)


def bar_places(w: Worksheet, cage: Cage) -> list[tuple[float, float]]:
    """From the center, along the depth and along the width."""
    return [
        (
            w.peek(_position("t", row, cage.rows)) - w["t"] / 2,
            w.peek(_position("b", line, cage.lines)) - w["b"] / 2,
        )
        for row, line in cage.places
    ]


def _position(side: str, index: int, count: int) -> str:
    if 2 * index == count - 1:
        return f"{side}/2"
    if index in (0, count - 1):
        return f"{side} - d_1" if index else "d_1"
    return f"d_1 + {index}*({side} - 2*d_1)/{count - 1}"


def _drawing(w: Worksheet, inputs: Inputs, cage: Cage) -> Picture:
    from calcdoc.render.drawings.section import DrawnBar, section_drawing

    bars = [DrawnBar(w["t"] / 2 + x, y, w["d_b"]) for x, y in bar_places(w, cage)]
    note = f"{cage.callout} vertical; {inputs['ties'] or 'no'} ties"
    return section_drawing([(0, w["t"], w["b"])], bars, system=w.basis.system, note=note)
