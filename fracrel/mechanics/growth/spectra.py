"""Load spectra, each giving the mean growth per cycle. The order of the cycles plays no part."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import gamma, gammaincc
from fracrel.mechanics.growth.laws import GrowthLaw, Stage


@dataclass(frozen=True, kw_only=True)
class Spectrum(ABC):
    """Stress cycles in MPa, each with its peak at `offset` + `lift` times its range.

    A stress ratio R is a lift of 1/(1 - R). A mean stress is an offset, with a lift of one half.
    """

    offset: FloatArray | float = 0.0
    lift: FloatArray | float = 1.0

    @property
    def size(self) -> int:
        """How many cycles one evaluation looks at."""
        return 1

    @abstractmethod
    def mean_rate(self, law: GrowthLaw, k: FloatArray, residual: FloatArray) -> FloatArray:
        """Growth per cycle where K is `k` for each MPa, and `residual` without load."""

    @abstractmethod
    def extremes(self) -> tuple[FloatArray, FloatArray]:
        """The lowest and the highest stress."""

    def _rate(
        self, law: GrowthLaw, k: FloatArray, residual: ArrayLike, ranges: ArrayLike
    ) -> FloatArray:
        delta_k = k * floats(ranges)
        if not law.uses_mean_stress:
            return law.rate(np.abs(delta_k))
        # Where k is negative, K peaks at the trough of the stress.
        k_max = self.lift * delta_k - np.minimum(delta_k, 0) + (k * self.offset + floats(residual))
        return law.rate(np.abs(delta_k), k_max)

    def _ends(self, ranges: ArrayLike, offsets: ArrayLike = 0.0) -> tuple[FloatArray, FloatArray]:
        peak = self.offset + floats(offsets) + self.lift * floats(ranges)
        return np.minimum(peak, peak - floats(ranges)), np.maximum(peak, peak - floats(ranges))


def _by_stages(
    stages: list[Stage], k: FloatArray, moment: Callable[[ArrayLike, FloatArray], FloatArray]
) -> FloatArray:
    """The mean rate, from `moment(m, s)`: the mean of range^m, counting only ranges above s."""
    k, total = np.maximum(np.abs(k), 1e-20), floats(0.0)
    for stage, following in zip(stages, [*stages[1:], None], strict=True):
        share = moment(stage.m, stage.start / k)
        if following is not None:
            share = np.maximum(share - moment(stage.m, following.start / k), 0)
        total = total + stage.c * k**stage.m * share
    return total


@dataclass(frozen=True, kw_only=True)
class ConstantAmplitude(Spectrum):
    """One `stress_range`. A negative one is the same cycle in compression."""

    stress_range: FloatArray | float

    def mean_rate(self, law: GrowthLaw, k: FloatArray, residual: FloatArray) -> FloatArray:
        return self._rate(law, k, residual, self.stress_range)

    def extremes(self) -> tuple[FloatArray, FloatArray]:
        return self._ends(self.stress_range)


@dataclass(frozen=True, kw_only=True)
class Histogram(Spectrum):
    """Classes of stress `ranges` with their `counts`, and `means` that add to the offset."""

    ranges: tuple[float, ...]
    counts: tuple[float, ...]
    means: tuple[float, ...] = (0.0,)

    @property
    def size(self) -> int:
        return len(self.ranges)

    def mean_rate(self, law: GrowthLaw, k: FloatArray, residual: FloatArray) -> FloatArray:
        if stages := law.stages():
            return _by_stages(stages, k, self._moment)
        rates = self.class_rates(law, k, residual)
        return floats(np.tensordot(self.counts, rates, 1) / sum(self.counts))

    def class_rates(self, law: GrowthLaw, k: FloatArray, residual: FloatArray) -> FloatArray:
        """The growth in one cycle of each class, on a new first axis."""
        ranges, means = (np.reshape(x, (-1,) + (1,) * k.ndim) for x in (self.ranges, self.means))
        return self._rate(law, k, residual + k * means, ranges)

    def _moment(self, m: ArrayLike, above: FloatArray) -> FloatArray:
        ranges = np.abs(self.ranges)
        order = np.argsort(ranges)
        terms = (floats(self.counts) * ranges ** floats(m))[order] / sum(self.counts)
        tails = np.append(np.cumsum(terms[::-1])[::-1], 0)
        return floats(tails[np.searchsorted(ranges[order], above, side="right")])

    def extremes(self) -> tuple[FloatArray, FloatArray]:
        lowest, highest = self._ends(floats(self.ranges)[:, None], floats(self.means)[:, None])
        return lowest.min(axis=0), highest.max(axis=0)


# The trapezoidal rule for the integral of f(t) exp(-t), with nodes that crowd towards zero.
_STEP = 0.125
_X = np.arange(-2.25, 4.1, _STEP)
_NODES = np.exp(_X - np.exp(-_X))
_WEIGHTS = _STEP * _NODES * (1 + np.exp(-_X)) * np.exp(-_NODES)


@dataclass(frozen=True, kw_only=True)
class WeibullSpectrum(Spectrum):
    """Ranges that exceed S with probability exp(-(S/`scale`)^`shape`), with no upper limit."""

    scale: FloatArray | float
    shape: FloatArray | float

    @property
    def size(self) -> int:
        return len(_NODES)

    def mean_rate(self, law: GrowthLaw, k: FloatArray, residual: FloatArray) -> FloatArray:
        if stages := law.stages():
            return _by_stages(stages, k * self.scale, self._moment)
        # Starting from the range that reaches the threshold keeps the integrand smooth.
        start = np.minimum(law.threshold / np.maximum(np.abs(k * self.scale), 1e-100), 1e6)
        start = start**self.shape
        ranges = self.scale * (start + _NODES.reshape((-1,) + (1,) * k.ndim)) ** (1 / self.shape)
        rates = self._rate(law, k, residual, ranges)
        return floats(np.exp(-start) * np.tensordot(_WEIGHTS, rates, 1))

    def exceeded_once(self, cycles: float) -> FloatArray:
        """The range that is exceeded once in `cycles`, which is never below `scale`."""
        return floats(
            self.scale * np.maximum(np.log(max(cycles, 1)), 1) ** (1 / floats(self.shape))
        )

    def _moment(self, m: ArrayLike, above: FloatArray) -> FloatArray:
        order = 1 + floats(m) / self.shape
        return floats(gamma(order) * gammaincc(order, np.minimum(above, 1e6) ** self.shape))

    def extremes(self) -> tuple[FloatArray, FloatArray]:
        return floats(-np.inf), floats(np.inf)
