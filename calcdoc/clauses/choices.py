"""A clause narrowed to the branches that its text inputs select, so that it asks only for what those need."""

from collections.abc import Callable
from dataclasses import replace

from sympy import Expr, Symbol

from calcdoc.clauses.model import Clause, Limit, Part, Rule
from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.formula import nodes as n


def narrowed(clause: Clause, choose: Callable[[str], str | None]) -> tuple[Clause, dict[str, str]]:
    """The narrowed clause and the choices that it took. `choose` may return None to leave one open."""
    narrowing = _Narrowing(clause, choose)
    rules: dict[str, Rule] = {}
    main = narrowing.rule(clause.rule)
    needed = set(main.names)
    for symbol, rule in reversed(list(clause.where.items())):
        if symbol in needed:
            rules[symbol] = narrowing.rule(rule)
            needed.update(rules[symbol].names)
    return replace(clause, rule=main, where=dict(reversed(rules.items()))), narrowing.taken


class _Narrowing:
    def __init__(self, clause: Clause, choose: Callable[[str], str | None]) -> None:
        self.clause, self.choose = clause, choose
        self.taken: dict[str, str] = {}

    def rule(self, rule: Rule) -> Rule:
        limits = []
        for limit in rule.limits:
            test = self.test(limit.test)
            if test is False:
                raise self.uncovered(limit.reason)
            if test is not True:
                limits.append(Limit(test, limit.reason))
        parts: list[Part] = []
        for part in rule.parts:
            when = True if part.when is None else self.test(part.when)
            if when is not False:
                parts.append(
                    replace(part, formula=self.formula(part.formula), when=None if when is True else when)
                )
            if when is True and rule.form == "cases":
                break
        if not parts:
            raise self.uncovered("")
        return replace(rule, parts=tuple(parts), limits=tuple(limits))

    def uncovered(self, reason: str) -> CalcError:
        chosen = listed(
            [f'{name} = "{choice}"' for name, choice in self.taken.items()] or ["this case"], "with"
        )
        return CalcError(f"@{self.clause.name} does not cover {chosen}" + (f": {reason}" if reason else ""))

    def formula(self, node: Expr) -> Expr:
        if not n.is_call(node, "if"):
            return n.rebuilt(node, self.formula)
        test, then, otherwise = node.operands
        test = self.test(test)
        if isinstance(test, bool):
            return self.formula(then if test else otherwise)
        return node.with_operands(test, self.formula(then), self.formula(otherwise))

    def test(self, node: Expr) -> Expr | bool:
        """The test's truth if the choices settle it; else what is left of it."""
        node = n.ungrouped(node)
        if isinstance(node, n.Compare):
            left, right = map(self.text, node.operands)
            if left is None or right is None:
                return n.rebuilt(node, self.formula)
            return (left == right) == (node.tag == "==")
        settles = node.tag == "or"
        left_open = []
        for operand in node.operands:
            test = self.test(operand)
            if test is settles:
                return settles
            if not isinstance(test, bool):
                left_open.append(test)
        if len(left_open) > 1:
            return node.func.of(node.tag, *left_open)
        return left_open[0] if left_open else not settles

    def text(self, node: Expr) -> str | None:
        if isinstance(node, n.Text):
            return node.text
        variable = self.clause.variables.get(node.name) if isinstance(node, Symbol) else None
        if variable is None or not variable.choices or (typed := self.choose(node.name)) is None:
            return None
        choice = next((choice for choice in variable.choices if choice.lower() == typed.lower()), None)
        if choice is None:
            options = listed([f'"{choice}"' for choice in variable.choices])
            raise CalcError(f'{node.name} is {options}, not "{typed}"{suggestion(typed, variable.choices)}')
        self.taken[node.name] = choice
        return choice
