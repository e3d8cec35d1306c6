"""The inputs of a flaw assessment."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About
from fracrel.kinds.flaw.inputs.factor_lookup import Factoring, FactorRequest, look_up
from fracrel.sections.acceptance.inputs import AnyAcceptance
from fracrel.sections.fracture.checks import check_diagram
from fracrel.sections.fracture.flaw import FlawInputs, FlawSettings
from fracrel.sections.neighbours.inputs import FlawOptions, Neighbours, check_options


class Settings(FlawOptions, FlawSettings):
    partial_factors: Annotated[
        FactorRequest | None,
        About("Partial factors", help="Also check the flaw with the factors for the target."),
    ] = None


class FlawCase(FlawInputs):
    checks_columns = True

    kind: Literal["flaw"]
    assessment: Annotated[Settings, About("Assessment")]
    neighbours: Neighbours = ()
    acceptance: AnyAcceptance = None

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

    @model_validator(mode="after")
    def _parts_go_together(self) -> Self:
        settings = self.assessment
        check_diagram(self.geometry, self.stress, self.material, settings.curve, settings.lr_max)
        self.factoring()
        check_options(self)
        if self.acceptance is not None:
            self.acceptance.check(self.geometry)
        return self
