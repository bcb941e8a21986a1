"""An interaction diagram with its demand points."""

from collections.abc import Sequence
from itertools import pairwise
from math import dist
from typing import NamedTuple

from calcdoc.record import Picture
from calcdoc.render.drawings.axes import Axis, round_ticks
from calcdoc.render.drawings.canvas import LINE_HEIGHT, XY, Canvas, shortened, text_width
from calcdoc.render.drawings.labels import force_and_moment_units, number_label

_WIDTH, _HEIGHT = 335.0, 130.0
_GRID = "#d0d0d0"
_DASH = "4 2.5"
_RING = 4.6
_KEY = 20.0


class Curve(NamedTuple):
    label: str
    points: Sequence[tuple[float, float]]
    """(axial, moment), joined in order."""
    dashed: bool = False


class Demand(NamedTuple):
    label: str
    axial: float
    moment: float
    ok: bool
    governs: bool = False


def interaction_drawing(
    curves: Sequence[Curve], demands: Sequence[Demand], *, system: str, axial_label: str, moment_label: str
) -> Picture:
    """Units are added to the axis labels. In those and in a curve's label, M_n is set with a subscript."""
    force, moment = force_and_moment_units(system)
    pairs = [*(point for curve in curves for point in curve.points), *((d.axial, d.moment) for d in demands)]
    across = Axis(round_ticks((m / moment.size for _, m in pairs), 9), 0.0, _WIDTH)
    upward = Axis(round_ticks((p / force.size for p, _ in pairs), 9), _HEIGHT, 0.0)

    def place(axial: float, bending: float) -> XY:
        return across.place(bending / moment.size), upward.place(axial / force.size)

    canvas = Canvas()
    _draw_axes(canvas, across, upward, f"{moment_label} ({moment.name})", f"{axial_label} ({force.name})")
    lines = [[place(*point) for point in curve.points] for curve in curves]
    for curve, line in zip(curves, lines, strict=True):
        _draw_curve(canvas, line, curve.dashed)
    spots = [(demand, place(demand.axial, demand.moment)) for demand in demands]
    for demand, spot in spots:
        if demand.governs and demand.label:
            _label_point(canvas, spot, demand.label, lines, [other for _, other in spots])
    # A failing point is never hidden under a passing one.
    for demand, spot in sorted(spots, key=lambda pair: (not pair[0].ok, pair[0].governs)):
        _draw_marker(canvas, spot, demand.ok, demand.governs)
    _draw_legend(canvas, curves, demands)
    return canvas.picture("interaction.svg")


def _draw_axes(canvas: Canvas, across: Axis, upward: Axis, x_label: str, y_label: str) -> None:
    for tick in across.ticks:
        x = across.place(tick)
        canvas.line([(x, 0), (x, _HEIGHT)], colour=_GRID)
        canvas.text((x, _HEIGHT + 8), number_label(tick))
    for tick in upward.ticks:
        y = upward.place(tick)
        canvas.line([(0, y), (_WIDTH, y)], colour=_GRID)
        canvas.text((-4, y), number_label(tick), "end")
    canvas.line([(across.place(0), 0), (across.place(0), _HEIGHT)], 0.5)
    canvas.line([(0, upward.place(0)), (_WIDTH, upward.place(0))], 0.5)
    canvas.rectangle((0, 0), (_WIDTH, _HEIGHT), "none", 0.5)
    canvas.text((_WIDTH / 2, _HEIGHT + 19), x_label, subscripts=True)
    canvas.text((canvas.left - 7, _HEIGHT / 2), y_label, upright=True, subscripts=True)


def _draw_curve(canvas: Canvas, points: Sequence[XY], dashed: bool) -> None:
    canvas.line(points, 0.7 if dashed else 1.2, dash=_DASH if dashed else "")


def _draw_marker(canvas: Canvas, at: XY, ok: bool, governs: bool) -> None:
    x, y = at
    if governs:
        canvas.circle(at, _RING, "none", 0.9)
    if ok:
        canvas.circle(at, 1.9, "#000" if governs else "#fff", 0.6)
    else:
        canvas.line([(x - 2.4, y - 2.4), (x + 2.4, y + 2.4)], 1.2)
        canvas.line([(x - 2.4, y + 2.4), (x + 2.4, y - 2.4)], 1.2)


def _label_point(canvas: Canvas, at: XY, label: str, lines: list[list[XY]], spots: list[XY]) -> None:
    """Beside the point, where the label covers least."""
    label = shortened(label, _WIDTH / 2 - 20)
    half_width, half_height = text_width(label) / 2 + 2, LINE_HEIGHT / 2 + 1
    obstacles = [*spots, *(dot for line in lines for ends in pairwise(line) for dot in _dots(*ends))]

    def center(tip: XY) -> XY:
        return tip[0] + (half_width if tip[0] > at[0] else -half_width), tip[1]

    def cost(tip: XY) -> tuple[bool, float]:
        x, y = center(tip)
        fits = half_width < x < _WIDTH - half_width and half_height < y < _HEIGHT - half_height
        covered = sum(abs(a - x) < half_width + 3 and abs(b - y) < half_height + 3 for a, b in obstacles)
        return not fits, 30 * covered + dist(tip, at)

    tips = [(at[0] + dx, at[1] + dy) for dx in (12, -12, 36, -36) for dy in (-12, 12, -24, 24, -40, 40)]
    tip = min(tips, key=cost)
    x, y = center(tip)
    canvas.rectangle((x - half_width, y - half_height), (x + half_width, y + half_height), "#fff", 0.35)
    share = _RING / dist(tip, at)
    canvas.line([(at[0] + share * (tip[0] - at[0]), at[1] + share * (tip[1] - at[1])), tip], 0.5)
    canvas.text((x, y), label)


def _dots(start: XY, end: XY) -> list[XY]:
    count = 1 + int(dist(start, end) / 6)
    return [
        (start[0] + (end[0] - start[0]) * i / count, start[1] + (end[1] - start[1]) * i / count)
        for i in range(count)
    ]


def _draw_legend(canvas: Canvas, curves: Sequence[Curve], demands: Sequence[Demand]) -> None:
    x, y = 0.0, canvas.bottom + 9

    def key_for(label: str) -> XY:
        nonlocal x, y
        label = shortened(label, _WIDTH - _KEY)
        if x + _KEY + text_width(label) > _WIDTH:
            x, y = 0.0, y + LINE_HEIGHT + 2
        canvas.text((x + _KEY, y), label, "start", subscripts=True)
        key = (x, y)
        x += _KEY + text_width(label) + 6
        return key

    for label, dashed in dict.fromkeys((curve.label, curve.dashed) for curve in curves if curve.label):
        left, level = key_for(label)
        _draw_curve(canvas, [(left, level), (left + _KEY - 3, level)], dashed)
    for ok, governs in sorted({(d.ok, d.governs) for d in demands}, key=lambda kind: (kind[1], not kind[0])):
        left, level = key_for(("Governs, " if governs else "") + ("OK" if ok else "NG"))
        _draw_marker(canvas, (left + _KEY - 8, level), ok, governs)
