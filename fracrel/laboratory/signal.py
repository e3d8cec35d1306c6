"""A detection curve from the signals that flaws of known size gave."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import ndtr, ndtri
from fracrel.laboratory.arrays import columns
from fracrel.reliability.fitting.censored_line import fit_line

_FEWEST_MEASURED = 5


@dataclass(frozen=True, kw_only=True)
class SignalFit:
    """y = intercept + slope * ln(size) + a normal error of `sd`.

    Make one with `fit_signal`. Sizes are in the unit of the data.

    Attributes
    ----------
    logarithmic : Whether y is the natural logarithm of the signal, or the signal itself.
    censored : 1 where the true signal is above that given, -1 where it is below, and otherwise 0.
    log_likelihood : Of the signals themselves, so that the two scales can be compared.
    """

    intercept: float
    slope: float
    sd: float
    logarithmic: bool
    decision: float
    log_likelihood: float
    size: FloatArray = field(repr=False)
    signal: FloatArray = field(repr=False)
    censored: FloatArray = field(repr=False)
    covariance: FloatArray = field(repr=False)

    @property
    def log_sd(self) -> float:
        """The curve is a lognormal distribution, with this standard deviation of ln(size)."""
        return self.sd / self.slope

    def signal_at(self, size: ArrayLike, deviations: float = 0.0) -> FloatArray:
        """The median signal, or the one that lies `deviations` standard deviations above it."""
        y = self.intercept + self.slope * np.log(floats(size)) + deviations * self.sd
        return floats(np.exp(y) if self.logarithmic else y)

    def pod(self, size: ArrayLike) -> FloatArray:
        """The probability that a flaw of this size gives a signal above the decision threshold."""
        return floats(ndtr(np.log(floats(size) / self.size_at(0.5)) / self.log_sd))

    def size_at(self, pod: float) -> float:
        """The size that is detected with probability `pod`: a90 for 0.9."""
        needed = np.log(self.decision) if self.logarithmic else self.decision
        with np.errstate(over="ignore"):
            return float(np.exp((needed - self.intercept + ndtri(pod) * self.sd) / self.slope))

    def size_bound(self, pod: float, confidence: float) -> float:
        """The one-sided upper bound on `size_at`, by the delta method: a90/95 for 0.9 and 0.95."""
        size = self.size_at(pod)
        gradient = np.array([-1, -np.log(size), ndtri(pod)]) / self.slope
        error = np.sqrt(gradient @ self.covariance @ gradient)
        with np.errstate(over="ignore"):
            return float(size * np.exp(ndtri(confidence) * error))


def fit_signal(
    size: ArrayLike,
    signal: ArrayLike,
    *,
    decision: float,
    censored: ArrayLike = 0,
    logarithmic: bool | None = None,
) -> SignalFit:
    """Fit signal against the logarithm of size by maximum likelihood.

    Parameters
    ----------
    decision : The signal above which a flaw is reported.
    censored : -1 for a signal at the noise floor, 1 for one at saturation, and otherwise 0.
    logarithmic : Whether to fit the logarithm of the signal. With None, the likelier is taken.

    References
    ----------
    MIL-HDBK-1823A (2009), through secondary sources.
    """
    a, y, side = columns(size=size, signal=signal, censored=censored, positive=("size",))
    side, positive = np.sign(side), min(y.min(initial=1), decision) > 0
    if (count := int(np.sum(side == 0))) < _FEWEST_MEASURED:
        raise InputError(
            f"There are too few valid tests: {count} signals lie between the noise floor and "
            f"saturation, and a line needs at least {_FEWEST_MEASURED}."
        )
    if logarithmic and not positive:
        raise InputError("A signal of zero or less has no logarithm. Give a noise floor above it.")
    design, fits = np.column_stack([np.ones_like(a), np.log(a)]), []
    for logs in [logarithmic] if logarithmic is not None else {False, bool(positive)}:
        line = fit_line(design, np.log(y) if logs else y, side)
        stretch = float(np.log(y[side == 0]).sum()) if logs else 0.0
        fits.append((line.log_likelihood - stretch, logs, line))
    log_likelihood, logs, line = max(fits, key=lambda fit: fit[0])
    if line.coefficients[1] <= 2 * np.sqrt(line.covariance[1, 1]):
        raise InputError("The signal does not clearly rise with size. Add a wider range of sizes.")
    fit = SignalFit(
        intercept=float(line.coefficients[0]),
        slope=float(line.coefficients[1]),
        sd=line.sd,
        logarithmic=logs,
        decision=decision,
        log_likelihood=log_likelihood,
        size=a,
        signal=y,
        censored=side,
        covariance=line.covariance,
    )
    if not a.min() / 100 < fit.size_at(0.5) < a.max() * 100:
        raise InputError("The decision threshold is far outside the signals. Check its unit.")
    return fit
