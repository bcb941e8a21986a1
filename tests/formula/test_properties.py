"""Seeded properties of random formulas."""

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from calcdoc import CalcError, Sheet
from calcdoc.formula.parser import parse_formula
from tests.strategies import GIVENS, KINDS, STEPS, formulas, sheet_of_givens


def worked(formula, other_units=False):
    sheet = sheet_of_givens(other_units)
    try:
        sheet.let("x", formula)
    except CalcError as error:
        assert "division by zero" in str(error)
        assume(False)
    return sheet


def base(quantity):
    return quantity.to_root_units().magnitude


@settings(max_examples=600)
@given(formulas(), st.booleans())
def test_the_printed_substitution_gives_the_printed_result(formula, other_units):
    step = worked(formula, other_units).results()["steps"][-1]
    for line in (step, *step["branches"]):
        calculator = Sheet()
        keyed_in = calculator.let("a", line["substitution"] or line["printed"], unit=line["unit"] or "")
        assert base(keyed_in) == pytest.approx(base(calculator.let("b", line["printed"])), rel=0.005, abs=0)


@settings(max_examples=300)
@given(formulas())
def test_the_printed_formula_reads_back_to_the_same_tree(formula):
    printed = str(parse_formula(formula))
    assert str(parse_formula(printed)) == printed
    assert base(worked(printed)["x"]) == pytest.approx(base(worked(formula)["x"]), rel=1e-12)


@settings(max_examples=200)
@given(formulas(depth=2))
def test_the_value_is_that_of_the_canonical_sympy_form(formula):
    ours = base(worked(formula)["x"])
    exact = {}
    for name, text in {**{name: both[0] for name, both in GIVENS.items()}, **STEPS}.items():
        exact[sympy.Symbol(name)] = parse_formula(text).doit().subs(exact)
    assert ours == pytest.approx(float(parse_formula(formula).doit().subs(exact)), rel=1e-9, abs=1e-12)


@settings(max_examples=300)
@given(st.sampled_from(KINDS).flatmap(lambda kind: st.tuples(formulas(kind), formulas(kind, 1))))
def test_other_units_change_no_result_or_verdict(pair):
    formula, limit = pair
    worked(limit)
    sheets = [worked(formula, other_units) for other_units in (False, True)]
    for sheet in sheets:
        sheet.check(f"x <= {limit}")
    us, other = sheets
    assert base(other["x"]) == pytest.approx(base(us["x"]), rel=1e-8, abs=0)
    assert other.status == us.status
