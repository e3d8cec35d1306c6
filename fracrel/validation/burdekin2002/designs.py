"""Flaws designed with the report's factors to have no reserve, and how often they fail.

The report leaves the model partly open. Here the stress is membrane only, the variables are
independent, rho is zero, a negative stress or size is safe, and a flaw through the wall fails.
"""

from dataclasses import dataclass, replace
from functools import cache
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import ndtr

from fracrel._base.arrays import FloatArray, floats
from fracrel.codes import partial_factors
from fracrel.codes.sintap import characteristic_toughness, characteristic_yield_strength
from fracrel.codes.sintap_tables import FactorTableName
from fracrel.mechanics import SurfaceCrack, ThroughCrack, level2a_curve
from fracrel.mechanics.straight_cracks import tada_tension_y
from fracrel.reliability import LogNormal, Normal, Problem, Weibull

YIELD_MEAN, YIELD_COV = 350.0, 0.1
_YIELD = LogNormal(mean=YIELD_MEAN, cov=YIELD_COV)
_REACH = 8.0  # standard deviations
_SIZES, _SIZE_WEIGHTS = np.polynomial.legendre.leggauss(48)
_STRESSES, _STRESS_WEIGHTS = np.polynomial.legendre.leggauss(24)
_NORMAL_NODES, _NORMAL_WEIGHTS = np.polynomial.hermite_e.hermegauss(12)
_NORMAL_WEIGHTS = _NORMAL_WEIGHTS / _NORMAL_WEIGHTS.sum()


