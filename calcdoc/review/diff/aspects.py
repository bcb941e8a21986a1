"""The ways in which a line differs from the one that it was matched with."""

import math
from collections.abc import Iterator
from typing import Literal, get_args

from calcdoc.formula.numbers import FIGURES, MAX_FIGURES, grouped, ratio_digits, rounded
from calcdoc.formula.units import parse_unit
from calcdoc.record import combination_in_words
from calcdoc.render.json_report import Json
from calcdoc.review.diff.equivalence import difference_in_words, equivalent
from calcdoc.review.diff.provisions import cited, is_moved, provision_changes

Kind = Literal[
    "input", "formula", "result", "branch", "combination", "ratio", "verdict", "added", "removed", "citation", "note"
]  # fmt: skip
KINDS: tuple[Kind, ...] = get_args(Kind)
_NOISE = 1e-9

Aspect = tuple[Kind, str, str, str]
"""What kind of change, from what, to what, and the words if "from to" will not do."""


def step_aspects(old: Json, new: Json, is_member: bool) -> Iterator[Aspect]:
    if not _same_value(old, new):
        # A member's inputs are its keys; its other givens come from links, the layout or a solver.
        is_typed = new["given"] and not new["origin"] and not is_member
        was, now = _told_apart(old, new)
        source = f" (from {new['origin']['sheet']})" if new["origin"] else ""
        yield "input" if is_typed else "result", was, now, f"{was} to {now}{_percent(old, new)}{source}"
    elif parts := list(_moved_parts(old, new)):
        yield "result", old["printed"], new["printed"], f"still {new['printed']}, with {', '.join(parts)}"
    if _other_branch(old, new) and not (is_member and "/" in new["id"]):
        was, now = _branch(old), _branch(new)
        yield "branch", was, now, f"{now} governs, in place of {was}"
    if old["description"] != new["description"] and not is_member:
        yield "note", old["description"], new["description"], f'now described as "{new["description"]}"'


def _moved_parts(old: Json, new: Json) -> Iterator[str]:
    """The terms and branches that print otherwise, though they leave the value as it was."""
    for parts, key, form in (("terms", "name", "{}"), ("branches", "label", "({})")):
        earlier = {each[key]: each for each in old[parts]}
        for each in new[parts] if "/" not in new["id"] else ():
            if each[key] in earlier and not _same_value(earlier[each[key]], each):
                yield f"{form.format(each[key])} {' to '.join(_told_apart(earlier[each[key]], each))}"


def check_aspects(old: Json, new: Json) -> Iterator[Aspect]:
    moved = [side for side in ("demand", "limit") if not _same_value(old[side], new[side])]
    if moved:
        was, now = ("none" if each["ratio"] is None else ratio_digits(each["ratio"]) for each in (old, new))
        sides = ", ".join(f"{side} {' to '.join(_told_apart(old[side], new[side]))}" for side in moved)
        yield "ratio", was, now, f"ratio {was if was == now else f'{was} to {now}'} ({sides})"
    if old["combination"] != new["combination"]:
        was, now = (each["combination"] or "none" for each in (old, new))
        yield (
            "combination",
            was,
            now,
            f"combination {combination_in_words(was)} to {combination_in_words(now)}",
        )
    if old["status"] != new["status"]:
        yield "verdict", old["status"], new["status"], ""
    if old["name"] != new["name"]:
        yield "note", old["name"], new["name"], f"was named {old['name']}"


def rule_aspects(old: Json, new: Json) -> Iterator[Aspect]:
    is_amended = not (old.get("given") and new.get("given")) and not equivalent(old["rule"], new["rule"])
    if is_amended:
        amended = [
            each for each in provision_changes(old, new) if each.kind in ("changed", "added", "removed")
        ]
        words = "; ".join(
            each.brief(new["name"]) for each in amended if old["provisions"] and new["provisions"]
        )
        was, now = (each["printed" if each.get("origin") else "definition"] for each in (old, new))
        yield "formula", was, now, words or difference_in_words(was, now)
    elif is_moved(old, new) and not _other_branch(old, new) and not (old.get("origin") and new.get("origin")):
        was, now = cited(old["reference"]), cited(new["reference"])
        yield "citation", was, now, f"cites {now}, in place of {was}"
    origins = [f"{{{each['sheet']}: {each['name']}}}" for line in (old, new) if (each := line.get("origin"))]
    if len(origins) == 1 or (origins and old["origin"]["sheet"] != new["origin"]["sheet"]):
        was, now = (
            origins[i] if line["origin"] else "a value of its own" for i, line in ((0, old), (-1, new))
        )
        yield "formula", was, now, f"takes {now}, in place of {was}"


def _winner(step: Json) -> Json | None:
    return next((branch for branch in step.get("branches", ()) if branch["governs"]), None)


def _other_branch(old: Json, new: Json) -> bool:
    """A branch that was only renumbered, or amended where it stands, is still the same branch."""
    before, after = _winner(old), _winner(new)
    if before and after:
        if before["formula"] == after["formula"]:
            return False
        return before["label"] != after["label"] or any(
            winner["formula"] in (branch["formula"] for branch in other["branches"])
            for winner, other in ((before, new), (after, old))
        )
    if not (old.get("governs") and new.get("governs")) or old["governs"] == new["governs"]:
        return False
    is_same_rule = equivalent(old["rule"], new["rule"])
    is_renumbered = any(each.kind == "renumbered" for each in provision_changes(old, new))
    return is_same_rule and (old["formula"] != new["formula"] or not is_renumbered)


def _branch(step: Json) -> str:
    winner = _winner(step)
    if not winner:
        return f"{step['formula']} ({step['governs']})" if step["tests"] else str(step["governs"])
    label = (
        cited(winner["reference"])
        if step["governs"] != winner["formula"] and winner["reference"]
        else f"({winner['label']})"
    )
    return f"{label} {winner['formula']}"


def _magnitude(value: Json) -> float:
    return float(value["value"] * parse_unit(value["unit"] or "").factor)


def _is_comparable(old: Json, new: Json) -> bool:
    if any(isinstance(each["value"], str) for each in (old, new)):
        return False
    return parse_unit(old["unit"] or "").dimension == parse_unit(new["unit"] or "").dimension


def _same_value(old: Json, new: Json) -> bool:
    if not _is_comparable(old, new):
        return (old["value"], old["unit"]) == (new["value"], new["unit"])
    return math.isclose(_magnitude(old), _magnitude(new), rel_tol=_NOISE)


def _told_apart(old: Json, new: Json) -> tuple[str, str]:
    """As printed, with more figures where those are alike."""
    was, now = old["printed"], new["printed"]
    for figures in range(FIGURES + 1, MAX_FIGURES):
        if was != now or not _is_comparable(old, new):
            break
        was, now = (
            f"{grouped(rounded(each['value'], figures))} {each['unit'] or ''}".strip() for each in (old, new)
        )
    return was, now


def _percent(old: Json, new: Json) -> str:
    if not _is_comparable(old, new) or _magnitude(old) * _magnitude(new) <= 0:
        return ""
    percent = 100 * (_magnitude(new) / _magnitude(old) - 1)
    return f" ({'+' * (percent > 0)}{grouped(rounded(percent, 3, pad=False))} %)"
