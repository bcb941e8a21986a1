"""Rows as Typst source: calls of the functions that templates/sheet.typ defines."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from calcdoc.formula.maths.characters import typst_string
from calcdoc.formula.maths.typst import to_typst
from calcdoc.render.layout import rows as r
from calcdoc.render.layout.package import Section
from calcdoc.render.templating import fill

_SURELY_SHORT = 14
"""An entry of no more lines than this fits on any page, so Typst is spared measuring it."""


def typst_files(
    section: Section, templates: Path | None, pages: Mapping[str, int] | None = None
) -> dict[str, bytes]:
    """main.typ, and the files that it names. `pages` has the number of each anchor's page."""
    layout = section.layout
    logo = typst_string(layout.logo.file) if layout.logo else ""
    body = _rows(layout.rows, pages or {})
    source = fill("sheet.typ", layout, typst_string, templates, section.variables, body=body, logo=logo)
    files = {image.file: image.picture.data for image in layout.images}
    return (
        files | ({"bound.pdf": section.bound.data} if section.bound else {}) | {"main.typ": source.encode()}
    )


def stamps_source(
    texts: Sequence[tuple[str, float]], baseline: float, section: Section, templates: Path | None
) -> str:
    """A small page for each text, at its size and in the templates' typeface."""
    style = fill("style.typ", section.layout, typst_string, templates, section.variables)
    pages = (f"#page(text({size}pt,{typst_string(text)}))" for text, size in texts)
    return "\n".join(
        [
            style,
            f"#set page(width: 200pt, height: 30pt, margin: (rest: 0pt, top: {30 - baseline}pt))",
            '#set text(font: typeface, top-edge: "baseline")',
            *pages,
        ]
    )


def _rows(rows: Iterable[r.Row], pages: Mapping[str, int]) -> str:
    return "\n".join(_row(row, pages) for row in rows)


def _row(row: r.Row, pages: Mapping[str, int]) -> str:
    match row:
        case r.Title():
            anchor = f'anchor("{row.anchor}")+' if row.anchor else ""
            return f"#section({row.level},{typst_string(row.number)},{anchor}{typst_string(row.text)})"
        case r.Banner():
            texts = (row.heading, row.verdict.mark, row.verdict.status, row.text)
            return f"#banner({','.join(map(typst_string, texts))})"
        case r.Entry():
            options = {
                "compact": row.compact,
                "sticky": row.keep_with_next,
                "long": _lines_in(row) > _SURELY_SHORT,
            }
            flags = "".join(f"{name}:true," for name, is_set in options.items() if is_set)
            flags += f'place(anchor("{row.anchor}")),' if row.anchor else ""
            if row.delta:
                flags += f"revised:true,{_delta(row.delta)},"
                flags += "".join(f'place(anchor("{name}")),' for name in row.delta.anchors)
            return f"#entry({flags}{','.join(map(_band, row.bands))})"
        case r.Grid():
            return _grid(row, pages)
        case r.Image():
            return f"#picture({typst_string(row.file)},{typst_string(row.caption)})"
        case r.Rejected():
            return f"#rejected[\n{_rows(row.rows, pages)}\n]"


def _delta(delta: r.Delta, row_indent: float | None = None) -> str:
    row = "" if row_indent is None else f",row-at:{row_indent}pt"
    return f"delta({typst_string(delta.inside)},{typst_string(delta.beside)}{row})"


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


def _grid(grid: r.Grid, pages: Mapping[str, int]) -> str:
    def cells(row: r.GridRow) -> str:
        contents = list(map(_stacked, row.cells))
        if row.counted_from:
            contents[0] += f'+".{pages.get(row.link, 0) - pages.get(row.counted_from, 0) + 1}"'
        if row.delta:
            contents[0] = f"{_delta(row.delta, grid.indent)}+{contents[0]}"
        if row.link:
            contents[-1] = f"[{pages.get(row.link, 0)}]"
            contents = [f'leading-to("{row.link}",{cell})' for cell in contents]
        return f"({','.join(contents)},{typst_string(row.reference)})"

    widths = "".join(f"{column.width:.2f}pt," for column in grid.columns)
    aligns = "".join(f"{column.align}," for column in grid.columns)
    rows = ",\n".join(map(cells, (grid.head, *grid.rows)))
    runs = "".join(f"{run}," for run in grid.runs)
    values = f"values({grid.indent}pt,({widths}),({aligns}),({runs}),{str(grid.has_total).lower()},\n{rows})"
    return (
        f"#block(sticky:true,breakable:false,above:5pt,below:7pt,{values})"
        if grid.keep_with_next
        else f"#{values}"
    )
