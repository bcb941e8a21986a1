"""Inputs and results, made into the attachments of a PDF and their fingerprint."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import Any

from calcdoc.attachments.manifest import MANIFEST, RESULTS, Item, Manifest, sha256
from calcdoc.attachments.sources import NotPortable, Sources, Tree, arrange
from calcdoc.version import __version__

LARGEST_BOUND_COPY = 250_000
"""In bytes. A larger bound-in PDF is in the package once, as its pages."""


@dataclass(frozen=True)
class Packed:
    manifest: Manifest
    fingerprint: str
    attachments: Mapping[str, bytes]


def pack(
    sources: Sources | str, report: Mapping[str, Any], bound: Mapping[str, int], revision: str
) -> Packed:
    """`sources` may be the reason why there are none. `bound` has each bound-in PDF's page count, by hash."""
    results = json.dumps(report, separators=(",", ":"), allow_nan=False).encode()
    listed = Item(RESULTS, sha256(results), RESULTS)
    attachments = {RESULTS: results}
    try:
        if isinstance(sources, str):
            raise NotPortable(sources)
        tree = arrange(sources)
        inputs = _attach(tree, bound, attachments)
        manifest = Manifest(__version__, listed, inputs, tree.main, sources.code, tree.office)
    except NotPortable as reason:
        manifest = Manifest(__version__, listed, reason=str(reason))
    manifest = replace(manifest, revision=revision or None)
    encoded = manifest.encoded()
    return Packed(manifest, sha256(encoded), {MANIFEST: encoded, **attachments})


def _attach(tree: Tree, bound: Mapping[str, int], attachments: dict[str, bytes]) -> tuple[Item, ...]:
    items, names, taken = [], dict[str, str](), {MANIFEST, RESULTS}
    for path, data in sorted(tree.files.items()):
        digest = sha256(data)
        if len(data) > LARGEST_BOUND_COPY and digest in bound:
            items.append(Item(path, digest, None, pages=bound[digest]))
            continue
        if digest not in names:
            names[digest] = _attachment_name(path, taken)
            attachments[names[digest]] = data
        items.append(Item(path, digest, names[digest], rewritten=path in tree.rewritten))
    return tuple(items)


def _attachment_name(path: str, taken: set[str]) -> str:
    """One that both engines and every viewer take. The manifest has the true name."""
    first = name = re.sub(r"[^A-Za-z0-9.-]+", "-", PurePosixPath(path).name)[-80:].strip(".-") or "input"
    number = 1
    while name.lower() in taken:
        number += 1
        name = f"{number}-{first}"
    taken.add(name.lower())
    return name
