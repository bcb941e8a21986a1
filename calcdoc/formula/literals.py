"""Numbers and quantities as typed: 1,500 psi, 14'-8", 7 5/8 in, 720 ft-kips."""

import re
from collections.abc import Container
from decimal import Decimal

from sympy import Expr

from calcdoc.errors import CalcError
from calcdoc.formula.nodes import Literal, is_constant, walk
from calcdoc.formula.units import UNIT_PATTERN, parse_unit, spelled_out

_NUMBER = r"(?:(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_DECIMAL = r"[0-9]+(?:\.[0-9]+)?"
_FRACTION = r"[0-9]{1,2}/(?:2|4|8|16|32|64)"
_INCH = r"""(?:"|in(?:ch|ches)?\b(?!\.?\^|\.?\*\*)\.?)"""
_FEET = rf"(?P<feet>{_DECIMAL})(?: *' *-? *| *(?:ft\.?|feet|foot)(?: +|-))"
_INCHES = rf"(?:(?:(?P<whole>[0-9]+)(?: +|-))?(?P<fraction>{_FRACTION})|(?(feet)(?P<inches>{_DECIMAL})|(?!)))"
_COMPOUND_LENGTH = re.compile(rf"(?:{_FEET})?{_INCHES} *{_INCH}")
_QUANTITY = re.compile(rf"""(?P<number>{_NUMBER})(?: *(?P<unit>{UNIT_PATTERN}|["']))?""")

_ANY_FRACTION = rf"(?:[0-9]+(?: +|-))?{_FRACTION}"
LITERAL_PATTERN = (
    rf"(?:{_FEET.replace('?P<feet>', '?:')}(?:{_ANY_FRACTION}|{_DECIMAL})|{_ANY_FRACTION}) *{_INCH}"
    rf"""|{_NUMBER}(?: *(?:{UNIT_PATTERN}|["']))?"""
)


def read_literal(typed: str) -> Literal:
    if length := _COMPOUND_LENGTH.fullmatch(typed):
        return _compound_length(length)
    match = _QUANTITY.fullmatch(typed)
    assert match, typed
    number, unit = match["number"].replace(",", "").lower(), match["unit"] or ""
    mantissa, _, exponent = number.partition("e")
    if len(mantissa) > 30 or len(exponent) > 4 or abs(int(exponent or 0)) > 60:
        raise CalcError(f"{typed[:40]} is not a number of a usable size")
    whole, _, decimals = mantissa.partition(".")
    digits = (
        str(int(whole or 0))
        + (f".{decimals}" if decimals else "")
        + (f"e{int(exponent)}" if exponent else "")
    )
    return Literal(digits, parse_unit({'"': "in", "'": "ft"}.get(unit, unit)), typed=typed)


def _compound_length(match: re.Match[str]) -> Literal:
    typed = match[0]
    inches = Decimal(match["whole"] or match["inches"] or 0)
    if match["fraction"]:
        above, below = map(Decimal, match["fraction"].split("/"))
        if above >= below:
            raise CalcError(
                f"{typed} is not a proper fraction; write {above / below} in, or {above}/({below} in) to divide"
            )
        inches += above / below
    written = " ".join(part for part in match.group("whole", "fraction", "inches") if part) + '"'
    if feet := match["feet"]:
        if inches >= 12 or "." in feet or re.search("[a-z.]-", typed):
            raise CalcError(
                f"{typed} could be one length or a subtraction; write {feet} ft + {inches} in, "
                f"or {feet} ft - {inches} in"
            )
        inches += 12 * Decimal(feet)
        written = f"{feet}'-{written}"
    if len(typed) > 40:
        raise CalcError(f"{typed[:40]} is not a length of a usable size")
    return Literal(f"{inches:f}", parse_unit("in"), written, typed)


def refuse_unclear_lengths(formula: str, tree: Expr) -> None:
    """Inside a formula, the minus sign or slash of a length could as well be an operator."""
    if is_constant(tree):
        return
    for literal in walk(tree):
        if not isinstance(literal, Literal) or not literal.written:
            continue
        typed = re.escape(literal.typed)
        if parts := re.fullmatch(r"(.+') *(?: -|- ) *(.+)", literal.typed):
            raise CalcError(
                f"{literal.typed} could be one length or a subtraction; write {literal.written} with no spaces, "
                f"or ({parts[1]}) - ({parts[2]})"
            )
        operators = (
            "*/^" if re.match(r"\d+-", literal.typed) else "/^" if re.match(r"\d+/", literal.typed) else ""
        )
        if operators and re.search(rf"[{operators}] *{typed}", formula):
            raise CalcError(
                f"{literal.typed} could be one length, or part of the arithmetic before it; "
                f"write ({literal.typed}), or bracket the other way"
            )


def refuse_units_that_are_names(tree: Expr, names: Container[str]) -> None:
    """`10 kip/s` on a sheet with a spacing s. The lone unit of a given, as in `26.4 k`, is plain enough."""
    for literal in walk(tree):
        if (
            not isinstance(literal, Literal)
            or literal.written
            or not (match := _QUANTITY.fullmatch(literal.typed))
        ):
            continue
        typed = literal.typed
        for word in re.compile(r"[A-Za-z_]+\d?").finditer(typed, match.end("number")):
            is_first = word.start() == match.start("unit")
            if word[0] not in names or (is_first and is_constant(tree)):
                continue
            before, after = typed[: word.start()], typed[word.end() :]
            power = word[0].lstrip("".join(filter(str.isalpha, word[0])))
            as_unit = before + spelled_out(word[0].removesuffix(power)) + (power and f"^{power}") + after
            as_name = f"{before.strip()}*" if is_first else f"({before[:-1]}){before[-1]}"
            raise CalcError(
                f"in {typed}, {word[0]} could be the unit or the name on this sheet; "
                f"write {as_unit} for the unit, or {as_name}{word[0]}{after} for the name"
            )
