"""The files behind a calculation, arranged as a tree that says nothing of the machine they came from."""

import os
import posixpath
import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from calcdoc.files.decoding import decode
from calcdoc.files.reading import Reads

_Spot = tuple[int, str]
"""A path from the main file's folder (0), or from the nth folder that was reached by a full path."""


class NotPortable(Exception):
    """Why the inputs cannot be carried, in words that follow "because"."""


@dataclass(frozen=True)
class Sources:
    """What a calculation was read from, and under which options."""

    reads: Reads
    main: Path
    code: str | None = None
    office: Path | None = None


@dataclass
class Tree:
    main: str
    office: str | None = None
    files: dict[str, bytes] = field(default_factory=dict)
    rewritten: set[str] = field(default_factory=set)


def arrange(sources: Sources) -> Tree:
    """Each file lies where the name that led to it still leads. A full path is rewritten as a relative one."""
    places = _Places(sources)
    stored = places.stored_paths()
    tree = Tree(stored[0, sources.main.name], stored[places.office] if places.office else None)
    for path, data in sources.reads.files.items():
        for spot in places.spots.get(path, ()):
            if tree.files.setdefault(stored[spot], data) != data:
                raise NotPortable(f"two different files are both reached as {stored[spot]}")
    if not {tree.main, tree.office} <= {None, *tree.files}:
        raise NotPortable("its inputs lie among the program's own files")
    for name in sorted(places.full_paths, key=len, reverse=True):
        folders, target = places.full_paths[name]
        _rewrite(tree, name, {stored[folder] for folder in folders}, stored[target])
    return tree


class _Places:
    def __init__(self, sources: Sources) -> None:
        self.home = Path(os.path.abspath(sources.main.parent))  # noqa: PTH100
        self.others: dict[Path, int] = {}
        self.spots: dict[Path, set[_Spot]] = defaultdict(set)
        self.full_paths: dict[str, tuple[set[_Spot], _Spot]] = {}
        """By the name as written: the folders that it was named from, and where it leads."""
        self.office = self._by_full_path(sources.office) if sources.office else None
        self.spots[sources.main.parent].add((0, "."))
        self.spots[sources.main].add((0, sources.main.name))
        if sources.office and self.office:
            self.spots[sources.office].add(self.office)
        for (folder, name), path in sources.reads.named.items():
            written = name.replace("\\", "/")
            if Path(written).anchor:
                found = {spot := self._by_full_path(path)}
                self.full_paths.setdefault(name, (set(), spot))[0].update(self.spots[folder])
            else:
                found = {(n, posixpath.normpath(f"{at}/{written}")) for n, at in self.spots[folder]}
            self.spots[path] |= found
            if path in sources.reads.files:
                self.spots[path.parent] |= {(n, posixpath.dirname(at) or ".") for n, at in found}

    def _by_full_path(self, path: Path) -> _Spot:
        path = Path(os.path.abspath(path))  # noqa: PTH100
        if path.is_relative_to(self.home):
            return 0, path.relative_to(self.home).as_posix()
        return self.others.setdefault(path.parent, len(self.others) + 1), path.name

    def stored_paths(self) -> dict[_Spot, str]:
        """A folder whose files reach above it is nested deep enough to hold them."""
        spots = set().union(*self.spots.values())
        taken = {part.casefold() for _, at in spots for part in at.split("/")}
        depths: dict[int, int] = defaultdict(int)
        for n, at in spots:
            depths[n] = max(depths[n], at.split("/").count(".."))

        def unused(name: str) -> str:
            return unused(f"{name}_") if name in taken else name

        def root(n: int) -> list[str]:
            return [unused(f"outside-{n}")] * bool(n) + [unused("job")] * depths[n]

        return {(n, at): posixpath.normpath("/".join([*root(n), at])) for n, at in spots}


def _rewrite(tree: Tree, name: str, folders: set[str], target: str) -> None:
    spellings = "|".join(map(re.escape, (name.replace("\\", "\\\\"), name)))
    whole_name = re.compile(rf"(?<![\w./\\-])(?:{spellings})(?![\w./\\-])")
    found = False
    for path, data in tree.files.items():
        folder = posixpath.dirname(path) or "."
        if folder in folders and (path == tree.main or path.lower().endswith((".calc", ".csv"))):
            relative = posixpath.relpath(f"/{target}", f"/{folder}")
            text, count = whole_name.subn(relative, decode(data))
            if count:
                tree.files[path], found = text.encode(), True
                tree.rewritten.add(path)
    if not found:
        raise NotPortable(
            f"{posixpath.basename(target)} is named by a full path that cannot be made relative"
        )
