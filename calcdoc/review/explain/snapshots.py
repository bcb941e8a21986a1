"""A sheet as it comes out with one input changed. Whoever can compute sheets supplies the `Reruns`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from calcdoc.errors import CalcError
from calcdoc.formula.evaluation import Magnitudes, evaluate, holds
from calcdoc.formula.values import Value
from calcdoc.record import Check, Record, Step
from calcdoc.record.lookup import steps_in, uses
from calcdoc.review.explain.derivation import Line
from calcdoc.review.rerun import Magnitude, recompute


@dataclass(frozen=True)
class Input:
    """A number that the user gave, or left to its default."""

    sheet: str
    """Where it was given: a sheet, or a table of the job in brackets."""
    key: str
    """A member's key, or a given's name in a .calc file."""
    value: Value
    place: tuple[str | int, ...] = ()
    """How the supplier of reruns finds it again."""

    @property
    def is_shared(self) -> bool:
        return self.sheet.startswith("[")


class Result(NamedTuple):
    """A check's outcome."""

    name: str
    ok: bool
    demand: float
    limit: float
    combination: str | None = None


@dataclass(frozen=True)
class Snapshot:
    scopes: Mapping[str, Magnitudes]
    """The values in force in each case; "" is the sheet's own."""
    results: Mapping[str, Result]
    """By the `check_key` of each check."""
    cases: Mapping[str, str] = field(default_factory=dict)
    """The case that each check was worked in."""
    record: Record | None = None

    def case_for(self, case: str) -> str:
        """A case is named for a check, which another combination may bring together with other checks."""
        return self.cases.get(case, case) if case else ""

    def value(self, step: Step, case: str | None = None) -> Magnitude | None:
        return self.scopes.get(self.case_for(step.case if case is None else case), {}).get(step.symbol)


class Reruns(Protocol):
    """Both reruns raise CalcError for a value that is refused."""

    def inputs(self, sheet: str) -> Sequence[Input]:
        """Those of this sheet, and of the sheets that it draws on."""

    def held(self, sheet: str) -> Sequence[tuple[str, str, str]]:
        """The sheet, key and text of each "auto" choice among them, which reruns keep as it is."""

    def quick(self, sheet: str, changed: Input, magnitude: float) -> Snapshot:
        """Numbers only. It may overlook a refusal."""

    def full(self, sheet: str, changed: Input, magnitude: float) -> Snapshot:
        """As the user would get it by editing the file, with its record."""


def attempt(
    rerun: Callable[[str, Input, float], Snapshot], sheet: str, changed: Input, x: float
) -> Snapshot | CalcError:
    try:
        return rerun(sheet, changed, x)
    except CalcError as refusal:
        return refusal


def check_key(check: Check, record: Record) -> str:
    """A member's checks keep their names and move; those of a .calc file may share a name, and stay in place."""
    return check.name if record.kind else f"{check.line} {check.definition}"


def result_in(snapshot: Snapshot, line: Line) -> Result | None:
    assert isinstance(line.block, Check)
    return snapshot.results.get(check_key(line.block, line.record))


def snapshot_of(record: Record) -> Snapshot:
    scopes: dict[str, dict[str, Magnitude]] = {"": {}}
    for step in steps_in(record.blocks):
        scopes.setdefault(step.case, {})[step.symbol] = step.value.magnitude
    results = {
        check_key(check, record): Result(
            check.name,
            check.ok,
            float(check.demand.magnitude),
            float(check.limit.magnitude),
            check.combination,
        )
        for check in record.checks
    }
    cases = {check.name: check.case for check in record.checks if check.case}
    return Snapshot({case: scopes[""] | own for case, own in scopes.items()}, results, cases, record)


def recomputed(record: Record, changed: Mapping[str, Magnitude]) -> Snapshot:
    """A .calc sheet from its definitions, with these symbols changed. The ranges of clauses are not enforced."""
    values: dict[str, Magnitude] = {}
    moved = set(changed)
    for step in steps_in(record.blocks):
        value: Magnitude | None = changed.get(step.symbol, step.value.magnitude)
        if step.symbol not in changed and not moved.isdisjoint(uses(step)):
            value = recompute(step, values)
            moved.add(step.symbol)
        if value is None:
            raise CalcError(f"{step.name} has no value")
        values[step.symbol] = value
    results = {}
    for check in record.checks:
        left, right = (evaluate(side, values) for side in check.definition.operands)
        operator = check.comparison.operator
        sides = (right, left) if operator.startswith(">") else (left, right)
        results[check_key(check, record)] = Result(check.name, holds(left, operator, right), *sides)
    return Snapshot({"": values}, results)
