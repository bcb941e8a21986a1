"""A dimensioned cross-section with its bars."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose
from typing import NamedTuple

from calcdoc.record import Picture
from calcdoc.render.drawings.canvas import COLUMN, LINE_HEIGHT, SHADE, XY, Canvas, wrapped
from calcdoc.render.drawings.dimensions import Run, draw_chain, room_needed, runs_between

_BODY_WIDTH, _BODY_HEIGHT = 330.0, 110.0
_LARGEST_SCALE = 5.5
_THINNEST = 12.0
_SMALLEST_BAR = 1.5
_TIER_GAP = 8.0
_MOST_STRIPS_DIMENSIONED = 5

_Strip = tuple[float, float, float]


class DrawnBar(NamedTuple):
    depth: float
    offset: float
    """Across the width, from the center line."""
    diameter: float


class Void(NamedTuple):
    """A hollow cell between two depths."""

    start: float
    end: float
    width: float
    offset: float = 0.0


def section_drawing(
    strips: Sequence[_Strip],
    bars: Sequence[DrawnBar],
    *,
    system: str,
    note: str = "",
    depth_is_horizontal: bool = True,
    voids: Sequence[Void | _Strip] = (),
) -> Picture:
    """Strips are (start, end, width), centered on one line. Depth 0 is at the left, or else at the top."""
    cells = [Void(*void) for void in voids]
    room = _BODY_WIDTH
    while True:
        canvas, view = Canvas(), _fitted_view(strips, depth_is_horizontal, room)
        _draw_body(canvas, view, strips, bars, cells)
        remarks = _draw_dimensions(canvas, view, strips, bars, system)
        excess = canvas.right - canvas.left - (COLUMN - 6)
        if excess <= 0 or room < _BODY_WIDTH / 2:
            break
        room -= max(excess, 5.0)
    remarks += ["Thickness not to scale."] * (view.depth_scale != view.width_scale)
    middle, y = (canvas.left + canvas.right) / 2, canvas.bottom + LINE_HEIGHT
    for paragraph in (*note.splitlines(), *remarks):
        for line in wrapped(paragraph, COLUMN - 20):
            canvas.text((middle, y), line)
            y += LINE_HEIGHT
    return canvas.picture("section.svg")


@dataclass(frozen=True)
class _View:
    """The body's top left corner is at the origin."""

    depth: float
    width: float
    depth_scale: float
    width_scale: float
    depth_is_horizontal: bool

    def place(self, depth: float, offset: float) -> XY:
        along, across = depth * self.depth_scale, (offset + self.width / 2) * self.width_scale
        return (along, across) if self.depth_is_horizontal else (across, along)


def _fitted_view(strips: Sequence[_Strip], depth_is_horizontal: bool, room: float) -> _View:
    """True to scale, unless that would leave a long wall as thin as a line."""
    depth, widths = strips[-1][1], [width for _, _, width in strips]
    depth_room, width_room = (room, _BODY_HEIGHT) if depth_is_horizontal else (_BODY_HEIGHT, room)
    most_for_depth, most_for_width = depth_room / depth, width_room / max(widths)
    scale = min(most_for_depth, most_for_width, _LARGEST_SCALE)

    def stretched(thickness: float, most: float) -> float:
        return scale if thickness * scale > 0.75 * _THINNEST else min(_THINNEST / thickness, most)

    depth_scale = stretched(depth, most_for_depth)
    width_scale = stretched(min(widths), most_for_width)
    return _View(depth, max(widths), depth_scale, width_scale, depth_is_horizontal)


def _draw_body(
    canvas: Canvas, view: _View, strips: Sequence[_Strip], bars: Sequence[DrawnBar], voids: Sequence[Void]
) -> None:
    sides: list[list[XY]] = []
    for start, end, width in strips:
        if not sides or not isclose(sides[-1][-1][0], start):
            sides.append([])
        sides[-1] += [(start, width / 2), (end, width / 2)]
    for side in sides:
        outline = side + [(depth, -offset) for depth, offset in reversed(side)]
        canvas.polygon([view.place(*corner) for corner in outline], SHADE, 0.8)
    for start, end, width, offset in voids:
        canvas.rectangle(
            view.place(start, offset - width / 2), view.place(end, offset + width / 2), "#fff", 0.4
        )
    scale = min(view.depth_scale, view.width_scale)
    for depth, offset, diameter in bars:
        canvas.circle(view.place(depth, offset), max(diameter / 2 * scale, _SMALLEST_BAR), "#000")


def _draw_dimensions(
    canvas: Canvas, view: _View, strips: Sequence[_Strip], bars: Sequence[DrawnBar], system: str
) -> list[str]:
    """Bars are located above and to the right, the masonry below and to the left. Returns what did not fit."""
    half = view.width / 2
    depth_tiers = [runs_between((0.0, view.depth), system)]
    if 1 < len(strips) <= _MOST_STRIPS_DIMENSIONED:
        depth_tiers.insert(0, runs_between([depth for strip in strips for depth in strip[:2]], system))
    widths = sorted({round(width, 6) for _, _, width in strips})
    width_tiers = [runs_between((half - width / 2, half + width / 2), system) for width in widths]

    bar_depths = runs_between([0.0, view.depth, *(bar.depth for bar in bars)], system) if bars else []
    bar_offsets = []
    if any(bar.offset for bar in bars):
        # Cover is measured from the faces of the part that holds the bars.
        reach = max(abs(bar.offset) for bar in bars)
        face = next((width / 2 for width in widths if width / 2 > reach), half)
        bar_offsets = runs_between([half - face, half + face, *(half + bar.offset for bar in bars)], system)

    along = view.depth_is_horizontal
    return [
        *_draw_axis(canvas, view, along, view.depth_scale, depth_tiers, bar_depths),
        *_draw_axis(canvas, view, not along, view.width_scale, width_tiers, bar_offsets),
    ]


def _draw_axis(
    canvas: Canvas, view: _View, horizontal: bool, scale: float, tiers: list[list[Run]], bar_runs: list[Run]
) -> list[str]:
    right, bottom = view.place(view.depth, view.width / 2)
    masonry_edge, bar_edge, outward = (bottom, 0.0, 1) if horizontal else (0.0, right, -1)
    reached = masonry_edge + 3 * outward
    for runs in tiers:
        level = reached + (_TIER_GAP - 3) * outward
        reached = draw_chain(canvas, runs, scale=scale, horizontal=horizontal, edge=masonry_edge, level=level)
        # The next tier's extension lines would run through the labels at the ends of a chain.
        if len(runs) > 1:
            masonry_edge = reached - 2 * outward
    if room_needed(bar_runs, horizontal) > (_BODY_WIDTH if horizontal else _BODY_HEIGHT):
        spaces = ", ".join(run.label.replace(" ", "\u00a0") for run in bar_runs)
        return [f"Bar spaces from the {'left' if horizontal else 'top'}: {spaces}"]
    if bar_runs:
        level = bar_edge - _TIER_GAP * outward
        draw_chain(canvas, bar_runs, scale=scale, horizontal=horizontal, edge=bar_edge, level=level)
    return []
