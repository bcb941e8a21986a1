"""Every block in the manual runs, and every link in it leads somewhere.

A page's fenced blocks run in order in one scratch folder, which starts with a copy of examples/.
`RUNNERS` has the languages. After the language, a block may say:

    file=NAME    save it under this name; for a diff, the file to change
    append=NAME  add it to the end of this file
    over=KIND    a piece of a job: it is laid over that kind's starter
    exit=N       the exit status, if not 0
    diagram      a text that is not the last command's output
"""

import re
import shlex
import shutil
import tomllib
from dataclasses import dataclass
from pathlib import Path

import pytest
import tomli_w

from calcdoc.files.reading import read_text
from calcdoc.jobs.project import SECTIONS
from tests.conftest import Run
from tools import generate_docs
from tools.public_surface import command_flags

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
FENCE = re.compile(r"^( *)```(.*)\n((?s:.*?))^\1```$", re.M)
RUN_ELSEWHERE = {
    r"python -m pip install -q uv && python -m uv run (calcdoc build|pytest) .*": ".ci/run runs these lines",
    r"py -m pip install \.": ".ci/run installs the wheel",
    r".*python -m benchmarks\b.*": "it takes minutes and needs the peers; see test_benchmarks.py",
}


@dataclass
class Block:
    language: str
    options: dict[str, str]
    text: str


def blocks_in(markdown):
    for _, info, text in FENCE.findall(markdown):
        language, *options = info.split() or [""]
        yield Block(language, dict(option.partition("=")[::2] for option in options), text)


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


class Reader:
    """Follows a page as its reader would."""

    def __init__(self, command):
        self.command = command
        self.output = ""
        self.unused = set()

    def follow(self, markdown):
        for block in blocks_in(markdown):
            assert block.language in RUNNERS, f"nothing runs a block in the language {block.language!r}"
            assert block.options.keys() <= {"file", "append", "over", "exit", "diagram"}
            self.unused = {path for path in self.unused if path.parts[0] not in block.text}
            RUNNERS[block.language](self, block)
        assert not self.unused, "saved, and never used by a later block"

    def run(self, block, *arguments):
        run = self.command(*arguments)
        self.output = run.out + run.err
        expected = int(block.options.get("exit", 0))
        assert run.status == expected, f"{arguments}\n{self.output}"
        return run

    def save(self, block, default=None):
        path = Path(block.options.get("file") or block.options.get("append") or default)
        path.parent.mkdir(parents=True, exist_ok=True)
        before = read_text(path) if "append" in block.options else ""
        path.write_text(before + block.text, encoding="utf-8")
        return path

    def data(self, block):
        assert "file" in block.options, f"name the file that a later block uses:\n{block.text}"
        self.unused.add(self.save(block))

    def calc(self, block):
        self.run(block, "check", self.save(block, "snippet.calc"))

    def toml(self, block):
        tables = tomllib.loads(block.text)
        if kind := block.options.get("over"):
            job = laid_over(tomllib.loads(self.command("new", kind).out), tables)
            Path("snippet.toml").write_text(tomli_w.dumps(job), encoding="utf-8")
            self.run(block, "check", "snippet.toml")
        elif "sheet" in tables:
            self.run(block, "check", self.save(block, "snippet.toml"))
        else:
            self.data(block)

    def diff(self, block):
        path = Path(block.options["file"])
        text = read_text(path)
        edits = re.findall(r"-(.*)\n((?:\+.*\n)+)", block.text)
        assert "".join(f"-{old}\n{new}" for old, new in edits) == block.text
        for old, new in edits:
            assert text.count(f"\n{old}") == 1, old
            text = text.replace(f"\n{old}", "".join(f"\n{line[1:]}" for line in new.splitlines()))
        path.write_text(text, encoding="utf-8")
        self.unused.add(path)

    def python(self, block):
        assert "assert " in block.text
        exec(block.text, {})

    def shell(self, block):
        """In this process, since starting one for each line would take most of the time."""
        for line in block.text.splitlines():
            if any(re.fullmatch(pattern, line) for pattern in RUN_ELSEWHERE):
                continue
            typed, _, target = line.partition(" > ")
            program, *arguments = shlex.split(typed, comments=True)
            assert program == "calcdoc", f"nothing runs: {line}"
            run = self.run(block, *arguments)
            if target:
                # As Windows PowerShell 5 writes it.
                Path(target).write_text(run.out, encoding="utf-16")

    def text(self, block):
        """Lines of the last command's output, or parts of them, spacing aside."""
        if "diagram" not in block.options:
            for line in block.text.splitlines():
                assert " ".join(line.split()) in " ".join(self.output.split()), f"{line}\n{self.output}"


