"""The built-in clauses and a firm's own, found by name and edition."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from calcdoc.clauses.citations import Source, read_source
from calcdoc.clauses.editions import ANY_EDITION, Edition, find_edition, read_edition
from calcdoc.clauses.entries import KEYS, ClauseBuilder, Entry
from calcdoc.clauses.model import Clause
from calcdoc.clauses.validation import validate
from calcdoc.errors import CalcError, Problem, listed, located, suggestion
from calcdoc.files.reading import bundled, files_under, inside, read_text
from calcdoc.files.toml_tables import Table, expect, only_keys, optional, required
from calcdoc.files.toml_text import parse_toml, table_lines
from calcdoc.formula.parser import parse_name

FORMAT = 1
_SHARED_SYMBOLS = "symbols.toml"


@dataclass(frozen=True)
class Addition:
    """A firm's clause, or an entry of its office file."""

    kind: Literal["clause", "confirmation", "correction"]
    clause: str
    edition: str
    file: str
    line: int | None
    by: str | None = None
    detail: str = ""


class Library:
    def __init__(self) -> None:
        self.editions: dict[str, Edition] = {}
        self.sources: dict[str, Source] = {}
        self.entries: dict[str, dict[str, Entry]] = {}
        """By clause name, then edition."""
        self.additions: list[Addition] = []
        self._built: dict[tuple[str, str], Clause] = {}
        self._building: set[tuple[str, str]] = set()

    def copy(self) -> "Library":
        library = Library()
        library.editions, library.sources = dict(self.editions), dict(self.sources)
        library.entries = {name: dict(entries) for name, entries in self.entries.items()}
        return library

    def edition(self, typed: str) -> Edition:
        return find_edition(typed, self.editions)

    def find(self, name: str, editions: Sequence[str]) -> Clause:
        """The clause in the first of these editions that has it."""
        if name not in self.entries:
            raise CalcError(f"@{name} is not a clause in the library{suggestion(name, self.entries)}")
        for edition in self._searched(editions):
            if edition in self.entries[name]:
                return self._clause(name, edition)
        having = [edition for edition in self.editions if edition in self.entries[name]]
        line = "loads" if self.editions[having[0]].is_loads else "code"
        given = [self.editions[edition] for edition in editions if edition in self.editions]
        if not any(edition.is_loads == (line == "loads") for edition in given):
            raise CalcError(f"@{name} needs an edition: give the sheet `{line}:` {listed(having)}")
        raise CalcError(
            f"the library has no @{name} for {listed(editions)}; it is in {listed(having, 'and')}"
        )

    def has(self, name: str, editions: Sequence[str]) -> bool:
        return any(edition in self.entries[name] for edition in self._searched(editions))

    def _searched(self, editions: Sequence[str]) -> tuple[str, ...]:
        adopted = (self.editions[edition].adopts for edition in editions if edition in self.editions)
        return (*editions, *adopted, ANY_EDITION)

    def in_every_edition(self, name: str) -> list[Clause]:
        order = (*self.editions, ANY_EDITION)
        return [self._clause(name, edition) for edition in order if edition in self.entries[name]]

    def replace(self, name: str, edition: str, entry: Entry) -> None:
        """Put a changed entry in force, for the clauses that use it too."""
        earlier, self.entries[name][edition] = self.entries[name][edition], entry
        self._built.clear()
        try:
            self._clause(name, edition)
        except CalcError:
            self.entries[name][edition] = earlier
            raise

    def validate(self, names: Sequence[str]) -> None:
        """Build these clauses in all their editions, and report every fault at once."""
        problems: list[Problem] = []
        for name in names:
            for edition in self.entries[name]:
                try:
                    self._clause(name, edition)
                except CalcError as error:
                    problems += error.problems
        if problems:
            raise CalcError(*dict.fromkeys(problems))

    def add_folder(self, folder: Path) -> list[str]:
        """Read a folder of clause files, and return the names in it."""
        paths = files_under(folder, ".toml")
        if not paths:
            raise CalcError(f"there are no clause files (*.toml) in {folder}")
        files = {}
        for path in paths:
            text = read_text(inside(folder, str(path.relative_to(folder)), [folder]))
            files[path] = (text, parse_toml(text, str(path)))
            with located(str(path)):
                self._add_declarations(files[path][1])
        names = []
        for path, (text, document) in files.items():
            shared = files.get(path.with_name(_SHARED_SYMBOLS), ("", {}))[1]
            with located(str(path)):
                symbols = {
                    parse_name(k): v
                    for d in (shared, document)
                    for k, v in optional(d, "symbols", dict).items()
                }
                tables = optional(document, "clause", list)
            starts = table_lines(text, "clause")
            for table in tables:
                line = next(starts, None)
                with located(str(path), line):
                    names.append(
                        self._add_entry(Entry(expect(table, dict, "a clause"), symbols, str(path), line))
                    )
        return list(dict.fromkeys(names))

    def _add_declarations(self, document: Table) -> None:
        only_keys(document, ("format", "editions", "sources", "symbols", "clause"))
        if document.get("format", FORMAT) != FORMAT:
            raise CalcError(f"this version reads clause files of format {FORMAT}; update calcdoc")
        for name, table in optional(document, "editions", dict).items():
            edition = read_edition(name, table)
            if self.editions.setdefault(name, edition) != edition:
                raise CalcError(f"the edition {name} is already declared")
        for key, table in optional(document, "sources", dict).items():
            source = read_source(table)
            if self.sources.setdefault(key, source) != source:
                raise CalcError(f"the source {key} is already declared")

    def _add_entry(self, entry: Entry) -> str:
        name = required(entry.table, "name", str)
        if not re.fullmatch(r"[a-z]\w*(\.\w+)+", name, re.ASCII):
            raise CalcError(f"a clause's name reads like topic.provision, not {name}")
        only_keys(entry.table, (*KEYS, *self.editions, ANY_EDITION))
        editions = [key for key in entry.table if key not in KEYS]
        if not editions:
            raise CalcError(
                f'@{name} names no edition; add a line such as {next(iter(self.editions))} = "6.5.2"'
            )
        known = self.entries.setdefault(name, {})
        for edition in editions:
            if (first := known.setdefault(edition, entry)) is not entry:
                raise CalcError(
                    f"@{name} is already defined for {edition}, in {Path(first.file).name} at line {first.line}"
                )
        return name

    def _clause(self, name: str, edition: str) -> Clause:
        key = (name, edition)
        if key not in self._built:
            if key in self._building or len(self._building) > 10:
                raise CalcError(f"@{name} is defined in terms of itself, or through more than ten clauses")
            entry = self.entries[name][edition]
            self._building.add(key)
            try:
                with located(entry.file, entry.line, f"@{name}: "):
                    clause = ClauseBuilder(
                        entry, edition, self.sources, lambda other: self.find(other, [edition])
                    ).build()
                    validate(clause)
            finally:
                self._building.remove(key)
            self._built[key] = clause
        return self._built[key]


@cache
def built_in() -> Library:
    """Each of its clauses is validated on first use, and all of them by the tests."""
    library = Library()
    library.add_folder(bundled("code_clauses"))
    return library
