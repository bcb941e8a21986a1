"""Expected values are a published example's, recomputed, or are worked here from the formulas."""

import random
from math import hypot, inf, pi

import pytest

from calcdoc import CalcError
from calcdoc.mechanics.cones import shear_area, tension_area
from tests.members.tools import EDITIONS, Member

BOLT = {
    "type": "headed",
    "diameter": "3/4 in",
    "embedment": "5 in",
    "f_y": "36 ksi",
    "f_u": "58 ksi",
    "thickness": "8 in CMU",
    "unit": "concrete",
    "f_m": "1600 psi",
    "factored": [{"name": "U", "T": "500 lb", "V": "400 lb"}],
}
# The ledger of J. G. Tawresey's wall design seminar (2017), which leaves out the vertical earthquake.
LEDGER = {
    "code": "TMS402-11",
    "method": "ASD",
    "diameter": "5/8 in",
    "area": "0.8*0.31 in^2",
    "f_y": "27 ksi",
    "f_m": "1500 psi",
    "spacing": "16 in",
    "ledger": {"shear_arm": "2 in", "tension_arm": "2.5 in", "bearing_arm": "2.8 in"},
    "factored": None,
    "loads": {"D": {"w_V": "240 plf"}, "L": {"w_V": "144 plf"}, "E": {"w_T": "1344 plf"}},
    "S_DS": 0,
    "rho": 1,
}
CONE, CRUSHING = 25 * pi * 40, (1600 * 0.334) ** 0.25


def bolt(code="TMS402-16", method="SD", project=None, **changes):
    return Member("anchor-bolt", BOLT | changes, code, method, project)


def forces(**given):
    return [{"name": "U", **given}]


def test_the_published_ledger():
    combined = forces(w_V="240 plf + 0.75*144 plf", w_T="0.75*0.7*1344 plf")
    member = bolt(**LEDGER | {"loads": None, "factored": combined})
    expected = {"T_pry": 1171.43, "b_a": 2112.23, "b_v": 464, "B_a": 3802.29, "B_v": 1537.11}
    expected |= {"B_vpry": 7604.59, "B_vs": 2410.56}
    assert {name: member.step(name, "lb") for name in expected} == pytest.approx(expected, rel=1e-5)
    assert member.ratio("interaction") == pytest.approx(0.85738, rel=1e-5)


def test_the_published_ledger_under_the_combination_that_it_did_not_try():
    member = bolt(**LEDGER)
    assert member.ratio("interaction") == pytest.approx(0.893, abs=5e-4)
    assert member.failing == []


@pytest.mark.parametrize(
    ("code", "method", "tension", "shear"),
    [
        ("MSJC-05", "ASD", 0.5 * CONE, 0.12 * 0.334 * 36_000),
        ("TMS402-11", "ASD", 1.25 * CONE, 350 * CRUSHING),
        ("TMS402-16", "ASD", 1.25 * CONE, 580 * CRUSHING),
        ("TMS402-22", "ASD", 1.25 * CONE, 580 * CRUSHING),
        ("MSJC-05", "SD", 2 * CONE, 0.9 * 0.6 * 0.334 * 36_000),
        ("TMS402-11", "SD", 2 * CONE, 525 * CRUSHING),
        ("TMS402-16", "SD", 2 * CONE, 875 * CRUSHING),
        ("TMS402-22", "SD", 2 * CONE, 875 * CRUSHING),
    ],
)
@pytest.mark.parametrize("edges", [None, {"below": "10 ft"}])
def test_every_edition_far_from_edges(code, method, tension, shear, edges):
    member = bolt(code, method, edges=edges)
    assert (member.limit("tension", "lb"), member.limit("shear", "lb")) == pytest.approx((tension, shear))
    power = 1 if code in ("MSJC-05", "TMS402-11") else 5 / 3
    assert member.demand("interaction") == pytest.approx((500 / tension) ** power + (400 / shear) ** power)


