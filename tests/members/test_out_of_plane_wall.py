"""Walls, jambs and piers out of plane: published examples, independent calculations, and failures."""

import math
import random

import pytest
from pytest import approx

from calcdoc import CalcError
from tests.members.tools import EDITIONS, Member, number

MASONRY = {"unit": "concrete", "f_m": "1500 psi", "thickness": "8 in CMU", "grouting": "full"}
JAMB = {**MASONRY, "width": "32 in", "height": "20 ft", "vertical": "(2) #5"}
WALL = {
    **MASONRY,
    "f_m": "2000 psi",
    "height": "20 ft",
    "vertical": "#5 @ 24 in",
    "weight": "80 psf",
    "eccentricity": "6 in",
    "loads": {"D": {"P": "500 plf"}, "W": {"pressure": "35 psf"}},
}
GIVEN = {**WALL, "eccentricity": None, "loads": None}


def member(base, code="TMS402-16", method="SD", project=None, **changes):
    return Member("out-of-plane-wall", {**base, **changes}, code, method, project)


def forces(**values):
    return [{"name": "U1", **values}]


def test_published_jamb_statics():
    jamb = member(
        JAMB,
        "TMS402-11",
        width="2.67 ft",
        parapet="4 ft",
        weight="80 psf",
        eccentricity="0 in",
        openings=[{"width": "10 ft", "head": "14 ft"}, {"width": "3 ft", "head": "9 ft"}],
        loads={"D": {"P": "6 kip"}, "Lr": {"P": "3.5 kip"}, "W": {"pressure": "25 psf"}},
    )
    assert jamb.step("R_top_W", "lb") == approx(3301.2)
    assert jamb.step("R_base_W", "lb") == approx(1157.05)
    assert jamb.step("x", "ft", "maximum steel") == approx(12.7175, rel=1e-5)
    assert jamb.step("M_W", "lb-ft") == approx(8430.43, rel=1e-5)
    assert jamb.step("P_dead", "kip") == approx(13.7638, rel=1e-5)


def test_published_jamb_by_allowable_stress():
    loads = {"D": {"P": "13.8 kip"}, "Lr": {"P": "3.5 kip"}, "W": {"M": "8.43 kip-ft"}}
    jamb = member(JAMB, "TMS402-11", "ASD", loads=loads, self_weight=False)
    assert jamb.limit("axial", "lb") == approx(37713.2, rel=1e-5)
    assert (jamb.step("P", "kip", "flexure"), jamb.demand("flexure", "kip-ft")) == approx((8.28, 5.058))
    assert jamb.failing == []
    # The source holds the eccentricity and we hold the load, so the two meet on the interaction curve.
    scale = 5088.71 / 5058
    at_limit = member(JAMB, "TMS402-11", "ASD", factored=forces(P=f"{8.28 * scale} kip", M="5 kip-ft"))
    assert at_limit.limit("flexure", "lb-ft") == approx(5088.71, rel=1e-5)
    assert at_limit.step("kd", "in") == approx(0.459322 * 3.8125, rel=1e-5)


def test_published_jamb_in_pure_bending():
    jamb = member(JAMB, "TMS402-11", "ASD", factored=forces(M="1 kip-ft"))
    assert jamb.limit("flexure", "kip-ft") == approx(4.24995, rel=1e-5)


@pytest.mark.parametrize(
    ("axial", "expected"),
    [
        (50e3, 50e3 * (7.625 / 2 - 2 * 50e3 / (675 * 32) / 3)),  # cracked, short of the steel
        (100e3, (675 - 100e3 / 244) * 32 * 7.625**2 / 6),  # wholly in compression
    ],
)
def test_allowable_moment_where_the_steel_is_idle(axial, expected):
    jamb = member(JAMB, method="ASD", height="6 ft", factored=forces(P=f"{axial} lb", M="1 kip-ft"))
    assert jamb.limit("flexure", "lb-in") == approx(expected)


