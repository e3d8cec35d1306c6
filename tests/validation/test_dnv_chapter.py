"""Expected values come from a second program with the same model. Only its numbers are here."""

import pytest

from fracrel.codes import dnv_tables
from fracrel.validation.dnv_os_c501 import calibration as dnv
from fracrel.validation.dnv_os_c501 import stored
from fracrel.validation.publications import PUBLICATIONS

B1 = "1.164 1.230 1.316 1.326 1.411 1.597 1.534 1.617 1.960 1.742 1.860 2.460"
B2 = "1.067 1.164 1.23 1.316 1.108 1.28 1.411 1.597 1.146 1.402 1.617 1.96 1.183 1.532 1.86 2.46"


@pytest.mark.parametrize(("make", "expected"), [(dnv.table_b1, B1), (dnv.table_b2, B2)])
def test_the_simplified_sets_are_derived(make, expected):
    checks = make().checks
    assert [c.computed for c in checks] == pytest.approx([*map(float, expected.split())], abs=6e-4)
    assert [check.status for check in checks].count("differs") == 2
    assert all(check.inferred for check in checks)


def test_the_factors_needed_with_no_scatter_in_strength():
    needed = [dnv.level_factor(level, 0.2, 0) for level in "ABCD"]
    assert needed == pytest.approx([1.22, 1.44, 1.66, 1.88], abs=0.006)
    assert dnv.achieved_ratio("D", needed[-1], 0.2, 0) == pytest.approx(1)
    assert stored.tlp_over_riser() == pytest.approx((1.094, 1.107), abs=5e-4)


def test_every_table_has_a_check_and_none_fails():
    tables = (dnv.table_b1(), dnv.table_b2(), dnv.appendix_table())
    checks = [check for table in tables for check in table.checks]
    checks += stored.consistency_checks() + stored.other_checks()
    assert {check.item for check in checks} == {"Text", *PUBLICATIONS["dnv_os_c501"].tables}
    assert [check.fault for check in checks if check.fault] == []


def test_a_changed_cell_fails_its_check(monkeypatch):
    monkeypatch.setitem(dnv_tables.B2_BRITTLE, "high", (1.18, 1.54, 1.86, 2.46))
    assert sum(bool(check.fault) for check in dnv.table_b2().checks) == 1
