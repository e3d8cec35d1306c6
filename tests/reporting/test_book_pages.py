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


def test_one_difference_marks_its_whole_table_and_inferred_values_count_apart():
    paper = Source("markov_sn")
    checks = [
        paper.claim("Table 4.3", "a", holds=True, basis="b", inferred=True),
        paper.claim("Table 4.4", "a", holds=True, basis="b"),
        paper.claim("Table 4.4", "c", holds=False, basis="b", known_false=True),
    ]
    items, values = re.findall(r"^\| All \| (.*) \|$", summary_page(checks), re.MULTILINE)
    assert items == "0 | 1 | 1 | 0 | 0 | 0"
    assert values == "1 | 1 | 1 | 0 | 0 | 0"


def test_a_shared_section_points_to_the_one_that_describes_it():
    homes = {}
    flaw, fatigue = (case_reference_page(find_kind(name), homes) for name in ("flaw", "fatigue"))
    assert "| `fracture.material` | [`material` of flaw](#keys-flaw-material) |" in fatigue
    assert flaw.count("(keys-flaw-material)=") == flaw.count("(keys-flaw-geometry)=") == 1
    assert r'`"\|"`' in fatigue
