"""Edition traps, citations, refusals, and the shape that the expansion of combinations relies on."""

import pytest
import sympy

import calcdoc
from calcdoc import CalcError, Sheet
from calcdoc.clauses.library import built_in
from tests.clauses.harness import applied, last_line
from tests.clauses.loads.combination_cases import CHOICES, case
from tests.clauses.loads.seismic_cases import GOVERNING, anchor, site

EDITIONS = ["ASCE7-05", "IBC-2012", "ASCE7-10", "ASCE7-16", "ASCE7-22"]
BASIC = [
    name for name in built_in().entries if name.startswith(("combination.strength_", "combination.asd_"))
]
EFFECTS = sympy.symbols("D L L_r S R W Q_E")


def combined(name, edition, **loads):
    return last_line(f"combination.{name}", edition, case(name, 0, **loads).inputs)


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("strength_live", 0.5, 0.3),
        ("strength_roof", 1.6, 1.0),
        ("strength_wind", 0.5, 0.3),
        ("strength_seismic", 0.2, 0.15),
        ("asd_roof", 1.0, 0.7),
        ("asd_live_roof", 0.75, 0.525),
        ("asd_wind_live", 0.75, 0.525),
        ("asd_seismic_live", 0.75, 0.1),
    ],
)
def test_snow_is_at_strength_level_from_7_22(name, before, after):
    for edition, factor in {"ASCE7-16": before, "ASCE7-22": after}.items():
        bare, snowy = (applied(f"combination.{name}", edition, case(name, 0, S=S).inputs) for S in (0, 1))
        assert (snowy["result"] - bare["result"]).to("kip").magnitude == pytest.approx(factor)


@pytest.mark.parametrize(("inputs", "equation"), [(inputs, equation) for inputs, _, equation in GOVERNING])
def test_the_governing_equation_of_cs_is_one_higher_in_7_22(inputs, equation):
    for edition, shift in {"IBC-2012": 0, "ASCE7-10": 0, "ASCE7-16": 0, "ASCE7-22": 1}.items():
        assert (
            last_line("elf.response_coefficient", edition, inputs).governs == f"Eq. (12.8-{equation + shift})"
        )


def test_the_period_is_not_cited_as_the_near_fault_floor_in_7_22():
    inputs = 'structure = "other", h_n = 71 ft'
    assert last_line("elf.approximate_period", "ASCE7-16", inputs).references[0].lines("ASCE7-16") == [
        "Eq. (12.8-7)"
    ]
    assert last_line("elf.approximate_period", "ASCE7-22", inputs).references[0].lines("ASCE7-22") == [
        "Eq. (12.8-8)†",
        "formula†",
    ]


@pytest.mark.parametrize(
    ("name", "edition", "lines"),
    [
        ("asd_wind_uplift", "IBC-2012", ["§1605.3.1", "Eq. (16-15)"]),
        ("strength_wind_uplift", "ASCE7-05", ["ASCE7-05", "formula†"]),
        ("strength_wind_uplift", "ASCE7-10", ["§2.3.2†", "Comb. 6†", "formula†"]),
        ("strength_wind_uplift", "ASCE7-16", ["§2.3.1†", "Comb. 5†"]),
        ("strength_wind_uplift", "ASCE7-22", ["§2.3.1†", "Comb. 5a†", "formula†"]),
        ("strength_seismic_uplift", "ASCE7-22", ["§2.3.6†", "Comb. 7"]),
    ],
)
def test_only_what_a_sound_source_shows_goes_without_a_dagger(name, edition, lines):
    assert combined(name, edition).references[0].lines(edition) == lines


@pytest.mark.parametrize("edition", EDITIONS)
def test_basic_combinations_are_linear_in_the_effects(edition):
    assert len(BASIC) == 17
    for name in BASIC:
        inputs = calcdoc.clause(name, edition).inputs
        clause = calcdoc.clause(name, edition, **{k: v for k, v in CHOICES.items() if k in inputs})
        assert clause.edition == edition
        formula = clause.expr.doit().replace(sympy.Max, sympy.Add)
        assert {sum(powers) for powers in sympy.Poly(formula, *EFFECTS).monoms()} == {1}, name


