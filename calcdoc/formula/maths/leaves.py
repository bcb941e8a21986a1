"""The boxes of names, numbers, units and texts."""

import re
from functools import lru_cache

from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.characters import MISSING_WIDTH
from calcdoc.formula.names import split_name
from calcdoc.formula.nodes import Literal
from calcdoc.formula.numbers import grouped
from calcdoc.formula.units import Unit

_ATTACHED_UNITS = {"deg": "°", "%": "%"}


@lru_cache(maxsize=4096)
def name_box(name: str) -> Box:
    """A letter is italic and a word upright, so that the name DL cannot be taken for D times L."""
    parts = split_name(name)
    box = b.italic(parts.base) if len(parts.base) == 1 else b.upright(parts.base)
    if parts.subscript or parts.primes:
        pieces = re.findall(r"[^\W\d]+|[\d,]+", parts.subscript)
        below = b.row(*(b.italic(p) if p.isalpha() and len(p) < 3 else b.upright(p) for p in pieces))
        box = b.script(box, below, primes=parts.primes)
    return (b.row(b.italic(parts.prefix), box) if parts.prefix else box)._replace(name=name)


def number_box(digits: str, bold: bool = False, grouping: bool = True) -> Box:
    mantissa, _, exponent = digits.partition("e")
    box = b.upright(grouped(mantissa) if grouping else mantissa, bold)
    if not exponent:
        return box
    return b.row(box, b.operator("×"), b.script(b.upright("10", bold), above=_integer(exponent, bold)))


def literal_box(literal: Literal, bold: bool = False, grouping: bool = True) -> Box:
    if literal.written:
        return b.upright(_dotted(literal.written), bold)
    if not literal.unit:
        return number_box(literal.digits, bold, grouping)
    number = number_box(literal.digits, bold)
    if (symbol := _ATTACHED_UNITS.get(str(literal.unit))) and "e" not in literal.digits:
        return b.upright(number.text + symbol, bold)
    return b.row(number, b.THIN, unit_box(literal.unit, bold))


@lru_cache(maxsize=256)
def unit_box(unit: Unit, bold: bool = False) -> Box:
    boxes = []
    for words, power in re.findall(r"([^^]+)(?:\^(-?\d+))?", _dotted(str(unit))):
        box = b.upright(words, bold)
        boxes.append(b.script(box, above=_integer(power, bold)) if power else box)
    return b.row(*boxes)


def text_box(text: str, bold: bool = False) -> Box:
    """A user's text, which can break between words and inside a very long one."""
    parts = []
    for piece, space in re.findall(r"(\S{1,16})(\s*)", text):
        box = b.upright(piece, bold)
        # Room for the code that an engine prints in place of a character that it lacks.
        box = box._replace(width=box.width + MISSING_WIDTH * sum(c > "ſ" for c in piece))
        parts.append(b.row(box, b.SPACE) if space else box)
    return b.chain(*parts) if parts else b.upright('""', bold)


def _integer(digits: str, bold: bool) -> Box:
    box = b.upright(str(abs(int(digits))), bold)
    return b.row(b.sign("−"), box) if int(digits) < 0 else box


def _dotted(text: str) -> str:
    return re.sub(r"(?<![A-Za-z])in\b\.?", "in.", text)
