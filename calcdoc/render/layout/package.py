"""A whole package as sections, each of which starts a page. Both engines set this one layout."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from calcdoc.package import BoundPdf, FrontMatter, Package
from calcdoc.record import Header, Record
from calcdoc.record.lookup import steps_in
from calcdoc.render.layout.abridged import lay_out_abridged
from calcdoc.render.layout.changes import change_rows, marks_of
from calcdoc.render.layout.front import FrontRows, sheet_anchor
from calcdoc.render.layout.lines import DAGGER_NOTE
from calcdoc.render.layout.page import PAGES, Page, breakable
from calcdoc.render.layout.rows import Entry, Image, Row
from calcdoc.render.layout.sheet import Layout, lay_out
from calcdoc.render.layout.tabulating import shortened
from calcdoc.render.layout.title_block import title_block
from calcdoc.render.summary_table import results_of

_LONGEST_STRIP = 160
_BOUND_MARGIN = 18
_FOOT = 50
_SMALLEST_PAPER = (500, 360)
"""A bound page that is smaller has no room for the foot, and goes on the package's own paper."""


class Cover(NamedTuple):
    firm: str
    address: str
    title: str
    project: str
    site_address: str
    facts: tuple[tuple[str, str], ...]


class BoundPage(NamedTuple):
    """In points."""

    number: int
    paper_width: float
    paper_height: float
    width: float
    height: float


class Section(NamedTuple):
    layout: Layout
    mark: str = ""
    """What its pages' own numbers begin with. Empty for a sheet that stands alone."""
    anchor: str = ""
    cover: Cover | None = None
    bound: BoundPdf | None = None
    draft: bool = False

    @property
    def variables(self) -> dict[str, object]:
        """For the templates."""
        page, header = self.layout.page, self.layout.header
        facts = (
            header.project,
            header.job and f"Job {header.job}",
            header.by and f"By {header.by}",
            header.checked and f"Chk’d {header.checked}",
            header.date,
            header.revision and f"Rev. {header.revision}",
        )
        room = _LONGEST_STRIP - sum(len(shortened(fact, 24)) + 3 for fact in facts[1:] if fact)
        texts = [shortened(facts[0], max(room, 24)), *(shortened(fact, 24) for fact in facts[1:])]
        return {
            "mark": breakable(self.mark, 56),
            "anchor": self.anchor,
            "draft": self.draft,
            "cover": self.cover,
            "bound": list(_bound_pages(self.bound, page)) if self.bound else [],
            "strip": breakable(" · ".join(filter(None, texts)), 100),
        }


def sheet_sections(package: Package) -> Iterator[Section]:
    """One at a time, since the rows of hundreds of sheets need not be held at once."""
    linked: dict[str, set[str]] = {}
    for record in package.records if package.summarised else ():
        for origin in filter(
            None, (step.origin for step in steps_in(record.blocks) if record.is_linked(step))
        ):
            linked.setdefault(origin.sheet, set()).add(origin.id.partition("/")[0])
    typical: dict[str, Record] = {}
    for index, sheet in enumerate(package.sheets):
        if isinstance(sheet, BoundPdf):
            layout = _own_layout(package, replace(sheet.header, logo=None), ())
        elif sheet.name in package.summarised:
            marks = marks_of(package, sheet, index)
            layout = lay_out_abridged(sheet, linked.get(sheet.name, ()), marks, typical.get(sheet.kind))
        else:
            typical[sheet.kind] = sheet
            layout = lay_out(sheet, marks=marks_of(package, sheet, index))
            layout = _anchored(layout, sheet, index) if package.front else layout
        if package.since and not package.front:
            layout = layout._replace(rows=(*layout.rows, *change_rows(package, package.since, layout.page)))
        layout = layout._replace(fingerprint=package.printed_fingerprint)
        mark, anchor = (sheet.name, sheet_anchor(index)) if package.front else ("", "")
        bound = sheet if isinstance(sheet, BoundPdf) else None
        yield Section(layout, mark, anchor, bound=bound, draft=package.draft)


