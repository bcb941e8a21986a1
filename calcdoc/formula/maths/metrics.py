"""Widths in Computer Modern, in ems. They are close estimates, rounded up where letters differ."""

from functools import lru_cache

_WIDTHS = {
    character: width
    for characters, width in (
        ("\u200b", 0.0),
        ("il.,:;'![]|", 0.28),
        (" -fj", 0.335),
        ("()Irst", 0.395),
        ("cez", 0.445),
        ('0123456789ago/*$"{}\\^`?§°²³†‡–', 0.5),
        ("bdhknpquvxyJS", 0.556),
        ("BCEFLPRTZw", 0.725),
        ("ADGHKNOQUVXY+=<>&@_~", 0.785),
        ("m#%", 0.835),
        ("MW", 1.03),
    )
    for character in characters
}
_ACCENTED = 0.8
_OTHER = 1.05
BOLD = 1.16


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    return sum(_WIDTHS.get(c, _ACCENTED if c.islower() else _OTHER) for c in text)


def italic_width(letters: str) -> float:
    """Maths italic is wider than text, and adds a correction after each letter."""
    return sum(0.6 if c == "f" or c > "ά" else text_width(c) + 0.06 for c in letters)
