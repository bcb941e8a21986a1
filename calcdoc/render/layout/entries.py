"""Steps, checks and proofs as entries of the sheet."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from sympy import Symbol

from calcdoc.formula import nodes as n
from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.leaves import name_box
from calcdoc.formula.numbers import ratio_digits
from calcdoc.formula.solving import Equation
from calcdoc.record import Branch, Check, Proof, Reference, Step, Term
from calcdoc.render.layout.lines import Composer, equated, word
from calcdoc.render.layout.page import FONT_SIZE, breakable, fitted
from calcdoc.render.layout.rows import Band, Entry, Formula, Given, Line, Verdict


def step_entry(step: Step, composer: Composer) -> Entry:
    if given := _given(step, composer):
        return entry([composer.band([given], step.references)], step.id)._replace(compact=True)
    opening = [composer.words("description", step.description)] if step.description else []
    return entry(step_bands(step, opening, step.references, composer), step.id)


def step_bands(
    step: Step, opening: Sequence[Line], references: Sequence[Reference], composer: Composer
) -> list[Band]:
    """The whole working of a step, after the `opening` lines."""
    symbol = name_box(step.symbol)
    of_branches = [test for branch in step.branches for test in branch.working.tests]
    lines: list[Line] = [*composer.tests([test for test in step.working.tests if test not in of_branches])]
    if step.equation:
        lines += _solved(step.equation, composer)
    notes = [composer.words("note", note) for note in step.notes]
    if not step.branches:
        lines += composer.equation(symbol, composer.parts(step.working, bold=not step.is_given))
        return _around_terms(opening, step.terms, [*lines, *notes], references, composer)
    lines += composer.lines(b.row(symbol, b.SPACE, b.upright(f"is the {step.selection} of")))
    bands = _around_terms(opening, step.terms, lines, references, composer)
    bands += [_branch(branch, composer) for branch in step.branches]
    return [*bands, composer.band(notes)] if notes else bands


def check_entry(check: Check, composer: Composer, in_trial: bool) -> Entry:
    # A check with no name of its own is named by its formula, which the line shows anyway.
    is_named = check_name(check) != str(check.definition)
    opening = [composer.words("description", check_name(check))] if is_named else []
    lines: list[Line] = [*composer.comparison(check.comparison, verdict_of(check, in_trial))]
    notes = (
        [*check.notes, "This check belongs to the trial, and is outside the verdict."]
        if in_trial
        else check.notes
    )
    lines += [composer.words("note", note) for note in notes]
    return entry(_around_terms(opening, check.terms, lines, check.references, composer), check.id)


def proof_entry(proof: Proof, composer: Composer) -> Entry:
    opening = composer.words(
        "description", "Proof, with ", Symbol(proof.symbol), " put back into the equation"
    )
    return entry([composer.band([opening, *composer.comparison(proof.comparison)])])


def check_name(check: Check) -> str:
    return f"{check.name} ({check.combination})" if check.combination else check.name


def verdict_of(check: Check, in_trial: bool = False) -> Verdict:
    ratio = "" if check.ratio is None else ratio_digits(check.ratio).replace("-", "−")
    return Verdict("trial" if in_trial else "ok" if check.ok else "ng", check.status, ratio)


def entry(bands: Sequence[Band], label: str = "") -> Entry:
    """The bands under one number, with more space between one fraction and the next."""
    tall = [isinstance(line, Formula) and line.maths.box.storeys > 1 for band in bands for line in band.lines]
    crowded = (this and following for this, following in pairwise([*tall, False]))

    def spaced(line: Line) -> Line:
        return line._replace(crowded=True) if next(crowded) and isinstance(line, Formula) else line

    first, *others = (band._replace(lines=tuple(map(spaced, band.lines))) for band in bands)
    return Entry((first._replace(label=label), *others))


def _given(step: Step, composer: Composer) -> Line | None:
    """A given on one line, if it fits there."""
    if not step.is_given or step.notes or step.terms or step.branches or step.working.tests:
        return None
    page = composer.page
    box = b.row(*equated([name_box(step.symbol), *composer.parts(step.working)]))
    room = (page.main - page.gutter - page.tab) / FONT_SIZE
    if box.width > room or box.storeys > 1 or len(step.description) > 300:
        return None
    if not step.description:
        return composer.lines(box)[0]
    return Given(breakable(step.description, page.tab - page.indent), fitted(box, room))


def _around_terms(
    opening: Sequence[Line],
    terms: Sequence[Term],
    closing: Sequence[Line],
    references: Sequence[Reference],
    composer: Composer,
) -> list[Band]:
    """A term with a reference of its own has its own band, so that the reference stands beside it."""
    first = list(opening)
    later: list[Band] = []
    for reference, lines in _terms(terms, composer):
        if reference or later:
            later.append(composer.band(lines, [reference]))
        else:
            first += lines
    if not later:
        return [composer.band([*first, *closing], references)]
    if not first:
        return [*later, composer.band(closing, references)]
    return [composer.band(first, references), *later, composer.band(closing)]


def _terms(terms: Sequence[Term], composer: Composer) -> list[tuple[Reference | None, list[Line]]]:
    """Terms that only pass a value on share a line."""
    groups: list[tuple[Reference | None, list[Line]]] = []
    for is_brief, run in groupby(terms, _is_brief):
        for group in [list(run)] if is_brief else [[term] for term in run]:
            label = b.phantom(word("with")) if groups else word("with")
            *others, last = (equated([name_box(term.symbol), *_term_parts(term, composer)]) for term in group)
            segments = (
                [*(b.row(*parts, b.upright(";"), b.QUAD) for parts in others), b.row(*last)]
                if is_brief
                else last
            )
            lines = [*composer.tests(group[0].working.tests), *composer.labelled(label, segments)]
            groups.append((group[0].reference, list(lines)))
    return groups


def _term_parts(term: Term, composer: Composer) -> list[b.Box]:
    parts = composer.parts(term.working)
    return parts[1:] if parts[0] == name_box(term.symbol) and len(parts) > 1 else parts


def _is_brief(term: Term) -> bool:
    formula = term.working.formula
    is_plain = formula is None or isinstance(formula, Symbol) or n.is_constant(formula)
    return is_plain and not term.reference and not term.working.tests


def _branch(branch: Branch, composer: Composer) -> Band:
    label = b.row(b.QUAD, b.upright(f"({branch.label.strip('()')})"), b.QUAD)
    parts = equated(composer.parts(branch.working, bold=branch.governs))
    lines: list[Line] = [*composer.tests(branch.working.tests)]
    lines += composer.labelled(label, parts, "governs" if branch.governs else None)
    if branch.description:
        lines.insert(0, composer.words("note", branch.description))
    return composer.band(lines, [branch.reference])


def _solved(equation: Equation, composer: Composer) -> list[Line]:
    box = composer.printer.box
    segments = [b.row(name_box(equation.unknown), b.SPACE, word("from"), box(equation.left))]
    segments.append(b.row(b.relation("="), box(equation.right)))
    if equation.low is not None and equation.high is not None:
        segments[-1] = b.row(segments[-1], b.upright(","), b.QUAD)
        segments.append(
            b.chain(
                b.row(word("between"), box(equation.low), b.SPACE), b.row(word("and"), box(equation.high))
            )
        )
    return [*composer.labelled(word("solve for"), segments)]
