"""What the kinds that find a building's loads share: rules on their inputs, and tables of named levels or walls."""

import re
from collections.abc import Iterable, Sequence

from calcdoc.errors import CalcError, listed
from calcdoc.formula.values import Value
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_LONGEST_NAME = 40

Cells = list[str | Value]


def _read_name(text: str) -> str:
    if not 0 < len(text) <= _LONGEST_NAME or set(text) & set("{}"):
        raise CalcError(f"a name has 1 to {_LONGEST_NAME} characters, and no {{ }}, so that links can use it")
    return text


def name_field(of: str) -> f.Field:
    return f.Field("name", f.Parsed(_read_name, "text"), f"Name of the {of}")


def require_provision(w: Worksheet, inputs: Inputs, clause: str, subject: str) -> None:
    """Refuse a job whose loads edition is missing, or is one for which the library lacks this clause."""
    if w.has(clause):
        return
    editions = listed([each.edition for each in w.basis.library.in_every_edition(clause.removeprefix("@"))])
    cause = (
        f"which the library lacks for {w.basis.loads}" if w.basis.loads else "and so an edition of the loads"
    )
    raise inputs.error_here(
        f"needs the provisions for {subject}, {cause}: under [project], give `loads` as {editions}"
    )


def require_in_range(w: Worksheet, inputs: Inputs, key: str, clause: str) -> None:
    """Report a stated input that the clause would refuse at the input's own line."""
    symbol = inputs.fields[key].symbol
    tests = [str(limit.test) for limit in w.clause(clause).variables[symbol].limits]
    if not all(w.peek(test) for test in tests):
        raise inputs.error(key, f"is out of range: it must satisfy {listed(tests, 'and')}")


def refuse(inputs: Inputs, keys: Iterable[str], cause: str) -> None:
    """Keys on the sheet that would have no effect are errors, so that nobody believes they had one."""
    for key in keys:
        if key in inputs.source.table:
            raise inputs.error(key, cause)


def entries(inputs: Inputs, key: str) -> list[Inputs]:
    rows: list[Inputs] = inputs[key]
    if not rows:
        raise inputs.error(key, "is empty")
    return rows


def require_distinct_names(rows: Iterable[Inputs]) -> None:
    seen: set[str] = set()
    for row in rows:
        if row["name"].casefold() in seen:
            raise row.error(
                "name", f"is {row['name']}, which this sheet has already; links need each to differ"
            )
        seen.add(row["name"].casefold())


def names_of(rows: Iterable[Inputs]) -> Cells:
    return [Value(row["name"]) for row in rows]


def cell(w: Worksheet, row: Inputs, key: str, symbol: str = "") -> str:
    """An input as a table's cell; zero if left out. A link gets a line of its own first, to show its source."""
    spec, given = row.fields[key], row.get(key)
    assert isinstance(spec.type, f.Quantity)
    if given is None:
        return f"0 {w.unit(spec.type.unit)}"
    if "{" not in given.text:
        return str(given.text)
    name = "_".join([symbol or spec.symbol, *(re.findall(r"\d+", row.prefix) or ["0"])])
    if name not in w:
        w.given(name, row, key, spec.means + (f", {row['name']}" if "name" in row.fields else ""))
    return name


def column(w: Worksheet, rows: Iterable[Inputs], key: str, fallback: Inputs | None = None) -> Cells:
    """One input of every row, or of `fallback` for a row that leaves it out."""
    return [cell(w, row if key in row or fallback is None else fallback, key) for row in rows]


def publish_rows(w: Worksheet, rows: Sequence[Inputs], **columns: str) -> None:
    """With `F="F_x"`, the first cell of that column can be linked to as F.Roof."""
    for number, row in enumerate(rows, 1):
        for alias, name in columns.items():
            w.publish(f"{alias}.{row['name']}", f"{name}[{number}]")
