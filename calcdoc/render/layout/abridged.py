"""A sheet in summary detail: its checks, inputs and limits, without the working."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import takewhile

from calcdoc.errors import listed
from calcdoc.record import (
    Block,
    Heading,
    Listing,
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

_NOTE = "In summary: the working is left out, and lines keep their numbers."


def lay_out_abridged(record: Record, linked: Collection[str], marks: Marks) -> Layout:
    """`linked` has the numbers of the lines that other sheets take values from."""
    under: dict[str, list[str]] = {}
    for check in record.checks:
        if check.combination:
            under.setdefault(combination_in_words(check.combination), []).append(check.id)
    key = "; ".join(f"{words} for {listed(lines, 'and')}" for words, lines in under.items())
    opening = [Paragraph((f"Combinations: {key}.",))] * bool(key) + [Paragraph((_NOTE,))]
    blocks = _of_member(record, linked) if record.kind else _of_file(record, linked)
    checks = [replace(check, references=cited_by(check, record)) for check in record.checks]
    return lay_out(replace(record, blocks=(*opening, *blocks)), checks, marks)


def _of_member(record: Record, linked: Collection[str]) -> Iterator[Block]:
    # These say which bars a design chose, and which row of a schedule gave the inputs.
    yield from takewhile(lambda block: isinstance(block, Paragraph), record.blocks)
    steps = [block for block in record.blocks if isinstance(block, Step)]
    inputs = [step for step in steps if step.input or step.origin]
    yield Heading("", 1, "Inputs")
    yield from inputs
    shown = {"method", *(step.input for step in inputs)}
    if others := tuple(row for row in record.inputs if row[0] not in shown):
        yield Listing("", ("Other input", "As given"), others)
    results = [block for block in record.blocks if _is_linked(block, linked) and block not in inputs]
    if results:
        yield Heading("", 1, "Results that other sheets use")
        yield from results
    if limits := [block for block in record.blocks if isinstance(block, Lists)]:
        yield Heading("", 1, "Limits of this sheet")
        yield from limits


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
