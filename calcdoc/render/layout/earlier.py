"""What a sheet has said so far, so that it need not say it again."""

from sympy import Expr

from calcdoc.formula.working import Working
from calcdoc.record import Column, Step, Term


class Earlier:
    def __init__(self, kind: str = "") -> None:
        self.values: dict[str, float | str] = {"member": kind} if kind else {}
        self.discussion = ""
        """Since the last heading."""
        self._constants: dict[tuple[str, float | str], str] = {}
        self._workings: dict[str, list[tuple[Working, str]]] = {}
        self._columns: dict[tuple[str, Expr | None], str] = {}

    def add(self, step: Step) -> None:
        self.values[step.symbol] = step.value.magnitude
        if step.references and (clause := step.references[0].clause):
            self._constants[clause, step.value.magnitude] = step.symbol

    def states(self, term: Term) -> bool:
        return self.values.get(term.symbol) == term.working.result.magnitude

    def name_for(self, term: Term) -> str | None:
        """The sheet's own name for the value of the term's clause."""
        magnitude = term.working.result.magnitude
        clause = term.reference.clause if term.reference else None
        name = self._constants.get((clause or "", magnitude))
        return name if name and self.values[name] == magnitude else None

    def worked_at(self, symbol: str, working: Working, here: str) -> str | None:
        """The number of the line with this very working. If there is none, `here` becomes that line."""
        known = self._workings.setdefault(symbol, [])
        for other, number in known[-8:]:
            if other == working:
                return number
        known.append((working, here))
        return None

    def column_at(self, column: Column, here: str) -> str | None:
        """Likewise, the number of the table with this column's formula."""
        number = self._columns.setdefault((column.symbol, column.formula), here)
        return None if number == here else number
