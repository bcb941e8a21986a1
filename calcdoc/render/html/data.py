"""What templates/page.js is told about the lines."""

import json
from collections.abc import Iterable

from calcdoc.formula.maths.leaves import name_box
from calcdoc.package import Package
from calcdoc.record import Check, Column, Step, Table, combination_in_words
from calcdoc.render.html.inline import maths
from calcdoc.render.html.lineage import Line, Lineage
from calcdoc.render.html.provisions import clause_anchor
from calcdoc.render.layout.entries import verdict_of
from calcdoc.render.layout.front import sheet_anchor
from calcdoc.render.layout.lines import capitalised


def embedded(package: Package, lineage: Lineage) -> str:
    """The data, and each symbol once in MathML, for the script to copy."""
    symbols = _Numbered()
    clauses = _Numbered()
    governing = {id(sheet.record.governing) for sheet in lineage.sheets.values()}
    lines = [_described(line, symbols, clauses, id(line.block) in governing) for line in lineage.lines]
    sheets = {
        place: {
            "anchor": sheet_anchor(place),
            "prefix": sheet.prefix,
            "kind": sheet.record.kind,
            "name": sheet.record.name * bool(package.front),
        }
        for place, sheet in lineage.sheets.items()
    }
    data = json.dumps({"sheets": sheets, "clauses": list(clauses), "lines": lines}, separators=(",", ":"))
    # With no "<" in it, no text can end the element.
    data = data.replace("<", "\\u003c")
    return (
        f'<script type="application/json" id="cd-data">{data}</script>\n'
        f'<template id="cd-symbols">{"".join(maths(name_box(name)) for name in symbols)}</template>'
    )


class _Numbered(dict[str, int]):
    def __missing__(self, key: str) -> int:
        return self.setdefault(key, len(self))


def _described(line: Line, symbols: _Numbered, clauses: _Numbered, governs: bool) -> dict[str, object]:
    """Less whatever is empty."""
    block = line.block
    found: dict[str, object] = {
        "sheet": line.sheet.place,
        "number": line.number,
        "inputs": _indexes(line.inputs.values()),
        "parts": _indexes(line.parts),
        "clauses": list(dict.fromkeys(clauses[clause_anchor(each)] for each in line.references)),
        "trial": line.trial,
    }
    match block:
        case Step():
            found |= {"symbol": symbols[block.symbol], "name": block.name, "value": str(block.value)}
            found |= {"words": block.description, "case": block.case, "key": block.input}
            is_unexplained = block.is_given and not (block.input or block.origin or block.references)
            found["internal"] = (is_unexplained and bool(line.sheet.record.kind)) or None
        case Column():
            found |= {"symbol": symbols[block.symbol], "name": block.symbol, "words": block.description}
        case Table():
            found |= {"name": block.title or "Table"}
        case Check():
            verdict = verdict_of(block)
            found |= {
                "name": capitalised(block.name) if line.sheet.record.kind else block.name,
                "words": block.combination and f"Under {combination_in_words(block.combination)}",
                "status": verdict.status,
                "ratio": block.ratio,
                "value": verdict.ratio,
                "governs": governs or None,
            }
    return {key: value for key, value in found.items() if value not in ("", [], None)}


def _indexes(lines: Iterable[Line]) -> list[int]:
    return list(dict.fromkeys(line.index for line in lines))
