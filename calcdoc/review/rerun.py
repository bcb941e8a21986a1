"""A record's values recomputed from its definitions, with some of them changed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from sympy import Symbol

from calcdoc.errors import CalcError
from calcdoc.formula.evaluation import Magnitudes, evaluate
from calcdoc.formula.nodes import ungrouped
from calcdoc.formula.solving import Equation
from calcdoc.record import Block, Check, Step, Trial
from calcdoc.record.lookup import steps_in, uses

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
            lines += lines_of(block)
    yield Run(lines)


def lines_of(block: Block) -> list[Step | Check]:
    if isinstance(block, Check):
        return [block]
    return [line for step in steps_in((block,)) for line in _with_claimed_branches(step)]


def _with_claimed_branches(step: Step) -> Iterator[Step]:
    """A claimed term of a lettered list is a line of its own, named like F_v[a], which the step then uses."""
    if isinstance(step.definition, Equation) or not any(branch.claim for branch in step.branches):
        yield step
        return
    whole = ungrouped(step.definition)
    terms = list(whole.operands)
    for index, branch in enumerate(step.branches):
        if branch.claim:
            name, symbol = (_branch_name(each, branch.label) for each in (step.name, step.symbol))
            step_id = f"{step.id}({branch.label})"
            yield Step(
                step_id, name, symbol, "", branch.working, terms[index], line=step.line, claim=branch.claim
            )
            terms[index] = Symbol(symbol)
    yield replace(step, definition=whole.with_operands(*terms))


def _branch_name(name: str, label: str) -> str:
    return f"{name[:-1]},{label}]" if name.endswith("]") else f"{name}[{label}]"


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
    """Each check's margins, larger being safer, when the steps with these ids take these values."""
    values: dict[str, Magnitude] = {}
    moved: set[str] = set()
    found: dict[str, float] = {}
    for line in lines:
        if isinstance(line, Check):
            found |= _margins(line, values)
            continue
        value: Magnitude | None = line.value.magnitude
        if line.id in changed or moved.intersection(uses(line)):
            value = changed[line.id] if line.id in changed else recompute(line, values)
            moved.add(line.symbol)
        values.pop(line.symbol, None)
        if value is not None:
            values[line.symbol] = value
    return found


def _margins(check: Check, values: Magnitudes) -> dict[str, float]:
    """The limit less the demand, and their ratio: a value that moves both sides can part the two."""
    try:
        left, right = (float(evaluate(side, values)) for side in check.definition.operands)
    except (CalcError, KeyError):
        return {}
    operator = check.comparison.operator
    if operator in ("==", "!="):
        return {check.id: abs(left - right) * (1 if operator == "!=" else -1)}
    demand, limit = (left, right) if operator.startswith("<") else (right, left)
    ratio = {f"{check.id} ratio": -demand / limit} if demand > 0 and limit > 0 else {}
    return {check.id: limit - demand, **ratio}
