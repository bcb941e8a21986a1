"""The fingerprint and the page number that each page prints."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from calcdoc.attachments.opening import Carrier
from calcdoc.verify.results import Difference

# Every release prints at least this. A firm's typeface may join the f and i.
_PRINTED = re.compile(r"ngerprint([0-9a-f]{16})")
_NUMBERED = re.compile(r"\d of \d")


def page_differences(carrier: Carrier) -> Iterator[Difference]:
    with carrier.reading():
        texts = [page.extract_text() for page in carrier.pdf.pages]
    wrong: dict[str, list[int]] = defaultdict(list)
    for number, text in enumerate(texts, 1):
        # A bound-in page may print another package's fingerprint as well as this one's.
        printed = _PRINTED.findall("".join(text.split()))
        if not any(carrier.fingerprint.startswith(each) for each in printed):
            wrong[f"the fingerprint {printed[-1]}" if printed else "no fingerprint"].append(number)
    for what, pages in wrong.items():
        subject = f"page {pages[0]} prints" if len(pages) == 1 else f"pages {_ranges(pages)} print"
        message = f"{subject} {what}; that of the attachments is {carrier.fingerprint[:16]}"
        yield Difference("page", message, pages=tuple(pages))
    if not texts:
        yield Difference("page", "this PDF has no pages")
    elif not wrong:
        yield from _out_of_order(texts)


def _out_of_order(texts: Sequence[str]) -> Iterator[Difference]:
    """A firm's own layout need not number its pages."""
    texts = [" ".join(text.split()) for text in texts]
    moved = [number for number, text in enumerate(texts, 1) if f"{number} of {len(texts)}" not in text]
    if moved and all(map(_NUMBERED.search, texts)):
        message = f"pages are missing, added or out of order: the printed number is wrong on {_ranges(moved)}"
        yield Difference("page", f"{message} of this file's {len(texts)}", pages=tuple(moved))


def _ranges(numbers: Sequence[int]) -> str:
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0]))
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
