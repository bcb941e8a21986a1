"""Allowable stress design. f'm is 1,600 psi unless changed, so that its root is 40 psi."""

from math import pi

from tests.clauses.masonry.inputs import E05, E11, E16, E22, E92, FROM_05, FROM_11, FROM_16, TO_16, given

stress = given("unreinforced", f_a="100 psi", F_a="400 psi", F_b="600 psi", F_t="25 psi")
axial = given("unreinforced", f_m="1600 psi", E_m="1440 ksi", I_n="400 in^4", h="140 in", r="2 in")
shear = given("unreinforced", f_m="1600 psi", V="3 kip", A_n="100 in^2", bond="running", grouting="none")
OPEN = {"bond": "stack", "grouting": "full", "unit_ends": "open"}

UNREINFORCED = [
    stress("unity", True, f_b="450 psi"),
    stress("unity", False, f_b="451 psi"),
    stress("no_in_plane_tension", True, f_b="100 psi"),
    stress("no_in_plane_tension", False, f_b="101 psi"),
    stress("no_in_plane_tension", False, f_b="0 psi", f_a="-1 psi"),
    stress("net_tension", True, f_b="125 psi"),
    stress("net_tension", False, f_b="126 psi"),
    stress("net_tension", True, f_b="25 psi", f_a="0 psi"),
    stress("net_tension", False, f_b="0 psi", f_a="-1 psi"),
    axial("buckling", True, P="25 kip", P_e="100 kip"),
    axial("buckling", False, P="25.1 kip", P_e="100 kip"),
    axial("buckling", False, P="1 lb", P_e="0 kip"),
    axial("buckling_load", pi**2 * 1440 * 400 / 140**2 * 0.7115**3, "kip", e="1 in"),
    axial("buckling_load", 0, "kip", e="3.5 in"),
    axial("allowable_axial", 300, "psi"),
    axial("allowable_axial", 400 * (1 - (99 / 140) ** 2), "psi", h="198 in"),
    axial("allowable_axial", 196, "psi", h="200 in"),
    axial("allowable_bending", 1600 / 3, "psi"),
    shear("shear_stress", 45, "psi"),
    shear("shear_stress_general", 18.75, "psi", Q="30 in^3", I_n="400 in^4", b="12 in"),
    shear("allowable_shear", 60, "psi", N_v="20 kip"),
    shear("allowable_shear", 120, "psi", N_v="20 kip", f_m="8100 psi"),
    shear("allowable_shear", 46, "psi", N_v="2 kip"),
    shear("allowable_shear", 46, "psi", N_v="2 kip", grouting="partial"),
    shear("allowable_shear", 69, "psi", N_v="2 kip", grouting="full", f_m="2500 psi"),
    shear("allowable_shear", 28, "psi", N_v="-2 kip"),
    shear("allowable_shear", 0, "psi", FROM_05, N_v="-20 kip"),
    shear("allowable_shear", 0, "psi", FROM_05, N_v="-20 kip", grouting="full"),
    shear("allowable_shear", 46, "psi", FROM_05, N_v="2 kip", **OPEN),
    shear("allowable_shear", 0, "psi", FROM_05, N_v="-20 kip", **OPEN),
    shear("allowable_shear", 15, "psi", E92, N_v="2 kip", **OPEN),
    shear("allowable_shear", 15, "psi", bond="stack", grouting="full", unit_ends="closed"),
    shear("allowable_shear", 15, "psi", bond="stack"),
]

bars = given("reinforced", f_m="1600 psi", f_y="60 ksi", n=20)
axial = given(
    "reinforced", f_m="1600 psi", A_n="100 in^2", h="140 in", r="2 in", tied="no", A_st="2 in^2", F_s="20 ksi"
)
# M/(V d) is 0.625 and M/(V dv) is 0.5.
wall = given(
    "reinforced",
    **{"f_m": "1600 psi", "member": "shear-wall", "wall_type": "ordinary", "grouting": "full"},
    **{
        "M": "500 kip-in",
        "V": "10 kip",
        "P": "20 kip",
        "b": "8 in",
        "d": "80 in",
        "d_v": "100 in",
        "j": 0.875,
    },
    **{"A_n": "1000 in^2", "A_nv": "800 in^2", "A_v": "0.2 in^2", "s": "40 in", "F_s": "32 ksi"},
)
TALL, SQUAT = {"M": "5000 kip-in"}, {"M": "100 kip-in"}
SPECIAL = {"wall_type": "special"}

FLEXURE = [
    bars("allowable_steel_stress", 24, "ksi", E05),
    bars("allowable_steel_stress", 32, "ksi", FROM_11),
    bars("allowable_steel_stress", 20, "ksi", f_y="40 ksi"),
    bars("allowable_steel_stress", 20, "ksi", f_y="50 ksi"),
    bars("allowable_wire_stress", 30, "ksi"),
    bars("allowable_bending", 1600 / 3, "psi", E05),
    bars("allowable_bending", 720, "psi", FROM_11),
    bars("max_steel_ratio", 32000 / (120000 * 57.5)),
    axial("allowable_axial", 40 * 0.75, "kip", TO_16),
    axial("allowable_axial", 48 * 0.75, "kip", E22),
    axial("allowable_axial", (40 + 26) * 0.75, "kip", TO_16, tied="yes"),
    axial("allowable_axial", 40 * 0.49, "kip", TO_16, h="200 in"),
    axial("allowable_axial", (48 + 26) * 0.49, "kip", E22, h="200 in", tied="yes"),
    wall("max_steel_applies", 1, P="81 kip", **TALL, **SPECIAL),
    wall("max_steel_applies", 0, P="80 kip", **TALL, **SPECIAL),
    wall("max_steel_applies", 0, P="81 kip", **SPECIAL),
    wall("max_steel_applies", 0, P="81 kip", **TALL),
]

