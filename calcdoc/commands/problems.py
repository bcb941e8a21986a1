"""Bad input, on standard error."""

import sys

from calcdoc.errors import CalcError, printable

_MAX_PROBLEMS = 50


def print_problems(error: CalcError) -> None:
    for problem in error.problems[:_MAX_PROBLEMS]:
        print(printable(str(problem)), file=sys.stderr)
    if len(error.problems) > _MAX_PROBLEMS:
        print(f"and {len(error.problems) - _MAX_PROBLEMS} more errors", file=sys.stderr)
