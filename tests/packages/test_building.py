"""What `build` makes of a job, and what it refuses."""

import csv
import io
import queue
import sys
import threading
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import DecodedStreamObject, NameObject, RectangleObject

import calcdoc
from calcdoc.commands.progress import progress_bar
from calcdoc.commands.watching import keep_building
from calcdoc.files.reading import bundled
from calcdoc.jobs.work import package_of
from calcdoc.render.embedding import dictionary
from tests.packages.submittal import Submittal, file, job, lintel, outside_pdf
from tests.pdf_tools import ENGINES

SHORT = "a = 3 ft\ncheck a <= 4 ft ; Reach\n"


@pytest.fixture
def build(command):
    def run(text, *options):
        Path("short.calc").write_text(SHORT)
        Path("job.toml").write_text(text, "utf-8")
        return command("build", "job.toml", *options)

    return run


def test_one_sheet_stands_alone_until_a_key_asks_for_a_cover(build):
    assert build(job(file("short.calc"))).status == 0
    assert len(Submittal(Path("output/job.pdf")).pages) == 1
    assert build(job(file("short.calc"), keys='client = "District"')).status == 0
    assert "ClientDistrict" in Submittal(Path("output/job.pdf")).text("Cover")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("keys", "options"), [("draft = true", ()), ('client = "X"', ("--draft",))])
def test_a_draft_is_marked_on_every_page_and_keeps_its_foot(build, engine, keys, options):
    build(job(file("short.calc"), keys=keys), "--engine", engine, *options)
    for page, text in zip((pdf := Submittal(Path("output/job.pdf"))).pages, pdf.texts, strict=True):
        assert "DRAFT" in text and "fingerprint" in text
        assert all(0 < c["matrix"][5] < page.height for c in page.chars)


def test_a_later_sheet_decides_the_exit_status(build):
    assert build(job(file("short.calc"), lintel("L-1", "16 in")), "--format", "json").status == 1


def test_the_job_sets_the_detail_and_a_sheet_its_own(build):
    sheets = lintel("L-1"), lintel("L-2", keys='detail = "full"'), lintel("L-3", "16 in")
    build(job(*sheets, keys='detail = "summary"'), "--format", "json")
    assert package_of(calcdoc.load("job.toml")).summarised == {"L-1"}


def test_a_summary_refers_to_the_typical_sheet_only_for_what_they_share(build):
    short = 'detail = "summary"\n'
    sheets = (
        lintel("L-1", keys='brace_spacing = "8 ft"'),
        lintel("L-2", "48 in", short + 'brace_spacing = "8 ft"'),
        lintel("L-3", keys=short),
    )
    assert build(job(*sheets)).status == 0
    pdf = Submittal(Path("output/job.pdf"))
    alike, unbraced = pdf.text("L-2"), pdf.text("L-3")
    assert all(text in alike for text in ("asonL-1.", "48in", "600plf", "(2)#5", "aslistedonL-1"))
    assert "Clearspan" not in alike
    assert "asonL-1,withoutbracespacing." in unbraced


def test_the_summary_as_a_spreadsheet_holds_no_formula(build):
    build(job(file("short.calc", 'name = "=1+1"\ntitle = "@SUM(A1)"'), lintel("L-1")), "--format", "csv,xlsx")
    first, _ = csv.DictReader(io.StringIO(Path("output/job.csv").read_text("utf-8-sig")))
    assert (first["Sheet"], first["Title"], float(first["Ratio"])) == ("'=1+1", "'@SUM(A1)", 0.75)
    assert (float(first["Demand"]), float(first["Limit"]), first["Unit"]) == (3, 4, "ft")
    sheet = openpyxl.load_workbook("output/job.xlsx").active
    assert [cell.value for cell in sheet[2][:5]] == ["=1+1", "@SUM(A1)", "OK", "Reach", 0.75]
    assert {cell.data_type for row in sheet for cell in row} <= {"s", "n", "inlineStr"}


def encrypted():
    (writer := outside_pdf()).encrypt("", "owner", algorithm="RC4-128")
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


def without_pages():
    PdfWriter().write(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (encrypted, "is encrypted"),
        (without_pages, "has 0 pages"),
        (lambda: b"%PDF-1.7\n1 0 obj <<", "is damaged"),
        (lambda: b"hello", "is not a PDF"),
    ],
)
def test_a_bad_pdf_is_a_plain_error_at_its_line(build, data, cause):
    Path("x.pdf").write_bytes(data())
    text = job(file("short.calc"), file("x.pdf"))
    run = build(text)
    line = text.split("\n").index('file = "x.pdf"') + 1
    assert run.status == 2 and run.err.startswith(f"job.toml:{line}: x.pdf {cause}")
    assert not Path("output").exists()


