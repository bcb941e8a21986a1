"""The FILE of a command, opened under the command's options."""

from argparse import Namespace
from typing import TYPE_CHECKING

from calcdoc.jobs.loading import load
from calcdoc.sheet.sheet import Sheet

if TYPE_CHECKING:
    from calcdoc.jobs.job import Job


def opened(options: Namespace) -> "Sheet | Job":
    return load(options.file, code=options.code, office=options.office, allow=options.allow)
