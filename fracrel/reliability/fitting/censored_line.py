"""A straight line with normal scatter, fitted to results of which some are censored."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import log_ndtr

_LOG_ROOT_TWO_PI = 0.5 * np.log(2 * np.pi)


@dataclass(frozen=True)
class Line:
    """y = design @ coefficients + a normal error of `sd`. `covariance` ends with that of `sd`."""

    coefficients: FloatArray
    sd: float
    covariance: FloatArray
    log_likelihood: float


def fit_line(design: FloatArray, y: FloatArray, side: FloatArray) -> Line:
    """By maximum likelihood. `side` is 1 where the true y is higher, -1 lower, and 0 as given.

    In coefficients / sd and 1 / sd the log-likelihood is concave (Olsen, 1978), so Newton's method
    finds its one maximum.
    """
    measured = side == 0
    start, _, rank, _ = np.linalg.lstsq(design[measured], y[measured])
    if rank < design.shape[1]:
        raise InputError("The measured results are all at one level, so they fix no slope.")
    if np.std((y - design @ start)[measured]) <= 1e-9 * max(np.abs(y).max(), 1):
        raise InputError("The results lie exactly on a line, so they show no scatter.")
    rows = np.column_stack([-design, y])
    point = np.append(start, 1.0) / np.sqrt(np.mean((y - design @ start) ** 2))
    for _ in range(200):
        height, score, information = _likelihood(rows, side, point)
        step = np.linalg.solve(information, score)
        if score @ step < 1e-10:
            sd = 1 / point[-1]
            change = sd * np.eye(len(point))
            change[:, -1] = -(sd**2) * np.append(point[:-1], 1.0)
            covariance = change @ np.linalg.inv(information) @ change.T
            return Line(floats(point[:-1] * sd), float(sd), covariance, height)
        while step[-1] <= -point[-1] or _likelihood(rows, side, point + step)[0] < height - 1e-9:
            step /= 2
        point = point + step
    raise InputError("The line did not converge. Check the results for a slip.")


def _likelihood(
    rows: FloatArray, side: FloatArray, point: FloatArray
) -> tuple[float, FloatArray, FloatArray]:
    """The log-likelihood, its gradient and the information, where z = rows @ point."""
    z, measured = rows @ point, side == 0
    log_density, log_tail = -z * z / 2 - _LOG_ROOT_TWO_PI, log_ndtr(-side * z)
    hazard = np.exp(log_density - log_tail)
    count, precision = measured.sum(), point[-1]
    score = np.where(measured, -z, -side * hazard) @ rows
    information = rows.T * np.where(measured, 1.0, hazard * (hazard - side * z)) @ rows
    score[-1] += count / precision
    information[-1, -1] += count / precision**2
    height = np.where(measured, log_density, log_tail).sum() + count * np.log(precision)
    return float(height), score, information
