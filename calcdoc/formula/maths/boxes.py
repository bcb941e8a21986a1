"""Maths laid out for any engine: a tree of boxes that know their size."""

from typing import Literal, NamedTuple

from calcdoc.formula.maths.metrics import BOLD, italic_width, text_width

Kind = Literal[
    "upright", "bold", "italic", "relation", "operator", "continued", "sign", "gap", "joint",
    "row", "chain", "fence", "open", "close", "fraction", "root", "script", "underline", "phantom",
]  # fmt: skip

_SCRIPT_SCALE = 0.78


class Box(NamedTuple):
    kind: Kind
    width: float
    """In ems."""
    text: str = ""
    parts: "tuple[Box, ...]" = ()
    storeys: int = 1
    """How many lines of type stand above one another: 2 for a plain fraction."""
    name: str = ""
    """The value that it stands for, which a reader of the HTML page can select."""


NOTHING = Box("row", 0)
THIN = Box("gap", 0.17)
SPACE = Box("gap", 0.4)
QUAD = Box("gap", 1)
TOUCHING = Box("joint", 0)
APART = Box("joint", 0.17)
"""With TOUCHING, what stands between juxtaposed factors; it becomes × where a line breaks."""


def upright(text: str, bold: bool = False) -> Box:
    return Box("bold", text_width(text) * BOLD, text) if bold else Box("upright", text_width(text), text)


def italic(letters: str) -> Box:
    return Box("italic", italic_width(letters), letters)


def relation(symbol: str) -> Box:
    return Box("relation", 1.34, symbol)


def operator(symbol: str) -> Box:
    return Box("operator", 0.73 if symbol == "⋅" else 1.23, symbol)


def sign(symbol: str) -> Box:
    """A symbol with no space around it: the minus of a negative number, or Σ."""
    return Box("sign", 0.78, symbol)


def row(*parts: Box) -> Box:
    """Boxes side by side, with no line break between them."""
    return _side_by_side("row", parts)


def chain(*parts: Box) -> Box:
    """Boxes side by side; a line may break between any two."""
    return _side_by_side("chain", parts)


def _side_by_side(kind: Kind, parts: tuple[Box, ...]) -> Box:
    if len(parts) == 1:
        return parts[0]
    width, storeys = 0.0, 1
    for part in parts:
        width += part.width
        if part.storeys > storeys:
            storeys = part.storeys
    return Box(kind, width, "", parts, storeys)


def fence(body: Box, pair: str = "()") -> Box:
    return Box("fence", body.width + 2 * _bracket_width(body.storeys), pair, (body,), body.storeys)


def brackets_of(fenced: Box) -> tuple[Box, Box]:
    """The two halves of a fence, for when they may fall on different lines."""
    width, storeys = _bracket_width(fenced.storeys), fenced.storeys
    return Box("open", width, fenced.text[0], (), storeys), Box("close", width, fenced.text[1], (), storeys)


def _bracket_width(storeys: int) -> float:
    return (0.39, 0.74, 0.88)[min(storeys, 3) - 1]


def fraction(above: Box, below: Box) -> Box:
    width = max(above.width, below.width) + 0.24
    return Box("fraction", width, "", (above, below), above.storeys + below.storeys)


def root(body: Box) -> Box:
    return Box("root", body.width + 1, "", (body,), body.storeys)


def script(base: Box, below: Box = NOTHING, above: Box = NOTHING, primes: int = 0) -> Box:
    """A base with a subscript and either a superscript or primes."""
    width = base.width + _SCRIPT_SCALE * max(below.width, above.width, 0.35 * primes) + 0.05
    return Box("script", width, "'" * primes, (base, below, above), base.storeys)


def underline(body: Box) -> Box:
    return Box("underline", body.width, "", (body,), body.storeys)


def phantom(body: Box) -> Box:
    """Blank space exactly as wide as `body`."""
    return Box("phantom", body.width, "", (body,))
