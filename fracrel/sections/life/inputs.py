"""The inputs of a case that follows a crack through its service."""

from collections.abc import Collection
from typing import Annotated, Any, Self

import numpy as np
from pydantic import model_validator

from fracrel._base.arrays import FloatArray
from fracrel.cases.case import Case
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.units import NUMBER
from fracrel.sections.acceptance.inputs import AnyAcceptance
from fracrel.sections.growth.inputs import ServiceSettings
from fracrel.sections.life.calibrated.inputs import ServiceInputs
from fracrel.sections.life.cracks import per
from fracrel.sections.neighbours.growth_checks import check_growth_options
from fracrel.sections.neighbours.inputs import FlawOptions, Neighbours
from fracrel.sections.neighbours.layout import Assessed

_MOST_YEARS = 1000


class LifeSettings(FlawOptions, ServiceSettings):
    design_fatigue_factor: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Design fatigue factor",
            symbol=r"\mathrm{DFF}",
            help="With every input at its mean, the crack must outlast the service times this "
            "factor. It does not change any probability.",
            at_least=1,
            random=False,
            advanced=True,
        ),
    ] = None

    @model_validator(mode="after")
    def _factor_has_service(self) -> Self:
        if self.design_fatigue_factor and not (self.years or self.cycles):
            raise Fault(
                "design_fatigue_factor", "has no service to multiply. Give years or cycles."
            )
        return self

    @model_validator(mode="after")
    def _annual_target_has_years(self) -> Self:
        if self.target_annual_pf and not (self.years and float(self.years) <= _MOST_YEARS):
            raise Fault("target_annual_pf", f"needs assessment.years, of {_MOST_YEARS} or fewer.")
        return self


class LifeCase(ServiceInputs, Case):
    """What the `fatigue`, `joint` and `inspection` cases share."""

    assessment: Annotated[LifeSettings, About("Assessment")] = default({})
    neighbours: Neighbours = ()
    acceptance: AnyAcceptance = None

    def cracks(self, *, treated: bool = False) -> list[Self]:
        """The case of each crack, as it stands or with every site `treated` that can be."""
        return [self]

    def case_of(self, flaw: Assessed) -> Any:
        """What to assess for one of its flaws, as found or as combined."""
        return flaw.case

    def with_booked(self, years: Collection[float]) -> Self:
        """With inspections that another flaw needs, on these dates as the results give them."""
        return self

    @property
    def is_one_new_crack(self) -> bool:
        """Whether its probabilities are those of one crack, about which nothing has been learnt."""
        return True

    @property
    def time_unit(self) -> str:
        """Years if the case allows it, unless its service is given in cycles."""
        in_cycles = self.assessment.cycles or self.cycles_per_year is None
        return "cycles" if in_cycles else "years"

    @property
    def service(self) -> float | None:
        """The time in service, in `time_unit`."""
        given = self.assessment.years or self.assessment.cycles
        return float(given) if given else None

    @property
    def design_service(self) -> float | None:
        """The time that a crack at fixed values must outlast: the service times its factor."""
        return self.service and self.service * float(self.assessment.design_fatigue_factor or 1)

    def time_of(self, cycles: FloatArray, service: float | None = None) -> FloatArray:
        """`cycles` in `time_unit`. Random cycles in service are scaled to their mean, `service`."""
        pace: Any = self.cycles_per_year
        if self.time_unit == "cycles":
            given = self.assessment.cycles
            pace = np.maximum(given.value, 0) / service if given and service else 1.0
        return per(cycles, pace)

    @model_validator(mode="after")
    def _years_have_cycles(self) -> Self:
        if self.assessment.years and self.cycles_per_year is None:
            raise Fault("loading.cycles_per_year", "is missing, and assessment.years needs it.")
        return self

    @model_validator(mode="after")
    def _trial_flaws_fit(self) -> Self:
        if self.acceptance is not None and self.is_calibrated:
            fix = "Remove it, or give a growth law of the steel."
            raise Fault("acceptance", f"has no use with a law that is fitted to any flaw. {fix}")
        if self.acceptance is not None:
            self.acceptance.check(self.geometry)
        check_growth_options(self)
        return self
