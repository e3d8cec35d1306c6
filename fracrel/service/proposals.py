"""The distributions in standard normal space from which points are drawn.

Their densities leave out the factor (2π)^(-d/2), as that of the standard normal does in a weight.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Self, TypeAlias

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtri
from fracrel.reliability.blocks import stream
from fracrel.reliability.chains import Probe
from fracrel.reliability.halton import even_points
from fracrel.reliability.mixture import Mixture, blend, fit_mixture, heaviest, spread_centres
from fracrel.reliability.problem import Problem
from fracrel.reliability.search import Effort, find_failures
from fracrel.service.risk import effective_size

# Tails heavier than the normal's keep every weight bounded, however poor the fit.
_FREEDOM = 7
_THIN, _THINNEST = 0.02, 1e-14  # variances
_SHEET = 0.03  # a spread
_TAIL, _TAIL_VARIANCE = 5.0, 2.0
_SEARCH_STREAM, _SEARCH_BUDGET, _NEGLIGIBLE = 4, 60_000, 1e-15


@dataclass(frozen=True, eq=False)
class Modes:
    """A normal over each of several separate regions."""

    mixture: Mixture
    halo = None

    def draw(self, count: int, stream: np.random.Generator) -> FloatArray:
        mixture = self.mixture
        cube = even_points(mixture.means.shape[1] + 1, count, stream)
        chosen = np.searchsorted(np.cumsum(mixture.shares)[:-1], cube[0])
        spreads = np.sqrt(mixture.variances[chosen].T)
        return floats(mixture.means[chosen].T + spreads * ndtri(cube[1:]))

    def density(self, u: FloatArray) -> FloatArray:
        logs = self.mixture.log_ratios(u) - np.einsum("ij,ij->j", u, u) / 2
        return floats(np.exp(np.maximum(logs, -700)).sum(axis=0))


@dataclass(frozen=True, eq=False)
class Cloud:
    """A multivariate t distribution, with `spreads` along the columns of `axes`.

    The cracks that match an accurate sizing lie on a thin, curved sheet. To follow it, the first
    axes are bent by a quadratic in the others, which keeps volumes and so leaves the density known.

    Attributes
    ----------
    bend : The coefficients of that quadratic, one row for each axis that is bent.
    """

    centre: FloatArray
    axes: FloatArray
    spreads: FloatArray
    bend: FloatArray | None = None

    @classmethod
    def fitted(cls, u: FloatArray, weight: FloatArray) -> Self:
        """The cloud that covers weighted points, one in each column of `u`."""
        weight = weight / weight.sum()
        centre = u @ weight
        offset = u - centre[:, None]
        variances, axes = np.linalg.eigh((offset * weight) @ offset.T)
        thin, bend = np.count_nonzero(variances < _THIN), None
        along = axes.T @ offset
        terms, points = _quadratic_terms(along[thin:]), effective_size(weight)
        if 0 < thin < len(u) and points > 2.5 * len(terms):
            root = np.sqrt(weight)
            fit = np.linalg.lstsq((terms * root).T, (along[:thin] * root).T)[0].T
            left = along[:thin] - fit @ terms
            remaining, turn = np.linalg.eigh((left * weight) @ left.T)
            remaining *= (points / (points - len(terms))) ** 2
            if remaining.prod() < variances[:thin].prod() / 2:
                variances[:thin], axes[:, :thin], bend = (
                    remaining,
                    axes[:, :thin] @ turn,
                    turn.T @ fit,
                )
        # A direction that is only a little narrow is more likely noise in the fit than knowledge.
        variances = np.clip(1.5 * variances, _THINNEST, np.maximum(variances, 0.9))
        return cls(centre, axes, np.sqrt(variances), bend)

    @cached_property
    def halo(self) -> Self | None:
        """For a very thin cloud, a looser one to catch where the sheet curves away from it."""
        if self.spreads.min() > _SHEET:
            return None
        return replace(self, spreads=self.spreads * np.where(self.spreads < _SHEET, 6, 1.4))

    @property
    def mixture(self) -> Mixture:
        """A normal that covers the cloud."""
        variances = self.axes**2 @ self.spreads**2
        return Mixture(np.ones(1), self.centre[None], variances[None]).loosened()

    def draw(self, count: int, stream: np.random.Generator) -> FloatArray:
        along = ndtri(even_points(len(self.centre), count, stream)) * self.spreads[:, None]
        along *= np.sqrt(_FREEDOM / stream.chisquare(_FREEDOM, count))
        return self.axes @ self._bent(along, 1) + self.centre[:, None]

    def density(self, u: FloatArray) -> FloatArray:
        t = self._bent(self.axes.T @ (u - self.centre[:, None]), -1)
        t /= self.spreads[:, None]
        power = (_FREEDOM + len(t)) / 2
        peak = math.lgamma(power) - math.lgamma(_FREEDOM / 2) - len(t) / 2 * math.log(_FREEDOM / 2)
        falloff = power * np.log(1 + np.einsum("ij,ij->j", t, t) / _FREEDOM)
        return np.asarray(np.exp(peak - np.log(self.spreads).sum() - falloff))

    def _bent(self, along: FloatArray, sign: int) -> FloatArray:
        if self.bend is not None:
            along[: len(self.bend)] += sign * self.bend @ _quadratic_terms(along[len(self.bend) :])
        return along


def _quadratic_terms(x: FloatArray) -> FloatArray:
    rows = [np.ones(x.shape[1]), *x]
    return np.array([a * b for a, b in combinations_with_replacement(rows, 2)])


Proposal: TypeAlias = Modes | Cloud


def sheet(u: FloatArray, weight: FloatArray) -> Cloud | None:
    """The cloud that covers weighted points, if there are enough and they lie on a sheet."""
    if effective_size(weight) < 15 + 3 * len(u):
        return None
    cloud = Cloud.fitted(u, weight)
    return cloud if cloud.spreads.min() ** 2 < 1.5 * _THIN else None


def modes(u: FloatArray, weight: FloatArray) -> Modes:
    """The normals that cover weighted points."""
    return Modes(fit_mixture(u, weight, spread_centres(heaviest(u, weight, 32), 3)).loosened())


def standard_normal(dimension: int, variance: float = 1.0) -> Mixture:
    return Mixture(np.ones(1), np.zeros((1, dimension)), np.full((1, dimension), variance))


def wide(dimension: int, suspected: Mixture | None = None) -> Modes:
    """Where to look for failures of another kind than those found so far.

    Among many variables a wide normal's points weigh too little to show a rare kind, so each
    variable is also taken far out in either tail. `suspected` is for a kind that needs several of
    the first variables at once, and that no life leads to.
    """
    parts = [(1.0, standard_normal(dimension, variance)) for variance in (1, 2.5, 6)]
    if dimension:
        axes = np.vstack([np.eye(dimension), -np.eye(dimension)])
        shares = np.full(len(axes), 1 / len(axes))
        parts.append((2, Mixture(shares, _TAIL * axes, np.where(axes, _TAIL_VARIANCE, 1.0))))
    if suspected:
        more = ((0, 0), (0, dimension - suspected.means.shape[1]))
        padded = np.pad(suspected.means, more), np.pad(suspected.variances, more, constant_values=1)
        parts.append((1, Mixture(suspected.shares, *padded)))
    return Modes(blend(parts))


def failure_regions(problem: Problem, seed: int) -> Mixture | None:
    """A mixture over the places where a cheap limit state fails, or None if none is found."""
    generator = stream(seed, _SEARCH_STREAM)
    effort = Effort.suited_to(problem.dimension, _SEARCH_BUDGET)
    u = generator.standard_normal((problem.dimension, effort.crude))
    margin = problem.margin(problem.from_normal(u))
    probe = Probe(problem, effort.crude, expected=effort.evaluations)
    points, _ = find_failures(probe, generator, u, margin, effort, _NEGLIGIBLE)
    if not points.size:
        return None
    return fit_mixture(points, np.ones(points.shape[1]), spread_centres(points, 3)).loosened()
