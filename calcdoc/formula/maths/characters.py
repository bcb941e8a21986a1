"""A user's text as text in Typst and LaTeX. A character that the fonts lack prints as its code: [U+6F22]."""

import re
import unicodedata

from calcdoc.formula.names import GREEK

BREAK = "\u200b"
"""Marks a place where a long word may break."""
MISSING_WIDTH = 4.5
"""Of the code printed for a missing character, in ems."""

MATHS_COMMANDS = {
    **{letter: f"\\{word}" for word, letter in GREEK.items()},
    "ε": r"\varepsilon", "ϵ": r"\epsilon", "ϕ": r"\phi", "ς": r"\varsigma", "ο": "o", "Υ": r"\Upsilon",
    "≤": r"\leq", "≥": r"\geq", "≠": r"\neq", "≈": r"\approx", "≡": r"\equiv", "∼": r"\sim", "−": "-",
    "⋅": r"\cdot", "×": r"\times", "√": r"\surd", "∞": r"\infty", "∑": r"\Sigma", "∆": r"\Delta",
    "∂": r"\partial", "∴": r"\therefore", "⊥": r"\perp", "∥": r"\parallel", "∠": r"\angle", "ℓ": r"\ell",
    "←": r"\leftarrow", "→": r"\rightarrow", "↑": r"\uparrow", "↓": r"\downarrow", "↔": r"\leftrightarrow",
    "⇒": r"\Rightarrow", "⌀": r"\varnothing", "∅": r"\varnothing", "✓": r"\checkmark", "′": "{}'", "″": "{}''",
}  # fmt: skip
_LATEX_TEXT = {
    **{character: rf"\ensuremath{{{command}}}" for character, command in MATHS_COMMANDS.items()},
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)),
    **{character: character for character in "–—‘’“”„†‡•…‰€™"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "`": r"\textasciigrave{}",
    "'": r"\textquotesingle{}", '"': r"\textquotedbl{}", "×": "×", BREAK: r"\allowbreak{}",
}  # fmt: skip
_LATEX_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c\u0323", "`'^~=u.\"vd", strict=True)
)
_NOT_IN_LATEX = "ĦħĸĿŀŉŦŧſ"
_IN_TYPST = re.compile(
    "[\u00a1-\u017f\u0218-\u021b\u01a0\u01a1\u01af\u01b0\u0386\u0388-\u038a\u03ac-\u03ce\u0400-\u045f\u1ea0-\u1ef9]"
)
_SPELLED_OUT = re.compile("[⁰⁴-⁹₀-₉⅓-⅞]")


def plain(text: str) -> str:
    """Accents composed, any kind of space as a space, and no soft hyphens."""
    return re.sub(r"\s", " ", unicodedata.normalize("NFC", text).replace("\u00ad", ""))


def raised_powers(text: str) -> str:
    """For a unit in running text: in^2 is in²."""
    return re.sub(r"\b(in|ft|[cm]?m)\^([234])\b", lambda unit: unit[1] + "²³⁴"[int(unit[2]) - 2], text)


def typst_string(text: str) -> str:
    """A string literal, in which nothing is markup."""
    if not (text.isascii() and text.isprintable()):
        text = "".join(map(_typst_character, plain(text)))
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def latex_text(text: str) -> str:
    escaped = "".join(map(_latex_character, plain(text)))
    # The font would join these pairs into dashes and quotation marks.
    return re.sub(r"([-,<>–])(?=[-,<>])|([!?‘’])(?=[‘’])", r"\g<0>{}", escaped)


def _typst_character(character: str) -> str:
    known = " " <= character <= "~" or character in _LATEX_TEXT
    return (
        character
        if known or _IN_TYPST.match(character) or _SPELLED_OUT.match(character)
        else _code(character)
    )


def _latex_character(character: str) -> str:
    if character in _LATEX_TEXT:
        return _LATEX_TEXT[character]
    if " " <= character <= "~" or ("¡" <= character <= "ſ" and character not in _NOT_IN_LATEX):
        return character
    if "Ș" <= character <= "ț":
        return character
    if _SPELLED_OUT.match(character):
        above, _, below = unicodedata.normalize("NFKC", character).partition("⁄")
        if below:
            return rf"\textsuperscript{{{above}}}\textfractionsolidus\textsubscript{{{below}}}"
        return rf"\text{'sub' if character >= '₀' else 'super'}script{{{above}}}"
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and accents and all(accent in _LATEX_ACCENTS for accent in accents):
        # The dot below goes on last: LaTeX cannot put an accent over a dotted letter.
        for accent in sorted(accents, key=lambda accent: accent == "\u0323"):
            letter = f"\\{_LATEX_ACCENTS[accent]}{{{letter}}}"
        return letter
    return _code(character).replace(BREAK, _LATEX_TEXT[BREAK])


def _code(character: str) -> str:
    return f"{BREAK}[U+{ord(character):04X}]{BREAK}"
