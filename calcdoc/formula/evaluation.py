"""The value of a tree, in floats. Dimensions are checked beforehand, by `dimensions`."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from operator import itemgetter
from typing import Any

from sympy import Expr, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n

Magnitudes = Mapping[str, float | str]
Function = Callable[[Mapping[str, Any]], Any]

_LARGEST = 1e200
_TOO_LARGE = "the result is too large to be real; check the inputs and exponents"

NOISE = 1e-12
"""Two values closer than this, relatively, differ only by unit conversion: 48 in and 4 ft."""


def evaluate(node: Expr, values: Magnitudes) -> Any:
    """A float, a text or the truth of a test."""
    try:
        return compiled(node)(values)
    except OverflowError:
        raise CalcError(_TOO_LARGE) from None


def evaluate_once(node: Expr, values: Magnitudes) -> Any:
    """For a tree that is kept only to be printed: its closures would be half the memory of a record."""

    def unkept(part: Expr) -> Function:
        if isinstance(part, Symbol) or hasattr(part, "closure"):
            return compiled(part)
        return _RULES[type(part)](part, *map(unkept, part.operands))

    try:
        return unkept(node)(values)
    except OverflowError:
        raise CalcError(_TOO_LARGE) from None


def compiled(node: Expr) -> Function:
    """The tree as nested closures, kept on the node: a member evaluates one formula many times."""
    if isinstance(node, Symbol):
        return itemgetter(node.name)
    function: Function | None = getattr(node, "closure", None)
    if function is None:
        function = node.closure = _RULES[type(node)](node, *map(compiled, node.operands))
    return function


def same(left: float | str, right: float | str) -> bool:
    if isinstance(left, str) or isinstance(right, str):
        return left == right
    return math.isclose(left, right, rel_tol=NOISE)


_RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "==": same,
    "!=": lambda left, right: not same(left, right),
    "<": lambda left, right: left < right and not same(left, right),
    ">": lambda left, right: left > right and not same(left, right),
    "<=": lambda left, right: left <= right or same(left, right),
    ">=": lambda left, right: left >= right or same(left, right),
}


def holds(left: Any, operator: str, right: Any) -> bool:
    return _RELATIONS[operator](left, right)


def governing_index(function: str, magnitudes: Sequence[float]) -> int:
    """Which term of a min or max governs; of equal terms, the first."""
    extreme = min(magnitudes) if function == "min" else max(magnitudes)
    return next(index for index, magnitude in enumerate(magnitudes) if same(magnitude, extreme))


def segment_index(x: float, xs: Sequence[float]) -> int:
    """Which pair of an interpolation's points lies either side of x."""
    if any(holds(right, "<=", left) for left, right in pairwise(xs)):
        raise CalcError("the points of interpolate(x, x1, y1, x2, y2, ...) must have rising x1, x2, ...")
    if holds(x, "<", xs[0]) or holds(x, ">", xs[-1]):
        raise CalcError("interpolate does not extend past its points; add one, or limit x with min and max")
    return next(index for index, right in enumerate(xs[1:]) if holds(x, "<=", right))


def add(terms: Sequence[float]) -> float:
    """Terms that cancel but for noise give exactly zero."""
    total = math.fsum(terms)
    for term in terms:
        if abs(total) <= NOISE / 100 * abs(term):
            return 0.0
    return total


def _bounded(result: float) -> float:
    """Checked wherever a value can grow, since a later min or comparison would hide an infinity."""
    if -_LARGEST < result < _LARGEST:
        return result + 0.0
    raise CalcError(_TOO_LARGE)


def _sum(node: n.Sum, *terms: Function) -> Function:
    if len(terms) == 2:  # as most are, and a comprehension costs more than the sum
        first, second = terms
        return lambda values: add((first(values), second(values)))
    return lambda values: add([term(values) for term in terms])


def _product(node: n.Product, *factors: Function) -> Function:
    def product(values: Magnitudes) -> float:
        result = 1.0
        for factor in factors:
            result *= factor(values)
        return _bounded(result)

    return product


def _quotient(node: n.Quotient, above: Function, below: Function) -> Function:
    def quotient(values: Magnitudes) -> float:
        try:
            return _bounded(above(values) / below(values))
        except ZeroDivisionError:
            raise CalcError(f"division by zero: {n.ungrouped(node.args[1])} is zero") from None

    return quotient


