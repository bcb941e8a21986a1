"""Writes a record's files: PDF, LaTeX, HTML and JSON."""

import hashlib
import re
from collections.abc import Collection
from pathlib import Path

from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.files import write_all
from calcdoc.record import Record
from calcdoc.render.layout.sheet import Layout, lay_out

FORMATS = ("pdf", "tex", "html", "json")
ENGINES = ("typst", "latex")


def write_sheet(
    record: Record,
    folder: Path,
    stem: str,
    *,
    formats: Collection[str] = ("pdf", "tex"),
    engine: str = "typst",
    templates: Path | None = None,
) -> list[Path]:
    """Write `stem`.pdf and so on, and return their paths. A PDF always has its .tex beside it."""
    for name in formats:
        _require(name, FORMATS, "format")
    _require(engine, ENGINES, "engine")
    documents: dict[str, bytes] = {}
    figures: dict[str, bytes] = {}
    if set(formats) - {"json"}:
        layout = lay_out(record)
        if "pdf" in formats or "tex" in formats:
            source, figures = _latex(layout, stem, templates)
            if "pdf" in formats and (pdf := _pdf(layout, source, figures, engine, templates)):
                documents["pdf"] = pdf
            documents["tex"] = source.encode()
        if "html" in formats:
            from calcdoc.render.html import page

            documents["html"] = page(layout, templates).encode()
    if "json" in formats:
        from calcdoc.render.json_report import report_text

        documents["json"] = report_text([record]).encode()
    # The PDF goes first: if a viewer holds it open, nothing else is replaced.
    paths = {folder / f"{stem}.{suffix}": data for suffix, data in documents.items()}
    write_all(paths | {folder / name: data for name, data in figures.items()})
    if "pdf" in formats and "pdf" not in documents:
        from calcdoc.render.latex_engine import INSTALL_HINT

        raise CalcError(
            f"pdflatex was not found, so {folder / stem}.tex was written but no PDF; {INSTALL_HINT}"
        )
    return list(paths)


def _require(name: str, known: tuple[str, ...], role: str) -> None:
    if name not in known:
        raise CalcError(f"there is no {role} {name}" + (suggestion(name, known) or f"; use {listed(known)}"))


def _latex(layout: Layout, stem: str, templates: Path | None) -> tuple[str, dict[str, bytes]]:
    """The source, and its pictures by their paths from it."""
    from calcdoc.render.latex_source import latex_source
    from calcdoc.render.pictures import for_latex, latex_name

    folder = _figures_folder(stem)
    figures = {f"{folder}/{latex_name(image)}": for_latex(image) for image in layout.images}
    return latex_source(layout, templates, folder), figures


def _figures_folder(stem: str) -> str:
    """A name that TeX can read. One that had to change is tagged, so that two stems never share it."""
    safe = re.sub(r"[^A-Za-z0-9_-]", "-", stem)
    tag = "" if safe == stem else "-" + hashlib.sha256(stem.encode(errors="replace")).hexdigest()[:6]
    return f"{safe}{tag}-figures"


def _pdf(
    layout: Layout, latex: str, figures: dict[str, bytes], engine: str, templates: Path | None
) -> bytes | None:
    """None when the engine is not installed."""
    if engine == "latex":
        from calcdoc.render.latex_engine import find_pdflatex, run_pdflatex

        program = find_pdflatex()
        return run_pdflatex(program, latex, figures) if program else None

    from calcdoc.render.typst_engine import TypstFailure, run_typst
    from calcdoc.render.typst_source import typst_source

    try:
        return run_typst(
            typst_source(layout, templates), {image.file: image.picture.data for image in layout.images}
        )
    except TypstFailure as failure:
        suspect = f" with the templates in {templates}" if templates else ""
        raise CalcError(f"Typst could not typeset the sheet{suspect}: {failure}") from None
