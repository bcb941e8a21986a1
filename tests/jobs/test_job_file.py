import re
from pathlib import Path

import pint
import pytest

import calcdoc
from calcdoc.readers.toml_places import TomlPlaces

WALL = (Path(__file__).parents[1] / "data" / "wall.toml").read_text(encoding="utf-8")
SHEET = WALL[WALL.index("[[sheet]]") :]


@pytest.fixture
def job(command, tmp_path):
    def run(text, *options):
        (tmp_path / "job.toml").write_text(text, encoding="utf-8")
        return command("check", ".", *options)

    return run


def line_of(text, words):
    return next(number for number, line in enumerate(text.split("\n"), 1) if words in line)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("length =", "lenght =", "did you mean length"),
        ('f_m = "3', 'fm = "3', "did you mean f_m"),
        ("[materials]", "[material]", "did you mean materials"),
        ('"shear-wall"', '"sheer-wall"', "did you mean shear-wall"),
        ('"shear-wall"', '"pilaster"', 'kind = "column", with type = "pilaster"'),
        ('"ordinary"', '"ordnary"', "did you mean ordinary"),
        ('"TMS402-16"', '"TMS402-17"', "not an edition"),
        ('"ASCE7-16"', '"ASCE7-05"', "do not go together"),
        ('"SD"', '"LRFD"', 'must be "SD" or "ASD"'),
        ('"10 ft"', "10 ft", "not valid TOML"),
        ('"10 ft"', '"10 fete"', "did you mean feet"),
        ('"40 kip"', '"40 psi"', "`loads.L.P` must be a force"),
        ('"3,000 psi"', '"9,000 psi"', "allows in strength design"),
        ('"#6 @ 24 in"', '"#66 @ 24 in"', "not a bar size"),
        ("[[sheet]]", "[sheet]", "double brackets"),
    ],
)
def test_a_slip_is_reported_at_its_line(job, old, new, cause):
    text = WALL.replace(old, new)
    run = job(text)
    assert run.status == 2
    assert re.search(rf"job.toml:{line_of(text, new)}: .*{re.escape(cause)}", run.err), run.err


def test_the_errors_of_all_sheets_come_in_one_run(job):
    second = SHEET.replace("SW-1", "SW-2").replace("height", "hieght").replace('"full"', '"half"')
    run = job(WALL.replace('"14 ft 8 in"', '"0 ft"') + second + SHEET + '[[sheet]]\nfile = "none.calc"')
    for said in (
        "greater than zero",
        "did you mean height",
        '"half"',
        "named SW-1 already",
        "there is no file",
    ):
        assert said in run.err


def test_several_sheets_print_what_governs_and_all_that_fails(job):
    run = job(
        WALL + SHEET.replace("SW-1", "SW-2").replace('V = "110 kip", M = "1100', 'V = "400 kip", M = "4000')
    )
    rows = [row.split()[:2] for row in run.out.splitlines() if row.startswith("SW")]
    assert (run.status, rows[0]) == (1, ["SW-1", "flexure"])
    assert ["SW-2", "flexure"] in rows
    assert ["SW-2", "shear"] in rows
    assert "NG: 1 of 2 sheets fail" in run.out


def test_a_rerun_under_other_editions(job):
    assert job(WALL, "--json", "--code", "TMS402-22").json["sheets"][0]["code"] == "TMS402-22"
    assert "do not go together" in job(WALL, "--code", "MSJC-05").err
    checks = job(WALL, "--json", "--code", "MSJC-05,ASCE7-05").checks
    assert next(check for check in checks if check["name"] == "shear")["demand"]["value"] == pytest.approx(
        176
    )


def test_every_default_that_was_used_is_printed(job):
    run = job(WALL.replace('end_distance = "4 in"', ""), "--json")
    assert run.steps["tied"]["description"].endswith("(default)")
    assert "(default)" not in run.steps["f_y"]["description"]
    assert "end of the wall to the first bar, 4 in" in " ".join(run.json["sheets"][0]["assumed"])


def test_a_calc_sheet_takes_the_jobs_header(job, tmp_path):
    (tmp_path / "own.calc").write_text("F_b = @reinforced.allowable_bending(f'_m = 2 ksi) -> psi")
    sheet = job(WALL + '[[sheet]]\nfile = "own.calc"', "--json").json["sheets"][1]
    assert (sheet["name"], sheet["code"], sheet["steps"][0]["value"]) == (
        "own",
        "TMS402-16",
        pytest.approx(900),
    )
    assert "outside this file's folder" in job(WALL + '[[sheet]]\nfile = "../own.calc"').err


def test_the_same_from_python(tmp_path):
    job = calcdoc.Job(
        {"code": "TMS402-16", "loads": "ASCE7-16", "method": "SD"},
        materials={"unit": "concrete", "f_m": "3 ksi"},
    )
    inputs = {
        "type": "ordinary", "length": 176 * pint.UnitRegistry().inch, "height": "10 ft", "thickness": "8 in CMU",
        "grouting": "full", "vertical": "#6@24", "horizontal": "#5@32", "self_weight": False,
        "factored": [{"name": "U1", "P": "180 kip", "V": "110 kip", "M": "1100 kip-ft"}],
    }  # fmt: skip
    with pytest.raises(calcdoc.CalcError, match="greater than zero"):
        job.add("shear-wall", "SW-1", **{**inputs, "height": "0 ft"})
    sheet = job.add("shear-wall", "SW-1", **inputs)
    (tmp_path / "job.toml").write_text(WALL)
    from_file = calcdoc.load(tmp_path)
    assert sheet["flexure.M_n"].to("kip*ft").magnitude == pytest.approx(
        from_file["SW-1"]["flexure.M_n"].magnitude
    )
    assert (job.status, job.results()["sheets"][0]["kind"]) == ("OK", "shear-wall")


def test_lines_of_nested_keys():
    text = '''a = """x = 1
[b]"""  # c = 2
[[s]]
f = [
  { n = "1,]", p.q = [1, 2] },
  { n = "2" },
]
[[s]]
[s.loads."D 1"]
P = 3
'''
    paths = [
        ("s", 0, "f", 0, "p", "q"),
        ("s", 0, "f", 1, "n"),
        ("s", 1),
        ("s", 1, "loads", "D 1", "P"),
        ("s", 1, "x"),
        ("b",),
    ]
    assert [TomlPlaces(text, "f")(path)[1] for path in paths] == [5, 6, 8, 10, 8, None]
