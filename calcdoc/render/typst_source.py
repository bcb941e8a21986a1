"""Rows as Typst source: calls of the functions that templates/sheet.typ defines."""

from collections.abc import Iterable
from pathlib import Path

from calcdoc.formula.maths.characters import typst_string
from calcdoc.formula.maths.typst import to_typst
from calcdoc.render.layout import rows as r
from calcdoc.render.layout.sheet import Layout
from calcdoc.render.templating import fill

_SURELY_SHORT = 14
"""An entry of no more lines than this fits on any page, so Typst is spared measuring it."""


def typst_source(layout: Layout, templates: Path | None) -> str:
    logo = typst_string(layout.logo.file) if layout.logo else ""
    return fill("sheet.typ", layout, typst_string, templates, body=_rows(layout.rows), logo=logo)


def _rows(rows: Iterable[r.Row]) -> str:
    return "\n".join(map(_row, rows))


def _row(row: r.Row) -> str:
    match row:
        case r.Title():
            return f"#section({row.level},{typst_string(row.number)},{typst_string(row.text)})"
        case r.Banner():
            return f'#banner("{row.verdict.mark}","{row.verdict.status}",{typst_string(row.text)})'
        case r.Entry():
            options = {
                "compact": row.compact,
                "sticky": row.keep_with_next,
                "long": _lines_in(row) > _SURELY_SHORT,
            }
            flags = "".join(f"{name}:true," for name, is_set in options.items() if is_set)
            return f"#entry({flags}{','.join(map(_band, row.bands))})"
        case r.Grid():
            return _grid(row)
        case r.Image():
            return f"#picture({typst_string(row.file)},{typst_string(row.caption)})"
        case r.Rejected():
            return f"#rejected[\n{_rows(row.rows)}\n]"


def _lines_in(entry: r.Entry) -> float:
    """At most."""
    count = 0.0
    for band in entry.bands:
        count += sum(1 + len(text) // 8 for text in band.reference)
        for line in band.lines:
            if isinstance(line, r.Words):
                count += 1 + sum(len(part) / 30 if isinstance(part, str) else 1 for part in line.parts)
            else:
                count += r.storeys(line) + (len(line.description) / 15 if isinstance(line, r.Given) else 0)
    return count


def _band(band: r.Band) -> str:
    first = band.lines[0]
    storeys = r.storeys(first)
    reference = _stacked(band.reference)
    lines = "\n\n".join(map(_line, band.lines))
    if isinstance(first, r.Words) and first.style == "prose":
        return f"wide[{lines}]"
    return f"band({typst_string(band.label)},{reference},{storeys})[{lines}]"


def _line(line: r.Line) -> str:
    match line:
        case r.Words():
            text = "".join(map(_inline, line.parts))
            return text if line.style in ("prose", "description") else f"#{line.style}[{text}]"
        case r.Given():
            return f"#given({typst_string(line.description)})[{_inline(line.maths)}]"
        case r.Beside():
            maths = _inline(line.formula.maths) + _tail(line.formula)
            return f"#beside({line.tab}pt,{typst_string(line.description)});{maths}"
        case r.Formula():
            return f"#indent;{_inline(line.maths)}{_tail(line)}" + "#air" * line.crowded


def _tail(line: r.Formula) -> str:
    if isinstance(line.tail, r.Verdict):
        return f'#verdict("{line.tail.mark}","{line.tail.status}",{typst_string(line.tail.ratio)})'
    return "#governs" if line.tail else ""


def _inline(part: r.Part) -> str:
    if isinstance(part, str):
        return f"#{typst_string(part)};"
    if isinstance(part, r.Item):
        return f"#item({typst_string(part.text)});"
    if isinstance(part, r.Verdict):
        return f'#badge("{part.mark}","{part.status}");'
    source = to_typst(part.box)
    maths = f"$display({source})$" if part.box.storeys > 1 else f"${source}$"
    return f"#fit({part.limit}pt,{maths});" if part.limit else maths


def _stacked(parts: Iterable[r.Part]) -> str:
    return "[" + "\\ ".join(map(_inline, parts)) + "]"


def _grid(grid: r.Grid) -> str:
    def cells(row: r.GridRow) -> str:
        return f"({','.join(map(_stacked, row.cells))},{typst_string(row.reference)})"

    widths = "".join(f"{column.width:.2f}pt," for column in grid.columns)
    aligns = "".join(f"{column.align}," for column in grid.columns)
    rows = ",\n".join(map(cells, (grid.head, *grid.rows)))
    runs = "".join(f"{run}," for run in grid.runs)
    return f"#values({grid.indent}pt,({widths}),({aligns}),({runs}),{str(grid.has_total).lower()},\n{rows})"
