"""A sheet in summary detail: its checks, inputs and limits, without the working."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import takewhile

from calcdoc.errors import listed
from calcdoc.formula.maths.characters import raised_powers
from calcdoc.record import (
    Block,
    Heading,
    Lists,
    Paragraph,
    Record,
    Step,
    Table,
    combination_in_words,
)
from calcdoc.render.layout.marks import Marks
from calcdoc.render.layout.sheet import Layout, lay_out
from calcdoc.render.summary_table import cited_by

_NOTE = "Working is omitted."
_FLAGS = {"true": "yes", "false": "no"}
_FORCES = ("loads.", "factored.")


def lay_out_abridged(record: Record, linked: Collection[str], marks: Marks, typical: Record | None) -> Layout:
    """`linked` has the numbers of the lines that other sheets take values from.

    `typical` is the last sheet of its kind that was printed in full; what the two share is not said again.
    """
    under: dict[str, list[str]] = {}
    for check in record.checks:
        if check.combination:
            under.setdefault(combination_in_words(check.combination), []).append(check.id)
    key = "; ".join(f"{words} for {listed(lines, 'and')}" for words, lines in under.items())
    opening = Paragraph((f"Combinations: {key}. " * bool(key) + _NOTE,))
    blocks = _of_member(record, linked, typical) if record.kind else _of_file(record, linked)
    checks = [replace(check, references=cited_by(check, record)) for check in record.checks]
    return lay_out(replace(record, blocks=(opening, *blocks)), checks, marks)


def _of_member(record: Record, linked: Collection[str], typical: Record | None) -> Iterator[Block]:
    # These say which bars a design chose, and which row of a schedule gave the inputs.
    yield from takewhile(lambda block: isinstance(block, Paragraph), record.blocks)
    inputs = _inputs(record)
    shared = _shared_inputs(record, typical) if typical else set()
    yield Heading("", 1, "Inputs")
    if typical and shared:
        lacking = sorted(_keys(typical) - _keys(record) - dict(record.inputs).keys())
        without = f", without {listed([key.replace('_', ' ') for key in lacking], 'or')}" if lacking else ""
        yield Paragraph(
            (f"All loads are below. Inputs that are not below are as on {typical.name}{without}.",)
        )
    yield from (step for step in inputs if step.id not in shared)
    shown = {"method", *(step.input for step in inputs)}
    # Bars are what a reader looks for, so they are given even where they are the typical sheet's.
    alike = {each for each in typical.inputs_used if "#" not in each[1]} if typical and shared else set()
    others = [
        f"{_in_words(key, record)}, {_FLAGS.get(text, raised_powers(text))}"
        for key, text in record.inputs_used
        if key not in shown and (key.startswith(_FORCES) or (key, text) not in alike)
    ]
    if others:
        yield Paragraph((f"Also given: {'; '.join(others).removesuffix('.')}.",))
    results = [block for block in record.blocks if _is_linked(block, linked) and block not in inputs]
    if results:
        yield Heading("", 1, "Results that other sheets use")
        yield from results
    limits = _limits(record)
    if typical and limits and _has_limits_of(record, typical):
        assumed = [each for each in record.assumed if each not in typical.assumed]
        unchecked = [each for each in record.not_checked if each not in typical.not_checked]
        text = f"What is assumed and what is not checked are as listed on {typical.name}."
        text += f" Also assumed: {' '.join(assumed)}" * bool(assumed)
        text += f" Also not checked: {'; '.join(unchecked)}." * bool(unchecked)
        yield Paragraph((text,))
    elif limits:
        yield Heading("", 1, "Limits of this sheet")
        yield from limits


def _in_words(key: str, record: Record) -> str:
    means = dict(record.meanings).get(key)
    return means[0].lower() + means[1:] if means else key.replace("_", " ").replace(".", " ")


def _inputs(record: Record) -> list[Step]:
    steps = (block for block in record.blocks if isinstance(block, Step))
    return [step for step in steps if step.input or record.is_linked(step)]


def _limits(record: Record) -> list[Lists]:
    return [block for block in record.blocks if isinstance(block, Lists)]


def _has_limits_of(record: Record, typical: Record) -> bool:
    theirs = {*typical.assumed, *typical.not_checked}
    return bool(theirs) and theirs <= {*record.assumed, *record.not_checked}


def _keys(record: Record) -> set[str]:
    """Of its inputs other than loads, which are always a sheet's own."""
    given = (*(key for key, _ in record.inputs_used), *(step.input for step in _inputs(record)))
    return {key for key in given if key and not key.startswith(_FORCES)}


def _shared_inputs(record: Record, typical: Record) -> set[str]:
    """The numbers of the lines that the typical sheet states too."""
    keys = _keys(typical)
    stated = {step.input: (step.definition, step.value) for step in _inputs(typical) if step.input in keys}
    return {step.id for step in _inputs(record) if stated.get(step.input) == (step.definition, step.value)}


def _of_file(record: Record, linked: Collection[str]) -> Iterator[Block]:
    """Its assumptions are in its discussion, and some of its inputs in its tables."""
    headings: list[Heading] = []
    for block in record.blocks:
        if isinstance(block, Heading):
            headings = [*(each for each in headings if each.level < block.level), block]
        elif (
            isinstance(block, Paragraph | Table | Lists)
            or (isinstance(block, Step) and (block.is_given or block.origin))
            or _is_linked(block, linked)
        ):
            yield from (*headings, block)
            headings = []


def _is_linked(block: Block, linked: Collection[str]) -> bool:
    return isinstance(block, Step | Table) and block.id in linked
