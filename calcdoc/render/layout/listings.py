"""A table that only reports: texts, values and ratios."""

import math

from sympy import Expr

from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.leaves import unit_box
from calcdoc.formula.maths.metrics import BOLD, text_width
from calcdoc.formula.numbers import ratio_digits
from calcdoc.formula.units import NO_UNIT
from calcdoc.formula.values import Value
from calcdoc.record import Listing, Lists, Ratio
from calcdoc.render.layout.grids import bare_value, column_width, maths_cell
from calcdoc.render.layout.lines import Composer
from calcdoc.render.layout.page import CELL_PADDING, SMALL_SIZE, breakable
from calcdoc.render.layout.rows import Cell, Entry, Grid, GridColumn, GridRow, Item, Row, Verdict

_SHARES = (0.5, 0.55, 0.45, 0.6, 0.4, 0.65, 0.35)
_WIDEST_TEXT = 165
_NARROWEST_FIRST = 70
_Part = str | Box | Verdict


def listing_rows(listing: Listing, composer: Composer) -> list[Row]:
    """One too wide for the page is cut into panels, each with the first column."""
    title = Entry((composer.band([composer.words("description", listing.title)]),), keep_with_next=True)
    room = composer.page.main - composer.page.gutter
    first, *others = (
        _column(head, [row[index] for row in listing.rows], composer)
        for index, head in enumerate(listing.heads)
    )
    # Rather than wrap or be cut, it takes the gutter too.
    width = first[0].width + sum(column.width for column, _ in others)
    indent = composer.page.gutter if width <= room else 0
    room = composer.page.main - indent
    panels: list[list[tuple[GridColumn, list[list[_Part]]]]] = [[]]
    for column in others:
        if sum(each.width for each, _ in (*panels[-1], column)) > room - min(
            first[0].width, _NARROWEST_FIRST
        ):
            panels.append([])
        panels[-1].append(column)
    grids = []
    for panel in panels:
        left_over = room - sum(each.width for each, _ in panel)
        columns = [(first[0]._replace(width=min(first[0].width, left_over)), first[1]), *panel]
        strips = [[_cell(parts, column.width) for parts in cells] for column, cells in columns]
        head, *rows = map(GridRow, zip(*strips, strict=True))
        grids.append(Grid(tuple(column for column, _ in columns), head, tuple(rows), False, indent))
    return [title, *grids] if listing.title else [*grids]


def lists_grid(lists: Lists, composer: Composer) -> Grid:
    widths = _widths([items for _, items in lists.items_by_head], composer.page.main)
    heads = GridRow(tuple((head,) for head, _ in lists.items_by_head))
    cells = tuple(
        tuple(Item(breakable(item, width - 20, SMALL_SIZE)) for item in items)
        for (_, items), width in zip(lists.items_by_head, widths, strict=True)
    )
    return Grid(tuple(GridColumn(width, "left") for width in widths), heads, (GridRow(cells),))


def _widths(lists: list[tuple[str, ...]], room: float) -> tuple[float, ...]:
    """Two lists share the room so that the longer has the fewest lines."""
    if len(lists) != 2:
        return (room / len(lists),) * len(lists)
    lengths = [[text_width(item) * SMALL_SIZE for item in items] for items in lists]

    def lines(widths: tuple[float, ...]) -> int:
        return max(
            sum(math.ceil(length / (width - 20)) for length in each)
            for each, width in zip(lengths, widths, strict=True)
        )

    return min(((share * room, (1 - share) * room) for share in _SHARES), key=lines)


def _column(
    head: str | Expr, values: list[str | Value | Ratio], composer: Composer
) -> tuple[GridColumn, list[list[_Part]]]:
    unit = next((value.unit for value in values if isinstance(value, Value)), NO_UNIT)
    heading: list[_Part] = [head if isinstance(head, str) else composer.printer.box(head)]
    heading += [b.fence(unit_box(unit))] if unit else []
    body: list[list[_Part]] = [
        _ratio(value)
        if isinstance(value, Ratio)
        else [value if isinstance(value, str) else bare_value(value, unit)]
        for value in values
    ]
    ems = [_ems(part) for parts in (heading[1:], *body) for part in parts]
    # A head wraps between its words.
    ems += [text_width(word) * BOLD for word in head.split()] if isinstance(head, str) else [_ems(heading[0])]
    is_text = all(isinstance(value, str) for value in values)
    width = min(_WIDEST_TEXT, column_width([ems_ / 1.15 for ems_ in ems] or [1]))
    return GridColumn(width, "left" if is_text else "right"), [heading, *body]


def _ratio(ratio: Ratio) -> list[_Part]:
    digits = "–" if ratio.value is None else ratio_digits(ratio.value).replace("-", "−")
    return [b.upright(digits, ratio.governs)] if ratio.ok else [b.upright(digits, True), Verdict("ng", "NG")]


def _ems(part: _Part) -> float:
    return text_width(part) if isinstance(part, str) else 3 if isinstance(part, Verdict) else part.width


def _cell(parts: list[_Part], width: float) -> Cell:
    return tuple(
        breakable(part, width - 2 * CELL_PADDING, SMALL_SIZE)
        if isinstance(part, str)
        else part
        if isinstance(part, Verdict)
        else maths_cell(part, width)
        for part in parts
    )
