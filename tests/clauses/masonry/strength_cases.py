"""Strength design. f'm is 1,600 psi and fy 58 ksi unless changed: a root of 40 psi and a yield strain of 0.002."""

from math import pi

from tests.clauses.masonry.inputs import E05, E16, E22, FROM_11, FROM_16, TO_11, TO_16, given

MATERIALS = {"f_m": "1600 psi", "f_y": "58 ksi", "material": "concrete"}
TALL, SQUAT = {"M_u": "5000 kip-in"}, {"M_u": "100 kip-in"}

plain = given(
    "unreinforced",
    **{
        "f_m": "1600 psi",
        "A_n": "100 in^2",
        "A_nv": "100 in^2",
        "r": "2 in",
        "f_a": "68 psi",
        "f_r": "100 psi",
    },
    **{"bond": "running", "grouting": "none", "N_u": "2 kip"},
)
OPEN = {"bond": "stack", "grouting": "full", "unit_ends": "open"}

UNREINFORCED = [
    plain("nominal_axial", 102.4 * 0.75, "kip", h="140 in"),
    plain("nominal_axial", 102.4 * 0.49, "kip", h="200 in"),
    plain("magnifier", 1, h="90 in", P_u="40 kip"),
    plain("magnifier", 1, h="140 in", P_u="-4 kip"),
    plain("magnifier", 4 / 3, h="140 in", P_u="40 kip"),
    plain("factored_tension", True, f_b="128 psi"),
    plain("factored_tension", False, f_b="129 psi"),
    plain("factored_tension", False, f_b="0 psi", f_a="-1 psi"),
    plain("factored_compression", True, f_b="700 psi"),
    plain("factored_compression", False, f_b="701 psi"),
    plain("nominal_shear", 15.2, "kip", N_u="90 kip"),
    plain("nominal_shear", 30, "kip", N_u="90 kip", f_m="8100 psi"),
    plain("nominal_shear", 6.5, "kip"),
    plain("nominal_shear", 4.7, "kip", N_u="-2 kip", grouting="partial"),
    plain("nominal_shear", 9.9, "kip", grouting="full"),
    plain("nominal_shear", 6.5, "kip", **OPEN),
    plain("nominal_shear", 2.3, "kip", bond="stack"),
    plain("nominal_shear", 2.3, "kip", bond="stack", grouting="full", unit_ends="closed"),
    *(plain("nominal_shear", 0, "kip", N_u="-90 kip", **kind) for kind in ({}, {"grouting": "full"}, OPEN)),
]

basic = given("strength", **MATERIALS)
axial = given("strength", **MATERIALS, A_n="102 in^2", A_st="2 in^2", r="2 in")
cell = given("strength", t_nom="8 in", w_cell="5 in", A_cell="30 in^2")

SECTION = [
    basic("phi_flexure", 0.90, "", TO_16, epsilon_t=0.001),
    basic("phi_flexure", 0.90, "", E22, epsilon_t=0.0051),
    basic("phi_flexure", 0.85, "", E22, epsilon_t=0.0044),
    basic("phi_flexure", 0.65, "", E22, epsilon_t=0.0019),
    basic("phi_flexure", 0.65, "", E22, epsilon_t=-0.001),
    basic("phi_unreinforced", 0.60),
    basic("phi_shear", 0.80),
    basic("phi_bearing", 0.60),
    basic("phi_anchor_masonry", 0.50),
    basic("phi_anchor_pullout", 0.65),
    basic("phi_anchor_steel_tension", 0.90, "", TO_16),
    basic("phi_anchor_steel_tension", 0.75, "", E22),
    basic("phi_anchor_steel_shear", 0.90, "", TO_16),
    basic("phi_anchor_steel_shear", 0.65, "", E22),
    basic("max_masonry_strength", 4, "ksi"),
    basic("max_masonry_strength", 6, "ksi", material="clay"),
    basic("min_masonry_strength", 1.5, "ksi"),
    basic("max_yield_strength", 60, "ksi"),
    basic("usable_strain", 0.0025),
    basic("usable_strain", 0.0035, material="clay"),
    basic("block_stress", 1280, "psi"),
    basic("block_depth", 8, "in", c="10 in"),
    *(
        basic("bar_stress", stress, "ksi", epsilon_s=strain, tied=tied)
        for strain, tied, stress in [
            (-0.001, "no", -29),
            (-0.01, "no", -58),
            (0.001, "yes", 29),
            (0.0025, "yes", 58),
            (0.001, "no", 0),
        ]
    ),
    axial("nominal_axial", 0.8 * 128 * 0.75, "kip", h="140 in", tied="no"),
    axial("nominal_axial", 0.8 * (128 + 116) * 0.49, "kip", h="200 in", tied="yes"),
    # Example 6-J of the Reinforced Masonry Engineering Handbook, at full precision.
    axial(
        "nominal_axial",
        0.8 * (2.4 * (1342 - 3.52) + 211.2) * (1 - (120 / 2.21 / 140) ** 2),
        "kip",
        **{"f_m": "3 ksi", "f_y": "60 ksi", "A_n": "1342 in^2", "A_st": "3.52 in^2"},
        **{"h": "10 ft", "r": "2.21 in", "tied": "yes"},
    ),
    cell("max_bar_diameter", 1, "in"),
    cell("max_bar_diameter", 1.128, "in", t_nom="12 in"),
    cell("max_bar_diameter", 0.75, "in", w_cell="3 in"),
    cell("max_cell_steel", 1.2, "in^2"),
]

