"""Correlation between variables of any distributions, by the Nataf model.

The variables are mapped from correlated standard normal ones, whose correlations are chosen to
give the Pearson correlations asked for (Liu and Der Kiureghian, 1986).
"""

from collections.abc import Mapping
from functools import cache
from typing import TypeAlias

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError, suggest
from fracrel._base.special import factorial
from fracrel.reliability.distribution import Distribution, hermite_rule

Correlation: TypeAlias = Mapping[tuple[str, str], float]

_TERMS = 40


def cholesky_factor(variables: Mapping[str, Distribution], correlation: Correlation) -> FloatArray:
    """The lower triangular matrix that correlates standard normal variables, in its last axes."""
    names = list(variables)
    pairs: dict[tuple[int, int], FloatArray] = {}
    for key, coefficient in correlation.items():
        first, second = _checked_pair(key, names)
        row, column = sorted((names.index(first), names.index(second)))
        if (row, column) in pairs:
            raise InputError(f"The correlation of {first} and {second} is given twice. Keep one.")
        pairs[row, column] = _normal_correlation(variables, first, second, floats(coefficient))
    cases = np.broadcast_shapes(*(value.shape for value in pairs.values()))
    matrix = np.broadcast_to(np.eye(len(names)), (*cases, len(names), len(names))).copy()
    for (row, column), value in pairs.items():
        matrix[..., row, column] = matrix[..., column, row] = value
    try:
        return floats(np.linalg.cholesky(matrix))
    except np.linalg.LinAlgError:
        raise InputError(
            f"The correlations of {', '.join(_culprits(matrix, names))} cannot all hold at once: "
            "their matrix is not positive definite. Weaken them, or give those that they imply; "
            "a pair that is left out is uncorrelated."
        ) from None


def _checked_pair(key: object, names: list[str]) -> tuple[str, str]:
    if not isinstance(key, tuple) or len(key) != 2 or key[0] == key[1]:
        raise InputError(f'A correlation needs two variables, as in ("r", "s"), and not {key!r}.')
    for name in key:
        if name not in names:
            fix = suggest(str(name), names)
            raise InputError(f"A correlation names {name}, which is not a random variable. {fix}")
    return key


def _culprits(matrix: FloatArray, names: list[str]) -> list[str]:
    """The variables in the combination whose variance would be negative."""
    values, vectors = np.linalg.eigh(matrix.reshape(-1, len(names), len(names)))
    worst = vectors[values[:, 0].argmin(), :, 0]
    return [name for name, part in zip(names, worst, strict=True) if abs(part) > 1e-3]


def _normal_correlation(
    variables: Mapping[str, Distribution], first: str, second: str, wanted: FloatArray
) -> FloatArray:
    """Solves Mehler's expansion, in which the Pearson correlation is a power series."""
    terms = np.moveaxis(_expansion(variables, first) * _expansion(variables, second), -1, 0)

    def pearson(normal: FloatArray) -> FloatArray:
        return floats(normal * np.polynomial.polynomial.polyval(normal, terms, tensor=False))

    wanted, least, most = np.broadcast_arrays(wanted, pearson(floats(-1)), pearson(floats(1)))
    if not (possible := (wanted > least + 1e-9) & (wanted < most - 1e-9)).all():
        raise InputError(
            f"The correlation of {first} and {second} cannot be {wanted[~possible][0]:g}. With "
            f"their distributions it must lie strictly between {least[~possible][0]:.3g} and "
            f"{most[~possible][0]:.3g}."
        )
    normal = np.zeros(wanted.shape)
    for step in 0.5 ** np.arange(1, 41):
        normal = normal + step * np.sign(wanted - pearson(normal))
    return normal


def _expansion(variables: Mapping[str, Distribution], name: str) -> FloatArray:
    """The standardised variable's coefficients in Hermite polynomials, along the last axis."""
    variable = variables[name]
    if not np.isfinite(variable.sd).all():
        raise InputError(f"{name} has no finite sd, so it cannot be given a correlation.")
    points, weights = hermite_rule()
    inner = np.abs(points) < 12  # some quantile functions overflow where nothing has weight
    axes = max(np.ndim(variable.mean), np.ndim(variable.sd))
    x = variable.from_normal(points[inner].reshape(-1, *[1] * axes))
    standard = (x - variable.mean) / variable.sd
    if not np.isfinite(standard).all():
        raise InputError(f"{name} has no finite quantiles in its tails, so cannot be correlated.")
    return floats(np.moveaxis(standard, 0, -1) * weights[inner] @ _polynomials()[inner])


@cache
def _polynomials() -> FloatArray:
    values = np.polynomial.hermite_e.hermevander(hermite_rule()[0], _TERMS)
    return floats(values / np.sqrt(factorial(np.arange(_TERMS + 1))))[:, 1:]
