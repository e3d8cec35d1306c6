"""The figure of a calibration."""

from typing import TYPE_CHECKING

from fracrel.kinds.calibration.calculation.findings import Findings
from fracrel.reliability import beta_from_pf

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def achieved_chart(found: Findings) -> "Figure":
    from fracrel.plots.charts import dots

    pairs = zip(found.situations, found.outcomes, strict=True)
    rows = [(each.name, outcome.estimate.beta) for each, outcome in pairs if outcome]
    target = float(beta_from_pf(found.case.assessment.target))
    return dots(rows, "Reliability index β", {"Target": target})
