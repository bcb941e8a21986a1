"""A resubmittal's list of changes."""

from collections.abc import Iterator

from calcdoc.package import Package, Resubmittal
from calcdoc.record import Record
from calcdoc.render.layout.front import sheet_anchor
from calcdoc.render.layout.marks import Marks, line_anchor
from calcdoc.render.layout.page import Page
from calcdoc.render.layout.rows import Row, Title
from calcdoc.render.layout.tabulating import Head, prose, table, width_for


def marks_of(package: Package, record: Record, index: int) -> Marks:
    if not package.since:
        return Marks()
    name = record.name or record.header.title
    lines = {line for sheet, line in package.since.lines if sheet == name}
    revision = record.header.revision or package.header.revision
    return Marks(lines, revision, sheet_anchor(index) if package.front else "")


def change_rows(package: Package, since: Resubmittal, page: Page) -> Iterator[Row]:
    yield Title("", 1, since.title)
    found = "A bar and a delta in the margin mark each line that changed."
    yield prose(
        f"Compared with the package whose fingerprint is {since.fingerprint}. "
        + (found if since.changes else "No input, formula, result or verdict has changed.")
        + " Discussion, title blocks and the tables of combinations are not compared.",
        page,
        keep_with_next=bool(since.changes),
    )
    if not since.changes:
        return
    numbers = [each.line.partition("/")[0] for each in since.changes]
    heads: list[Head] = [("Line", width_for(numbers, 36, 60)), ("Change", 0)]
    rows = [(number, each.text) for number, each in zip(numbers, since.changes, strict=True)]
    if not package.front:
        yield table(page, heads, rows)
        return
    places = {sheet.name: index for index, sheet in enumerate(package.sheets)}
    width = width_for((f"{each.sheet}.88" for each in since.changes), 58, 120)
    grid = table(
        page,
        [("Sheet no.", width), *heads, ("Page", 34, "right")],
        ((each.sheet, *row, "") for each, row in zip(since.changes, rows, strict=True)),
    )
    linked = []
    for change, row in zip(since.changes, grid.rows, strict=True):
        if change.sheet in places:
            first = sheet_anchor(places[change.sheet])
            # A sheet in summary may not print the line.
            is_printed = change.line and change.sheet not in package.summarised
            link = line_anchor(first, change.line) if is_printed else first
            row = row._replace(link=link, counted_from=first if is_printed else "")
        linked.append(row)
    yield grid._replace(rows=tuple(linked))
