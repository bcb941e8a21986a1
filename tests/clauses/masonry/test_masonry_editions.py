"""What changes between editions, and so catches out an engineer who knows another one."""

import pytest

from calcdoc import CalcError
from tests.clauses.harness import applied, last_line
from tests.clauses.masonry.inputs import FROM_05, written

WALL = written(
    **{
        "f_m": "1600 psi",
        "f_y": "60 ksi",
        "f_u": "75 ksi",
        "F_s": "32 ksi",
        "epsilon_t": 0.001,
        "tied": "no",
    },
    **{
        "member": "shear-wall",
        "wall_type": "intermediate",
        "grouting": "partial",
        "h": "140 in",
        "r": "2 in",
    },
    **{"M": "1000 kip-in", "V": "1 kip", "P": "20 kip", "b": "10 in", "d": "100 in", "d_v": "100 in"},
    **{"A_n": "1000 in^2", "A_nv": "1000 in^2", "A_v": "0.25 in^2", "s": "40 in", "A_b": "0.390625 in^2"},
    **{"d_b": "0.5 in", "cover": "9 in", "s_clear": "9 in", "A_pt": "100 in^2", "l_be": "12 in"},
)
SPECIAL = WALL.replace("intermediate", "special")
MORTAR = {"direction": "normal", "unit_type": "hollow", "cement": "portland-lime", "mortar": "S"}
GROUTED, HOLLOW = written(**MORTAR, grouting="full"), written(**MORTAR, grouting="none")


@pytest.mark.parametrize(
    ("clause", "inputs", "unit", "values"),
    [
        ("asd.one_third_increase", "", "", (1.33, None, None, None)),
        ("reinforced.allowable_steel_stress", WALL, "ksi", (24, 32, 32, 32)),
        ("reinforced.allowable_bending", WALL, "psi", (1600 / 3, 720, 720, 720)),
        # Masonry or steel; then their sum; then the sum reduced for partial grouting.
        ("reinforced.allowable_shear", WALL, "psi", (35, 60, 60 * 0.75, 59 * 0.70)),
        ("reinforced.allowable_shear_masonry", WALL, "psi", (35, 45 + 5, 45 + 5, 45 + 4)),
        ("reinforced.allowable_shear_masonry", SPECIAL, "psi", (35, 22.5 + 5, 22.5 + 5, 22.5 + 4)),
        ("seismic.shear_factor", SPECIAL, "", (1.5, 1.5, 1.5, 2.0)),
        ("reinforced.grouting_factor", WALL, "", (None, None, 0.75, 0.70)),
        ("strength.grouting_factor", WALL, "", (None, None, 0.75, 0.70)),
        ("reinforced.allowable_axial", WALL, "kip", (300, 300, 300, 360)),
        ("strength.phi_flexure", WALL, "", (0.90, 0.90, 0.90, 0.65)),
        ("development.cover_factor", WALL, "in", (2.5, 4.5, 4.5, 4.5)),
        ("materials.modulus_of_rupture", HOLLOW, "psi", (63, 63, 84, 84)),
        ("materials.modulus_of_rupture", GROUTED, "psi", (163, 163, 163, 163)),
        ("materials.flexural_tension", GROUTED, "psi", (65, 86, 65, 65)),
        ("anchor.allowable_breakout", WALL, "kip", (2, 5, 5, 5)),
        ("anchor.allowable_steel_tension", WALL, "kip", [f * 0.390625 for f in (12, 36, 36, 37.5)]),
        ("anchor.nominal_steel_tension", WALL, "kip", [f * 0.390625 for f in (60, 60, 60, 75)]),
        ("anchor.allowable_crushing", WALL, "lb", (1750, 1750, 2900, 2900)),
        ("anchor.nominal_crushing", WALL, "lb", (None, 5250, 8750, 8750)),
        ("strength.phi_anchor_steel_tension", "", "", (0.90, 0.90, 0.90, 0.75)),
        ("strength.phi_anchor_steel_shear", "", "", (0.90, 0.90, 0.90, 0.65)),
    ],
    ids=lambda value: value if isinstance(value, str) and "=" not in value else "",
)
def test_a_value_changes_with_the_edition(clause, inputs, unit, values):
    for edition, value in zip(FROM_05, values, strict=True):
        if value is None:
            with pytest.raises(CalcError, match=f"has no @{clause} for {edition}"):
                applied(clause, edition, inputs)
        else:
            assert applied(clause, edition, inputs)["result"].to(unit).magnitude == pytest.approx(value)


def test_anchor_interaction_is_curved_from_2016():
    inputs = "b_a = 0.6 kip, B_a = 1 kip, b_v = 0.6 kip, B_v = 1 kip"
    verdicts = [last_line("anchor.allowable_interaction", edition, inputs).status for edition in FROM_05]
    assert verdicts == ["NG", "NG", "OK", "OK"]


SPACING = 'l_w = 9 ft, h_w = 9 ft, bond = "running", wall_type = '
SLENDER = "f'_m = 2 ksi, h = 20 ft, t = 8 in"
BAR = 'f\'_m = 2 ksi, f_y = 60 ksi, d_b = 1 in, cover = 3 in, s_clear = 3 in, coating = "epoxy"'
SHEAR = (
    'M_u = 0 lb-in, V_u = 0 lb, d_v = 1 in, grouting = "full", member = "beam", A_nv = 9 in^2, f\'_m = 2 ksi'
)


@pytest.mark.parametrize(
    ("clause", "inputs", "sections"),
    [
        ("strength.phi_bearing", "", "3.1.4.5 | 3.1.4.2 | 9.1.4.2 | 9.1.4.2"),
        ("strength.phi_shear", "", "3.1.4.3 | 3.1.4.5 | 9.1.4.5 | 9.1.4.5"),
        (
            "seismic.max_vertical_spacing",
            SPACING + '"intermediate"',
            "1.14.2.2.4 | 1.18.3.2.5 | 7.3.2.5 | 7.3.2.4",
        ),
        (
            "seismic.max_vertical_spacing",
            SPACING + '"special"',
            "1.14.2.2.5 | 1.18.3.2.6 | 7.3.2.6 | 7.3.2.5",
        ),
        ("strength.max_shear", SHEAR, "3.3.4.1.2 | 3.3.4.1.2 | 9.3.4.1.2 | 9.3.3.1.2"),
        ("slender.max_axial_stress", SLENDER, "3.3.5 | 3.3.5.3 | 9.3.5.4.2 | 9.3.4.4.2"),
        ("beam.min_bearing_length", "", "2.3.3.4.3 | 1.13.1.3 | 5.2.1.3 | 5.3.1.4"),
        ("development.length", BAR, "2.1.10.3, 3.3.3.3 | 2.1, 3.3.3.3 | 6.1.5.1.1 | 6.1.6.3.1"),
    ],
    ids=lambda value: value if " " not in value else "",
)
def test_a_section_moves_with_the_edition(clause, inputs, sections):
    assert " | ".join(last_line(clause, each, inputs).references[0].section for each in FROM_05) == sections


def test_equations_are_renumbered():
    lines = [last_line("unreinforced.allowable_bending", edition, "f'_m = 2 ksi") for edition in FROM_05]
    assert [line.references[0].equation for line in lines] == ["2-14", "2-18", "8-15", "8-13"]
