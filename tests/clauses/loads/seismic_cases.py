"""Worked values of the equivalent lateral force procedure, the systems and the wall forces."""

from tests.clauses.harness import Case

A10, A16, A22 = ("ASCE7-10",), ("ASCE7-16",), ("ASCE7-22",)


def site(S_DS=1.0, S_D1=0.6, S_1=0.5, T=0.3, R=5, I_e=1.25, site_class="C"):
    return (
        f"S_DS = {S_DS}, S_D1 = {S_D1}, S_1 = {S_1}, T = {T} sec, T_L = 4 sec, R = {R}, I_e = {I_e}, "
        f'site_class = "{site_class}"'
    )


GROUND = [
    Case("elf.short_period_acceleration", "F_a = 1.2, S_S = 0.75", 0.6, editions=A10 + A16),
    Case("elf.short_period_acceleration", "S_MS = 1.35", 0.9, editions=A22),
    Case("elf.one_second_acceleration", "F_v = 1.5, S_1 = 0.4", 0.4, editions=A10 + A16),
    Case("elf.one_second_acceleration", "S_M1 = 0.75", 0.5, editions=A22),
    *(
        Case("elf.importance_factor", f'risk_category = "{risk}"', factor)
        for risk, factor in {"I": 1.0, "II": 1.0, "III": 1.25, "IV": 1.5}.items()
    ),
    # Each threshold, from both sides; the categories are for risk categories III and IV.
    *(
        Case(
            "elf.design_category", f'S_DS = {S_DS}, S_D1 = {S_D1}, S_1 = {S_1}, risk_category = "{risk}"', SDC
        )
        for S_DS, S_D1, S_1, categories in [
            (0.166, 0.066, 0.05, "AA"),
            (0.167, 0.01, 0.05, "BC"),
            (0.1, 0.067, 0.05, "BC"),
            (0.329, 0.132, 0.1, "BC"),
            (0.33, 0.01, 0.1, "CD"),
            (0.1, 0.133, 0.1, "CD"),
            (0.499, 0.199, 0.1, "CD"),
            (0.5, 0.01, 0.1, "DD"),
            (0.1, 0.2, 0.749, "DD"),
            (1.5, 0.8, 0.75, "EF"),
        ]
        for risk, SDC in zip(["III", "IV"], categories, strict=True)
    ),
]

PERIOD = [
    *(
        Case(f"elf.{name}", f'structure = "{structure}", h_n = 852 in', value, unit)
        for structure, C_t, x in [
            ("steel moment frame", 0.028, 0.8),
            ("concrete moment frame", 0.016, 0.9),
            ("eccentrically braced", 0.03, 0.75),
            ("buckling-restrained", 0.03, 0.75),
            ("other", 0.02, 0.75),
        ]
        for name, value, unit in [
            ("period_coefficient", C_t, ""),
            ("period_exponent", x, ""),
            ("approximate_period", C_t * 71**x, "s"),
        ]
    ),
    *(
        Case("elf.period_limit_coefficient", f"S_D1 = {S_D1}", C_u)
        for S_D1, C_u in {0.05: 1.7, 0.1: 1.7, 0.15: 1.6, 0.2: 1.5, 0.25: 1.45, 0.3: 1.4, 0.9: 1.4}.items()
    ),
    Case("elf.period", "S_D1 = 0.6, T_a = 0.5 sec, T_model = 0.6 sec", 0.6, "s"),
    Case("elf.period", "S_D1 = 0.6, T_a = 0.5 sec, T_model = 0.9 sec", 0.7, "s"),
]

# The site, Cs, and the equation that governs up to ASCE 7-16. R/Ie is 4 unless R is given.
GOVERNING = [
    (site(), 1.0 / 4, 2),
    (site(T=1.2), 0.6 / 1.2 / 4, 3),
    (site(S_DS=0.2, T=5), 0.6 * 4 / 25 / 4, 4),
    (site(T=3.5), 0.044 * 1.25, 5),
    (site(S_DS=0.1, S_D1=0.04, T=2), 0.01, 5),
    (site(S_1=0.6, T=3.5), 0.5 * 0.6 / 4, 6),
]

