"""A schedule's rows are sheets; and job files from Notepad or Word."""

import csv
import io
import tomllib
from pathlib import Path

import pytest

from calcdoc import Job
from calcdoc.jobs.kinds import KINDS

TOP = """[project]
code = "TMS402-16"
loads = "ASCE7-16"
method = "SD"
[materials]
unit = "concrete"
f_m = "2,000 psi"
[[sheet]]
kind = "shear-wall"
type = "ordinary"
height = "10 ft"
thickness = "8 in CMU"
grouting = "full"
vertical = "#6 @ 16 in"
horizontal = "#5 @ 32 in"
loads.W = { V = "10 kip", M = "100 kip-ft" }
"""
JOB = TOP + 'schedule = "walls.csv"\n'
TYPED = (
    TOP.replace('V = "10 kip"', 'V = "12.5 kip"') + 'name = "A"\nlength = "14.5 ft"\nloads.D.P = "1250 lb"\n'
)


@pytest.fixture
def check(command):
    def run(schedule="", job=JOB, encoding="utf-8"):
        Path("walls.csv").write_text(schedule, encoding="utf-8")
        Path("job.toml").write_text(job, encoding=encoding)
        return command("check", "job.toml", "--json")

    return run


def ratios(run):
    return {check["name"]: check["ratio"] for check in run.checks}


@pytest.mark.parametrize(
    "schedule",
    [
        "name,length,loads.D.P,loads.W.V\nA,14.5 ft,1250 lb,12.5 kip\n",
        'name,length (ft),loads.D.P (lb),loads.W.V [kip],Notes\nA,14 1/2,"1,250",12.5,by the stair\n',
        "Wall schedule\n\nMARK;LENGTH;LOADS.D.P;LOADS.W.V\n;FT;kip;kip\nA;14,5;1,250;12,5\n",
        "name,length (m),loads.d.p,loads.w.v,height,# grid\nA,14’-6”,1.25 KIP,25 kip/2,,C4\n",
        "name;length;loads.D.P;loads.W.V\nA;14,5 ft;1 250 lb;12,5 kip\n",
    ],
)
def test_a_row_is_the_sheet_that_would_be_typed(check, schedule):
    assert ratios(check(schedule)) == pytest.approx(ratios(check(job=TYPED)))


def test_rows_override_defaults_fill_lists_and_link_to_each_other(check):
    run = check(
        "name,length,height,bars.1.at (in),bars.1.bars,by\nA,{B: L}/2,,,,\nB,20 ft,12 ft,108,(2) #5,JK\n"
    )
    a, b = ({step["name"]: step["value"] for step in sheet["steps"]} for sheet in run.json["sheets"])
    assert (a["L"], a["h"], b["L"], b["h"]) == (10, 10, 20, 12)
    assert b["A_st"] == pytest.approx(16 * 0.44 + 2 * 0.31)


@pytest.mark.parametrize(
    ("schedule", "cause"),
    [
        ("name,length\nA,10 ft\n\nB,10 kip", "walls.csv:4: `length` must be a length"),
        ("name,length\nA,10", "walls.csv:2: `length` must be a length"),
        ("name,length\nA,", "walls.csv:2: `length` is missing"),
        ("name,length\n,10 ft", "walls.csv:2: this row has no name"),
        ("name,length\nA,10 ft\na,10 ft", "walls.csv:3: a sheet at line 2 is named A already"),
        ("name,lenght\nA,10 ft", "walls.csv:1: column `lenght` is not a known key; did you mean length?"),
        ("name,loads\nA,1 kip", "needs a column for each part, as in loads.D.P"),
        ("name,length,Length\nA,1 ft,2 ft", "two columns give Length"),
        ("name;length (ft)\nA;10,125", "walls.csv:2: in column length, 10,125 could be"),
        ("name,kind\nA,sheer-wall", "walls.csv:2: sheer-wall is not a kind"),
        ("name,length,forces.story\nA,10 ft,L1", "walls.csv:2: `forces` needs a force table"),
    ],
)
def test_errors_name_the_file_and_row(check, schedule, cause):
    run = check(schedule)
    assert run.status == 2 and cause in run.err


