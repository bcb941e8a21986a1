"""What `calcdoc explain` finds, as JSON. The text for the terminal is made from this."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.formula.names import canonical
from calcdoc.formula.numbers import rounded
from calcdoc.formula.parser import plain
from calcdoc.formula.values import Value
from calcdoc.formula.working import Working
from calcdoc.record import Check, Record, Step
from calcdoc.render.json_report import FORMAT, Json, reference_report, value_report
from calcdoc.review.explain.derivation import Line, lines_by_sheet, sheet_name, steps_of, upstream
from calcdoc.review.explain.flips import End, Flip, Search, search, watches_for
from calcdoc.review.explain.governing import (
    branch_name,
    branch_overview,
    check_overview,
    citation,
    sheet_overview,
)
from calcdoc.review.explain.lookup import look_up
from calcdoc.review.explain.sensitivity import Driver, drivers
from calcdoc.review.explain.snapshots import Input, Reruns

_MOST_SEARCHED = {"calc": 8, "member": 4}
"""How many inputs are searched unasked. A member is slower to rerun."""
_MOST_VARIED = 200

Searcher = Callable[[Input], Search]
SearchAll = Callable[[Sequence[Input], Searcher], Mapping[Input, Search]]


def in_turn(inputs: Sequence[Input], search_one: Searcher) -> Mapping[Input, Search]:
    return {each: search_one(each) for each in inputs}


def searcher(records: Sequence[Record], name: str, reruns: Reruns) -> Searcher:
    """That of `explain`, for another process to take some of its searches."""
    sheets = lines_by_sheet(records)
    target = look_up(name, sheets)
    assert isinstance(target, Line)
    return partial(search, target, watches=watches_for(target, sheets[target.sheet]), reruns=reruns)


def explain(
    records: Sequence[Record],
    name: str | None,
    reruns: Callable[[], Reruns],
    vary: Sequence[str] = (),
    search_all: SearchAll = in_turn,
) -> Json:
    """`vary` names the inputs to search for flips, in place of the strongest."""
    sheets = lines_by_sheet(records)
    found = look_up(name, sheets) if name else None
    if vary and not isinstance(found, Line):
        raise CalcError("--vary needs the NAME of a step or a check")
    wanted = found.sheet if isinstance(found, Line) else found
    shown = [record for record in records if wanted in (None, sheet_name(record))]
    report = {"format": FORMAT, "status": "OK" if all(each.status == "OK" for each in shown) else "NG"}
    if isinstance(found, Line):
        return report | _of_line(found, sheets[found.sheet], reruns(), vary, search_all)
    return report | {"sheets": [sheet_overview(each, sheets[sheet_name(each)]) for each in shown]}


def _of_line(
    target: Line, sheet: Sequence[Line], reruns: Reruns, vary: Sequence[str], search_all: SearchAll
) -> Json:
    lines, block = upstream(target), target.block
    every = list(reruns.inputs(target.sheet))
    symbols = _symbols(every, [*lines, *sheet])
    asked = list(dict.fromkeys(_asked_for(typed, every, symbols) for typed in vary))
    inputs = _bearing_on(target, every, lines)
    varied = [each for each in inputs if each.value.magnitude]
    if len(varied) > _MOST_VARIED:
        varied = sorted(varied, key=lambda each: each not in symbols)[:_MOST_VARIED]
    varied = list(dict.fromkeys([*varied, *asked]))
    ranked = drivers(target, varied, reruns)
    most = _MOST_SEARCHED["member" if target.record.kind else "calc"]
    in_order = list(dict.fromkeys([*(each.input for each in ranked), *varied]))
    watches = watches_for(target, sheet)
    searched = asked or (in_order[:most] if watches else [])
    searches = search_all(searched, partial(search, target, watches=watches, reruns=reruns))

    def named(each: Input) -> Json:
        return {
            "sheet": each.sheet,
            "input": each.key,
            "symbol": symbols.get(each),
            **value_report(each.value),
        }

    unit = block.value.unit if isinstance(block, Step) else block.limit.unit if block.ratio is None else None
    return {
        "sheet": target.sheet,
        "id": block.id,
        "name": target.name,
        "check": check_overview(target) if isinstance(block, Check) else None,
        "step": branch_overview(block, target.record) if isinstance(block, Step) else None,
        "derivation": [_node(line) for line in lines],
        "measure": "value" if isinstance(block, Step) else "excess" if block.ratio is None else "ratio",
        "drivers": [named(each.input) | _driver(each, unit.factor if unit else 1.0) for each in ranked],
        "searches": [named(each) | _search(searches[each], target.sheet) for each in searched],
        "not_searched": [named(each) for each in in_order if each not in searched],
        "not_varied": [named(each) for each in inputs if each not in varied],
        "held": [
            {"sheet": name, "input": key, "printed": text} for name, key, text in reruns.held(target.sheet)
        ],
    }


def _symbols(inputs: Sequence[Input], lines: Sequence[Line]) -> dict[Input, str]:
    """The names that a member's keys go by on the page."""
    return {
        each: step.name
        for line, step in steps_of(lines)
        for each in inputs
        if step.input == each.key and (each.sheet == line.sheet or each.is_shared)
    }


