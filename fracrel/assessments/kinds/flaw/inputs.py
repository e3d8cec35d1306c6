"""The inputs of a flaw assessment."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from fracrel.assessments.case import Case
from fracrel.assessments.fracture.checks import check_diagram
from fracrel.assessments.fracture.diagram import Curve, Diagram
from fracrel.assessments.fracture.material import Material
from fracrel.assessments.fracture.stress import Stress
from fracrel.assessments.geometries import AnyGeometry
from fracrel.assessments.kinds.flaw.factor_lookup import Factoring, FactorRequest, look_up
from fracrel.assessments.targets import Targets
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.units import NUMBER


class Settings(Targets):
    curve: Curve
    partial_factors: Annotated[
        FactorRequest | None,
        About("Partial factors", help="Also check the flaw with the factors for the target."),
    ] = None
    lr_max: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Lower cut-off of the curve",
            symbol=r"L_{r,\max}",
            help="Used where it is below the flow strength over the yield strength.",
            advanced=True,
            above=0,
        ),
    ] = None


class FlawCase(Case):
    kind: Literal["flaw"]
    geometry: AnyGeometry
    stress: Annotated[Stress, About("Stress")]
    material: Annotated[Material, About("Material")]
    assessment: Annotated[Settings, About("Assessment")]

    @property
    def diagram(self) -> Diagram:
        return Diagram(self.stress, self.material, self.assessment.curve, self.assessment.lr_max)

    @property
    def target(self) -> float | None:
        return self.assessment.target

    def factoring(self) -> Factoring | None:
        """The partial factors that the case asks for."""
        request, target = self.assessment.partial_factors, self.target
        if request is None:
            return None
        if target is None:
            raise Fault("assessment.target_pf", "is missing. Partial factors need it. Add it.")
        size = getattr(self.geometry, self.geometry.solution.size_name)
        return look_up(request, target, self.stress, size, self.material)

    def pinned(self) -> Self | None:
        """The same case with no restraint to bending, or None if that would change nothing."""
        restraint = getattr(self.geometry, "restraint", None)
        if restraint != "restrained" or self.assessment.curve == "lefm":
            return None
        geometry = self.geometry.model_copy(update={"restraint": "pinned"})
        return self.model_copy(update={"geometry": geometry})

    @model_validator(mode="after")
    def _parts_go_together(self) -> Self:
        check_diagram(self.geometry, self.diagram)
        self.factoring()
        return self
