import pytest

SHEET = """
    code: MSJC-92
    office: office.toml
    E_v = @materials.shear_modulus(E_m = 1,000 ksi)
    F_v = @unreinforced.allowable_shear(f'_m = 2 ksi, bond = "stack")
"""
ENTRY = '[[entry]]\nedition = "ACI 530-92"\nby = "AB"\ndate = 2026-12-01\n'
MODULUS = ENTRY + 'clause = "materials.shear_modulus"\n'
SHEAR = ENTRY + 'clause = "unreinforced.allowable_shear"\n'


@pytest.fixture
def office(calc, tmp_path):
    def run(text):
        (tmp_path / "office.toml").write_text(text)
        return calc(SHEET)

    return run


@pytest.mark.parametrize(("entry", "number", "formula"), [
    ('section = "5.5"', True, False), ("formula = true", False, True), ('section = "§5.5"\nformula = true', True, True),
])  # fmt: skip
def test_the_dagger_goes_from_what_was_confirmed_alone(office, entry, number, formula):
    reference = office(MODULUS + entry).steps["E_v"]["reference"]
    assert (reference["number_confirmed"], reference["formula_confirmed"]) == (number, formula)
    assert (reference["section"], reference["office"]) == ("5.5", "AB")
    assert reference["sources"] == ["The standard, as read by AB, 2026-12-01"]


def test_a_correction_is_used_and_said(office, calc):
    step = office(MODULUS + 'section = "5.5.9"\nformula = "0.35*E_m"').steps["E_v"]
    assert (step["value"], step["reference"]["section"]) == (pytest.approx(350), "5.5.9")
    assert step["notes"] == ["Corrected in the office file by AB."]
    assert calc(SHEET.replace("office:", "//")).steps["E_v"]["value"] == pytest.approx(400)


def test_one_branch(office):
    step = office(SHEAR + 'branch = "d"\nsection = "6.5.2(d)"\nformula = "12 psi"').steps["F_v"]
    assert (step["value"], step["governs"], step["branches"][-1]["reference"]["confirmed"]) == (
        12,
        "6.5.2(d)",
        True,
    )


@pytest.mark.parametrize(("text", "cause"), [
    (MODULUS, "confirms nothing"),
    (MODULUS + 'formula = "0.4*E_m^2"', "but its formula gives"),
    (MODULUS + 'set.k = "1"', "no formula uses"),
    (MODULUS + 'secton = "5"', "did you mean section"),
    (SHEAR + 'formula = "1 psi"', "say which one"),
    (SHEAR + 'branch = "z"\nformula = true', "`z` is not a known key"),
    (ENTRY + 'clause = "materials.sheer_modulus"\nformula = true', "did you mean materials.shear_modulus"),
])  # fmt: skip
def test_slips_are_placed_in_the_office_file(office, text, cause):
    run = office("\n" + text)
    assert run.status == 2
    assert run.err.startswith("office.toml:2: ")
    assert cause in run.err
