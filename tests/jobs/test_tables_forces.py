"""A member's forces from an analysis model's table. Expected forces are combined from the rows by plain arithmetic."""

import cProfile
import gc
import re
import sys
import tomllib
from itertools import product
from pathlib import Path

import openpyxl
import pytest

from calcdoc import CalcError, Job
from calcdoc.files.reading import bundled
from calcdoc.readers import table as table_module
from tests.members.tools import assert_fast_path_agrees, number

HEAD = """TABLE:  Pier Forces,,,,,,,,,,,
Story,Pier,Output Case,Case Type,Step Type,Location,P,V2,V3,T,M2,M3
,,,,,,kip,kip,kip,kip-ft,kip-ft,kip-ft
"""
EXPORT = (
    HEAD
    + """Level 2,SW-1,Dead,LinStatic,,Top,-88.0,0.2,0,0,0,1.1
Level 2,SW-1,Dead,LinStatic,,Bottom,-100.3,0.2,0,0,0,3.1
Level 2,SW-1,Wind X,LinStatic,,Top,0,48.5,0.1,0.3,0.4,0
Level 2,SW-1,Wind X,LinStatic,,Bottom,0,48.5,0.1,0.3,1.4,485.0
Level 1,SW-1,Dead,LinStatic,,Top,-187.7,0.3,0,0,0,3.1
Level 1,SW-1,Dead,LinStatic,,Bottom,-200.0,0.3,0,0,0,6.1
Level 1,SW-1,Wind X,LinStatic,,Top,0,110.0,0.2,0.5,1.4,485.0
Level 1,SW-1,Wind X,LinStatic,,Bottom,0,110.0,0.2,0.5,3.4,1585.0
"""
)
CASES = {"Dead": "D", "Wind X": "W"}
WALL = {
    "type": "ordinary",
    "length": "14 ft 8 in",
    "height": "10 ft",
    "thickness": "8 in CMU",
    "grouting": "full",
    "vertical": "#6 @ 16 in",
    "horizontal": "#5 @ 32 in",
}
DEAD = ("Dead", "LinStatic", "", -200, 0, 0)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def export(*rows, pier="SW-1"):
    return "".join(f"Level 1,{pier},{c},{t},{s},Bottom,{p},{v},0,0,0,{m}\n" for c, t, s, p, v, m in rows)


def job_of(text=EXPORT, **forces):
    Path("f.csv").write_text(text, encoding="utf-8")
    return Job(
        {"code": "TMS402-16", "loads": "ASCE7-16", "method": "SD"},
        materials={"unit": "concrete", "f_m": "2000 psi"},
        seismic={"S_DS": 0.5, "rho": 1},
        forces={"file": "f.csv", "cases": CASES, **forces},
    )


def wall(job, name="SW-1", **keys):
    sheet = job.add("shear-wall", name, **{**WALL, "forces": {"story": "Level 1"}, **keys})
    assert_fast_path_agrees(job, name)
    return sheet


def forces_of(sheet, check):
    steps = sheet.results()["steps"]
    units = {"P_u": "kip", "V_u": "kip", "M_u": "kip-ft"}
    return {
        s["name"]: number(s, units[s["name"]]) for s in steps if s["case"] == check and s["name"] in units
    }


def words(sheet):
    return repr(sheet._record())


@pytest.fixture
def combined(monkeypatch):
    """Every (P, V, M) that the sheet was checked under, in kips and feet, by the standard's label."""
    from calcdoc.loads.envelope import Envelope

    found, original = {}, Envelope.__init__

    def watch(self, *arguments):
        original(self, *arguments)
        for combination, forces in zip(self.combinations, self.forces, strict=True):
            p, v, m = (round(a / b, 6) for a, b in zip(forces.values(), (1e3, 1e3, 12e3), strict=True))
            found.setdefault(combination.group, set()).add((p, v, m))

    monkeypatch.setattr(Envelope, "__init__", watch)
    return found


def test_an_export_gives_the_forces_and_the_sheet_says_how():
    job = job_of()
    sheet = wall(job)
    assert forces_of(sheet, "axial") == pytest.approx({"P_u": 1.4 * 200})
    assert forces_of(sheet, "flexure") == pytest.approx({"P_u": 0.9 * 200, "M_u": 0.9 * 6.1 + 1585})
    assert job.status == "OK"
    for said in (
        "Compression is negative in the table",
        "f.csv row 9 (Dead); f.csv row 11 (Wind X)",
        "own weight, which is not added again",
        "V3 up to 0.2 kip (row 11), T up to 0.5 kip-ft (row 11) and M2 up to 3.4 kip-ft (row 11)",
        "other stations of pier SW-1 (Level 2 Top, Level 2 Bottom and Level 1 Top)",
    ):
        assert said in words(sheet)


