"""Expected values are published examples', recomputed, or are worked here from the formulas."""

import random
from math import hypot, pi, sqrt

import pytest

from calcdoc import CalcError
from tests.members.tools import Member

WALL = {
    "length": "4 ft",
    "height": "10 ft",
    "thickness": "8 in CMU",
    "grouting": "full",
    "unit": "concrete",
    "f_m": "1500 psi",
    "mortar": "S",
    "cement": "portland-lime",
    "factored": [{"name": "U", "P": "5 kip", "M_out": "1 kip-ft"}],
}
AREA, S_IN, S_OUT, RADIUS = 366, 2928, 48 * 7.625**2 / 6, 7.625 / sqrt(12)
BRICK = {"thickness": "3.625 in", "unit": "clay", "unit_type": "solid", "f_m": "2400 psi", "E_m": "2400 ksi"}
BLOCK = {
    "thickness": "8 in CMU",
    "unit": "concrete",
    "grouting": "none",
    "f_m": "1500 psi",
    "E_m": "2080 ksi",
}
COMPOSITE = dict.fromkeys(("thickness", "grouting", "unit", "f_m")) | {
    "wythes": [BRICK, BLOCK],
    "collar": {"thickness": "2 in", "fill": "grouted", "E": "2550 ksi"},
    "ties": {"wire": "W1.7", "horizontal": "24 in", "vertical": "16 in"},
}


def wall(code="TMS402-16", method="ASD", project=None, **changes):
    return Member("unreinforced-wall", WALL | changes, code, method, project)


def forces(**given):
    return [{"name": "U", **given}]


def by_case(**loads):
    return {"factored": None, "loads": loads}


def approx(expected):
    return pytest.approx(expected, rel=1e-5)


# Masonry Designers' Guide, Example 13.2-1. It takes the whole weight, with no factor.
def guide_pier(weight, **changes):
    combined = forces(P=f"{weight}*18 ft*14.7 ft", V="2.66 kip", M="2.66 kip*16 ft")
    pier = {
        "length": "14.7 ft",
        "height": "18 ft",
        "thickness": "11.63 in",
        "f_m": "1000 psi",
        "E_m": "1000 ksi",
    }
    return wall("MSJC-92", **pier, factored=combined, **changes)


def test_the_published_pier_fails_hollow():
    member = guide_pier("46.5 psf", grouting="none", face_shell="1.5 in")
    assert (member.step("A_n", "in^2"), member.step("S", "in^3")) == approx((529.2, 15558.5))
    assert (member.demand("in-plane tension", "psi"), member.limit("in-plane tension", "psi")) == approx(
        (32.8258, 23.25)
    )
    assert member.failing == ["in-plane tension"]


def test_the_published_pier_passes_grouted():
    member = guide_pier("100 pcf*11.63 in")
    assert (member.demand("in-plane tension", "psi"), member.limit("in-plane tension", "psi")) == approx(
        (8.46754, 12.5)
    )
    assert (member.demand("shear", "psi"), member.limit("shear", "psi")) == approx((1.94489, 47.4342))
    assert member.failing == []


# A course's pier between windows. In ASD it takes D + W, where the combinations have 0.6D + W too.
WINDOW = {"top": "fixed", "height_above": "6.665 ft", "weight": "120 pcf*7.625 in"}
WIND = {"V": "1200 lb", "M": "6000 lb-ft"}


def test_the_published_window_pier_by_allowable_stress():
    member = wall("MSJC-05", factored=forces(P="120 pcf*7.625 in*6.665 ft*4 ft", **WIND))
    assert (member.demand("net tension", "psi"), member.limit("net tension", "psi")) == approx((19.036, 65))
    assert (member.demand("shear", "psi"), member.limit("shear", "psi")) == approx((4.91803, 58.0948))
    hollow = wall("MSJC-05", grouting="none", factored=forces(P="319.92 plf*4 ft", **WIND))
    assert (hollow.demand("shear", "psi"), hollow.limit("shear", "psi")) == approx((15, 41.7988))
    assert hollow.failing == ["net tension"]
    combined = wall("MSJC-05", **WINDOW, **by_case(W=WIND))
    assert combined.demand("net tension", "psi") == approx(24.5902 - 0.6 * 5.55417)


