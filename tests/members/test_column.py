"""The column and pilaster, against calculations made here."""

import random
from math import cos, sin, sqrt

import pytest
from pytest import approx

from calcdoc import CalcError
from tests.members.tools import EDITIONS, Member

B, T, H, A_ST = 15.625, 23.625, 192, 2.4
COLUMN = {
    "height": "16 ft",
    "width": "16 in CMU",
    "depth": "23.625 in",
    "bars": "(4) #7",
    "bar_inset": "4 in",
    "ties": "#3 @ 8 in",
    "unit": "concrete",
    "f_m": "2000 psi",
}


def column(code="TMS402-16", method="SD", forces=None, **changes):
    """`forces` are in kips and inches."""
    forces = forces or {"P": 60, "V": 5, "M": 400}
    given = {key: f"{value:.6f} {'kip-in' if key[0] == 'M' else 'kip'}" for key, value in forces.items()}
    factored = None if "loads" in changes else [{"name": "U", **given}]
    return Member("column", {**COLUMN, "factored": factored, **changes}, code, method)


def nominal(c, b=B, t=T, tied=True):
    """P and M in kips and inches, for a neutral axis at c."""
    P = 1.6 * b * 0.8 * c
    M = P * (t / 2 - 0.4 * c)
    for x in (4, t - 4):
        stress = max(min(72.5 * (c - x) / c, 60 * tied), -60) - 1.6 * (tied and x < 0.8 * c)
        P, M = P + 1.2 * stress, M + 1.2 * stress * (t / 2 - x)
    return P, M


def slender(side):
    return 1 - (H * sqrt(12) / side / 140) ** 2


@pytest.mark.parametrize("code", EDITIONS)
def test_strength_design(code):
    P, M = nominal(6)
    m = column(code, forces={"P": 0.9 * P, "V": 5, "M": -400})
    assert m.limit("flexure", "kip-in") == approx(0.9 * M)
    P_n = 0.8 * (1.6 * (B * T - A_ST) + 60 * A_ST) * slender(B)
    assert m.limit("axial", "kip") == approx((0.65 if code == "TMS402-22" else 0.9) * P_n)
    assert m.limit("shear", "lb") == approx(0.8 * 4 * B * (T - 4) * sqrt(2000))
    assert ("capacity shear" in m.checks) == (code == "MSJC-05")
    if code == "TMS402-22":
        assert "ductility" not in m.checks
    else:
        assert m.limit("ductility", "kip") == approx(nominal((T - 4) * 72.5 / (72.5 + 90))[0])


@pytest.mark.parametrize("code", EDITIONS)
def test_allowable_stress_design_takes_the_least_eccentricity_about_each_axis(code):
    m = column(code, "ASD", {"P": 100, "M": 50})
    F_s = 24 if code == "MSJC-05" else 32
    P_a = ((0.3 if code == "TMS402-22" else 0.25) * 2 * B * T + 0.65 * A_ST * F_s) * slender(B)
    assert m.limit("axial", "kip") == approx(P_a)
    assert m.demand("flexure", "kip-in") == approx(10 * T)
    assert m.demand("side flexure", "kip-in") == approx(10 * B)
    assert m.ratio("slenderness") == approx(H / B / 25 if code == "MSJC-05" else H * sqrt(12) / B / 99)


def test_the_allowable_moment_of_the_cracked_section():
    kd, n = 12, 29000 / 1800
    masonry, near, far = 0.45 * B * kd, (n - 1) * 1.08 * (kd - 4) / kd, n * 1.08 * (kd - T + 4) / kd
    m = column(method="ASD", forces={"P": masonry + near + far, "M": 500})
    assert m.limit("flexure", "kip-in") == approx(masonry * (T / 2 - kd / 3) + (near - far) * (T / 2 - 4))


@pytest.mark.parametrize("ties", ["none", "#3 @ 16 in", "W2.8 @ 8 in"])
def test_bars_take_no_compression_without_ties_that_meet_the_rules(ties):
    P, M = nominal(7, tied=False)
    forces = {"P": 0.9 * P, "M": 400}
    m = column(forces=forces, ties=ties)
    assert m.limit("flexure", "kip-in") == approx(0.9 * M)
    assert ("tie spacing" if "16" in ties else "tie size") in m.failing
    pilaster = column(forces=forces, ties=ties, type="pilaster")
    assert pilaster.limit("axial", "kip") == approx(0.9 * 0.8 * 1.6 * (B * T - A_ST) * slender(T))
    assert not any("tie" in name for name in pilaster.failing)


def test_ties_take_shear_only_when_close():
    masonry = 2.25 * T * (B - 4) * sqrt(2000) - 0.25 * 10_000
    forces = {"P": -10, "V_side": -5, "M_side": 0}
    assert column(forces=forces).limit("side shear", "lb") == approx(0.8 * masonry)
    steel = 0.5 * 0.22 / 5 * 60000 * (B - 4)
    assert column(forces=forces, ties="#3 @ 5 in").limit("side shear", "lb") == approx(
        0.8 * (masonry + steel)
    )


def test_turning_the_column_swaps_its_axes():
    m = column(bars="(6) #6", forces={"P": 60, "M": 700, "M_side": 300})
    turned = column(
        bars="(6) #6", width="23.625 in", depth="15.625 in", forces={"P": 60, "M": 300, "M_side": 700}
    )
    assert turned.ratio("side flexure") == approx(m.ratio("flexure"))
    assert turned.ratio("biaxial") == approx(m.ratio("flexure") + m.ratio("side flexure"))
    assert column(bars="(6) #6", rows=2).limit("flexure", "kip-in") != approx(m.limit("flexure", "kip-in"))


