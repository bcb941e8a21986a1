"""What the readers of CSV and xlsx files have in common."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

MAX_BYTES = 50_000_000
MAX_ROWS = 250_000
MAX_CELLS = 6_000_000

Row = tuple[int, Sequence[str]]
"""Its number as an editor shows it, and its cells."""


class StoredNumber(str):
    """A workbook's number, which no locale has touched."""


class StoredDate(str):
    """A workbook's date or time, which may be what Excel made of 3/8."""


@dataclass(frozen=True)
class Grid:
    """One way to read a file: a worksheet, or a text split at one separator."""

    rows: Callable[[], Iterator[Row]]
    separator: str = ""
    worksheet: str = ""
    merged: Callable[[], Sequence[tuple[int, str]]] = tuple
    """The first row and the name of each merged range."""