@pytest.mark.parametrize(("code", "steel"), [("TMS402-16", 0.9 * 36_000), ("TMS402-22", 0.75 * 58_000)])
def test_steel_governs_a_deep_thin_bolt(code, steel):
    member = bolt(code, diameter="1/2 in", embedment="6 in")
    assert member.limit("tension", "lb") == pytest.approx(0.142 * steel)


def test_a_bent_bar_pulls_out():
    member = bolt(type="bent-bar", hook="1.5 in")
    pullout = 1.5 * 1600 * 1.5 * 0.75 + 300 * pi * (5 + 1.5 + 0.75) * 0.75
    assert member.limit("tension", "lb") == pytest.approx(0.65 * pullout)


def test_only_an_edge_that_the_shear_pushes_toward_breaks_out():
    near = {"above": "3 in"}
    assert bolt(edges=near).limit("shear", "lb") == pytest.approx(875 * CRUSHING)
    lifted = bolt(edges=near, factored=forces(V="-400 lb"))
    assert lifted.limit("shear", "lb") == pytest.approx(2 * 4.5 * pi * 40)


def test_shear_along_the_wall_goes_either_way_and_adds_as_a_vector():
    both = [{"name": "A", "V": "900 lb"}, {"name": "B", "T": "9 lb", "V": "300 lb", "H": "400 lb"}]
    member = bolt(edges={"left": "3 in", "below": "6 in"}, factored=both)
    assert member.demand("shear", "lb") == pytest.approx(500)
    assert member.limit("shear", "lb") == pytest.approx(2 * 4.5 * pi * 40)


def test_the_edge_rules_of_2005():
    # Its edge distance is taken to the bolt's surface: 4 in. here.
    member = bolt("MSJC-05", "ASD", edges={"below": "4.375 in"})
    assert member.limit("tension", "lb") == pytest.approx(0.5 * 16 * pi * 40)
    assert member.limit("shear", "lb") == pytest.approx(3 / 8 * 0.12 * 0.334 * 36_000)
    assert "shear" in bolt("MSJC-05", "ASD", edges={"below": "1.375 in"}).failing
    by_strength = bolt("MSJC-05", position="top", thickness="6.75 in")
    assert by_strength.limit("shear", "lb") == pytest.approx(0.5 * 4 * (9 * pi / 2) * 40)


@pytest.mark.parametrize("sign", ["", "-"])
def test_a_bolt_in_the_top_of_a_wall(sign):
    member = bolt(position="top", embedment="9 in", offset="0.8125 in", factored=forces(V=f"{sign}400 lb"))
    assert member.step("A_pt", "in^2") == pytest.approx(tension_area(9, above=3, below=3))
    assert member.limit("shear", "lb") == pytest.approx(2 * 4.5 * pi * 40)


@pytest.mark.parametrize("seed", range(25))
def test_the_printed_areas_are_those_of_the_clipped_circle(seed):
    draw = random.Random(seed)
    sides = ("left", "right", "above", "below")
    edges = {side: round(draw.uniform(1, 7), 2) for side in sides if draw.random() < 0.5}
    edges["below"] = round(draw.uniform(1, 7 if seed % 2 else 30), 2)
    bolts = {side: round(draw.uniform(2, 14), 2) for side in sides if draw.random() < 0.5}
    member = bolt(
        edges={side: f"{x} in" for side, x in edges.items()},
        adjacent={side: f"{x} in" for side, x in bolts.items()},
    )
    toward = dict(zip(sides, ((-1, 0), (1, 0), (0, 1), (0, -1)), strict=True))
    places = [(toward[side][0] * x, toward[side][1] * x) for side, x in bolts.items()]
    assert member.step("A_pt", "in^2") == pytest.approx(tension_area(5, **edges, neighbors=places))
    beside = {side: edges.get(side, inf) for side in ("left", "right")}
    expected = shear_area(edges["below"], **beside, depth=7.625, neighbors=[x for x, y in places if not y])
    assert member.step("A_pv", "in^2") == pytest.approx(expected)


