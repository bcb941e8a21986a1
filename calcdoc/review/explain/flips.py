"""The values of an input at which a verdict flips, or another branch or combination takes over.

Quick reruns find each one. It is reported only if full reruns, just either side of it, differ in that way.
"""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, partial

from calcdoc.errors import CalcError, listed
from calcdoc.formula.evaluation import evaluate
from calcdoc.formula.numbers import FIGURES, rounded
from calcdoc.formula.solving import Equation
from calcdoc.formula.values import Value
from calcdoc.record import Check, Step, combination_in_words
from calcdoc.record.lookup import steps_in
from calcdoc.review.explain.branching import path_through
from calcdoc.review.explain.derivation import Line, checks_on, steps_of, upstream
from calcdoc.review.explain.governing import what_governs
from calcdoc.review.explain.snapshots import Input, Reruns, Snapshot, attempt, result_in, snapshot_of

REACH = 10
"""An input is searched from a tenth to ten times its value."""
_SAMPLES = 12
_PRECISION = 2e-5
_MOST_CHANGES = 3
"""Of one thing in one direction."""


@dataclass(frozen=True)
class Watch:
    """Something that may change with an input."""

    kind: str
    subject: str
    state: Callable[[Snapshot], Hashable]
    """None where it cannot be told."""
    words: Callable[[Snapshot, Snapshot], str | None]
    """How two full reruns differ; None if they do not."""


@dataclass(frozen=True)
class Flip:
    kind: str
    subject: str
    value: Value
    near: float
    far: float
    """The two values that were rerun in full."""
    change: str


@dataclass(frozen=True)
class End:
    value: Value
    refusal: str | None = None


@dataclass(frozen=True)
class Search:
    input: Input
    low: End
    high: End
    flips: list[Flip]


def watches_for(target: Line, sheet: Sequence[Line]) -> list[Watch]:
    checks = checks_on(target, sheet)
    watches = [_verdict(line) for line in checks]
    if len(checks) < len(target.record.checks):
        watches.append(Watch("sheet", target.sheet, lambda each: not _failing(each), _sheet_words))
    cased = [line for line in checks if target.block.case and line.block.case == target.block.case]
    watches += [_combination(line) for line in cased[:1]]
    case = target.name if isinstance(target.block, Check) else target.block.case
    for line, step in steps_of(upstream(target)):
        is_cell = "[" in step.symbol and line is not target
        if line.record is target.record and not is_cell and not isinstance(step.definition, Equation):
            watch = _branch(step, case if step.case else "", named=line is not target)
            watches += [watch] if watch.state(snapshot_of(target.record)) else []
    return watches


def search(target: Line, changed: Input, watches: Sequence[Watch], reruns: Reruns) -> Search:
    searcher = _Searcher(target, changed, reruns)
    ends, flips = [], list[Flip]()
    for direction in (-1, 1):
        xs, end = searcher.samples(direction)
        ends.append(end)
        found = [flip for watch in watches for flip in searcher.flips(watch, xs)]
        verdicts = [flip.far for flip in found if flip.kind == "verdict"]
        found = [flip for flip in found if flip.kind != "sheet" or flip.far not in verdicts]
        flips += sorted(found, key=lambda flip: abs(flip.far - searcher.start))
    low, high = sorted(ends, key=lambda end: float(end.value.magnitude))
    return Search(changed, low, high, flips)


class _Searcher:
    def __init__(self, target: Line, changed: Input, reruns: Reruns) -> None:
        self.start, self.unit = float(changed.value.magnitude), changed.value.unit
        self.quick = cache(partial(attempt, reruns.quick, target.sheet, changed))
        self.full = cache(partial(attempt, reruns.full, target.sheet, changed))

    def samples(self, direction: int) -> tuple[list[float], End]:
        """Outward from the value, closest together near it, as far as the sheet accepts."""
        xs = [self.start * REACH ** (direction * (i / _SAMPLES) ** 1.5) for i in range(_SAMPLES + 1)]
        refused = None
        for rerun, scans in ((self.quick, True), (self.full, False)):
            accepts = partial(_accepts, rerun)
            if scans or not accepts(xs[-1]):
                first = next((i for i in range(1, len(xs)) if not accepts(xs[i])), None)
                if first is not None:
                    last, refused = _narrowed(xs[first - 1], xs[first], accepts, 10 * _PRECISION)
                    xs = [*xs[:first], last]
        if refused is None:
            return xs, End(Value(xs[-1], self.unit))
        # The cause may quote the value, so ask first with a round one.
        round_one = float(rounded(refused / self.unit.factor * 1.01**direction, 3)) * self.unit.factor
        refusals = (rerun(x) for x in (round_one, refused) for rerun in (self.full, self.quick))
        refusal = next(each for each in refusals if isinstance(each, CalcError))
        return xs, End(self._printed(xs[-1], refused, toward_near=True), refusal.problems[0].cause)

    def flips(self, watch: Watch, xs: list[float]) -> Iterator[Flip]:
        def state(x: float) -> Hashable:
            snapshot = self.quick(x)
            return None if isinstance(snapshot, CalcError) else watch.state(snapshot)

        near, changes = xs[0], 0
        for x in xs[1:]:
            while changes < _MOST_CHANGES and (before := state(near)) != state(x):
                inside, near = _narrowed(near, x, lambda at, was=before: state(at) == was, _PRECISION)
                changes += 1
                sides = self.full(inside), self.full(near)
                if isinstance(sides[0], CalcError) or isinstance(sides[1], CalcError):
                    return
                if words := watch.words(sides[0], sides[1]):
                    # A verdict's flip is rounded toward the side that passes.
                    value = self._printed(inside, near, before if isinstance(before, bool) else None)
                    yield Flip(watch.kind, watch.subject, value, inside, near, words)
            near = x

    def _printed(self, near: float, far: float, toward_near: bool | None) -> Value:
        low, high = sorted(x / self.unit.factor for x in (near, far))
        slack = abs(high) * 1e-9
        candidates = [Decimal(rounded((low + high) / 2, figures)) for figures in range(1, FIGURES + 1)]
        digits = next((each for each in candidates if low - slack <= each <= high + slack), candidates[-1])
        if toward_near is not None and not low - slack <= digits <= high + slack:
            last_digit = Decimal(1).scaleb(digits.adjusted() - FIGURES + 1)
            wants_lower = (near < far) == toward_near
            digits += -last_digit * (digits > high) if wants_lower else last_digit * (digits < low)
        return Value((near + far) / 2, self.unit, rounded(float(digits), pad=False))


