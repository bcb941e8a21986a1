"""Each provision that a package's sheets cite, where it is used, and where it governs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from calcdoc.clauses.library import Library, built_in
from calcdoc.clauses.model import Clause
from calcdoc.package import ClauseUse
from calcdoc.record import Record
from calcdoc.record.lookup import references_in, steps_compared, steps_in
from calcdoc.record.reference import Reference


def clause_index(sheets: Iterable[tuple[Record, Library | None]]) -> tuple[ClauseUse, ...]:
    """In order of edition and number. Data that no standard's clause supplies comes last."""
    first: dict[Reference, ClauseUse] = {}
    used: dict[Reference, dict[str, str]] = {}
    governs: dict[Reference, dict[str, str]] = {}
    for record, library in sheets:
        for places, found in ((used, references_in(record.blocks)), (governs, _governing(record))):
            for cited, line in found:
                if not cited.clause:
                    continue
                reference = replace(cited, sources=())
                if reference not in first:
                    first[reference] = _described(cited, library or built_in())
                places.setdefault(reference, {}).setdefault(record.name, line)
    uses = (
        replace(use, used=tuple(used[key].items()), governs=tuple(governs.get(key, {}).items()))
        for key, use in first.items()
    )
    return tuple(sorted(uses, key=lambda use: _order(use.reference)))


def _governing(record: Record) -> Iterator[tuple[Reference, str]]:
    """What the governing check cites, with the values that it compares; and each branch that decides a list."""
    if check := record.governing:
        yield from ((reference, check.id) for reference in check.references)
        yield from ((each, step.id) for step in steps_compared(check, record) for each in step.references)
    for step in steps_in(record.blocks):
        for branch in step.branches:
            if branch.governs and branch.reference and branch.reference not in step.references:
                yield branch.reference, step.id.partition("/")[0]


def _described(reference: Reference, library: Library) -> ClauseUse:
    name, editions = reference.clause or "", [reference.edition] if reference.edition else []
    if name not in library.entries or not library.has(name, editions):
        return ClauseUse(reference, name)
    clause = library.find(name, editions)
    return ClauseUse(reference, clause.title, corrected=bool(reference.office) and _is_corrected(clause))


def _is_corrected(clause: Clause) -> bool:
    """Whether an office file changed its formula or one of its numbers, and did not just confirm them."""
    if any(note.startswith("Corrected in the office file") for note in clause.notes):
        return True
    if clause.name not in built_in().entries or not built_in().has(clause.name, [clause.edition]):
        return False
    ours, theirs = built_in().find(clause.name, [clause.edition]).rule.reference, clause.rule.reference
    parts = ("section", "equation", "table", "combination")
    return any(getattr(ours, part, None) not in (None, getattr(theirs, part, None)) for part in parts)


def _order(reference: Reference) -> tuple[bool, str, bool, list[list[str]]]:
    """9.3.10 comes after 9.3.9."""
    parts = (reference.section, reference.table, reference.equation, reference.combination)
    numbers = [[piece.zfill(4) for piece in re.findall(r"\d+|[A-Za-z]+", part or "")] for part in parts]
    return not reference.edition, reference.edition or "", not reference.section, numbers
