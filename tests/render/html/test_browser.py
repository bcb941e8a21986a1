"""The page as a plan checker uses it."""

import io
import json
from base64 import b64decode

from pypdf import PdfReader

from tests.render.html.sources import SVG, built


def line(page, anchor):
    return page.locator(f'[id="{anchor}"]')


def lit(page, *classes):
    selector = ", ".join(f"main .cd-{name}" for name in classes)
    return set(page.eval_on_selector_all(selector, "found => found.map(each => each.id)"))


def shown(page, prefix):
    script = "found => found.filter(each => each.checkVisibility()).map(each => each.id)"
    return page.eval_on_selector_all(f'.cd-entry[id^="{prefix}"]', script)


def panel(page):
    return page.inner_text("#cd-details")


def test_a_step_lights_up_where_it_came_from_and_what_uses_it(visit, job):
    page = visit(job)
    line(page, "Pier:2.1").locator(".cd-label a").click()
    assert lit(page, "selected") == {"Pier:2.1"}
    assert lit(page, "source") == {"Pier:1.3", "Pier:1.4"}
    assert lit(page, "far-source") - lit(page, "source") == {f"Roof-loads:1.{n}" for n in (1, 2, 4)}
    assert lit(page, "user", "far-user") == {"Pier:2.4"}
    assert page.url.endswith("#Pier:2.1")
    assert "83.33 psi" in panel(page)


def test_a_symbol_in_a_formula_selects_its_definition(visit, job):
    page = visit(job)
    line(page, "Roof-loads:1.4").locator("[data-line]", has_text="A").click()
    assert lit(page, "selected") == {"Roof-loads:1.2"}
    assert {"Pier:1.4", "Pier:2.1", "Pier:2.3", "Pier:2.6"} <= lit(page, "far-user")
    assert not {"Pier:2.2", "Pier:2.5", "Roof-loads:1.3"} & lit(page, "far-user")
    assert any(anchor.startswith("SW-1:") for anchor in lit(page, "far-user"))


def test_a_clauses_symbol_is_not_mistaken_for_the_sheets_own(visit, job):
    page = visit(job)
    for step, source in (("Pier:2.2", "Pier:1.2"), ("Pier:2.3", "Pier:1.4")):
        line(page, step).locator("mfrac [data-line]", has_text="V").click()
        assert lit(page, "selected") == {source}


def test_a_link_opens_at_its_line_and_the_panel_leads_to_another_sheet(visit, job):
    page = visit(job, "#Pier:1.4")
    page.locator("#cd-details .cd-sources a").first.click()
    assert lit(page, "selected") == {"Roof-loads:1.4"}
    assert 0 < line(page, "Roof-loads:1.4").bounding_box()["y"] < 900
    page.go_back()
    page.wait_for_selector('.cd-selected[id="Pier:1.4"]')


def test_a_tables_cell_is_traced(visit, tmp_path):
    text = "k = 2\ntable Piers\n  a\n  3\n  4\n  b = k*a\nend\nc = b[2] + 1\n"
    page = visit(built(tmp_path, "t.calc", {"t.calc": text}))
    line(page, "line-2/b[2]").click()
    assert lit(page, "source") == {"line-1", "line-2/a[2]"}
    assert lit(page, "user") == {"line-3"}


def test_a_root_rests_on_the_givens_of_a_table_that_waited_for_it(visit, tmp_path):
    text = "table Bars\na\n3\n4\nT = a*c\nend\nsolve c from sum(T) = 14 between 0 and 9\n"
    page = visit(built(tmp_path, "t.calc", {"t.calc": text}), "#line-1")
    assert lit(page, "source") == {"line-2/a[1]", "line-2/a[2]"}
    line(page, "line-1").locator("[data-line]", has_text="T").click()
    assert page.url.endswith("#line-2/T")


def test_a_clause_shows_its_provision_and_its_other_uses(visit, job):
    page = visit(job)
    line(page, "Pier:2.2").locator(".cd-reference a").click()
    assert lit(page, "selected") == {"Pier:2.2", "Pier:2.3"}
    for words in ("MSJC-92", "@unreinforced.shear_stress", "§6.5.1", "onfirmed", "Sources", "Pier: 2.2, 2.3"):
        assert words in panel(page)
    assert page.locator("#cd-details .cd-form mfrac").count()
    page.locator("#cd-details .cd-uses a").last.click()
    assert lit(page, "selected") == {"Pier:2.3"}


