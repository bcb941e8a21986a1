"""A clause applied to the values on a sheet."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from sympy import Expr, Symbol

from calcdoc.clauses.choices import narrowed
from calcdoc.clauses.model import Clause, Limit, Part, Rule, Variable
from calcdoc.errors import CalcError, listed, located, suggestion
from calcdoc.formula import nodes as n
from calcdoc.formula.dimensions import TEXT, ZERO, describe_kind, result_kind
from calcdoc.formula.evaluation import evaluate
from calcdoc.formula.parser import ClauseCall
from calcdoc.formula.scope import Scope
from calcdoc.formula.units import Unit
from calcdoc.formula.values import Value
from calcdoc.formula.working import Comparison, Working, compare, decide, work_out
from calcdoc.record import Provision, Term
from calcdoc.record.reference import Reference
from calcdoc.sheet.namespace import Namespace
from calcdoc.sheet.outcomes import Outcome, lettered


@dataclass(frozen=True)
class BoundClause:
    """A clause with a formula of the sheet for each input that it needs."""

    clause: Clause
    inputs: dict[str, Expr]
    choices: dict[str, str]

    @cached_property
    def definition(self) -> Expr:
        return n.renamed(self.clause.expr, self.inputs)

    @property
    def uses(self) -> list[str]:
        return [name for tree in self.inputs.values() for name in n.names_in(tree)]

    @property
    def provisions(self) -> tuple[Provision, ...]:
        """An intermediate value that is no clause of its own is written into the one that uses it."""
        own: dict[str, Expr] = {}
        found = []
        meanings = tuple((name, variable.means) for name, variable in self.clause.variables.items())
        for rule in (*self.clause.where.values(), self.clause.rule):
            tree, reference = n.renamed(rule.tree, own) if own else rule.tree, rule.reference
            if reference and (rule is self.clause.rule or reference.clause != self.clause.name):
                found.append(Provision(rule.symbol, tree, reference, meanings))
            else:
                own[rule.symbol] = tree
        return tuple(reversed(found))


def bind(call: ClauseCall, names: Namespace, row: int | None = None) -> BoundClause:
    clause = names.clause(call.name)
    passed: dict[str, Expr] = {}
    for name, tree in call.arguments:
        if name not in clause.inputs and not names.takes(clause.name, name):
            takes = f"; it takes {listed(clause.inputs, 'and')}" if clause.inputs else "; it takes none"
            raise CalcError(f"@{clause.name} has no input {name}{takes}{suggestion(name, clause.inputs)}")
        if name in passed:
            raise CalcError(f"{name} is passed twice")
        passed[name] = tree

    def formula_for(name: str) -> Expr:
        if name not in passed and name not in names:
            raise CalcError(_missing(clause, name, names))
        return names.resolve(passed.get(name, Symbol(name)), row)

    def choose(name: str) -> str:
        tree = formula_for(name)
        if names.unsolved.intersection(n.names_in(tree)) or result_kind(tree, names.scope.kinds) != TEXT:
            raise CalcError(f"{name} is a choice in quotes: {_options(clause, name)}")
        return str(evaluate(tree, names.scope.magnitudes))

    # Choices first, as they decide which of the other inputs are needed.
    for name in passed:
        if name in clause.inputs and clause.variables[name].choices:
            narrowed(replace(clause, rule=_only_testing(name), where={}), choose)
    narrow, choices = narrowed(clause, lambda name: choose(name) if name in passed or name in names else None)
    if missing := [name for name in narrow.inputs if name not in passed and name not in names]:
        open_choices = [name for name in missing if clause.variables[name].choices]
        raise CalcError(*(_missing(clause, name, names) for name in open_choices or missing))
    for tree in passed.values():
        names.resolve(tree, row)
    inputs = {name: formula_for(name) for name in narrow.inputs} | {
        name: formula_for(name) for name in choices
    }
    return BoundClause(narrow, inputs, choices)


def _only_testing(name: str) -> Rule:
    """A rule that reads one choice, so that a misspelt one is refused even where it would not be consulted."""
    return Rule("", "formula", (Part("", n.Literal("0"), n.Compare.of("!=", Symbol(name), n.Text(""))),))


def _options(clause: Clause, name: str) -> str:
    return listed([f'"{choice}"' for choice in clause.variables[name].choices])


def _missing(clause: Clause, name: str, names: Namespace) -> str:
    variable = clause.variables[name]
    kind = _options(clause, name) if variable.choices else describe_kind(variable.kind)
    hint = f" ({names.hints[name]})" if name in names.hints else ""
    return (
        f"@{clause.name} needs {name} ({variable.means}: {kind}); define it above{hint}, "
        f"or pass it, as in @{clause.name}({name} = ...)"
    )


class Application:
    """Works a bound clause in a scope of its own, collecting the terms to print."""

    def __init__(self, bound: BoundClause, sheet: Scope) -> None:
        self.clause = bound.clause
        self.scope = Scope(sheet.system)
        self.terms: list[Term] = []
        self.references: dict[str, Reference | None] = {}
        self.variables = _variables_for(bound, sheet)
        for name, tree in bound.inputs.items():
            if name in bound.choices:
                self.terms.append(Term(name, Working(None, None, Value(bound.choices[name]))))
            else:
                self._take_input(name, tree, sheet)

    def value(self, unit: Unit | None) -> Outcome:
        rule = self.clause.rule
        declared = self.variables[rule.symbol].unit
        outcome = self._work(rule, unit, declared)
        notes = (*self.clause.notes, *outcome.notes)
        return replace(outcome, terms=tuple(self.terms), notes=notes, title=self.clause.title)

    def comparison(self, unit: Unit | None) -> Comparison:
        rule = self.clause.rule
        self._enforce(rule.limits)
        self._prepare(rule.tree)
        return compare(rule.tree, self.scope, unit)

    def _take_input(self, name: str, tree: Expr, sheet: Scope) -> None:
        variable = self.variables[name]
        kind = result_kind(tree, sheet.kinds)
        if kind not in (variable.kind, ZERO):
            raise CalcError(
                f"@{self.clause.name} needs {name} ({variable.means}) to be {describe_kind(variable.kind)}, "
                f"but {tree} is {describe_kind(kind)}"
            )
        if isinstance(tree, Symbol) and tree.name == name:
            self.scope.set(name, sheet.values[name])
        else:
            working = work_out(tree, sheet, variable.unit if kind == ZERO else None)
            if kind == ZERO:
                working = replace(working, formula=None, substitution=None)
            self.terms.append(Term(name, working))
            self.scope.set(name, working.result)
        self._enforce(variable.limits)

    def _enforce(self, limits: tuple[Limit, ...]) -> None:
        for limit in limits:
            self._prepare(limit.test)
            if not evaluate(limit.test, self.scope.magnitudes):
                found = listed([str(reason) for reason in decide(limit.test, self.scope)[1]], "and")
                reason = f": {limit.reason}" if limit.reason else ""
                raise CalcError(
                    f"@{self.clause.name} applies only where {limit.test}, and here {found}{reason}"
                )

    def _prepare(self, tree: Expr) -> None:
        """Work the intermediate values that the tree needs; one in a case not taken may have no value."""
        for name in n.names_in(tree):
            if name not in self.scope.values:
                rule = self.clause.where[name]
                outcome = self._work(rule, None, None)
                reference = outcome.governing_reference
                self.terms.append(Term(name, outcome.working, reference))
                self.references[name] = reference
                self.scope.set(name, outcome.working.result)

    def _work(self, rule: Rule, unit: Unit | None, declared: Unit | None) -> Outcome:
        self._enforce(rule.limits)
        if rule.form in ("least", "greatest") and len(rule.parts) > 1:
            return self._least_or_greatest(rule, unit)
        part, tests = self._case(rule)
        self._prepare(part.formula)
        if unit is None and result_kind(part.formula, self.scope.kinds) == ZERO:
            unit = declared
        with located(None, prefix=f"in @{self.clause.name}, "):
            working = work_out(part.formula, self.scope, unit)
        working = replace(working, tests=(*tests, *working.tests))
        outcome = Outcome.of(working)
        governs = _citation(part, rule) or outcome.governs
        return replace(outcome, reference=part.reference, governs=governs, notes=part.notes)

    def _case(self, rule: Rule) -> tuple[Part, list[Comparison]]:
        failed: list[Comparison] = []
        for part in rule.parts:
            if part.when is None:
                return part, failed
            self._prepare(part.when)
            truth, reasons = decide(part.when, self.scope)
            failed += [reason for reason in reasons if str(reason) not in map(str, failed)]
            if truth:
                return part, failed
        raise CalcError(f"@{self.clause.name} does not cover the case {listed(map(str, failed), 'and')}")

    def _least_or_greatest(self, rule: Rule, unit: Unit | None) -> Outcome:
        self._prepare(rule.tree)
        with located(None, prefix=f"in @{self.clause.name}, "):
            outcome = lettered(rule.tree, self.scope, unit)
        branches = []
        for branch, part in zip(outcome.branches, rule.parts, strict=True):
            # A branch that is another clause's result carries that clause's citation.
            other = self.references.get(part.formula.name) if isinstance(part.formula, Symbol) else None
            reference = other if part.reference == rule.reference else part.reference
            branches.append(
                replace(branch, label=part.label, description=part.description, reference=reference)
            )
        branch, part = next(pair for pair in zip(branches, rule.parts, strict=True) if pair[0].governs)
        reference = rule.reference
        if reference and any(p.reference and "formula" in p.reference.unconfirmed for p in rule.parts):
            reference = replace(reference, unconfirmed=reference.unconfirmed | {"formula"})
        governs = _citation(replace(part, reference=branch.reference), rule) or str(part.formula)
        return replace(outcome, branches=tuple(branches), reference=reference, governs=governs)


def _variables_for(bound: BoundClause, sheet: Scope) -> Mapping[str, Variable]:
    """Symbols of any unit take that of the first such input that has one."""
    variables = bound.clause.variables
    for name, tree in bound.inputs.items():
        if variables[name].any_unit and result_kind(tree, sheet.kinds) not in (ZERO, TEXT):
            unit = work_out(tree, sheet).result.unit
            return {
                key: replace(each, unit=unit) if each.any_unit else each for key, each in variables.items()
            }
    return variables


def _citation(part: Part, rule: Rule) -> str | None:
    """The number that tells this branch from the others, where the standard gives it one."""
    own, whole = part.reference, rule.reference
    if own is None or whole is None:
        return None
    if own.equation and own.equation != whole.equation:
        return f"Eq. ({own.equation})"
    return own.section if own.section != whole.section else None
