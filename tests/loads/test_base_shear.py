from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calcdoc import CalcError
from tests.loads.building import LoadSheet


def levels(*rows):
    return [{"name": name, "elevation": f"{h} ft", "weight": f"{w} kip"} for name, h, w in rows]


BUILDING = {
    "type": "special",
    "risk_category": "II",
    "site_class": "C",
    "S_DS": 1.0,
    "S_D1": 0.4,
    "S_1": 0.4,
    "T_L": "8 sec",
    "levels": levels(("2", 10, 300), ("Roof", 30, 100), ("3", 20, 200)),
}
TALL = levels(("Roof", 150, 1000), ("Mid", 75, 1000))


def base_shear(loads="ASCE7-16", seismic=None, **changes):
    return LoadSheet("seismic-base-shear", BUILDING | changes, loads, seismic=seismic or {})


def test_the_published_seven_story_building():
    weights = ["462 kip + 533 kip", *["802 kip + 425 kip"] * 5, "802 kip + 467 kip"]
    # The source gives only the whole height; none of its values depends on the others.
    stories = [
        {"name": str(7 - i), "elevation": f"{71 - 10 * i} ft", "weight": weight}
        for i, weight in enumerate(weights)
    ]
    wall = {
        "name": "Wall",
        "V": {"x": "404.8 kip", "y": "614.6 kip", "torsion_y": "26.5 kip"},
        "M": {"x": "197227 kip-in", "y": "281360 kip-in", "torsion_y": "12420 kip-in"},
    }
    modal = {"V_x": "7407 kip", "V_y": "7299 kip", "spectrum": "elastic", "full": True}
    site = {"S_DS": None, "S_D1": None, "S_S": 1.5, "S_1": 1.0, "F_a": 1.0, "F_v": 1.5, "site_class": "D"}
    sheet = base_shear("IBC-2012", levels=stories, modal=modal, effects=[wall], **site)
    assert [sheet(name) for name in ("S_DS", "S_D1", "R", "I_e", "C_s")] == approx([1, 1, 5, 1, 0.2])
    assert sheet("T_a", "s") == approx(0.489186, rel=1e-5)
    assert [sheet.term("C_s", name) for name in ("C_s_short", "C_s_max")] == approx([0.2, 0.408843], rel=1e-5)
    assert [sheet(f"W.{story}", "kip") for story in "7654321"] == approx(
        [995, 2222, 3449, 4676, 5903, 7130, 8399]
    )
    assert sheet("V", "kip") == approx(1679.8)
    assert [sheet("scale_x"), sheet("scale_y")] == approx([0.226785, 0.230141], rel=1e-5)
    assert [sheet("V.Wall", "kip"), sheet("M.Wall", "kip-in")] == approx([175.084, 81029.3], rel=1e-5)


@pytest.mark.parametrize("loads", ["ASCE7-10", "ASCE7-16", "ASCE7-22"])
def test_forces_shears_and_moments_by_level(loads):
    # V = 600/5 = 120; w*h = 3000, 4000 and 3000 from the top.
    sheet = base_shear(loads)
    found = [[sheet(f"{of}.{level}", unit) for level in ("Roof", "3", "2")] for of, unit in UNITS.items()]
    assert found == [approx([36, 48, 36]), approx([36, 84, 120]), approx([360, 1200, 2400])]
    assert [sheet("M", "kip-ft"), sheet("Omega_0"), sheet("C_d")] == approx([2400, 2.5, 3.5])
    assert (sheet("category"), sheet("building_height", "ft")) == ("D", approx(30))


UNITS = {"F": "kip", "V": "kip", "M": "kip-ft"}
T_A = 0.02 * 150**0.75


@pytest.mark.parametrize(
    ("loads", "changes", "expected"),
    [
        ("ASCE7-16", {}, 0.4 / T_A / 5),
        ("ASCE7-16", {"site_class": "D"}, 1.5 * 0.4 / T_A / 5),
        ("ASCE7-10", {"site_class": "D"}, 0.4 / T_A / 5),
        ("ASCE7-16", {"period": "1 sec"}, 0.4 / 5),
        ("ASCE7-16", {"period": "3 sec"}, 0.4 / (1.4 * T_A) / 5),
        ("ASCE7-16", {"T_L": "0.7 sec"}, 0.4 * 0.7 / T_A**2 / 5),
        ("ASCE7-16", {"S_D1": 0.1}, 0.044),
        ("ASCE7-16", {"S_DS": 0.1, "S_D1": 0.02}, 0.01),
        ("ASCE7-16", {"S_D1": 0.2, "S_1": 0.7}, 0.07),
        ("ASCE7-16", {"risk_category": "IV", "system": "building frame"}, 0.4 / T_A / 5.5 * 1.5),
        ("ASCE7-22", {"S_a": 0.6, "site_class": "CD"}, 0.12),
        ("ASCE7-22", {"S_DS": None, "S_D1": None, "S_MS": 0.9, "S_M1": 0.9}, 0.12),
    ],
)
def test_each_cap_and_floor_can_govern(loads, changes, expected):
    assert base_shear(loads, levels=TALL, **changes)("C_s") == approx(expected)


