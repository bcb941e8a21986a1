"""Rows as HTML and MathML, with nothing to select: what a notebook shows."""

from collections.abc import Callable, Iterable
from itertools import groupby

from calcdoc.record.reference import Reference
from calcdoc.render.html.inline import drawing_address, maths, picture_address, text
from calcdoc.render.layout import rows as r
from calcdoc.render.layout.page import Page


class Markup:
    def __init__(self, page: Page, has_own_drawings: bool = False) -> None:
        self.page = page
        self.address = drawing_address if has_own_drawings else picture_address
        self.symbol_attributes: Callable[[str], str] | None = None

    def body(self, rows: Iterable[r.Row]) -> str:
        return self.rows(rows)

    def rows(self, rows: Iterable[r.Row]) -> str:
        return "\n".join(map(self.row, rows))

    def row(self, row: r.Row) -> str:
        match row:
            case r.Title():
                number = f'<span class="cd-number">{text(row.number)}</span>' if row.number else ""
                tag, anchor = f"h{row.level + 1}", f' id="{row.anchor}"' * bool(row.anchor)
                return f'<{tag} class="cd-title"{anchor}>{number}{text(row.text)}</{tag}>'
            case r.Banner():
                heading = f'<h2 class="cd-title">{text(row.heading)}</h2>' * bool(row.heading)
                verdict = (
                    f'<div class="cd-{row.verdict.mark}"><b>{row.verdict.status}</b> {text(row.text)}</div>'
                )
                return f'<div class="cd-banner">{heading}{verdict}</div>'
            case r.Entry():
                return self.entry(row)
            case r.Grid():
                return self.grid(row)
            case r.Image():
                caption = text(row.caption)
                image = f'<img src="{self.address(row)}" alt="{caption}">'
                return f"<figure>{image}<figcaption>{caption}</figcaption></figure>"
            case r.Rejected():
                return f'<div class="cd-rejected">{self.rows(row.rows)}</div>'

    def entry(self, entry: r.Entry, attributes: str = "") -> str:
        bands = "".join(map(self._band, entry.bands))
        classes = "cd-entry" + " cd-compact" * entry.compact + " cd-leading" * entry.keep_with_next
        return f'<div class="{classes}"{attributes}>{_delta(entry.delta)}{bands}</div>'

    def label(self, number: str) -> str:
        return text(number)

    def citation(self, markup: str, reference: Reference) -> str:
        return markup

    def _band(self, band: r.Band) -> str:
        owned = groupby(zip(band.cited, band.reference, strict=False), lambda each: each[0])
        citations = (
            self.citation("<br>".join(text(line) for _, line in lines), each) for each, lines in owned
        )
        return (
            f'<div class="cd-band"><div class="cd-label">{band.label and self.label(band.label)}</div>'
            f'<div class="cd-lines">{"".join(map(self._line, band.lines))}</div>'
            f'<div class="cd-reference">{"<br>".join(citations)}</div></div>'
        )

    def _line(self, line: r.Line) -> str:
        match line:
            case r.Words():
                return f'<div class="cd-{line.style}-text">{"".join(map(self.part, line.parts))}</div>'
            case r.Given():
                return f'<div class="cd-given"><span>{text(line.description)}</span>{self.part(line.maths)}</div>'
            case r.Beside():
                words = (
                    f'<span class="cd-tab-{self.page.tabs.index(line.tab)}">{text(line.description)}</span>'
                )
                return f'<div class="cd-formula cd-beside">{words}{self._formula(line.formula)}</div>'
            case r.Formula():
                return f'<div class="cd-formula">{self._formula(line)}</div>'

    def _formula(self, line: r.Formula) -> str:
        tail = '<span class="cd-tail cd-governs">← governs</span>' if line.tail else ""
        if isinstance(line.tail, r.Verdict):
            ratio = line.tail.ratio and f"ratio {line.tail.ratio}&ensp;"
            tail = f'<span class="cd-tail">{ratio}∴ {self.part(line.tail)}</span>'
        return self.part(line.maths) + tail

    def part(self, part: r.Part) -> str:
        if isinstance(part, str):
            return text(part)
        if isinstance(part, r.Item):
            return f'<span class="cd-item">{text(part.text)}</span>'
        if isinstance(part, r.Verdict):
            return f'<span class="cd-badge cd-{part.mark}">{part.status}</span>'
        return maths(part.box, self.symbol_attributes)

    def grid(self, grid: r.Grid, attributes: str = "", body: Iterable[str] | None = None) -> str:
        """`body` has the rows, where they are not the plain ones."""
        classes = "cd-values" + " cd-totalled" * grid.has_total
        classes += " cd-indented" if grid.indent else " cd-summary"
        widths = [column.width for column in self.columns(grid)]
        # The widest column takes what the others leave.
        shares = [f'<col width="{95 * width / self.page.full:.1f}%">' for width in widths]
        shares[widths.index(max(widths))] = "<col>"
        columns = "" if grid.indent else "".join(shares)
        head = self.grid_row(grid, grid.head, "th")
        rows = "".join(body or (self.grid_row(grid, row) for row in grid.rows))
        table = f'<table class="{classes}">{columns}<thead>{head}</thead><tbody>{rows}</tbody></table>'
        return f'<div class="cd-grid"{attributes}>{table}</div>'

    def columns(self, grid: r.Grid) -> tuple[r.GridColumn, ...]:
        """Without that of page numbers."""
        return grid.columns[:-1] if any(row.link for row in grid.rows) else grid.columns

    def cell_attributes(self, cell: r.Cell) -> str:
        return ""

    def grid_row(
        self,
        grid: r.Grid,
        row: r.GridRow,
        tag: str = "td",
        attributes: str = "",
        lead: Callable[[str], str] = str,
        reference: Callable[[str], str] = str,
    ) -> str:
        """`lead` wraps the first cell that says anything, and `reference` the reference."""
        contents = ["<br>".join(map(self.part, cell)) for cell in row.cells]
        first = next((index for index, content in enumerate(contents) if content), 0)
        contents[first] = lead(contents[first])
        contents[0] = _delta(row.delta) + contents[0]
        cells = "".join(
            f'<{tag} class="cd-{column.align}"{self.cell_attributes(cell)}>{content}</{tag}>'
            for column, cell, content in zip(self.columns(grid), row.cells, contents, strict=False)
        )
        if self.page.reference:
            cells += f'<td class="cd-reference">{row.reference and reference(text(row.reference))}</td>'
        return f"<tr{attributes}>{cells}</tr>"


def _delta(delta: r.Delta | None) -> str:
    """The mark of a line that a resubmittal changed."""
    return (
        f'<span class="cd-delta" title="Changed">Δ{text(delta.inside + delta.beside)}</span>' if delta else ""
    )
