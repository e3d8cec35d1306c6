"""The factors of a static check, and the design load effect and resistance that they give."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

from fracrel._base.numbers import format_number
from fracrel.codes import Factor, NoFactorError, dnv_os_c501
from fracrel.codes.load_resistance import characteristic_load, computed_composite_factor
from fracrel.kinds.composite.inputs import (
    AnyLoad,
    CompositeCase,
    ComputedLoad,
    GeneralLoad,
    KnownMaximum,
    RiserLoad,
    Strength,
    TlpLoad,
)
from fracrel.reliability import Distribution, Gumbel

_COMPUTE_IT = ' load.type = "computed" calculates a factor from the distribution of the load.'
_BLAME = {
    "load": ("load.annual_extreme", ""),
    "load_cov": ("load.cov", _COMPUTE_IT),
    "strength_cov": ("strength.cov", ""),
    "safety_class": ("assessment.safety_class", ""),
    "limit_state": ("assessment.limit_state", ""),
    "chosen": ("factors.resistance_model", ""),
    "analysis": ("factors.system", " Name it in factors.system_analysis."),
}


class Applied(NamedTuple):
    """A factor under its result key, label and TeX symbol."""

    name: str
    label: str
    symbol: str
    factor: Factor


class Term(NamedTuple):
    """One load effect, with its own factor unless the combined factor covers it."""

    symbol: str
    effect: float
    applied: Applied | None = None

    @property
    def factored(self) -> float:
        return self.effect * (self.applied.factor.value if self.applied else 1.0)


@dataclass(frozen=True)
class StaticCheck:
    """The two sides of the design rule. `combinations` holds the load effects of each."""

    load: AnyLoad
    strength: Strength
    combinations: dict[str, list[Term]]
    partial: Applied
    load_model: Applied
    system: Applied
    resistance_model: Applied

    def total(self, combination: str) -> float:
        return sum(term.factored for term in self.combinations[combination])

    @property
    def governing(self) -> str:
        return max(self.combinations, key=self.total)

    @property
    def factors(self) -> list[Applied]:
        on_loads = [term.applied for term in self.combinations[self.governing] if term.applied]
        return [*on_loads, self.partial, self.load_model, self.system, self.resistance_model]

    @property
    def design_load_effect(self) -> float:
        return self.total(self.governing) * self.load_model.factor.value * self.system.factor.value

    @property
    def design_resistance(self) -> float:
        divisor = self.partial.factor.value * self.resistance_model.factor.value
        return float(self.strength.characteristic) / divisor

    @property
    def utilisation(self) -> float:
        return self.design_load_effect / self.design_resistance

    @property
    def reverses(self) -> bool:
        """Whether, without factors, the load effects act against the strength that was given."""
        return sum(term.effect for term in self.combinations[self.governing]) < 0

    @property
    def utilisation_without_relief(self) -> float:
        """With no credit for a TLP's environmental or deformation load that reduces the total."""
        if not isinstance(self.load, TlpLoad):
            return self.utilisation
        combinations = {
            name: [permanent, *(term for term in passing if term.effect > 0)]
            for name, (permanent, *passing) in self.combinations.items()
        }
        return replace(self, combinations=combinations).utilisation


@contextmanager
def blamed_on(case: CompositeCase) -> Iterator[None]:
    """Turns a refusal by the standard into one that names the input."""
    try:
        yield
    except NoFactorError as error:
        path, fix = _BLAME[error.argument]
        missing = error.argument == "chosen" and case.factors.resistance_model is None
        fault = "is missing." if missing else "cannot be used."
        raise case.refusal(path, f"{fault} {error}{fix}") from None


def static_check(case: CompositeCase) -> StaticCheck:
    load, strength, given = case.load, case.strength, case.factors
    assert load and strength and given.load_model
    system = given.system if isinstance(given.system, str) else float(given.system)
    with blamed_on(case):
        check = StaticCheck(
            load,
            strength,
            _combinations(load),
            _partial_factor(case, load, float(strength.cov)),
            Applied(
                "load_model_factor",
                "Load model factor",
                r"\gamma_{Sd}",
                Factor(float(given.load_model), "As given, by C202 and Section 9 L"),
            ),
            Applied(
                "system_factor",
                "System factor",
                r"\gamma_S",
                dnv_os_c501.system_factor(system, given.system_analysis or ""),
            ),
            resistance_model_factor(case),
        )
    if check.design_load_effect <= 0:
        raise case.refusal(
            "load",
            "has no effect towards failure. For compression, reverse every sign and give the "
            "compressive strength.",
        )
    return check