@pytest.mark.parametrize(
    ("name", "edition", "choice"),
    [
        *(("strength_wind", edition, "live_factor") for edition in EDITIONS),
        ("strength_seismic", "IBC-2012", "roof_snow"),
        ("asd_seismic_uplift", "IBC-2012", "dead_factor"),
        ("asd_seismic_uplift", "ASCE7-22", "dead_factor"),
        ("alternative_wind", "IBC-2012", "stress_increase"),
    ],
)
def test_a_relief_is_never_a_default(name, edition, choice):
    inputs = case(name, 0).inputs.replace(f'{choice} = "{CHOICES[choice]}", ', "")
    with pytest.raises(CalcError, match=f"needs {choice}"):
        applied(f"combination.{name}", edition, inputs)


@pytest.mark.parametrize(
    ("name", "inputs", "message"),
    [
        ("elf.response_coefficient", site(site_class="E"), "needs a site study"),
        ("elf.response_coefficient", site(S_1=0.1, site_class="F"), "needs a site study"),
        ("elf.response_coefficient", site().partition(", site_class")[0], "needs site_class"),
        ("elf.response_coefficient", site(R=35), "R <= 8"),
        ("elf.response_coefficient", site(I_e=0.8), "I_e >= 1"),
        ("elf.distribution_factor", "wh_x = 2 kip, wh_total = 1 kip", "total includes this level"),
        ("combination.horizontal_seismic", "rho = 0.002, Q_E = 1 kip", "rho >= 1"),
        ("system.height_limit", 'wall_type = "special", SDC = "C"', "there is no limit"),
        ("drift.amplified_deflection", "C_d = 3.5, delta_xe = -2 in, I_e = 1", "delta_xe >= 0"),
        ("wall_force.anchorage", anchor(1, k_a=0.5), "k_a >= 1"),
        ("wall_force.reduced_anchorage", anchor(1, z=41), "above the roof"),
    ],
)
def test_refusals(name, inputs, message):
    with pytest.raises(CalcError, match=message):
        applied(name, "ASCE7-16", inputs)


@pytest.mark.parametrize("edition", EDITIONS[1:])
def test_one_sheet_runs_from_the_site_to_the_levels_in_every_edition(edition):
    """The seminar's seven-storey building, whose base shear is printed as 1,680 kip."""
    sheet = Sheet(loads=edition)
    for name, formula in {
        "S_1": "1.0",
        "I_e": '@elf.importance_factor(risk_category = "II")',
        "S_DS": "@elf.short_period_acceleration(F_a = 1.0, S_S = 1.5, S_MS = 1.5)",
        "S_D1": "@elf.one_second_acceleration(F_v = 1.5, S_M1 = 1.5)",
        "R": '@system.response_modification(wall_type = "special", framing = "bearing wall")',
        "T": '@elf.approximate_period(structure = "other", h_n = 71 ft)',
        "C_s": '@elf.response_coefficient(T_L = 8 sec, site_class = "D")',
        "V": "@elf.base_shear(W = 8399 kip)",
        "k": "@elf.distribution_exponent",
    }.items():
        sheet.let(name, formula)
    sheet.table(
        "Levels",
        {"w_x": ["1 kip", "2 kip"], "h_x": ["60 ft", "10 ft"]},
        {
            "wh_x": "@elf.level_weighting",
            "C_vx": "@elf.distribution_factor(wh_total = sum(wh_x))",
            "F_x": "@elf.level_force",
        },
    )
    assert [F_x.to("kip").magnitude for F_x in sheet["F_x"]] == pytest.approx([1679.8 * 0.75, 1679.8 * 0.25])
