"""Calendar years, records in one line, and the detection curves that have names."""

import re

import pytest

import fracrel
from fracrel.kinds.inspection import assess_briefly
from tests.kinds.inspection.through_crack import assess, codes, load

COSTS = {"inspection": 5, "repair": 100, "failure": 1e4}
PLANNED = {"stress": 40, "assessment__years": 25, "assessment__target_annual_pf": 1e-3}
DATED = ("year", "from_year", "present_year", "worst_year", "next_inspection_year")


def later(value, by, key=""):
    """Stored results with every date moved."""
    if isinstance(value, dict):
        return {name: later(item, by, name) for name, item in value.items()}
    if isinstance(value, list):
        return [later(item, by, key) for item in value]
    is_date = key in (*DATED, "inspection_years", "least_cost_years")
    return value + by if is_date and value is not None else value


def test_a_start_year_moves_every_date_and_no_other_number():
    changes = PLANNED | {"inspection__costs": COSTS, "inspection__step_years": 2}
    aged = assess([{"year": 8, "outcome": "nothing_found"}], **changes)
    dated = assess([], inspection__inspected=2008, inspection__start_year=2000, **changes)
    assert aged["inspection_years"]
    assert aged["least_cost_years"]
    expected = later(aged.results, 2000) | {"reason": dated["reason"]}
    assert dated.results == expected
    words = " ".join([dated["reason"], dated.verdict.summary, *(w.message for w in dated.warnings)])
    assert {len(year) for year in re.findall(r"years? (\d+)", words)} == {4}
    assert dated.figures[0].draw().axes[0].get_xlim()[0] > 1990


def test_records_in_one_line_are_those_of_the_list():
    others = [{"name": "MPI, wet", "detection": {"model": "exponential", "scale": "2 mm"}}]
    common = {
        "inspection__techniques": others,
        "inspection__sizing": {"model": "normal", "sd": "1 mm"},
    }
    line = "4, 6.5 by MPI, wet; 8 clear\n9 Found 3.5mm;10 repaired;"
    visits = load(
        [{"year": 2, "outcome": "nothing_found"}], inspection__inspected=line, **common
    ).visits()
    assert [(v.year, v.record.outcome, v.record.technique) for v in visits] == [
        (2, "nothing_found", ""),
        (4, "nothing_found", ""),
        (6.5, "nothing_found", "MPI, wet"),
        (8, "nothing_found", ""),
        (9, "found", ""),
        (10, "repaired", ""),
    ]
    assert float(visits[4].record.size) == 3.5


@pytest.mark.parametrize(
    ("line", "start", "message"),
    [
        ("2012 cracked", 2005, 'inspected.*cannot be read at "2012 cracked"'),
        ("12,5", None, 'cannot be read at "12,5"'),
        ("2012 3 mm", 2005, "inspected.*2012 in which size.*needs a finding"),
        ("2012 by radar", 2005, "inspected.*2012 whose technique is not known"),
        ("2012", None, "inspected.*2012 whose year.*give inspection.start_year"),
        ("10", 2005, "before the start year, 2005"),
        ("2112", 2005, "not before the end of service, year 2030"),
    ],
)
def test_a_bad_record_is_refused_with_its_place(line, start, message):
    with pytest.raises(fracrel.InputError, match=message):
        load([], inspection__inspected=line, inspection__start_year=start, **PLANNED)


@pytest.mark.parametrize(
    ("model", "conditions", "reads", "a90"),
    [
        ("eddy_current", "good", "depth", 1.86),
        ("mpi", "normal", "depth", 5.17),
        ("acfm", "under_water", "depth", 13.33),
        ("ultrasonic", None, "depth", 12.56),
        ("close_visual", "easy", "length", 120.9),
        ("close_visual", "moderate", "length", 371.7),
        ("close_visual", "difficult", "length", 636.2),
    ],
)
def test_a_named_curve_finds_nine_in_ten_at_its_quoted_size(model, conditions, reads, a90):
    edge = {"type": "edge_crack", "depth": "1 mm", "width": "400 mm"}
    named = {"model": model, "conditions": conditions}
    detection = load(geometry=edge, inspection__detection=named).inspection.detection
    assert detection.reads == reads
    assert detection.build().size_at(0.9) == pytest.approx(a90, rel=2e-3)


def test_a_curve_from_one_source_says_so():
    named = {"model": "close_visual", "conditions": "easy"}
    (result,) = assess_briefly([load(inspection__detection=named, **PLANNED)])
    assert "unconfirmed_equation" in codes(result)
    assert result["plan_technique"] == "Close visual, easy"
