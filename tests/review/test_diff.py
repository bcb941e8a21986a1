import json
import re
from pathlib import Path

import pytest

from calcdoc.review.diff.changes import difference
from calcdoc.review.diff.equivalence import difference_in_words, equivalent

ROOT = Path(__file__).parents[2]
PIER = (ROOT / "examples/pier.calc").read_text(encoding="utf-8")
BOLT = (ROOT / "templates/starters/anchor-bolt.toml").read_text(encoding="utf-8")
WALL = (ROOT / "templates/starters/shear-wall.toml").read_text(encoding="utf-8")
PARTLY_GROUTED = WALL.replace('grouting = "full"', 'grouting = "partial"')
TABLE = 'table\nwall | L (ft)\n"A" | 4\n{}"C" | 6\nR = 2*L\nend\n'


@pytest.fixture
def diff(command, tmp_path):
    def run(old, new, *options):
        names = []
        for stem, text in (("old", old), ("new", new)):
            if text:
                names.append(stem + (".toml" if "[[sheet]]" in text else ".calc"))
                (tmp_path / names[-1]).write_text(
                    text if "title:" in text or "[[" in text else f"title: T\n{text}"
                )
        return command("diff", *names, *options)

    return run


def changes(run):
    return [(change["kind"], change["name"]) for change in run.json["changes"]]


def provisions(run, *kinds):
    return {each["clause"]: each["sentence"] for each in run.json["provisions"] if each["kind"] in kinds}


def test_nothing_differs(diff):
    run = diff(PIER, PIER)
    assert (run.status, run.out) == (0, "No input, formula, result or verdict differs; still OK\n")


def test_other_units_and_a_rearranged_formula_are_no_change(diff):
    run = diff(PIER, PIER.replace("18 ft", "216 in").replace("A_n = t*L", "A_n = L*t"))
    assert run.out.startswith("No input") and "not identical" in run.out


def test_an_inserted_line_changes_nothing_else(diff):
    assert changes(diff(PIER, PIER.replace("# Given", "# New\nx = 1\n# Given"), "--json")) == [("added", "x")]
    assert changes(diff(PIER.replace("# Given", "x = 1\n# Given"), PIER, "--json")) == [("removed", "x")]


def test_an_inserted_row_changes_nothing_else(diff):
    found = changes(diff(TABLE.format(""), TABLE.format('"B" | 5\n'), "--json"))
    assert found == [("added", f"{column}[2] (B)") for column in ("wall", "L", "R")]


def test_an_inserted_sheet_changes_nothing_else(diff):
    head, sheet = BOLT.split("[[sheet]]")
    both = "[[sheet]]".join([head, sheet.replace("AB-1", "AB-0"), sheet])
    found = diff(BOLT, both, "--json").json["changes"]
    assert {(change["sheet"], change["kind"]) for change in found} == {("AB-0", "added")}
    assert changes(diff(both, BOLT, "--json")) == [("removed", "AB-0")]


def test_inputs_come_first_then_results_and_what_governs(diff):
    stronger = PIER.replace("1,000 psi", "2,500 psi")
    assert changes(diff(PIER, stronger, "--json"))[:4] == [
        ("input", "f'_m"),
        ("result", "F_v"),
        ("branch", "F_v"),
        ("ratio", "Shear"),
    ]
    out = diff(PIER, stronger).out
    assert re.search(r"6\.5\.2\(c\).* governs, in place of §6\.5\.2\(a\)", out)
    assert (
        re.findall(r"```text\n(.*?)```", (ROOT / "docs/reviewing.md").read_text(encoding="utf-8"), re.S)[1]
        in out
    )