@pytest.mark.parametrize(("nominal_axial", "nominal_moment"), [(12.42, 13.0931), (18.31, 14.2925)])
def test_published_jamb_by_strength(nominal_axial, nominal_moment):
    # The source finds M_n at P_u, and we at P_u/phi. It also leaves out P-delta.
    jamb = member(JAMB, "TMS402-11", factored=forces(P=f"{0.9 * nominal_axial} kip", M="8.43 kip-ft"))
    assert jamb.step("M_n", "kip-ft") == approx(nominal_moment, rel=1e-5)
    assert jamb.demand("flexure", "kip-ft") > 8.43


def test_published_maximum_steel():
    loads = {"D": {"P": "13.8 kip"}, "Lr": {"P": "3.5 kip"}, "W": {"M": "8.43 kip-ft"}}
    jamb = member(JAMB, "TMS402-11", loads=loads, self_weight=False)
    ratio = (jamb.limit("maximum steel", "lb") - jamb.step("P_g", "lb")) / (60000 * 32 * 3.8125)
    assert ratio == approx(0.00525322, rel=1e-5)
    assert "maximum steel" not in jamb.failing
    assert "maximum steel" in member(JAMB, "TMS402-11", factored=forces(P="18.31 kip")).failing


def test_published_grouted_wall():
    base = {**MASONRY, "height": "240 in", "vertical": "#5 @ 16 in"}
    wall = member(base, "TMS402-11", "ASD", factored=forces(P="3112 plf", M="21800 lb-in/ft", V="1 plf"))
    assert (wall.step("A_n", "in^2"), wall.step("I_n", "in^4")) == approx((91.5, 443.322), rel=1e-5)
    assert wall.step("b_eff", "in") == 16
    assert wall.limit("axial", "lb") == approx(14142.4, rel=1e-5)
    assert wall.limit("shear", "psi") == approx(52.0738, rel=1e-5)
    assert wall.ratio("flexure") < 1
    # At the steel that the source requires, the wall is just enough. Its d is 3.813 in.
    exact = f"#5 @ {12 * 0.31 / 0.187711:.3f} in"
    wall = member(base, "TMS402-11", "ASD", vertical=exact, factored=forces(P="3112 plf", M="21800 lb-in/ft"))
    assert wall.ratio("flexure") == approx(1, rel=1e-3)
    assert member(base, "TMS402-11", "ASD", factored=forces(P="-7500 plf")).limit("flexure", "lb") == approx(
        7440
    )


def test_published_partly_grouted_wall():
    # The source raises its allowables by 1.33, takes 0.307 in^2 for the bar, and works on 48 in.
    base = {**MASONRY, "grouting": "partial", "grouted_width": "8.3125 in", "vertical": "#5 @ 48 in"}
    loads = forces(P="2 kip/ft", M="0.56 kip-ft/ft", V="0.5 kip/ft")
    wall = member(base, "MSJC-05", "ASD", height="12 ft", factored=loads)
    assert (4 * wall.step("A_n", "in^2"), 4 * wall.step("I_n", "in^4")) == approx(
        (162.602, 1328.09), rel=1e-5
    )
    assert 1.33 * wall.limit("axial", "lb") / wall.step("A_n", "in^2") == approx(434.148, rel=1e-5)
    assert 1.33 * wall.limit("shear", "psi") == approx(51.5107, rel=1e-5)
    assert wall.demand("shear", "psi") == approx(63.2, rel=2e-3)  # on the web alone, as its note gives
    loads = forces(P=f"{30.97 / 4 / 1.33} kip/ft", M="0.56 kip-ft/ft")
    wall = member(base, "MSJC-05", "ASD", height="12 ft", factored=loads)
    assert wall.step("kd", "in") == approx(2.69419, rel=3e-3)
    assert 4 * 1.33 * wall.limit("flexure", "kip-ft") == approx(8.671, rel=2e-3)


def iterated(first, axial, inertia, rupture=163):
    """The textbook iteration for WALL's strip: the moment and the deflection."""
    cracking, moment = 116.28125 * (rupture + axial / 91.5), first
    for _ in range(500):
        curvature = min(moment, cracking) / 443.3223 + max(moment - cracking, 0) / inertia
        deflection = 5 * 240**2 / (48 * 1.8e6) * curvature
        moment = first + axial * deflection
    return moment, deflection


