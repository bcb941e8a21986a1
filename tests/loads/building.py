"""Running a sheet of building loads, and reading its results as a link would."""

from calcdoc import Job
from calcdoc.formula.units import parse_unit
from tests.members.tools import assert_fast_path_agrees


class LoadSheet:
    def __init__(self, kind, inputs, loads="ASCE7-16", project=None, **tables):
        self.job = Job({**({"loads": loads} if loads else {}), **(project or {})}, **tables)
        given = {key: value for key, value in inputs.items() if value is not None}
        self.results = self.job.add(kind, "Loads", **given).results()
        self.checks = {check["name"]: check for check in self.results["checks"]}
        assert_fast_path_agrees(self.job, "Loads")

    def __call__(self, name, unit=""):
        """What {Loads: name} gives."""
        value = self.job._computing.link("Loads", name)[0]
        if isinstance(value.magnitude, str):
            return value.magnitude
        assert value.unit.dimension == parse_unit(unit).dimension
        return value.magnitude / parse_unit(unit).factor

    def column(self, name, rows, unit=""):
        return [self(f"{name}[{row}]", unit) for row in range(1, rows + 1)]

    def term(self, step, name):
        found = next(each for each in self.results["steps"] if each["name"] == step)
        return next(term["value"] for term in found["terms"] if term["name"] == name)
