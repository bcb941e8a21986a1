"""The lines, names and citations that a record holds."""

from collections.abc import Iterator
from itertools import takewhile

from calcdoc.formula.nodes import names_in
from calcdoc.formula.solving import Equation
from calcdoc.record import Block, Check, Record, Step, Table
from calcdoc.record.reference import Reference


def uses(line: Step | Check) -> list[str]:
    return line.definition.names if isinstance(line.definition, Equation) else names_in(line.definition)


def steps_in(blocks: tuple[Block, ...]) -> Iterator[Step]:
    """The steps and table cells, in the order computed, without those of trials."""
    for block in blocks:
        if isinstance(block, Step):
            yield block
        elif isinstance(block, Table):
            for column in block.columns:
                yield from column.cells


def steps_compared(check: Check, record: Record) -> list[Step]:
    """Those that the check names."""
    before = takewhile(lambda block: block is not check, record.blocks)
    seen = {step.symbol: step for step in before if isinstance(step, Step) and step.case in ("", check.case)}
    return [seen[name] for name in names_in(check.definition) if name in seen]


def references_in(blocks: tuple[Block, ...]) -> Iterator[tuple[Reference, str]]:
    """All that is cited, terms and branches too, each with the number of its line. Trials are left out."""
    for block in blocks:
        if isinstance(block, Step | Check | Table):
            cited: list[Reference | None] = [*block.references]
            if isinstance(block, Table):
                cited += (reference for column in block.columns for reference in column.references)
            for line in (block,) if isinstance(block, Check) else steps_in((block,)):
                cited += (*line.references, *(term.reference for term in line.terms))
                if isinstance(line, Step):
                    cited += (branch.reference for branch in line.branches)
            yield from ((reference, block.id) for reference in cited if reference)


def named_results(record: Record) -> dict[str, Step]:
    """A step worked for one check is `flexure.M_u`, and plain `M_u` too if no other step has that name."""
    by_symbol: dict[str, list[Step]] = {}
    for step in steps_in(record.blocks):
        by_symbol.setdefault(step.symbol, []).append(step)
    results = {
        f"{step.case}.{step.symbol}": step for steps in by_symbol.values() for step in steps if step.case
    }
    for symbol, steps in by_symbol.items():
        if len(steps) == 1 or not steps[-1].case:
            results[symbol] = steps[-1]
    return results | {alias: results[name] for alias, name in record.published if name in results}
