"""What each line rests on, through the cases of a member and the links of a job."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from calcdoc.record import Check, Record, Step
from calcdoc.record.definitions import Definitions, Position
from calcdoc.record.lookup import steps_in, uses


@dataclass(eq=False)
class Line:
    """A step or a check, with the lines that its names stand for."""

    record: Record = field(repr=False)
    block: Step | Check
    inputs: "dict[str, Line]" = field(default_factory=dict, repr=False)

    @property
    def sheet(self) -> str:
        return sheet_name(self.record)

    @property
    def name(self) -> str:
        """As a user would ask for it: flexure.M_u."""
        block = self.block
        return f"{block.case}.{block.name}" if isinstance(block, Step) and block.case else block.name


def sheet_name(record: Record) -> str:
    return record.name or record.header.title


def lines_by_sheet(records: Sequence[Record]) -> dict[str, list[Line]]:
    """Without the trials, on which nothing rests."""
    sheets = {sheet_name(record): lines_of_sheet(record) for record in records}
    by_id = {(line.sheet, line.block.id): line for lines in sheets.values() for line in lines}
    for line in by_id.values():
        origin = line.block.origin if isinstance(line.block, Step) else None
        if origin and (source := by_id.get((origin.sheet, origin.id))):
            line.inputs[origin.name] = source
    return sheets


def lines_of_sheet(record: Record) -> list[Line]:
    lines: list[Line] = []
    defined: Definitions[Line] = Definitions()
    for block in record.blocks:
        for each in [block] if isinstance(block, Check) else steps_in((block,)):
            position = Position(len(lines), each.case)
            found = {name: defined.nearest(name, position) for name in uses(each)}
            lines.append(Line(record, each, {name: line for name, line in found.items() if line}))
            if isinstance(each, Step):
                defined.add(each.symbol, position, lines[-1])
    return lines


def upstream(*starts: Line) -> list[Line]:
    """These lines and all that they rest on, the nearest first."""
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for line in found:
        found += (new := [each for each in line.inputs.values() if each not in seen])
        seen.update(new)
    return found


def checks_on(line: Line, sheet: Sequence[Line]) -> list[Line]:
    """The checks of its sheet that rest on a step; for a check, itself."""
    reached = {line}
    for each in sheet:
        if not reached.isdisjoint(each.inputs.values()):
            reached.add(each)
    return [each for each in sheet if each in reached and isinstance(each.block, Check)]


def steps_of(lines: Sequence[Line]) -> Iterator[tuple[Line, Step]]:
    return ((line, line.block) for line in lines if isinstance(line.block, Step))
