import pytest
import sympy

import calcdoc
from calcdoc.clauses.library import built_in

HEAD = """
[editions]
FIRM-1 = { title = "Office rules", spellings = ["Firm one"] }
FIRM-2 = { title = "Office rules, revised" }
[sources]
book = { title = "A book" }
blog = { title = "A blog", weak = true }
[symbols]
x = { unit = "in", range = "> 0", means = "depth" }
f = { unit = "psi", means = "strength" }
F = { unit = "lb", means = "capacity" }
kind = { choices = ["wet", "dry"], means = "service" }
[[clause]]
name = "firm.rule"
title = "A rule"
symbol = "F"
"""
PLACE = '\nFIRM-1 = "1.1"'


@pytest.fixture
def apply(calc, tmp_path):
    def run(clause, arguments="x = 2 in, f = 1 ksi", code="firm ONE"):
        (tmp_path / "rules").mkdir(exist_ok=True)
        (tmp_path / "rules" / "a.toml").write_text(HEAD + clause)
        return calc(f"clauses: rules\ncode: {code}\nF = @firm.rule({arguments}) -> lb")

    return run


def test_every_built_in_clause_is_valid_in_every_edition():
    library = built_in()
    library.validate(list(library.entries))
    assert library.entries


def test_expr_is_sympy():
    f_m, N_v, A_n = sympy.symbols("f'_m N_v A_n")
    expr = calcdoc.clause("unreinforced.allowable_shear", "MSJC-92", bond="running", grouting="full").expr
    assert expr.doit() == sympy.Min(3 * sympy.sqrt(f_m) / 2, 120, 60 + 9 * N_v / (20 * A_n))
    assert str(calcdoc.clause("unreinforced.allowable_bending", "ACI 530-1992").expr) == "1/3*f'_m"


def test_a_coefficient_differs_by_edition(apply):
    clause = (
        'formula = "k*f*x^2"\nset.k = "0.25"\nFIRM-1 = "1.1"\nFIRM-2 = { section = "2.1", set.k = "0.30" }'
    )
    assert apply(clause).steps["F"]["value"] == 1000
    step = apply(clause, code="FIRM-2").steps["F"]
    assert (step["formula"], step["value"], step["reference"]["section"]) == ("0.30*f*x^2", 1200, "2.1")


def test_an_empirical_formula_takes_its_declared_units(apply, calc):
    clause = 'formula = "350*(f*x)^(1/4)"\nempirical = { f = "psi", x = "in", F = "lb" }' + PLACE
    step = apply(clause, "x = 406.4 mm, f = 10 ksi").steps["F"]
    assert step["value"] == pytest.approx(7000)
    assert step["substitution"] == "350*(10,000*16)^(1/4)*(1 lb)"
    assert calc(f"F = {step['substitution']}").steps["F"]["value"] == pytest.approx(7000)


def test_a_clause_uses_another(apply):
    clause = f"""where.F_1 = "@firm.base(x = 2*x)"\nleast = ["F_1", "20 kip"]{PLACE}
        [[clause]]\nname = "firm.base"\ntitle = "Base"\nsymbol = "F"\nformula = "f*x^2"\nFIRM-1 = "7.7"
    """
    step = apply(clause).steps["F"]
    assert (step["value"], step["governs"]) == (16000, "7.7")


@pytest.mark.parametrize(
    ("place", "number", "formula"),
    [
        ('{ section = "1 [book]", seen = "book" }', True, True),
        ('{ section = "1 [book]", equation = "2", seen = "book" }', False, True),
        ('{ section = "1 [book]", seen = "blog" }', True, False),
        ('"1 [blog]"', False, False),
    ],
)
def test_number_and_formula_are_confirmed_apart(apply, place, number, formula):
    reference = apply(f'formula = "f*x^2"\nFIRM-1 = {place}').steps["F"]["reference"]
    assert (reference["number_confirmed"], reference["formula_confirmed"]) == (number, formula)
    assert reference["confirmed"] == (number and formula)


def test_our_letters_are_not_cited_as_the_standards(apply):
    step = apply('least = ["f*x^2", "5 kip"]' + PLACE).steps["F"]
    assert (step["governs"], step["branches"][0]["reference"]) == ("f*x^2", None)


