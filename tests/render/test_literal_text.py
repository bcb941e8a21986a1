"""A user's text stays text."""

import unicodedata

import pytest
import typst

from calcdoc import Sheet
from calcdoc.formula.maths.characters import latex_text, typst_string
from calcdoc.record import Header, Paragraph, Record
from tests.pdf_tools import squeezed, typeset

TEXTS = [
    "50% of A_s & more",
    r"#2 {B} \input <b>",
    "a -- b --- c ,, <<d>> !` ?`",
    "\"double\" 'single' ''two'' ``back``",
    "// not /* a */ comment @x <label> *b* _i_ ~ ^ | \\\\ \\",
    "= + - 1. / ] [ ); #let",
    "<% x %> <# y #> {{ z }}",
    "Müller façade Łódź αβγ ≤ ≥ ° ² ½ § – — “q” fine office",
]


def paragraphs(*texts):
    return Record(Header(), tuple(Paragraph((text,)) for text in texts), "0" * 64)


def test_markup_characters_print_literally_in_every_place(engine, tmp_path):
    sheet = Sheet(TEXTS[0], project=TEXTS[1], firm=TEXTS[6])
    for index, text in enumerate(TEXTS):
        sheet.heading(text)
        sheet.given(f"a_{index}", 1, text, reference=text)
        sheet.check(f"a_{index} <= 2", text)
    sheet.given("choice", f'"{TEXTS[1]}"')
    pdf = typeset(sheet._record(), tmp_path, engine)
    for text in TEXTS:
        assert pdf.main.count(squeezed(text)) >= 4, text
        assert squeezed(text) in pdf.references
    assert squeezed(f"choice: {TEXTS[1]}") in pdf.main
    assert all(squeezed(TEXTS[index]) in pdf.pages[0].head for index in (0, 1, 6))
    assert not pdf.strays()


def test_a_character_that_the_fonts_lack_prints_as_its_code(engine, tmp_path):
    pdf = typeset(paragraphs("wall 漢 😀 \x07 \u202e end", "字" * 60), tmp_path, engine)
    assert pdf.main == "wall[U+6F22][U+1F600][U+0007][U+202E]end" + "[U+5B57]" * 60
    assert not pdf.strays()


def test_every_character_that_is_passed_through_has_a_glyph(engine, tmp_path):
    escape = {"typst": typst_string, "latex": latex_text}[engine]
    passed = [
        c
        for c in map(chr, range(0x21, 0x2800))
        if "[U+" not in escape(c) and unicodedata.category(c)[0] not in "ZC"
    ]
    assert set("éßØőșễαΩ≤≈±µ½⅝²₁→√€") <= set(passed)
    pdf = typeset(paragraphs(" ".join(passed)), tmp_path, engine)
    if engine == "typst":
        # A PDF/A may not show the glyph for a missing character, so this fails if one is needed.
        source = f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#{escape(' '.join(passed))}"
        assert typst.compile(source.encode(), ignore_system_fonts=True, pdf_standards=["a-2b"])
    assert len(pdf.main) >= len(passed)


@pytest.mark.parametrize("text", ["a\nb", "a\tb", "a\u00a0b", "a\u2028b"])
def test_any_white_space_is_a_space(text):
    assert (typst_string(text), latex_text(text)) == ('"a b"', "a b")
