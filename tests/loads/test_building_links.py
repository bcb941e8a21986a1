"""No number is typed twice. In building.toml, S_DS = 0.8 and I_e = 1.25, so V = 60 kip, half at each level."""

import subprocess
from pathlib import Path

import pytest
from pytest import approx

import calcdoc
from tests.loads.building import LoadSheet
from tests.members.tools import assert_fast_path_agrees, number
from tests.pdf_tools import ENGINES

BUILDING = Path(__file__).with_name("building.toml")


@pytest.fixture(scope="module")
def job():
    return calcdoc.load(BUILDING)


def linked(sheet):
    return {step["name"]: step for step in sheet.results()["steps"] if step["origin"]}


def test_a_shear_wall_takes_its_forces_and_its_seismic_data(job):
    steps = linked(job["SW-1"])
    units = {
        "V_E": "kip",
        "M_E": "kip-ft",
        "P_D": "kip",
        "P_L": "kip",
        "L": "ft",
        "h_n": "ft",
        "S_DS": "",
        "I_e": "",
    }
    assert [number(steps[name], unit) for name, unit in units.items()] == approx(
        [30, 540, 160, 20, 24, 24, 0.8, 1.25]
    )
    assert (steps["SDC"]["value"], steps["SDC"]["origin"]["sheet"]) == ("D", "Base shear")
    assert job.status == "OK"
    for sheet in job.results()["sheets"]:
        assert_fast_path_agrees(job, sheet["name"])


def test_a_link_in_a_table_shows_its_source(job):
    assert linked(job["Takedown"])["M_2"]["origin"]["sheet"] == "Lateral"
    assert job["Takedown"].results()["checks"][0]["ratio"] == approx(1.3 * 540 / (0.74 * 160 * 12))


def test_a_calc_sheet_takes_results_by_name(tmp_path):
    path = tmp_path / "chord.calc"
    path.write_text(
        "T = {Base shear: F.Roof}*{Lateral: B_x}/(8*{Lateral: B_y}) -> kip\n"
        "P = {Takedown: D_top.Level 2} + {Lateral: V.SW-1}\n"
        "p = {Anchorage: w_p}\n"
    )
    (tmp_path / "job.toml").write_text(BUILDING.read_text() + '[[sheet]]\nfile = "chord.calc"\n')
    sheet = calcdoc.load(tmp_path / "job.toml")["chord"]
    assert [sheet["T"].magnitude, sheet["P"].magnitude, sheet["p"].magnitude] == approx([5.625, 170, 32])


def test_the_anchorage_feeds_a_wall(job):
    wall = job.add(
        "out-of-plane-wall",
        "W-1",
        height="{Anchorage: h}",
        weight="{Anchorage: w_wall}",
        thickness="8 in CMU",
        grouting="full",
        vertical="#5 @ 32 in",
        rho="{Anchorage: rho}",
        loads={"E": {"pressure": "{Anchorage: w_p}"}},
    )
    flexure = next(check for check in wall.results()["checks"] if check["name"] == "flexure")
    # The wall's own weight adds a trace of second-order moment.
    assert number(flexure["demand"], "kip-ft") * 1000 == approx(32 * 12**2 / 8, rel=0.01)


@pytest.mark.parametrize("load", [{"w_T": "{Anchorage: F_p}"}, {"T": "{Anchorage: F_anchor}"}])
def test_the_anchorage_feeds_a_bolt(job, load):
    bolt = job.add(
        "anchor-bolt",
        f"Bolt {next(iter(load))}",
        type="headed",
        diameter="0.625 in",
        embedment="5 in",
        f_y="36 ksi",
        thickness="8 in CMU",
        spacing="{Anchorage: s}",
        rho="{Anchorage: rho}",
        loads={"E": load},
    )
    tension = next(check for check in bolt.results()["checks"] if "tension" in check["name"])
    assert number(tension["demand"], "lb") == approx(32 * 1.6 * 6 * 2)


def test_a_true_loop_is_still_refused(command, tmp_path):
    text = BUILDING.read_text().replace('weight = "100 kip"', 'weight = "{Takedown: D.Roof}"')
    (tmp_path / "loop.toml").write_text(text)
    run = command("check", "loop.toml")
    assert run.status == 2
    assert "in a loop" in run.err


