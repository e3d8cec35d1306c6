"""Whether the answer rests on a found crack being far smaller than its record suggests.

A model that is sure of small cracks explains a finding by the far tail of a detection curve or of
a sizing error, and neither tail has been tested.
"""

from itertools import takewhile
from typing import NamedTuple

import numpy as np

from fracrel.kinds.inspection.calculation.cracks import GrownCracks
from fracrel.kinds.inspection.inputs import InspectionCase, Visit
from fracrel.service.ensemble import Ensemble
from fracrel.service.planning import annual_risks, holds


class Shrunk(NamedTuple):
    """In mm or mm²: the size that a record `suggests`, and the `median` that the model gives it."""

    visit: Visit
    dimension: str
    suggests: float
    median: float


def shrunk_crack(case: InspectionCase, ensemble: Ensemble[GrownCracks]) -> Shrunk | None:
    """None unless the model takes the crack to be under half of the size that is suggested.

    None too if the targets also hold for those of its cracks that are larger than that half.
    """
    calendar, present, settings = ensemble.calendar, ensemble.present, case.assessment
    if not calendar.has_known_crack:
        return None
    since_repair = takewhile(lambda visit: visit.record.outcome != "repaired", case.visits()[::-1])
    findings = [visit for visit in since_repair if visit.record.outcome == "found"]
    visit = next((visit for visit in findings if visit.sizing), findings[0])
    dimension, suggests = _suggested(visit)
    sizes = ensemble.gather(lambda block: block.spell.size(visit.year, dimension))
    median = float(present.quantiles(sizes, (0.5,))[0])
    if not median < suggests / 2:
        return None
    larger, met = present.given(np.where(sizes >= suggests / 2, 0.0, -np.inf)), []
    if settings.target is not None:
        met.append(holds([larger.risk(calendar.now, calendar.end)], settings.target))
    if annual := settings.target_annual_pf:
        met.append(holds(annual_risks(larger, (), calendar.future), float(annual)))
    return None if met and all(met) else Shrunk(visit, dimension, suggests, median)


def _suggested(visit: Visit) -> tuple[str, float]:
    """The reported size without its bias, or else that at half of the greatest detection."""
    if visit.sizing and visit.record.size:
        sizing = visit.sizing.build()
        return visit.sizing.reads, (float(visit.record.size) - sizing.bias) / sizing.slope
    curve = visit.detection.build()
    return visit.detection.reads, float(curve.size_at(curve.pod(np.inf) / 2))
