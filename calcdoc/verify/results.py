"""Attached results against recomputed ones. The attached side is a stranger's, and may have any shape."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from calcdoc.render.json_report import Json

# Another machine's arithmetic may differ in its last digits.
_RELATIVE, _ABSOLUTE = 1e-9, 1e-12
_LINES = {"sheets": "sheet", "steps": "step", "checks": "check", "trials": "trial"}
_RESULTS = frozenset(
    {"status", "value", "unit", "ratio", "combination", "demand", "limit", "governs", "code", "loads"}
    | {"reference", "edition", "section", "equation", "table", "not_checked", *_LINES}
)
"""What counts between two versions of the program, which may word the rest as they like."""


@dataclass(frozen=True)
class Difference:
    kind: Literal["attachment", "page", "result"]
    message: str
    sheet: str | None = None
    name: str | None = None
    """Of the attachment, the step or the check."""
    pages: tuple[int, ...] = ()


def result_differences(attached: Json, recomputed: Json, same_version: bool) -> Iterator[Difference]:
    yield from _Comparison(same_version).line(attached, recomputed, "the package", None, None)


@dataclass
class _Comparison:
    same_version: bool

    def keys(self, old: Json, new: Json) -> list[str]:
        """A sheet's own fingerprint is no result, and follows the spelling of its paths."""
        every = [key for key in new if key != "fingerprint"]
        return every if self.same_version else [key for key in every if key in _RESULTS and key in old]

    def line(
        self, old: Json, new: Json, title: str, sheet: str | None, name: str | None
    ) -> Iterator[Difference]:
        keys = self.keys(old, new)
        moved = [key for key in keys if key not in _LINES and not self.same(old.get(key), new[key])]
        if moved:
            yield Difference("result", f"{title}: {_in_words(old, new, moved)}", sheet, name)
        for key in keys:
            if key in _LINES:
                yield from self.lines(old.get(key), new[key], _LINES[key], title if sheet else "", sheet)

    def lines(
        self, old: Any, new: list[Json], noun: str, within: str, sheet: str | None
    ) -> Iterator[Difference]:
        before, after = _by_name(old), _by_name(new)
        for key in {**after, **before}:
            name = key[0]
            title = name if noun in ("sheet", "step") else f"{noun} {name}"
            title = f"{within}, {title}" if within else title
            place = (name, None) if noun == "sheet" else (sheet, name)
            if key not in before:
                yield Difference("result", f"{title}: recomputed, but not in the attached results", *place)
            elif key not in after:
                yield Difference("result", f"{title}: in the attached results, but not recomputed", *place)
            else:
                yield from self.line(before[key], after[key], title, *place)

    def same(self, old: Any, new: Any) -> bool:
        if isinstance(new, dict):
            return isinstance(old, dict) and all(self.same(old.get(k), new[k]) for k in self.keys(old, new))
        if isinstance(new, list):
            return isinstance(old, list) and len(old) == len(new) and all(map(self.same, old, new))
        if _is_number(old) and _is_number(new):
            return math.isclose(old, new, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)
        return bool(old == new)


def _by_name(lines: Any) -> dict[tuple[str, int], Json]:
    found, seen = {}, Counter[str]()
    for each in lines if isinstance(lines, list) else ():
        line = each if isinstance(each, dict) else {}
        name = (
            ".".join(_brief(part, 200) for part in (line.get("case"), line.get("name")) if part) or "untitled"
        )
        seen[name] += 1
        found[name, seen[name]] = line
    return found


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _in_words(old: Json, new: Json, moved: list[str]) -> str:
    shown = [key for key in moved if key in _RESULTS] or moved
    if "unit" in shown:
        shown = list(dict.fromkeys("value" if key == "unit" else key for key in shown))
    parts = []
    for key in shown:
        was, now = (_quantity(each) if key == "value" else _brief(each.get(key)) for each in (old, new))
        label = "" if key == "value" else f"{key.replace('_', ' ')} "
        parts.append(f"{label}differs" if was == now else f"{label}attached {was}, recomputed {now}")
    return "; ".join(parts)


def _quantity(value: Json) -> str:
    return " ".join(_brief(part) for part in (value.get("value"), value.get("unit")) if part is not None)


def _brief(value: Any, width: int = 80) -> str:
    if isinstance(value, dict):
        parts = [value.get(key) for key in ("edition", "section", "equation", "table")]
        return _quantity(value) if "value" in value else " ".join(p for p in parts if isinstance(p, str))
    if isinstance(value, list):
        return f"{len(value)} items"
    text = "none" if value is None else f"{value:.10g}" if _is_number(value) else " ".join(str(value).split())
    return text if len(text) <= width else text[:width] + "..."
