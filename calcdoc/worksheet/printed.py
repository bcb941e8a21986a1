"""The worksheet that makes the record."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from calcdoc.formula.values import Value
from calcdoc.record import Check, Listing, Lists, Origin, Picture
from calcdoc.record.reference import Reference
from calcdoc.sheet import statements as s
from calcdoc.sheet.calculation import Calculation
from calcdoc.worksheet.base import Basis, Cites, Verdict, Worksheet, si_counterpart
from calcdoc.worksheet.fast import FastWorksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.numeric import COLUMNS
from calcdoc.worksheet.single_values import Given


class PrintedWorksheet(Worksheet):
    prints = True

    def __init__(self, basis: Basis, calculation: Calculation) -> None:
        super().__init__(basis)
        self.calculation = calculation
        self._published: list[tuple[str, str]] = []
        self._combination: str | None = None
        self._only: Sequence[str] | None = None

    @property
    def values(self) -> dict[str, Any]:
        names = self.calculation.names
        return {**names.scope.magnitudes, COLUMNS: dict(names.columns)}

    def screening(self) -> Worksheet:
        return FastWorksheet(self.basis, self.values)

    def _cited(self, cites: Cites) -> str | Reference:
        if isinstance(cites, str) and cites.startswith("@"):
            return self.clause(cites).rule.reference or ""
        return cites

    def _given(self, name: str, value: Given | str, inputs: Inputs, key: str, description: str) -> None:
        path = inputs.prefix + key
        if inputs.defaults_used.pop(path, None):
            description += " (default)"
        if isinstance(value, Given):
            self.calculation.run(s.Define(name, value.text, description, input=path))
        else:
            self.calculation.run(
                s.Take(name, Value(value), description, origin=inputs.origin(key), input=path)
            )

    def take(self, name: str, value: Value, description: str = "", cites: Cites = "") -> None:
        self.calculation.run(s.Take(name, value, description, self._cited(cites)))

    def recall(self, name: str, value: Value, description: str) -> bool:
        for step in self.calculation.steps:
            if (
                step.symbol == name
                and not step.is_given
                and math.isclose(abs(float(step.value.magnitude)), abs(float(value.magnitude)), rel_tol=1e-9)
            ):
                origin = Origin(self.calculation.about.get("name", ""), step.id, name)
                self.calculation.run(s.Take(name, value, description, origin=origin))
                return True
        return False

    def let(self, name: str, formula: str, description: str = "", cites: Cites = "") -> Any:
        self.calculation.run(s.Define(name, self._for_system(formula), description, self._cited(cites)))
        return self.calculation.names.scope.magnitudes.get(name)

    def _for_system(self, formula: str) -> str:
        formula, arrow, unit = formula.partition("->")
        return formula + arrow + (unit if self.basis.system == "US" else si_counterpart(unit))

    def keeps(self, check: str) -> bool:
        return self._only is None or check in self._only

    def check(self, comparison: str, name: str, cites: Cites = "") -> bool:
        if not self.keeps(name):
            return self.screening().check(comparison, name)
        self.calculation.run(
            s.AddCheck(self._for_system(comparison), name, self._cited(cites), self._is_detailing)
        )
        check = self.calculation.last_block
        assert isinstance(check, Check)
        demand, limit = float(check.demand.magnitude), float(check.limit.magnitude)
        self.verdicts.append(Verdict(name, check.ok, demand, limit, self._combination, self._is_detailing))
        return check.ok

    def table(
        self,
        title: str,
        given: Mapping[str, Sequence[str | Value]],
        computed: Sequence[tuple[str, str, str]] = (),
        totals: Sequence[str] = (),
        cites: Cites = "",
    ) -> None:
        rows = tuple(s.Row(row) for row in zip(*given.values(), strict=True))
        columns = tuple(s.Define(name, self._for_system(formula), means) for name, formula, means in computed)
        self.calculation.run(
            s.AddTable(title, tuple(given), rows, columns, tuple(totals), self._cited(cites))
        )

    def heading(self, text: str, level: int = 1) -> None:
        self.calculation.run(s.AddHeading(text, level))

    def text(self, text: str) -> None:
        self.calculation.run(s.AddText(text))

    def listing(self, make: Callable[[], Listing]) -> None:
        self.calculation.run(s.AddListing(make()))

    def figure(self, draw: Callable[[], Picture], caption: str) -> None:
        self.calculation.run(s.AddFigure(draw(), caption))

    def publish(self, alias: str, name: str) -> None:
        self._published.append((alias, name))

    @contextmanager
    def case(
        self, name: str, combination: str | None = None, only: Sequence[str] | None = None
    ) -> Iterator[None]:
        outside = self._combination, self._only
        self._combination, self._only = combination, only
        try:
            with self.calculation.case(name, combination):
                yield
        finally:
            self._combination, self._only = outside

    @contextmanager
    def solved(
        self, name: str, root: float, equation: str, between: tuple[str, str], description: str
    ) -> Iterator[None]:
        self.calculation.expect(name)
        yield
        self.calculation.run(s.Solve(name, equation, between, "", description, root=root))

    def close(self, inputs: Inputs) -> None:
        """End the sheet with what was assumed and what was not checked."""
        if inputs.defaults_used:
            self.assume(f"By default: {'; '.join(inputs.defaults_used.values())}.")
        assumed, not_checked = tuple(dict.fromkeys(self.assumed)), tuple(dict.fromkeys(self.not_checked))
        if assumed or not_checked:
            self.heading("Limits of this sheet")
            lists = {"Assumed": assumed, "Not checked": tuple(t[:1].upper() + t[1:] for t in not_checked)}
            self.calculation.run(s.AddListing(Lists(tuple(each for each in lists.items() if each[1]))))
        self.calculation.about |= {
            "assumed": assumed,
            "not_checked": not_checked,
            "published": tuple(self._published),
            "meanings": tuple((key, spec.means) for key, spec in inputs.fields.items()),
        }