def code_inertia(axial, steel=0.155, depth=3.8125):
    c = (steel * 60000 + axial) / (0.64 * 2000 * 12)
    return 29 / 1.8 * (steel + axial / 60000 * 7.625 / (2 * depth)) * (depth - c) ** 2 + 4 * c**3


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize("first", [6000, -24000, 30000])
def test_p_delta_agrees_with_plain_iteration(code, first):
    wall = member(GIVEN, code, factored=forces(P="2000 plf", M=f"{first} lb-in/ft"))
    steel = 29 / 1.8 * 0.155
    kd = (math.sqrt(steel**2 + 24 * steel * 3.8125) - steel) / 12
    inertia = 4 * kd**3 + steel * (3.8125 - kd) ** 2 if code == "MSJC-05" else code_inertia(2000)
    assert wall.demand("flexure", "lb-in") == approx(iterated(abs(first), 2000, inertia)[0], rel=1e-6)
    tension = 9300 + 2000 / 0.9
    assert wall.limit("flexure", "lb-in") == approx(0.9 * tension * (3.8125 - tension / 19200 / 2))


def test_a_wall_from_its_loads():
    wall = member(WALL)
    # Suction adds to the ledger's moment. In pounds and feet, under 0.9D + W.
    base = 350 + 450 * 0.5 / 20
    x = base / 35
    axial, first = 450 + 72 * (20 - x), 12 * base * x / 2
    assert wall.step("R_top", "plf") == approx(350 + 15)
    assert wall.step("P_u", "lb", "axial") == approx(1.4 * (500 + 1600))
    assert wall.demand("stability", "lb") == approx(600 + 96 * (20 - 365 / 35), rel=1e-4)
    assert wall.demand("flexure", "lb-in") == approx(iterated(first, axial, code_inertia(axial))[0], rel=1e-4)
    assert wall.demand("flexure at top", "lb-in") == approx(1.4 * 500 * 6)
    # At the top under 1.2D + W, 365/3803 just exceeds 361.25/3773 under 0.9D + W.
    assert wall.limit("shear", "lb") == approx(0.8 * (2.25 * 12 * 3.8125 * math.sqrt(2000) + 0.25 * 600))
    assert wall.limit("axial stress", "psi") == approx(100)  # h/t is over 30
    assert wall.limit("deflection", "in") == approx(1.68)
    base = 210 + 500 * 0.5 / 20
    axial = 500 + 80 * (20 - base / 21)
    expected = iterated(6 * base**2 / 21, axial, code_inertia(axial))[1]
    assert wall.demand("deflection", "in") == approx(expected, rel=1e-4)
    assert wall.failing == []


def test_instability_is_an_ng():
    wall = member(GIVEN, height="28 ft", factored=forces(P="7000 plf", M="2.5 kip-ft/ft"))
    assert {"stability", "flexure"} <= set(wall.failing)
    assert wall.limit("stability", "lb") == approx(48 * 1.8e6 * code_inertia(7000) / (5 * 336**2))


def test_p_delta_converges_close_to_buckling():
    inertia = code_inertia(7000)
    height = math.sqrt(48 * 1.8e6 * inertia / (5 * 7000 * 1.0001))
    wall = member(GIVEN, height=f"{height} in", factored=forces(P="7000 plf", M="2.5 kip-ft/ft"))
    assert "stability" not in wall.failing
    assert wall.ratio("flexure") > 100


def test_uplift_meets_either_direction_of_pressure():
    loads = {"W": {"pressure": "20 psf", "P": "-3000 plf"}}
    for depth, pairing in (("2.5 in", "+ 1.0W"), ("5.125 in", "[lateral load reversed]")):
        wall = member(WALL, bar_depth=depth, eccentricity="0 in", height="12 ft", loads=loads)
        assert wall.checks["flexure"]["combination"].endswith(pairing)


