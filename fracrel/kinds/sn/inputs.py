"""The inputs of an assessment by an S-N curve."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.case import Case
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.units import NUMBER
from fracrel.sections.growth.inputs import ServiceSettings
from fracrel.sections.growth.loading import SOURCES
from fracrel.sections.sn.curve import SnCurveInputs
from fracrel.sections.sn.loading import SnLoading, SnUncertainty
from fracrel.sections.tubular_joint import TubularJoint

_MOST_YEARS = 1000


class SnSettings(ServiceSettings):
    design_fatigue_factor: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Design fatigue factor",
            symbol=r"\mathrm{DFF}",
            help="It multiplies the damage, and is 1 if left out. Codes ask for up to 10 where a "
            "detail cannot be inspected.",
            at_least=1,
            random=False,
        ),
    ] = None
    allowed_damage: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Allowed damage",
            help="If left out, it is 1, or 0.5 for a spectrum on an IIW curve.",
            above=0,
            at_most=1,
            random=False,
            advanced=True,
        ),
    ] = None

    @property
    def has_target(self) -> bool:
        return self.target is not None or self.target_annual_pf is not None


class SnCase(Case):
    kind: Literal["sn"]
    sn_curve: Annotated[SnCurveInputs, About("S-N curve")]
    loading: Annotated[SnLoading, About("Loading")] = default({})
    tubular_joint: Annotated[
        TubularJoint | None,
        About("Tubular joint", help="Finds the hot spots from dimensions and nominal stresses."),
    ] = None
    uncertainty: Annotated[SnUncertainty | None, About("Model uncertainty")] = None
    assessment: Annotated[SnSettings, About("Assessment")] = default({})

    @property
    def is_probabilistic(self) -> bool:
        return self.assessment.has_target or bool(self.random_inputs())

    @property
    def time_unit(self) -> str:
        """Years if the case allows it, unless its service is given in cycles."""
        return "cycles" if self.assessment.cycles or self.loading.yearly_cycles is None else "years"

    @property
    def service(self) -> float | None:
        """The time in service, in `time_unit`. Random cycles are counted by their mean."""
        given = self.assessment.years or self.assessment.cycles
        return float(given) if given else None

    def pace(self, sampled: Self) -> FloatArray:
        """The cycles in one `time_unit`, for this case with samples in place of its means."""
        if sampled.assessment.cycles and self.service:
            return np.maximum(sampled.assessment.cycles.value, 0) / self.service
        yearly = sampled.loading.yearly_cycles
        return floats(1.0) if yearly is None else yearly

    @model_validator(mode="after")
    def _sections_agree(self) -> Self:
        if self.tubular_joint is not None:
            self._check_joint(self.tubular_joint)
        elif not self.loading.sources:
            raise Fault("loading", f"has no stresses. Give one of: {', '.join(SOURCES)}.")
        else:
            self.sn_curve.check_wall(self.sn_curve.thickness)
        years = self.assessment.years
        if years and self.loading.yearly_cycles is None:
            raise Fault("loading.cycles_per_year", "is missing, and assessment.years needs it.")
        if self.assessment.target_annual_pf and not years:
            raise Fault("assessment.target_annual_pf", "needs assessment.years. Add it.")
        if years and float(years) > _MOST_YEARS:
            raise Fault("assessment.years", f"is too long. Give {_MOST_YEARS} or fewer.")
        if self.is_probabilistic:
            self.sn_curve.check_scatter()
        return self

    def _check_joint(self, joint: TubularJoint) -> None:
        joint.check_loading(self.loading)
        if self.sn_curve.thickness:
            raise Fault("sn_curve.thickness", "is set by the walls of tubular_joint. Remove it.")
        if joint.ranges and self.loading.greatest_range:
            fix = "Give a stress_range too, and tubular_joint.shares in place of the ranges."
            raise Fault("loading.greatest_range", f"has no range to stand beside. {fix}")
        self.sn_curve.check_wall(max(joint.chord.thickness, joint.brace.thickness, key=float))
