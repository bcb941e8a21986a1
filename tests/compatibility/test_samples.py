"""Files as the first release read them. Never edit or rebuild one: a new format gets a new sample.

Every expected value is worked here from the samples' inputs, so it holds whatever a release prints.
"""

import hashlib
from math import sqrt
from pathlib import Path

import pytest
from pytest import approx

import calcdoc

SAMPLES = Path(__file__).with_name("samples")
NEWTONS_PER_POUND = 4.4482216152605


@pytest.fixture(scope="module")
def sheet():
    return calcdoc.load(SAMPLES / "sheet.calc")


@pytest.fixture(scope="module")
def job():
    return calcdoc.load(SAMPLES)


def test_no_sample_has_changed():
    stored = SAMPLES.with_suffix(".sha256").read_text(encoding="utf-8").splitlines()
    assert len(stored) >= 12
    for digest, name in map(str.split, stored):
        assert hashlib.sha256((SAMPLES / name).read_bytes()).hexdigest() == digest, name


@pytest.mark.parametrize(
    ("name", "unit", "expected"),
    [
        ("f_a", "psi", 26_400 / (7.625 * 96)),
        ("s_max", "in", 96 / 3),
        ("k_t", "", 0.9),
        ("n", "", 100 / 5 + 15 + 0.5),
        ("f_v", "psi", 1.5 * 40_000 / NEWTONS_PER_POUND / (7.625 * 96)),
        ("F_v", "psi", 1.5 * sqrt(1500)),
        ("b", "in", 26_400 / (7.625 * 200)),
        ("delta_1", "ft", 10 / (100 - 26.4)),
        ("V_B", "kN", 40 * 8 / 12),
        # The clause folder, and the office file's corrected formula and coefficient.
        ("F_p", "psi", min(1500 / 5, 250)),
        ("E_v", "ksi", 0.35 * 1800),
        ("w_max", "plf", 3 * 0.8 * 0.75 * max(7.625 * 1500 / 100 * 12, 500)),
    ],
)
def test_the_sheet_with_its_clauses_and_office_file(sheet, name, unit, expected):
    assert sheet[name].to(unit).magnitude == approx(expected)


def test_the_sheet_keeps_its_verdicts_claims_and_confirmations(sheet, command):
    results = sheet.results()
    assert [check["status"] for check in results["checks"]] == ["OK"] * 4
    assert [check["status"] for check in results["trials"][0]["checks"]] == ["NG"]
    reference = next(step["reference"] for step in results["steps"] if step["name"] == "E_v")
    assert (reference["section"], reference["confirmed"]) == ("99.1", True)
    review = command("review", SAMPLES / "sheet.calc", "--json").json
    assert (review["claims"], review["findings"]) == (5, [])


S_DS = 2 / 3 * 1.2 * 1.2
BASE_SHEAR = S_DS / 5 * (200 + 300)
ROOF_FORCE = BASE_SHEAR * 200 * 24 / (200 * 24 + 300 * 12)
ANCHORAGE = 0.4 * S_DS * (1 + 80 / 100) * 81 * (18 + 2) ** 2 / (2 * 18)


@pytest.mark.parametrize(
    ("mark", "name", "unit", "expected"),
    [
        ("Base shear", "V", "kip", BASE_SHEAR),
        ("Lateral", "V.B", "kip", ROOF_FORCE * (30 / 2 + 50 / 2) / 80),
        ("Takedown", "D.Level 2", "kip", (45 + 90) * 480 / 1000 + 21 + 23),
        ("Anchorage", "F_p", "plf", ANCHORAGE),
        ("Roof", "R_1", "lb", ANCHORAGE * 10),
        ("Laps", "l_d", "in", 0.13 * 0.625**2 * 60_000 / (3.5 * sqrt(2000))),
    ],
)
def test_the_results_of_the_job(job, mark, name, unit, expected):
    assert name in job[mark] and f"{name}_other" not in job[mark]
    assert job[mark][name].to(unit).magnitude == approx(expected)


@pytest.mark.parametrize(
    ("mark", "name", "side", "unit", "expected"),
    [
        ("L-1", "flexure", "demand", "kip-ft", (1.2 * 0.6 + 1.6 * 0.4) * 10**2 / 8),
        ("L-1", "flexure", "limit", "kip-in", 0.9 * 37.2 * (28 - 37.2 / (0.8 * 2 * 7.625) / 2)),
        ("W-1", "shear", "demand", "lb", 28 * 16 / 2),
        ("W-2", "shear", "demand", "psi", 1.5 * 6000 / (7.625 * 240)),
        ("AB-1", "tension", "demand", "lb", ANCHORAGE * 2),
        # From the CSV schedule and force table, then from the workbooks.
        ("SW-1", "axial", "demand", "kip", 1.4 * (100 + 45 * 480 / 1000 + 21)),
        ("SW-1", "shear", "demand", "kip", 1.2 * 2 + 40),
        ("SW-2", "flexure", "demand", "kip-ft", 300),
        ("C-1", "axial", "demand", "kip", 1.2 * 60 + 1.6 * 40),
        ("C-2", "axial", "demand", "kip", 1.2 * 70 + 1.6 * 10),
    ],
)
def test_the_checks_of_the_job(job, mark, name, side, unit, expected):
    (found,) = (check[side] for check in job[mark].results()["checks"] if check["name"] == name)
    value = calcdoc.Sheet().let("x", f"{found['value']} {found['unit']}", unit=unit)
    assert value.magnitude == approx(expected)


@pytest.mark.parametrize("name", ["sheet.calc", "job.toml"])
def test_they_still_build(command, name):
    run = command("build", SAMPLES / name, "--format", "html")
    assert run.status in (0, 1), run.err
    assert "Oak Engineering" in next(Path("output").glob("*.html")).read_text(encoding="utf-8")


def test_the_package_still_opens_and_recomputes(command):
    """A corrected result, or new wording, may be reported as a difference; damage may not."""
    found = command("verify", SAMPLES / "package.pdf", "--json", "--extract", "inputs").json
    assert found["fingerprint"] == "c185a9372660f1e9437530bf114b39829cae1eb82a73c498ba144f13be755b9a"
    assert {each["kind"] for each in found["differences"]} <= {"result"}
    assert (found["status"], found["extracted"]) == ("OK", ["beam.calc"])
    assert calcdoc.load("inputs/beam.calc")["M"].to("kip*ft").magnitude == approx(2 * 10**2 / 8)


def test_the_results_in_the_package_can_still_be_compared(command):
    lines = ["title: Beam", "w = 3 kip/ft", "L = 10 ft", "M = w*L^2/8", "M_a = 30 kip*ft"]
    Path("beam.calc").write_text("\n".join([*lines, "check M <= M_a ; Bending"]), encoding="utf-8")
    found = command("diff", SAMPLES / "package.pdf", "beam.calc", "--json").json
    assert (found["old_status"], found["status"]) == ("OK", "NG")
    assert {("input", "w"), ("result", "M")} <= {(each["kind"], each["name"]) for each in found["changes"]}
