from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from calcdoc.commands.inputs import opened, records_of
from calcdoc.formula.numbers import ratio_digits
from calcdoc.record import governing_first
from calcdoc.render.json_report import report_text
from calcdoc.render.terminal import print_checks, print_table
from calcdoc.sheet.sheet import Sheet

if TYPE_CHECKING:
    from calcdoc.jobs.job import Job
    from calcdoc.worksheet.base import Verdict


def run(options: Namespace) -> int:
    work = opened(options)
    if not options.json:
        return print_verdicts(work)
    records = records_of(work)
    print(report_text(records), end="")
    return any(record.status != "OK" for record in records)


def print_verdicts(work: "Sheet | Job") -> bool:
    """Every check of one sheet; of several, each one's governing check and any that fail. True for an NG."""
    if isinstance(work, Sheet) or len(work._computing.entries) == 1:
        (record,) = records_of(work)
        print_checks(record)
        return record.status != "OK"
    computing = work._computing
    verdicts = dict(
        zip((e.name for e in computing.entries.values()), computing.each(computing.verdicts), strict=True)
    )
    rows = [row for name, each in verdicts.items() for row in _rows(name, each)]
    print_table(("Sheet", "Governing check", "Ratio", "", "Combination"), rows, ("Ratio",))
    failed = sum(not all(verdict.ok for verdict in each) for each in verdicts.values())
    print(
        f"NG: {failed} of {len(verdicts)} sheets fail"
        if failed
        else f"OK: none of {len(verdicts)} sheets fails"
    )
    return failed > 0


def _rows(sheet: str, verdicts: "Sequence[Verdict]") -> list[tuple[str, ...]]:
    worst_first = governing_first(verdicts)
    shown = [verdict for verdict in worst_first if not verdict.ok] or worst_first[:1]
    return [
        (
            sheet,
            each.name,
            "" if each.ratio is None else ratio_digits(each.ratio),
            "OK" if each.ok else "NG",
            each.combination or "",
        )
        for each in shown
    ] or [(sheet, "no checks", "", "", "")]
