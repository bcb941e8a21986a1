"""The record as JSON. Values are unrounded; the texts are in the formula language, with the page's digits."""

import json
from collections.abc import Sequence
from typing import Any

from sympy import Expr

from calcdoc.formula.nodes import Compare
from calcdoc.formula.solving import Equation
from calcdoc.formula.text import to_text
from calcdoc.formula.values import Value
from calcdoc.formula.working import Working
from calcdoc.record import Block, Branch, Check, Proof, Record, Step, Term, Trial
from calcdoc.record.lookup import steps_in
from calcdoc.record.reference import Reference

FORMAT = 1
Json = dict[str, Any]


def job_report(records: Sequence[Record]) -> Json:
    return joined_report([sheet_report(record) for record in records])


def joined_report(sheets: list[Json]) -> Json:
    status = "OK" if all(sheet["status"] == "OK" for sheet in sheets) else "NG"
    return {"format": FORMAT, "status": status, "sheets": sheets}


def report_text(records: Sequence[Record]) -> str:
    return as_text(job_report(records))


def as_text(report: Json) -> str:
    return json.dumps(report, indent=2, allow_nan=False) + "\n"


def sheet_report(record: Record) -> Json:
    header = record.header
    trials = [block for block in record.blocks if isinstance(block, Trial)]
    return {
        "name": record.name or header.title,
        "kind": record.kind or None,
        "code": header.code or None,
        "loads": header.loads or None,
        "status": record.status,
        "governing": record.governing and record.governing.name,
        "fingerprint": record.fingerprint,
        "inputs": dict(record.inputs),
        **_steps_and_checks(record.blocks),
        "assumed": list(record.assumed),
        "not_checked": list(record.not_checked),
        "trials": [
            {"id": trial.id, "name": trial.title, **_steps_and_checks(trial.blocks)} for trial in trials
        ],
    }


def value_report(value: Value) -> Json:
    number = value.magnitude if isinstance(value.magnitude, str) else value.number
    return {"value": number, "unit": str(value.unit) or None, "printed": str(value)}


def reference_report(reference: Reference | None) -> Json | None:
    if reference is None:
        return None
    vouched = reference.clause is not None
    return {
        "edition": reference.edition,
        "section": reference.section,
        "equation": reference.equation,
        "table": reference.table,
        "combination": reference.combination,
        "confirmed": reference.confirmed,
        "number_confirmed": reference.unconfirmed <= {"formula"} if vouched else None,
        "formula_confirmed": "formula" not in reference.unconfirmed if vouched else None,
        "sources": list(reference.sources),
        "clause": reference.clause,
        "office": reference.office or None,
    }


def _steps_and_checks(blocks: tuple[Block, ...]) -> Json:
    # Roots and their proofs come in the same order; in a member, several roots share one name.
    proofs = (str(block.comparison) for block in blocks if isinstance(block, Proof))
    return {
        "steps": [_step(step, next(proofs) if step.equation else None) for step in steps_in(blocks)],
        "checks": [_check(block) for block in blocks if isinstance(block, Check)],
    }


def _text(tree: Expr | None) -> str | None:
    return None if tree is None else to_text(tree)


def _working(working: Working) -> Json:
    return {
        **value_report(working.result),
        "formula": _text(working.formula),
        "substitution": _text(working.substitution),
        "tests": [str(test) for test in working.tests],
    }


def _term(term: Term) -> Json:
    return {"name": term.symbol, **_working(term.working), "reference": reference_report(term.reference)}


def _branch(branch: Branch) -> Json:
    reference = reference_report(branch.reference)
    return {
        "label": branch.label,
        **_working(branch.working),
        "governs": branch.governs,
        "reference": reference,
    }


def _definition(line: Step | Check) -> Json:
    tree = line.definition
    if isinstance(tree, Equation):
        tree = Compare.of("==", tree.left, tree.right)
    return {
        "definition": to_text(tree),
        "provisions": [
            {
                "name": each.symbol or None,
                "formula": to_text(each.formula),
                "reference": reference_report(each.reference),
            }
            for each in line.provisions
        ],
    }


def _step(step: Step, proof: str | None) -> Json:
    return {
        "id": step.id,
        "name": step.name,
        "description": step.description,
        **_working(step.working),
        **({"formula": None} if step.is_given else {}),
        "governs": step.governs,
        "branches": [_branch(branch) for branch in step.branches],
        "terms": [_term(term) for term in step.terms],
        **_definition(step),
        "given": step.is_given,
        "input": step.input or None,
        "proof": proof,
        "case": step.case or None,
        "origin": step.origin
        and {"sheet": step.origin.sheet, "id": step.origin.id, "name": step.origin.name},
        "reference": reference_report(next(iter(step.references), None)),
        "notes": list(step.notes),
        "line": step.line,
    }


def verdict_report(check: Check) -> Json:
    return {
        "id": check.id,
        "name": check.name,
        "status": check.status,
        "ratio": check.ratio,
        "combination": check.combination,
    }


def _check(check: Check) -> Json:
    sides = (check.comparison.left, check.comparison.right)
    demand, limit = sides[::-1] if check.comparison.operator.startswith(">") else sides
    return {
        **verdict_report(check),
        "demand": _working(demand),
        "limit": _working(limit),
        "terms": [_term(term) for term in check.terms],
        **_definition(check),
        "reference": reference_report(next(iter(check.references), None)),
        "notes": list(check.notes),
        "line": check.line,
    }
