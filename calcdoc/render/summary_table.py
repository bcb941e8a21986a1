"""The summary of results, a row a sheet, and its CSV, xlsx and notebook forms."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable
from datetime import datetime
from html import escape
from typing import NamedTuple

from calcdoc.formula.numbers import ratio_digits
from calcdoc.package import Package
from calcdoc.record import Check, Record
from calcdoc.record.lookup import steps_compared
from calcdoc.record.reference import Reference

_HEADS = (
    "Sheet", "Title", "Status", "Governing check", "Ratio", "Combination", "Clause",
    "Demand", "Limit", "Unit", "Checks", "Failing", "Code",
)  # fmt: skip
_EPOCH = datetime(1980, 1, 1)
_Cell = str | float | None


class Result(NamedTuple):
    record: Record
    check: Check | None
    references: tuple[Reference, ...]
    failing: int


def results_of(package: Package) -> list[Result]:
    return list(map(_result, package.records))


def _result(record: Record) -> Result:
    check = record.governing
    references = cited_by(check, record) if check else ()
    return Result(record, check, references, sum(not each.ok for each in record.checks))


def own_title(name: str, title: str) -> str:
    """A member's title begins with its name, which a table has in a column of its own."""
    return title.removeprefix(f"{name}: ")


def cited_by(check: Check, record: Record) -> tuple[Reference, ...]:
    """A check that cites nothing rests on the clauses of the values that it compares."""
    if check.references:
        return check.references
    cited = (each for step in steps_compared(check, record) if not step.origin for each in step.references)
    return tuple(dict.fromkeys(each for each in cited if not each.combination))


def _rows(records: Iterable[Record]) -> list[list[_Cell]]:
    rows: list[list[_Cell]] = []
    for record, check, references, failing in map(_result, records):
        outcome: list[_Cell] = ["no checks", *[None] * 7]
        if check:
            unit = check.limit.unit or check.demand.unit
            sides = (side.magnitude for side in (check.demand, check.limit))
            outcome = [
                record.status,
                check.name,
                check.ratio,
                check.combination,
                "; ".join(" ".join(each.lines(record.header.code)) for each in references),
                *(side if isinstance(side, str) else side / unit.factor for side in sides),
                str(unit),
            ]
        title = own_title(record.name, record.header.title)
        rows.append([record.name, title, *outcome, len(record.checks), failing, record.header.code])
    return [[_clean(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]


def _clean(text: str) -> str:
    return re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def summary_html(records: Iterable[Record]) -> str:
    shown = _HEADS.index("Demand")

    def cell(value: _Cell) -> str:
        text = ratio_digits(value) if isinstance(value, float) else escape(str(value or ""))
        return f'<td style="text-align:left">{text}</td>'

    lines = [
        "<table>",
        "<tr>" + "".join(f'<th style="text-align:left">{head}</th>' for head in _HEADS[:shown]) + "</tr>",
    ]
    for row in _rows(records):
        style = ' style="background:#a01010;color:white;font-weight:bold"' * _fails(row)
        lines.append(f"<tr{style}>{''.join(map(cell, row[:shown]))}</tr>")
    return "\n".join([*lines, "</table>"])


def _fails(row: list[_Cell]) -> bool:
    return row[_HEADS.index("Status")] == "NG"


def summary_csv(package: Package) -> bytes:
    """With a byte-order mark, by which Excel knows UTF-8. A text that Excel would run gets an apostrophe."""
    writer = csv.writer(stream := io.StringIO())
    writer.writerow(_HEADS)
    for row in _rows(package.records):
        writer.writerow(
            f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@")) else cell
            for cell in row
        )
    return stream.getvalue().encode("utf-8-sig")


def summary_xlsx(package: Package) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font, PatternFill
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Summary", "B2"
    rows: list[list[_Cell]] = [list(_HEADS), *_rows(package.records)]
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, value)
            if isinstance(value, str):
                # The prefix keeps it text even after the cell is edited.
                cell.data_type, cell.quotePrefix = "s", value.startswith(tuple("=+-@"))
            elif isinstance(value, float):
                cell.number_format = "0.000" if _HEADS[column - 1] == "Ratio" else "General"
            if number == 1:
                cell.font = Font(bold=True)
            elif _fails(row):
                cell.font, cell.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", "A01010")
    for letter, cells in zip("ABCDEFGHIJKLM", zip(*rows, strict=True), strict=True):
        longest = max(len(cell) for cell in cells if isinstance(cell, str))
        sheet.column_dimensions[letter].width = min(max(longest + 2, 10), 50)
    sheet.auto_filter.ref = sheet.dimensions
    book.properties.creator, book.properties.created, book.properties.modified = "calcdoc", _EPOCH, _EPOCH
    ExcelWriter(book, zipfile.ZipFile(stream := io.BytesIO(), "w")).save()
    return _undated(stream)


def _undated(archive: io.BytesIO) -> bytes:
    """So that the same input gives the same bytes."""
    with zipfile.ZipFile(archive) as old, zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(zipfile.ZipInfo(name), old.read(name), zipfile.ZIP_DEFLATED)
    return stream.getvalue()