def test_the_published_window_pier_by_strength():
    member = wall("MSJC-05", "SD", **WINDOW, **by_case(W=WIND))
    assert (member.demand("net tension", "psi"), member.limit("net tension", "psi")) == approx(
        (34.3455, 97.8)
    )
    assert (member.demand("shear", "lb"), member.limit("shear", "lb")) == approx((1920, 27010.6))


def test_the_published_composite_shear_wall():
    """Masonry Designers' Guide, Example 13.2-3.

    It checks the block alone, where the stiffer brick governs shear here, and takes r as for a solid slab.
    """
    combined = forces(P="2456.64 plf*64 ft", V="28.4 kip", M="776.314 kip-ft", one_third_increase=True)
    member = wall("MSJC-92", **COMPOSITE, length="64 ft", height="30 ft", factored=combined)
    assert (member.demand("in-plane tension", "psi"), member.limit("in-plane tension", "psi")) == approx(
        (10.3743, 22.4114)
    )
    assert member.demand("shear", "psi") == approx(7.00658)
    assert member.limit("shear", "psi") == approx(1.33 * (37 + 0.45 * 22.4114 * 2400 / 2080))
    # The limit is that of Example 13.1-7, whose stresses are for a reinforced, cracked wall.
    assert (member.demand("collar joint", "psi"), member.limit("collar joint", "psi")) == approx(
        (6.07237, 13.3)
    )
    F_a = 375 * (1 - (360 / (140 * Layered().radius)) ** 2)
    assert member.demand("unity") == approx(22.4114 / (1.33 * F_a) + 10.3743 / 665)
    assert member.ratio("tie area") == approx(16 * 24 / 144 / 2.67)
    assert member.failing == []
    assert any("raised by one third" in line for line in member.results["assumed"])


class Layered:
    """The composite section, per inch of length, summed in thin slices."""

    def __init__(self):
        step, bands = (
            1 / 800,
            [(0, 3.625, 2400), (3.625, 5.625, 2550), (5.625, 6.875, 2080), (12, 13.25, 2080)],
        )
        self.slices = [
            ((index + 0.5) * step, step * E / 2080)
            for start, end, E in bands
            for index in range(round(start / step), round(end / step))
        ]
        self.area = sum(a for _, a in self.slices)
        self.centroid = sum(y * a for y, a in self.slices) / self.area
        self.inertia = sum(a * (y - self.centroid) ** 2 for y, a in self.slices)
        self.radius = sqrt(self.inertia / self.area)

    def shear(self, depth):
        return sum(a * (self.centroid - y) for y, a in self.slices if y < depth) / self.inertia


@pytest.mark.parametrize("sign", [1, -1])
def test_a_composite_wall_out_of_plane(sign):
    member = wall(**COMPOSITE, factored=forces(pressure=f"{sign * 30} psf"))
    section, pressure = Layered(), 30 / 144
    reach, limit = (13.25 - section.centroid, 33) if sign > 0 else (section.centroid * 2400 / 2080, 53)
    assert member.demand("net tension", "psi") == approx(pressure * 120**2 / 8 * reach / section.inertia)
    assert member.limit("net tension", "psi") == approx(limit)
    assert member.demand("collar joint", "psi") == approx(pressure * 60 * section.shear(5.625))
    assert member.step("Q", "in^3") == approx(48 * section.inertia * section.shear(section.centroid))


def test_three_like_wythes_are_one_solid_wall():
    loads = {
        "factored": forces(P="9 kip", V="1 kip", M="2 kip-ft", pressure="40 psf"),
        "eccentricity": "1 in",
    }
    collar = {"thickness": "0.5 in", "fill": "mortared"}
    three = wall(**COMPOSITE | {"wythes": [BRICK] * 3, "collar": collar}, **loads)
    one = wall(**BRICK | {"thickness": "11.875 in", "grouting": None}, **loads)
    for check in one.checks:
        assert three.ratio(check) == approx(one.ratio(check)), check


