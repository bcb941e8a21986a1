"""The notebook view and the HTML page."""

import re
from html.parser import HTMLParser
from pathlib import Path

import calcdoc
from calcdoc import Sheet
from calcdoc.render.html import fragment
from calcdoc.render.outputs import write_sheet
from tests.pdf_tools import squeezed

ROOT = Path(__file__).parents[3]


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.text, self.tags, self.addresses, self.open = "", set(), [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href")]
        if tag not in ("img", "br", "meta", "col", "link", "input"):
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        if self.open[-1:] not in (["style"], ["script"]):
            self.text += squeezed(data)


def test_a_notebook_shows_the_same_sheet_in_mathml():
    view = Parsed(calcdoc.load(ROOT / "tests" / "data" / "pier.calc")._repr_html_())
    assert {"math", "mfrac", "msqrt"} <= view.tags
    assert squeezed("P = γtHL = (100 pcf)(11.63 in.)(18 ft)(14.7 ft) = 25.64 kip") in view.text
    assert squeezed("= 47.43 psi ← governs §6.5.2(a)") in view.text


def test_the_fragment_is_closed_scoped_and_fetches_nothing():
    html = fragment(calcdoc.load(ROOT / "examples" / "tour.calc")._record())
    view = Parsed(html)
    assert not view.open
    assert not view.tags & {"script", "link", "html", "body"}
    assert ' id="' not in html
    assert view.addresses
    assert all(address.startswith("data:") for address in view.addresses)
    css = re.sub(r"/\*.*?\*/", "", re.search(r"<style>(.*?)</style>", html, re.DOTALL)[1])
    assert "url(" not in css
    assert all(
        s.strip().startswith(".calcdoc") for rule in re.findall(r"([^{}]+)\{", css) for s in rule.split(",")
    )


def test_a_users_markup_stays_text_on_the_page(tmp_path):
    text = "</title><script>alert('&amp;')</script> 漢"
    sheet = Sheet(text, project=text)
    sheet.heading(text)
    sheet.given("a", f'"{text}"', text, reference=text)
    (path,) = write_sheet(sheet._record(), tmp_path, "page", formats=["html"])
    page = Parsed(path.read_text(encoding="utf-8"))
    assert path.read_text(encoding="utf-8").count("<script") == 2  # ours: the data, and the program
    assert page.text.count(squeezed(text)) == 8
