"""Finding provisions by words or by number."""

import re

from calcdoc.clauses.editions import ANY_EDITION
from calcdoc.clauses.library import Library
from calcdoc.clauses.model import Clause
from calcdoc.files.toml_tables import texts
from calcdoc.record.reference import Reference

_FILLERS = frozenset({"eq", "equation", "section", "sec", "table", "comb", "of", "the", "for", "in"})


def search(library: Library, text: str, edition: str | None = None) -> list[list[Clause]]:
    """For each provision that matches every word and number, its editions. Title matches come first."""
    words = _words(text)
    names = [name for name in library.entries if [name.lower()] == words] or list(library.entries)
    found = []
    for name in names:
        clauses = library.in_every_edition(name)
        if edition:
            usable = (edition, library.editions[edition].adopts, ANY_EDITION)
            clauses = [clause for each in usable for clause in clauses if clause.edition == each][:1]
        if clauses and all(_matches(word, clauses, library) for word in words):
            found.append(clauses)
    return sorted(
        found, key=lambda each: -sum(word in f"{each[0].name} {each[0].title}".lower() for word in words)
    )


def latest_match(library: Library, text: str, editions: list[Clause]) -> Clause:
    """The edition to list: numbers move, so the latest may not have the one that was asked for."""
    words = _words(text)
    matching = [each for each in editions if all(_matches(word, [each], library) for word in words)]
    return (matching or editions)[-1]


def _words(text: str) -> list[str]:
    words = [
        word.strip("§@(),.").lower() if word[0] in "§@(" else word.rstrip(",.").lower()
        for word in text.split()
    ]
    return [word for word in words if word and word not in _FILLERS]


def references_of(clause: Clause) -> list[Reference]:
    """The clause's own, then those of its branches."""
    references = (clause.rule.reference, *(part.reference for part in clause.rule.parts))
    return list(dict.fromkeys(reference for reference in references if reference))


def citation(clause: Clause) -> str:
    """Every number of the clause and its branches, each with its dagger."""
    lines = dict.fromkeys(line for each in references_of(clause) for line in each.lines(clause.edition))
    return ", ".join(
        sorted(
            (line for line in lines if line != clause.edition),
            key=lambda line: line in ("formula†", "value†"),
        )
    )


def _matches(word: str, clauses: list[Clause], library: Library) -> bool:
    for clause in clauses:
        if re.match(r"\d|[a-z]\.\d", word):
            cited = " ".join(
                number or ""
                for each in references_of(clause)
                for number in (each.section, each.equation, each.table)
            )
            # 8.2 finds 8.2.6.1, but not 8.21 or 18.2.
            if re.search(rf"(?<![\w.-]){re.escape(word.rstrip(')'))}(?!\d)", cited.lower()):
                return True
        keywords = texts(library.entries[clause.name][clause.edition].table, "keywords")
        symbol = clause.rule.symbol
        said = " ".join([clause.name, clause.title, symbol, symbol.replace("_", ""), *keywords]).lower()
        stem = word.removesuffix("s") if len(word) > 4 else word
        if re.search(rf"(?<![a-z\d]){re.escape(stem)}", said):
            return True
    return False
