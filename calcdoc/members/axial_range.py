"""Flexure near and past the ends of a section's axial range, by either method."""

from collections.abc import Callable

from calcdoc.members.shapes import Face, Shape
from calcdoc.members.signs import size
from calcdoc.worksheet.base import Worksheet


def governing_face(
    w: Worksheet, shape: Shape, moment: str, capacity: Callable[[Face, float], float | None], axial: str
) -> tuple[Face, str]:
    """The face to check, and the demand on it as a formula. `capacity` is a face's moment at an axial load."""
    face = shape.face(w[moment])
    if not shape.is_symmetric:
        # Near either end of its axial range, an unsymmetrical section needs some moment to stand at all.
        other = shape.back if face is shape.front else shape.front
        if (limit := capacity(other, w[axial])) is not None and -abs(w[moment]) > limit:
            w.text("At this axial load the section needs more moment than it has, so the other face governs.")
            return other, f"-abs({moment})"
    return face, size(w, moment)


def check_without_moment(w: Worksheet, name: str, axial: str, moment: str, limit: str, value: float) -> None:
    """For a load that leaves no capacity for moment. `limit` is the end of the range, which has this `value`."""
    # Rounding must not let a load at the very end of the range pass with its moment unchecked.
    is_past = abs(w[axial]) > value * (1 + 1e-9)
    w.check(f"abs({axial}) <= {limit}" if is_past else f"abs({moment}) <= 0", name)
