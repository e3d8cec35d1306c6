"""Headless Chromium that blocks, and counts, every request that would leave the machine."""

import re
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
OUTSIDE = re.compile(r"^(?!(file|data|blob):|http://127\.0\.0\.1[:/])")
BAD_MATHS = "[data-mml-node=merror], mjx-merror, mjx-container [fill=red], [style*='color: red']"
_CLIPPED = """[...document.querySelectorAll("main table, main pre")].filter(
    e => e.scrollWidth > e.parentElement.clientWidth + 2).length"""
_CLIPPED_MATHS = """[...document.querySelectorAll("main div.math mjx-container")].filter(
    e => e.scrollWidth > e.clientWidth + 2).length"""


def find_chromium():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)


@contextmanager
def offline_page(width=1366, height=768):
    """A page, and the list of outside addresses that it asked for."""
    outside = []

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=FLAGS)
        context = browser.new_context(
            viewport={"width": width, "height": height},
            reduced_motion="reduce",  # or a progress bar takes a core from what it waits for
        )
        context.route(OUTSIDE, refuse)
        yield context.new_page(), outside
        browser.close()


def page_faults(page, path):
    """Opens a file, and lists what a reader would find broken."""
    page.goto(path.resolve().as_uri())
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    found = {
        "maths with errors": page.locator(BAD_MATHS).count(),
        "maths not typeset": page.locator(".math:not(:has(mjx-container))").count(),
        "broken images": page.evaluate("[...document.images].filter(i => !i.naturalWidth).length"),
        "clipped tables or listings": page.evaluate(_CLIPPED),
        "clipped equations": page.evaluate(_CLIPPED_MATHS),
        "pixels of sideways scrolling": page.evaluate(
            "Math.max(0, document.documentElement.scrollWidth - innerWidth)"
        ),
    }
    return [f"{path.name}: {count} {what}" for what, count in found.items() if count]
