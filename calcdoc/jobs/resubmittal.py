"""A package, with what has changed since an earlier one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path, PurePosixPath

from calcdoc.attachments.manifest import Manifest
from calcdoc.attachments.opening import Carrier
from calcdoc.attachments.results import comparing, intact_results
from calcdoc.errors import printable
from calcdoc.package import PRINTED_DIGITS, ListedChange, Package, Resubmittal
from calcdoc.render.json_report import job_report
from calcdoc.review.diff.changes import Change, difference

_MOST_VALUES = 10
"""On one sheet. Any more of its intermediate values are marked, and only counted in the list."""
_PICTURES = (".pdf", ".png", ".jpg", ".jpeg", ".svg")


def since(package: Package, earlier: Path) -> Package:
    old = Carrier(earlier)
    with comparing(earlier):
        changes = difference(intact_results(old), job_report(package.records)).changes
    checks = {(record.name or record.header.title, c.id) for record in package.records for c in record.checks}
    listed = [
        each
        for _, of_sheet in groupby(changes, key=lambda change: change.sheet)
        for each in _listed(list(of_sheet), checks)
    ]
    if package.manifest and package.manifest.main and old.manifest.main:
        listed += _changed_pictures(old.manifest, package.manifest)
    return replace(
        package,
        since=Resubmittal(
            old.fingerprint[:PRINTED_DIGITS],
            _as_text(old.manifest.revision or "")[:40],
            tuple(replace(each, sheet=_as_text(each.sheet), text=_as_text(each.text)) for each in listed),
            frozenset((change.sheet, change.id) for change in changes if change.id),
        ),
    )


def _listed(changes: Sequence[Change], checks: set[tuple[str, str]]) -> Iterator[ListedChange]:
    def is_value(change: Change) -> bool:
        is_check = (change.sheet, change.id) in checks or change.sentence.startswith("the check")
        return (
            change.kind in ("result", "added", "removed")
            and bool(change.id or change.old_id)
            and not is_check
        )

    new_sheet = [each for each in changes if each.kind == "added" and not (each.id or each.old_id)]
    values = [each for each in changes if is_value(each)]
    is_long = len(values) > _MOST_VALUES
    for change in new_sheet or changes:
        if not (is_long and is_value(change)):
            yield ListedChange(change.sheet, change.id or "", change.sentence)
    if is_long and not new_sheet:
        verbs = {"result": "changed", "added": "added", "removed": "removed"}
        counts = ((sum(each.kind == kind for each in values), verb) for kind, verb in verbs.items())
        text = "values worked on the way: " + ", ".join(f"{count} {verb}" for count, verb in counts if count)
        yield ListedChange(changes[0].sheet, "", text)


def _changed_pictures(old: Manifest, new: Manifest) -> Iterator[ListedChange]:
    """Figures and bound-in PDFs, of which the results say nothing. One that has only moved is no change."""
    before, after = (
        {
            item.sha256: PurePosixPath(item.path).name
            for item in each.inputs
            if item.path.lower().endswith(_PICTURES)
        }
        for each in (old, new)
    )
    for digest, name in after.items():
        if digest not in before:
            yield ListedChange(
                "", "", f"the file {name} is {'changed' if name in before.values() else 'added'}"
            )
    for digest, name in before.items():
        if digest not in after and name not in after.values():
            yield ListedChange("", "", f"the file {name} is removed")


def _as_text(text: str) -> str:
    """The earlier package may hold any character."""
    return printable(text).replace("\n", " ").encode(errors="replace").decode()
