"""A table: each cell is a step of its own, named like R[2]."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from sympy import Expr

from calcdoc.errors import CalcError, located, suggestion
from calcdoc.formula import nodes as n
from calcdoc.formula.dimensions import TEXT, ZERO, describe_kind, result_kind
from calcdoc.formula.names import cell_name
from calcdoc.formula.parser import parse_formula, parse_name, plain
from calcdoc.formula.rows import columns_by_row
from calcdoc.formula.units import Unit, parse_unit
from calcdoc.formula.values import Value
from calcdoc.formula.working import with_figures, work_out
from calcdoc.record import Column, Step, Table
from calcdoc.sheet.application import BoundClause
from calcdoc.sheet.claims import claims_by_row
from calcdoc.sheet.namespace import Namespace
from calcdoc.sheet.statements import AddTable, Define
from calcdoc.sheet.steps import Prepared, own_reference, prepare, split_unit, work_step

MAX_ROWS = 500
MAX_COLUMNS = 30
MAX_COLUMN_TERMS = 1_000_000
"""With its totals written out, in every row."""


@dataclass(frozen=True)
class PreparedColumn:
    symbol: str
    statement: Define
    cells: list[Prepared]
    lines: list[int | None]
    formula: Expr | None = None


def column_names(table: AddTable) -> list[str]:
    return [_split_head(head)[0] for head in table.heads] + [column.name for column in table.computed]


def prepare_columns(table: AddTable, names: Namespace, file: str | None) -> Iterator[PreparedColumn]:
    """Each column in turn. The caller makes its name known before asking for the next."""
    if len(table.rows) > MAX_ROWS or len(column_names(table)) > MAX_COLUMNS:
        raise CalcError(f"a table has at most {MAX_ROWS} rows and {MAX_COLUMNS} columns")
    for row in table.rows:
        with located(file, row.line or table.line):
            if len(row.cells) != len(table.heads) or not all(row.cells):
                raise CalcError(f"this row needs a value under each of the {len(table.heads)} heads")
    count = len(table.rows) or _rows_of_earlier_table(table, names)
    for index, head in enumerate(table.heads):
        name, unit = _split_head(head)
        symbol = names.new_symbol(name)
        cells = []
        for row in table.rows:
            with located(file, row.line or table.line):
                cells.append(_given_cell(row.cells[index], parse_unit(unit), names))
        yield PreparedColumn(symbol, Define(name, ""), cells, [row.line or table.line for row in table.rows])
    for column in table.computed:
        with located(file, column.line or table.line):
            symbol = names.new_symbol(column.name)
            _require_small(prepare(column.formula, names, count), count)
            cells = [prepare(column.formula, names, row) for row in range(1, count + 1)]
            _require_rows(cells[-1], count, names, column.formula)
            claims = claims_by_row(cells[0].claim, count)
            cells = [replace(cell, claim=claim) for cell, claim in zip(cells, claims, strict=True)]
        source = cells[0].source
        written = (
            source.clause.rule.tree
            if isinstance(source, BoundClause)
            else parse_formula(split_unit(column.formula)[0])
        )
        yield PreparedColumn(symbol, column, cells, [column.line or table.line] * count, written)


def work_table(table: AddTable, names: Namespace, table_id: str, file: str | None) -> Table:
    columns = [_work_column(column, names, table_id, file) for column in prepare_columns(table, names, file)]
    symbols = [column.symbol for column in columns]
    totals = [parse_name(name) for name in table.totals]
    for symbol in totals:
        if symbol not in symbols:
            raise CalcError(f"{symbol} is not a column of this table{suggestion(symbol, symbols)}")
    # A row prints with as many figures as its most delicate cell needs to check on a calculator.
    figures = [
        max(cell.working.figures for cell in row) for row in zip(*(c.cells for c in columns), strict=True)
    ]
    for index, column in enumerate(columns):
        cells = (
            replace(c, working=with_figures(c.working, f)) for c, f in zip(column.cells, figures, strict=True)
        )
        columns[index] = replace(column, cells=tuple(cells))
        if column.symbol in totals:
            total = work_out(
                names.resolve(parse_formula(f"sum({column.symbol})")), names.scope, column.cells[0].value.unit
            )
            # The printed cells must add up to the printed total, which later lines quote.
            cells = (replace(c, working=with_figures(c.working, total.figures)) for c in columns[index].cells)
            columns[index] = replace(column, cells=tuple(cells), total=total.result)
            names.scope.totals[column.symbol] = total.result
    return Table(table_id, table.title, tuple(columns), own_reference(table.reference, names))


def _work_column(column: PreparedColumn, names: Namespace, table_id: str, file: str | None) -> Column:
    steps: list[Step] = []
    unit = _column_unit(column, names, file)
    for row, (cell, line) in enumerate(zip(column.cells, column.lines, strict=True), 1):
        statement = replace(column.statement, name=cell_name(plain(column.statement.name), row), line=line)
        with located(file, line, f"in row {row} of {column.statement.name}, "):
            prepared = replace(cell, unit=unit)
            steps.append(
                work_step(
                    statement, cell_name(column.symbol, row), prepared, names, f"{table_id}/{statement.name}"
                )
            )
            if isinstance(steps[0].value.magnitude, str) != isinstance(steps[-1].value.magnitude, str):
                raise CalcError("a text and a number share one column")
    names.declare(column.symbol, column.lines[0])
    names.columns[column.symbol] = len(steps)
    names.scope.totals.pop(column.symbol, None)
    for step, cell in zip(steps, column.cells, strict=True):
        names.add(step, cell.uses)
    references = tuple(dict.fromkeys(reference for step in steps for reference in step.references))
    return Column(column.symbol, steps[0].description, tuple(steps), column.formula, None, references)


def _column_unit(column: PreparedColumn, names: Namespace, file: str | None) -> Unit | None:
    """The unit asked for, or else that of the first cell that is not a bare zero."""
    for cell, line in zip(column.cells, column.lines, strict=True):
        with located(file, line):
            if cell.unit is not None:
                return cell.unit
            if (
                isinstance(cell.source, BoundClause)
                or (kind := result_kind(cell.source, names.scope.kinds)) != ZERO
            ):
                if not isinstance(cell.source, BoundClause) and kind == TEXT:
                    return None
                return work_step(column.statement, column.symbol, cell, names, "").value.unit
    return None


def _split_head(head: str) -> tuple[str, str]:
    name, bracket, unit = head.strip().partition("(")
    return (name.strip(), unit[:-1]) if bracket and unit.endswith(")") else (head.strip(), "")


def _given_cell(text: str | Value, unit: Unit, names: Namespace) -> Prepared:
    if isinstance(text, Value):
        return Prepared(text.node(), None)
    tree = names.resolve(parse_formula(text))
    literal = tree.args[0] if type(tree) is n.Negative else tree
    if unit and isinstance(literal, n.Literal) and not literal.unit:
        with_unit = n.Literal(literal.digits, unit)
        tree = with_unit if literal is tree else n.Negative(with_unit)
    elif unit and n.is_constant(tree) and (kind := result_kind(tree, {})) != unit.dimension:
        raise CalcError(f"{tree} is {describe_kind(kind)}, but its column is in {unit}")
    return Prepared(tree, unit or None)


def _rows_of_earlier_table(table: AddTable, names: Namespace) -> int:
    """A table with no rows of its own carries on the rows of the columns that it uses."""
    if table.computed and not table.heads:
        formula = split_unit(table.computed[0].formula)[0]
        if not formula.startswith("@"):
            tree = parse_formula(formula)
            names.require(n.names_in(tree))
            if used := columns_by_row(tree, names.columns):
                return names.columns[used[0]]
    raise CalcError("a table needs a line of heads, such as `x | A`, and a row of values under it")


def _require_small(last: Prepared, count: int) -> None:
    if count * sum(1 for _ in islice(n.walk(last.definition), MAX_COLUMN_TERMS)) > MAX_COLUMN_TERMS:
        raise CalcError(
            f"written out for every row, this column has more than {MAX_COLUMN_TERMS:,} terms; "
            "give its totals steps of their own"
        )


def _require_rows(cell: Prepared, count: int, names: Namespace, written: str) -> None:
    """A column of another table must have as many rows as this one, to be read a row at a time."""
    trees = cell.source.inputs.values() if isinstance(cell.source, BoundClause) else [cell.source]
    stack = list(trees)
    while stack:
        node = stack.pop()
        if isinstance(node, n.Node):
            stack += () if isinstance(node, n.OverRows) else node.operands
        elif re.search(rf"(?<!\w){re.escape(node.name)}", written):
            continue  # one cell, named outright
        elif (
            node.name.endswith(f"[{count}]") and (rows := names.columns[node.name.partition("[")[0]]) != count
        ):
            raise CalcError(
                f"the column {node.name.partition('[')[0]} has {rows} rows, and this table has {count}"
            )