# Mu/(Vu dv) is 0.5, and Anv times the root of f'm is 32 kip.
wall = given(
    "strength",
    **MATERIALS,
    **{"member": "shear-wall", "wall_type": "ordinary", "grouting": "full", "R": 2},
    **{"M_u": "500 kip-in", "V_u": "10 kip", "P_u": "20 kip", "d_v": "100 in"},
    **{"A_nv": "800 in^2", "A_v": "0.2 in^2", "s": "40 in"},
)
SHEAR = [
    wall("shear_span_ratio", 0.5),
    wall("shear_span_ratio", 1, **TALL),
    wall("shear_span_ratio", 1, V_u="0 kip", M_u="0 kip-in"),
    wall("grouting_factor", 1),
    wall("grouting_factor", 1, grouting="partial", member="beam"),
    wall("grouting_factor", 0.75, "", E16, grouting="partial"),
    wall("grouting_factor", 0.70, "", E22, grouting="partial"),
    wall("nominal_shear_masonry", 105, "kip"),
    wall("nominal_shear_masonry", 77, "kip", **TALL),
    wall("nominal_shear_masonry", 95, "kip", P_u="-20 kip"),
    wall("nominal_shear_masonry", 0, "kip", P_u="-500 kip"),
    wall("nominal_shear_steel", 14.5, "kip"),
    wall("max_shear", 192, "kip", **SQUAT),
    wall("max_shear", 128, "kip", **TALL),
    wall("max_shear", 192 - 64 / 3, "kip"),
    wall("max_shear", 144, "kip", E16, grouting="partial", **SQUAT),
    wall("max_shear", 128, "kip", E16, grouting="partial"),
    wall("max_shear", 89.6, "kip", E22, grouting="partial", **TALL),
    wall("nominal_shear", 119.5, "kip", TO_11, grouting="partial"),
    wall("nominal_shear", 119.5 * 0.75, "kip", E16, grouting="partial"),
    wall("nominal_shear", 119.5 * 0.70, "kip", E22, grouting="partial"),
    wall("nominal_shear", 128, "kip", A_v="2 in^2", **TALL),
    wall("perpendicular_steel", True, "", E05, A_perp="0.2 in^2", s_perp="80 in"),
    wall("perpendicular_steel", False, "", E05, A_perp="0.2 in^2", s_perp="81 in"),
    wall("perpendicular_steel", True, "", FROM_11, A_perp="0.2 in^2", s_perp="120 in"),
    wall("perpendicular_steel", False, "", FROM_11, A_perp="0.2 in^2", s_perp="121 in"),
]

limit = given("strength", **MATERIALS, alpha=1.5, b="10 in", d="22 in", P="11 kip")
MAXIMUM_STEEL = [
    wall("max_steel_applies", 1, "", TO_16),
    wall("max_steel_applies", 0, "", TO_16, R=1.5),
    wall("max_steel_applies", 1, "", TO_16, R=1.5, **TALL),
    wall("max_steel_applies", 0, "", E22, **TALL),
    wall("max_steel_applies", 0, "", E22, member="out-of-plane-wall"),
    wall("max_steel_applies", 1, "", E22, wall_type="intermediate"),
    wall("max_steel_applies", 1, "", E22, member="beam"),
    wall("strain_factor", 4, wall_type="special", **TALL),
    wall("strain_factor", 3, wall_type="intermediate", **TALL),
    wall("strain_factor", 1.5, "", TO_16, **TALL),
    wall("strain_factor", 1.5, "", TO_16, wall_type="special"),
    wall("strain_factor", 1.5, "", TO_16, member="beam"),
    wall("strain_factor", 4, "", E22, wall_type="special"),
    wall("strain_factor", 0.005 / 0.002, "", E22, member="beam"),
    wall("strain_factor", 1.5, "", E22, member="beam", f_y="200 ksi"),
    limit("ductility_load", 100 + 30 + 10.5, "kip", P_D="100 kip", P_L="40 kip", P_E="20 kip"),
    limit("max_neutral_axis", 10, "in"),
    limit("max_neutral_axis", 22 * 35 / 115, "in", alpha=4, material="clay"),
    # A block 8 in. deep carries 102.4 kip; what the axial load leaves is the steel's.
    limit("max_steel_ratio", (102.4 - 11) / 58 / 220),
    limit("max_steel_ratio", (102.4 - 200) / 58 / 220, P="200 kip"),
]

