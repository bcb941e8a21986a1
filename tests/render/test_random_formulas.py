"""Both typesetters compile whatever the printers emit, and it stays in its column."""

from contextlib import suppress
from xml.etree import ElementTree

import pytest
from hypothesis import Phase, given, settings

from calcdoc import CalcError
from calcdoc.formula.maths.mathml import to_mathml
from calcdoc.formula.maths.printer import Printer
from calcdoc.formula.parser import parse_formula
from tests.pdf_tools import typeset
from tests.strategies import formulas, sheet_of_givens


@pytest.fixture(scope="module")
def texts():
    drawn = []

    @settings(max_examples=70, derandomize=True, phases=[Phase.generate])
    @given(formulas(depth=4))
    def draw(text):
        drawn.append(text)

    draw()
    return drawn


@pytest.fixture(scope="module")
def record(texts):
    """One sheet for all the formulas, since starting a typesetter costs more than a formula does."""
    sheet = sheet_of_givens()
    for index, text in enumerate(texts):
        with suppress(CalcError):  # a random formula can divide by zero
            sheet.let(f"x_{index}", text, f"Case<{index}>")
            if index % 4 == 0:
                sheet.check(f"{text} <= 2*x_{index}")
                sheet.text(f"As written, ${text}$.")
    return sheet._record()


def test_random_formulas_compile_and_stay_in_the_column(record, engine, tmp_path):
    pdf = typeset(record, tmp_path, engine)
    cases = [
        block.description for block in record.blocks if getattr(block, "description", "").startswith("Case")
    ]
    assert len(cases) > 50
    main = pdf.main
    assert all(case in main for case in cases)
    assert not pdf.strays()


def test_random_formulas_are_well_formed_mathml(texts):
    children = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3}
    for text in texts:
        for element in ElementTree.fromstring(to_mathml(Printer().box(parse_formula(text)))).iter():
            assert len(element) == children.get(element.tag, len(element))
