"""What the package's author put in place of the built-in clauses, or beside them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcdoc.clauses.library import Library
from calcdoc.files.reading import ATTACHED
from calcdoc.render.json_report import Json


@dataclass(frozen=True)
class OfficeRule:
    kind: str
    """clause, confirmation or correction."""
    clause: str
    edition: str
    by: str | None
    detail: str
    file: str
    line: int | None
    sheets: tuple[str, ...]
    """Those that cite the clause."""


def office_rules(libraries: Iterable[Library], report: Json) -> list[OfficeRule]:
    """All of them, cited or not: a clause can shape a result, as in a design search, without being printed."""
    cited = [(sheet["name"], set(_clauses(sheet))) for sheet in report["sheets"]]
    notes = dict.fromkeys(note for library in libraries for note in library.additions)
    return [
        OfficeRule(
            note.kind,
            note.clause,
            note.edition,
            note.by,
            note.detail,
            Path(note.file).relative_to(ATTACHED).as_posix(),
            note.line,
            tuple(name for name, clauses in cited if note.clause in clauses),
        )
        for note in notes
    ]


def _clauses(part: Any) -> Iterator[str]:
    if isinstance(part, dict):
        if isinstance(part.get("clause"), str):
            yield part["clause"]
        part = list(part.values())
    for each in part if isinstance(part, list) else ():
        yield from _clauses(each)
