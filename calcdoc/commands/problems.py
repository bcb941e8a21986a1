"""Bad input, on standard error."""

import sys

from calcdoc.errors import CalcError, printable

_MAX_PROBLEMS = 50
_LONGEST = 2000


def print_problems(error: CalcError) -> None:
    for problem in error.problems[:_MAX_PROBLEMS]:
        text = str(problem)
        if len(text) > _LONGEST:
            text = f"{text[: _LONGEST // 4]} ... {text[-_LONGEST // 4 :]}"
        print(printable(text), file=sys.stderr)
    if len(error.problems) > _MAX_PROBLEMS:
        print(f"and {len(error.problems) - _MAX_PROBLEMS} more errors", file=sys.stderr)
