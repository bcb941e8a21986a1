"""How many digits a number prints with."""

import re
from decimal import ROUND_HALF_EVEN, Context, Decimal
from functools import lru_cache

FIGURES = 4
MAX_FIGURES = 17
_SIGNAL_FIGURES = 13
"""Digits past these are the noise of floats and unit conversions."""


@lru_cache(maxsize=4096)
def rounded(number: float, figures: int = FIGURES, pad: bool = True) -> str:
    """Digits with no grouping: 47.43, 12.50, 60320, 0.0004100, 1.234e12."""
    if number == 0:
        return "0"
    # Dropping the noise first makes a tie round the same way in any units.
    exact = Decimal(f"{number:.{max(figures, _SIGNAL_FIGURES) - 1}e}")
    value = Context(prec=figures, rounding=ROUND_HALF_EVEN).normalize(exact)
    shown = max(len(value.as_tuple().digits), min(figures, FIGURES) if pad else 1)
    if not -6 < value.adjusted() < 10:
        return f"{value:.{shown - 1}e}".replace("e+", "e")
    return f"{value:.{max(shown - 1 - value.adjusted(), 0)}f}"


def exact_digits(number: float, most: int = 8) -> str | None:
    """The digits of a number that ends within `most` figures, such as 176 or 7.625."""
    digits = rounded(number, most, pad=False)
    return digits if digits == rounded(number, _SIGNAL_FIGURES, pad=False) else None


@lru_cache(maxsize=4096)
def grouped(digits: str) -> str:
    """29000000 as 29,000,000."""
    return re.sub(r"^(-?)([1-9]\d{3,})", lambda match: f"{match[1]}{int(match[2]):,}", digits)


def ratio_digits(ratio: float) -> str:
    """Two decimals, and more where two would hide which side of 1 the ratio is on."""
    if 0 < abs(ratio) < 0.005 or abs(ratio) >= 1000:
        return grouped(rounded(ratio, 2 if abs(ratio) < 1 else FIGURES, pad=False))
    decimals = next((n for n in range(2, 11) if round(ratio, n) != 1), 2)
    return f"{ratio + 0.0:.{decimals}f}"
