"""The rows of a workbook's worksheets, with the values that Excel last saved for its formulas."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from io import BytesIO
from itertools import repeat
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook

from calcdoc.errors import CalcError, Problem, listed, suggestion
from calcdoc.readers.table_cells import Grid, Row, StoredDate, StoredNumber

MAX_UNPACKED = 200_000_000
MAX_UNPACKED_BESIDES_WORKSHEETS = 30_000_000
"""Styles and shared texts are held in memory whole."""
_MOST_PARTS = 2_000
_LAST_ROW = 1_048_576


def workbook_grids(data: bytes, file: str, worksheet: str | None) -> list[Grid]:
    with _as_workbook():
        _refuse_bomb(data)
        book = _Book(data, file)
        sheets = book.values.worksheets
    if worksheet is None:
        names = [each.title for each in sheets if each.sheet_state == "visible"]
    else:
        titles = [each.title for each in sheets]
        names = [title for title in titles if title.strip().casefold() == worksheet.casefold()]
        if not names:
            hint = suggestion(worksheet, titles) or f"; it has {listed(titles or ['none'], 'and')}"
            raise CalcError(f"this workbook has no worksheet named {worksheet}{hint}")
    return [Grid(partial(book.rows, name), "", name, partial(book.merged, name)) for name in names]


@contextmanager
def _as_workbook() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that are not read
            yield
    except CalcError:
        raise
    except Exception:  # a damaged file can raise nearly anything from zip, XML or openpyxl
        raise CalcError("this is not an xlsx workbook, or is damaged; save it again as xlsx or CSV") from None


def _refuse_bomb(data: bytes) -> None:
    # zipfile reads no more of a part than the size declared here.
    parts = ZipFile(BytesIO(data)).infolist()
    others = [part for part in parts if not re.match("xl/(worksheets|media)/", part.filename)]
    for group, limit in ((parts, MAX_UNPACKED), (others, MAX_UNPACKED_BESIDES_WORKSHEETS)):
        if sum(part.file_size for part in group) > limit or len(parts) > _MOST_PARTS:
            raise CalcError(
                f"this workbook unpacks to more than the limit of {limit // 1_000_000} MB or {_MOST_PARTS:,} parts; "
                "save the table alone"
            )


class _Book:
    def __init__(self, data: bytes, file: str) -> None:
        self.data, self.file = data, file
        self.values: Any = load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)

    @cached_property
    def formulas(self) -> Any:
        return load_workbook(BytesIO(self.data), read_only=True, keep_links=False)

    def _xml(self, name: str) -> bytes:
        # Read-only worksheets do not tell of their merged cells.
        with self.values[name]._get_source() as stream:
            return bytes(stream.read())

    def merged(self, name: str) -> list[tuple[int, str]]:
        with _as_workbook():
            found = re.findall(rb"""mergeCell\s+ref=["']([A-Z]+([0-9]{1,7}):\w+)""", self._xml(name))
        return [(int(row), cells.decode()) for cells, row in found]

    def rows(self, name: str) -> Iterator[Row]:
        rows = self._rows(name)
        while True:
            with _as_workbook():
                row = next(rows, None)
            if row is None:
                return
            yield row

    def _rows(self, name: str) -> Iterator[Row]:
        has_formulas = re.search(rb"<(?:\w+:)?f[\s/>]", self._xml(name)) is not None
        typed = _cells(self.formulas[name]) if has_formulas else repeat(())
        for number, (cells, formulas) in enumerate(zip(_cells(self.values[name]), typed, strict=False), 1):
            if number > _LAST_ROW:
                raise CalcError("this worksheet has more rows than Excel allows")
            for cell, formula in zip(cells, formulas, strict=False):
                # A formula whose saved value is an empty text has the type "str".
                if formula.data_type == "f" and cell.value is None and cell.data_type != "str":
                    cause = (
                        f"the formula in {formula.coordinate} has no saved value; open it in Excel and save"
                    )
                    raise CalcError(Problem(cause, self.file, number))
            if cells:  # one stray cell can stand a million empty rows down
                yield number, [_text(cell.value) for cell in cells]


def _cells(worksheet: Any) -> Any:
    worksheet.reset_dimensions()  # some programs declare a size that leaves rows out
    return worksheet.iter_rows()


def _text(value: object) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return StoredNumber(f"{value:.15g}")
    return StoredDate(str(value).removesuffix(" 00:00:00"))
