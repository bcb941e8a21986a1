import json
import shutil
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader, PdfWriter

from calcdoc.attachments import opening
from tests.attachments.tools import BEAM, attachments, relisted, repacked, save


@pytest.fixture
def beam(command):
    save({"in/beam.calc": BEAM})
    assert command("build", "in/beam.calc").status == 0
    shutil.rmtree("in")
    return "output/beam.pdf"


def messages(run):
    assert run.status == 1, run.err
    assert not run.json["verified"]
    return [each["message"] for each in run.json["differences"]]


def with_results(pdf, change):
    files = attachments(pdf)
    report = json.loads(files["results.json"])
    change(report)
    return files | {"results.json": json.dumps(report).encode()}


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_a_package_verifies_with_nothing_else_on_disk(command, engine):
    if engine == "latex" and not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    save({"in/Träger #1 (a).calc": BEAM + "".join(f"    x_{n} = {n}*M\n" for n in range(70))})
    assert command("build", "in/Träger #1 (a).calc", "--engine", engine).status == 0
    shutil.rmtree("in")
    run = command("verify", "output/Träger #1 (a).pdf")
    assert run.status == 0, run.out + run.err
    assert len(PdfReader("output/Träger #1 (a).pdf").pages) > 1
    assert "Verified: 74 values and 1 check agree" in run.out
    assert "does not read the figures printed on the pages" in run.out


def test_the_attached_results_are_the_json_report(command, beam):
    save({"beam.calc": BEAM})
    assert json.loads(attachments(beam)["results.json"]) == command("check", "beam.calc", "--json").json


def test_an_honest_ng_is_verified_and_exits_1(command):
    save({"beam.calc": BEAM.replace("30 kip", "20 kip")})
    command("build", "beam.calc")
    run = command("verify", "output/beam.pdf", "--json")
    assert (run.status, run.json["verified"], run.json["status"]) == (1, True, "NG")
    assert run.json["failing"] == [{"sheet": "Beam", "name": "Bending", "ratio": pytest.approx(25 / 20)}]
    assert "NG: 1 of 1 check" in command("verify", "output/beam.pdf").out.splitlines()[-1]


def test_copying_the_pages_and_attachments_changes_nothing(command, beam):
    assert command("verify", repacked(beam, attachments(beam))).status == 0
    uncompressed = PdfWriter()
    uncompressed.add_page(PdfReader(beam).pages[0])
    for name, data in attachments(beam).items():
        uncompressed.add_attachment(name, data)
    uncompressed.write("copy.pdf")
    assert command("verify", "copy.pdf").status == 0


def test_a_changed_input_is_named_with_each_result_that_it_moves(command, beam):
    files = attachments(beam)
    files["beam.calc"] = files["beam.calc"].replace(b"10 ft", b"12 ft")
    found = messages(command("verify", repacked(beam, files), "--json"))
    assert found[0] == "the attachment beam.calc does not match the fingerprint"
    assert any(each.startswith("Beam, M: attached 25 ") and "recomputed 36 " in each for each in found)
    assert any("check Bending: status attached OK, recomputed NG" in each for each in found)


def test_a_changed_result_is_found_even_under_a_manifest_to_match(command, beam):
    files = with_results(beam, lambda report: report["sheets"][0]["steps"][2].update(value=24.9))
    assert "results.json does not match" in messages(command("verify", repacked(beam, files), "--json"))[0]
    page, result = messages(command("verify", repacked(beam, relisted(files)), "--json"))
    assert page.startswith("page 1 prints the fingerprint")
    assert result.startswith("Beam, M: attached 24.9")


def test_a_dropped_check_is_found(command, beam):
    files = with_results(beam, lambda report: report["sheets"][0]["checks"].clear())
    found = messages(command("verify", repacked(beam, files), "--json"))
    assert "Beam, check Bending: recomputed, but not in the attached results" in found


@pytest.mark.parametrize(
    "results", [b"", b"[]", b'{"sheets": [3, {"name": "Beam", "steps": {"a": 1}}]}', b'{"sheets": [NaN]}']
)
def test_results_of_any_shape_are_a_difference(command, beam, results):
    altered = repacked(beam, relisted(attachments(beam) | {"results.json": results}))
    assert len(messages(command("verify", altered, "--json"))) > 1
    run = command("diff", altered, beam)
    assert run.status == 2 and "altered.pdf" in run.err


