"""The `design` section: the design check, its factors, and the situations that it must cover."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER
from fracrel.sections.fracture.curve import Curve
from fracrel.sections.fracture.material import Material
from fracrel.sections.fracture.stress import Stress
from fracrel.sections.geometries import AnyGeometry

_TYPE = About("Design check")
_SITUATIONS = About("Design situations", help="The range of designs that the factors must cover.")
_ANY_UNIT = "Use any unit. Only its scatter and its ratio to the other load affect the factors."


class FactorRule(Section):
    """How one factor is set, and what it is applied to."""

    value: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Fixed at",
            help="Leave this out to have the factor found.",
            above=0,
            random=False,
        ),
    ] = None
    deviations: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Standard deviations",
            symbol="n",
            help="How far the characteristic value is from the mean. It lies above the mean for a "
            "load, and below it for a resistance.",
            random=False,
        ),
    ] = None
    fractile: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Or the fractile",
            help="The probability of lying below the characteristic value.",
            above=0,
            below=1,
            random=False,
        ),
    ] = None

    @model_validator(mode="after")
    def _one_characteristic_value(self) -> Self:
        if self.deviations and self.fractile:
            raise Fault("fractile", "cannot stand beside deviations. Remove one of them.")
        return self


def _rule(label: str, applied_to: str) -> About:
    return About(
        label, help=f"It applies to {applied_to}, unless you say otherwise.", advanced=True
    )


class NamedSituation(Section):
    name: Annotated[str, About("Name")] = ""
    weight: Annotated[
        Value,
        Number(
            NUMBER,
            "Weight",
            help="How common this situation is, beside the others.",
            above=0,
            random=False,
            advanced=True,
        ),
    ] = default(1)


class LoadSituation(NamedSituation):
    resistance: Annotated[
        Value,
        Number(
            NUMBER, "Resistance", symbol="R", help="Only its scatter affects the factors.", above=0
        ),
    ]
    load: Annotated[Value, Number(NUMBER, "Load", symbol="Q", help=_ANY_UNIT, above=0)]
    permanent_load: Annotated[
        Value | None, Number(NUMBER, "Permanent load", symbol="G", help=_ANY_UNIT, above=0)
    ] = None


class LoadResistanceDesign(Section):
    """A resistance against one load, or the sum of two."""

    description: ClassVar[str] = "Load against resistance"

    type: Annotated[Literal["load_resistance"], _TYPE]
    situations: Annotated[tuple[LoadSituation, ...], _SITUATIONS]
    load_factor: Annotated[FactorRule, _rule("Factor on load", "the mean")] = default({})
    permanent_load_factor: Annotated[FactorRule, _rule("Factor on permanent load", "the mean")] = (
        default({})
    )
    resistance_factor: Annotated[
        FactorRule, _rule("Factor on resistance", "the mean less one s.d.")
    ] = default({})


class FlawSituation(NamedSituation):
    """Each section that is given replaces the one that the situations share."""

    geometry: Annotated[AnyGeometry | None, About("Geometry")] = None
    stress: Annotated[Stress | None, About("Stress")] = None
    material: Annotated[Material | None, About("Material")] = None


class FlawDesign(Section):
    """A flaw on the failure assessment diagram, factored as in a flaw case."""

    description: ClassVar[str] = "Flaw assessment"

    type: Annotated[Literal["flaw"], _TYPE]
    curve: Curve
    geometry: Annotated[AnyGeometry | None, About("Geometry")] = None
    stress: Annotated[Stress | None, About("Stress")] = None
    material: Annotated[Material | None, About("Material")] = None
    situations: Annotated[tuple[FlawSituation, ...], _SITUATIONS] = default([{}])
    stress_factor: Annotated[FactorRule, _rule("Factor on stress", "the mean")] = default({})
    residual_factor: Annotated[FactorRule, _rule("Factor on residual stress", "the mean")] = (
        default({})
    )
    size_factor: Annotated[FactorRule, _rule("Factor on flaw size", "the mean")] = default({})
    toughness_factor: Annotated[
        FactorRule, _rule("Factor on toughness", "the mean less one s.d.")
    ] = default({})
    yield_strength_factor: Annotated[
        FactorRule, _rule("Factor on yield strength", "the mean less two s.d.")
    ] = default({})
