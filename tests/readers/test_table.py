"""Tables as people save them give the same cells, or a message that names the cause."""

import datetime
import io
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from calcdoc import CalcError
from calcdoc.readers import table as table_module
from calcdoc.readers.table import Layout, head_key, read_table
from calcdoc.readers.table_numbers import Numbers

LAYOUT = Layout({"name": ["name"]}, lambda head: head_key(head) in ("name", "p"))
CLEAN = "name,P\n,kip\nMür,1250.5\nB,-0.25\n"
ROWS = [["name", "P"], [None, "kip"], ["Mür", 1250.5], ["B", -0.25]]


@pytest.fixture
def read(tmp_path):
    def run(data, worksheet=None, decimal=None):
        (tmp_path / "t.csv").write_bytes(data.encode() if isinstance(data, str) else data)
        table = read_table(tmp_path / "t.csv", LAYOUT, worksheet)
        name, force = table.column("name"), table.column("P")
        numbers = Numbers(table, [force], decimal)
        return table.unit(force), [
            (cells[name.index], float(numbers.read(cells[force.index])[0])) for _, cells in table.rows
        ]

    return run


def workbook(merge=None, **worksheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in worksheets.items():
        worksheet = book.create_sheet(name)
        for row in rows:
            worksheet.append(row)
        if merge:
            worksheet.merge_cells(merge)
    book.save(stream)
    return stream.getvalue()


def edited(data, old, new):
    """The workbook with this change in its XML."""
    stream, source = io.BytesIO(), zipfile.ZipFile(io.BytesIO(data))
    assert any(old in source.read(name) for name in source.namelist())
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as out:
        for name in source.namelist():
            out.writestr(name, source.read(name).replace(old, new))
    return stream.getvalue()


FORMULA = workbook(A=[*ROWS[:3], ["B", "=-1/4"]])
SAVED = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "unicode text": CLEAN.replace(",", "\t").encode("utf-16"),
    "decimal commas": "name;P\n;kip\nMür;1.250,5\nB;-0,25\n",
    "quoted decimal commas": 'name,P\n,kip\nMür,"1250,5"\nB,"-0,25"\n',
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "titles": "Walls; level 2,\nName,Gym\n\n" + CLEAN,
    "blank and padded": ',,\n,name , P,,\n,,kip,,\n\n, Mür\u00a0,  1250.5 ,,\n,,,\n,"B" ,-0.25\n,,,\n',
    "letter case": "NAME,p\n,KIP\nMür,1250.5\nB,-0.25",
    "grouped": 'name,P (kip)\nMür,"1,250.5"\nB,−0.25\n',
    "spaces and brackets": "P [Kips];name\n1\u202f250,5;Mür\n(0,25);B\n",
    "exponents": "name,P\n,(kip)\nMür,1.2505E+03\nB,-2.5e-1\n",
    "remarks": "name,P,Remarks\n,kip,checked\nMür,1250.5,yes\nB,-0.25,\n",
    "pasted twice": "name,P\n,kip\nMür,1250.5\nname,P\n,kip\nB,-0.25\n",
    "xlsx": workbook(Notes=[["Exported"]], A=[["Title"], [], *ROWS]),
    "xlsx with a merged title": workbook("A1:B1", A=[["Title"], *ROWS]),
    "xlsx with a saved formula": edited(FORMULA, b"<f>-1/4</f><v", b"<f>-1/4</f><v>-0.25</v><x"),
    "xlsx that understates its size": edited(workbook(A=ROWS), b'ref="A1:B4"', b'ref="A1:B3"'),
}


@pytest.mark.parametrize("form", SAVED)
def test_every_form_gives_the_same_table(read, form):
    assert read(SAVED[form]) == ("kip", [("Mür", 1250.5), ("B", -0.25)])


