"""How fast a step's value, or a check's ratio, moves with each input."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr, Float, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.evaluation import Magnitudes
from calcdoc.formula.solving import Equation
from calcdoc.record import Check, Step
from calcdoc.record.lookup import steps_in
from calcdoc.review.explain.branching import smooth_form
from calcdoc.review.explain.derivation import Line, steps_of, upstream
from calcdoc.review.explain.snapshots import Input, Reruns, Snapshot, attempt, result_in, snapshot_of

_NUDGE = 1e-5
_WIDE_NUDGE = 5e-3
_NOISE = 1e-6
"""An elasticity below this is a solver's last digits."""
_LARGEST_FORMULA = 400


@dataclass(frozen=True)
class Driver:
    input: Input
    slope: float
    """Of the measure against the input, both in pounds, inches and seconds."""
    elasticity: float | None
    """The measure's change in percent, for 1 % more of the input. None where the measure is zero."""
    method: str
    side: str | None = None
    """Either up or down, where the slope holds on that side only."""


def measure(target: Line, snapshot: Snapshot) -> float | None:
    """A step's value; a check's ratio, or where it has none, its demand less its limit."""
    if isinstance(target.block, Step):
        value = snapshot.value(target.block)
        return None if isinstance(value, str) else value
    result = result_in(snapshot, target)
    if result is None or target.block.ratio is None:
        return None if result is None else result.demand - result.limit
    return result.demand / result.limit if result.limit > 0 else None


def drivers(target: Line, inputs: Sequence[Input], reruns: Reruns) -> list[Driver]:
    """The strongest first. An input that is refused on both sides of its value has no slope, and is left out."""
    base = snapshot_of(target.record)
    if (y := measure(target, base)) is None:
        return []
    # Only a .calc sheet's record holds the whole calculation; a member's lacks its layout and other combinations.
    exact = {} if target.record.kind else _derivatives(target, base.scopes[""])
    found = []
    for each in inputs:
        x = float(each.value.magnitude)
        if (difference := _difference(target, each, y, reruns)) is None:
            continue
        (slope, side), method = difference, "difference"
        if not side and each.sheet == target.sheet and math.isfinite(exact.get(str(each.place[0]), math.nan)):
            slope, method = exact[str(each.place[0])], "derivative"
        if abs(slope * x) <= _NOISE * abs(y):
            slope = 0.0
        found.append(Driver(each, slope, slope * x / abs(y) + 0.0 if y else None, method, side))
    # Equal ones keep the order of the file.
    return sorted(
        found, key=lambda each: -float(f"{abs(each.slope * float(each.input.value.magnitude)):.4g}")
    )


def _difference(target: Line, changed: Input, y: float, reruns: Reruns) -> tuple[float, str | None] | None:
    x = float(changed.value.magnitude)
    # A member rounds its bars' places to what it prints, so a small nudge would see only one tread of a stair.
    for nudge in (_WIDE_NUDGE, _NUDGE) if target.record.kind else (_NUDGE,):
        slopes = {}
        for side, step in (("up", abs(x) * nudge), ("down", -abs(x) * nudge)):
            snapshot = attempt(reruns.quick, target.sheet, changed, x + step)
            moved = None if isinstance(snapshot, CalcError) else measure(target, snapshot)
            # A move a thousand times the nudge is a jump, as when a bar is added, and not a slope.
            if moved is not None and (not y or abs(moved - y) < 1000 * nudge * abs(y)):
                slopes[side] = (moved - y) / step
        if len(slopes) == 2 and math.isclose(
            *slopes.values(), rel_tol=0.04, abs_tol=_NOISE * abs(y / x) * 100
        ):
            return sum(slopes.values()) / 2, None
    steeper = max(slopes, key=lambda side: abs(slopes[side]), default=None)
    return (slopes[steeper], steeper) if steeper else None


def _derivatives(target: Line, values: Magnitudes) -> dict[str, float]:
    """By the chain rule, from the target back up the sheet. NaN where sympy has no answer."""
    order = {id(step): index for index, step in enumerate(steps_in(target.record.blocks))}
    lines = [line for line in upstream(target) if line.record is target.record]
    totals = {target: 1.0}
    for line in sorted(lines, key=lambda line: -order.get(id(line.block), len(order))):
        for name, partial in _partials(line.block, list(line.inputs), values).items():
            totals[line.inputs[name]] = totals.get(line.inputs[name], 0.0) + totals.get(line, 0.0) * partial
    return {step.symbol: totals.get(line, 0.0) for line, step in steps_of(lines)}


def _partials(block: Step | Check, names: list[str], values: Magnitudes) -> dict[str, float]:
    names = [name for name in names if not isinstance(values.get(name, ""), str)]
    if isinstance(block, Step) and (block.origin or isinstance(block.value.magnitude, str)):
        return {}
    try:
        if isinstance(block.definition, Equation):
            return {name: _through_root(block.definition, name, values) for name in names}
        tree = _measured(block)
        if sum(1 for _ in n.walk(tree)) > _LARGEST_FORMULA:
            return dict.fromkeys(names, math.nan)
        form, at = smooth_form(tree, values), {Symbol(name): Float(values[name]) for name in names}
        return {name: float(form.diff(Symbol(name)).xreplace(at)) for name in names}
    except (CalcError, TypeError, ZeroDivisionError):  # as the slope of a root of zero
        return dict.fromkeys(names, math.nan)


def _measured(block: Step | Check) -> Expr:
    if isinstance(block, Step):
        return block.definition
    sides = block.definition.operands
    demand, limit = sides[::-1] if block.comparison.operator.startswith(">") else sides
    return n.Sum(demand, n.Subtracted(limit)) if block.ratio is None else n.Quotient(demand, limit)


def _through_root(equation: Equation, name: str, values: Magnitudes) -> float:
    x = float(values[name])
    step = abs(x) * _NUDGE or _NUDGE
    up, down = (equation.root({**values, name: x + each}) for each in (step, -step))
    return (up - down) / (2 * step)
