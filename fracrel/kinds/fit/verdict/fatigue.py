"""The answers of an S-N curve and of a Paris law, and their warnings."""

from fracrel._base.numbers import format_number
from fracrel.cases.verdict import Verdict
from fracrel.inputs.units import STRESS, STRESS_INTENSITY
from fracrel.kinds.fit.calculation.fatigue import Endurance, Growth
from fracrel.kinds.fit.exhibits import percent
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.verdict import raised
from fracrel.reliability import Notice

_FEW_FAILURES, _FEW_SPECIMENS = 10, 5
# Standard deviations of log10 N. Between fabricators, welds have about 0.2.
_NARROW, _WIDE = 0.1, 0.4
_FAR_BEYOND = 1.5
_NOTABLE_MISFIT = 1.25


def endurance_verdict(case: FitCase, found: Endurance) -> Verdict:
    fit = found.fit
    strength, mean = (case.units.format(s, STRESS, 3) for s in (found.strength, fit.strength()))
    bound = (
        f"with {percent(found.confidence)} confidence" if found.confidence else "as a prediction"
    )
    reason = (
        f"That is the range at two million cycles for {percent(1 - case.assessment.probability)} "
        f"survival, {bound}, with a slope of {format_number(fit.slope, 3)}. The mean is {mean}."
    )
    return Verdict(None, reason, f"The characteristic fatigue strength is {strength}")


def endurance_notices(case: FitCase, found: Endurance) -> list[Notice]:
    fit, scatter = found.fit, format_number(found.fit.scatter, 2)
    lowest = fit.stress_range.min()
    own_slope = format_number(found.own_slope or fit.slope, 3)
    warnings = {
        "few_results": (
            fit.failures < _FEW_FAILURES,
            f"With {fit.failures} failures the scatter is uncertain. The characteristic curve "
            "allows for that, but a probability of failure from the pasted scatter does not.",
        ),
        "scatter_below_usual": (
            fit.scatter < _NARROW,
            f"The standard deviation of log N is only {scatter}, where 0.2 is usual for welds. One "
            "series of tests leaves out the differences between welders and batches.",
        ),
        "poor_fit": (
            fit.scatter > _WIDE,
            f"The standard deviation of log N is {scatter}, where 0.2 is usual for welds. Look at "
            "the plot for mixed series, slips, or run-outs below the fatigue limit, and pick rows.",
        ),
        "slope_rejected": (
            found.own_slope,
            f"The tests reject a slope of {fit.slope:g} at the 1% level. Their own is {own_slope}. "
            'Use the curve only near the ranges tested, or give data.slope = "fitted".',
        ),
        "far_beyond_data": (
            fit.slope_is_fitted and fit.slope > 3 and lowest > _FAR_BEYOND * fit.strength(),
            "The strength at two million cycles lies far below every range tested, so it rests "
            "on the fitted slope. Add tests at lower ranges, or hold the slope at 3.",
        ),
    }
    return raised(warnings)


def growth_verdict(case: FitCase, found: Growth) -> Verdict:
    fit = found.fit
    low, high = (
        case.units.format(k, STRESS_INTENSITY, 3) for k in (fit.k_range.min(), fit.k_range.max())
    )
    reason = (
        f"C is the median, in mm and N/mm^1.5, and holds no margin. The law holds for ΔK from "
        f"{low} to {high}, at the stress ratio and in the environment of the tests."
    )
    heading = f"Paris law with m = {format_number(fit.m)} and C = {format_number(fit.c)}"
    return Verdict(None, reason, heading)


def growth_notices(case: FitCase, found: Growth) -> list[Notice]:
    fit = found.fit
    lacking = (
        "is uncertain" if fit.log_sd is not None else "is unknown, and the line to paste has none"
    )
    warnings = {
        "few_results": (
            len(fit.specimens) < _FEW_SPECIMENS,
            f"With under {_FEW_SPECIMENS} specimens the scatter of C {lacking}. For a probability "
            "of failure, test more or use a published scatter.",
        ),
        "poor_fit": (
            found.misfit > _NOTABLE_MISFIT,
            f"Over part of the range, cracks grew {found.misfit:.2f} times as fast as the law "
            'gives. If your crack spends its life there, use law = "table" or fit that part alone.',
        ),
        "rates_left_out": (
            fit.stalled,
            f"Rates of zero or less have no logarithm, and were left out of m: {fit.stalled}. "
            "Their cycles still count in C. Check the readings for a pause or a slip.",
        ),
    }
    return raised(warnings)