def test_a_missing_added_or_damaged_attachment(command, beam):
    files = attachments(beam)
    without = {name: data for name, data in files.items() if name != "beam.calc"}
    for altered, words in [
        (without, "beam.calc is missing"),
        (files | {"note.txt": b"x"}, "note.txt was added"),
        (files | {"calcdoc.json": b"{"}, "calcdoc.json is not valid JSON"),
        (files | {"calcdoc.json": files["calcdoc.json"] + b" "}, "page 1 prints the fingerprint"),
    ]:
        assert words in messages(command("verify", repacked(beam, altered), "--json"))[0]


def test_a_page_from_another_build_is_named(command, beam):
    save({"other.calc": BEAM.replace("2 kip/ft", "1 kip/ft")})
    command("build", "other.calc")
    pages = [PdfReader(beam).pages[0], PdfReader("output/other.pdf").pages[0]]
    run = command("verify", repacked(beam, attachments(beam), pages), "--json")
    assert run.status == 1
    assert [(each["kind"], each["pages"]) for each in run.json["differences"]] == [("page", [2])]


def test_a_removed_page_is_noticed(command):
    save({"long.calc": BEAM + "".join(f"    x_{n} = {n}*M\n" for n in range(70))})
    command("build", "long.calc")
    pdf = "output/long.pdf"
    altered = repacked(pdf, attachments(pdf), PdfReader(pdf).pages[:-1])
    assert "pages are missing" in messages(command("verify", altered, "--json"))[0]


def test_another_version_is_reported_and_may_word_things_differently(command, monkeypatch):
    from calcdoc.render import attaching

    def older_report(records, real=attaching.job_report):
        report = real(records)
        for step in report["sheets"][0]["steps"]:
            step["description"] = "older words"
            del step["governs"]
        return report

    monkeypatch.setattr("calcdoc.attachments.packing.__version__", "0.0.1")
    monkeypatch.setattr(attaching, "job_report", older_report)
    save({"beam.calc": BEAM})
    command("build", "beam.calc")
    run = command("verify", "output/beam.pdf")
    assert run.status == 0
    assert "by calcdoc 0.0.1" in run.out and "version has changed" in run.out


def test_a_later_format_asks_for_an_update(command, beam):
    files = relisted(attachments(beam), lambda manifest: manifest.update(format=2))
    run = command("verify", repacked(beam, files))
    assert run.status == 2 and "update calcdoc" in run.err


def test_a_file_that_is_no_package(command, beam):
    locked = PdfWriter(clone_from=beam)
    locked.encrypt("secret", algorithm="RC4-128")
    locked.write("locked.pdf")
    save({"beam.calc": BEAM, "cut.pdf": Path(beam).read_bytes()[:3000], "empty.pdf": b""})
    command("build", "beam.calc", "--no-attachments", "-o", "bare")
    for name, words in [
        ("beam.calc", "not a PDF"),
        ("empty.pdf", "not a PDF"),
        ("cut.pdf", "damaged"),
        ("locked.pdf", "password"),
        ("nowhere.pdf", "there is no file"),
        ("output", "is not a file"),
        ("bare/beam.pdf", "attachments were left out"),
    ]:
        run = command("verify", name)
        assert (run.status, run.out) == (2, "") and words in run.err, name


def test_attachments_that_unpack_too_far_are_refused(command, beam, monkeypatch):
    monkeypatch.setattr(opening, "MAX_UNPACKED_BYTES", 1_000_000)
    altered = repacked(beam, attachments(beam) | {"beam.calc": b"\n" * 5_000_000})
    assert Path(altered).stat().st_size < 200_000
    run = command("verify", altered, "--extract", "out")
    assert run.status == 2 and "more than a package can hold" in run.err
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "line", ["figure {}/plan.svg", "figure ../plan.svg", "figure plan.svg", "clauses: ."]
)
def test_an_attached_input_cannot_reach_the_disk(command, beam, tmp_path, line):
    save({"plan.svg": "<svg/>", "rules.toml": "format = 1"})
    text = line.format(tmp_path.as_posix()) + "\nx = 1\n"
    altered = repacked(beam, relisted(attachments(beam) | {"beam.calc": text.encode()}))
    opened, listening = [], [True]
    sys.addaudithook(lambda event, args: listening and event == "open" and opened.append(str(args[0])))
    found = messages(command("verify", altered, "--json"))
    listening.clear()
    assert any("cannot be recomputed: beam.calc:1" in each for each in found)
    assert not [name for name in opened if name.endswith(("plan.svg", "rules.toml"))]
