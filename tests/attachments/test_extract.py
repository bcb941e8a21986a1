from pathlib import Path

import pytest

from tests.attachments.tools import BEAM, attachments, relisted, repacked, save


@pytest.fixture
def with_input(command):
    """A package with one more input, under any name."""
    save({"beam.calc": BEAM})
    command("build", "beam.calc")

    def alter(path):
        item = {"path": path, "sha256": "", "attachment": "more"}
        files = attachments("output/beam.pdf") | {"more": b"more"}
        return repacked("output/beam.pdf", relisted(files, lambda manifest: manifest["inputs"].append(item)))

    return alter


def every_file():
    return sorted(Path().rglob("*"))


@pytest.mark.parametrize(
    "name",
    [
        "../up.calc",
        "a/../../up.calc",
        "..\\up.calc",
        "{tmp}/full.calc",
        "C:/drive.calc",
        "C:drive.calc",
        "a//b.calc",
        "beam.calc:stream.calc",
        "NUL.calc",
        "com1 .calc",
        "aux/b.calc",
        "dot./b.calc",
        "BEAM.calc",
        "beam.calc/b.calc",
        "line\nend.calc",
        "x" * 300 + ".calc",
    ],
)
def test_an_unsafe_name_extracts_nothing(command, with_input, tmp_path, name):
    altered = with_input(name.format(tmp=tmp_path.as_posix()))
    before = every_file()
    run = command("verify", altered, "--extract", "deep/out")
    assert run.status in (1, 2) and "othing was extracted" in run.out + run.err
    assert every_file() == before


@pytest.mark.parametrize("name", ["run.bat", "conftest.py", ".cargo/config.toml"])
def test_a_script_or_hidden_file_is_not_written(command, with_input, name):
    run = command("verify", with_input(name), "--extract", "out")
    assert f"Did not write {name}" in run.out
    assert [each.name for each in Path("out").iterdir()] == ["beam.calc"]


def test_a_users_file_is_kept(command, with_input):
    assert command("verify", "output/beam.pdf", "--extract", "out").status == 0
    assert command("verify", "output/beam.pdf", "--extract", "out").status == 0
    assert Path("out/beam.calc").read_bytes() == Path("beam.calc").read_bytes()
    Path("out/beam.calc").write_text("mine")
    run = command("verify", with_input("another.calc"), "--extract", "out")
    assert run.status == 2 and "a different file is here already" in run.err
    assert [each.read_text() for each in Path("out").iterdir()] == ["mine"]


@pytest.mark.parametrize(("link", "target"), [("sub", "elsewhere"), ("beam.calc", "elsewhere/new.calc")])
def test_a_link_is_not_followed(command, with_input, link, target):
    for folder in ("out", "elsewhere"):
        Path(folder).mkdir()
    Path("out", link).symlink_to(Path(target).absolute())
    run = command("verify", with_input("sub/b.calc"), "--extract", "out")
    assert run.status == 2 and "goes through a link" in run.err
    assert not list(Path("elsewhere").iterdir())