class Flaw(NamedTuple):
    """`size` is the whole length of a through crack in a wide plate, and otherwise the depth."""

    shape: Literal["through", "edge", "surface"]
    size: float
    thickness: float = np.inf

    def __str__(self) -> str:
        wall = "" if self.shape == "through" else f" in {self.thickness:g}"
        return f"{self.shape} {self.size:g}{wall}"

    def per_stress(self, size: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """K and the reference stress for a unit stress, at a size within the wall."""
        size = floats(size)
        if self.shape == "edge":
            x = size / self.thickness
            return tada_tension_y(x) * np.sqrt(np.pi * size), 1 / (1 - x)
        crack = (
            ThroughCrack(length=size)
            if self.shape == "through"
            else SurfaceCrack(depth=size, length=10 * size, thickness=floats(self.thickness))
        )
        return crack.stress_intensity_at(crack.points[0], 1.0), crack.reference_stress(1.0)


class FactorSet(NamedTuple):
    stress: float
    size: float
    toughness: float
    yield_strength: float


@dataclass(frozen=True)
class Design:
    """A flaw, its mean toughness in N/mm^1.5, the scatter of its inputs and a target."""

    flaw: Flaw
    toughness: float
    stress_cov: float
    size_cov: float
    toughness_cov: float
    target: float
    lr_max: float = 1.2

    def factors(self, table: FactorTableName = "sintap") -> FactorSet:
        return _factors(table, self.target, self.stress_cov, self.size_cov, self.toughness_cov)

    def mean_stress(self, factors: FactorSet) -> float:
        """The mean stress that puts the factored point on the curve or on its cut-off."""
        k, reference = map(float, self.flaw.per_stress(factors.size * self.flaw.size))
        toughness = characteristic_toughness(self.toughness, self.toughness_cov) / factors.toughness
        strength = characteristic_yield_strength(YIELD_MEAN, YIELD_COV) / factors.yield_strength

        def reserve(lr: float) -> float:
            return float(level2a_curve(lr)) - k * lr * strength / reference / toughness

        lr = self.lr_max if reserve(self.lr_max) >= 0 else brentq(reserve, 0, self.lr_max)
        return lr * strength / reference / factors.stress

    def pf(self, mean_stress: float) -> float:
        """By quadrature over size, yield strength and stress, with toughness integrated exactly."""
        flaw, stress_sd = self.flaw, self.stress_cov * mean_stress
        size_sd = self.size_cov * flaw.size
        low = max(0.0, flaw.size - _REACH * size_sd)
        high = min(flaw.thickness, flaw.size + _REACH * size_sd)
        size = low + (high - low) * (_SIZES + 1) / 2
        size_weights = (high - low) / 2 * _SIZE_WEIGHTS * _density(size, flaw.size, size_sd)

        k, reference = (np.broadcast_to(x, size.shape)[:, None] for x in flaw.per_stress(size))
        yielding = _YIELD.from_normal(_NORMAL_NODES) / reference
        collapse = self.lr_max * yielding
        first = np.minimum(collapse, max(0.0, mean_stress - _REACH * stress_sd))
        span = np.minimum(collapse, mean_stress + _REACH * stress_sd) - first
        stress = first[..., None] + span[..., None] * (_STRESSES + 1) / 2
        toughness = _toughness(self.toughness, self.toughness_cov)
        needed = k[..., None] * stress / level2a_curve(stress / yielding[..., None])
        fractured = -np.expm1(-((needed / toughness.scale) ** toughness.shape))
        failed = (
            span / 2 * ((fractured * _density(stress, mean_stress, stress_sd)) @ _STRESS_WEIGHTS)
        )
        failed += ndtr((mean_stress - collapse) / stress_sd)
        through_wall = ndtr((flaw.size - flaw.thickness) / size_sd)
        return float(size_weights @ failed @ _NORMAL_WEIGHTS + through_wall)

    def problem(self, mean_stress: float) -> Problem:
        """The same design for the general solvers."""

        def margin(
            stress: FloatArray, size: FloatArray, toughness: FloatArray, strength: FloatArray
        ) -> FloatArray:
            k, reference = self.flaw.per_stress(np.clip(size, 1e-9, 0.999 * self.flaw.thickness))
            lr = np.maximum(stress, 0) * reference / strength
            reserve = np.minimum(level2a_curve(lr) - k * stress / toughness, 1 - lr / self.lr_max)
            return np.where(size >= self.flaw.thickness, -1.0, np.where(size <= 0, 1.0, reserve))

        variables = {
            "stress": Normal(mean=mean_stress, cov=self.stress_cov),
            "size": Normal(mean=self.flaw.size, cov=self.size_cov),
            "toughness": _toughness(self.toughness, self.toughness_cov),
            "strength": _YIELD,
        }
        return Problem(margin, variables)


@cache
def ratio(design: Design, table: FactorTableName = "sintap") -> float:
    """The probability of failure under the printed factors, over the target."""
    return design.pf(design.mean_stress(design.factors(table))) / design.target


def calibrated(designs: list[Design], name: str) -> float:
    """The factor that brings the worst of `designs` onto its target, with the others as printed."""

    def excess(log_factor: float, design: Design) -> float:
        # The factor being sought may be one that is printed as NP.
        printed = (replace(design, toughness_cov=0.1) if name == "toughness" else design).factors()
        factors = printed._replace(**{name: float(np.exp(log_factor))})
        return float(np.log(design.pf(design.mean_stress(factors)) / design.target))

    needed = np.log(0.5)
    for design in designs:
        if excess(needed, design) > 0:
            needed = brentq(excess, needed, np.log(50), args=(design,), xtol=1e-6)
    return float(np.exp(needed))


@cache
def _factors(
    table: FactorTableName, target: float, stress: float, size: float, toughness: float
) -> FactorSet:
    found = partial_factors(
        table, target_pf=target, stress_cov=stress, size_cov=size, toughness_cov=toughness
    )
    return FactorSet(*(getattr(found, name).value for name in FactorSet._fields))


@cache
def _toughness(mean: float, cov: float) -> Weibull:
    return Weibull(mean=mean, cov=cov)


def _density(x: FloatArray, mean: float, sd: float) -> FloatArray:
    return floats(np.exp(-0.5 * ((x - mean) / sd) ** 2) / (sd * np.sqrt(2 * np.pi)))
