"""What changed between two revisions, from the JSON report of each, so that a package's attached results will do."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from calcdoc.render.json_report import Json
from calcdoc.review.diff.aspects import KINDS, Kind, check_aspects, rule_aspects, step_aspects
from calcdoc.review.diff.equivalence import equivalent
from calcdoc.review.diff.matching import paired, paired_lines, paired_sheets
from calcdoc.review.diff.provisions import ProvisionChange, provision_changes


@dataclass(frozen=True)
class Change:
    kind: Kind
    name: str
    sentence: str
    old: str | None = None
    new: str | None = None
    id: str | None = None
    """The line on the new side; None for one that was removed, and for a change to the sheet as a whole."""
    old_id: str | None = None
    clause: str | None = None
    """The one that the line cites."""
    sheet: str = ""


@dataclass
class Difference:
    changes: list[Change] = field(default_factory=list)
    """Sheet by sheet in the new order, and within a sheet in the order of KINDS."""
    provisions: list[ProvisionChange] = field(default_factory=list)
    """Each that a sheet applied, where its two sides are under different editions."""


def difference(old: Json, new: Json) -> Difference:
    """`old` and `new` are what `calcdoc check --json` prints."""
    found = Difference()
    provisions: dict[str, ProvisionChange] = {}
    for before, after in paired_sheets(old, new):
        changes = _sheet_changes(before, after)
        name = (after or before or {})["name"]
        found.changes += (
            replace(each, sheet=name) for each in sorted(changes, key=lambda c: KINDS.index(c.kind))
        )
        if before and after and any(before[key] != after[key] for key in ("code", "loads")):
            provisions |= {each.sentence: each for each in _applied(before, after)}
    found.provisions = list(provisions.values())
    return found


def _applied(old: Json, new: Json) -> Iterator[ProvisionChange]:
    """A clause that has only moved to another line is neither added nor removed."""
    changes = [
        each for pairs in paired_lines(old, new) for pair in pairs for each in provision_changes(*pair)
    ]
    both = [each for each in changes if each.old and each.new]
    matched = {each.clause for each in both}
    rest = [each for each in changes if each.clause not in matched]
    sides = [
        {each.clause: each.old for each in rest if each.old},
        {each.clause: each.new for each in rest if each.new},
    ]
    yield from both
    yield from provision_changes(*({"provisions": list(side.values())} for side in sides))


def _sheet_changes(old: Json | None, new: Json | None) -> list[Change]:
    if old and new:
        changes = [*_with_inputs(old, new, list(_line_changes(old, new))), *_sheet_notes(old, new)]
        for before, after in paired(old["trials"], new["trials"], lambda trial: trial["name"]):
            changes += _trial_changes(before, after)
        return changes
    if new:
        whole = Change(
            "added", new["name"], f"the sheet is added, and is {new['status']}", None, new["status"]
        )
        return [whole, *(_presence(None, line) for line in (*new["steps"], *new["checks"]))]
    assert old
    return [Change("removed", old["name"], f"the sheet is removed; it was {old['status']}", old["status"])]


def _trial_changes(old: Json | None, new: Json | None) -> Iterator[Change]:
    nothing: Json = {"steps": [], "checks": []}
    for change in _line_changes(old or nothing, new or nothing):
        yield replace(change, sentence=f"in the trial {(new or old or {})['name']}, {change.sentence}")


def _with_inputs(old: Json, new: Json, changes: list[Change]) -> list[Change]:
    """The keys that the job gave. Where a step prints one, the key takes the place of that step's change."""
    before, after = (
        {"code": each["code"], "loads": each["loads"], "kind": each["kind"], **each["inputs"]}
        for each in (old, new)
    )
    steps = {step["input"]: step for step in reversed(new["steps"]) if step["input"]}
    defaults = {step["input"]: step["printed"] for step in old["steps"] if step["input"]}
    inputs = []
    for key in dict.fromkeys([*after, *before]):
        was, now, step = before.get(key), after.get(key), steps.get(key)
        if was == now or (was and now and equivalent(was, now)):
            continue
        if was and now:
            sentence = f"{key}: {was} to {now}"
        elif now:
            sentence = f"{key} = {now} is added" + (
                f", in place of {defaults[key]}" if key in defaults else ""
            )
        else:
            sentence = f"{key} = {was} is removed" + (f", which leaves {step['printed']}" if step else "")
        inputs.append(Change("input", key, sentence, was, now, step and step["id"]))
    told = {change.id for change in inputs if change.id}
    return [
        *inputs,
        *(each for each in changes if each.id not in told or each.kind not in ("result", "formula", "added")),
    ]


def _sheet_notes(old: Json, new: Json) -> Iterator[Change]:
    if old["status"] != new["status"]:
        yield Change(
            "verdict",
            new["name"],
            f"the sheet: {old['status']} to {new['status']}",
            old["status"],
            new["status"],
        )
    if old["governing"] != new["governing"] and old["governing"] and new["governing"]:
        sentence = f"the governing check: {old['governing']} to {new['governing']}"
        yield Change("branch", new["name"], sentence, old["governing"], new["governing"])
    if old["name"] != new["name"]:
        yield Change(
            "note", new["name"], f"the title: {old['name']} to {new['name']}", old["name"], new["name"]
        )
    for key, words in (("assumed", "assumed"), ("not_checked", "listed as not checked")):
        yield from (
            Change("note", key, f"now {words}: {text}", None, text)
            for text in new[key]
            if text not in old[key]
        )
        yield from (
            Change("note", key, f"no longer {words}: {text}", text)
            for text in old[key]
            if text not in new[key]
        )


def _line_changes(old: Json, new: Json) -> Iterator[Change]:
    steps, checks = paired_lines(old, new)
    is_member = bool(new.get("kind"))
    for before, after in (*steps, *checks):
        if not (before and after):
            yield _presence(before, after)
            continue
        name, clause = _name(after), (after["reference"] or {}).get("clause")
        aspects = (
            check_aspects(before, after) if "status" in after else step_aspects(before, after, is_member)
        )
        for kind, was, now, words in (*aspects, *rule_aspects(before, after)):
            yield Change(
                kind,
                name,
                f"{name}: {words or f'{was} to {now}'}",
                was,
                now,
                after["id"],
                before["id"],
                clause,
            )


def _name(line: Json) -> str:
    name = f"{line['case']}.{line['name']}" if line.get("case") else line["name"]
    return f"{name} ({line['row']})" if line.get("row") else str(name)


def _presence(old: Json | None, new: Json | None) -> Change:
    line = new or old
    assert line
    name, state = _name(line), line.get("status") or line["printed"]
    subject = f"the check {name} ({state})" if "status" in line else f"{name} = {state}"
    if new:
        return Change("added", name, f"{subject} is added", None, state, line["id"])
    return Change("removed", name, f"{subject} is removed", state, old_id=line["id"])
