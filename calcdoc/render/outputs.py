"""Writes a package's files: PDF, LaTeX, HTML, JSON, and the summary as xlsx or CSV."""

import hashlib
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from os.path import realpath
from pathlib import Path
from typing import TYPE_CHECKING

from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.files.writing import write_all
from calcdoc.package import Package, standing_alone
from calcdoc.record import Record
from calcdoc.render.layout.package import Section, sheet_sections

if TYPE_CHECKING:
    from calcdoc.render.latex_source import LatexDocument

FORMATS = ("pdf", "tex", "html", "json", "xlsx", "csv")
ENGINES = ("typst", "latex")

Progress = Callable[[str, int, int], None]
"""Is told what is being done, how many sheets are through it, and of how many."""


def write_sheet(
    record: Record,
    folder: Path,
    stem: str,
    *,
    formats: Collection[str] = ("pdf", "tex"),
    engine: str = "typst",
    templates: Path | None = None,
    inputs: Iterable[Path] = (),
) -> list[Path]:
    return write_package(
        standing_alone(record),
        folder,
        stem,
        formats=formats,
        engine=engine,
        templates=templates,
        inputs=inputs,
    )


def save(
    package: Package, path: Path, engine: str, templates: Path | None, inputs: Iterable[Path] = ()
) -> list[Path]:
    """In the format that the name's ending gives."""
    kind = path.suffix.lower().lstrip(".")
    if kind not in FORMATS:
        raise CalcError(f"{path.name} must end in {listed(f'.{name}' for name in FORMATS)}")
    return write_package(
        package, path.parent, path.stem, formats=(kind,), engine=engine, templates=templates, inputs=inputs
    )


def write_package(
    package: Package,
    folder: Path,
    stem: str,
    *,
    formats: Collection[str] = ("pdf", "tex"),
    engine: str = "typst",
    templates: Path | None = None,
    inputs: Iterable[Path] = (),
    progress: Progress = lambda doing, done, total: None,
) -> list[Path]:
    """Write `stem`.pdf and so on, but over none of the `inputs`, and return their paths.

    A PDF always has its .tex beside it.
    """
    for name in formats:
        _require(name, FORMATS, "format")
    _require(engine, ENGINES, "engine")
    documents: dict[str, bytes] = {}
    figures: dict[str, bytes] = {}
    if "pdf" in formats or "tex" in formats:
        documents, figures = _typeset(
            package, stem, engine if "pdf" in formats else None, templates, progress
        )
    documents |= {name: _report(package, name, templates) for name in FORMATS[2:] if name in formats}
    # The PDF goes first: if a viewer holds it open, nothing else is replaced.
    paths = {folder / f"{stem}.{suffix}": data for suffix, data in documents.items()}
    contents = paths | {folder / name: data for name, data in figures.items()}
    _require_safe(contents, folder, inputs)
    write_all(contents)
    if "pdf" in formats and "pdf" not in documents:
        from calcdoc.render.latex_engine import INSTALL_HINT

        raise CalcError(
            f"pdflatex was not found, so {folder / stem}.tex was written but no PDF; {INSTALL_HINT}"
        )
    return list(paths)


def _require_safe(outputs: Iterable[Path], folder: Path, inputs: Iterable[Path]) -> None:
    # realpath, since Path.resolve fails on a link to itself.
    read = set(map(realpath, inputs))
    for path in outputs:
        if realpath(path) in read:
            raise CalcError(f"{path} is one of the inputs, and would be overwritten; write to another folder")
        if not Path(realpath(path.parent)).is_relative_to(realpath(folder)):
            raise CalcError(f"{path.parent} is a link that leads out of the output folder; delete it")


def _typeset(
    package: Package, stem: str, engine: str | None, templates: Path | None, progress: Progress
) -> tuple[dict[str, bytes], dict[str, bytes]]:
    """The documents by their endings, and the pictures that the .tex names."""

    @cache
    def latex() -> "LatexDocument":
        from calcdoc.render.latex_source import LatexDocument

        return LatexDocument(package, templates, _figures_folder(stem))

    def sections() -> Iterator[Section]:
        # Each is laid out once for both engines. LaTeX reports a bad picture by name, so it takes a section
        # before Typst's result is asked for; a lone sheet's is written while Typst runs.
        for done, section in enumerate(sheet_sections(package)):
            progress("Typesetting", done, len(package.sheets))
            if not package.front:
                yield section
            latex().add(section)
            if package.front:
                yield section
        progress("Running pdflatex" if engine == "latex" else "Binding", 0, 0)

    pdf = None
    if engine == "typst":
        from calcdoc.render.typst_package import typst_pdf

        pdf = typst_pdf(package, sections(), templates)
    else:
        for _ in sections():
            pass
    source = latex().finished()
    if engine == "latex":
        pdf = _latex_pdf(package, source, latex().figures)
    return ({"pdf": pdf} if pdf else {}) | {"tex": source.encode()}, latex().figures


def _latex_pdf(package: Package, source: str, figures: dict[str, bytes]) -> bytes | None:
    """None when the engine is not installed."""
    from calcdoc.render.latex_engine import find_pdflatex, run_pdflatex

    if not (program := find_pdflatex()):
        return None
    pdf = run_pdflatex(program, source, figures)
    if not package.attachments:
        return pdf
    from calcdoc.render.embedding import with_attachments

    return with_attachments(pdf, package.attachments)


def _report(package: Package, kind: str, templates: Path | None) -> bytes:
    if kind == "html":
        from calcdoc.render.html import page

        return page(package, templates).encode()
    if kind == "json":
        from calcdoc.render.json_report import report_text

        return report_text(package.records).encode()
    from calcdoc.render.summary_table import summary_csv, summary_xlsx

    return summary_csv(package) if kind == "csv" else summary_xlsx(package)


def _require(name: str, known: tuple[str, ...], role: str) -> None:
    if name not in known:
        raise CalcError(f"there is no {role} {name}" + (suggestion(name, known) or f"; use {listed(known)}"))


def _figures_folder(stem: str) -> str:
    """A name that TeX can read. One that had to change is tagged, so that two stems never share it."""
    safe = re.sub(r"[^A-Za-z0-9_-]", "-", stem)
    tag = "" if safe == stem else "-" + hashlib.sha256(stem.encode(errors="replace")).hexdigest()[:6]
    return f"{safe}{tag}-figures"
