"""Normal, lognormal and Weibull distributions by maximum likelihood."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError, suggest
from fracrel._base.special import ndtri
from fracrel.reliability import Distribution, LogNormal, Normal, Weibull
from fracrel.reliability.fitting.location_scale import GAUSSIAN, SMALLEST_EXTREME, LocationScale
from fracrel.reliability.fitting.observations import Observations

Family = Literal["normal", "lognormal", "weibull", "weibull3"]
FAMILIES: tuple[Family, ...] = get_args(Family)

FEWEST_FOR_A_THRESHOLD = 10
_GAPS = 25
# In ranges of the data: how far below them a threshold is sought, where zero does not limit it.
_WIDEST_GAP = 20.0


class NoFitError(InputError):
    """This family has no maximum likelihood fit to these results. The message says why."""


@dataclass(frozen=True)
class _Curve:
    """A fit in x itself, or in ln(x - threshold)."""

    line: LocationScale
    threshold: float | None
    log_likelihood: float

    def value(self, y: ArrayLike) -> FloatArray:
        if self.threshold is None:
            return floats(y)
        with np.errstate(over="ignore"):
            return floats(self.threshold + np.exp(y))


@dataclass(frozen=True, kw_only=True)
class Fit:
    """A distribution fitted to test results. Make one with `fit_distribution`.

    Attributes
    ----------
    parameter_count : How many parameters were estimated.
    """

    family: Family
    data: Observations = field(repr=False)
    parameter_count: int
    _curve: _Curve = field(repr=False)
    _profile: Sequence[_Curve] = field(default=(), repr=False)

    @cached_property
    def distribution(self) -> Distribution:
        """The fitted distribution."""
        location, scale = self._curve.line.location, self._curve.line.scale
        if self.family == "normal":
            return Normal(mean=location, sd=scale)
        if self.family == "lognormal":
            with np.errstate(over="ignore"):
                mean, cov = np.exp(location + scale**2 / 2), np.sqrt(np.expm1(scale**2))
            return LogNormal(mean=mean, cov=cov)
        threshold = self._curve.threshold or 0.0
        return Weibull(shape=1 / scale, scale=np.exp(location), location=threshold)

    @property
    def log_likelihood(self) -> float:
        """At its maximum."""
        return self._curve.log_likelihood

    @property
    def aicc(self) -> float:
        """Akaike's criterion for small samples (Hurvich and Tsai, 1989). The lowest is best."""
        k, n = self.parameter_count, len(self.data)
        # With three results the correction is infinite for every family, and would rank none.
        return 2 * k - 2 * self.log_likelihood + 2 * k * (k + 1) / max(n - k - 1, 1)

    def quantile(self, probability: ArrayLike) -> FloatArray:
        """The estimate of the value that this share of results falls below."""
        return self._curve.value(self._curve.line.quantile(probability))

    def quantile_bounds(self, probability: float, confidence: float) -> tuple[float, float]:
        """A lower and an upper bound on a quantile, each one-sided at `confidence`.

        With two parameters they are exact for complete data (Lawless, 1978), and close to it
        with censoring. With an estimated threshold they are the widest of those bounds over the
        thresholds that the data allow, which errs on the safe side.
        """
        if not (0 < probability < 1 and 0.5 <= confidence <= 0.9999):
            raise InputError(
                "Give a probability between 0 and 1, and a confidence of 0.5 to 0.9999."
            )
        curves = [self._curve, *self._plausible(confidence)]
        lower, upper = (
            [float(curve.value(curve.line.bound(probability, level))) for curve in curves]
            for level in (1 - confidence, confidence)
        )
        return min(lower), max(upper)

    def _plausible(self, confidence: float) -> list[_Curve]:
        """A few thresholds that span those which a likelihood ratio test would keep."""
        least = self.log_likelihood - ndtri(max(confidence, 0.975)) ** 2 / 2
        kept = np.flatnonzero([curve.log_likelihood >= least for curve in self._profile])
        if not len(kept):
            return []
        # One step further each way, so that the coarse grid never narrows the range.
        ends = max(kept[0] - 1, 0), min(kept[-1] + 1, len(self._profile) - 1)
        return [self._profile[i] for i in np.unique(np.linspace(*ends, 4).round().astype(int))]

    @property
    def anderson_darling(self) -> float | None:
        """The Anderson-Darling statistic, or None for censored data."""
        if self.data.censored:
            return None
        line, threshold, x = self._curve.line, self._curve.threshold, self.data.values
        z = ((x if threshold is None else np.log(x - threshold)) - line.location) / line.scale
        weights = (2 * np.arange(len(x)) + 1) / len(x)
        return float(-len(x) - weights @ (line.shape.below(z) + line.shape.above(z)[::-1]))

    @property
    def rejected(self) -> bool | None:
        """Whether the Anderson-Darling test rejects the family at 5%; None for censored data.

        The limits are those of Stephens (1974, 1977) for two estimated parameters, so the test is
        lenient to an estimated threshold.
        """
        statistic, n = self.anderson_darling, len(self.data)
        if statistic is None:
            return None
        if self._curve.line.shape is GAUSSIAN:
            return statistic * (1 + 0.75 / n + 2.25 / n**2) > 0.752
        return bool(statistic * (1 + 0.2 / np.sqrt(n)) > 0.757)


