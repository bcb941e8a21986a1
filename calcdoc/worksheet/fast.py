"""The worksheet that keeps only numbers and verdicts."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from calcdoc.formula.evaluation import holds
from calcdoc.formula.values import Value
from calcdoc.worksheet.base import Basis, Cites, Verdict, Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.numeric import COLUMNS
from calcdoc.worksheet.single_values import Given


class FastWorksheet(Worksheet):
    prints = False

    def __init__(self, basis: Basis, values: dict[str, Any] | None = None) -> None:
        super().__init__(basis)
        self._values = {COLUMNS: {}} if values is None else values
        self._formulas = basis.formulas

    @property
    def values(self) -> dict[str, Any]:
        return self._values

    def screening(self) -> Worksheet:
        return FastWorksheet(self.basis, self._values.copy())

    def _given(self, name: str, value: Given | str, inputs: Inputs, key: str, description: str) -> None:
        self._values[name] = value if isinstance(value, str) else value.value.magnitude

    def take(self, name: str, value: Value, description: str = "", cites: Cites = "") -> None:
        self._values[name] = value.magnitude

    def let(self, name: str, formula: str, description: str = "", cites: Cites = "") -> Any:
        value = self._values[name] = self._formulas.value(formula, self._values)
        return value

    def check(self, comparison: str, name: str, cites: Cites = "") -> bool:
        left, operator, right = self._formulas.sides(comparison, self._values)
        ok = holds(left, operator, right)
        if operator[0] == ">":
            left, right = right, left
        self.verdicts.append(Verdict(name, ok, left, right, None, self._is_detailing))
        return ok

    def table(
        self,
        title: str,
        given: Mapping[str, Sequence[str | Value]],
        computed: Sequence[tuple[str, str, str]] = (),
        totals: Sequence[str] = (),
        cites: Cites = "",
    ) -> None:
        values = self._values
        rows = range(1, len(next(iter(given.values()))) + 1)
        for name, cells in given.items():
            for row, cell in zip(rows, cells, strict=True):
                values[f"{name}[{row}]"] = cell.magnitude if isinstance(cell, Value) else self.peek(cell)
            values[COLUMNS] = {**values[COLUMNS], name: len(rows)}
        for name, formula, _ in computed:
            values.update({f"{name}[{row}]": self._formulas.in_row(formula, values, row) for row in rows})
            values[COLUMNS] = {**values[COLUMNS], name: len(rows)}

    @contextmanager
    def case(
        self, name: str, combination: str | None = None, only: Sequence[str] | None = None
    ) -> Iterator[None]:
        outside, first = self._values, len(self.verdicts)
        self._values = outside.copy()
        try:
            yield
        finally:
            self._values = outside
        kept = [verdict for verdict in self.verdicts[first:] if only is None or verdict.name in only]
        self.verdicts[first:] = [verdict._replace(combination=combination) for verdict in kept]
