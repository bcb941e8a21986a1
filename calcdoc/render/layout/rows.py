"""The rows of a sheet. Texts are literal, and maths is already broken into lines that fit."""

from typing import Literal, NamedTuple

from calcdoc.formula.maths.boxes import Box
from calcdoc.record import Picture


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
    parts: tuple[str | Maths, ...]


class Formula(NamedTuple):
    maths: Maths
    tail: Verdict | Literal["governs"] | None = None
    crowded: bool = False
    """Whether this line and the next both have fractions, and so need more space between them."""


class Given(NamedTuple):
    description: str
    maths: Maths


Line = Words | Formula | Given


class Band(NamedTuple):
    """Lines that share a place in the reference column."""

    lines: tuple[Line, ...]
    reference: tuple[str, ...] = ()
    label: str = ""


class Entry(NamedTuple):
    """What stays together on one page, unless it is taller than one."""

    bands: tuple[Band, ...]
    compact: bool = False
    keep_with_next: bool = False


class Title(NamedTuple):
    number: str
    level: int
    text: str


class Banner(NamedTuple):
    """The heading of the summary, with the verdict of the whole sheet."""

    verdict: Verdict
    text: str


Cell = tuple[str | Maths | Verdict, ...]
"""Its parts stand one under another."""


class GridColumn(NamedTuple):
    width: float
    """In points, with its padding."""
    align: Literal["left", "right"]


class GridRow(NamedTuple):
    cells: tuple[Cell, ...]
    reference: str = ""


class Grid(NamedTuple):
    columns: tuple[GridColumn, ...]
    head: GridRow
    rows: tuple[GridRow, ...]
    has_total: bool = False
    """Whether the last row is one of totals."""
    indent: float = 0


class Image(NamedTuple):
    file: str
    picture: Picture
    caption: str


class Rejected(NamedTuple):
    """The rows of a trial."""

    rows: "tuple[Row, ...]"


Row = Title | Banner | Entry | Grid | Image | Rejected
