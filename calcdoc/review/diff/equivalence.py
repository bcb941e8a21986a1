"""Whether two formulas are the same mathematics, and if not, what differs.

Sympy is asked only to multiply out, and only where the result is known to be small. A formula too large for that
counts as changed, which is the safe mistake.
"""

import math
from collections.abc import Iterator
from functools import lru_cache

import sympy
from sympy import Expr, Symbol

from calcdoc.errors import CalcError, listed
from calcdoc.formula import nodes as n
from calcdoc.formula.parser import parse_formula

_MOST_NODES = 600
_MOST_TERMS = 400
_LARGEST_POWER = 12
_LARGEST_NUMBER = 10**60
_MOST_NAMED = 3


class _TooLarge(Exception):
    pass


@lru_cache(maxsize=4096)
def equivalent(old: str, new: str) -> bool:
    """Of two texts in the formula language."""
    if old == new:
        return True
    try:
        trees = [parse_formula(text) for text in (old, new)]
        if any(sum(1 for _ in n.walk(tree)) > _MOST_NODES for tree in trees):
            return False
        forms = _Forms()
        return _same(forms.of(trees[0]), forms.of(trees[1]))
    except (CalcError, _TooLarge):
        return False


def difference_in_words(old: str, new: str, in_context: bool = True) -> str:
    """Such as "0.75 becomes 0.70, in ...". Where the two differ too widely for that, both in full."""
    try:
        parts = list(dict.fromkeys(_differing(parse_formula(old), parse_formula(new))))
    except CalcError:
        parts = []
    whole = f"{old} becomes {new}"
    if not 0 < len(parts) <= _MOST_NAMED or parts == [whole]:
        return whole
    return listed(parts, "and") + f", in {new}" * in_context


def _differing(old: Expr, new: Expr) -> Iterator[str]:
    old, new = n.ungrouped(old), n.ungrouped(new)
    if equivalent(str(old), str(new)):
        return
    is_alike = type(old) is type(new) and getattr(old, "tag", "") == getattr(new, "tag", "")
    if is_alike and isinstance(old, n.Node) and old.operands and len(old.operands) == len(new.operands):
        for pair in zip(old.operands, new.operands, strict=True):
            yield from _differing(*pair)
    elif isinstance(new, n.Product) and (factors := _added_factors(old, new)):
        yield f"a factor {factors} is added"
    elif isinstance(old, n.Product) and (factors := _added_factors(new, old)):
        yield f"the factor {factors} is dropped"
    else:
        yield f"{old} becomes {new}"


def _added_factors(fewer: Expr, product: Expr) -> str:
    kept = [n.ungrouped(each) for each in (fewer.operands if isinstance(fewer, n.Product) else [fewer])]
    added = []
    for factor in product.operands:
        if n.ungrouped(factor) in kept:
            kept.remove(n.ungrouped(factor))
        else:
            added.append(str(factor))
    return "" if kept else "*".join(added)


class _Forms:
    """Each formula as a ratio of polynomials. A call or a root is a symbol, shared by those with equal arguments."""

    def __init__(self) -> None:
        self.known: list[tuple[str, list[Expr], Symbol]] = []

    def of(self, node: Expr) -> Expr:
        if isinstance(node, Symbol):
            return node
        if isinstance(node, n.Literal):
            # With its dimension, so that 12 in is 1 ft and is not 12.
            units = (Symbol(f"#{i}") ** power for i, power in enumerate(node.unit.dimension))
            return _bounded(
                sympy.Rational(f"{node.value:.12g}") if math.isfinite(node.value) else sympy.oo
            ) * sympy.Mul(*units)
        operands = [self.of(operand) for operand in node.operands]
        if n.is_call(node, "sqrt"):
            return self._opaque("^", [operands[0], sympy.Rational(1, 2)])
        if isinstance(node, n.Compare):
            gap = operands[1] - operands[0] if node.tag.startswith(">") else operands[0] - operands[1]
            return self._opaque(node.tag.replace(">", "<"), [gap])
        if isinstance(node, n.Tagged):
            return self._opaque(node.tag, operands)
        if isinstance(node, n.Power) and not (operands[1].is_Integer and abs(operands[1]) <= _LARGEST_POWER):
            return self._opaque("^", operands)
        return _bounded(node.canonical(*operands))

    def _opaque(self, tag: str, operands: list[Expr]) -> Symbol:
        for known_tag, known, symbol in self.known:
            if known_tag == tag and len(known) == len(operands):
                if tag in ("min", "max", "and", "or"):
                    matches = [[_same(a, b) for a in known] for b in operands]
                    if all(map(any, matches)) and all(map(any, zip(*matches, strict=True))):
                        return symbol
                elif all(map(_same, known, operands)):
                    return symbol
        self.known.append((tag, operands, Symbol(f"#{tag}{len(self.known)}")))
        return self.known[-1][2]


def _bounded(form: Expr) -> Expr:
    if form.has(sympy.oo, sympy.zoo, sympy.nan) or any(
        max(abs(number.p), number.q) > _LARGEST_NUMBER for number in form.atoms(sympy.Rational)
    ):
        raise _TooLarge
    return form


def _same(a: Expr, b: Expr) -> bool:
    if a == b:
        return True
    gap = a - b
    _terms(gap)
    return bool(sympy.expand(gap.as_numer_denom()[0]) == 0)


def _terms(form: Expr) -> tuple[int, int]:
    """A bound on the terms above and below the line, once multiplied out."""
    above, below = 1, 1
    if form.is_Pow:
        base = _terms(form.base)
        if base != (1, 1) and abs(form.exp) > _LARGEST_POWER:
            raise _TooLarge
        above, below = (each ** int(abs(form.exp)) for each in (base if form.exp > 0 else base[::-1]))
    elif form.is_Mul or form.is_Add:
        above = int(form.is_Mul)
        for top, bottom in map(_terms, form.args):
            above, below = above * top if form.is_Mul else above * bottom + top * below, below * bottom
    if max(above, below) > _MOST_TERMS:
        raise _TooLarge
    return above, below
