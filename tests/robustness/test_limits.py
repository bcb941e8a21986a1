"""Past each limit the refusal is clear, in a process that is capped in memory and processor time."""

import base64
import json
import re
import struct
import subprocess
import sys
from pathlib import Path
from pkgutil import resolve_name

import pytest

ROOT = Path(__file__).parents[2]
WALL = (ROOT / "tests" / "data" / "wall.toml").read_text(encoding="utf-8")
STATED = {
    "A job, clause": "files.reading.MAX_TEXT_BYTES files.toml_text.MAX_TOML_DEPTH",
    "A `.calc`": "readers.calc_syntax.MAX_LINES readers.calc_syntax.MAX_CHARACTERS",
    "A formula": "formula.parser.MAX_LENGTH formula.parser.MAX_DEPTH",
    "A table in": "sheet.tables.MAX_ROWS sheet.tables.MAX_COLUMNS sheet.tables.MAX_COLUMN_TERMS",
    "`solve`, in closed": "formula.closed_form.MAX_NODES formula.closed_form.MAX_EXPANDED "
    "formula.closed_form.MAX_POWER",
    "`solve`, in a range": "sheet.roots.MAX_TERMS formula.solving.SAMPLES formula.solving.MAX_REFINED",
    "A clause": "clauses.extent.MAX_TERMS clauses.extent.MAX_DEPTH clauses.entries.MAX_CELLS",
    "A job |": "jobs.schedules.MAX_SHEETS",
    "A member": "worksheet.fields.Named.most loads.fields.MAX_COMBINATIONS members.shear_wall.layout.MAX_BARS",
    '`"auto"`': "worksheet.kind.MAX_TRIALS",
    "A schedule": "readers.table_cells.MAX_BYTES readers.table_xlsx.MAX_UNPACKED readers.table_cells.MAX_ROWS "
    "readers.table_cells.MAX_CELLS",
    "A picture": "sheet.pictures.MAX_BYTES sheet.pictures.MAX_PIXELS",
    "A PDF to bind": "readers.bound_pdf.MAX_BYTES readers.bound_pdf.MAX_UNPACKED readers.bound_pdf.MAX_PAGES",
    "A PDF to verify": "attachments.opening.MAX_PDF_BYTES attachments.opening.MAX_UNPACKED_BYTES",
    "Errors": "commands.problems._MAX_PROBLEMS errors.ENOUGH_PROBLEMS",
}


@pytest.mark.parametrize("start", STATED)
def test_the_page_states_the_constants(start):
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    (row,) = [line for line in page.splitlines() if line.startswith(f"| {start}")]
    stated = [
        int(number.replace(",", "")) * (10**6 if mb else 1)
        for number, mb in re.findall(r"(\d[\d,]*)( MB)?", row)
    ]
    assert stated == [resolve_name(f"calcdoc.{name}") for name in STATED[start].split()]


def sheet(text):
    return {"a.calc": text}


def clause(body, symbols=""):
    rules = f"""
editions.O-1 = {{ title = "Office" }}
[symbols]
x = {{ unit = "", means = "x" }}
y = {{ unit = "", means = "y" }}
{symbols}
[[clause]]
name = "t.a"
title = "A"
symbol = "y"
O-1 = "1"
{body}"""
    return {"a.calc": "code: O-1\nclauses: rules\ny = @t.a(x = 1)", "rules/a.toml": rules}


def chain(step, length):
    lines = (f'where.w{i + 1} = "{step.replace("w", f"w{i}")}"' for i in range(length))
    return clause("\n".join(['where.w0 = "x"', *lines, f'formula = "w{length}"']))


def picture(name, data):
    return {"a.calc": f"figure {name}", name: data}


def live_cases(count):
    return "".join(f'\nloads.L{i} = {{ P = "{900 + i} kip" }}' for i in range(count))


def total(term, count):
    return "+".join([term] * count)


