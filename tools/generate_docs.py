"""Rewrites the generated pages of the manual. The tests fail when one is stale."""

import sys
from functools import partial
from pathlib import Path

from calcdoc.jobs.kinds import KINDS
from tools import coverage_page, kind_pages, verification_page

PAGES = {"coverage.md": coverage_page.page, "verification.md": verification_page.page}
DOCS = Path(__file__).parents[1] / "docs"
PAGES |= {f"kinds/{kind}.md": partial(kind_pages.page, kind, DOCS / "kinds" / f"{kind}.md") for kind in KINDS}

if __name__ == "__main__":
    # Names on the command line limit it to those pages.
    for name in sys.argv[1:] or PAGES:
        (DOCS / name).write_text(PAGES[name](), encoding="utf-8", newline="\n")
