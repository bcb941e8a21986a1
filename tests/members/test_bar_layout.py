"""A shear wall's bars stand where a mason would put them."""

import pytest

from tests.members.tools import Member, number

WALL = {
    "type": "ordinary", "unit": "concrete", "f_m": "2,000 psi", "height": "10 ft", "thickness": "8 in CMU",
    "grouting": "full", "vertical": "#5 @ 24 in", "horizontal": "#5 @ 32 in", "cracking": False,
}  # fmt: skip


def wall(length, moment=200, **inputs):
    forces = [{"name": "U", "P": "20 kip", "V": "20 kip", "M": f"{moment} kip-ft"}]
    return Member("shear-wall", WALL | {"length": f"{length} in", "factored": forces} | inputs)


def depths(member):
    cells = (s for s in member.results["steps"] if s["name"].startswith("x_i[") and s["case"] == "flexure")
    return [number(cell, "in") for cell in cells]


@pytest.mark.parametrize(
    ("length", "vertical", "expected"),
    [
        (104, "#5 @ 24 in", [4, 28, 52, 76, 100]),  # it divides evenly
        (120, "#5 @ 24 in", [4, 28, 52, 68, 92, 116]),
        (88, "#5 @ 24 in", [4, 28, 44, 60, 84]),
        (96, "#5 @ 24 in", [4, 28, 44, 68, 92]),  # no cell is at the center
        (57, "#5 @ 24 in", [4, 20.333, 36.667, 53]),  # an inch is left over
        (98, "#5 @ 20 in", [4, 22, 40, 58, 76, 94]),  # off the module
    ],
)
def test_places(length, vertical, expected):
    assert depths(wall(length, vertical=vertical)) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("grouting", ["full", "partial"])
def test_a_wall_with_no_cell_at_its_center_is_alike_both_ways(grouting):
    flange = {"width": "40 in", "thickness": "7.625 in"}
    left = wall(96, grouting=grouting, type="special", flange_left=flange)
    right = wall(96, -200, grouting=grouting, type="special", flange_right=flange)
    assert depths(left) == depths(right) == [4, 28, 44, 68, 92]
    assert "capacity shear" in left.checks
    for name in left.checks:
        assert left.ratio(name) == pytest.approx(right.ratio(name)), name
