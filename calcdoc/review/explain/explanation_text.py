"""An explanation, in lines for the terminal. Plain characters only, for a Windows console."""

from collections.abc import Iterator, Sequence

from calcdoc.formula.numbers import ratio_digits, rounded
from calcdoc.record import combination_in_words
from calcdoc.render.json_report import Json
from calcdoc.review.explain.explanation import input_name
from calcdoc.review.explain.governing import ratio_in_words

_MOST_BRANCHES = 4
_MOST_NAMES = 12
_DEEPEST_INDENT = 20
_MEASURES = {"value": "the value", "ratio": "the ratio", "excess": "the demand less the limit"}


def explanation_lines(report: Json) -> Iterator[str]:
    if "sheets" in report:
        for index, sheet in enumerate(report["sheets"]):
            yield from [""] * (index > 0)
            yield from _sheet(sheet)
        return
    if check := report["check"]:
        yield f"{report['sheet']}, line {report['id']}"
        yield from _check(check, "Check")
    else:
        step = report["step"]
        yield f"{report['sheet']}, line {report['id']}: {report['name']} = {step['printed']}"
        yield from [_row("Branch", _branch(step))] if step["governs"] else []
    yield from ("", "Derivation")
    yield from _tree(report["derivation"])
    if held := ", ".join(f"{_name(each, report)} = {each['printed']}" for each in report["held"]):
        yield from ("", f'What follows is for {held}, as "auto" chose; an edited job would choose again.')
    yield from _drivers(report)
    yield from _searches(report)


def _row(head: str, text: str) -> str:
    return f"  {head:<13}{text}"


def _verdict(each: Json) -> str:
    return f"{ratio_in_words(each['ratio'])}, {each['status']}"


def _runner_up(each: Json) -> str:
    margin = each["margin"]
    if margin is None:
        return _verdict(each)
    size = f"{ratio_digits(abs(margin))} {'lower' if margin > 0 else 'higher'}"
    return f"{_verdict(each)} ({'the same' if abs(margin) < 1e-9 else size})"


def _sheet(sheet: Json) -> Iterator[str]:
    title = sheet["name"] + (f" ({sheet['code']})" if sheet["code"] else "")
    if not sheet["governing"]:
        yield f"{title}: no checks"
        return
    yield f"{title}: {sheet['status']}"
    yield from _check(sheet["governing"], "Governs")
    if following := sheet["next_check"]:
        yield _row("Next check", f"{following['name']}: {_runner_up(following)}")
    if len(sheet["failing"]) > 1:
        yield _row("Failing", ", ".join(sheet["failing"]))


def _check(check: Json, head: str) -> Iterator[str]:
    sides = f"{check['demand']['printed']} against {check['limit']['printed']}"
    yield _row(head, f"{check['name']}: {sides}, {_verdict(check)}")
    if check["citation"]:
        yield _row("Clause", check["citation"])
    for index, step in enumerate(check["branches"][:_MOST_BRANCHES]):
        yield _row("" if index else "Branch", _branch(step))
    if check["combination"]:
        yield _row("Combination", combination_in_words(check["combination"]))
    if following := check["next_combination"]:
        words = combination_in_words(following["combination"])
        yield _row("", f"next in the sheet's table is {words}: {_runner_up(following)}")


def _branch(step: Json) -> str:
    text = f"{step['name']} = {step['printed']} by {step['governs']}"
    if following := step["next"]:
        text += f"; next is {following['name']}, {following['printed']}"
        if margin := following["margin"]:
            size = rounded(100 * margin, 3, pad=False)
            text += f", {size} % {'higher' if step['selection'] == 'least' else 'lower'}"
    return text


