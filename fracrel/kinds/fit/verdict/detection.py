"""The answer of a detection curve, and its warnings."""

import math

import numpy as np

from fracrel.cases.verdict import Verdict
from fracrel.inputs.units import LENGTH
from fracrel.kinds.fit.calculation.detection import Detection
from fracrel.kinds.fit.exhibits import percent
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.verdict import raised
from fracrel.laboratory import SignalFit
from fracrel.reliability import Notice

_FEW_FLAWS = 40
_FEW_SIGNALS = 30
_TIES = 3
_SURPRISING_MISS = 0.05
# With fewer sizes than this, equal numbers of each are more likely the design of the trial.
_MANY_SIZES = 10


def _reason(case: FitCase, a90: float, bound: float) -> str:
    reason = f"Nine flaws in ten are found at {case.units.format(a90, LENGTH, 3)}."
    if not math.isfinite(bound):
        return f"{reason} The trial is too small to bound that size."
    confidence, size = percent(case.assessment.confidence), case.units.format(bound, LENGTH, 3)
    return f"{reason} With {confidence} confidence that size is at most {size}."


def trial_verdict(case: FitCase, found: Detection) -> Verdict:
    a90_95, handbook = (
        case.units.format(a, LENGTH, 3) for a in (found.a90_95, found.handbook_a90_95)
    )
    reason = _reason(case, found.fit.size_at(0.9), found.bound)
    if found.convention == "mil_hdbk_1823a":
        return Verdict(None, reason, f"a90/95 is {a90_95}, as MIL-HDBK-1823A defines it")
    if math.isfinite(found.bound):
        reason += f" The bound is one-sided. As MIL-HDBK-1823A defines it, a90/95 is {handbook}."
    return Verdict(None, reason, f"a90/95 is {a90_95}")


def trial_notices(case: FitCase, found: Detection) -> list[Notice]:
    fit, sizes, largest_miss = found.fit, found.trial.sizes, found.trial.misses.max()
    flaws = len(sizes) // fit.repeats
    repeated = found.seeming_repeats > 1 and len(np.unique(sizes)) >= _MANY_SIZES
    warnings = {
        "repeated_inspections": (
            repeated and case.assessment.inspections_per_flaw is None,
            f"Every size occurs a multiple of {found.seeming_repeats} times. If each flaw was "
            "inspected that often, the bound is too small. Give assessment.inspections_per_flaw.",
        ),
        "few_results": (
            flaws < _FEW_FLAWS,
            f"With {flaws} flaws the curve is uncertain and tends to be too steep. The bound "
            "allows for that; the line to paste does not.",
        ),
        "far_beyond_data": (
            max(found.bound, found.a90_95) > sizes.max(),
            "The bound on a90 is beyond the largest flaw in the trial. Add larger flaws.",
        ),
        "poor_fit": (
            np.sum(1 - fit.pod(sizes[sizes >= largest_miss])) < _SURPRISING_MISS,
            f"A flaw of {case.units.format(largest_miss, LENGTH)} was missed, which the curve "
            "makes very unlikely. Detection may level off below 1, and the curve does not.",
        ),
    }
    return raised(warnings)


def signal_verdict(case: FitCase, fit: SignalFit) -> Verdict:
    reason = _reason(case, fit.size_at(0.9), fit.size_bound(0.9, float(case.assessment.confidence)))
    return Verdict(
        None, reason, f"a90/95 is {case.units.format(fit.size_bound(0.9, 0.95), LENGTH, 3)}"
    )


def signal_notices(case: FitCase, fit: SignalFit) -> list[Notice]:
    ends = {"noise_floor": fit.signal.min(), "saturation": fit.signal.max()}
    measured = fit.signal[fit.censored == 0]
    piled = [
        f"data.{key} = {end:g}" for key, end in ends.items() if np.sum(measured == end) >= _TIES
    ]
    large_misses = (fit.signal <= fit.decision) & (
        len(fit.size) * (1 - fit.pod(fit.size)) < _SURPRISING_MISS
    )
    warnings = {
        "few_results": (
            len(fit.size) < _FEW_SIGNALS,
            f"With {len(fit.size)} flaws the curve tends to be too steep, and its bound too small. "
            f"Test at least {_FEW_SIGNALS}.",
        ),
        "far_beyond_data": (
            fit.size_bound(0.9, 0.95) > fit.size.max() or fit.size_at(0.9) < fit.size.min(),
            "a90 or its bound lies outside the sizes that were tested. Add flaws near that size.",
        ),
        "censoring_unused": (
            piled,
            "Several signals share the most extreme value, as at a limit of the instrument. If it "
            f"is one, give {' and '.join(piled)}.",
        ),
        "poor_fit": (
            large_misses.any(),
            "A large flaw gave a signal below the threshold, which the curve makes very unlikely. "
            "Detection may level off below 1, and the curve does not.",
        ),
        "unconfirmed_equation": (
            True,
            "The bound on a90 is by the delta method. That MIL-HDBK-1823A uses it was recalled by "
            "a model, and not confirmed.",
        ),
    }
    return raised(warnings)