BASE_SHEAR = [
    *(Case("elf.response_coefficient", inputs, C_s) for inputs, C_s, _ in GOVERNING),
    # On a soft site the plateau runs on to 1.5 Ts, which is 0.9 s.
    Case("elf.response_coefficient", site(T=0.89, site_class="D"), 0.25, editions=A16),
    Case("elf.response_coefficient", site(T=1.2, site_class="D"), 1.5 * 0.125, editions=A16),
    Case("elf.response_coefficient", site(T=1.2, site_class="D"), 0.125, editions=A10 + A22),
    Case("elf.multi_period_response_coefficient", site() + ", S_a = 0.9", 0.225),
    Case("elf.multi_period_response_coefficient", site() + ", S_a = 0.1", 0.055),
    Case("elf.multi_period_response_coefficient", site(S_1=0.8) + ", S_a = 0.1", 0.1),
    Case("elf.coefficient_multi_period", site() + ", S_a = 0.1", 0.025),
    Case("elf.coefficient_spectrum", site(), 0.25),
    Case("elf.coefficient_spectrum", site(T=3), 0.05),
    Case("elf.coefficient_short_period", site(T=3), 0.25),
    Case("elf.coefficient_cap", site(), 0.5),
    Case("elf.coefficient_cap", site(T=5), 0.024),
    Case("elf.coefficient_cap", site(T=5, site_class="D"), 0.036, editions=A16),
    Case("elf.soft_site_factor", site(S_1=0.2, site_class="D"), 1.5),
    Case("elf.soft_site_factor", site(S_1=0.19, site_class="D"), 1.0),
    Case("elf.soft_site_factor", site(S_1=0.19, site_class="E"), 1.0),
    Case("elf.soft_site_factor", site(site_class="site-specific"), 1.0),
    Case("elf.coefficient_floor", site(), 0.055),
    Case("elf.coefficient_floor", site(S_DS=0.1), 0.01),
    Case("elf.coefficient_near_fault_floor", site(S_1=0.6), 0.075),
    Case("elf.coefficient_near_fault_floor", site(S_1=0.59), 0),
    Case("elf.base_shear", "C_s = 0.2, W = 8399 kip", 1679.8, "kip"),
]

DISTRIBUTION = [
    *(Case("elf.distribution_exponent", f"T = {T} sec", k) for T, k in {0.49: 1, 1.0: 1.25, 2.6: 2}.items()),
    Case("elf.level_weighting", "w_x = 50 kip, h_x = 192 in, k = 1.5", 50 * 64, "kip"),
    Case("elf.distribution_factor", "wh_x = 300 kip, wh_total = 1200 kip", 0.25),
    Case("elf.level_force", "C_vx = 0.25, V = 80 kip", 20, "kip"),
    Case("elf.modal_design_effect", "Q_elastic = 7400 kip-ft, R = 5, I_e = 1.25", 1850, "kip*ft"),
    Case("elf.modal_minimum_shear", "V = 200 kip", 170, "kip", A10),
    Case("elf.modal_minimum_shear", "V = 200 kip", 200, "kip", A16 + A22),
    Case("elf.modal_scale_factor", "V = 200 kip, V_t = 100 kip", 1.7, "", A10),
    Case("elf.modal_scale_factor", "V = 200 kip, V_t = 100 kip", 2.0, "", A16 + A22),
    Case("elf.modal_scale_factor", "V = 200 kip, V_t = 250 kip", 1.0),
    Case("elf.orthogonal_combination", "Q_X = -100 kip, Q_Y = 40 kip", 112, "kip"),
    Case("elf.orthogonal_combination", "Q_X = 40 kip, Q_Y = -200 kip", 212, "kip"),
    Case("elf.accidental_eccentricity", "B = 120 ft", 6, "ft"),
    Case("elf.torsion_amplification", "delta_max = 1.1 in, delta_avg = 1 in", 1),
    Case("elf.torsion_amplification", "delta_max = 1.5 in, delta_avg = 1 in", 1.5625),
    Case("elf.torsion_amplification", "delta_max = 2.1 in, delta_avg = 1 in", 3),
    Case("elf.torsion_amplification", "delta_max = 1 in, delta_avg = -0.1 in", 3),
]

# R and Cd of a bearing wall, then of a building frame; then the limit in feet for categories A to F.
SYSTEM_TABLE = {
    "special": ((5, 3.5), (5.5, 4), (None, None, None, 160, 160, 100)),
    "intermediate": ((3.5, 2.25), (4, 4), (None, None, None, 0, 0, 0)),
    "ordinary": ((2, 1.75), (2, 2), (None, None, 160, 0, 0, 0)),
    "detailed plain": ((2, 1.75), (2, 2), (None, None, 0, 0, 0, 0)),
    "ordinary plain": ((1.5, 1.25), (1.5, 1.25), (None, None, 0, 0, 0, 0)),
}