def test_mirroring_the_wall_mirrors_the_result():
    for method in ("SD", "ASD"):
        one = member(WALL, method=method, bar_depth="2.625 in", parapet="3 ft")
        other = member(WALL, method=method, bar_depth="5 in", parapet="3 ft", eccentricity="-6 in")
        assert {name: one.ratio(name) for name in one.checks} == approx(
            {name: other.ratio(name) for name in other.checks}
        )


def test_bars_at_each_face():
    wall = member(
        GIVEN,
        thickness="12 in CMU",
        vertical="#6 @ 8 in E.F.",
        cover="2 in",
        factored=forces(M="9 kip-ft/ft"),
    )
    assert wall.step("c", "in") > 2.375  # so the near bars are idle
    assert wall.step("M_n", "lb-in") == approx(39600 * (9.25 - 39600 / 19200 / 2))


def test_a_block_that_enters_the_web():
    wall = member(
        GIVEN, grouting="partial", vertical="#7 @ 16 in", height="8 ft", factored=forces(M="3 kip-ft/ft")
    )
    web = 27000 - 1600 * 12 * 1.25
    assert wall.step("M_n", "lb-in") == approx(24000 * (3.8125 - 0.625) + web * (2.5625 - web / 9600 / 2))


@pytest.mark.parametrize(
    ("changes", "width"),
    [
        ({"vertical": "#5 @ 96 in"}, 6),
        ({"vertical": "#5 @ 48 in", "bond": "stack"}, 15.625 / 4),
        ({"vertical": "#5 @ 48 in", "bond": "stack", "bond_beam_spacing": "48 in"}, 12),
    ],
)
def test_effective_width(changes, width):
    assert member(WALL, **changes).step("b_e", "in") == approx(width)


def test_a_parapet_can_govern():
    loads = {"W": {"pressure": "20 psf", "parapet_pressure": "90 psf"}}
    wall = member(WALL, parapet="9 ft", loads=loads)
    assert wall.demand("flexure at top", "lb-ft") == approx(90 * 81 / 2)
    assert wall.demand("shear", "lb") == approx(810)
    assert "flexure at top" in wall.failing


def test_a_pier_between_windows():
    window = {"width": "8 ft", "sill": "4 ft", "head": "16 ft"}
    loads = {"D": {"P": "300 plf"}, "W": {"pressure": "30 psf"}}
    pier = member(
        JAMB, width="4 ft", openings=[window] * 2, eccentricity="0 in", self_weight=False, loads=loads
    )
    assert pier.step("R_top_W", "lb") == approx(30 * 12 * 10)
    assert pier.step("M_W", "lb-ft") == approx(120 * 400 / 8 + 240 * 16 / 2 + 240 * 6 * 4)
    assert pier.demand("axial", "lb") == approx(1.4 * 300 * 12)


@pytest.mark.parametrize("seed", range(8))
def test_the_greatest_moment_and_shear_are_found(seed):
    """Against statics summed on a fine grid. With no axial load, the greatest moment governs."""
    draw = random.Random(seed)
    pressure, force, strip = draw.randint(5, 30), draw.randint(-300, 300), draw.randint(-60, 60)
    at, (start, end) = draw.randint(1, 24), sorted(draw.sample(range(25), 2))
    case = {
        "pressure": f"{pressure} psf",
        "point": [{"load": f"{force} plf", "at": f"{at} ft"}],
        "partial": [{"load": f"{strip} psf", "from": f"{start} ft", "to": f"{end} ft"}],
    }
    wall = member(WALL, method="ASD", parapet="4 ft", self_weight=False, loads={"W": case})
    step = 0.02
    loads = [(y := (i + 0.5) * step, step * (pressure + strip * (start < y < end))) for i in range(1200)]
    loads.append((at, force))
    loads.append((20, -sum(y * load for y, load in loads) / 20))
    heights = [i / 10 for i in range(241)]
    moment = max(abs(sum(load * (y - x) for y, load in loads if y > x)) for x in heights)
    cuts = [x + side for x in range(25) for side in (-1e-6, 1e-6) if x + side > 0]
    shear = max(abs(sum(load for y, load in loads if y > x)) for x in cuts)
    found = max(wall.demand(check, "lb-ft") for check in ("flexure", "flexure at top"))
    assert found == approx(0.6 * moment, rel=1e-3)
    assert wall.demand("shear", "psi") * 12 * 3.8125 == approx(0.6 * shear, rel=1e-3)


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize("method", ["SD", "ASD"])
def test_every_edition_with_clay_in_si(code, method):
    wall = member(
        WALL,
        code,
        method,
        {"units": "SI"},
        unit="clay",
        f_m="20 MPa",
        thickness="190 mm",
        height="4 m",
        parapet="0.6 m",
        grouting="partial",
        face_shell="32 mm",
        grouted_width="150 mm",
        vertical="#5 @ 600 mm",
        S_DS=1.0,
        loads={"D": {"P": "8 kN/m"}, "S": {"P": "4 kN/m"}, "E": {"pressure": "1 kPa"}},
    )
    assert wall.step("R_top_E", "kN/m") == approx(4.6**2 / 8)
    assert wall.step("A_n", "mm^2") == approx(64 * 1000 + 126 * 250)
    assert wall.failing == []


