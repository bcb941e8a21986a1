"""Statically determinate members: reactions, shear, moment and elastic deflection.

Picture the member level, with x running to the right from the first support (a wall's base).

- Forces, intensities and deflections are positive downward; reactions are positive upward.
- A moment is positive when it sags the member, and the shear is its slope, dM/dx.
- A couple is positive clockwise: the moment steps up by it as x passes. So a positive couple C at the
  second support gives a moment of -C just before that support.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import inf, isfinite
from typing import NamedTuple

from calcdoc.errors import CalcError
from calcdoc.mechanics.segments import Segment

_ROUNDING = 1e-12


# Not tuples, which would make a Point equal to a Couple of the same size.
@dataclass(frozen=True, slots=True)
class Uniform:
    start: float
    end: float
    intensity: float


@dataclass(frozen=True, slots=True)
class Point:
    position: float
    force: float


@dataclass(frozen=True, slots=True)
class Couple:
    position: float
    moment: float


Load = Uniform | Point | Couple


class Extreme(NamedTuple):
    position: float
    value: float


@dataclass(frozen=True)
class Beam:
    """On supports at 0 and `span`, with an `overhang` past the second; or a cantilever fixed at 0."""

    span: float
    loads: Sequence[Load]
    overhang: float = 0.0
    cantilever: bool = False

    def __post_init__(self) -> None:
        if not (0 < self.span < inf and 0 <= self.overhang < inf):
            raise CalcError("a span has to be greater than zero, and an overhang cannot be negative")
        object.__setattr__(self, "loads", tuple(map(self._placed, self.loads)))

    @property
    def length(self) -> float:
        return self.span + self.overhang

    @property
    def supports(self) -> tuple[float, ...]:
        return (0.0,) if self.cantilever else (0.0, self.span)

    @cached_property
    def reactions(self) -> tuple[float, float]:
        """At 0 and at `span`. A cantilever's second is zero, and its fixing moment is `moment(0)`."""
        force, turning = self._resultant
        second = 0.0 if self.cantilever else turning / self.span
        return force - second, second

    def shear(self, x: float) -> float:
        """At a jump, the side of greater magnitude."""
        return max(self.shear_sides(x), key=abs)

    def moment(self, x: float) -> float:
        """At a jump, the side of greater magnitude."""
        return max(self.moment_sides(x), key=abs)

    def shear_sides(self, x: float) -> tuple[float, float]:
        """Just before x and just after it. At an end of the member, both are the value inside."""
        x, before, after = self._around(x)
        return self._shear(before, x), self._shear(after, x)

    def moment_sides(self, x: float) -> tuple[float, float]:
        x, before, after = self._around(x)
        return self._moment(before, x), self._moment(after, x)

    def deflection(self, x: float, EI: float) -> float:
        x, segment, _ = self._around(x)
        return 0.0 if x in self.supports else segment.sag(x) / EI

    def shear_extremes(self) -> tuple[Extreme, Extreme]:
        """The least and the greatest, signed."""
        return _least_and_greatest(self._peaks(self._shear, lambda segment: [segment.start, segment.end]))

    def moment_extremes(self) -> tuple[Extreme, Extreme]:
        """The least and the greatest, signed."""
        return _least_and_greatest(self._peaks(self._moment, Segment.moment_peaks))

    def peak_shear(self) -> Extreme:
        """Of greatest magnitude, signed."""
        return _largest(self.shear_extremes())

    def peak_moment(self) -> Extreme:
        """Of greatest magnitude, signed."""
        return _largest(self.moment_extremes())

    def peak_deflection(self, EI: float, *, within_span: bool = False) -> Extreme:
        """Of greatest magnitude, signed; the overhang counts unless `within_span`."""
        segments = [segment for segment in self._segments if segment.start < self.span or not within_span]
        return _largest(
            [Extreme(x, segment.sag(x) / EI) for segment in segments for x in segment.sag_peaks()]
        )

    def shear_points(self) -> list[tuple[float, float]]:
        """(x, shear) to join with straight lines. A jump is two points at one x."""
        return list(dict.fromkeys(self._peaks(self._shear, lambda segment: [segment.start, segment.end])))

    def moment_points(self, samples: int = 40) -> list[tuple[float, float]]:
        """(x, moment) at every jump and peak, and at about `samples` places along the curves."""

        def places(segment: Segment) -> list[float]:
            run = segment.end - segment.start
            steps = 1 + int(samples * run / self.length) if segment.intensity else 1
            return sorted(
                [*segment.moment_peaks(), *(segment.start + run * i / steps for i in range(1, steps))]
            )

        return list(dict.fromkeys(self._peaks(self._moment, places)))

    def _peaks(
        self, value: Callable[[Segment, float], float], places: Callable[[Segment], list[float]]
    ) -> list[Extreme]:
        return [Extreme(x, value(segment, x)) for segment in self._segments for x in places(segment)]

    def _shear(self, segment: Segment, x: float) -> float:
        shear = segment.shear(x)
        return 0.0 if abs(shear) <= self._force_noise else shear

    def _moment(self, segment: Segment, x: float) -> float:
        moment = segment.moment(x)
        return 0.0 if abs(moment) <= self._force_noise * self.length else moment

    @cached_property
    def _force_noise(self) -> float:
        """Below this a result is rounding, so that a free or pinned end shows exactly zero."""
        return _ROUNDING * max(
            abs(part.first_shear)
            + abs(part.first_moment) / self.length
            + abs(part.intensity) * (part.end - part.start)
            for part in self._segments
        )

    def _on_member(self, x: float) -> float:
        """A position that differs from a support or the tip only by rounding is at it."""
        for landmark in (0.0, self.span, self.length):
            if abs(x - landmark) <= _ROUNDING * self.length:
                return landmark
        if not 0 < x < self.length:
            raise CalcError("a load or a section lies beyond the end of the member")
        return x

    def _placed(self, load: Load) -> Load:
        if isinstance(load, Uniform):
            size, start, end = load.intensity, self._on_member(load.start), self._on_member(load.end)
            if end < start:
                raise CalcError("a uniform load ends before it starts")
            load = Uniform(start, end, size)
        else:
            size = load.force if isinstance(load, Point) else load.moment
            load = type(load)(self._on_member(load.position), size)
        if not isfinite(size):
            raise CalcError("a load is not a number of a usable size")
        return load

    def _around(self, x: float) -> tuple[float, Segment, Segment]:
        x, near = self._on_member(x), _ROUNDING * self.length
        touching = [segment for segment in self._segments if segment.start - near <= x <= segment.end + near]
        return x, touching[0], touching[-1]

    @cached_property
    def _resultant(self) -> tuple[float, float]:
        """The total force, and its clockwise moment about x = 0."""
        force = turning = 0.0
        for load in self.loads:
            if isinstance(load, Couple):
                turning += load.moment
            elif isinstance(load, Point):
                force += load.force
                turning += load.force * load.position
            else:
                total = load.intensity * (load.end - load.start)
                force += total
                turning += total * (load.start + load.end) / 2
        return force, turning

    @cached_property
    def _segments(self) -> list[Segment]:
        uniforms = [load for load in self.loads if isinstance(load, Uniform)]
        points = [load for load in self.loads if isinstance(load, Point)]
        couples = [load for load in self.loads if isinstance(load, Couple)]
        points += [Point(0.0, -self.reactions[0]), Point(self.span, -self.reactions[1])]
        knots = {self.length, *(load.position for load in points), *(load.position for load in couples)}
        knots.update(x for load in uniforms for x in (load.start, load.end))
        segments = []
        shear = slope = sag = tilt = 0.0
        moment = -self._resultant[1] if self.cantilever else 0.0
        for start, end in pairwise(sorted(knots)):
            shear -= sum(load.force for load in points if load.position == start)
            moment += sum(load.moment for load in couples if load.position == start)
            intensity = sum(load.intensity for load in uniforms if load.start <= start < load.end)
            part = Segment(start, end, intensity, shear, moment, slope, sag)
            segments.append(part)
            shear, moment, slope, sag = part.shear(end), part.moment(end), part.slope(end), part.sag(end)
            if end == self.span and not self.cantilever:
                tilt = -sag / self.span
        # Integrated from a level start, the member is then turned to meet its second support.
        return [
            part._replace(first_slope=part.first_slope + tilt, first_sag=part.first_sag + tilt * part.start)
            for part in segments
        ]


def _least_and_greatest(peaks: list[Extreme]) -> tuple[Extreme, Extreme]:
    return min(peaks, key=lambda peak: peak.value), max(peaks, key=lambda peak: peak.value)


def _largest(peaks: Sequence[Extreme]) -> Extreme:
    return max(peaks, key=lambda peak: abs(peak.value))
