"""calcdoc.json, the list of what a PDF carries. Its SHA-256 is the fingerprint on every page.

This is a stored format: every later release must read format 1. A reader ignores fields that it does not
know, so a field whose neglect would change a result needs a new format number.
"""

import hashlib
import json
import re
from dataclasses import asdict, dataclass
from typing import Any, TypeVar

from calcdoc.errors import CalcError

FORMAT = 1
MANIFEST = "calcdoc.json"
RESULTS = "results.json"
T = TypeVar("T")


class Damaged(CalcError):
    """A manifest that no release wrote."""


@dataclass(frozen=True)
class Item:
    path: str
    """Relative, with forward slashes and no `..`."""
    sha256: str
    attachment: str | None
    """None for a bound-in PDF that is too large to carry twice."""
    pages: int | None = None
    """Of a PDF that is not attached."""
    rewritten: bool = False
    """A full path in its text was made relative."""


@dataclass(frozen=True)
class Manifest:
    version: str
    """Of the program that built it."""
    results: Item
    inputs: tuple[Item, ...] = ()
    main: str | None = None
    """The path of the .calc or job file; None if it cannot be recomputed, and then `reason` says why."""
    code: str | None = None
    office: str | None = None
    reason: str | None = None
    revision: str | None = None

    def encoded(self) -> bytes:
        document = {
            "format": FORMAT,
            "program": "calcdoc",
            "version": self.version,
            "revision": self.revision,
            "main": self.main,
            "reason": self.reason,
            "options": {"code": self.code, "office": self.office},
            "results": _item_fields(self.results),
            "inputs": [_item_fields(item) for item in self.inputs],
        }
        return json.dumps(document, indent=1).encode() + b"\n"


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _item_fields(item: Item) -> dict[str, Any]:
    return {key: value for key, value in asdict(item).items() if value or key == "attachment"}


def read_manifest(data: bytes) -> Manifest:
    try:
        document = json.loads(data)
    except (ValueError, RecursionError):
        raise Damaged(f"{MANIFEST} is not valid JSON") from None
    number = _needed(document, "format", int)
    if number > FORMAT:
        raise CalcError(
            f"this package is of format {number}, and this version reads {FORMAT}; update calcdoc"
        )
    options = _needed(document, "options", dict)
    manifest = Manifest(
        _needed(document, "version", str),
        _item(_needed(document, "results", dict)),
        tuple(_item(each) for each in _needed(document, "inputs", list)),
        _field(document, "main", str),
        _field(options, "code", str),
        _field(options, "office", str),
        _field(document, "reason", str),
        _field(document, "revision", str),
    )
    paths = {item.path for item in manifest.inputs}
    if len(paths) < len(manifest.inputs) or not {manifest.main, manifest.office} <= {None, *paths}:
        raise Damaged(f"{MANIFEST} lists a file twice, or names one that it does not list")
    return manifest


def _item(table: Any) -> Item:
    path = _needed(table, "path", str)
    if (
        "\0" in path
        or re.match(r"[A-Za-z]:[/\\]|\\", path)
        or {"", ".", ".."} & set(re.split(r"[/\\]", path))
    ):
        raise Damaged(f"{MANIFEST} names {path[:200]}, which is not a path inside the package")
    return Item(
        path,
        _needed(table, "sha256", str),
        _field(table, "attachment", str),
        _field(table, "pages", int),
        bool(_field(table, "rewritten", bool)),
    )


def _field(table: Any, key: str, kind: type[T]) -> T | None:
    if not isinstance(table, dict) or not isinstance(value := table.get(key), kind | None):
        raise Damaged(f"{MANIFEST} has no proper `{key}`")
    return value


def _needed(table: Any, key: str, kind: type[T]) -> T:
    if (value := _field(table, key, kind)) is None:
        raise Damaged(f"{MANIFEST} has no `{key}`")
    return value
