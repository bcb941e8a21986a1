from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from calcdoc.commands.each_sheet import each_sheet
from calcdoc.commands.inputs import opened
from calcdoc.formula.numbers import ratio_digits
from calcdoc.jobs.work import computing_of, record_of, records_of
from calcdoc.record.severity import governing_first
from calcdoc.render.json_report import Json, as_text, joined_report, sheet_report
from calcdoc.render.terminal import print_checks, print_table
from calcdoc.sheet.sheet import Sheet

if TYPE_CHECKING:
    from calcdoc.jobs.computing import Computing
    from calcdoc.jobs.entries import Entry
    from calcdoc.jobs.job import Job
    from calcdoc.worksheet.base import Verdict

# How many sheets take as long as starting another process.
_WORTH_A_PROCESS = {"verdicts": 300, "report": 20}


def run(options: Namespace) -> int:
    work = opened(options)
    if not options.json:
        return print_verdicts(work, options)
    if isinstance(work, Sheet):
        sheets = [sheet_report(record_of(work))]
    else:
        sheets = each_sheet(computing_of(work), options, _report, _WORTH_A_PROCESS["report"])
    report = joined_report(sheets)
    print(as_text(report), end="")
    return bool(report["status"] != "OK")


def _report(computing: "Computing", entry: "Entry") -> Json:
    return sheet_report(computing.record(entry))


def print_verdicts(work: "Sheet | Job", options: Namespace | None = None) -> bool:
    """Every check of one sheet; of several, each one's governing check and any that fail. True for an NG.

    With the `options` that opened it, a job that is still to be computed may be shared among cores.
    """
    if isinstance(work, Sheet) or len(computing_of(work).entries) == 1:
        (record,) = records_of(work)
        print_checks(record)
        return record.status != "OK"
    computing = computing_of(work)
    if options:
        found = each_sheet(computing, options, type(computing).verdicts, _WORTH_A_PROCESS["verdicts"])
    else:
        found = computing.each(computing.verdicts)
    verdicts = dict(zip((entry.name for entry in computing.entries.values()), found, strict=True))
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
