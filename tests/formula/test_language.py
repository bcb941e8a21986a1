import math
import pickle

import pint
import pytest
import sympy

from calcdoc import CalcError, Sheet
from calcdoc.formula.numbers import ratio_digits, rounded
from calcdoc.formula.parser import parse_formula
from calcdoc.formula.units import UNIT_WORDS, registry


def worked(formula, units="", **givens):
    sheet = Sheet(units=units)
    for name, value in givens.items():
        sheet.given(name, value)
    sheet.let("result", formula)
    return sheet.results()["steps"][-1]


@pytest.mark.parametrize(
    ("typed", "value", "unit"),
    [
        ("12 in", 12, "in"),
        ("12 in.", 12, "in"),
        ("12in", 12, "in"),
        ("3 ft 4 in", 40, "in"),
        ("18 ft 8 in.", 224, "in"),
        ("4'-0\"", 48, "in"),
        ("7' - 0\"", 84, "in"),
        ("12'-7 5/8\"", 151.625, "in"),
        ("14’–8”", 176, "in"),
        ("14'-8''", 176, "in"),
        ("-1'-6\"", -18, "in"),
        ('3/8"', 0.375, "in"),
        ("1/2 in", 0.5, "in"),
        ('7-5/8"', 7.625, "in"),
        ("7⅝ in", 7.625, "in"),
        ("14'", 14, "ft"),
        ("1,500 psi", 1500, "psi"),
        ("26.4 k", 26.4, "kip"),
        ("720 kip-ft", 720, "kip-ft"),
        ("720 ft-kips", 720, "ft-kip"),
        ("720 kip*ft", 720, "kip-ft"),
        ("0.56 kip-ft/ft", 0.56, "kip-ft/ft"),
        ("0.31 in^2", 0.31, "in^2"),
        ("0.31 in.²", 0.31, "in^2"),
        ("443 in4", 443, "in^4"),
        ("13.8 MPa", 13.8, "MPa"),
        ("40 kNm", 40, "kN-m"),
        ("29e6 psi", 29e6, "psi"),
        ("30°", 30, "deg"),
        (".5", 0.5, None),
    ],
)
def test_quantities_as_engineers_type_them(typed, value, unit):
    step = worked(typed)
    assert (step["value"], step["unit"]) == (value, unit)


def test_every_unit_agrees_with_stock_pint():
    stock = pint.UnitRegistry()
    meanings = {
        "pound": "lbf", "ton": "2000 lbf", "psf": "lbf/ft**2", "ksf": "kip/ft**2", "plf": "lbf/ft",
        "klf": "kip/ft", "pli": "lbf/inch", "pcf": "lbf/ft**3", "kcf": "kip/ft**3", "pci": "lbf/inch**3",
        "sqft": "ft**2", "tonne_force": "1000 kgf",
    }  # fmt: skip
    for name in {registry.get_name(word) for word in UNIT_WORDS}:
        ours = registry.Quantity(1, name).to_root_units()
        base = {"pound": stock.lbf, "inch": stock.inch, "second": stock.second, "radian": stock.radian}
        in_stock = math.prod(
            (base[word] ** power for word, power in ours.unit_items()), start=stock.Quantity(1)
        )
        ratio = stock.Quantity(meanings.get(name, name)) / (ours.magnitude * in_stock)
        assert ratio.to("").magnitude == pytest.approx(1, rel=1e-12), name


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("12/3/2", 2),
        ("12/3*2", 8),
        ("2*-3", -6),
        ("abs(-3)", 3),
        ("ceil(2.1) + floor(2.9)", 5),
        ("ceil(4 ft/(1219.2 mm))", 1),
        ("floor(1219.2 mm/(4 ft))", 1),
        ("ceil(13 in, 8 in)", 16),
        ("sin(30 deg) + cos(pi)", -0.5),
        ("atan(1)", 45),
        ("atan2(1 ft, -12 in)", 135),
        ("ln(exp(2)) + log10(1000)", 5),
        ("interpolate(0.5, 0.25, 3 psi, 1.0, 2 psi)", 8 / 3),
        ("interpolate(3, 0, 0, 2, 10, 4, 0)", 5),
        ("if(1 < 2 and (3 < 2 or 2 <= 2), 7, 1/0)", 7),
        ("if(1 < 3 < 2, 7, 8)", 8),
        ("max(1,500 psi, 1 ksi)", 1.5),
        ("max(0, -2 kip)", 0),
        ("25 %*80 kip", 20),
    ],
)
def test_operators_and_functions(formula, value):
    assert worked(formula)["value"] == pytest.approx(value)


