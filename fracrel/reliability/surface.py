"""A limit state over many cases at once, as the methods that need gradients see it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.reliability.problem import Problem, undefined_error

_STEP = 1e-6
_MOST_NUMBERS = 2**21
_UNLIKELY = 6.0


class Surface:
    """The limit state in standard normal space, with its sign set so that the origin is positive.

    Points have the axes (variable, point, case). The limit state is given arrays of the shape
    (point, *cases), so arrays of its own broadcast with them just as the parameters do.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, self.dimension = problem, problem.dimension
        origin = problem.from_normal(np.zeros((self.dimension, 1, *problem.shape)))
        returned = problem.call(origin).shape
        self.cases = problem.shape or (returned if returned != (1,) else ())
        self.size = math.prod(self.cases)
        if not self.size:
            raise InputError(f"The cases have shape {self.cases}. Give at least one.")
        self.evaluations = 0
        self.sign = np.ones(self.size)
        self._undefined = np.full((self.dimension, self.size), np.inf)
        margin = self(np.zeros((self.dimension, 1, self.size)))[0]
        self.check_defined(np.ones(self.size))
        self.sign = np.where(margin < 0, -1.0, 1.0)
        self.at_origin = np.abs(margin)

    def __call__(self, u: FloatArray) -> FloatArray:
        """One value for each point and case. NaN is passed on, and remembered."""
        self.evaluations += u.shape[1]
        shaped = u.reshape(*u.shape[:2], *self.cases)
        margin = self.problem.evaluate(shaped, allow_nan=True).reshape(u.shape[1:])
        if (undefined := np.isnan(margin)).any():
            points = np.concatenate([np.where(undefined, u, np.inf), self._undefined[:, None]], 1)
            self._undefined = pick(points, length(points).argmin(axis=0))
        return floats(margin * self.sign)

    def around(self, u: FloatArray, offsets: FloatArray) -> FloatArray:
        """The values at `u` plus each column of `offsets`, on the axes (offset, point, case)."""
        batch = max(_MOST_NUMBERS // u.size, 1)
        parts = [
            self(
                (u[:, None] + offsets[:, i : i + batch, None, None]).reshape(len(u), -1, self.size)
            )
            for i in range(0, offsets.shape[1], batch)
        ]
        return np.concatenate(parts).reshape(-1, *u.shape[1:])

    def slope(self, u: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The value and its gradient, by forward differences."""
        values = self.around(u, _STEP * np.eye(self.dimension, self.dimension + 1, 1))
        return values[0], (values[1:] - values[0]) / _STEP

    def check_defined(self, radius: FloatArray) -> None:
        """Raise if NaN was met within `radius`, where it could have been the likeliest failure."""
        met = length(self._undefined) < np.fmin(radius, _UNLIKELY)
        if met.any():
            point = np.where(met, self._undefined, 0).reshape(self.dimension, 1, *self.cases)
            raise undefined_error(self.problem.from_normal(point), met.reshape(1, *self.cases))


def dot(first: FloatArray, second: FloatArray) -> FloatArray:
    """The scalar product along the axis of the variables."""
    return floats(np.einsum("i...,i...->...", first, second))


def length(u: FloatArray) -> FloatArray:
    return np.sqrt(dot(u, u))


def pick(points: FloatArray, index: ArrayLike) -> FloatArray:
    """For each case, the entry at its `index` on the axis of the points."""
    return points[..., np.asarray(index), np.arange(points.shape[-1])]
