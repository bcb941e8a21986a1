"""The tables of standard data, against a separately typed copy and against geometry."""

from math import pi

import pytest

from calcdoc import CalcError
from tests.clauses.harness import Case, applied, assert_agrees, each_run, last_line, untested

BARS = [f"#{number}" for number in range(3, 12)]
WIRES = ["W1.7", "W2.8"]
BOLTS = ["1/2 in", "5/8 in", "3/4 in", "7/8 in", "1 in"]
UNITS = [f"{width} in" for width in (4, 6, 8, 10, 12, 16)]
DENSITIES = ["lightweight", "medium", "normal"]


def row(clause, name, choices, unit, values):
    return [
        Case(clause, f'{name} = "{choice}"', value, unit)
        for choice, value in zip(choices, values, strict=True)
    ]


# For 6, 8, 10 and 12 in. walls of lightweight, then medium, then normal-weight units.
WEIGHTS = {
    'grouting = "full"': "52 75 93 118 / 58 78 98 124 / 63 84 104 133",
    'grouting = "partial", grout_spacing = "16 in"': "41 60 69 88 / 47 63 80 94 / 52 66 86 103",
    'grouting = "partial", grout_spacing = "24 in"': "37 55 61 79 / 43 58 72 85 / 48 61 78 94",
    'grouting = "partial", grout_spacing = "32 in"': "36 52 57 74 / 42 55 68 80 / 47 58 74 89",
    'grouting = "partial", grout_spacing = "48 in"': "35 50 55 71 / 41 53 66 77 / 46 56 72 86",
    'grouting = "none"': "24 31 37 42 / 26 33 40 46 / 28 36 44 50",
}

CASES = [
    *row("bar.diameter", "bar", BARS, "in", [*(eighths / 8 for eighths in range(3, 9)), 1.128, 1.27, 1.41]),
    *row("bar.area", "bar", BARS, "in^2", [0.11, 0.2, 0.31, 0.44, 0.6, 0.79, 1, 1.27, 1.56]),
    *row("wire.diameter", "wire", WIRES, "in", [0.148, 0.187]),
    *row("wire.area", "wire", WIRES, "in^2", [0.017, 0.027]),
    *row("bolt.diameter", "bolt", BOLTS, "in", [eighths / 8 for eighths in range(4, 9)]),
    *row("bolt.threads", "bolt", BOLTS, "", [13, 11, 10, 9, 8]),
    *row("bolt.area", "bolt", BOLTS, "in^2", [0.142, 0.226, 0.334, 0.462, 0.606]),
    *row("cmu.width", "cmu", UNITS, "in", [width - 3 / 8 for width in (4, 6, 8, 10, 12, 16)]),
    *row("cmu.face_shell", "cmu", UNITS, "in", [0.75, 1, 1.25, 1.25, 1.25, 1.25]),
    *row("cmu.older_face_shell", "cmu", UNITS, "in", [0.75, 1, 1.25, 1.375, 1.5, 1.5]),
    *row("cmu.density", "density", DENSITIES, "pcf", [103, 115, 135]),
    *row("cmu.max_density", "density", DENSITIES[:2], "pcf", [105, 125]),
    Case("cmu.web", "", 0.75, "in"),
    Case("cmu.web_area", "", 6.5 / 144),
    Case("cmu.length", "", 16 - 3 / 8, "in"),
    Case("cmu.height", "", 8 - 3 / 8, "in"),
    Case("cmu.joint", "", 3 / 8, "in"),
    *(
        Case("cmu.wall_weight", f'{grouting}, density = "{density}", cmu = "{cmu}"', int(weight), "psf")
        for grouting, line in WEIGHTS.items()
        for density, weights in zip(DENSITIES, line.split("/"), strict=True)
        for cmu, weight in zip(UNITS[1:5], weights.split(), strict=True)
    ),
]


@each_run(CASES)
def test_tabled_value(case, edition):
    assert_agrees(case, edition)


def test_every_cell_has_a_case():
    assert untested("data", CASES) == []


def tabled(clause, size, unit=""):
    return applied(clause, "any", f'{clause.partition(".")[0]} = "{size}"')["result"].to(unit).magnitude


@pytest.mark.parametrize(
    ("kind", "size", "digits"), [*(("bar", bar, 2) for bar in BARS), *(("wire", wire, 3) for wire in WIRES)]
)
def test_an_area_is_that_of_its_circle(kind, size, digits):
    circle = pi / 4 * tabled(f"{kind}.diameter", size, "in") ** 2
    assert tabled(f"{kind}.area", size, "in^2") == pytest.approx(round(circle, digits))


@pytest.mark.parametrize("bolt", BOLTS)
def test_a_bolt_area_is_that_through_its_threads(bolt):
    core = tabled("bolt.diameter", bolt, "in") - 0.9743 / tabled("bolt.threads", bolt)
    assert tabled("bolt.area", bolt, "in^2") == pytest.approx(round(pi / 4 * core**2, 3))


@pytest.mark.parametrize(
    ("clause", "inputs", "confirmed"),
    [
        ("bar.area", 'bar = "#5"', True),
        ("bolt.area", 'bolt = "3/4 in"', True),
        ("bolt.area", 'bolt = "5/8 in"', False),
        ("cmu.face_shell", 'cmu = "12 in"', False),
        ("cmu.older_face_shell", 'cmu = "12 in"', True),
        ("cmu.older_face_shell", 'cmu = "10 in"', False),
        ("cmu.wall_weight", 'cmu = "8 in", density = "normal", grouting = "full"', True),
        ("cmu.wall_weight", 'cmu = "8 in", density = "medium", grouting = "full"', False),
    ],
)
def test_only_what_a_sound_source_shows_is_confirmed(clause, inputs, confirmed):
    assert last_line(clause, "any", inputs).references[0].confirmed is confirmed


def test_a_wall_outside_the_table_has_no_weight():
    with pytest.raises(CalcError, match="does not cover"):
        applied("cmu.wall_weight", "any", 'cmu = "16 in", density = "normal", grouting = "full"')