def test_the_index_of_clauses_leads_to_each_provision_and_keeps_its_doubts(visit, job):
    rows = visit(job).eval_on_selector_all(
        "#clauses tbody tr",
        """rows => rows.map(row => {
            const card = document.getElementById(decodeURIComponent(row.querySelector("a").hash.slice(1)));
            return [row.cells[1].textContent, card.querySelector("h3").textContent,
                    row.cells[0].textContent.includes("†"), Boolean(card.querySelector(".cd-doubt"))];
        })""",
    )
    assert any(has_dagger for _, _, has_dagger, _ in rows)
    for subject, title, has_dagger, is_doubted in rows:
        assert title in subject
        assert is_doubted or not has_dagger


def test_the_filter_keeps_the_checks_that_fail_govern_or_exceed_a_ratio(visit, job):
    page = visit(job)
    everything = shown(page, "Pier:")
    page.select_option("#cd-filter", "fails")
    assert shown(page, "Pier:") == ["Pier:2.6", "Pier:2.7"]
    assert not shown(page, "SW-1:")
    assert page.inner_text("#cd-count").startswith("2 of ")
    page.check("#cd-working")
    assert shown(page, "Pier:") == ["Pier:1.3", "Pier:1.4", "Pier:2.3", "Pier:2.6", "Pier:2.7"]
    assert shown(page, "Roof") == ["Roof-loads:1.1", "Roof-loads:1.2", "Roof-loads:1.4"]
    page.uncheck("#cd-working")
    page.select_option("#cd-filter", "ratio")
    page.fill("#cd-ratio", "0.8")
    assert shown(page, "Pier:") == ["Pier:2.4", "Pier:2.6", "Pier:2.7"]
    page.select_option("#cd-filter", "governs")
    assert page.inner_text("#cd-count").startswith("3 of ")
    assert (len(shown(page, "Pier:")), len(shown(page, "SW-1:"))) == (1, 1)
    assert page.locator("#sheet-5 [data-check].cd-kept").count() == 1  # all that a sheet in summary has
    page.select_option("#cd-filter", "")
    assert shown(page, "Pier:") == everything


def test_search_finds_names_words_and_clauses(visit, job):
    page = visit(job)
    for query, first in (("tributary", "Roof-loads:1.2"), ("f'm pier", "Pier:1.1"), ("6.5.1", "Pier:2.2")):
        page.fill("#cd-search", query)
        assert page.locator("#cd-details .cd-choice").first.get_attribute("href") == f"#{first}"
    page.fill("#cd-search", "S-201")
    page.click("#cd-details .cd-choice")
    assert "dowels" in page.inner_text("main .cd-selected")
    page.fill("#cd-search", "zebra")
    assert panel(page) == "Nothing found"


def test_it_works_by_keyboard_with_the_focus_in_sight(visit, job):
    page = visit(job)

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)
        assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") == "solid"
        return page.evaluate("document.activeElement.hash")

    press("/")
    page.keyboard.type("pier f_a")
    assert press("Enter") == "#Pier:2.1"
    assert press("Enter", "Tab", "Tab") == "#Pier:1.4"
    assert lit(page, "selected") == {"Pier:2.1"}
    assert press("Enter", "Escape") == "#Pier:1.4"
    assert not lit(page, "selected")
    assert press("Tab") == "#Roof-loads:1.4"
    assert press("Tab") == "#Pier:2.1"
    press("Enter")
    assert lit(page, "selected") == {"Pier:2.1"}


def test_it_reads_without_javascript(visit, job):
    page = visit(job, java_script_enabled=False)
    assert not page.locator("select:visible, input:visible, button:visible, #cd-panel:visible").count()
    assert "83.33" in line(page, "Pier:2.1").text_content()
    line(page, "Pier:2.2").locator(".cd-reference a").click()
    assert page.locator(".cd-card:target").is_visible()


def test_every_link_leads_to_one_place(visit, job):
    page = visit(job)
    ids = page.eval_on_selector_all("[id]", "found => found.map(each => each.id)")
    links = page.eval_on_selector_all(
        'a[href^="#"]', "all => all.map(a => decodeURIComponent(a.hash.slice(1)))"
    )
    assert len(ids) == len(set(ids))
    assert len(links) > 100
    assert not set(links) - set(ids)


