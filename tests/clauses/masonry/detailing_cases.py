"""Bearing, development, beams, columns, composite walls and seismic detailing."""

from tests.clauses.masonry.inputs import E05, E16, E22, E92, FROM_11, TO_11, TO_16, given

bearing = given("bearing", f_m="2000 psi", A_1="40 in^2", A_br="60 in^2")
BEARING = [
    bearing("area", 60, "in^2", A_2="90 in^2"),
    bearing("area", 80, "in^2", A_2="900 in^2"),
    bearing("allowable_stress", 500, "psi", E05),
    bearing("allowable_stress", 660, "psi", FROM_11),
    bearing("nominal_strength", 72, "kip", E05),
    bearing("nominal_strength", 96, "kip", FROM_11),
]

# 0.13 fy over the root of f'm is 195.
bar = given(
    "development",
    f_m="1600 psi",
    f_y="60 ksi",
    d_b="0.75 in",
    cover="3 in",
    s_clear="8 in",
    coating="uncoated",
)
NO_6 = 195 * 0.75**2 * 1.3 / 3
SMALL = {"d_b": "0.375 in", "cover": "4 in", "f_y": "40 ksi", "f_m": "3600 psi"}
DEVELOPMENT = [
    bar("cover_factor", 3, "in"),
    bar("cover_factor", 2, "in", s_clear="2 in"),
    bar("cover_factor", 3.75, "in", E05, cover="7 in"),
    bar("cover_factor", 6.75, "in", FROM_11, cover="7 in"),
    *(
        bar("size_factor", factor, d_b=f"{d_b} in")
        for d_b, factor in {0.375: 1, 0.625: 1, 0.75: 1.3, 0.875: 1.3, 1.0: 1.5, 1.41: 1.5}.items()
    ),
    bar("length", NO_6, "in"),
    bar("length", 1.5 * NO_6, "in", coating="epoxy"),
    bar("length", 12, "in", **SMALL),
    bar("length", 12, "in", coating="epoxy", **SMALL),
    bar("lap_length", NO_6, "in"),
    bar("lap_length", 12, "in", **SMALL),
    bar("confinement_factor", 0.54, d_b="1 in", A_sc="0.2 in^2"),
    bar("confinement_factor", 0.195, d_b="1 in", A_sc="0.6 in^2"),
    bar("confinement_factor", 0, d_b="0.5 in", A_sc="0.2 in^2"),
    bar("confined_lap_length", 0.54 * 97.5, "in", d_b="1 in", A_sc="0.2 in^2"),
    bar("confined_lap_length", 27, "in", A_sc="0.2 in^2"),
    bar("confined_lap_length", 12, "in", d_b="0.25 in", A_sc="0.2 in^2"),
    bar("hook_length", 8.4375, "in", TO_11, method="ASD"),
    bar("hook_length", 9.75, "in", E16, method="ASD"),
    bar("hook_length", 9.75, "in", method="SD"),
    bar("ibc_length", NO_6, "in"),
    bar("ibc_length", 54, "in", cover="2 in"),
    bar("ibc_length", 81, "in", cover="2 in", coating="epoxy"),
    bar("ibc_length", 12, "in", d_b="0.148 in", cover="0.25 in"),
    *(
        bar("ibc_lap_length", inches, "in", f_s=f"{f_s} ksi", F_s=f"{F_s} ksi", **changed)
        for inches, f_s, F_s, changed in [
            (30, 10, 32, {}),
            (12, 10, 32, {"d_b": "0.25 in"}),
            (37.5, 25, 32, {}),
            (56.25, 25, 32, {"coating": "epoxy"}),
            (45, 18, 20, {}),
            (54, 32, 32, {}),
            (60, 40, 32, {}),
        ]
    ),
]

beam = given("beam", b="8 in", d="20 in", d_v="40 in", M_cr="100 kip-in", I_n="8000 in^4", I_cr="1600 in^4")
BEAM = [
    beam("min_bearing_length", 4, "in"),
    beam("max_brace_spacing", 256, "in"),
    beam("max_brace_spacing", 256, "in", E05, d="40 in"),
    beam("max_brace_spacing", 192, "in", FROM_11, d="40 in"),
    beam("cracking_moment", 120, "kip*in", f_r="200 psi", S_n="600 in^3"),
    beam("min_moment", 130, "kip*in"),
    beam("waiver_steel", 0.4, "in^2", A_s_req="0.3 in^2"),
    beam("max_deflection", 0.2, "in", l="10 ft"),
    beam("max_deflection", 0.3, "in", E05, l="20 ft"),
    beam("max_deflection", 0.4, "in", FROM_11, l="20 ft"),
    beam("waiver_span", 160, "in"),
    beam("effective_inertia", 8000, "in^4", M_a="0 kip-in"),
    beam("effective_inertia", 1000 + 1400, "in^4", M_a="200 kip-in"),
    beam("effective_inertia", 8000, "in^4", M_a="200 kip-in", I_cr="9000 in^4"),
    beam("effective_span", 48, "in", l_c="48 in", l_n="44 in"),
    beam("effective_span", 46, "in", l_c="48 in", l_n="40 in"),
    beam("deep_span", 80, "in", support="simple"),
    beam("deep_span", 120, "in", support="continuous"),
    beam("deep_lever_arm", 18, "in", support="simple", l_eff="30 in"),
    beam("deep_lever_arm", 28, "in", support="simple", l_eff="60 in"),
    beam("deep_lever_arm", 15, "in", support="continuous", l_eff="30 in"),
    beam("deep_lever_arm", 32, "in", support="continuous", l_eff="100 in"),
]

