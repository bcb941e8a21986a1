import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests" / "data"


def test_the_pier_example(command):
    """Masonry Designers' Guide, Example 13.2-1, recomputed at full precision."""
    run = command("check", DATA / "pier.calc", "--json")
    assert (run.status, run.json["format"], run.json["status"]) == (0, 1, "OK")
    values = {name: run.steps[name]["value"] for name in ("P", "A_n", "f_b", "f_v", "F_v")}
    assert values == pytest.approx(
        {"P": 25.6441, "A_n": 2051.53, "f_b": 8.46754, "f_v": 1.94489, "F_v": 47.4342}, rel=1e-5
    )
    step = run.steps["F_v"]
    assert (step["id"], step["printed"], step["unit"], step["governs"]) == (
        "3.2",
        "47.43 psi",
        "psi",
        "6.5.2(a)",
    )
    assert [branch["value"] for branch in step["branches"]] == pytest.approx([47.4342, 120, 65.625], rel=1e-5)
    assert (
        step["reference"].items()
        >= {"edition": "MSJC-92", "section": "6.5.2", "equation": None, "confirmed": True}.items()
    )
    shear = run.checks[1]
    assert (shear["id"], shear["name"], shear["status"], shear["combination"]) == ("3.3", "Shear", "OK", None)
    assert shear["ratio"] == pytest.approx(1.94489 / 47.4342, rel=1e-5)
    assert shear["reference"]["section"] == "6.5.2(a)"


def test_the_timing_sheet(command):
    assert command("check", DATA / "timing.calc", "--json").steps["U"]["value"] == pytest.approx(
        0.659087, rel=1e-6
    )


def test_a_repeated_format_adds(command, tmp_path):
    (tmp_path / "a.calc").write_text("x = 1")
    assert command("build", "a.calc", "--format", "html", "--format", "json,html").out.count("Wrote") == 2
    assert {path.name for path in (tmp_path / "output").iterdir()} == {"a.json", "a.html"}


@pytest.mark.parametrize("name", ["check", "explain", "review", "build"])
def test_a_pdf_in_place_of_its_source_says_how_to_get_that(command, tmp_path, name):
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.7\n\0\x81")
    run = command(name, "a.pdf")
    assert run.status == 2
    assert run.err.startswith("a.pdf: this is a PDF") and "verify --extract" in run.err


def test_an_ng_still_writes_the_files(command, tmp_path):
    (tmp_path / "a.calc").write_text("check 3 kip <= 2 kip ; [bold]Shear")
    run = command("build", "a.calc", "--format", "pdf,json,html")
    assert run.status == 1
    assert "[bold]Shear" in run.out
    assert "NG: 1 of 1 checks fail" in run.out
    assert {path.name for path in (tmp_path / "output").iterdir()} == {"a.pdf", "a.tex", "a.json", "a.html"}


def test_bad_input_harms_no_earlier_output(command, tmp_path):
    (tmp_path / "a.calc").write_text("x = 1")
    assert command("build", "a.calc", "-o", "out").status == 0
    before = {path: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    (tmp_path / "a.calc").write_text("x = 1 in + 1")
    assert command("build", "a.calc", "-o", "out").status == 2
    assert {path: path.read_bytes() for path in (tmp_path / "out").iterdir()} == before


def test_a_pdf_held_open_by_a_viewer(command, tmp_path, monkeypatch):
    (tmp_path / "a.calc").write_text("x = 1")
    command("build", "a.calc")
    before = {path: path.read_bytes() for path in (tmp_path / "output").iterdir()}
    replace = Path.replace

    def as_on_windows(source, target):
        if target.suffix == ".pdf":
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    (tmp_path / "a.calc").write_text("x = 2")
    run = command("build", "a.calc")
    assert run.status == 2
    assert "a.pdf: this file is open in another program" in run.err
    assert {path: path.read_bytes() for path in (tmp_path / "output").iterdir()} == before


def test_missing_file_and_unwritable_folder(command, tmp_path):
    assert command("check", "none.calc").err == "none.calc: there is no file none.calc\n"
    (tmp_path / "taken").write_text("")
    run = command("build", DATA / "pier.calc", "-o", "taken")
    assert run.status == 2
    assert "cannot write" in run.err


def test_a_cp1252_console_and_a_path_with_accents(tmp_path):
    path = tmp_path / "mur café.calc"
    path.write_text("γ = 2\ncheck γ <= 3 ; γ ≤ 3", encoding="utf-8")
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [sys.executable, "-m", "calcdoc", "build", path], cwd=tmp_path, env=environment, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert (tmp_path / "output" / "mur café.pdf").exists()


def test_help_imports_neither_sympy_nor_pint():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "calcdoc", "--help"], capture_output=True, text=True
    )
    assert "build" in done.stdout
    assert "sympy" not in done.stderr
    assert "pint" not in done.stderr