def test_a_long_period_moves_force_upward():
    sheet = base_shear(levels=TALL, period="1 sec")
    assert sheet("F.Roof", "kip") / sheet("F.Mid", "kip") == approx(2**1.25)


@settings(max_examples=10)
@given(st.lists(st.tuples(st.integers(8, 30), st.integers(10, 2000)), min_size=1, max_size=6))
def test_the_levels_balance_the_base(stories):
    heights = list(accumulate(height for height, _ in stories))
    sheet = base_shear(levels=levels(*((f"L{h}", h, w) for h, (_, w) in zip(heights, stories, strict=True))))
    forces = [sheet(f"F.L{h}", "kip") for h in heights]
    assert sum(forces) == approx(sheet("V", "kip"))
    assert sum(f * h for f, h in zip(forces, heights, strict=True)) == approx(sheet("M", "kip-ft"))


@pytest.mark.parametrize(("loads", "share"), [("ASCE7-10", 0.85), ("ASCE7-16", 1), ("ASCE7-22", 1)])
def test_modal_results_are_scaled_up_and_never_down(loads, share):
    sheet = base_shear(loads, modal={"V_x": "60 kip", "V_y": "200 kip", "spectrum": "reduced"})
    assert [sheet("scale_x"), sheet("scale_y")] == approx([2 * share, 1])


def test_directions_combine_whatever_their_signs():
    wall = {"name": "W", "P": {"x": "-10 kip", "y": "40 kip", "torsion_x": "-3 kip", "torsion_y": "2 kip"}}
    sheet = base_shear(effects=[wall, {"name": "X", "V": {"x": "-100 kip", "y": 0}}])
    assert [sheet("P.W", "kip"), sheet("V.X", "kip")] == approx([46, 100])


@pytest.mark.parametrize("changes", [{"type": "ordinary"}, {"levels": levels(("Roof", 161, 100))}])
def test_a_barred_or_too_tall_system_fails(changes):
    assert base_shear(**changes).checks["wall type"]["status"] == "NG"


def test_a_worse_category_may_be_imposed():
    sheet = base_shear(levels=TALL, seismic={"category": "F"})
    assert (sheet("SDC"), sheet.checks["wall type"]["status"]) == ("F", "NG")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"loads": None}, "needs the provisions for seismic base shear, and so an edition"),
        ({"loads": "ASCE7-05"}, "which the library lacks for ASCE7-05"),
        ({"S_DS": None}, "`S_DS` is missing.*`S_S` and `F_a`"),
        ({"loads": "ASCE7-22", "S_DS": None, "S_S": 1, "F_a": 1}, "`S_MS`"),
        ({"S_S": 1.8, "F_a": 1}, "`S_DS` is 1.0, but the base shear sheet finds 1.2"),
        ({"risk_category": "IV", "seismic": {"I_e": 1.0}}, "`I_e` is 1.0, but"),
        ({"seismic": {"category": "C"}}, "the accelerations give D"),
        ({"site_class": None}, "`site_class` is missing"),
        ({"site_class": "E"}, "needs a site study"),
        ({"site_class": "CD"}, "ASCE7-16 does not have"),
        ({"S_a": 0.5}, "ASCE7-16 does not use"),
        ({"building_height": "12 ft"}, "below the roof"),
        ({"levels": []}, "`levels` is empty"),
        ({"levels": levels(("A", 10, 1), ("B", 10, 1))}, "not story by story"),
        ({"levels": levels(("A", 10, 1), ("a", 20, 1))}, "has already"),
        ({"levels": levels(("{A}", 10, 1))}, "so that links can use it"),
        ({"effects": [{"name": "W"}]}, "has no forces"),
    ],
)
def test_bad_input(changes, cause):
    with pytest.raises(CalcError, match=cause):
        base_shear(**changes)


def test_height_above_the_top_level_does_not_lengthen_the_period():
    sheet = base_shear(levels=TALL, building_height="170 ft")
    assert sheet("V", "kip") == approx(2000 * 0.4 / (0.02 * 150**0.75 * 5))
    assert sheet.checks["wall type"]["status"] == "NG"


def test_a_category_is_reached_by_a_product_that_floats_just_short():
    assert base_shear(S_DS=0.3, S_D1=None, S_1=0.2, F_v=1.5)("SDC") == "D"
