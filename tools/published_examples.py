"""The published examples, each run and reviewed, and set beside its independent recomputation."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from calcdoc import Sheet, load
from calcdoc.formula.names import canonical
from calcdoc.formula.units import parse_unit
from calcdoc.jobs.work import record_of
from calcdoc.record import Check, Record, Step
from calcdoc.review.claims.findings import Finding, Review, review
from calcdoc.review.rerun import runs_of

ROOT = Path(__file__).parents[1]
SHEETS = ROOT / "examples" / "published"
EXPECTED = ROOT / "tests" / "examples" / "expected"
TOLERANCE = 0.001

Entry = dict[str, Any]
Line = TypeVar("Line", Step, Check)


@dataclass(frozen=True)
class PrintedValue:
    """`printed` and `exact` are in pounds, inches and seconds."""

    name: str
    printed: float
    exact: float
    status: str
    step: Step
    finding: Finding | None

    @property
    def deviation(self) -> float:
        """Of the sheet's value from the exact one, as a share of it; the value itself where that is zero."""
        return abs(float(self.step.value.magnitude) - self.exact) / (abs(self.exact) or 1)


@dataclass(frozen=True)
class PrintedVerdict:
    printed: str
    correct: str
    check: Check


@dataclass(frozen=True)
class Example:
    stem: str
    source: str
    code: str
    record: Record
    review: Review
    values: list[PrintedValue]
    verdicts: list[PrintedVerdict]

    @property
    def errata(self) -> list[PrintedValue]:
        return [value for value in self.values if value.status == "erratum"]

    @property
    def reversed(self) -> list[PrintedVerdict]:
        return [verdict for verdict in self.verdicts if verdict.printed != verdict.correct]

    @property
    def reversed_found(self) -> list[PrintedVerdict]:
        found = {verdict.check.id for verdict in self.review.verdicts}
        return [verdict for verdict in self.reversed if verdict.check.id in found]

    @property
    def false_flags(self) -> list[str]:
        """Whatever review objects to that is neither an erratum nor a reversed verdict."""
        wrong = {value.step.id for value in self.errata} | {verdict.check.id for verdict in self.reversed}
        flagged = [finding.line for finding in self.review.findings]
        flagged += [verdict.check for verdict in self.review.verdicts]
        return list({line.id: line.name for line in flagged if line.id not in wrong}.values())


def stems() -> list[str]:
    return sorted(path.stem for path in EXPECTED.glob("*.toml"))


def expected(stem: str) -> Entry:
    return tomllib.loads((EXPECTED / f"{stem}.toml").read_text(encoding="utf-8"))


@cache
def measure(stem: str) -> Example:
    entries = expected(stem)
    sheet = load(SHEETS / f"{stem}.calc")
    assert isinstance(sheet, Sheet)
    record = record_of(sheet)
    reviewed = review(record)
    findings = {finding.line.id: finding for finding in reviewed.findings}
    *trials, main = (run.lines[run.own_from :] for run in runs_of(record.blocks))
    scopes = [main, *trials]
    values, verdicts = [], []
    for entry in entries["values"]:
        name = entry.get("step", entry["name"])
        steps = [line for line in scopes[entry.get("trial", 0)] if isinstance(line, Step)]
        step = _only([step for step in steps if step.symbol == canonical(name)], stem, name)
        unit = parse_unit(entry["unit"])
        if unit.dimension != step.value.unit.dimension:
            raise LookupError(f"{stem}: {name} is {step.value}, and is expected in {entry['unit']!r}")
        printed, exact = (entry[key] * unit.factor for key in ("printed", "exact"))
        values.append(
            PrintedValue(entry["name"], printed, exact, entry["status"], step, findings.get(step.id))
        )
    for entry in entries.get("verdicts", []):
        checks = [line for line in scopes[entry.get("trial", 0)] if isinstance(line, Check)]
        check = _only([check for check in checks if check.name == entry["check"]], stem, entry["check"])
        verdicts.append(PrintedVerdict(entry["printed"], entry["correct"], check))
    return Example(stem, entries["source"], entries["code"], record, reviewed, values, verdicts)


def _only(lines: list[Line], stem: str, name: str) -> Line:
    if len(lines) != 1:
        raise LookupError(f"{stem} has {len(lines)} lines named {name}")
    return lines[0]
