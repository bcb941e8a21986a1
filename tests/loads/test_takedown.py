from itertools import pairwise

import pytest
from pytest import approx

from calcdoc import CalcError
from tests.loads.building import LoadSheet

STORIES = "7654321"


def floor(name, live=50, **more):
    return {"name": name, "D": "100 psf", "L": f"{live} psf", **more}


def takedown(levels, loads="ASCE7-16", **changes):
    inputs = {"levels": levels, "area": "900 ft^2", "reduction": "basic", "occupancy": "ordinary"}
    return LoadSheet("takedown", inputs | changes, loads)


def test_the_published_takedown():
    def on_area(kips):
        return f"{kips} kip/(655.2 ft^2)"

    levels = [{"name": "7", "D": on_area(35.1), "Lr": on_area(13.1), "wall": "20.1 kip"}] + [
        {
            "name": name,
            "D": on_area(60.9),
            "L": on_area(30.7),
            "wall": "22.2 kip" if name == "1" else "20.1 kip",
        }
        for name in STORIES[1:]
    ]
    sheet = takedown(levels, "IBC-2012", area="655.2 ft^2", reduction="alternative")
    dead = [sheet(f"D.{story}", "kip") for story in STORIES]
    assert dead == approx([55.2, 136.2, 217.2, 298.2, 379.2, 460.2, 543.3])
    assert sheet.column("A_T", 6, "ft^2") == approx([655.2, 1310.4, 1965.6, 2620.8, 3276, 3931.2])
    assert sheet.column("R_L", 6) == approx([0.40416, *[0.6] * 5])
    # The source takes 40 % off a rounded 13.1 kip; the rule's 12 psf gives 2.4 lb more.
    live = [sheet(f"L.{story}", "kip") + sheet(f"Lr.{story}", "kip") - 0.0024 for story in STORIES]
    assert live == approx([7.86, 26.1523, 32.42, 44.7, 56.98, 69.26, 81.54], rel=1e-5)


def test_the_published_overturning():
    dead = [0, 55.2, 136.3, 217.4, 298.4, 379.5, 460.6, 543.7]
    levels = [
        {"name": name, "D": 0, "wall": f"{below - above:.1f} kip", "M": f"{moment} kip-ft"}
        for name, (above, below), moment in zip(
            STORIES, pairwise(dead), [136, 558, 1223, 2065, 3069, 4263, 5897], strict=True
        )
    ]
    wall = {"length": "310 in", "safety": 1.5, "arm": "310 in"}
    sheet = takedown(levels, None, reduction="none", overturning=wall)
    expected = [5.24265, 3.15509, 2.29606, 1.86651, 1.59722, 1.39559, 1.19091]
    assert [sheet(f"FS.{story}") for story in STORIES] == approx(expected, rel=1e-5)

    levels[-1]["hold_down"] = "75 kip"
    held = takedown(levels, None, reduction="none", overturning=wall)
    assert held("FS.1") == approx(1.51947, rel=1e-5)
    # The source checks only the base. The story above it is still short.
    assert held.checks["factor of safety"]["ratio"] == approx(1.5 / 1.39559, rel=1e-5)
    del levels[-2]["M"]
    assert takedown(levels, None, reduction="none", overturning=wall).results["status"] == "OK"


@pytest.mark.parametrize("loads", ["ASCE7-05", "IBC-2012", "ASCE7-16", "ASCE7-22"])
def test_basic_reduction_and_its_floors(loads):
    levels = [floor(name, wall="10 kip") for name in "4321"]
    wall, column = takedown(levels, loads), takedown(levels, loads, element="column")
    assert [wall("L.4", "kip"), wall("L.1", "kip")] == approx([45 * 0.75, 180 * 0.5])
    assert [column("L.4", "kip"), column("L.1", "kip")] == approx([45 * 0.5, 180 * 0.4])
    assert [wall("D.1", "kip"), wall("D_top.1", "kip")] == approx([400, 390])


