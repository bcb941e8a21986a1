"""A table: its formulas with the first row worked, and then its values."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.leaves import name_box, unit_box
from calcdoc.formula.maths.metrics import BOLD, text_width
from calcdoc.formula.maths.printer import Printer
from calcdoc.formula.units import NO_UNIT, Unit
from calcdoc.formula.values import Value
from calcdoc.record import Column, Table
from calcdoc.render.layout.entries import entry, step_bands
from calcdoc.render.layout.lines import Composer, equated, word
from calcdoc.render.layout.page import CELL_PADDING, SMALL_SIZE, breakable, fitted
from calcdoc.render.layout.rows import Band, Cell, Entry, Grid, GridColumn, GridRow, Line, Maths, Row

_WIDEST_COLUMN = 140
_WIDEST_HEAD = 7
"""In ems; a longer description wraps."""
_LONGEST_CELL = 600
_LONGEST_HEAD = 60
_SLACK = 1.2
"""Lets the type of a cell be bold, and leaves a little air between columns."""


class _Strip(NamedTuple):
    """One column of a grid, from its head to its total."""

    column: GridColumn
    cells: list[Cell]


def table_rows(table: Table, composer: Composer) -> list[Row]:
    title = composer.band([composer.words("description", table.title or "Table")], table.references)
    entries = [Entry((title._replace(label=table.id),), keep_with_next=True)]
    for column in table.columns:
        entries += map(entry, _workings(column, composer))
    return [*entries, *_grids(table, composer)]


def column_width(ems: Iterable[float]) -> float:
    return math.ceil(max(ems) * SMALL_SIZE * _SLACK) + 2 * CELL_PADDING


def maths_cell(box: Box, width: float) -> Maths:
    return fitted(box, (width - 2 * CELL_PADDING) / SMALL_SIZE, SMALL_SIZE)


def _workings(column: Column, composer: Composer) -> list[list[Band]]:
    """How the column was computed; for a column of givens, each cell that is more than a number."""
    symbol = name_box(column.symbol)
    opening: list[Line] = [composer.words("note", column.description)] if column.description else []
    if column.formula is None:
        computed = [
            c for c in column.cells if c.working.formula is not None and not n.is_constant(c.working.formula)
        ]
        workings = [step_bands(cell, [], cell.references, composer) for cell in computed]
        if column.references or len(column.description) > _LONGEST_HEAD:
            given = composer.lines(b.row(symbol, b.SPACE, b.upright("is given in the table")))
            workings.insert(0, [composer.band([*opening, *given], column.references)])
        return workings
    opening += composer.equation(symbol, [composer.printer.box(column.formula)])
    first = column.cells[0]
    if first.terms or first.branches or first.working.tests or first.notes:
        opening += composer.lines(b.upright("in row 1,"))
        return [step_bands(first, opening, column.references, composer)]
    parts = composer.parts(first.working)
    segments = equated([name_box(first.symbol), *(parts[1:] if len(parts) > 2 else parts)])
    return [[composer.band([*opening, *composer.labelled(word("in row 1,"), segments)], column.references)]]


def _grids(table: Table, composer: Composer) -> list[Grid]:
    """A table too wide for the page is cut into panels, each with the row numbers and any row names."""
    page, count = composer.page, len(table.columns[0].cells)
    has_total = any(column.total is not None for column in table.columns)
    labels = ["Row", *map(str, range(1, count + 1)), *["Total"] * has_total]
    keys = [_Strip(GridColumn(column_width([2.4]), "left"), [(label,) for label in labels])]
    has_units = any(column.cells[0].value.unit for column in table.columns)
    strips = [_strip(column, has_units, has_total) for column in table.columns]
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
    return grids


def _row_reference(mixed: list[Column], row: int, composer: Composer) -> str:
    """What this row cites, in the columns whose rows fall under different cases of a clause."""
    own = (reference for column in mixed for reference in column.cells[row].references)
    return composer.narrow(", ".join(composer.cite(dict.fromkeys(own))))


def _strip(column: Column, has_units: bool, has_total: bool) -> _Strip:
    values = [cell.value for cell in column.cells]
    unit = values[0].unit
    description = column.description if len(column.description) <= _LONGEST_HEAD else ""
    head: list[str | Box] = [description] if description else []
    # A blank line in place of a unit keeps all the symbols level.
    head += [name_box(column.symbol), *([b.fence(unit_box(unit)) if unit else b.THIN] if has_units else [])]
    body: list[list[str | Box]] = [[bare_value(value, unit)] for value in values]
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


def bare_value(value: Value, head_unit: Unit, bold: bool = False) -> str | Box:
    """A value without the unit that its column's head gives."""
    if isinstance(value.magnitude, str):
        return value.magnitude
    if value.unit == head_unit:
        value = replace(value, magnitude=value.number, unit=NO_UNIT)
    return Printer(bold=bold).box(value.node())
