"""The names on a sheet: where each was defined, and why one cannot be used."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from sympy import Expr

from calcdoc.clauses.library import Library, built_in
from calcdoc.clauses.model import Clause
from calcdoc.errors import CalcError, suggestion
from calcdoc.formula.literals import refuse_units_that_are_names
from calcdoc.formula.nodes import names_in
from calcdoc.formula.parser import parse_name
from calcdoc.formula.rows import on_cells
from calcdoc.formula.scope import Scope
from calcdoc.formula.units import UNIT_WORDS
from calcdoc.record import Origin, Step
from calcdoc.record.reference import Reference


class EarlierError(Exception):
    """The statement rests on one whose error has been reported already."""


@dataclass
class Namespace:
    scope: Scope
    editions: Sequence[str] | None = ()
    """None when the header's edition was refused."""
    library: Library | None = None
    cited_edition: str | None = None
    """The edition of the user's own section numbers, which a rerun under another does not change."""
    lines: dict[str, int | None] = field(default_factory=dict)
    """Where each name of the present trial, or else of the sheet, is defined."""
    columns: dict[str, int] = field(default_factory=dict)
    uses: dict[str, list[str]] = field(default_factory=dict)
    references: dict[str, Reference] = field(default_factory=dict)
    """The provision that governs each value, which a check against it cites."""
    origins: dict[str, Origin] = field(default_factory=dict)
    """Where each linked value comes from."""
    unsolved: set[str] = field(default_factory=set)
    """Unknowns, and the names that wait for them."""
    failed: set[str] = field(default_factory=set)
    stale: dict[str, str] = field(default_factory=dict)
    """In a trial: names from outside, and the changed name that each was computed from."""
    hints: dict[str, str] = field(default_factory=dict)
    """Why a name that the user has in mind is not defined here."""

    def draft(self) -> "Namespace":
        """A copy to change, so that a statement that fails halfway leaves no names behind."""
        own = ("lines", "columns", "uses", "references", "origins", "unsolved", "failed", "stale")
        return replace(self, scope=self.scope.copy(), **{name: getattr(self, name).copy() for name in own})

    def for_trial(self) -> "Namespace":
        return replace(self.draft(), lines={})

    def clause(self, name: str) -> Clause:
        if self.editions is None:
            raise EarlierError
        return (self.library or built_in()).find(name, self.editions)

    def takes(self, clause: str, name: str) -> bool:
        """Whether the clause has this input in any edition, so that one call can serve them all."""
        return any(name in each.inputs for each in (self.library or built_in()).in_every_edition(clause))

    def __contains__(self, name: object) -> bool:
        return any(name in names for names in (self.scope.values, self.columns, self.unsolved, self.failed))

    def new_symbol(self, name: str) -> str:
        symbol = parse_name(name)
        if symbol in self.lines:
            where = f"at line {self.lines[symbol]}" if self.lines[symbol] else "on this sheet"
            raise CalcError(
                f"{name} is already defined {where}; a name is defined once, so give this one another"
            )
        return symbol

    def resolve(self, tree: Expr, row: int | None = None) -> Expr:
        """A user's formula with its columns expanded, once every name in it is known to be usable."""
        refuse_units_that_are_names(tree, self)
        self.require(names_in(tree))
        on_rows = on_cells(tree, self.columns, row)
        if self.columns:
            self.require(names_in(on_rows))
        return on_rows

    def require(self, names: Iterable[str]) -> None:
        problems = []
        blocked = False
        for name in names:
            if name.partition("[")[0] in self.failed:
                blocked = True
            elif name in self.stale:
                changed = self.stale[name]
                problems.append(
                    f"{name} was computed from the {changed} outside this trial; define it again inside"
                )
            elif name not in self and not self._is_cell(name):
                problems.append(self._undefined(name))
        if problems:
            raise CalcError(*problems)
        if blocked:
            raise EarlierError

    def add(self, step: Step, uses: list[str]) -> None:
        self.declare(step.symbol, step.line)
        self.scope.set(step.symbol, step.value)
        self.uses[step.symbol] = uses
        if step.origin:
            self.origins[step.symbol] = step.origin
        governing = next((branch.reference for branch in step.branches if branch.governs), None)
        if not step.is_given and (reference := governing or next(iter(step.references), None)):
            self.references[step.symbol] = reference

    def declare(self, symbol: str, line: int | None) -> None:
        """Take a name, hiding the one outside the trial if there is one."""
        hidden = [symbol] if symbol in self.scope.values else []
        hidden += [f"{symbol}[{row + 1}]" for row in range(self.columns.pop(symbol, 0))]
        for name in hidden:
            for view in (self.scope.values, self.references, self.uses, self.origins):
                view.pop(name, None)
        if hidden:
            changed = set(hidden)
            for name, uses in self.uses.items():
                if name not in self.lines and changed.intersection(uses):
                    changed.add(name)
                    self.stale[name] = symbol
        self.lines[symbol] = line
        self.stale.pop(symbol, None)
        self.failed.discard(symbol)
        self.unsolved.discard(symbol)

    def _is_cell(self, name: str) -> bool:
        column, _, row = name.rstrip("]").partition("[")
        return row.isdigit() and row[0] != "0" and int(row) <= self.columns.get(column, 0)

    def _undefined(self, name: str) -> str:
        column = name.partition("[")[0]
        if column in self.columns:
            return f"there is no {name}: the column {column} has rows 1 to {self.columns[column]}"
        if name in self.hints:
            return f"{name} is not defined here: {self.hints[name]}"
        if name in UNIT_WORDS and len(name) > 1:
            return f"{name} is not defined; as a unit it follows a number, with no spaces inside (10 kip/ft, 1 {name})"
        known = [known for known in (*self.scope.values, *self.columns) if "[" not in known]
        return f"{name} is not defined{suggestion(name, known)}"
