import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc import CalcError
from tests.members.tools import EDITIONS, Member

WALL = {
    "type": "ordinary", "length": "176 in", "height": "10 ft", "thickness": "7.625 in", "grouting": "full",
    "vertical": "#6 @ 24 in", "horizontal": "#5 @ 32 in", "unit": "concrete", "f_m": "3,000 psi", "self_weight": False,
    "loads": {"D": {"P": "200 kip"}, "L": {"P": "40 kip"}, "W": {"V": "110 kip", "M": "1100 kip-ft"}},
}  # fmt: skip
BARS = [(4 + 24 * index, 0.44) for index in range(8)]
SEISMIC = {"S_DS": 1.0, "rho": 1.0}


def wall(code="TMS402-16", method="SD", seismic=None, project=None, **changes):
    return Member("shear-wall", {**WALL, **changes}, code, method, project, seismic=seismic or {})


def under(P, V, M, **more):
    return {
        "loads": None,
        "factored": [{"name": "U", "P": f"{P} kip", "V": f"{V} kip", "M": f"{M} kip-ft", **more}],
    }


def fibres(P, stress_at, bar_stress, bars=BARS, width=lambda y: 7.625, length=176, centroid=88):
    """An independent solution: bisect on the neutral axis over thin slices. Kips and kip-ft."""
    slices = [(index + 0.5) * length / 8800 for index in range(8800)]

    def forces(c):
        masonry = [(stress_at(y, c) * width(y) * length / 8800, y) for y in slices if y < c]
        return masonry + [(area * bar_stress(x, c), x) for x, area in bars]

    low, high = 0.01, 2 * length
    for _ in range(24):
        c = (low + high) / 2
        low, high = (c, high) if sum(force for force, _ in forces(c)) < P else (low, c)
    return c, sum(force * (centroid - y) for force, y in forces(c)) / 12


def strength(P, strain=0.0025, **section):
    return fibres(
        P,
        lambda y, c: 2.4 * (y < 0.8 * c),
        lambda x, c: max(-60, min(0, 29000 * strain * (c - x) / c)),
        **section,
    )


class TestPublished:
    """Reinforced Masonry Engineering Handbook, Examples 6-I and 6-J, and the 2017 seminar's special wall."""

    @pytest.mark.parametrize(("tied", "M_n"), [(True, 1471.3), (False, 1462.2)])
    def test_pure_bending(self, tied, M_n):
        assert wall("MSJC-05", tied=tied, **under(0, 110, 1100)).step("M_n", "kip-ft") == pytest.approx(
            M_n, abs=0.05
        )

    def test_balanced_point(self):
        member = wall("MSJC-05", tied=True, **under(0.9 * 1387.08, 110, 1100))
        assert member.step("c", "in") == pytest.approx(94.1132, rel=1e-4)
        assert member.step("M_n", "kip-ft") == pytest.approx(6420.1, abs=0.05)

    def test_axial_shear_and_cracking(self):
        loads = {"D": {"P": "200 kip"}, "E": {"V": "110 kip", "M": "1100 kip-ft"}}
        member = wall(
            "MSJC-05", seismic={"S_DS": 0, "rho": 1}, loads=loads, tied=True, self_weight=True, weight="84 psf",
            shear_depth="172 in", horizontal="#5 @ 124 in",
        )  # fmt: skip
        assert member.demand("axial", "kip") == pytest.approx(297.248, rel=1e-5)
        # The handbook reads r = 2.21 in. from a table; t/sqrt(12) is 2.201 in.
        assert member.limit("axial", "kip") == pytest.approx(2094.16, rel=2e-3)
        assert member.limit("shear", "kip") == pytest.approx(201.637, rel=1e-5)
        assert member.demand("capacity shear", "kip") == pytest.approx(0.8 * 2.5 * 110)
        assert "capacity shear" in member.failing
        assert wall("MSJC-05", **under(200, 110, 1100)).step("M_cr", "kip-ft") == pytest.approx(
            1023.6, rel=1e-4
        )

    def test_the_steel_that_the_handbook_sizes_just_suffices(self):
        """It needs 1.981 in^2 at d = 80 in.; 2 #9 give 2.00, and the compression bars do not count."""
        member = wall(
            "MSJC-05", length="88 in", thickness="7.63 in", f_m="1500 psi", vertical=None, shear_depth="80 in",
            bars=[{"at": "8 in", "bars": "(2) #9"}, {"at": "80 in", "bars": "(2) #9"}], horizontal="#5 @ 40 in",
            loads={"D": {"P": "4 klf*88 in"}, "L": {"P": "11 kip"}, "W": {"V": "45 kip", "M": "450 kip-ft"}},
        )  # fmt: skip
        assert member.checks["flexure"]["combination"].endswith("0.9D + 1.6W")
        assert member.demand("flexure", "kip-ft") == pytest.approx(720)
        assert 0.99 < member.ratio("flexure") < 1
        masonry, *_ = (t for step in member.results["steps"] for t in step["terms"] if t["name"] == "V_nm")
        assert masonry["value"] == pytest.approx(65.1107, rel=1e-5)

    def test_special_wall_by_allowable_stress(self):
        inputs = {
            "type": "special", "length": "310 in", "vertical": None, "horizontal": "(2) #4 @ 48 in",
            "bars": [{"at": "12 in", "bars": "(3) #7"}, {"at": "298 in", "bars": "(3) #7"}],
            "loads": {"D": {"P": "599.5 kip"}, "E": {"V": "229.4 kip", "M": "80760 kip-in"}},
        }  # fmt: skip
        member = wall("TMS402-11", "ASD", SEISMIC, f_m="1500 psi", shear_area="7.625 in*298 in", **inputs)
        assert member.demand("shear", "psi") == pytest.approx(106.005, rel=1e-5)
        assert member.limit("shear", "psi") == pytest.approx(77.4597, rel=1e-5)
        member = wall("TMS402-11", "ASD", SEISMIC, f_m="2000 psi", **inputs)
        assert member.step("P", "kip", "flexure") == pytest.approx((0.9 - 0.14) * 599.5)
        assert member.step("rho_max") == pytest.approx(0.00582329, rel=1e-5)
        # The seminar scales M at a fixed eccentricity (56,246 against 56,532); at a fixed load it fails too.
        assert 1 < member.ratio("flexure") < 1.005

    def test_special_spacing(self):
        member = wall(
            "TMS402-11", type="special", length="32 in", height="240 in", vertical="#5 @ 8", **under(5, 1, 5)
        )
        assert member.limit("vertical spacing", "in") == pytest.approx(10.6667, rel=1e-5)
        assert member.failing == ["horizontal spacing"]


