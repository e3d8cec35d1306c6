"""Problems built to mislead an estimator, each with its probability in closed form."""

import numpy as np
from scipy import integrate, stats

from fracrel.reliability import Exponential, LogNormal, Normal, Problem

tail = stats.norm.sf


def standard(margin, dimension):
    variables = {f"x{i}": Normal(mean=0, sd=1) for i in range(dimension)}
    return Problem(lambda **x: margin(np.array(list(x.values()))), variables)


def oblique(dimension, count):
    """Orthonormal directions that involve every variable."""
    return np.linalg.qr(np.random.default_rng(dimension).normal(size=(dimension, count)))[0].T


def any_of(*probabilities):
    return -np.expm1(np.sum(np.log1p(-np.array(probabilities))))


def planes(dimension, *betas):
    normals, offsets = oblique(dimension, len(betas)), np.array(betas)[:, None]
    # Each plane is scaled differently, so that the lowest margin is not the nearest plane's.
    scales = 10.0 ** -np.arange(len(betas))[:, None]
    problem = standard(lambda x: (scales * (offsets - normals @ x)).min(axis=0), dimension)
    return problem, any_of(*tail(betas))


def corner(dimension, count, beta):
    normals = oblique(dimension, count)
    return standard(lambda x: beta - (normals @ x).min(axis=0), dimension), tail(beta) ** count


def jump(dimension, smooth, sudden):
    first, second = oblique(dimension, 2)
    problem = standard(
        lambda x: np.where(second @ x > sudden, -np.inf, smooth - first @ x), dimension
    )
    return problem, any_of(tail(smooth), tail(sudden))


def weakest_of(dimension, beta):
    problem = standard(lambda x: beta - np.abs(x).max(axis=0), dimension)
    return problem, any_of(*[2 * tail(beta)] * dimension)


def sphere(dimension, pf, side=1):
    square = stats.chi2.isf(pf, dimension) if side > 0 else stats.chi2.ppf(pf, dimension)
    return standard(lambda x: side * (square - (x**2).sum(axis=0)), dimension), pf


def paraboloid(dimension, beta, curvature):
    rotation, chi2 = oblique(dimension, dimension), stats.chi2(dimension - 1)

    def margin(x):
        y = rotation @ x
        return beta - y[0] + curvature * (y[1:] ** 2).sum(axis=0)

    grid = np.linspace(0, np.sqrt(chi2.isf(1e-18)), 20001)[1:]
    density = 2 * grid * chi2.pdf(grid**2) * tail(beta + curvature * grid**2)
    return standard(margin, dimension), integrate.trapezoid(density, grid)


def slab(dimension, beta, width):
    (normal,) = oblique(dimension, 1)
    problem = standard(lambda x: np.abs(normal @ x - beta) - width / 2, dimension)
    return problem, tail(beta - width / 2) - tail(beta + width / 2)


def exponential_sum(count, pf, side):
    limit = stats.gamma.isf(pf, count) if side > 0 else stats.gamma.ppf(pf, count)
    variables = {f"x{i}": Exponential(mean=1) for i in range(count)}
    return Problem(lambda **x: side * (limit - sum(x.values())), variables), pf


def correlated_lognormals():
    r, s = LogNormal(mean=5, cov=0.2), LogNormal(mean=1, cov=0.3)
    variance = r.log_sd**2 + s.log_sd**2 - 2 * np.log1p(0.3 * 0.2 * 0.3)
    problem = Problem(lambda r, s: r - s, {"r": r, "s": s}, correlation={("r", "s"): 0.3})
    return problem, tail((r.log_mean - s.log_mean) / np.sqrt(variance))


HARD = {
    "nearly certain": lambda: planes(3, -3),
    "one variable": lambda: planes(1, 6),
    "both tails": lambda: weakest_of(1, 5.5),
    "plane in 30": lambda: planes(30, 6),
    "plane in 200": lambda: planes(200, 5),
    "three planes in 5": lambda: planes(5, 5.5, 5.6, 6.5),
    "four planes in 20": lambda: planes(20, 4.5, 4.6, 4.7, 4.8),
    "five planes in 100": lambda: planes(100, 5.8, 5.9, 6, 6, 6.2),
    "twelve planes in 50": lambda: planes(50, *[5] * 12),
    "weakest of 10": lambda: weakest_of(10, 6),
    "weakest of 100": lambda: weakest_of(100, 5.5),
    "jump in 2": lambda: jump(2, 6, 5.5),
    "jump in 100": lambda: jump(100, 5.5, 5),
    "small jump": lambda: jump(8, 4, 4.3),
    "only a sign": lambda: (standard(lambda x: np.where(x[0] > 6, -1, np.inf), 40), tail(6)),
    "staircase": lambda: (standard(lambda x: np.floor(5 - x[0]), 4), tail(5)),
    "hidden corner": lambda: (
        standard(lambda x: np.where(x[:3].min(axis=0) > 2.5, -1, 6 - x[3]), 6),
        any_of(tail(2.5) ** 3, tail(6)),
    ),
    "corner of 5": lambda: corner(5, 5, 2),
    "corner of 10 in 40": lambda: corner(40, 10, 1),
    "outside a circle": lambda: sphere(2, 1e-9),
    "outside a sphere in 6": lambda: sphere(6, 1e-7),
    "outside a sphere in 100": lambda: sphere(100, 1e-8),
    "inside a sphere in 3": lambda: sphere(3, 1e-8, -1),
    "inside a sphere in 50": lambda: sphere(50, 1e-7, -1),
    "convex in 10": lambda: paraboloid(10, 4, 0.5),
    "concave in 3": lambda: paraboloid(3, 6, -0.2),
    "concave in 40": lambda: paraboloid(40, 9, -0.08),
    "thin slab": lambda: slab(3, 4, 0.02),
    "large sum": lambda: exponential_sum(10, 1e-9, 1),
    "small sum": lambda: exponential_sum(30, 1e-9, -1),
    "correlated": correlated_lognormals,
}
# These take a second or more each, so only the benchmarks run them.
SLOW = {
    "plane in 200",
    "five planes in 100",
    "weakest of 100",
    "corner of 10 in 40",
    "outside a sphere in 100",
}
