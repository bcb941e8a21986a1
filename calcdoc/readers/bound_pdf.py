"""An outside PDF, read into plain upright pages that either engine can place."""

import hashlib
import io
import logging
from itertools import accumulate
from pathlib import Path
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    NameObject,
    RectangleObject,
    StreamObject,
)

from calcdoc.attachments.opening import no_outside_decoder
from calcdoc.errors import CalcError
from calcdoc.files.reading import read_bytes
from calcdoc.package import BoundPdf
from calcdoc.record import Header

MAX_BYTES = 50_000_000
MAX_UNPACKED = 500_000_000
"""Of what its pages draw. They may all share one small stream that unpacks to a great deal."""
MAX_PAGES = 2000
_HIDDEN = 2 | 32
"""An annotation's flags Hidden and NoView."""
_UNSEEN = ("/Link", "/Popup", "/Text", "/FileAttachment")
"""Annotations that are no part of the printed page."""
_LONGEST_SIDE = 14400

# pypdf's notes on what it has mended would reach the terminal.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def read_bound_pdf(path: Path, name: str, header: Header) -> BoundPdf:
    data = read_bytes(path, MAX_BYTES)
    if b"%PDF-" not in data[:1024]:
        raise CalcError(f"{path.name} is not a PDF")
    try:
        with no_outside_decoder():
            pages, sizes = _upright_pages(data, path.name)
    except CalcError:
        raise
    except Exception:  # a damaged file can make pypdf raise anything
        if b"/Encrypt" in data:
            raise _encrypted(path.name) from None
        raise CalcError(f"{path.name} is damaged; open it, and print it to a new PDF") from None
    return BoundPdf(name, header, path.name, pages, sizes, hashlib.sha256(data).hexdigest())


def _encrypted(file: str) -> CalcError:
    return CalcError(f"{file} is encrypted, and a submittal may not be; bind in a copy without security")


def _upright_pages(data: bytes, file: str) -> tuple[bytes, tuple[tuple[float, float], ...]]:
    reader = PdfReader(io.BytesIO(data))
    if reader.is_encrypted:
        raise _encrypted(file)
    if not 0 < len(reader.pages) <= MAX_PAGES:
        raise CalcError(f"{file} has {len(reader.pages):,} pages; a PDF to bind in has 1 to {MAX_PAGES:,}")
    drawn = (len(each.get_data()) for page in reader.pages if (each := page.get_contents()) is not None)
    if any(size > MAX_UNPACKED for size in accumulate(drawn)):
        raise CalcError(f"{file} unpacks to more than {MAX_UNPACKED // 1_000_000} MB; split it")
    writer = PdfWriter()
    writer.pdf_header = "%PDF-1.7"
    sizes = tuple(_add_upright(writer, page, file) for page in reader.pages)
    writer.write(stream := io.BytesIO())
    return stream.getvalue(), sizes


def _add_upright(writer: PdfWriter, page: PageObject, file: str) -> tuple[float, float]:
    """The page as a viewer shows it: cropped, turned, and with its markups, which the engines would drop."""
    crop, media = _corners(page.cropbox), _corners(page.mediabox)
    box = (*map(max, crop[:2], media[:2]), *map(min, crop[2:], media[2:]))
    if min(box[2] - box[0], box[3] - box[1]) < 1:
        raise ValueError("the page has no area")
    turn = Transformation().rotate(-90 * round(page.rotation / 90))
    left, bottom, right, top = _bounds(box, turn)
    scale = min(float(page.user_unit), _LONGEST_SIDE / max(right - left, top - bottom))
    size = round((right - left) * scale, 2), round((top - bottom) * scale, 2)

    contents = page.get_contents()
    own = DecodedStreamObject()
    own.set_data(contents.get_data() if contents is not None else b"")
    own[NameObject("/BBox")] = RectangleObject(box)
    own[NameObject("/Resources")] = page.get("/Resources", DictionaryObject()).clone(writer)
    if "/Group" in page:
        own[NameObject("/Group")] = page["/Group"].clone(writer)
    layers: list[tuple[DictionaryObject, Transformation]] = [(own.flate_encode(), Transformation())]
    for annotation in page.annotations or ():
        if isinstance(markup := annotation.get_object(), DictionaryObject) and (
            look := _appearance(markup, file)
        ):
            layers.append((look.clone(writer), _placing(look, markup)))

    upright = turn.translate(-left, -bottom).scale(scale)
    forms, drawing = DictionaryObject(), ""
    for index, (form, placing) in enumerate(layers):
        form[NameObject("/Type")], form[NameObject("/Subtype")] = NameObject("/XObject"), NameObject("/Form")
        forms[NameObject(f"/Layer{index}")] = writer._add_object(form)
        matrix = " ".join(f"{number:.5f}" for number in placing.transform(upright).ctm)
        drawing += f"q {matrix} cm /Layer{index} Do Q\n"
    new, stream = writer.add_blank_page(*size), DecodedStreamObject()
    stream.set_data(drawing.encode())
    new[NameObject("/Resources")] = DictionaryObject({NameObject("/XObject"): forms})
    new[NameObject("/Contents")] = writer._add_object(stream)
    return size


def _appearance(markup: DictionaryObject, file: str) -> StreamObject | None:
    if int(markup.get("/F", 0)) & _HIDDEN or markup.get("/Subtype") in _UNSEEN:
        return None
    look: Any = markup["/AP"].get("/N") if "/AP" in markup else None  # type: ignore[attr-defined]
    if look is None:
        field = markup.get("/Parent", markup).get_object()
        if markup.get("/Subtype") == "/Widget" and not (markup.get("/V") or field.get("/V")):
            return None
        raise CalcError(f"{file} has a markup or form entry that would be lost; print it to a new PDF")
    look = look.get_object()
    if not isinstance(look, StreamObject):  # one for each state, as of a tick box
        look = look.get(markup.get("/AS"))
    return look.get_object() if look is not None else None


def _placing(look: StreamObject, markup: DictionaryObject) -> Transformation:
    """What fits an appearance to its annotation's rectangle."""
    own = Transformation(tuple(map(float, look["/Matrix"])) if "/Matrix" in look else (1, 0, 0, 1, 0, 0))  # type: ignore[call-overload]
    left, bottom, right, top = _bounds(_corners(look["/BBox"]), own)
    x, y, far_x, far_y = _corners(markup["/Rect"])
    stretch = (far_x - x) / (right - left or 1), (far_y - y) / (top - bottom or 1)
    return Transformation().translate(-left, -bottom).scale(*stretch).translate(x, y)


def _corners(rectangle: object) -> tuple[float, ...]:
    if not isinstance(rectangle, ArrayObject):
        raise ValueError("not a rectangle")
    return _bounds(tuple(float(number.get_object()) for number in rectangle), Transformation())


def _bounds(box: tuple[float, ...], move: Transformation) -> tuple[float, ...]:
    xs, ys = zip(*(move.apply_on((x, y)) for x in box[0::2] for y in box[1::2]), strict=True)
    return min(xs), min(ys), max(xs), max(ys)
