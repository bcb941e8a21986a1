"""The one way to read an input: within its folder, on record, and from a PDF's attachments if need be."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from pathlib import Path

from calcdoc.errors import CalcError, located
from calcdoc.files.decoding import decode

MAX_TEXT_BYTES = 5_000_000
_LONGEST_NAME = 255
ATTACHED = Path("<attached>")
_PIECE = 1 << 16


def bundled(folder: str) -> Path:
    """A data folder: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / folder if (package / folder).is_dir() else package.parent / folder


@dataclass
class Reads:
    """What was asked of the user's folders. Paths are as they were opened; the program's own are left out."""

    files: dict[Path, bytes] = field(default_factory=dict)
    missing: set[Path] = field(default_factory=set)
    """Files that could not be read."""
    folders: set[Path] = field(default_factory=set)
    """Those that were searched, where a new file would count."""
    named: dict[tuple[Path, str], Path] = field(default_factory=dict)
    """Where each name in a user's file led, by the folder that it was taken from and its text."""

    @property
    def paths(self) -> set[Path]:
        """Everything whose change could change the result."""
        return {*self.files, *self.missing, *self.folders}


_recordings: ContextVar[tuple[Reads, ...]] = ContextVar("recordings", default=())
_attached: ContextVar[Mapping[Path, bytes] | None] = ContextVar("attached", default=None)


@contextmanager
def recording(reads: Reads | None = None) -> Iterator[Reads]:
    """Note what is read inside, whether or not it ends in an error. Recordings may nest."""
    reads = Reads() if reads is None else reads
    token = _recordings.set((*_recordings.get(), reads))
    try:
        yield reads
    finally:
        _recordings.reset(token)


@contextmanager
def only_attached(files: Mapping[str, bytes]) -> Iterator[None]:
    """Inside, these stand under ATTACHED in place of the disk, where only the program's own files are read."""
    token = _attached.set({ATTACHED / name: data for name, data in files.items()})
    try:
        yield
    finally:
        _attached.reset(token)


def _in_place_of_disk(path: Path) -> Mapping[Path, bytes] | None:
    return None if _is_own(path) else _attached.get()


@cache
def _own_folders() -> tuple[Path, Path]:
    return bundled("code_clauses"), bundled("templates")


def _is_own(path: Path) -> bool:
    """The built-in clauses and page layouts. A starter is a user's file, once it is built."""
    clauses, layouts = _own_folders()
    return ".." not in path.parts and (path.is_relative_to(clauses) or path.parent == layouts)


def _recorders(path: Path) -> tuple[Reads, ...]:
    return () if _is_own(path) else _recordings.get()


def is_file(path: Path) -> bool:
    if (attached := _in_place_of_disk(path)) is not None:
        return path in attached
    if not (found := path.is_file()):
        for reads in _recorders(path):
            reads.missing.add(path)
    return found


def files_under(folder: Path, suffix: str) -> list[Path]:
    if (attached := _in_place_of_disk(folder)) is not None:
        return sorted(path for path in attached if folder in path.parents and path.suffix.lower() == suffix)
    for reads in _recorders(folder):
        reads.folders.add(folder)
    return sorted(folder.rglob(f"*{suffix}"))


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        attached = _in_place_of_disk(path)
        if attached is not None and path not in attached:
            raise CalcError(f"there is no file {path}")
        data = _from_disk(path, limit) if attached is None else attached[path]
        if len(data) > limit:
            raise CalcError(f"{path.name} is larger than the limit of {limit // 1_000_000} MB")
    except CalcError:
        for reads in _recorders(path):
            reads.missing.add(path)
        raise
    for reads in _recorders(path):
        reads.files[path] = data
    return data


def _from_disk(path: Path, limit: int) -> bytes:
    try:
        if not path.is_file():
            raise CalcError(f"{path} is not a file" if path.exists() else f"there is no file {path}")
        with path.open("rb") as stream:
            # In pieces, since one read would set aside memory for the whole limit.
            return b"".join(islice(iter(lambda: stream.read(_PIECE), b""), limit // _PIECE + 1))
    except OSError as error:
        raise CalcError(f"cannot read {path}: {error.strerror}") from None


def read_text(path: Path) -> str:
    """The text of a file saved by any Windows or Unix editor, with plain line ends."""
    with located(str(path)):
        return decode(read_bytes(path, MAX_TEXT_BYTES))


def inside(folder: Path, name: str, allowed: Sequence[Path] | None) -> Path:
    """The path that a user's file names. It must lie in an `allowed` folder, unless that is None."""
    path = folder / name.replace("\\", "/")
    if len(name) > 1000 or any(len(part.encode(errors="replace")) > _LONGEST_NAME for part in path.parts):
        raise CalcError(f"{name[:60]}... is too long to be the name of a file")
    if _attached.get() is not None and not _is_own(folder):
        path = Path(os.path.normpath(path))
        if not path.is_relative_to(ATTACHED):
            raise CalcError(f"{name} is outside the package")
        return path
    for reads in _recorders(folder):
        reads.named[folder, name] = path
    if allowed is None:
        return path
    # The written form is tested first: on Windows, resolving \\host\share already contacts the host.
    for normalise in (os.path.abspath, os.path.realpath):
        if "\0" in name or not any(Path(normalise(path)).is_relative_to(normalise(a)) for a in allowed):
            raise CalcError(
                f"{name} is outside this file's folder; copy it in, or permit its folder with --allow FOLDER"
            )
    return path