def _accepts(rerun: Callable[[float], Snapshot | CalcError], x: float) -> bool:
    return not isinstance(rerun(x), CalcError)


def _narrowed(near: float, far: float, as_near: Callable[..., bool], precision: float) -> tuple[float, float]:
    while abs(far - near) > precision * abs(near):
        middle = (near + far) / 2
        near, far = (middle, far) if as_near(middle) else (near, middle)
    return near, far


def _verdict(line: Line) -> Watch:
    def passes(snapshot: Snapshot) -> bool | None:
        result = result_in(snapshot, line)
        return result.ok if result else None

    def words(near: Snapshot, far: Snapshot) -> str | None:
        before, after = passes(near), passes(far)
        if before == after:
            return None
        if after is None:
            return f"{line.name} no longer applies"
        return f"{line.name} {'applies again and ' * (before is None)}is {'OK' if after else 'NG'}"

    return Watch("verdict", line.name, passes, words)


def _failing(snapshot: Snapshot) -> list[str]:
    return [result.name for result in snapshot.results.values() if not result.ok]


def _sheet_words(near: Snapshot, far: Snapshot) -> str | None:
    if bool(_failing(near)) == bool(failing := _failing(far)):
        return None
    return f"the sheet is NG, by {listed(failing, 'and')}," if failing else "the whole sheet is OK"


def _combination(line: Line) -> Watch:
    def form(snapshot: Snapshot) -> str | None:
        """Without its factors, which follow S_DS and rho, or its signs, which a symmetric member swaps at a hair."""
        result = result_in(snapshot, line)
        if result is None or result.combination is None:
            return None
        label, colon, factors = result.combination.partition(": ")
        return label + colon + re.sub(r"(?<![\w.])\d[\d.]*|[-+ ]", "", factors)

    def words(near: Snapshot, far: Snapshot) -> str | None:
        result = result_in(far, line)
        if not (result and result.combination) or form(near) in (None, form(far)):
            return None
        return f"combination {combination_in_words(result.combination)} governs {line.name}"

    return Watch("combination", line.name, form, words)


def _branch(step: Step, case: str, named: bool) -> Watch:
    def path(snapshot: Snapshot) -> tuple[int, ...] | None:
        values = snapshot.scopes.get(snapshot.case_for(case), {})
        try:
            evaluate(step.definition, values)
            return path_through(step.definition, values)
        except (CalcError, KeyError):  # the member has written other lines
            return None

    def step_in(snapshot: Snapshot) -> Step | None:
        assert snapshot.record
        wanted = (snapshot.case_for(case), step.symbol)
        return next(
            (each for each in steps_in(snapshot.record.blocks) if (each.case, each.symbol) == wanted), None
        )

    def words(near: Snapshot, far: Snapshot) -> str | None:
        before, after = step_in(near), step_in(far)
        if before is None or after is None:
            return None
        # A branch keeps its letter when its citation follows a case of another clause.
        was, now = ([b.label for b in each.branches if b.governs] or each.governs for each in (before, after))
        if was != now and (governs := what_governs(after)):
            if after.working.tests and not after.branches and after.working.formula != before.working.formula:
                return f"{after.name} = {after.working.formula} applies"
            return f"{governs} governs{f' {after.name}' * named}"
        earlier = {term.symbol: term.working for term in before.terms}
        pairs = [
            (earlier.get(term.symbol), term.working, f"{term.symbol} (in {after.name})")
            for term in after.terms
        ]
        pairs += [
            (old.working, new.working, after.name)
            for old, new in zip(before.branches, after.branches, strict=False)
            if new.governs
        ]
        for old, new, name in pairs:
            if old and old.formula != new.formula:
                return f"{name} = {new.formula} applies"
            if old and (terms := [term for term in new.governing if term not in old.governing]):
                return f"the term {terms[0]} governs {name}"
        return None

    return Watch("branch", step.name, path, words)
