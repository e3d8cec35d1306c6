from dataclasses import replace

from fracrel.markov import CSA_S16
from fracrel.validation.markov_sn import claims, tables
from fracrel.validation.markov_sn.figures import figures
from fracrel.validation.publications import PUBLICATIONS


def test_table_4_3_agrees_and_table_4_4_differs_by_the_pinned_amounts():
    assert [check.status for check in tables.table_4_3().checks] == ["agrees"] * 16
    row = [("differs", None)] * 2 + [("quoted", None)] * 2
    assert [(check.status, check.fault) for check in tables.table_4_4().checks] == row * 8


def test_every_item_has_a_check_and_none_is_at_fault():
    checks = [
        *tables.constant_checks(),
        *tables.table_4_3().checks,
        *tables.table_4_4().checks,
        *claims.calibration_checks(),
        *claims.round_number_checks(),
        *claims.slope_checks(),
        claims.bending_check(),
        *claims.closeness_checks(),
        *(check for figure in figures().values() for check in figure.checks),
    ]
    thesis = PUBLICATIONS["markov_sn"]
    assert {check.item for check in checks} == {"Text", *thesis.tables, *thesis.figures}
    assert not [check.fault for check in checks if check.fault]


def test_a_changed_constant_fails_the_checks(monkeypatch):
    monkeypatch.setattr(tables, "CSA_S16", {**CSA_S16, "D": replace(CSA_S16["D"], constant=725e9)})
    assert any(check.fault for check in tables.table_4_3().checks)
