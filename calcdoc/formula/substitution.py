"""A formula with each name replaced by its printed value."""

from dataclasses import replace

from sympy import Expr, Symbol

from calcdoc.formula import nodes as n
from calcdoc.formula.evaluation import evaluate, governing_index, segment_index
from calcdoc.formula.numbers import exact_digits
from calcdoc.formula.scope import Scope
from calcdoc.formula.units import NO_UNIT, STRESS, Unit, parse_unit
from calcdoc.formula.values import Value


def substituted(node: Expr, scope: Scope, figures: int, stress_unit: Unit | None = None) -> Expr:
    def inner(operand: Expr) -> Expr:
        return substituted(operand, scope, figures, stress_unit)

    def shown(value: Value) -> Expr:
        if stress_unit and value.unit.dimension == STRESS:
            value = converted(value, stress_unit)
        return value.node(figures)

    if isinstance(node, Symbol):
        return shown(scope.values[node.name])
    if isinstance(node, n.Literal):
        if stress_unit and node.unit.dimension == STRESS:
            return converted(Value(node.value, node.unit, node.digits), stress_unit).node(figures)
        return n.Literal(node.digits, node.unit) if node.written else node
    if isinstance(node, n.NumberOf):
        if not isinstance(node.operands[0], Symbol):
            return n.Group(n.Quotient(inner(node.operands[0]), node.args[0]))
        value = converted(scope.values[node.operands[0].name], node.unit)
        return replace(value, magnitude=value.number, unit=NO_UNIT).node(figures)
    if isinstance(node, n.OverRows):
        (term,) = node.written.operands
        if node.written.tag == "sum" and isinstance(term, Symbol) and (total := scope.totals.get(term.name)):
            return shown(total)
        return inner(
            _without_zeros(node.operands[0], scope) if node.written.tag.endswith("sum") else node.operands[0]
        )
    if n.is_call(node, "sqrt_psi"):
        # The root is taken of the number of psi, so that is the number to show.
        return node.with_operands(substituted(node.operands[0], scope, figures, parse_unit("psi")))
    if n.is_call(node, "min", "max"):
        winner = governing_index(node.tag, [evaluate(term, scope.magnitudes) for term in node.operands])
        terms = [inner(term) for term in node.operands]
        terms[winner] = n.Governing(terms[winner])
        return node.with_operands(*terms)
    if n.is_call(node, "interpolate"):
        return inner(_straight_line(node, scope))
    return n.rebuilt(node, inner)


def _without_zeros(rows: Expr, scope: Scope) -> Expr:
    """A sum over a table's rows, less those that add nothing."""
    if not isinstance(rows, n.Sum) or any(isinstance(term, n.Subtracted) for term in rows.args):
        return rows
    terms = [term for term in rows.args if evaluate(term, scope.magnitudes)]
    return n.Sum(*terms) if len(terms) > 1 else terms[0] if terms else rows


def converted(value: Value, unit: Unit) -> Value:
    if value.unit == unit:
        return value
    digits = exact_digits(float(value.magnitude) / unit.factor, 6) if value.digits else None
    return replace(value, unit=unit, digits=digits)


def _straight_line(call: Expr, scope: Scope) -> Expr:
    """An interpolation as the arithmetic that a checker would key in."""
    x, *points = call.operands
    xs = [evaluate(point, scope.magnitudes) for point in points[::2]]
    start = 2 * segment_index(evaluate(x, scope.magnitudes), xs)
    x0, y0, x1, y1 = points[start : start + 4]
    share = n.Quotient(n.Sum(x, n.Subtracted(x0)), n.Sum(x1, n.Subtracted(x0)))
    return n.Sum(y0, n.Product(share, n.Sum(y1, n.Subtracted(y0))))