def test_redundancy_is_the_editions_unless_the_sheet_gives_it():
    quake = {"S_DS": 1.0, "loads": {"E": {"pressure": "30 psf"}}}
    assert member(WALL, **quake).step("R_top", "plf") == approx(300)
    assert member(WALL, rho=1.3, **quake).step("R_top", "plf") == approx(390)
    assert member(WALL, "MSJC-05", **quake).step("R_top", "plf") == approx(390)


def test_a_lifting_live_load_does_not_ease_the_maximum_steel():
    loads = {"D": {"P": "500 plf"}, "L1": {"P": "-300 plf"}, "L2": {"P": "400 plf"}}
    assert member(WALL, loads=loads, self_weight=False).step("P_g", "lb") == approx(800)


def test_a_pressure_and_a_reaction_may_be_linked():
    job = member(WALL).job
    loads = {"E": {"pressure": "{M-1: R_top_W}/(10 ft)"}}
    steps = job.add("out-of-plane-wall", "M-2", **{**WALL, "loads": loads}, S_DS=1).results()["steps"]
    assert number(next(step for step in steps if step["name"] == "R_top_E"), "plf") == approx(350)


def test_the_2005_edition_designs_shear_for_the_moment_strength():
    wall = member(GIVEN, "MSJC-05", factored=forces(M="2 kip-ft/ft", V="400 plf"))
    assert wall.demand("shear", "lb") == approx(1.25 * 9300 * (3.8125 - 9300 / 38400) / 24000 * 400)


@pytest.mark.parametrize(
    ("check", "method", "changes"),
    [
        ("axial", "SD", {"loads": {"D": {"P": "35 klf"}}}),
        ("axial", "ASD", {"loads": {"D": {"P": "20 klf"}}}),
        ("axial stress", "SD", {"loads": {"D": {"P": "7 klf"}}}),
        ("flexure", "SD", {"vertical": "#4 @ 48 in"}),
        ("flexure", "ASD", {"vertical": "#4 @ 48 in"}),
        ("flexure at top", "SD", {"loads": {"W": {"P": "-9 klf"}}, "eccentricity": "0 in"}),
        ("shear", "SD", {"loads": {"W": {"point": [{"load": "5 klf", "at": "3 in"}]}}}),
        ("shear", "ASD", {"loads": {"W": {"point": [{"load": "5 klf", "at": "3 in"}]}}}),
        ("maximum steel", "SD", {"vertical": "#6 @ 8 in"}),
        ("bar size", "SD", {"vertical": "#9 @ 48 in"}),
        ("deflection", "SD", {"height": "32 ft"}),
        ("deflection", "ASD", {"height": "40 ft", "loads": {"D": {"P": "9 klf"}}}),
    ],
)
def test_each_check_can_fail(check, method, changes):
    assert check in member(WALL, method=method, **changes).failing


