from argparse import Namespace
from itertools import groupby
from typing import Any

from calcdoc.clauses.model import Clause, Rule
from calcdoc.clauses.office import open_library
from calcdoc.clauses.search import citation, latest_match, search
from calcdoc.errors import printable
from calcdoc.render.json_report import FORMAT, Json, as_text, reference_report
from calcdoc.render.terminal import DAGGER_NOTE, print_table

_MOST_IN_FULL = 4
_OPENINGS = {"least": "is the least of", "greatest": "is the greatest of", "cases": "is, by case"}


def run(options: Namespace) -> int:
    library = open_library(options.clauses, options.office)
    edition = library.edition(options.code).name if options.code else None
    asked = " ".join(options.text)
    found = search(library, asked, edition)
    if options.json:
        print(as_text({"format": FORMAT, "clauses": [_report(editions) for editions in found]}), end="")
    elif not found:
        print("No clause matches. Try fewer words, or `calcdoc clauses` alone for them all.")
    elif len(found) > _MOST_IN_FULL:
        shown = [latest_match(library, asked, editions) for editions in found]
        rows = [(f"@{each.name}", each.title, each.edition, citation(each)) for each in shown]
        print_table(("Clause", "Title", "Edition", "Place"), rows)
        print(f"{DAGGER_NOTE}\nFor one in full, give its name: calcdoc clauses {found[0][0].name}")
    else:
        text = "\n\n".join("\n".join(_in_full(editions)) for editions in found)
        print(printable(text + f"\n\n{DAGGER_NOTE}" * ("†" in text)))
    return 0


def _range(clause: Clause) -> list[str]:
    limits = [limit for name in clause.inputs for limit in clause.variables[name].limits]
    limits += [limit for rule in (clause.rule, *clause.where.values()) for limit in rule.limits]
    return list(dict.fromkeys(str(limit.test) for limit in limits))


def _symbols(clause: Clause) -> list[Json]:
    return [
        {
            "name": name,
            "means": variable.means,
            "unit": "any" if variable.any_unit else str(variable.unit) or None,
            "choices": list(variable.choices),
        }
        for name in clause.inputs
        for variable in [clause.variables[name]]
    ]


def _branches(rule: Rule) -> list[Json]:
    return [
        {
            "label": part.label,
            "formula": str(part.formula),
            "when": None if part.when is None else str(part.when),
            "reference": reference_report(part.reference),
        }
        for part in rule.parts
        if part.label
    ]


def _edition_report(clause: Clause) -> Json:
    rule = clause.rule
    return {
        "edition": clause.edition,
        "symbol": rule.symbol or None,
        "form": rule.form,
        "formula": None if rule.form == "cases" else str(rule.tree),
        "branches": _branches(rule),
        "where": [
            {"name": name, "formula": "; ".join(_rule_lines(each))} for name, each in clause.where.items()
        ],
        "symbols": _symbols(clause),
        "range": _range(clause),
        "reference": reference_report(rule.reference),
        "notes": list(clause.notes),
    }


def _report(editions: list[Clause]) -> Json:
    reports = [_edition_report(clause) for clause in editions]
    latest: dict[str, Any] = {
        key: reports[-1][key] for key in ("symbol", "formula", "branches", "symbols", "range")
    }
    return {"name": editions[0].name, "title": editions[-1].title, **latest, "editions": reports}


def _rule_lines(rule: Rule) -> list[str]:
    if rule.form not in _OPENINGS:
        return [f"{rule.symbol} = {rule.tree}" if rule.symbol else f"check {rule.tree}"]
    branches = (
        f"  ({part.label}) {part.formula}"
        + (f", if {part.when}" if part.when is not None and len(part.label) == 1 else "")
        for part in rule.parts
    )
    return [f"{rule.symbol} {_OPENINGS[rule.form]}", *branches]


def _formula_lines(clause: Clause) -> list[str]:
    lines = _rule_lines(clause.rule)
    for rule in clause.where.values():
        first, *others = _rule_lines(rule)
        lines += [f"where {first}", *(f"      {line}" for line in others)]
    if limits := _range(clause):
        lines.append(f"valid for {', '.join(limits)}")
    return lines


def _in_full(editions: list[Clause]) -> list[str]:
    lines = [f"@{editions[0].name}: {editions[-1].title}"]
    for formula, sharing in groupby(editions, _formula_lines):
        lines.append("")
        for clause in sharing:
            lines += [
                f"  {clause.edition:<10} {citation(clause)}",
                *(f"{'':<13}{note}" for note in clause.notes),
            ]
        lines += [f"      {line}" for line in formula]
    symbols = {symbol["name"]: symbol for clause in editions for symbol in _symbols(clause)}
    lines += ["", "  Inputs"] * bool(symbols)
    for name, symbol in symbols.items():
        kind = ", ".join(f'"{choice}"' for choice in symbol["choices"]) or symbol["unit"] or "plain number"
        lines.append(f"      {name:<12} {symbol['means']} ({kind})")
    return lines
