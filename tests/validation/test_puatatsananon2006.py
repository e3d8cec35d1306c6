from dataclasses import astuple

import pytest

from fracrel.mechanics import cruciform
from fracrel.validation.puatatsananon2006 import cells, probabilities


def test_all_1458_cells_agree_and_match_the_numbers_of_a_second_program():
    computed = probabilities.recompute()
    tables = [probabilities.side_by_side(computed, table) for table in range(4, 10)]
    assert [check.status for table in tables for check in table.checks] == ["agrees"] * 1458
    # Row 14 and column 5 of Table 4, as the paper prints it.
    assert (tables[0].rows[13][0], tables[0].headings[5]) == ("10, 10, 10", "0.4, 0.7")
    assert tables[0].rows[13][5].published == 0.01515
    by_inputs = {astuple(cell)[:-1]: pf for cell, pf in computed.items()}
    for inputs, pf in {
        (4, 0.2, 0.9, 0.05, 0.05, 0.05): 0.081829,
        (5, 0.6, 0.7, 0.10, 0.10, 0.10): 0.067913,
        (7, 0.25, 0.9, 0.05, 0.15, 0.05): 0.131855,
        (9, 0.75, 0.7, 0.15, 0.15, 0.15): 0.058092,
    }.items():
        assert by_inputs[inputs] == pytest.approx(pf, abs=1e-5)


def test_one_changed_coefficient_fails_the_checks(monkeypatch):
    a0, a1, a2 = cruciform._MK_COEFFICIENTS
    monkeypatch.setattr(cruciform, "_MK_COEFFICIENTS", (a0, (a1[0], 6.4, *a1[2:]), a2))
    computed = cells.all_by_quadrature(cell for cell in cells.printed_cells() if cell.cruciform)
    assert sum(bool(check.fault) for check in probabilities.cell_checks(computed)) > 10
