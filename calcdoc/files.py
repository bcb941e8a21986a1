"""Reading users' files as they save them, and writing ours without harming earlier output."""

import codecs
import os
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

from calcdoc.errors import CalcError, Problem, located

MAX_TEXT_BYTES = 5_000_000
MAX_TOML_DEPTH = 50
_LONGEST_NAME = 255
ATTACHED = Path("<attached>")
_PIECE = 1 << 16

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Accented letters, curly quotes and dashes, and the byte-order mark.
_SURELY_UTF8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]|\xef\xbb\xbf")
_BASIC_TEXT = r'"(?:[^"\\]|\\.)*"'
_TOO_DEEP = f"this file nests its keys or brackets too deeply, past {MAX_TOML_DEPTH} levels"
# tomllib takes gigabytes over the first, and Python cannot print the second.
_UNREADABLE = (
    (rf"""(?:\.[ \t]*(?:[\w-]+|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')[ \t]*){{{MAX_TOML_DEPTH}}}""", _TOO_DEEP),
    (r"[=\[,\s][-+]?(?:0[xob][0-9A-Fa-f_]{1000}|[0-9_]{1000})", "this number is not of a usable size"),
)
_SLIPS = (
    (r"^\s*```", "it has a ``` line from a web page; delete those lines"),
    ("[“”„‘’]", 'it has curly quotes, as Word makes them; retype them as straight ones, "'),
    (r"[^\S \t]|[\u200b-\u200f\u2060\u00ad]", "it has a non-breaking or invisible space; retype the spaces"),
    ("[−–—‐‑]", "it has a dash from a word processor; retype it as a plain -"),
    (r"^\s*[\w.]+\s*=\s*-?\d+,\d+\s*$", "a number takes a decimal point, and no commas"),
    (r"=\s*-?\d[\d.,]*\s*(?![eE][-+]?\d)[A-Za-z']", 'a value with a unit goes in quotes, as in "12 ft"'),
)


def bundled(folder: str) -> Path:
    """A data folder: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).parent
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


def decode(data: bytes) -> str:
    text = re.sub(r"(?<!\r)\r+\n", "\n", _decode(data)).replace("\r", "\n")
    return text.replace("\ufeff", "").removesuffix("\x1a")


def _decode(data: bytes) -> str:
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data:
        encodings = ["utf-16-be" if data[0::2].count(0) > data[1::2].count(0) else "utf-16-le"]
        if data.count(0) < len(data) // 3:
            encodings = ["utf-8"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding.startswith("utf-8") and b"\0" not in data and _SURELY_UTF8.search(data):
                line = error.object.count(b"\n", 0, error.start) + 1
                raise CalcError(
                    f"this file is UTF-8, but line {line} has a character in another encoding; retype it"
                ) from None
            continue
        if "\0" not in text:
            return text
    raise CalcError("this is not a plain text file; save it as text, in UTF-8")


def parse_toml(text: str, file: str) -> dict[str, Any]:
    for pattern, cause in _UNREADABLE:
        if found := re.search(pattern, text):
            raise CalcError(Problem(cause, file, text.count("\n", 0, found.end()) + 1))
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", str(error))
        line = int(place[1]) if place and place[1] else text.rstrip().count("\n") + 1
        cause = str(error)[: place.start()] if place else str(error)
        cause = _typing_slip(text.split("\n")[line - 1][:1000]) or cause
        raise CalcError(Problem(f"this is not valid TOML: {cause}", file, line)) from None
    except RecursionError:
        raise CalcError(Problem(_TOO_DEEP, file)) from None
    level: list[Any] = [document]
    for _ in range(MAX_TOML_DEPTH):
        inner = (each.values() if isinstance(each, dict) else each for each in level)
        level = [item for items in inner for item in items if isinstance(item, dict | list)]
    if level:
        raise CalcError(Problem(_TOO_DEEP, file))
    return document


def _typing_slip(line: str) -> str:
    """What a word processor, or a habit from elsewhere, did to a line of TOML."""
    if re.search(r"""=\s*"[^"]*\d""\s*(?:[,}#]|$)|=\s*"[^"]*\d" [^"=#,}]*"\s*(?:[,}#]|$)""", line):
        return """an inch mark ends the text in quotes; write in for it, as in "14 ft 8 in\""""
    if any("\\" in re.sub(r"""\\["\\]""", "", text) for text in re.findall(_BASIC_TEXT, line)):
        return "a backslash in quotes is special; write a path with /"
    bare = re.sub(rf"{_BASIC_TEXT}|'[^']*'|#.*", "", line)
    for pattern, cause in _SLIPS:
        if re.search(pattern, bare):
            return cause
    return ""


def table_lines(text: str, name: str) -> Iterator[int]:
    """The line on which each [[name]] of a TOML file begins."""
    header = re.compile(rf"\s*\[\[\s*{name}\s*\]\]")
    return (number for number, line in enumerate(text.split("\n"), 1) if header.match(line))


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


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Replace the files in order, each atomically, and none until all have been written out."""
    staged: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            staged[path] = path.with_name(f".{path.name[:40]}.{os.urandom(6).hex()}.tmp")
            with staged[path].open("xb") as stream:
                stream.write(data)
        for path, temporary in staged.items():
            _replace(temporary, path)
    except OSError as error:
        raise CalcError(Problem(f"cannot write this file: {error.strerror}", str(path))) from None
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()


def _replace(temporary: Path, path: Path) -> None:
    try:
        temporary.replace(path)
    except PermissionError:
        cause = "this file is open in another program, or is read-only; close it there and build again"
        raise CalcError(Problem(cause, str(path))) from None