def test_auto_picks_the_least_steel_that_passes():
    # 0.9 A_s f_y (d - a/2) reaches 2 kip-ft at 0.123 in^2/ft: #4 @ 16, #6 @ 40 and #7 @ 48 have more than this.
    wall = member(GIVEN, vertical="auto", factored=forces(M="2 kip-ft/ft"))
    assert (wall.step("A_b", "in^2"), wall.step("s", "in"), wall.failing) == (0.44, 40, [])
    jamb = member(JAMB, vertical="auto", cover="1.5 in", factored=forces(M="11 kip-ft"))
    assert (jamb.step("A_st", "in^2"), jamb.failing) == (approx(0.88), [])
    assert member(WALL, vertical="auto", height="40 ft").failing


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"vertical": "(2) #5"}, "needs a spacing"),
        ({"width": "32 in"}, "takes no spacing"),
        ({"vertical": "#5 @ 1 in"}, "too close"),
        ({"vertical": "#5 @ 24 in E.F."}, "`cover` is missing"),
        ({"vertical": "#5 @ 24 in E.F.", "cover": "3.5 in"}, "no room"),
        ({"cover": "2 in"}, "is for bars at each face"),
        ({"bar_depth": "8 in"}, "outside the wall"),
        ({"bar_depth": "1 in"}, "in the face shell"),
        ({"eccentricity": None}, "`eccentricity` is missing"),
        ({"deflection": False}, "strength design requires"),
        ({"openings": [{"width": "3 ft", "head": "7 ft"}]}, "give its `width`"),
        ({"unit": "clay", "grouting": "partial", "face_shell": "1.25 in"}, "`grouted_width` is missing"),
        ({"loads": {"D": {"P": "5 kip"}}}, "per length of wall"),
        ({"loads": {"D": {"P": "5 psi"}}}, "must be a force, or"),
        ({"loads": {"W": {"M": "1 kip-ft/ft"}}}, "cannot go with M"),
        ({"loads": {"W": {"V": "9 plf", "pressure": "9 psf"}}, "eccentricity": None}, "cannot go with M"),
        ({"loads": {"W": {"parapet_pressure": "9 psf"}}}, "needs a `parapet`"),
        ({"loads": {"W": {"point": [{"load": "9 plf", "at": "21 ft"}]}}}, "above the top"),
        ({"loads": {"W": {"point": [{"load": "9 lb", "at": "2 ft"}]}}}, "per length on a wall"),
        ({"loads": {"W": {"partial": [{"load": "9 psf", "from": "5 ft", "to": "2 ft"}]}}}, "above `from`"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(CalcError, match=message):
        member(WALL, **changes)


def test_cracking_never_stiffens_the_wall():
    heavy = {"thickness": "12 in CMU", "vertical": "#9 @ 8 in E.F.", "cover": "2 in"}
    wall = member(GIVEN, "TMS402-22", **heavy, factored=forces(P="40 klf", M="10 kip-ft/ft"))
    # The standard's formula gives 2,436 in^4 here, where the whole section has 1,571.
    steel, depth = 29 / 1.8 * 1.5, 11.625 - 2 - 0.564
    kd = (math.sqrt(steel**2 + 24 * steel * depth) - steel) / 12
    assert wall.step("I_cr", "in^4") == approx(4 * kd**3 + steel * (depth - kd) ** 2)


def test_a_given_shear_takes_no_help_from_the_weight_below_the_top():
    wall = member(GIVEN, loads={"W": {"M": "1 kip-ft/ft", "V": "300 plf"}})
    assert wall.limit("shear", "lb") == approx(0.8 * 2.25 * 12 * 3.8125 * math.sqrt(2000))


def test_an_earthquakes_axial_load_takes_the_buildings_redundancy():
    wall = member(WALL, S_DS=1.0, self_weight=False, loads={"E": {"pressure": "9 psf", "P": "2 klf"}})
    assert wall.demand("axial", "lb") == approx(2600)
    assert any("building's redundancy" in line for line in wall.results["assumed"])


def test_what_a_parapet_and_far_bars_leave_out_is_listed():
    def listed(**changes):
        return " ".join(member(WALL, **changes).results["not_checked"])

    assert "between bars" in listed(vertical="#5 @ 96 in")
    assert "greater pressure" in listed(parapet="3 ft")
    assert "between bars" not in listed()
