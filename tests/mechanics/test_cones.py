from math import acos, dist, nan, pi, sqrt
from random import Random

import pytest
from pytest import approx

from calcdoc.errors import CalcError
from calcdoc.mechanics.cones import shear_area, tension_area


def segment(radius, distance):
    return radius**2 * acos(distance / radius) - distance * sqrt(radius**2 - distance**2)


def test_shapes_with_a_formula():
    assert tension_area(5, left=5, neighbors=[(16, 0)]) == approx(25 * pi, 1e-12)
    assert tension_area(5, above=3) == approx(25 * pi - segment(5, 3), 1e-12)
    assert tension_area(5, neighbors=[(4, 4), (8, 8)]) == approx(25 * pi - segment(5, sqrt(8)), 1e-12)
    assert tension_area(5, left=0, below=0) == approx(25 * pi / 4, 1e-12)
    assert tension_area(5, left=1, right=2, above=3, below=1) == approx(12, 1e-12)
    assert shear_area(5) == approx(25 * pi / 2, 1e-12)
    assert shear_area(5, depth=4) == approx(25 * pi / 2 - segment(5, 4), 1e-12)
    assert shear_area(5, left=2, neighbors=[6]) == approx(
        (25 * pi - segment(5, 2) - segment(5, 3)) / 2, 1e-12
    )


@pytest.mark.parametrize("seed", range(12))
def test_corners_against_a_grid_count(seed):
    random = Random(seed)
    left, right, above, below = (random.uniform(1, 7) for _ in range(4))
    others = [(random.uniform(-9, 9), random.uniform(-9, 9)) for _ in range(seed % 4)]
    width, height, count = left + right, above + below, 150
    grid = [
        ((i + 0.5) / count * width - left, (j + 0.5) / count * height - below)
        for i in range(count)
        for j in range(count)
    ]
    inside = sum(dist(spot, (0, 0)) < min([5, *(dist(spot, other) for other in others)]) for spot in grid)
    area = tension_area(5, left=left, right=right, above=above, below=below, neighbors=others)
    assert area == approx(inside * width * height / count**2, 3e-3)


@pytest.mark.parametrize("fault", [{"radius": 0}, {"left": -1}, {"above": nan}, {"neighbors": [(0, 0)]}])
def test_an_impossible_bolt_is_refused(fault):
    with pytest.raises(CalcError):
        tension_area(**{"radius": 5, **fault})
