"""A sheet says each thing once, and can still be checked."""

from pathlib import Path

import pytest

import calcdoc
from calcdoc.record.reference import Reference
from tests.pdf_tools import record_of, squeezed, typeset

STARTER = Path(__file__).parents[2] / "templates" / "starters" / "shear-wall.toml"


@pytest.fixture(scope="module")
def record():
    computing = calcdoc.load(STARTER)._computing
    return computing.record(computing.entry("SW-1"))


@pytest.fixture(scope="module")
def wall(record, engine, tmp_path_factory):
    return typeset(record, tmp_path_factory.mktemp("wall"), engine)


def test_the_starter_wall_is_short_and_stays_in_its_columns(wall, engine):
    assert len(wall.pages) <= {"typst": 7, "latex": 8}[engine]
    assert not wall.strays()


def test_every_check_keeps_its_reference_and_both_daggers(wall, record):
    for check in record.checks:
        for reference in check.references:
            assert squeezed("".join(reference.brief("TMS402-16"))) in wall.references
    assert "formula" not in wall.references


@pytest.mark.parametrize(
    "text",
    [
        "Type of reinforced wall special",
        "Combination 7 (0.72D + 1.0E) governs.",
        "(0.9 − 0.2⋅0.9)",
        "Es = 29,000,000 psi",
        "fi = max(min(",
        "hn = 12 ft ≤ hmax = 160 ft",
        "Assumed Not checked",
    ],
)
def test_the_wall_says_once(wall, text):
    assert wall.main.count(squeezed(text)) == 1


@pytest.mark.parametrize(
    ("reference", "brief", "in_full"),
    [
        (Reference("E", "9.3", unconfirmed=frozenset({"section"}), clause="a"), "§9.3†", "§9.3†"),
        (Reference("E", "9.3", unconfirmed=frozenset({"formula"}), clause="a"), "§9.3‡", "§9.3 formula†"),
        (Reference("E", "4", clause="a"), "Ch. 4", "Ch. 4"),
        (Reference(None, unconfirmed=frozenset({"formula"}), clause="a"), "Standard data‡", "value†"),
    ],
)
def test_number_and_formula_are_marked_apart(reference, brief, in_full):
    assert (" ".join(reference.brief("E")), " ".join(reference.lines("E"))) == (brief, in_full)


def test_a_total_prints_with_the_figures_that_a_later_line_needs(tmp_path):
    table = "table Forces\nx\n1\n2\nF = x*(100 kip)/7\nsum F\nend"
    pdf = typeset(f"{table}\nR = sum(F) - 42.8 kip", tmp_path)
    # 300/7 = 42.85714, and at 42.86 the difference would be 5 % out.
    assert squeezed("1 14.2857 2 28.5714 Total 42.8571") in pdf.main
    assert squeezed("= 42.8571 kip − 42.8 kip = 0.05714 kip") in pdf.main


def test_a_column_defined_again_in_a_trial_forgets_its_total(tmp_path):
    text = "table A\nx\n1\n2\nsum x\nend\ntrial B\ntable C\nx\n4\n5\nend\ny = sum(x)\nend"
    assert str(record_of(text, tmp_path).blocks[-1].blocks[-1].working) == "sum(x) = 4 + 5 = 9"


@pytest.mark.parametrize("givens", [30, 36, 40])
def test_a_small_table_is_never_split(engine, tmp_path, givens):
    lines = [f"a_{index} = 1" for index in range(givens)]
    rows = [str(7001 + row) for row in range(12)]
    pdf = typeset("\n".join([*lines, "table Small", "x", *rows, "end"]), tmp_path, engine)
    assert pdf.page_of("Small") == pdf.page_of("7,001") == pdf.page_of("7,012")


def test_an_input_that_uses_its_own_name_is_no_equation():
    from calcdoc import Sheet

    sheet = Sheet(code="TMS402-16")
    sheet.given("f'_m", "2 ksi")
    sheet.let("F_b", "@reinforced.allowable_bending(f'_m = f'_m/2)")
    assert "takenas" in "".join(sheet._repr_html_().split())


def test_a_sum_over_rows_leaves_out_its_zeros(tmp_path):
    text = "table Walls\nR | x\n2 | 3\n0 | 5\n4 | 7\nend\nS = sum(R*x)\n"
    assert str(record_of(text, tmp_path).blocks[-1].working.substitution) == "2*3 + 4*7"
