"""The calcdoc command. Exit status: 0 all OK, 1 a check is NG, 2 bad input."""

import gc
import io
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.errors import CalcError, Problem, listed, located
from calcdoc.version import __version__

if TYPE_CHECKING:
    from calcdoc.record import Record

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

_FORMATS = ("pdf", "tex", "html", "json")
_MAX_PROBLEMS = 50


class Engine(StrEnum):
    typst = "typst"
    latex = "latex"


File = Annotated[Path, typer.Argument(metavar="FILE", help="A .calc file.", show_default=False)]
Code = Annotated[str | None, typer.Option("--code", metavar="EDITION", help="Rerun under this edition.")]
Allow = Annotated[
    list[Path] | None,
    typer.Option(
        "--allow", metavar="FOLDER", help="Let the file read pictures and clauses from this folder too."
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, with unrounded values.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"calcdoc {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    """Structural calculation sheets: formula, substitution, result and code reference."""


@app.command()
def build(
    file: File,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write.")] = Path(
        "output"
    ),
    engine: Annotated[Engine, typer.Option(help="The typesetter; latex needs pdflatex.")] = Engine.typst,
    formats: Annotated[str, typer.Option("--format", help="Any of pdf,tex,html,json.")] = "pdf,tex",
    templates: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A folder of your own page layouts.")
    ] = None,
    code: Code = None,
    allow: Allow = None,
) -> None:
    """Write the calculation sheet, and print the table of checks."""
    from calcdoc.render.outputs import write_sheet

    with _reporting_errors():
        wanted = [name.strip().lower() for name in formats.split(",")]
        if unknown := [name for name in wanted if name not in _FORMATS]:
            raise CalcError(f"--format takes {listed(_FORMATS, 'and')}, not `{unknown[0]}`")
        record = _compute(file, code, allow)
        with located(str(file)):
            written = write_sheet(
                record, output, file.stem, formats=wanted, engine=engine.value, templates=templates
            )
    _print_checks(record)
    for path in written:
        print(f"Wrote {path}")
    raise typer.Exit(record.status != "OK")


@app.command()
def check(file: File, as_json: AsJson = False, code: Code = None, allow: Allow = None) -> None:
    """Print the verdicts, with no typesetting."""
    with _reporting_errors():
        record = _compute(file, code, allow)
    if as_json:
        from calcdoc.render.json_report import report_text

        sys.stdout.write(report_text([record]))
    else:
        _print_checks(record)
    raise typer.Exit(record.status != "OK")


def _compute(file: Path, code: str | None, allow: list[Path] | None) -> "Record":
    from calcdoc.readers.calc import load

    return load(file, code=code, allow=allow or ()).record()


def _print_checks(record: "Record") -> None:
    from rich.console import Console

    from calcdoc.render.terminal import print_checks

    print_checks(record, Console(width=None if sys.stdout.isatty() else 160))


@contextmanager
def _reporting_errors() -> Iterator[None]:
    try:
        yield
    except CalcError as error:
        more = len(error.problems) - _MAX_PROBLEMS
        for problem in (*error.problems[:_MAX_PROBLEMS], *[Problem(f"and {more} more errors")] * (more > 0)):
            print(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", str(problem)), file=sys.stderr)
        raise typer.Exit(2) from None


def main() -> None:
    # A Windows console in cp1252 has no γ; a stand-in is better than a crash.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # Importing sympy makes many objects and no garbage; collecting that often only costs time.
    gc.set_threshold(200_000)
    try:
        app()
    finally:
        gc.freeze()
