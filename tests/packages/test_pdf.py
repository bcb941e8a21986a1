"""The real PDF of a package, from both engines."""

import re

import pytest

from calcdoc import __version__, cli
from calcdoc.render import typst_package
from tests.packages.submittal import MARKUP, ODD_NAME, Submittal, write_job
from tests.pdf_tools import ENGINES, Page, squeezed

MARKS = ("Cover", "General", ODD_NAME, "L-1", "ESR", "L-2", "Clauses")


def build(folder, output, engine):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(typst_package, "_BATCH", 30_000)  # so that there are several to bind
        assert cli.run(["build", str(folder), "-o", str(output), "--engine", engine]) == 1
    return output / f"{folder.name}.pdf"


@pytest.fixture(scope="module", params=ENGINES)
def engine(request):
    return request.param


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    write_job(folder := tmp_path_factory.mktemp("job") / "26.014 School")
    return folder


@pytest.fixture(scope="module")
def pdf(folder, engine):
    return Submittal(build(folder, folder.parent / engine, engine))


def test_sheets_are_in_order_and_every_page_is_numbered(pdf):
    assert [index for mark in MARKS for index in pdf.pages_of(mark)] == list(range(len(pdf.pages)))
    for number, text in enumerate(pdf.texts, 1):
        assert f"{number}of{len(pdf.pages)}" in text
        assert f"calcdoc{__version__}" in text and "26-014" in text and "DRAFT" not in text
    assert len({re.search("fingerprint([0-9a-f]{8})", text)[1] for text in pdf.texts}) == 1


def test_index_links_and_bookmarks_lead_to_the_same_pages(pdf):
    general = pdf.pages_of("General")

    def heading(text):
        (index,) = (
            index
            for index in general
            if squeezed(text)
            in squeezed("".join(c["text"] for c in pdf.pages[index].chars if c["size"] > 11))
        )
        return index

    expected = [
        *((text, heading(text)) for text in ("Scope", "Design criteria", "Summary of results")),
        (f"{ODD_NAME}: {MARKUP}", pdf.pages_of(ODD_NAME)[0]),
        ("L-1: Lintel", pdf.pages_of("L-1")[0]),
        ("ESR: Anchor data", pdf.pages_of("ESR")[0]),
        ("L-2: Lintel (NG)", pdf.pages_of("L-2")[0]),
        ("Index of clauses", pdf.pages_of("Clauses")[0]),
    ]
    assert [
        (each.title, pdf.reader.get_destination_page_number(each)) for each in pdf.reader.outline
    ] == expected
    for (title, index), (text, number, target) in zip(expected, pdf.linked_rows(), strict=False):
        assert (text, target) == (squeezed(re.sub(r"[:()]", "", title)) + str(index + 1), index)
        assert number == index + 1


def test_the_summary_leads_to_each_governing_check(pdf):
    reach, short, failing = pdf.linked_rows()[8:]
    assert all(number == target + 1 for _, number, target in (reach, short, failing))
    # 15^2/2 = 112.5 ft against 200 ft, at the end of a sheet of more than one page
    assert "Reach" in reach[0] and "0.56OK" in reach[0]
    assert reach[2] == pdf.pages_of(ODD_NAME)[-1] > pdf.pages_of(ODD_NAME)[0]
    assert short[2] == pdf.pages_of("L-1")[0]
    assert failing[2] in pdf.pages_of("L-2")[1:] and "∴NG" in pdf.texts[failing[2]]


def test_the_cover(pdf):
    for text in (MARKUP, f"Client {MARKUP}", "400 Oak St", f"Why {MARKUP}", "Revision A", "For permit"):
        assert squeezed(text) in pdf.texts[0]
    assert squeezed("NG 1 of 3 checked sheets fails: L-2.") in pdf.texts[0]
    page = pdf.pages[0]
    uprights = [e for e in page.edges if e["orientation"] == "v" and e["height"] >= 144]
    left, right = min(e["x0"] for e in uprights), max(e["x0"] for e in uprights)
    assert right - left >= 144
    assert not page.within_bbox((left, uprights[0]["top"], right, uprights[0]["bottom"])).chars


def test_scope_and_criteria(pdf):
    for text in (
        f"First {MARKUP}",
        "Not in scope: • Foundations",
        "2,000 psi",
        "Risk category not given",
        "Site class D, assumed",
        "Basic wind speed 98 mph",
        "Deflection, lintel span/600",
    ):
        assert squeezed(text) in pdf.text("General")


def test_a_summary_sheet_keeps_inputs_checks_and_limits_and_an_ng_is_worked(pdf):
    short = pdf.text("L-1")
    for text in ("600 plf", "(2) #5", "Flexure", "1.2D + 1.6L", "§9.3.4.1.2", "Assumed", "Not checked"):
        assert squeezed(text) in short
    assert "∴" not in short and "∴NG" in pdf.text("L-2")


def test_bound_pages_keep_their_paper_and_their_text(pdf):
    pages = [pdf.pages[index] for index in pdf.pages_of("ESR")]
    sizes = [(round(page.width), round(page.height)) for page in pages]
    assert sizes == [(612, 792), (1224, 792), (792, 612), (612, 792)]
    assert all(word in pdf.text("ESR") for word in ("Outsideone", "Outsidetwo", "Outsidethree", "Scrap"))
    # Turned clockwise, its top left corner is at the top right.
    turned = next(c for c in pages[2].chars if c["text"] == "O")
    assert turned["x0"] > 600 and turned["top"] < 150 and not turned["upright"]


def test_no_text_leaves_its_place_and_no_heading_is_stranded(pdf):
    assert [Page(pdf.pages[i]).strays() for m in (ODD_NAME, "L-1", "L-2") for i in pdf.pages_of(m)].count(
        ""
    ) == sum(len(pdf.pages_of(mark)) for mark in (ODD_NAME, "L-1", "L-2"))
    for page in (pdf.pages[index] for mark in MARKS if mark != "ESR" for index in pdf.pages_of(mark)):
        assert all(c["x0"] > 52 and c["x1"] < page.width - 52 and c["matrix"][5] > 14 for c in page.chars)
        body = [c for c in page.chars if c["matrix"][5] > 50 and c["text"].strip()]
        last = min(body, key=lambda c: c["matrix"][5])
        assert not ("Bold" in last["fontname"] and last["size"] > 10.2 and last["x0"] < 100)


def test_fonts_are_embedded_and_the_inputs_attached(pdf, folder):
    fonts = [font.get_object() for page in pdf.reader.pages for font in page["/Resources"]["/Font"].values()]
    for font in fonts:
        font = font["/DescendantFonts"][0].get_object() if "/DescendantFonts" in font else font
        assert any(key.startswith("/FontFile") for key in font["/FontDescriptor"])
    assert pdf.reader.attachments["job.toml"] == [(folder / "job.toml").read_bytes()]
    assert b"calcdoc:" not in pdf.path.read_bytes()


def test_the_same_input_gives_the_same_bytes(pdf, folder, engine, tmp_path):
    assert build(folder, tmp_path, engine).read_bytes() == pdf.path.read_bytes()
