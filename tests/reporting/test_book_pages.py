import re
import tomllib
from pathlib import Path

import nbformat

import fracrel
from fracrel.assessments.catalogue import find_kind
from fracrel.reporting.book_pages.api import api_pages, public_packages
from fracrel.reporting.book_pages.case_reference import case_reference_page
from fracrel.reporting.book_pages.errata import errata_page
from fracrel.reporting.book_pages.figures import main_figure, save_figures
from fracrel.reporting.book_pages.summary import (
    check_counts,
    evidence_at_a_glance,
    evidence_in_words,
    item_counts,
)
from fracrel.validation.checks import Source
from fracrel.validation.coverage import COVERAGE, coverage_table


def test_the_api_reference_holds_exactly_the_public_names():
    names = {name for package in public_packages() for name in package.__all__}
    text = "\n".join(api_pages().values())
    assert set(re.findall(r"^## `(\w+)`$", text, re.MULTILINE)) == names
    anchors = [anchor.lower() for anchor in re.findall(r"^\((\S+)\)=$", text, re.MULTILINE)]
    assert sorted(anchors) == sorted(set(re.findall(r"\]\(#(\S+?)\)", text)))


def test_the_case_reference_gives_a_key_with_its_unit_and_default():
    page = case_reference_page(find_kind("flaw"), {})
    assert '## `geometry (type = "surface_crack")`' in page
    assert re.search(r'\| `bending` \| Bending stress .*\| stress \| `"0 MPa"` \|', page)


def test_items_values_and_statements_are_counted_apart():
    paper, same = Source("markov_sn"), {"published": 1, "computed": 1, "tolerance": 0, "basis": "b"}
    checks = [
        paper.compare("Table 4.3", "a", inferred=True, **same),
        paper.claim("Figure 4.1", "b", holds=True, basis="b"),
        paper.claim("Figure 4.2", "c", holds=True, basis="b"),
        paper.not_reproducible("Figure 4.2", "d", "b", 1),
        Source("reliability_benchmarks").compare("RP8", "e", **same),
    ]
    page = f"{item_counts(checks)}\n{check_counts(checks)}"
    headings = re.findall(r"^\| Source \| (.*) \|$", page.replace("\\", ""), re.MULTILINE)
    totals = re.findall(r"^\| All \| (.*) \|$", page, re.MULTILINE)
    assert list(zip(headings, totals, strict=True)) == [
        ("Agrees, inferred | Trend only | Not reproducible", "1 | 1 | 1"),
        ("Agrees | Agrees, inferred | Not reproducible", "1 | 1 | 1"),
        ("Agrees", "2"),
    ]
    assert "| Reliability benchmarks | 1 | 0 | 0 |" in page


def test_the_front_page_and_the_reports_draw_on_the_same_evidence():
    glance, words = (page().replace("\\", "") for page in (evidence_at_a_glance, evidence_in_words))
    assert "| Cruciform root crack | [yes](/validation/puatatsananon2006.ipynb) | – |" in glance
    for name, model in COVERAGE.items():
        assert model.title in glance
        assert (f"| {model.title} |" in glance) == bool(model.cited or model.exact)
        assert coverage_table([name]).stored()[0]["checks"] in words


def test_a_kinds_page_takes_the_figures_of_its_report(tmp_path):
    fixed = {"geometry.depth": "3 mm", "stress.membrane": "150 MPa", "assessment.target_pf": None}
    starter = tomllib.loads(find_kind("flaw").starter())
    case = fracrel.load(starter, fixed | {"material.toughness": "180 MPa*m^0.5"})
    figures = save_figures(fracrel.report(case, tmp_path / "flaw.html"), tmp_path)
    result = fracrel.assess(case)
    charts = [result.sketch, *result.figures]
    assert sorted(figure.caption for figure in figures) == sorted(c.caption for c in charts)
    assert "<svg" in (tmp_path / "_figures/flaw-1.svg").read_text("utf-8")
    # The front page shows the diagram, which follows the acceptance chart and the sketch.
    diagram = next(chart for chart in result.figures if chart not in result.leading)
    assert main_figure(figures).caption == diagram.caption != figures[0].caption


def test_errata_are_gathered_from_anywhere_in_a_cell(tmp_path):
    texts = [
        "# A paper",
        "A table.\n\n## Errata\n\nEq. 3 lacks a root.\n\n## In practice\n\nAdvice.",
    ]
    cells = list(map(nbformat.v4.new_markdown_cell, texts))
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "paper.ipynb")
    page = errata_page(tmp_path)
    assert "## A paper" in page and "Eq. 3 lacks a root." in page and "Advice" not in page


def test_every_citation_is_in_the_bibliography():
    root = Path(__file__).parents[2]
    entries = re.split(r"\n[-|] ", (root / "book/bibliography.md").read_text("utf-8"))
    # The last name before a year in brackets, or before a year that ends a bracket.
    cites = re.compile(
        r"([A-Z][\w-]+)( et al\.)?(?:'s)?"
        r"(?: \(|(?<=[a-z]), (?=\d+(?: and \d+)?\)))((?:19|20)\d\d)\b"
    )
    patterns = ("book/**/*.md", "book/**/*.ipynb", "notebooks/*/*.ipynb", "fracrel/**/*.py")
    found = {
        (name, year)
        for pattern in patterns
        for path in root.glob(pattern)
        for name, _, year in cites.findall(path.read_text("utf-8"))
    }
    assert ("Raju", "1981") in found
    assert not {cite for cite in found if not any(all(w in e for w in cite) for e in entries)}


def test_a_shared_section_points_to_the_one_that_describes_it():
    homes = {}
    flaw, fatigue = (case_reference_page(find_kind(name), homes) for name in ("flaw", "fatigue"))
    assert re.search(r"\| `material` \|.*\| \[section\]\(#keys-flaw-material\) \|", fatigue)
    assert "`yield_strength` | Yield strength $\\sigma_y$" not in fatigue
    anchors = re.findall(r"^\((\S+)\)=$", flaw + fatigue, re.MULTILINE)
    assert set(re.findall(r"\]\(#(\S+?)\)", flaw + fatigue)) <= set(anchors)
    assert flaw.count("(keys-flaw-material)=") == flaw.count("(keys-flaw-geometry)=") == 1
    assert "| `separator` |" not in fatigue and "`decimal`, `separator`" in fatigue
