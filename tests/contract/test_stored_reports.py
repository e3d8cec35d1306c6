"""Reports that 0.1.0 wrote still open. The expected values are those that it printed."""

from pathlib import Path

import pytest

import fracrel
from fracrel.assessments.verification import verify

REPORTS = Path(__file__).with_name("reports")
HISTORY = Path(__file__).with_name("format_1") / "fatigue_history.csv"


@pytest.mark.parametrize("ending", ["html", "pdf"])
def test_a_report_opens_with_its_data_file_and_still_holds(ending):
    path = REPORTS / f"history-0.1.0.{ending}"
    assert fracrel.load(path).files == {"logs/fatigue_history.csv": HISTORY.read_bytes()}
    outcome = verify(path)
    assert outcome.holds
    assert "Values that have changed: 0 of 5." in outcome.lines


@pytest.mark.parametrize(
    ("printed", "edited", "holds", "said"),
    [
        (">3.63e-4<", ">3.45e-4<", True, "only within sampling error"),
        (">3.63e-4<", ">1.2e-4<", False, "Probability of failure was 1.2e-4"),
        (">0.4157<", ">0.4012<", False, "Fracture ratio was 0.4012"),
        (">Acceptable<", ">Undecided<", False, "The verdict has changed. It was: Undecided"),
    ],
)
def test_what_was_printed_is_compared(tmp_path, printed, edited, holds, said):
    page = (REPORTS / "flaw-0.1.0.html").read_text("utf-8")
    (tmp_path / "a.html").write_text(page.replace(printed, edited), "utf-8")
    outcome = verify(tmp_path / "a.html")
    assert (outcome.holds, said in "\n".join(outcome.lines)) == (holds, True)
