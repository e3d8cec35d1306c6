"""The master curve and the Charpy curve of a case's tests."""

import math
from dataclasses import dataclass

from fracrel._base.errors import InputError
from fracrel._base.special import ndtri
from fracrel.kinds.fit.inputs import FitCase
from fracrel.kinds.fit.inputs.toughness_tests import CharpyFile, MasterCurveFile
from fracrel.laboratory import CharpyFit, MasterCurveFit, fit_charpy_curve, fit_master_curve

# A lower tail that is warmer than T0 by this many of its standard deviations is not chance.
_PATCHY = 1.44


@dataclass(frozen=True)
class Reference:
    """T0, with its upper `bound` at the case's confidence."""

    fit: MasterCurveFit
    bound: float

    @property
    def is_patchy(self) -> bool:
        return self.fit.lower_tail_t0 - self.fit.t0 > _PATCHY * self.fit.t0_sd

    @property
    def to_use(self) -> float:
        """T0, or a warmer value where the tests are too few or too scattered to rely on it."""
        fit = self.fit
        lower_tail = fit.lower_tail_t0 + 14 / math.sqrt(fit.valid_results)
        return max(fit.t0 if fit.is_valid else self.bound, lower_tail if self.is_patchy else fit.t0)


def reference_of(case: FitCase, data: MasterCurveFile) -> Reference:
    tests = data.read()
    with case.fitting():
        fit = fit_master_curve(
            **tests._asdict(),
            elastic_modulus=float(data.elastic_modulus),
            poisson_ratio=float(data.poisson_ratio),
        )
    return Reference(fit, fit.t0 + float(ndtri(case.assessment.confidence.value)) * fit.t0_sd)


@dataclass(frozen=True)
class Transition:
    """The temperatures for 27 J and 40 J, of which the tests bracket at least one."""

    fit: CharpyFit
    t27j: float | None
    t40j: float | None

    @property
    def to_use(self) -> tuple[int, float]:
        """An energy in J, and its temperature."""
        if self.t27j is not None:
            return 27, self.t27j
        assert self.t40j is not None
        return 40, self.t40j


def transition_of(case: FitCase, data: CharpyFile) -> Transition:
    temperature, energy, width = data.read()
    with case.fitting():
        fit = fit_charpy_curve(temperature, energy, width=width)
        found = Transition(fit, fit.temperature_at(27), fit.temperature_at(40))
        if found.t27j is None and found.t40j is None:
            fix = "warmer" if fit.energy_at(fit.temperature.min()) < 27 else "colder"
            raise InputError(
                f"The tests do not lie on both sides of 27 J, so they do not fix its temperature. "
                f"Add {fix} tests."
            )
    return found
