from fracrel.validation.checks import Source
from fracrel.validation.ledger import checks_tables


def test_values_stand_apart_from_statements_and_each_points_to_its_basis():
    paper = Source("markov_sn")
    checks = [
        paper.compare("Text", label, published=1, computed=1, tolerance=0.1, basis=basis)
        for label, basis in (("a", "Rounding."), ("b", "Sampling."), ("c", "Rounding."))
    ]
    checks.insert(1, paper.claim("Text", "d", holds=True, basis="A trend."))
    values, statements = checks_tables(checks, "Title")
    rows = [(row["label"], row["basis"]) for row in values.stored()]
    assert rows == [("a", "(1)"), ("b", "(2)"), ("c", "(1)")]
    assert values.note == "(1) Rounding. (2) Sampling."
    assert statements.stored() == [{"item": "Text", "label": "d", "status": "agrees"}]
    assert statements.note == "Basis: A trend."