def test_markups_on_a_bound_page_are_kept_or_refused(build):
    writer = outside_pdf()
    markup = writer.add_annotation(0, FreeText(text="Superseded", rect=(100, 100, 300, 150)))
    writer.write("x.pdf")
    assert "would be lost" in build(job(file("x.pdf"))).err
    look = DecodedStreamObject()
    look.set_data(b"1 0 0 rg 0 0 20 5 re f")
    look[NameObject("/BBox")] = RectangleObject((0, 0, 20, 5))
    markup[NameObject("/AP")] = dictionary(N=writer._add_object(look))
    writer.write("x.pdf")
    assert build(job(file("x.pdf"))).status == 0
    pdf = Submittal(Path("output/job.pdf"))
    page = pdf.pages[pdf.pages_of("x")[0]]
    (red,) = (each for each in (*page.rects, *page.curves) if tuple(each["non_stroking_color"]) == (1, 0, 0))
    assert red["width"] == pytest.approx(200 * 723 / 792, abs=1) == 4 * red["height"]


def test_an_input_is_never_overwritten(build):
    outside_pdf().write("job.pdf")
    before = Path("job.pdf").read_bytes()
    assert "would be overwritten" in build(job(file("job.pdf")), "-o", ".").err
    assert Path("job.pdf").read_bytes() == before


def test_seismic_data_come_from_the_base_shear_sheet(build):
    starter = (bundled("templates") / "starters/seismic-base-shear.toml").read_text("utf-8")
    build(starter + file("short.calc"), "--format", "json")
    rows = dict(package_of(calcdoc.load("job.toml")).front.criteria)["Seismic data (IBC 1603.1.5)"]
    values = {row.symbol or row.label: row.value for row in rows}
    # 2/3 * 1.2 * 1.2 = 0.96; 0.96/5 = 0.192; 0.192 * 1,660 kip
    assert [values[name] for name in ("S_DS", "C_s", "V")] == ["0.9600", "0.1920", "318.7 kip"]
    assert values["Site class"] == "C" and "not given" not in values.values()


def test_the_index_of_clauses_has_branches_and_the_office_s_entries(build):
    Path("shear.calc").write_text(
        "code: MSJC-92\nf'_m = 1000 psi\nF_b = @unreinforced.allowable_bending\ncheck 100 psi <= F_b\n"
    )
    Path("office.toml").write_text(
        '[[entry]]\nclause = "unreinforced.allowable_bending"\nedition = "MSJC-92"\nby = "JD"\n'
        'formula = "0.3*f\'_m"\n'
    )
    build(job(file("shear.calc"), lintel("L-1"), keys='office = "office.toml"'))
    uses = package_of(calcdoc.load("job.toml")).front.clauses
    (bending,) = (use for use in uses if use.reference.edition == "MSJC-92")
    assert bending.corrected and [sheet for sheet, _ in (*bending.used, *bending.governs)] == ["shear"] * 2
    assert "CorrectedintheofficebyJD" in Submittal(Path("output/job.pdf")).text("Clauses")

    def cited(node):
        if isinstance(node, dict) and node.get("clause"):
            yield node["clause"], node["section"], node["equation"]
        if isinstance(node, dict):  # its provisions are whole clauses, with the cases that were not taken
            node = [child for key, child in node.items() if key != "provisions"]
        for child in node if isinstance(node, list) else ():
            yield from cited(child)

    indexed = {(use.reference.clause, use.reference.section, use.reference.equation) for use in uses}
    assert set(cited(calcdoc.load("job.toml").results())) <= indexed


def test_a_job_is_saved_from_python(tmp_path):
    (tmp_path / "short.calc").write_text(SHORT)
    outside_pdf().write(tmp_path / "data.pdf")
    work = calcdoc.Job({"name": "Gymnasium"})
    work.add_file(tmp_path / "short.calc")
    work.add_pdf(tmp_path / "data.pdf")
    assert [path.name for path in work.save(tmp_path / "out.pdf")] == ["out.pdf", "out.tex"]
    assert len(Submittal(tmp_path / "out.pdf").pages_of("data")) == 4
    assert "Reach" in work._repr_html_()
    with pytest.raises(calcdoc.CalcError, match="must end in"):
        work.save(tmp_path / "out.docx")


@pytest.mark.parametrize("is_terminal", [True, False])
def test_the_progress_bar_is_for_a_terminal_only(monkeypatch, is_terminal):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", stream := io.StringIO())
    stream.isatty = lambda: is_terminal
    with progress_bar(30) as progress:
        progress("Computing", 15, 30)
    assert ("Computing" in stream.getvalue()) == is_terminal


def test_watching_follows_any_input_and_survives_a_bad_edit(tmp_path, capsys):
    (tmp_path / "parts").mkdir()
    (main := tmp_path / "job.toml").write_text(job(file("parts/short.calc")))
    (part := tmp_path / "parts/short.calc").write_text(SHORT)
    builds, stop, pdf = queue.Queue(), threading.Event(), tmp_path / "out.pdf"

    def build():
        try:
            calcdoc.load(main).save(pdf)
        finally:
            builds.put(pdf.read_bytes())

    def after(text):
        (spare := tmp_path / "saving").write_text(text)
        spare.replace(part)
        return builds.get(timeout=60)

    (thread := threading.Thread(target=keep_building, args=(build, main, stop))).start()
    try:
        first = builds.get(timeout=60)
        assert after("a = 3 ft + 2 psi\n") == first
        assert after(SHORT.replace("3 ft", "2.5 ft")) != first
    finally:
        stop.set()
        thread.join()
    assert "2.5ft" in Submittal(pdf).texts[0] and "short.calc:1:" in capsys.readouterr().err
