"""The inputs of a fatigue assessment."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, default
from fracrel.inputs.section import Section
from fracrel.sections.life.inputs import LifeCase


class Studies(Section):
    """Each is at the target probability, or at 5% if there is none."""

    sn_curve: Annotated[
        bool,
        About(
            "S-N curve",
            help="Finds the life at the target probability (5% with no target) for 0.5 to 2 times "
            "the stresses.",
        ),
    ] = False
    peening: Annotated[
        bool,
        About(
            "Peening study",
            help="Finds the gain in life if the intensity of peening, or its scatter, is 50% "
            "lower or higher.",
        ),
    ] = False


class FatigueCase(LifeCase):
    kind: Literal["fatigue"]
    studies: Annotated[Studies, About("Further studies")] = default({})

    @model_validator(mode="after")
    def _studies_suit_the_case(self) -> Self:
        if self.studies.peening and self.peening is None:
            raise Fault("studies.peening", "has no peening to vary. Add a [peening] section.")
        if self.studies.sn_curve and self.is_calibrated:
            fault = "has no use with a calibrated law, which holds for one level of stress."
            raise Fault("studies.sn_curve", f"{fault} Remove it.")
        return self