def _power(node: n.Power, of_base: Function, of_exponent: Function) -> Function:
    def power(values: Magnitudes) -> float:
        base, exponent = of_base(values), of_exponent(values)
        if base == 0 and exponent < 0:
            raise CalcError(f"division by zero: {n.ungrouped(node.args[0])} is zero")
        if base < 0 and exponent != round(exponent):
            raise CalcError(f"the root of a negative number: {n.ungrouped(node.args[0])} is negative")
        return _bounded(math.pow(base, exponent))

    return power


def _call(node: n.Call, *operands: Function) -> Function:
    name = node.tag
    if name == "if":
        test, then, otherwise = operands
        return lambda values: then(values) if test(values) else otherwise(values)
    if name in ("min", "max") and len(operands) == 2:
        extreme, (first, second) = (min if name == "min" else max), operands
        return lambda values: _bounded(extreme(first(values), second(values)))
    function = _FUNCTIONS[name]

    def call(values: Magnitudes) -> float:
        arguments = [operand(values) for operand in operands]
        try:
            return _bounded(function(*arguments))
        except (ValueError, ZeroDivisionError):
            if name.startswith("sqrt"):
                raise CalcError(f"the root of a negative number: {node.operands[0]} is negative") from None
            shown = ", ".join(f"{argument:.4g}" for argument in arguments)
            raise CalcError(f"{node} has no value: it comes to {name}({shown})") from None

    return call


def _compare(node: n.Compare, left: Function, right: Function) -> Function:
    relation = _RELATIONS[node.tag]
    return lambda values: relation(left(values), right(values))


def _logic(node: n.Logic, *tests: Function) -> Function:
    settles = node.tag == "or"

    def logic(values: Magnitudes) -> bool:
        for test in tests:
            if bool(test(values)) is settles:
                return settles
        return not settles

    return logic


def _constant(value: float | str) -> Function:
    return lambda values: value


def _scaled(operand: Function, factor: float) -> Function:
    return lambda values: operand(values) * factor + 0.0


def _to_whole(rounding: Callable[[float], int]) -> Callable[..., float]:
    def whole(x: float, step: float = 1.0) -> float:
        count = x / abs(step)
        return (round(count) if same(count, round(count)) else rounding(count)) * abs(step)

    return whole


def _interpolate(x: float, *points: float) -> float:
    start = 2 * segment_index(x, points[::2])
    x0, y0, x1, y1 = points[start : start + 4]
    return add([y0, add([x, -x0]) / (x1 - x0) * (y1 - y0)])


def _of_angle(function: Callable[[float], float]) -> Callable[[float], float]:
    def trigonometric(angle: float) -> float:
        if abs(angle) > math.tau and angle == round(angle):
            raise CalcError(f"an angle with no unit is in radians; write {angle:g} deg if you mean degrees")
        result = function(angle)
        if abs(result) > 1e14:
            raise ValueError
        return 0.0 if abs(result) < 1e-15 * abs(angle) else result

    return trigonometric


def _uncovered(values: Magnitudes) -> float:
    raise CalcError("none of the clause's cases covers these inputs")


_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "sqrt_psi": math.sqrt,
    "min": lambda *terms: min(terms),
    "max": lambda *terms: max(terms),
    "sum": lambda *terms: add(terms),
    "abs": abs,
    "ceil": _to_whole(math.ceil),
    "floor": _to_whole(math.floor),
    "interpolate": _interpolate,
    "ln": math.log,
    **{name: _of_angle(getattr(math, name)) for name in ("sin", "cos", "tan")},
    **{name: getattr(math, name) for name in ("log10", "exp", "asin", "acos", "atan", "atan2")},
}

_RULES: dict[type, Callable[..., Function]] = {
    n.Literal: lambda node: _constant(node.value),
    n.Text: lambda node: _constant(node.text),
    n.Pi: lambda node: _constant(math.pi),
    n.Uncovered: lambda node: _uncovered,
    **dict.fromkeys((n.Group, n.Governing, n.OverRows), lambda node, operand: operand),
    **dict.fromkeys((n.Negative, n.Subtracted), lambda node, operand: _scaled(operand, -1.0)),
    n.Sum: _sum,
    n.Product: _product,
    n.Quotient: _quotient,
    n.Power: _power,
    n.Call: _call,
    n.NumberOf: lambda node, operand: _scaled(operand, 1 / node.unit.factor),
    n.InUnit: lambda node, operand: _scaled(operand, node.unit.factor),
    n.Compare: _compare,
    n.Logic: _logic,
}
