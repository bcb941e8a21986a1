"""A name is traced to the right line if the values found there give the result that is printed."""

from pathlib import Path

import pytest

import calcdoc
from calcdoc.jobs.work import package_of
from calcdoc.record import Check, Step
from calcdoc.render.html import page
from calcdoc.render.html.lineage import Lineage
from calcdoc.review.rerun import recompute

ROOT = Path(__file__).parents[3]
SOURCES = [ROOT / "examples" / "tour.calc", *sorted((ROOT / "templates" / "starters").glob("*.toml"))]


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.stem)
def test_each_line_follows_from_the_lines_that_it_is_traced_to(source):
    package = package_of(calcdoc.load(source))
    html = page(package, None)
    worked = [line for line in Lineage(package).lines if isinstance(line.block, Step | Check) and line.inputs]
    assert worked
    for line in worked:
        result = recompute(
            line.block, {name: each.block.value.magnitude for name, each in line.inputs.items()}
        )
        printed = line.block.ok if isinstance(line.block, Check) else line.block.value.magnitude
        assert result == printed or result == pytest.approx(printed, rel=1e-6, abs=1e-6), line.number
        assert html.count(f' id="{line.anchor}"') == 1
