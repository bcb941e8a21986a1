"""A card for each clause that is cited: what it says, who confirms it, and where it is used."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from sympy import Expr

from calcdoc.formula import nodes as n
from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.breaking import break_lines
from calcdoc.formula.maths.leaves import name_box
from calcdoc.formula.maths.printer import Printer
from calcdoc.record import Check, Provision, Step
from calcdoc.record.reference import Reference
from calcdoc.render.html.inline import link, maths, text
from calcdoc.render.html.lineage import Line
from calcdoc.render.layout.lines import EQUALS, word

_ROOM = 22
"""In ems: the width of the panel."""
_PRINTER = Printer(widest=_ROOM - 3)
_NUMBERS = ("§", "Ch. ", "Eq. ", "Table ", "Comb. ")
_PARTS = {
    "section": "section number",
    "equation": "equation number",
    "table": "table number",
    "combination": "combination’s label",
    "formula": "formula or value",
}


@dataclass
class Card:
    anchor: str
    references: dict[Reference, None] = field(default_factory=dict)
    forms: dict[Expr, Provision] = field(default_factory=dict)
    """A sheet's choices, such as its grouting, can leave a clause in different forms."""
    lines: dict[Line, None] = field(default_factory=dict)


class Cards:
    def __init__(self, lines: Iterable[Line]) -> None:
        self._cards: dict[str, Card] = {}
        for line in lines:
            for reference in line.references:
                self._add(reference, line)
            for provision in line.block.provisions if isinstance(line.block, Step | Check) else ():
                card = self._cards.get(clause_anchor(provision.reference))
                if card and line in card.lines:
                    card.forms.setdefault(provision.formula, provision)

    def _add(self, reference: Reference, line: Line) -> None:
        anchor = clause_anchor(reference)
        card = self._cards.get(anchor) or self._cards.setdefault(anchor, Card(anchor))
        card.references[reference] = card.lines[line] = None

    def markup(self, names_sheets: bool) -> str:
        return "\n".join(_card(self._cards[anchor], names_sheets) for anchor in sorted(self._cards))


def clause_anchor(reference: Reference) -> str:
    return "@" + "/".join(filter(None, (reference.clause, reference.edition))).replace(" ", "-")


def _card(card: Card, names_sheets: bool) -> str:
    first = next(iter(card.references))
    sources = dict.fromkeys(source for reference in card.references for source in reference.sources)
    forms = list(card.forms.values())
    formulas = "".join(f'<div class="cd-form">{_formula(provision)}</div>' for provision in forms)
    parts = [
        f"<h3>{text(first.title or first.clause or '')}</h3>",
        f'<p class="cd-aside">{text(first.edition or "Standard data")} · @{text(first.clause or "")}</p>',
        f"<ul>{''.join(dict.fromkeys(map(_citation, card.references)))}</ul>",
        formulas or '<p class="cd-aside">Cited for the working on the line itself.</p>',
        '<p class="cd-aside">One form for each set of choices that the lines make.</p>' * (len(forms) > 1),
        _meanings(forms),
        "<h4>Sources</h4>",
        f"<ul>{''.join(f'<li>{text(source)}</li>' for source in sources)}</ul>"
        if sources
        else "<p>None.</p>",
        f"<h4>Used on</h4>{_uses(card, names_sheets)}",
    ]
    return f'<article class="cd-card" id="{text(card.anchor)}">{"".join(parts)}</article>'


def _citation(reference: Reference) -> str:
    numbers = [part for part in reference.lines(reference.edition) if part.startswith(_NUMBERS)]
    doubts = [words for part, words in _PARTS.items() if part in reference.unconfirmed]
    if doubts:
        state = (
            f'<span class="cd-doubt">Not confirmed: the {", the ".join(doubts)}. Check the standard.</span>'
        )
    else:
        state = "" if reference.office else "Confirmed against a publication."
    office = f" Confirmed in the office by {text(reference.office)}." * bool(reference.office)
    return f"<li><b>{text(' '.join(numbers))}</b> {state}{office}</li>"


def _formula(provision: Provision) -> str:
    lead = [name_box(provision.symbol), EQUALS] if provision.symbol else []
    lines: list[b.Box] = []
    for formula, condition in _cases(provision.formula):
        head = b.row(*lead, _PRINTER.box(formula))
        box = b.chain(b.row(head, b.QUAD), condition) if condition else head
        lines += break_lines(box, _ROOM)
    return "".join(f"<div>{maths(line)}</div>" for line in lines)


def _cases(formula: Expr) -> Iterator[tuple[Expr, b.Box | None]]:
    """A chain of `if` as a line for each case."""
    lead = "if"
    while n.is_call(formula, "if"):
        test, value, formula = formula.operands
        yield value, b.row(word(lead), _PRINTER.box(test))
        lead = "else if"
    if lead == "if":
        yield formula, None
    elif not isinstance(formula, n.Uncovered):
        yield formula, b.upright("otherwise")


def _meanings(forms: Iterable[Provision]) -> str:
    found: dict[str, str] = {}
    for provision in forms:
        meanings = dict(provision.meanings)
        names = (provision.symbol, *n.names_in(provision.formula))
        found |= {name: meanings[name] for name in names if name in meanings}
    rows = "".join(f"<dt>{maths(name_box(name))}</dt><dd>{text(means)}</dd>" for name, means in found.items())
    return rows and f"<dl>{rows}</dl>"


def _uses(card: Card, names_sheets: bool) -> str:
    items = []
    for sheet, lines in groupby(card.lines, lambda line: line.sheet):
        # A table stands for its cells.
        numbers = {line.number.partition("/")[0]: " (trial)" * bool(line.trial) for line in lines}
        links = ", ".join(
            link(sheet.prefix + number, text(number)) + note for number, note in numbers.items()
        )
        items.append(f"<li>{text(sheet.record.name)}: {links}</li>" if names_sheets else f"<li>{links}</li>")
    return f'<ul class="cd-uses">{"".join(items)}</ul>'
