"""Every line of a package, with its address on the page and the lines that its names stand for."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from sympy import Expr, Symbol

from calcdoc.formula.nodes import names_in
from calcdoc.package import Package
from calcdoc.record import Block, Check, Column, Record, Step, Table, Term, Trial
from calcdoc.record.definitions import Definitions, Position
from calcdoc.record.lookup import uses
from calcdoc.record.reference import Reference


@dataclass(eq=False)
class Line:
    """A step, a check, a table or one of its columns."""

    index: int
    """Its place among all the lines of the package. A table follows its columns, and a column its cells."""
    sheet: "SheetLines" = field(repr=False)
    number: str
    block: Step | Check | Table | Column = field(repr=False)
    case: str
    trial: str
    inputs: "dict[str, Line]" = field(default_factory=dict, repr=False)
    parts: "list[Line]" = field(default_factory=list, repr=False)
    """The cells of a table or a column."""

    @property
    def position(self) -> Position:
        return Position(self.index, self.case, self.trial)

    @property
    def anchor(self) -> str:
        return f"{self.sheet.prefix}{self.number}"

    @property
    def terms(self) -> list[Term]:
        if isinstance(self.block, Step | Check):
            return list(self.block.terms)
        return [term for part in self.parts for term in part.terms]

    @property
    def references(self) -> list[Reference]:
        """Those of the library's clauses."""
        block = self.block
        cited: list[Reference | None] = [*block.references]
        if isinstance(block, Step | Check):
            cited += (term.reference for term in block.terms)
        if isinstance(block, Step):
            cited += (branch.reference for branch in block.branches)
        return [reference for reference in cited if reference and reference.clause]


class SheetLines:
    def __init__(self, record: Record, place: int, prefix: str, everything: list[Line]) -> None:
        """Adds the sheet's lines to `everything`."""
        self.record, self.place, self.prefix = record, place, prefix
        self.by_number: dict[str, Line] = {}
        self._everything = everything
        self._definitions: Definitions[Line] = Definitions()
        self._read(record.blocks, "")
        for line in self.by_number.values():
            line.inputs |= {name: found for name in _put_off(line) if (found := self._next(name, line))}

    def nearest(self, name: str, at: Line) -> Line | None:
        return self._definitions.nearest(name, at.position)

    def only(self, name: str) -> Line | None:
        """For prose, which belongs to no case."""
        return self._definitions.only(name)

    def printed_on(self, line: Line, name: str) -> Line | None:
        """What a symbol in a line's working stands for. A clause's own symbol belongs to the line."""
        terms = {term.symbol: term.working.formula for term in line.terms}
        if name in terms:
            passed = terms[name]
            is_alias = isinstance(passed, Symbol) and passed.name not in terms and name not in line.inputs
            return line.inputs.get(passed.name, line) if passed is not None and is_alias else line
        if any(name in (each, each.partition("[")[0]) for each, _ in _waiting(line)):
            return self._next(name, line)
        return line.inputs.get(name) or self.nearest(name, line)

    def _next(self, name: str, at: Line) -> Line | None:
        return self._definitions.next_below(name, at.position)

    def _read(self, blocks: Sequence[Block], trial: str) -> None:
        for block in blocks:
            if isinstance(block, Trial):
                self._read(block.blocks, block.id)
            elif isinstance(block, Step | Check):
                self._computed(block, trial)
            elif isinstance(block, Table):
                cells: list[Line] = []
                for column in block.columns:
                    own = [self._computed(cell, trial) for cell in column.cells]
                    self._add(column, f"{block.id}/{column.symbol}", own[0].case, trial).parts = own
                    cells += own
                self._add(block, block.id, cells[0].case, trial).parts = cells

    def _computed(self, block: Step | Check, trial: str) -> Line:
        line = Line(len(self._everything), self, block.id, block, block.case, trial)
        line.inputs = {name: found for name in uses(block) if (found := self.nearest(name, line))}
        return self._keep(line)

    def _add(self, block: Table | Column, number: str, case: str, trial: str) -> Line:
        return self._keep(Line(len(self._everything), self, number, block, case, trial))

    def _keep(self, line: Line) -> Line:
        self._everything.append(line)
        self.by_number[line.number] = line
        if isinstance(line.block, Step | Column):
            self._definitions.add(line.block.symbol, line.position, line)
        return line


class Lineage:
    def __init__(self, package: Package) -> None:
        self.lines: list[Line] = []
        prefixes = _prefixes([sheet.name for sheet in package.sheets]) if package.front else ["line-"]
        self.sheets = {
            place: SheetLines(sheet, place, prefix, self.lines)
            for place, (sheet, prefix) in enumerate(zip(package.sheets, prefixes, strict=True))
            if isinstance(sheet, Record)
        }
        named = {sheet.record.name: sheet for sheet in self.sheets.values()}
        for line in self.lines:
            origin = line.block.origin if isinstance(line.block, Step) else None
            if origin and origin.sheet in named and (source := named[origin.sheet].by_number.get(origin.id)):
                line.inputs[origin.name] = source


def _waiting(line: Line) -> tuple[tuple[str, Expr], ...]:
    """The definitions that waited for a root, and so stand below it."""
    return line.block.equation.dependents if isinstance(line.block, Step) and line.block.equation else ()


def _put_off(line: Line) -> Iterator[str]:
    """Of those, the ones that the root rests on: a table's givens wait with the rest of their table."""
    moving = {line.block.symbol} if isinstance(line.block, Step) else set()
    for name, definition in _waiting(line):
        if moving.isdisjoint(names_in(definition)):
            yield name
        else:
            moving.add(name)


def _prefixes(names: Sequence[str]) -> Iterator[str]:
    """By name, so that a link outlives an inserted sheet. The colon keeps them from the page's own ids."""
    taken: set[str] = set()
    for name in names:
        stem = re.sub(r"[^\w.-]+", "-", name)
        while stem in taken:
            stem += "_"
        taken.add(stem)
        yield f"{stem}:"
