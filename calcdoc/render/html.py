"""Rows as HTML and MathML, with no script and nothing to fetch."""

from base64 import b64encode
from collections.abc import Iterable
from html import escape
from pathlib import Path

from calcdoc.formula.maths.characters import BREAK
from calcdoc.formula.maths.mathml import to_mathml
from calcdoc.record import Record
from calcdoc.render.layout import rows as r
from calcdoc.render.layout.sheet import Layout, lay_out
from calcdoc.render.pictures import converted
from calcdoc.render.templating import fill

_MEDIA_TYPES = {"png": "image/png", "jpg": "image/jpeg", "svg": "image/svg+xml", "pdf": "image/svg+xml"}


def fragment(record: Record) -> str:
    """The sheet as one element, for a notebook."""
    return _filled("sheet.html", lay_out(record), None)


def page(layout: Layout, templates: Path | None) -> str:
    return _filled("page.html", layout, templates)


def _filled(template: str, layout: Layout, templates: Path | None) -> str:
    logo = _data_address(layout.logo) if layout.logo else ""
    html = fill(template, layout, _text, templates, body=_rows(layout.rows), logo=logo)
    # Half of a surrogate pair cannot be saved.
    return html.encode(errors="replace").decode()


def _text(text: str) -> str:
    """A browser breaks long words by itself."""
    return escape(text.replace(BREAK, ""))


def _rows(rows: Iterable[r.Row]) -> str:
    return "\n".join(map(_row, rows))


def _row(row: r.Row) -> str:
    match row:
        case r.Title():
            number = f'<span class="cd-number">{_text(row.number)}</span>' if row.number else ""
            return f'<h{row.level + 1} class="cd-title">{number}{_text(row.text)}</h{row.level + 1}>'
        case r.Banner():
            verdict = f"<b>{row.verdict.status}</b>{_text(row.text)}"
            return f'<h2 class="cd-title">Summary</h2><div class="cd-banner cd-{row.verdict.mark}">{verdict}</div>'
        case r.Entry():
            return (
                f'<div class="cd-entry{" cd-compact" * row.compact}">{"".join(map(_band, row.bands))}</div>'
            )
        case r.Grid():
            return _grid(row)
        case r.Image():
            caption = _text(row.caption)
            image = f'<img src="{_data_address(row)}" alt="{caption}">'
            return f"<figure>{image}<figcaption>{caption}</figcaption></figure>"
        case r.Rejected():
            return f'<div class="cd-rejected">{_rows(row.rows)}</div>'


def _band(band: r.Band) -> str:
    return (
        f'<div class="cd-band"><div class="cd-label">{_text(band.label)}</div>'
        f'<div class="cd-lines">{"".join(map(_line, band.lines))}</div>'
        f'<div class="cd-reference">{_stacked(band.reference)}</div></div>'
    )


def _line(line: r.Line) -> str:
    match line:
        case r.Words():
            return f'<div class="cd-{line.style}-text">{"".join(map(_inline, line.parts))}</div>'
        case r.Given():
            return f'<div class="cd-given"><span>{_text(line.description)}</span>{_inline(line.maths)}</div>'
        case r.Beside():
            words = f'<span style="--tab: {line.tab}">{_text(line.description)}</span>'
            maths = _inline(line.formula.maths) + _tail(line.formula)
            return f'<div class="cd-formula cd-beside">{words}{maths}</div>'
        case r.Formula():
            return f'<div class="cd-formula">{_inline(line.maths)}{_tail(line)}</div>'


def _tail(line: r.Formula) -> str:
    if isinstance(line.tail, r.Verdict):
        ratio = line.tail.ratio and f"ratio {line.tail.ratio}&ensp;"
        return f'<span class="cd-tail">{ratio}∴ {_inline(line.tail)}</span>'
    return '<span class="cd-tail cd-governs">← governs</span>' if line.tail else ""


def _inline(part: r.Part) -> str:
    if isinstance(part, str):
        return _text(part)
    if isinstance(part, r.Item):
        return f'<span class="cd-item">{_text(part.text)}</span>'
    if isinstance(part, r.Verdict):
        return f'<span class="cd-badge cd-{part.mark}">{part.status}</span>'
    return f'<math displaystyle="true">{to_mathml(part.box)}</math>'


def _stacked(parts: Iterable[r.Part]) -> str:
    return "<br>".join(map(_inline, parts))


def _grid(grid: r.Grid) -> str:
    def cells(row: r.GridRow, tag: str) -> str:
        values = "".join(
            f'<{tag} class="cd-{column.align}">{_stacked(cell)}</{tag}>'
            for column, cell in zip(grid.columns, row.cells, strict=True)
        )
        return f'<tr>{values}<td class="cd-reference">{_text(row.reference)}</td></tr>'

    classes = (
        "cd-values" + " cd-totalled" * grid.has_total + (" cd-indented" if grid.indent else " cd-summary")
    )
    body = "".join(cells(row, "td") for row in grid.rows)
    return f'<table class="{classes}"><thead>{cells(grid.head, "th")}</thead><tbody>{body}</tbody></table>'


def _data_address(image: r.Image) -> str:
    """Inside an <img>, an SVG can neither run a script nor fetch anything."""
    as_svg = converted(image, "svg")  # which also reports a picture that cannot be read
    data = as_svg if image.picture.kind == "pdf" else image.picture.data
    return f"data:{_MEDIA_TYPES[image.picture.kind]};base64,{b64encode(data).decode()}"