def system_cases():
    for wall, (bearing, frame, limits) in SYSTEM_TABLE.items():
        for framing, (R, C_d) in {"bearing wall": bearing, "building frame": frame}.items():
            inputs = f'wall_type = "{wall}", framing = "{framing}"'
            yield Case("system.response_modification", inputs, R)
            yield Case("system.overstrength", inputs, 2.5)
            yield Case("system.deflection_amplification", inputs, C_d)
        for SDC, limit in zip("ABCDEF", limits, strict=True):
            inputs = f'wall_type = "{wall}", SDC = "{SDC}"'
            limitation = {None: "no limit", 0: "not permitted"}.get(limit, "height limit")
            yield Case("system.limitation", inputs, limitation)
            if limit is not None:
                yield Case("system.height_limit", inputs, limit, "ft")
                yield Case("system.permitted", f"{inputs}, h_n = {limit + 1} ft", False)
            if limit != 0:
                yield Case("system.permitted", f"{inputs}, h_n = {limit or 900} ft", True)


DRIFT = [
    Case("drift.allowable", 'shear_walls = "cantilever", h_sx = 10 ft', 1.2, "in"),
    Case("drift.allowable", 'shear_walls = "other", h_sx = 10 ft', 0.84, "in"),
    Case("drift.amplified_deflection", "C_d = 3.5, delta_xe = 0.2 in, I_e = 1.25", 0.56, "in"),
]


def anchor(S_DS, I_e=1.25, k_a=1.0, w_wall=80, z=10, diaphragms="none flexible"):
    """Holding 100 square feet of wall, under a roof at 40 ft."""
    return (
        f"S_DS = {S_DS}, I_e = {I_e}, k_a = {k_a}, w_wall = {w_wall} psf, W_p = {100 * w_wall} lb, "
        f'z = {z} ft, h_roof = 40 ft, diaphragms = "{diaphragms}"'
    )


WALL_FORCES = [
    Case("wall_force.out_of_plane", "S_DS = 0.9, I_e = 1.25, W_w = 80 psf", 36, "psf"),
    Case("wall_force.out_of_plane", "S_DS = 0.15, I_e = 1.25, W_w = 80 psf", 8, "psf"),
    *(
        Case("wall_force.flexibility_factor", f"L_f = {L_f} ft", k)
        for L_f, k in {0: 1, 60: 1.6, 140: 2}.items()
    ),
    # The seminar's ledger.
    Case(
        "wall_force.anchorage", "S_DS = 1.5, I_e = 1, k_a = 2, W_p = 1120 plf, w_wall = 80 psf", 1344, "plf"
    ),
    Case("wall_force.anchorage", anchor(0.9, k_a=1.6), 0.4 * 0.9 * 1.6 * 1.25 * 8000, "lbf"),
    Case("wall_force.anchorage", anchor(0.3, k_a=1.6), 0.2 * 1.6 * 1.25 * 8000, "lbf"),
    Case("wall_force.anchorage", anchor(0.3, w_wall=15), 375, "lbf", A10 + A16),
    Case("wall_force.anchorage", anchor(0.3, w_wall=15), 500, "lbf", A22),
    Case("wall_force.height_factor", anchor(1), 0.5),
    Case("wall_force.height_factor", anchor(1, diaphragms="some flexible"), 1.0),
    Case("wall_force.reduced_anchorage", anchor(1.5, k_a=2, diaphragms="some flexible"), 12000, "lbf"),
    Case("wall_force.reduced_anchorage", anchor(1.5), 3000, "lbf", A10 + A16),
    Case("wall_force.reduced_anchorage", anchor(1.5), 6000, "lbf", A22),
    Case("wall_force.reduced_anchorage", anchor(0.2), 2000, "lbf", A10 + A16),
    Case("wall_force.reduced_anchorage", anchor(0.2), 1600, "lbf", A22),
    Case("wall_force.reduced_anchorage", anchor(0.2, w_wall=15), 500, "lbf", A22),
    *(
        Case("wall_force.steel_factor", f'anchorage_part = "{part}", SDC = "{SDC}"', factor)
        for part, categories, factor in [
            ("steel element", "CDEF", 1.4),
            ("steel element", "AB", 1.0),
            ("anchor bolt", "D", 1.0),
            ("reinforcement", "D", 1.0),
        ]
        for SDC in categories
    ),
    Case("wall_force.bending_between_anchors", "s = 48 in", "not required"),
    Case("wall_force.bending_between_anchors", "s = 49 in", "required"),
    Case("wall_force.redundancy", "", 1.0),
]

CASES = [*GROUND, *PERIOD, *BASE_SHEAR, *DISTRIBUTION, *system_cases(), *DRIFT, *WALL_FORCES]
