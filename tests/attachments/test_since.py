"""A resubmittal, read from the real PDF."""

import re
import shutil
from pathlib import Path

import pdfplumber
import pytest
from pypdf import PdfReader

from tests.attachments.tools import BEAM, SVG, attachments, repacked, save

MARGIN = 54
ENGINES = [
    "typst",
    pytest.param("latex", marks=pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")),
]
SHEET = (
    BEAM
    + """
    table Bars
    Bar | A (in^2)
    "P" | 0.31
    "Q" | 0.44
    end
"""
)


def marked(page, revision):
    """The text level with each delta, which must have a bar beside it."""
    words = page.extract_words()
    bars = [each for each in page.edges if each["orientation"] == "v" and 40 < each["x0"] < 46]
    lines = []
    for delta in (word for word in words if word["x1"] < MARGIN - 12):
        assert delta["text"] == revision
        assert any(bar["top"] <= delta["top"] + 1 and delta["top"] + 3 <= bar["bottom"] for bar in bars)
        middle = (delta["top"] + delta["bottom"]) / 2 - 1.5
        level = [
            word for word in words if word["x0"] >= MARGIN - 1 and word["top"] <= middle <= word["bottom"]
        ]
        lines.append(min(level, key=lambda word: word["x0"])["text"])
    return lines


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("revision", ["2", "B#1_"])
def test_each_changed_line_and_no_other_has_a_bar_and_the_delta(command, engine, revision):
    changed = SHEET.replace("L = 10 ft", "L = 9 ft").replace("0.44", "0.60")
    save({"old.calc": "    revision: 1" + SHEET, "new.calc": f"    revision: {revision}" + changed})
    command("build", "old.calc")
    run = command("build", "new.calc", "--since", "output/old.pdf", "--engine", engine)
    assert run.status == 0, run.err
    with pdfplumber.open("output/new.pdf") as pdf:
        (page,) = pdf.pages
        lines = marked(page, revision)
        text = " ".join(page.extract_text(x_tolerance=1.5).split())
    # The check in the summary; L, M and the check; the table, and its second row.
    assert len(lines) == 6
    assert (lines[0], lines[1], lines[-1]) == ("5", "2", "Q")
    assert "Changes since revision 1" in text and "L: 10 ft to 9 ft" in text
    assert command("verify", "output/new.pdf").status == 0


@pytest.mark.parametrize("engine", ENGINES)
def test_the_list_gives_the_sheet_number_and_page_of_each_change(command, engine):
    def job(revision, *names):
        sheets = "".join(f'[[sheet]]\nname = "{name}"\nfile = "{name}.calc"\n' for name in names)
        return f'[project]\nrevision = "{revision}"\n{sheets}'

    long = (
        BEAM
        + "    figure a.svg\n"
        + "".join(f"    x_{n} = {n} ft\n" for n in range(70))
        + "    last = 1 ft\n"
    )
    save({"job.toml": job("A", "B1", "Gone", "Same"), "a.svg": SVG, "B1.calc": long})
    save({f"{name}.calc": BEAM for name in ("Gone", "Same", "New")})
    command("build", "job.toml", "-o", "first")
    save({"job.toml": job("B", "Same", "B1", "New"), "a.svg": SVG.replace("30", "31")})
    save({"B1.calc": long.replace("last = 1", "last = 2")})
    run = command("build", "job.toml", "--since", "first/job.pdf", "--engine", engine)
    assert run.status == 0, run.err
    with pdfplumber.open("output/job.pdf") as pdf:
        texts = [page.extract_text(x_tolerance=1.5) for page in pdf.pages]
        (listing,) = (text for text in texts if "Compared with" in text)
        own, line, page = re.search(r"(B1\.\d) (\S+) last: 1 ft to 2 ft \(\+100 %\) (\d+)", listing).groups()
        assert own != "B1.1" and texts[int(page) - 1].endswith(own)
        assert marked(pdf.pages[int(page) - 1], "B") == [line]
        assert [
            marked(each, "B") for each, text in zip(pdf.pages, texts, strict=True) if text.endswith("Same.1")
        ] == [[]]
    for words in ("New the sheet is added", "Gone the sheet is removed", "a.svg is changed"):
        assert words in listing
    assert "Changes since revision A" in [each.title for each in PdfReader("output/job.pdf").outline]


def test_no_change_says_so_and_the_old_package_is_never_overwritten(command):
    save({"beam.calc": BEAM})
    command("build", "beam.calc")
    before = Path("output/beam.pdf").read_bytes()
    assert command("build", "beam.calc", "--since", "output/beam.pdf").status == 2
    assert Path("output/beam.pdf").read_bytes() == before
    assert command("build", "beam.calc", "--since", "output/beam.pdf", "-o", "next").status == 0
    text = " ".join(PdfReader("next/beam.pdf").pages[0].extract_text().split())
    assert "No input, formula, result or verdict has changed" in text


def test_the_old_package_must_be_intact(command):
    save({"beam.calc": BEAM})
    command("build", "beam.calc")
    files = attachments("output/beam.pdf")
    altered = repacked(
        "output/beam.pdf", files | {"results.json": files["results.json"].replace(b"25", b"26")}
    )
    for old, words in ((altered, "have been changed"), ("beam.calc", "not a PDF")):
        run = command("build", "beam.calc", "--since", old, "-o", "next")
        assert run.status == 2 and words in run.err
    assert not Path("next").exists()