def test_loads_per_bolt_and_per_length_add():
    member = bolt(spacing="2 ft", factored=forces(T="100 lb", w_T="200 plf", w_V="300 plf", w_H="-100 plf"))
    assert member.demand("tension", "lb") == pytest.approx(500)
    assert member.demand("shear", "lb") == pytest.approx(hypot(600, 200))


def test_compression_does_not_relieve_prying():
    member = bolt(ledger=LEDGER["ledger"], factored=forces(T="-5 kip", V="-700 lb"))
    assert member.demand("tension", "lb") == pytest.approx(500)
    assert bolt(factored=forces(T="-5 kip")).demand("tension", "lb") == 0


def test_wind_pulls_while_it_pushes_down():
    member = bolt(factored=None, loads={"D": {"V": "1 kip"}, "W": {"T": "1 kip", "V": "-500 lb"}})
    expected = (1000 / (2 * CONE)) ** (5 / 3) + (1700 / (875 * CRUSHING)) ** (5 / 3)
    assert member.demand("interaction") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"embedment": "2.5 in"}, ["embedment"]),
        ({"factored": forces(T="7 kip")}, ["tension"]),
        ({"factored": forces(H="5 kip")}, ["shear"]),
        ({"factored": forces(T="5 kip", V="3.5 kip")}, ["interaction"]),
    ],
)
def test_each_check_can_fail(changes, failing):
    assert bolt(**changes).failing == failing


def test_auto_picks_the_widest_spacing_that_passes():
    assert bolt(**LEDGER | {"spacing": "auto"}).step("s", "in") == 16
    assert bolt(**LEDGER | {"spacing": "24 in"}).failing
    assert bolt(spacing="auto", factored=forces(w_T="20 klf")).failing == ["tension"]


@pytest.mark.parametrize("code", EDITIONS)
def test_the_bolt_never_takes_the_strength_of_the_reinforcement(code):
    with pytest.raises(CalcError, match="`f_y` is missing"):
        Member("anchor-bolt", BOLT | {"f_y": None}, code, materials={"f_y": "60 ksi"})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"code": "MSJC-92", "method": "ASD"}, "later edition"),
        ({"code": "TMS402-22", "f_u": None}, "`f_u` is missing"),
        ({"code": "TMS402-22", "f_u": "30 ksi"}, "less than the bolt's yield"),
        ({"type": "bent-bar"}, "`hook` is missing"),
        ({"hook": "2 in"}, "is for type"),
        ({"diameter": "16 mm"}, "`area` is missing"),
        ({"area": "1 in^2"}, "shank"),
        ({"embedment": "8 in"}, "less than the wall's thickness"),
        ({"edges": {"left": "0.2 in"}}, "outside the masonry"),
        ({"adjacent": {"left": "0.5 in"}}, "no room"),
        ({"spacing": "0.5 in"}, "no room"),
        ({"offset": "1 in"}, "position"),
        ({"position": "top", "offset": "4 in"}, "outside the wall"),
        ({"position": "top", "edges": {"above": "4 in"}}, "only left and right"),
        ({"position": "top", "ledger": LEDGER["ledger"]}, "face of a wall"),
        ({"factored": forces(w_T="100 plf")}, "`spacing` is missing"),
        ({"factored": forces(T="100 plf")}, "must be a force"),
        ({"factored": forces()}, "has no forces"),
        ({"spacing": "auto"}, "only with loads per length"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(CalcError, match=message):
        bolt(**changes)


def test_a_row_that_shears_toward_the_end_of_the_wall_is_listed():
    member = bolt(spacing="8 in", edges={"left": "12 in"}, factored=forces(H="400 lb"))
    assert any("in line with their shear" in line for line in member.results["not_checked"])
