"""What a PDF carries, for each way that an input can be named."""

import json
import os
import random
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject

import calcdoc
from calcdoc.files.reading import bundled
from tests.attachments.tools import BEAM, SVG, attachments, save

OFFICE = """
    [[entry]]
    clause = "materials.shear_modulus"
    edition = "MSJC-92"
    by = "AB"
    formula = "0.5*E_m"

    [[entry]]
    clause = "unreinforced.allowable_bending"
    edition = "MSJC-92"
    by = "CD"
    formula = true
"""
RULE = """
    [symbols]
    b = { unit = "in", means = "width" }
    e = { unit = "in", means = "edge distance" }

    [[clause]]
    name = "office.edge"
    title = "Edge distance"
    symbol = "e"
    formula = "b/2"
    any = "1"
"""
WALL = {
    "kind": "shear-wall",
    "type": "ordinary",
    "height": "10 ft",
    "thickness": "8 in CMU",
    "grouting": "full",
    "horizontal": "#5 @ 32 in",
}
PROJECT = {"code": "TMS402-16", "loads": "ASCE7-16", "method": "SD"}
MATERIALS = {"unit": "concrete", "f_m": "2,000 psi"}
TABLES = {
    "in/walls.csv": "name,length (ft),vertical\nSW-1,16,#5 @ 24\n",
    "in/forces.csv": """
        TABLE:  Pier Forces
        Story,Pier,Output Case,Case Type,Location,P,V2,M3
        ,,,,,kip,kip,kip-ft
        L1,SW-1,Dead,LinStatic,Bottom,-100,0,0
        L1,SW-1,Wind,LinStatic,Bottom,0,30,300
    """,
}


def carried(command, pdf, sources):
    """Verified once `sources` is gone, and built again from what it extracts."""
    assert not [name for name, data in attachments(pdf).items() if Path.cwd().name.encode() in data]
    shutil.rmtree(sources)
    run = command("verify", pdf, "--extract", "copy")
    assert run.status == 0, run.out + run.err
    rebuild = shlex.split(run.out.partition("To build your own copy: calcdoc ")[2])
    assert command(*rebuild, "-o", "again").status == 0
    (again,) = Path("again").glob("*.pdf")
    assert (
        attachments(again)["results.json"] == attachments(pdf)["results.json"] or "made relative" in run.out
    )
    return command("verify", pdf, "--json").json


def test_a_job_carries_every_file_that_it_read(command):
    keys = "\n".join(f'{key} = "{value}"' for key, value in WALL.items())
    job = f"""
        project = {{ code = "TMS402-22", loads = "ASCE7-16", method = "SD", logo = "../firm/logo.svg" }}
        materials = {{ unit = "concrete", f_m = "2,000 psi" }}
        forces = {{ file = "forces.csv", cases = {{ Dead = "D", Wind = "W" }} }}
        [[sheet]]
        file = 'sheets\\beam.calc'
        [[sheet]]
        schedule = "walls.csv"
        forces = true
        {keys}
    """
    files = {"in/job.toml": job, "in/sheets/beam.calc": BEAM + "    figure ../plan.svg\n", **TABLES}
    files |= {"in/plan.svg": SVG, "firm/logo.svg": SVG, "in/private.txt": "not read"}
    save(files)
    built = command("build", "in", "--allow", "firm", "--code", "TMS402-16", "-o", "out")
    assert built.status == 0, built.err
    shutil.rmtree("firm")
    report = carried(command, next(Path("out").glob("*.pdf")), "in")
    assert report["options"]["code"] == "TMS402-16"
    assert sorted(report["inputs"], key=lambda each: each["path"]) == report["inputs"]
    assert [each["path"] for each in report["inputs"]] == [
        "firm/logo.svg",
        *(f"job/{name}" for name in ("forces.csv", "job.toml", "plan.svg", "sheets/beam.calc", "walls.csv")),
    ]


def test_full_paths_are_made_relative_and_the_offices_own_rules_are_reported(command, tmp_path):
    home = tmp_path.as_posix()
    sheet = f"""
        code: MSJC-92
        clauses: {home}/in/firm/rules
        logo: {home}/in/job/logo.svg
        E_v = @materials.shear_modulus(E_m = 1,800 ksi)
        e = @office.edge(b = 8 in)
    """
    save({"in/job/a.calc": sheet, "in/job/logo.svg": SVG, "in/firm/rules/x/edge.toml": RULE})
    save({"in/bob/office.toml": OFFICE})
    office = tmp_path / "in/bob/office.toml"
    built = command("build", tmp_path / "in/job/a.calc", "--allow", "in/firm", "--office", office)
    assert built.status == 0, built.err
    assert b"bob" not in attachments("output/a.pdf")["calcdoc.json"]
    report = carried(command, "output/a.pdf", "in")
    assert [(each["kind"], each["clause"], each["by"], each["sheets"]) for each in report["office"]] == [
        ("clause", "office.edge", None, ["a"]),
        ("correction", "materials.shear_modulus", "AB", ["a"]),
        ("confirmation", "unreinforced.allowable_bending", "CD", []),
    ]
    words = "Office correction by AB of @materials.shear_modulus (MSJC-92): formula 0.5*E_m; on a"
    assert words in command("verify", "output/a.pdf").out


