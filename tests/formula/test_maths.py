"""Brackets, multiplication signs, names and line breaks, read in the LaTeX dialect."""

import re

import pytest
import sympy
from hypothesis import assume, given, settings

from calcdoc import CalcError, Sheet
from calcdoc.formula import nodes as n
from calcdoc.formula.evaluation import evaluate
from calcdoc.formula.maths.breaking import break_lines
from calcdoc.formula.maths.latex import to_latex
from calcdoc.formula.maths.printer import Printer
from calcdoc.formula.parser import parse_formula
from calcdoc.formula.units import parse_unit
from tests.strategies import formulas, sheet_of_givens


def brief(box):
    """LaTeX without what only affects spacing, size and typeface."""
    latex = re.sub(r"\\text\{([^{}]*)\}", r"\1", to_latex(box)).replace("{,}", ",").replace("{-}", "-")
    latex = latex.replace(r"{\left", "").replace(r"\right)}", ")").replace(r"\dfrac", r"\frac")
    return re.sub(r"\\[,;]|\\quad| ", "", latex).replace(r"\cdot", "·")


def printed(text, **options):
    return brief(Printer(**options).box(parse_formula(text)))


def substituted(formula, **givens):
    sheet = Sheet()
    for name, value in givens.items():
        sheet.given(name, value)
    sheet.let("result", formula)
    return brief(Printer().box(sheet._record().blocks[-1].working.substitution))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a*(b + c)", "a·(b+c)"),
        ("a - (b - c)", "a-(b-c)"),
        ("1/2*(a + b)", r"\frac{1}{2}(a+b)"),
        ("k*(a^2 + b)", "k·(a^{2}+b)"),
        ("A_s*f_y*(d - a/2)", r"A_{s}f_{y}·(d-\frac{a}{2})"),
        ("0.80*(0.80*f'_m*(A_n - A_s) + f_y*A_s)", "0.80(0.80f'_{m}·(A_{n}-A_{s})+f_{y}A_{s})"),
        ("(a + b)/(c - d)", r"\frac{a+b}{c-d}"),
        ("0.45*(N_v/A_n)", r"0.45\frac{N_{v}}{A_{n}}"),
        ("a - (b/c)", r"a-(\frac{b}{c})"),
        ("2*3", "2·3"),
        ("2*(1/2)", r"2·\frac{1}{2}"),
        ("2*(1/x)", r"2·\frac{1}{x}"),
        ("x*2", "x·2"),
        ("D*L + DL*x", "DL+DL·x"),
        ("a/b/c", r"\frac{a/b}{c}"),
        ("a/(b/c)", r"\frac{a}{b/c}"),
        ("a/(b/(c*d))", r"\frac{a}{b/(cd)}"),
        ("(a/b)^2", r"(\frac{a}{b})^{2}"),
        ("(a^b)^c", "(a^{b})^{c}"),
        ("a^(1/2*b)", "a^{(1/2)b}"),
        ("-a^2", "-a^{2}"),
        ("sqrt(a)^2", r"(\sqrt{a})^{2}"),
        ("sin(a)^2", "(sin(a))^{2}"),
        ("abs(a)*abs(b)", "|a|·|b|"),
        ("V_n_max", "V_{n,max}"),
        ("f'_m^2", "(f'_{m})^{2}"),
        ("d_b^2", "d_{b}^{2}"),
        ("phi_M_n", r"\phiM_{n}"),
        ("phi_M_n^2", r"(\phiM_{n})^{2}"),
        ("Delta_H", r"\Delta_{H}"),
        ("epsilon_mu", r"\varepsilon_{mu}"),
        ("29000000 psi", "29,000,000psi"),
        ("0.00041", "0.00041"),
        ("2.9e7*x", r"(2.9\times10^{7})x"),
        ("0.31 in^2", "0.31in.^{2}"),
        ("5 lb-in/ft", "5lb-in./ft"),
        ("30 deg", "30°"),
        ("5 %", r"5\%"),
        ("min(1500, 120)", "min(1500,120)"),
        ("1.5*sqrt_psi(f'_m)", r"1.5\sqrt{f'_{m}}"),
        ("sqrt_psi(a + b)", r"\sqrt{\frac{a+b}{psi}}psi"),
        ("sqrt_psi(2 ksi)", r"\sqrt{\frac{2ksi}{psi}}psi"),
        ("R/sum(R)", r"\frac{R}{{\Sigma}R}"),
        ("sum(A)*x", r"({\Sigma}A)x"),
        ("sum(A*x)", r"{\Sigma}(Ax)"),
        ('if(a <= 1 and b == "x", 1, 2)', r"if(a\leq1andb=x,1,2)"),
    ],
)
def test_a_formula_prints_unambiguously(text, expected):
    assert printed(text) == expected


