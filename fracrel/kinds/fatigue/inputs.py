"""The inputs of a fatigue assessment."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, default
from fracrel.inputs.section import Section
from fracrel.sections.acceptance.inputs import AnyAcceptance
from fracrel.sections.life.inputs import LifeCase, LifeSettings
from fracrel.sections.neighbours.growth_checks import check_growth_options
from fracrel.sections.neighbours.inputs import FlawOptions, Neighbours


class Studies(Section):
    """Each is at the target probability, or at 5% if there is none."""

    sn_curve: Annotated[
        bool, About("S-N curve", help="Life at the target, with all the stresses scaled.")
    ] = False
    peening: Annotated[
        bool, About("Peening study", help="The gain with other intensities and scatter.")
    ] = False


class Settings(FlawOptions, LifeSettings):
    """The `assessment` section."""


class FatigueCase(LifeCase):
    kind: Literal["fatigue"]
    assessment: Annotated[Settings, About("Assessment")] = default({})
    neighbours: Neighbours = ()
    studies: Annotated[Studies, About("Further studies")] = default({})
    acceptance: AnyAcceptance = None

    @model_validator(mode="after")
    def _trial_flaws_fit(self) -> Self:
        if self.acceptance is not None and self.is_calibrated:
            fix = "Remove it, or give a growth law of the steel."
            raise Fault("acceptance", f"has no use with a law that is fitted to any flaw. {fix}")
        if self.acceptance is not None:
            self.acceptance.check(self.geometry)
        check_growth_options(self)
        return self

    @model_validator(mode="after")
    def _studies_suit_the_case(self) -> Self:
        if self.studies.peening and self.peening is None:
            raise Fault("studies.peening", "has no peening to vary. Add a [peening] section.")
        if self.studies.sn_curve and self.is_calibrated:
            fault = "has no use with a calibrated law, which holds for one level of stress."
            raise Fault("studies.sn_curve", f"{fault} Remove it.")
        return self
