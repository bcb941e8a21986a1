"""A printed part of a formula, and what has to stand between two of them that are multiplied."""

from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.nodes import Binding


class Edge(Enum):
    """What a reader meets at one end of a factor."""

    DIGIT = auto()
    LETTER = auto()
    WORD = auto()
    FUNCTION = auto()
    BRACKET = auto()
    ROOT = auto()
    FRACTION = auto()
    LETTER_FRACTION = auto()
    """A fraction whose numerator starts with a letter, so that it cannot be part of a mixed number."""
    UNIT = auto()
    OPEN = auto()
    """An end that would swallow a following factor, as in ΣR or √1,000 psi."""
    SLASH = auto()
    """The end of a quotient written on one line."""


class Printed(NamedTuple):
    box: Box
    binding: Binding
    """Of the form that was printed, which for Σ or a root on one line is not that of the node."""
    start: Edge
    end: Edge


def bracketed(printed: Printed) -> Printed:
    return Printed(b.fence(printed.box), Binding.ATOM, Edge.BRACKET, Edge.BRACKET)


def at_least(printed: Printed, least: Binding) -> Printed:
    return printed if printed.binding >= least else bracketed(printed)


_JOINTS = {
    (Edge.DIGIT, Edge.LETTER): b.TOUCHING,
    (Edge.DIGIT, Edge.BRACKET): b.TOUCHING,
    (Edge.DIGIT, Edge.ROOT): b.TOUCHING,
    (Edge.DIGIT, Edge.LETTER_FRACTION): b.APART,
    (Edge.LETTER, Edge.LETTER): b.APART,
    (Edge.LETTER, Edge.ROOT): b.APART,
    (Edge.LETTER, Edge.LETTER_FRACTION): b.APART,
    (Edge.BRACKET, Edge.BRACKET): b.TOUCHING,
    (Edge.BRACKET, Edge.LETTER): b.APART,
    (Edge.BRACKET, Edge.ROOT): b.APART,
    (Edge.FRACTION, Edge.LETTER): b.APART,
    (Edge.FRACTION, Edge.BRACKET): b.APART,
    (Edge.FRACTION, Edge.ROOT): b.APART,
    (Edge.FRACTION, Edge.LETTER_FRACTION): b.APART,
}
"""The neighbors that cannot be misread side by side. All others get a dot."""
_DOT = b.operator("⋅")


def product(factors: list[Printed]) -> Printed:
    closed = [_as_factor(factor, index == len(factors) - 1) for index, factor in enumerate(factors)]
    parts = [closed[0].box]
    for left, right in pairwise(closed):
        parts.append(b.row(_JOINTS.get((left.end, right.start), _DOT), right.box))
    return Printed(b.chain(*parts), Binding.PRODUCT, closed[0].start, closed[-1].end)


def _as_factor(factor: Printed, is_last: bool) -> Printed:
    if factor.end in (Edge.UNIT, Edge.SLASH) or (factor.end is Edge.OPEN and not is_last):
        return bracketed(factor)
    return at_least(factor, Binding.PRODUCT)
