"""The damage of a detail on its design curve, and its probability of failure in service."""

import math
from dataclasses import dataclass, replace

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.cases.probability import side_probability
from fracrel.cases.validity import range_margin
from fracrel.kinds.sn.inputs import SnCase
from fracrel.reliability import Estimate
from fracrel.sections.sn.damage import (
    Detail,
    allowed_damage,
    design_detail,
    hot_spot_factors,
)
from fracrel.sections.sn.probability import SnReliability, sn_reliability


@dataclass(frozen=True, kw_only=True)
class DesignCheck:
    """Miner's sum on the curve as given, at the mean of each input.

    Attributes
    ----------
    cycles : In service, if the case gives a service.
    hot_spots : The factor on the loading at each, as a share of that at the worst.
    size_factor : The thickness correction at the worst.
    """

    detail: Detail
    cycles: float | None
    yearly_cycles: float | None
    fatigue_factor: float
    allowed: float
    hot_spots: FloatArray
    size_factor: float

    @property
    def life_cycles(self) -> float:
        each = float(self.detail.damage())
        return 1 / each if each else math.inf

    @property
    def damage(self) -> float:
        """In service, or zero if there is none."""
        return float(self.detail.damage()) * (self.cycles or 0)

    @property
    def utilisation(self) -> float:
        return self.damage * self.fatigue_factor / self.allowed

    @property
    def passes(self) -> bool:
        # A design life of exactly the service times the factor must not fail by rounding.
        return self.utilisation <= 1 + 1e-9

    @property
    def largest_range(self) -> float:
        """As it enters the curve, in the service or else in the life."""
        return float(self.detail.largest_range(self.cycles or min(self.life_cycles, 1e12)))

    @property
    def is_spared(self) -> bool:
        """Whether the fatigue limit takes away damage that the curve would give."""
        return not self.detail.damage() and bool(self.detail.damage_without_limit())

    def scaled(self, factor: float) -> "DesignCheck":
        """With every stress multiplied."""
        return replace(self, detail=replace(self.detail, factor=self.detail.factor * factor))

    def with_curve(self, **changes: float) -> "DesignCheck":
        curve = replace(self.detail.curve, **changes)  # type: ignore[arg-type]
        return replace(self, detail=replace(self.detail, curve=curve))


def design_check(case: SnCase) -> DesignCheck:
    detail, yearly = design_detail(case), case.loading.yearly_cycles
    spots, factor = hot_spot_factors(case, detail.curve), case.assessment.design_fatigue_factor
    wall = case.sn_curve.thickness
    if case.tubular_joint:
        wall = case.tubular_joint.hot_spots()[int(spots.argmax())].wall
    return DesignCheck(
        detail=detail,
        cycles=case.service and case.service * float(case.pace(case)),
        yearly_cycles=None if yearly is None else float(yearly),
        fatigue_factor=float(factor or 1),
        allowed=allowed_damage(case, case.assessment.allowed_damage),
        hot_spots=spots / spots.max(),
        size_factor=float(detail.curve.thickness_factor(wall.value)) if wall else 1.0,
    )


@dataclass(frozen=True, kw_only=True)
class Reliability:
    """Each part is None where the case lacks the service, years, target or joint that it needs.

    Attributes
    ----------
    annual : In `worst_year`, given survival to it.
    life : At the cumulative target, with its interval.
    outside : The probability that a joint's random dimensions leave the range of its equations.
    """

    model: SnReliability
    in_service: Estimate | None
    annual: Estimate | None
    worst_year: int | None
    life: tuple[float, tuple[float, float]] | None
    outside: Estimate | None


def reliability_of(case: SnCase, check: DesignCheck) -> Reliability:
    service, target = case.service, case.assessment.target
    life = min(check.with_curve(fatigue_limit=0).life_cycles, 1e12) / float(case.pace(case))
    model = sn_reliability(case, service or life, pace=case.pace)
    year, annual = (
        _worst_year(model, service) if service and case.assessment.years else (None, None)
    )
    in_service = model.estimate(service) if service else None
    outside = None
    tubes = tuple(f"tubular_joint.{part}" for part in ("chord", "brace", "other_brace", "gap"))
    if in_service and any(path.startswith(tubes) for path in case.random_inputs()):
        outside = side_probability(case, _inside_range, max(1e-3 * in_service.pf, 1e-12))
    return Reliability(
        model=model,
        in_service=in_service,
        annual=annual,
        worst_year=year,
        life=None if target is None else model.time_at(target),
        outside=outside,
    )


def _worst_year(model: SnReliability, years: float) -> tuple[int, Estimate]:
    """Where the service ends within a year, its last twelve months stand for that year."""
    ends = [min(year, years) for year in range(1, math.ceil(years) + 1)]
    annual = [model.estimate(end, end - 1) for end in ends]
    worst = len(ends) - 1 - int(np.argmax([estimate.pf for estimate in annual[::-1]]))
    return worst + 1, annual[worst]


def _inside_range(case: SnCase) -> FloatArray:
    assert case.tubular_joint
    return range_margin(case.tubular_joint.scfs().limits)