def fit_distribution(
    family: Family, data: Observations, *, threshold: float | None = None, signed: bool = False
) -> Fit:
    """Fit "normal", "lognormal", "weibull" or "weibull3" (with a threshold) by maximum likelihood.

    Parameters
    ----------
    threshold : Fixes the threshold of "weibull3". Left out, it is estimated.
    signed : The quantity can be negative, so an estimated threshold may be too. That is assumed
        when a result is zero or less.

    Raises
    ------
    NoFitError
        When the family cannot describe the data, or its likelihood has no maximum.
    """
    if family not in FAMILIES:
        raise InputError(f'"{family}" is not a known family. {suggest(family, FAMILIES)}')
    if family == "weibull3" and threshold is None:
        return _with_free_threshold(data, signed=signed or data.lowest <= 0)
    origin = {"normal": None, "weibull3": threshold}.get(family, 0.0)
    if origin is not None and data.lowest <= origin:
        raise NoFitError(f"It needs every result above {'its threshold' if origin else 'zero'}.")
    return _checked(
        Fit(family=family, data=data, parameter_count=2, _curve=_fitted(family, data, origin))
    )


def _checked(fit: Fit) -> Fit:
    if not fit._curve.line.converged:
        raise NoFitError("The search for the greatest likelihood did not converge.")
    try:
        fit.distribution  # noqa: B018
    except InputError:
        raise NoFitError("The results are too widely spread for it.") from None
    return fit


def _fitted(family: Family, data: Observations, threshold: float | None) -> _Curve:
    shape = GAUSSIAN if family in ("normal", "lognormal") else SMALLEST_EXTREME
    if threshold is None:
        line = LocationScale(shape, data)
        return _Curve(line, None, line.log_likelihood)
    with np.errstate(divide="ignore"):
        logarithms = data._mapped(lambda x: np.log(np.maximum(x - threshold, 0)))
    line = LocationScale(shape, logarithms)
    return _Curve(line, threshold, line.log_likelihood - float(logarithms.values.sum()))


def _with_free_threshold(data: Observations, *, signed: bool) -> Fit:
    """The highest local maximum of the likelihood over the threshold.

    The likelihood is infinite where the threshold meets the lowest result, for any data, so its
    overall maximum means nothing (Smith, 1985). That end is never taken.
    """
    from scipy.optimize import minimize_scalar

    if len(data.values) < FEWEST_FOR_A_THRESHOLD:
        raise NoFitError(
            f"A threshold needs {FEWEST_FOR_A_THRESHOLD} results that are not censored. "
            "Give its value instead."
        )

    def at(gap: float) -> _Curve:
        return _fitted("weibull3", data, data.lowest - gap)

    spread = float(np.ptp(data.values))
    widest = _WIDEST_GAP * spread if signed else data.lowest
    gaps = np.geomspace(widest, min(spread, widest) * 1e-2 / len(data), _GAPS)
    profile = [at(gap) for gap in gaps]
    heights = np.array([curve.log_likelihood for curve in profile])
    peaks = [i for i in range(_GAPS - 1) if heights[i] >= heights[max(i - 1, 0) : i + 2].max()]
    if not peaks:
        raise NoFitError(
            "Its likelihood rises without limit as the threshold nears the lowest result, so it "
            "has no maximum. Give the threshold, or use another family."
        )
    peak = max(peaks, key=lambda i: heights[i])
    bounds = np.log([gaps[peak + 1], gaps[max(peak - 1, 0)]])
    found = minimize_scalar(lambda t: -at(np.exp(t)).log_likelihood, bounds=bounds)
    best = max(profile[peak], at(float(np.exp(found.x))), key=lambda curve: curve.log_likelihood)
    if signed and best is profile[0]:
        raise NoFitError("Its likelihood keeps rising as the threshold falls. Give the threshold.")
    return _checked(
        Fit(family="weibull3", data=data, parameter_count=3, _curve=best, _profile=profile)
    )
