"""The table of checks, for the terminal."""

import re

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from calcdoc.formula.numbers import ratio_digits
from calcdoc.record import Record

_STYLES = {"OK": "green", "NG": "bold white on red"}


def literal(text: str, style: str = "") -> Text:
    """A user's text, with no markup and no control codes for the terminal to act on."""
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", text), style)


def print_checks(record: Record, console: Console) -> None:
    header, checks = record.header, record.checks
    console.print(literal(header.title + (f" ({header.code})" if header.code else ""), "bold"))
    if not checks:
        console.print("This sheet has no checks.")
        return
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for head in ("No.", "Check", "Demand", "Limit", "Ratio", "", "Reference"):
        is_text = head in ("Check", "Reference")
        table.add_column(head, justify="left" if is_text or head == "No." else "right", overflow="fold")
    for check in checks:
        ratio = "" if check.ratio is None else ratio_digits(check.ratio)
        cited = " ".join(line for reference in check.references for line in reference.lines(header.code))
        cells = map(literal, (check.id, check.name, str(check.demand), str(check.limit), ratio))
        table.add_row(*cells, literal(check.status, _STYLES[check.status]), literal(cited))
    console.print(table)
    if any(reference.unconfirmed for check in checks for reference in check.references):
        console.print(literal("† Not confirmed against a publication; check it in the standard."))
    failed = sum(not check.ok for check in checks)
    verdict = (
        f"NG: {failed} of {len(checks)} checks fail"
        if failed
        else f"OK: {len(checks)} of {len(checks)} checks pass"
    )
    console.print(literal(verdict, _STYLES[record.status]))
