"""How large a clause is once it is written out. A few lines that each use the last one twice are enormous."""

from collections.abc import Mapping
from typing import NamedTuple

from sympy import Expr, Symbol

from calcdoc.clauses.model import Rule
from calcdoc.errors import CalcError

MAX_TERMS = 20_000
MAX_DEPTH = 100


class Extent(NamedTuple):
    terms: int = 1
    depth: int = 1


def measured(rule: Rule, where: Mapping[str, Extent]) -> Extent:
    """With the intermediate values of `where` written in. Past the limits it is an error."""
    trees = [tree for part in rule.parts for tree in (part.when, part.formula) if tree is not None]
    stack: list[tuple[Expr, int]] = [(tree, 0) for tree in (*trees, *(limit.test for limit in rule.limits))]
    terms = deepest = 0
    while stack:
        node, above = stack.pop()
        own = where.get(node.name, Extent()) if isinstance(node, Symbol) else Extent()
        terms, deepest = terms + own.terms, max(deepest, above + own.depth)
        if terms > MAX_TERMS or deepest > MAX_DEPTH:
            raise CalcError(
                f"written out in full, {rule.symbol or 'the check'} has more than {MAX_TERMS:,} terms "
                f"or {MAX_DEPTH} levels; split the clause into steps on the sheet"
            )
        stack += ((operand, above + 1) for operand in getattr(node, "operands", ()))
    # A name is a level of its own, so that a chain of bare names has a limit too.
    return Extent(terms, deepest + 1)