def test_the_contract_wall(command):
    from tests.test_cli import DATA

    run = command("check", DATA / "wall.toml", "--json")
    checks = {check["name"]: check for check in run.checks}
    assert (run.status, run.json["sheets"][0]["name"]) == (0, "SW-1")
    assert checks["flexure"]["combination"] == checks["shear"]["combination"] == "5: 0.9D + 1.0W"
    assert checks["flexure"]["limit"]["value"] == pytest.approx(0.9 * strength(200)[1], rel=1e-3)
    V_n = (
        (4 - 1.75 * 1100 * 12 / (110 * 176)) * 1342 * math.sqrt(3000) / 1000 + 45 + 0.5 * 0.31 / 32 * 60 * 176
    )
    assert checks["shear"]["limit"]["value"] == pytest.approx(0.8 * V_n)
    assert "shear friction at the base" in run.json["sheets"][0]["not_checked"]


def test_clay():
    limit = wall(unit="clay", **under(180, 0, 1)).limit("flexure", "kip-ft")
    assert limit == pytest.approx(0.9 * strength(200, 0.0035)[1], rel=1e-3)


@pytest.mark.parametrize("P", [180, 800, 1100])
def test_phi_follows_the_strain_in_2022(P):
    member = wall("TMS402-22", **under(P, 0, 1))
    phi = member.step("phi", case="flexure")
    c, M_n = strength(P / phi)
    strain = 0.0025 * (172 - c) / c
    assert phi == pytest.approx(min(0.9, max(0.65, 0.65 + 0.25 * (strain - 60 / 29000) / 0.003)), rel=1e-3)
    assert member.limit("flexure", "kip-ft") == pytest.approx(phi * M_n, rel=1e-3)
    assert member.limit("axial", "kip") == pytest.approx(
        0.65 * 0.8 * 2.4 * (1342 - 3.52) * (1 - (120 / 140 / (7.625 / 12**0.5)) ** 2)
    )


@pytest.mark.parametrize(("P", "governs"), [(50, "steel"), (600, "masonry")])
def test_allowable_moment(P, governs):
    n = 29000 / 2700

    def face_stress(c):
        return 1.35 if governs == "masonry" or c >= 172 else min(1.35, 32 / n * c / (172 - c))

    expected = fibres(
        P, lambda y, c: face_stress(c) * (c - y) / c, lambda x, c: min(0, n * face_stress(c) * (c - x) / c)
    )
    assert wall(method="ASD", **under(P, 0, 1)).limit("flexure", "kip-ft") == pytest.approx(
        expected[1], rel=1e-3
    )