@pytest.mark.parametrize(
    ("code", "changes", "F_t", "f_r"),
    [
        ("MSJC-05", {"grouting": "none"}, 25, 63),
        ("TMS402-11", {}, 86, 163),
        ("TMS402-16", {"grouting": "none", "mortar": "N", "cement": "masonry"}, 12, 31),
        ("TMS402-22", {"grouting": None, "unit_type": "solid", "unit": "clay"}, 53, 133),
        ("TMS402-22", {"grouting": "partial", "grout_spacing": "32 in"}, 41, 103.75),
    ],
)
def test_the_tension_allowed(code, changes, F_t, f_r):
    changes = {**changes, "factored": forces(M_out="1 kip-ft", V_out="1 kip")}
    assert wall(code, **changes).limit("net tension", "psi") == approx(F_t)
    assert wall(code, "SD", **changes).limit("net tension", "psi") == approx(0.6 * f_r)


def test_a_given_tension_is_needed_in_1992_and_never_raises_a_table():
    assert wall("MSJC-92", E_m="1500 ksi", F_t="25 psi").limit("net tension", "psi") == approx(25)
    assert [wall(F_t=f"{given} psi").limit("net tension", "psi") for given in (10, 99)] == approx([10, 65])


def test_partial_grout():
    member = wall(grouting="partial", grout_spacing="24 in")
    assert member.step("A_n", "in^2") == approx(120 + 16 * 5.125)
    assert member.step("I_n", "in^4") == approx(2 * (48 * 1.25**3 / 12 + 60 * 3.1875**2) + 16 * 5.125**3 / 12)


def test_both_planes_at_once():
    member = wall(
        top="free", factored=forces(P="10 kip", V="3 kip", M="-5 kip-ft", V_out="1 kip", M_out="-1 kip-ft")
    )
    f_a, f_b = 10_000 / AREA, 60_000 / S_IN + 12_000 / S_OUT
    assert member.demand("net tension", "psi") == approx(f_b - f_a)
    assert member.demand("unity") == approx(f_a / (375 * (1 - (120 / (140 * RADIUS)) ** 2)) + f_b / 500)
    assert member.demand("shear", "psi") == approx(1.5 * hypot(3000, 1000) / AREA)


def test_buckling():
    member = wall(eccentricity="-2 in")
    euler = pi**2 * 1_350_000 * AREA * RADIUS**2 / 120**2
    assert member.limit("buckling", "lb") == approx(euler * (1 - 0.577 * 2 / RADIUS) ** 3 / 4)


