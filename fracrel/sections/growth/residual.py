"""The `residual_stress` and `peening` sections of a case."""

from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fracrel._base.arrays import FloatArray, floats
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER, STRESS
from fracrel.mechanics.growth.residual_stress import (
    PeenedProfile,
    WeightFunction,
    WeldingProfile,
)
from fracrel.mechanics.stress_profiles import StressProfile, TabulatedProfile
from fracrel.sections.fracture.profiles import check_stress_table

Weights = Annotated[
    WeightFunction,
    About(
        "Weight function",
        help="It gives K for a stress that varies with depth. albrecht_yamada is too low for "
        "deep cracks, and serves only to repeat published work.",
        advanced=True,
    ),
]


class UniformResidual(Section):
    description: ClassVar[str] = "Uniform"

    profile: Literal["uniform"]
    stress: Annotated[
        Value,
        Number(
            STRESS,
            "Residual stress",
            help="A joint that is as welded has up to its yield strength. Give 0 MPa for none.",
        ),
    ]
    weight_function: Weights = "shen_glinka"

    def build(self, thickness: FloatArray, factor: FloatArray) -> StressProfile:
        return TabulatedProfile(depths=(0.0,), stresses=(1.0,), factor=factor * self.stress.value)


class WeldingResidual(Section):
    description: ClassVar[str] = "Welded tubular joint"

    profile: Literal["welding"]
    yield_strength: Annotated[
        Value,
        Number(
            STRESS,
            "Yield strength",
            symbol="f_y",
            help="The published profile through the wall is scaled by it.",
            above=0,
        ),
    ]
    weight_function: Weights = "shen_glinka"

    def build(self, thickness: FloatArray, factor: FloatArray) -> StressProfile:
        return WeldingProfile(
            yield_strength=factor * self.yield_strength.value, thickness=thickness
        )


class TableResidual(Section):
    description: ClassVar[str] = "Table through the wall"

    profile: Literal["table"]
    depths: Annotated[
        tuple[Annotated[Value, Number(LENGTH, "Depth", at_least=0, random=False)], ...],
        About("Depths", help="They are measured from the cracked surface, and start at 0."),
    ]
    stresses: Annotated[
        tuple[Annotated[Value, Number(STRESS, "Residual stress", random=False)], ...],
        About(
            "Residual stresses",
            help="Give one for each depth. The last also applies at any greater depth.",
            beside="depths",
        ),
    ]
    weight_function: Weights = "shen_glinka"

    def build(self, thickness: FloatArray, factor: FloatArray) -> StressProfile:
        depths, stresses = tuple(map(float, self.depths)), tuple(map(float, self.stresses))
        return TabulatedProfile(depths=depths, stresses=stresses, factor=factor)

    @model_validator(mode="after")
    def _rows_rise(self) -> Self:
        check_stress_table(self.depths, self.stresses)
        return self


AnyResidual = Annotated[
    Annotated[WeldingResidual | UniformResidual | TableResidual, Field(discriminator="profile")]
    | None,
    About(
        "Residual stress",
        help="It changes growth under the closure, Forman and Walker laws, and adds to the "
        "peak K that is held against a toughness.",
    ),
]


class Peening(Section):
    yield_strength: Annotated[
        Value, Number(STRESS, "Yield strength where peened", symbol="f_y", above=0)
    ]
    intensity: Annotated[
        Value,
        Number(
            NUMBER,
            "Peening intensity",
            symbol=r"v_\mathrm{pwt}",
            help="The compression at the surface over the yield strength. About 0.5 is usual, "
            "and its scatter measures the quality of the work.",
            at_least=0,
            at_most=1,
        ),
    ]
    imprint: Annotated[
        Value,
        Number(
            LENGTH,
            "Imprint diameter",
            symbol="d_p",
            help="It sets the depth of the compressed layer. Needles leave about 1.5 mm.",
            above=0,
        ),
    ] = default("1.5 mm")

    def build(self, before: StressProfile) -> PeenedProfile:
        return PeenedProfile(
            before=before,
            yield_strength=floats(np.maximum(self.yield_strength.value, 1e-9)),
            intensity=self.intensity.value,
            imprint=floats(np.maximum(self.imprint.value, 1e-9)),
        )
