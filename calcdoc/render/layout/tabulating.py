"""Plain words and tables across the whole width of a page, for a package's own pages."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Literal

from calcdoc.formula.maths.metrics import text_width
from calcdoc.record import Record
from calcdoc.render.layout.page import CELL_PADDING, SMALL_SIZE, Page, breakable
from calcdoc.render.layout.rows import Band, Entry, Grid, GridColumn, GridRow, Item, Part, Words

_LONGEST_CELL = 600
_LONGEST_NAMING = 200
_SHORTEST_RUN = 3

Head = tuple[str, float] | tuple[str, float, Literal["right"]]
"""A column's name and width. The one of width 0 takes what is left."""


def prose(text: str, page: Page, keep_with_next: bool = False) -> Entry:
    words = Words("prose", (breakable(text, page.main / 2),))
    return Entry((Band((words,)),), keep_with_next=keep_with_next)


def point(text: str, page: Page) -> Entry:
    """Of a list."""
    return Entry((Band((Words("prose", (Item(breakable(text, page.main / 2)),)),)),), compact=True)


def table(
    page: Page, heads: Sequence[Head], rows: Iterable[Sequence[Part]], links: Sequence[str] = ()
) -> Grid:
    """With `links`, each row leads to an anchor, and a last column gives its page."""
    heads = [*heads, ("Page", 34, "right")] if links else heads
    left = page.main - sum(head[1] for head in heads)
    columns = tuple(GridColumn(head[1] or left, "right" if len(head) > 2 else "left") for head in heads)
    lines = []
    for index, row in enumerate(rows):
        parts = zip([*row, ""] if links else row, columns, strict=True)
        cells = tuple((_fitted(part, column.width),) for part, column in parts)
        lines.append(GridRow(cells, link=links[index] if links else ""))
    return Grid(columns, GridRow(tuple((head[0],) for head in heads)), tuple(lines))


def width_for(texts: Iterable[str], least: float, most: float) -> float:
    widest = max(map(text_width, texts), default=0)
    return min(most, max(least, round(widest * SMALL_SIZE * 1.08) + 2 * CELL_PADDING + 2))


def shared_widths(rows: Sequence[Sequence[str]], room: float) -> tuple[float, float]:
    """For two columns of text, the widths that take the fewest lines."""
    lengths = [[text_width(text) * SMALL_SIZE for text in row] for row in rows]

    def lines(widths: tuple[float, float]) -> int:
        return sum(
            max(
                math.ceil(length / (width - 3 * CELL_PADDING))
                for length, width in zip(row, widths, strict=True)
            )
            for row in lengths
        )

    return min(((share * room, (1 - share) * room) for share in (0.6, 0.65, 0.55, 0.7, 0.75)), key=lines)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def _fitted(part: Part, width: float) -> Part:
    """A row cannot leave its page, so a text is kept to what one holds."""
    if not isinstance(part, str):
        return part
    return breakable(
        shortened(part, min(_LONGEST_CELL, int(width * 4))), width - 2 * CELL_PADDING, SMALL_SIZE
    )


class SheetNames:
    """Names a set of sheets in few words, however many there are."""

    def __init__(self, records: Sequence[Record], order: Sequence[str]) -> None:
        self.kinds = {record.name: record.kind for record in records}
        self.counts = Counter(self.kinds.values())
        self.places = {name: place for place, name in enumerate(order)}

    def __call__(self, names: Sequence[str]) -> str:
        text = self._listed(names)
        given = set(names)
        others = [name for name in self.kinds if name not in given]
        if len(names) < 2:
            return text
        return min(text, f"All but {self._listed(others)}" if others else "All", key=len)

    def as_range(self, names: Sequence[str]) -> str:
        """Shorter still, where many sheets of several kinds stand in a row. `names` are in order."""
        text = self(names)
        is_unbroken = self.places[names[-1]] - self.places[names[0]] == len(names) - 1
        return f"{names[0]} to {names[-1]}" if is_unbroken and text.count(",") >= _SHORTEST_RUN else text

    def _listed(self, names: Sequence[str]) -> str:
        counts = Counter(self.kinds[name] for name in names)
        whole = [
            kind for kind, count in counts.items() if kind and count == self.counts[kind] > _SHORTEST_RUN
        ]
        pieces = [(f"each {kind_in_words(kind)}", counts[kind]) for kind in whole]
        others = [name for name in names if self.kinds[name] not in whole]
        # A run is of neighbors whose names differ only in their numbers.
        for _, group in groupby(
            enumerate(others), lambda each: (self.places[each[1]] - each[0], re.sub(r"\d+", "", each[1]))
        ):
            run = [name for _, name in group]
            is_long = len(run) >= _SHORTEST_RUN
            pieces += [(f"{run[0]} to {run[-1]}", len(run))] if is_long else [(name, 1) for name in run]
        text = ""
        for index, (piece, _) in enumerate(pieces):
            if len(text) > _LONGEST_NAMING:
                return f"{text} and {sum(count for _, count in pieces[index:])} more"
            text += f", {piece}" if text else piece
        return text


def kind_in_words(kind: str) -> str:
    return kind.replace("-", " ").replace("out of plane", "out-of-plane")