def test_heavy_and_assembly_floors_do_not_share_the_reduction():
    sheet = takedown([floor("4", 100, occupancy="assembly"), floor("3", 125), floor("2"), floor("1", 125)])
    expected = [90, 90 + 112.5, 90 + 112.5 + 33.75, 90 + 0.8 * 225 + 33.75]
    assert [sheet(f"L.{name}", "kip") for name in "4321"] == approx(expected)


def test_a_small_floor_does_not_lighten_the_story_below():
    assert takedown([floor("2", 200), floor("1", 200, area="10 ft^2")])("L.1", "kip") == approx(180)


@pytest.mark.parametrize(
    ("pressure", "changes", "expected"),
    [(20, {}, 16), (20, {"rise": 8}, 12.8), (30, {}, 30), (10, {}, 10), (20, {"reduction": "none"}, 20)],
)
def test_roofs(pressure, changes, expected):
    roof = {"name": "Roof", "D": "20 psf", "Lr": f"{pressure} psf", "S": "25 psf", "area": "400 ft^2"}
    sheet = takedown([roof, floor("2", 0)], **changes)
    assert [sheet(f"{load}.2", "lb") for load in ("Lr", "S", "L")] == approx([400 * expected, 10000, 0])


@pytest.mark.parametrize(
    ("loads", "method", "load", "on_dead", "on_moment"),
    [
        ("ASCE7-16", "SD", "E", 0.7, 1.3),
        ("ASCE7-22", "ASD", "E", 0.46, 0.91),
        ("ASCE7-16", "ASD", "W", 0.6, 0.6),
        ("ASCE7-05", "SD", "W", 0.9, 1.6),
    ],
)
def test_overturning_under_the_least_dead_load(loads, method, load, on_dead, on_moment):
    levels = [floor("2", M="100 kip-ft"), floor("1", M="2500 kip-ft", hold_down="10 kip")]
    wall = {"length": "20 ft", "load": load, "arm": "19 ft"}
    check = takedown(levels, loads, overturning=wall, method=method, S_DS=1.0).checks["overturning"]
    assert check["ratio"] == approx(on_moment * 2500 / (on_dead * 1800 + 190))
    assert check["status"] == "NG"


TIPPED = [floor("1", M="10 kip-ft")]


@pytest.mark.parametrize(
    ("levels", "changes", "cause"),
    [
        ([floor("1")], {"loads": None}, "an edition of the loads"),
        ([floor("1")], {"reduction": "alternative"}, "lacks for ASCE7-16.*IBC-2012"),
        ([floor("1")], {"area": None}, "needs a tributary `area`"),
        ([floor("1")], {"occupancy": None}, "`occupancy` is missing"),
        ([floor("1", hold_down="1 kip")], {}, "needs the moment"),
        ([floor("1")], {"overturning": {"length": "9 ft", "safety": 2}}, "at least one level"),
        (TIPPED, {}, "needs `overturning`"),
        (TIPPED, {"overturning": {"length": "9 ft"}}, "needs `load`"),
        (TIPPED, {"overturning": {"length": "9 ft", "safety": 0.5}}, "at least 1"),
        (TIPPED, {"overturning": {"length": "9 ft", "load": "E"}, "method": "SD"}, "`S_DS` is missing"),
        (
            [TIPPED[0] | {"hold_down": "1 kip"}],
            {"overturning": {"length": "9 ft", "safety": 2}},
            "arm` is missing",
        ),
    ],
)
def test_bad_input(levels, changes, cause):
    with pytest.raises(CalcError, match=cause):
        takedown(levels, **changes)


@pytest.mark.parametrize("load", ["W", "E"])
def test_uplift_is_listed_against_overturning_by_wind(load):
    wall = {"length": "20 ft", "load": load}
    sheet = takedown([floor("1", M="100 kip-ft")], overturning=wall, method="SD", S_DS=1.0)
    assert any("uplift" in line for line in sheet.results["not_checked"]) == (load == "W")
