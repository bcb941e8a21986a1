"""A slice through a wall of several layers."""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.record import Picture
from calcdoc.render.drawings.canvas import SHADE, Canvas
from calcdoc.render.drawings.dimensions import draw_chain, runs_between

_WIDTH, _HEIGHT = 130.0, 75.0
_COLLAR = "#b8b8b8"


class DrawnLayer(NamedTuple):
    label: str
    thickness: float
    shell: float = 0.0
    """The face shell of a hollow layer."""
    is_collar: bool = False


def wythes_drawing(layers: Sequence[DrawnLayer], centroid: float, *, system: str) -> Picture:
    """The first layer is at the top, and the centroid's depth runs from there."""
    canvas, depths = Canvas(), [0.0]
    scale = _HEIGHT / sum(layer.thickness for layer in layers)
    for layer in layers:
        depths.append(depths[-1] + layer.thickness)
        top, bottom = depths[-2] * scale, depths[-1] * scale
        canvas.rectangle((0, top), (_WIDTH, bottom), _COLLAR if layer.is_collar else SHADE, 0.8)
        if layer.shell:
            canvas.rectangle(
                (0, top + layer.shell * scale), (_WIDTH, bottom - layer.shell * scale), "#fff", 0.4
            )
        canvas.text((_WIDTH + 10, (top + bottom) / 2), layer.label, "start")
    canvas.line([(-3, centroid * scale), (_WIDTH + 5, centroid * scale)], 0.6, dash="6 2 1 2")
    draw_chain(canvas, runs_between(depths, system), scale=scale, horizontal=False, edge=0, level=-10)
    return canvas.picture("wythes.svg")
