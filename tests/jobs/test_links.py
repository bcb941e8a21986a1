import pytest

from tests.jobs.test_job_file import WALL


@pytest.fixture
def job(command, tmp_path):
    def run(text="", **calcs):
        for name, lines in calcs.items():
            (tmp_path / f"{name}.calc").write_text(lines)
        (tmp_path / "job.toml").write_text(
            text + "".join(f'\n[[sheet]]\nfile = "{name}.calc"' for name in calcs)
        )
        return command("check", "job.toml", "--json")

    return run


def steps(run, sheet):
    return {step["name"]: step for step in run.json["sheets"][sheet]["steps"]}


def test_a_member_takes_a_later_sheets_result_at_full_precision(job):
    text = WALL.replace('V = "110 kip", M = "1100 kip-ft" }', 'V = "{wind: V}", M = "{wind: V}*10 ft" }')
    run = job(
        text,
        wind="# Wind\nV = 100 kip/3",
        after="U = {SW-1: flexure.M_u}/{SW-1: flexure.phi_M_n}\ncheck U <= 1",
    )
    wall = steps(run, 0)
    assert (wall["V_W"]["value"], wall["M_W"]["value"]) == (
        pytest.approx(100 / 3, rel=1e-14),
        pytest.approx(1000 / 3),
    )
    assert wall["V_W"]["origin"] == {"sheet": "wind", "id": "1.1", "name": "V"}
    assert wall["V_W"]["reference"]["section"] == "wind, line 1.1"
    flexure = next(check for check in run.checks if check["name"] == "flexure")
    assert steps(run, 2)["U"]["value"] == pytest.approx(flexure["ratio"])


def test_a_shared_table_a_choice_and_a_cell_may_be_links(job):
    text = WALL.replace('"3,000 psi"', '"{spec: f[2]}"').replace('"full"', '"{spec: g}"')
    wall = steps(job(text, spec='g = "full"\ntable\nf (ksi)\n2\n2.5\nend'), 0)
    assert (wall["f'_m"]["printed"], wall["grouting"]["origin"]["sheet"]) == ("2.5 ksi", "spec")


def test_a_linked_value_is_stated_once_under_its_own_description(job):
    run = job(
        a="h = 3 ft ; Height\nb = 2 ft ; Width",
        c="H = {a: h}\nA = {a: h}*{a: b}\nC = 2*{a: b}",
    )
    found = steps(run, 1)
    assert list(found) == ["H", "b_ref", "A", "C"]
    assert (found["b_ref"]["description"], found["A"]["value"], found["C"]["value"]) == ("Width", 6, 4)


def test_a_name_that_a_trial_changes_no_longer_stands_for_its_link(job):
    run = job(a="h = 3 ft", c="H = {a: h}\ntrial\nH = 9 ft\nB = 1 ft/({a: h} - H)\nend")
    assert run.status == 0, run.err


def test_a_long_chain(job):
    chain = {f"s{n}": f"x = {{s{n + 1}: x}} + 1" for n in range(150)} | {"s150": "x = 0"}
    assert steps(job(**chain), 0)["x"]["value"] == 150


def test_a_loop_is_named(job):
    run = job(a="x = {b: y}", b="y = {c: z}", c="w = 1\nz = 2*{a: x}")
    assert run.err == "c.calc:2: these sheets link to each other in a loop: a -> b -> c -> a\n"


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("{SW1: L}", "did you mean SW-1"),
        ("{SW-1.L}", "is written {Sheet: name}"),
        ("{SW-1: An}", "did you mean A_n"),
        ("{SW-1: P_u}", "say which, as in axial.P_u"),
    ],
)
def test_a_bad_link(job, link, cause):
    run = job(WALL, a=f"x = {link}")
    assert run.err.startswith("a.calc:1: ")
    assert cause in run.err


def test_a_sheet_that_fails_is_reported_once_and_feeds_nothing(job):
    run = job(WALL.replace('"200 kip"', '"{a: P}"'), a="P = 1 kip/0", b="x = {a: P}")
    assert (run.status, run.err) == (2, "a.calc:1: division by zero: 0 is zero\n")


def test_a_sheet_that_cannot_be_read_is_not_called_missing(job):
    run = job(WALL.replace('"shear-wall"', '"sheer-wall"'), a="x = {SW-1: L}")
    assert run.status == 2
    assert len(run.err.splitlines()) == 1 and "sheer-wall" in run.err


def test_a_link_of_the_wrong_dimension(job):
    assert "`loads.D.P` must be a force" in job(WALL.replace('"200 kip"', '"{a: P}"'), a="P = 1 psi").err


def test_a_link_needs_its_job(calc):
    assert "run from its job file" in calc("x = {a: y}").err
