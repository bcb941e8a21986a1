"""A kind of sheet, and how one is computed, with `"auto"` inputs chosen first."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

from calcdoc.errors import CalcError, listed
from calcdoc.worksheet.base import Basis, Verdict, Worksheet, literal
from calcdoc.worksheet.fast import FastWorksheet
from calcdoc.worksheet.fields import Field
from calcdoc.worksheet.inputs import AUTO, Inputs

MAX_TRIALS = 1_000_000
"""For "auto": the practical choices, times the load combinations."""

Candidates = Callable[[Inputs, Basis], Sequence[tuple[float, str]]]
"""The practical values of an input, each with its amount of steel. Amounts of one kind's inputs add up."""


@dataclass(frozen=True)
class Kind:
    name: str
    title: str
    fields: Sequence[Field]
    write: Callable[[Worksheet, Inputs], None]
    """The calculation, top to bottom."""
    automatic: Mapping[str, Candidates] = field(default_factory=dict)
    """The inputs that may be "auto"."""
    needs_code: bool = True


def write_kind(kind: Kind, w: Worksheet, inputs: Inputs) -> None:
    choice, words = automatic_choice(kind, inputs, w.basis)
    if choice:
        w.text(literal(words))
        inputs = inputs.changed(choice)
    kind.write(w, inputs)


def automatic_choice(kind: Kind, inputs: Inputs, basis: Basis) -> tuple[dict[str, str], str]:
    """What each "auto" input comes to, and the sentence that says so."""
    typed = inputs.source.table
    keys = [key for key in kind.automatic if str(typed.get(key, "")).strip().lower() == AUTO]
    inputs.validate(skip=keys)
    return _design(kind, keys, inputs, basis) if keys else ({}, "")


def _design(kind: Kind, keys: list[str], inputs: Inputs, basis: Basis) -> tuple[dict[str, str], str]:
    """The least steel that passes every check; failing that, the choice that comes nearest."""
    options = list(product(*(kind.automatic[key](inputs, basis) for key in keys)))
    failures: list[tuple[list[Verdict], dict[str, str]]] = []
    refusal = inputs.error(keys[0], "has no practical choice that fits this member")
    for option in sorted(options, key=lambda option: round(sum(amount for amount, _ in option), 12)):
        choice = dict(zip(keys, (text for _, text in option), strict=True))
        w = FastWorksheet(basis)
        try:
            kind.write(w, inputs.changed(choice))
        except CalcError as error:  # such as bars that do not fit
            refusal = error
            continue
        if not (failed := [verdict for verdict in w.verdicts if not verdict.ok]):
            return (
                choice,
                f"Design: {_in_words(choice)} is the least steel of the practical choices that passes every check.",
            )
        failures.append((failed, choice))
        if len(options) * w.combined > MAX_TRIALS:
            raise inputs.error(
                keys[0],
                f"has {len(options):,} choices to try under {w.combined:,} combinations, which is more than "
                f"{MAX_TRIALS:,} trials; give the bars, or fewer load cases",
            )
    if not failures:
        raise refusal
    failed, choice = min(
        failures, key=lambda each: (len(each[0]), max(verdict.severity for verdict in each[0]))
    )
    names = [{verdict.name for verdict in each} for each, _ in failures]
    if hopeless := [verdict.name for verdict in failed if all(verdict.name in each for each in names)]:
        cause = f"none satisfies {listed(hopeless, 'or')}"
    else:
        cause = f"none satisfies {listed([verdict.name for verdict in failed], 'and')} along with the other checks"
    return (
        choice,
        f"Design fails: of {len(failures)} practical choices, {cause}. The nearest, {_in_words(choice)}, is shown.",
    )


def _in_words(choice: Mapping[str, str]) -> str:
    return listed([f"{key.replace('_', ' ')} {text}" for key, text in choice.items()], "with")
