"""The second-order reliability method: FORM corrected for the curvature of the failure surface."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtr
from fracrel.reliability.conversions import beta_from_pf
from fracrel.reliability.design_points import find_design_points, hazard
from fracrel.reliability.estimate import Notice
from fracrel.reliability.first_order import (
    ITERATIONS,
    TOLERANCE,
    FormResult,
    form_result,
    notice_for,
    per_case,
)
from fracrel.reliability.problem import Problem
from fracrel.reliability.projection import Solutions
from fracrel.reliability.surface import Surface, length

_STEP = 1e-2


@dataclass(frozen=True, kw_only=True, eq=False)
class SormResult:
    """What `sorm` found. Each number is an array if the problem's parameters were.

    Attributes
    ----------
    pf : By Hohenbichler and Rackwitz (1988); NaN, with a warning, where it has no value.
    beta : The index that `pf` stands for.
    pf_breitung : By Breitung (1984), which is the same as beta grows large.
    curvatures : The principal curvatures along the last axis; positive where the surface bends
        away from the origin.
    """

    pf: FloatArray
    beta: FloatArray
    pf_breitung: FloatArray
    curvatures: FloatArray
    form: FormResult
    evaluations: int
    warnings: tuple[Notice, ...]
    method: str = "SORM"


def sorm(problem: Problem, *, search: bool = True) -> SormResult:
    """The probability of failure beyond a paraboloid fitted at the design point of `form`."""
    surface = Surface(problem)
    points = find_design_points(surface, search=search, tolerance=TOLERANCE, iterations=ITERATIONS)
    first, distance = form_result(surface, points), points.nearest.distance
    with np.errstate(all="ignore"):
        curvatures = _curvatures(surface, points.nearest)
        curvatures[~points.converged] = np.nan
        factor, breitung = (
            np.exp(-np.log1p(rate[:, None] * curvatures).sum(axis=1) / 2)
            for rate in (hazard(distance), distance)
        )

    def probability(factor: FloatArray) -> FloatArray:
        beyond = ndtr(-distance) * factor
        return floats(np.where(beyond <= 1, np.where(surface.sign > 0, beyond, 1 - beyond), np.nan))

    pf = probability(factor)
    # FORM's probes, a unit from the design point, show whether the paraboloid holds that far.
    misfit = np.abs(points.curving + hazard(distance) * curvatures.sum(axis=1) / 2)
    extreme = np.isnan(pf) | (factor > 3) | (factor < 1 / 3)
    doubtful = points.converged & (extreme | (search & (misfit > np.log(1.5))))
    message = "The failure surface does not suit SORM. Use failure_probability for pf."
    return SormResult(
        pf=per_case(surface, pf),
        beta=per_case(surface, beta_from_pf(pf)),
        pf_breitung=per_case(surface, probability(breitung)),
        curvatures=curvatures.reshape(*surface.cases, surface.dimension - 1),
        form=first,
        evaluations=surface.evaluations,
        warnings=(
            *(notice for notice in first.warnings if notice.code != "curved_surface"),
            *notice_for(surface, doubtful, "curved_surface", message),
        ),
    )


def _curvatures(surface: Surface, point: Solutions) -> FloatArray:
    """A row for each case: the eigenvalues of the Hessian in the tangent plane, over the slope."""
    dimension, steepness = surface.dimension, length(point.gradient)
    rows, columns = np.triu_indices(dimension)
    axes = _STEP * np.eye(dimension)
    pairs = axes[:, rows] + axes[:, columns]
    offsets = np.hstack([0 * axes[:, :1], axes, -axes, pairs, -pairs])
    values = surface.around(np.nan_to_num(point.u)[:, None], offsets)[:, 0]
    ahead, behind, both_ahead, both_behind = np.split(
        values[1:] - values[0], np.cumsum([dimension, dimension, len(rows)])
    )
    single = ahead + behind
    mixed = (both_ahead + both_behind - single[rows] - single[columns]) / (2 * _STEP**2)
    hessian = np.empty((surface.size, dimension, dimension))
    hessian[:, rows, columns] = hessian[:, columns, rows] = (mixed / steepness).T
    broken = ~np.isfinite(hessian).all(axis=(1, 2))
    hessian[broken] = 0
    normal = np.nan_to_num(point.gradient / steepness).T
    tangents = np.linalg.qr(normal[:, :, None], mode="complete").Q[:, :, 1:]
    curvatures = np.linalg.eigvalsh(tangents.transpose(0, 2, 1) @ hessian @ tangents)
    return floats(np.where(np.reshape(broken, (-1, 1)), np.nan, curvatures))
