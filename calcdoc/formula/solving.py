"""Roots of one equation in one unknown."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from sympy import Expr

from calcdoc.errors import CalcError, listed
from calcdoc.formula import nodes as n
from calcdoc.formula.evaluation import Function, Magnitudes, compiled, evaluate
from calcdoc.formula.units import NO_UNIT, Unit
from calcdoc.formula.values import Value

SAMPLES = 128
"""The range is searched at this many intervals, so that a second root is noticed."""
MAX_REFINED = 16
"""Intervals in which the sides cross, or the equation stops having a value."""
_CLOSURE = 1e-7
"""A sign change is a root only if the gap shrinks this much across it; a jump or a pole does not."""


@dataclass(frozen=True)
class Equation:
    unknown: str
    left: Expr
    right: Expr
    low: Expr | None = None
    high: Expr | None = None
    dependents: tuple[tuple[str, Expr], ...] = ()
    """The names in the equation that depend on the unknown, with their definitions, in order."""

    @cached_property
    def names(self) -> list[str]:
        """The known names that the root depends on."""
        trees = [self.left, self.right, self.low, self.high, *(tree for _, tree in self.dependents)]
        own = {self.unknown, *(name for name, _ in self.dependents)}
        used = (name for tree in trees if tree is not None for name in n.names_in(tree))
        return [name for name in dict.fromkeys(used) if name not in own]

    @cached_property
    def _dependents(self) -> list[tuple[str, Function]]:
        return [(name, compiled(definition)) for name, definition in self.dependents]

    @cached_property
    def _difference(self) -> Expr:
        return n.Sum(self.left, n.Subtracted(self.right))

    def gap(self, x: float, values: dict[str, float | str]) -> float | None:
        """Left minus right, or None where the equation has no value. Writes into `values`."""
        values[self.unknown] = x
        try:
            for name, function in self._dependents:
                values[name] = function(values)
            return float(evaluate(self._difference, values))
        except (CalcError, OverflowError):
            return None

    def root(self, known: Magnitudes, unit: Unit = NO_UNIT) -> float:
        """The one root between `low` and `high`. `unit` is for messages."""
        values = dict(known)
        low, high = sorted(evaluate(bound, values) for bound in (self.low, self.high))
        span = f"between {Value(low, unit)} and {Value(high, unit)}"
        if low == high:
            raise CalcError(f"the range of {self.unknown} is empty: it lies {span}")
        xs = [low + (high - low) * index / SAMPLES for index in range(SAMPLES + 1)]
        samples = [(x, self.gap(x, values)) for x in xs]
        roots = [x for x, gap in samples if gap == 0]
        jumps: list[float] = []
        refined = 0
        for (x0, gap0), (x1, gap1) in pairwise(samples):
            if gap0 == 0 or gap1 == 0 or (gap0 is None and gap1 is None):
                continue
            refined += gap0 is None or gap1 is None or (gap0 < 0) != (gap1 < 0)
            if refined > MAX_REFINED:
                if len(roots) > 1:
                    break
                raise CalcError(f"the equation jumps more than {MAX_REFINED} times {span}; narrow the range")
            if gap0 is None or gap1 is None:
                (x0, gap0), (x1, gap1) = self._up_to_edge((x0, gap0), (x1, gap1), values)
            if gap0 is not None and gap1 is not None and (gap0 < 0) != (gap1 < 0):
                x, gap = self._bisect(x0, gap0, x1, values)
                closes = gap is not None and abs(gap) <= _CLOSURE * (
                    min(abs(gap0), abs(gap1)) + _size(samples)
                )
                (roots if closes else jumps).append(x)
        if len(roots) == 1:
            return float(roots[0])
        if roots:
            near = listed([str(Value(x, unit)) for x in sorted(roots)[:4]], "and")
            raise CalcError(f"the equation has more than one root {span}, near {near}; narrow the range")
        if jumps:
            raise CalcError(f"the two sides jump past each other at {Value(jumps[0], unit)} and never meet")
        raise CalcError(
            f"no root was found for {self.unknown} {span}; check the equation, or widen the range"
        )

    def _bisect(
        self, x0: float, gap0: float, x1: float, values: dict[str, float | str]
    ) -> tuple[float, float | None]:
        for _ in range(200):
            middle = (x0 + x1) / 2
            gap = self.gap(middle, values)
            if not gap or middle in (x0, x1):
                break
            x0, x1 = (middle, x1) if (gap < 0) == (gap0 < 0) else (x0, middle)
        return middle, gap

    def _up_to_edge(
        self,
        first: tuple[float, float | None],
        second: tuple[float, float | None],
        values: dict[str, float | str],
    ) -> tuple[tuple[float, float | None], tuple[float, float | None]]:
        """Trim an interval to where the equation has a value: a range from 0 often starts at a pole."""
        defined, (outside, _) = (second, first) if first[1] is None else (first, second)
        edge = defined
        for _ in range(40):
            middle = (edge[0] + outside) / 2
            if (gap := self.gap(middle, values)) is None:
                outside = middle
            else:
                edge = (middle, gap)
        return defined, edge


def _size(samples: list[tuple[float, float | None]]) -> float:
    """The typical gap over the range; the median, which a pole does not move."""
    gaps = sorted(abs(gap) for _, gap in samples if gap is not None)
    return gaps[len(gaps) // 2]
