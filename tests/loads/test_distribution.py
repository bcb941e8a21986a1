import math
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from sympy import Matrix, Rational, diag

from calcdoc import CalcError
from calcdoc.record import Figure
from tests.loads.building import LoadSheet


def wall(name, direction, line, length=10, **more):
    x, y = (line, 20) if direction == "y" else (50, line)
    return {
        "name": name,
        "direction": direction,
        "x": f"{x} ft",
        "y": f"{y} ft",
        "length": f"{length} ft",
        **more,
    }


BOX = [wall("W", "y", 0), wall("E", "y", 100), wall("S", "x", 0), wall("N", "x", 40)]
STORY = {
    "diaphragm": "rigid",
    "V_y": "100 kip",
    "plan": {"x": "100 ft", "y": "40 ft"},
    "height": "10 ft",
    "thickness": "8 in",
    "walls": BOX,
}
IN_LINE = {"diaphragm": "none", "plan": None, "V_y": None, "loads": None}


def lateral(loads="ASCE7-16", **changes):
    return LoadSheet("lateral-distribution", STORY | changes, loads)


def shears(sheet, names):
    return [sheet(f"V.{name}", "kip") for name in names]


@pytest.mark.parametrize("as_piers", [True, False])
def test_the_published_piers(as_piers):
    sizes = zip("12345", (10, 5, 5, 4, 7), (3, 2, 18, 3, 2), strict=True)
    piers = [{"name": name, "height": f"{h} ft", "length": f"{d} ft"} for name, h, d in sizes]
    # The source gives no size for the wall itself, which changes no pier's share.
    walls = [{"name": "Wall", "length": "50 ft", "piers": piers}] if as_piers else piers
    sheet = lateral(**IN_LINE, V="13950 lb", thickness="7.625 in", ends="fixed", walls=walls)
    # Its relative rigidity is 10*R/(E*t).
    relative = [sheet(f"R.{name}", "kip/in") / 762.5 for name in "12345"]
    assert relative == approx([0.212598, 0.432432, 11.6991, 1.56977, 0.187354], rel=1e-5)
    assert shears(sheet, "12345") == approx([0.210318, 0.427794, 11.5736, 1.55293, 0.185344], rel=1e-5)
    assert sheet("M.3", "kip-ft") == approx(11.5736 * 2.5, rel=1e-5)
    if as_piers:
        stresses = [sheet(f"f_v.{name}", "psi") for name in "12345"]
        assert stresses == approx([0.766186, 2.33767, 7.02709, 5.6573, 1.01281], rel=1e-5)


def test_the_published_cantilever_and_couple():
    # The tower's two walls alone resist the twist: a third, across them, has no lever arm.
    walls = [wall("A", "y", 42, height="20 ft"), wall("B", "y", 58, height="20 ft"), wall("C", "x", 20)]
    center = {"x": "58 ft", "y": "20 ft"}
    sheet = lateral(
        None, load="W", V_y="14.4 kip", mass_center=center, walls=walls, poisson=0.3, shape_factor=1
    )
    assert [sheet("c_f[1]"), sheet("c_v")] == approx([4, 2.6])
    assert sheet("R.A", "kip/in") == approx(8000 / (4 * 8 + 2.6 * 2))
    assert sheet.column("V_ty", 3, "kip") == approx([-7.2, 7.2, 0])
    assert shears(sheet, "AB") == approx([7.2, 14.4])


def test_a_perforated_wall_is_softer_by_its_piers():
    piers = [{"name": name, "length": "5 ft", "height": "5 ft"} for name in "ab"]
    walls = [{"name": "Open", "length": "20 ft", "piers": piers}, {"name": "Solid", "length": "20 ft"}]
    sheet = lateral(**IN_LINE, V="10 kip", walls=walls)
    solid, strip, pair = 4 / 8 + 3 / 2, 1 / 64 + 3 / 4, (1 + 3) / 2
    assert sheet("R.Open", "kip/in") == approx(8000 / (solid - strip + pair))
    assert sheet("V.Open", "kip") == approx(10 * solid / (2 * solid - strip + pair))


