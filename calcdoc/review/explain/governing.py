"""What governs a sheet or a check, and by how much."""

from collections.abc import Sequence

from calcdoc.formula.nodes import names_in
from calcdoc.formula.numbers import ratio_digits
from calcdoc.record import Branch, Check, Listing, Ratio, Record, Step
from calcdoc.record.severity import governing_first
from calcdoc.render.json_report import Json, reference_report, value_report, verdict_report
from calcdoc.review.explain.derivation import Line, sheet_name, steps_of, upstream


def sheet_overview(record: Record, lines: Sequence[Line]) -> Json:
    ranked = governing_first(record.checks)
    report: Json = {
        "name": sheet_name(record),
        "code": record.header.code or None,
        "status": record.status,
        "failing": [check.name for check in ranked if not check.ok],
        "governing": None,
        "next_check": None,
    }
    if ranked:
        report["governing"] = check_overview(next(line for line in lines if line.block is ranked[0]))
    if len(ranked) > 1:
        report["next_check"] = {
            **verdict_report(ranked[1]),
            "margin": _margin(ranked[0].ratio, ranked[1].ratio),
        }
    return report


def check_overview(line: Line) -> Json:
    check = line.block
    assert isinstance(check, Check)
    sides = check.definition.operands
    limit_first = sides if check.comparison.operator.startswith(">") else sides[::-1]
    starts = [line.inputs[name] for side in limit_first for name in names_in(side) if name in line.inputs]
    steps = [
        step
        for each, step in steps_of(upstream(*starts))
        if each.record is line.record and "[" not in step.symbol
    ]
    return {
        **verdict_report(check),
        "demand": value_report(check.demand),
        "limit": value_report(check.limit),
        "reference": reference_report(next(iter(check.references), None)),
        "citation": citation(check, line.record),
        "branches": [branch_overview(step, line.record) for step in steps if step.governs],
        "next_combination": _next_combination(check, line.record),
    }


def citation(block: Step | Check | Branch, record: Record) -> str | None:
    references = filter(None, [block.reference]) if isinstance(block, Branch) else block.references
    return " ".join(part for each in references for part in each.lines(record.header.code)) or None


def branch_name(branch: Branch, step: Step) -> str:
    """Its own number in the standard, where it has one; else its letter and what it is."""
    own, whole = branch.reference, next(iter(step.references), None)
    if own and whole and own.clause == whole.clause and own.section and own.section != whole.section:
        return own.section + "†" * ("section" in own.unconfirmed)
    return f"({branch.label}) {branch.description or branch.working.formula}"


def what_governs(step: Step) -> str | None:
    winner = next((branch for branch in step.branches if branch.governs), None)
    if winner:
        return branch_name(winner, step)
    doubted = any(each.unconfirmed - {"formula"} for each in step.references[:1])
    is_citation = step.governs and any(
        step.governs in (each.section, f"Eq. ({each.equation})") for each in step.references[:1]
    )
    return f"{step.governs}†" if is_citation and doubted else step.governs


def branch_overview(step: Step, record: Record) -> Json:
    """The margin is the runner-up's distance from the value, as a fraction of the value."""
    value = step.value.magnitude
    others = [branch for branch in step.branches if not branch.governs]
    runner_up = None
    if others and not isinstance(value, str):
        gap, nearest = min(
            ((abs(float(each.working.result.magnitude) - value), each) for each in others),
            key=lambda pair: pair[0],
        )
        runner_up = {
            "name": branch_name(nearest, step),
            **value_report(nearest.working.result),
            "margin": gap / abs(value) if value else None,
        }
    return {
        "id": step.id,
        "name": step.name,
        **value_report(step.value),
        "citation": citation(step, record),
        "governs": what_governs(step),
        "selection": step.selection,
        "next": runner_up,
    }


def ratio_in_words(ratio: float | None) -> str:
    return "no ratio" if ratio is None else f"ratio {ratio_digits(ratio)}"


def _margin(first: float | None, second: float | None) -> float | None:
    return None if first is None or second is None else first - second


def _next_combination(check: Check, record: Record) -> Json | None:
    """The worst of the others in the sheet's table of combinations."""
    rows = []
    for listing in (block for block in record.blocks if isinstance(block, Listing) and check.combination):
        for column, head in enumerate(listing.heads):
            if isinstance(head, str) and head.lower() == check.name.lower():
                rows += [
                    (not cell.ok, cell.value, row[0])
                    for row in listing.rows
                    if isinstance(cell := row[column], Ratio) and not cell.governs
                ]
    if not rows:
        return None
    fails, ratio, label = max(rows, key=lambda row: (row[0], row[1] is None and row[0], row[1] or 0))
    return {
        "combination": str(label),
        "status": "NG" if fails else "OK",
        "ratio": ratio,
        "margin": _margin(check.ratio, ratio),
    }
