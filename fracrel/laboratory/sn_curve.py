"""An S-N curve from fatigue tests with run-outs."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import nctdtrit, ndtri, stdtrit
from fracrel.laboratory.arrays import columns
from fracrel.reliability.fitting.censored_line import fit_line

REFERENCE_CYCLES = 2e6
_FEWEST_FAILURES = {True: 5, False: 3}  # by whether the slope is fitted


@dataclass(frozen=True, kw_only=True)
class SnFit:
    """log10 N = log_a - slope * log10 S + a normal error, with S in MPa.

    Make one with `fit_sn_curve`.

    Attributes
    ----------
    sd : Of the error, by maximum likelihood, which is too small in a small sample.
    """

    log_a: float
    slope: float
    sd: float
    log_likelihood: float
    slope_is_fitted: bool
    stress_range: FloatArray = field(repr=False)
    cycles: FloatArray = field(repr=False)
    run_out: BoolArray = field(repr=False)

    @property
    def failures(self) -> int:
        """How many tests are not run-outs. Only these count towards the size of the sample."""
        return int(np.sum(~self.run_out))

    @property
    def scatter(self) -> float:
        """`sd` corrected for the size of the sample: with no run-outs, the usual estimate."""
        return self.sd * math.sqrt(self.failures / self._freedom)

    def strength(self, deviations: float = 0.0, cycles: ArrayLike = REFERENCE_CYCLES) -> FloatArray:
        """The range in MPa on the curve that lies `deviations` times `scatter` below the mean."""
        log_a = self.log_a - deviations * self.scatter
        return floats(10 ** ((log_a - np.log10(floats(cycles))) / self.slope))

    def deviations(self, fractile: float = 0.05, confidence: float | None = None) -> float:
        """How far below the mean the characteristic curve lies, in multiples of `scatter`.

        It is a prediction bound, or with a `confidence` a tolerance bound. With a fitted slope it
        holds over the ranges that failed, and out to two million cycles.
        """
        leverage = 1 / self.failures
        if self.slope_is_fitted:
            x = np.log10(self.stress_range[~self.run_out])
            reach = np.append(x, np.log10(self.strength())) - x.mean()
            leverage += float(np.max(reach**2) / np.sum((x - x.mean()) ** 2))
        if confidence is None:
            return float(-stdtrit(self._freedom, fractile)) * math.sqrt(1 + leverage)
        root = math.sqrt(leverage)
        return float(nctdtrit(self._freedom, -ndtri(fractile) / root, confidence)) * root

    @property
    def _freedom(self) -> int:
        return self.failures - 1 - self.slope_is_fitted


def fit_sn_curve(
    stress_range: ArrayLike,
    cycles: ArrayLike,
    *,
    run_out: ArrayLike = False,
    slope: float | None = 3.0,
) -> SnFit:
    """Fit one straight S-N curve by maximum likelihood, with run-outs as survivals.

    Parameters
    ----------
    stress_range : In MPa.
    slope : m, which is usually held at 3 for welds. With None it is fitted.
    """
    s, n, stopped = columns(
        stress_range=stress_range,
        cycles=cycles,
        run_out=run_out,
        positive=("stress_range", "cycles"),
    )
    survived, fewest = stopped != 0, _FEWEST_FAILURES[slope is None]
    if (failures := int(np.sum(~survived))) < fewest:
        raise InputError(
            f"There are too few valid tests: {failures} ended in failure, and this curve needs at "
            f"least {fewest}. Add tests at higher stress ranges."
        )
    x, y, ones = np.log10(s), np.log10(n), np.ones((len(s), 1))
    if slope is None:
        line = fit_line(np.column_stack([ones, -x]), y, floats(survived))
    else:
        line = fit_line(ones, y + slope * x, floats(survived))
    m = float(line.coefficients[1] if slope is None else slope)
    if not m >= 1:
        raise InputError(f"A slope of {m:.3g} is no S-N curve. Check the tests, or hold it at 3.")
    return SnFit(
        log_a=float(line.coefficients[0]),
        slope=m,
        sd=line.sd,
        log_likelihood=line.log_likelihood,
        slope_is_fitted=slope is None,
        stress_range=s,
        cycles=n,
        run_out=survived,
    )
