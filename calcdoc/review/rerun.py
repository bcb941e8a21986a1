"""A record's values recomputed from its definitions, with some of them changed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calcdoc.errors import CalcError
from calcdoc.formula.evaluation import Magnitudes, evaluate
from calcdoc.formula.nodes import names_in
from calcdoc.formula.solving import Equation
from calcdoc.record import Block, Check, Step, Trial, steps_in

Magnitude = float | str


@dataclass(frozen=True)
class Run:
    """Lines that are computed in one scope: the sheet itself, or what precedes a trial and then the trial."""

    lines: Sequence[Step | Check]
    own_from: int = 0
    """Where a trial's own lines begin."""
    is_trial: bool = False


def runs_of(blocks: tuple[Block, ...]) -> Iterator[Run]:
    lines: list[Step | Check] = []
    for block in blocks:
        if isinstance(block, Trial):
            steps = [line for line in lines if isinstance(line, Step)]
            yield Run([*steps, *next(runs_of(block.blocks)).lines], len(steps), is_trial=True)
        else:
            lines += [block] if isinstance(block, Check) else steps_in((block,))
    yield Run(lines)


def uses(line: Step | Check) -> list[str]:
    return line.definition.names if isinstance(line.definition, Equation) else names_in(line.definition)


def recompute(line: Step | Check, values: Magnitudes) -> Magnitude | None:
    """A step's value or a check's truth; None where these inputs give none."""
    try:
        if isinstance(line.definition, Equation):
            return line.definition.root(values)
        result: Magnitude = evaluate(line.definition, values)
    except (CalcError, KeyError):
        return None
    return result


def margins(lines: Sequence[Step | Check], changed: Mapping[str, Magnitude]) -> dict[str, float]:
    """Each check's limit less its demand, by id, when the steps with these ids take these values."""
    values: dict[str, Magnitude] = {}
    moved: set[str] = set()
    found = {}
    for line in lines:
        if isinstance(line, Check):
            if (margin := _margin(line, values)) is not None:
                found[line.id] = margin
            continue
        value: Magnitude | None = line.value.magnitude
        if line.id in changed or moved.intersection(uses(line)):
            value = changed[line.id] if line.id in changed else recompute(line, values)
            moved.add(line.symbol)
        values.pop(line.symbol, None)
        if value is not None:
            values[line.symbol] = value
    return found


def _margin(check: Check, values: Magnitudes) -> float | None:
    try:
        left, right = (float(evaluate(side, values)) for side in check.definition.operands)
    except (CalcError, KeyError):
        return None
    operator = check.comparison.operator
    if operator in ("==", "!="):
        return abs(left - right) * (1 if operator == "!=" else -1)
    return right - left if operator.startswith("<") else left - right
