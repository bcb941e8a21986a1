"""Faults that other calculation tools are known for. Those of the printed page are in tests/render."""

import pytest

from calcdoc import Sheet


@pytest.mark.parametrize(
    ("formula", "substitution", "value"),
    [
        ("a*(b + c)", "2*(3 + 4)", 14),
        ("a - (b - c)", "2 - (3 - 4)", 3),
        ("1/2*(a + b)", "1/2*(2 + 3)", 2.5),
        ("k*(a^2 + b)", "5*(2^2 + 3)", 35),
    ],
)
def test_brackets_are_kept(calc, formula, substitution, value):
    step = calc(f"a = 2\nb = 3\nc = 4\nk = 5\nx = {formula}").steps["x"]
    assert (step["formula"], step["substitution"], step["value"]) == (formula, substitution, value)


def test_negative_values_are_bracketed(calc):
    step = calc("a = 2\nb = -5\nc = 3\nx = (-b + sqrt(b^2 - 4*a*c))/(2*a)").steps["x"]
    assert step["substitution"] == "(-(-5) + sqrt((-5)^2 - 4*2*3))/(2*2)"
    assert step["value"] == 1.5


def test_subtracting_a_negative(calc):
    assert calc("b = 5\na = -3\nx = b - a").steps["x"]["substitution"] == "5 - (-3)"


@pytest.mark.parametrize("formula", ["A_s*f_y*(d - a/2)", "0.80*(0.80*f'_m*(A_n - A_s) + f_y*A_s)"])
def test_order_grouping_and_digits_stay_as_typed(calc, formula):
    givens = "A_s = 0.31 in^2\nA_n = 91.5 in^2\nf_y = 60 ksi\nf'_m = 2 ksi\nd = 3.81 in\na = 1 in\n"
    assert calc(f"{givens}x = {formula}").steps["x"]["formula"] == formula


def test_a_case_shows_its_test_and_its_branch_alone(calc):
    step = calc("h = 218 in\nr = 2 in\nR = if(h/r <= 99, 1 - (h/(140*r))^2, (70*r/h)^2)").steps["R"]
    assert step["tests"] == ["h/r = (218 in)/(2 in) = 109 > 99"]
    assert (step["formula"], step["printed"]) == ("(70*r/h)^2", "0.4124")


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ("0.00041", "0.00041"),
        ("29000000 psi", "29,000,000 psi"),
        ("7.625 in", "7.625 in"),
        ("11.6250 in", "11.6250 in"),
        ("1 kip/in^2 + 1 ksi", "2 ksi"),
        ("500 lb + 1 kip", "1.5 kip"),
        ("2 ft + 6 in", "2.5 ft"),
        ("5 ft 4 in", "64 in"),
        ("sqrt(443.3 in^4 / 91.5 in^2)", "2.201 in"),
        ("240 in / 2 ft", "10"),
        ("2 kip * 3 ft", "6 kip-ft"),
        ("0.25 psi * 12 in", "3 lb/in"),
        ("20 psf * (20 ft)^2 / 8 -> lb-ft/ft", "1,000 lb-ft/ft"),
    ],
)
def test_digits_and_units_of_a_result(calc, formula, printed):
    assert calc(f"x = {formula}").steps["x"]["printed"] == printed


def test_a_computed_strain_is_not_rounded_away(calc):
    assert calc("f = 11,890 psi\nE = 29000000 psi\nx = f/E").steps["x"]["printed"] == "0.0004100"


@pytest.mark.parametrize(
    ("formula", "dimensions"),
    [("2 ft + 3", ("a length", "a plain number")), ("5 psi*2 in^2 -> psi", ("a force", "a stress"))],
)
def test_a_dimension_error_names_both(calc, formula, dimensions):
    run = calc(f"x = {formula}")
    assert run.status == 2
    assert run.err.startswith("sheet.calc:1: ")
    assert all(dimension in run.err for dimension in dimensions)


@pytest.mark.parametrize("strength", ["2000 psi", "2 ksi", "13.79 MPa"])
def test_the_codes_root_is_of_psi_whatever_was_given(calc, strength):
    step = calc(f"f'_m = {strength}\nx = sqrt_psi(f'_m)").steps["x"]
    assert (step["substitution"], step["printed"]) == ("sqrt_psi(2,000 psi)", "44.72 psi")


@pytest.mark.parametrize(
    ("test", "status"),
    [
        ("48 in <= 4 ft", "OK"),
        ("4 ft <= 1219.2 mm", "OK"),
        ("1219.2 mm <= 4 ft", "OK"),
        ("1219.2 mm < 4 ft", "NG"),
        ("1219.2 mm - 4 ft <= 0", "OK"),
        ("0.1 + 0.2 <= 0.3", "OK"),
        ("48.00001 in <= 4 ft", "NG"),
    ],
)
def test_conversion_noise_decides_nothing(calc, test, status):
    assert calc(f"check {test}").checks[0]["status"] == status


@pytest.mark.parametrize(
    ("formula", "cause"), [("1/(a - 2)", "division by zero"), ("sqrt(1 - a)", "negative")]
)
def test_no_check_passes_on_a_value_that_does_not_exist(calc, formula, cause):
    run = calc(f"a = 2\nx = {formula}\ny = min(x, 1)\ncheck y <= 5")
    assert (run.status, run.out) == (2, "")
    (message,) = run.err.splitlines()
    assert message.startswith("sheet.calc:2: ")
    assert cause in message


@pytest.mark.parametrize(("size", "width"), [('8" CMU', 7.625), ("12 in. cmu", 11.625), ("6” CMU", 5.625)])
def test_a_size_of_cmu_is_nominal(calc, size, width):
    assert calc(f"t = {size} ; Thickness").steps["t"]["value"] == width
    assert Sheet("Wall").given("t", size).to("in").magnitude == width
