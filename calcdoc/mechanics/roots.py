"""One root of a function whose slope is known."""

from collections.abc import Callable

_CLOSE_ENOUGH = 1e-14
_NEWTON_STEPS = 60


def rising_root(value_and_slope: Callable[[float], tuple[float, float]], low: float, high: float) -> float:
    """Where a function passes from negative to positive, between two ends that are never evaluated."""
    x = (low + high) / 2
    steps = 0
    while low < x < high:
        value, slope = value_and_slope(x)
        if value == 0:
            break
        low, high = (x, high) if value < 0 else (low, x)
        steps += 1
        # Newton's method can stall; halving always ends.
        if slope > 0 and steps <= _NEWTON_STEPS:
            guess = x - value / slope
            if abs(guess - x) <= _CLOSE_ENOUGH * abs(x):
                return min(max(guess, low), high)
            if low < guess < high:
                x = guess
                continue
        x = (low + high) / 2
    return x
