"""`{Sheet: name}`: a result of another sheet of the job."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import count

from calcdoc.errors import CalcError
from calcdoc.formula.names import canonical
from calcdoc.formula.units import UNIT_WORDS
from calcdoc.formula.values import Value
from calcdoc.record import Origin
from calcdoc.sheet import statements as s
from calcdoc.sheet.namespace import Namespace

LINK = re.compile(r"\{ *([^{}:]+?) *: *([^{}]+?) *\}")
Links = Callable[[str, str], tuple[Value, Origin]]
"""Finds a result by the names of its sheet and itself."""


def no_links(sheet: str, name: str) -> tuple[Value, Origin]:
    raise CalcError(
        f"{{{sheet}: {name}}} links to another sheet, so this one has to be run from its job file"
    )


def _described(origin: Origin, typed: str) -> str:
    """A column's description does not say which row is meant; a link such as length.SW-1 does."""
    column, _, row = typed.partition(".")
    is_word = origin.row and column.isalpha() and column.islower() and len(column) > 3
    words = origin.description or (column.capitalize() if is_word else f"Value from {origin.sheet}")
    return f"{words}, {row or f'row {origin.row}'}" if origin.row else words


def with_links_taken(statement: s.Statement, names: Namespace, links: Links) -> list[s.Statement]:
    """Each link becomes a given, once on a sheet, so that the page shows where the number came from."""
    if not isinstance(statement, s.Define | s.AddCheck) or "{" not in statement.formula:
        return [statement]
    if isinstance(statement, s.Define) and (whole := LINK.fullmatch(statement.formula.strip())):
        value, origin = links(*whole.groups())
        taken = s.Take(
            statement.name, value, statement.description, statement.reference, origin, statement.input
        )
        return [replace(taken, line=statement.line)]
    givens: dict[tuple[str, ...], s.Take] = {}

    def named(link: re.Match[str]) -> str:
        if link.groups() not in givens:
            value, origin = links(*link.groups())
            for name, source in names.origins.items():
                # After a number, a name such as s would read as a unit.
                if source == origin and name not in UNIT_WORDS:
                    return name
            stem = canonical(origin.name).partition("[")[0]
            spellings = (f"{stem}_ref{number if number > 1 else ''}" for number in count(1))
            name = next(n for n in spellings if n not in names and all(n != g.name for g in givens.values()))
            givens[link.groups()] = s.Take(
                name, value, _described(origin, link[2]), "", origin, line=statement.line
            )
        return givens[link.groups()].name

    formula = LINK.sub(named, statement.formula)
    return [*givens.values(), replace(statement, formula=formula)]
