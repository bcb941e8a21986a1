"""A numbers-only worksheet that keeps what the printed one would show: the steps of the governing combinations."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from calcdoc.worksheet.base import Basis
from calcdoc.worksheet.fast import FastWorksheet


class WatchedWorksheet(FastWorksheet):
    prints = True

    def __init__(self, basis: Basis) -> None:
        super().__init__(basis)
        self.scopes: dict[str, dict[str, Any]] = {"": self.values}
        """The values in force in each case; "" is the sheet's own."""
        self.cases: dict[str, str] = {}
        """The case that each check was worked in."""
        self._only: Sequence[str] | None = None

    def keeps(self, check: str) -> bool:
        return self._only is None or check in self._only

    @contextmanager
    def case(
        self, name: str, combination: str | None = None, only: Sequence[str] | None = None
    ) -> Iterator[None]:
        outside, first = self._only, len(self.verdicts)
        self._only = only
        with super().case(name, combination, only):
            yield
            self.scopes[name] = self.scopes.get(name, {}) | self.values
        self._only = outside
        self.cases |= {verdict.name: name for verdict in self.verdicts[first:]}