def test_accidental_torsion_adds_to_both_sides_and_directions_combine():
    polar = 2 * 50**2 + 2 * 20**2
    long, short = 500 * 50 / polar, 500 * 20 / polar
    assert shears(lateral(), "WESN") == approx([50 + long, 50 + long, short, short])
    both = {"V_y": None, "V": "100 kip"}
    assert lateral(**both)("V.W", "kip") == approx(50 + long + 0.3 * 200 * 50 / polar)
    assert lateral(**both, orthogonal=False)("V.W", "kip") == approx(50 + long)


@pytest.mark.parametrize("category", ["B", "D", None])
def test_a_twisting_plan_amplifies_accidental_torsion(category):
    polar = 2 * 50**2 + 2 * 20**2
    edge_over_mean = 1 + (2500 * 50 / polar) / 50
    factor = 1 if category == "B" else (edge_over_mean / 1.2) ** 2
    sheet = lateral(mass_center={"x": "70 ft", "y": "20 ft"}, category=category)
    assert shears(sheet, "WE") == approx([50, 50 + (2000 + factor * 500) * 50 / polar])


def test_a_flexible_diaphragm_goes_by_width_and_then_by_rigidity():
    walls = [
        wall("C", "y", 90),
        wall("A", "y", 0, 30),
        wall("B1", "y", 40),
        wall("B2", "y", 40, thickness="24 in"),
    ]
    sheet = lateral(None, diaphragm="flexible", walls=walls)
    # C has 35 ft, and the 10 ft overhang levers 10*5/50 more onto it.
    assert shears(sheet, ["A", "B1", "B2", "C"]) == approx([20, 11.25, 33.75, 36])


@pytest.mark.parametrize(("first", "second"), [(20, 40), (60, 80), (0, 50), (10, 90), (45, 50)])
def test_an_overhang_levers_on_the_lines_of_a_flexible_diaphragm(first, second):
    sheet = lateral(None, diaphragm="flexible", walls=[wall("A", "y", first), wall("B", "y", second)])
    far, middle = 100 * (50 - first) / (second - first), (first + second) / 2
    assert shears(sheet, "AB") == approx([max(abs(100 - far), middle), max(abs(far), 100 - middle)])


def test_the_moment_of_the_stories_above():
    assert lateral(diaphragm="flexible")("M.W", "kip-ft") == approx(500)
    assert lateral(diaphragm="flexible", V_y=None, V="100 kip", M="2500 kip-ft")("M.N", "kip-ft") == approx(
        1250
    )


def random_walls(direction, size, least):
    one = st.tuples(
        st.just(direction), st.integers(0, size), st.integers(2, 36), st.sampled_from(["cantilever", "fixed"])
    )
    return st.lists(one, min_size=least, max_size=3, unique_by=lambda each: each[1])


def named(rows):
    return [
        wall(f"W{i}", along, line, length, ends=ends) for i, (along, line, length, ends) in enumerate(rows)
    ]


@settings(max_examples=15)
@given(random_walls("x", 40, 1), random_walls("y", 100, 2), st.integers(0, 100), st.integers(0, 40))
def test_a_rigid_diaphragm_balances_the_shear_and_the_torque(along_x, along_y, x_m, y_m):
    rows = [*along_x, *along_y]
    sheet = lateral(V_x="70 kip", walls=named(rows), mass_center={"x": f"{x_m} ft", "y": f"{y_m} ft"})
    # The stiffness method. Each wall's force along x, along y and about the origin, for a unit shear:
    statics = Matrix([(1, 0, -line) if along == "x" else (0, 1, line) for along, line, *_ in rows]).T
    springs = diag(
        *(1 / Rational((1 if ends == "fixed" else 4) * 1000 + 30 * d**2, d**3) for *_, d, ends in rows)
    )
    shares = springs * statics.T * (statics * springs * statics.T).inv()

    def resultant(forces):
        return [float(each) for each in statics * Matrix(forces)]

    for axis, applied, least in (("x", [70, 0, -70 * y_m], 70 * 2), ("y", [0, 100, 100 * x_m], 100 * 5)):
        direct, twist, accidental, design = (sheet.column(f"V_{of}{axis}", len(rows), "kip") for of in "dtaw")
        assert resultant([a + b for a, b in zip(direct, twist, strict=True)]) == approx(applied, abs=1e-5)
        torque = sheet(f"T_a{axis}", "kip-ft")
        assert least - 1e-9 <= torque <= 3 * least + 1e-9
        signed = [math.copysign(*pair) for pair in zip(accidental, shares[:, 2], strict=True)]
        assert resultant(signed) == approx([0, 0, torque], abs=1e-5)
        cases = [shares * (Matrix(applied) + Matrix([0, 0, sign * torque])) for sign in (1, -1)]
        worst = [float(max(map(abs, forces))) for forces in zip(*cases, direct, strict=True)]
        assert design == approx(worst, abs=1e-5)


