"""Runs pdflatex in a scratch folder, with shell escape off."""

import os
import re
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from calcdoc.errors import CalcError

TIMEOUT_SECONDS = 120
_SOURCE_PER_TIMEOUT = 1_000_000
"""A long package has that time again for each so many characters."""
_MOST_RUNS = 4
INSTALL_HINT = (
    "install MiKTeX (Windows: winget install MiKTeX.MiKTeX), MacTeX (macOS) or TeX Live (Debian and Ubuntu: "
    "apt install texlive-latex-base texlive-latex-recommended texlive-latex-extra lmodern), "
    "or leave out --engine latex, for the default engine needs nothing installed"
)


def find_pdflatex() -> str | None:
    return shutil.which("pdflatex")


def run_pdflatex(program: str, source: str, files: Mapping[str, bytes]) -> bytes:
    with TemporaryDirectory(prefix="calcdoc-") as scratch:
        folder = Path(scratch)
        for name, data in {**files, "sheet.tex": source.encode()}.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_bytes(data)
        # "n of N" comes from the run before, so it is right once a run changes nothing.
        earlier = None
        for _ in range(_MOST_RUNS):
            _run_once(program, folder, TIMEOUT_SECONDS * (1 + len(source) // _SOURCE_PER_TIMEOUT))
            labels = (folder / "sheet.aux").read_bytes()
            if labels == earlier:
                return (folder / "sheet.pdf").read_bytes()
            earlier = labels
    raise CalcError(f"the page count still changed after {_MOST_RUNS} runs of pdflatex; check the templates")


def _run_once(program: str, folder: Path, seconds: float) -> None:
    command = [program, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "sheet.tex"]
    environment = {**os.environ, "openin_any": "p", "openout_any": "p", "max_print_line": "1000"}
    try:
        run = subprocess.run(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=seconds,
        )
    except subprocess.TimeoutExpired:
        raise CalcError(f"pdflatex was stopped after {seconds} seconds; try the default engine") from None
    except OSError as error:
        raise CalcError(f"cannot run {program}: {error.strerror}") from None
    if run.returncode or not all((folder / name).exists() for name in ("sheet.pdf", "sheet.aux")):
        raise CalcError(_complaint((run.stdout + run.stderr).decode(errors="replace")))


def _complaint(log: str) -> str:
    if missing := re.search(r"File `(\S+\.(?:sty|cls))' not found", log):
        return f"this TeX lacks {missing[1]}; {INSTALL_HINT}"
    cause = re.search(r"^! ?(.+)", log, re.MULTILINE)
    place = re.search(r"^l\.\d+ (.+)", log, re.MULTILINE)
    text = cause[1].strip() if cause else "it gave no reason"
    return f"pdflatex could not typeset the sheet: {text}" + (f" At: {place[1].strip()}" if place else "")
