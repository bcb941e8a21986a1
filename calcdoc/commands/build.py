from argparse import Namespace

from calcdoc.commands.check import print_verdicts
from calcdoc.commands.inputs import opened, records_of
from calcdoc.errors import located
from calcdoc.render.outputs import write_sheet


def run(options: Namespace) -> int:
    work = opened(options)
    with located(str(options.file)):
        written = write_sheet(
            records_of(work)[0],
            options.output,
            options.file.stem,
            formats=options.format,
            engine=options.engine,
            templates=options.templates,
        )
    fails = print_verdicts(work)
    for path in written:
        print(f"Wrote {path}")
    return fails
