"""Binds PDFs that Typst set apart into one: running numbers, links and bookmarks.

Typst cannot hold thousands of pages at once, and no part knows where it will stand. So the templates leave markers,
as links to `calcdoc:at/ANCHOR`, `calcdoc:to/ANCHOR` and `calcdoc:number/SIZE`, which are resolved here.
"""

import hashlib
import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    Fit,
    FloatObject,
    IndirectObject,
    NameObject,
    NullObject,
    NumberObject,
    RectangleObject,
    StreamObject,
)

from calcdoc.render.embedding import dictionary

_SCHEME = "calcdoc:"
_ABOVE_ANCHOR = 14
STAMP_BASELINE = 10
"""Of the text on a page of stamps, from its bottom edge."""


class Marker(NamedTuple):
    kind: str
    value: str
    box: tuple[float, ...]


class Part:
    """One PDF, with the markers of each page taken off it."""

    def __init__(self, data: bytes) -> None:
        self.pages = list(PdfReader(io.BytesIO(data)).pages)
        self.markers = list(map(_take_markers, self.pages))


def anchored_pages(parts: Sequence[Part]) -> dict[str, int]:
    """The running number of each anchor's page."""
    return {anchor: index + 1 for anchor, (index, _) in _anchors(parts).items()}


def running_numbers(parts: Sequence[Part]) -> list[tuple[str, float]]:
    """The text and type size of each stamp that `bind` needs, in order."""
    pages = [markers for part in parts for markers in part.markers]
    return [
        (f"{number} of {len(pages)}", float(marker.value))
        for number, markers in enumerate(pages, 1)
        for marker in markers
        if marker.kind == "number"
    ]


def bind(
    parts: Sequence[Part], stamps: Sequence[bytes], bookmarks: Sequence[tuple[str, str]], title: str
) -> PdfWriter:
    """`stamps` are PDFs with a page for each running number. A bookmark is a title and an anchor."""
    writer = PdfWriter()
    writer.pdf_header = "%PDF-1.7"
    writer.metadata = {"/Title": title, "/Producer": "calcdoc"}
    pictures: dict[bytes, IndirectObject] = {}
    pages = [_add_page(writer, page, pictures) for part in parts for page in part.pages]
    anchors = _anchors(parts)
    numbers = (page for data in stamps for page in PdfReader(io.BytesIO(data)).pages)
    for page, markers in zip(pages, (each for part in parts for each in part.markers), strict=True):
        links = ArrayObject()
        for marker in markers:
            if marker.kind == "number":
                _stamp(writer, page, next(numbers), marker.box)
            elif marker.kind == "to" and marker.value in anchors:
                index, top = anchors[marker.value]
                links.append(writer._add_object(_link(marker.box, pages[index], top)))
        if links:
            page[NameObject("/Annots")] = links
    for text, anchor in bookmarks:
        if anchor in anchors:
            index, top = anchors[anchor]
            writer.add_outline_item(title=text, page_number=pages[index], fit=Fit.xyz(top=top))
    writer.page_mode = "/UseOutlines"
    return writer


def _take_markers(page: PageObject) -> list[Marker]:
    markers = []
    for annotation in page.pop("/Annots", ArrayObject()).get_object():
        link = annotation.get_object()
        address = str(link["/A"].get("/URI", "")) if "/A" in link else ""
        if address.startswith(_SCHEME):
            kind, _, value = address.removeprefix(_SCHEME).partition("/")
            markers.append(Marker(kind, value, tuple(map(float, link["/Rect"]))))
    return markers


def _anchors(parts: Sequence[Part]) -> dict[str, tuple[int, float]]:
    pages = (markers for part in parts for markers in part.markers)
    return {
        marker.value: (index, round(marker.box[3]) + _ABOVE_ANCHOR)
        for index, markers in enumerate(pages)
        for marker in markers
        if marker.kind == "at"
    }


def _add_page(writer: PdfWriter, page: PageObject, pictures: dict[bytes, IndirectObject]) -> PageObject:
    """Every part has its own copy of the logo, and one is enough."""
    resources: Any = page["/Resources"]
    objects = resources["/XObject"] if "/XObject" in resources else {}  # noqa: SIM401
    for name, reference in objects.items():
        picture = reference.get_object()
        if reference.pdf is not writer and picture.get("/Subtype") == "/Image":
            if (key := _digest(picture)) not in pictures:
                pictures[key] = picture.clone(writer).indirect_reference
            objects[name] = pictures[key]
    return writer.add_page(page)


def _digest(picture: Any) -> bytes:
    mask = _digest(picture["/SMask"]) if "/SMask" in picture else b""
    shape = repr([picture.get(key) for key in ("/Width", "/Height", "/BitsPerComponent")]).encode()
    return hashlib.sha256(picture._data + mask + shape).digest()


def _stamp(writer: PdfWriter, page: PageObject, stamp: PageObject, box: tuple[float, ...]) -> None:
    """As a stream of its own, so that the page's need not be unpacked."""
    form = _stream(stamp["/Contents"].get_data())  # type: ignore[attr-defined]
    form[NameObject("/Type")], form[NameObject("/Subtype")] = NameObject("/XObject"), NameObject("/Form")
    form[NameObject("/BBox")] = RectangleObject(stamp.mediabox)
    form[NameObject("/Resources")] = stamp.raw_get("/Resources").clone(writer)
    # Pages may share their resources.
    resources = page[NameObject("/Resources")] = DictionaryObject(page["/Resources"])  # type: ignore[call-overload]
    objects = DictionaryObject(resources["/XObject"] if "/XObject" in resources else {})  # noqa: SIM401
    name = NameObject(f"/Number{len(objects)}")
    objects[name], resources[NameObject("/XObject")] = writer._add_object(form), objects
    own = page.raw_get("/Contents")
    drawing = f"\nQ q 1 0 0 1 {box[0]:.2f} {box[1] - STAMP_BASELINE:.2f} cm {name} Do Q\n"
    before, after = (writer._add_object(_stream(text.encode())) for text in ("q\n", drawing))
    page[NameObject("/Contents")] = ArrayObject([before, *(own if isinstance(own, list) else [own]), after])


def _stream(data: bytes) -> StreamObject:
    stream = DecodedStreamObject()
    stream.set_data(data)
    return stream


def _link(box: tuple[float, ...], page: PageObject, top: float) -> DictionaryObject:
    place = [page.indirect_reference, NameObject("/XYZ"), NullObject(), FloatObject(top), NullObject()]
    return dictionary(
        Type=NameObject("/Annot"),
        Subtype=NameObject("/Link"),
        Rect=ArrayObject(map(FloatObject, box)),
        Border=ArrayObject([NumberObject(0)] * 3),
        Dest=ArrayObject(place),
    )
