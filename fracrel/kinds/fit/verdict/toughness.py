"""The answers of a master curve and of a Charpy curve, and their warnings."""

import numpy as np

from fracrel.cases.verdict import Verdict
from fracrel.inputs.units import ENERGY, TEMPERATURE
from fracrel.kinds.fit.calculation.toughness import Reference, Transition
from fracrel.kinds.fit.exhibits import percent
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.verdict import raised
from fracrel.laboratory.master_curve import FEWEST_VALID, WINDOW
from fracrel.reliability import Notice

# The usual share of a specified mean energy that each single test must reach.
_SINGLE_TEST = 0.7


def _degrees(case: FitCase, temperature: float) -> str:
    return case.units.format(temperature, TEMPERATURE, 3)


def reference_verdict(case: FitCase, found: Reference) -> Verdict:
    fit, t0 = found.fit, _degrees(case, found.fit.t0)
    reason = (
        f"It is the best estimate from {fit.valid_results} valid results, and holds no margin. "
        f"With {percent(case.assessment.confidence)} confidence T0 is at most "
        f"{_degrees(case, found.bound)}."
    )
    if found.to_use != fit.t0:
        reason += f" Use {_degrees(case, found.to_use)} in an assessment: see the warnings."
    heading = f"T0 is {t0}" if fit.is_valid else f"Too few valid tests: T0 is provisionally {t0}"
    return Verdict(None, reason, heading)


def reference_notices(case: FitCase, found: Reference) -> list[Notice]:
    fit = found.fit
    below_curve = ~fit.used & ~fit.censored & (fit.toughness < fit.quantile(fit.temperature, 0.05))
    warnings = {
        "too_few_valid_tests": (
            not fit.is_valid,
            f"T0 is not valid. That needs {FEWEST_VALID} valid results whose weights sum to 1, and "
            f"there are {fit.valid_results} that sum to {fit.weight:.2f}. Add tests near "
            f"{_degrees(case, fit.t0)}. Until then, the line to paste takes the upper bound.",
        ),
        "inhomogeneous": (
            found.is_patchy,
            f"The lower half of the results gives a T0 of {_degrees(case, fit.lower_tail_t0)}, so "
            "the steel may have brittle zones. The line to paste allows for that. Fit different "
            "materials or notch positions apart.",
        ),
        "unconfirmed_equation": (
            found.is_patchy,
            "The lower-tail estimate of Pisarski and Wallin (2000) was recalled by a model, and "
            "not confirmed.",
        ),
        "tests_outside_window": (
            not fit.used.all(),
            f"Tests more than {WINDOW:g} °C from T0 were left out: {np.sum(~fit.used)}, of which "
            f"{below_curve.sum()} lie below the 5% curve. The curve does not hold there.",
        ),
    }
    return raised(warnings)


def transition_verdict(case: FitCase, found: Transition) -> Verdict:
    energy, temperature = found.to_use
    reason = f"It is read from the mean curve of {len(found.fit.energy)} tests, with no margin."
    return Verdict(None, reason, f"The {energy} J temperature is {_degrees(case, temperature)}")


def transition_notices(case: FitCase, found: Transition) -> list[Notice]:
    fit, (energy, temperature) = found.fit, found.to_use
    low = (fit.temperature >= temperature) & (fit.energy < _SINGLE_TEST * energy)
    warmest = int(np.argmax(np.where(low, fit.temperature, -np.inf)))
    warnings = {
        "poor_fit": (
            low.any(),
            f"A test at {_degrees(case, fit.temperature[warmest])} gave only "
            f"{case.units.format(fit.energy[warmest], ENERGY, 3)}, though the curve has reached "
            f"{energy} J there. The steel may have brittle zones: test more at that temperature.",
        ),
        "unconfirmed_equation": (
            fit.shift > 0,
            "The energies of sub-size specimens are scaled by their area before the shift in "
            "temperature. That both steps apply together was recalled by a model, and not "
            "confirmed.",
        ),
    }
    return raised(warnings)
