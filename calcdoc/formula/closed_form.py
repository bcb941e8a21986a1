"""An equation solved by sympy, and turned back into a tree that can be printed and substituted."""

import math
from collections.abc import Mapping
from fractions import Fraction

import sympy
from sympy import Expr, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.dimensions import TEXT, result_kind
from calcdoc.formula.evaluation import evaluate, same
from calcdoc.formula.solving import Equation

MAX_NODES = 120
"""Sympy can take minutes over a large equation, whose solution nobody could read anyway."""
MAX_EXPANDED = 200
"""Terms, once multiplied out, as sympy does first."""
MAX_POWER = 12
"""Of the unknown, through powers and roots inside each other."""
_FUNCTIONS = {sympy.log: "ln", sympy.exp: "exp"}


def closed_forms(equation: Equation) -> list[Expr] | None:
    """The solutions in symbols that may be real; None where there is no simple closed form."""
    gap = n.Sum(equation.left, n.Subtracted(equation.right))
    for name, definition in reversed(equation.dependents):
        if sum(1 for _ in n.walk(gap)) > MAX_NODES:
            return None
        gap = n.renamed(gap, {name: definition})
    if sum(1 for _ in n.walk(gap)) > MAX_NODES:
        return None
    unknown = Symbol(equation.unknown)
    stand_ins: dict[Expr, Symbol] = {}
    try:
        if _power_of(equation.unknown, gap) > MAX_POWER:
            return None
        if _is_exponential(gap, equation.unknown):
            # Sympy takes exp(999*x) for a polynomial of degree 999, and works 10^999999 out in full.
            literals = (node for node in n.walk(gap) if isinstance(node, n.Literal))
            numbers = (node for node in literals if node.value not in (0, 1))
            stand_ins = {node: Symbol(f"#{index:03}") for index, node in enumerate(dict.fromkeys(numbers))}
        symbolic = _symbolic(gap, equation.unknown, stand_ins)
        if not _is_simple(symbolic, unknown):
            return None
        solutions = sympy.solve(symbolic, unknown, check=False, simplify=False)
        originals = {symbol: tree for tree, symbol in stand_ins.items()}
        return [_written(sympy.together(each), originals) for each in solutions if not each.has(sympy.I)]
    except (NotImplementedError, CalcError):
        return None


def _exponent(power: Expr) -> Fraction:
    """From its value: sympy would work 9^9^9 out in full."""
    if result_kind(power.args[1], {}) == TEXT:
        raise NotImplementedError
    value = evaluate(power.args[1], {})
    exponent = Fraction(value).limit_denominator(6)
    if not same(float(exponent), value) or abs(exponent.numerator) > 6:
        raise NotImplementedError
    return exponent


def _power_of(unknown: str, node: Expr) -> int:
    if isinstance(node, Symbol) or unknown not in n.names_in(node):
        return 1
    own = 2 if n.is_call(node, "sqrt") else 1
    if isinstance(node, n.Power) and not n.names_in(node.args[1]):
        own = max(map(abs, _exponent(node).as_integer_ratio()))
    return own * max(_power_of(unknown, operand) for operand in node.operands)


def _is_exponential(gap: Expr, unknown: str) -> bool:
    return any(
        n.is_call(node, "exp", "ln", "log10") or (isinstance(node, n.Power) and n.names_in(node.args[1]))
        for node in n.walk(gap)
        if unknown in n.names_in(node)
    )


def _symbolic(node: Expr, unknown: str, stand_ins: dict[Expr, Symbol]) -> Expr:
    """Plain sympy, with a stand-in for each known part that it would fold: 0.64 must not come back as 16/25."""
    if isinstance(node, Symbol) or node in stand_ins:
        return stand_ins.get(node, node)
    if isinstance(node, n.Literal) and node.digits.isdigit() and (not node.unit or not node.value):
        return node.doit()
    if unknown not in n.names_in(node):
        if isinstance(node, n.Subtracted):
            return -_symbolic(node.args[0], unknown, stand_ins)
        if not isinstance(node, n.Product | n.Quotient | n.Negative):
            return stand_ins.setdefault(n.ungrouped(node), Symbol(f"#{len(stand_ins):03}"))
    if isinstance(node, n.Power) and not n.names_in(node.args[1]):
        return _symbolic(node.args[0], unknown, stand_ins) ** sympy.Rational(_exponent(node))
    # Others are periodic, many-valued or carry a hidden unit.
    if isinstance(node, n.NumberOf | n.InUnit | n.Compare | n.Logic) or (
        isinstance(node, n.Call) and node.tag not in ("sqrt", "exp", "ln", "log10", "sum")
    ):
        raise NotImplementedError
    return node.canonical(*(_symbolic(operand, unknown, stand_ins) for operand in node.operands))


def _is_simple(gap: Expr, unknown: Symbol) -> bool:
    """The unknown stands once, or the equation is at most a quadratic."""
    numerator, denominator = sympy.together(gap).as_numer_denom()
    if max(_expanded_terms(numerator), _expanded_terms(denominator)) > MAX_EXPANDED:
        return False
    if gap.count(unknown) == 1:
        return True
    return bool(numerator.is_polynomial(unknown)) and 0 < _degree_bound(numerator, unknown) <= 2


def _expanded_terms(expr: Expr) -> int:
    counts = [_expanded_terms(part) for part in expr.args]
    if expr.is_Pow and expr.exp.is_Rational:
        return math.comb(counts[0] + abs(expr.exp.p) - 1, counts[0] - 1)
    return sum(counts) if expr.is_Add else math.prod(counts)


def _degree_bound(polynomial: Expr, unknown: Symbol) -> int:
    """Found without expanding, which for nested powers would not end."""
    if polynomial == unknown or not polynomial.has(unknown):
        return int(polynomial == unknown)
    if polynomial.is_Pow:
        return _degree_bound(polynomial.base, unknown) * int(polynomial.exp)
    degrees = [_degree_bound(part, unknown) for part in polynomial.args]
    return max(degrees) if polynomial.is_Add else sum(degrees)


def _written(expr: Expr, originals: Mapping[Symbol, Expr]) -> Expr:
    if expr.is_Symbol:
        return originals.get(expr, expr)
    if expr.is_Add:
        # Positive terms first, so that a - b is not written -b + a.
        first, *others = sorted(expr.as_ordered_terms(), key=lambda term: bool(term.as_coeff_Mul()[0] < 0))
        terms = (
            n.Subtracted(_written(-term, originals))
            if term.as_coeff_Mul()[0] < 0
            else _written(term, originals)
            for term in others
        )
        return n.Sum(_written(first, originals), *terms)
    if expr.as_coeff_Mul()[0] < 0:
        return n.Negative(_written(-expr, originals))
    if expr.is_Integer:
        return n.Literal(str(expr))
    above, below = sympy.fraction(expr)
    if below != 1:
        return n.Quotient(_written(above, originals), _written(below, originals))
    if expr.is_Mul:
        return n.Product(*(_written(factor, originals) for factor in expr.as_ordered_factors()))
    if expr.is_Pow:
        base = _written(expr.base, originals)
        return (
            n.Call.of("sqrt", base)
            if expr.exp == sympy.S.Half
            else n.Power(base, _written(expr.exp, originals))
        )
    if expr == sympy.E:
        return n.Call.of("exp", n.Literal("1"))
    if expr.func in _FUNCTIONS:
        return n.Call.of(_FUNCTIONS[expr.func], _written(expr.args[0], originals))
    raise NotImplementedError
