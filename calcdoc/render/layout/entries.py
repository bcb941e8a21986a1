"""Steps, checks and proofs as entries of the sheet."""

import re
from collections.abc import Sequence
from itertools import pairwise

from sympy import Expr, Symbol

from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.characters import raised_powers
from calcdoc.formula.maths.leaves import name_box, text_box
from calcdoc.formula.maths.metrics import text_width
from calcdoc.formula.names import NAME_PATTERN
from calcdoc.formula.numbers import ratio_digits
from calcdoc.formula.solving import Equation
from calcdoc.record import Branch, Check, Proof, Step, combination_in_words
from calcdoc.record.reference import Reference
from calcdoc.render.layout.lines import Composer, capitalised, equated, in_words, word
from calcdoc.render.layout.page import breakable, fitted
from calcdoc.render.layout.rows import Band, Entry, Formula, Given, Line, Verdict, Words, storeys
from calcdoc.render.layout.terms import Terms, sort_terms, with_lines


def step_entry(step: Step, composer: Composer) -> Entry:
    is_worked = step.case and not step.is_given and not step.equation and len(step.working.parts) > 1
    if is_worked and (place := composer.earlier.worked_at(step.symbol, step.working, step.id)):
        box = b.row(*equated([name_box(step.symbol), composer.parts(step.working, bold=True)[-1]]))
        words = f"{step.description}, from {place}" if step.description else f"From {place}"
        bands = [composer.band(composer.described(words, composer.lines(box)))]
    elif given := _given(step, composer):
        bands = [composer.band([given], step.references)]
    else:
        bands = step_bands(step, step.description, step.references, composer)
    composer.earlier.add(step)
    return entry(bands, step.id)


def step_bands(
    step: Step, description: str, references: Sequence[Reference], composer: Composer
) -> list[Band]:
    """The whole working of a step."""
    symbol = name_box(step.symbol)
    terms = sort_terms(step.terms, step.id, composer)
    of_branches = [test for branch in step.branches for test in branch.working.tests]
    lines = composer.tests([test for test in step.working.tests if test not in of_branches])
    if step.equation:
        lines += _solved(step.equation, composer)
    notes = _notes(step.notes, composer)
    cited = (*references, *(reference for reference, _ in terms.worked))
    if not step.branches or (not composer.roomy and has_plain_branches(step, cited)):
        working = composer.equation(symbol, composer.parts(step.working, bold=not step.is_given))
        if not step.branches or len(working) == 1:
            lines = composer.joined(lines, working)
            return _bands(description, terms, lines, notes, references, composer)
    selection = f"is the {step.selection} of"
    if description and not (lines or terms.passed or terms.worked):
        words = composer.words(
            "description", _with_choices(description, terms) + " ", Symbol(step.symbol), f" {selection}"
        )
        bands = [composer.band([words], references)]
    else:
        lines += composer.lines(b.row(symbol, b.SPACE, b.upright(selection)))
        bands = _bands(description, terms, lines, [], references, composer)
    for branch in step.branches:
        is_cited = branch.reference in cited
        bands.append(composer.band(_branch(branch, composer), [] if is_cited else [branch.reference]))
    return [*bands, composer.band(notes)] if notes else bands


def has_plain_branches(step: Step, cited: Sequence[Reference | None]) -> bool:
    """Whether a min or max says all that its lettered list would, beside these references."""
    return not any(
        (branch.description and (branch.governs or len(branch.working.parts) > 1))
        or branch.working.tests
        or branch.claim
        or branch.reference not in (None, *cited)
        for branch in step.branches
    )


def check_entry(check: Check, composer: Composer, in_trial: bool, limit: Step | None = None) -> Entry:
    """`limit` is a step that shares the check's line, and so its number."""
    # A check with no name of its own is named by its formula, which the line shows anyway.
    name = check_name(check, composer) if check.name != str(check.definition) else ""
    if (
        check.combination
        and (words := combination_in_words(check.combination)) not in composer.earlier.discussion
    ):
        name = f"{name}, under {words}" if name else f"Under {words}"
    lines = composer.comparison(check.comparison, verdict_of(check, in_trial))
    notes = _notes(check.notes, composer)
    if in_trial:
        notes.append(composer.words("note", "This check belongs to the trial, and is outside the verdict."))
    label = f"{limit.id}–{check.id.rpartition('.')[2]}" if limit else check.id
    terms = sort_terms(check.terms, check.id, composer)
    return entry(_bands(name, terms, lines, notes, check.references, composer), label)


def is_bare_limit(step: Step, check: Check, composer: Composer) -> bool:
    """Whether the step is a constant of the standard, which the check after it shows and cites in full."""
    sides = (check.comparison.left.formula, check.comparison.right.formula)
    return (
        composer.is_member
        and Symbol(step.symbol) in sides
        and bool(step.references)
        and step.references == check.references
        and not (step.is_given or step.notes or step.branches or step.working.tests)
        and len(step.working.parts) == 1
        and all(map(composer.earlier.states, step.terms))
    )


def proof_entry(proof: Proof, composer: Composer) -> Entry:
    lines = composer.comparison(proof.comparison)
    if composer.is_member:
        lines = composer.joined(composer.lines(b.upright("Proof:")), lines)
        return entry([composer.band(lines)])
    opening = composer.words(
        "description", "Proof, with ", Symbol(proof.symbol), " put back into the equation"
    )
    return entry([composer.band([opening, *lines])])


def check_name(check: Check, composer: Composer) -> str:
    """A member's checks are named by lower-case keys; a user's own name stays as typed."""
    return capitalised(check.name) if composer.is_member else check.name


