"""Shear and moment diagrams, side by side. Positive values are drawn above the member."""

from collections.abc import Sequence

from calcdoc.record import Picture
from calcdoc.render.drawings.canvas import SHADE, XY, Canvas, text_width
from calcdoc.render.drawings.dimensions import draw_chain, runs_between
from calcdoc.render.drawings.labels import (
    ShownUnit,
    force_and_moment_units,
    length_label,
    number_label,
    shown_unit,
)

_WIDTH, _HEIGHT, _GAP = 168.0, 52.0, 34.0
_SUPPORT = 6.0
_NEGLIGIBLE = 1e-9


def beam_diagrams(
    shear_points: Sequence[XY], moment_points: Sequence[XY], *, system: str, supports: Sequence[float]
) -> Picture:
    """Points are (x, value) in order from x = 0. `supports` are positions; a lone one is a fixed end."""
    force, moment = force_and_moment_units(system)
    if system != "SI" and all(abs(shear) < force.size for _, shear in shear_points):
        force, moment = shown_unit("lb"), shown_unit("lb-ft")
    length = max(x for x, _ in (*shear_points, *moment_points))
    canvas = Canvas()
    panels = ((0.0, "Shear", shear_points, force), (_WIDTH + _GAP, "Moment", moment_points, moment))
    for left, title, points, unit in panels:
        canvas.text((left + _WIDTH / 2, -21), f"{title} ({unit.name})")
        _draw_panel(canvas, left, points, unit, length, supports, system)
    edge = canvas.bottom - 1
    spans = runs_between((0.0, *supports, length), system)
    for left, *_ in panels:
        draw_chain(
            canvas, spans, scale=_WIDTH / length, horizontal=True, edge=edge, level=edge + 6, origin=left
        )
    return canvas.picture("diagrams.svg")


def _draw_panel(
    canvas: Canvas,
    left: float,
    points: Sequence[XY],
    unit: ShownUnit,
    length: float,
    supports: Sequence[float],
    system: str,
) -> None:
    least, greatest = min(points, key=lambda point: point[1]), max(points, key=lambda point: point[1])
    top, bottom = max(greatest[1], 0.0), min(least[1], 0.0)
    scale = _HEIGHT / (top - bottom) if top > bottom else 0.0
    axis = top * scale if scale else _HEIGHT / 2

    def place(x: float, value: float) -> XY:
        return left + _WIDTH * x / length, axis - value * scale

    canvas.polygon([place(0, 0), *(place(*point) for point in points), place(length, 0)], SHADE, 0.6)
    canvas.line([place(0, 0), place(length, 0)], 1.3)
    for position in supports:
        _draw_support(canvas, place(position, 0), fixed=len(supports) == 1)
    if not scale:
        canvas.text((left + _WIDTH / 2, axis - 7), "0")
    for (position, value), side in ((greatest, 1), (least, -1)):
        if value * side <= _NEGLIGIBLE * (top - bottom):
            continue
        label = number_label(value / unit.size, pad=True)
        if all(abs(position - landmark) > _NEGLIGIBLE * length for landmark in (0.0, length, *supports)):
            label += f" at {length_label(position, system)}"
        x, y = place(position, value)
        canvas.circle((x, y), 1.3, "#000")
        half = text_width(label) / 2
        x = min(max(x, left + half), left + _WIDTH - half + 4)
        canvas.text((x, y - 7 if side > 0 else max(y, axis + _SUPPORT) + 7), label)


def _draw_support(canvas: Canvas, at: XY, fixed: bool) -> None:
    x, y = at
    if not fixed:
        canvas.polygon([at, (x - 3.5, y + _SUPPORT), (x + 3.5, y + _SUPPORT)], "#fff", 0.6)
        return
    canvas.line([(x, y - _SUPPORT), (x, y + _SUPPORT)], 1.3)
    for step in range(-2, 2):
        canvas.line([(x, y + 3 * step), (x - 3.5, y + 3 * step + 3.5)], 0.5)
