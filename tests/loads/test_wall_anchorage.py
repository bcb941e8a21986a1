import pytest
from pytest import approx

from calcdoc import CalcError
from tests.loads.building import LoadSheet

WALL = {"weight": "80 psf", "height": "20 ft", "diaphragm": "rigid", "S_DS": 1.0, "I_e": 1.0}
LOW = {"diaphragm": "all rigid", "elevation": "10 ft", "building_height": "40 ft"}


def anchorage(loads="ASCE7-16", **changes):
    return LoadSheet("wall-anchorage", WALL | changes, loads)


def test_the_published_ledger():
    # The source gives k_a = 2.0, which any span from 100 ft has.
    sheet = anchorage(
        "IBC-2012",
        height=None,
        tributary="14 ft",
        S_DS=1.5,
        diaphragm="flexible",
        span="120 ft",
        spacing="16 in",
    )
    assert [sheet("W_p", "plf"), sheet("k_a"), sheet("F_p", "plf")] == approx([1120, 2, 1344])
    assert 0.75 * 0.7 * sheet("rho") * sheet("F_anchor", "lb") == approx(940.8)


@pytest.mark.parametrize(
    ("loads", "changes", "pressure", "force"),
    [
        ("ASCE7-16", {}, 32, 320),
        ("ASCE7-10", {"I_e": 1.5, "diaphragm": "flexible", "span": "50 ft"}, 48, 720),
        ("ASCE7-16", {"parapet": "4 ft"}, 32, 32 * 24 * 12 / 20),
        ("ASCE7-16", {"height_above": "10 ft"}, 32, 480),
        ("ASCE7-16", {"S_DS": 0.2}, 8, 160),
        ("ASCE7-16", {"S_DS": 0.2, "weight": "20 psf"}, 2, 40),
        ("ASCE7-22", {"S_DS": 0.2, "weight": "20 psf"}, 2, 50),
        ("ASCE7-16", {**LOW, "S_DS": 1.5}, 48, 240),
        ("ASCE7-22", {**LOW, "S_DS": 1.5}, 48, 480),
    ],
)
def test_forces(loads, changes, pressure, force):
    sheet = anchorage(loads, **changes)
    assert [sheet("w_p", "psf"), sheet("F_p", "plf")] == approx([pressure, force])


@pytest.mark.parametrize(("category", "force"), [("B", 1920), ("C", 2688)])
def test_widely_spaced_anchors_and_their_steel(category, force):
    sheet = anchorage(spacing="6 ft", category=category)
    assert [sheet("F_steel", "lb"), sheet("M_h", "lb-ft")] == approx([force, 1440])
    assert any("bending between its anchors" in each for each in sheet.results["not_checked"])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"loads": None}, "an edition of the loads"),
        ({"loads": "ASCE7-05"}, "lacks for ASCE7-05"),
        ({"I_e": None}, "`I_e` is missing"),
        ({"I_e": 0.8}, "`I_e` is out of range"),
        ({"height": None}, "`height` is missing"),
        ({"tributary": "9 ft"}, "not used with `tributary`"),
        ({"parapet": "2 ft", "height_above": "9 ft"}, "is for a roof"),
        ({"diaphragm": "flexible"}, "`span` is missing"),
        ({"span": "50 ft"}, "only for a flexible"),
        ({"elevation": "10 ft"}, "only with"),
        ({**LOW, "elevation": "41 ft"}, "above the roof"),
    ],
)
def test_bad_input(changes, cause):
    with pytest.raises(CalcError, match=cause):
        anchorage(**changes)
