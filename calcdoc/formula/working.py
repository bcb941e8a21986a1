"""formula = substitution = result, with enough digits that the line checks on a calculator."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from sympy import Expr, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.dimensions import TEXT, ZERO, kind_of, result_kind
from calcdoc.formula.evaluation import evaluate, evaluate_once, governing_index, holds, same
from calcdoc.formula.numbers import FIGURES, MAX_FIGURES, exact_digits
from calcdoc.formula.result_units import result_unit
from calcdoc.formula.scope import Scope
from calcdoc.formula.substitution import substituted
from calcdoc.formula.text import to_text
from calcdoc.formula.units import NO_UNIT, PLAIN, Unit, describe
from calcdoc.formula.values import Value

CALCULATOR_TOLERANCE = 0.002
"""How far a printed substitution may be from its printed result; well inside the promised 0.5 %."""

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


@dataclass(frozen=True)
class Working:
    formula: Expr | None
    """As written, with each `if` replaced by the branch that it took. None for a numerical root."""
    substitution: Expr | None
    result: Value
    tests: "tuple[Comparison, ...]" = ()
    """The tests that chose those branches."""
    governing: tuple[Expr, ...] = ()
    """The term that governs each min and max in the formula."""
    figures: int = FIGURES
    """How many figures the substitution needed."""

    @cached_property
    def parts(self) -> tuple[Expr, ...]:
        """What to print between equals signs, the result last, with nothing said twice."""
        parts = (part for part in (self.formula, self.substitution, self.result.node()) if part is not None)
        return tuple(next(alike) for _, alike in groupby(parts, to_text))

    def __str__(self) -> str:
        return " = ".join(map(to_text, self.parts))


@dataclass(frozen=True)
class Comparison:
    left: Working
    operator: str
    """As written; `relation` is the one that is true."""
    right: Working
    holds: bool

    @property
    def relation(self) -> str:
        return self.operator if self.holds else _OPPOSITE[self.operator]

    def __str__(self) -> str:
        if self.relation == "==" and isinstance(self.left.result.magnitude, str):
            return str(self.left)
        return f"{self.left} {self.relation} {self.right}"


def work_out(node: Expr, scope: Scope, unit: Unit | None = None, figures: int = FIGURES) -> Working:
    """Evaluate a formula for printing. `unit` is the one asked for, and `figures` the least for the result."""
    kind = result_kind(node, scope.kinds)
    tests: list[Comparison] = []
    governing: list[Expr] = []
    formula = _taken(node, scope, tests, governing)
    magnitude = evaluate_once(formula, scope.magnitudes)
    if kind == TEXT:
        if unit:
            raise CalcError(f"a text cannot be shown in {unit}")
        return Working(n.ungrouped(formula), None, Value(magnitude), tuple(tests))
    dimension = (unit.dimension if unit else PLAIN) if isinstance(kind, str) else kind
    if unit is None:
        unit = result_unit(node, dimension, magnitude, scope.units, scope.kinds, scope.system)
    elif unit.dimension != dimension:
        raise CalcError(f"the result is {describe(dimension)}, but {unit} is {describe(unit.dimension)}")
    result = Value(magnitude, unit, _known_digits(formula, scope, magnitude, unit), figures)
    substitution, needed = _checkable(formula, scope, result)
    return Working(formula, substitution, result, tuple(tests), tuple(governing), needed)


def compare(node: Expr, scope: Scope, unit: Unit | None = None) -> Comparison:
    """Work out both sides in one unit, with enough digits to show which is the larger."""
    kind_of(node, scope.kinds)
    sides = node.operands
    if unit is None and kind_of(sides[0], scope.kinds) != TEXT:
        unit = _shared_unit(sides, scope)
    truth = evaluate(node, scope.magnitudes)
    for figures in range(FIGURES, MAX_FIGURES + 1):
        left, right = (work_out(side, scope, unit, figures) for side in sides)
        printed = [evaluate(side.result.node(), {}) for side in (left, right)]
        if holds(printed[0], node.tag, printed[1]) == truth:
            break
    return Comparison(left, node.tag, right, truth)


def decide(test: Expr, scope: Scope) -> tuple[bool, list[Comparison]]:
    """The truth of a test, and the comparisons that settle it."""
    test = n.ungrouped(test)
    if isinstance(test, n.Compare):
        comparison = compare(test, scope)
        return comparison.holds, [comparison]
    settles = test.tag == "or"
    comparisons = []
    for operand in test.operands:
        truth, reasons = decide(operand, scope)
        if truth == settles:
            return truth, reasons
        comparisons += reasons
    return not settles, comparisons


def work_out_terms(call: Expr, scope: Scope, unit: Unit) -> tuple[list[Working], int]:
    """Each term of a min or max, with enough digits to tell the one that governs, and its index."""
    magnitudes = [evaluate(term, scope.magnitudes) for term in call.operands]
    winner = governing_index(call.tag, magnitudes)
    for figures in range(FIGURES, MAX_FIGURES + 1):
        terms = [work_out(term, scope, unit, figures) for term in call.operands]
        printed = [evaluate(term.result.node(), {}) for term in terms]
        if governing_index(call.tag, printed) == winner:
            break
    return terms, winner


def _shared_unit(sides: tuple[Expr, ...], scope: Scope) -> Unit:
    """That of a side that is just a name, or else just a number, so that it prints as it was given."""
    with_units = [side for side in sides if kind_of(side, scope.kinds) != ZERO]
    if not with_units:
        return NO_UNIT
    leading = min(with_units, key=lambda side: (not isinstance(side, Symbol), not n.is_constant(side)))
    if isinstance(leading, Symbol):
        return scope.units[leading.name]
    return work_out(leading, scope).result.unit


def _taken(node: Expr, scope: Scope, tests: list[Comparison], governing: list[Expr]) -> Expr:
    """The formula with only the branches that apply; collects the tests and the governing terms."""
    if n.is_call(node, "if"):
        test, then, otherwise = node.operands
        truth, reasons = decide(test, scope)
        tests += [reason for reason in reasons if reason not in tests]
        branch = _taken(then if truth else otherwise, scope, tests, governing)
        # A bare 0 takes the unit of the other branch, or the printed line would not have its dimension.
        if kind_of(branch, scope.kinds) == ZERO and not isinstance(kind := kind_of(node, scope.kinds), str):
            evaluate(branch, scope.magnitudes)
            return n.Literal("0", result_unit(node, kind, 0, scope.units, scope.kinds, scope.system))
        return branch
    taken = n.rebuilt(node, lambda operand: _taken(operand, scope, tests, governing))
    if n.is_call(taken, "min", "max"):
        magnitudes = [evaluate(term, scope.magnitudes) for term in taken.operands]
        governing.append(taken.operands[governing_index(taken.tag, magnitudes)])
    return taken


def _known_digits(formula: Expr, scope: Scope, magnitude: float, unit: Unit) -> str | None:
    """The digits of a result that is exact, so that 120 psi does not become 120.0 psi."""
    formula = n.ungrouped(formula)
    if isinstance(formula, n.OverRows):
        return _known_digits(formula.operands[0], scope, magnitude, unit)
    if n.is_call(formula, "min", "max"):
        term = next(t for t in formula.operands if same(evaluate(t, scope.magnitudes), magnitude))
        return _known_digits(term, scope, magnitude, unit)
    if n.is_constant(formula):
        literal = formula.args[0] if formula.args else formula
        if literal.unit == unit:
            return "-" * (magnitude < 0) + str(literal.digits)
    elif isinstance(formula, Symbol) and (value := scope.values[formula.name]).unit == unit:
        return value.digits
    digits = exact_digits(magnitude / unit.factor)
    if digits is None or n.is_constant(formula):
        return digits
    is_count = n.is_call(formula, "ceil", "floor") or (not unit and digits.isdigit())
    is_conversion = isinstance(formula, Symbol) and scope.values[formula.name].digits is not None
    if is_count or is_conversion or not n.names_in(formula):
        return exact_digits(magnitude / unit.factor, 6)
    return None


def _checkable(formula: Expr, scope: Scope, result: Value) -> tuple[Expr, int]:
    """The substitution with the fewest figures that still gives the printed result."""
    printed = evaluate(result.node(), {})
    for figures in range(result.figures, MAX_FIGURES + 1):
        substitution = substituted(formula, scope, figures)
        try:
            if abs(evaluate_once(substitution, {}) - printed) <= CALCULATOR_TOLERANCE * abs(printed):
                break
        except CalcError:  # rounding made a divisor zero or a root negative
            continue
    return substitution, figures


def with_figures(working: Working, figures: int) -> Working:
    return replace(working, result=replace(working.result, figures=max(figures, working.result.figures)))
