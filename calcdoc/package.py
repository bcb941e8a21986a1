"""The frozen submittal package: a job's sheets in order, with its front matter. Renderers read only this."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcdoc.attachments.manifest import Manifest
from calcdoc.record import Header, Record
from calcdoc.record.reference import Reference

PRINTED_DIGITS = 16
"""Of a fingerprint. Eight could be matched by trial in minutes."""


@dataclass(frozen=True)
class BoundPdf:
    """Somebody else's pages, bound in under the running numbers. Nothing on them is checked."""

    name: str
    header: Header
    file: str
    """The file's name, without its folder."""
    data: bytes = field(repr=False)
    """Its pages alone, upright, with any markups drawn into them."""
    sizes: tuple[tuple[float, float], ...]
    """Of each page as it is read, in points."""
    fingerprint: str
    """A SHA-256 of the file as it was given, in hex."""


@dataclass(frozen=True)
class Revision:
    revision: str
    date: str = ""
    description: str = ""
    by: str = ""


@dataclass(frozen=True)
class Criterion:
    label: str
    value: str
    symbol: str = ""
    """In the formula language, such as S_DS."""
    sheets: tuple[str, ...] = ()
    """The names of the sheets that give or use this value."""


@dataclass(frozen=True)
class ClauseUse:
    reference: Reference
    title: str
    used: tuple[tuple[str, str], ...] = ()
    """Each sheet that cites it, with the number of the first line that does."""
    governs: tuple[tuple[str, str], ...] = ()
    corrected: bool = False
    """Whether an office file changed it."""


@dataclass(frozen=True)
class FrontMatter:
    site_address: str = ""
    """The project's; the header's `address` is the firm's."""
    client: str = ""
    revisions: tuple[Revision, ...] = ()
    scope: tuple[str, ...] = ()
    """Paragraphs of literal text."""
    not_in_scope: tuple[str, ...] = ()
    criteria: tuple[tuple[str, tuple[Criterion, ...]], ...] = ()
    """The design criteria, under their headings."""
    clauses: tuple[ClauseUse, ...] = ()
    """For the index of clauses, which closes the package."""


@dataclass(frozen=True)
class ListedChange:
    sheet: str
    line: str
    """Empty for one that was removed, or for the sheet as a whole."""
    text: str


@dataclass(frozen=True)
class Resubmittal:
    """What changed since an earlier package."""

    fingerprint: str
    revision: str
    """The earlier package's, as is the fingerprint."""
    changes: tuple[ListedChange, ...]
    lines: frozenset[tuple[str, str]]
    """To be marked, by sheet and number."""

    @property
    def title(self) -> str:
        return (
            f"Changes since revision {self.revision}" if self.revision else "Changes since the last submittal"
        )


@dataclass(frozen=True)
class Package:
    header: Header
    front: FrontMatter | None
    """None for one sheet that stands alone, with no cover, index or summary."""
    sheets: tuple[Record | BoundPdf, ...]
    fingerprint: str
    """A SHA-256 in hex. Its start is printed on every page."""
    attachments: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    """Files to embed in the PDF, by name."""
    summarised: frozenset[str] = frozenset()
    """The names of the sheets that are printed in summary detail."""
    draft: bool = False
    manifest: Manifest | None = None
    """What the fingerprint is of, whether or not it is attached."""
    since: Resubmittal | None = None

    @property
    def printed_fingerprint(self) -> str:
        return self.fingerprint[:PRINTED_DIGITS]

    @property
    def records(self) -> list[Record]:
        return [sheet for sheet in self.sheets if isinstance(sheet, Record)]

    @property
    def title(self) -> str:
        return ": ".join(filter(None, (self.header.project if self.front else "", self.header.title)))

    @property
    def status(self) -> str:
        return "OK" if all(record.status == "OK" for record in self.records) else "NG"


def standing_alone(record: Record) -> Package:
    return Package(record.header, None, (record,), record.fingerprint)
