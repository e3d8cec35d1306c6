"""The inputs of a choice of steel. The procedure works on nominal values, so none is random."""

import math
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import model_validator

from fracrel.cases.case import Case
from fracrel.codes.steel_selection import (
    DEEPEST,
    T27J,
    THICKEST,
    CharpyCorrelation,
    Detail,
    MarginRule,
    Subgrade,
)
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER, STRESS, STRESS_INTENSITY, TEMPERATURE

_fixed = partial(Number, random=False)
_rare = partial(Number, random=False, advanced=True)
_ABSOLUTE_ZERO = -273.15


def _number(value: Value | None) -> float | None:
    return None if value is None else float(value)


class Geometry(Section):
    thickness: Annotated[
        Value | None,
        _fixed(
            LENGTH,
            "Thickness",
            symbol="t",
            help="Leave it out to find the limiting thickness.",
            above=0,
            below=500,
        ),
    ] = None
    attachment_length: Annotated[
        Value | str,
        _fixed(
            LENGTH,
            "Attachment length",
            symbol="L",
            help="It is measured from toe to toe. long is the worst case; none means that there "
            "is no weld toe.",
            above=0,
            words=("long", "none"),
        ),
    ] = "long"
    aspect_ratio: Annotated[
        Value,
        _fixed(
            NUMBER,
            "Shape of the crack",
            symbol="a/c",
            help="The depth over the half-length. Burdekin and Hamour give no value, and a lower "
            "one is safer.",
            at_least=0,
            at_most=0.5,
        ),
    ] = default(0.3)
    depth: Annotated[
        Value | None,
        _rare(
            LENGTH,
            "Crack depth",
            symbol="a_d",
            help="It replaces the reference crack, which is 0.15 t deep, but no less than 3 mm "
            "and no more than 12 mm.",
            above=0,
            below=DEEPEST * THICKEST,
        ),
    ] = None
    effective_thickness: Annotated[
        Value | None,
        _rare(
            LENGTH,
            "Effective thickness",
            symbol=r"b_\mathrm{eff}",
            help="The length of crack front for the size effect on toughness. If left out, it is "
            "the thickness.",
            above=0,
        ),
    ] = None
    weld_coefficient: Annotated[
        Value | None,
        _rare(
            NUMBER,
            "Weld coefficient",
            symbol="p",
            help="The p of your own Y Mk = p (a/t)^q.",
            above=0,
        ),
    ] = None
    weld_exponent: Annotated[
        Value | None,
        _rare(
            NUMBER,
            "Weld exponent",
            symbol="q",
            help="The q of your own Y Mk = p (a/t)^q.",
            above=-1,
            at_most=1,
        ),
    ] = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (self.weld_coefficient is None) != (self.weld_exponent is None):
            absent = "weld_exponent" if self.weld_coefficient else "weld_coefficient"
            raise Fault(absent, "is missing. Y Mk = p (a/t)^q needs both constants.")
        if self.weld_coefficient and self.attachment_length != "long":
            raise Fault("attachment_length", "is not used beside weld_coefficient. Remove one.")
        depth = _number(self.depth) or 3.0
        if self.thickness and float(self.thickness) <= depth:
            raise Fault("thickness", f"is no more than the crack depth, {depth:g} mm. Lower depth.")
        return self


class Stress(Section):
    primary: Annotated[
        Value | None,
        _fixed(
            STRESS,
            "Primary stress",
            symbol=r"\sigma_p",
            help="The tension at the surface, with any bending, under permanent and frequent "
            "actions. Give 0 for compression.",
            at_least=0,
        ),
    ] = None
    load_ratio: Annotated[
        Value | None,
        _fixed(
            NUMBER,
            "Primary stress over yield",
            replaces="primary",
            symbol="L_r",
            help="Use the yield strength after its reduction for thickness.",
            at_least=0,
            at_most=1,
        ),
    ] = None
    residual: Annotated[
        Value | str,
        _fixed(
            STRESS,
            "Residual stress",
            symbol=r"\sigma_s",
            help="as_welded starts at yield, and relaxes under load. heat_treated is 0.3 of yield.",
            at_least=0,
            words=("as_welded", "heat_treated"),
        ),
    ] = "as_welded"

    @model_validator(mode="after")
    def _has_one_level(self) -> Self:
        if self.primary is None and self.load_ratio is None:
            raise Fault("primary", "is missing. Give it, or load_ratio.")
        if self.primary and self.load_ratio:
            raise Fault("load_ratio", "repeats the primary stress. Remove one of them.")
        return self


