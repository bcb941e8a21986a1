"""Running one member as a user's program would."""

import pytest

from calcdoc import Job

EDITIONS = {"MSJC-05": "ASCE7-05", "TMS402-11": "IBC-2012", "TMS402-16": "ASCE7-16", "TMS402-22": "ASCE7-22"}


class Member:
    """Every run also shows that the fast path and the printed path give the same verdicts and numbers."""

    def __init__(self, kind, inputs, code="TMS402-16", method="SD", project=None, **tables):
        loads = EDITIONS.get(code, "ASCE7-05")
        self.job = Job({"code": code, "loads": loads, "method": method, **(project or {})}, **tables)
        self.sheet = self.job.add(
            kind, "M-1", **{key: value for key, value in inputs.items() if value is not None}
        )
        self.results = self.sheet.results()
        self.checks = {check["name"]: check for check in self.results["checks"]}
        assert len(self.checks) == len(self.results["checks"]), "two checks have one name"
        assert_fast_path_agrees(self.job, "M-1")

    def ratio(self, check):
        return self.checks[check]["ratio"]

    def demand(self, check, unit=""):
        return number(self.checks[check]["demand"], unit)

    def limit(self, check, unit=""):
        return number(self.checks[check]["limit"], unit)

    def step(self, name, unit="", case=None):
        """The value of the first step of this name, or of the one worked for that check."""
        steps = self.results["steps"]
        return number(
            next(step for step in steps if step["name"] == name and case in (None, step["case"])), unit
        )

    @property
    def failing(self):
        return [name for name, check in self.checks.items() if check["status"] == "NG"]


def number(value, unit):
    from calcdoc.formula.units import parse_unit

    own, wanted = parse_unit(value["unit"] or ""), parse_unit(unit)
    assert own.dimension == wanted.dimension
    return value["value"] * own.factor / wanted.factor


def assert_fast_path_agrees(job, name):
    computing = job._computing
    entry = computing.entry(name)
    fast = {verdict.name: verdict for verdict in computing.screened(entry).verdicts}
    printed = computing.record(entry).checks
    assert sorted(fast) == sorted(check.name for check in printed)
    for check in printed:
        verdict = fast[check.name]
        assert (verdict.ok, verdict.combination) == (check.ok, check.combination), check.name
        assert verdict.is_detailing == check.is_detailing, check.name
        expected = (check.demand.magnitude, check.limit.magnitude)
        assert (verdict.demand, verdict.limit) == pytest.approx(expected, rel=1e-7, abs=1e-6), check.name
