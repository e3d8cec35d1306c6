"""The answer of a detection curve, and its warnings."""

import math

import numpy as np

from fracrel.cases.verdict import Verdict
from fracrel.inputs.units import LENGTH
from fracrel.kinds.fit.calculation.detection import Detection
from fracrel.kinds.fit.inputs import FitCase
from fracrel.reliability import Notice

_FEW_FLAWS = 40
_SURPRISING_MISS = 0.05
# With fewer sizes than this, equal numbers of each are more likely the design of the trial.
_MANY_SIZES = 10


def trial_verdict(case: FitCase, found: Detection) -> Verdict:
    a90, a90_95, handbook, bound = (
        case.units.format(size, LENGTH, 3)
        for size in (found.fit.size_at(0.9), found.a90_95, found.handbook_a90_95, found.bound)
    )
    confidence = float(case.assessment.confidence)
    reason = f"Nine flaws in ten are found at {a90}. "
    reason += (
        f"With {100 * confidence:g}% confidence that size is at most {bound}."
        if math.isfinite(found.bound)
        else "The trial is too small to bound that size."
    )
    if case.assessment.convention == "mil_hdbk_1823a":
        return Verdict(None, reason, f"a90/95 is {a90_95}, as MIL-HDBK-1823A defines it")
    if math.isfinite(found.bound):
        reason += f" The bound is one-sided. As MIL-HDBK-1823A defines it, a90/95 is {handbook}."
    return Verdict(None, reason, f"a90/95 is {a90_95}")


def trial_notices(case: FitCase, found: Detection) -> list[Notice]:
    trial, fit, bound = found.trial, found.fit, max(found.bound, found.a90_95)
    sizes = np.concatenate([trial.hits, trial.misses])
    notices, flaws = [], len(sizes) // fit.repeats
    repeated = found.seeming_repeats > 1 and len(np.unique(sizes)) >= _MANY_SIZES
    if repeated and case.assessment.inspections_per_flaw is None:
        message = (
            f"Every size occurs a multiple of {found.seeming_repeats} times. If each flaw was "
            "inspected that often, the bound is too small. Give assessment.inspections_per_flaw."
        )
        notices.append(Notice("repeated_inspections", message))
    if flaws < _FEW_FLAWS:
        message = (
            f"With {flaws} flaws the curve is uncertain and tends to be too steep. The bound "
            "allows for that; the line to paste does not."
        )
        notices.append(Notice("few_results", message))
    if bound > max(trial.hits.max(), trial.misses.max()):
        message = "The bound on a90 is beyond the largest flaw in the trial. Add larger flaws."
        notices.append(Notice("far_beyond_data", message))
    largest = trial.misses.max()
    if np.sum(1 - fit.pod(sizes[sizes >= largest])) < _SURPRISING_MISS:
        message = (
            f"A flaw of {case.units.format(largest, LENGTH)} was missed, which the curve makes "
            "very unlikely. Detection may level off below 1, and the curve does not."
        )
        notices.append(Notice("poor_fit", message))
    return notices
