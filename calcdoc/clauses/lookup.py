"""Finding a provision from Python."""

from os import PathLike

from calcdoc.clauses.choices import narrowed
from calcdoc.clauses.model import Clause
from calcdoc.clauses.office import open_library
from calcdoc.clauses.tables import only_keys


def clause(name: str, code: str, *, clauses: str | PathLike[str] | None = None, **choices: str) -> Clause:
    """A provision in one edition; its `expr` is a sympy expression.

    Choices such as `bond="running"` leave only the branches that apply. `clauses` is a firm's own folder.
    """
    library = open_library(clauses)
    found = library.find(name.removeprefix("@"), [library.edition(code).name])
    only_keys(
        choices, [symbol for symbol in found.inputs if found.variables[symbol].choices] or ["no choices"]
    )
    return narrowed(found, choices.get)[0]