@settings(max_examples=10)
@given(random_walls("y", 100, 1))
def test_a_flexible_diaphragm_balances_the_shear_and_the_torque(inner):
    rows = [("y", 0, 10, "fixed"), *inner, ("y", 100, 20, "fixed")]
    forces = lateral(diaphragm="flexible", walls=named(rows)).column("V_w", len(rows), "kip")
    torque = sum(force * row[1] for force, row in zip(forces, rows, strict=True))
    assert [sum(forces), torque] == approx([100, 100 * 50])


def test_the_sketch_has_the_walls_and_both_centers():
    sheet = lateral(walls=[*BOX, wall("<b>&", "y", 30)])
    (figure,) = (block for block in sheet.job["Loads"]._record().blocks if isinstance(block, Figure))
    svg = ElementTree.fromstring(figure.picture.data)
    assert {"W", "E", "S", "N", "<b>&", "Center of mass", "Center of rigidity", "70′-0″"} <= set(
        svg.itertext()
    )


def with_piers(length, height):
    return [wall("P", "y", 50, piers=[{"name": "a", "length": length, "height": height}]), *BOX]


def test_a_lone_pier_takes_all_of_its_wall():
    # In units of 1/(E*t), a solid wall deflects 7, and this one 7 - 13/8 + 4. It is at the center of the plan.
    assert shears(lateral(walls=with_piers("5 ft", "5 ft")), "a") == approx(
        [100 / 9.375 / (1 / 9.375 + 2 / 7)]
    )


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"loads": None}, "accidental torsion, and so an edition"),
        ({"loads": "ASCE7-05"}, "lacks for ASCE7-05"),
        ({"walls": BOX[:2]}, "none along x"),
        ({"walls": BOX[2:], "diaphragm": "flexible"}, "none along y"),
        ({"walls": BOX[1:3]}, "unstable in torsion"),
        ({"walls": [*BOX[1:3], wall("E2", "y", 99.999)]}, "unstable in torsion"),
        ({"walls": BOX[1:], "diaphragm": "flexible"}, "unstable in torsion"),
        ({"walls": [*BOX, wall("Far", "y", 101)]}, "outside the plan"),
        ({"walls": [*BOX, wall("Long", "y", 50, 45)]}, "an end of the wall outside"),
        ({"walls": [*BOX, {"name": "Lost", "length": "9 ft"}]}, "direction` is missing"),
        ({"walls": [*BOX, BOX[0]]}, "has already"),
        ({"walls": with_piers("11 ft", "5 ft")}, "longer than the wall"),
        ({"walls": with_piers("5 ft", "11 ft")}, "taller than the wall"),
        ({"mass_center": {"x": "1 ft", "y": "41 ft"}}, "outside the plan"),
        ({"mass_center": {"x": 0, "y": 0}, "diaphragm": "flexible"}, "only for a rigid"),
        ({"plan": None}, "`plan` is missing"),
        ({"height": None}, "needs a `height`"),
        ({"V_y": None}, "`V` is missing"),
        ({"V": "1 kip"}, "not used with `V`"),
        ({"M": "1 kip-ft"}, "goes with `V`"),
        ({"diaphragm": "none"}, "is for a plan"),
        ({"poisson": 0.6}, "more than 0.5"),
    ],
)
def test_bad_input(changes, cause):
    with pytest.raises(CalcError, match=cause):
        lateral(**changes)
