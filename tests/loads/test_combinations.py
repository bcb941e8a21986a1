"""Load cases expanded to an edition's combinations, against lists written out independently."""

import pytest

from calcdoc import CalcError
from calcdoc.clauses.library import built_in
from calcdoc.loads.cases import Loads
from calcdoc.loads.expansion import combinations_of
from calcdoc.loads.fields import Component, load_fields
from calcdoc.sheet.links import no_links
from calcdoc.worksheet.base import Basis
from calcdoc.worksheet.fast import FastWorksheet
from calcdoc.worksheet.inputs import Source, inputs_of

COMPONENTS = (Component("P", "lb", "Axial"), Component("M", "lb-in", "Moment"))
UNIT = {"P": "1 lb"}


def expand(edition, method, loads, **more):
    w = FastWorksheet(Basis(built_in(), loads=edition))
    inputs = inputs_of(
        load_fields(COMPONENTS), Source({"method": method, "loads": loads, **more}), {}, no_links
    )
    return w, combinations_of(Loads(w, inputs, COMPONENTS))


def factors(edition, method, types, **more):
    combinations = expand(edition, method, dict.fromkeys(types.split(), UNIT), **more)[1]
    return sorted(each.label.partition(": ")[2] for each in combinations)


def both_signs(*texts):
    return sorted({text.replace("±", sign) for text in texts for sign in "+-"})


def test_strength_with_live_and_wind():
    assert factors("ASCE7-16", "SD", "D L W") == both_signs(
        "1.4D", "1.2D", "1.2D + 1.6L", "1.2D + 1.0L", "1.2D ± 0.5W",
        "1.2D ± 1.0W", "1.2D + 1.0L ± 1.0W", "0.9D ± 1.0W", "0.9D",
    )  # fmt: skip


def test_service_level_wind():
    assert {"0.9D + 1.6W", "1.2D - 1.6W"} <= set(factors("ASCE7-05", "SD", "D W"))
    assert "0.6D + 1.0W" in factors("ASCE7-05", "ASD", "D W")


def test_vertical_earthquake_and_redundancy():
    assert factors("ASCE7-10", "ASD", "D E", S_DS=1.0, rho=1.3) == both_signs(
        "1.0D", "0.6D", "1.14D ± 0.91E", "1.105D ± 0.683E", "0.46D ± 0.91E",
    )  # fmt: skip


@pytest.mark.parametrize(
    ("edition", "leading", "beside"),
    [("ASCE7-16", 1.6, 0.2), ("ASCE7-22", 1.0, 0.15), ("IBC-2012", 1.6, 0.7)],
)
def test_snow_by_edition(edition, leading, beside):
    found = factors(edition, "SD", "D S E", S_DS=0, rho=1)
    assert {f"1.2D + {leading}S", f"1.2D + {beside}S + 1.0E"} <= set(found)


def test_roof_loads_are_alternatives_and_wind_cases_too():
    found = factors("ASCE7-16", "SD", "D Lr S Wx Wy")
    assert {"1.2D + 1.6Lr + 0.5Wx", "1.2D + 1.6S - 0.5Wy"} <= set(found)
    assert not any(("Lr" in each and "S" in each) or each.count("W") > 1 for each in found)


def test_dead_cases_add_and_live_cases_may_each_be_absent():
    found = factors("ASCE7-16", "ASD", "D1 D2 L1 L2")
    assert {"1.0D1 + 1.0D2 + 1.0L1", "1.0D1 + 1.0D2 + 1.0L2", "1.0D1 + 1.0D2 + 1.0L1 + 1.0L2"} <= set(found)
    assert all("D1" in each and "D2" in each for each in found)


def test_a_signless_case_takes_every_pairing():
    w, combinations = expand(
        "ASCE7-16", "SD", {"E": {"P": "2 lb", "M": "3 lb-in", "signless": True}}, S_DS=1, rho=1
    )
    assert {(each.force("P", w), each.force("M", w)) for each in combinations} == {
        (2, 3),
        (2, -3),
        (-2, 3),
        (-2, -3),
    }


@pytest.mark.parametrize(
    ("loads", "more", "cause"),
    [
        ({"H": UNIT}, {}, "`loads.H` is not a load case"),
        ({"Dead": UNIT}, {}, "`loads.Dead` is not a load case"),
        ({"D": {}}, {}, "has no forces"),
        ({"D": {"p": "1 lb"}}, {}, "did you mean P"),
        ({"D": {"P": "1 psi"}}, {}, "must be a force"),
        ({"Wx": UNIT, "W_x": UNIT}, {}, "same case"),
        ({"D": UNIT}, {"factored": []}, "either"),
        ({"E": UNIT}, {"S_DS": 1, "rho": 0.5}, "at least 1"),
        ({"D": UNIT, "E": UNIT}, {"S_DS": 90}, "reverses the dead load"),
    ],
)
def test_bad_loads(loads, more, cause):
    with pytest.raises(CalcError) as error:
        expand("ASCE7-16", "SD", loads, **more)
    assert cause in str(error.value)
