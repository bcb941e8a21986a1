"""What must be true of a clause before any sheet may use it."""

from collections.abc import Mapping

from sympy import Expr, Symbol

from calcdoc.clauses.model import Clause, Rule
from calcdoc.errors import CalcError, suggestion
from calcdoc.formula import nodes as n
from calcdoc.formula.dimensions import TEST, TEXT, ZERO, Kind, describe_kind, kind_of, result_kind
from calcdoc.formula.rows import on_cells
from calcdoc.formula.units import PLAIN


def validate(clause: Clause) -> None:
    kinds: dict[str, Kind] = {name: clause.variables[name].kind for name in clause.inputs}
    for symbol, rule in clause.where.items():
        kind = _rule_kind(rule, clause, kinds)
        if kind == TEXT:
            raise CalcError(f"under `where`, {symbol} must be a number")
        kinds[symbol] = PLAIN if kind == ZERO else kind
    rule = clause.rule
    kind = _rule_kind(rule, clause, kinds)
    if rule.form != "check" and kind not in (declared := clause.variables[rule.symbol].kind, ZERO):
        raise CalcError(
            f"{rule.symbol} is {describe_kind(declared)}, but its formula gives {describe_kind(kind)}"
        )
    rules = (rule, *clause.where.values())
    if unused := [symbol for symbol in clause.where if not any(symbol in each.names for each in rules)]:
        raise CalcError(f"under `where`, {unused[0]} is never used")


def _rule_kind(rule: Rule, clause: Clause, kinds: Mapping[str, Kind]) -> Kind:
    tests = [limit.test for limit in rule.limits] + [
        part.when for part in rule.parts if part.when is not None
    ]
    for tree in (*tests, *(part.formula for part in rule.parts)):
        on_cells(tree, {})
        _check_choices(tree, clause)
    for test in tests:
        if kind_of(test, kinds) != TEST:
            raise CalcError(f"{test} must be a comparison")
    if rule.form == "check":
        if not isinstance(rule.tree, n.Compare):
            raise CalcError("`check` must be one comparison, such as f <= F")
        return kind_of(rule.tree, kinds)
    if rule.form == "cases" and any(part.when is None for part in rule.parts[:-1]):
        raise CalcError("only the last of the `cases` may go without a `when`")
    if rule.form in ("least", "greatest"):
        whens = [part.when for part in rule.parts if part.when is not None]
        if len(whens) == len(rule.parts) or any(
            kinds[name] != TEXT for when in whens for name in n.names_in(when)
        ):
            raise CalcError(f"in `{rule.form}`, `when` tests choices only, and one branch must go without it")
    # Branch by branch, since a table of many cells would nest too deeply as one formula.
    found = {result_kind(part.formula, kinds): part.formula for part in rule.parts}
    found.pop(ZERO, None)
    if len(found) > 1:
        (kind, formula), (other_kind, other) = list(found.items())[:2]
        raise CalcError(f"{formula} is {describe_kind(kind)}, but {other} is {describe_kind(other_kind)}")
    return next(iter(found), ZERO)


def _check_choices(tree: Expr, clause: Clause) -> None:
    """A misspelt choice would silently never apply."""
    for node in n.walk(tree):
        if not isinstance(node, n.Compare):
            continue
        for name, choice in (node.operands, node.operands[::-1]):
            if isinstance(name, Symbol) and isinstance(choice, n.Text) and name.name in clause.variables:
                choices = clause.variables[name.name].choices
                if choice.text not in choices:
                    raise CalcError(
                        f"{choice} is not one of the choices of {name}{suggestion(choice.text, choices)}"
                    )
