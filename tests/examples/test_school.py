"""The README's example: it builds, passes, and follows its one sheet of dimensions and loads."""

import re
import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

import calcdoc
from calcdoc.sheet.links import LINK

SCHOOL = Path(__file__).parents[2] / "examples" / "school"


def sheets_of(folder):
    job = calcdoc.load(folder / "job.toml")
    return {record.name: record for record in job._records()}


def value(record, name):
    return next(block for block in record.blocks if getattr(block, "symbol", "") == name).value.magnitude


@pytest.fixture(scope="module")
def sheets():
    return sheets_of(SCHOOL)


def test_it_builds_and_prints_no_spelling_of_the_program_s(command):
    run = command("build", SCHOOL)
    assert run.status == 0, run.err
    pages = [page.extract_text() for page in PdfReader("output/school.pdf").pages]
    text = "\n".join(pages)
    assert "illustration" in text
    assert LINK.findall(text) == []
    assert re.findall(r"\w*[_^\u200b]\w*|\.Level|\([+-]P|= true", text) == []
    assert text.count("Steel yield strength") > 1 == "".join(pages[:4]).count("Steel yield strength")
    assert sum("Used on" in page for page in pages) <= 4
    # No page starts with a sheet's limits.
    assert not re.search(r"Code Reference\s+(\d+\s+)?Limits of this sheet", text)


def test_every_member_passes_with_room(sheets):
    ratios = [check.ratio for record in sheets.values() for check in record.checks]
    assert len(ratios) > 200
    assert max(ratios) < 0.95


def test_the_base_shear_is_that_of_the_building(sheets):
    area, walls = 88 * 60, 78 * 2 * (88 + 60)
    weight = (60 + 70 + 10) * area + walls * (7 + 14 + 32 / 12)
    assert value(sheets["Seismic"], "V") == pytest.approx(2 / 3 * 1.2 * 0.9 / (5 / 1.25) * weight)


def test_a_change_to_the_building_reaches_every_sheet_that_it_should(sheets, tmp_path):
    folder = shutil.copytree(SCHOOL, tmp_path / "school")
    path = folder / "building.calc"
    path.write_text(path.read_text("utf-8").replace("h = 14 ft", "h = 15 ft"), "utf-8")

    def results(record):
        return [block.value.magnitude for block in record.blocks if hasattr(block, "value")]

    unmoved = [name for name, record in sheets_of(folder).items() if results(record) == results(sheets[name])]
    assert unmoved == ["Laps"]