def _tree(nodes: Sequence[Json]) -> Iterator[str]:
    """Each line is set out once. Of the cells of one column, the first stands for the rest."""
    by_place = {(node["sheet"], node["id"]): node for node in nodes}
    shown: set[tuple[str, str]] = set()
    waiting: list[tuple[Json, int, str]] = [(nodes[0], 1, "")]
    while waiting:
        node, depth, others = waiting.pop()
        indent = "  " * min(depth, _DEEPEST_INDENT)
        place = node["id"].partition("/")[0]
        place = place if node["sheet"] == nodes[0]["sheet"] else f"{node['sheet']} {place}"
        if (node["sheet"], node["id"]) in shown:
            above = "  (as above)" * bool(node["uses"])
            yield f"{indent}{place}  {node['name']} = {node['printed']}{above}{others}"
            continue
        shown.add((node["sheet"], node["id"]))
        yield f"{indent}{place}  {node['text']}{_cited(node)}{_source(node)}{others}"
        for branch in node["branches"]:
            yield f"{indent}  | {branch['text']}{_cited(branch)}{'  <- governs' * branch['governs']}"
        yield from (f"{indent}  | where {term['text']}{_cited(term)}" for term in node["terms"])
        columns: dict[tuple[str, str], list[Json]] = {}
        for each in node["uses"]:
            columns.setdefault((each["sheet"], each["id"].partition("[")[0]), []).append(
                by_place[each["sheet"], each["id"]]
            )
        for cells in reversed(columns.values()):
            if len(cells) > 3:
                waiting.append((cells[0], depth + 1, f"  (and {len(cells) - 1} more rows)"))
            else:
                waiting += [(cell, depth + 1, "") for cell in reversed(cells)]


def _cited(each: Json) -> str:
    return f"  [{each['citation']}]" if each["citation"] else ""


def _source(node: Json) -> str:
    if node["role"] == "given":
        return f"  (given as {node['input']})" if node["input"] else "  (given)"
    if node["role"] == "found":
        return f"  ({node['description'] or 'from the inputs'})"
    return ""


def _name(each: Json, report: Json) -> str:
    return input_name(each["sheet"], each["input"], report["sheet"])


def _names(inputs: Sequence[Json], report: Json) -> str:
    more = f" and {len(inputs) - _MOST_NAMES} more" * (len(inputs) > _MOST_NAMES)
    return ", ".join(_name(each, report) for each in inputs[:_MOST_NAMES]) + more


def _drivers(report: Json) -> Iterator[str]:
    moving = [each for each in report["drivers"] if each["derivative"]]
    idle = [each for each in report["drivers"] if not each["derivative"]]
    if moving or idle:
        yield from ("", f"Drivers: how {_MEASURES[report['measure']]} moves with 1 % more of each input")
    labels = [f"{_name(each, report)} = {each['printed']}" for each in moving]
    for label, each in zip(labels, moving, strict=True):
        if each["elasticity"] is None:
            move = f"{each['derivative'] * each['value'] / 100:+.3g}, from zero"
        else:
            move = f"{each['elasticity']:+.{3 if abs(each['elasticity']) >= 0.001 else 6}f} %"
        side = {"up": "  (as it rises; it differs below)", "down": "  (as it falls; it differs above)"}
        yield f"  {label:<{max(map(len, labels))}}  {move}{side.get(each['side'], '')}"
    if idle:
        yield f"  No effect at present values: {_names(idle, report)}"
    if report["not_varied"]:
        yield f"  Not varied: {_names(report['not_varied'], report)}"


def _searches(report: Json) -> Iterator[str]:
    yield ""
    if not report["searches"]:
        yield "No flip points: no number that is given here bears on a verdict or a branch."
        return
    yield "Flip points: one input at a time, each confirmed by a rerun either side"
    for each in report["searches"]:
        span = f"searched from {each['low']['printed']} to {each['high']['printed']}"
        yield f"  {_name(each, report)} = {each['printed']}, {span}{'' if each['flips'] else ': none found'}"
        yield from (f"    {flip['text']}" for flip in each["flips"])
        for word, end in (("below", each["low"]), ("above", each["high"])):
            if end["refused"]:
                yield f"    refused {word} {end['printed']}: {end['refused']}"
    if report["not_searched"]:
        yield f"  Not searched (ask with --vary): {_names(report['not_searched'], report)}"
