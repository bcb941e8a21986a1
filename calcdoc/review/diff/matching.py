"""The sheets and lines of two reports, paired by name, so that an insertion moves nothing else."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence

from calcdoc.formula.names import CELL_PATTERN, canonical
from calcdoc.render.json_report import Json

Pair = tuple[Json | None, Json | None]
"""Old and new; one is None for what was added or removed."""


def paired(old: Sequence[Json], new: Sequence[Json], *keys: Callable[[Json], Hashable]) -> list[Pair]:
    """By the first key, then what is left by the next. In the new order, with the removed last."""
    partners: dict[int, Json] = {}
    left = list(old)
    for key in keys:
        waiting: dict[Hashable, deque[Json]] = defaultdict(deque)
        for each in left:
            waiting[key(each)].append(each)
        for index, each in enumerate(new):
            if index not in partners and waiting[key(each)]:
                partners[index] = waiting[key(each)].popleft()
        taken = set(map(id, partners.values()))
        left = [each for each in left if id(each) not in taken]
    return [
        *((partners.get(index), each) for index, each in enumerate(new)),
        *((each, None) for each in left),
    ]


def paired_sheets(old: Json, new: Json) -> list[Pair]:
    """Two lone sheets are a pair whatever their titles."""
    if len(old["sheets"]) == len(new["sheets"]) == 1:
        return [(old["sheets"][0], new["sheets"][0])]
    return paired(old["sheets"], new["sheets"], lambda sheet: sheet["name"].casefold())


def paired_lines(old: Json, new: Json) -> tuple[list[Pair], list[Pair]]:
    """The steps and the checks of two sheets or trials. A case is named for whichever check comes first under its
    combination, so a step that has lost its case is still matched by its name."""
    (old_steps, old_checks), (new_steps, new_checks) = _with_row_names(old), _with_row_names(new)
    steps = paired(old_steps, new_steps, lambda step: (step["case"], step["key"]), lambda step: step["key"])
    checks = paired(
        old_checks,
        new_checks,
        lambda check: (check["name"], check["definition"]),
        lambda check: check["name"],
        lambda check: check["definition"],
    )
    return steps, checks


def _with_row_names(sheet: Json) -> tuple[list[Json], list[Json]]:
    """Gives each step a `key`. In a table whose first column names its rows, a cell goes by that name."""
    tables: dict[str, dict[str, list[Json]]] = defaultdict(lambda: defaultdict(list))
    for step in sheet["steps"]:
        if "/" in step["id"]:
            tables[step["id"].partition("/")[0]][step["name"].partition("[")[0]].append(step)
    rows: dict[str, str] = {}
    for columns in tables.values():
        names = [cell["value"] for cell in next(iter(columns.values()))]
        if all(isinstance(name, str) for name in names) and len(set(names)) == len(names):
            for cells in columns.values():
                rows |= {canonical(cell["name"]): name for cell, name in zip(cells, names, strict=False)}

    def renamed(match: re.Match[str]) -> str:
        row = rows.get(match[0])
        return match[0] if row is None else f"{match[0].partition('[')[0]}_row{row.encode().hex()}"

    def keyed(line: Json) -> Json:
        key, rule = (
            re.sub(CELL_PATTERN, renamed, text) for text in (canonical(line["name"]), line["definition"])
        )
        return line | {"key": key, "rule": rule, "row": rows.get(canonical(line["name"]))}

    return [keyed(step) for step in sheet["steps"]], [keyed(check) for check in sheet["checks"]]
