"""A verification in words and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict

from calcdoc.errors import listed
from calcdoc.record.lookup import steps_in
from calcdoc.render.json_report import Json
from calcdoc.verify.office_rules import OfficeRule
from calcdoc.verify.verification import Verification
from calcdoc.version import __version__

FORMAT = 1
PROVES = "The attached inputs give the attached results, and every page prints their fingerprint."
DOES_NOT_PROVE = (
    "It does not show who made the file, that the inputs describe the building, or that the checks are the right "
    "ones. It does not read the figures printed on the pages, or any bound-in PDF: compare the ratios above with "
    "the pages, or use --extract and build your own copy."
)
_MOST_SHOWN = 100


def verification_report(found: Verification, extracted: list[str]) -> Json:
    manifest = found.manifest
    return {
        "format": FORMAT,
        "verified": not found.differences,
        "status": found.status,
        "fingerprint": found.fingerprint,
        "version": {"built": manifest and manifest.version, "verified": __version__},
        "options": {"code": manifest and manifest.code, "office": manifest and manifest.office},
        "main": manifest and manifest.main,
        "inputs": [
            {"path": each.path, "sha256": each.sha256, "attached": each.attachment is not None}
            for each in (manifest.inputs if manifest else ())
        ],
        "differences": [asdict(each) for each in found.differences],
        "failing": [
            {"sheet": record.name or record.header.title, "name": check.name, "ratio": check.ratio}
            for record in found.records or ()
            for check in record.checks
            if not check.ok
        ],
        "office": [asdict(each) for each in found.office],
        "extracted": extracted,
        "proves": None if found.differences else PROVES,
        "does_not_prove": DOES_NOT_PROVE.replace("the ratios above", "the recomputed ratios"),
    }


def opening_lines(found: Verification) -> Iterator[str]:
    if not (manifest := found.manifest):
        return
    rerun = f", under --code {manifest.code}" if manifest.code else ""
    yield f"Fingerprint {found.fingerprint}"
    yield f"{_count(found.pages, 'page')}, built from {manifest.main}{rerun} by calcdoc {manifest.version}"
    if manifest.version != __version__:
        yield f"The program's version has changed: this is calcdoc {__version__}. Its wording is not compared."
    for item in manifest.inputs:
        if item.attachment is None:
            yield f"{item.path} is bound in as pages and not attached; the original's SHA-256 is {item.sha256}"


def closing_lines(found: Verification) -> Iterator[str]:
    if found.records is not None:
        yield from _office_lines(found.office)
    if found.differences:
        yield ""
        yield from (f"- {each.message}" for each in found.differences[:_MOST_SHOWN])
        if len(found.differences) > _MOST_SHOWN:
            yield f"and {len(found.differences) - _MOST_SHOWN} more, which --json lists"
    yield ""
    records = found.records or []
    checks = [check for record in records for check in record.checks]
    failing = sum(not check.ok for check in checks)
    verdict = f"NG: {failing} of {_count(len(checks), 'check')} fail as recomputed."
    if found.differences:
        yield f"NOT VERIFIED: {_count(len(found.differences), 'difference')}."
        yield from [verdict] * bool(failing)
        return
    values = sum(1 for record in records for _ in steps_in(record.blocks))
    yield f"Verified: {_count(values, 'value')} and {_count(len(checks), 'check')} agree. {PROVES}"
    yield DOES_NOT_PROVE
    yield from [verdict] * bool(failing)


def _office_lines(rules: list[OfficeRule]) -> Iterator[str]:
    yield ""
    if not rules:
        yield "No firm clause, and no office confirmation or correction, is in use."
        return
    yield "These are the author's own, and were recomputed as given. Check them in the standard:"
    for rule in sorted(rules, key=lambda each: not each.sheets):
        what = "Firm clause" if rule.kind == "clause" else f"Office {rule.kind} by {rule.by} of"
        where = f"on {listed(rule.sheets, 'and')}" if rule.sheets else "not cited on any sheet"
        detail = f": {rule.detail}" if rule.detail else ""
        yield f"- {what} @{rule.clause} ({rule.edition}){detail}; {where} ({rule.file}:{rule.line or 1})"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