def test_a_flange_counts_to_its_effective_width():
    flange = {"thickness": "8 in", "width": "20 ft", "shape": "T"}
    width, overhangs = 7.625 + 2 * 48, 96 * 8
    centroid = (1342 * 88 + overhangs * 4) / (1342 + overhangs)
    pushed, pulled = (
        wall(flange_left=flange, **under(900, 0, M)).limit("flexure", "kip-ft") for M in (1, -1)
    )
    assert pushed == pytest.approx(
        0.9 * strength(1000, width=lambda y: width if y < 8 else 7.625, centroid=centroid)[1], rel=2e-3
    )
    assert pulled == pytest.approx(0.9 * strength(1000, centroid=176 - centroid)[1], rel=2e-3)


@pytest.mark.parametrize(("code", "gamma_g"), [("TMS402-11", 1), ("TMS402-16", 0.75), ("TMS402-22", 0.70)])
def test_partial_grouting(code, gamma_g):
    member = wall(code, grouting="partial", **under(90, 50, 1000))
    A_nv = 2.5 * 176 + 5.125 * 64
    V_n = 2.25 * A_nv * math.sqrt(3000) / 1000 + 22.5 + 0.5 * 0.31 / 32 * 60 * 176
    assert member.limit("shear", "kip") == pytest.approx(
        0.8 * gamma_g * min(V_n, 4 * A_nv * math.sqrt(3000) / 1000)
    )
    M_n = strength(100, width=lambda y: 7.625 if y < 8 else 2.5)[1]
    assert member.limit("flexure", "kip-ft") == pytest.approx(0.9 * M_n, rel=2e-3)


@pytest.mark.parametrize(
    ("M_u", "expected"), [(2000, lambda M_n: 1.25 * M_n / 2000 * 100), (500, lambda _: 0.8 * 2.5 * 100)]
)
def test_capacity_shear(M_u, expected):
    member = wall(type="special", **under(180, 100, M_u))
    assert member.demand("capacity shear", "kip") == pytest.approx(expected(strength(200)[1]), rel=1e-3)
    assert "capacity shear" not in wall(**under(180, 100, M_u)).checks


def test_maximum_steel_then_the_boundary_tests():
    member = wall(type="special", **under(100, 50, 1500))
    c = 172 * 0.0025 / (0.0025 + 4 * 60 / 29000)
    tension = sum(area * min(60, 72.5 * (x - c) / c) for x, area in BARS if x > c)
    assert member.demand("maximum steel", "kip") == pytest.approx(100 + tension)
    assert member.limit("maximum steel", "kip") == pytest.approx(2.4 * 7.625 * 0.8 * c)
    heavy = {"type": "special", "vertical": "#8 @ 8 in"}
    assert wall(**heavy, **under(100, 50, 1500)).checks["boundary elements"]["status"] == "OK"
    assert "maximum steel" in wall(**heavy, **under(500, 50, 1500)).failing


def test_drift():
    loads = {"D": {"P": "200 kip"}, "E": {"V": "110 kip", "M": "1100 kip-ft"}}
    member = wall(seismic={**SEISMIC, "I_e": 1.25}, loads=loads)
    elastic = 110 * 120**3 / (3 * 2700 * 7.625 * 176**3 / 12) + 1.2 * 110 * 120 / (0.4 * 2700 * 1342)
    assert member.demand("drift", "in") == pytest.approx(1.75 * elastic / 0.5 / 1.25)
    assert member.limit("drift", "in") == pytest.approx(0.84)


@pytest.mark.parametrize("method", ["SD", "ASD"])
@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize(
    ("forces", "failing"),
    [
        ((0, 0, 0), None),
        ((-500, 0, 0), "flexure"),
        ((9000, 0, 0), "axial"),
        ((50, -900, 0), "shear"),
        ((50, 10, -9000), "flexure"),
    ],
)
def test_extremes_are_verdicts_and_not_errors(code, method, forces, failing):
    found = wall(code, method, **under(*forces)).failing
    assert failing in found if failing else found == []


@pytest.mark.parametrize("method", ["SD", "ASD"])
def test_tension_off_the_steels_center_fails_with_no_moment(method):
    """All the steel is at one end, so a central pull of far less than its strength cannot be carried."""
    bars = [{"at": "4 in", "bars": "(4) #8"}, {"at": "12 in", "bars": "(4) #8"}]
    assert "flexure" in wall(method=method, vertical=None, bars=bars, **under(-120, 0, 0)).failing