PNG = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", 40_000, 40_000)
JPEG = b"\xff\xd8\xff\xe0\0\4ab\xff\xff\xc0\0\x11\x08" + struct.pack(">HH", 40_000, 40_000)
SVG = b'<svg><image href="data:image/png;base64,' + base64.b64encode(PNG) + b'"/></svg>'
TABLE = "table\na\n" + "1\n" * 500
NAMES = "".join(f"{name} = 2\n" for name in "abcdefgh")
AUTO = re.sub(r"(?m)^(vertical|horizontal|bars) = .*", r'\1 = "auto"', WALL)
OPEN = "no closed form"
TOO_MUCH = {
    "bytes": ({"a.toml": "#" * 5_000_001}, "limit of 5 MB"),
    "lines": (sheet("\n" * 20_001), "20,000 lines"),
    "characters": (sheet("> " + "word " * 200_001), "1,000,000 characters"),
    "long formula": (sheet("x = " + total("1", 2001)), "4000 characters"),
    "brackets": (sheet("x = " + "(" * 1900 + "1" + ")" * 1900), "50 levels"),
    "signs in a message": (sheet("x = 2 in ^ " + "-" * 3000 + "1"), "50 levels"),
    "typed number": (sheet("x = 1e61"), "usable size"),
    "computed number": (sheet("x = 1e60^3*1e21"), "too large"),
    "tower": (sheet("x = 9^9^9"), "too large"),
    "long head": (sheet("table\n" + "(" * 500_000 + "\n1\nend"), "is not a name"),
    "long unit": (sheet("x = 1 -> " + "in-" * 10_000), "is not a unit"),
    "long file name": (sheet("clauses: " + "a" * 5000 + "\nx = 1"), "too long"),
    "rows": (sheet(TABLE + "1\nend"), "500 rows"),
    "column": (sheet(TABLE + f"b = sum({total('a', 10)})\nend"), "1,000,000 terms"),
    "misspellings": (sheet("".join(f"a{i} = 1\nb{i} = c{i}\n" for i in range(9000))), "and 51 more errors"),
    "solved tower": (sheet("solve x from x^(9^9^9) = 2"), OPEN),
    "solved powers": (sheet("solve x from (((((3*x)^6)^6)^6)^6)^6 = 2"), OPEN),
    "solved expansion": (sheet(NAMES + "solve x from ((x+a+b+c+d+e+f+g)^6+a+b)^2 = h"), OPEN),
    "solved logarithm": (sheet("solve x from log10(x) = 999999999999"), "no real root"),
    "solved table": (sheet(TABLE + f"b = {total('a*x', 40)}\nend\nsolve x from sum(b) = 1"), "50,000 terms"),
    "jumps": (sheet("solve x from 1/sin(x) = 0 between 0.1 and 300.1"), "more than 16 times"),
    "doubling clause": (chain("w + w", 60), "20,000 terms"),
    "long clause": (chain("w", 2000), "100 levels"),
    "coefficient": (clause(f'set.k = "{total("x", 1900)}"\nformula = "{total("k", 1900)}"'), "20,000 terms"),
    "lookup": (clause(f'lookup = {{ by = "x", rows = {[["a", 1]] * 1001} }}'), "1,000 cells"),
    "dotted key": ({"a.toml": "a." * 500_000 + "a = 1"}, "too deeply"),
    "nested lists": ({"a.toml": "a = " + "[" * 60 + "]" * 60}, "too deeply"),
    "integer": ({"a.toml": "format = " + "9" * 5000}, "usable size"),
    "hexadecimal": ({"a.toml": "project.name = 0x" + "f" * 9000}, "usable size"),
    "sheets": ({"a.toml": "[[sheet]]\n" * 10_001}, "10,000"),
    "combinations": ({"a.toml": WALL + live_cases(90)}, "20,000 combinations"),
    "auto": ({"a.toml": AUTO + live_cases(9)}, "1,000,000 trials"),
    "png": (picture("a.png", PNG), "million pixels"),
    "jpeg": (picture("a.jpg", JPEG), "million pixels"),
    "svg": (picture("a.svg", SVG), "million pixels"),
}
_CAPPED = """
import contextlib, io, json, sys
with contextlib.suppress(ImportError, ValueError):  # Windows has no caps, and macOS none on memory
    import resource
    resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
from calcdoc import cli, startup
startup.prepare_process()
for file in sys.argv[1:]:
    with contextlib.redirect_stderr(io.StringIO()) as said, contextlib.redirect_stdout(io.StringIO()):
        status = cli.run(["check", file])
    print(json.dumps([status, said.getvalue()]), flush=True)
"""


@pytest.fixture
def refusals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    for case, (files, _) in TOO_MUCH.items():
        for name, content in files.items():
            (folder / case / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / case / name).write_bytes(content.encode() if isinstance(content, str) else content)
    mains = [f"{case}/{next(iter(files))}" for case, (files, _) in TOO_MUCH.items()]
    done = subprocess.run([sys.executable, "-c", _CAPPED, *mains], cwd=folder, capture_output=True, text=True)
    answers = dict(zip(TOO_MUCH, map(json.loads, done.stdout.splitlines()), strict=False))
    assert done.returncode == 0, f"{list(TOO_MUCH)[len(answers)]}: {done.stderr}"
    return answers


def test_each_is_refused(refusals):
    for case, (status, said) in refusals.items():
        assert (status, said[: len(case)]) == (2, case), said
        assert TOO_MUCH[case][1] in said, said
        assert max(map(len, said.splitlines())) <= 2000


def test_a_bound_pdf_that_unpacks_to_too_much(command, tmp_path, monkeypatch):
    (tmp_path / "a.calc").write_text("x = 1")
    (tmp_path / "job.toml").write_text('sheet = [{ file = "a.calc" }, { name = "B", file = "output/a.pdf" }]')
    assert (command("build", "a.calc").status, command("check", "job.toml").status) == (0, 0)
    monkeypatch.setattr("calcdoc.readers.bound_pdf.MAX_UNPACKED", 100)
    assert "a.pdf unpacks to more than" in command("check", "job.toml").err


def test_large_numbers_in_an_exponential_equation_are_solved(calc):
    steps = calc("solve x from exp(999*x) = 3\nsolve y from 2^(1000000*y) = 8").steps
    assert (steps["x"]["value"], steps["y"]["value"]) == pytest.approx((1.0986123 / 999, 3e-6))
