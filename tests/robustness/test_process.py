"""The real process: signals, pipes, consoles, and the last resort."""

import os
import subprocess
import sys

import pytest

_HOOKED = """
import os, pathlib, signal, calcdoc.cli, calcdoc.files.writing
signal.signal(signal.SIGINT, signal.default_int_handler)
def hook(*arguments):
    {}
calcdoc.files.writing._replace = hook
calcdoc.cli.main()
"""


@pytest.fixture
def process(tmp_path):
    """Runs calcdoc. `hook` is a statement to run when the first output is about to be put in place."""
    (tmp_path / "a.calc").write_text("check 1 <= 2")

    def run(*arguments, hook=None, stdout=subprocess.PIPE, **variables):
        program = ["-c", _HOOKED.format(hook)] if hook else ["-m", "calcdoc"]
        environment = {**os.environ, "CALCDOC_TRACEBACK": "", **variables}
        command = [sys.executable, *program, *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, stdout=stdout, stderr=subprocess.PIPE)

    return run


BUILD = ("build", "a.calc", "--format", "json,csv")


@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143)])
def test_an_interrupted_build(process, command, tmp_path, name, status):
    command(*BUILD)
    before = {path: path.read_bytes() for path in (tmp_path / "output").iterdir()}
    (tmp_path / "a.calc").write_text("check 3 <= 2")
    done = process(*BUILD, hook=f"signal.raise_signal(signal.{name})")
    assert (done.returncode, done.stderr) == (status, b"")
    assert {path: path.read_bytes() for path in (tmp_path / "output").iterdir()} == before


def test_a_fault_is_no_verdict(process):
    done = process(*BUILD, hook="1/0")
    assert (done.returncode, done.stdout) == (3, b"")
    assert done.stderr.startswith(b"This is a fault in calcdoc")
    assert b"Traceback" in process(*BUILD, hook="1/0", CALCDOC_TRACEBACK="1").stderr


@pytest.mark.parametrize("arguments", [("check", "a.calc"), ("new", "calc")])
def test_a_closed_pipe(process, arguments):
    reading, writing = os.pipe()
    os.close(reading)
    done = process(*arguments, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_every_command_on_a_cp1252_console_with_accents_and_spaces(process, tmp_path):
    (folder := tmp_path / "École γ 2").mkdir()
    sheet, pdf = folder / "mur é γ.calc", folder / "mur é γ.pdf"
    sheet.write_text("γ = 2 ; φ\nδ = 2*γ =? 4\ncheck δ <= 5 ; δ ≤ 5", encoding="utf-8")
    for arguments in [
        ("build", sheet, "-o", folder, "--format", "pdf,html,json,xlsx,csv"),
        ("check", sheet),
        ("review", sheet, "-o", folder),
        ("explain", sheet, "δ"),
        ("diff", pdf, sheet),
        ("verify", pdf, "--extract", folder / "tiré γ"),
        ("clauses", "strength.phi_flexure"),
        ("new", "shear-wall"),
    ]:
        done = process(*arguments, PYTHONIOENCODING="cp1252")
        assert (done.returncode, done.stderr) == (0, b""), arguments
