"""Systems of components: a series fails if any component does, and a parallel one if all do."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import ndtr
from fracrel.reliability.distribution import Distribution, probabilities
from fracrel.reliability.problem import Problem


def series(*components: Problem) -> Problem:
    """The problem that fails when any component does. Variables of the same name are shared."""
    return _system(np.minimum, components)


def parallel(*components: Problem) -> Problem:
    """The problem that fails when all components do. Variables of the same name are shared."""
    return _system(np.maximum, components)


@dataclass(frozen=True)
class _Combined:
    combine: np.ufunc
    components: Sequence[Problem]

    def __call__(self, **sample: FloatArray) -> FloatArray:
        margins = (component.margin(sample, allow_nan=True) for component in self.components)
        return floats(reduce(self.combine, margins))


def _system(combine: np.ufunc, components: Sequence[Problem]) -> Problem:
    if not components or not all(isinstance(component, Problem) for component in components):
        raise InputError("A system needs problems as its arguments, as in series(first, second).")
    variables: dict[str, Distribution] = {}
    correlation: dict[tuple[str, str], float] = {}
    for component in components:
        for name, variable in component.variables.items():
            if not _alike(variables.setdefault(name, variable), variable):
                raise InputError(
                    f"{name} is {variables[name]} in one component and {variable} in another. "
                    "Use one distribution for a shared variable, or two names."
                )
        for (first, second), value in component.correlation.items():
            pair = (min(first, second), max(first, second))
            if not np.array_equal(correlation.setdefault(pair, value), value):
                raise InputError(f"Components give {first} and {second} different correlations.")
    return Problem(_Combined(combine, components), variables, correlation)


def _alike(first: Distribution, second: Distribution) -> bool:
    return first is second or all(
        np.allclose(first.from_normal(u), second.from_normal(u), rtol=1e-9, atol=0)
        for u in (-4.0, -1.0, 0.5, 4.0)
    )


def series_bounds(pf: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """pf of a series system whose components are fully correlated, and independent.

    These are its lower and upper bounds, if no two components are negatively correlated. The
    components lie along the first axis of `pf`.
    """
    each = np.atleast_1d(probabilities("pf", pf))
    with np.errstate(divide="ignore"):
        return each.max(axis=0), -np.expm1(np.log1p(-each).sum(axis=0))


def parallel_bounds(pf: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """pf of a parallel system whose components are independent, and fully correlated.

    These are its lower and upper bounds, on the terms of `series_bounds`.
    """
    each = np.atleast_1d(probabilities("pf", pf))
    return each.prod(axis=0), each.min(axis=0)


def ditlevsen_bounds(beta: ArrayLike, correlation: ArrayLike) -> tuple[float, float]:
    """Lower and upper bounds on pf of a series system with jointly normal margins.

    Parameters
    ----------
    beta : The reliability index of each component, in any order.
    correlation : The matrix of the correlations of their margins, or one value for every pair.

    References
    ----------
    Ditlevsen (1979).
    """
    indices = np.atleast_1d(floats(beta))
    if indices.ndim != 1 or not indices.size or np.isnan(indices).any():
        raise InputError(f"beta = {indices} must be a list of numbers, one for each component.")
    order = np.argsort(indices)
    matrix = _checked_matrix(floats(correlation), indices.size)[np.ix_(order, order)]
    indices = np.clip(indices[order], -40, 40)
    each, both = ndtr(-indices), np.tril(_both_fail(indices[:, None], indices, matrix), -1)
    lower = np.maximum(each - both.sum(axis=1), 0).sum()
    return float(lower), min(float((each - both.max(axis=1)).sum()), 1.0)


def _checked_matrix(matrix: FloatArray, size: int) -> FloatArray:
    if matrix.ndim == 0:
        matrix = np.where(np.eye(size), 1.0, matrix)
    if not (
        matrix.shape == (size, size)
        and np.allclose(matrix, matrix.T)
        and np.allclose(np.diag(matrix), 1)
        and np.linalg.eigvalsh(matrix)[0] > -1e-9
    ):
        raise InputError(
            f"correlation is not a possible matrix for {size} components. It must be symmetric "
            "and positive semi-definite, with ones on its diagonal."
        )
    return np.clip(matrix, -1, 1)


def _both_fail(first: FloatArray, second: FloatArray, correlation: FloatArray) -> FloatArray:
    """The bivariate normal tail, as Sheppard's integral over the arcsine of the correlation."""
    span, total = np.arcsin(correlation), np.zeros_like(correlation)
    for node, weight in zip(*np.polynomial.legendre.leggauss(96), strict=True):
        angle = span * (node + 1) / 2
        exponent = ((first - second * np.sin(angle)) / np.cos(angle)) ** 2 + second**2
        total += weight * np.exp(-exponent / 2)
    return floats(np.maximum(ndtr(-first) * ndtr(-second) + total * span / (4 * np.pi), 0))
