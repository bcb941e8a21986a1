from argparse import Namespace

from calcdoc.readers.calc import load
from calcdoc.render.json_report import report_text
from calcdoc.render.terminal import print_checks


def run(options: Namespace) -> int:
    record = load(options.file, code=options.code, allow=options.allow).record()
    if options.json:
        print(report_text([record]), end="")
    else:
        print_checks(record)
    return record.status != "OK"
