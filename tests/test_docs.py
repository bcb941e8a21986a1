"""Every snippet in the manual runs, and every link in it leads somewhere."""

import re
from pathlib import Path

import pytest

from tools import generate_docs

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def snippets(language):
    return [
        pytest.param(page, code, id=f"{page.stem}-{index}")
        for page in PAGES
        for index, code in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.S)
        )
    ]


def save_named_files(page, folder):
    """A snippet followed by "saved as `name`" is a file that the page's other snippets use."""
    pattern = r"```\w+\n((?:(?!```).)*)```\s+With that saved as `([^`]+)`"
    for content, name in re.findall(pattern, page.read_text(encoding="utf-8"), re.S):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(content, encoding="utf-8")


@pytest.mark.parametrize(("page", "code"), snippets("calc"))
def test_calc_snippets_pass(calc, tmp_path, page, code):
    save_named_files(page, tmp_path)
    run = calc(code)
    assert run.status == 0, run.err


@pytest.mark.parametrize(("page", "code"), snippets("python"))
def test_python_snippets_hold_their_own_assertions(tmp_path, monkeypatch, page, code):
    assert "assert " in code
    save_named_files(page, tmp_path)
    monkeypatch.chdir(tmp_path)
    exec(code, {})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links(page):
    links = re.findall(r'\]\(([^)#:]+)(?:#[^)]*)?\)|src="([^"]+)"', page.read_text(encoding="utf-8"))
    assert [link for pair in links for link in pair if link and not (page.parent / link).exists()] == []


@pytest.mark.parametrize("name", generate_docs.PAGES)
def test_generated_pages_are_fresh(name):
    written = (generate_docs.DOCS / name).read_text(encoding="utf-8")
    assert written == generate_docs.PAGES[name](), "run: python -m tools.generate_docs"
