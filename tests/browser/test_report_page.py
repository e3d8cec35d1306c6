import fracrel
from fracrel.assessments.catalogue import find_kind
from tests.browser.chromium import page_faults


def test_a_report_is_typeset_offline_and_keeps_its_title_as_text(page, data, tmp_path):
    title = r"<script>document.title='x'</script> $x$ \(y\) *a* | {{ 1 + 1 }}"
    case = fracrel.load(data / "flaw_cruciform.toml", {"title": title})
    assert page_faults(page, fracrel.report(case, tmp_path / "flaw.html")) == []
    assert page.locator("h1").inner_text() == page.title() == title
    assert page.locator(".verdict strong").inner_text() == "Acceptable"
    assert page.locator("mjx-container").count() > 5
    assert page.locator("img").count() >= 2
    text = page.locator("main").inner_text()
    assert "0.5948" in text
    assert "60 ksi*in^0.5" in text
    assert "Sheet" not in text


def test_the_widest_table_fits_its_page(page, tmp_path):
    case = tmp_path / "joint.toml"
    case.write_text(find_kind("joint").starter(), "utf-8")
    assert page_faults(page, fracrel.report(case, tmp_path / "joint.html")) == []
