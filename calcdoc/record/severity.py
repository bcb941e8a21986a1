"""Which of several checks is the worst."""

import math
from collections.abc import Iterable
from typing import Protocol, TypeVar

Severity = tuple[bool, float, float]


def severity_of(ok: bool, demand: float, limit: float) -> Severity:
    """Greater is worse. Rounded, so that noise never picks the combination."""
    ratio = demand / limit if limit > 0 else -math.inf if ok else math.inf
    return (not ok, round(ratio, 10), 0 if limit > 0 else demand - limit)


class _Judged(Protocol):
    @property
    def ok(self) -> bool: ...
    @property
    def severity(self) -> Severity: ...
    @property
    def is_detailing(self) -> bool: ...


Judged = TypeVar("Judged", bound=_Judged)


def governing_first(checks: Iterable[Judged]) -> list[Judged]:
    """Failures, then checks of load or strength, then detailing: a spacing at its limit says little of how
    hard a member works. Within each, the worst is first."""
    return sorted(
        checks,
        key=lambda check: (not check.ok, check.ok and not check.is_detailing, check.severity),
        reverse=True,
    )
