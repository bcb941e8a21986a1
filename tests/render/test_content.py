"""What a sheet says, read from the PDF of each engine."""

import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

import calcdoc
from calcdoc.record import Proof
from tests.pdf_tools import needs_poppler, record_of, squeezed, typeset

PIER = Path(__file__).parents[1] / "data" / "pier.calc"
DAGGER_NOTE = squeezed(
    "Not confirmed against a publication: † number, ‡ formula or value. Check the standard."
)


@pytest.fixture(scope="module")
def pier(engine, tmp_path_factory):
    return typeset(calcdoc.load(PIER)._record(), tmp_path_factory.mktemp("pier"), engine)


def assert_says(pdf, *texts):
    for text in texts:
        assert squeezed(text) in pdf.main
    assert not pdf.strays()


def baseline(characters):
    return characters[0]["matrix"][5]


def test_the_pier_is_one_page_of_formula_substitution_and_result(pier):
    assert len(pier.pages) == 1
    assert_says(
        pier,
        "Summary OK All 2 checks on this sheet pass.",
        "3.3 Shear 1.945 psi 47.43 psi 0.04 OK",
        "P = γtHL = (100 pcf)(11.63 in.)(18 ft)(14.7 ft) = 25.64 kip",
        "with Nv = P = 25.64 kip; v = 60 psi; bond: running",
        "(c) v + 0.45",
        "Fv is the least of",
        "1,000 psi = 47.43 psi ← governs",
        "fv = 1.945 psi ≤ Fv = 47.43 psi ratio 0.04 ∴ OK",
    )


def test_a_branch_has_its_reference_beside_it(pier):
    (page,) = pier.pages
    for letter in "bc":
        reference = page.find(f"§6.5.2({letter})", "references")
        assert baseline(reference) == pytest.approx(baseline(page.find(f"({letter})")), abs=3)


def test_the_foot_names_the_program_and_the_inputs_and_has_no_idle_note(pier):
    fingerprint = calcdoc.load(PIER)._record().fingerprint[:16]
    assert pier.pages[0].foot == squeezed(f"calcdoc {calcdoc.__version__} input fingerprint {fingerprint}")


@needs_poppler
def test_results_can_be_searched_and_fonts_are_embedded_outlines(pier):
    text = subprocess.run(
        ["pdftotext", pier.path, "-"], capture_output=True, encoding="utf-8", check=True
    ).stdout
    assert "25.64" in text.split("Self-weight")[1].split("Net area")[0]
    fonts = subprocess.run(
        ["pdffonts", pier.path], capture_output=True, text=True, check=True
    ).stdout.splitlines()[2:]
    assert {font.split()[-5] for font in fonts} == {"yes"}
    assert not any("Type 3" in font for font in fonts)


def test_the_typesetting_pitfalls(engine, tmp_path):
    pdf = typeset(
        """
        a = 2
        b = -5
        c = 3
        x = (-b + sqrt(b^2 - 4*a*c))/(2*a)
        y = c - b
        z = a - (b - c)
        u = 0.80*(0.80*a*(c - a) + b*a)
        h = 109 in
        r = 1 in
        k = if(h/r <= 99, 1 - (h/(140*r))^2, (70*r/h)^2)
        epsilon = 0.00041
        E = 29000000 psi
        t = 7.625 in
        V_n_max = 3 kip
        f'_m = 2 ksi
        phi_M_n = f'_m^2/E*t^3
        """,
        tmp_path,
        engine,
    )
    assert_says(pdf, "−(−5) +", "(−5)2 − 4⋅2⋅3", "= 1.500", "y = c − b = 3 − (−5) = 8")
    assert_says(pdf, "z = a − (b − c) = 2 − (−5 − 3) = 10", "u = 0.80(0.80a⋅(c − a) + ba)")
    assert_says(pdf, "since h r = 109 in. 1 in. = 109 > 99", "= 0.4124")
    assert_says(pdf, "ε = 0.00041", "E = 29,000,000 psi", "t = 7.625 in.", "Vn,max = 3 kip", "φMn =")
    assert "140" not in pdf.main
    assert "Summary" not in pdf.main


