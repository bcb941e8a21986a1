import sys
from argparse import Namespace

from calcdoc.commands.inputs import opened
from calcdoc.errors import CalcError, Problem, located, printable
from calcdoc.files.reading import recording
from calcdoc.jobs.work import record_of
from calcdoc.render.json_report import as_text
from calcdoc.render.outputs import write_sheet
from calcdoc.review.claims.comments import comments, conclusion, marked_up, review_report
from calcdoc.review.claims.findings import review
from calcdoc.sheet.sheet import Sheet


def run(options: Namespace) -> int:
    with recording() as reads:
        work = opened(options)
    if not isinstance(work, Sheet):
        raise CalcError(
            Problem("review takes a .calc file with claims (=?); for a job, use check", str(options.file))
        )
    record = record_of(work)
    found = review(record)
    written = []
    if options.output:
        with located(str(options.file)):
            stem = f"{options.file.stem}-review"
            written = write_sheet(
                marked_up(record, found),
                options.output,
                stem,
                engine=options.engine,
                templates=options.templates,
                inputs=reads.files,
            )
    if options.json:
        print(as_text(review_report(found, record)), end="")
    else:
        for number, (line, words) in enumerate(comments(found), 1):
            print(printable(f"{number}. {options.file}:{line.line}: {''.join(map(str, words))}"))
        print(printable(conclusion(found)))
        if failing := [check.name for check in record.checks if not check.ok]:
            print(printable(f"NG: {'; '.join(failing)}"))
    for path in written:
        print(f"Wrote {path}", file=sys.stderr if options.json else sys.stdout)
    return bool(found.findings or found.verdicts) or record.status != "OK"
