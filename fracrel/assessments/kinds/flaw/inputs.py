"""The inputs of a flaw assessment."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from fracrel.assessments.case import Case, Sampling, TargetPf
from fracrel.assessments.geometries import AnyGeometry
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import STRESS, STRESS_INTENSITY


class Stress(Section):
    membrane: Annotated[
        Value, Number(STRESS, "Membrane stress", symbol="P_m", help="Tension is positive.")
    ]
    bending: Annotated[
        Value,
        Number(STRESS, "Bending stress", symbol="P_b", help="Positive if it opens the flaw."),
    ] = default("0 MPa")

    @property
    def has_bending(self) -> bool:
        return bool(self.bending.value != 0 or self.bending.distribution)


class Material(Section):
    toughness: Annotated[
        Value, Number(STRESS_INTENSITY, "Fracture toughness", symbol=r"K_\mathrm{mat}", above=0)
    ]


class Settings(Sampling):
    curve: Annotated[
        Literal["lefm"], About("Assessment curve", help="lefm checks brittle fracture alone.")
    ]
    target_pf: TargetPf = None


class FlawCase(Case):
    kind: Literal["flaw"]
    geometry: AnyGeometry
    stress: Annotated[Stress, About("Stress")]
    material: Annotated[Material, About("Material")]
    assessment: Annotated[Settings, About("Assessment")]

    @model_validator(mode="after")
    def _bending_has_a_solution(self) -> Self:
        if self.stress.has_bending and not self.geometry.takes_bending:
            raise Fault(
                "stress.bending",
                f"has no solution for {self.geometry.type}. Add it to the membrane stress.",
            )
        return self
