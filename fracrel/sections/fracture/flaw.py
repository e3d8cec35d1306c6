"""One flaw under its stresses, as the `flaw` and `calibration` kinds describe it."""

from typing import Annotated, Self

from pydantic import model_validator

from fracrel.cases.case import Case
from fracrel.cases.targets import Targets
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.units import NUMBER
from fracrel.mechanics import Diagram
from fracrel.sections.fracture.alignment import AnyAlignment
from fracrel.sections.fracture.curve import Curve
from fracrel.sections.fracture.material import Material
from fracrel.sections.fracture.stress import Stress
from fracrel.sections.geometries import AnyGeometry


class FlawSettings(Targets):
    curve: Curve
    lr_max: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Lower cut-off of the curve",
            symbol=r"L_{r,\max}",
            help="The curve usually ends at the flow strength over the yield strength. A lower "
            "value here ends it sooner.",
            advanced=True,
            above=0,
        ),
    ] = None


class FlawInputs(Case):
    geometry: AnyGeometry
    stress: Annotated[Stress, About("Stress")]
    alignment: AnyAlignment = None
    material: Annotated[Material, About("Material")]
    assessment: Annotated[FlawSettings, About("Assessment")]

    @property
    def diagram(self) -> Diagram:
        cut_off = getattr(self.assessment.lr_max, "value", None)
        stress = self.stress.build()
        stress = self.alignment.acting_with(stress) if self.alignment else stress
        return Diagram(stress, self.material.build(), self.assessment.curve, cut_off)

    def pinned(self) -> Self | None:
        """The same case with no restraint to bending, or None if that would change nothing."""
        restraint = getattr(self.geometry, "restraint", None)
        if restraint != "restrained" or self.assessment.curve == "lefm":
            return None
        geometry = self.geometry.model_copy(update={"restraint": "pinned"})
        return self.model_copy(update={"geometry": geometry})

    @model_validator(mode="after")
    def _alignment_suits(self) -> Self:
        if self.alignment:
            self.alignment.check(self.geometry, self.stress, "stress")
        return self
