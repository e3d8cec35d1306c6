"""What a user does to the panel in view."""

from playwright.sync_api import expect

from fracrel.assessments.catalogue import find_kind, kind_names
from fracrel.widgets.app import page_caption
from fracrel.widgets.result_view import in_panel_words
from tests.browser.servers import PATIENCE_MS

expect.set_options(timeout=PATIENCE_MS)

# Names each label, button or column whose content is wider than its room.
CLIPPED = """() => [...document.querySelectorAll(
  'html, .fr-inputs, .fr-results, .fr-label > div, .fr-card, .fr-toolbar, .fr-head > .fr-fold'
)].filter(e => e.offsetParent !== null || e.tagName === 'HTML')
  .filter(e => e.scrollWidth > e.clientWidth + 1)
  .map(e => e.className + ': ' + e.innerText.slice(0, 40))"""

# Names each number in view that begins on one line and ends on another.
BROKEN_NUMBERS = r"""() => {
  const found = [], range = document.createRange();
  for (const panel of document.querySelectorAll('.fr-panel')) {
    if (!panel.offsetParent) continue;
    const texts = document.createTreeWalker(panel, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const node = texts.currentNode;
      if (!node.parentElement.offsetParent) continue;
      for (const number of node.data.matchAll(/-?\d[\d,.]*(e[-+]?\d+)?/g)) {
        range.setStart(node, number.index);
        range.setEnd(node, number.index + number[0].length);
        const boxes = [...range.getClientRects()].filter(box => box.width > 0.5);
        if (new Set(boxes.map(box => Math.round(box.top))).size > 1) found.push(number[0]);
      }
    }
  }
  return found;
}"""


class PanelPage:
    def __init__(self, page):
        page.set_default_timeout(PATIENCE_MS)
        self.page, self.panel = page, page.locator(".fr-panel:visible")

    def find(self, selector):
        return self.panel.locator(selector)

    def faults(self):
        """What is cut off or broken in the page in view."""
        return self.page.evaluate(CLIPPED) + self.page.evaluate(BROKEN_NUMBERS)

    def turn_to(self, name):
        self.page.locator(".fr-kinds").get_by_role("button", name=page_caption(name)).click()
        self.expect_page(name)

    def expect_page(self, name):
        expect(self.page.locator(".fr-kinds .mod-active")).to_have_text(page_caption(name))
        if name in kind_names():
            expect(self.find(".fr-question")).to_have_text(find_kind(name).question)

    def press(self, caption):
        self.panel.get_by_role("button", name=caption).first.click()

    def choose(self, path, caption):
        self.field(path).locator("select").first.select_option(label=caption)

    def add(self, label, section=""):
        """Asks for an optional input or section."""
        holder = self.field(section).locator("> .fr-body") if section else self.find(".fr-inputs")
        holder.locator("> .fr-fields > .fr-request select").select_option(label=label)

    def field(self, path):
        return self.find(f".at-{path.replace('.', '-')}")

    def box(self, path):
        """The box for a fixed value, or for a mean."""
        return self.field(path).locator("> .fr-number:visible input, .is-mean input")

    def enter(self, path, text):
        self.box(path).fill(text)
        self.box(path).press("Enter")

    def upload(self, *paths, chooser=None):
        with self.page.expect_file_chooser() as dialog:
            (chooser or self.find(".fr-open")).click()
        dialog.value.set_files(paths)

    def download(self, caption, folder):
        with self.page.expect_download() as started:
            self.panel.get_by_role("button", name=caption).click()
        started.value.save_as(path := folder / started.value.suggested_filename)
        return path

    def expect_result(self, result):
        """Waits until the verdict and the key numbers are those of `result`, and are current."""
        numbers = [entry.text(result.case.units) for entry in result.headline]
        expect(self.find(".fr-card b")).to_have_text(numbers)
        expect(self.find(".fr-verdict p")).to_have_text(
            [result.verdict.summary, in_panel_words(result)[0].reason]
        )
        expect(self.find(".fr-outcome.fr-stale")).to_have_count(0)

    def settle(self):
        expect(self.find(".fr-busy, .fr-stale")).to_have_count(0)
