"""Formulas on table columns, expanded to formulas on single cells."""

from collections.abc import Mapping

from sympy import Expr, Symbol

from calcdoc.errors import CalcError, listed
from calcdoc.formula import nodes as n
from calcdoc.formula.names import cell_name

Columns = Mapping[str, int]
"""Each column's number of rows."""


def on_cells(node: Expr, columns: Columns, row: int | None = None) -> Expr:
    """A column stands for its cell in `row`, or for all its cells inside sum, min or max of one argument."""
    if isinstance(node, Symbol) and node.name in columns:
        if row is None:
            name = node.name
            raise CalcError(f"{name} is a table column; take one row, {name}[1], or sum({name}), min or max")
        return Symbol(cell_name(node.name, row))
    if n.is_call(node, "sum", "min", "max", "running_sum") and len(node.operands) == 1:
        return _over_rows(node, columns, row)
    return n.rebuilt(node, lambda operand: on_cells(operand, columns, row))


def columns_by_row(node: Expr, columns: Columns) -> list[str]:
    """The columns that the formula reads a row at a time."""
    if isinstance(node, Symbol):
        return [node.name] * (node.name in columns)
    if n.is_call(node, "sum", "min", "max") and len(node.operands) == 1:
        return []
    return list(dict.fromkeys(name for operand in node.operands for name in columns_by_row(operand, columns)))


def _over_rows(call: Expr, columns: Columns, row: int | None) -> Expr:
    (term,) = call.operands
    used = columns_by_row(term, columns)
    if not used:
        raise CalcError(f"{call.tag} of one argument needs a table column, and {term} has none")
    if any(
        n.is_call(part, "sum", "min", "max", "running_sum") and len(part.operands) == 1
        for part in n.walk(term)
    ):
        raise CalcError(
            f"{call} has one total inside another; give the inner one a step or a column of its own"
        )
    if len({columns[name] for name in used}) > 1:
        raise CalcError(f"the columns {listed(used, 'and')} have different numbers of rows")
    if call.tag == "running_sum" and row is None:
        raise CalcError("running_sum belongs in a table's column; elsewhere use sum")
    last = row if row and call.tag == "running_sum" else columns[used[0]]
    terms = [on_cells(term, columns, index) for index in range(1, last + 1)]
    if len(terms) == 1:
        return n.OverRows(call, terms[0])
    return n.OverRows(call, n.Call.of(call.tag, *terms) if call.tag in ("min", "max") else n.Sum(*terms))
