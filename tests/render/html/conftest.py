"""Pages that `calcdoc build --format html` wrote, opened from their files in headless Chromium."""

import shutil

import pytest

from tests.render.html.sources import write_job

_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="package")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        pytest.skip("needs Chromium on the PATH")
    with playwright.sync_playwright() as driver:
        yield (launched := driver.chromium.launch(executable_path=program, args=_QUIET))
        launched.close()


@pytest.fixture
def visit(browser):
    """Every visit also proves that nothing was fetched, and that no script or policy complained."""
    contexts, complaints = [], []

    def open_page(path, anchor="", **options):
        contexts.append(browser.new_context(viewport={"width": 1440, "height": 900}, offline=True, **options))
        page, own = contexts[-1].new_page(), (path.as_uri(), "data:")
        page.on("request", lambda request: request.url.startswith(own) or complaints.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.complaints = complaints
        page.goto(path.as_uri() + anchor)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not complaints


@pytest.fixture(scope="package")
def job(tmp_path_factory):
    return write_job(tmp_path_factory.mktemp("job"))
