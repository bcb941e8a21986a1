"""The projected area of an anchor bolt's breakout cone, less what edges and neighbors take.

The bolt is at the origin, with x to the right and y upward. Each neighbor has a cone of the same size, and
an overlap is split along the line midway between the two bolts.
"""

from collections.abc import Iterable
from math import atan2, hypot, inf, sqrt

from calcdoc.errors import CalcError

_Point = tuple[float, float]
_Cut = tuple[float, float, float]
"""The unit vector from the bolt toward a straight line, and the distance to that line."""


def tension_area(
    radius: float,
    *,
    left: float = inf,
    right: float = inf,
    above: float = inf,
    below: float = inf,
    neighbors: Iterable[_Point] = (),
) -> float:
    """What is left of the circle, given the distance to each edge and the (x, y) of each other bolt."""
    cuts = [(-1.0, 0.0, left), (1.0, 0.0, right), (0.0, 1.0, above), (0.0, -1.0, below)]
    if not (0 < radius < inf and all(distance >= 0 for _, _, distance in cuts)):
        raise CalcError(
            "a bolt's cone needs a radius greater than zero, and no edge distance can be negative"
        )
    for x, y in neighbors:
        if not (apart := hypot(x, y)) > 0:
            raise CalcError("two bolts are in the same place")
        cuts.append((x / apart, y / apart, apart / 2))
    far = 2 * radius
    outline = [(-far, -far), (far, -far), (far, far), (-far, far)]
    for cut in cuts:
        if cut[2] < radius:
            outline = _clipped(outline, cut)
    return sum(_wedge(start, end, radius) for start, end in _sides(outline))


def shear_area(
    radius: float,
    *,
    left: float = inf,
    right: float = inf,
    depth: float = inf,
    neighbors: Iterable[float] = (),
) -> float:
    """What is left of the half circle on the loaded edge.

    Its diameter lies along the face that the bolt enters. `left`, `right` and the neighbors' signed offsets
    are measured along that diameter, and `depth` is the thickness of masonry behind it.
    """
    others = [(offset, 0.0) for offset in neighbors]
    return tension_area(radius, left=left, right=right, above=0.0, below=depth, neighbors=others)


def _sides(outline: list[_Point]) -> Iterable[tuple[_Point, _Point]]:
    return zip(outline, outline[1:] + outline[:1], strict=True)


def _along(start: _Point, end: _Point, share: float) -> _Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _clipped(outline: list[_Point], cut: _Cut) -> list[_Point]:
    toward_x, toward_y, distance = cut
    kept = []
    for start, end in _sides(outline):
        start_past, end_past = (x * toward_x + y * toward_y - distance for x, y in (start, end))
        if start_past <= 0:
            kept.append(start)
        if start_past * end_past < 0:
            kept.append(_along(start, end, start_past / (start_past - end_past)))
    return kept


def _wedge(start: _Point, end: _Point, radius: float) -> float:
    """The part of the circle within the triangle from its center to one side of the outline."""
    run, rise = end[0] - start[0], end[1] - start[1]
    length = hypot(run, rise)
    if length == 0:
        return 0.0
    offset = abs(start[0] * rise - start[1] * run) / length
    # Measured along the side, from the point nearest the center.
    first = (start[0] * run + start[1] * rise) / length
    last = first + length
    half_chord = sqrt(max(radius * radius - offset * offset, 0.0))
    enters, leaves = (min(max(place, first), last) for place in (-half_chord, half_chord))
    outside = atan2(enters, offset) - atan2(first, offset) + atan2(last, offset) - atan2(leaves, offset)
    return (offset * (leaves - enters) + radius * radius * outside) / 2
