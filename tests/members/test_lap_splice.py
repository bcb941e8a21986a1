"""Expected lengths are worked here from the formula."""

import pytest

from calcdoc import CalcError
from tests.members.tools import EDITIONS, Member

BAR = {"bars": "#5", "cover": "3.5 in", "spacing": "24 in", "unit": "concrete", "f_m": "1600 psi"}


def splice(code="TMS402-16", method="SD", project=None, **changes):
    return Member("lap-splice", BAR | changes, code, method, project)


def length(d_b, K, gamma=1.0):
    return 0.13 * d_b**2 * 60_000 * gamma / (K * 40)


@pytest.mark.parametrize("method", ["SD", "ASD"])
@pytest.mark.parametrize("code", EDITIONS)
def test_every_edition(code, method):
    member = splice(code, method)
    assert member.step("l_lap", "in") == pytest.approx(length(0.625, 3.125 if code == "MSJC-05" else 3.5))
    assert member.checks == {}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"coating": "epoxy"}, 1.5 * length(0.625, 3.5)),
        ({"cover": None, "thickness": "6 in CMU"}, length(0.625, 2.5)),
        ({"spacing": "4 in"}, length(0.625, 2.75)),
        ({"bars": "#5 @ 4 in", "spacing": None}, length(0.625, 2.75)),
        ({"bars": "(2) #5", "spacing": None, "clear_spacing": "2 in"}, length(0.625, 2)),
        ({"bars": "#3"}, 12),
        ({"bars": "#8"}, length(1, 3.5, 1.5)),
        ({"bars": "#8", "confinement": "#4"}, (1 - 2.3 * 0.2) * length(1, 3.5, 1.5)),
        ({"bars": "#8", "confinement": "#5"}, 36),
        # Thirty-six diameters would be longer than the plain lap.
        ({"confinement": "#4"}, length(0.625, 3.5)),
    ],
)
def test_what_changes_the_lap(changes, expected):
    assert splice(**changes).step("l_lap", "in") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("code", "method", "diameters"),
    [("MSJC-05", "ASD", 11.25), ("MSJC-05", "SD", 13), ("TMS402-22", "SD", 0)],
)
def test_a_hook_shortens_the_embedment_and_not_the_lap(code, method, diameters):
    member = splice(code, method, cover="3 in", hook=True, embedment="20 in", lap="20 in")
    assert member.demand("embedment", "in") == pytest.approx(length(0.625, 3) - diameters * 0.625)
    assert member.failing == ["lap", "embedment"][: 1 if diameters else 2]


def test_confinement_earns_nothing_where_the_library_lacks_it():
    member = splice("TMS402-22", bars="#8", confinement="#4")
    assert member.step("l_lap", "in") == pytest.approx(length(1, 3.5, 1.5))
    assert any("Confinement earns nothing" in line for line in member.results["assumed"])


@pytest.mark.parametrize("units", ["US", "SI"])
def test_a_schedule(units):
    member = splice(
        project={"units": units},
        bars=["#4 @ 16 in", "#7 @ 4 in"],
        spacing=None,
        cover=None,
        thickness="8 in CMU",
        confinement="#3",
        hook=True,
        lap=["24 in", "48 in"],
        embedment=["8 in", "80 in"],
    )
    seven = length(0.875, 2.25, 1.3)
    assert member.demand("lap #4", "in") == pytest.approx(length(0.5, 3.5625), rel=1e-3)
    assert member.demand("lap #7", "in") == pytest.approx((1 - 2.3 * 0.11 / 0.875**2.5) * seven, rel=1e-3)
    assert member.demand("embedment #7", "in") == pytest.approx(seven - 13 * 0.875, rel=1e-3)
    assert member.failing == ["lap #7"]


def test_another_sheet_links_to_a_row():
    job = splice(bars=["#4", "#5"]).job
    other = job.add("lap-splice", "Other", **BAR, lap="{M-1: l_lap[2]}")
    assert other.results()["checks"][0]["ratio"] == pytest.approx(1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bars": []}, "one or more bars"),
        ({"bars": "W1.7"}, "one or more bars"),
        ({"bars": ["#5", "#5"]}, "one size twice"),
        ({"bars": "#10"}, "larger than TMS402-16 allows"),
        ({"cover": None}, "`cover` is missing"),
        ({"thickness": "6 in CMU"}, "more than a bar at the center"),
        ({"cover": None, "thickness": "0.5 in"}, "no cover"),
        ({"spacing": None}, "`spacing` is missing"),
        ({"spacing": "1 in"}, "no room"),
        ({"clear_spacing": "2 in"}, "given twice"),
        ({"bars": "(2) #5"}, "`clear_spacing` is missing"),
        ({"lap": ["2 ft", "3 ft"]}, "one length for each"),
        ({"lap": "-2 ft"}, "greater than zero"),
        ({"code": "MSJC-92", "method": "ASD"}, "later edition"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(CalcError, match=message):
        splice(**changes)


def test_the_sheet_says_which_amendment_it_leaves_out():
    assert any("IBC's cap" in line for line in splice().results["assumed"])
    assert any("IBC's own lap" in line for line in splice(method="ASD").results["not_checked"])
