"""Anchor bolts. The root of f'm is 40 psi, and the fourth root of f'm Ab is 5."""

from math import pi

from tests.clauses.masonry.inputs import E05, E11, E16, E22, FROM_11, FROM_16, TO_11, TO_16, given

A_B = 625 / 1600
bolt = given(
    "anchor",
    **{"f_m": "1600 psi", "f_y": "36 ksi", "f_u": "58 ksi", "anchor_type": "headed", "A_b": f"{A_B} in^2"},
    **{
        "d_b": "0.75 in",
        "l_b": "5 in",
        "l_be": "10 in",
        "e_b": "2 in",
        "A_pt": "80 in^2",
        "A_pv": "150 in^2",
    },
)
DEEP, WEAK = {"A_pt": "900 in^2"}, {"f_y": "5 ksi", "f_u": "8 ksi"}

SHARED = [
    bolt("tension_area", 25 * pi - 10, "in^2", A_t_lost="10 in^2"),
    bolt("shear_area", 50 * pi - 10, "in^2", A_v_lost="10 in^2"),
    bolt("effective_area", 0.7854 * 0.65257**2, "in^2", n_t=10),
    bolt("min_embedment", 3, "in"),
    bolt("min_embedment", 2, "in", d_b="0.375 in"),
    bolt("usable_strength", 58, "ksi"),
    bolt("usable_strength", 68.4, "ksi", f_u="80 ksi"),
    bolt("usable_strength", 125, "ksi", f_y="130 ksi", f_u="150 ksi"),
]

PULLOUT = 1440 + 697.5 * pi
ALLOWABLE = [
    bolt("allowable_breakout", 1600, "lb", E05),
    bolt("allowable_breakout", 20 * 9 * pi, "lb", E05, l_be="3 in"),
    bolt("allowable_breakout", 4000, "lb", FROM_11),
    bolt("allowable_steel_tension", 7200 * A_B, "lb", E05),
    bolt("allowable_steel_tension", 21600 * A_B, "lb", E11 + E16),
    bolt("allowable_steel_tension", 29000 * A_B, "lb", E22),
    bolt("allowable_steel_tension", 34200 * A_B, "lb", E22, f_u="80 ksi"),
    bolt("allowable_pullout", PULLOUT, "lb"),
    bolt("allowable_tension", 1600, "lb", E05),
    bolt("allowable_tension", 7200 * A_B, "lb", E05, **DEEP),
    bolt("allowable_tension", 4000, "lb", FROM_11),
    bolt("allowable_tension", 21600 * A_B, "lb", E11 + E16, **DEEP),
    bolt("allowable_tension", PULLOUT, "lb", FROM_11, anchor_type="bent-bar"),
    bolt("allowable_shear_breakout", 7500, "lb"),
    bolt("allowable_crushing", 1750, "lb", TO_11),
    bolt("allowable_crushing", 2900, "lb", FROM_16),
    bolt("allowable_crushing", 2900, "lb", FROM_16, f_m="1.6 ksi", A_b=f"{A_B * 25.4**2} mm^2"),
    bolt("allowable_pryout", 8000, "lb"),
    bolt("allowable_steel_shear", 4320 * A_B, "lb", E05),
    bolt("allowable_steel_shear", 12960 * A_B, "lb", E11 + E16),
    bolt("allowable_steel_shear", 14500 * A_B, "lb", E22),
    bolt("edge_distance", 3.625, "in", c="4 in"),
    bolt("edge_factor", 1),
    bolt("edge_factor", 0.25, l_be="3 in"),
    bolt("edge_factor", 0, l_be="0.9 in"),
    bolt("allowable_shear", 4320 * A_B / 2, "lb", E05, l_be="5 in"),
    bolt("allowable_shear", 875, "lb", E05, l_be="5 in", f_y="60 ksi"),
    bolt("allowable_shear", 1750, "lb", E11),
    bolt("allowable_shear", 2900, "lb", FROM_16),
    bolt("allowable_shear", 500, "lb", FROM_11, A_pv="10 in^2"),
    bolt("allowable_shear", 1000, "lb", FROM_11, A_pt="10 in^2"),
    bolt("allowable_shear", 1800 * A_B, "lb", E11 + E16, **WEAK),
    bolt("allowable_shear", 2000 * A_B, "lb", E22, **WEAK),
]

PULLOUT = 3600 + 1743.75 * pi
STRENGTH = [
    bolt("nominal_breakout", 12800, "lb"),
    bolt("nominal_steel_tension", 36 * A_B, "kip", TO_16),
    bolt("nominal_steel_tension", 58 * A_B, "kip", E22),
    bolt("nominal_steel_tension", 68.4 * A_B, "kip", E22, f_u="80 ksi"),
    bolt("nominal_pullout", PULLOUT, "lb"),
    bolt("design_tension", 6400, "lb"),
    bolt("design_tension", 32.4 * A_B, "kip", TO_16, **DEEP),
    bolt("design_tension", 43.5 * A_B, "kip", E22, **DEEP),
    bolt("design_tension", 0.65 * PULLOUT, "lb", anchor_type="bent-bar"),
    # Steel has the least nominal strength here, but breakout the least once each is reduced.
    bolt("design_tension", 9600, "lb", TO_16, A_pt="120 in^2"),
    bolt("nominal_shear_breakout", 24, "kip"),
    bolt("nominal_crushing", 5250, "lb", E11),
    bolt("nominal_crushing", 8750, "lb", FROM_16),
    bolt("nominal_pryout", 25.6, "kip"),
    bolt("nominal_steel_shear", 21.6 * A_B, "kip", TO_16),
    bolt("nominal_steel_shear", 34.8 * A_B, "kip", E22),
    bolt("design_shear", 19.44 * A_B, "kip", E05),
    bolt("design_shear", 2625, "lb", E11),
    bolt("design_shear", 4375, "lb", FROM_16),
    bolt("design_shear", 800, "lb", A_pv="10 in^2"),
    bolt("design_shear", 1600, "lb", FROM_11, A_pt="10 in^2"),
    bolt("design_shear", 2700 * A_B, "lb", TO_16, **WEAK),
    bolt("design_shear", 3120 * A_B, "lb", E22, **WEAK),
]

allowable = given("anchor", B_a="2 kip", B_v="1 kip")
design = given("anchor", phi_B_an="2 kip", phi_B_vn="1 kip")
# Equal shares reach 1 at 0.5 on the straight line, and at 0.5^(3/5) = 0.6598 on the curve.
SHARES = [(0.5, True, TO_11), (0.501, False, TO_11), (0.659, True, FROM_16), (0.660, False, FROM_16)]
INTERACTION = [
    case
    for share, ok, editions in SHARES
    for case in (
        allowable("allowable_interaction", ok, "", editions, b_a=f"{2 * share} kip", b_v=f"{share} kip"),
        design("design_interaction", ok, "", editions, b_au=f"{2 * share} kip", b_vu=f"{share} kip"),
    )
]

CASES = [*SHARED, *ALLOWABLE, *STRENGTH, *INTERACTION]
