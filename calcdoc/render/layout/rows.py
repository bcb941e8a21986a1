"""The rows of a sheet. Texts are literal, and maths is already broken into lines that fit."""

from typing import Literal, NamedTuple

from calcdoc.formula.maths.boxes import Box
from calcdoc.record import Picture
from calcdoc.record.reference import Reference

_SMALL_GRID = 16
"""In lines. A grid up to this tall is never split."""
_FEWEST_ROWS = 3


class Verdict(NamedTuple):
    mark: Literal["ok", "ng", "trial"]
    status: str
    ratio: str = ""


class Maths(NamedTuple):
    box: Box
    limit: float | None = None
    """Set when the box comes near the end of its room: the width, in points, to shrink it to if need be."""


class Words(NamedTuple):
    style: Literal["prose", "description", "note", "trial", "comment"]
    parts: "tuple[str | Maths | Item, ...]"


class Formula(NamedTuple):
    maths: Maths
    tail: Verdict | Literal["governs"] | None = None
    crowded: bool = False
    """Whether fractions or an underline need more space between this line and the next."""


class Given(NamedTuple):
    """A value at the tab, beside a description that may wrap."""

    description: str
    maths: Maths


class Beside(NamedTuple):
    """A short description, and its formula on the same line."""

    description: str
    tab: float
    formula: Formula


Line = Words | Formula | Given | Beside


def storeys(line: Line) -> int:
    if isinstance(line, Words):
        return 1
    return (line.formula if isinstance(line, Beside) else line).maths.box.storeys


class Band(NamedTuple):
    """Lines that share a place in the reference column."""

    lines: tuple[Line, ...]
    reference: tuple[str, ...] = ()
    label: str = ""
    cited: tuple[Reference, ...] = ()
    """What each line of `reference` is part of."""


class Delta(NamedTuple):
    """The mark of a revised line: a bar, and a triangle with the revision inside it or beside it."""

    inside: str
    beside: str
    anchors: tuple[str, ...] = ()


class Entry(NamedTuple):
    """What stays together on one page, unless it is taller than one."""

    bands: tuple[Band, ...]
    compact: bool = False
    keep_with_next: bool = False
    anchor: str = ""
    delta: Delta | None = None


class Title(NamedTuple):
    number: str
    level: int
    text: str
    anchor: str = ""


class Banner(NamedTuple):
    """The heading of the summary, with the verdict of the whole sheet."""

    verdict: Verdict
    text: str
    heading: str = "Summary"


class Item(NamedTuple):
    """One point of a list."""

    text: str


Part = str | Maths | Verdict | Item
Cell = tuple[Part, ...]
"""Its parts stand one under another."""


class GridColumn(NamedTuple):
    width: float
    """In points, with its padding."""
    align: Literal["left", "right"]


class GridRow(NamedTuple):
    cells: tuple[Cell, ...]
    reference: str = ""
    link: str = ""
    """The anchor that the row leads to. The number of its page stands in the last cell."""
    counted_from: str = ""
    """The anchor of the linked sheet's first page. The page's own number then follows the first cell's text."""
    delta: Delta | None = None


class Grid(NamedTuple):
    columns: tuple[GridColumn, ...]
    head: GridRow
    rows: tuple[GridRow, ...]
    has_total: bool = False
    """Whether the last row is one of totals."""
    indent: float = 0
    keep_with_next: bool = False

    @property
    def runs(self) -> list[int]:
        """For each row, how many stay on one page from it on; 0 for a row that an earlier one holds."""
        count = len(self.rows)
        lines = sum(map(_lines_in, self.rows))
        if lines <= _SMALL_GRID:
            return [count, *[0] * (count - 1)]
        if count < 2 * _FEWEST_ROWS or lines > 3 * count:
            return [1] * count
        end = [_FEWEST_ROWS, *[0] * (_FEWEST_ROWS - 1)]
        return [*end, *[1] * (count - 2 * _FEWEST_ROWS), *end]


def _lines_in(row: GridRow) -> int:
    """Roughly."""
    texts = (part for cell in row.cells for part in cell if isinstance(part, str))
    return 1 + max([len(row.reference), *map(len, texts)]) // 24


class Image(NamedTuple):
    file: str
    picture: Picture
    caption: str


class Rejected(NamedTuple):
    """The rows of a trial."""

    rows: "tuple[Row, ...]"


Row = Title | Banner | Entry | Grid | Image | Rejected
