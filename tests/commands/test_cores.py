"""Work that is shared among cores comes out as it does on one."""

import os
from argparse import Namespace
from functools import partial

import pytest

from benchmarks.walls import job_file
from calcdoc.cli import run
from calcdoc.commands import check, each_sheet, explain
from calcdoc.commands.cores import shared_out
from calcdoc.commands.inputs import opened
from calcdoc.errors import CalcError

LINKED = job_file(5).replace('loads.L = { P = "', 'loads.L = { P = "{Roof: P} + ')
LINKED += '\n[[sheet]]\nname = "Roof"\nfile = "roof.calc"\n'


@pytest.fixture
def job(tmp_path):
    (tmp_path / "roof.calc").write_text("P = 3 kip\n")
    (tmp_path / "job.toml").write_text(LINKED)
    return tmp_path / "job.toml"


@pytest.mark.parametrize(
    ("flags", "edit", "status"),
    [
        ([], ("S_DS = 0.9", "S_DS = 0.9"), 0),
        (["--json"], ("rho = 1.3", "rho = 9"), 1),
        ([], ('grouting = "full"', 'grouting = "some"'), 2),
    ],
)
def test_check_prints_the_same_with_a_worker(job, monkeypatch, capsys, flags, edit, status):
    job.write_text(LINKED.replace(*edit))
    assert run(["check", str(job), *flags]) == status
    alone = capsys.readouterr()
    monkeypatch.setattr(each_sheet, "spare_cores", lambda: 1)
    monkeypatch.setattr(check, "_WORTH_A_PROCESS", {"verdicts": 1, "report": 1})
    assert run(["check", str(job), *flags]) == status
    assert capsys.readouterr() == alone


def test_explain_finds_the_same_with_a_worker(tmp_path, monkeypatch, capsys):
    (tmp_path / "bar.calc").write_text("P = 9 kip\nA = 0.5 in^2\nF = 24 ksi\ncheck P/A <= F ; Stress\n")
    printed = []
    monkeypatch.setattr(explain, "_SLOW_RERUNS", 0)
    for cores in (0, 1):
        monkeypatch.setattr(explain, "spare_cores", partial(int, cores))
        assert run(["explain", str(tmp_path / "bar.calc"), "Stress"]) == 0
        printed.append(capsys.readouterr().out)
    assert printed[0] == printed[1]
    assert "NG once P exceeds 12 kip" in printed[0]


def test_a_worker_refuses_inputs_that_were_saved_since(job):
    options = Namespace(file=job, code=None, office=None, allow=[])
    files = each_sheet._files_read(opened(options)._computing)
    assert list(each_sheet._in_worker(options, check._report, files)(("SW-1",))) == ["SW-1"]
    (job.parent / "roof.calc").write_text("P = 4 kip\n")
    with pytest.raises(CalcError, match="saved since"):
        each_sheet._in_worker(options, check._report, files)


def test_a_worker_takes_tasks_from_the_front():
    done = dict(shared_out([-1, -2, -3], abs, partial(partial, str), 1))
    assert done == {-1: "-1", -2: "-2", -3: 3}


@pytest.mark.parametrize("set_up", [partial(int, "no number"), partial(os._exit, 3)], ids=["raises", "dies"])
def test_the_tasks_of_a_worker_that_fails_are_done_here(set_up):
    assert dict(shared_out([-1, -2, -3], abs, set_up, 1)) == {-1: 1, -2: 2, -3: 3}
