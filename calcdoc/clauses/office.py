"""The office file: what an engineer who holds the standard has confirmed or corrected."""

import copy
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from calcdoc.clauses.citations import NUMBERS, Source
from calcdoc.clauses.editions import ANY_EDITION
from calcdoc.clauses.library import FORMAT, Addition, Library, built_in
from calcdoc.clauses.model import Clause
from calcdoc.errors import CalcError, Problem, listed, located
from calcdoc.files.reading import read_text
from calcdoc.files.toml_tables import Table, expect, only_keys, optional, required
from calcdoc.files.toml_text import parse_toml, table_lines

_KEYS = ("clause", "edition", "by", "date", "branch", *NUMBERS, "formula", "set")


def open_library(
    clauses: str | PathLike[str] | None = None, office: str | PathLike[str] | None = None
) -> Library:
    """The built-in library, with a firm's folder of clauses and its office file where they are given."""
    if not clauses and not office:
        return built_in()
    library = built_in().copy()
    if clauses:
        names = library.add_folder(Path(clauses))
        library.validate(names)
        for name in names:
            standard = built_in().entries.get(name, {})
            own = {key: each for key, each in library.entries[name].items() if key not in standard}
            first = next(iter(own.values()))
            library.additions.append(Addition("clause", name, ", ".join(own), first.file, first.line))
    if office:
        _apply_file(Path(office), library)
    return library


def _apply_file(path: Path, library: Library) -> None:
    text = read_text(path)
    document = parse_toml(text, str(path))
    with located(str(path)):
        only_keys(document, ("format", "entry"))
        if document.get("format", FORMAT) != FORMAT:
            raise CalcError(f"this version reads office files of format {FORMAT}; update calcdoc")
        tables = optional(document, "entry", list)
    problems: list[Problem] = []
    lines = table_lines(text, "entry")
    for number, table in enumerate(tables):
        line = next(lines, None)
        try:
            with located(str(path), line):
                _apply(expect(table, dict, "an entry"), f"office-{number}", library, str(path), line)
        except CalcError as error:
            problems += error.problems
    if problems:
        raise CalcError(*problems)


def _apply(table: Table, key: str, library: Library, file: str, line: int | None) -> None:
    only_keys(table, _KEYS)
    name, by = required(table, "clause", str).removeprefix("@"), required(table, "by", str).strip()
    typed = required(table, "edition", str)
    clause = library.find(name, [] if typed == ANY_EDITION else [library.edition(typed).name])
    if not by or len(by) > 40:
        raise CalcError("`by` gives the initials or name of whoever read the standard")
    if not any(table.get(part) for part in (*NUMBERS, "formula", "set")):
        raise CalcError(f"this entry confirms nothing; give {listed([*NUMBERS, 'set', 'formula'])}")
    when = f", {table['date']}" if "date" in table else ""
    library.sources[key] = Source(f"The standard, as read by {by}{when}", office=by)

    entry = library.entries[name][clause.edition]
    changed: dict[str, Any] = copy.deepcopy(dict(entry.table))
    place = changed[clause.edition] = copy.deepcopy(dict(entry.place_in(clause.edition)))
    branch = optional(table, "branch", str)
    target = place.setdefault("parts", {}).setdefault(branch, {}) if branch else place
    for part in NUMBERS:
        if number := optional(table, part, str).strip("§() "):
            target[part] = f"{number}{')' * (number.count('(') - number.count(')'))} [{key}]"
    if not branch and "section" in table and clause.rule.reference:
        # Letters seen under one number say nothing of another.
        place["lettered"] = (
            place.get("lettered", False) and place["section"] == f"{clause.rule.reference.section} [{key}]"
        )
    if table.get("formula") or table.get("set"):
        _confirm_formula(table, changed, place, target, key, by)
    library.replace(name, clause.edition, replace(entry, table=changed, file=file, line=line))
    renumbered = _numbers(clause) != _numbers(library.find(name, [clause.edition]))
    is_correction = renumbered or "set" in table or isinstance(table.get("formula"), str)
    detail = ", ".join(
        part if table[part] is True else f"{part} {table[part]}"
        for part in ("branch", *NUMBERS, "formula", "set")
        if table.get(part)
    )
    kind: Literal["correction", "confirmation"] = "correction" if is_correction else "confirmation"
    library.additions.append(Addition(kind, name, clause.edition, file, line, by, detail))


def _numbers(clause: Clause) -> list[list[str | None]]:
    references = (clause.rule.reference, *(part.reference for part in clause.rule.parts))
    return [[getattr(each, number, None) for number in NUMBERS] for each in references]


def _confirm_formula(
    table: Table, clause: dict[str, Any], place: dict[str, Any], target: dict[str, Any], key: str, by: str
) -> None:
    target["seen"] = key
    if target is place:
        for part in place.get("parts", {}).values():
            part.pop("seen", None)
    formula = table.get("formula", True)
    if formula is not True:
        body = "check" if "check" in clause else "formula"
        if target is place and body not in clause:
            raise CalcError("this clause has branches; say which one the formula is for, with `branch`")
        (clause if target is place else target)[body if target is place else "formula"] = expect(
            formula, str, "`formula`, unless it is true,"
        )
    if "set" in table:
        place["set"] = place.get("set", {}) | required(table, "set", dict)
    if formula is not True or "set" in table:
        clause.pop("note", None)
        place["note"] = f"Corrected in the office file by {by}."
