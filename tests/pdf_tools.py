"""Builds real PDFs, and reads back their text and where it stands. Measures are in points."""

import io
import re
import shutil
import textwrap
import unicodedata
from dataclasses import dataclass
from functools import cached_property

import pdfplumber
import pytest

import calcdoc
from calcdoc.render.outputs import write_sheet

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler-utils is not installed")
ENGINES = ["typst", pytest.param("latex", marks=needs_tex)]

MARGIN = 54
FOOT = 50
_GLYPH_OVERHANG = 1.5


def squeezed(text):
    """Without spaces, and with maths letters as plain ones: the engines differ in both."""
    return re.sub(r"[\s\u200b]", "", unicodedata.normalize("NFKC", text)).replace("·", "⋅")


def text_of(characters):
    return squeezed("".join(character["text"] for character in characters))


@dataclass
class Page:
    """Texts are squeezed, and in the order drawn: a numerator comes before its denominator."""

    raw: pdfplumber.page.Page

    @cached_property
    def rule(self):
        """The line between the two columns, which is the longest upright one."""
        return max(
            (edge for edge in self.raw.edges if edge["orientation"] == "v"), key=lambda edge: edge["height"]
        )

    @cached_property
    def _parts(self):
        parts = {"head": [], "main": [], "references": [], "foot": []}
        for character in self.raw.chars:
            baseline = self.raw.height - character["matrix"][5]
            if baseline < self.rule["top"] + 15:
                part = "head"
            elif baseline > self.raw.height - FOOT:
                part = "foot"
            else:
                part = "main" if character["x0"] < self.rule["x0"] else "references"
            parts[part].append(character)
        return parts

    head = property(lambda self: text_of(self._parts["head"]))
    main = property(lambda self: text_of(self._parts["main"]))
    references = property(lambda self: text_of(self._parts["references"]))
    foot = property(lambda self: text_of(self._parts["foot"]))

    def find(self, text, part="main"):
        """The characters of the first place where this text stands."""
        characters = [c for c in self._parts[part] for _ in squeezed(c["text"])]
        start = text_of(self._parts[part]).index(squeezed(text))
        return characters[start : start + len(squeezed(text))]

    def strays(self):
        """The text that has left its column, its cell of the title block, or the page."""
        left, right, rule = (
            MARGIN - _GLYPH_OVERHANG,
            self.raw.width - MARGIN + _GLYPH_OVERHANG,
            self.rule["x0"],
        )
        spans = {
            "head": (left, right),
            "foot": (left, right),
            "main": (left, rule - 5),
            "references": (rule + 5, right),
        }
        outside = [
            character
            for part, (low, high) in spans.items()
            for character in self._parts[part]
            if character["x0"] < low or character["x1"] > high or character["matrix"][5] < 20
        ]
        walls = [
            edge
            for edge in self.raw.edges
            if edge["orientation"] == "v" and edge["bottom"] < self.rule["top"]
        ]
        for character in self._parts["head"]:
            baseline = self.raw.height - character["matrix"][5]
            if any(
                character["x0"] < w["x0"] < character["x1"] and w["top"] < baseline < w["bottom"]
                for w in walls
            ):
                outside.append(character)
        return text_of(outside)


class Pdf:
    def __init__(self, path):
        self.path = path
        self.pages = [Page(page) for page in pdfplumber.open(io.BytesIO(path.read_bytes())).pages]

    main = property(lambda self: "".join(page.main for page in self.pages))
    references = property(lambda self: "".join(page.references for page in self.pages))

    def strays(self):
        return "".join(page.strays() for page in self.pages)

    def page_of(self, text):
        """The index of the one page whose main column has this text."""
        (index,) = (index for index, page in enumerate(self.pages) if squeezed(text) in page.main)
        return index


def record_of(text, folder):
    path = folder / "sheet.calc"
    path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return calcdoc.load(path)._record()


def typeset(source, folder, engine="typst", **options):
    """`source` is a record, or the text of a .calc file."""
    record = record_of(source, folder) if isinstance(source, str) else source
    write_sheet(record, folder / engine, "sheet", engine=engine, **options)
    return Pdf(folder / engine / "sheet.pdf")
