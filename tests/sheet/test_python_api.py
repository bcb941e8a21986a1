from pathlib import Path

import pint
import pytest

import calcdoc
from calcdoc import CalcError, Sheet

DATA = Path(__file__).parents[1] / "data"


@pytest.fixture
def pier():
    sheet = Sheet("Pier 1", code="ACI 530-92")
    for name, value in {"H": "18 ft", "L": "14.7 ft", "t": "11.63 in", "gamma": "100 pcf"}.items():
        sheet.given(name, value)
    sheet.given("f'_m", "1,000 psi")
    sheet.given("V", "2.66 kip")
    sheet.let("P", "gamma*t*H*L -> kip")
    sheet.let("A_n", "t*L", "Net area")
    sheet.let("f_v", "@unreinforced.shear_stress")
    sheet.let("F_v", "@unreinforced.allowable_shear(N_v = P, bond = 'running', grouting = 'full')")
    sheet.check("f_v <= F_v", "Shear")
    return sheet


def test_python_gives_what_the_file_gives(pier):
    assert pier["F_v"].to("psi").magnitude == pytest.approx(1.5 * 1000**0.5)
    assert pier["P"].to("lb").magnitude == pytest.approx(100 * 11.63 / 12 * 18 * 14.7)
    assert pier["F_v"] == calcdoc.load(DATA / "pier.calc")["F_v"]
    assert pier.status == "OK"


def test_saving_and_showing(pier, tmp_path):
    written = pier.save(tmp_path / "out" / "pier.pdf")
    assert {path.name for path in written} == {"pier.pdf", "pier.tex"}
    assert (tmp_path / "out" / "pier.pdf").read_bytes().startswith(b"%PDF")
    assert "47.43" in pier._repr_html_()
    with pytest.raises(CalcError, match="must end in"):
        pier.save(tmp_path / "pier.docx")


def test_pint_quantities_go_in(pier):
    stock = pint.UnitRegistry()
    assert pier.given("M", 2 * stock.kN * stock.m).to("lb*ft").magnitude == pytest.approx(1475.124)
    assert pier.given("F", pier["F_v"]) == pier["F_v"]
    with pytest.raises(CalcError, match="mass"):
        pier.given("W", 5 * stock.lb)
    with pytest.raises(CalcError, match="not defined"):
        pier.let("W", float("nan"))
    with pytest.raises(CalcError, match="use let"):
        pier.given("W", "2*P")


def test_a_refused_line_leaves_nothing_behind(pier):
    before = pier.results()
    with pytest.raises(CalcError):
        pier.let("x", "L + P")
    with pytest.raises(CalcError):
        pier.table("Half good", {"y": [1, 2]}, {"z": "1/(y - 2)"})
    assert pier.results() == before
    assert "y" not in pier
    assert pier.let("x", "2*L").magnitude == pytest.approx(29.4)


def test_tables_trials_and_solving():
    sheet = Sheet()
    sheet.unknown("u")
    sheet.table("Springs", {"k (kip/in)": [1, 3]}, {"F": "k*u"}, totals=["F"])
    with pytest.raises(CalcError, match="solve for it first"):
        sheet.results()
    assert sheet.solve("u", "sum(F) = 8 kip").to("in").magnitude == pytest.approx(2)
    assert [force.to("kip").magnitude for force in sheet["F"]] == pytest.approx([2, 6])
    with sheet.trial("Too soft"):
        sheet.given("u_max", "1 in")
        sheet.check("u <= u_max")
    assert "u_max" not in sheet
    assert sheet.status == "OK"
    assert sheet.results()["trials"][0]["checks"][0]["status"] == "NG"


def test_a_misspelt_header_field():
    with pytest.raises(CalcError, match="did you mean project"):
        Sheet("A", projet="B")
