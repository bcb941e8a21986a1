"""The measures of a page, in points, and the fitting of text and maths to them."""

import re
from typing import NamedTuple

from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.characters import BREAK
from calcdoc.formula.maths.metrics import BOLD, text_width
from calcdoc.render.layout.rows import Maths

FONT_SIZE = 10
SMALL_SIZE = 9
REFERENCE_SIZE = 8
CELL_PADDING = 4
_SAFE_FILL = 0.92
"""Widths are estimates, so maths that fills more of its room than this is measured by the typesetter."""


_ORDINARY_WORD = re.compile(r"\(?[A-Za-z][a-zà-ÿ]{1,19}[-/.,:;)]?")


class Page(NamedTuple):
    width: float
    height: float
    margin: float = 54
    reference: float = 78
    """The width of the reference column."""
    gap: float = 14
    """Between the two columns."""
    gutter: float = 27
    """Where a step's number stands."""
    indent: float = 10
    """Of maths, from its description."""
    firm: float = 108
    """The width of the firm's cell in the title block."""
    size: float = FONT_SIZE
    """Of the type of the steps."""

    @property
    def full(self) -> float:
        return self.width - 2 * self.margin

    @property
    def main(self) -> float:
        return self.full - self.gap - self.reference

    @property
    def tab(self) -> float:
        """The width of a given's description."""
        return round(0.55 * (self.main - self.gutter))

    @property
    def tabs(self) -> tuple[float, ...]:
        """Where maths may start beside a description, the best place first."""
        return tuple(round(share * self.tab) for share in (1, 0.5, 0.75, 1.35))

    @property
    def room(self) -> float:
        """For a line of maths, in ems."""
        return (self.main - self.gutter - self.indent) / self.size


PAGES = {"letter": Page(612, 792), "a4": Page(595.25, 841.875)}


def label_width(number: str) -> float:
    """The gutter that a step's number needs."""
    return round(text_width(number) * 8.2) + 5


def fitted(box: Box, room: float, size: float) -> Maths:
    """`room` is in ems."""
    return Maths(box, round(room * size, 1) if box.width > _SAFE_FILL * room else None)


def breakable(text: str, width: float, size: float = FONT_SIZE) -> str:
    """The text with places to break inside each word that could be wider than `width` points.

    A break defeats a search, so it goes after punctuation, and between letters only if they cannot fit.
    """

    def fits(piece: str) -> bool:
        is_ordinary = _ORDINARY_WORD.fullmatch(piece)
        return text_width(piece) * size * (1 if is_ordinary else BOLD) <= width

    def loosened(word: re.Match[str]) -> str:
        if fits(word[0]):
            return word[0]
        return BREAK.join(
            piece if fits(piece) else BREAK.join(re.findall(r"(?:.[\u0300-\u036f]*){1,2}", piece))
            for piece in re.split(r"(?<=[-/_.,:])(?=\w)", word[0])
        )

    return re.sub(r"\S{3,}", loosened, text)
