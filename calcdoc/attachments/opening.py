"""A stranger's PDF, opened for what it carries. Nothing in it is trusted, and nothing is run."""

import io
import json
import logging
import math
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

import pypdf

from calcdoc.attachments.manifest import MANIFEST, Item, read_manifest, sha256
from calcdoc.errors import CalcError, located
from calcdoc.files.reading import read_bytes

MAX_PDF_BYTES = 500_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_MANIFEST_BYTES = 10_000_000

# It warns of each oddity that it repairs, which is nothing that a user can act on.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def no_outside_decoder() -> AbstractContextManager[object]:
    """pypdf would otherwise hand one kind of stream to another program."""
    return pypdf.apply_configuration(jbig2dec_binary=None)


class Carrier:
    """A built PDF. Raises Damaged if its manifest is, and CalcError if it is no package at all."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._room = MAX_UNPACKED_BYTES
        self._unpacked: dict[str, bytes | None] = {}
        with self.reading():
            data = read_bytes(path, MAX_PDF_BYTES)
            if b"%PDF-" not in data[:1024]:
                raise CalcError("this is not a PDF, so it is not a calcdoc package")
            self.pdf = pypdf.PdfReader(io.BytesIO(data))
            if self.pdf.is_encrypted and not self.pdf.decrypt(""):
                raise CalcError("this PDF is locked with a password; ask for the file as it was built")
            self.streams: dict[str, list[Any]] = {}
            """By attachment name, which a PDF may repeat."""
            for name, stream in _embedded(self.pdf):
                self.streams.setdefault(name, []).append(stream)
            if MANIFEST not in self.streams:
                raise CalcError(
                    "this PDF is not a calcdoc package, or its attachments were left out or removed, "
                    "as printing to PDF does; ask for the file as it was built"
                )
            manifest = self._unpack(MANIFEST, MAX_MANIFEST_BYTES) or b""
            self.fingerprint = sha256(manifest)
            self.manifest = read_manifest(manifest)

    @contextmanager
    def reading(self) -> Iterator[None]:
        """For any use of `pdf`, which parses lazily and can fail in any way on a malformed file."""
        with located(str(self.path)), no_outside_decoder():
            try:
                yield
            except CalcError:
                raise
            except pypdf.errors.DependencyError:
                raise CalcError("this PDF is encrypted; ask for the file as it was built") from None
            except Exception:
                raise CalcError("this PDF is damaged and cannot be read; ask for it again") from None

    def content(self, item: Item) -> bytes | None:
        """As attached, whether or not it matches the manifest. None if it is missing or unreadable."""
        if item.attachment is None or item.attachment not in self.streams:
            return None
        if item.attachment not in self._unpacked:
            with self.reading():
                self._unpacked[item.attachment] = self._unpack(item.attachment, self._room)
        return self._unpacked[item.attachment]

    def results(self) -> dict[str, Any] | None:
        """The attached JSON report; None if it is not one."""
        try:
            report = json.loads(self.content(self.manifest.results) or b"", **_FINITE)
        except (ValueError, RecursionError):
            return None
        return report if isinstance(report, dict) and isinstance(report.get("sheets"), list) else None

    def _unpack(self, name: str, limit: int) -> bytes | None:
        stream = self.streams[name][0]
        filters = stream.get("/Filter", [])
        if filters in ("/FlateDecode", ["/FlateDecode"]):
            try:
                # pypdf's own limit is for each stream; this one is for all of them together.
                data = zlib.decompressobj().decompress(stream._data, limit + 1)
            except zlib.error:
                return None
        else:
            data = bytes(stream.get_data())
        if len(data) > limit:
            raise CalcError(f"its attachments unpack to more than a package can hold, at {name[:80]}")
        self._room -= len(data)
        return data


def _embedded(pdf: pypdf.PdfReader) -> Iterator[tuple[str, Any]]:
    for each in pdf.attachment_list:
        yield str(each.name), each.pdf_object["/EF"]["/F"].get_object()  # type: ignore[index]


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(text)
    return number


def _whole(text: str) -> int:
    _finite(text)
    return int(text)


_FINITE: dict[str, Any] = {"parse_float": _finite, "parse_constant": _finite, "parse_int": _whole}