def test_a_fault_in_a_default_is_reported_once_at_its_line(check):
    run = check("name,length\nA,10 ft\nB,12 ft", JOB.replace('"10 ft"', '"10 kip"'))
    assert run.err.count("`height`") == 1 and "job.toml:11:" in run.err


@pytest.mark.parametrize(
    "job", [TOP + 'schedule = "../walls.csv"', TYPED + '[forces]\nfile = "../walls.csv"']
)
def test_a_table_outside_the_folder_is_refused(check, job):
    assert "is outside this file's folder" in check(job=job).err


def test_a_schedule_takes_forces_and_every_pier_needs_a_row(check):
    Path("f.csv").write_text("Story,Pier,Case,P (kip)\nL1,A,Dead,100\nL2,A,Dead,50\nL1,B,Dead,70\n")
    job = JOB + 'self_weight = false\n[forces]\nfile = "f.csv"\ncompression = "positive"\ncases.Dead = "D"\n'
    rows = "name,length,forces.pier,forces.story\nA1,10 ft,A,L1\nA2,10 ft,A,L2\n"
    assert "f.csv:4: no sheet takes the forces of pier B" in check(rows, job).err
    sheets = check(rows + "B,10 ft,,L1\n", job).json["sheets"]
    assert [step["value"] for s in sheets for step in s["steps"] if step["name"] == "P_D"] == [100, 50, 70]


def test_python_takes_a_schedule(tmp_path):
    (tmp_path / "w.csv").write_text("name,length (ft),loads.D.P (kip)\nA,10,5\nB,12,5\n")
    job = Job(
        {"code": "TMS402-16", "loads": "ASCE7-16", "method": "SD"},
        materials={"unit": "concrete", "f_m": "2000 psi"},
    )
    shared = {"type": "ordinary", "height": "10 ft", "thickness": "8 in CMU", "grouting": "full"}
    sheets = job.add_schedule(
        tmp_path / "w.csv", kind="shear-wall", vertical="#5@24", horizontal="#5@24", **shared
    )
    assert [sheet.results()["name"] for sheet in sheets] == ["A", "B"]
    assert "Inputs are from w.csv, row 3" in repr(sheets[1]._record())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_job_from_notepad_with_values_from_word(check, encoding):
    pasted = TYPED.replace("14.5 ft", "14’–6”").replace("#6 @ 16 in", "#6\u00a0@ 16”")
    pasted = pasted.replace("TMS402-16", "TMS402–16").replace("shear-wall", "shear–wall")
    assert ratios(check(job=pasted.replace("\n", "\r\n"), encoding=encoding)) == ratios(check(job=TYPED))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("title = “North wall”", "curly quotes"),
        ('title = "North wall”', "curly quotes"),
        ('title\u00a0= "North"', "non-breaking"),
        ("```", "from a web page"),
        ("revision = –1", "dash"),
        ('end_distance = "0\'-4""', "inch mark"),
        ('jamb = "#5 @ 8" o.c."', "inch mark"),
        ("end_distance = 4 in", "goes in quotes"),
        ("stiffness = 0,5", "decimal point"),
        ('schedule = "data\\walls.csv"', "backslash"),
    ],
)
def test_a_slip_in_toml_is_named(check, line, cause):
    run = check(job=f"{TOP}{line}\n")
    assert "job.toml:17:" in run.err and cause in run.err


def cells_of(raw, head=""):
    if not isinstance(raw, dict | list):
        return {head[1:]: str(raw)}
    items = raw.items() if isinstance(raw, dict) else enumerate(raw, 1)
    return {key: cell for part, each in items for key, cell in cells_of(each, f"{head}.{part}").items()}


@pytest.mark.parametrize("kind", KINDS)
def test_every_starter_can_be_a_schedule(command, check, kind):
    starter = command("new", kind).out
    rows = [cells_of(sheet) for sheet in tomllib.loads(starter)["sheet"]]
    text = io.StringIO()
    writer = csv.DictWriter(text, {head: None for row in rows for head in row})
    writer.writeheader()
    writer.writerows(rows)
    job = starter.partition("\n[[sheet]]")[0] + '\n[[sheet]]\nschedule = "walls.csv"\n'
    scheduled, typed = (
        [[step["value"] for step in sheet["steps"]] for sheet in run.json["sheets"]]
        for run in (check(text.getvalue(), job), check(job=starter))
    )
    assert scheduled == typed
