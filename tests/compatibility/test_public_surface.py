"""The public surface only grows, and the manual describes it."""

import re
from pathlib import Path

import pytest

from calcdoc.jobs.kinds import KINDS
from tools.public_surface import lacking, stored, surface

DOCS = Path(__file__).parents[2] / "docs"


def test_the_surface_is_as_stored():
    kept, found = stored(), surface()
    gone, new = lacking(kept, found), lacking(found, kept)
    assert not gone, "\n".join(["Removed or changed, which breaks users' files or programs:", *gone])
    assert not new, "\n".join(["New, and kept for ever once recorded: python -m tools.public_surface", *new])


def typed_in(text):
    return " ".join(re.findall(r"`([^`\n]+)`", text))


@pytest.mark.parametrize(
    ("subjects", "pages"),
    [
        (r"python (calcdoc|Sheet|Job|CalcError|problem|clause object)", ["python"]),
        (r"command \w+|json .*", ["commands"]),
        (r"header fields|functions", ["language"]),
        (r"job .*", ["jobs", "packages", "tables", "language"]),
        (r"file of clauses .*|office file keys", ["clauses"]),
    ],
)
def test_the_manual_describes_it(subjects, pages):
    manual = " ".join(typed_in((DOCS / f"{page}.md").read_text(encoding="utf-8")) for page in pages)
    words = set(re.findall(r"[-\w]+", manual.lower()))
    items = {item for key, items in stored().items() if re.fullmatch(subjects, key) for item in items}
    assert items
    assert {item for item in items if re.fullmatch(r"[-\w]+", item) and item.lower() not in words} == set()


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_has_the_checks_on_its_page(kind):
    page = (DOCS / "kinds" / f"{kind}.md").read_text(encoding="utf-8")
    names = {re.sub(r"^uplift | #\d+$", "", name) for name in stored().get(f"kind {kind} checks", ())}
    assert {name for name in names if f"`{name}`" not in page} == set()
    table = page.partition("## Checks")[2].partition("\n## ")[0]
    listed = re.findall(r"`([^`]+)`", " ".join(re.findall(r"^\| (`.*?) \|", table, re.M)))
    assert {name for name in listed if not name.startswith("uplift")} - names == set()
