import pdfplumber
import pytest

from tests.pdf_tools import ENGINES

SUBMITTED = """
w = 50 psf
H = 20 ft
L = 10 ft
P = w*H*L -> kip =? 12 kip              ; Weight: 10 kip, misread
f = P/(100 in^2) =? 120 psi
g = 2*f =? 250 psi
F = 1.5*f + 10 psi =? 190 psi -> psi
r = L/3 =? 3.3 ft
check 175 psi <= F =? OK                ; Stability
check f <= 110 psi                      ; Stress
"""


@pytest.fixture
def review(command, tmp_path):
    def run(text, *options):
        (tmp_path / "a.calc").write_text(text.lstrip())
        return command("review", "a.calc", *options)

    return run


def kinds(run):
    return {finding["name"]: finding["kind"] for finding in run.json["findings"]}


def test_own_errors_are_told_from_carried_ones(review):
    run = review(SUBMITTED, "--json")
    assert run.status == 1
    assert kinds(run) == {"P": "error", "f": "carried", "g": "error", "F": "carried", "Stability": "carried"}
    g = run.json["findings"][2]
    assert [g[key]["value"] for key in ("claimed", "computed", "from_claims")] == pytest.approx(
        [250, 200, 240]
    )
    assert (g["causes"], g["unconservative"], g["line"]) == (["P"], None, 6)


def test_verdicts_that_change_whether_claimed_or_not(review):
    verdicts = review(SUBMITTED, "--json").json["verdicts"]
    assert [(each["name"], each["claimed"], each["computed"]) for each in verdicts] == [
        ("Stability", "OK", "NG"), ("Stress", "NG", "OK"),
    ]  # fmt: skip


@pytest.mark.parametrize(("claim", "test", "unconservative"), [
    (8, "V <= 20 kip", True), (12, "V <= 20 kip", False),
    (12, "V >= 5 kip", True), (12, "min(V, 3 kip) <= 4 kip", None),
    (8, "V <= 80 kip + 2*V", True), (12, "V <= 0", False),
])  # fmt: skip
def test_which_way_an_error_leans(review, claim, test, unconservative):
    (finding,) = review(f"V = 2*5 kip =? {claim} kip\ncheck {test}", "--json").json["findings"]
    assert finding["unconservative"] is unconservative


@pytest.mark.parametrize(("claim", "agrees"), [
    ("1.2 in", True), ("1.3 in", True), ("1.20 in", False), ("1.26 in", True), ("1.27 in", False),
    ("32 mm", True), ("-1.25 in", False), ("0.1 ft", True),
])  # fmt: skip
def test_the_claims_own_rounding_is_allowed(review, claim, agrees):
    run = review(f"x = 5 in/4 =? {claim}", "--json")
    assert (run.status, bool(run.json["findings"])) == (int(not agrees), not agrees)


def test_a_rounded_intermediate_is_no_error(review):
    assert review("s = 1.329 %*1 =? 1.3 %\nV = s*14 kip =? 182 lb", "--json").json["findings"] == []


def test_a_misprint_that_was_not_carried(review):
    run = review("a = 2*3 =? 9\nb = a*2 =? 12\nc = b + 1 =? 13\nd = c*2 =? 20", "--json")
    assert kinds(run) == {
        "a": "error",
        "d": "error",
    }


def test_an_error_carries_through_lines_with_no_claim(review):
    assert kinds(review("a = 2*3 =? 9\nb = a*2\nc = b + 1 =? 19", "--json")) == {"a": "error", "c": "carried"}


def test_claims_on_roots_cells_and_trials(review):
    text = """
        a = 2*2 =? 9
        solve x from x^2 = a between 0 and 10 =? 3.0
        table
        k
        1
        2
        y = k*x*(1 in) -> in =? - | 6.0
        end
        trial
        z = a + 1 =? 7
        check z <= 4 =? OK ; Tried
        end
    """
    run = review(text, "--json")
    assert kinds(run) == {"a": "error", "x": "carried", "y[2]": "carried", "z": "error", "Tried": "error"}
    assert run.json["verdicts"][0]["trial"]


def test_claims_on_the_terms_of_a_list(review):
    text = "a = 2*2\nx = min(a, 3*a, 5) -> % =? 300, (a) 300, (b) 1,200\ny = max(a, 5) =? 4, (a) 4.0"
    assert kinds(review(text, "--json")) == {"x[a]": "error", "x": "carried", "y": "error"}


def test_claims_on_the_terms_of_a_clause_and_of_a_cell(review):
    text = """
        code: MSJC-05
        f'_m = 1,500 psi
        N = 2*(1 kip) =? 4 kip
        F_v = @unreinforced.allowable_shear(N_v = N, A_n = 100 in^2, bond = "running", grouting = "full") =? (d) 78 psi
        table
        k
        1
        4
        y = min(k, 3) =? 1 | 2, (b) 2
        end
    """
    found = {"N": "error", "F_v[d]": "carried", "y[2,b]": "error", "y[2]": "carried"}
    assert kinds(review(text, "--json")) == found


def test_a_comment_gives_the_value_as_the_sheet_prints_it(review):
    assert "n is submitted as 5 and should be 7;" in review("n = ceil(6.4) =? 5").out


def test_claimed_inputs_that_give_no_value(review):
    finding = review("a = 2*2 =? -4\nb = sqrt(a) =? 5", "--json").json["findings"][1]
    assert (finding["kind"], finding["from_claims"]) == ("error", None)


@pytest.mark.parametrize(("line", "cause"), [
    ("x = 2 in =? 2 kip", "is a force"), ("x = 2 in =? 2", "plain number"), ("x = 2 =? 1 + 1", "one value"),
    ("x = 2 =?", "missing"), ("check 1 <= 2 =? 0.5", "OK or NG"), ("x =? 2", "follows the formula"),
    ("table\nk\n1\n2\ny = k =? 1\nend", "2 rows and 1 claims"),
    ("x = 2 =? (a) 2", "no lettered list"), ("x = min(1, 2) =? (c) 2", "has (a) and (b)"),
    ("x = min(1, 2) =? (a) 1, (a) 2", "one claimed value"), ("x = min(1, 2) =? 1, (a)", "one claimed value"),
])  # fmt: skip
def test_bad_claims(review, line, cause):
    run = review(line)
    assert run.status == 2
    assert cause in run.err


def test_claims_change_no_result(calc):
    assert calc(SUBMITTED).steps["F"]["value"] == pytest.approx(160)


@pytest.mark.parametrize("engine", ENGINES)
def test_the_marked_up_sheet(review, tmp_path, engine):
    run = review(SUBMITTED, "-o", "out", "--engine", engine)
    assert "1. a.calc:4: P is submitted as 12 kip and should be 10.00 kip;" in run.out
    with pdfplumber.open(tmp_path / "out" / "a-review.pdf") as pdf:
        text = "".join("".join(page.extract_text() for page in pdf.pages).split())
    assert [text.count(f"Comment{number}.") for number in range(1, 8)] == [2, 2, 2, 2, 2, 2, 0]
    assert "Submitted3.3ft:agrees" in text