RUNNERS = {
    "calc": Reader.calc,
    "toml": Reader.toml,
    "csv": Reader.data,
    "typst": Reader.data,
    "diff": Reader.diff,
    "python": Reader.python,
    "sh": Reader.shell,
    "text": Reader.text,
}


def laid_over(job, piece):
    for key, value in piece.items():
        if key == "sheet":
            job[key] += value
        elif key in SECTIONS:
            job[key] = job.get(key, {}) | value
        else:
            job["sheet"][0][key] = value
    return job


@pytest.fixture
def reader(command, capsys, tmp_path):
    def run(*arguments):
        if arguments != ("--version",):
            return command(*arguments)
        with pytest.raises(SystemExit) as stop:
            command(*arguments)
        return Run(stop.value.code, *capsys.readouterr())

    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    # The outside PDF that packages.md binds in.
    shutil.copy(ROOT / "tests" / "compatibility" / "samples" / "package.pdf", tmp_path / "anchors.pdf")
    return Reader(run)


@every_page
def test_every_block_runs(reader, page):
    reader.follow(page.read_text(encoding="utf-8"))
    assert not re.search(r"```|~~~|\n\n {4,}\S", prose(page)), "code outside a fence is not run"


@pytest.mark.parametrize(
    "block",
    [
        "ruby\nputs 1",
        "\ncalcdoc new calc",
        "sh\nmake",
        "sh\ncalcdoc check nowhere.calc",
        "calc\ncheck 2 <= 1",
        "toml\n[project]",
        "toml over=lintel\ndepht = '8 in'",
        "csv file=walls.csv\nname",
        "text\nnever printed",
    ],
)
def test_a_block_that_fails_or_is_not_run_is_caught(reader, block):
    with pytest.raises(AssertionError):
        reader.follow(f"```{block}\n```\n")


@every_page
def test_commands_in_the_text_exist(page):
    known = command_flags()
    for name, rest in re.findall(r"`calcdoc\s([a-z]+)([^`]*)`", prose(page)):
        assert set(re.findall(r"(?<!\S)-[-\w]+", rest)) <= {"--help", *known[name]}, name + rest


def anchors(page):
    titles = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@every_page
def test_links(page):
    broken = []
    for link in re.findall(r'(?:\]\(|src=")([^)":]+)[)"]', prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def test_the_readme_lists_every_page():
    assert [
        page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in prose(PAGES[0])
    ] == []


def test_the_readme_has_the_figures_of_the_verification_page():
    (totals,) = re.findall(r"^\| All (.*) \|$", prose(ROOT / "docs" / "verification.md"), re.M)
    examples, values, worst, errata, _, _, false_flags, verdicts, correct, *_ = totals.split(" | ")
    readme = " ".join(prose(PAGES[0]).split())
    for words in (
        f"{examples} published examples",
        f"{values} values",
        f"within {worst}",
        f"{correct} of {verdicts} verdicts",
        f"{errata} errata",
        f"{false_flags} false flags",
    ):
        assert words in readme


def test_the_architecture_has_every_package():
    names = {path.stem for path in (ROOT / "calcdoc").glob("[!_]*") if path.suffix in ("", ".py")}
    rows = re.findall(r"^\| (`.*?) \|", prose(ROOT / "docs" / "architecture.md"), re.M)
    assert set(re.findall(r"\w+", " ".join(rows))) == names


@pytest.mark.parametrize("name", generate_docs.PAGES)
def test_generated_pages_are_fresh(name):
    written = (generate_docs.DOCS / name).read_text(encoding="utf-8")
    assert written == generate_docs.PAGES[name](), "run: python -m tools.generate_docs"
