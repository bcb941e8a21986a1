"""Rows as a LaTeX document: calls of the commands that templates/sheet.tex defines."""

from collections.abc import Iterable
from pathlib import Path

from pylatex import Document, NoEscape

from calcdoc.formula.maths.characters import latex_text
from calcdoc.formula.maths.latex import to_latex
from calcdoc.package import Package
from calcdoc.render.layout import rows as r
from calcdoc.render.layout.front import contents
from calcdoc.render.layout.package import Section, own_sections
from calcdoc.render.pictures import for_latex, latex_name
from calcdoc.render.templating import fill


class LatexDocument:
    """A whole package as one source, to which the sheets are added in order."""

    def __init__(self, package: Package, templates: Path | None, folder: str) -> None:
        """`folder` is the name of the one, beside the source, that holds its pictures."""
        self.package, self.templates, self.folder = package, templates, folder
        self.figures: dict[str, bytes] = {}
        self._logos: dict[bytes, str] = {}
        self._document = Document(documentclass="article", document_options="10pt", page_numbers=True)
        before, self._after = own_sections(package)
        for section in before:
            self.add(section)

    def add(self, section: Section) -> None:
        layout = section.layout
        prefix = f"{self.folder}/{section.anchor}-" if section.anchor else f"{self.folder}/"
        logo, pages = "", f"{prefix}bound.pdf"
        if layout.logo:
            logo = self._logos.setdefault(layout.logo.picture.data, prefix + latex_name(layout.logo))
        for image in layout.images:
            if (name := logo if image is layout.logo else prefix + latex_name(image)) not in self.figures:
                self.figures[name] = for_latex(image)
        if section.bound:
            self.figures[pages] = section.bound.data

        def filled(template: str) -> str:
            return fill(
                template, layout, latex_text, self.templates, section.variables, logo=logo, pages=pages
            )

        if not self._document.preamble:
            self._document.preamble += [NoEscape(filled("sheet.tex")), NoEscape(_navigation(self.package))]
        rows = _rows(layout.rows, prefix) or ("" if section.bound else r"\null")
        self._document.append(
            NoEscape(f"\\begingroup\n{filled('page.tex')}\n{rows}\n\\clearpage\\endgroup\n")
        )

    def finished(self) -> str:
        for section in self._after:
            self.add(section)
        return f"{self._document.dumps()}\n"


def _navigation(package: Package) -> str:
    lines = [rf"\pdfinfo{{/Title({_pdf_text(package.title)})}}"]
    if package.front:
        lines.append(r"\pdfcatalog{/PageMode/UseOutlines}")
        lines += (
            _command("Bookmark", each.anchor, _pdf_text(each.bookmark))
            for each in contents(package, package.front)
        )
    return "\n".join(lines)


def _pdf_text(text: str) -> str:
    """In UTF-16, with each byte that is not a letter or a digit in octal."""
    data = ("\ufeff" + text).encode("utf-16-be", errors="replace")
    return "".join(chr(byte) if bytes([byte]).isalnum() else rf"\Byte{byte:03o}" for byte in data)


def _rows(rows: Iterable[r.Row], figures: str) -> str:
    return "\n\n".join(_row(row, figures) for row in rows)


def _row(row: r.Row, figures: str) -> str:
    match row:
        case r.Title():
            text = _anchor(row.anchor) + latex_text(row.text)
            return _command("Section", str(row.level), latex_text(row.number), text)
        case r.Banner():
            return _command("Banner", row.heading, row.verdict.mark, row.verdict.status, latex_text(row.text))
        case r.Entry():
            anchors = (row.anchor, *(row.delta.anchors if row.delta else ()))
            bands = "".join(map(_anchor, anchors)) + "%\n" + "%\n".join(map(_band, row.bands))
            entry = _command("CompactEntry" if row.compact else "Entry", bands)
            entry = _delta("Revised", row.delta) + entry
            return entry + r"\KeepWithNext" if row.keep_with_next else entry
        case r.Grid():
            return _grid(row)
        case r.Image():
            return _command("Picture", figures + latex_name(row), latex_text(row.caption))
        case r.Rejected():
            return f"\\begin{{Rejected}}\n{_rows(row.rows, figures)}\n\\end{{Rejected}}"


def _command(name: str, *arguments: str) -> str:
    return f"\\{name}" + "".join(f"{{{argument}}}" for argument in arguments)


def _anchor(name: str) -> str:
    return _command("Anchor", name) if name else ""


def _delta(command: str, delta: r.Delta | None) -> str:
    return _command(command, latex_text(delta.inside), latex_text(delta.beside)) if delta else ""


def _band(band: r.Band) -> str:
    lines = "".join(f"%\n  {_line(line)}" for line in band.lines)
    return _command("Band", latex_text(band.label), _stacked(band.reference), lines)


def _line(line: r.Line) -> str:
    match line:
        case r.Words():
            return _command(line.style.title(), "".join(map(_inline, line.parts)))
        case r.Given():
            return _command("Given", latex_text(line.description), _inline(line.maths))
        case r.Beside():
            maths = _inline(line.formula.maths) + _tail(line.formula)
            return _command("Beside", f"{line.tab}bp", latex_text(line.description), maths)
        case r.Formula():
            return _command("Formula", _inline(line.maths) + _tail(line)) + r"\Air" * line.crowded


def _tail(line: r.Formula) -> str:
    if isinstance(line.tail, r.Verdict):
        return _command("Verdict", line.tail.mark, line.tail.status, latex_text(line.tail.ratio))
    return r"\Governs" if line.tail else ""


def _inline(part: r.Part) -> str:
    if isinstance(part, str):
        return latex_text(part)
    if isinstance(part, r.Item):
        return _command("Item", latex_text(part.text))
    if isinstance(part, r.Verdict):
        return _command("Badge", part.mark, part.status)
    maths = f"\\({to_latex(part.box)}\\)"
    return _command("Fit", f"{part.limit}bp", maths) if part.limit else maths


def _stacked(parts: Iterable[r.Part]) -> str:
    return r"\endgraf ".join(map(_inline, parts))


def _grid(grid: r.Grid) -> str:
    def cells(row: r.GridRow, command: str = "Cell") -> str:
        texts = list(map(_stacked, row.cells))
        if row.counted_from:
            texts[0] += "." + _command("OwnPage", row.link, row.counted_from)
        if row.link:
            texts[-1] = _command("pageref", row.link)
        return "".join(
            _command(command, f"{column.width:.2f}bp", column.align, cell)
            for column, cell in zip(grid.columns, texts, strict=True)
        )

    width = sum(column.width for column in grid.columns)
    lines = [_command("begin", "Values", f"{grid.indent}bp", f"{width:.2f}bp", cells(grid.head, "HeadCell"))]
    for row, run in zip(grid.rows, grid.runs, strict=True):
        command = "TotalRow" if grid.has_total and row is grid.rows[-1] else "Row"
        arguments = (str(run), _delta("RevisedRow", row.delta) + cells(row), latex_text(row.reference))
        lines.append(
            _command("LinkedRow", row.link, *arguments) if row.link else _command(command, *arguments)
        )
    return "\n".join([*lines, r"\end{Values}" + r"\KeepWithNext" * grid.keep_with_next])
