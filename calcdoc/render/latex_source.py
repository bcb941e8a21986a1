"""Rows as a LaTeX document: calls of the commands that templates/sheet.tex defines."""

from collections.abc import Iterable
from pathlib import Path

from pylatex import Document, NoEscape

from calcdoc.formula.maths.characters import latex_text
from calcdoc.formula.maths.latex import to_latex
from calcdoc.render.layout import rows as r
from calcdoc.render.layout.sheet import Layout
from calcdoc.render.pictures import latex_name
from calcdoc.render.templating import fill


def latex_source(layout: Layout, templates: Path | None, figures: str) -> str:
    """`figures` is the name of the folder, beside the source, that holds its pictures."""
    logo = f"{figures}/{latex_name(layout.logo)}" if layout.logo else ""
    document = Document(documentclass="article", document_options="10pt", page_numbers=True)
    document.preamble.append(NoEscape(fill("sheet.tex", layout, latex_text, templates, logo=logo)))
    document.append(NoEscape(_rows(layout.rows, figures) or r"\null"))
    return f"{document.dumps()}\n"


def _rows(rows: Iterable[r.Row], figures: str) -> str:
    return "\n\n".join(_row(row, figures) for row in rows)


def _row(row: r.Row, figures: str) -> str:
    match row:
        case r.Title():
            return _command("Section", str(row.level), latex_text(row.number), latex_text(row.text))
        case r.Banner():
            return _command("Banner", row.verdict.mark, row.verdict.status, latex_text(row.text))
        case r.Entry():
            bands = "%\n" + "%\n".join(map(_band, row.bands))
            entry = _command("CompactEntry" if row.compact else "Entry", bands)
            return entry + r"\KeepWithNext" if row.keep_with_next else entry
        case r.Grid():
            return _grid(row)
        case r.Image():
            return _command("Picture", f"{figures}/{latex_name(row)}", latex_text(row.caption))
        case r.Rejected():
            return f"\\begin{{Rejected}}\n{_rows(row.rows, figures)}\n\\end{{Rejected}}"


def _command(name: str, *arguments: str) -> str:
    return f"\\{name}" + "".join(f"{{{argument}}}" for argument in arguments)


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
        return "".join(
            _command(command, f"{column.width:.2f}bp", column.align, _stacked(cell))
            for column, cell in zip(grid.columns, row.cells, strict=True)
        )

    width = sum(column.width for column in grid.columns)
    lines = [_command("begin", "Values", f"{grid.indent}bp", f"{width:.2f}bp", cells(grid.head, "HeadCell"))]
    for row, run in zip(grid.rows, grid.runs, strict=True):
        command = "TotalRow" if grid.has_total and row is grid.rows[-1] else "Row"
        lines.append(_command(command, str(run), cells(row), latex_text(row.reference)))
    return "\n".join([*lines, r"\end{Values}"])
