"""A figure or logo, read into the record so that the record stands alone."""

from pathlib import Path
from typing import Literal

from calcdoc.errors import CalcError
from calcdoc.files import read_bytes
from calcdoc.record import Picture

MAX_BYTES = 25_000_000
_SIGNATURES: dict[bytes, Literal["png", "jpg", "pdf"]] = {
    b"\x89PNG\r\n\x1a\n": "png",
    b"\xff\xd8\xff": "jpg",
    b"%PDF-": "pdf",
}


def read_picture(path: Path) -> Picture:
    """The kind comes from the content, since a renamed file is common."""
    data = read_bytes(path, MAX_BYTES)
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            return Picture(path.name, kind, data)
    if b"<svg" in data[:4096]:
        return Picture(path.name, "svg", data)
    raise CalcError(f"{path.name} is not a PNG, JPEG, SVG or PDF picture")
