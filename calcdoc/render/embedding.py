"""Files attached to a PDF."""

import io
from collections.abc import Mapping

from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)


def with_attachments(pdf: bytes | PdfWriter, attachments: Mapping[str, bytes]) -> bytes:
    """They are compressed, which pypdf's own `add_attachment` does not do."""
    writer = PdfWriter(clone_from=io.BytesIO(pdf)) if isinstance(pdf, bytes) else pdf
    writer.pdf_header = "%PDF-1.7"
    names = ArrayObject()
    for name, data in sorted(attachments.items()):
        stream = DecodedStreamObject()
        stream.set_data(data)
        stream.update(
            dictionary(Type=NameObject("/EmbeddedFile"), Params=dictionary(Size=NumberObject(len(data))))
        )
        file, text = writer._add_object(stream.flate_encode()), TextStringObject(name)
        entry = dictionary(Type=NameObject("/Filespec"), F=text, UF=text, EF=dictionary(F=file, UF=file))
        names += [text, writer._add_object(entry)]
    if names:
        trees = writer.root_object.setdefault(NameObject("/Names"), DictionaryObject()).get_object()
        trees.update(dictionary(EmbeddedFiles=dictionary(Names=names)))
    writer.write(output := io.BytesIO())
    return output.getvalue()


def dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})
