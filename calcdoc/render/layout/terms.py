"""The inputs and intermediate values of a clause, less what the sheet has said already."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Symbol

from calcdoc.formula import nodes as n
from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.leaves import name_box, text_box
from calcdoc.record import Term
from calcdoc.record.reference import Reference
from calcdoc.render.layout.lines import Composer, equated, in_words, word
from calcdoc.render.layout.rows import Formula


class Terms(NamedTuple):
    choices: list[str]
    """In words."""
    passed: list[b.Box]
    """Values that need no working here."""
    worked: list[tuple[Reference | None, list[Formula]]]


def sort_terms(terms: Sequence[Term], number: str, composer: Composer) -> Terms:
    """`number` is that of the line that they belong to."""
    earlier, found = composer.earlier, Terms([], [], [])
    for term in terms:
        symbol, working = name_box(term.symbol), term.working
        formula = working.formula
        is_plain = formula is None or isinstance(formula, Symbol) or n.is_constant(formula)
        is_plain = is_plain and not working.tests
        if is_plain and earlier.states(term) and (not term.reference or earlier.name_for(term)):
            continue
        if is_plain and isinstance(working.result.magnitude, str) and not term.reference:
            found.choices.append(f"{in_words(term.symbol)}: {working.result.magnitude}")
            continue
        parts = composer.parts(working)
        if parts[0] == symbol and len(parts) > 1:
            parts = parts[1:]
        if is_plain and not term.reference:
            found.passed.append(b.row(*equated([symbol, *parts])))
        elif is_plain and (name := earlier.name_for(term)):
            found.passed.append(b.row(*equated([symbol, name_box(name), parts[-1]])))
        elif not is_plain and number and (place := earlier.worked_at(term.symbol, working, number)):
            found.passed.append(b.row(*equated([symbol, parts[-1]]), b.SPACE, b.upright(f"from {place}")))
        elif formula is not None and term.symbol in n.names_in(formula):
            # The clause's P_D is not the sheet's, so P_D = P_D + P_self would be a false equation.
            first, *others = equated(parts)
            lead = b.row(symbol, b.SPACE, word("taken as"))
            lines = composer.joined(composer.tests(working.tests), composer.labelled(lead, [first, *others]))
            found.worked.append((term.reference, lines))
        else:
            lines = composer.joined(composer.tests(working.tests), composer.equation(symbol, parts))
            found.worked.append((term.reference, lines))
    return found


def with_lines(boxes: Sequence[b.Box], choices: Sequence[str], composer: Composer) -> list[Formula]:
    if not boxes and not choices:
        return []
    *others, last = list(boxes) + [text_box(choice) for choice in choices]
    return composer.labelled(
        word("with"), [*(b.row(box, b.upright(";"), b.SPACE, b.THIN) for box in others), last]
    )
