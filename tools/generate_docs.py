"""Rewrites the generated pages of the manual. The tests fail when one is stale."""

from pathlib import Path

from tools import coverage_page, verification_page

PAGES = {"coverage.md": coverage_page.page, "verification.md": verification_page.page}
DOCS = Path(__file__).parents[1] / "docs"

if __name__ == "__main__":
    for name, page in PAGES.items():
        (DOCS / name).write_text(page(), encoding="utf-8", newline="\n")
