"""A line that defines a name: a given, a formula or a clause."""

import re
from dataclasses import dataclass, replace

from sympy import Expr

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.numbers import MAX_FIGURES
from calcdoc.formula.parser import parse_clause_call, parse_formula, plain
from calcdoc.formula.units import Unit, parse_unit
from calcdoc.formula.working import Working
from calcdoc.record import Step
from calcdoc.record.reference import Reference
from calcdoc.sheet.application import Application, BoundClause, bind
from calcdoc.sheet.claims import claimed_with_branches, split_claim
from calcdoc.sheet.namespace import Namespace
from calcdoc.sheet.outcomes import outcome_of
from calcdoc.sheet.statements import Define, Take


@dataclass(frozen=True)
class Prepared:
    """A formula or clause whose names are resolved, and which may not be computable yet."""

    source: Expr | BoundClause
    unit: Unit | None
    claim: str = ""

    @property
    def definition(self) -> Expr:
        return self.source.definition if isinstance(self.source, BoundClause) else self.source

    @property
    def uses(self) -> list[str]:
        return self.source.uses if isinstance(self.source, BoundClause) else n.names_in(self.source)


def split_unit(text: str) -> tuple[str, Unit | None]:
    formula, arrow, unit = split_claim(text)[0].partition("->")
    if arrow and not unit.strip():
        raise CalcError("a unit is missing after ->")
    return formula.strip(), parse_unit(unit) if arrow else None


def nominal_width(text: str) -> str | None:
    """The size in 8" CMU, as the library's tables spell it; None for any other text."""
    match = re.fullmatch(r'(\d{1,2}) ?-?(?:"|in\.?|inch) ?(?:nominal )?cmu', plain(text), re.IGNORECASE)
    return f"{match[1]} in" if match else None


def prepare(text: str, names: Namespace, row: int | None = None) -> Prepared:
    formula, unit = split_unit(text)
    claim = split_claim(text)[1]
    if size := nominal_width(formula):
        formula = f'@cmu.width(cmu = "{size}")'
    if formula.startswith("@"):
        return Prepared(bind(parse_clause_call(formula), names, row), unit, claim)
    return Prepared(names.resolve(parse_formula(formula), row), unit, claim)


def own_reference(text: str | Reference, names: Namespace) -> tuple[Reference, ...]:
    """A bare number is a section of the edition that the sheet was written for."""
    if not text:
        return ()
    if isinstance(text, Reference):
        return (text,)
    return (Reference(names.cited_edition if text[0].isdigit() else None, text),)


def work_step(statement: Define, symbol: str, prepared: Prepared, names: Namespace, step_id: str) -> Step:
    source = prepared.source
    if isinstance(source, BoundClause):
        if source.clause.rule.form == "check":
            raise CalcError(
                f"@{source.clause.name} is a check, and has no value; write `check @{source.clause.name}`"
            )
        outcome = Application(source, names.scope).value(prepared.unit)
    else:
        outcome = outcome_of(source, names.scope, prepared.unit)
    is_given = not isinstance(source, BoundClause) and n.is_constant(source)
    working = replace(outcome.working, substitution=None) if is_given else outcome.working
    claim, branches = claimed_with_branches(prepared.claim, working.result, outcome.branches, prepared.unit)
    return Step(
        id=step_id,
        name=plain(statement.name),
        symbol=symbol,
        description=statement.description or outcome.title,
        working=working,
        definition=prepared.definition,
        is_given=is_given,
        references=(*filter(None, [outcome.reference]), *own_reference(statement.reference, names)),
        terms=outcome.terms,
        selection=outcome.selection,
        branches=branches,
        governs=outcome.governs,
        notes=outcome.notes,
        line=statement.line,
        input=statement.input,
        claim=claim,
        provisions=source.provisions if isinstance(source, BoundClause) else (),
    )


def taken_step(statement: Take, symbol: str, names: Namespace, step_id: str) -> Step:
    value, origin = statement.value, statement.origin
    source = (Reference(None, origin.place),) if origin else ()
    return Step(
        id=step_id,
        name=plain(statement.name),
        symbol=symbol,
        description=statement.description,
        working=Working(None, None, value),
        definition=value.node(MAX_FIGURES),
        is_given=True,
        references=(*own_reference(statement.reference, names), *source),
        line=statement.line,
        origin=origin,
        input=statement.input,
    )
