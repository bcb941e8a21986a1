"""A provision of one edition, ready to apply."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from sympy import Expr

from calcdoc.formula import nodes as n
from calcdoc.formula.dimensions import TEXT, Kind
from calcdoc.formula.units import NO_UNIT, Unit
from calcdoc.record.reference import Reference

Form = Literal["formula", "least", "greatest", "cases", "check"]


@dataclass(frozen=True)
class Limit:
    """One condition of a clause's range of validity."""

    test: Expr
    reason: str = ""


@dataclass(frozen=True)
class Variable:
    """What a symbol of a clause stands for."""

    means: str
    unit: Unit = NO_UNIT
    choices: tuple[str, ...] = ()
    limits: tuple[Limit, ...] = ()
    any_unit: bool = False
    """A load effect: it may be a force, a moment or a stress, as long as the others are the same."""

    @property
    def kind(self) -> Kind:
        return TEXT if self.choices else self.unit.dimension


@dataclass(frozen=True)
class Part:
    """A formula, or one branch of it."""

    label: str
    formula: Expr
    when: Expr | None = None
    description: str = ""
    reference: Reference | None = None
    notes: tuple[str, ...] = ()
    """Printed only when this case applies."""


@dataclass(frozen=True)
class Rule:
    """How one symbol is found: a clause's result, or an intermediate value."""

    symbol: str
    form: Form
    parts: tuple[Part, ...]
    reference: Reference | None = None
    limits: tuple[Limit, ...] = ()

    @cached_property
    def tree(self) -> Expr:
        """All the branches as one formula."""
        if self.form in ("least", "greatest") and len(self.parts) > 1:
            # A branch that does not apply repeats one that always does, which leaves the value alone.
            always = next(part.formula for part in self.parts if part.when is None)
            terms = [
                p.formula if p.when is None else n.Call.of("if", p.when, p.formula, always)
                for p in self.parts
            ]
            return n.Call.of("min" if self.form == "least" else "max", *terms)
        tree: Expr = n.Uncovered()
        for part in reversed(self.parts):
            tree = part.formula if part.when is None else n.Call.of("if", part.when, part.formula, tree)
        return tree

    @cached_property
    def names(self) -> list[str]:
        trees = [tree for part in self.parts for tree in (part.when, part.formula) if tree is not None]
        trees += [limit.test for limit in self.limits]
        return list(dict.fromkeys(name for tree in trees for name in n.names_in(tree)))

    def changed(self, change: Callable[[Expr], Expr]) -> "Rule":
        parts = (
            replace(part, formula=change(part.formula), when=None if part.when is None else change(part.when))
            for part in self.parts
        )
        limits = (replace(limit, test=change(limit.test)) for limit in self.limits)
        return replace(self, parts=tuple(parts), limits=tuple(limits))


@dataclass(frozen=True)
class Clause:
    """A provision in one edition."""

    name: str
    title: str
    edition: str
    rule: Rule
    where: Mapping[str, Rule]
    variables: Mapping[str, Variable]
    notes: tuple[str, ...] = ()

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The names that the clause needs values for."""
        rules = (self.rule, *self.where.values())
        return tuple(dict.fromkeys(name for rule in rules for name in rule.names if name not in self.where))

    @cached_property
    def expr(self) -> Expr:
        """The formula as written, as a sympy expression; `doit()` gives its canonical form."""
        inlined: dict[str, Expr] = {}
        for symbol, rule in self.where.items():
            inlined[symbol] = n.renamed(rule.tree, inlined)
        return n.renamed(self.rule.tree, inlined)
