"""Structural calculation sheets: formula, substitution, result and code reference."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from calcdoc.errors import CalcError
from calcdoc.version import __version__

if TYPE_CHECKING:
    from calcdoc.clauses.lookup import clause
    from calcdoc.jobs.job import Job
    from calcdoc.jobs.loading import load
    from calcdoc.sheet.sheet import Sheet

__all__ = ["CalcError", "Job", "Sheet", "__version__", "clause", "load"]

# Imported on first use, so that `calcdoc --help` does not wait for sympy and pint.
_HOMES = {"Sheet": "sheet.sheet", "clause": "clauses.lookup", "load": "jobs.loading", "Job": "jobs.job"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'calcdoc' has no attribute {name!r}")
    return getattr(import_module(f"calcdoc.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
