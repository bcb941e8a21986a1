"""A formula worked out, with what governs it."""

from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Literal

from sympy import Expr

from calcdoc.formula import nodes as n
from calcdoc.formula.scope import Scope
from calcdoc.formula.units import Unit
from calcdoc.formula.working import Working, work_out, work_out_terms
from calcdoc.record import Branch, Term
from calcdoc.record.reference import Reference


@dataclass(frozen=True)
class Outcome:
    working: Working
    governs: str | None = None
    selection: Literal["least", "greatest"] | None = None
    branches: tuple[Branch, ...] = ()
    reference: Reference | None = None
    terms: tuple[Term, ...] = ()
    notes: tuple[str, ...] = ()
    title: str = ""

    @classmethod
    def of(cls, working: Working) -> "Outcome":
        reasons = [f"{test.left.formula} {test.relation} {test.right.formula}" for test in working.tests]
        return cls(working, " and ".join([*reasons, *map(str, working.governing)]) or None)

    @property
    def governing_reference(self) -> Reference | None:
        return next((branch.reference for branch in self.branches if branch.governs), None) or self.reference


def outcome_of(tree: Expr, scope: Scope, unit: Unit | None) -> Outcome:
    """A formula that is one min or max as a whole is set out as a lettered list."""
    whole = n.ungrouped(tree)
    if n.is_call(whole, "min", "max") and len(whole.operands) <= len(ascii_lowercase):
        return lettered(whole, scope, unit)
    return Outcome.of(work_out(tree, scope, unit))


def lettered(call: Expr, scope: Scope, unit: Unit | None) -> Outcome:
    working = work_out(call, scope, unit)
    terms, winner = work_out_terms(call, scope, working.result.unit)
    branches = (Branch(ascii_lowercase[index], term, index == winner) for index, term in enumerate(terms))
    # Each branch shows its own tests.
    return Outcome(
        replace(working, tests=()),
        str(terms[winner].formula),
        "least" if call.tag == "min" else "greatest",
        tuple(branches),
    )
