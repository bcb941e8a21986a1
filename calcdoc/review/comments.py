"""A review in words, as JSON, and as remarks on the sheet."""

from dataclasses import replace

from calcdoc.errors import listed
from calcdoc.formula.values import Value
from calcdoc.record import Block, Check, Heading, Paragraph, Record, Remark, Step, Trial, steps_in
from calcdoc.render.json_report import FORMAT, Json, value_report
from calcdoc.review.claims import ChangedVerdict, Finding, Review
from calcdoc.review.rerun import Magnitude

_EFFECTS = {True: "Unconservative.", False: "Conservative.", None: "It moves no check."}


def comments(review: Review) -> list[tuple[Step | Check, str]]:
    """In the order of the sheet; the first is comment 1."""
    said = [(finding.line, _finding_text(finding)) for finding in review.findings]
    said += [(each.check, _unclaimed_text(each)) for each in review.verdicts if each.check.claim is None]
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
    numbered = [(line, Remark(text, number)) for number, (line, text) in enumerate(comments(review), 1)]
    listing = [replace(remark, text=f"Line {line.id}. {remark.text}") for line, remark in numbered]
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
        lines: list[Step | Check] = [block] if isinstance(block, Check) else [*steps_in((block,))]
        marked += [remarks[line.id] for line in lines if line.id in remarks]
        agreeing = [line for line in lines if line.claim and line.id not in remarks]
        if agreeing:
            claims = [
                f"{line.name} = {line.claim}" if line is not block else str(line.claim) for line in agreeing
            ]
            marked.append(Remark(f"Submitted {', '.join(claims)}: agrees."))
    return tuple(marked)


def _as_claimed(step: Step, magnitude: Magnitude) -> Value:
    return Value(magnitude, (step.claim or step.value).unit)


def _sources(causes: tuple[Step, ...]) -> str:
    return listed([f"{cause.name} ({cause.id})" for cause in causes], "and")


def _finding_text(finding: Finding) -> str:
    line = finding.line
    correct = line.status if isinstance(line, Check) else _as_claimed(line, line.value.magnitude)
    text = f"{line.name} is submitted as {line.claim}, and should be {correct}."
    if finding.kind == "carried":
        text += f" The line itself is right; it carries the error in {_sources(finding.causes)}."
    elif finding.causes and finding.from_claims is not None:
        follows = finding.from_claims if isinstance(line, Check) else _as_claimed(line, finding.from_claims)
        text += f" It is wrong in itself, as the submitted inputs give {follows}; it also rests on {_sources(finding.causes)}."
    else:
        text += " The line is wrong in itself."
    return f"{text} {_EFFECTS[finding.unconservative]}"


def _unclaimed_text(verdict: ChangedVerdict) -> str:
    cause = f"the error in {_sources(verdict.causes)}" if verdict.causes else "rounding"
    text = f"{verdict.check.name} is {verdict.submitted} on the submitted values, and should be {verdict.check.status}"
    return f"{text}, owing to {cause}. {_EFFECTS[verdict.submitted == 'OK']}"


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