def test_a_workbook_gives_the_same():
    book = openpyxl.Workbook()
    for row in (line.split(",") for line in EXPORT.splitlines()):
        book.active.append([float(c) if re.fullmatch("[-.0-9]+", c) else c or None for c in row])
    book.save("f.xlsx")
    sheet = wall(job_of(file="f.xlsx"))
    assert forces_of(sheet, "flexure") == pytest.approx({"P_u": 180, "M_u": 1590.49})
    assert "f.xlsx [Sheet] row 11" in words(sheet)


def test_another_pier_station_and_direction(combined):
    at = {"pier": "sw–1", "story": "level 2", "location": "top", "mirror": True}
    wall(job_of(), "North", forces=at)
    assert combined["1"] == {(123.2, -0.28, -1.54)}


def test_own_weight_and_further_cases_are_added_when_asked_for():
    sheet = wall(job_of(), self_weight=True, weight="75 psf", loads={"D_added": {"P": "9 kip"}})
    assert forces_of(sheet, "axial")["P_u"] == pytest.approx(1.4 * (200 + 9 + 0.075 * 10 * 176 / 12))
    assert "not added again" not in words(sheet)


def test_si_units_and_the_older_heads(combined):
    text = (
        "Story;Pier;Load Case/Combo;Location;P;V2;M3\n;;;;tonf;KN;kN-m\n"
        "Level 1;SW-1;Dead;Bottom;-45,359237;0;0\nLevel 1;SW-1;SPEC Max;Bottom;0;44,482216152605;0\n"
    )
    sheet = wall(job_of(text, cases={"Dead": "D", "SPEC": "E"}))
    assert combined["7"] == {(80, 10, 0), (80, -10, 0)}
    assert "E is a response spectrum" in words(sheet)


@pytest.mark.parametrize(
    "rows",
    [
        [("EQ", "LinRespSpec", "Max", 10, 20, 300)],
        [("EQ", "Combination", "Max", 10, 5, 300), ("EQ", "Combination", "Min", -4, -20, -100)],
    ],
)
def test_spectra_and_lateral_envelopes_take_every_sign_pairing(combined, rows):
    sheet = wall(job_of(HEAD + export(DEAD, *rows), cases={"Dead": "D", "EQ": "E"}))
    assert combined["7"] == set(product((150, 170), (20, -20), (300, -300)))  # (0.9 - 0.2*0.5)*200 = 160
    assert "every sign pairing" in words(sheet) and "not concurrent" in words(sheet)


@pytest.mark.parametrize("steps", [("Max", "Min"), ("Stage 1", "Stage 2")])
def test_a_gravity_envelope_takes_its_corners_and_no_flipped_sign(combined, steps):
    rows = [("Dead", "NonStatic", steps[0], -100, 2, 50), ("Dead", "NonStatic", steps[1], -200, 2, 10)]
    sheet = wall(job_of(HEAD + export(*rows), cases={"Dead": "D"}))
    assert combined["1"] == set(product((140, 280), [2.8], (14, 70)))
    assert "rows 4 and 5 (Dead, envelope, not concurrent)" in words(sheet)


def test_combinations_are_taken_as_factored_at_their_corners(combined):
    rows = [
        DEAD,
        ("U1", "Combination", "", -280, 1, 2),
        ("U2", "Combination", "Max", -150, 60, 900),
        ("U2", "Combination", "Min", -250, -40, -700),
    ]
    sheet = wall(job_of(HEAD + export(*rows), cases={"Dead": "ignore", "U*": "factored"}))
    assert set().union(*combined.values()) == {(280, 1, 2), *product((150, 250), (60, -40), (900, -700))}
    assert forces_of(sheet, "flexure") == {"P_u": 150, "M_u": 900}
    assert "cases that the job ignores (Dead)" in words(sheet)


