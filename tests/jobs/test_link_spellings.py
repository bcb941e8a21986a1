"""Links by an input's key, to a nominal size, and from a schedule's row to its own name."""

import pytest

import calcdoc
from tests.members.tools import number

JOB = """
[project]
code = "TMS402-16"
loads = "ASCE7-16"
method = "SD"
[materials]
unit = "concrete"
f_m = "2,000 psi"
[[sheet]]
name = "Data"
file = "data.calc"
[[sheet]]
schedule = "lintels.csv"
kind = "lintel"
title = "Lintel {name}"
opening = "{Data: l_{name}}"
bearing = "8 in"
width = "{Data: size}"
depth = "24 in"
bars = "(2) #4"
bar_inset = "4 in"
loads.D.w = "1 klf"
[[sheet]]
name = "Use"
file = "use.calc"
"""


def job_using(folder, links):
    files = {
        "job.toml": JOB,
        "data.calc": 'size = "8 in CMU"\nl_A = 4 ft\nl_B = 6 ft\n',
        "lintels.csv": "name\nA\nB\n",
        "use.calc": links,
    }
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return calcdoc.load(folder / "job.toml")


def test_they_lead_to_the_values(tmp_path):
    links = "a = {A: opening}\nb = {B: opening}\nc = {A: bar_inset}\nd = {B: width}\n"
    steps = job_using(tmp_path, links).results()["sheets"][-1]["steps"]
    assert [number(step, "in") for step in steps] == pytest.approx([48, 72, 4, 7.625])


def test_an_input_with_no_line_says_so(tmp_path):
    with pytest.raises(calcdoc.CalcError, match="no line of its own"):
        job_using(tmp_path, "a = {A: bars}\n").results()
