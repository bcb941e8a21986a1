"""docs/coverage.md, from the clause library."""

from itertools import groupby

from calcdoc.clauses.editions import ANY_EDITION
from calcdoc.clauses.library import built_in
from calcdoc.clauses.model import Clause
from calcdoc.clauses.search import citation, references_of

_OPENING = """\
# Coverage

Generated from the library by `python -m tools.generate_docs`. `calcdoc clauses NAME` shows one provision in full.

No printed standard was consulted. † marks a number or a formula that no sound publication confirms for that edition.
An empty cell means that the edition lacks the provision or that we do not have it: asking for it is an error.
"""


def page() -> str:
    library = built_in()
    clauses = {name: library.in_every_edition(name) for name in sorted(library.entries)}
    lines = [_OPENING, *_totals([clause for editions in clauses.values() for clause in editions])]
    for topic, group in groupby(clauses, lambda name: name.partition(".")[0]):
        names = list(group)
        present = {clause.edition for name in names for clause in clauses[name]}
        editions = [edition for edition in (*library.editions, ANY_EDITION) if edition in present]
        lines += ["", f"## {topic}", "", _row(["Clause", *editions]), "|---" * (len(editions) + 1) + "|"]
        for name in names:
            cells = {clause.edition: citation(clause) or "confirmed" for clause in clauses[name]}
            lines.append(
                _row([f"`@{name}` {clauses[name][-1].title}", *(cells.get(each, "") for each in editions)])
            )
    lines += ["", "## Sources", ""]
    for source in library.sources.values():
        lines.append(f"- {source.title}" + " (weak: confirms nothing)" * source.weak)
    return "\n".join(lines) + "\n"


def _row(cells: list[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def _totals(clauses: list[Clause]) -> list[str]:
    lines = ["| Edition | Clauses | Every number confirmed | Formula confirmed |", "|---|--:|--:|--:|"]
    for edition in (*built_in().editions, ANY_EDITION):
        cited = [references_of(clause) for clause in clauses if clause.edition == edition]
        numbers = sum(
            any(each.section or each.equation or each.table or each.combination for each in references)
            and all(each.unconfirmed <= {"formula"} for each in references)
            for references in cited
        )
        formulas = sum(all("formula" not in each.unconfirmed for each in references) for references in cited)
        lines.append(_row([edition, *map(str, (len(cited), numbers, formulas))]))
    return lines
