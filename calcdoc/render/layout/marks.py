"""A resubmittal's bar and delta, on the rows of the lines that changed."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from calcdoc.record import Block, Check, Proof, Step, Table
from calcdoc.render.layout.rows import Delta, Entry, Grid, Row

_FITS_INSIDE = 2
_FITS_THE_MARGIN = 5


def line_anchor(sheet_anchor: str, line: str) -> str:
    """A table's cells share the table's."""
    return f"{sheet_anchor}-line-{line.partition('/')[0]}"


class Marks(NamedTuple):
    """Those of one sheet."""

    lines: Collection[str] = ()
    revision: str = ""
    anchor: str = ""
    """The sheet's, where a list of changes leads to its lines."""

    def entry(self, entry: Entry, *lines: str) -> Entry:
        changed = [line for line in lines if line in self.lines]
        return entry._replace(delta=self._delta(changed)) if changed else entry

    def proof(self, entry: Entry, proof: Proof, above: Sequence[Block]) -> Entry:
        """It has no number, and changes with its root."""
        roots = (each for each in reversed(above) if isinstance(each, Step) and each.symbol == proof.symbol)
        root = next(roots, None)
        return entry._replace(delta=self._delta([])) if root and root.id in self.lines else entry

    def table(self, rows: Sequence[Row], table: Table) -> Iterator[Row]:
        cells = zip(*(column.cells for column in table.columns), strict=True)
        changed = [any(cell.id in self.lines for cell in row) for row in cells]
        total = any(c.total and any(cell.id in self.lines for cell in c.cells) for c in table.columns)
        for index, row in enumerate(rows):
            if isinstance(row, Entry) and any(changed):
                yield row._replace(delta=self._delta([] if index else [table.id]))
            else:
                yield self._grid(row, [*changed, total])

    def summary(self, rows: Sequence[Row], checks: Sequence[Check]) -> list[Row]:
        return [self._grid(row, [check.id in self.lines for check in checks]) for row in rows]

    def _grid(self, grid: Row, changed: Sequence[bool]) -> Row:
        if not (isinstance(grid, Grid) and any(changed)):
            return grid
        rows = zip(grid.rows, changed, strict=False)
        return grid._replace(
            rows=tuple(row._replace(delta=self._delta([])) if on else row for row, on in rows)
        )

    def _delta(self, lines: Sequence[str]) -> Delta:
        anchors = tuple(line_anchor(self.anchor, line) for line in lines if self.anchor)
        if len(self.revision) <= _FITS_INSIDE:
            return Delta(self.revision, "", anchors)
        return Delta("", self.revision if len(self.revision) <= _FITS_THE_MARGIN else "", anchors)