def verdict_of(check: Check, in_trial: bool = False) -> Verdict:
    ratio = "" if check.ratio is None else ratio_digits(check.ratio).replace("-", "−")
    return Verdict("trial" if in_trial else "ok" if check.ok else "ng", check.status, ratio)


def entry(bands: Sequence[Band], label: str = "") -> Entry:
    """The bands under one number, with more space between one fraction and the next."""
    lines = [line for band in bands for line in band.lines]
    tall = [storeys(line) > 1 for line in lines]
    crowded = (this and following for this, following in pairwise([*tall, False]))

    def spaced(line: Line) -> Line:
        return line._replace(crowded=True) if next(crowded) and isinstance(line, Formula) else line

    first, *others = (band._replace(lines=tuple(map(spaced, band.lines))) for band in bands)
    return Entry((first._replace(label=label), *others), compact=tall == [False])


def _given(step: Step, composer: Composer) -> Line | None:
    """A given on one line, if it fits there."""
    if not step.is_given or step.notes or step.terms or step.branches or step.working.tests:
        return None
    page, choice = composer.page, step.value.magnitude
    if isinstance(choice, str):
        box = text_box(choice if step.description else f"{in_words(step.symbol)}: {choice}")
    else:
        box = b.row(*equated([name_box(step.symbol), *composer.parts(step.working)]))
    room = (page.main - page.gutter - page.tab) / page.size
    lines = composer.lines(box)
    composer.reset_tab()
    if len(lines) == 1 and len(beside := composer.described(step.description, lines)) == 1:
        return beside[0]
    if box.width > room or box.storeys > 1 or len(step.description) > 300:
        return None
    return Given(breakable(step.description, page.tab - page.indent), fitted(box, room, page.size))


def _bands(
    description: str,
    terms: Terms,
    closing: Sequence[Formula],
    notes: Sequence[Line],
    references: Sequence[Reference],
    composer: Composer,
) -> list[Band]:
    """A term with a reference of its own has its own band, so that the reference stands beside it."""
    choices = terms.choices
    if description and choices and not composer.roomy:
        description, choices = _with_choices(description, terms), []
    passed = with_lines(terms.passed, choices, composer)
    groups: list[tuple[Sequence[Reference], list[Line]]] = [(references, [])]
    for reference, lines in terms.worked:
        if reference and not any(_covers(above, reference) for above in groups[-1][0]):
            groups.append(([reference], []))
        groups[-1][1].extend(lines)
    if len(groups) > 1:
        # Without a line above the terms, the step's own reference would have no place.
        has_opening = description or passed or groups[0][1]
        groups.append(([] if has_opening else references, []))
    groups[-1][1].extend(closing)
    first = groups[0][1]
    if run_in := _run_in(description, passed, composer):
        first.insert(0, run_in)
    else:
        first[:] = composer.described(description, [*passed, *first])
    groups[-1][1].extend(notes)
    return [composer.band(lines, cited) for cited, lines in groups if lines]


def _with_choices(description: str, terms: Terms) -> str:
    return f"{description} ({'; '.join(terms.choices)})" if terms.choices else description


def _covers(above: Reference, reference: Reference) -> bool:
    """Whether the reference would print nothing that the one above it has not."""
    numbers = ("section", "equation", "table", "combination")
    own = {part for part in numbers if getattr(reference, part)}
    return (
        all(getattr(reference, part) == getattr(above, part) for part in (*own, "edition", "office"))
        and bool(own)
        and reference.unconfirmed <= above.unconfirmed
    )


def _run_in(description: str, passed: Sequence[Formula], composer: Composer) -> Words | None:
    """The description and its "with" on one line, if they fit."""
    if composer.roomy or not description or len(passed) != 1:
        return None
    maths = passed[0].maths
    if maths.box.storeys > 1 or text_width(description) + maths.box.width > composer.page.room:
        return None
    return Words("description", (*composer.words("description", f"{description}, ").parts, maths))


def _notes(notes: Sequence[str], composer: Composer) -> list[Line]:
    lines: list[Line] = []
    for note in notes:
        parts: list[str | Expr] = [note]
        if note.startswith("Empirical: takes "):
            pieces = re.split(rf"(?<= )({NAME_PATTERN})(?= in \S)", raised_powers(note))
            parts = [Symbol(piece) if index % 2 else piece for index, piece in enumerate(pieces)]
        lines.append(composer.words("note", *parts))
    return lines


def _branch(branch: Branch, composer: Composer) -> list[Line]:
    label = b.row(b.QUAD, b.upright(f"({branch.label.strip('()')})"), b.QUAD)
    parts = equated(composer.parts(branch.working, bold=branch.governs))
    if branch.description:
        parts[-1] = b.row(parts[-1], b.upright(","), b.SPACE)
        parts.append(text_box(branch.description))
    return [
        *composer.tests(branch.working.tests),
        *composer.labelled(label, parts, "governs" if branch.governs else None),
    ]


def _solved(equation: Equation, composer: Composer) -> list[Formula]:
    box = composer.printer.box
    segments = [b.row(name_box(equation.unknown), b.SPACE, word("from"), box(equation.left))]
    segments.append(b.row(b.relation("="), box(equation.right)))
    if equation.low is not None and equation.high is not None:
        segments[-1] = b.row(segments[-1], b.upright(","), b.SPACE)
        segments.append(
            b.chain(
                b.row(word("between"), box(equation.low), b.SPACE), b.row(word("and"), box(equation.high))
            )
        )
    segments[-1] = b.row(segments[-1], b.THIN, b.upright(":"))
    return composer.labelled(word("solve for"), segments)
