from argparse import Namespace

from calcdoc.commands.inputs import opened, records_of
from calcdoc.errors import located
from calcdoc.render.outputs import write_sheet
from calcdoc.render.terminal import print_checks


def run(options: Namespace) -> int:
    record = records_of(opened(options))[0]
    with located(str(options.file)):
        written = write_sheet(
            record,
            options.output,
            options.file.stem,
            formats=options.format,
            engine=options.engine,
            templates=options.templates,
        )
    print_checks(record)
    for path in written:
        print(f"Wrote {path}")
    return record.status != "OK"
