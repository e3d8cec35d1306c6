"""Importance sampling from a growing mixture of Student's t clouds in standard normal space."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Self

import numpy as np
from scipy.special import gammaln

from fracrel._base.arrays import FloatArray
from fracrel.service.lives import effective_size

# Tails heavier than the normal's keep every weight bounded, however poor the fit.
_FREEDOM = 7
_THIN, _THINNEST = 0.02, 1e-14  # variances
_SHEET = 0.03  # a spread
# Beyond this a coordinate has a probability of 1e-23, and the inputs may overflow.
REACH = 10.0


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
    def about_origin(cls, variables: int, spread: float) -> Self:
        return cls(np.zeros(variables), np.eye(variables), np.full(variables, spread))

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

    def draw(self, count: int, stream: np.random.Generator) -> FloatArray:
        along = stream.standard_normal((len(self.centre), count)) * self.spreads[:, None]
        along *= np.sqrt(_FREEDOM / stream.chisquare(_FREEDOM, count))
        return self.axes @ self._bent(along, 1) + self.centre[:, None]

    def density(self, u: FloatArray) -> FloatArray:
        t = self._bent(self.axes.T @ (u - self.centre[:, None]), -1)
        t /= self.spreads[:, None]
        power = (_FREEDOM + len(t)) / 2
        peak = gammaln(power) - gammaln(_FREEDOM / 2) - len(t) / 2 * math.log(_FREEDOM * math.pi)
        falloff = power * np.log(1 + np.einsum("ij,ij->j", t, t) / _FREEDOM)
        return np.asarray(np.exp(peak - np.log(self.spreads).sum() - falloff))

    def _bent(self, along: FloatArray, sign: int) -> FloatArray:
        if self.bend is not None:
            along[: len(self.bend)] += sign * self.bend @ _quadratic_terms(along[len(self.bend) :])
        return along


def _quadratic_terms(x: FloatArray) -> FloatArray:
    rows = [np.ones(x.shape[1]), *x]
    return np.array([a * b for a, b in combinations_with_replacement(rows, 2)])


@dataclass
class Mixture:
    """Points from several clouds, each weighted as if it came from all of them together."""

    variables: int
    counts: dict[Cloud, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.u: FloatArray = np.empty((self.variables, 0))
        self._density: FloatArray = np.empty(0)

    def __len__(self) -> int:
        return len(self._density)

    def extend(self, counts: Mapping[Cloud, int], stream: np.random.Generator) -> FloatArray:
        """Draw more points. They are returned, pulled in to `REACH` where they lie beyond it."""
        halos = {cloud.halo: count // 3 for cloud, count in counts.items() if cloud.halo}
        counts = {**counts, **halos}
        for cloud, count in counts.items():
            self._density += count * cloud.density(self.u)
            self.counts[cloud] = self.counts.get(cloud, 0) + count
        new = np.hstack([cloud.draw(count, stream) for cloud, count in counts.items()])
        density = np.zeros(new.shape[1])
        for cloud, count in self.counts.items():
            density += count * cloud.density(new)
        self.u, self._density = np.hstack([self.u, new]), np.concatenate([self._density, density])
        return np.clip(new, -REACH, REACH)

    def log_weight(self) -> FloatArray:
        """The standard normal density over that of the mixture, up to a constant factor."""
        log_weight = -np.einsum("ij,ij->j", self.u, self.u) / 2 - np.log(self._density)
        return np.where(np.abs(self.u).max(axis=0) <= REACH, log_weight, -np.inf)