def test_a_slender_wall_by_strength_has_its_moment_magnified():
    member = wall(method="SD", height="20 ft", factored=forces(P="50 kip", M_out="5 kip-ft"))
    buckling = AREA * 1500 * (70 * RADIUS / 240) ** 2
    assert member.limit("axial", "lb") == approx(0.6 * 0.64 * buckling)
    assert member.demand("compression", "psi") == approx(
        50_000 / AREA + 60_000 / S_OUT / (1 - 50_000 / buckling)
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_worst_height_is_found(seed):
    draw = random.Random(seed)
    P, e, wind = draw.randint(500, 9000), draw.randint(-30, 30) / 10, draw.randint(5, 90)
    V, M, above = draw.randint(0, 900), draw.randint(0, 90_000), draw.choice([0, 40])
    loads = by_case(D={"P": f"{P} lb"}, W={"pressure": f"{wind} psf", "V": f"{V} lb", "M": f"{M} lb-in"})
    member = wall(weight="72 psf", eccentricity=f"{e} in", height_above=f"{above} in", **loads)

    def stresses(dead, gust, x):
        bending = dead * P * e * x / 120 + gust * wind / 3 * x * (120 - x) / 2
        in_plane = abs(gust) * (M + (abs(M - V * 120) - M) * x / 120)
        return dead * (P + 24 * (120 + above - x)) / AREA, abs(bending) / S_OUT + in_plane / S_IN

    factors = [(dead, gust) for dead in (1, 0.6) for gust in (0.6, -0.6, 0)]
    everywhere = [stresses(*each, x / 10) for each in factors for x in range(1201)]
    F_a = 375 * (1 - (120 / (140 * RADIUS)) ** 2)
    assert member.demand("net tension", "psi") == pytest.approx(max(b - a for a, b in everywhere), abs=1e-3)
    assert member.demand("unity") == approx(max(a / F_a + b / 500 for a, b in everywhere))


def test_uplift_meets_pressure_on_either_face():
    loads = by_case(D={"P": "9 kip"}, W={"P": "-2 kip", "M_out": "1 kip-ft"})
    member = wall(eccentricity="1 in", self_weight=False, **loads)
    assert member.demand("net tension", "psi") == approx((4200 + 7200) / S_OUT - 4200 / AREA)


def test_the_increase_reaches_only_the_combination_that_asks():
    same = {"P": "1 kip", "M_out": "3 kip-ft"}
    raised = {"name": "D + W", **same, "one_third_increase": True}
    member = wall("MSJC-05", factored=[raised])
    assert (member.limit("net tension", "psi"), member.failing) == (approx(1.33 * 65), [])
    assert member.limit("buckling", "lb") == approx(wall("MSJC-05").limit("buckling", "lb"))
    assert wall("MSJC-05", factored=[raised, {"name": "D + L", **same}]).failing == ["net tension"]


@pytest.mark.parametrize(("ends", "F_v"), [("closed", 15), ("open", 37)])
def test_stack_bond(ends, F_v):
    member = wall(bond="stack", unit_ends=ends, factored=forces(V="1 kip", M=0))
    assert member.limit("shear", "psi") == approx(F_v)


TIES = COMPOSITE["ties"]


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"factored": forces(P="130 kip")}, ["unity"]),
        ({"height": "30 ft", "eccentricity": "4 in"}, ["buckling"]),
        ({"top": "free", "factored": forces(V="20 kip", M=0)}, ["shear"]),
        ({"factored": forces(P="-1 lb")}, ["axial tension"]),
        ({"weight": "80 psf", **by_case(D={"P": "1 kip"}, W={"P": "-2 kip"})}, ["axial tension"]),
        ({"category": "C"}, ["wall type"]),
        ({"method": "SD", "factored": forces(P="200 kip")}, ["axial"]),
        ({"method": "SD", "factored": forces(P="150 kip", M="90 kip-ft")}, ["compression"]),
        ({"method": "SD", "top": "free", "factored": forces(V="30 kip", M=0)}, ["shear"]),
        ({"method": "SD", "factored": forces(P="-1 lb")}, ["axial tension"]),
        ({"method": "SD", "height": "60 ft", "factored": forces(P="90 kip", M_out="1 kip-ft")}, ["axial"]),
        ({**COMPOSITE, "factored": forces(V_out="7 kip")}, ["collar joint"]),
        ({**COMPOSITE, "ties": TIES | {"vertical": "24 in"}}, ["tie area"]),
        (
            {**COMPOSITE, "ties": TIES | {"horizontal": "40 in", "vertical": "8 in"}},
            ["horizontal tie spacing"],
        ),
        ({**COMPOSITE, "ties": TIES | {"horizontal": "8 in", "vertical": "32 in"}}, ["vertical tie spacing"]),
    ],
)
def test_each_check_can_fail(changes, failing):
    assert wall(**changes).failing == failing


def test_ties_are_listed_as_not_checked_where_the_library_lacks_them():
    member = wall("TMS402-22", project={"units": "SI"}, **COMPOSITE)
    assert any("wall ties" in line for line in member.results["not_checked"])