SHEAR = [
    wall("shear_stress", 10000 / 560, "psi", E92),
    wall("shear_stress", 10000 / 640, "psi", E05),
    wall("shear_stress", 12.5, "psi", FROM_11),
    wall("shear_span_ratio", 0.625, "", E05 + E11),
    wall("shear_span_ratio", 0.5, "", FROM_16),
    wall("shear_span_ratio", 1, **TALL),
    wall("shear_span_ratio", 1, V="0 kip"),
    wall("shear_span_ratio", 1, V="0 kip", M="0 kip-in"),
    wall("grouting_factor", 1),
    wall("grouting_factor", 1, grouting="partial", member="out-of-plane-wall"),
    wall("grouting_factor", 0.75, "", E16, grouting="partial"),
    wall("grouting_factor", 0.70, "", E22, grouting="partial"),
    wall("allowable_shear_masonry", 58.125 + 5, "psi", E11),
    wall("allowable_shear_masonry", 62.5 + 5, "psi", E16),
    wall("allowable_shear_masonry", 62.5 + 4, "psi", E22),
    wall("allowable_shear_masonry", 22.5 + 5, "psi", E11 + E16, **TALL, **SPECIAL),
    wall("allowable_shear_masonry", 22.5 + 4, "psi", E22, **TALL, **SPECIAL),
    wall("allowable_shear_masonry", 45 + 5, "psi", E11 + E16, member="out-of-plane-wall", **TALL, **SPECIAL),
    wall("allowable_shear_masonry", 45 - 5, "psi", FROM_11, P="-20 kip", **TALL),
    wall("allowable_shear_masonry", 22.5 - 5, "psi", FROM_11, P="-20 kip", **TALL, **SPECIAL),
    wall("allowable_shear_masonry", 0, "psi", FROM_11, P="-900 kip"),
    wall("allowable_shear_masonry", 0, "psi", FROM_11, P="-900 kip", **SPECIAL),
    wall("allowable_shear_steel", 6.4, "psi", E11),
    wall("allowable_shear_steel", 10, "psi", FROM_16),
    wall("max_shear", 120, "psi", FROM_11, **SQUAT),
    wall("max_shear", 80, "psi", FROM_11, **TALL),
    wall("max_shear", 100, "psi", E11),
    wall("max_shear", 320 / 3, "psi", FROM_16),
    wall("max_shear", 90, "psi", E16, grouting="partial", **SQUAT),
    wall("max_shear", 80, "psi", E16, grouting="partial"),
    wall("max_shear", 56, "psi", E22, grouting="partial", **TALL),
    wall("allowable_shear", 63.125 + 6.4, "psi", E11, grouting="partial"),
    wall("allowable_shear", 77.5 * 0.75, "psi", E16, grouting="partial"),
    wall("allowable_shear", 76.5 * 0.70, "psi", E22, grouting="partial"),
    wall("allowable_shear", 80, "psi", FROM_11, A_v="2 in^2", **TALL),
    wall("max_shear_spacing", 40, "in"),
    wall("max_shear_spacing", 48, "in", d="100 in"),
]

STRONG = {"f_m": "3600 psi"}
SHEAR_TO_2005 = [
    wall("allowable_shear_flexural", 40, "psi"),
    wall("allowable_shear_flexural", 50, "psi", **STRONG),
    wall("allowable_shear_masonry", 40, "psi", E05, member="beam"),
    wall("allowable_shear_masonry", 50, "psi", E05, member="beam", **STRONG),
    wall("allowable_shear_masonry", 45, "psi", E05),
    wall("allowable_shear_masonry", 51.875, "psi", E05, **STRONG),
    wall("allowable_shear_masonry", 30, "psi", E05, f_m="900 psi", **TALL),
    wall("allowable_shear_masonry", 35, "psi", E05, **TALL),
    wall("max_shear", 120, "psi", E05, member="beam"),
    wall("max_shear", 150, "psi", E05, member="beam", **STRONG),
    wall("max_shear", 67.5, "psi", E05),
    wall("max_shear", 91.875, "psi", E05, **STRONG),
    wall("max_shear", 60, "psi", E05, **TALL),
    wall("max_shear", 75, "psi", E05, **STRONG, **TALL),
    wall("allowable_shear_steel", 20, "psi", E05),
    wall("min_shear_steel", 0.15625, "in^2"),
    wall("allowable_shear", 45, "psi", E05),
    wall("allowable_shear", 60, "psi", E05, A_v="0.6 in^2"),
    wall("allowable_shear", 67.5, "psi", E05, A_v="2 in^2"),
    wall("perpendicular_steel", True, A_perp="0.2 in^2", s_perp="120 in"),
    wall("perpendicular_steel", False, A_perp="0.2 in^2", s_perp="121 in"),
]

CASES = [*UNREINFORCED, *FLEXURE, *SHEAR, *SHEAR_TO_2005]