def resistance_model_factor(case: CompositeCase) -> Applied:
    given = case.factors.resistance_model
    factor = dnv_os_c501.resistance_model_factor(
        case.assessment.criterion, float(given) if given else None
    )
    return Applied("resistance_model_factor", "Resistance model factor", r"\gamma_{Rd}", factor)


def riser_factors(functional: Factor, environmental: Factor) -> tuple[Applied, Applied]:
    return (
        Applied("functional_factor", "Functional load factor", r"\gamma_F", functional),
        Applied("environmental_factor", "Environmental load factor", r"\gamma_E", environmental),
    )


def annual_target(case: CompositeCase) -> float:
    settings = case.assessment
    if settings.target_annual_pf:
        return float(settings.target_annual_pf)
    return dnv_os_c501.inferred_target(
        settings.safety_class, settings.failure_type, settings.limit_state
    )


def load_model(load: AnyLoad) -> Distribution | float | None:
    """The load effect to compute a factor for. Riser and TLP loads state no scatter."""
    if isinstance(load, ComputedLoad):
        return load.annual_extreme.distribution or float(load.annual_extreme)
    if isinstance(load, GeneralLoad):
        return Gumbel(mean=1.0, cov=float(load.cov)) if float(load.cov) else 1.0
    return 1.0 if isinstance(load, KnownMaximum) else None


def factor_for_target(case: CompositeCase, check: StaticCheck) -> float | None:
    """The combined factor that meets the annual target, to compare with a tabulated one."""
    if (effect := load_model(check.load)) is None or check.load.type == "computed":
        return None
    return computed_composite_factor(effect, float(check.strength.cov), annual_target(case))


def _partial_factor(case: CompositeCase, load: AnyLoad, cov: float) -> Applied:
    settings = case.assessment
    if isinstance(load, ComputedLoad):
        target, effect = annual_target(case), load.annual_extreme
        factor = Factor(
            computed_composite_factor(effect.distribution or float(effect), cov, target),
            f"Computed for {format_number(target)} a year. Not a value of the standard",
        )
    else:
        if isinstance(load, GeneralLoad):
            dnv_os_c501.require_simplified_set(float(load.cov))
        factor = dnv_os_c501.composite_factor(
            load.type, settings.safety_class, settings.failure_type, cov, settings.limit_state
        )
    if load.type in ("riser", "tlp"):
        return Applied("resistance_factor", "Partial resistance factor", r"\gamma_M", factor)
    return Applied("combined_factor", "Combined partial factor", r"\gamma_{FM}", factor)


def _combinations(load: AnyLoad) -> dict[str, list[Term]]:
    if isinstance(load, GeneralLoad):
        return {"": [Term("S_k", float(load.characteristic))]}
    if isinstance(load, KnownMaximum):
        return {"": [Term("S_k", float(load.maximum))]}
    if isinstance(load, ComputedLoad):
        effect = load.annual_extreme
        return {"": [Term("S_k", characteristic_load(effect.distribution or float(effect)))]}
    if isinstance(load, RiserLoad):
        effects = (float(load.functional), float(load.environmental))
        applied = riser_factors(*dnv_os_c501.riser_load_factors(*effects))
        return {"": list(map(Term, ("S_F", "S_E"), effects, applied))}
    factors = dnv_os_c501.tlp_load_factors(float(load.permanent), well_defined=load.well_defined)
    return {
        combination: [
            _tlp_term(name, float(getattr(load, name)), factor)
            for name, factor in zip(("permanent", "environmental", "deformation"), row, strict=True)
        ]
        for combination, row in factors.items()
    }


def _tlp_term(name: str, effect: float, factor: Factor) -> Term:
    letter, label = name[0].upper(), f"{name.capitalize()} load factor"
    return Term(
        f"S_{letter}", effect, Applied(f"{name}_factor", label, rf"\gamma_{letter}", factor)
    )
