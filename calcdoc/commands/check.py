from argparse import Namespace

from calcdoc.commands.inputs import compute
from calcdoc.render.json_report import report_text
from calcdoc.render.terminal import print_checks


def run(options: Namespace) -> int:
    record = compute(options)
    if options.json:
        print(report_text([record]), end="")
    else:
        print_checks(record)
    return record.status != "OK"
