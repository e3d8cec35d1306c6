"""From starting points to the locally nearest points of a failure surface, all at once."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.reliability.surface import Surface, dot, length, pick

_LONGEST_STEP = 4.0
_FARTHEST = 37.0  # beyond this a probability underflows
_PENALTY = 4.0


@dataclass(frozen=True)
class Solutions:
    """Points `u` on the axes (variable, point, case), with the gradient at each.

    `distance` from the origin is infinite where the iteration did not converge.
    """

    u: FloatArray
    gradient: FloatArray
    distance: FloatArray

    def joined(self, other: "Solutions") -> "Solutions":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Solutions(*(np.concatenate(pair, axis=-2) for pair in pairs))

    def nearest(self) -> "Solutions":
        """The best point of each case, with no axis for points."""
        index = self.distance.argmin(axis=0)
        return Solutions(*(pick(array, index) for array in vars(self).values()))


def project(surface: Surface, u: FloatArray, tolerance: float, iterations: int) -> Solutions:
    """The iteration of Hasofer, Lind, Rackwitz and Fiessler, with two safeguards.

    The move along the surface is scaled by a secant estimate of its curvature (Barzilai and
    Borwein), and a move is shortened until it lowers an augmented Lagrangian. Each point stops
    by itself, so that its result does not depend on the others.
    """
    value, gradient = surface.slope(u)
    fraction, scale = np.ones_like(value), np.ones_like(value)
    for iteration in range(iterations + 1):
        steepness = length(gradient)
        normal, gap = -gradient / steepness, value / steepness
        height = dot(normal, u)
        aside, distance = u - height * normal, height + gap
        converged = (np.abs(gap) < tolerance / 10) & (dot(aside, aside) < tolerance**2)
        moving = ~converged & np.isfinite(gap) & (fraction > 1e-5) & (np.abs(height) < _FARTHEST)
        if iteration == iterations or not moving.any():
            break
        move = gap * normal - scale * aside
        move *= fraction * np.minimum(_LONGEST_STEP / length(move), 1)
        move = np.where(moving, move, 0)
        new_value, new_gradient = surface.slope(u + move)
        new_gap = new_value / steepness
        rise = (
            dot(move, u + move / 2)
            + distance * (new_gap - gap)
            + _PENALTY / 2 * (new_gap**2 - gap**2)
        )
        new_steepness = length(new_gradient)
        accepted = moving & (rise < 1e-9) & (new_steepness > 0) & (new_steepness < np.inf)

        along = move - dot(move, normal) * normal
        turn = -new_gradient / new_steepness - normal
        stiffness = 1 - distance * dot(along, turn) / dot(along, along)
        # The normal also turns as a point nears the surface, which says nothing of its curvature.
        informative = accepted & (np.abs(dot(move, normal)) < length(along))
        scale = np.where(informative, 1 / np.clip(stiffness, 0.1, 1e3), scale)
        fraction = np.where(accepted, np.minimum(4 * fraction, 1), fraction / 3)
        u = np.where(accepted, u + move, u)
        value = np.where(accepted, new_value, value)
        gradient = np.where(accepted, new_gradient, gradient)
    # A negative distance is the far side of a failure region, which cannot be its nearest point.
    converged &= distance > -tolerance
    # A limit state may touch zero, or seem to at a step, without failing beyond.
    converged &= surface(np.where(converged, u + 10 * tolerance * normal, 0)) < 0
    return Solutions(u, gradient, np.where(converged, distance, np.inf))


def creep(surface: Surface, u: FloatArray, rounds: int, size: int = 32) -> FloatArray:
    """Failed points, one for each case, moved towards the origin by a search with no gradient.

    This is for corners and jumps. It is slow and approximate, and cannot tell when it has arrived.
    """
    generator, spread = np.random.default_rng(0), np.full(surface.size, 0.5)
    for _ in range(rounds):
        radius = length(u)
        trials = u[:, None] + spread * generator.standard_normal((len(u), size, 1)) / len(u) ** 0.5
        nearer = radius - spread * 10 ** generator.uniform(-3, 0, (size, 1))
        trials *= np.maximum(nearer, 0) / np.maximum(length(trials), 1e-300)
        radii = np.where(surface(trials) < 0, length(trials), np.inf)
        better = radii.min(axis=0) < radius
        u = np.where(better, pick(trials, radii.argmin(axis=0)), u)
        spread = np.minimum(spread * np.where(np.isfinite(radii).mean(axis=0) > 0.1, 1.3, 0.8), 2)
    return u