def test_the_status_is_the_new_sides(diff):
    failing = PIER.replace("2.66 kip", "5 kip")
    run = diff(PIER, failing)
    assert run.status == 1
    assert "No net in-plane tension: OK to NG" in run.out
    assert diff(failing, PIER).status == 0


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("a = 2\nb = 0.6*a", "a = 2\nb = 0.9*a", "b: 0.6 becomes 0.9, in 0.9*a"),
        ("a = 2\nb = a*a", "a = 2\nb = 4", "b: a*a becomes 4"),
        ("a = 12 in", "a = 12", "a: 12 in to 12"),
        ("a = 1\nb = a/3", "a = 1.00001\nb = a/3", "b: 0.33333 to 0.33334"),
        ("a = 2\nb = min(a, 1)", "a = 3\nb = min(a, 1)", "b: still 1, with (a) 2 to 3"),
        ("a = 2\ncheck a <= 3 ; Size", "a = 2\ncheck a < 3 ; Size", "Size: a <= 3 becomes a < 3"),
        ("a = 2\ncheck a >= 3 ; Size", "a = 2", "the check Size (NG) is removed"),
        ("a = 2\nb = a ; B [1.1]", "a = 2\nb = a ; B [1.2]", "b: cites §1.2, in place of §1.1"),
        ("trial One\na = 2\nend", "trial One\na = 3\nend", "in the trial One, a: 2 to 3"),
    ],
)
def test_each_way_that_a_line_changes(diff, old, new, words):
    assert words in diff(old, new).out


def test_a_members_keys_and_combination(diff):
    new = BOLT.replace('"300 plf"', '"3000 plf"').replace('spacing = "24 in"', 'spacing = "2 ft"')
    found = diff(BOLT, new, "--json").json["changes"]
    assert [each["sentence"] for each in found if each["kind"] == "input"] == [
        "loads.L.w_V: 300 plf to 3000 plf"
    ]
    combination = next(each for each in found if each["kind"] == "combination" and each["name"] == "tension")
    assert combination["new"] == "2: 1.2D + 1.6L"


def test_a_link_that_becomes_a_formula_is_quoted_as_printed(command, tmp_path):
    (tmp_path / "a.calc").write_text("P = 1 kip/3\n")
    for stem, text in (("old", "P = {a: P}"), ("new", "k = 2 kip\nP = k/5")):
        (tmp_path / f"{stem}.calc").write_text(text)
        (tmp_path / f"{stem}.toml").write_text(
            f'[[sheet]]\nfile = "a.calc"\n[[sheet]]\nname = "b"\nfile = "{stem}.calc"\n'
        )
    out = command("diff", "old.toml", "new.toml").out
    assert "0.3333 kip becomes" in out and "0.33333" not in out


def test_a_change_is_followed_through_a_link_from_saved_reports(command, tmp_path):
    (tmp_path / "job.toml").write_text('[[sheet]]\nfile = "a.calc"\n[[sheet]]\nfile = "b.calc"\n')
    (tmp_path / "b.calc").write_text("k = 2\nP = {a: P}\nQ = k*P\n")
    reports = []
    for load in (1, 3):
        (tmp_path / "a.calc").write_text(f"P = {load} kip\n")
        reports.append(json.loads(command("check", "job.toml", "--json").out))
    lines = {}
    for change in difference(*reports).changes:
        if change.id:
            lines.setdefault((change.sheet, change.id), []).append(change)
    assert {place: [change.sentence for change in each] for place, each in lines.items()} == {
        ("a", "1"): ["P: 1 kip to 3 kip (+200 %)"],
        ("b", "2"): ["P: 1 kip to 3 kip (+200 %) (from a)"],
        ("b", "3"): ["Q: 2.000 kip to 6.000 kip (+200 %)"],
    }