NAMES = ['8" wall', "it's -> 1 =? 2", "$x_1$ #a \\b", "2 – 30°", "L"]


def test_names_stay_text():
    levels = [{"name": name, "D": "1 psf"} for name in NAMES]
    sheet = LoadSheet("takedown", {"levels": levels, "area": "1 ft^2", "reduction": "none"})
    assert sheet.column("Level", len(NAMES)) == NAMES
    assert [sheet(f"D.{name}", "lb") for name in NAMES] == approx([1, 2, 3, 4, 5])


@pytest.mark.parametrize("engine", ENGINES)
def test_names_print_as_typed(tmp_path, engine):
    piers = [{"name": NAMES[1], "length": "2 ft", "height": "4 ft"}]
    walls = [{"name": NAMES[2], "length": "9 ft", "piers": piers}]
    inputs = {"diaphragm": "none", "V": "1 kip", "height": "9 ft", "thickness": "8 in", "walls": walls}
    LoadSheet("lateral-distribution", inputs).job["Loads"].save(tmp_path / "a.pdf", engine=engine)
    text = subprocess.run(
        ["pdftotext", tmp_path / "a.pdf", "-"], capture_output=True, text=True, check=True
    ).stdout
    assert f"Openings in {NAMES[2]}" in text
    assert "-> 1 =? 2" in text


BOLT = {
    "type": "headed",
    "diameter": "0.625 in",
    "embedment": "5 in",
    "f_y": "36 ksi",
    "thickness": "8 in CMU",
}


@pytest.mark.parametrize(
    ("load", "own", "rho"),
    [
        ({"w_T": "{Anchorage: F_p}"}, {}, 1),
        ({"T": "{Anchorage: F_anchor}"}, {}, 1),
        ({"T": "{Anchorage: F_anchor}"}, {"rho": 1.3}, 1.3),
        ({"T": "{Anchorage: F_anchor}", "H": "100 lb"}, {}, 1.3),
        ({"T": "614.4 lb"}, {}, 1.3),
    ],
)
def test_only_a_linked_anchorage_force_is_spared_the_buildings_redundancy(load, own, rho):
    job = calcdoc.load(BUILDING)
    results = job.add("anchor-bolt", "Bolt", **BOLT, **own, spacing="2 ft", loads={"E": load}).results()
    tension = next(check for check in results["checks"] if check["name"] == "tension")
    assert number(tension["demand"], "lb") == approx(rho * 614.4)
    assert any("building's redundancy" in line for line in results["assumed"]) == (not own)
    assert_fast_path_agrees(job, "Bolt")


def test_the_force_on_one_anchor_does_not_serve_a_wider_spacing():
    job, loads = calcdoc.load(BUILDING), {"E": {"T": "{Anchorage: F_anchor}"}}
    with pytest.raises(calcdoc.CalcError, match="`spacing` is more than the 2 ft"):
        job.add("anchor-bolt", "Bolt", **BOLT, spacing="4 ft", loads=loads).results()


def test_a_takedowns_wall_is_not_weighed_twice():
    level = {"name": "Roof", "D": "20 psf", "wall": "9 kip"}
    job = calcdoc.load(BUILDING)
    job.add("takedown", "Gravity", levels=[level], area="100 ft^2", reduction="none")
    jamb = {
        "width": "4 ft",
        "height": "12 ft",
        "thickness": "8 in CMU",
        "grouting": "full",
        "weight": "80 psf",
    }

    def axial(name, result, **more):
        loads = {"D": {"P": f"{{Gravity: {result}.Roof}}"}}
        sheet = job.add(
            "out-of-plane-wall", name, **jamb, **more, vertical="(2) #5", eccentricity=0, loads=loads
        )
        return number(sheet.results()["checks"][0]["demand"], "kip")

    assert axial("A", "D", self_weight=False) == approx(1.4 * 11)
    assert axial("B", "D_top") == approx(1.4 * (2 + 3.84))
    with pytest.raises(calcdoc.CalcError, match="would add again"):
        axial("C", "D")
