"""Measures, and prints the tables. A full run also writes them into docs/performance.md."""

import os
import platform
import re
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from pypdf import PdfReader

from benchmarks import walls
from benchmarks.comparisons import COMPARISONS
from benchmarks.measuring import require, run, time_and_memory

PAGE = Path(__file__).parents[1] / "docs" / "performance.md"
_PEERS = ("handcalcs", "forallpeople", "efficalc", "concreteproperties")
_MEMBERS = (30, 300)
_MOST_MEMORY, _MOST_PDF = 1500e6, 50e6
_LINEAR = 1.1
"""What a member may cost in the larger package, over its cost in the smaller."""


def main() -> None:
    rows = [*COMPARISONS, "package"]
    parser = ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"only these, of {', '.join(rows)}")
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    if options.repeats < 1 or not set(options.rows) <= set(rows):
        parser.error(f"give at least one repeat, and rows from {', '.join(rows)}")
    lines = []
    with TemporaryDirectory(prefix="calcdoc-benchmarks-") as scratch:
        for line in _report(options.rows or rows, Path(scratch), options.repeats):
            print(line, flush=True)
            lines.append(line)
    if not options.rows:
        before, start, _, end, after = re.split(r"(<!-- /?figures -->)", PAGE.read_text(encoding="utf-8"))
        PAGE.write_text(before + "\n".join([start, *lines, end]) + after, encoding="utf-8", newline="\n")


def _report(rows: list[str], folder: Path, repeats: int) -> Iterator[str]:
    yield f"Measured on {_machine()}; medians of {repeats}."
    yield f"Peers: {', '.join(f'{name} {version(name)}' for name in _PEERS)}."
    yield "\n| Work | calcdoc | Peer | Its time | Ratio | At most | Target |\n|---|--:|---|--:|--:|--:|---|"
    for work, peer, target, measure in (COMPARISONS[row] for row in rows if row in COMPARISONS):
        ours, theirs = measure(folder, repeats)
        ratio = ours / theirs
        yield _row(work, _time(ours), peer, _time(theirs), f"{ratio:.3g}", target, _verdict(ratio <= target))
    if "package" in rows:
        yield from _packages(folder)


def _packages(folder: Path) -> Iterator[str]:
    yield "\n| Package | Pages | Time | Peak memory | PDF |\n|---|--:|--:|--:|--:|"
    (folder / "warm.toml").write_text(walls.job_file(2), encoding="utf-8")
    run(folder, "calcdoc", "build", "warm.toml")
    costs = []
    for members in _MEMBERS:
        (folder / f"job{members}.toml").write_text(walls.job_file(members), encoding="utf-8")
        seconds, memory = time_and_memory(folder, "calcdoc", "build", f"job{members}.toml", "-o", ".")
        pdf = folder / f"job{members}.pdf"
        pages, size = len(PdfReader(pdf).pages), pdf.stat().st_size
        require(pages > members, "the package lacks sheets")
        costs.append((seconds, memory, size))
        yield _row(
            f"{members} shear walls", f"{pages:,}", _time(seconds), _megabytes(memory), _megabytes(size)
        )
    growth = [large / small for small, large in zip(*costs, strict=True)]
    linear = _LINEAR * _MEMBERS[1] / _MEMBERS[0]
    yield _row("Growth", "", *(f"{each:.1f} x" for each in growth))
    yield _row(
        "At most", "", f"{linear:.0f} x", f"{linear:.0f} x, {_megabytes(_MOST_MEMORY)}", _megabytes(_MOST_PDF)
    )
    met = (growth[0] <= linear, growth[1] <= linear and memory <= _MOST_MEMORY, size <= _MOST_PDF)
    yield _row("Target", "", *map(_verdict, met))


def _machine() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))[0]
    return f"{os.cpu_count()} cores of {processor}, {platform.system()}, Python {platform.python_version()}"


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def _time(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.1 else f"{seconds * 1000:.3g} ms"


def _megabytes(size: float) -> str:
    return f"{size / 1e6:,.{1 if size < 50e6 else 0}f} MB"


def _verdict(is_met: bool) -> str:
    return "met" if is_met else "**missed**"


if __name__ == "__main__":
    main()
