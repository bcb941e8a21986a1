"""`=?`: what somebody else's calculation gives for a line."""

import re
from dataclasses import replace

from calcdoc.errors import CalcError, listed
from calcdoc.formula import nodes as n
from calcdoc.formula.parser import parse_formula, plain
from calcdoc.formula.units import Unit, describe
from calcdoc.formula.values import Value
from calcdoc.record import Branch


def split_claim(text: str) -> tuple[str, str]:
    """The line without its claim, and the claim, which may stand before or after `-> unit`."""
    formula, mark, rest = plain(text).partition("=?")
    claim, arrow, unit = rest.partition("->")
    if mark and not claim.strip():
        raise CalcError("the claimed value is missing after =?")
    return f"{formula} {arrow}{unit}".strip(), claim.strip()


def claimed_value(text: str, computed: Value, asked_for: Unit | None) -> Value | None:
    """A bare number is in the unit asked for with `->`. The digits are kept: they say how it was rounded."""
    if not text:
        return None
    tree = parse_formula(text)
    if not n.is_constant(tree) or isinstance(tree, n.Text) != isinstance(computed.magnitude, str):
        raise CalcError(f"a claim is one value, like the line's result ({computed}); {text} is not")
    if isinstance(tree, n.Text):
        return Value(tree.text)
    sign, literal = ("-", tree.args[0]) if tree.args else ("", tree)
    if not isinstance(literal, n.Literal):
        raise CalcError(f"a claim is one value; {text} is not")
    unit = literal.unit or asked_for or (computed.unit if literal.value == 0 else literal.unit)
    if unit.dimension != computed.unit.dimension:
        raise CalcError(
            f"the claim {text} is {describe(unit.dimension)}, but the result is {describe(computed.unit.dimension)}"
        )
    return Value(float(sign + literal.digits) * unit.factor, unit, sign + literal.digits)


def claimed_with_branches(
    text: str, computed: Value, branches: tuple[Branch, ...], asked_for: Unit | None
) -> tuple[Value | None, tuple[Branch, ...]]:
    """`=? 47.4 psi, (a) 47.4 psi, (c) 65.6 psi`: the result, and terms of its lettered list. Each is optional."""
    whole, *parts = (part.strip(" ,") for part in re.split(r"(?<![^ ,])\(([A-Za-z]\w*)\)", text))
    by_label = {branch.label: branch for branch in branches}
    for label, claim in zip(parts[::2], parts[1::2], strict=True):
        if label not in by_label:
            has = listed([f"({each})" for each in by_label], "and") if branches else "no lettered list"
            raise CalcError(f"there is no term ({label}) to claim; this line has {has}")
        if not claim or by_label[label].claim:
            raise CalcError(f"the term ({label}) needs one claimed value")
        branch = by_label[label]
        by_label[label] = replace(branch, claim=claimed_value(claim, branch.working.result, asked_for))
    return claimed_value(whole, computed, asked_for), tuple(by_label.values()) if parts else branches


def claimed_verdict(text: str) -> str | None:
    if text.upper() not in ("", "OK", "NG"):
        raise CalcError(f"the claim on a check is OK or NG, not {text}; claim a value on a step of its own")
    return text.upper() or None


def claims_by_row(text: str, rows: int) -> list[str]:
    """`=? 1.2 | - | 3.4`, where a dash makes no claim."""
    claims = [claim.strip() for claim in text.split("|")] if text else [""] * rows
    if len(claims) != rows:
        raise CalcError(f"this column has {rows} rows and {len(claims)} claims; write - for a row with none")
    return ["" if claim == "-" else claim for claim in claims]
