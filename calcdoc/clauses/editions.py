"""Editions of standards, and their usual spellings."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.files.toml_tables import Table, expect, only_keys, optional, required, texts

ANY_EDITION = "any"
"""Stands in place of an edition for standard data, such as bar areas."""


@dataclass(frozen=True)
class Edition:
    name: str
    title: str
    spellings: tuple[str, ...] = ()
    is_loads: bool = False
    adopts: str = ""
    """The edition that supplies the clauses this one lacks, as a building code adopts a standard."""
    wind: str = ""
    """The level of wind load, service or strength, that it gives or was written for."""


def read_edition(name: str, table: Table) -> Edition:
    only_keys(expect(table, dict, "an edition"), ("title", "spellings", "loads", "adopts", "wind"))
    return Edition(
        name,
        required(table, "title", str),
        tuple(texts(table, "spellings")),
        optional(table, "loads", bool),
        optional(table, "adopts", str),
        optional(table, "wind", str),
    )


def find_edition(typed: str, editions: Mapping[str, Edition]) -> Edition:
    for edition in editions.values():
        if _key(typed) in map(_key, (edition.name, *edition.spellings)):
            return edition
    raise CalcError(
        f"{typed} is not an edition in the library, which has {listed(editions, 'and')}"
        + suggestion(typed, editions)
    )


def _key(spelling: str) -> str:
    """Case, punctuation and the century do not matter: TMS 402-2016 is TMS402-16."""
    return re.sub(r"[^A-Z0-9]", "", re.sub(r"(?<!\d)(?:19|20)(\d\d)$", r"\1", spelling.strip().upper()))
