"""Shear walls, columns and lintels that must not pass for want of an input, a combination or a check."""

import pytest
from pytest import approx

from calcdoc import CalcError
from calcdoc.loads.combination import Combination
from calcdoc.members import shear_wall
from tests.members.test_column import COLUMN, column
from tests.members.test_lintel import UPLIFT, lintel
from tests.members.test_shear_wall import SEISMIC, strength, under, wall
from tests.members.tools import Member


def factored(*rows):
    combinations = [under(*row)["factored"][0] | {"name": f"U{number}"} for number, row in enumerate(rows, 1)]
    return {"loads": None, "factored": combinations}


def limits(member):
    return " ".join([*member.results["assumed"], *member.results["not_checked"]])


@pytest.mark.parametrize(
    ("member", "inputs", "cause"),
    [
        (wall, {"loads": {"W": {"V": "200 kip"}}}, "`loads.W.M` is missing"),
        (wall, {"loads": None, "factored": [{"name": "U", "V": "9 kip"}]}, "M` is missing"),
        (column, {"forces": {"V": 5}}, "M` is missing"),
        (column, {"forces": {"V_side": 5, "M": 9}}, "M_side` is missing"),
        (lintel, {"loads": None, "factored": [{"name": "U", "V": "9 kip"}]}, "gives no M"),
        (lintel, {"loads": None, "factored": [{"name": "U", "M": "9 kip-ft"}]}, "gives no V"),
    ],
)
def test_a_force_left_out_is_not_taken_as_zero(member, inputs, cause):
    with pytest.raises(CalcError, match=cause):
        member(**inputs)


@pytest.mark.parametrize(
    ("kind", "length", "spacing", "widest", "passes"),
    [
        ("special", 120, 48, 48, False),
        ("special", 120, 40, 40, True),
        ("intermediate", 104, 72, 72, False),
        ("intermediate", 48, 72, 40, True),
    ],
)
def test_the_spacing_checked_is_the_one_called_out(kind, length, spacing, widest, passes):
    member = wall(type=kind, length=f"{length} in", vertical=f"#6 @ {spacing}", **under(50, 10, 100))
    assert member.demand("vertical spacing", "in") == approx(widest)
    assert ("vertical spacing" not in member.failing) == passes


def test_auto_picks_a_callout_within_the_limit():
    member = wall(type="special", length="10 ft", vertical="auto", horizontal="#5 @ 16", **under(20, 5, 50))
    assert member.failing == []
    assert "@ 48 in" not in member.sheet._repr_html_()


def test_hollow_ends_do_not_stiffen_a_partly_grouted_wall():
    loads = {"D": {"P": "100 kip"}, "E": {"V": "30 kip", "M": "300 kip-ft"}}
    member = wall(grouting="partial", end_distance="8 in", seismic=SEISMIC, loads=loads)
    assert member.step("I_n", "in^4") == approx(2.5 * 176**3 / 12)
    assert member.step("S_n", "in^3") == approx(2.5 * 176**2 / 6)


@pytest.mark.parametrize("V", [0, 0.001])
def test_maximum_steel_holds_under_a_moment_with_no_shear(V):
    assert "maximum steel" in wall(type="special", **factored((600, 50, 100), (600, V, 3000))).failing


@pytest.mark.parametrize("sign", [1, -1])
def test_capacity_shear_counts_every_grouted_cell(sign):
    places = [4, 20, 36, 52, 124, 172]
    bars = [{"at": f"{x if sign > 0 else 176 - x} in", "bars": "#6"} for x in places]
    member = wall("MSJC-05", grouting="partial", vertical=None, bars=bars, **under(360, 50, sign * 2500))

    def width(y):
        return 7.625 if any(abs(y - x) < 4 for x in places) else 2.5

    # About the centroid that the load is taken at in flexure.
    M_n = strength(400, bars=[(x, 0.44) for x in places], width=width, centroid=88)[1]
    assert member.demand("capacity shear", "kip") == approx(1.25 * M_n / 2500 * 50, rel=2e-3)


def test_cracking_is_checked_at_each_end():
    bars = [{"at": "4 in", "bars": "#4"}, {"at": "172 in", "bars": "(2) #8"}]
    member = wall(vertical=None, bars=bars, **factored((0, 5, 50), (1, -5, -50)))
    assert "cracking moment" in member.failing


def test_rounding_does_not_drop_the_cracking_check():
    loads = {"D": {"P": "-1.093179 kip", "M": "7.349703 kip-ft"}, "L": {"P": "3.063864 kip"}}
    assert "cracking moment" in wall("TMS402-11", project={"units": "SI"}, loads=loads).checks


def test_a_check_that_the_printed_sheet_loses_is_an_error(monkeypatch):
    def check_axial(w, envelope, section):
        def screened_only(w, _: Combination):
            if not w.prints:
                w.check("P_u <= 0", "axial")

        envelope.govern("", screened_only)

    monkeypatch.setattr(shear_wall, "check_axial", check_axial)
    with pytest.raises(CalcError, match="axial could not be worked"):
        wall()


def test_rounding_does_not_make_a_wall_unsymmetrical():
    """A load of 0.08 of A_g f'_m is exempt from boundary elements only in a symmetrical wall."""
    member = wall(type="special", length="100.3335 in", vertical="#8 @ 8", **under(184, 50, 800))
    assert member.checks["boundary elements"]["status"] == "OK"


def test_the_horizontal_bars_have_a_greatest_size_too():
    assert wall(horizontal="#11 @ 48").failing == ["bar size"]


def test_a_flange_is_no_shear_area():
    with pytest.raises(CalcError, match="net area of the wall's web"):
        wall(flange_left={"thickness": "8 in", "width": "48 in"}, shear_area="1500 in^2")


def test_what_is_not_checked_is_said():
    assert "stack bond" in limits(wall(bond="stack"))
    assert "stack bond" not in limits(wall())
    wind = {"P": "-5 kip", "V": "5 kip", "M": "50 kip-ft"}
    said = limits(column(loads={"Wx": wind, "Wy": wind}))
    assert "axial load of W reverses" in said and "two wind cases" in said
    assert "soffit" in limits(lintel(loads=UPLIFT, brace_spacing="4 ft"))
    hogging = [{"name": "U", "V": "2 kip", "M": "-5 kip-ft"}]
    assert "holding the ends down" in limits(lintel(loads=None, factored=hogging))


def test_a_value_at_its_limit_passes_in_si_too():
    """A #4 bar is the least steel, a #6 the largest in a 6 in. wall, and an 8 in. unit the least column."""
    si = {"units": "SI"}
    assert wall(project=si, vertical="#4 @ 24", horizontal="#4 @ 24", **under(50, 5, 50)).failing == []
    assert wall(project=si, thickness="6 in CMU", **under(50, 5, 50)).failing == []
    small = {"width": "8 in CMU", "bars": "(4) #4", "bar_inset": "2.5 in", "ties": "#3 @ 4", "height": "8 ft"}
    forces = [{"name": "U", "P": "20 kip"}]
    assert Member("column", {**COLUMN, **small, "factored": forces}, project=si).failing == []


def test_a_pilaster_with_one_line_of_bars_bends_sideways():
    member = column(type="pilaster", bars="(2) #5", ties="none", forces={"P": 10, "M_side": 20})
    c = 15.625 / 2 * 72.5 / (72.5 + 90)
    assert member.limit("side ductility", "kip") == approx(1.6 * 23.625 * 0.8 * c - 0.62 * 60)
