"""A review in words, as JSON, and as remarks on the sheet."""

from dataclasses import replace

from sympy import Expr, Symbol

from calcdoc.errors import listed
from calcdoc.formula.values import Value
from calcdoc.record import Block, Check, Heading, Paragraph, Record, Remark, Step, Trial
from calcdoc.render.json_report import FORMAT, Json, value_report
from calcdoc.review.claims.findings import ChangedVerdict, Finding, Review
from calcdoc.review.rerun import Magnitude, lines_of

Words = list[str | Expr]
_EFFECTS = {True: "Unconservative.", False: "Conservative.", None: "It moves no check."}


def comments(review: Review) -> list[tuple[Step | Check, Words]]:
    """In the order of the sheet; the first is comment 1."""
    said = [(finding.line, _finding_words(finding)) for finding in review.findings]
    said += [(each.check, _unclaimed_words(each)) for each in review.verdicts if each.check.claim is None]
    return sorted(said, key=lambda comment: comment[0].line or 0)


def conclusion(review: Review) -> str:
    if not review.claims:
        return "There is nothing to review: mark each submitted value with =?, as in `P = w*H*L =? 12.3 kip`."
    if not review.findings and not review.verdicts:
        return f"All {review.claims} claims agree, within their rounding."
    errors = sum(finding.kind == "error" for finding in review.findings)
    changed = [f"{each.check.name} ({each.submitted} to {each.check.status})" for each in review.verdicts]
    verdicts = f"Verdicts that change: {listed(changed, 'and')}." if changed else "No verdict changes."
    carried = len(review.findings) - errors
    return f"Of {review.claims} claims, wrong in themselves: {errors}; carrying an earlier error: {carried}. {verdicts}"


def review_report(review: Review, record: Record) -> Json:
    return {
        "format": FORMAT,
        "status": record.status,
        "claims": review.claims,
        "findings": [_finding_report(finding) for finding in review.findings],
        "verdicts": [
            {
                "id": each.check.id,
                "name": each.check.name,
                "claimed": each.submitted,
                "computed": each.check.status,
                "causes": [cause.name for cause in each.causes],
                "trial": each.in_trial,
            }
            for each in review.verdicts
        ],
    }


def marked_up(record: Record, review: Review) -> Record:
    """The correct sheet, with the numbered comments listed first and each repeated beside its line."""
    numbered = [
        (line, Remark(tuple(words), number)) for number, (line, words) in enumerate(comments(review), 1)
    ]
    listing = [replace(remark, parts=(f"Line {line.id}: ", *remark.parts)) for line, remark in numbered]
    opening: tuple[Block, ...] = (
        Heading("", 1, "Review comments"),
        Paragraph((conclusion(review),)),
        *listing,
    )
    blocks = _with_remarks(record.blocks, {line.id: remark for line, remark in numbered})
    header = replace(record.header, title=f"Review of {record.header.title}")
    return replace(record, header=header, blocks=(*opening, *blocks))


def _with_remarks(blocks: tuple[Block, ...], remarks: dict[str, Remark]) -> tuple[Block, ...]:
    marked: list[Block] = []
    for block in blocks:
        marked.append(
            replace(block, blocks=_with_remarks(block.blocks, remarks)) if isinstance(block, Trial) else block
        )
        lines = lines_of(block)
        marked += [remarks[line.id] for line in lines if line.id in remarks]
        agreeing = [
            part
            for line in lines
            if line.claim and line.id not in remarks
            for part in (", ", *([] if line is block else [_name(line), " = "]), _claim(line))
        ]
        if agreeing:
            marked.append(Remark(("Submitted ", *agreeing[1:], ": agrees.")))
    return tuple(marked)


def _as_claimed(step: Step, magnitude: Magnitude) -> Value:
    unit = (step.claim or step.value).unit
    if (magnitude, unit) == (step.value.magnitude, step.value.unit):
        return step.value  # with the digits that the sheet prints
    return Value(magnitude, unit)


def _name(line: Step | Check) -> str | Expr:
    return line.name if isinstance(line, Check) else Symbol(line.symbol)


def _shown(line: Step | Check, magnitude: Magnitude) -> str | Expr:
    return str(magnitude) if isinstance(line, Check) else _as_claimed(line, magnitude).node()


def _claim(line: Step | Check) -> str | Expr:
    return line.claim.node() if isinstance(line.claim, Value) else str(line.claim)


def _sources(causes: tuple[Step, ...]) -> Words:
    return [part for cause in causes for part in (", ", _name(cause), f" (line {cause.id})")][1:]


def _finding_words(finding: Finding) -> Words:
    line = finding.line
    correct = _shown(line, line.status if isinstance(line, Check) else line.value.magnitude)
    words = [_name(line), " is submitted as ", _claim(line), " and should be ", correct]
    if finding.kind == "carried":
        words += ["; the line itself is right, but carries the error in ", *_sources(finding.causes)]
    elif finding.causes and finding.from_claims is not None:
        words += [
            "; the line is wrong in itself, as the submitted inputs give ",
            _shown(line, finding.from_claims),
        ]
        words += [", and it also rests on ", *_sources(finding.causes)]
    else:
        words += ["; the line is wrong in itself"]
    return [*words, f". {_EFFECTS[finding.unconservative]}"]


def _unclaimed_words(verdict: ChangedVerdict) -> Words:
    cause = ["the error in ", *_sources(verdict.causes)] if verdict.causes else ["rounding"]
    said = f"{verdict.check.name} is {verdict.submitted} on the submitted values and should be {verdict.check.status}"
    return [f"{said}, owing to ", *cause, f". {_EFFECTS[verdict.submitted == 'OK']}"]


def _finding_report(finding: Finding) -> Json:
    line, follows = finding.line, finding.from_claims
    values: list[Json | None]
    if isinstance(line, Check):
        values = [{"status": status} if status else None for status in (line.claim, line.status, follows)]
    else:
        magnitudes = (line.value.magnitude, follows)
        values = [value_report(line.claim) if line.claim else None]
        values += [None if each is None else value_report(_as_claimed(line, each)) for each in magnitudes]
    return {
        "id": line.id,
        "name": line.name,
        "kind": finding.kind,
        **dict(zip(("claimed", "computed", "from_claims"), values, strict=True)),
        "causes": [cause.name for cause in finding.causes],
        "unconservative": finding.unconservative,
        "line": line.line,
    }
