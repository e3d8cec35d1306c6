"""The search for every design point that matters, and not only the one downhill of the origin."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.special import erfcx
from fracrel.reliability.projection import Solutions, creep, project
from fracrel.reliability.surface import Surface, dot, length, pick

_RIVAL = 6.0  # a point whose squared distance is greater by this adds about 5% to pf
_APART = 0.3
_FEW = 12
_MOST_STARTS = 4
_MOST_ROUNDS = 3


@dataclass(frozen=True)
class DesignPoints:
    """For each case, along the last axis: the `nearest` point, and the doubts about it.

    Attributes
    ----------
    nearest : Its distance is NaN where no point of the failure surface was found.
    rivals : Whether each of the points `found` is another that adds noticeably to pf.
    rivalled : Whether the case has such a point, or a failure region that has none of its own.
    curving : The logarithm of the factor by which curvature changes pf, roughly.
    """

    nearest: Solutions
    converged: BoolArray
    found: Solutions
    rivals: BoolArray
    rivalled: BoolArray
    curving: FloatArray


def find_design_points(
    surface: Surface, *, search: bool, tolerance: float, iterations: int
) -> DesignPoints:
    # A flat or infinite limit state gives NaN in the algebra, which stops that point alone.
    with np.errstate(all="ignore"):
        origin = np.zeros((surface.dimension, 1, surface.size))
        found = project(surface, origin, tolerance, iterations)
        best, curving = found.nearest(), np.zeros(surface.size)
        failed, stranded = np.full((2, *best.u.shape), np.inf)
        for _ in range(_MOST_ROUNDS if search else 0):
            probes = _Probes(surface, best)
            curving, failed = probes.curving, _nearer(failed, probes.failed)
            if (starts := probes.starts()) is None:
                break
            more = project(surface, starts, tolerance, iterations)
            lost = np.isinf(more.distance) & (surface(starts) < 0)
            stranded, found = _nearer(stranded, _nearest_of(starts, lost)), found.joined(more)
            previous, best = best, found.nearest()
            if not (best.distance < previous.distance - 1e-3).any():
                break
        # A failure from which no iteration converged may lie behind a jump.
        stranded = _crept(surface, stranded, np.isfinite(best.distance), rounds=60)
        failed = _nearer(failed, stranded)
        # A failed probe inside the design point proves that it is not the nearest.
        converged = np.isfinite(best.distance) & ~(length(failed) < best.distance - 1e-3)
        if not converged.all():
            best = _salvaged(surface, best, converged, failed)
        surface.check_defined(best.distance)
        rivals = (found.distance**2 < best.distance**2 + _RIVAL) & (
            length(found.u - best.u[:, None]) > _APART
        )
        # With many variables the search stops far short, so its distance proves nothing.
        horizon = best.distance**2 + _RIVAL if surface.dimension <= _FEW else np.inf
        elsewhere = dot(stranded, best.u) < 0.75 * best.distance**2
        rivalled = (length(stranded) ** 2 < horizon) & elsewhere
    rivalled = converged & (rivalled | rivals.any(axis=0))
    return DesignPoints(best, converged, found, rivals, rivalled, np.where(converged, curving, 0))


def _nearer(first: FloatArray, second: FloatArray) -> FloatArray:
    """Here and below, a case that has no point has one at infinity."""
    return np.where(length(second) < length(first), second, first)


def _nearest_of(points: FloatArray, among: BoolArray) -> FloatArray:
    index = np.where(among, dot(points, points), np.inf).argmin(axis=0)
    return np.where(among.any(axis=0), pick(points, index), np.inf)


def _crept(surface: Surface, failed: FloatArray, wanted: BoolArray, rounds: int) -> FloatArray:
    if not (wanted := wanted & np.isfinite(length(failed))).any():
        return failed
    return np.where(wanted, creep(surface, np.where(wanted, failed, 0), rounds), failed)


def _salvaged(
    surface: Surface, best: Solutions, converged: BoolArray, failed: FloatArray
) -> Solutions:
    """Where the iteration failed, the nearest failed point that can be had without it."""
    failed = _crept(surface, failed, ~converged, rounds=120)
    u = np.where(converged, best.u, np.where(np.isinf(failed), np.nan, failed))
    distance = np.where(converged, best.distance, length(u))
    return Solutions(u, np.where(converged, best.gradient, -u), distance)


class _Probes:
    """Looks on two spheres, and beside the design point, for failures that it does not explain."""

    def __init__(self, surface: Surface, best: Solutions) -> None:
        dimension, known = surface.dimension, np.isfinite(best.distance)
        beta = np.where(known, best.distance, 3.0)
        steepness = length(best.gradient)
        normal = np.where(known, -best.gradient / steepness, 0)
        near = np.sqrt(beta**2 + _RIVAL)
        # In high dimension a direction has little in common with any other, so it must go far.
        far = np.maximum(np.where(known, 1.4 * near, 9), near * np.sqrt(dimension) / 2)
        directions = _directions(dimension, max(2**21 // (dimension * surface.size), 16))
        count = directions.shape[1]
        outer = (np.arange(count) % 2 == 1)[:, None]
        limit = np.maximum(near, 8)
        spheres = np.clip(directions[:, :, None] * np.where(outer, far, near), -limit, limit)
        tangents = np.eye(dimension)[:, :, None] - normal[:, None] * normal
        centre = (beta * normal)[:, None]
        # Just past the design point, or else past where the iteration gave up.
        beyond = np.where(known, (beta + 1 / hazard(beta)) * normal, 1.5 * best.u)[:, None]
        beyond = np.clip(beyond, -2 * limit, 2 * limit)
        tried = np.concatenate([spheres, centre + tangents, centre - tangents, beyond], axis=1)
        self.u, values = tried[:, :-1], surface(tried)
        self.failed = _nearest_of(tried, values < 0)
        values, thin = values[:-1], values[-1] >= 0

        gaps = np.nan_to_num(values[count:] / steepness, nan=0, posinf=0, neginf=0).clip(-1, 1)
        self.curving = np.where(thin, -np.inf, -hazard(beta) * gaps.sum(axis=0) / 2)
        radius, height = length(self.u), dot(self.u, normal[:, None])
        unexplained = height[:count] < np.where(outer, 0.25, 0.75) * beta
        saddle = known & ((beta + gaps) ** 2 + radius[count:] ** 2 - beta**2 < 0.999 * beta**2)
        promising = np.concatenate([(values[:count] < 0) & unexplained, saddle])
        promising |= (values < 0) & (~known | (radius < beta))
        crossing = np.nan_to_num(surface.at_origin / (surface.at_origin - values), nan=1.0)
        self._score = np.where(promising, radius * np.clip(crossing, 0.3, 1), np.inf)
        self._radius = radius

    def starts(self) -> FloatArray | None:
        """The most promising probes in different directions; the origin for a case with too few."""
        score = self._score
        starts: list[FloatArray] = []
        while len(starts) < _MOST_STARTS and (some := np.isfinite(score.min(axis=0))).any():
            index = score.argmin(axis=0)
            starts.append(np.where(some, pick(self.u, index), 0))
            alike = dot(self.u, starts[-1][:, None]) > 0.6 * self._radius * length(starts[-1])
            score = np.where(alike, np.inf, score)
        return np.stack(starts, axis=1) if starts else None


def hazard(beta: FloatArray) -> FloatArray:
    """phi(beta) / Phi(-beta)."""
    return floats(np.sqrt(2 / np.pi) / erfcx(beta / np.sqrt(2)))


@cache
def _directions(dimension: int, most: int) -> FloatArray:
    """Unit vectors for the inner and outer sphere in turn: each axis both ways, then random."""
    count = int(min(np.clip(3 * dimension**2, 48, 2048), most))
    axes = np.hstack([np.eye(dimension), -np.eye(dimension)])
    scattered = np.random.default_rng(0).standard_normal((dimension, count))
    if dimension == 2:
        angles = (np.arange(count) + 0.5) * 2 * np.pi / count
        scattered = floats([np.cos(angles), np.sin(angles)])
    return np.hstack([np.repeat(axes, 2, axis=1), scattered / length(scattered)])
