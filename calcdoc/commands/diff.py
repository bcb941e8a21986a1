from argparse import Namespace
from pathlib import Path

from calcdoc.attachments.results import attached_results, comparing, is_package
from calcdoc.errors import CalcError, Problem
from calcdoc.jobs.loading import load
from calcdoc.jobs.work import records_of
from calcdoc.render.json_report import Json, as_text, job_report
from calcdoc.render.terminal import print_lines
from calcdoc.review.diff.changes import difference
from calcdoc.review.diff.changes_text import difference_lines, difference_report


def run(options: Namespace) -> int:
    codes: list[str | None] = list(options.code)
    if len(codes) > 2:
        raise CalcError("give --code at most twice: the old edition, then the new")
    if not (options.new or codes):
        raise CalcError(
            "diff takes two files, or one file and its editions, as in --code TMS402-16 --code TMS402-22"
        )
    if len(codes) < 2:
        code = next(iter(codes), None)
        codes = [code if options.new else None, code]
    old, new = _report(options.old, codes[0], options), _report(options.new or options.old, codes[1], options)
    with comparing(*filter(is_package, (options.old, options.new or options.old))):
        found = difference(old, new)
        if options.json:
            print(as_text(difference_report(found, old, new)), end="")
        else:
            print_lines(difference_lines(found, old, new))
        return bool(new["status"] != "OK")


def _report(path: Path, code: str | None, options: Namespace) -> Json:
    if is_package(path):
        if code:
            cause = (
                "a PDF is compared as it was built; for --code, take its inputs out with `verify --extract`"
            )
            raise CalcError(Problem(cause, str(path)))
        return attached_results(path)
    return job_report(records_of(load(path, code=code, office=options.office, allow=options.allow)))
