"""The [symbols] of a clause file."""

from calcdoc.clauses.model import Limit, Variable
from calcdoc.errors import CalcError
from calcdoc.files.toml_tables import Table, expect, only_keys, optional, required, texts
from calcdoc.formula.dimensions import TEST, kind_of
from calcdoc.formula.nodes import names_in
from calcdoc.formula.parser import parse_formula
from calcdoc.formula.units import parse_unit


def read_variable(name: str, table: Table) -> Variable:
    only_keys(expect(table, dict, "a symbol"), ("means", "unit", "choices", "range"))
    if ("unit" in table) == ("choices" in table):
        raise CalcError('give either a `unit` ("" for a plain number) or `choices`')
    limits = tuple(Limit(parse_formula(f"{name} {bound}")) for bound in texts(table, "range"))
    unit = optional(table, "unit", str)
    variable = Variable(
        required(table, "means", str),
        parse_unit("lb" if unit == "any" else unit),
        tuple(texts(table, "choices")),
        limits,
        any_unit=unit == "any",
    )
    for limit in limits:
        if names_in(limit.test) != [name] or kind_of(limit.test, {name: variable.kind}) != TEST:
            raise CalcError('`range` reads like "> 0", or [">= 0", "<= 1"]')
    return variable
