"""One result from each sheet of a job, which is shared among the machine's cores when it is large."""

import hashlib
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from calcdoc.commands.cores import shared_out, spare_cores
from calcdoc.commands.inputs import opened
from calcdoc.errors import CalcError
from calcdoc.jobs.work import computing_of
from calcdoc.sheet.sheet import Sheet

if TYPE_CHECKING:
    from calcdoc.jobs.computing import Computing
    from calcdoc.jobs.entries import Entry

Result = TypeVar("Result")
Compute = Callable[["Computing", "Entry"], Result]
Names = tuple[str, ...]

_TASKS_A_START = 15
"""Tasks are short, so that no process is left with a long one at the end."""


def each_sheet(
    computing: "Computing", options: Namespace, compute: Compute[Result], worth: int
) -> list[Result]:
    """As `computing.each`. `worth` is how many sheets it takes to pay for starting a process."""
    names = [entry.name for entry in computing.entries.values() if entry.kind]
    known: dict[str, Result] = {}
    if workers := min(spare_cores(), len(names) // worth):
        size = max(worth // _TASKS_A_START, 1)
        tasks = [tuple(names[first : first + size]) for first in range(0, len(names), size)]
        set_up = partial(_in_worker, options, compute, _files_read(computing))
        for _, results in shared_out(tasks, partial(_compute, computing, compute), set_up, workers):
            known |= results
    return computing.each(
        lambda entry: known[entry.name] if entry.name in known else compute(computing, entry)
    )


def _in_worker(options: Namespace, compute: Compute[Any], files: dict[str, bytes]) -> Callable[[Names], Any]:
    work = opened(options)
    if isinstance(work, Sheet) or _files_read(computing_of(work)) != files:
        raise CalcError("a file was saved since the command read it")
    return partial(_compute, computing_of(work), compute)


def _files_read(computing: "Computing") -> dict[str, bytes]:
    """The digest of every input, once the .calc sheets have read theirs."""
    for entry in computing.entries.values():
        if not entry.kind:
            with suppress(CalcError):
                computing.calculation(entry)
    return {str(path): hashlib.sha256(data).digest() for path, data in computing.reads.files.items()}


def _compute(computing: "Computing", compute: Compute[Result], names: Names) -> dict[str, Result]:
    """A sheet with an error is left out, to be reported in the job's order."""
    results = {}
    for name in names:
        with suppress(CalcError):
            results[name] = compute(computing, computing.entry(name))
    return results