@pytest.mark.parametrize(
    ("text", "old", "new", "amended", "renumbered"),
    [
        (
            BOLT,
            "TMS402-11",
            "TMS402-16",
            {"anchor.nominal_crushing": "1,050 becomes 1,750", "anchor.design_interaction": "^(5/3)"},
            ["anchor.nominal_breakout", "anchor.nominal_steel_tension", "anchor.design_shear"],
        ),
        (
            BOLT,
            "TMS402-16",
            "TMS402-22",
            {
                "anchor.nominal_steel_tension": "f_y becomes f_ue",
                "anchor.nominal_steel_shear": "f_y becomes f_ue",
                "anchor.usable_strength": "now applies: min(f_u",
                "strength.phi_anchor_steel_tension": "0.90 becomes 0.75",
                "strength.phi_anchor_steel_shear": "0.90 becomes 0.65",
            },
            ["anchor.nominal_crushing", "anchor.design_interaction"],
        ),
        (
            PARTLY_GROUTED,
            "TMS402-11",
            "TMS402-16",
            {
                "strength.grouting_factor": "now applies: 0.75",
                "strength.nominal_shear": "a factor gamma_g is added",
                "strength.max_shear": "a factor gamma_g is added",
                "materials.modulus_of_rupture": "63 psi becomes 84 psi",
            },
            ["strength.nominal_shear_masonry", "strength.nominal_shear_steel", "strength.phi_shear"],
        ),
        (
            PARTLY_GROUTED,
            "TMS402-16",
            "TMS402-22",
            {
                "strength.grouting_factor": "0.75 becomes 0.70",
                "strength.phi_flexure": "0.90 becomes if(epsilon_t",
                "strength.strain_factor": "becomes 4",
            },
            ["strength.nominal_shear", "strength.nominal_shear_masonry", "seismic.max_special_spacing"],
        ),
    ],
    ids=["bolt 11-16", "bolt 16-22", "wall 11-16", "wall 16-22"],
)
def test_editions(diff, text, old, new, amended, renumbered):
    run = diff(text, None, "--code", old, "--code", new, "--json")
    found = provisions(run, "changed", "added", "removed")
    assert found.keys() == amended.keys()
    assert all(words in found[clause] for clause, words in amended.items()), found
    assert provisions(run, "renumbered").keys() >= set(renumbered)
    assert [each["name"] for each in run.json["changes"] if each["kind"] == "input"] == ["code"]


def test_an_allowable_stress_wall_from_2016_to_2022(diff):
    run = diff(
        PARTLY_GROUTED.replace('method = "SD"', 'method = "ASD"'), None, "--code", "TMS402-22", "--json"
    )
    amended = {
        "reinforced.allowable_axial": "0.25 becomes 0.30",
        "reinforced.grouting_factor": "0.75 becomes 0.70",
        "reinforced.allowable_shear_masonry": "0.25 becomes if(P < 0, 0.25, 0.20)",
        "seismic.shear_factor": "1.5 becomes 2.0",
    }
    found = provisions(run, "changed", "added", "removed")
    assert found.keys() == amended.keys()
    assert all(words in found[clause] for clause, words in amended.items()), found


def test_editions_of_code_and_loads_together(diff):
    run = diff(BOLT, None, "--code", "MSJC-05,ASCE7-05", "--code", "TMS402-11,IBC-2012", "--json")
    assert changes(run)[:2] == [("input", "code"), ("input", "loads")]
    assert {"anchor.nominal_crushing", "anchor.nominal_pryout"} <= provisions(run, "added").keys()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([], "takes two files"),
        (["--code", "X"], "not an edition"),
        (["--code", "MSJC-92"] * 3, "at most twice"),
    ],
)
def test_bad_arguments(diff, options, cause):
    run = diff(PIER, None, *options)
    assert run.status == 2
    assert cause in run.err


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [
        ("b*(h + t)", "t*b + b*h", True),
        ("a/(b + c)", "2*a/(2*c + 2*b)", True),
        ("min(a/2, 4 ft)", "min(48 in, 0.5*a)", True),
        ("if(a >= b, sqrt(a), 0)", "if(b <= a, a^0.5, 0)", True),
        ("min(a, b)", "max(a, b)", False),
        ("a >= b", "a > b", False),
        ("sum(A*x)", "sum(A)*x", False),
        ("sqrt(a^2)", "a", False),
        ("12 in", "12", False),
        ("0.3333*a", "a/3", False),
        ("(a + b + c + d)^12*(a + e)^12", "(a + b + c + d)^12*(a + f)^12", False),
        ("((((9^12)^12)^12)^12)^12*a", "9^9^9*a", False),
    ],
)
def test_equivalence(old, new, same):
    assert equivalent(old, new) is same


def test_the_words_name_only_what_differs():
    assert (
        difference_in_words("0.25*P + (a + b)", "0.20*P + (b + a)")
        == "0.25 becomes 0.20, in 0.20*P + (b + a)"
    )