@pytest.mark.parametrize(
    ("clause", "cause"),
    [
        ('formula = "f*x"' + PLACE, "F is a force, but its formula gives a force per length"),
        ('formula = "f*xx^2"' + PLACE, "xx is not listed under [symbols]; did you mean x?"),
        ('formula = "f*x^2"', "names no edition"),
        ('formula = "f*x^2"\nFIRM-3 = "1"', "`FIRM-3` is not a known key"),
        ('formual = "f*x^2"' + PLACE, "did you mean formula"),
        ('formula = "f*x^2"\nvalid = "x < 5 psi"' + PLACE, "cannot be compared"),
        ('formula = "f*x^2"\nvalid = "x"' + PLACE, "must be a comparison"),
        ('formula = "f*x^2"\nFIRM-1 = "?1.1"', "enclosing section"),
        ('formula = "f*x^2"\nFIRM-1 = "1.1 [bok]"', "did you mean book"),
        ('formula = "f*x^2"\nset.k = "2"' + PLACE, "no formula uses"),
        ("formula = 3" + PLACE, "must be text"),
        ('least = ["f*x^2", "f"]' + PLACE, "is a stress"),
        ('least = ["f*x^2", { when = "x > 1 in", formula = "1 lb" }]' + PLACE, "tests choices only"),
        ('cases = [{ when = "kind == \'damp\'", formula = "f*x^2" }]' + PLACE, "not one of the choices"),
        ('where.G = "@firm.rule"\nformula = "G"' + PLACE, "in terms of itself"),
    ],
)
def test_a_faulty_clause_is_refused_with_its_file_and_line(apply, clause, cause):
    run = apply(clause)
    assert run.status == 2
    assert "a.toml:13: " in run.err
    assert cause in run.err


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        (
            'x = 9 in, f = 1 ksi, kind = "dry"',
            "FIRM-1",
            "only where x <= 8 in, and here x = 9 in > 8 in: too deep",
        ),
        ('x = -1 in, f = 1 ksi, kind = "dry"', "FIRM-1", "only where x > 0"),
        ('x = 1 in, f = 1 ksi, kind = "wet"', "FIRM-1", 'does not cover kind = "wet"'),
        ('x = 1 in, f = 9 ksi, kind = "dry"', "FIRM-1", "does not cover the case f = 9 ksi >= 5 ksi"),
        ('x = 1 in, f = 1 ksi, kind = "dyr"', "FIRM-1", "did you mean dry"),
        ("x = 1 in, f = 1 ksi", "FIRM-1", 'needs kind (service: "wet" or "dry")'),
        ('x = 1 in, kind = "dry"', "FIRM-1", "needs f (strength: a stress)"),
        ('x = 1 kip, f = 1 ksi, kind = "dry"', "FIRM-1", "to be a length, but 1 kip is a force"),
        ("y = 1 in", "FIRM-1", "has no input y"),
        ("", "FIRM-2", "no @firm.rule for FIRM-2; it is in FIRM-1"),
    ],
)
def test_a_case_outside_the_clause_is_refused(apply, arguments, code, cause):
    clause = """cases = [{ when = 'kind == "dry" and f < 5 ksi', formula = "f*x^2" }]"""
    clause += '\nvalid = "x <= 8 in ; too deep"'
    run = apply(clause + PLACE, arguments, code)
    assert run.status == 2
    assert run.err.startswith("sheet.calc:3: ")
    assert cause in run.err


def test_load_effects_may_have_any_one_dimension(apply, calc):
    effects = "".join(f'symbols.{name} = {{ unit = "any", means = "effect" }}\n' for name in "FDL")
    assert apply(effects + 'formula = "1.2*D + 1.6*L"\nany = {}', "D = 5 lb, L = 0").steps["F"]["value"] == 6
    assert calc("clauses: rules\nM = @firm.rule(D = 0, L = 5 kip-ft)").steps["M"]["printed"] == "8.000 kip-ft"
    assert (
        "to be a force, but 1 psi is a stress"
        in calc("clauses: rules\nM = @firm.rule(D = 1 lb, L = 1 psi)").err
    )


def test_a_cells_note_prints_only_with_that_cell(calc):
    line = (
        'w = @cmu.wall_weight(cmu = "{}", density = "normal", grouting = "partial", grout_spacing = "24 in")'
    )
    assert "46 psf" in calc(line.format("6 in")).steps["w"]["notes"][0]
    assert calc(line.format("8 in")).steps["w"]["notes"] == []