def test_a_failed_check_prints_the_true_relation_in_white_on_dark(engine, tmp_path):
    pdf = typeset("a = 10.004 kip\nb = 10 kip\ncheck b <= a ; Good\ncheck a <= b ; Bad", tmp_path, engine)
    assert_says(pdf, "NG 1 of 2 checks on this sheet fails", "a = 10.004 kip > b = 10 kip ratio 1.0004 ∴ NG")
    (page,) = pdf.pages
    assert min(page.find("NG")[0]["non_stroking_color"]) == 1
    assert min(page.find("∴NG")[-1]["non_stroking_color"]) == 1
    assert max(page.find("∴OK")[-1]["non_stroking_color"]) < 0.5


def test_a_trial_is_marked_and_stays_out_of_the_summary(engine, tmp_path):
    text = "a = 2\ntrial Thin wall\ncheck a <= 1 ; Attempt\nend\ncheck a <= 3 ; Final"
    pdf = typeset(text, tmp_path, engine)
    assert_says(
        pdf, "OK The one check on this sheet passes.", "Rejected trial: Thin wall", "outside the verdict"
    )
    assert (pdf.main.count("Attempt"), pdf.main.count("Final")) == (1, 2)


def test_a_root_shows_its_equation_range_and_proof(engine, tmp_path):
    record = record_of("A = 9 in^2\nsolve x from x*x = A between 1 in and 5 in", tmp_path)
    (proof,) = (block for block in record.blocks if isinstance(block, Proof))
    near = replace(proof, comparison=replace(proof.comparison, operator="~"))
    pdf = typeset(replace(record, blocks=(*record.blocks, near)), tmp_path, engine)
    assert_says(
        pdf, "solve for x from xx = A, between 1 in. and 5 in.", "Proof, with x put back", "≈ A = 9 in.2"
    )


def test_a_table_states_its_formulas_and_works_one_row(engine, tmp_path):
    text = (
        'table Piers\nPier | R (kip/in)\n"North" | 1\n"South" | 3\nV = R/sum(R)*(8 kip) ; Share\nsum V\nend'
    )
    pdf = typeset(text, tmp_path, engine)
    assert_says(
        pdf, "worked for North", "V = R ΣR (8 kip) = 1 kip/in. 1 kip/in. + 3 kip/in. (8 kip) = 2.000 kip"
    )
    assert_says(pdf, "R (kip/in.) Share V (kip)", "North 1 2.000 South 3 6.000 Total 8.000")


def test_rows_under_different_cases_of_a_clause_each_cite_their_own(engine, tmp_path):
    table = "table Piers\nh (ft)\n10\n20\nF_a = @unreinforced.allowable_axial\nend"
    (page,) = typeset(f"code: MSJC-92\nf'_m = 1500 psi\nr = 2 in\n{table}", tmp_path, engine).pages
    assert page.references == squeezed("Eq. (6-3) Eq. (6-4)" * 2)


def test_the_foot_explains_daggers_and_underlines_once(engine, tmp_path):
    record = record_of("a = 2 [1.2]\nb = 3*min(a, 5)\nc = 3*max(a, 5)", tmp_path)
    first, *others = record.blocks
    doubtful = replace(first.references[0], clause="own.rule", unconfirmed=frozenset({"section"}))
    (page,) = typeset(
        replace(record, blocks=(replace(first, references=(doubtful,)), *others)), tmp_path, engine
    ).pages
    assert page.references == "§1.2†"
    assert page.foot.count(DAGGER_NOTE) == 1
    assert page.foot.count("underlinedtermgoverns") == 1


def test_every_kind_of_block_stays_in_its_column(engine, tmp_path):
    pdf = typeset(
        calcdoc.load(Path(__file__).parents[2] / "examples" / "tour.calc")._record(), tmp_path, engine
    )
    assert_says(pdf, "Rejected trial", "Figure 1.", "Total", "Proof")
