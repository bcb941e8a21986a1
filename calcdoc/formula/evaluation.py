"""The value of a tree, in floats. Dimensions are checked beforehand, by `dimensions`."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from sympy import Expr, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n

Magnitudes = Mapping[str, float | str]

NOISE = 1e-12
"""Two values closer than this, relatively, differ only by unit conversion: 48 in and 4 ft."""


def evaluate(node: Expr, values: Magnitudes) -> Any:
    """A float, a text or the truth of a test."""
    try:
        result = _value(node, values)
    except OverflowError:
        result = math.inf
    if isinstance(result, float) and not abs(result) < 1e200:
        raise CalcError("the result is too large to be real; check the inputs and exponents")
    return result


def same(left: float | str, right: float | str) -> bool:
    if isinstance(left, str) or isinstance(right, str):
        return left == right
    return math.isclose(left, right, rel_tol=NOISE)


def holds(left: Any, operator: str, right: Any) -> bool:
    if same(left, right):
        return operator in ("<=", ">=", "==")
    if operator in ("==", "!="):
        return operator == "!="
    return bool(left < right) == operator.startswith("<")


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


def _value(node: Any, values: Magnitudes) -> Any:
    result = _RULES[type(node)](node, values)
    # Checked at every node, since a later min or comparison would hide an infinity or a NaN.
    if result.__class__ is float and not math.isfinite(result):
        raise OverflowError
    return result


def _add(terms: Sequence[float]) -> float:
    total = math.fsum(terms)
    return 0.0 if abs(total) <= NOISE / 100 * max(map(abs, terms)) else total


def _quotient(node: n.Quotient, values: Magnitudes) -> float:
    above, below = _value(node.args[0], values), _value(node.args[1], values)
    if below == 0:
        raise CalcError(f"division by zero: {n.ungrouped(node.args[1])} is zero")
    return float(above / below)


def _power(node: n.Power, values: Magnitudes) -> float:
    base, exponent = _value(node.args[0], values), _value(node.args[1], values)
    if base == 0 and exponent < 0:
        raise CalcError(f"division by zero: {n.ungrouped(node.args[0])} is zero")
    if base < 0 and exponent != round(exponent):
        raise CalcError(f"the root of a negative number: {n.ungrouped(node.args[0])} is negative")
    return math.pow(base, exponent)


def _call(node: n.Call, values: Magnitudes) -> Any:
    function, operands = node.tag, node.operands
    if function == "if":
        return _value(operands[1 if _value(operands[0], values) else 2], values)
    arguments = [_value(operand, values) for operand in operands]
    if function in ("sqrt", "sqrt_psi") and arguments[0] < 0:
        raise CalcError(f"the root of a negative number: {operands[0]} is negative")
    try:
        return float(_FUNCTIONS[function](*arguments))
    except (ValueError, ZeroDivisionError):
        shown = ", ".join(f"{argument:.4g}" for argument in arguments)
        raise CalcError(f"{node} has no value: it comes to {function}({shown})") from None


def _to_whole(rounding: Callable[[float], int]) -> Callable[..., float]:
    def whole(x: float, step: float = 1.0) -> float:
        count = x / abs(step)
        return (round(count) if same(count, round(count)) else rounding(count)) * abs(step)

    return whole


def _interpolate(x: float, *points: float) -> float:
    start = 2 * segment_index(x, points[::2])
    x0, y0, x1, y1 = points[start : start + 4]
    return _add([y0, _add([x, -x0]) / (x1 - x0) * (y1 - y0)])


def _of_angle(function: Callable[[float], float]) -> Callable[[float], float]:
    def trigonometric(angle: float) -> float:
        if abs(angle) > math.tau and angle == round(angle):
            raise CalcError(f"an angle with no unit is in radians; write {angle:g} deg if you mean degrees")
        result = function(angle)
        if abs(result) > 1e14:
            raise ValueError
        return 0.0 if abs(result) < 1e-15 * abs(angle) else result

    return trigonometric


def _uncovered(node: Expr, values: Magnitudes) -> float:
    raise CalcError("none of the clause's cases covers these inputs")


_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "sqrt_psi": math.sqrt,
    "min": lambda *terms: min(terms),
    "max": lambda *terms: max(terms),
    "sum": lambda *terms: _add(terms),
    "abs": abs,
    "ceil": _to_whole(math.ceil),
    "floor": _to_whole(math.floor),
    "interpolate": _interpolate,
    "ln": math.log,
    **{name: _of_angle(getattr(math, name)) for name in ("sin", "cos", "tan")},
    **{name: getattr(math, name) for name in ("log10", "exp", "asin", "acos", "atan", "atan2")},
}

_RULES: dict[type, Callable[[Any, Magnitudes], Any]] = {
    Symbol: lambda node, values: values[node.name],
    n.Literal: lambda node, values: node.value,
    n.Text: lambda node, values: node.text,
    n.Pi: lambda node, values: math.pi,
    n.Uncovered: _uncovered,
    n.Group: lambda node, values: _value(node.args[0], values),
    n.Governing: lambda node, values: _value(node.args[0], values),
    n.OverRows: lambda node, values: _value(node.args[1], values),
    n.Negative: lambda node, values: 0.0 - _value(node.args[0], values),
    n.Subtracted: lambda node, values: 0.0 - _value(node.args[0], values),
    n.Sum: lambda node, values: _add([_value(term, values) for term in node.args]),
    n.Product: lambda node, values: math.prod([_value(factor, values) for factor in node.args]) + 0.0,
    n.Quotient: _quotient,
    n.Power: _power,
    n.Call: _call,
    n.NumberOf: lambda node, values: _value(node.args[1], values) / node.unit.factor,
    n.InUnit: lambda node, values: _value(node.args[1], values) * node.unit.factor,
    n.Compare: lambda node, values: holds(_value(node.args[1], values), node.tag, _value(node.args[2], values)),
    n.Logic: lambda node, values: (all if node.tag == "and" else any)(_value(o, values) for o in node.operands),
}