@pytest.mark.parametrize(
    ("formula", "givens", "expected"),
    [
        (
            "(-b + sqrt(b^2 - 4*a*c))/(2*a)",
            {"a": 2, "b": -5, "c": 3},
            r"\frac{-(-5)+\sqrt{(-5)^{2}-4·2·3}}{2·2}",
        ),
        ("b - a", {"b": 5, "a": -3}, "5-(-3)"),
        ("b + a*b", {"b": 5, "a": -3}, "5+(-3)·5"),
        ("w*t", {"w": "100 pcf", "t": "11.63 in"}, "(100pcf)(11.63in.)"),
        ("L^2", {"L": "14.7 ft"}, "(14.7ft)^{2}"),
        ("2*(a/b)", {"a": 1, "b": 2}, r"2·\frac{1}{2}"),
        ("1.5*sqrt_psi(f)", {"f": "1 ksi"}, r"1.5\sqrt{1,000}psi"),
        ("sqrt_psi(f)*a", {"f": "1 ksi", "a": 2}, r"(\sqrt{1,000}psi)·2"),
        ("sqrt_psi(f)^2/f", {"f": "1 ksi"}, r"\frac{(\sqrt{1,000}psi)^{2}}{1ksi}"),
        ("2*min(a, b)", {"a": 4, "b": 3}, r"2·min(4,\underline{3})"),
        ("2*sum(a, b)", {"a": 4, "b": -3}, "2(4+(-3))"),
    ],
)
def test_a_substitution_brackets_negatives_and_quantities(formula, givens, expected):
    assert substituted(formula, **givens) == expected


def test_an_empirical_formula_is_followed_by_its_unit():
    one = n.Literal("1", parse_unit("psi"))
    formula = n.InUnit(one, n.Product(n.Literal("57"), n.NumberOf(one, sympy.Symbol("f"))))
    assert brief(Printer().box(formula)) == "(57f)psi"


def test_a_length_after_a_minus_cannot_be_read_as_the_inches_of_the_one_before():
    difference = n.Sum(parse_formula("14'-0\""), n.Subtracted(parse_formula('7 5/8"')))
    assert "-(" in brief(Printer().box(difference))


def test_a_wide_fraction_or_root_is_written_on_one_line():
    assert printed("(a + b + c)/(d*e)*f", widest=3) == "((a+b+c)/(de))f"
    assert printed("sqrt(a + b + c)", widest=3) == "(a+b+c)^{1/2}"


def test_a_line_breaks_at_a_plus_before_it_breaks_a_product():
    box = Printer().box(parse_formula("a*b*c*d + e*f*g*h"))
    assert [brief(line) for line in break_lines(box, box.width - 0.5)] == ["abcd", "{}+efgh"]


def test_a_product_that_breaks_shows_its_sign():
    box = Printer().box(parse_formula("(1 ft)*(2 ft)*(3 ft)*(4 ft)*(5 ft)*(6 ft)*(7 ft)*(8 ft)"))
    assert brief(break_lines(box, box.width - 0.5)[1]) == r"{}\times(8ft)"


def test_sympy_prints_a_tree_as_written():
    assert sympy.latex(parse_formula("b - a/2")) == r"b - \dfrac{a}{2}"


def keyed_in(box):
    """What a reader would key into a calculator, seeing only the boxes."""
    parts = [keyed_in(part) for part in box.parts]
    match box.kind:
        case "fraction":
            return f"(({parts[0]})/({parts[1]}))"
        case "root":
            return f"sqrt({parts[0]})"
        case "script":
            return f"{parts[0]}^({parts[2]})"
        case "fence" | "open" | "close":
            opening = "abs(" if box.text[0] == "|" else "("
            return {"fence": f"{opening}{''.join(parts)})", "open": opening, "close": ")"}[box.kind]
        case "joint":
            return "*"
        case "gap":
            return " "
        case "operator" | "continued" | "sign":
            return {"−": " - ", "⋅": "*", "×": "*", "+": " + "}[box.text]
    return "".join(parts) or box.text.replace("π", "pi").replace("°", " deg")


@settings(max_examples=150)
@given(formulas())
def test_a_printed_substitution_keyed_in_gives_the_result(text):
    sheet = sheet_of_givens()
    try:
        sheet.let("x", text)
    except CalcError:
        assume(False)
    working = sheet._record().blocks[-1].working
    assume(working.substitution is not None)
    for room in (1000, 16):
        lines = break_lines(Printer(widest=room - 8).box(working.substitution), room)
        keys = re.sub(r"(?<=\d),(?=\d)", "", " ".join(map(keyed_in, lines)))
        keys = re.sub(r"\*10\^\( *(-?) *(\d+)\)", r"e\1\2", keys)
        keys = re.sub(r"(?<=[(/])psi", "(1 psi)", re.sub(r"\) psi", ")*(1 psi)", keys))
        assert evaluate(parse_formula(keys), {}) == pytest.approx(
            working.result.magnitude, rel=0.005, abs=0
        ), keys
