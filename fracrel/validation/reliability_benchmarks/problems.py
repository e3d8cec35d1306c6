"""Fifteen problems of the TNO reliability problem repository, as defined in otbenchmark 0.2.1.

`published` is the value that otbenchmark gives. `exact` is recomputed by quadrature, since some
published values are up to 2% out; for RP8 alone it is the published value.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.reliability import Distribution, Exponential, LogNormal, Normal, Problem, Uniform

_STANDARD = Normal(mean=0, sd=1)
_ROOT2 = np.sqrt(2)


@dataclass(frozen=True)
class Benchmark:
    name: str
    feature: str
    margin: Callable[[FloatArray], FloatArray]
    variables: Sequence[Distribution]
    published: float
    exact: float

    def __call__(self, **sample: FloatArray) -> FloatArray:
        return self.margin(floats(list(sample.values())))

    @property
    def problem(self) -> Problem:
        return Problem(self, {f"x{i}": variable for i, variable in enumerate(self.variables, 1)})


def _rp8(x: FloatArray) -> FloatArray:
    return floats(x[0] + 2 * x[1] + 2 * x[2] + x[3] - 5 * x[4] - 5 * x[5])


def _rp22(x: FloatArray) -> FloatArray:
    return floats(2.5 - (x[0] + x[1]) / _ROOT2 + 0.1 * (x[0] - x[1]) ** 2)


def _rp24(x: FloatArray) -> FloatArray:
    return floats(2.5 - 0.2357 * (x[0] - x[1]) + 0.00463 * (x[0] + x[1] - 20) ** 4)


def _rp25(x: FloatArray) -> FloatArray:
    return floats(np.maximum(x[0] ** 2 - 8 * x[1] + 16, -16 * x[0] + x[1] + 32))


def _rp28(x: FloatArray) -> FloatArray:
    return floats(x[0] * x[1] - 146.14)


def _rp33(x: FloatArray) -> FloatArray:
    return floats(np.minimum(3 * np.sqrt(3) - x.sum(axis=0), 3 - x[2]))


def _rp53(x: FloatArray) -> FloatArray:
    return floats(np.sin(2.5 * x[0]) + 2 - (x[0] ** 2 + 4) * (x[1] - 1) / 20)


def _rp54(x: FloatArray) -> FloatArray:
    return floats(x.sum(axis=0) - 8.951)


def _rp55(x: FloatArray) -> FloatArray:
    gap = np.abs(x[0] - x[1])
    return floats(np.minimum(0.2 + 0.6 * gap**4 - gap / _ROOT2, 5 / _ROOT2 - 2.2 - gap))


def _rp63(x: FloatArray) -> FloatArray:
    return floats(0.1 * (x[1:] ** 2).sum(axis=0) - 4.5 - x[0])


def _rp75(x: FloatArray) -> FloatArray:
    return floats(3 - x[0] * x[1])


def _rp89(x: FloatArray) -> FloatArray:
    return floats(np.minimum(8 - x[0] ** 2 - x[1], 6 - x[0] / 5 - x[1]))


def _rp107(x: FloatArray) -> FloatArray:
    return floats(5 * np.sqrt(10) - x.sum(axis=0))


def _four_branch(x: FloatArray) -> FloatArray:
    along, across = np.abs(x[0] + x[1]), np.abs(x[0] - x[1])
    return floats(np.minimum(3 + 0.1 * across**2 - along / _ROOT2, 7 / _ROOT2 - across))


def _axial_beam(x: FloatArray) -> FloatArray:
    return floats(x[0] - x[1] / (100 * np.pi))


_PLANE = [_STANDARD] * 2
_FRAME = [LogNormal(mean=120, sd=12)] * 4 + [LogNormal(mean=50, sd=10), LogNormal(mean=40, sd=8)]
_PRODUCT = [Normal(mean=78064, sd=11710), Normal(mean=0.0104, sd=0.00156)]
_SHIFTED = [Normal(mean=1.5, sd=1), Normal(mean=2.5, sd=1)]
_SQUARE = [Uniform(lower=-1, upper=1)] * 2
_BEAM = [LogNormal(mean=300, sd=30), Normal(mean=75000, sd=5000)]

BENCHMARKS = (
    Benchmark("RP8", "linear in lognormals", _rp8, _FRAME, 7.89793e-4, 7.89793e-4),
    Benchmark("RP22", "quadratic", _rp22, _PLANE, 4.20731e-3, 4.20731e-3),
    Benchmark("RP24", "quartic", _rp24, [Normal(mean=10, sd=3)] * 2, 2.86e-3, 2.85995e-3),
    Benchmark("RP25", "a corner", _rp25, _PLANE, 4.14857e-5, 4.14857e-5),
    Benchmark("RP28", "two design points", _rp28, _PRODUCT, 1.45329e-7, 1.45329e-7),
    Benchmark("RP33", "two planes", _rp33, [_STANDARD] * 3, 2.57e-3, 2.57560e-3),
    Benchmark("RP53", "oscillating", _rp53, _SHIFTED, 3.13e-2, 3.13205e-2),
    Benchmark(
        "RP54", "sum of exponentials", _rp54, [Exponential(mean=1)] * 20, 9.98e-4, 9.90603e-4
    ),
    Benchmark("RP55", "pf above one half", _rp55, _SQUARE, 0.560014, 0.560014),
    Benchmark("RP63", "the origin fails", _rp63, [_STANDARD] * 100, 3.79e-4, 3.76944e-4),
    Benchmark("RP75", "flat at the origin", _rp75, _PLANE, 9.81930e-3, 9.81930e-3),
    Benchmark("RP89", "a hidden branch", _rp89, _PLANE, 5.43e-3, 5.47128e-3),
    Benchmark("RP107", "linear and rare", _rp107, [_STANDARD] * 10, 2.92e-7, 2.86652e-7),
    Benchmark("Four branch", "four regions", _four_branch, _PLANE, 2.22280e-3, 2.22280e-3),
    Benchmark("Axial beam", "resistance and load", _axial_beam, _BEAM, 2.91982e-2, 2.91982e-2),
)