RAISED = forces(M="1 kip-ft", one_third_increase=True)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        *(
            ({key: None}, f"`{key}` is missing")
            for key in ("mortar", "cement", "grouting", "thickness", "f_m", "unit")
        ),
        ({"code": "MSJC-92", "F_t": "25 psi"}, "`E_m` is missing"),
        ({"code": "MSJC-92", "E_m": "1500 ksi"}, "`F_t` is missing"),
        ({"code": "MSJC-92", "method": "SD"}, "no strength design"),
        ({"code": "MSJC-05", "category": "D"}, "bars this type of wall"),
        ({"method": "SD", "F_t": "25 psi"}, "does not use"),
        ({"method": "SD", "f_m": "5000 psi"}, "allows in strength design"),
        ({"factored": RAISED}, "not allowed in ASD under TMS402-16"),
        ({"code": "MSJC-05", "method": "SD", "factored": RAISED}, "not allowed in SD"),
        ({"code": "MSJC-05", "factored": forces(P="1 kip", one_third_increase=True)}, "no lateral force"),
        ({"factored": forces(V="1 kip")}, "V but no M"),
        ({"factored": forces(P="1 kip", pressure="9 psf")}, "`eccentricity` is missing"),
        (by_case(D={"P": "1 kip"}), "`density` is missing"),
        ({"unit_type": "solid", "grouting": None, **by_case(D={"P": "1 kip"})}, "`weight` is missing"),
        ({"height_above": "2 ft"}, "own weight"),
        ({"unit_type": "solid"}, "no cells"),
        ({"grouting": "partial"}, "`grout_spacing` is missing"),
        ({"grouting": "partial", "grout_spacing": "8 in"}, "no cell empty"),
        ({"grout_spacing": "24 in"}, "is for grouting"),
        ({"ties": TIES}, "composite wall"),
        ({**COMPOSITE, "method": "SD"}, "ASD"),
        ({**COMPOSITE, "wythes": [BRICK]}, "two or more"),
        ({**COMPOSITE, "thickness": "9 in"}, "one wythe"),
        ({**COMPOSITE, "collar": None}, "`collar` is missing"),
        ({**COMPOSITE, "ties": None}, "`ties` is missing"),
        ({**COMPOSITE, "wythes": [BRICK, BLOCK | {"face_shell": "4 in"}]}, "no cell"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(CalcError, match=message):
        wall(**changes)


def test_a_shear_that_the_base_moment_cannot_balance_bends_the_top():
    pier = {"factored": forces(V="4 kip", M="5 kip-ft")}
    assert wall(**pier).demand("net tension", "psi") == approx(35 * 12_000 / S_IN)
    assert wall(**pier).failing == ["net tension"]
    assert wall(top="free", **pier).demand("net tension", "psi") == approx(60_000 / S_IN)


@pytest.mark.parametrize("sign", ["", "-"])
@pytest.mark.parametrize(("key", "modulus"), [("M", S_IN), ("M_out", S_OUT)])
def test_uplift_meets_the_wind_that_adds_to_a_steady_moment(key, modulus, sign):
    loads = by_case(D={"P": "10 kip", key: "1 kip-ft"}, W={"P": "-9 kip", key: f"{sign}3 kip-ft"})
    member = wall(self_weight=False, **loads)
    assert member.demand("net tension", "psi") == approx(0.6 * (48_000 / modulus - 1000 / AREA))


def test_the_grouted_cell_of_a_clay_unit_is_not_that_of_a_block():
    clay = {"unit": "clay", "thickness": "7.5 in", "face_shell": "1.25 in", "grouting": "partial"}
    with pytest.raises(CalcError, match="`grouted_width` is missing"):
        wall(**clay, grout_spacing="24 in")
    member = wall(**clay, grout_spacing="24 in", grouted_width="6 in")
    assert member.step("A_n", "in^2") == approx(120 + 2 * 6 * 5)


@pytest.mark.parametrize(("more", "rho"), [({}, 1), ({"V": "1 kip", "M": "10 kip-ft"}, 1.3)])
def test_only_an_earthquake_on_the_face_is_spared_the_redundancy_factor(more, rho):
    member = wall(self_weight=False, S_DS=0.2, **by_case(E={"pressure": "10 psf", **more}))
    assert member.step("rho") == rho
