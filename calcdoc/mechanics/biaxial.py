"""A cracked elastic rectangle under axial load and moments about both axes.

Places are (x, y) from the center. Compression is positive, and a positive moment compresses the positive side.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calcdoc.errors import CalcError
from calcdoc.mechanics.elastic import ElasticModel

Triple = tuple[float, float, float]
_Matrix = list[list[float]]
_STEPS, _HALVINGS = 200, 60
_TOLERANCE = 1e-9
_TRACE = 1e-11
"""Of the uncracked stiffness, so that a step can be taken from a state that has too little of its own."""


class BiaxialState(NamedTuple):
    plane: Triple
    """The masonry's stress, were it to take tension: at the center, then its slopes along x and y."""
    masonry: Triple
    """The masonry's force and its two moments."""


def biaxial_state(
    depth: float, width: float, bars: Sequence[Triple], model: ElasticModel, loads: Triple
) -> BiaxialState:
    """`bars` are (x, y, area), and `loads` the force and the moments along x and y. Depth runs along x."""
    corners = [(i * depth / 2, j * width / 2) for i, j in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    whole, arms, n = _moments(corners), (1, depth, width), model.modular_ratio

    def stiffness(plane: Sequence[float]) -> _Matrix:
        matrix = _moments(_compressed(corners, plane))
        for x, y, area in bars:
            ratio = n if _dot(plane, (1, x, y)) < 0 else (n - 1) * model.tied
            _add(matrix, x, y, ratio * area)
        return matrix

    def excess(plane: Sequence[float]) -> list[float]:
        return [load - _dot(row, plane) for load, row in zip(loads, stiffness(plane), strict=True)]

    def size(forces: Sequence[float]) -> float:
        return sum(abs(force) / arm for force, arm in zip(forces, arms, strict=True))

    plane = _solve(whole, loads)
    for _ in range(_STEPS):
        if size(left := excess(plane)) <= _TOLERANCE * size(loads):
            force, along, across = (_dot(row, plane) for row in _moments(_compressed(corners, plane)))
            return BiaxialState((plane[0], plane[1], plane[2]), (force, along, across))
        tangent = stiffness(plane)
        for i in range(3):
            tangent[i][i] += _TRACE * whole[i][i]
        step = _solve(tangent, left)
        # The energy is convex, so it has fallen wherever it is still falling along the step.
        for _ in range(_HALVINGS):
            trial = [now + change for now, change in zip(plane, step, strict=True)]
            if _dot(excess(trial), step) >= -_TOLERANCE * _dot(left, step):
                break
            step = [change / 2 for change in step]
        plane = trial
    raise CalcError("no state of stress was found that balances the moments about both axes")


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _compressed(corners: list[tuple[float, float]], plane: Sequence[float]) -> list[tuple[float, float]]:
    kept = []
    for (x0, y0), (x1, y1) in zip(corners, corners[1:] + corners[:1], strict=True):
        here, there = _dot(plane, (1, x0, y0)), _dot(plane, (1, x1, y1))
        if here > 0:
            kept.append((x0, y0))
        if (here > 0) != (there > 0):
            share = here / (here - there)
            kept.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    return kept


def _moments(polygon: list[tuple[float, float]]) -> _Matrix:
    """The integrals of the products of 1, x and y. A triangle's mid-sides give them exactly."""
    matrix = [[0.0] * 3 for _ in range(3)]
    for b, c in pairwise(polygon[1:]):
        a = polygon[0]
        area = abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2
        for p, q in ((a, b), (b, c), (c, a)):
            _add(matrix, (p[0] + q[0]) / 2, (p[1] + q[1]) / 2, area / 3)
    return matrix


def _add(matrix: _Matrix, x: float, y: float, area: float) -> None:
    for row, first in zip(matrix, (1, x, y), strict=True):
        row[0] += area * first
        row[1] += area * first * x
        row[2] += area * first * y


def _solve(matrix: _Matrix, right: Sequence[float]) -> list[float]:
    """By elimination, which needs no pivoting as the matrix is positive definite."""
    rows = [[*row, value] for row, value in zip(matrix, right, strict=True)]
    for i in range(3):
        pivot = [value / rows[i][i] for value in rows[i]]
        rows = [[value - row[i] * top for value, top in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return [row[3] for row in rows]
