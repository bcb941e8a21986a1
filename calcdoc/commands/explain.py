from argparse import Namespace

from calcdoc.commands.inputs import opened, records_of
from calcdoc.errors import located
from calcdoc.jobs.loading import calc_setting
from calcdoc.render.json_report import as_text
from calcdoc.render.terminal import print_lines
from calcdoc.review.explanation import explain
from calcdoc.review.explanation_text import explanation_lines
from calcdoc.review.snapshots import Reruns
from calcdoc.sheet.sheet import Sheet


def run(options: Namespace) -> int:
    work = opened(options)
    records = records_of(work)

    def reruns() -> Reruns:
        from calcdoc.jobs.rerunning import FileReruns, JobReruns

        if isinstance(work, Sheet):
            return FileReruns(
                options.file, calc_setting(options.code, options.office, options.allow), records[0]
            )
        return JobReruns(work._computing)

    with located(str(options.file)):
        report = explain(records, options.name, reruns, options.vary)
    if options.json:
        print(as_text(report), end="")
    else:
        print_lines(explanation_lines(report))
    return bool(report["status"] != "OK")
