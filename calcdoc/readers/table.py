"""A table from a CSV or xlsx file, however it was saved: its columns, their units, and its rows."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from calcdoc.errors import CalcError, Problem, listed, located
from calcdoc.files.reading import read_bytes
from calcdoc.formula.parser import plain
from calcdoc.formula.units import UNIT_WORDS, parse_unit
from calcdoc.readers.table_cells import MAX_BYTES, MAX_CELLS, MAX_ROWS, Grid, Row
from calcdoc.readers.table_csv import text_grids

_HEADS_WITHIN = 50
_HEAD_WITH_UNIT = re.compile(r"(.+?) ?[(\[] ?([^()\[\]]*?) ?[)\]]")
_NO_UNIT = frozenset({"", "-", "—", "text", "unitless", "unit", "units"})
_UNIT_SPELLINGS = {word.lower(): word for word in (*sorted(UNIT_WORDS), "kNm", "Nm", "Nmm")}
_EXCEL_ERRORS = frozenset({"#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"})
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u00ad\u2060\ufeff"))


@dataclass(frozen=True)
class Layout:
    """How to tell the row of heads from a title."""

    needs: Mapping[str, Sequence[str]]
    """The columns that it must have, each with its spellings as `head_key` gives them."""
    knows: Callable[[str], bool]


@dataclass(frozen=True)
class Column:
    index: int
    head: str
    """As typed, less its unit."""
    unit: str = ""
    """As typed, and not read until the column is."""
    unit_row: int | None = None


@dataclass(frozen=True)
class Table:
    file: str
    worksheet: str
    separator: str
    head_row: int
    columns: Sequence[Column]
    rows: Sequence[Row]
    """Trimmed, none blank, and each with a cell for every column."""

    def error(self, cause: str, row: int | None = None) -> CalcError:
        return CalcError(Problem(cause, self.file, row or self.head_row))

    @property
    def title(self) -> str:
        """As a sheet names it."""
        return Path(self.file).name + (f" [{self.worksheet}]" if self.worksheet else "")

    def column(self, *spellings: str) -> Column | None:
        """The column with the first of these heads that the table has."""
        for spelling in spellings:
            found = [column for column in self.columns if head_key(column.head) == head_key(spelling)]
            found = [column for column in found if column.head == spelling] or found
            if len(found) > 1:
                raise self.error(f"two columns are headed {found[0].head}")
            if found:
                return found[0]
        return None

    def unit(self, column: Column) -> str:
        with located(self.file, column.unit_row or self.head_row, prefix=f"in column {column.head}, "):
            return read_unit(column.unit)


def head_key(head: str) -> str:
    """Letter case, spaces and underscores do not tell heads apart."""
    return re.sub(r"[\s_-]", "", plain(head)).casefold()


def read_unit(text: str) -> str:
    """A unit in any letter case, as a formula spells it."""
    text = plain(text)
    text = {'"': "in", "'": "ft"}.get(text, text)
    text = re.sub("[A-Za-z]+", lambda word: _UNIT_SPELLINGS.get(word[0].lower(), word[0]), text)
    text = re.sub(r"(?<=[A-Za-z])[ .](?=[A-Za-z])", "-", text)
    return str(parse_unit(text))


def read_table(path: Path, layout: Layout, worksheet: str | None = None) -> Table:
    data, file = read_bytes(path, MAX_BYTES), str(path)
    with located(file):
        grid, head_row = _find_heads(_grids(data, file, worksheet), layout, file)
        for row, cells in grid.merged():
            if row > head_row:
                raise CalcError(Problem(f"cells {cells} are merged; give each its own value", file, row))
        rows = _filled(grid, file)
        heads = next(cells for number, cells in rows if number == head_row)
        columns, body = _body(heads, rows, file)
    if not body:
        raise CalcError(Problem("the table has no rows under its heads", file, head_row))
    return Table(file, grid.worksheet, grid.separator, head_row, columns, body)


def _grids(data: bytes, file: str, worksheet: str | None) -> list[Grid]:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise CalcError("this is an old .xls workbook, or has a password; save it as xlsx or CSV, with none")
    if data.startswith(b"PK\x03\x04"):
        from calcdoc.readers.table_xlsx import workbook_grids

        return workbook_grids(data, file, worksheet)
    if worksheet is not None:
        raise CalcError(f"this is not a workbook, so it has no worksheet {worksheet}; leave `worksheet` out")
    return text_grids(data, file)


def _filled(grid: Grid, file: str) -> Iterator[Row]:
    """The rows that hold anything, trimmed."""
    count = size = 0
    for number, cells in grid.rows():
        size += len(cells)
        if count > MAX_ROWS or size > MAX_CELLS:
            cause = f"the table is over the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells"
            raise CalcError(Problem(cause, file, number))
        trimmed = [_trimmed(cell) if type(cell) is str else cell for cell in cells]
        while trimmed and not trimmed[-1]:
            trimmed.pop()
        if trimmed:
            count += 1
            yield number, trimmed


def _trimmed(cell: str) -> str:
    cell = " ".join((cell if cell.isascii() else cell.translate(_INVISIBLE)).split())
    # ="001" is how a program stops Excel from changing a text.
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _find_heads(grids: Sequence[Grid], layout: Layout, file: str) -> tuple[Grid, int]:
    """Of the rows near the top with the needed heads, the one with most that are known."""
    found: list[tuple[int, Grid, int]] = []
    failure: CalcError | None = None
    nearest: tuple[int, int | None, list[str]] = (0, None, list(layout.needs))
    for grid in grids:
        scores: dict[int, int] = {}
        try:
            for number, cells in islice(_filled(grid, file), _HEADS_WITHIN):
                heads = [_split_head(cell)[0] for cell in cells if cell]
                keys, known = set(map(head_key, heads)), sum(map(layout.knows, heads))
                missing = [name for name, spellings in layout.needs.items() if keys.isdisjoint(spellings)]
                if not missing:
                    scores[number] = known
                elif known > nearest[0]:
                    nearest = (known, number, missing)
        except CalcError as error:  # perhaps only at the wrong separator, or on another worksheet
            failure = failure or error
        if scores:
            row = max(scores, key=scores.__getitem__)
            found.append((scores[row], grid, row))
    if not found:
        if failure and not nearest[0]:
            raise failure
        wanted = listed([f"`{name}`" for name in nearest[2]], "and")
        raise CalcError(Problem(f"the table needs a row of heads with {wanted}", file, nearest[1]))
    if len(found) > 1 and found[0][1].worksheet:
        names = [grid.worksheet for _, grid, _ in found]
        raise CalcError(
            f'{listed(names, "and")} each hold such a table; say which, as worksheet = "{names[0]}"'
        )
    return max(found, key=lambda each: each[0])[1:]


def _split_head(cell: str) -> tuple[str, str]:
    match = _HEAD_WITH_UNIT.fullmatch(cell) if len(cell) < 200 else None
    return (match[1], match[2]) if match else (cell, "")


def _body(heads: Sequence[str], rows: Iterator[Row], file: str) -> tuple[list[Column], list[Row]]:
    body: list[Row] = []
    units: Sequence[str] = ()
    units_row = None
    unheaded = [index for index, head in enumerate(heads) if not head]
    for number, cells in rows:
        if not body and not units and _is_units_row(cells):
            units, units_row = cells, number
        elif cells != heads and cells != units:  # exports pasted one under another repeat both
            stray = [*cells[len(heads) :], *(cells[index] for index in unheaded if index < len(cells))]
            if any(stray):
                cause = (
                    f"`{next(filter(None, stray))[:40]}` is in a column with no head; "
                    "give it one, or put quotes round a cell that holds the separator"
                )
                raise CalcError(Problem(cause, file, number))
            if errors := _EXCEL_ERRORS.intersection(cells):
                raise CalcError(Problem(f"a cell holds Excel's error {min(errors)}", file, number))
            body.append((number, (*cells, *[""] * (len(heads) - len(cells)))))
        if len(body) * len(heads) > MAX_CELLS:
            raise CalcError(Problem(f"the table is over the limit of {MAX_CELLS:,} cells", file, number))
    with located(file, units_row):
        columns = [
            _column(index, head, units[index] if index < len(units) else "", units_row)
            for index, head in enumerate(heads)
            if head
        ]
    return columns, body


def _column(index: int, cell: str, below: str, row: int | None) -> Column:
    head, beside = _split_head(cell)
    beside, below = _unit_text(beside), _unit_text(below)
    if below and beside:
        with located(None, prefix=f"in column {head}, "):
            if read_unit(below) != read_unit(beside):
                raise CalcError(f"the head says {beside} and the row of units says {below}")
    return Column(index, head, beside or below, row if below else None)


def _unit_text(cell: str) -> str:
    text = cell.strip("()[] ")
    return "" if text.lower() in _NO_UNIT else text


def _is_units_row(cells: Sequence[str]) -> bool:
    """Half is enough, so that a misspelt unit is reported as one."""
    texts = [text for cell in cells if (text := _unit_text(cell))]
    return 2 * sum(map(_is_unit, texts)) >= len(texts) and not any(re.match(r"[-+.]?\d", t) for t in texts)


def _is_unit(text: str) -> bool:
    try:
        return len(text) < 40 and bool(read_unit(text))
    except CalcError:
        return False
