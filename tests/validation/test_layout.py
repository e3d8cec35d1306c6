from fracrel.validation.checks import Source, as_quoted
from fracrel.validation.layout import Layout, listed

PAPER = Source("markov_sn")


def value(label, computed=1, basis="Rounding."):
    return PAPER.compare(
        "Text", label, published=1, computed=computed, tolerance=0.1, basis=basis, pinned=computed
    )


def test_values_stand_apart_from_statements_and_each_points_to_its_basis():
    checks = [value("a"), value("b", basis="Sampling."), value("c")]
    checks.insert(1, PAPER.claim("Text", "d", holds=True, basis="A trend."))
    values, statements = listed(checks, "Title")
    assert [(row[0], row[-1]) for row in values.rows] == [("a", "(1)"), ("b", "(2)"), ("c", "(1)")]
    assert values.note == "(1) Rounding. (2) Sampling."
    assert statements.headings == ["What", "Status"]
    figure = PAPER.claim("Figure 4.1", "e", holds=True, basis="A trend.")
    assert listed([figure], "Title")[0].headings == ["Item", "What", "Status"]
    assert statements.note == "Basis: A trend."


def test_what_differs_looks_different_and_what_is_quoted_never_looks_verified():
    checks = [value("a", 1.05), value("b", 2), as_quoted(value("c", 3))]
    grid = Layout("Title", "abc", [checks])._repr_html_()
    assert ">1 <em>✓\xa01.05</em></td>" in grid
    assert ">1 <strong>✗\xa02</strong></td>" in grid
    assert ">1 (≠\xa03)</td>" in grid
    rows = listed(checks, "Title")[0]._repr_html_()
    assert "<em>✓\xa0agrees</em>" in rows
    assert "<strong>✗\xa0differs</strong>" in rows
    assert ">quoted, inconsistent</td>" in rows


def test_a_value_printed_twice_is_one_check():
    assert len(Layout("Title", "ab", [["x", value("a")], ["y", value("a")]]).checks) == 1
