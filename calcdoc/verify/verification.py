"""Every test of a package, gathered."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import pypdf

from calcdoc.attachments.manifest import MANIFEST, Damaged, Item, Manifest, sha256
from calcdoc.attachments.opening import Carrier, no_outside_decoder
from calcdoc.errors import CalcError, Problem
from calcdoc.files.reading import ATTACHED, only_attached
from calcdoc.jobs.loading import load_file
from calcdoc.jobs.work import library_of, records_of
from calcdoc.record import Record
from calcdoc.render.json_report import job_report
from calcdoc.sheet.sheet import Sheet
from calcdoc.verify.office_rules import OfficeRule, office_rules
from calcdoc.verify.pages import page_differences
from calcdoc.verify.results import Difference, result_differences
from calcdoc.version import __version__

_MOST_BOUND_PAGES = 10_000


@dataclass
class Verification:
    differences: list[Difference] = field(default_factory=list)
    fingerprint: str | None = None
    manifest: Manifest | None = None
    """None if it is damaged."""
    pages: int = 0
    inputs: dict[str, bytes] = field(default_factory=dict)
    records: list[Record] | None = None
    """As recomputed; None if that failed."""
    office: list[OfficeRule] = field(default_factory=list)

    @property
    def status(self) -> str | None:
        if self.records is None:
            return None
        return "OK" if all(record.status == "OK" for record in self.records) else "NG"


def verify(path: Path) -> Verification:
    try:
        carrier = Carrier(path)
    except Damaged as damage:
        return Verification([Difference("attachment", damage.problems[0].cause, name=MANIFEST)])
    manifest = carrier.manifest
    if manifest.main is None:
        reason = " ".join((manifest.reason or "it has no inputs").split())[:200]
        raise CalcError(Problem(f"this PDF carries its results but cannot be verified: {reason}", str(path)))
    found = Verification([*_attachment_differences(carrier)], carrier.fingerprint, manifest)
    found.differences += page_differences(carrier)
    found.pages = len(carrier.pdf.pages)
    found.inputs = {
        item.path: data for item in manifest.inputs if (data := carrier.content(item)) is not None
    }
    try:
        _recompute(found, carrier)
    except CalcError as error:
        for problem in error.problems:
            cause = str(problem).replace(f"{ATTACHED}/", "").replace(f"{ATTACHED}\\", "")
            found.differences.append(Difference("result", f"the inputs cannot be recomputed: {cause}"))
    return found


def _attachment_differences(carrier: Carrier) -> Iterator[Difference]:
    items = (carrier.manifest.results, *carrier.manifest.inputs)
    for item in items:
        if (data := carrier.content(item)) is None and item.attachment is not None:
            yield Difference(
                "attachment", f"the attachment {item.path} is missing or unreadable", name=item.path
            )
        elif data is not None and sha256(data) != item.sha256:
            message = f"the attachment {item.path} does not match the fingerprint"
            yield Difference("attachment", message, name=item.path)
    listed = {MANIFEST, *(item.attachment for item in items)}
    for name, streams in carrier.streams.items():
        if name not in listed or len(streams) > 1:
            how = "is there twice" if name in listed else "was added, and is outside the fingerprint"
            yield Difference("attachment", f"the attachment {name[:200]} {how}", name=name)


def _recompute(found: Verification, carrier: Carrier) -> None:
    manifest = carrier.manifest
    assert manifest.main
    unattached = [item for item in manifest.inputs if item.attachment is None]
    if sum(max(item.pages or 1, 1) for item in unattached) > _MOST_BOUND_PAGES:
        raise CalcError(f"it lists more than {_MOST_BOUND_PAGES:,} bound-in pages")
    files = found.inputs | {item.path: _blank_pages(item) for item in unattached}
    with only_attached(files), no_outside_decoder():
        office = ATTACHED / manifest.office if manifest.office else None
        work = load_file(ATTACHED / manifest.main, manifest.code, office, [])
        found.records = records_of(work)
        sheets = [work] if isinstance(work, Sheet) else [work[record.name] for record in found.records]
    report = job_report(found.records)
    libraries = {id(each): each for sheet in sheets if (each := library_of(sheet))}
    found.office = office_rules(libraries.values(), report)
    if (attached := carrier.results()) is None:
        found.differences.append(Difference("result", "the attached results cannot be read"))
    else:
        found.differences += result_differences(attached, report, manifest.version == __version__)


def _blank_pages(item: Item) -> bytes:
    """In place of a bound-in PDF that is not attached. No result comes from one."""
    writer, stream = pypdf.PdfWriter(), io.BytesIO()
    for _ in range(max(item.pages or 1, 1)):
        writer.add_blank_page(612, 792)
    writer.write(stream)
    return stream.getvalue()
