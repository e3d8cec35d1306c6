import base64
import re
import tomllib

import nbformat
import pytest
from matplotlib.figure import Figure
from pypdf import PdfReader

import fracrel
from fracrel._base.markup import escape
from fracrel._base.resources import resource_folder
from fracrel.assessments.catalogue import kind_names
from fracrel.reporting import sheet
from fracrel.reporting.execution import execute
from fracrel.reporting.heading import Heading
from fracrel.reporting.html import to_page
from fracrel.reporting.pdf import to_pdf

HOSTILE = '<script>alert(1)</script> $x$ #read("x") =1+1 ../x // *a* @b -- `c`'


def squeezed(text):
    return re.sub(r"[\s\xad]", "", text).replace("\N{MINUS SIGN}", "-")


def pdf_pages(path):
    return [squeezed(page.extract_text()) for page in PdfReader(path).pages]


@pytest.mark.parametrize("kind", kind_names())
def test_html_and_pdf_of_each_kind_give_the_verdict_and_key_numbers(
    kind, tmp_path, starter_result, monkeypatch
):
    result = starter_result(kind)
    # The notebook must ask for the starter case, which need not be assessed a second time.
    monkeypatch.setattr(sheet, "assess", lambda case: {result.case.digest: result}[case.digest])
    notebook = execute(resource_folder("notebooks") / "reports" / f"{kind}.ipynb")
    (tmp_path / "sheet.pdf").write_bytes(to_pdf(notebook, Heading(title=kind)))
    pages, html = pdf_pages(tmp_path / "sheet.pdf"), to_page(notebook, Heading(title=kind))
    assert result.headline
    for text in (result.verdict.summary, *(e.text(result.case.units) for e in result.headline)):
        assert squeezed(text) in pages[0]
        assert text in html
    assert squeezed("This is the starter case") in pages[0]
    assert f"Page{len(pages)}of{len(pages)}" in pages[-1]


def test_a_pdf_keeps_users_text_as_text_and_carries_its_case(data, tmp_path):
    Figure(figsize=(1, 1)).savefig(tmp_path / "logo.png")
    changes = {"title": HOSTILE, "report.project": HOSTILE, "report.revision": 7}
    case = fracrel.load(data / "flaw_cruciform.toml", changes | {"report.units": "us"})
    path = fracrel.report(case, tmp_path / "sheet.pdf", logo=tmp_path / "logo.png")
    first = pdf_pages(path)[0]
    assert first.count(squeezed(HOSTILE)) == 3  # title block, title and footer
    assert "Revision7" in first
    assert "starter" not in first
    assert "60ksi√in" in first
    assert PdfReader(path).pages[0].images
    (embedded,) = PdfReader(path).attachments["flaw_cruciform.toml"]
    assert tomllib.loads(embedded.decode()) == case.to_dict()


def test_a_firm_can_bring_its_own_notebook_and_templates(data, tmp_path):
    notebook = nbformat.read(resource_folder("notebooks") / "reports/flaw.ipynb", as_version=4)
    notebook.cells[2:] = [
        nbformat.v4.new_markdown_cell(escape("Our own words")),
        nbformat.v4.new_code_cell("import pandas\npandas.DataFrame({'ours': [31415]})"),
    ]
    nbformat.write(notebook, tmp_path / "own.ipynb")
    (tmp_path / "own.css").write_text("h1 { color: teal }")
    (tmp_path / "own.typ").write_text('Our letterhead\n#include "body.typ"')
    (tmp_path / "own.j2").write_text(
        "{% extends 'index.html.j2' %}{% block title_block %}Our letterhead{% endblock %}"
    )
    case = fracrel.load(data / "flaw_cruciform.toml")
    options = {"template": tmp_path, "notebook": tmp_path / "own.ipynb"}
    html = fracrel.report(case, tmp_path / "a.html", **options).read_text("utf-8")
    (page,) = pdf_pages(fracrel.report(case, tmp_path / "a.pdf", **options))
    for text in ("Our letterhead", "Our own words", "31415", "0.5948"):
        assert text in html
        assert squeezed(text) in page
    assert "color: teal" in html
    embedded = re.search(r'download="flaw_cruciform.toml" href="[^,]*,([^"]*)', html)[1]
    assert tomllib.loads(base64.b64decode(embedded).decode()) == case.to_dict()


@pytest.mark.parametrize(
    ("output", "options", "message"),
    [
        ("a.docx", {}, "End the name in .html, .pdf or .ipynb"),
        ("a.pdf", {"logo": "none.png"}, "no such picture"),
        ("a.pdf", {"template": "none"}, "no template there"),
        ("a.pdf", {"notebook": "none.ipynb"}, "no such file"),
        ("a.pdf", {"notebook": __file__}, "is not a notebook"),
    ],
)
def test_bad_options_are_refused(data, tmp_path, output, options, message):
    with pytest.raises(fracrel.InputError, match=message):
        fracrel.report(data / "flaw_cruciform.toml", tmp_path / output, **options)


def test_our_notebook_gives_the_same_outputs_in_this_process_as_in_a_kernel(tmp_path):
    ours = resource_folder("notebooks") / "reports/steel.ipynb"
    copy = tmp_path / ours.name
    copy.write_bytes(ours.read_bytes())
    here, there = ([c.get("outputs") for c in execute(path).cells] for path in (ours, copy))
    assert any(here)
    assert here == there