def test_gravity_cases_add_and_wind_steps_are_alternatives(combined):
    text = (
        "Story,Pier,Output Case,Step Type,Step Number,P (kip),V2 (kip),M3 (kip-ft)\n"
        "Level 1,SW-1,Dead,,,-100,0,0\nLevel 1,SW-1,SDL,,,-50,0,1E-18\n"
        "Level 1,SW-1,Wind,Step By Step,1,0,10,100\nLevel 1,SW-1,Wind,Step By Step,2,0,30,50\n"
    )
    wall(job_of(text, cases={"Dead": "D", "SDL": "D", "Wind": "W"}))
    assert {(135, 10, 100), (135, -10, -100), (135, 30, 50), (135, -30, -50)} == {
        forces for forces in combined["5"] if forces[1]
    }


PLAIN = "Member,Case,P (kip),V (kip),M (kip-ft)\nSW-1,D,100,0,0\nSW-1,Wx,0,10,120\n"


def test_a_table_made_by_hand(combined):
    wall(job_of(PLAIN, cases={}, compression="positive"), forces=True, self_weight=False)
    assert (90, -10, -120) in combined["5"]


def test_an_unmatched_pier_stops_the_verdict_unless_it_is_ignored():
    text = EXPORT + export(DEAD, pier="P-9")
    job = job_of(text)
    wall(job)
    for verdict in (lambda: job.status, job.results):
        with pytest.raises(CalcError, match=r"f.csv:12: no sheet takes the forces of pier P-9"):
            verdict()
    job = job_of(text, ignore_piers=["P-*"])
    assert "where it has no sheet for them (P-*)" in words(wall(job))
    assert job.status == "OK"


BY_HAND = {"cases": {}, "compression": "positive"}
REFUSED = [
    (EXPORT, {"cases": {"Dead": "D"}}, {}, "f.csv:6: the job does not say what case Wind X is"),
    (EXPORT, {"cases": {**CASES, "Live": "L"}}, {}, "f.csv has no case Live"),
    (EXPORT, {"cases": {**CASES, "Dead": "DL"}}, {}, "give a load case"),
    (EXPORT, {"cases": {**CASES, "Dead": "factored"}}, {}, "both load cases and factored ones"),
    (EXPORT, {"cases": {"Dead": "Wx", "Wind X": "Wx"}}, {}, "gives Wx to Dead and Wind X"),
    (EXPORT, {}, {"name": "SW-2"}, "has no such pier; did you mean SW-1?"),
    (EXPORT, {}, {"forces": {}}, "`forces.story` is missing: pier SW-1 has Level 2 and Level 1"),
    (EXPORT, {}, {"forces": {"story": "Level 1", "location": "Mid"}}, "has Top and Bottom"),
    (EXPORT, {}, {"loads": {"D": {"P": "1 kip"}}}, "and `loads` both give D"),
    (EXPORT.replace("Bottom", "Mid"), {}, {}, "`forces.location` is missing"),
    (EXPORT.replace("-200.0", "200.0"), {}, {}, "in tension under dead load"),
    (EXPORT.replace("1585.0", "n/a"), {}, {}, "f.csv:11: in column M3, `n/a` is not a number"),
    (EXPORT.replace(",1585.0", ""), {}, {}, "f.csv:11: in column M3, the cell is empty"),
    (EXPORT.replace("M3", "Moment"), {}, {}, "f.csv:2: the table has no column M3"),
    (EXPORT.replace("kip-ft\n", "kip\n"), {}, {}, "f.csv:9: `loads.D.M` must be a moment"),
    (EXPORT.replace("kip-ft\n", "\n"), {}, {}, "f.csv:2: column M3 has no unit"),
    (EXPORT.replace(",kip,", ",Ton,", 1), {}, {}, "ton could be"),
    (EXPORT + export(DEAD), {}, {}, "f.csv:12: this row and row 9 are both Dead"),
    (EXPORT.rpartition("Level 1")[0], {}, {}, "no row for case Wind X at Level 1 Bottom"),
    (EXPORT + export(DEAD, pier=""), {}, {}, "f.csv:12: this row has no Pier"),
    (HEAD + export(("Dead", "NonStatic", "Max", -1, 0, 0)), {"cases": {"Dead": "D"}}, {}, "has no Min row"),
    (HEAD + export(("S", "LinRespSpec", "Max", 1, 1, 1)), {"cases": {"S": "S"}}, {}, "response spectrum"),
    (HEAD + export(DEAD, ("Dead+L", "Combination", "", -1, 0, 0)), {"cases": {"Dead*": "D"}}, {}, "Dead+L"),
    (PLAIN, BY_HAND, {"forces": True}, "needs `self_weight`"),
    ("Pier,Case,V (kip)\nSW-1,W,40\n", BY_HAND, {"forces": True}, "none for its moment"),
    (PLAIN, {"cases": {}}, {"forces": True}, "`compression` is missing"),
    (
        PLAIN.replace("V (", "Shear ("),
        BY_HAND,
        {"forces": True, "self_weight": True},
        "f.csv:3: column Shear is not a force",
    ),
]


