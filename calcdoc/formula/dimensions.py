"""Dimension checking. It covers every branch of a formula, taken or not."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from sympy import Expr, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.evaluation import evaluate
from calcdoc.formula.units import PLAIN, STRESS, Dimension, describe, is_fractional, times

Kind = Dimension | str
"""A dimension, or one of the three kinds below."""
TEXT = "a text"
TEST = "a comparison"
ZERO = "zero"
"""A bare 0, which needs no unit."""

_ROOT_HINT = "; for a code's square root of a stress, psi in and psi out, write sqrt_psi(...)"


def result_kind(node: Expr, kinds: Mapping[str, Kind]) -> Kind:
    """The kind of a whole formula, which has to be one that a step can have."""
    kind = kind_of(node, kinds)
    if kind == TEST:
        raise CalcError("a comparison belongs in a check, or in if(test, a, b)")
    if not isinstance(kind, str) and is_fractional(kind):
        raise CalcError(f"the result is {describe(kind)}, a fractional dimension{_ROOT_HINT}")
    return kind


def describe_kind(kind: Kind) -> str:
    return kind if isinstance(kind, str) else describe(kind)


def kind_of(node: Expr, kinds: Mapping[str, Kind]) -> Kind:
    match node:
        case Symbol():
            return kinds[node.name]
        case n.Literal():
            return ZERO if node.value == 0 and not node.unit else node.unit.dimension
        case n.Text():
            return TEXT
        case n.Pi():
            return PLAIN
        case n.Uncovered():
            return ZERO
        case n.Group() | n.Governing() | n.OverRows():
            return kind_of(node.operands[0], kinds)
        case n.Negative() | n.Sum():
            return _numeric(node, _common(node.operands, kinds, "added or subtracted"))
        case n.Product():
            product = PLAIN
            for factor in node.args:
                product = times(product, _dimension(factor, kinds))
            return product
        case n.Quotient():
            return times(_dimension(node.args[0], kinds), _dimension(node.args[1], kinds), -1)
        case n.Power():
            return _power(node, kinds)
        case n.Call():
            return _call(node, kinds)
        case n.Compare():
            kind = _common(node.operands, kinds, "compared")
            if kind == TEST or (kind == TEXT and node.tag not in ("==", "!=")):
                _numeric(node.operands[0], kind)
            return TEST
        case n.Logic():
            for operand in node.operands:
                _require(operand, kinds, TEST, f"each side of `{node.tag}`")
            return TEST
        case n.NumberOf():
            _require(node.operands[0], kinds, node.unit.dimension, "this input")
            return PLAIN
        case n.InUnit():
            _require(node.operands[0], kinds, PLAIN, "an empirical formula")
            return node.unit.dimension
    raise TypeError(f"not a formula node: {node!r}")


def _numeric(node: Expr, kind: Kind) -> Kind:
    if kind in (TEXT, TEST):
        raise CalcError(f"{node} needs a number where it has {kind}")
    return kind


def _dimension(node: Expr, kinds: Mapping[str, Kind]) -> Dimension:
    kind = _numeric(node, kind_of(node, kinds))
    return PLAIN if isinstance(kind, str) else kind


def _common(operands: Sequence[Expr], kinds: Mapping[str, Kind], action: str) -> Kind:
    """The one kind that all the operands must share."""
    found = [(operand, kind_of(operand, kinds)) for operand in operands]
    has_text = any(kind == TEXT for _, kind in found)
    found = [
        (operand.args[0] if isinstance(operand, n.Subtracted) else operand, kind)
        for operand, kind in found
        if kind != ZERO or (has_text and not isinstance(operand, n.Uncovered))
    ]
    for operand, kind in found[1:]:
        first, first_kind = found[0]
        if kind != first_kind:
            fractional = any(not isinstance(k, str) and is_fractional(k) for k in (kind, first_kind))
            hint = _ROOT_HINT if fractional else "; is a unit missing?" if PLAIN in (kind, first_kind) else ""
            raise CalcError(
                f"{first} is {describe_kind(first_kind)} and {operand} is {describe_kind(kind)}, "
                f"so they cannot be {action}{hint}"
            )
    return found[0][1] if found else ZERO


def _require(node: Expr, kinds: Mapping[str, Kind], wanted: Kind, role: str) -> None:
    kind = kind_of(node, kinds)
    if kind != wanted and (kind != ZERO or wanted == TEST):
        raise CalcError(f"{role} must be {describe_kind(wanted)}, but {node} is {describe_kind(kind)}")


def _power(node: n.Power, kinds: Mapping[str, Kind]) -> Dimension:
    base, exponent = node.args
    _require(exponent, kinds, PLAIN, "an exponent")
    dimension = _dimension(base, kinds)
    if dimension == PLAIN:
        return PLAIN
    if n.names_in(exponent):
        raise CalcError(
            f"{base} is {describe(dimension)}, so its exponent must be a written number; "
            "for an empirical formula, divide by the unit first, as in (h/(1 ft))^x"
        )
    power = Fraction(evaluate(exponent, {})).limit_denominator(1_000_000)
    raised = times(PLAIN, dimension, int(power) if power.denominator == 1 else power)
    if not all(-24 <= exponent <= 24 for exponent in raised):
        raise CalcError(f"the exponent in {node} is too large for a quantity with units")
    return raised


def _call(node: n.Call, kinds: Mapping[str, Kind]) -> Kind:
    function, operands = node.tag, node.operands
    role = f"the argument of {function}"
    match function:
        case "sqrt":
            return times(PLAIN, _dimension(operands[0], kinds), Fraction(1, 2))
        case "sqrt_psi":
            _require(operands[0], kinds, STRESS, role)
            return STRESS
        case "if":
            _require(operands[0], kinds, TEST, "the first argument of if")
            return _common(operands[1:], kinds, "the two results of an if")
        case "interpolate":
            _numeric(node, _common([operands[0], *operands[1::2]], kinds, "x values of one interpolation"))
            return _numeric(node, _common(operands[2::2], kinds, "y values of one interpolation"))
        case "ceil" | "floor" if len(operands) == 1:
            if _dimension(operands[0], kinds) != PLAIN:
                raise CalcError(f"say what to round {operands[0]} to, as in {function}({operands[0]}, 1 in)")
            return PLAIN
        case "min" | "max" | "sum" | "abs" | "ceil" | "floor" | "atan2":
            kind = _numeric(node, _common(operands, kinds, f"used together in {function}"))
            return PLAIN if function == "atan2" else kind
    _require(operands[0], kinds, PLAIN, role)
    return PLAIN