@pytest.mark.parametrize("method", ["SD", "ASD"])
@pytest.mark.parametrize("seed", range(5))
def test_no_state_at_the_true_biaxial_limit_has_a_margin(method, seed):
    """Fibres under an inclined neutral axis, at the first limit of stress or strain."""
    draw, cells = random.Random(seed), 60
    angle, share = draw.uniform(0.2, 1.4), draw.uniform(0.3, 0.75)
    reach = T / 2 * cos(angle) + B / 2 * sin(angle)
    c = share * 2 * reach

    def strain(x, y):
        return (c - reach + x * cos(angle) + y * sin(angle)) / c

    grid = [(i + 0.5) / cells - 0.5 for i in range(cells)]
    fibres = [(T * i, B * j) for i in grid for j in grid]
    bars = [(i * (T / 2 - 4), j * (B / 2 - 4)) for i in (-1, 1) for j in (-1, 1)]
    area, n = B * T / cells**2, 29000 / 1800
    if method == "SD":
        parts = [(0.9 * 1.6 * area * (strain(*at) > 0.2), *at) for at in fibres]
        parts += [
            (0.9 * 0.6 * (max(min(72.5 * strain(*at), 60), -60) - 1.6 * (strain(*at) > 0.2)), *at)
            for at in bars
        ]
    else:
        top = min(0.9, 32 / n / max(-min(strain(*at) for at in bars), 1e-9))
        parts = [(top * area * max(strain(*at), 0), *at) for at in fibres]
        parts += [(0.6 * top * strain(*at) * (n - (strain(*at) > 0)), *at) for at in bars]
    forces = {
        "P": sum(F for F, _, _ in parts),
        "M": sum(F * x for F, x, _ in parts),
        "M_side": sum(F * y for F, _, y in parts),
    }
    m = column(method=method, forces=forces)
    if method == "SD":
        assert 1 < m.ratio("biaxial") < 1.6
        return
    assert m.demand("biaxial", "ksi") == approx(top, rel=2e-3)
    assert m.demand("biaxial steel", "ksi") == approx(-n * top * min(strain(*at) for at in bars), rel=5e-3)
    sums = (m.step("P_sum", "kip"), m.step("M_sum", "kip-in"), m.step("M_side_sum", "kip-in"))
    assert sums == approx(tuple(forces.values()), rel=1e-3)


def test_biaxial_strength_takes_the_least_phi_where_it_varies():
    P, M = nominal(5)
    m = column("TMS402-22", forces={"P": 0.65 * P, "M": 0.65 * M / 2, "M_side": 0.001})
    assert m.ratio("biaxial") == approx(0.5, rel=1e-4)
    assert column("TMS402-22", forces={"P": -100, "M": 1, "M_side": 1}).failing == ["biaxial"]


def test_a_live_load_that_lifts_does_not_ease_ductility():
    m = column(loads={"D": {"P": "50 kip"}, "L": {"P": "-20 kip"}, "L2": {"P": "8 kip"}}, self_weight=False)
    assert m.demand("ductility", "kip") == approx(56)
    assert column(loads={"D": {"P": "-20 kip"}}).failing == []


def test_own_weight_loads_the_base_but_does_not_help_the_top():
    loads = {"D": {"P": "10 kip", "M": "30 kip-ft"}}
    m = column(loads=loads, length="8 ft")
    assert m.demand("axial", "lb") == approx(1.4 * (10_000 + 140 * B * T * 96 / 1728))
    assert m.ratio("flexure") == approx(column(loads=loads, self_weight=False).ratio("flexure"))


@pytest.mark.parametrize("method", ["SD", "ASD"])
def test_net_tension(method):
    limit = A_ST * (54 if method == "SD" else 32)
    assert column(method=method, forces={"P": -0.95 * limit}).failing == []
    assert "flexure" in column(method=method, forces={"P": -1.05 * limit, "M": 1, "M_side": 1}).failing


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("axial", {"forces": {"P": 900, "V": 1, "M": 10, "M_side": 10}}),
        ("flexure", {"forces": {"M": 2000}}),
        ("biaxial", {"forces": {"M": 900, "M_side": 500}}),
        ("shear", {"forces": {"V": 50, "M": 0}}),
        ("capacity shear", {"code": "MSJC-05", "forces": {"V": 30, "M": 300}}),
        ("ductility", {"forces": {"P": 200}}),
        ("slenderness", {"height": "40 ft"}),
        ("least side", {"width": "6 in CMU", "bar_inset": "1.9 in"}),
        ("number of bars", {"bars": "(2) #8"}),
        ("minimum steel", {"bars": "(4) #4"}),
        ("maximum steel", {"bars": "(10) #11", "bar_inset": "3 in"}),
        ("bar size", {"bars": "(4) #10"}),
    ],
)
def test_each_check_can_fail(check, changes):
    assert check in column(**changes).failing


def test_auto_picks_the_least_steel():
    # The minimum of 0.92 in^2 rules out (4) #4; (6) #4 is next, with ties at no more than 16 diameters.
    m = column(bars="auto", ties="auto")
    assert (m.step("A_st", "in^2"), m.step("s", "in")) == approx((1.2, 8))
    assert m.failing == []
    assert column(bars="auto", ties="auto", type="pilaster").step("A_st", "in^2") == approx(0.4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bars": "(5) #6"}, "even"),
        ({"bars": "(40) #9"}, "does not fit"),
        ({"bar_inset": "8 in"}, "inside the section"),
        ({"rows": 3}, "must be 2"),
        ({"ties": "#3"}, "one closed tie and its spacing"),
        ({"ties": None}, "`ties` is missing"),
        ({"f_m": "5000 psi"}, "allows in strength design"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(CalcError, match=message):
        column(**changes)