def test_the_fingerprint_follows_the_inputs_and_not_where_they_lie(command, tmp_path):
    def fingerprint(file, *options):
        assert command("build", file, *options).status == 0
        return command("verify", "output/beam.pdf", "--json").json["fingerprint"]

    save({"beam.calc": BEAM, "a/b/beam.calc": BEAM, "c/beam.calc": BEAM.replace("Bending", "Flexure")})
    first = fingerprint("beam.calc")
    assert fingerprint(tmp_path / "a/b/beam.calc") == first
    assert len({first, fingerprint("c/beam.calc"), fingerprint("beam.calc", "--code", "MSJC-92")}) == 3


@pytest.mark.parametrize(("size", "is_attached"), [(1000, True), (400_000, False)])
def test_a_large_bound_pdf_is_carried_once(command, size, is_attached):
    writer, noise = PdfWriter(), DecodedStreamObject()
    generator = random.Random(1)
    noise.set_data(
        b"".join(b"%d %d 1 1 re f\n" % divmod(generator.randrange(250_000), 500) for _ in range(size // 16))
    )
    writer.add_blank_page(612, 792).replace_contents(noise)
    writer.write("data.pdf")
    save({"beam.calc": BEAM, "job.toml": '[[sheet]]\nfile = "beam.calc"\n[[sheet]]\nfile = "data.pdf"'})
    assert command("build", "job.toml").status == 0
    Path("data.pdf").unlink()
    run = command("verify", "output/job.pdf", "--json")
    assert run.status == 0, run.out
    assert {each["path"]: each["attached"] for each in run.json["inputs"]}["data.pdf"] == is_attached
    assert ("data.pdf" in attachments("output/job.pdf")) == is_attached


def test_a_job_key_leaves_the_attachments_out(command):
    save({"beam.calc": BEAM, "job.toml": '[project]\nattachments = false\n[[sheet]]\nfile = "beam.calc"'})
    assert command("build", "job.toml").status == 0
    assert attachments("output/job.pdf") == {}


def test_a_job_made_in_python_carries_a_job_file(command, tmp_path):
    save({**TABLES, "in/beam.calc": BEAM})
    forces = {"file": "in/forces.csv", "cases": {"Dead": "D", "Wind": "W"}}
    job = calcdoc.Job(PROJECT, materials=MATERIALS, forces=forces)
    with pytest.raises(calcdoc.CalcError):
        job.add_file(tmp_path / "missing.calc")
    job.add_schedule("in/walls.csv", forces=True, **WALL)
    job.add_file(tmp_path / "in/beam.calc")
    job.save("made.pdf")
    assert carried(command, "made.pdf", "in")["main"] == "job.toml"

    job["beam"].let("x", "2*M")
    job.save("made.pdf")
    run = command("verify", "made.pdf")
    assert run.status == 2 and "added to it in Python" in run.err


def test_a_sheet_from_python_verifies_only_as_its_file_gave_it(command):
    save({"beam.calc": BEAM})
    sheet = calcdoc.load("beam.calc")
    sheet.save("loaded.pdf")
    assert command("verify", "loaded.pdf").status == 0
    sheet.let("x", "2*M")
    sheet.save("more.pdf")
    own = calcdoc.Sheet("Own")
    own.given("x", "2 ft")
    own.save("own.pdf")
    for name in ("more.pdf", "own.pdf"):
        run = command("verify", name)
        assert run.status == 2 and "cannot be verified" in run.err and "in Python" in run.err
    assert json.loads(attachments("own.pdf")["results.json"])["sheets"][0]["steps"][0]["value"] == 2


def test_diff_takes_packages_and_sources_alike(command):
    save({"old/beam.calc": BEAM, "new/beam.calc": BEAM.replace("10 ft", "12 ft")})
    for side in ("old", "new"):
        command("build", f"{side}/beam.calc", "-o", side)
    sources = command("diff", "old/beam.calc", "new/beam.calc", "--json")
    assert "L: 10 ft to 12 ft" in sources.out
    for old, new in [("pdf", "pdf"), ("pdf", "calc"), ("calc", "pdf")]:
        assert command("diff", f"old/beam.{old}", f"new/beam.{new}", "--json") == sources
    run = command("diff", "old/beam.pdf", "--code", "MSJC-92")
    assert run.status == 2 and "verify --extract" in run.err


def test_the_fingerprint_is_the_same_in_every_process(command):
    save({"wall.toml": command("new", "shear-wall").out})
    program = (
        "import calcdoc; calcdoc.load('wall.toml').save('wall.tex'); print(open('wall.tex', 'rb').read())"
    )
    sources = {
        subprocess.check_output([sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in ("1", "2")
    }
    assert len(sources) == 1 and b"fingerprint" in sources.pop()


def test_a_starter_built_where_it_is_installed_verifies(command):
    assert command("build", bundled("templates") / "starters/lap-splice.toml").status == 0
    assert command("verify", "output/lap-splice.pdf").status == 0
