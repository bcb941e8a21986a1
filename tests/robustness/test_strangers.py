"""What a file from someone else can reach."""

import base64
from pathlib import Path

import pypdf
import pytest

SECRET = "Confidential"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90">{}</svg>'
SHEET = '\n[[sheet]]\nfile = "ok.calc"'
NAMING = {
    "figure": ("a.calc", "figure {}/a.svg"),
    "logo": ("a.calc", "logo: {}/a.svg\nx = 1"),
    "clauses": ("a.calc", "clauses: {}\nx = 1"),
    "office": ("a.calc", "office: {}/a.toml\nx = 1"),
    "job's logo": ("a.toml", "project.logo = '{}/a.svg'" + SHEET),
    "job's clauses": ("a.toml", "project.clauses = '{}'" + SHEET),
    "job's office": ("a.toml", "project.office = '{}/a.toml'" + SHEET),
    "sheet": ("a.toml", "[[sheet]]\nfile = '{}/a.calc'"),
    "bound PDF": ("a.toml", "[[sheet]]\nfile = '{}/a.pdf'"),
    "schedule": ("a.toml", "[[sheet]]\nkind = 'lintel'\nschedule = '{}/a.csv'"),
    "forces": ("a.toml", "forces.file = '{}/a.csv'" + SHEET),
}


@pytest.fixture
def job(tmp_path):
    """A folder beside a private one."""
    for name in ("job", "private"):
        (tmp_path / name).mkdir()
    for suffix in ("toml", "calc", "csv", "pdf"):
        (tmp_path / "private" / f"a.{suffix}").write_text(f"{SECRET} = {SECRET!r}")
    (tmp_path / "private" / "a.svg").write_text(SVG.format(f'<text y="20">{SECRET}</text>'))
    (tmp_path / "job" / "ok.calc").write_text("check 1 <= 2")
    (tmp_path / "job" / "own.svg").write_text(SVG.format(""))
    return tmp_path / "job"


def link(path, target):
    try:
        path.symlink_to(target, target_is_directory=target.is_dir())
    except OSError:
        pytest.skip("this account cannot make links")


@pytest.mark.parametrize("route", ["../private", "..\\private", "absolute", "link"])
@pytest.mark.parametrize("key", NAMING)
def test_nothing_outside_the_folder_is_read(command, job, key, route):
    private, (name, text) = job.parent / "private", NAMING[key]
    if route == "link":
        link(job / "link", private)
    (job / name).write_text(text.format(private if route == "absolute" else route))
    run = command("check", job / name)
    assert run.status == 2
    assert "is outside this file's folder" in run.err
    assert SECRET not in run.err
    assert "is outside" not in command("check", job / name, "--allow", private).err


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("job.toml", ["check", "job"]),
        ("job.toml", ["diff", "job", "job"]),
        ("job.toml", ["explain", "job"]),
        ("rules.toml", ["clauses", "--clauses", "job"]),
        ("sheet.tex", ["build", "job/ok.calc", "--templates", "job", "--format", "tex"]),
    ],
)
def test_a_link_among_the_files_of_a_folder(command, job, name, arguments):
    link(job / name, job.parent / "private" / "a.toml")
    run = command(*arguments)
    assert run.status == 2
    assert "outside" in run.err
    assert SECRET not in run.err


@pytest.mark.parametrize("formats", ["pdf", "tex", "html"])
def test_an_svg_reads_no_further_file(command, job, formats):
    linking = SVG.format(
        f'<image width="90" height="90" href="{(job.parent / "private/a.svg").as_posix()}"/>'
    )
    (job / "a.calc").write_text("figure a.svg")
    (job / "a.svg").write_text(linking)
    assert "cannot be read" in command("build", job / "a.calc", "--format", formats).err

    held = f"data:image/svg+xml;base64,{base64.b64encode(linking.encode()).decode()}"
    (job / "a.svg").write_text(SVG.format(f'<image width="90" height="90" href="{held}"/>'))
    assert command("build", job / "a.calc", "--format", formats).status == 0
    for pdf in Path("output").rglob("*.pdf"):
        assert SECRET not in pypdf.PdfReader(pdf).pages[0].extract_text()


def test_a_link_in_the_output_folder_leads_no_write_out(command, job):
    private, before = job.parent / "private", sorted((job.parent / "private").iterdir())
    (job / "a.calc").write_text("figure own.svg")
    link(job / "a.tex", private / "a.toml")
    link(job / "a-figures", private)
    arguments = ("build", job / "a.calc", "-o", job, "--format", "tex")
    assert "leads out of the output folder" in command(*arguments).err
    (job / "a-figures").unlink()
    assert command(*arguments).status == 0
    assert sorted(private.iterdir()) == before
    assert SECRET in (private / "a.toml").read_text()


@pytest.mark.parametrize(("name", "output"), [("build", "a.pdf"), ("review", "a-review.pdf")])
def test_no_output_replaces_an_input(command, job, name, output):
    (job / output).write_text(SVG.format(""))
    (job / "a.calc").write_text(f"figure {output}")
    assert "is one of the inputs" in command(name, job / "a.calc", "-o", job).err
    assert (job / output).read_text() == SVG.format("")
