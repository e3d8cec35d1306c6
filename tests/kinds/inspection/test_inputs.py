import pytest

from fracrel._base.errors import InputError
from tests.kinds.inspection.through_crack import load

TANG = {"model": "tang", "dimension": "length"}


def record(**keys):
    return {"records": [{"year": 10, "outcome": "found"} | keys]}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (record(year=31), "records.0.year = 31 is not before the end of service, year 30"),
        (record(year=2019), "Count years from the start of service"),
        (record(year=-1), "records.0.year = -1 is impossible"),
        (record(outcome="nothing found!"), 'Did you mean "nothing_found"'),
        (record(size="3 mm"), "records.0.sizing is missing"),
        (record(size="3 mm", outcome="nothing_found"), "needs a finding"),
        (record(size="6 mm", sizing=TANG), "beyond the 5.08 mm"),
        (record(size="3 mm", sizing={"model": "tang"}), "takes the depth"),
        (record(size_after="1 mm"), "is for a repair"),
        (record(outcome="repaired", size_after="120 mm"), "Give a size below 100 mm"),
        (record(technique="MPI"), "records.0.technique"),
        ({"inspection__present_year": 15}, "is before the last record. Give 20 or more"),
        ({"inspection__present_year": 30}, "is not before the end"),
        ({"inspection__step_years": 0.001}, "possible dates"),
        ({"inspection__detection": {"model": "pisc"}}, 'apply it with dimension = "length"'),
        ({"inspection__detection__scale": 6.3}, "has no unit"),
        (
            {"inspection__detection": {"model": "table", "sizes": ["1 mm"], "pods": [0.1, 0.9]}},
            "one of the pods for each",
        ),
        ({"loading__cycles_per_year": None}, "cycles_per_year is missing"),
        ({"assessment__years": None}, "assessment.years is missing"),
        (
            {"geometry__length": "1 mm", "growth__c": 2.5e-13, "loading__stress_range": "40 MPa"},
            "an inspection can teach nothing",
        ),
    ],
)
def test_bad_input_is_refused_with_the_place_and_the_fix(changes, words):
    with pytest.raises(InputError, match=words):
        load(**changes)


def test_the_service_life_may_be_given_in_cycles():
    assert load(assessment__years=None, assessment__cycles=1e7).calendar().end == 25
