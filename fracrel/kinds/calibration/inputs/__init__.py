"""The inputs of a calibration."""

from functools import partial
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fracrel.cases.case import Case, Correlation, Sampling
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.units import NUMBER
from fracrel.kinds.calibration.inputs.designs import (
    FactorRule,
    FlawDesign,
    FlawSituation,
    LoadResistanceDesign,
)
from fracrel.kinds.calibration.inputs.situations import (
    ROLES,
    Flaw,
    LoadCase,
    LoadResistance,
    Situation,
)
from fracrel.reliability import pf_from_beta
from fracrel.sections.fracture.checks import check_diagram
from fracrel.sections.fracture.flaw import FlawInputs, FlawSettings
from fracrel.sections.fracture.stress import PARTS

_fixed = partial(Number, NUMBER, random=False)
_SHARE = "The share of β that the closed forms give to it. A larger share raises its factor."


class Settings(Sampling):
    target_pf: Annotated[
        Value | None,
        _fixed(
            "Target probability of failure",
            symbol=r"p_{f,\mathrm{target}}",
            help="It covers the same period as the distributions of the loads do.",
            at_least=1e-10,
            below=0.5,
        ),
    ] = None
    target_beta: Annotated[
        Value | None,
        _fixed(
            "Target reliability index",
            replaces="target_pf",
            symbol=r"\beta_\mathrm{target}",
            above=0,
            at_most=6.3,
        ),
    ] = None
    method: Annotated[
        Literal["calibrated", "design_point", "closed_form"],
        About(
            "Method",
            help='"calibrated" fits one set of factors to all the situations. "design_point" takes '
            'the largest factors at their likeliest failures. "closed_form" needs only the COVs.',
        ),
    ] = "calibrated"
    goal: Annotated[
        Literal["all", "closest"],
        About(
            "Goal of the fit",
            help='With "all", every situation must meet the target. With "closest", the factors '
            "come as near to it as they can, and some situations may miss it.",
        ),
    ] = "all"
    load_alpha: Annotated[
        Value,
        _fixed("Share of load", symbol=r"\alpha_L", help=_SHARE, above=0, at_most=1, advanced=True),
    ] = default(0.7)
    resistance_alpha: Annotated[
        Value,
        _fixed(
            "Share of resistance",
            symbol=r"\alpha_R",
            help=_SHARE,
            above=0,
            at_most=1,
            advanced=True,
        ),
    ] = default(0.8)

    @model_validator(mode="after")
    def _has_one_target(self) -> Self:
        if self.target_pf is None and self.target_beta is None:
            raise Fault("target_pf", "is missing. Give it, or target_beta.")
        if self.target_pf and self.target_beta:
            raise Fault("target_beta", "repeats target_pf. Remove one of them.")
        return self

    @property
    def target(self) -> float:
        return float(self.target_pf or pf_from_beta(float(self.target_beta or 0)))


class CalibrationCase(Case):
    kind: Literal["calibration"]
    design: Annotated[
        LoadResistanceDesign | FlawDesign, Field(discriminator="type"), About("Design")
    ]
    assessment: Annotated[Settings, About("Assessment")]

    @property
    def rules(self) -> dict[str, FactorRule]:
        rules = {name: getattr(self.design, f"{name}_factor", None) for name in ROLES}
        return {name: rule for name, rule in rules.items() if rule is not None}

    def situations(self) -> list[Situation]:
        made: list[Situation] = []
        for index, given in enumerate(self.design.situations):
            path, name = (
                f"design.situations.{index}",
                given.name.strip() or f"Situation {index + 1}",
            )
            about = (name, path, float(given.weight))
            if isinstance(given, FlawSituation):
                made.append(Flaw(*about, self._flaw_case(given, path), self.rules))
            else:
                loads = {key: getattr(given, key) for key in self.rules}
                case = LoadCase.model_construct(
                    format=1, kind=self.kind, **loads, assessment=self.assessment
                )
                made.append(LoadResistance(*about, case, self.rules))
        return made

    def _flaw_case(self, given: FlawSituation, path: str) -> FlawInputs:
        design, sections, places = self.design, {}, {}
        assert isinstance(design, FlawDesign)
        for key in ("geometry", "stress", "material"):
            sections[key] = getattr(given, key) or getattr(design, key)
            places[key] = f"{path if getattr(given, key) else 'design'}.{key}"
            if sections[key] is None:
                raise Fault(f"design.{key}", "is missing. Give it here, or in every situation.")
        settings = FlawSettings.model_construct(
            curve=design.curve, seed=self.assessment.seed, correlation=self.assessment.correlation
        )
        case = FlawInputs.model_construct(format=1, kind="flaw", **sections, assessment=settings)
        if case.material.charpy and case.material.charpy.random_inputs():
            raise Fault(
                f"{places['material']}.charpy",
                "has no mean to put a factor on. Give the toughness itself as a distribution.",
            )
        if case.material.tearing:
            fix = "Give the J at which tearing starts as j_integral."
            raise Fault(f"{places['material']}.tearing", f"cannot be calibrated. {fix}")
        for name in PARTS:
            if getattr(case.stress, name):
                fix = "Give membrane, bending and uniform residual stress."
                raise Fault(f"{places['stress']}.{name}", f"cannot be calibrated. {fix}")
        try:
            check_diagram(
                case.geometry, case.stress, case.material, design.curve, curve_path="design.curve"
            )
        except Fault as fault:
            section, dot, rest = fault.key.partition(".")
            raise Fault(places.get(section, section) + dot + rest, str(fault)) from None
        return case

    def _pairs(self) -> tuple[Correlation, ...]:
        # Correlations name the inputs within a situation, and are checked on each in turn.
        return ()

    @model_validator(mode="after")
    def _situations_can_be_designed(self) -> Self:
        if not self.design.situations:
            raise Fault("design.situations", "is empty. Give one situation at least.")
        situations = self.situations()
        for situation in situations:
            if not situation.case.random_inputs():
                raise Fault(situation.path, "has no random input. Give a distribution for one.")
            situation.case._correlations_are_possible()
            for name in self.rules:
                if situation.characteristic(name) <= 0:
                    raise Fault(
                        f"design.{name}_factor",
                        f"has a characteristic value of zero or less in {situation.name}. Give "
                        "fewer deviations, or a fractile.",
                    )
        for name, rule in self.rules.items():
            if rule.model_fields_set and not any(each.acts(name) for each in situations):
                fix = f"No situation has a number for the {ROLES[name].label}. Remove it."
                raise Fault(f"design.{name}_factor", f"has nothing to act on. {fix}")
        return self
