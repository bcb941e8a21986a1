"""The benchmarks time the right work. Nothing here is timed."""

from pytest import approx

import calcdoc
from benchmarks import sheets, walls
from benchmarks.comparisons import checked_peer_diagram

# The last result of the first and the tenth block, as efficalc and handcalcs compute them.
FIRST, TENTH = 0.6590873605656808, 0.5568510001287998


def test_the_long_sheet_is_ten_of_the_timing_sheet(tmp_path):
    (tmp_path / "long.calc").write_text(sheets.calc_file(sheets.blocks(10)))
    sheet = calcdoc.load(tmp_path / "long.calc")
    assert sum(bool(line.description) for block in sheets.blocks(10) for line in block) == 400
    assert [float(sheet["U_1"]), float(sheet["U_10"])] == approx([FIRST, TENTH], rel=1e-12)


def test_the_walls_differ_and_meet_every_type_of_load(tmp_path):
    (tmp_path / "job.toml").write_text(walls.job_file(3))
    results = calcdoc.load(tmp_path).results()["sheets"]
    assert len({sheet["inputs"]["loads.E.M"] for sheet in results}) == 3
    cases = {key.split(".")[1] for key in results[0]["inputs"] if key.startswith("loads.")}
    assert cases == {"D", "L", "Lr", "W", "E"}


def test_the_diagram_agrees_with_the_peers():
    assert checked_peer_diagram()() > 0
