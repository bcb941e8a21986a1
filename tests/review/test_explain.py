"""Flip points and slopes are held to `calcdoc check` on an edited file, which shares none of explain's reruns."""

import re
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PIER = (ROOT / "examples/pier.calc").read_text(encoding="utf-8")

WALL = """
[project]
code = "TMS402-16"
loads = "ASCE7-16"
method = "SD"

[materials]
unit = "concrete"
f_m = "2000 psi"

[[sheet]]
name = "SW-1"
kind = "shear-wall"
type = "ordinary"
length = "10.3 ft"
height = "10 ft"
thickness = "8 in CMU"
grouting = "full"
vertical = "#5 @ 32 in"
horizontal = "#5 @ 32 in"
loads.D = { P = "30 kip" }
loads.W = { V = "25 kip", M = "250 kip-ft" }
"""

BOLT = """
[project]
code = "TMS402-16"
loads = "ASCE7-16"
method = "SD"

[materials]
unit = "concrete"
f_m = "2000 psi"

[[sheet]]
name = "AB-1"
kind = "anchor-bolt"
type = "headed"
diameter = "3/4 in"
embedment = "5 in"
f_y = "36 ksi"
thickness = "8 in CMU"
position = "face"
loads.D = { T = "1000 lb" }
loads.L = { T = "{Loads: T_L}" }

[[sheet]]
name = "Loads"
file = "loads.calc"
"""
LOADS = "w = 50 psf\nA = 20 ft^2\nT_L = w*A -> lb\ncheck A <= 400 ft^2 ; Area\n"

SOLVED = """
k = 2
table
x (ft) | P (kip)
2 | 3
5 | 4
M = P*x
end
solve c from k*c^3 = sum(M)*(1 ft^2)/(1 kip) between 0.01 ft and 100 ft
check c <= 3 ft ; Depth
"""


@pytest.fixture
def run(command, tmp_path):
    def run(verb, text, *arguments):
        name = "job.toml" if "[[sheet]]" in text else "sheet.calc"
        (tmp_path / name).write_text(textwrap.dedent(text), encoding="utf-8")
        return command(verb, name, *arguments)

    (tmp_path / "loads.calc").write_text(LOADS)
    return run


def edited(text, found, number):
    """The file with one input at another value."""
    key = re.escape(found["input"].rpartition(".")[2])
    text, count = re.subn(rf'(?<![\w\'])({key} = "?)[\d,.]+', rf"\g<1>{number:.12g}", text)
    assert count == 1
    return text


def flips(report):
    return [flip for search in report["searches"] for flip in search["flips"]]


def state(sheet, flip):
    checks = {check["name"]: check for check in sheet["checks"]}
    if flip["kind"] == "sheet":
        return sheet["status"]
    if flip["kind"] == "branch":
        steps = [step for step in sheet["steps"] if step["name"] == flip["of"]]
        return [(step["governs"], [term["formula"] for term in step["terms"]]) for step in steps]
    return checks[flip["of"]]["status" if flip["kind"] == "verdict" else "combination"]


def test_the_governing_check_and_the_runner_up(run):
    (sheet,) = run("explain", PIER, "--json").json["sheets"]
    tension = 6 * 2660 * 192 / (11.63 * 176.4**2) / 12.5
    shear = 1.5 * 2660 / (11.63 * 176.4) / (1.5 * 1000**0.5)
    assert sheet["governing"]["name"] == "No net in-plane tension"
    assert sheet["governing"]["ratio"] == pytest.approx(tension)
    assert sheet["next_check"]["margin"] == pytest.approx(tension - shear)


def test_a_checks_branch_and_the_next(run):
    (branch,) = run("explain", PIER, "shear", "--json", "--vary", "V").json["check"]["branches"]
    assert (branch["governs"], branch["next"]["name"]) == ("6.5.2(a)", "6.5.2(c)")
    assert branch["next"]["margin"] == pytest.approx(65.625 / (1.5 * 1000**0.5) - 1)


def test_a_members_combination_and_the_next(run):
    text = BOLT.replace('"{Loads: T_L}"', '"1000 lb"').replace('"5 in"', '"4 in"')
    check = run("explain", text, "AB-1", "--json").json["sheets"][0]["governing"]
    assert (check["name"], check["combination"]) == ("tension", "2: 1.2D + 1.6L")
    following = check["next_combination"]
    assert following["ratio"] in (pytest.approx(check["ratio"] * load / 2800) for load in (1400, 2200))
    assert following["margin"] == pytest.approx(check["ratio"] - following["ratio"])


