from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from calcdoc.attachments.extraction import extract, is_input_name
from calcdoc.errors import printable
from calcdoc.formula.numbers import ratio_digits
from calcdoc.record import Record
from calcdoc.record.severity import governing_first
from calcdoc.render.json_report import as_text
from calcdoc.render.terminal import print_checks, print_table
from calcdoc.verify.verification import Verification, verify
from calcdoc.verify.wording import closing_lines, opening_lines, verification_report


def run(options: Namespace) -> int:
    found = verify(options.package)
    wanted = {name: data for name, data in found.inputs.items() if options.extract and is_input_name(name)}
    if options.extract:
        extract(wanted, options.extract)
    if options.json:
        print(as_text(verification_report(found, list(wanted))), end="")
    else:
        _print(opening_lines(found))
        _print_verdicts(found.records or [])
        _print(closing_lines(found))
        if options.extract:
            _print(_extraction_lines(found, list(wanted), options.extract))
    return bool(found.differences) or found.status != "OK"


def _print(lines: Iterable[str]) -> None:
    """A stranger's text cannot start a line of its own."""
    for line in lines:
        print(printable(" ".join(line.splitlines())))


def _print_verdicts(records: Sequence[Record]) -> None:
    if records:
        print("\nAs recomputed:")
    if len(records) == 1:
        print_checks(records[0])
    elif records:
        rows = [
            (record.name, each.name, "" if each.ratio is None else ratio_digits(each.ratio), each.status)
            for record in records
            for index, each in enumerate(governing_first(record.checks))
            if index == 0 or not each.ok
        ]
        print_table(("Sheet", "Governing check", "Ratio", ""), rows, ("Ratio",))


def _extraction_lines(found: Verification, written: Sequence[str], folder: Path) -> Iterator[str]:
    yield ""
    manifest = found.manifest
    if not manifest:
        yield "Nothing was extracted."
        return
    for item in manifest.inputs:
        if item.path in written:
            yield f"Wrote {folder / item.path}" + ", with its full paths made relative" * item.rewritten
        elif item.path in found.inputs:
            yield f"Did not write {item.path}: it is hidden, or not a type of file that calcdoc reads"
        else:
            yield f"Did not write {item.path}: it is not attached; if it is bound in, save its pages there"
    if manifest.main and manifest.main in written:
        command = f'calcdoc build "{folder / manifest.main}"'
        command += f' --allow "{folder}"' if any("/" in name for name in written) else ""
        command += f' --office "{folder / manifest.office}"' if manifest.office else ""
        command += f' --code "{manifest.code}"' if manifest.code else ""
        # The names are a stranger's, and a shell acts on these even in quotes.
        if not set(f"{manifest.main}{manifest.office}{manifest.code}") & set('"$`%!\\“”„'):
            yield f"To build your own copy: {command}"
