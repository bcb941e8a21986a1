"""The program's own door into a loaded Sheet or Job, whose insides are hidden from users of the Python API."""

from typing import TYPE_CHECKING

from calcdoc.clauses.library import Library
from calcdoc.package import Package
from calcdoc.record import Record
from calcdoc.sheet.sheet import Sheet

if TYPE_CHECKING:  # a .calc file should not wait for the kinds to load
    from calcdoc.jobs.computing import Computing
    from calcdoc.jobs.job import Job


def record_of(sheet: Sheet) -> Record:
    return sheet._record()


def records_of(work: "Sheet | Job") -> list[Record]:
    return [work._record()] if isinstance(work, Sheet) else work._records()


def package_of(work: "Sheet | Job", *, attach: bool = True) -> Package:
    """With its inputs and results, unless `attach` or the job says not."""
    return work._package(attach=attach)


def computing_of(job: "Job") -> "Computing":
    return job._computing


def library_of(sheet: Sheet) -> Library | None:
    """The clauses that it has opened, if any."""
    return sheet._calculation.names.library
