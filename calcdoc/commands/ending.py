"""How the process ends when a command does not: never in a traceback, or with a verdict's status."""

import errno
import os
import signal
import sys
import traceback
from collections.abc import Callable
from pathlib import Path

from calcdoc.errors import printable
from calcdoc.version import __version__

FAULT = 3
CLOSED_PIPE = 141
TRACEBACK_VARIABLE = "CALCDOC_TRACEBACK"


def exit_status(command: Callable[[], int]) -> int:
    # Leaving by an exception removes scratch files, which the signal's own ending would not.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        try:
            return command()
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except SystemExit as leaving:
        # Rich answers a closed pipe with status 1, which would read as an NG.
        if _is_closed_pipe(leaving.__context__):
            return CLOSED_PIPE
        raise
    except KeyboardInterrupt:
        return 130
    except BaseException as error:  # a panic in Typst is no Exception
        if _is_closed_pipe(error):
            _discard_output()
            return CLOSED_PIPE
        if os.environ.get(TRACEBACK_VARIABLE):
            traceback.print_exc()
        if isinstance(error, OSError) and error.strerror:
            _discard_output()
            print(printable(f"{error.filename or 'calcdoc'}: {error.strerror}"), file=sys.stderr)
            return 2
        print(_apology(error), file=sys.stderr)
        return FAULT


def _is_closed_pipe(error: BaseException | None) -> bool:
    on_windows = os.name == "nt" and isinstance(error, OSError) and error.errno == errno.EINVAL
    return isinstance(error, BrokenPipeError) or (on_windows and not getattr(error, "filename", None))


def _discard_output() -> None:
    """Python would otherwise try to write it again on leaving."""
    if sys.stdout:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _apology(error: BaseException) -> str:
    if isinstance(error, MemoryError):
        return "calcdoc ran out of memory, and gives no verdict; split the job, or close other programs"
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return (
        f"This is a fault in calcdoc {__version__}, and it gives no verdict "
        f"({type(error).__name__} at {Path(frame.filename).name}:{frame.lineno}).\n"
        f"Please report it with your input. For the details, set {TRACEBACK_VARIABLE}=1 and run it again."
    )
