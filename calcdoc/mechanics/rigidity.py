"""Walls as springs in a plan: where they resist from, whether they resist twist, and the lines that they form."""

from collections.abc import Sequence
from typing import NamedTuple

_SAME_LINE = 0.05
"""In inches, so that a line typed in two units is still one line."""
_LEAST_RADIUS = 1e-3
"""Of the plan's size. Below it, the forces that resist twist would be a thousand times the shear."""


class Spring(NamedTuple):
    along: str
    """"x" or "y"."""
    line: float
    """Its y if it runs along x, and its x if along y."""
    rigidity: float


def center_line(springs: Sequence[Spring], along: str) -> float:
    """The line on which a force in this direction causes no twist."""
    parallel = [spring for spring in springs if spring.along == along]
    return sum(each.rigidity * each.line for each in parallel) / sum(each.rigidity for each in parallel)


def resists_twist(springs: Sequence[Spring], size: float) -> bool:
    """False when all the walls' lines pass through one point, or as good as."""
    centers = {along: center_line(springs, along) for along in {spring.along for spring in springs}}
    torsional = sum(each.rigidity * (each.line - centers[each.along]) ** 2 for each in springs)
    return torsional > sum(each.rigidity for each in springs) * (_LEAST_RADIUS * size) ** 2


def wall_lines(springs: Sequence[Spring], along: str) -> list[list[int]]:
    """The indices of the walls in each line, in order across the plan."""
    lines: list[list[int]] = []
    parallel = (index for index, spring in enumerate(springs) if spring.along == along)
    for index in sorted(parallel, key=lambda index: springs[index].line):
        if lines and springs[index].line - springs[lines[-1][0]].line <= _SAME_LINE:
            lines[-1].append(index)
        else:
            lines.append([index])
    return lines
