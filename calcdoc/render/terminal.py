"""The table of checks, for the terminal."""

import sys
from collections.abc import Iterable, Sequence

from calcdoc.errors import printable
from calcdoc.formula.numbers import ratio_digits
from calcdoc.record import Record

DAGGER_NOTE = "† Not confirmed against a publication; check it in the standard."
_STYLES = {"OK": "green", "NG": "bold white on red"}


def print_table(heads: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[str] = ()) -> None:
    """Users' text is printed literally. `right` names the columns of numbers."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for head in heads:
        table.add_column(head, justify="right" if head in right else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(printable(cell), _STYLES.get(cell, "")) for cell in row))
    Console(width=None if sys.stdout.isatty() else 200).print(table)


def print_lines(lines: Iterable[str]) -> None:
    """With the note on daggers, if there are any."""
    text = printable("\n".join(lines))
    print(text + f"\n{DAGGER_NOTE}" * ("†" in text))


def print_checks(record: Record) -> None:
    header, checks = record.header, record.checks
    print(printable(header.title + (f" ({header.code})" if header.code else "")))
    if not checks:
        print("This sheet has no checks.")
        return
    rows = [
        (
            check.id,
            check.name,
            str(check.demand),
            str(check.limit),
            "" if check.ratio is None else ratio_digits(check.ratio),
            check.status,
            " ".join(line for reference in check.references for line in reference.lines(header.code)),
        )
        for check in checks
    ]
    print_table(
        ("No.", "Check", "Demand", "Limit", "Ratio", "", "Reference"), rows, ("Demand", "Limit", "Ratio")
    )
    if any(reference.unconfirmed for check in checks for reference in check.references):
        print(DAGGER_NOTE)
    failed = sum(not check.ok for check in checks)
    print(
        f"NG: {failed} of {len(checks)} checks fail"
        if failed
        else f"OK: {len(checks)} of {len(checks)} checks pass"
    )