class Material(Section):
    yield_strength: Annotated[
        Value,
        _fixed(
            STRESS,
            "Nominal yield strength",
            symbol="f_y",
            help="That of the grade, before any reduction for thickness.",
            above=0,
        ),
    ]
    subgrade: Annotated[
        Subgrade | None, About("Sub-grade", help="Leave it out to find the one that is needed.")
    ] = None
    t27j: Annotated[
        Value | None,
        _fixed(
            TEMPERATURE,
            "Temperature for 27 J",
            replaces="subgrade",
            symbol=r"T_\mathrm{27J}",
            help="The temperature at which the mean of three Charpy tests reaches 27 J.",
            above=_ABSOLUTE_ZERO,
        ),
    ] = None
    toughness: Annotated[
        Value | None,
        _rare(
            STRESS_INTENSITY,
            "Measured toughness",
            replaces="subgrade",
            symbol=r"K_\mathrm{mat}",
            help="The lowest of three valid tests at the minimum design temperature.",
            above=0,
        ),
    ] = None

    @model_validator(mode="after")
    def _has_one_toughness(self) -> Self:
        given = [name for name in ("subgrade", "t27j", "toughness") if getattr(self, name)]
        if len(given) > 1:
            raise Fault(given[1], f"cannot stand beside {given[0]}. Remove one of them.")
        return self

    @property
    def charpy_temperature(self) -> float | None:
        return T27J[self.subgrade] if self.subgrade else _number(self.t27j)


class Settings(Section):
    temperature: Annotated[
        Value | None,
        _fixed(
            TEMPERATURE,
            "Minimum temperature",
            symbol=r"T_\mathrm{min}",
            help="The lowest that the steel meets, for a return period of 100 years. Leave it out "
            "to find the lowest that passes.",
            above=_ABSOLUTE_ZERO,
        ),
    ] = None
    fractile: Annotated[
        Value,
        _rare(
            NUMBER,
            "Fractile of toughness",
            symbol="P_f",
            help="The share of toughness values below the one used. Burdekin and Hamour tuned 0.4 "
            "to bridge practice. It is not a probability of failure.",
            above=0,
            at_most=0.5,
        ),
    ] = default(0.4)
    margin_rule: Annotated[
        MarginRule,
        About(
            "Temperature margin",
            symbol="T_k",
            help="printed is 13 (0.5 − Pf) °C, as Burdekin and Hamour give it. quantile takes 13 "
            "°C as a standard deviation, which is safer.",
            advanced=True,
        ),
    ] = "printed"
    stress_factor: Annotated[
        Value, _rare(NUMBER, "Factor on stress", symbol=r"\gamma_\sigma", at_least=1)
    ] = default(1)
    size_factor: Annotated[
        Value, _rare(NUMBER, "Factor on crack size", symbol=r"\gamma_a", at_least=1)
    ] = default(1)
    toughness_factor: Annotated[
        Value, _rare(NUMBER, "Factor on toughness", symbol=r"\gamma_K", at_least=1)
    ] = default(1)


class SteelCase(Case):
    kind: Literal["steel"]
    geometry: Annotated[Geometry, About("Detail")] = default({})
    stress: Annotated[Stress, About("Stress")]
    material: Annotated[Material, About("Steel")]
    assessment: Annotated[Settings, About("Assessment")] = default({})

    @model_validator(mode="after")
    def _has_one_unknown_at_most(self) -> Self:
        known = {
            "geometry.thickness": self.thickness,
            "assessment.temperature": self.temperature,
            "material.subgrade": self.material.charpy_temperature,
        }
        unknown = [path for path, value in known.items() if value is None]
        if len(unknown) > 1 and not self.material.toughness:
            others = " or ".join(unknown[1:])
            raise Fault(
                unknown[0], f"is missing. Only one can be left to find: add it, or {others}."
            )
        return self

    @property
    def thickness(self) -> float | None:
        return _number(self.geometry.thickness)

    @property
    def temperature(self) -> float | None:
        return _number(self.assessment.temperature)

    @property
    def has_factors(self) -> bool:
        detail = self.detail()
        return max(detail.stress_factor, detail.size_factor, detail.toughness_factor) > 1

    def detail(self) -> Detail:
        geometry, stress, settings = self.geometry, self.stress, self.assessment
        length, p, q = geometry.attachment_length, geometry.weld_coefficient, geometry.weld_exponent
        lengths = {"long": math.inf, "none": 0.0}
        residual = stress.residual
        return Detail(
            yield_strength=float(self.material.yield_strength),
            primary=_number(stress.primary),
            load_ratio=_number(stress.load_ratio) or 0.0,
            residual=float(residual) if isinstance(residual, Value) else residual,
            depth=_number(geometry.depth),
            aspect_ratio=float(geometry.aspect_ratio),
            attachment_length=lengths[length] if isinstance(length, str) else float(length),
            power_law=(float(p), float(q)) if p and q else None,
            stress_factor=float(settings.stress_factor),
            size_factor=float(settings.size_factor),
            toughness_factor=float(settings.toughness_factor),
        )

    def charpy(self) -> CharpyCorrelation:
        return CharpyCorrelation(
            fractile=float(self.assessment.fractile),
            margin_rule=self.assessment.margin_rule,
            effective_thickness=_number(self.geometry.effective_thickness),
        )
