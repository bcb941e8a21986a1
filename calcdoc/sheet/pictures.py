"""A figure or logo, read into the record so that the record stands alone."""

import binascii
import re
import struct
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Literal

from calcdoc.errors import CalcError
from calcdoc.files.reading import read_bytes
from calcdoc.record import Picture

MAX_BYTES = 25_000_000
MAX_PIXELS = 100_000_000
"""A small file can unpack to gigabytes."""
_JPEG_FRAMES = frozenset(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
_SIGNATURES: dict[bytes, Literal["png", "jpg", "pdf"]] = {
    b"\x89PNG\r\n\x1a\n": "png",
    b"\xff\xd8\xff": "jpg",
    b"%PDF-": "pdf",
}


def read_picture(path: Path) -> Picture:
    """The kind comes from the content, since a renamed file is common."""
    data = read_bytes(path, MAX_BYTES)
    if sum(map(_pixels, _bitmaps(data))) > MAX_PIXELS:
        raise CalcError(
            f"{path.name} has more than {MAX_PIXELS // 1_000_000} million pixels; save it at a lower resolution"
        )
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            return Picture(path.name, kind, data)
    if b"<svg" in data[:4096]:
        return Picture(path.name, "svg", data)
    raise CalcError(f"{path.name} is not a PNG, JPEG, SVG or PDF picture")


def _bitmaps(data: bytes) -> Iterator[bytes]:
    """The file itself, and those that an SVG holds."""
    yield data
    if b"<svg" in data[:4096]:
        for held in re.finditer(rb"""base64,([^"']*)""", data):
            with suppress(binascii.Error):
                yield binascii.a2b_base64(re.sub(rb"&#\w+;", b"", held[1]) + b"==")


def _pixels(data: bytes) -> int:
    """As its header says. A damaged picture has none here, and is refused when it is drawn."""
    width = height = 0
    with suppress(struct.error):
        if data.startswith(b"\x89PNG"):
            width, height = struct.unpack_from(">II", data, 16)
        elif data.startswith(b"GIF8"):
            width, height = struct.unpack_from("<HH", data, 6)
        elif data.startswith(b"\xff\xd8"):
            at = 2
            while at >= 0 and (segment := struct.unpack_from(">xBH", data, at))[0] not in _JPEG_FRAMES:
                at = data.find(b"\xff", at + (1 if segment[0] == 0xFF else 2 + segment[1]))
            height, width = struct.unpack_from(">HH", data, at + 5) if at >= 0 else (0, 0)
    return width * height
