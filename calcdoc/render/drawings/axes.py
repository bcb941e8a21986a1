"""A chart's axis, with round numbers on it."""

from collections.abc import Iterable
from math import ceil, floor, isfinite, log10
from typing import NamedTuple

_HEADROOM = 1.03


class Axis(NamedTuple):
    ticks: list[float]
    start: float
    end: float
    """Where the first and last ticks are on the page."""

    def place(self, value: float) -> float:
        """A value with no bound, as that of an unstable wall, goes at the end."""
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return self.start + (self.end - self.start) * min(1.0, max(0.0, share))


def round_ticks(values: Iterable[float], most_steps: int) -> list[float]:
    """Steps of 1, 2 or 5 times a power of ten, which take in zero and every value."""
    finite = [0.0, *filter(isfinite, values)]
    low, high = _HEADROOM * min(finite), _HEADROOM * max(finite)
    if high - low < 1e-9:
        low, high = 0.0, 1.0
    # Rounding in a value that should be zero must not add a step.
    noise = 1e-9 * (high - low)
    power = 10.0 ** floor(log10((high - low) / most_steps))
    for step in (power * multiple for multiple in (1, 2, 5, 10, 20)):
        first, last = floor((low + noise) / step), ceil((high - noise) / step)
        if last - first <= most_steps:
            break
    return [step * i for i in range(first, last + 1)]
