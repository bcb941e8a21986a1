"""What governs a member, and how far a checker can follow the checks that do not."""

import pytest

from calcdoc.record.severity import governing_first
from calcdoc.review.explain.derivation import lines_by_sheet, upstream
from tests.members.test_bar_layout import WALL
from tests.members.tools import Member

SPECIAL = WALL | {"type": "special", "length": "16 ft", "height": "14 ft", "cracking": True}
LOADS = {"D": {"P": "60 kip"}, "W": {"V": "40 kip", "M": "600 kip-ft"}}
PARAPET = {
    "unit": "concrete", "f_m": "2,000 psi", "height": "14 ft", "parapet": "32 in", "thickness": "8 in CMU",
    "grouting": "full", "vertical": "#5 @ 24 in", "eccentricity": "2 in",
    "loads": {
        "D": {"P": "900 plf"},
        "W_x1": {"pressure": "10 psf"},
        "W_roof": {"P": "-450 plf", "pressure": "32 psf", "parapet_pressure": "40 psf"},
    },
}  # fmt: skip


def record_of(member):
    return member.job._records()[0]


def behind(member, check):
    lines = lines_by_sheet([record_of(member)])["M-1"]
    return [line.block for line in upstream(next(line for line in lines if line.block.name == check))]


@pytest.fixture(scope="module")
def parapet():
    return Member("out-of-plane-wall", PARAPET)


def test_a_check_with_no_combination_competes_and_detailing_does_not(parapet):
    assert parapet.ratio("bar size") > parapet.ratio("maximum steel") > parapet.ratio("flexure")
    computing = parapet.job._computing
    fast = computing.screened(computing.entry("M-1")).verdicts
    assert parapet.results["governing"] == governing_first(fast)[0].name == "maximum steel"


def test_failing_detailing_governs():
    member = Member("shear-wall", SPECIAL | {"loads": LOADS, "end_distance": "20 in"})
    assert member.results["governing"] == "end distance"


def test_checks_far_from_governing_get_no_second_proof(parapet):
    steps = parapet.results["steps"]
    assert {step["case"] for step in steps if step["proof"]} == {"flexure"}
    # One layer of yielding bars, with the load at mid-depth.
    force = parapet.step("P_u", "lb", "flexure at top") / 0.9 + 0.155 * 60_000
    moment = force * (7.625 - force / (1600 * 12)) / 2
    assert parapet.limit("flexure at top", "lb-in") == pytest.approx(0.9 * moment)


def test_only_the_case_without_a_parapet_pressure_is_listed(parapet):
    (listed,) = (text for text in parapet.results["not_checked"] if "greater pressure" in text)
    assert "W(x1)" in listed and "roof" not in listed


def test_a_strength_that_is_proved_on_the_sheet_leads_to_its_proof():
    member = Member("shear-wall", SPECIAL | {"loads": LOADS})
    assert any(step.name == "c" and step.case == "flexure" for step in behind(member, "cracking moment"))


@pytest.mark.parametrize("code", ["TMS402-16", "TMS402-22"])
@pytest.mark.parametrize("grouting", ["full", "partial"])
def test_any_other_has_its_neutral_axis_and_sums(code, grouting):
    factored = [
        {"name": "Bent", "P": "20 kip", "V": "5 kip", "M": "600 kip-ft"},
        {"name": "Sheared", "P": "120 kip", "V": "40 kip", "M": "300 kip-ft"},
    ]
    flange = {"width": "24 in", "thickness": "4 in"}
    inputs = SPECIAL | {"factored": factored, "grouting": grouting, "flange_left": flange}
    member = Member("shear-wall", inputs, code)
    steps = {step.name: step for step in behind(member, "capacity shear")}
    assert {"M_n", "C_m", "M_s"} <= steps.keys()
    assert member.step("P_sum", "kip", steps["M_n"].case) == pytest.approx(120 / 0.9)
    c, centroid = (member.step(name, "in", steps["M_n"].case) for name in ("c", "y_c"))
    places = (4, 28, 52, 76, 92, 116, 140, 164, 188)
    forces = {x: 0.31 * max(min(29_000 * 0.0025 * (c - x) / c, 0), -60) for x in places}
    assert member.step("F_s", "kip", steps["M_n"].case) == pytest.approx(sum(forces.values()))
    moment = sum(force * (centroid - x) for x, force in forces.items())
    assert member.step("M_s", "kip-in", steps["M_n"].case) == pytest.approx(moment)
    # No formula for a centroid spells out the areas.
    assert all(len(str(step.definition)) < 110 for step in behind(member, "flexure") if step.name[:2] == "y_")
