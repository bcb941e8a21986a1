"""Claimed values against computed ones: a line's own error, an error carried down, or just rounding."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from calcdoc.formula.evaluation import same
from calcdoc.formula.values import Value
from calcdoc.record import Check, Record, Step
from calcdoc.record.lookup import uses
from calcdoc.review.rerun import Magnitude, Run, margins, recompute, runs_of

TOLERANCE = 0.01
"""A claim agrees within this share, or within less than one unit of its last digit."""


@dataclass(frozen=True)
class Finding:
    line: Step | Check
    kind: Literal["error", "carried"]
    from_claims: Magnitude | None
    """What the line gives from the claimed values above it."""
    causes: tuple[Step, ...]
    """The earlier lines, wrong in themselves, that reach this one."""
    unconservative: bool | None
    """None when it moves no check."""


@dataclass(frozen=True)
class ChangedVerdict:
    check: Check
    submitted: str
    """As claimed, or else as the claimed values give it."""
    causes: tuple[Step, ...]
    in_trial: bool


@dataclass
class Review:
    findings: list[Finding] = field(default_factory=list)
    verdicts: list[ChangedVerdict] = field(default_factory=list)
    claims: int = 0


def review(record: Record) -> Review:
    result = Review()
    for run in runs_of(record.blocks):
        _Reviewer(run, result).review()
    order = {line.id: line.line or 0 for run in runs_of(record.blocks) for line in run.lines}
    result.findings.sort(key=lambda finding: order[finding.line.id])
    result.verdicts.sort(key=lambda verdict: order[verdict.check.id])
    return result


def agrees(claim: Value, magnitude: Magnitude | None) -> bool:
    if magnitude is None or isinstance(magnitude, str) or isinstance(claim.magnitude, str):
        return claim.magnitude == magnitude
    last_digit = 10.0 ** int(Decimal(claim.digits or 0).as_tuple().exponent) * claim.unit.factor
    gap = abs(claim.magnitude - magnitude)
    return gap <= TOLERANCE * abs(magnitude) or gap < last_digit * (1 - 1e-9)


class _Reviewer:
    """Follows the author two ways, as we cannot know which they took: keying in each printed value
    again, or carrying the calculator's digits on from the last slip."""

    def __init__(self, run: Run, result: Review) -> None:
        self.run, self.result = run, result
        self.as_printed: dict[str, Magnitude] = {}
        self.unrounded: dict[str, Magnitude] = {}
        self.causes: dict[str, tuple[Step, ...]] = {}
        self.true_margins = margins(run.lines, {})

    def review(self) -> None:
        for index, line in enumerate(self.run.lines):
            is_own = index >= self.run.own_from
            causes = {cause.id: cause for name in uses(line) for cause in self.causes.get(name, ())}
            if isinstance(line, Check):
                finding = self._check(line, tuple(causes.values()))
            else:
                finding = self._step(line, tuple(causes.values()))
            self.result.claims += is_own and line.claim is not None
            if finding and is_own:
                self.result.findings.append(finding)

    def _step(self, step: Step, causes: tuple[Step, ...]) -> Finding | None:
        claim, true = step.claim, step.value.magnitude
        printed, unrounded = recompute(step, self.as_printed), recompute(step, self.unrounded)
        if unrounded is not None and same(unrounded, true):
            causes = ()  # the slip above is in a term that does not govern
        self.causes[step.symbol] = causes
        self.as_printed[step.symbol] = claim.magnitude if claim else true if printed is None else printed
        self.unrounded[step.symbol] = true if unrounded is None else unrounded
        if claim is None:
            return None
        follows = agrees(claim, printed) or agrees(claim, unrounded) or _between(claim, printed, unrounded)
        if agrees(claim, true):
            if not follows:  # a misprint above that the author did not carry
                self.unrounded[step.symbol], self.causes[step.symbol] = true, ()
            return None
        if not agrees(claim, unrounded):
            self.unrounded[step.symbol] = claim.magnitude
        if follows:
            effect = self._unconservative(step, claim.magnitude) if causes else None
            return Finding(step, "carried", printed, causes, effect) if causes else None
        self.causes[step.symbol] = (*causes, step)
        alone = claim.magnitude
        if isinstance(alone, float) and isinstance(true, float) and isinstance(unrounded, float):
            alone += true - unrounded
        return Finding(step, "error", printed, causes, self._unconservative(step, alone))

    def _check(self, check: Check, causes: tuple[Step, ...]) -> Finding | None:
        truths = [recompute(check, values) for values in (self.as_printed, self.unrounded)]
        follow = ["OK" if truth else "NG" for truth in truths if truth is not None]
        submitted = check.claim or next(iter(follow), check.status)
        if submitted == check.status:
            return None
        self.result.verdicts.append(ChangedVerdict(check, submitted, causes, in_trial=self.run.is_trial))
        if check.claim is None:
            return None
        kind: Literal["error", "carried"] = "carried" if causes and submitted in follow else "error"
        return Finding(check, kind, next(iter(follow), None), causes, submitted == "OK")

    def _unconservative(self, step: Step, wrong: Magnitude) -> bool | None:
        """Whether this value alone, put into the right calculation, makes any check look safer."""
        found = margins(self.run.lines, {step.id: wrong})
        moves = [
            margin > self.true_margins[key]
            for key, margin in found.items()
            if key in self.true_margins and not same(margin, self.true_margins[key])
        ]
        return any(moves) if moves else None


def _between(claim: Value, first: Magnitude | None, second: Magnitude | None) -> bool:
    """The author keyed in some values rounded, and kept the digits of others."""
    if isinstance(claim.magnitude, float) and isinstance(first, float) and isinstance(second, float):
        return min(first, second) <= claim.magnitude <= max(first, second)
    return False
