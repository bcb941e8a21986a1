"""Numbers and units as a drawing shows them."""

from typing import NamedTuple

from calcdoc.formula.numbers import exact_digits, grouped, rounded
from calcdoc.formula.units import parse_unit

_LONGEST_IN_INCHES = 48.0


class ShownUnit(NamedTuple):
    name: str
    size: float
    """In pounds and inches."""


def shown_unit(name: str) -> ShownUnit:
    return ShownUnit(name, parse_unit(name).factor)


def force_and_moment_units(system: str) -> tuple[ShownUnit, ShownUnit]:
    force, moment = ("kN", "kN-m") if system == "SI" else ("kip", "kip-ft")
    return shown_unit(force), shown_unit(moment)


def number_label(number: float, pad: bool = False) -> str:
    return grouped(rounded(number, pad=pad)).replace("-", "−")


def length_label(inches: float, system: str) -> str:
    """7.625 in., 14'-8" or 4,470 mm."""
    if system == "SI":
        millimetres = inches / shown_unit("mm").size
        return f"{millimetres:,.0f} mm" if millimetres >= 1000 else f"{number_label(millimetres)} mm"
    inches = round(inches, 8)
    if inches <= _LONGEST_IN_INCHES:
        return f"{exact_digits(inches, 5) or number_label(inches)} in."
    in_eighths = inches * 8 % 1 == 0
    feet, rest = divmod(inches if in_eighths else round(inches, 1), 12)
    return f"{feet:.0f}′-{round(rest, 3):g}″"