@pytest.mark.parametrize(("text", "forces", "keys", "cause"), REFUSED, ids=[row[-1] for row in REFUSED])
def test_nothing_is_dropped_or_guessed(text, forces, keys, cause):
    with pytest.raises(CalcError) as error:
        wall(job_of(text, **forces), **keys)
    assert cause in str(error.value)


def test_in_plane_forces_are_not_given_to_another_kind():
    with pytest.raises(CalcError, match="a lintel sheet does not take the forces of this table"):
        job_of().add("lintel", "SW-1", forces={"story": "Level 1"})


def test_several_tables_are_told_apart_by_name():
    Path("a.csv").write_text(EXPORT)
    Path("b.csv").write_text(EXPORT.replace("-200.0", "-300.0"))
    job = Job(
        {"code": "TMS402-16", "loads": "ASCE7-16", "method": "SD"},
        materials={"unit": "concrete", "f_m": "2000 psi"},
        forces=[{"file": "a.csv", "cases": CASES}, {"file": "b.csv", "cases": CASES}],
    )
    with pytest.raises(CalcError, match="is missing: the job has a and b"):
        wall(job)
    sheet = wall(job, forces={"table": "b", "story": "Level 1"})
    assert forces_of(sheet, "axial")["P_u"] == pytest.approx(420)


def test_the_table_is_read_once_a_job(monkeypatch):
    reads, read_bytes = [], table_module.read_bytes
    monkeypatch.setattr(table_module, "read_bytes", lambda *a: reads.append(a) or read_bytes(*a))
    job = job_of()
    for story in ("Level 1", "Level 2"):
        wall(job, story, forces={"pier": "SW-1", "story": story})
    assert len(reads) == 1


def big_table(rows):
    cases = [DEAD, *((f"W{index}", "LinStatic", "", 0, 1.125, 10.5) for index in range(9))]
    return HEAD + "".join(export(*cases, pier=f"P{pier}") for pier in range(rows // 10))


def test_work_and_memory_grow_linearly():
    def cost(rows):
        text, profile = big_table(rows), cProfile.Profile()
        before = sys.getallocatedblocks()
        job = profile.runcall(job_of, text, cases={"Dead": "D", "W*": "W"})
        held = sys.getallocatedblocks() - before
        assert len(job._computing.project.force_tables[0].piers) == rows // 10
        return sum(entry.callcount for entry in profile.getstats()), held

    job_of()  # loads the clauses
    gc.collect()
    gc.disable()  # or what other tests left behind would be freed during the count
    try:
        small, large = cost(5_000), cost(50_000)
    finally:
        gc.enable()
    assert large[0] < 12 * small[0] and large[1] < 12 * small[1]


def test_a_column_takes_the_forces_about_both_axes():
    starter = tomllib.loads((bundled("templates") / "starters/column.toml").read_text(encoding="utf-8"))
    keys = {key: raw for key, raw in starter["sheet"][0].items() if key not in ("loads", "name")}
    job = job_of(HEAD + "Level 1,C1,Dead,LinStatic,,Bottom,-20,1,2,0.5,3,4\n", cases={"Dead": "D"})
    sheet = job.add(name="C1", **keys, forces=True)
    given = {step["name"]: step["value"] for step in sheet.results()["steps"]}
    assert [given[f"{key}_D"] for key in ("P", "V", "M", "V_side", "M_side")] == [20, 1, 4, 2, 3]
    assert "T up to 0.5 kip-ft (row 4)" in words(sheet) and "V3 up to" not in words(sheet)


def test_a_zero_moment_beside_a_shear_reaches_the_member():
    job = job_of("Member,Case,V (kip),M (kip-ft)\nU-1,W,2,0\n", cases={"W": "W"})
    pier = {"length": "4 ft", "height": "10 ft", "thickness": "8 in CMU", "grouting": "full", "top": "free"}
    masonry = {"mortar": "S", "cement": "portland-lime", "self_weight": False}
    checks = job.add("unreinforced-wall", "U-1", **pier, **masonry, forces=True).results()["checks"]
    assert number(next(check for check in checks if check["name"] == "shear")["demand"], "kip") == 2
