"""An equation solved by sympy, and turned back into a tree that can be printed and substituted."""

from collections.abc import Mapping

import sympy
from sympy import Expr, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.solving import Equation

_MAX_NODES = 120
"""Sympy can take minutes over a large equation, whose solution nobody could read anyway."""
_FUNCTIONS = {sympy.log: "ln", sympy.exp: "exp"}


def closed_forms(equation: Equation) -> list[Expr] | None:
    """The solutions in symbols that may be real; None where there is no simple closed form."""
    gap = n.Sum(equation.left, n.Subtracted(equation.right))
    for name, definition in reversed(equation.dependents):
        if sum(1 for _ in n.walk(gap)) > _MAX_NODES:
            return None
        gap = n.renamed(gap, {name: definition})
    if sum(1 for _ in n.walk(gap)) > _MAX_NODES:
        return None
    unknown = Symbol(equation.unknown)
    stand_ins: dict[Expr, Symbol] = {}
    try:
        symbolic = _symbolic(gap, equation.unknown, stand_ins)
        if not _is_simple(symbolic, unknown):
            return None
        solutions = sympy.solve(symbolic, unknown, check=False, simplify=False)
        originals = {symbol: tree for tree, symbol in stand_ins.items()}
        return [_written(sympy.together(each), originals) for each in solutions if not each.has(sympy.I)]
    except (NotImplementedError, CalcError):
        return None


def _symbolic(node: Expr, unknown: str, stand_ins: dict[Expr, Symbol]) -> Expr:
    """Plain sympy, with a stand-in for each known part that it would fold: 0.64 must not come back as 16/25."""
    if isinstance(node, Symbol):
        return node
    if isinstance(node, n.Literal) and node.digits.isdigit() and (not node.unit or not node.value):
        return node.doit()
    if unknown not in n.names_in(node):
        if isinstance(node, n.Subtracted):
            return -_symbolic(node.args[0], unknown, stand_ins)
        if not isinstance(node, n.Product | n.Quotient | n.Negative):
            return stand_ins.setdefault(n.ungrouped(node), Symbol(f"#{len(stand_ins):03}"))
    if isinstance(node, n.Power) and not n.names_in(node.args[1]):
        exponent = node.args[1].doit()
        if not exponent.is_Rational or max(abs(exponent.p), exponent.q) > 6:
            raise NotImplementedError
        return _symbolic(node.args[0], unknown, stand_ins) ** exponent
    # Others are periodic, many-valued or carry a hidden unit.
    if isinstance(node, n.NumberOf | n.InUnit) or (
        isinstance(node, n.Call) and node.tag not in ("sqrt", "exp", "ln", "log10", "sum")
    ):
        raise NotImplementedError
    return node.canonical(*(_symbolic(operand, unknown, stand_ins) for operand in node.operands))


def _is_simple(gap: Expr, unknown: Symbol) -> bool:
    """The unknown stands once, or the equation is at most a quadratic."""
    if gap.count(unknown) == 1:
        return True
    numerator = sympy.together(gap).as_numer_denom()[0]
    return bool(numerator.is_polynomial(unknown)) and 0 < _degree_bound(numerator, unknown) <= 2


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
