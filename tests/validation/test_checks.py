import pytest

from fracrel.validation.checks import Source, as_quoted, standing

PAPER = Source("puatatsananon2006")


@pytest.mark.parametrize(
    ("computed", "pinned", "status", "fails"),
    [
        (1.05, None, "agrees", False),
        (1.2, None, "differs", True),
        (1.2, 1.2, "differs", False),
        (1.3, 1.2, "differs", True),
        (1.0, 1.2, "agrees", True),
    ],
)
def test_only_agreement_or_a_pinned_difference_passes(computed, pinned, status, fails):
    check = PAPER.compare(
        "Text", "x", published=1, computed=computed, tolerance=0.1, basis="b", pinned=pinned
    )
    assert (check.status, bool(check.fault)) == (status, fails)


def test_a_false_claim_fails_unless_it_is_known():
    assert PAPER.claim("Text", "x", holds=False, basis="b").fault
    assert not PAPER.claim("Text", "x", holds=False, basis="b", known_false=True).fault


def test_nan_and_unknown_items_are_refused():
    with pytest.raises(ValueError, match="not finite"):
        PAPER.compare("Text", "x", published=1, computed=float("nan"), tolerance=1, basis="b")
    with pytest.raises(ValueError, match="Table 11"):
        PAPER.quoted("Table 11", "x", "b")


def test_printed_values_can_fail_a_check_but_verify_nothing():
    true, false = (as_quoted(PAPER.claim("Text", "x", holds=h, basis="b")) for h in (1, 0))
    assert (true.status, true.inconsistent, true.fault) == ("quoted", False, None)
    assert (false.status, false.inconsistent, bool(false.fault)) == ("quoted", True, True)


def value(computed, **options):
    return PAPER.compare(
        "Figure 12", "x", published=1, computed=computed, tolerance=0.1, basis="b", **options
    )


TREND = PAPER.claim("Figure 12", "x", holds=True, basis="b")
FALSE_TREND = PAPER.claim("Figure 12", "x", holds=False, basis="b", known_false=True)
DRAWN = PAPER.redrawn("Figure 12", "x", "b")
NO_VALUE = PAPER.not_reproducible("Figure 12", "x", "b", 328_900)


@pytest.mark.parametrize(
    ("checks", "expected"),
    [
        ([value(1), TREND, DRAWN], "Agrees"),
        ([value(1), value(1, inferred=True)], "Agrees, inferred"),
        ([value(1), value(2, pinned=2), TREND], "Differs"),
        ([value(1), FALSE_TREND], "Differs"),
        ([TREND, NO_VALUE, DRAWN], "Not reproducible"),
        ([value(1), NO_VALUE], "Not reproducible"),
        ([TREND, DRAWN], "Trend only"),
        ([as_quoted(value(1)), as_quoted(value(2, pinned=2))], "Quoted"),
        ([PAPER.quoted("Figure 12", "x", "b"), TREND], "Quoted"),
        ([DRAWN], "Redrawn"),
    ],
)
def test_an_item_agrees_only_if_it_has_values_and_all_of_them_agree(checks, expected):
    assert standing(checks) == expected