@pytest.mark.parametrize(
    ("text", "decimal", "value"),
    [
        ('name,P\nA,"1,250"', None, 1250),
        ("name,P\nA,1.250", None, 1.25),
        ("name;P\nA;1,250\nB;0,5", None, 1.25),
        ("name;P\nA;1,250\nB;0.5", None, 1250),
        ("name;P\nA;1.250\nB;2.000,5", None, 1250),
        ("name;P\nA;1,250", ",", 1.25),
        ("name;P\nA;1,250", ".", 1250),
        ("name;P\nA;1.250.000", None, 1250000),
        ("name;P\nA;0,250", None, 0.25),
        ("name;P\nA;1'250.5", None, 1250.5),
    ],
)
def test_the_decimal_mark_comes_from_evidence(read, text, decimal, value):
    assert read(text, decimal=decimal)[1][0] == ("A", value)


REFUSED = [
    ("name;P\nA;1,250", "1,250 could be 1250 or 1.250"),
    ("name\tP\nA\t1.250", "1.250 could be 1.250 or 1250"),
    ("name;P\nA;7.625\nB;0,5", "could be"),
    ("name;P\nA;2,000 lb\nB;0,5", "could be"),
    ("name;P\nA;1,250\nB;0,5\nC;0.5", "could be"),
    ("name;P\nA;1,25,0", "not a well-formed number"),
    ("name,P\nA,1\nB,1,250", "t.csv:3: `250` is in a column with no head"),
    ('name,P\nA,1\n"B,2\nC,3', 't.csv:3: a cell that opens with "'),
    ("name,P\nA,#REF!", "t.csv:2: a cell holds Excel's error #REF!"),
    ("name,P,P\nA,1,2", "t.csv:1: two columns are headed P"),
    ("name,P (kN)\n,kip\nA,1", "t.csv:2: in column P, the head says kN and the row of units says kip"),
    ("name,P,V\n,kipp,kip\nA,1,1", "t.csv:2: in column P, kipp is not a unit"),
    ("title\nwall,P\nA,1", "t.csv:2: the table needs a row of heads with `name`"),
    (CLEAN.encode() + b"\xe9,1", "UTF-8, but line 5 has a character in another encoding"),
    ("", "needs a row of heads"),
    ("name,P\n,kip\n", "no rows under its heads"),
    ("name,P\n" + "," * 100_001, "t.csv:2: this row has more than"),
    (b"\xd0\xcf\x11\xe0\0\0", "old .xls workbook"),
    (b"PK\x03\x04 and no more", "is damaged"),
    (edited(workbook(A=ROWS), b"</sheetData>", b""), "is damaged"),
    (edited(workbook(A=ROWS), b"<worksheet ", b'<!DOCTYPE w [<!ENTITY a "aa">]><worksheet '), "is damaged"),
    (FORMULA, "t.csv:4: the formula in B4 has no saved value"),
    (workbook(A=ROWS, B=ROWS), 'A and B each hold such a table; say which, as worksheet = "A"'),
    (workbook("B3:B4", A=ROWS), "t.csv:3: cells B3:B4 are merged"),
    (workbook(A=[ROWS[0], ["A", datetime.date(2026, 3, 8)]]), "Excel has made this the date 2026-03-08"),
]


@pytest.mark.parametrize(("data", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_the_message_names_the_cause(read, data, cause):
    with pytest.raises(CalcError) as error:
        read(data)
    assert cause in str(error.value)


def test_worksheets_are_found_by_name(read):
    book = workbook(First=ROWS, Second=[ROWS[0], ["C", 1.125]])
    assert read(book, "second") == ("", [("C", 1.125)])
    with pytest.raises(CalcError, match="no worksheet named Secnd; did you mean Second"):
        read(book, "Secnd")


def test_a_small_workbook_that_unpacks_large_is_refused(read):
    bomb = edited(workbook(A=ROWS), b"</styleSheet>", b" " * 31_000_000 + b"</styleSheet>")
    assert len(bomb) < 100_000
    with pytest.raises(CalcError, match="unpacks to more than the limit"):
        read(bomb)


def test_rows_are_limited(read, monkeypatch):
    monkeypatch.setattr(table_module, "MAX_ROWS", 60)
    with pytest.raises(CalcError, match="over the limit of 60 rows"):
        read("name,P\n" + "A,1\n" * 61)


def test_openpyxl_is_loaded_only_for_a_workbook():
    code = "import sys, calcdoc.jobs.job_file; sys.exit('openpyxl' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
