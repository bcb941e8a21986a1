"""Rows whose numbers, symbols and citations lead somewhere: what the page shows."""

from collections.abc import Iterable
from functools import partial

from calcdoc.package import ClauseUse
from calcdoc.record import Step, Table
from calcdoc.record.reference import Reference
from calcdoc.render.html.inline import link, text
from calcdoc.render.html.lineage import Line, Lineage, SheetLines
from calcdoc.render.html.markup import Markup
from calcdoc.render.html.provisions import clause_anchor
from calcdoc.render.layout import rows as r
from calcdoc.render.layout.front import sheet_anchor
from calcdoc.render.layout.marks import line_anchor
from calcdoc.render.layout.page import Page


class SheetMarkup(Markup):
    """`data-line` is the line that a symbol stands for, `data-of` the line that a row belongs to."""

    def __init__(self, page: Page, lines: SheetLines) -> None:
        super().__init__(page, has_own_drawings=bool(lines.record.kind))
        self.lines = lines
        self._current: Line | None = None
        self._previous: r.Row | None = None
        self._placed: set[Line] = set()

    def body(self, rows: Iterable[r.Row]) -> str:
        """A link to a line that is not shown, as on a sheet in summary, leads to the top of its sheet."""
        markup = self.rows(rows)
        left_out = (line for line in self.lines.by_number.values() if line not in self._placed)
        return "".join(f"<span{self._placing(line)}></span>" for line in left_out) + markup

    def row(self, row: r.Row) -> str:
        self.symbol_attributes = None
        markup = super().row(row)
        self._previous = row
        return markup

    def entry(self, entry: r.Entry, attributes: str = "") -> str:
        lines, label = self.lines, entry.bands[0].label
        if label:
            self._current = lines.by_number.get(_numbers(label)[-1])
        line, first = self._current, entry.bands[0].lines[0]
        is_prose = not label and isinstance(first, r.Words) and first.style != "description"
        if line is None or is_prose:
            self.symbol_attributes = lambda name: _standing_for(lines.only(name))
            return super().entry(entry)
        if label or isinstance(line.block, Table):
            self.symbol_attributes = lambda name: _standing_for(lines.printed_on(line, name))
        else:
            self.symbol_attributes = lambda name: _standing_for(lines.nearest(name, line))
        is_own = label or isinstance(line.block, Table)
        return super().entry(entry, self._placing(line) + f' data-of="{line.index}"' if is_own else "")

    def label(self, number: str) -> str:
        *limit, own = (self.lines.by_number.get(each) for each in _numbers(number))
        anchors = "".join(f"<span{self._placing(line)}></span>" for line in limit if line)
        return anchors + (link(own.anchor, text(number)) if own else text(number))

    def citation(self, markup: str, reference: Reference) -> str:
        if reference.clause:
            return link(clause_anchor(reference), markup)
        line = self._current
        if (
            line
            and isinstance(line.block, Step)
            and line.block.origin
            and reference == line.block.references[-1]
        ):
            return next((link(source.anchor, markup) for source in line.inputs.values()), markup)
        return markup

    def grid(self, grid: r.Grid, attributes: str = "", body: Iterable[str] | None = None) -> str:
        if isinstance(self._previous, r.Banner):
            checks = (self.lines.by_number[check.id] for check in self.lines.record.checks)
            return super().grid(grid, body=map(partial(self._summary_row, grid), grid.rows, checks))
        table = self._current
        # A listing has no named values, and may use any symbol for its heads.
        if table is None or not any(_name_in(cell) for row in grid.rows for cell in row.cells):
            return super().grid(grid)
        self.symbol_attributes = lambda name: _standing_for(self.lines.nearest(name, table))
        return super().grid(grid, f' data-of="{table.index}"')

    def cell_attributes(self, cell: r.Cell) -> str:
        if not (self.symbol_attributes and self._current and (name := _name_in(cell))):
            return ""
        line = self.lines.nearest(name, self._current)
        return self._placing(line) + f' data-of="{line.index}"' if line else ""

    def _summary_row(self, grid: r.Grid, row: r.GridRow, check: Line) -> str:
        cited = [reference for reference in check.block.references if reference.clause]
        return self.grid_row(
            grid,
            row,
            attributes=f' data-check="{check.index}"',
            lead=partial(link, check.anchor),
            reference=partial(link, clause_anchor(cited[0])) if cited else str,
        )

    def _placing(self, line: Line) -> str:
        """Its id, the first time that it is shown."""
        if line in self._placed:
            return ""
        self._placed.add(line)
        return f' id="{text(line.anchor)}"'


class FrontMarkup(Markup):
    """A package's own pages, where a row leads to a sheet, to its governing check or to a clause."""

    def __init__(self, page: Page, lineage: Lineage, clauses: Iterable[ClauseUse] = ()) -> None:
        """`clauses` has one for each row of these pages."""
        super().__init__(page)
        self._clauses = iter(clauses)
        # Both are by the layout's anchors.
        self._governing = {
            anchor: sheet.by_number[check.id]
            for place, sheet in lineage.sheets.items()
            if (check := sheet.record.governing)
            for anchor in (sheet_anchor(place), sheet_anchor(place, check))
        }
        self._lines = {
            line_anchor(sheet_anchor(line.sheet.place), line.number): line for line in lineage.lines
        }
        self._is_summary = False

    def row(self, row: r.Row) -> str:
        if isinstance(row, r.Title):
            self._is_summary = row.anchor == "summary"
        return super().row(row)

    def grid(self, grid: r.Grid, attributes: str = "", body: Iterable[str] | None = None) -> str:
        return super().grid(grid, body=[self._leading(grid, row) for row in grid.rows])

    def _leading(self, grid: r.Grid, row: r.GridRow) -> str:
        if self._is_summary and (check := self._governing.get(row.link)):
            attributes = f' data-check="{check.index}"'
            return self.grid_row(grid, row, attributes=attributes, lead=partial(link, check.anchor))
        if row.link in self._lines:
            return self.grid_row(grid, row, lead=partial(link, self._lines[row.link].anchor))
        use = next(self._clauses, None)
        anchor = clause_anchor(use.reference) if use else row.link
        return self.grid_row(grid, row, lead=partial(link, anchor) if anchor else str)


def _numbers(label: str) -> list[str]:
    """11.5–6 is a limit and its check."""
    first, dash, last = label.partition("–")
    section, dot, _ = first.rpartition(".")
    return [first, section + dot + last] if dash else [first]


def _name_in(cell: r.Cell) -> str:
    return next((part.box.name for part in cell if isinstance(part, r.Maths) and part.box.name), "")


def _standing_for(line: Line | None) -> str:
    return f' data-line="{line.index}"' if line else ""
