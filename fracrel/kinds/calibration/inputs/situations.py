"""One design situation: its limit state, its design check, and the inputs behind each factor."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from pydantic import ConfigDict

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.crossing import first_crossing
from fracrel.cases.case import Case, Sampling
from fracrel.cases.probability import probability, problem_of
from fracrel.cases.validity import range_aware_probability, range_notices
from fracrel.cases.verdict import describe, meets
from fracrel.inputs.fields import Value
from fracrel.kinds.calibration.inputs.designs import FactorRule
from fracrel.mechanics import Geometry
from fracrel.mechanics.diagram.factored import design_values
from fracrel.mechanics.diagram.point import AssessmentPoint
from fracrel.mechanics.diagram.stresses import PRIMARY
from fracrel.reliability import Distribution, Estimate, FormResult, Notice, form
from fracrel.sections.fracture import limit_states
from fracrel.sections.fracture.doubts import material_doubts
from fracrel.sections.fracture.flaw import FlawInputs
from fracrel.sections.fracture.notices import toughness_notices
from fracrel.sections.fracture.readings import WORDING, Doubt, strict_margin, strict_miss

NO_LOAD = 1e-9
_LOADS = np.geomspace(NO_LOAD, 1e9, 55)


class Role(NamedTuple):
    """What a factor acts on. `deviations` lead from the mean to the usual characteristic value."""

    label: str
    symbol: str
    is_load: bool
    deviations: float = 0.0


ROLES = {
    "load": Role("load", r"\gamma_Q", True),
    "permanent_load": Role("permanent load", r"\gamma_G", True),
    "resistance": Role("resistance", r"\gamma_R", False, 1.0),
    "stress": Role("stress", r"\gamma_\sigma", True),
    "residual": Role("residual stress", r"\gamma_s", True),
    "size": Role("flaw size", r"\gamma_a", True),
    "toughness": Role("toughness", r"\gamma_K", False, 1.0),
    "yield_strength": Role("yield strength", r"\gamma_M", False, 2.0),
}


class Outcome(NamedTuple):
    """How a design fares: its probability of failure, and whether that meets the target."""

    estimate: Estimate
    met: bool | None
    warnings: tuple[Notice, ...]


@dataclass(frozen=True)
class Situation(ABC):
    """A case of its own, whose loads are scaled until the design check is just met.

    Attributes
    ----------
    path : Where it stands in the case file.
    rules : The rule of each factor of the design check.
    """

    name: str
    path: str
    weight: float
    case: Any
    rules: Mapping[str, FactorRule]

    @property
    @abstractmethod
    def factored_paths(self) -> dict[str, tuple[str, ...]]:
        """The inputs that each factor acts on, whether or not they are given."""

    @property
    @abstractmethod
    def load_paths(self) -> tuple[str, ...]:
        """The inputs that a design scales."""

    @abstractmethod
    def margin(self, case: Any) -> FloatArray:
        """The limit state."""

    @abstractmethod
    def design_margin(self, case: Any, multipliers: Mapping[str, FloatArray]) -> FloatArray:
        """The design check, given what takes each mean to its design value."""

    @cached_property
    def values(self) -> dict[str, Value]:
        return {item.path: item.value for item in self.case.inputs() if type(item.value) is Value}

    def acts(self, factor: str) -> bool:
        return any(path in self.values for path in self.factored_paths[factor])

    def variables(self, factor: str) -> dict[str, Distribution]:
        """The random inputs that a factor acts on, but for any that relieve the load."""
        given = {p: self.values[p] for p in self.factored_paths[factor] if p in self.values}
        random = {path: value.distribution for path, value in given.items() if value.distribution}
        return {path: variable for path, variable in random.items() if variable.mean > 0}

    def characteristic(self, factor: str) -> float:
        """The characteristic value over the mean: the least favourable, among several inputs."""
        rule, role = self.rules[factor], ROLES[factor]
        deviations = float(rule.deviations) if rule.deviations else role.deviations
        deviations *= 1 if role.is_load else -1
        ratios = [
            (x.quantile(float(rule.fractile)) if rule.fractile else x.mean + deviations * x.sd)
            / x.mean
            for x in self.variables(factor).values()
        ]
        return float((max if role.is_load else min)(ratios, default=floats(1.0)))

    def multipliers(self, factors: Mapping[str, ArrayLike]) -> dict[str, FloatArray]:
        return {
            name: self.characteristic(name)
            * floats(factors.get(name, 1.0)) ** (1 if ROLES[name].is_load else -1)
            for name in self.rules
        }

    def design_load(self, factors: Mapping[str, ArrayLike]) -> FloatArray:
        """The multiple of the loads that just passes, for arrays of factors. `NO_LOAD` if none."""
        multipliers = self.multipliers(factors)
        shape = np.broadcast_shapes(*(each.shape for each in multipliers.values()))

        def margin(load: FloatArray) -> FloatArray:
            spread = {name: np.broadcast_to(each, load.shape) for name, each in multipliers.items()}
            return self.design_margin(self.loaded(self.case, load), spread)

        return first_crossing(margin, np.multiply.outer(_LOADS, np.ones(shape))).safe

    def loaded(self, case: Any, load: ArrayLike) -> Any:
        """`case`, which may hold samples, with its loads multiplied."""
        given = (path for path in self.load_paths if path in self.values)
        return case.with_values({p: attrgetter(p)(case).value * floats(load) for p in given})

    def margin_under(self, load: float, case: Any) -> FloatArray:
        return self.margin(self.loaded(case, load))

    def probability(self, load: float, target: float) -> Estimate:
        if (load, target) not in self._sampled:
            margin = partial(self.margin_under, load)
            self._sampled[load, target] = probability(self.case, margin, negligible=target / 1e4)
        return self._sampled[load, target]

    @cached_property
    def _sampled(self) -> dict[tuple[float, float], Estimate]:
        """A fit comes back to the same loads as it settles."""
        return {}

    def design_point(self, load: float) -> FormResult:
        return form(problem_of(self.case, partial(self.margin_under, load)))

    def outcome(self, load: float, factors: Mapping[str, float], target: float) -> Outcome:
        estimate = probability(self.case, partial(self.margin_under, load), target)
        return Outcome(estimate, meets(estimate, target), estimate.warnings)


class LoadCase(Case):
    """One situation of load against resistance, as a case that can be sampled."""

    resistance: Value
    load: Value
    permanent_load: Value | None
    assessment: Sampling

    model_config = ConfigDict(arbitrary_types_allowed=True)


class LoadResistance(Situation):
    @property
    def factored_paths(self) -> dict[str, tuple[str, ...]]:
        return {name: (name,) for name in self.rules}

    @property
    def load_paths(self) -> tuple[str, ...]:
        return ("load", "permanent_load")

    def margin(self, case: LoadCase) -> FloatArray:
        return self.design_margin(case, dict.fromkeys(self.rules, floats(1.0)))

    def design_margin(self, case: LoadCase, multipliers: Mapping[str, FloatArray]) -> FloatArray:
        load = multipliers["load"] * case.load.value
        if case.permanent_load:
            load = load + multipliers["permanent_load"] * case.permanent_load.value
        return floats(multipliers["resistance"] * case.resistance.value - load)


class Flaw(Situation):
    @property
    def factored_paths(self) -> dict[str, tuple[str, ...]]:
        """In the order of the flaw kind's `Multipliers`."""
        return {
            "stress": self.load_paths,
            "residual": ("stress.residual", "stress.residual_bending"),
            "size": (f"geometry.{self.case.geometry.solution.size_name}",),
            "toughness": (f"material.{self.case.material.source}",),
            "yield_strength": ("material.yield_strength",),
        }

    @property
    def load_paths(self) -> tuple[str, ...]:
        return tuple(f"stress.{name}" for name in PRIMARY)

    def acts(self, factor: str) -> bool:
        return factor == "toughness" or super().acts(factor)

    def margin(self, case: FlawInputs) -> FloatArray:
        return limit_states.margin(case)

    def design_margin(self, case: FlawInputs, multipliers: Mapping[str, FloatArray]) -> FloatArray:
        return floats(self.design_values(case, multipliers)[1].margin.min(axis=0))

    def outcome(self, load: float, factors: Mapping[str, float], target: float) -> Outcome:
        margin, inside = partial(self.margin_under, load), partial(self._inside_range, load)
        found = range_aware_probability(self.case, margin, inside, target)
        grown, _ = self.design_values(self.loaded(self.case, load), self.multipliers(factors))
        doubts = material_doubts(self.case.stress, self.case.material, grown)
        met, doubted = found.verdict.acceptable, []
        if met and (miss := strict_miss(self.case, target, partial(self._strict_margin, load))):
            condition, notice = WORDING[miss.doubt]
            fact = f"The probability of failure is {describe(miss.estimate)} {condition}."
            doubted.append(Notice(notice.code, f"{fact} {notice.message}"))
        if met and (doubted or doubts.implausible):
            met = None
        # The design check is that of the factored flaw, so its range is the one that counts.
        warnings = (
            *range_notices([*grown.limits(), *self.case.diagram.limits()]),
            *self.case.geometry.notices(bending=self.case.stress.has_bending),
            *toughness_notices(self.case.material),
            *doubts.notices,
            *found.warnings,
            *doubted,
        )
        return Outcome(found.estimate, met, warnings)

    def _strict_margin(self, load: float, doubts: Sequence[Doubt], case: FlawInputs) -> FloatArray:
        return strict_margin(doubts, self.loaded(case, load))

    def _inside_range(self, load: float, case: FlawInputs) -> FloatArray:
        return limit_states.inside_range(self.loaded(case, load))

    def design_values(
        self, case: FlawInputs, multipliers: Mapping[str, FloatArray]
    ) -> tuple[Geometry, AssessmentPoint]:
        # K goes as the square root of J and of CTOD.
        power = 0.5 if case.material.measure in ("ctod", "j_integral") else 1.0
        on_k = {**multipliers, "toughness": multipliers["toughness"] ** power}
        flaw = case.geometry.build().geometry
        return design_values(case.diagram, flaw, *(on_k[name] for name in self.factored_paths))