def test_the_pier_in_the_words_of_the_manual(run):
    out = run("explain", PIER, "F_v").out
    # (65.625/1.5)^2 = 1,914.06
    assert "6.5.2(c) governs once f'_m exceeds 1,914 psi" in out
    manual = (ROOT / "docs/reviewing.md").read_text(encoding="utf-8")
    assert all(line in out for line in re.findall(r"```text\n(.*?)```", manual, re.S)[0].splitlines())
    assert re.search(r"\n    2.1  P = gamma\*t\*H\*L = 25.64 kip\n      1.4  gamma = 100 pcf  \(given\)", out)


@pytest.mark.parametrize(
    ("text", "name", "vary", "kinds"),
    [
        (PIER, "Shear", [], {"sheet", "branch"}),
        (PIER.replace("2.66 kip", "5 kip"), "No net in-plane tension", [], {"verdict"}),
        (WALL, "shear", ["--vary", "loads.W.V"], {"verdict", "branch"}),
        (WALL, "flexure", ["--vary", "length"], {"verdict"}),
    ],
    ids=["pier", "failing pier", "wall shear", "wall flexure"],
)
def test_every_flip_is_true_of_the_edited_file(run, text, name, vary, kinds):
    report = run("explain", text, name, "--json", *vary).json
    assert {flip["kind"] for flip in flips(report)} >= kinds
    for search in report["searches"]:
        for flip in search["flips"]:
            below, above = (
                state(run("check", edited(text, search, flip["value"] * f), "--json").json["sheets"][0], flip)
                for f in (0.9999, 1.0001)
            )
            assert below != above, flip["text"]
            if flip["kind"] == "verdict":
                assert f"is {above if flip['direction'] == 'up' else below} once" in flip["text"]


@pytest.mark.parametrize(
    ("text", "name", "keys"),
    [
        (PIER, "Shear", {"V", "t", "L", "f'_m"}),
        (WALL, "flexure", {"length", "loads.W.M", "loads.D.P", "f_m"}),
    ],
    ids=["pier", "wall"],
)
def test_slopes_agree_with_differences_of_the_edited_file(run, text, name, keys):
    drivers = run("explain", text, name, "--json", "--vary", min(keys)).json["drivers"]
    sizes = [abs(each["elasticity"]) for each in drivers]
    assert sizes == pytest.approx(sorted(sizes, reverse=True), rel=1e-3)
    for key in keys:
        driver = next(each for each in drivers if each["input"] == key)
        low, high = (
            next(c for c in run("check", edited(text, driver, x), "--json").checks if c["name"] == name)[
                "ratio"
            ]
            for x in (driver["value"] * 0.999, driver["value"] * 1.001)
        )
        # A wall's bars move in steps of their last printed digit.
        tolerance = 0.02 if key == "length" else 1e-3
        assert driver["derivative"] == pytest.approx((high - low) / (0.002 * driver["value"]), rel=tolerance)
        assert driver["method"] == ("derivative" if text is PIER else "difference")


def test_through_a_table_and_a_solver(run):
    report = run("explain", SOLVED, "c", "--json").json
    # c = (26/k)^(1/3), and 26 = 2*3 + 5*4
    expected = {"k": -1 / 3, "x[1]": 2 / 26, "P[1]": 2 / 26, "x[2]": 20 / 78, "P[2]": 20 / 78}
    assert {each["input"]: each["elasticity"] for each in report["drivers"]} == pytest.approx(
        expected, rel=1e-5
    )
    texts = [flip["text"] for flip in flips(report)]
    # 26/27 = 0.96296, rounded toward the side that passes; and (54 - 6)/5
    assert "Depth is NG once k falls below 0.963" in texts
    assert "Depth is NG once P[2] exceeds 9.6 kip" in texts


def test_a_flip_is_rounded_toward_the_side_that_passes(run):
    assert "once P exceeds 6.666 kip" in run("explain", "P = 2 kip\ncheck 3*P <= 20 kip ; Load", "Load").out


def test_through_a_link_to_another_branch_and_combination(run):
    report = run("explain", BOLT, "tension", "--json", "--vary", "Loads: w", "--vary", "l_b").json
    assert [line["name"] for line in report["derivation"] if line["sheet"] == "Loads"] == ["T_L", "w", "A"]
    assert next(d for d in report["drivers"] if d["input"] == "w")["elasticity"] == pytest.approx(1600 / 2800)
    found = {(s["input"], flip["kind"]): flip for s in report["searches"] for flip in s["flips"]}
    breakout = 0.5 * 4 * 3.14159265 * 25
    assert found["w", "verdict"]["value"] == pytest.approx((breakout * 2000**0.5 - 1200) / 32, rel=1e-4)
    assert found["w", "combination"]["text"].endswith(
        "(1.4D) governs tension once Loads: w falls below 6.25 psf"
    )
    assert found["embedment", "verdict"]["value"] == pytest.approx(
        5 * (2800 / breakout / 2000**0.5) ** 0.5, rel=1e-4
    )


