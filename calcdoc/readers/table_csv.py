"""The rows of a text table, at each separator that it might use."""

import csv
import re
from collections.abc import Iterator
from functools import partial

from calcdoc.errors import CalcError, Problem
from calcdoc.files.decoding import decode
from calcdoc.readers.table_cells import Grid, Row

_SEPARATORS = ",;\t|"
_LONGEST_LINE = 100_000


def text_grids(data: bytes, file: str) -> list[Grid]:
    lines = decode(data).split("\n")
    separators = _SEPARATORS
    if declared := re.fullmatch(r' *"?sep=([^\w"])"?[,;\t ]*', lines[0], re.I):
        separators, lines[0] = declared[1], ""
    return [Grid(partial(_rows, lines, separator, file), separator) for separator in separators]


def _rows(lines: list[str], separator: str, file: str) -> Iterator[Row]:
    padding = re.compile(rf'" +(?={re.escape(separator)}|$)')
    number = 1

    def tidied() -> Iterator[str]:
        for line in lines:
            if len(line) > _LONGEST_LINE:
                raise CalcError(Problem(f"this row has more than {_LONGEST_LINE:,} characters", file, number))
            yield padding.sub('"', line) + "\n"

    # Strict, or an unclosed quote would swallow the rows after it.
    reader = csv.reader(tidied(), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        cause = (
            'a cell that opens with " does not close with one; inside such a cell, write an inch mark as ""'
        )
        raise CalcError(Problem(cause, file, number)) from None
