"""The provisions that two reports applied: which were only renumbered, and which changed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from calcdoc.record.reference import Reference
from calcdoc.render.json_report import Json
from calcdoc.review.diff.equivalence import difference_in_words, equivalent
from calcdoc.review.diff.matching import paired

_NUMBERS = ("section", "equation", "table", "combination")


@dataclass(frozen=True)
class ProvisionChange:
    clause: str
    kind: Literal["changed", "added", "removed", "renumbered", "same"]
    old: Json | None
    new: Json | None
    """Each with `name`, `formula` and `reference`."""

    def brief(self, line: str) -> str:
        """For the line that applies it."""
        either = self.new or self.old or {}
        name = either["name"] if either["name"] != line else None
        if self.old and self.new:
            words = difference_in_words(self.old["formula"], self.new["formula"], in_context=False)
            return f"in {name}, {words}" if name else words
        return f"{name or self.clause} = {either['formula']} {'now' if self.new else 'no longer'} applies"

    @property
    def sentence(self) -> str:
        either = self.new or self.old
        assert either
        subject = f"{either['name']} ({self.clause})" if either["name"] else self.clause
        if not (self.old and self.new):
            verb = "now applies" if self.new else "no longer applies"
            return f"{subject} {verb}: {either['formula']} [{cited(either['reference'])}]"
        before, after = cited(self.old["reference"]), cited(self.new["reference"])
        place = after if self.kind == "same" or not is_moved(self.old, self.new) else f"{before} to {after}"
        if self.kind == "changed":
            return f"{subject}: {difference_in_words(self.old['formula'], self.new['formula'])} [{place}]"
        return f"{subject}: {place}"


def provision_changes(old: Json | None, new: Json | None) -> Iterator[ProvisionChange]:
    """Between two matched lines."""
    sides: list[list[Json]] = [line["provisions"] if line else [] for line in (old, new)]
    keys = (lambda each: (_clause(each), each["name"]), _clause, lambda each: each["name"] or id(each))
    for before, after in paired(sides[0], sides[1], *keys):
        clause = _clause(after or before or {})
        if not (before and after):
            yield ProvisionChange(clause, "added" if after else "removed", before, after)
        elif not equivalent(before["formula"], after["formula"]):
            yield ProvisionChange(clause, "changed", before, after)
        else:
            yield ProvisionChange(clause, "renumbered" if is_moved(before, after) else "same", before, after)


def _clause(provision: Json) -> str:
    return str(provision["reference"]["clause"])


def is_moved(old: Json, new: Json) -> bool:
    """Whether two lines or provisions cite different numbers."""
    before, after = ([(each["reference"] or {}).get(part) for part in _NUMBERS] for each in (old, new))
    return before != after


def cited(reference: Json | None) -> str:
    if reference is None:
        return "no reference"
    numbers = {part: reference[part] for part in ("edition", "clause", *_NUMBERS)}
    text = " ".join(Reference(**numbers).lines(reference["edition"])) or "standard data"
    return text + "†" * (reference["confirmed"] is False)
