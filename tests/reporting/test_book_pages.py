import re

from fracrel.assessments.catalogue import find_kind
from fracrel.reporting.book_pages.api import api_page, public_packages
from fracrel.reporting.book_pages.case_reference import case_reference_page
from fracrel.reporting.book_pages.summary import summary_page
from fracrel.validation.checks import Source


def test_the_api_reference_holds_exactly_the_public_names():
    names = {name for package in public_packages() for name in package.__all__}
    assert set(re.findall(r"^### `(\w+)`$", api_page(), re.MULTILINE)) == names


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
    page = summary_page(checks)
    headings = re.findall(r"^\| Source \| (.*) \|$", page.replace("\\", ""), re.MULTILINE)
    totals = re.findall(r"^\| All \| (.*) \|$", page, re.MULTILINE)
    assert list(zip(headings, totals, strict=True)) == [
        ("Agrees, inferred | Trend only | Not reproducible", "1 | 1 | 1"),
        ("Agrees | Agrees, inferred | Not reproducible", "1 | 1 | 1"),
        ("Agrees", "2"),
    ]
    assert "| Reliability benchmarks | 1 | 0 | 0 |" in page
    assert "| Cruciform root crack | yes |" in page


def test_a_shared_section_points_to_the_one_that_describes_it():
    homes = {}
    flaw, fatigue = (case_reference_page(find_kind(name), homes) for name in ("flaw", "fatigue"))
    assert "| `fracture.material` | [`material` of flaw](#keys-flaw-material) |" in fatigue
    assert flaw.count("(keys-flaw-material)=") == flaw.count("(keys-flaw-geometry)=") == 1
    assert r'`"\|"`' in fatigue
