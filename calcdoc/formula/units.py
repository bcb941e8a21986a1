"""Units as engineers type them. Every value is held as a float in pounds, inches and seconds."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import pint

from calcdoc.errors import CalcError, suggestion

Dimension = tuple[int | Fraction, ...]
"""The exponents of force, length and time."""

PLAIN: Dimension = (0, 0, 0)
LENGTH: Dimension = (0, 1, 0)
STRESS: Dimension = (1, -2, 0)
_BASE_WORDS = ("lb", "in", "s")
_DIMENSION_NAMES: dict[Dimension, str] = {
    PLAIN: "a plain number",
    LENGTH: "a length",
    (0, 2, 0): "an area",
    (0, 3, 0): "a length^3",
    (0, 4, 0): "a length^4",
    (1, 0, 0): "a force",
    (1, 1, 0): "a moment",
    (1, -1, 0): "a force per length",
    STRESS: "a stress",
    (1, -3, 0): "a unit weight",
    (0, 0, 1): "a time",
    (0, 1, -1): "a speed",
    (1, -1, 2): "a mass",
}

registry: "pint.UnitRegistry[Any]" = pint.UnitRegistry(str(Path(__file__).with_suffix(".txt")))
UNIT_WORDS = frozenset(registry)

_SI_WORDS = frozenset(
    {"m", "mm", "cm", "km", "N", "kN", "MN", "kgf", "tonf", "kg", "Pa", "kPa", "MPa", "GPa"}
)
_NEUTRAL_WORDS = frozenset({"s", "hr", "Hz", "rad", "deg", "%"})
_RUN_TOGETHER = {"kNm": "kN-m", "Nm": "N-m", "Nmm": "N-mm"}

_WORD = "|".join(sorted({*UNIT_WORDS, *_RUN_TOGETHER}, key=lambda word: (-len(word), word)))
_TERM = rf"(?:{_WORD})(?:[234]|\.?\^-?\d(?![\d.])|\.?\*\*-?\d(?![\d.])|\.(?!\d))?(?![\w'])"
UNIT_PATTERN = rf"(?:%|{_TERM}(?:[-*]{_TERM})*(?:/{_TERM}(?:-{_TERM})*)*)"
"""Matches a whole unit, which has no spaces in it. `/kip-ft` divides by both words."""


@dataclass(frozen=True)
class Unit:
    terms: tuple[tuple[str, int], ...]
    """Symbols and their exponents in written order, never cancelled: lb-ft/ft stays lb-ft/ft."""
    factor: float
    dimension: Dimension

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __str__(self) -> str:
        return self._text

    @cached_property
    def _text(self) -> str:
        above = [(word, power) for word, power in self.terms if power > 0]
        below = [(word, -power) for word, power in self.terms if power < 0]
        if not above:
            return "-".join(_raised(*term) for term in self.terms)
        return "/".join(["-".join(_raised(*term) for term in above), *(_raised(*term) for term in below)])

    @property
    def system(self) -> str | None:
        """US or SI; None for a unit that both use."""
        words = {word for word, _ in self.terms} - _NEUTRAL_WORDS
        return None if not words else "SI" if words <= _SI_WORDS else "US"


def _raised(word: str, power: int | Fraction) -> str:
    if power == 1:
        return word
    return f"{word}^{power}" if power.denominator == 1 else f"{word}^({power})"


@cache
def _word(word: str) -> Unit:
    if word in ("%", "percent"):
        return Unit((("%", 1),), 0.01, PLAIN)
    size = registry.Quantity(1.0, word).to_root_units()
    dimension = tuple(int(size.dimensionality[f"[{name}]"].real) for name in ("force", "length", "time"))
    return Unit(((registry.get_symbol(word), 1),), float(size.magnitude), dimension)


def unit_of(terms: list[tuple[str, int]]) -> Unit:
    factor, dimension, symbols = 1.0, PLAIN, []
    for word, power in terms:
        single = _word(word)
        factor *= single.factor**power
        dimension = times(dimension, single.dimension, power)
        symbols.append((single.terms[0][0], power))
    return Unit(tuple(symbols), factor, dimension)


NO_UNIT = unit_of([])


@cache
def parse_unit(text: str) -> Unit:
    text = re.sub(r"\s*([-*/^])\s*", r"\1", text.strip())
    if not text:
        return NO_UNIT
    if not re.fullmatch(UNIT_PATTERN, text) or len(text) > 40:
        unknown = next((word for word in re.findall(r"[^\W\d]+", text) if word not in UNIT_WORDS), None)
        hint = suggest_unit(unknown) if unknown else ""
        raise CalcError(f"{unknown or text} is not a unit" + (hint or "; units read like kip-ft/ft or in^2"))
    text = re.sub(r"[A-Za-z]+", lambda word: _RUN_TOGETHER.get(word[0], word[0]), text)
    terms = [
        (word, int(power or 1) * (-1 if index else 1))
        for index, part in enumerate(text.split("/"))
        for word, power in re.findall(r"([A-Za-z_%]+)\.?(?:(?:\^|\*\*|(?=\d))(-?\d))?", part)
    ]
    return unit_of([term for term in terms if term[1]])


def suggest_unit(word: str) -> str:
    return suggestion(word, sorted(UNIT_WORDS))


def spelled_out(word: str) -> str:
    """A spelling of a unit that is unlikely to be a name too."""
    return "sec" if word == "s" else registry.get_name(word)


def times(left: Dimension, right: Dimension, power: int | Fraction = 1) -> Dimension:
    """The dimension of left * right^power."""
    if right == PLAIN:
        return left
    return tuple(a + b * power for a, b in zip(left, right, strict=True))


def is_fractional(dimension: Dimension) -> bool:
    return any(exponent.denominator != 1 for exponent in dimension)


def describe(dimension: Dimension) -> str:
    written = "*".join(
        _raised(word, power) for word, power in zip(_BASE_WORDS, dimension, strict=True) if power
    )
    return _DIMENSION_NAMES.get(dimension, f"a quantity in {written}")


def to_pint(number: float, unit: Unit) -> "pint.Quantity[Any]":
    quantity: pint.Quantity[Any] = registry.Quantity(number)
    for word, power in unit.terms:
        quantity = quantity * registry.Unit("percent" if word == "%" else word) ** power
    return quantity


def from_pint(quantity: "pint.Quantity[Any]") -> str:
    """A quantity of any pint registry, as it would be typed."""
    terms = []
    for name, power in quantity.unit_items():
        if name == "pound" and "[mass]" in type(quantity)(1, name).dimensionality:
            raise CalcError("this quantity's lb is a mass; use lbf, or pass the text '500 lb'")
        word = _STOCK_NAMES.get(name, name)
        if word not in UNIT_WORDS or power != int(power.real):
            raise CalcError(f"the unit {quantity.units} is not supported; convert it first")
        terms.append((word, int(power.real)))
    return f"{quantity.magnitude} {unit_of(terms)}".strip()


_STOCK_NAMES = {
    "force_pound": "lb",
    "pound_force_per_square_inch": "psi",
    "kip_per_square_inch": "ksi",
    "force_kilogram": "kgf",
    "mile_per_hour": "mph",
}
