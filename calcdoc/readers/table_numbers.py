"""A table's numbers, with a decimal point or a decimal comma. One that could be either is never guessed."""

import re
from collections.abc import Sequence
from functools import cached_property

from calcdoc.errors import CalcError
from calcdoc.formula.parser import plain
from calcdoc.readers.table import Column, Table
from calcdoc.readers.table_cells import StoredDate, StoredNumber

_CELL = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?P<digits>[.,]?[0-9](?:[0-9.,]|[ '][0-9]{3}(?![0-9]))*)
    (?P<exponent>[eE][-+]?[0-9]{1,3})?
    \ ?(?P<rest>(?:[^\W\d]|[%"']).*)?""",
    re.X,
)
_BY_MARK = {
    mark: re.compile(
        rf"(?:[1-9][0-9]{{0,2}}(?:(?:,[0-9]{{2}})+(?=,))?([ '{group}])[0-9]{{3}}(?:\1[0-9]{{3}})*|[0-9]*)"
        rf"(?:[{mark}][0-9]*)?"
    )
    for mark, group in (".,", ",.")
}
"""Digits that are well formed with each decimal mark."""


class Numbers:
    def __init__(self, table: Table, columns: Sequence[Column], decimal: str | None = None) -> None:
        """The cells of `columns` are the evidence for the decimal mark, unless `decimal` gives it."""
        self.table, self.columns, self.decimal = table, columns, decimal

    def read(self, cell: str) -> tuple[str, str] | None:
        """The number as a formula spells it, and what follows it. None if the cell begins with no number."""
        if isinstance(cell, StoredNumber):
            return str(cell), ""
        if isinstance(cell, StoredDate):
            raise CalcError(f"Excel has made this the date {cell}; format the cell as text and type it again")
        if not (match := _parts(cell)):
            return None
        digits, rest = match["digits"], match["rest"] or ""
        marks = _marks(digits)
        if not marks:
            raise CalcError(f"{cell[:40]} is not a well-formed number")
        if self.decimal and self.decimal not in marks:
            raise CalcError(f'{cell[:40]} is not a number with decimal = "{self.decimal}"')
        mark = self.decimal or (self._settle(digits, bool(rest)) if _is_ambiguous(digits) else marks[0])
        return match["sign"].strip("+") + _with_point(digits, mark) + (match["exponent"] or ""), rest

    def _settle(self, digits: str, has_unit: bool) -> str:
        """A spreadsheet writes bare numbers in its locale, but a cell with a unit is as someone typed it."""
        bare, typed, groups_by_points = self._evidence
        alike = typed if has_unit else bare
        if "," not in bare | typed and (self.table.separator in ("", ",") or "." in alike | bare):
            return "."
        if alike == {","} and ("," in digits or groups_by_points):
            return ","
        raise CalcError(
            f"{digits} could be {_with_point(digits, '.')} or {_with_point(digits, ',')}; "
            'in the job, beside the name of this file, give decimal = "." or decimal = ","'
        )

    @cached_property
    def _evidence(self) -> tuple[set[str], set[str], bool]:
        bare, typed, groups_by_points = set[str](), set[str](), False
        for _, cells in self.table.rows:
            for column in self.columns:
                cell = cells[column.index]
                match = _parts(cell) if type(cell) is str and ("." in cell or "," in cell) else None
                if match and len(marks := _marks(match["digits"])) == 1:
                    (typed if match["rest"] else bare).add(marks[0])
                    groups_by_points |= marks[0] == "," and "." in match["digits"]
        return bare, typed, groups_by_points


def _parts(cell: str) -> re.Match[str] | None:
    if len(cell) > 200:
        return None
    text = cell if cell.isascii() else plain(cell)
    if accounting := re.fullmatch(r"\( ?([0-9][0-9., ']*?) ?\)", text):
        text = f"-{accounting[1]}"
    return _CELL.fullmatch(text)


def _marks(digits: str) -> list[str]:
    return [mark for mark, form in _BY_MARK.items() if form.fullmatch(digits)]


def _is_ambiguous(digits: str) -> bool:
    return len({_with_point(digits, mark) for mark in _marks(digits)}) > 1


def _with_point(digits: str, mark: str) -> str:
    return re.sub(f"[^0-9{mark}]", "", digits).replace(mark, ".")
