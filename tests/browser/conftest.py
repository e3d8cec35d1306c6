import os

import pytest

from tests.browser.chromium import find_chromium, offline_page


def _watched_page():
    """A browser page. The test fails if the page asks for anything outside this machine."""
    if not find_chromium():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("Browser tests need chromium on the PATH.")
    with offline_page() as (opened, outside):
        yield opened
    assert outside == []


page = pytest.fixture(_watched_page, name="page")
shared_page = pytest.fixture(_watched_page, name="shared_page", scope="module")
