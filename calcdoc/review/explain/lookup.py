"""The sheet or line that a user names."""

from collections.abc import Mapping, Sequence

from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.formula.names import canonical
from calcdoc.formula.parser import plain
from calcdoc.record import Check
from calcdoc.record.lookup import named_results
from calcdoc.review.explain.derivation import Line, steps_of

_MOST_LISTED = 6


def look_up(typed: str, sheets: Mapping[str, Sequence[Line]]) -> Line | str:
    """A line, or the name of a sheet."""
    typed = plain(typed).strip().removeprefix("{").removesuffix("}").strip()
    names = {name.casefold(): name for name in sheets}
    is_job = len(sheets) > 1
    if is_job and typed.casefold() in names:
        return names[typed.casefold()]
    head, colon, rest = (part.strip() for part in typed.partition(":"))
    if colon and head.casefold() in names:
        sheet = names[head.casefold()]
        return _only(rest, _matches(rest, sheets[sheet]), {sheet: sheets[sheet]}) if rest else sheet
    found = [line for lines in sheets.values() for line in _matches(typed, lines)]
    if not found and typed.casefold() in names:
        return names[typed.casefold()]
    if not found and colon and is_job:
        raise CalcError(f"the job has no sheet named {head}{suggestion(head, sheets)}")
    return _only(typed, found, sheets)


def _matches(typed: str, lines: Sequence[Line]) -> list[Line]:
    if not lines:
        return []
    results = named_results(lines[0].record)
    case, dot, name = typed.rpartition(".")
    result = results.get(typed) or results.get(case + dot + canonical(name))
    return (
        [line for line in lines if line.block is result or line.block.id == typed]
        or [line for line, step in steps_of(lines) if step.symbol == canonical(typed)]
        or [line for line in lines if isinstance(line.block, Check) and line.name.lower() == typed.lower()]
    )


def _only(typed: str, found: Sequence[Line], sheets: Mapping[str, Sequence[Line]]) -> Line:
    if len(found) == 1:
        return found[0]
    if found:
        is_unclear = len({(line.sheet, line.name) for line in found}) < len(found)
        options = []
        for line in found[:_MOST_LISTED]:
            name = line.block.id if is_unclear else line.name
            options.append(f'"{line.sheet}: {name}"' if len(sheets) > 1 else f'"{name}"')
        raise CalcError(f"{len(found)} lines are named {typed}; say which, as in {listed(options)}")
    every = [line for lines in sheets.values() for line in lines]
    known = [*(line.name for line in every), *(line.block.name for line in every), *sheets]
    where = next(iter(sheets)) if len(sheets) == 1 else "the job"
    hint = suggestion(typed, known) or "; `calcdoc check` lists the checks"
    raise CalcError(f"{where} has no step or check named {typed}{hint}")
