"""Shear, moment, slope and sag along a length of beam with one uniform load, signed as in `beams`."""

from itertools import pairwise
from math import inf, sqrt
from typing import NamedTuple

from calcdoc.mechanics.roots import rising_root


class Segment(NamedTuple):
    """A length with no change of load, and the values just past its start. Slope and sag are times EI."""

    start: float
    end: float
    intensity: float
    first_shear: float
    first_moment: float
    first_slope: float
    first_sag: float

    def shear(self, x: float) -> float:
        return self.first_shear - self.intensity * (x - self.start)

    def moment(self, x: float) -> float:
        run = x - self.start
        return self.first_moment + run * (self.first_shear - self.intensity * run / 2)

    def slope(self, x: float) -> float:
        run = x - self.start
        return self.first_slope - run * (
            self.first_moment + run * (self.first_shear / 2 - self.intensity * run / 6)
        )

    def sag(self, x: float) -> float:
        run = x - self.start
        bending = self.first_moment / 2 + run * (self.first_shear / 6 - self.intensity * run / 24)
        return self.first_sag + run * (self.first_slope - run * bending)

    def moment_peaks(self) -> list[float]:
        """The ends, and any point of zero shear between them."""
        turn = self.start + self.first_shear / self.intensity if self.intensity else inf
        return [self.start, turn, self.end] if self.start < turn < self.end else [self.start, self.end]

    def sag_peaks(self) -> list[float]:
        """The ends, and any point of zero slope between them."""
        peaks = [self.start, self.end]
        for low, high in pairwise([self.start, *self._inflections(), self.end]):
            if self.slope(low) * self.slope(high) <= 0:
                peaks.append(self._level_point(low, high))
        return sorted(peaks)

    def _level_point(self, low: float, high: float) -> float:
        sign = 1 if self.slope(high) > self.slope(low) else -1
        return rising_root(lambda x: (sign * self.slope(x), -sign * self.moment(x)), low, high)

    def _inflections(self) -> list[float]:
        shear, moment = self.first_shear, self.first_moment
        discriminant = shear * shear + 2 * self.intensity * moment
        if discriminant <= 0:
            return []
        larger = shear + sqrt(discriminant) * (1 if shear > 0 else -1)
        runs = (-2 * moment / larger, larger / self.intensity if self.intensity else inf)
        return sorted(self.start + run for run in runs if 0 < run < self.end - self.start)
