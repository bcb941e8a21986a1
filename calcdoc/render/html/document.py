"""Fills the HTML templates."""

import hashlib
from base64 import b64encode
from collections.abc import Iterator
from pathlib import Path

from calcdoc.package import Package
from calcdoc.record import Record
from calcdoc.render.html.data import embedded
from calcdoc.render.html.inline import Logos, data_address, text
from calcdoc.render.html.lineage import Lineage
from calcdoc.render.html.linked import FrontMarkup, SheetMarkup
from calcdoc.render.html.markup import Markup
from calcdoc.render.html.provisions import Cards
from calcdoc.render.layout.front import contents, sheet_anchor
from calcdoc.render.layout.package import Section, own_sections, sheet_sections
from calcdoc.render.layout.sheet import lay_out
from calcdoc.render.templating import fill


def fragment(record: Record) -> str:
    """For a notebook: no script, no ids, and no style outside its own element."""
    section = Section(lay_out(record))
    style = fill("sheet.css", section.layout, text, None)
    markup = Markup(section.layout.page, has_own_drawings=bool(record.kind))
    sheet = _sheet(section, markup, Logos().address(section.layout.logo), None)
    return _saveable(f"<style>\n{style}</style>\n{sheet}")


def page(package: Package, templates: Path | None) -> str:
    lineage = Lineage(package)
    logos = Logos()
    sheets = []
    for section, markup in _sections(package, lineage):
        layout = section.layout
        sheet = _sheet(section, markup, logos.address(layout.logo), templates)
        sheets.append(
            f'<section class="cd-sheet" id="{section.anchor or sheet_anchor(0)}">\n{sheet}</section>'
        )
    layout = layout._replace(header=package.header)
    style = "".join(_saveable(fill(name, layout, text, templates)) for name in ("sheet.css", "page.css"))
    style += logos.style
    script = _saveable(fill("page.js", layout, text, templates))
    values = {
        "title": package.title,
        "status": package.status if any(record.checks for record in package.records) else "",
        "contents": contents(package, package.front) if package.front else [],
    }
    html = fill(
        "page.html",
        layout,
        text,
        templates,
        values,
        policy=_policy(style, script),
        style=f"<style>{style}</style>",
        script=f"{embedded(package, lineage)}\n<script>{script}</script>",
        body="\n".join(sheets),
        provisions=Cards(lineage.lines).markup(names_sheets=bool(package.front)),
    )
    return _saveable(html)


def _sections(package: Package, lineage: Lineage) -> Iterator[tuple[Section, Markup]]:
    before, after = own_sections(package)
    for section in before:
        yield section, FrontMarkup(section.layout.page, lineage)
    for place, section in enumerate(sheet_sections(package)):
        lines, measures = lineage.sheets.get(place), section.layout.page
        yield section, SheetMarkup(measures, lines) if lines else Markup(measures)
    for section in after:
        yield (
            section,
            FrontMarkup(section.layout.page, lineage, package.front.clauses if package.front else ()),
        )


def _sheet(section: Section, markup: Markup, logo: str, templates: Path | None) -> str:
    layout, bound = section.layout, section.bound
    return fill(
        "sheet.html",
        layout,
        text,
        templates,
        {**section.variables, "file": bound.file if bound else ""},
        body=markup.body(layout.rows),
        logo=logo,
        pages=data_address("application/pdf", bound.data) if bound else "",
    )


def _policy(style: str, script: str) -> str:
    """Only this very style and script apply, and nothing is fetched."""
    style_hash, script_hash = (
        b64encode(hashlib.sha256(source.encode()).digest()).decode() for source in (style, script)
    )
    return (
        f"default-src 'none'; img-src data:; font-src data:; style-src 'sha256-{style_hash}'; "
        f"script-src 'sha256-{script_hash}'; base-uri 'none'; form-action 'none'; "
        "require-trusted-types-for 'script'"
    )


def _saveable(html: str) -> str:
    """Half of a surrogate pair cannot be saved."""
    return html.encode(errors="replace").decode()
