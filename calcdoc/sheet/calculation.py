"""Runs statements in order, and keeps the blocks that they leave."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from sympy import Expr

from calcdoc.clauses.library import Library
from calcdoc.errors import CalcError, Problem, located
from calcdoc.formula.names import canonical, cell_name
from calcdoc.formula.nodes import names_in
from calcdoc.formula.parser import plain
from calcdoc.formula.scope import Scope
from calcdoc.record import Block, Check, Figure, Header, Heading, Record, Step, Table, Trial
from calcdoc.sheet import statements as s
from calcdoc.sheet.checks import work_checks
from calcdoc.sheet.discussion import live_names, work_paragraph
from calcdoc.sheet.links import Links, no_links, with_links_taken
from calcdoc.sheet.namespace import EarlierError, Namespace
from calcdoc.sheet.numbering import Numbering
from calcdoc.sheet.roots import prove, read_equation, work_root
from calcdoc.sheet.steps import prepare, taken_step, work_step
from calcdoc.sheet.tables import column_names, prepare_columns, work_table


@dataclass
class _Level:
    """The sheet itself, or the trial that is open."""

    names: Namespace
    blocks: list[Block] = field(default_factory=list)
    waiting: list[tuple[s.Statement, list[tuple[str, Expr]]]] = field(default_factory=list)
    """Statements that use an unknown, with what they define; they run once it is solved."""
    trial: tuple[str, s.BeginTrial] | None = None


class Calculation:
    def __init__(self, header: Header, library: Library | None = None, file: str | None = None) -> None:
        self.header, self.file = header, file
        editions = [edition for edition in (header.code, header.loads) if edition]
        self.library = library
        self._levels = [_Level(Namespace(Scope(header.units), editions, library, next(iter(editions), None)))]
        self._numbering = Numbering()
        self._figures = 0
        self._inputs = hashlib.sha256(repr(header).encode(errors="replace"))
        self.links: Links = no_links
        self.about: dict[str, Any] = {}
        """Further fields of the record, for a sheet of a job."""
        self.on_error: Callable[[CalcError], None] | None = None
        """When set, takes each error, and the calculation goes on without the names that failed."""

    @property
    def fingerprint(self) -> str:
        """Of the header, and of every statement so far."""
        return self._inputs.hexdigest()

    @property
    def names(self) -> Namespace:
        return self._levels[-1].names

    @property
    def last_block(self) -> Block:
        return self._levels[-1].blocks[-1]

    @property
    def steps(self) -> Iterator[Step]:
        """Those so far, but for the cells of tables."""
        return (block for level in self._levels for block in level.blocks if isinstance(block, Step))

    def expect(self, unknown: str) -> None:
        """Let statements use a name that a later `solve` finds."""
        self.names.unsolved.add(self.names.new_symbol(unknown))

    def run(self, statement: s.Statement) -> None:
        if self._attempt(statement):
            self._inputs.update(repr(statement).encode(errors="replace"))

    @contextmanager
    def case(self, name: str, combination: str | None) -> Iterator[None]:
        """Lines worked for one check of a member. Their names end with them, and their checks count."""
        self._levels.append(_Level(self.names.draft()))
        try:
            yield
        finally:
            blocks = self._levels.pop().blocks
        self._levels[-1].blocks += (_in_case(block, name, combination) for block in blocks)

    def record(self) -> Record:
        level = self._levels[-1]
        if level.trial:
            raise CalcError(Problem("this trial has no `end`", self.file, level.trial[1].line))
        self._require_solved()
        return Record(self.header, tuple(level.blocks), self.fingerprint, **self.about)

    def _attempt(self, statement: s.Statement) -> bool:
        try:
            with located(self.file, statement.line):
                for part in with_links_taken(statement, self.names, self.links):
                    if part is not statement:
                        self._inputs.update(repr(part).encode(errors="replace"))
                    if not (self.names.unsolved and self._put_off(part)):
                        self._levels[-1].blocks.extend(self._work(part))
            return True
        except (CalcError, EarlierError) as error:
            if self.on_error is None:
                raise
            if isinstance(error, CalcError):
                self.on_error(error)
            self._give_up_on(statement)
            return False

    def _give_up_on(self, statement: s.Statement) -> None:
        for symbol in _defined_by(statement):
            if symbol not in self.names.lines:
                self.names.declare(symbol, statement.line)
                self.names.failed.add(symbol)
        if isinstance(statement, s.Solve):
            self._release_waiting()

    def _work(self, statement: s.Statement) -> list[Block]:
        names, numbering = self.names, self._numbering
        match statement:
            case s.Define():
                symbol = names.new_symbol(statement.name)
                prepared = prepare(statement.formula, names)
                step = work_step(statement, symbol, prepared, names, numbering.peek())
                names.add(step, prepared.uses)
                numbering.take()
                return [step]
            case s.Take():
                step = taken_step(statement, names.new_symbol(statement.name), names, numbering.take())
                names.add(step, [])
                return [step]
            case s.AddListing():
                return [statement.listing]
            case s.AddCheck():
                return [*work_checks(statement, prepare(statement.formula, names), names, numbering.take)]
            case s.AddTable():
                draft = names.draft()
                table = work_table(statement, draft, numbering.peek(), self.file)
                self._levels[-1].names = draft
                numbering.take()
                return [table]
            case s.Solve():
                return self._solve(statement)
            case s.AddText():
                live_names(statement.text, names)
                return [work_paragraph(statement.text, names)]
            case s.AddHeading():
                return [Heading(numbering.heading(statement.level), statement.level, statement.text)]
            case s.AddFigure():
                self._figures += 1
                return [Figure(self._figures, statement.caption, statement.picture)]
            case s.BeginTrial():
                if self._levels[-1].trial:
                    raise CalcError("a trial cannot begin inside another; close the first with `end`")
                self._require_solved()
                self._levels.append(_Level(names.for_trial(), trial=(numbering.take(), statement)))
            case s.EndTrial():
                self._end_trial()
        return []

    def _end_trial(self) -> None:
        level = self._levels[-1]
        if level.trial is None:
            raise CalcError("this `end` closes no trial or table")
        self._require_solved()
        self._levels.pop()
        trial_id, begin = level.trial
        for symbol in level.names.lines:
            self.names.hints[symbol] = "it belongs to a trial, whose names end with it"
        self._levels[-1].blocks.append(Trial(trial_id, begin.title, tuple(level.blocks)))

    def _put_off(self, statement: s.Statement) -> bool:
        """Set a statement aside if it uses an unknown."""
        names = self.names.draft()
        definitions: list[tuple[str, Expr]] = []
        match statement:
            case s.Define():
                prepared = prepare(statement.formula, names)
                definitions, uses = [(names.new_symbol(statement.name), prepared.definition)], prepared.uses
            case s.AddCheck():
                uses = prepare(statement.formula, names).uses
            case s.AddText():
                uses = live_names(statement.text, names)
            case s.AddTable():
                uses = []
                for column in prepare_columns(statement, names, self.file):
                    names.columns[column.symbol] = len(column.cells)
                    definitions += [
                        (cell_name(column.symbol, row), c.definition) for row, c in enumerate(column.cells, 1)
                    ]
                    uses += [name for cell in column.cells for name in cell.uses]
            case _:
                return False
        if not names.unsolved.intersection(uses):
            return False
        if clash := next((symbol for symbol, _ in definitions if symbol in names.unsolved), None):
            raise CalcError(f"{clash} is already defined, or is solved for below; a name is defined once")
        self.names.columns.update(names.columns)
        self.names.unsolved.update(symbol for symbol, _ in definitions)
        self._levels[-1].waiting.append((statement, definitions))
        return True

    def _solve(self, statement: s.Solve) -> list[Block]:
        level = self._levels[-1]
        symbol = self.names.new_symbol(statement.name)
        names = self.names.draft()
        names.unsolved.add(symbol)
        equation = read_equation(
            statement, symbol, names, [each for _, defined in level.waiting for each in defined]
        )
        step = work_root(statement, equation, names, self._numbering.peek())
        self.names.add(step, equation.names)
        self._numbering.take()
        level.blocks.append(step)
        self._release_waiting()
        self.names.require([*names_in(equation.left), *names_in(equation.right)])
        return [prove(equation, self.names.scope)]

    def _release_waiting(self) -> None:
        level = self._levels[-1]
        waiting, level.waiting = level.waiting, []
        for _, definitions in waiting:
            for symbol, _ in definitions:
                self.names.unsolved.discard(symbol)
                if symbol.partition("[")[0] not in self.names.lines:
                    self.names.columns.pop(symbol.partition("[")[0], None)
        for statement, _ in waiting:
            self._attempt(statement)

    def _require_solved(self) -> None:
        level = self._levels[-1]
        if level.waiting:
            unknowns = level.names.unsolved - {
                symbol for _, defined in level.waiting for symbol, _ in defined
            }
            line = level.waiting[0][0].line
            raise CalcError(
                Problem(f"this waits for {', '.join(sorted(unknowns))}; solve for it first", self.file, line)
            )


def _in_case(block: Block, case: str, combination: str | None) -> Block:
    if isinstance(block, Table):
        columns = (
            replace(c, cells=tuple(replace(cell, case=case) for cell in c.cells)) for c in block.columns
        )
        return replace(block, columns=tuple(columns))
    if isinstance(block, Check):
        return replace(block, case=case, combination=combination)
    return replace(block, case=case) if isinstance(block, Step) else block


def _defined_by(statement: s.Statement) -> list[str]:
    if isinstance(statement, s.AddTable):
        return [canonical(plain(name)) for name in column_names(statement)]
    if isinstance(statement, s.Define | s.Solve):
        return [canonical(plain(statement.name))]
    return []