@pytest.mark.parametrize(
    ("formula", "said"),
    [
        ("10 kip/s", ["10 kip/sec", "(10 kip)/s"]),
        ("2 k + 1 lb", ["2 kip", "2*k"]),
        ("min(50,120)", ["50, 120", "50120"]),
        ("1/2 kip", ["1/2*(1 kip)", "1/(2 kip)"]),
        ("s + 20' - 8\"", ["20'-8\"", "(20') - (8\")"]),
        ("14 ft-8 in", ["14 ft + 8 in", "14 ft - 8 in"]),
        ('s*2-5/8"', ["could be one length"]),
        ("9/8 in", ["1.125 in", "9/(8 in)"]),
        ("2 in^0.5", ["(2 in)^0.5"]),
        ("log(10)", ["ln", "log10"]),
    ],
)
def test_what_could_be_read_two_ways_is_refused_with_both_spellings(formula, said):
    with pytest.raises(CalcError) as error:
        worked(formula, s="16 in", k="0.3")
    assert all(part in str(error.value) for part in said), error.value


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("1.5*sqrt(f_m)", "sqrt_psi"),
        ("sqrt(f_m) + 1 psi", "sqrt_psi"),
        ("sqrt_psi(2 in)", "must be a stress"),
        ("2 f_m", "2*f_m"),
        ("12 inchs", "did you mean inch"),
        ("f_m -> pis", "did you mean psi"),
        ("fm*2", "did you mean f_m"),
        ("sqr(4)", "did you mean sqrt"),
        ("f_m(2)", "f_m*("),
        ("(1 + 2", "never closed"),
        ("1 +", "ends too soon"),
        ("1,5", "decimals with a point"),
        ("if(1 < 2, 1 in, 1 kip)", "a length"),
        ("if(1, 2, 3)", "must be a comparison"),
        ("ceil(13 in)", "what to round"),
        ("f_m^(f_m/f_m)", "written number"),
        ("(-8)^0.5", "negative"),
        ("ln(0)", "has no value"),
        ("tan(90 deg)", "has no value"),
        ("sin(30)", "30 deg"),
        ("interpolate(5, 0, 1, 2, 3)", "does not extend"),
        ("interpolate(1, 2, 1, 0, 3)", "rising"),
        ("9^9^9", "too large"),
        ("min(1e60^5*1e60^5, 1)", "too large"),
        ('"a" + 1', "a text"),
        ("1 < 2", "belongs in a check"),
        ("(" * 60 + "1" + ")" * 60, "nests"),
        ("__import__('os')", "not expected"),
        ("2*@materials.steel_modulus", "stands alone"),
    ],
)
def test_bad_formulas_say_why(formula, cause):
    with pytest.raises(CalcError) as error:
        worked(formula, f_m="2000 psi")
    assert cause in str(error.value)


@pytest.mark.parametrize(
    ("formula", "units", "unit"),
    [
        ("11.63 in*14.7 ft", "", "in^2"),
        ("20 ft*30 ft", "", "ft^2"),
        ("80 psf*10 ft", "", "plf"),
        ("100 pcf*2 ft", "", "psf"),
        ("26 kip/(2000 in^2)", "", "psi"),
        ("0.31 in^2*60 ksi", "", "kip"),
        ("500 lb*6 in", "", "lb-in"),
        ("min(20 ft/3, 48 in)", "", "in"),
        ("100 kN/(200 mm*1 m)", "", "MPa"),
        ("2 kPa*3 m", "", "kN/m"),
        ("10 kN*3 m", "", "kN-m"),
        ("10 kN*3 m", "US", "kip-ft"),
        ("2*sqrt_psi(14 MPa)", "SI", "MPa"),
        ("2 kip + 1 kip", "SI", "kN"),
    ],
)
def test_result_units(formula, units, unit):
    assert worked(formula, units)["unit"] == unit


def test_a_difference_of_near_equals_carries_more_digits():
    sheet = Sheet()
    sheet.given("L", "100 in")
    sheet.let("a", "L/3")
    sheet.let("b", "L/3.001")
    sheet.let("gap", "a - b")
    step = sheet.results()["steps"][-1]
    assert (step["substitution"], step["printed"]) == ("33.3333 in - 33.3222 in", "0.01111 in")


def test_a_near_miss_shows_which_side_is_larger():
    sheet = Sheet()
    sheet.given("f", "3.0001 ksi")
    sheet.let("f_3", "f/3")
    sheet.check("f_3 <= 1 ksi")
    (check,) = sheet.results()["checks"]
    assert (check["status"], check["demand"]["printed"]) == ("NG", "1.00003 ksi")
    assert [ratio_digits(ratio) for ratio in (1.0004, 0.9996, 1, 0.041, 0.0004)] == [
        "1.0004", "0.9996", "1.00", "0.04", "0.0004",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("number", "digits"),
    [
        (12.5, "12.50"),
        (60316, "60320"),
        (9.99996, "10.00"),
        (-0.00041, "-0.0004100"),
        (1.23456e12, "1.235e12"),
    ],
)
def test_four_significant_figures(number, digits):
    assert rounded(number) == digits


def test_names_that_print_alike_are_one_name():
    sheet = Sheet()
    for name, value in {"γ": 2, "f'm": 3, "φM_n": 5, "E": 7, "I": 11, "S": 13, "N": 17, "Q": 19}.items():
        sheet.given(name, value)
    assert sheet.let("x", "gamma*f'_m*phi_M_n*E*I*S*N*Q") == 9699690
    with pytest.raises(CalcError, match="already defined"):
        sheet.given("gamma", 1)


def test_the_tree_is_a_sympy_expression_that_keeps_its_written_form():
    written = "1/4*f_m*(1 - (h/(140*r))^2)"
    tree = parse_formula(written)
    f_m, h, r = sympy.symbols("f_m h r")
    assert isinstance(tree, sympy.Expr)
    assert str(tree) == written
    assert tree.free_symbols == {f_m, h, r}
    assert sympy.expand(tree.doit() - f_m / 4 * (1 - h**2 / (19600 * r**2))) == 0
    assert tree.subs({f_m: 1600, h: 70, r: 1}).doit() == 300
    assert str(tree.subs(f_m, h + r)) == "1/4*(h + r)*(1 - (h/(140*r))^2)"
    assert sympy.simplify(tree.diff(h) + f_m * h / (39200 * r**2)) == 0
    assert pickle.loads(pickle.dumps(tree)) == tree
