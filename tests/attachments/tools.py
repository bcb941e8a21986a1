"""Small packages, and ways to alter one after it is built."""

import hashlib
import json
import textwrap
from pathlib import Path

from pypdf import PdfReader, PdfWriter

from calcdoc.render.embedding import with_attachments

BEAM = """
    title: Beam
    w = 2 kip/ft
    L = 10 ft
    M = w*L^2/8 -> kip*ft
    M_a = 30 kip*ft
    check M <= M_a ; Bending
"""
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="30" height="9"/></svg>'


def save(files):
    for name, content in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        data = content if isinstance(content, bytes) else textwrap.dedent(content).lstrip("\n").encode()
        Path(name).write_bytes(data)


def attachments(pdf):
    return {name: copies[0] for name, copies in PdfReader(pdf).attachments.items()}


def repacked(pdf, files, pages=None):
    """The same pages with other attachments, as altered.pdf."""
    writer = PdfWriter()
    for page in PdfReader(pdf).pages if pages is None else pages:
        writer.add_page(page)
    Path("altered.pdf").write_bytes(with_attachments(writer, files))
    return "altered.pdf"


def relisted(files, change=lambda manifest: None):
    """With a manifest that matches them."""
    manifest = json.loads(files["calcdoc.json"])
    change(manifest)
    for item in (manifest["results"], *manifest["inputs"]):
        if item["attachment"] in files:
            item["sha256"] = hashlib.sha256(files[item["attachment"]]).hexdigest()
    return files | {"calcdoc.json": json.dumps(manifest).encode()}
