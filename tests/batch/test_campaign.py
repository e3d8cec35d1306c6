"""A register of hot spots, and the campaign that it gives."""

from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import fracrel
from fracrel.batch import dispatch, inspection_campaign
from fracrel.batch.outcome import assess_rows
from fracrel.kinds.inspection import assess_briefly

CASE = fracrel.load(
    Path(__file__).parents[1] / "data" / "inspection_from_sn.toml",
    {
        "inspection.records": None,
        "inspection.name": "Probe",
        "inspection.sizing": {"model": "normal", "sd": "1 mm"},
    },
)
SHEET = """id,category,design_life_years,start_year,inspected
busy,F,40,2010,2015; 2020
quiet,D,400,2010,
twin,F,40,2010,2015; 2020
cracked,D,60,2010,2020 found 4 mm
hopeless,D,3,2010,
misspelt,Q,60,2010,
undated,D,60,,10
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("campaign")


@pytest.fixture(scope="module")
def assessed():
    return []


@pytest.fixture(scope="module")
def results(folder, assessed):
    def counting(base, variants):
        assessed.extend(variants)
        return assess_rows(base, variants)

    (register := folder / "spots.csv").write_text(SHEET)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(dispatch, "assess_rows", counting)
        return fracrel.assess_register(CASE, register, folder / "out.xlsx", workers=1)


def test_every_hot_spot_has_its_dates_or_a_reason_or_needs_none(results):
    table = inspection_campaign(results).table
    by_id, rows = dict(list(table.groupby("id"))), results.set_index("id")
    assert list(by_id["busy"]["year"]) == rows.loc["busy", "inspection_years"] != []
    assert set(by_id["busy"]["action"] + by_id["busy"]["technique"]) == {"InspectProbe"}
    assert "quiet" not in by_id
    assert rows.loc["quiet", "acceptable"]
    assert list(by_id["cracked"]["action"]) == ["Repair, or size again"]
    first = table[:3]
    assert list(first["id"]) == ["hopeless", "misspelt", "undated"]
    assert [action.split()[0] for action in first["action"]] == ["No", "Not", "Its"]
    assert first["year"].isna().all()
    assert table["year"][3:].is_monotonic_increasing
    assert "3 to inspect, 1 that need no inspection, and 3 with no plan" in repr(
        inspection_campaign(results)
    )


def test_the_workbook_the_summary_and_the_chart_hold_the_same_campaign(results, folder):
    campaign = inspection_campaign(results)
    header, *rows = openpyxl.load_workbook(folder / "out.xlsx")["Campaign"].values
    assert header == ("year", "id", "action", "technique")
    assert [row[1] for row in rows] == list(campaign.table["id"])
    summary = (folder / "out.summary.html").read_text("utf-8")
    assert "busy, twin" in summary
    assert "The campaign: the number of inspections" in summary
    bars = campaign.chart.draw().axes[0].patches
    assert sum(bar.get_height() for bar in bars) == campaign.table["year"].count()


def test_rows_alike_are_assessed_once_and_a_row_is_as_it_would_be_alone(results, assessed):
    assert len(assessed) == len(results) - 1
    changes = {
        "sn_curve.category": "F",
        "loading.design_life_years": 40,
        "inspection.start_year": 2010,
        "inspection.inspected": "2015; 2020",
    }
    (alone,) = assess_briefly([fracrel.load(CASE, changes)])
    assert results["pf"][0] == results["pf"][2] == alone["pf"]


def test_with_costs_the_plan_of_least_cost_is_followed():
    costs = {"inspection": 1, "repair": 20, "failure": 1e5}
    case = fracrel.load(CASE, {"inspection.costs": costs, "inspection.step_years": 4})
    found = fracrel.assess_register(case, pd.DataFrame({"design_life_years": [80]}))
    years = list(inspection_campaign(found).table["year"])
    assert years == found["least_cost_years"][0]
    assert len(years) > len(found["inspection_years"][0])


def test_results_with_no_plans_or_from_a_file_are_refused(results, folder):
    with pytest.raises(fracrel.InputError, match="hold no plan"):
        inspection_campaign(results[["id", "reason"]])
    with pytest.raises(fracrel.InputError, match="read from a file"):
        inspection_campaign(pd.read_excel(folder / "out.xlsx"))


def test_a_register_with_a_given_law_keeps_its_tables_of_each_year(data):
    register = pd.DataFrame({"id": ["A"], "stress_range [MPa]": [40]})
    columns = fracrel.assess_register(data / "inspection_through.toml", register, workers=1).columns
    assert {"pf_by_time", "annual_pf_by_time"} <= set(columns)
