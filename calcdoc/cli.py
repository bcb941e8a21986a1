"""The calcdoc command line. Exit status: 0 all OK, 1 a check is NG, 2 bad input.

Built on argparse, and importing nothing heavy until a command runs: start-up is most of a small build.
"""

import gc
import io
import sys
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from calcdoc.commands.ending import exit_status
from calcdoc.commands.problems import print_problems
from calcdoc.errors import CalcError, listed
from calcdoc.startup import prepare_process
from calcdoc.version import __version__

_FORMATS = ("pdf", "tex", "html", "json", "xlsx", "csv")


def main() -> None:
    # A Windows console in cp1252 has no γ; a stand-in is better than a crash.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    prepare_process()
    status = exit_status(lambda: run(sys.argv[1:]))
    gc.freeze()  # collecting at exit only costs time
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)
    try:
        return int(import_module(f"calcdoc.commands.{options.command}").run(options))
    except CalcError as error:
        print_problems(error)
        return 2
    except KeyboardInterrupt:
        return 130


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        "calcdoc",
        description="Structural calculation sheets: formula, substitution, result and code reference.",
        epilog="Exit status: 0, all OK; 1, a check is NG or a review has findings; 2, bad input.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"calcdoc {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, does: str) -> ArgumentParser:
        return commands.add_parser(name, help=does, description=does, allow_abbrev=False)

    build = command("build", "Write the calculation sheet or package, and print the table of checks.")
    _add_input(build)
    _add_typesetting(build, output="output")
    build.add_argument(
        "--format", type=_formats, action=_Adding, default="pdf,tex", help=f"any of {','.join(_FORMATS)}"
    )
    build.add_argument("--draft", action="store_true", help="put a watermark on every page")
    build.add_argument("--since", type=Path, metavar="OLD.pdf", help="mark and list what changed since then")
    build.add_argument("--no-attachments", action="store_true", help="leave out the inputs and results")
    build.add_argument("--watch", action="store_true", help="build again whenever an input is saved")

    check = command("check", "Print the verdicts, with no typesetting.")
    _add_input(check)
    _add_json(check)

    review = command(
        "review", "Recompute claimed values (=?), and tell a line's own error from one carried down."
    )
    _add_input(review)
    _add_json(review)
    _add_typesetting(review, output=None)

    explain = command("explain", "Show what governs, by how much, and which inputs drive it.")
    _add_input(explain)
    explain.add_argument("name", nargs="?", metavar="NAME", help='a step, a check, a sheet, or "SHEET: name"')
    explain.add_argument(
        "--vary", action="append", default=[], metavar="INPUT", help="search this input for flip points"
    )
    _add_json(explain)

    diff = command("diff", "Show what changed between two revisions, or between two editions.")
    diff.add_argument("old", type=Path, metavar="OLD", help="a .calc or job file, a folder, or a built PDF")
    diff.add_argument("new", type=Path, nargs="?", metavar="NEW", help="leave out to compare editions of OLD")
    diff.add_argument(
        "--code", action="append", default=[], metavar="EDITION", help="twice for the old and the new edition"
    )
    _add_access(diff)
    _add_json(diff)

    verify = command("verify", "Recompute a built PDF from the inputs attached to it.")
    verify.add_argument("package", type=Path, metavar="PACKAGE.pdf")
    verify.add_argument("--extract", type=Path, metavar="DIR", help="also write its inputs into this folder")
    _add_json(verify)

    clauses = command("clauses", "Find and show provisions.")
    clauses.add_argument(
        "text", nargs="*", metavar="TEXT", help="words, a name, or a section or equation number"
    )
    clauses.add_argument("--code", metavar="EDITION", help="only this edition")
    clauses.add_argument("--clauses", type=Path, metavar="FOLDER", help="a firm's own clauses too")
    _add_office(clauses)
    _add_json(clauses)

    new = command("new", "Print a commented starter file, which builds and passes as it stands.")
    new.add_argument("kind", nargs="?", metavar="KIND", help="calc, or a kind of sheet such as shear-wall")
    return parser


def _add_input(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a .calc file, a job file, or a folder with job.toml"
    )
    parser.add_argument("--code", metavar="EDITION", help="rerun under this edition")
    _add_access(parser)


def _add_access(parser: ArgumentParser) -> None:
    _add_office(parser)
    parser.add_argument(
        "--allow",
        type=Path,
        action="append",
        default=[],
        metavar="FOLDER",
        help="let the file read from this folder as well as its own",
    )


def _add_office(parser: ArgumentParser) -> None:
    parser.add_argument("--office", type=Path, metavar="FILE", help="your confirmed and corrected citations")


def _add_typesetting(parser: ArgumentParser, output: str | None) -> None:
    where = "where to write" if output else "write a marked-up sheet into this folder"
    parser.add_argument("-o", "--output", type=Path, default=output, metavar="DIR", help=where)
    parser.add_argument("--engine", choices=("typst", "latex"), default="typst", help="latex needs pdflatex")
    parser.add_argument("--templates", type=Path, metavar="DIR", help="a folder of your own page layouts")


def _add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, with unrounded values")


class _Adding(Action):
    """A repeated option adds to its earlier values. argparse's own "extend" would keep the default too."""

    def __call__(self, parser: ArgumentParser, options: Namespace, values: Any, flag: Any = None) -> None:
        earlier = getattr(options, self.dest)
        setattr(options, self.dest, values if earlier is self.default else earlier + values)


def _formats(text: str) -> list[str]:
    wanted = [name.strip().lower() for name in text.split(",")]
    if unknown := [name for name in wanted if name not in _FORMATS]:
        raise ArgumentTypeError(f"takes {listed(_FORMATS, 'and')}, not `{unknown[0]}`")
    return wanted
