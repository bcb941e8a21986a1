"""Runs worked cases against the built-in clauses, and tells which clauses and branches no case reaches."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest

from calcdoc import Sheet
from calcdoc.clauses.editions import ANY_EDITION
from calcdoc.clauses.library import built_in
from calcdoc.formula import nodes as n
from calcdoc.formula.evaluation import evaluate
from calcdoc.formula.names import canonical
from calcdoc.formula.parser import parse_clause_call


@dataclass(frozen=True)
class Case:
    clause: str
    inputs: str
    """As between the brackets of a call: 'b = 8 in, bond = "running"'."""
    expected: float | str | bool
    """Worked without the product: a number in `unit`, a choice, or whether a check passes."""
    unit: str = ""
    editions: tuple[str, ...] = ()
    """None named means every edition that has the clause."""


def runs(cases: Iterable[Case]) -> list[tuple[Case, str]]:
    return [(case, edition) for case in cases for edition in case.editions or built_in().entries[case.clause]]


def each_run(cases: Iterable[Case]):
    """Parametrizes a test by `case` and `edition`."""
    pairs = runs(cases)
    return pytest.mark.parametrize(("case", "edition"), pairs, ids=[f"{c.clause}-{e}" for c, e in pairs])


def applied(clause: str, edition: str, inputs: str = "") -> Sheet:
    """A sheet that gives the inputs, and ends with the clause: as a check, or as the step `result`."""
    if edition == ANY_EDITION:
        sheet = Sheet()
    else:
        sheet = Sheet(**{"loads" if built_in().editions[edition].is_loads else "code": edition})
    for name, tree in parse_clause_call(f"@{clause}({inputs})" if inputs else f"@{clause}").arguments:
        sheet.let(name, str(tree))
    if built_in().find(clause, [edition]).rule.form == "check":
        sheet.check(f"@{clause}")
    else:
        sheet.let("result", f"@{clause}")
    return sheet


def last_line(clause: str, edition: str, inputs: str = ""):
    """The clause's Step or Check, for its references, branches and notes."""
    return applied(clause, edition, inputs)._record().blocks[-1]


@cache
def _sheet(case: Case, edition: str) -> Sheet:
    return applied(case.clause, edition, case.inputs)


def assert_agrees(case: Case, edition: str) -> None:
    sheet = _sheet(case, edition)
    if isinstance(case.expected, bool):
        found, expected = sheet._record().checks[-1].ok, case.expected
    elif isinstance(case.expected, str):
        found, expected = sheet["result"], case.expected
    else:
        found, expected = sheet["result"].to(case.unit).magnitude, pytest.approx(case.expected, rel=1e-6)
    assert found == expected, f"@{case.clause}({case.inputs}) under {edition} gives {found}, not {expected}"


def untested(folder: str, cases: Iterable[Case]) -> list[str]:
    """In code_clauses/<folder>: each edition of a clause with no case, and each branch that never governs.

    A branch is a lettered term, a case, a cell, a term of min or max, or a side of an `if`.
    Editions that share an entry share its branches.
    """
    library = built_in()
    reached, governed = set(), set()
    for case, edition in runs(cases):
        clause = library.find(case.clause, [edition])
        entry = library.entries[case.clause][clause.edition]
        reached.add((case.clause, clause.edition))
        values = _Values(clause, _sheet(case, edition)._calculation.names.scope.magnitudes)
        governed.update((entry.file, entry.line, branch) for branch in _branches(clause, entry, values))
    gaps = []
    for name, entries in library.entries.items():
        for edition, entry in entries.items():
            if Path(entry.file).parent.name != folder:
                continue
            if (name, edition) not in reached:
                gaps.append(f"{name} has no case in {edition}")
                continue
            gaps += [
                f"{name} (line {entry.line}): {branch} never governs"
                for branch in _branches(library.find(name, [edition]), entry, None)
                if (entry.file, entry.line, branch) not in governed
            ]
    return list(dict.fromkeys(gaps))


class _Values(dict):
    """The inputs, and each intermediate value once it is asked for."""

    def __init__(self, clause, inputs):
        super().__init__({name: inputs[name] for name in clause.inputs if name in inputs})
        self.where = clause.where

    def __missing__(self, name):
        if name not in self.where:
            raise _NotGiven(name)
        rule = self.where[name]
        self[name] = evaluate(_governing(rule, self)[0].formula, self)
        return self[name]


class _NotGiven(Exception):
    """An input that a case may leave out, since its choices rule out the branch that reads it."""


def _holds(test, values) -> bool:
    test = n.ungrouped(test)
    if not isinstance(test, n.Logic):
        try:
            return bool(evaluate(test, values))
        except _NotGiven:
            return False
    return (any if test.tag == "or" else all)(_holds(operand, values) for operand in test.operands)


def _governing(rule, values):
    parts = (part for part in rule.parts if part.when is None or _holds(part.when, values))
    if rule.form not in ("least", "greatest"):
        return [next(parts)]
    return [(min if rule.form == "least" else max)(parts, key=lambda part: evaluate(part.formula, values))]


def _branches(clause, entry, values: _Values | None) -> Iterator[str]:
    """Those that govern at these values; with no values, all. Another clause's are its own to test."""
    own = {
        canonical(k) for k, text in entry.table.get("where", {}).items() if not text.lstrip().startswith("@")
    }

    def in_rule(rule):
        for part in rule.parts if values is None else _governing(rule, values):
            place = f"{rule.symbol or 'check'}({part.label})" if part.label else rule.symbol or "check"
            yield place
            yield from in_formula(part.formula, place)

    def in_formula(node, place):
        if node.is_Symbol:
            if node.name in own:
                yield from in_rule(clause.where[node.name])
            return
        operands = list(enumerate(getattr(node, "operands", ()), 1))
        chooses = n.is_call(node, "if", "min", "max")
        if n.is_call(node, "if"):
            operands = (
                operands[1:] if values is None else [operands[1 if _holds(node.operands[0], values) else 2]]
            )
        elif chooses and values is not None:
            operands = [(min if node.tag == "min" else max)(operands, key=lambda o: evaluate(o[1], values))]
        for index, operand in operands:
            inner = f"{place} {node.tag}[{index}]" if chooses else f"{place}.{index}"
            if chooses:
                yield inner
            yield from in_formula(operand, inner)

    return in_rule(clause.rule)