@settings(max_examples=25)
@given(
    st.lists(st.tuples(st.integers(0, 21), st.integers(4, 8)), min_size=2, max_size=6, unique_by=lambda bar: bar[0]),
    st.integers(-60, 900), st.integers(-3000, 3000),
    st.sampled_from(["SD", "ASD"]), st.sampled_from(list(EDITIONS)), st.booleans(),
)  # fmt: skip
def test_mirroring_the_wall_mirrors_the_result(cells, P, M, method, code, tied):
    def checked(mirrored):
        bars = [
            {"at": f"{172 - 8 * cell if mirrored else 4 + 8 * cell} in", "bars": f"#{size}"}
            for cell, size in cells
        ]
        flange = {"flange_right" if mirrored else "flange_left": {"thickness": "6 in", "width": "30 in"}}
        moment = (M + 0.5) * (-1 if mirrored else 1)
        return wall(code, method, vertical=None, bars=bars, tied=tied, **flange, **under(P, 40, moment))

    one, other = checked(False), checked(True)
    assert one.failing == other.failing
    for name in one.checks:
        assert one.ratio(name) == pytest.approx(other.ratio(name), rel=1e-6)


def test_si_input_changes_nothing():
    loads = {
        "D": {"P": "889.644 kN"},
        "L": {"P": "177.929 kN"},
        "W": {"V": "489.304 kN", "M": "1491.40 kN-m"},
    }
    si = wall(
        project={"units": "SI"}, length="4470.4 mm", height="3.048 m", thickness="193.675 mm", f_m="20.6843 MPa",
        vertical="#6 @ 609.6 mm", horizontal="#5 @ 812.8 mm", loads=loads,
    )  # fmt: skip
    us = wall()
    assert [si.ratio(name) for name in us.checks] == pytest.approx(
        [us.ratio(name) for name in us.checks], rel=1e-3
    )
    assert si.checks["flexure"]["limit"]["unit"] == "kN-m"


class TestDesign:
    def test_the_least_steel_that_passes(self):
        forces = under(50, 60, 1800)
        chosen = wall(vertical="auto", **forces)
        assert chosen.failing == []
        per_inch = chosen.step("A_b", "in^2") / chosen.step("s_v", "in")
        for size, area in {"#4": 0.2, "#5": 0.31, "#6": 0.44, "#7": 0.6, "#8": 0.79}.items():
            for spacing in (16, 24, 32, 40, 48):
                if (
                    0.6 * per_inch
                    < area * (math.ceil(168 / spacing) + 1) / 168
                    < 0.999 * chosen.step("A_st", "in^2") / 168
                ):
                    assert wall(vertical=f"{size} @ {spacing}", **forces).failing

    def test_it_says_what_nothing_can_satisfy(self, command, tmp_path):
        member = wall(vertical="auto", **under(50, 600, 100))
        assert "shear" in member.failing
        assert "none satisfies shear" in member.sheet._repr_html_()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"length": "-3 ft"}, "`length` must be greater than zero"),
        ({"length": 176}, 'such as "176 in"'),
        ({"f_m": "5 ksi"}, "more than the 4.000 ksi that TMS402-16 allows"),
        ({"f_y": "80 ksi"}, "`f_y` is 80 ksi"),
        ({"bars": [{"at": "15 ft", "bars": "#5"}]}, "beyond the end of the wall"),
        ({"bars": [{"at": "28 in", "bars": "#5"}]}, "two bars in one place"),
        ({"end_distance": "0.1 in"}, "outside the wall"),
        ({"end_distance": "8 ft"}, "past the middle"),
        ({"vertical": "#5"}, "needs a spacing"),
        ({"horizontal": "#5"}, "needs a spacing"),
        ({"thickness": "7 in CMU"}, "not a standard unit"),
        ({"shear_depth": "20 ft"}, "more than the wall's length"),
        ({"unit": "clay", "grouting": "partial"}, "give its face shell"),
        ({"unit": "clay", "self_weight": True}, "`weight` is missing"),
        ({"loads": {"E": {"V": "1 kip"}}}, "`S_DS` is missing"),
        ({"code": "MSJC-92", "method": "ASD"}, "use a later edition"),
        ({"code": "MSJC-05", "seismic": {"category": "D"}}, "bars this type of wall"),
    ],
)
def test_impossible_input(changes, cause):
    with pytest.raises(CalcError) as error:
        wall(**changes)
    assert cause in str(error.value)


def test_a_type_that_the_category_bars_is_ng():
    assert wall(seismic={"category": "D"}).failing == ["wall type"]
    assert wall(seismic={"category": "C"}).failing == []


def test_a_live_load_that_lifts_does_not_ease_the_maximum_steel():
    lifting = wall(loads={**WALL["loads"], "L": {"P": "-40 kip"}})
    assert lifting.step("P_g", "kip") == pytest.approx(200)
