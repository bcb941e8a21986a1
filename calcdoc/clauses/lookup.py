"""Finding a provision from Python."""

from dataclasses import dataclass
from os import PathLike

from sympy import Expr

from calcdoc.clauses.choices import narrowed
from calcdoc.clauses.office import open_library
from calcdoc.files.toml_tables import only_keys


@dataclass(frozen=True)
class PublicClause:
    """What a program may rely on of a provision in one edition."""

    name: str
    title: str
    edition: str
    inputs: tuple[str, ...]
    """The names that it needs values for."""
    expr: Expr
    """The formula as written; `doit()` gives its canonical form."""


def clause(
    name: str, code: str, *, clauses: str | PathLike[str] | None = None, **choices: str
) -> PublicClause:
    """A provision in one edition; its `expr` is a sympy expression.

    Choices such as `bond="running"` leave only the branches that apply. `clauses` is a firm's own folder.
    """
    library = open_library(clauses)
    found = library.find(name.removeprefix("@"), [library.edition(code).name])
    only_keys(
        choices, [symbol for symbol in found.inputs if found.variables[symbol].choices] or ["no choices"]
    )
    chosen = narrowed(found, choices.get)[0]
    return PublicClause(chosen.name, chosen.title, chosen.edition, chosen.inputs, chosen.expr)