def own_sections(package: Package) -> tuple[list[Section], list[Section]]:
    """Those before the sheets, and those after."""
    if (front := package.front) is None:
        return [], []
    header, draft = package.header, package.draft
    rows = FrontRows(package, front, _wide(PAGES[header.paper]))
    is_doubtful = any(each.unconfirmed for result in results_of(package) for each in result.references)
    cover = _own_layout(package, header, tuple(rows.cover()))
    general = _own_layout(
        package,
        replace(header, title="Index, scope, criteria and summary"),
        tuple(rows.general()),
        is_doubtful,
    )
    before = [
        Section(cover, "Cover", "cover", _cover(header, front), draft=draft),
        Section(general, "General", "general", draft=draft),
    ]
    if package.since:
        listed = tuple(change_rows(package, package.since, rows.page))
        changes = _own_layout(package, replace(header, title=package.since.title), listed)
        before.append(Section(changes, "Changes", "changes", draft=draft))
    if not front.clauses:
        return before, []
    is_doubtful = any(use.reference.unconfirmed for use in front.clauses)
    clauses = _own_layout(
        package, replace(header, title="Index of clauses"), tuple(rows.clauses()), is_doubtful
    )
    return before, [Section(clauses, "Clauses", "clauses", draft=draft)]


def _wide(page: Page) -> Page:
    return page._replace(reference=0, gap=0)


def _own_layout(package: Package, header: Header, rows: tuple[Row, ...], has_daggers: bool = False) -> Layout:
    page = PAGES[header.paper]
    logo = Image(f"logo.{header.logo.kind}", header.logo, "") if header.logo else None
    notes = (DAGGER_NOTE,) * has_daggers
    return Layout(
        _wide(page), header, title_block(header, page), logo, rows, notes, package.printed_fingerprint
    )


def _anchored(layout: Layout, record: Record, index: int) -> Layout:
    """With an anchor at the governing check, whose line may also hold its limit: 11.5–6."""
    if (check := record.governing) is None:
        return layout
    section, _, number = check.id.rpartition(".")
    rows = list(layout.rows)
    for place, row in enumerate(rows):
        if isinstance(row, Entry):
            label = row.bands[0].label
            if label == check.id or (label.endswith(f"–{number}") and label.rpartition(".")[0] == section):
                rows[place] = row._replace(anchor=sheet_anchor(index, check))
                break
    return layout._replace(rows=tuple(rows))


def _cover(header: Header, front: FrontMatter) -> Cover:
    facts = {
        "Client": front.client,
        "Job ref.": header.job,
        "Codes": ", ".join(filter(None, (header.code, header.loads))),
        "Revision": header.revision,
        "Date": header.date,
        "Calculated by": header.by,
        "Checked by": ", ".join(filter(None, (header.checked, header.checked_date))),
        "Approved by": ", ".join(filter(None, (header.approved, header.approved_date))),
    }
    texts = (header.firm, header.address, header.title, header.project, front.site_address)
    firm, address, title, project, site_address = (breakable(text, 130) for text in texts)
    given = tuple((label, breakable(text, 150)) for label, text in facts.items() if text)
    return Cover(firm, address, title, project, site_address, given)


def _bound_pages(bound: BoundPdf, own: Page) -> Iterator[BoundPage]:
    """Each keeps its paper, and shrinks just enough to clear the foot."""
    for number, (width, height) in enumerate(bound.sizes, 1):
        is_small = width < _SMALLEST_PAPER[0] or height < _SMALLEST_PAPER[1]
        paper = (own.width, own.height) if is_small else (width, height)
        scale = min(
            1, (paper[0] - 2 * _BOUND_MARGIN) / width, (paper[1] - _BOUND_MARGIN - _FOOT - 1) / height
        )
        yield BoundPage(number, float(paper[0]), float(paper[1]), width * scale, height * scale)
