import pytest

from bootstrap.report import write_report
from samples.reports import record


@pytest.fixture
def report_of(store, tmp_path):
    """Record a run as `record` does, and give the path of its report."""

    def write(documents, **options):
        write_report(store, record(store, documents, **options), tmp_path / "report.html")
        return tmp_path / "report.html"

    return write


@pytest.fixture
def visit(browser, report_of):
    """Open a run's report. The test fails if the page raises, logs or asks for anything."""
    page = browser.new_page(viewport={"width": 1100, "height": 800})
    faults, requests = [], []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: requests.append(request.url))

    def open_report(documents, **options):
        page.goto(report_of(documents, **options).as_uri())
        return page

    yield open_report
    assert (faults, requests) == ([], [page.url])
    page.close()
