"""Each piece of work, done by calcdoc and by a peer. The first run of each is checked, and is not timed."""

import json
import re
from collections.abc import Callable
from functools import partial
from itertools import count
from math import isclose
from pathlib import Path
from typing import NamedTuple

from pypdf import PdfReader

from benchmarks import sheets, walls
from benchmarks.measuring import Timed, medians, require, run, start, timed
from calcdoc.formula.numbers import rounded
from calcdoc.mechanics import strength

_POINTS = 24
_WALLS = 1000


class Comparison(NamedTuple):
    work: str
    peer: str
    target: float
    measure: Callable[[Path, int], list[float]]
    """From a scratch folder and a number of repeats, our seconds and the peer's."""


def _sheet(blocks: int, suffix: str, folder: Path, repeats: int) -> list[float]:
    sheet = sheets.blocks(blocks)
    peer, theirs = _peer_sheet(sheet, suffix, folder)
    (folder / "ours.calc").write_text(sheets.calc_file(sheet), encoding="utf-8")
    build = partial(run, folder, "calcdoc", "build", "ours.calc", "--format", suffix, "-o", ".")
    (folder / f"ours.{suffix}").unlink(missing_ok=True)
    build()
    _require_printed(folder / f"ours.{suffix}", theirs)
    steps = json.loads(run(folder, "calcdoc", "check", "ours.calc", "--json"))["sheets"][0]["steps"]
    values = {step["name"]: step["value"] for step in steps}
    for block, result in zip(sheet, theirs, strict=True):
        require(isclose(values[block[-1].name], result, rel_tol=1e-6), f"{block[-1].name} is not {result}")
    return medians(repeats, timed(build), peer)


def _peer_sheet(sheet: list[list[sheets.Line]], suffix: str, folder: Path) -> tuple[Timed, list[float]]:
    """The peer's run, and each block's result."""
    script = sheets.handcalcs_script if suffix == "pdf" else sheets.efficalc_script
    (folder / "peer.py").write_text(script(sheet), encoding="utf-8")
    results = list(map(float, run(folder, "peer").split()))
    require(len(results) == len(sheet) and (folder / f"peer.{suffix}").exists(), "the peer's script failed")
    return timed(partial(run, folder, "peer")), results


def _require_printed(path: Path, results: list[float]) -> None:
    is_pdf = path.suffix == ".pdf"
    text = (
        "".join(page.extract_text() for page in PdfReader(path).pages) if is_pdf else path.read_text("utf-8")
    )
    for result in results:
        require(rounded(result) in text, f"{path.name} does not show {rounded(result)}")


def _watch(folder: Path, repeats: int) -> list[float]:
    """From saving a new height, which changes most steps, until the PDF is written and reported."""
    source, heights = folder / "ours.calc", count(200)
    peer, theirs = _peer_sheet(sheets.blocks(1), "pdf", folder)
    source.write_text(sheets.calc_file(sheets.blocks(1, next(heights))), encoding="utf-8")
    with start(folder, "calcdoc", "build", "ours.calc", "--watch", "-o", ".") as watcher:

        def wait() -> None:
            assert watcher.stdout
            require(any("Built in" in line for line in watcher.stdout), "--watch stopped")

        def rebuild(height: int | None = None) -> float:
            text = sheets.calc_file(sheets.blocks(1, height or next(heights)))
            return timed(partial(source.write_text, text, encoding="utf-8"))() + timed(wait)()

        try:
            wait()
            peer()  # while the watcher settles
            rebuild(240)
            _require_printed(folder / "ours.pdf", theirs)
            return medians(repeats, peer, rebuild)[::-1]
        finally:
            watcher.terminate()


def _our_diagram() -> list[strength.State]:
    strength._force_curve.cache_clear()
    return strength.interaction(walls.wall_section(), walls.MODEL, _POINTS)


def checked_peer_diagram() -> Timed:
    from benchmarks.peer_section import peer_diagram

    section = walls.wall_section()
    diagram = peer_diagram(section, walls.MODEL, _POINTS)
    theirs, ours = diagram(), _our_diagram()
    require(len(theirs) == len(ours) == _POINTS, "the diagrams have different numbers of points")
    greatest = max(state.moment for state in ours)
    for point in theirs:
        state = strength.state_for(section, walls.MODEL, min(max(point.n, ours[0].axial), ours[-1].axial))
        require(
            state is not None
            and abs(state.axial - point.n) < 1e-3 * ours[-1].axial
            and abs(state.moment - point.m_x) < 1e-3 * greatest,
            f"the diagrams differ at {point.n:.0f} lb",
        )
    return timed(diagram)


def _diagram(folder: Path, repeats: int) -> list[float]:
    return medians(3 * repeats, timed(_our_diagram), checked_peer_diagram())


def _check(folder: Path, repeats: int) -> list[float]:
    (folder / "walls.toml").write_text(walls.job_file(_WALLS), encoding="utf-8")
    check = partial(run, folder, "calcdoc", "check", "walls.toml")
    require(len(set(re.findall(r"SW-\d+", check()))) == _WALLS, "check did not report every wall")
    ours, theirs = medians(repeats, timed(check), checked_peer_diagram())
    return [ours / _WALLS, theirs]


COMPARISONS = {
    "sheet": Comparison("40 steps to PDF", "handcalcs", 1.0, partial(_sheet, 1, "pdf")),
    "long": Comparison("400 steps to PDF", "handcalcs", 0.2, partial(_sheet, 10, "pdf")),
    "html": Comparison("400 steps to HTML", "efficalc", 0.7, partial(_sheet, 10, "html")),
    "diagram": Comparison("A 24-point interaction diagram", "concreteproperties", 0.01, _diagram),
    "check": Comparison("`check` of 1,000 shear walls, per wall", "that diagram", 0.05, _check),
    "watch": Comparison("`--watch`: one edit to the 40 steps", "handcalcs", 0.15, _watch),
}
