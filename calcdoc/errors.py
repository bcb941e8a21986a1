"""Bad input, reported as `file:line: cause`."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice

ENOUGH_PROBLEMS = 100
"""A reader stops at this many: each may cost a search for the nearest name."""
_MOST_SEARCHED = 2000


@dataclass(frozen=True)
class Problem:
    cause: str
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: {self.cause}" if place else self.cause


class CalcError(Exception):
    """Input that cannot be calculated. `problems` lists each independent cause with its file and line."""

    def __init__(self, *problems: str | Problem) -> None:
        self.problems = tuple(Problem(p) if isinstance(p, str) else p for p in problems)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


@contextmanager
def located(file: str | None, line: int | None = None, prefix: str = "") -> Iterator[None]:
    """Give a place to the problems raised inside that have none yet."""
    try:
        yield
    except CalcError as error:
        error.problems = error.args = tuple(
            p if p.file or p.line else Problem(prefix + p.cause, file, line) for p in error.problems
        )
        raise


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message that offers the nearest known word, or nothing."""
    by_key: dict[str, str] = {}
    for candidate in islice(known, _MOST_SEARCHED):
        by_key.setdefault(candidate.lower(), candidate)
    nearest = get_close_matches(word.lower(), by_key, n=1, cutoff=0.6)
    return f"; did you mean {by_key[nearest[0]]}?" if nearest else ""


def listed(words: Iterable[str], joiner: str = "or") -> str:
    *others, last = words
    return f"{', '.join(others)} {joiner} {last}" if others else last


def printable(text: str) -> str:
    """A user's text with no control codes for a terminal to act on."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", text)
