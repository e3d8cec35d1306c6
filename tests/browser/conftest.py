import os

import pytest

from tests.browser import servers
from tests.browser.chromium import find_chromium, offline_page
from tests.browser.panel_page import PanelPage


@pytest.fixture(scope="module")
def page():
    """A browser page. The file's last test fails if it asks for anything outside this machine."""
    if not find_chromium():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("Browser tests need chromium on the PATH.")
    with offline_page() as (opened, outside):
        yield opened
    assert outside == []


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("app")


@pytest.fixture(scope="module")
def address(folder):
    with servers.app(folder) as printed:
        yield printed


@pytest.fixture(scope="module")
def app(page, address, folder):
    """A user of `fracrel app`, at 1366 by 768."""
    user = PanelPage(page)
    page.goto(address)
    yield user
    assert "Traceback" not in page.content() + (folder / "server.log").read_text()
