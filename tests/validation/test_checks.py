import pytest

from fracrel.validation.checks import Source, printed_only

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
    true, false = (printed_only(PAPER.claim("Text", "x", holds=h, basis="b")) for h in (1, 0))
    assert (true.status, true.fault) == ("quoted", None)
    assert (false.status, bool(false.fault)) == ("differs", True)
