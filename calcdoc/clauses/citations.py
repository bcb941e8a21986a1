"""Where a provision stands in an edition, and which publication showed us so."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.clauses.editions import ANY_EDITION
from calcdoc.errors import CalcError, suggestion
from calcdoc.files.toml_tables import Table, expect, only_keys, optional, required, texts
from calcdoc.record.reference import Reference

NUMBERS = ("section", "equation", "table", "combination")


@dataclass(frozen=True)
class Source:
    title: str
    weak: bool = False
    """Unreviewed, or known to hold errors: it confirms nothing."""
    office: str = ""
    """The engineer, when the source is the standard itself as an office file records it."""


def read_source(table: Table) -> Source:
    only_keys(expect(table, dict, "a source"), ("title", "weak"))
    return Source(required(table, "title", str), optional(table, "weak", bool))


def read_reference(clause: str, edition: str, entry: Table, sources: Mapping[str, Source]) -> Reference:
    """A number is confirmed by a source named after it, "6.5.2 [MDG]", and the formula by `seen`."""
    numbers: dict[str, str] = {}
    seen_in = {"formula": [key for key in texts(entry, "seen") if key]}
    for part in NUMBERS:
        if not (text := optional(entry, part, str)):
            continue
        match = re.fullmatch(r"([^\[\]?]+?)(?: *\[([^\]]+)\])?", text.strip())
        if not match:
            raise CalcError(
                f'`{part}` reads like "6.5.2" or "6.5.2 [source]"; for a doubtful number give the enclosing section'
            )
        numbers[part] = match[1]
        seen_in[part] = [key.strip() for key in match[2].split(",")] if match[2] else []
    for key in (key for keys in seen_in.values() for key in keys):
        if key not in sources:
            raise CalcError(f"{key} is not listed under [sources]{suggestion(key, sources)}")
    sound = {
        part: [sources[key].title for key in keys if not sources[key].weak] for part, keys in seen_in.items()
    }
    return Reference(
        None if edition == ANY_EDITION else edition,
        numbers.get("section"),
        numbers.get("equation"),
        numbers.get("table"),
        frozenset(part for part, titles in sound.items() if not titles),
        tuple(dict.fromkeys(title for titles in sound.values() for title in titles)),
        clause,
        numbers.get("combination"),
        ", ".join(
            dict.fromkeys(by for keys in seen_in.values() for key in keys if (by := sources[key].office))
        ),
    )


def part_entry(entry: Table, label: str) -> Table:
    """The edition's entry as it applies to one branch."""
    own = dict(entry)
    # Our letters are printed as part of a citation only where the standard has the same ones.
    if optional(entry, "lettered", bool):
        own["section"] = re.sub(
            r"^[^ \[]+", lambda number: f"{number[0]}({label})", required(entry, "section", str)
        )
    overrides = expect(optional(entry, "parts", dict).get(label, {}), dict, f"parts.{label}")
    only_keys(overrides, (*NUMBERS, "seen", "formula", "note"))
    return own | overrides
