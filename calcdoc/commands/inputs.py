"""The FILE of a command, computed under the command's options."""

from argparse import Namespace

from calcdoc.readers.calc import load
from calcdoc.record import Record


def compute(options: Namespace) -> Record:
    return load(options.file, code=options.code, office=options.office, allow=options.allow).record()
