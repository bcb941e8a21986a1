"""The projected area of an anchor bolt's cone, with the lines that cut it."""

from collections.abc import Mapping
from math import cos, pi, sin

from calcdoc.record import Picture
from calcdoc.render.drawings.canvas import LINE_HEIGHT, SHADE, Canvas
from calcdoc.render.drawings.dimensions import draw_chain, runs_between
from calcdoc.render.drawings.labels import length_label

_RADIUS = 42.0
_BEYOND = 5.0
_POINTS = 180
_DASH = "3 2"


def cone_drawing(
    radius: float, cuts: Mapping[str, tuple[float, str]], *, is_half: bool, system: str
) -> Picture:
    """`cuts` gives, for left, right, above or below, the distance to a line within the circle and what it is."""
    size = _RADIUS * (1.5 if is_half else 1)
    scale, canvas = size / radius, Canvas()
    left, right, above, below = (
        cuts[side][0] if side in cuts else radius for side in ("left", "right", "above", "below")
    )
    above = 0 if is_half else above
    angles = [(pi if is_half else 2 * pi) * step / _POINTS for step in range(_POINTS + 1)]
    circle = [(size * cos(angle), size * sin(angle)) for angle in angles]
    kept = [
        (min(max(x, -left * scale), right * scale), min(max(y, -above * scale), below * scale))
        for x, y in circle
    ]
    canvas.line(circle, dash="1 1.5")
    canvas.polygon(kept, SHADE, 0.8)
    reach, top = size + _BEYOND, 0.0 if is_half else -size - _BEYOND
    if is_half:
        canvas.line([(-reach, 0), (reach, 0)], 1.2)
    for side, (distance, what) in cuts.items():
        at = distance * scale * (-1 if side in ("left", "above") else 1)
        line = [(at, top), (at, reach)] if side in ("left", "right") else [(-reach, at), (reach, at)]
        canvas.line(line, 0.5 if what == "next bolt" else 1.2, dash=_DASH * (what == "next bolt"))
    canvas.circle((0, 0), 2, "#000")
    for horizontal, stations, edge in ((True, (-left, 0, right), reach), (False, (-above, 0, below), -reach)):
        level = edge + (6 if horizontal else -6)
        draw_chain(
            canvas, runs_between(stations, system), scale=scale, horizontal=horizontal, edge=edge, level=level
        )
    notes = [f"Radius {length_label(radius, system)}; the shaded area counts."]
    whats = {what for _, what in cuts.values()}
    notes += ["Heavy line: a surface of the masonry."] * (is_half or bool(whats - {"next bolt"}))
    notes += ["Dashed line: midway to the next bolt."] * ("next bolt" in whats)
    for row, note in enumerate(notes):
        canvas.text(
            (reach + 12, (top + reach) / 2 + (row - (len(notes) - 1) / 2) * LINE_HEIGHT), note, "start"
        )
    return canvas.picture("cone.svg")
