"""A table: its formulas with one row worked, and then its values."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from sympy import Expr, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.leaves import name_box, unit_box
from calcdoc.formula.maths.metrics import BOLD, text_width
from calcdoc.formula.maths.printer import Printer
from calcdoc.formula.numbers import FIGURES
from calcdoc.formula.units import NO_UNIT, Unit
from calcdoc.formula.values import Value
from calcdoc.formula.working import with_figures
from calcdoc.record import Block, Check, Column, Proof, Step, Table
from calcdoc.render.layout.entries import entry, has_plain_branches, step_bands
from calcdoc.render.layout.lines import Composer, capitalised
from calcdoc.render.layout.page import CELL_PADDING, SMALL_SIZE, breakable, fitted
from calcdoc.render.layout.rows import Band, Cell, Entry, Grid, GridColumn, GridRow, Maths, Row

_WIDEST_COLUMN = 140
_WIDEST_HEAD = 7
"""In ems; a longer description wraps."""
_LONGEST_CELL = 600
_LONGEST_HEAD = 60
_MOST_UNNUMBERED = 15
_SHORT_PREAMBLE = 3
"""A title and workings of no more entries than this stay on the page of their values."""
_SLACK = 1.2
"""Lets the type of a cell be bold, and leaves a little air between columns."""


class _Strip(NamedTuple):
    """One column of a grid, from its head to its total."""

    column: GridColumn
    cells: list[Cell]


def table_rows(table: Table, composer: Composer) -> list[Row]:
    computed = [column for column in table.columns if column.formula is not None]
    places = {column.symbol: composer.earlier.column_at(column, table.id) for column in computed}
    # A clause's column may rest on other inputs than last time, and is cited beside its working.
    new = [column for column in computed if not places[column.symbol] or column.references]
    row = _telling_row(computed)
    grids, is_numbered = _grids(table, composer)
    title: list[str | Expr] = [table.title or "Table"]
    for place in dict.fromkeys(filter(None, places.values())):
        old = [Symbol(c.symbol) for c in computed if c not in new and places[c.symbol] == place]
        listed = [part for symbol in old for part in (", ", symbol)][1:]
        title += ["; ", *listed, f" as in {place}"] if old else []
    if new and len(table.columns[0].cells) > 1:
        key = table.columns[0]
        name: list[str | Expr] = [key.cells[row].value.node()]
        if not isinstance(key.cells[row].value.magnitude, str):
            name = [Symbol(key.symbol), "\u00a0=\u00a0", *name]
        title += ["; worked for ", *([f"row {row + 1}"] if is_numbered else name)]
    opening = composer.band([composer.words("description", *title)], table.references)
    entries = [Entry((opening._replace(label=table.id),), keep_with_next=True)]
    for column in table.columns:
        if column.formula is None:
            entries += map(entry, _given_workings(column, composer))
        elif column in new:
            entries.append(entry(_working(column, row, composer))._replace(compact=False))
    if len(entries) <= _SHORT_PREAMBLE:
        entries = [each._replace(keep_with_next=True) for each in entries]
    return [*entries, *grids]


def with_total_figures(table: Table, following: Iterable[Block]) -> Table:
    """Each totalled column with as many figures as the lines after it take from its total."""
    needed = {column.symbol: 0 for column in table.columns if column.total}
    for block in takewhile(lambda block: needed and not isinstance(block, Table), following):
        sides = [block.working] if isinstance(block, Step) else []
        if isinstance(block, Check | Proof):
            sides = [block.comparison.left, block.comparison.right]
        for side in sides:
            if side.formula is not None and side.figures > FIGURES:
                sums = (node.written for node in n.walk(side.formula) if isinstance(node, n.OverRows))
                for name in needed.keys() & {name for call in sums for name in n.names_in(call)}:
                    needed[name] = max(needed[name], side.figures)

    def refined(column: Column) -> Column:
        if not column.total or (figures := needed[column.symbol]) <= column.total.figures:
            return column
        cells = tuple(replace(cell, working=with_figures(cell.working, figures)) for cell in column.cells)
        return replace(column, cells=cells, total=replace(column.total, figures=figures))

    return replace(table, columns=tuple(map(refined, table.columns)))


def column_width(ems: Iterable[float]) -> float:
    return math.ceil(max(ems) * SMALL_SIZE * _SLACK) + 2 * CELL_PADDING


def maths_cell(box: Box, width: float) -> Maths:
    return fitted(box, (width - 2 * CELL_PADDING) / SMALL_SIZE, SMALL_SIZE)


def _telling_row(columns: Sequence[Column]) -> int:
    """The first with the fewest zeros, and then the fewest values that a limit makes alike."""
    values = [[cell.value.magnitude for cell in column.cells] for column in columns]
    counts = [Counter(column) for column in values]
    scores = [
        (sum(map(bool, row)), sum(count[value] == 1 for count, value in zip(counts, row, strict=True)))
        for row in zip(*values, strict=True)
    ]
    return scores.index(max(scores)) if scores else 0


def _worked_cells(column: Column) -> list[Step]:
    """In a column of givens, those that are more than a number or the name of one."""
    return [
        cell
        for cell in column.cells
        if (formula := cell.working.formula) is not None
        and not (n.is_constant(formula) or isinstance(formula, Symbol))
    ]


def _given_workings(column: Column, composer: Composer) -> list[list[Band]]:
    workings = [step_bands(cell, "", cell.references, composer) for cell in _worked_cells(column)]
    if column.references or len(column.description) > _LONGEST_HEAD:
        given = composer.lines(b.row(name_box(column.symbol), b.SPACE, b.upright("is given in the table")))
        workings.insert(0, [composer.band(composer.described(column.description, given), column.references)])
    return workings


def _working(column: Column, row: int, composer: Composer) -> list[Band]:
    """The column's formula, and one row's numbers in it."""
    symbol, formula, cell = name_box(column.symbol), composer.printer.box(column.formula), column.cells[row]
    # A short description heads the column.
    description = column.description if len(column.description) > _LONGEST_HEAD else ""
    if cell.terms or cell.working.tests or cell.notes or not has_plain_branches(cell, column.references):
        lines = composer.described(description, composer.equation(symbol, [formula]))
        return [composer.band(lines, column.references), *step_bands(cell, "", (), composer)]
    parts = composer.parts(cell.working)
    parts = [formula, *(part for part in parts[len(parts) > 2 :] if part != formula)]
    return [
        composer.band(composer.described(description, composer.equation(symbol, parts)), column.references)
    ]


def _needs_numbers(table: Table) -> bool:
    """Not in a short table whose first column tells its rows apart, and has room for the word Total."""
    key = table.columns[0]
    return (
        len(key.cells) > _MOST_UNNUMBERED
        or key.total is not None
        or key.formula is not None
        or len({str(cell.value) for cell in key.cells}) < len(key.cells)
        or (len(key.cells) > 1 and any(_worked_cells(c) for c in table.columns if c.formula is None))
    )


def _grids(table: Table, composer: Composer) -> tuple[list[Grid], bool]:
    """A table too wide for the page is cut into panels, each with the row numbers and any row names.

    Also returns whether the rows are numbered.
    """
    page, count = composer.page, len(table.columns[0].cells)
    has_total = any(column.total is not None for column in table.columns)
    has_units = any(column.cells[0].value.unit for column in table.columns)
    strips = [_strip(column, has_units, has_total, composer.is_member) for column in table.columns]
    labels = ["Row", *map(str, range(1, count + 1)), *["Total"] * has_total]
    numbers = _Strip(GridColumn(column_width([2.4]), "left"), [(label,) for label in labels])
    width = sum(strip.column.width for strip in (numbers, *strips))
    keys = [numbers] if width > page.main - page.gutter or _needs_numbers(table) else []
    is_numbered = bool(keys)
    if has_total and not is_numbered:
        column, cells = strips[0]
        column = column._replace(width=max(column.width, numbers.column.width))
        strips[0] = _Strip(column, [*cells[:-1], ("Total",)])
    if strips[0].column.align == "left":
        keys.append(strips.pop(0))
    panels = [list(keys)]
    for strip in strips:
        if sum(other.column.width for other in (*panels[-1], strip)) > page.main - page.gutter:
            panels.append(list(keys))
        panels[-1].append(strip)
    mixed = [column for column in table.columns if len({cell.references for cell in column.cells}) > 1]
    references = [_row_reference(mixed, row, composer) for row in range(count)]
    grids = []
    for panel in panels:
        head, *rows = (GridRow(cells) for cells in zip(*(strip.cells for strip in panel), strict=True))
        for index, reference in enumerate(references):
            rows[index] = rows[index]._replace(reference=reference)
        grids.append(Grid(tuple(strip.column for strip in panel), head, tuple(rows), has_total, page.gutter))
    return grids, is_numbered


def _row_reference(mixed: list[Column], row: int, composer: Composer) -> str:
    """What this row cites, in the columns whose rows fall under different cases of a clause."""
    own = (reference for column in mixed for reference in column.cells[row].references)
    return composer.narrow(", ".join(composer.cite(dict.fromkeys(own))))


def _strip(column: Column, has_units: bool, has_total: bool, is_member: bool) -> _Strip:
    values = [cell.value for cell in column.cells]
    unit = values[0].unit
    description = column.description if len(column.description) <= _LONGEST_HEAD else ""
    head: list[str | Box] = [description] if description else []
    # A blank line in place of a unit keeps all the symbols level.
    symbol = name_box(column.symbol)
    if is_member and isinstance(values[0].magnitude, str):
        # A column of names has a subscript only to differ from those of other tables.
        symbol = name_box(capitalised(column.symbol.partition("_")[0]))._replace(name=column.symbol)
    head += [symbol, *([b.fence(unit_box(unit)) if unit else b.THIN] if has_units else [])]
    body: list[list[str | Box]] = [[_named_value(cell, unit)] for cell in column.cells]
    if has_total:
        body.append([] if column.total is None else [bare_value(column.total, unit, bold=True)])
    if any(isinstance(part, str) and len(part) > _LONGEST_CELL for cell in body for part in cell):
        raise CalcError(
            f"a text in the column {column.symbol} is over {_LONGEST_CELL} characters; shorten it"
        )
    ems = [
        text_width(part) if isinstance(part, str) else part.width for cell in (head, *body) for part in cell
    ]
    if description:
        longest_word = max(map(text_width, description.split()), default=0)
        ems[0] = max(min(ems[0], _WIDEST_HEAD), longest_word * BOLD / _SLACK + 0.1)
    width = min(_WIDEST_COLUMN, column_width(ems))
    cells: list[Cell] = [
        tuple(
            breakable(part, width - 2 * CELL_PADDING, SMALL_SIZE)
            if isinstance(part, str)
            else maths_cell(part, width)
            for part in cell
        )
        for cell in (head, *body)
    ]
    return _Strip(GridColumn(width, "left" if isinstance(values[0].magnitude, str) else "right"), cells)


def _named_value(cell: Step, head_unit: Unit) -> str | Box:
    value = bare_value(cell.value, head_unit)
    return value if isinstance(value, str) else value._replace(name=cell.symbol)


def bare_value(value: Value, head_unit: Unit, bold: bool = False) -> str | Box:
    """A value without the unit that its column's head gives."""
    if isinstance(value.magnitude, str):
        return value.magnitude
    if value.unit == head_unit:
        value = replace(value, magnitude=value.number, unit=NO_UNIT)
    return Printer(bold=bold).box(value.node())
