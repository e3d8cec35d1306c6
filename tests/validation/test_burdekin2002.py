"""Expected values come from a second program with the same models. Only its numbers are here."""

from dataclasses import replace

import pytest

from fracrel.codes import sintap_tables
from fracrel.reliability import form
from fracrel.validation.burdekin2002 import achieved, appendix, background, factor_tables
from fracrel.validation.burdekin2002.designs import ratio
from fracrel.validation.burdekin2002.differences import pins
from fracrel.validation.checks import standing
from fracrel.validation.publications import PUBLICATIONS

SPOT_VALUES = (
    (45.382, 0.16533, 0.9875),
    (21.869, 6.0591e-5, 3.8221),
    (4.5756, 1.7398e-7, 5.0892),
    (54.097, 7.3135e-4, 3.1663),
    (155.465, 4.0267e-4, 3.5129),
    (125.404, 7.5056e-6, 4.5062),
    (203.636, 1.4311e-3, None),
)


@pytest.fixture(scope="module")
def checks():
    return [
        *(check for figure in background.figures().values() for check in figure.checks),
        *background.closed_form_checks(),
        *background.index_checks(),
        *background.table_claims(),
        *background.reduction_checks(),
        *background.wide_plate_checks(),
        *(check for figure in achieved.figures().values() for check in figure.checks),
        *achieved.safety_checks(),
        *achieved.trend_checks(),
        *factor_tables.quantile_layout().checks,
        *factor_tables.table_4().checks,
        *factor_tables.table_5().checks,
        *factor_tables.stored_checks(),
        *factor_tables.shift_figures().checks,
        *appendix.eurocode_layout().checks,
        *appendix.procedure_checks(),
    ]


def test_each_item_has_a_check_and_exactly_the_differences_are_pinned(checks):
    report = PUBLICATIONS["burdekin2002"]
    items = {"Text", *report.tables, *report.figures} - {"Table 2", "Table 3"}
    assert {check.item for check in checks} == items
    assert [check.fault for check in checks if check.fault] == []
    differing = [c for c in checks if c.computed and (c.status == "differs" or c.inconsistent)]
    assert {(check.item, check.label) for check in differing} == set(pins())


def test_printed_values_set_against_each_other_are_quoted(checks):
    derived = [c for c in checks if c.label.endswith(("squared", "shifted"))]
    assert [check.status for check in derived] == ["quoted"] * (9 + 9 + 21)
    assert standing([check for check in checks if check.item == "Table 5"]) == "Quoted"


@pytest.mark.parametrize(
    ("design", "expected"), list(zip(achieved.SPOT_DESIGNS, SPOT_VALUES, strict=True))
)
def test_spot_designs(design, expected):
    stress = design.mean_stress(design.factors())
    assert (stress, design.pf(stress)) == pytest.approx(expected[:2], rel=1e-3)
    if expected[2]:
        assert form(design.problem(stress)).beta == pytest.approx(expected[2], abs=0.005)


@pytest.mark.parametrize(
    ("name", "worst"),
    [
        ("The flaws of the figures", (0.72, 1.07, 0.98, 1.14, 1.74)),
        ("All of the report's flaws", (1.35, 47.6, 433, 66, 1.74)),
        ("Tough steel, cut off at Lr = 1", (0.59, 6.7, 15.8, 1.46, 1.66)),
        ("Collapse alone", (0.49, 7.9, 20.4, 7.8, 0.04)),
        ("Surface flaws, a/c = 0.2", (0.94, 24.5, 325, 43, 1.68)),
    ],
)
def test_the_worst_miss_for_each_target(name, worst):
    designs = achieved.design_sets()[name]
    found = [max(achieved.ratios(designs, target)) for target in sintap_tables.TARGETS]
    assert found == pytest.approx(worst, rel=0.02)


@pytest.mark.parametrize(
    ("row", "how", "expected"),
    [
        ("Toughness K, COV 0.1", "quantile", (1.302, 1.502, 1.674, 2.142)),
        ("Toughness K, COV 0.2", "quantile", (1.755, 2.369, 2.972, 4.981)),
        ("Toughness K, COV 0.1", "calibrated", (1.315, 1.479, 1.535, 1.856)),
        ("Toughness K, COV 0.2", "calibrated", (1.798, 2.590, 3.273, 6.051)),
        ("Flaw size, COV 0.1", "calibrated", (1.452, 1.488, 1.778, 2.542)),
        ("Flaw size, COV 0.5", "calibrated", (1.656, 1.765, 2.109, 3.015)),
    ],
)
def test_derived_rows_of_table_4(checks, row, how, expected):
    found = [c.computed for c in checks if c.label.startswith(row) and c.label.endswith(how)]
    assert found[-4:] == pytest.approx(expected, abs=1e-3)


def test_table_5_is_table_4_at_seven_times_the_target():
    misfits = [abs(c.computed / c.published - 1) for c in factor_tables.shift_checks().values()]
    assert [sum(each <= limit for each in misfits) for limit in (0.015, 0.035, 1)] == [18, 19, 21]
    assert round(factor_tables.fitted_shift()) == 7


def test_the_lowest_of_three():
    found = [background.lowest_of_three(cov) for cov in (0.1, 0.2, 0.3)]
    assert found == pytest.approx([0.914, 0.827, 0.744], abs=5e-4)


def test_no_factor_helps_a_flaw_that_may_be_through_the_wall():
    deep = replace(achieved.SPOT_DESIGNS[3], flaw=achieved.Flaw("edge", 10, 20), size_cov=0.5)
    assert ratio(deep) * deep.target > deep.pf(1e-6) == pytest.approx(0.02275, rel=0.01)
