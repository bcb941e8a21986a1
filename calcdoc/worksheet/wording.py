"""Fields and their values in words, for messages, sheets and the manual."""

import re

from calcdoc.errors import listed
from calcdoc.formula.units import describe, parse_unit
from calcdoc.worksheet import fields as f


def wanted(kind: f.Type) -> str:
    """What an input of this type looks like, for messages and the manual."""
    match kind:
        case f.Quantity():
            words = "a whole number" if kind.whole else describe(parse_unit(kind.unit).dimension)
            if kind.other_unit:
                # A moment per length has the dimension of a force.
                other = parse_unit(kind.other_unit)
                is_per_length = other.dimension == parse_unit(f"{kind.unit}/ft").dimension
                words += f", or {f'{words} per length' if is_per_length else describe(other.dimension)}"
            return f"{words}, or {kind.also.like}" if kind.also else words
        case f.Choice():
            return listed([f'"{option}"' for option in kind.options])
        case f.Flag():
            return "true or false"
        case f.Parsed():
            return kind.like
        case f.ListOf(or_one=True):
            return f"{wanted(kind.item)}, or a list of them in [ ]"
        case f.ListOf():
            return f"a list in [ ], each {wanted(kind.item)}"
        case f.Named():
            return f"named entries, each {wanted(kind.item)}"
    return "a table of " + listed([each.key for each in kind.fields], "and")


def as_typed(value: object) -> str:
    return (
        str(value).lower()
        if isinstance(value, bool)
        else f'"{value}"'
        if isinstance(value, str)
        else str(value)
    )


def default_in_words(spec: f.Field, prefix: str) -> str:
    """A flag's words are a statement, which needs no "yes"."""
    group = f" ({re.sub('[._]', ' ', prefix).strip()})" if prefix else ""
    value = "" if spec.default is True else ", no" if spec.default is False else f", {spec.default}"
    return f"{lowered(spec.means)}{group}{value}"


def lowered(text: str) -> str:
    return text if text[1:2].isupper() else text[:1].lower() + text[1:]
