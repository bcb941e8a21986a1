"""Where things stand on the pages of each engine."""

import pytest

from calcdoc import CalcError, Sheet
from tests.pdf_tools import squeezed, typeset

HEADER = {
    "project": "Shopping center",
    "job": "26-014",
    "firm": "Acme Engineers",
    "address": "1 Main Street",
    "code": "MSJC-92",
    "loads": "ASCE7-05",
    "method": "ASD",
    "by": "AB",
    "date": "2026-12-20",
    "checked": "CD",
    "checked_date": "2026-12-21",
    "approved": "EF",
    "approved_date": "2026-12-22",
}


def with_forces(count, **header):
    sheet = Sheet("Forces", **header)
    for index in range(count):
        sheet.given(f"P_{index}", f"{1001 + index}.25 kip")
    return sheet


def total(first, last):
    return " + ".join(f"P_{index}" for index in range(first, last))


@pytest.mark.parametrize(("paper", "size"), [("letter", (612, 792)), ("a4", (595.3, 841.9))])
def test_every_page_of_three_has_the_title_block(engine, tmp_path, paper, size):
    pdf = typeset(with_forces(120, paper=paper, revision="B", **HEADER)._record(), tmp_path, engine)
    assert len(pdf.pages) == 3
    for number, page in enumerate(pdf.pages, 1):
        assert (page.raw.width, page.raw.height) == pytest.approx(size, abs=0.1)
        for text in (
            *HEADER.values(),
            f"{number} of 3 / B",
            "Forces",
            "Calculations and Discussion",
            "Code Reference",
        ):
            assert squeezed(text) in page.head
    assert not pdf.strays()


def test_no_step_splits_and_no_heading_is_stranded(engine, tmp_path):
    sheet = with_forces(14)
    for index in range(30):
        sheet.heading(f"Part<{index}>")
        sheet.heading(f"Detail<{index}>", 2)
        if index % 3 == 2:
            sheet.table(f"Opens<{index}>", {f"x_{index}": [f"{9000 + index} lb", *["1 lb"] * 11]})
        else:
            sheet.let(f"S_{index}", f"0*({total(0, 2 + index % 13)}) + {9000 + index} kip", f"Opens<{index}>")
    pdf = typeset(sheet._record(), tmp_path, engine)
    assert len(pdf.pages) > 4
    for index in range(30):
        marks = (f"Part<{index}>", f"Detail<{index}>", f"Opens<{index}>", f"9,{index:03}")
        assert len({pdf.page_of(mark) for mark in marks}) == 1


def test_a_step_or_paragraph_taller_than_a_page_is_not_lost(engine, tmp_path):
    sheet = with_forces(2)
    sheet.let("S", " + ".join(["P_0*P_1*P_0/(P_1*P_0)"] * 70))
    sheet.text(" ".join(f"word{index}," for index in range(700)))
    pdf = typeset(sheet._record(), tmp_path, engine)
    assert pdf.main.count("1,001.25") == 1 + 3 * 70
    assert all(f"word{index}," in pdf.main for index in range(700))
    assert not pdf.strays()


def test_a_long_line_breaks_at_equals_then_at_plus_and_moves_no_other(engine, tmp_path):
    sheet = with_forces(12)
    sheet.let("A", "2*P_0")
    sheet.let("S", total(0, 12))
    sheet.let("F", f"({total(0, 5)})/({total(5, 9)}) + ({total(2, 7)})/({total(7, 12)})")
    sheet.let("B", "2*P_1")
    pdf = typeset(sheet._record(), tmp_path, engine)
    (page,) = pdf.pages
    first_equals, second_equals = page.find("S = P0")[1], page.find("= 1,001.25 kip + 1,002.25")[0]
    assert second_equals["x0"] == pytest.approx(first_equals["x0"], abs=1)
    assert second_equals["top"] > first_equals["top"] + 10
    terms = [page.find(f"+ 1,{number:03}.25 kip") for number in range(2, 13)]
    assert all(term[0]["matrix"][5] == pytest.approx(term[-1]["matrix"][5], abs=0.5) for term in terms)
    assert len({round(term[0]["matrix"][5]) for term in terms}) >= 2
    assert page.find("A = 2")[0]["x0"] == pytest.approx(page.find("B = 2")[0]["x0"], abs=0.5)
    assert not pdf.strays()


def test_long_words_names_and_references_stay_in_their_columns(engine, tmp_path):
    word, name = "W" * 90, "M" * 39
    sheet = Sheet(word, project="long " * 30, job=word[:30], firm=word[:30], by=word[:30], address=word)
    sheet.heading(word)
    sheet.text(f"{word} ${' + '.join(['a*b/c'] * 40)}$")
    sheet.given(name, "1 kip", word, reference=word)
    sheet.given("choice", f'"{word}"')
    sheet.let(f"{name}2", f"{name}*{name}/({name} + {name})", word, reference="see the report " * 60)
    sheet.check(f"{name} <= 2*{name}", word, reference="a report " * 9)
    sheet.table(word, {"label": [f'"{word}"'], f"{name}3": ["1 kip"]})
    pdf = typeset(sheet._record(), tmp_path, engine)
    assert not pdf.strays()
    assert word in pdf.references
    assert pdf.main.count("seethereport") == 60


def test_a_few_very_tall_rows_run_on_to_the_next_page(engine, tmp_path):
    sheet = with_forces(1)
    for index in range(8):
        sheet.check("P_0 <= 2000 kip", f"Check<{index}>", reference="a long report " * 11)
    pdf = typeset(sheet._record(), tmp_path, engine)
    assert all(pdf.main.count(f"Check<{index}>") == 2 for index in range(8))
    assert not pdf.strays()


def test_a_header_that_would_fill_the_page_is_refused(tmp_path):
    with pytest.raises(CalcError, match="too long"):
        typeset(Sheet(by="W" * 190)._record(), tmp_path)


def test_a_long_table_repeats_its_head_and_a_wide_one_keeps_every_column(engine, tmp_path):
    sheet = Sheet()
    sheet.table("Long", {"x": [f"{5000 + row} ft" for row in range(90)]}, totals=["x"])
    long = typeset(sheet._record(), tmp_path, engine)
    assert len(long.pages) >= 3
    assert all("Rowx(ft)" in page.main for page in long.pages)
    assert all(f"5,{row:03}" in long.main for row in range(90))

    sheet = Sheet()
    sheet.table("Wide", {"wall": ['"North"'], **{f"x_{i}": [f"{7000 + i}.125 ft"] for i in range(15)}})
    wide = typeset(sheet._record(), tmp_path, engine)
    assert all(f"7,{index:03}.125" in wide.main for index in range(15))
    assert wide.main.count("North") == wide.main.count("Row") > 1
    assert not long.strays() + wide.strays()