def test_a_resubmittal_marks_its_changed_lines_and_leads_to_them(visit, tmp_path):
    job = "[project]\nname = 'Gym'\nclient = 'City'\nrevision = 'B'\n[[sheet]]\nname = 'A'\nfile = 'a.calc'\n"
    built(tmp_path, "job.toml", {"job.toml": job, "a.calc": "a = 1\nb = 2\nc = 3*b\n"}, "--format", "pdf")
    since = ("--since", str(tmp_path / "job.pdf"))
    page = visit(built(tmp_path, "job.toml", {"a.calc": "a = 1\nb = 5\nc = 3*b\n"}, *since))
    assert lit(page, "entry:has(.cd-delta)") == {"A:2", "A:3"}
    assert line(page, "A:2").locator(".cd-delta").inner_text() == "ΔB"
    page.locator("#changes tbody a").first.click()
    assert lit(page, "selected") == {"A:2"}


def test_a_bound_pdf_is_named_and_offered(visit, job):
    page = visit(job)
    with page.expect_download() as download:
        page.get_by_role("link", name="cut.pdf").last.click()
    assert len(PdfReader(download.value.path()).pages) == 1


def test_a_logo_is_on_every_sheet_but_not_stored_for_each(visit, job):
    widths = visit(job).eval_on_selector_all(".cd-firm img", "all => all.map(each => each.offsetWidth)")
    assert len(widths) > 5
    assert min(widths) > 50


def test_paper_gets_every_line_and_no_controls_whatever_the_filter(visit, job):
    page = visit(job)
    page.select_option("#cd-filter", "fails")
    pages = [each.extract_text() for each in PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages]
    assert "failing checks" not in "".join(pages)
    assert any("Parapet" in text and "Bearing" not in text for text in pages)
    assert f"Page 2 of {len(pages)}" in pages[1]


def test_a_users_text_stays_text_everywhere(visit, tmp_path):
    text = "</script><script>document.title='ran'</script><b id='mine'>&amp;<!--\""
    name = "A\"'><b id=mine>"
    calc = f"title: {text}\n# {text}\na = 1 ; {text}\ncheck a <= 2 ; {text}\n"
    job = f"[project]\nname = {json.dumps(text)}\n[[sheet]]\nname = {json.dumps(name)}\nfile = 'a.calc'\n"
    job += "[[sheet]]\nname = 'B'\nfile = 'a.calc'\n"
    page = visit(built(tmp_path, "job.toml", {"a.calc": calc, "job.toml": job}))
    page.locator("#sheet-1 .cd-label a").first.click()
    assert panel(page).count(text) == 2
    assert name in panel(page)
    page.fill("#cd-search", "<script>")
    assert text in panel(page)
    assert page.title().startswith(text)
    assert (page.locator("script").count(), page.locator("#mine").count()) == (2, 0)


def test_a_users_svg_runs_no_script_even_in_a_tab_of_its_own(visit, tmp_path):
    files = {
        "a.calc": "figure plan.svg ; Plan\n",
        "plan.svg": SVG.format("<script>console.log('ran')</script>"),
    }
    image = visit(built(tmp_path, "a.calc", files)).locator("figure img")
    assert image.bounding_box()["width"] > 50
    (tmp_path / "alone.svg").write_bytes(b64decode(image.get_attribute("src").partition(",")[2]))
    assert not visit(tmp_path / "alone.svg").locator("script").count()


def test_the_policy_stops_a_script_that_is_not_the_pages_own(visit, job, tmp_path):
    changed = job.read_text(encoding="utf-8").replace("<main>", "<main><script>document.title='ran'</script>")
    (tmp_path / "changed.html").write_text(changed, encoding="utf-8")
    page = visit(tmp_path / "changed.html")
    assert page.title().startswith("Gymnasium")
    assert "Content Security Policy" in page.complaints.pop()


def test_a_firms_own_style_passes_the_policy(visit, tmp_path):
    (tmp_path / "firm").mkdir()
    files = {"a.calc": "a = 1\n", "firm/page.css": "body {\r\n  color: rgb(1, 2, 3); /* é */\r\n}\r\n"}
    page = visit(built(tmp_path, "a.calc", files, "--templates", str(tmp_path / "firm")))
    assert page.evaluate("getComputedStyle(document.body).color") == "rgb(1, 2, 3)"


def test_a_drawings_labels_fit_in_a_wide_fallback_font(visit, job, tmp_path):
    svg = b64decode(visit(job).locator("#sheet-4 figure img").first.get_attribute("src").partition(",")[2])
    (tmp_path / "section.svg").write_bytes(svg.replace(b"New Computer Modern", b"DejaVu Serif"))
    overhangs = visit(tmp_path / "section.svg").eval_on_selector_all(
        "text",
        """labels => labels.map(label => {
            const [own, all] = [label, label.ownerSVGElement].map(each => each.getBoundingClientRect());
            return Math.max(all.left - own.left, own.right - all.right);
        })""",
    )
    assert max(overhangs) <= 0