def _bearing_on(target: Line, inputs: Sequence[Input], lines: Sequence[Line]) -> list[Input]:
    """A .calc sheet's record shows which givens can matter. Any key of a member may, through its layout."""
    if target.record.kind:
        return list(inputs)
    used = {(line.sheet, step.name) for line, step in steps_of(lines)}
    is_linked = any(line.record is not target.record for line in lines)
    return [
        each
        for each in inputs
        if (each.sheet, each.key) in used or (is_linked and each.sheet != target.sheet)
    ]


def _asked_for(typed: str, inputs: Sequence[Input], symbols: dict[Input, str]) -> Input:
    sheet, _, name = (part.strip() for part in plain(typed).rpartition(":"))
    on_sheet = [each for each in inputs if sheet.casefold() in ("", each.sheet.casefold())]
    found = [each for each in on_sheet if each.key == name] or [
        each for each in on_sheet if canonical(name) == canonical(symbols.get(each) or each.key)
    ]
    if not found:
        hint = (
            suggestion(name, [each.key for each in inputs]) or "; choices, counts and links cannot be varied"
        )
        raise CalcError(f"{typed} is not a number that this sheet is given{hint}")
    if len(found) > 1:
        options = listed([f'"{each.sheet}: {each.key}"' for each in found])
        raise CalcError(f"{len(found)} inputs are named {name}; say which: {options}")
    if not found[0].value.magnitude:
        raise CalcError(f"{typed} is zero, so it has no range to search; give it a trial value")
    return found[0]


def _node(line: Line) -> Json:
    block, code = line.block, line.record.header.code
    node = {
        "sheet": line.sheet,
        "id": block.id,
        "name": block.name,
        "reference": reference_report(next(iter(block.references), None)),
        "citation": citation(block, line.record),
        "uses": [{"sheet": each.sheet, "id": each.block.id} for each in line.inputs.values()],
        "terms": [
            {
                "name": term.symbol,
                **value_report(term.working.result),
                "text": f"{term.symbol} = {_short(term.working)}",
                "citation": " ".join(term.reference.lines(code)) if term.reference else None,
            }
            for term in block.terms
        ],
    }
    if isinstance(block, Check):
        sides = block.comparison
        text = f"{block.name}: {_short(sides.left)} {sides.relation} {_short(sides.right)}, {block.status}"
        return node | {"role": "check", "text": text, "description": "", "input": None, "branches": []}
    text = f"{block.name} = {block.value if block.is_given or block.branches else _short(block.working)}"
    if block.equation and block.working.formula is None:
        text += f", solved from {block.equation.left} = {block.equation.right}"
    return node | {
        **value_report(block.value),
        "role": _role(block, line.record),
        "text": text + (f", the {block.selection} of" if block.branches else ""),
        "description": block.description,
        "input": block.input or None,
        "branches": [
            {
                "name": branch_name(branch, block),
                **value_report(branch.working.result),
                "text": f"({branch.label}) {_short(branch.working)}",
                "governs": branch.governs,
                "citation": citation(branch, line.record),
            }
            for branch in block.branches
        ],
    }


def _short(working: Working) -> str:
    formula, result = str(working.formula), str(working.result)
    return result if working.formula is None or formula == result else f"{formula} = {result}"


def _role(step: Step, record: Record) -> str:
    if record.is_linked(step):
        return "link"
    if step.origin or not step.is_given:
        return "step"
    return "found" if record.kind and not step.input else "given"


def _driver(driver: Driver, factor: float) -> Json:
    return {
        "derivative": driver.slope * driver.input.value.unit.factor / factor,
        "elasticity": driver.elasticity,
        "method": driver.method,
        "side": driver.side,
    }


def _search(found: Search, sheet: str) -> Json:
    return {
        "low": _end(found.low),
        "high": _end(found.high),
        "flips": [_flip(flip, found.input, sheet) for flip in found.flips],
    }


def input_name(sheet: str, key: str, on_sheet: str) -> str:
    return key if sheet == on_sheet or sheet.startswith("[") else f"{sheet}: {key}"


def _end(end: End) -> Json:
    value = end.value
    short = Value(value.magnitude, value.unit, value.digits or rounded(value.number, pad=False))
    return {**value_report(short), "refused": end.refusal}


def _flip(flip: Flip, changed: Input, sheet: str) -> Json:
    factor, rises = changed.value.unit.factor, flip.far > flip.near
    name = input_name(changed.sheet, changed.key, sheet)
    return {
        "kind": flip.kind,
        "of": flip.subject,
        "direction": "up" if rises else "down",
        **value_report(flip.value),
        "value": float(flip.value.magnitude) / factor,
        "confirmed_at": [flip.near / factor, flip.far / factor],
        "text": f"{flip.change} once {name} {'exceeds' if rises else 'falls below'} {flip.value}",
    }
