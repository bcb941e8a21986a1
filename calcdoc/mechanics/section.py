"""A section for bending about one axis. Every depth is measured from the compression face."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import NamedTuple

from calcdoc.errors import CalcError

_ROUNDING = 1e-12


class Strip(NamedTuple):
    """A rectangle of masonry between two depths."""

    start: float
    end: float
    width: float


class Bar(NamedTuple):
    depth: float
    area: float


@dataclass(frozen=True)
class Section:
    """Strips in order from depth 0, perhaps with gaps. The properties are those of the masonry alone."""

    strips: tuple[Strip, ...]
    bars: tuple[Bar, ...] = ()

    def __post_init__(self) -> None:
        if not self.strips or self.strips[0].start != 0:
            raise CalcError("a section needs masonry at its compression face")
        if not all(start < end < inf and 0 < width < inf for start, end, width in self.strips):
            raise CalcError("each part of a section needs a length and a width greater than zero")
        if any(below.start < above.end * (1 - _ROUNDING) for above, below in pairwise(self.strips)):
            raise CalcError("the parts of a section overlap, or are out of order")
        if not all(0 < bar.depth < self.depth for bar in self.bars):
            raise CalcError("a bar lies outside the section")
        if not all(0 < bar.area < inf for bar in self.bars):
            raise CalcError("a bar needs an area greater than zero")

    @cached_property
    def depth(self) -> float:
        return self.strips[-1].end

    @cached_property
    def area(self) -> float:
        return self.area_above(self.depth)

    @cached_property
    def centroid(self) -> float:
        return self.first_moment_above(self.depth) / self.area

    @cached_property
    def inertia(self) -> float:
        """About the centroid."""
        middle = self.centroid
        return sum(
            width * ((end - middle) ** 3 - (start - middle) ** 3) / 3 for start, end, width in self.strips
        )

    def mirrored(self) -> "Section":
        """The same section with its other face in compression. Strips and bars come in reverse order."""
        return self._mirror

    @cached_property
    def _mirror(self) -> "Section":
        far = self.depth
        return Section(
            tuple(Strip(far - end, far - start, width) for start, end, width in reversed(self.strips)),
            tuple(Bar(far - depth, area) for depth, area in reversed(self.bars)),
        )

    def area_above(self, depth: float) -> float:
        area = 0.0
        for start, end, width in self.strips:
            if start < depth:
                area += width * (min(end, depth) - start)
        return area

    def first_moment_above(self, depth: float) -> float:
        """Of the area above this depth, about the compression face."""
        moment = 0.0
        for start, end, width in self.strips:
            if start < depth:
                reach = min(end, depth)
                moment += width * (reach - start) * (reach + start) / 2
        return moment
