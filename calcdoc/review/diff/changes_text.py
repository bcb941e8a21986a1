"""A difference, as JSON and in lines for the terminal."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import groupby

from calcdoc.render.json_report import FORMAT, Json
from calcdoc.review.diff.changes import Change, Difference

_HEADS = {
    "input": "Inputs",
    "formula": "Formulas",
    "result": "Results",
    "branch": "What governs",
    "combination": "What governs",
    "ratio": "Checks",
    "verdict": "Verdicts",
    "added": "Added",
    "removed": "Removed",
    "citation": "Citations",
    "note": "Notes",
}
_PROVISION_HEADS = {
    "changed": "Changed",
    "added": "Applied only under the new edition",
    "removed": "Applied only under the old edition",
    "renumbered": "Renumbered, with the same formula",
}
_MOST_CELLS = 3


def difference_report(found: Difference, old: Json, new: Json) -> Json:
    return {
        "format": FORMAT,
        "status": new["status"],
        "old_status": old["status"],
        "changes": [asdict(change) for change in found.changes],
        "provisions": [{**asdict(each), "sentence": each.sentence} for each in found.provisions],
    }


def difference_lines(found: Difference, old: Json, new: Json) -> Iterator[str]:
    listed = {each.clause for each in found.provisions}
    for sheet, of_sheet in groupby(found.changes, key=lambda change: change.sheet):
        # Between editions, the list of provisions tells of the renumbering once.
        changes = [each for each in of_sheet if each.kind != "citation" or each.clause not in listed]
        is_new = any(each.kind == "added" and not each.id for each in changes)
        yield sheet
        for head, group in groupby(
            changes[:1] if is_new else changes, key=lambda change: _HEADS[change.kind]
        ):
            yield f"  {head}"
            yield from _listed(list(group))
        yield ""
    yield from _provisions(found)
    if found.changes:
        count = len({change.sheet for change in found.changes})
        verdict = (
            f"still {new['status']}"
            if old["status"] == new["status"]
            else f"was {old['status']}, now {new['status']}"
        )
        yield f"{count} {'sheet differs' if count == 1 else 'sheets differ'}; {verdict}"
        return
    prints = [sorted(sheet["fingerprint"] for sheet in side["sheets"]) for side in (old, new)]
    yield f"No input, formula, result or verdict differs; still {new['status']}"
    if prints[0] != prints[1]:
        yield "The two are not identical: compare their wording, units, order, figures and title blocks."


def _listed(changes: Sequence[Change]) -> Iterator[str]:
    """A table's many changed results take one line; its changed inputs are all shown."""
    for place, group in groupby(changes, key=lambda each: (each.id or each.old_id or "").partition("/")[0]):
        cells = list(group)
        if (
            len(cells) > _MOST_CELLS
            and cells[0].kind != "input"
            and "/" in (cells[0].id or cells[0].old_id or "")
        ):
            columns = dict.fromkeys(each.name.partition("[")[0].rpartition(".")[2] for each in cells)
            yield f"    {place:<6}{len(cells)} cells of the table, in {', '.join(columns)}"
        else:
            yield from (f"    {place:<5} {each.sentence}" for each in cells)


def _provisions(found: Difference) -> Iterator[str]:
    if not found.provisions:
        return
    yield "Provisions"
    for kind, head in _PROVISION_HEADS.items():
        if sentences := [each.sentence for each in found.provisions if each.kind == kind]:
            yield f"  {head}"
            yield from (f"    {sentence}" for sentence in sentences)
    if same := sum(each.kind == "same" for each in found.provisions):
        yield f"  Alike in number and formula: {same}"
    yield ""