def test_a_shared_key_reaches_a_file_through_a_member(run, tmp_path):
    (tmp_path / "plate.calc").write_text("R = {AB-1: phi_B_an}\nk = 2\ncheck k*R <= 16 kip ; Plate\n")
    text = BOLT + '[[sheet]]\nname = "Plate check"\nfile = "plate.calc"\n'
    report = run("explain", text, "Plate", "--json", "--vary", "f_m").json
    assert {d["input"]: d["elasticity"] for d in report["drivers"] if d["derivative"]} == pytest.approx(
        {"embedment": 2, "k": 1, "f_m": 0.5}, rel=1e-4
    )
    assert flips(report)[0]["value"] == pytest.approx((8000 / (2 * 3.14159265 * 25)) ** 2, rel=1e-4)


def test_a_refusal_ends_the_range_and_hides_what_lies_beyond(run, tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own/own.toml").write_text(
        '[symbols]\nx = { unit = "", range = "<= 3", means = "x" }\ny = { unit = "", means = "y" }\n'
        '[[clause]]\nname = "own.double"\ntitle = "Double"\nsymbol = "y"\nformula = "2*x"\nMSJC-92 = "1.1"\n'
    )
    text = "code: MSJC-92\nclauses: own\nx = 2\ny = @own.double\ncheck y <= 10 ; Size\n"
    (search,) = run("explain", text, "Size", "--json").json["searches"]
    assert (search["flips"], search["high"]["printed"]) == ([], "3")
    assert "applies only where x <= 3" in search["high"]["refused"]
    assert "x = 2, searched from 0.2 to 3: none found" in run("explain", text, "Size").out


def test_bars_that_auto_chose_are_held_and_named(run):
    text = WALL.replace('horizontal = "#5 @ 32 in"', 'horizontal = "auto"')
    options = ("shear", "--vary", "f_m", "--json")
    report = run("explain", text, *options).json
    (held,) = report["held"]
    drawn = run("explain", text.replace("auto", held["printed"]), *options).json
    assert held["input"] == "horizontal"
    assert (report["drivers"], report["searches"]) == (drawn["drivers"], drawn["searches"])


def test_a_slope_at_a_tie_is_marked_as_one_sided(run):
    (driver,) = run("explain", "a = 2\nb = min(a, 2)", "b", "--json").json["drivers"]
    assert (driver["side"], driver["elasticity"]) == ("down", pytest.approx(1))


@pytest.mark.parametrize(
    "text",
    [
        "a = 2\nb = a - 2",
        "a = 0\nb = sqrt(a)",
        'a = "x"\nb = a',
        "a = 4\nb = sqrt(a - 4) + ceil(a)",
        "a = -3\nb = abs(a)*interpolate(a, -5, 1, 0, 2)",
        "a = 2\ncheck a == 2 ; b",
        "a = 2\ncheck -a <= 0 ; b",
        "a = 2\ntrial Other\nc = 1/(a - 3)\nend\nb = if(a > 3, 1, a)",
    ],
)
def test_awkward_values_are_explained(run, text):
    assert "Derivation" in run("explain", text, "b").out
    assert run("explain", text, "b", "--json").json["name"] == "b"


@pytest.mark.parametrize(
    ("text", "arguments", "cause"),
    [
        (
            PIER,
            ["F_vv"],
            "sheet.calc: Pier 1, unreinforced shear wall has no step or check named F_vv; did you mean",
        ),
        (PIER, ["F_v", "--vary", "gama"], "did you mean gamma?"),
        (PIER, ["--vary", "V"], "--vary needs the NAME"),
        (WALL, ["P_u"], 'say which, as in "axial.P_u", "flexure.P_u"'),
        (BOLT, ["AB-2: tension"], "did you mean AB-1?"),
        (BOLT, ["Loads: tension"], "Loads has no step or check named tension"),
        (BOLT, ["T_L"], 'as in "AB-1: T_L" or "Loads: T_L"'),
    ],
    ids=range(7),
)
def test_a_bad_name(run, text, arguments, cause):
    result = run("explain", text, *arguments)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err


@pytest.mark.parametrize("name", ["f'm", "1.5", "Pier 1, unreinforced shear wall: f'_m"])
def test_spellings_of_a_name(run, name):
    assert run("explain", PIER, name, "--json").json["name"] == "f'_m"


def test_a_failing_sheet_exits_1(run):
    result = run("explain", PIER.replace("2.66 kip", "5 kip"))
    assert result.status == 1
    assert "ratio 1.27, NG" in result.out
