"""Texts, maths, links and pictures as markup. Nothing of a user's reaches the page except through these."""

from base64 import b64encode
from collections.abc import Callable
from html import escape
from urllib.parse import quote

from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.characters import BREAK
from calcdoc.formula.maths.mathml import to_mathml
from calcdoc.render.layout.rows import Image
from calcdoc.render.pictures import converted

_MEDIA_TYPES = {"png": "image/png", "jpg": "image/jpeg"}
_SVG = "image/svg+xml"
_BLANK = b'<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'


def text(words: str) -> str:
    """Safe in an attribute too. A browser breaks long words by itself."""
    return escape(words.replace(BREAK, ""))


def maths(box: Box, attributes_for: Callable[[str], str] | None = None) -> str:
    return f'<math displaystyle="true">{to_mathml(box, attributes_for)}</math>'


def link(anchor: str, markup: str) -> str:
    return f'<a href="#{quote(anchor, safe=":/", errors="replace")}">{markup}</a>'


def data_address(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{b64encode(data).decode()}"


def drawing_address(image: Image) -> str:
    """For an SVG that calcdoc drew."""
    return data_address(_SVG, image.picture.data)


def picture_address(image: Image) -> str:
    """A user's SVG becomes an image inside another, where it runs no script even if opened in its own tab."""
    as_svg = converted(image, "svg")  # which also reports a picture that cannot be read
    media_type = _MEDIA_TYPES.get(image.picture.kind)
    return data_address(media_type, image.picture.data) if media_type else data_address(_SVG, as_svg)


class Logos:
    """Every sheet has one. After its first use it is a blank, which the style fills, to keep the page small."""

    def __init__(self) -> None:
        self._addresses: dict[bytes, str] = {}
        self._blanks: dict[bytes, str] = {}

    def address(self, logo: Image | None) -> str:
        if logo is None:
            return ""
        if (data := logo.picture.data) in self._addresses:
            return self._blanks.setdefault(data, f"{data_address(_SVG, _BLANK)}#{len(self._blanks)}")
        return self._addresses.setdefault(data, picture_address(logo))

    @property
    def style(self) -> str:
        return "".join(
            f'img[src="{blank}"] {{ content: url("{self._addresses[data]}"); }}\n'
            for data, blank in self._blanks.items()
        )
