"""Typed access to the tables of a TOML file, with a plain message for each slip."""

from collections.abc import Collection, Mapping
from typing import Any, TypeVar

from calcdoc.errors import CalcError, listed, suggestion

T = TypeVar("T")
Table = Mapping[str, Any]

_TYPE_NAMES = {str: "text in quotes", bool: "true or false", list: "a list in [ ]", dict: "a table"}


def expect(value: Any, kind: type[T], what: str) -> T:
    if not isinstance(value, kind):
        raise CalcError(f"{what} must be {_TYPE_NAMES[kind]}")
    return value


def optional(table: Table, key: str, kind: type[T]) -> T:
    """The entry, or the empty value of its type."""
    return expect(table[key], kind, f"`{key}`") if key in table else kind()


def required(table: Table, key: str, kind: type[T]) -> T:
    if key not in table:
        raise CalcError(f"`{key}` is missing")
    return optional(table, key, kind)


def texts(table: Table, key: str) -> list[str]:
    """An entry that may be one text or a list of them."""
    value = table.get(key, [])
    return [expect(item, str, f"`{key}`") for item in (value if isinstance(value, list) else [value])]


def only_keys(table: Table, known: Collection[str]) -> None:
    for key in table:
        if key not in known:
            raise CalcError(f"`{key}` is not a known key{suggestion(key, known) or f'; use {listed(known)}'}")