slender = given(
    "slender",
    **MATERIALS,
    **{"h": "240 in", "t": "8 in", "b": "10 in", "d": "4 in", "A_s": "0.2 in^2", "P_u": "1.2 kip", "n": 20},
    **{"E_m": "1500 ksi", "I_g": "500 in^4", "I_n": "400 in^4", "I_cr": "40 in^4", "M_cr": "10 kip-in"},
)
SLENDER = [
    slender("max_axial_stress", 320, "psi"),
    slender("max_axial_stress", 80, "psi", h="241 in"),
    slender("axial_load", 1.2, "kip", P_uw="0.7 kip", P_uf="0.5 kip"),
    slender("moment", 14.4 + 1.5 + 2.4, "kip*in", w_u="24 plf", P_uf="0.5 kip", e_u="6 in", delta_u="2 in"),
    slender("block_depth", 1, "in"),
    slender("block_depth", 0, "in", P_u="-12 kip"),
    slender("nominal_moment", 12.8 * 3.5, "kip*in"),
    slender("nominal_moment", 0, "kip*in", P_u="-12 kip"),
    slender("nominal_moment", 11.6 * (6 - 11.6 / 25.6), "kip*in", P_u="0 kip", d="6 in"),
    # 5 h^2/(48 Em) is 4 in^4/kip.
    slender("deflection", 4 * 8 / 500, "in", TO_11, M="8 kip-in"),
    slender("deflection", 4 * 8 / 400, "in", FROM_16, M="8 kip-in"),
    slender("deflection", 4 * (10 / 500 + 5 / 40), "in", TO_11, M="15 kip-in"),
    slender("deflection", 4 * (10 / 400 + 5 / 40), "in", FROM_16, M="15 kip-in"),
    slender("neutral_axis", 1.25, "in"),
    slender("cracked_inertia", 20 * (0.2 + 1.2 / 58 * 0.8) * 3.75**2 + 10 * 1.25**3 / 3, "in^4", d="5 in"),
    slender("effective_inertia", 300, "in^4", M_u="9 kip-in"),
    slender("effective_inertia", 40, "in^4", M_u="10 kip-in"),
    slender("buckling_load", pi**2 * 1500 * 40 / 57600, "kip", I_eff="40 in^4"),
    slender("stability", True, P_e="1.21 kip"),
    slender("stability", False, P_e="1.2 kip"),
    slender("magnifier", 1.25, P_e="6 kip"),
    slender("magnifier", 1, P_e="6 kip", P_u="-3 kip"),
    slender("magnified_moment", 10, "kip*in", P_e="6 kip", M_u0="8 kip-in"),
    slender("max_deflection", 1.68, "in"),
]

edge = given(
    "boundary",
    **{"f_m": "1600 psi", "A_g": "1000 in^2", "A_n": "800 in^2", "d_v": "100 in", "symmetric": "yes"},
    **{"P_u": "160 kip", "V_u": "100 kip", "M_u": "10000 kip-in", "l_w": "100 in", "l_d": "30 in"},
)
BOUNDARY = [
    edge("exempt", 1),
    edge("exempt", 0, P_u="161 kip"),
    edge("exempt", 1, P_u="80 kip", symmetric="no"),
    edge("exempt", 0, P_u="81 kip", symmetric="no"),
    edge("exempt", 0, M_u="10001 kip-in"),
    edge("exempt", 1, V_u="96 kip", M_u="28800 kip-in"),
    edge("exempt", 0, V_u="96 kip", M_u="28801 kip-in"),
    edge("exempt", 0, V_u="97 kip", M_u="20000 kip-in"),
    edge("exempt", 0, V_u="0 kip"),
    edge("neutral_axis_limit", 100 / 3.5, "in", C_d=3.5, delta_ne="0.5 in", h_w="300 in"),
    edge("max_edge_stress", 320, "psi"),
    edge("cutoff_stress", 240, "psi"),
    edge("min_length", 20, "in", c="30 in"),
    edge("min_length", 8, "in", c="16 in"),
    edge("min_web_length", 12, "in"),
    edge("min_tie_extension", 12, "in", base="footing"),
    edge("min_tie_extension", 30, "in", base="other"),
]

CASES = [*UNREINFORCED, *SECTION, *SHEAR, *MAXIMUM_STEEL, *SLENDER, *BOUNDARY]
