"""A small job with every sort of sheet, and a reader of its PDF."""

import io
import re

import pdfplumber
import typst
from pypdf import PdfReader, PdfWriter

from tests.pdf_tools import squeezed, text_of

MARKUP = r"#2 {B} \input <b> 50% $x$ & Müller_é"
LINTEL = """
[[sheet]]
name = "{name}"
kind = "lintel"
opening = "10 ft"
bearing = "8 in"
width = "8 in CMU"
depth = "{depth}"
bars = "(2) #5"
bar_inset = "4 in"
loads.D = {{ w = "600 plf" }}
loads.L = {{ w = "900 plf" }}
"""
PROJECT = """
[project]
name = "Gymnasium"
job = "26-014"
code = "TMS402-16"
loads = "ASCE7-16"
method = "SD"
date = "2026-03-02"
{keys}
[materials]
unit = "concrete"
f_m = "2,000 psi"
"""
FRONT = f"""
firm = '{MARKUP}'
client = 'Client {MARKUP}'
site_address = "400 Oak St"
scope = '''First {MARKUP}

Second paragraph.'''
not_in_scope = ["Foundations"]
revisions = [{{ revision = "0", description = "For permit" }}, {{ revision = "A", description = 'Why {MARKUP}' }}]
criteria = {{ "Basic wind speed" = "98 mph", "Site class" = "D, assumed" }}
"""
ODD_NAME = "#é_&% $1"


def lintel(name, depth="40 in", keys=""):
    return LINTEL.format(name=name, depth=depth) + keys + "\n"


def job(*sheets, keys=""):
    return PROJECT.format(keys=keys) + "".join(sheets)


def file(path, keys=""):
    return f'\n[[sheet]]\nfile = "{path}"\n{keys}\n'


def outside_pdf():
    """Letter; tabloid; letter turned by a quarter; and a scrap."""
    source = (
        '#page(paper: "us-letter")[Outside one]#page(width: 17in, height: 11in)[Outside two]'
        '#page(paper: "us-letter")[Outside three]#page(width: 2in, height: 1in)[Scrap]'
    )
    writer = PdfWriter(clone_from=io.BytesIO(typst.compile(source.encode(), ignore_system_fonts=True)))
    writer.pages[2].rotate(90)
    return writer


def write_job(folder):
    folder.mkdir()
    steps = "".join(f"# Part {n}\nx_{n} = {n} ft\ny_{n} = x_{n}^2/(2 ft)\n" for n in range(1, 16))
    (folder / "long.calc").write_text(f"title: {MARKUP}\n{steps}check y_15 <= 200 ft ; Reach\n", "utf-8")
    outside_pdf().write(folder / "data.pdf")
    sheets = (
        file("long.calc", f"name = '{ODD_NAME}'"),
        lintel("L-1", keys='detail = "summary"'),
        file("data.pdf", 'name = "ESR"\ntitle = "Anchor data"'),
        lintel("L-2", "16 in", 'detail = "summary"'),
    )
    (folder / "job.toml").write_text(job(*sheets, keys=FRONT), "utf-8")


class Submittal:
    def __init__(self, path):
        self.path, self.reader = path, PdfReader(io.BytesIO(path.read_bytes()))
        self.pages = pdfplumber.open(io.BytesIO(path.read_bytes())).pages
        self.texts = [text_of(page.chars) for page in self.pages]

    def pages_of(self, mark):
        """The indices of the pages whose foot ends with this sheet's own numbers, which must run from 1."""
        found = {}
        for index, page in enumerate(self.pages):
            lowest = min(c["matrix"][5] for c in page.chars)
            foot = text_of(c for c in page.chars if c["matrix"][5] < lowest + 2)
            if number := re.search(rf"fingerprint[0-9a-f]+{re.escape(squeezed(mark))}\.(\d+)", foot):
                found[index] = int(number[1])
        assert list(found.values()) == list(range(1, len(found) + 1))
        return list(found)

    def text(self, mark):
        return "".join(self.texts[index] for index in self.pages_of(mark))

    def linked_rows(self):
        """The text of each row that is a link, its last word, and the index of the page that it leads to."""
        rows = {}
        for page, read in zip(self.pages, self.reader.pages, strict=True):
            for link in (each.get_object() for each in read.annotations or ()):
                if "/Dest" in link:
                    target = self.reader.get_page_number(link["/Dest"][0].get_object())
                else:
                    target = self.reader.get_destination_page_number(
                        self.reader.named_destinations[link["/A"]["/D"]]
                    )
                _, bottom, right, top = map(float, link["/Rect"])
                if right > page.width - 62:
                    strip = [c for c in page.chars if bottom <= c["matrix"][5] <= top and c["size"] < 20]
                    number = text_of(c for c in strip if c["x0"] > page.width - 86)
                    rows[page.page_number, -round(top)] = (text_of(strip), int(number), target)
        return [rows[key] for key in sorted(rows)]