column = given("column", A_n="200 in^2", t="12 in", r="3 in", d_b="1 in", d_tie="0.375 in", method="ASD")
COLUMN = [
    column("min_side", 8, "in"),
    column("min_bars", 4),
    column("min_steel", 0.5, "in^2"),
    column("max_steel", 8, "in^2"),
    column("slenderness", True, "", E05, h="300 in"),
    column("slenderness", False, "", E05, h="301 in"),
    column("slenderness", True, "", E05, h="360 in", method="SD"),
    column("slenderness", False, "", E05, h="361 in", method="SD"),
    column("slenderness", True, "", FROM_11, h="297 in"),
    column("slenderness", False, "", FROM_11, h="298 in"),
    column("min_tie_diameter", 0.25, "in"),
    column("max_tie_spacing", 12, "in"),
    column("max_tie_spacing", 16, "in", t="24 in"),
    column("max_tie_spacing", 12, "in", t="24 in", d_tie="0.25 in"),
    column("min_eccentricity", 1.6, "in", side="16 in"),
]

wythes = given("composite")
COMPOSITE = [
    wythes("transformed_thickness", 6, "in", t="4 in", E="3000 ksi", E_ref="2000 ksi"),
    wythes("allowable_collar_shear", 10, "psi", E92 + E05, collar="grouted"),
    wythes("allowable_collar_shear", 5, "psi", E92 + E05, collar="mortared"),
    wythes("allowable_collar_shear", 13, "psi", FROM_11, collar="grouted"),
    wythes("allowable_collar_shear", 7, "psi", FROM_11, collar="mortared"),
    wythes("area_per_tie", 2.67, "ft^2", tie="W1.7"),
    wythes("area_per_tie", 4.5, "ft^2", tie="W2.8"),
    wythes("tie_spacing_horizontal", True, s_h="36 in"),
    wythes("tie_spacing_horizontal", False, s_h="37 in"),
    wythes("tie_spacing_vertical", True, s_v="24 in"),
    wythes("tie_spacing_vertical", False, s_v="25 in"),
]

wall = given("seismic", l_w="20 ft", h_w="20 ft", bond="running", wall_type="special")
shear = given("seismic", V_u="10 kip", M_u="100 kip-ft", M_n="120 kip-ft", member="shear-wall")
SEISMIC = [
    wall("zone_2_steel", True, A_s="0.2 in^2"),
    wall("zone_2_steel", False, A_s="0.19 in^2"),
    wall("zone_2_spacing", True, s="120 in"),
    wall("zone_2_spacing", False, s="121 in"),
    wall("min_vertical_steel", 0.2, "in^2"),
    wall("min_horizontal_steel", 0.2, "in^2"),
    wall("max_end_distance", 8, "in"),
    wall("max_opening_distance", 16, "in"),
    wall("min_opening_extension", 24, "in", d_b="0.5 in"),
    wall("min_opening_extension", 25, "in", d_b="0.625 in"),
    wall("min_joint_steel", 0.034, "in^2"),
    wall("max_joint_steel_spacing", 16, "in"),
    wall("max_special_spacing", 48, "in"),
    wall("max_special_spacing", 24, "in", bond="stack"),
    wall("max_special_spacing", 32 / 3, "in", l_w="32 in"),
    wall("max_special_spacing", 40, "in", h_w="10 ft"),
    wall("max_vertical_spacing", 120, "in", wall_type="ordinary"),
    wall("max_vertical_spacing", 48, "in", wall_type="intermediate", h_w="10 ft"),
    wall("max_vertical_spacing", 40, "in", h_w="10 ft"),
    wall("max_horizontal_spacing", 120, "in", wall_type="ordinary"),
    wall("max_horizontal_spacing", 120, "in", wall_type="intermediate"),
    wall("max_horizontal_spacing", 40, "in", h_w="10 ft"),
    wall("min_total_ratio", 0.002),
    wall("min_vertical_ratio", 0.0007),
    wall("min_horizontal_ratio", 0.0007),
    wall("min_horizontal_ratio", 0.0015, bond="stack"),
    wall("perpendicular_steel", True, A_perp="0.2 in^2", s_perp="48 in", A_v_req="0.2 in^2", s="16 in"),
    wall("perpendicular_steel", False, A_perp="0.2 in^2", s_perp="49 in", A_v_req="0.2 in^2", s="16 in"),
    shear("capacity_shear", 15, "kip"),
    shear("capacity_shear", 20, "kip", M_n="161 kip-ft"),
    shear("capacity_shear", 20, "kip", M_u="0 kip-ft"),
    shear("capacity_shear", 10, "kip", M_n="50 kip-ft"),
    shear("design_shear", 15, "kip", wall_type="special"),
    shear("design_shear", 15, "kip", E05, member="beam"),
    shear("design_shear", 10, "kip", FROM_11, member="beam"),
    shear("design_shear", 10, "kip", FROM_11, wall_type="intermediate"),
    wall("shear_factor", 1.5, "", TO_16),
    wall("shear_factor", 2, "", E22),
    wall("shear_factor", 1, wall_type="intermediate"),
]

CASES = [*BEARING, *DEVELOPMENT, *BEAM, *COLUMN, *COMPOSITE, *SEISMIC]
