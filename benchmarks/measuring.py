"""Wall-clock times, taken in turns, and the memory of a process with its children."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

Timed = Callable[[], float]
"""Does the work once, and gives the seconds that it took."""


class Disagreement(Exception):
    """The two sides did not do the same work, so their times mean nothing."""


def require(holds: bool, what: str) -> None:
    if not holds:
        raise Disagreement(what)


def timed(work: Callable[[], object]) -> Timed:
    def run() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return run


def medians(repeats: int, *sides: Timed) -> list[float]:
    """The sides take turns, so that a busy moment falls on all of them."""
    rounds = [[side() for side in sides] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def start(folder: Path, *arguments: str, output: int = subprocess.PIPE) -> subprocess.Popen[str]:
    """`python -m ...`. Its first run leaves bytecode, whatever the machine's settings and whoever installed what."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    environment["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
    return subprocess.Popen(
        [sys.executable, "-m", *arguments], cwd=folder, env=environment, stdout=output, encoding="utf-8"
    )


def run(folder: Path, *arguments: str) -> str:
    """What it printed. Status 1 is an NG, and also a crash, which the check of the results then finds."""
    process = start(folder, *arguments)
    printed = process.communicate()[0]
    require(process.returncode in (0, 1), f"{' '.join(arguments)} ended with status {process.returncode}")
    return printed


def time_and_memory(folder: Path, *arguments: str) -> tuple[float, int]:
    """Seconds, and the greatest sum of resident bytes, in which shared pages count once for each process."""
    import psutil

    began, peak = time.perf_counter(), 0
    process = start(folder, *arguments, output=subprocess.DEVNULL)
    parent = psutil.Process(process.pid)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(
                peak, sum(each.memory_info().rss for each in (parent, *parent.children(recursive=True)))
            )
        time.sleep(0.05)
    require(process.returncode in (0, 1), f"{' '.join(arguments)} ended with status {process.returncode}")
    return time.perf_counter() - began, peak
