"""A probability of detection curve from the flaws that were found and missed in a trial."""

import math
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import expit, log_expit, logit, ndtri

Convention: TypeAlias = Literal["one_sided", "mil_hdbk_1823a"]

_FEWEST_OF_EACH = 2
# Steps in ln(size) that the search for a bound takes from the estimate.
_SEARCH = np.geomspace(1e-3, 7, 40)


@dataclass(frozen=True, kw_only=True)
class HitMissFit:
    """POD = 1 / (1 + (median / size)^slope): the log-odds curve of Berens and Hovey (1982).

    Make one with `fit_hit_miss`. Sizes are in the unit of the data.
    """

    median: float
    slope: float
    log_likelihood: float
    repeats: int = 1
    _log_sizes: FloatArray = field(repr=False)
    _found: FloatArray = field(repr=False)

    def pod(self, size: ArrayLike) -> FloatArray:
        """The probability of detecting a flaw of this size."""
        return floats(expit(self.slope * np.log(floats(size) / self.median)))

    def size_at(self, pod: float) -> float:
        """The size that is detected with probability `pod`: a90 for 0.9."""
        with np.errstate(over="ignore"):
            return float(self.median * np.exp(logit(pod) / self.slope))

    def size_bound(
        self, pod: float, confidence: float, *, convention: Convention = "one_sided"
    ) -> float:
        """The upper confidence bound on `size_at`: a90/95 for 0.9 and 0.95.

        It is infinite when the trial is too small to bound the size.

        Parameters
        ----------
        convention : "one_sided" is the likelihood ratio bound, corrected for a small trial as
            Barndorff-Nielsen (1986) gives. "mil_hdbk_1823a" is the upper end of the two-sided
            likelihood ratio interval, with chi-squared = 3.84 for 95%, and is larger.
        """
        from scipy.optimize import brentq

        if not (0 < pod < 1 and 0.6 <= confidence < 1):
            raise InputError("Give a pod between 0 and 1, and a confidence from 0.6 to below 1.")
        if convention not in get_args(Convention):
            raise InputError(f"Give a convention of {' or '.join(get_args(Convention))}.")
        one_sided = convention == "one_sided"
        needed = math.sqrt(self.repeats) * ndtri(confidence if one_sided else (1 + confidence) / 2)

        def excess(log_size: float) -> float:
            return self._evidence(log_size, float(logit(pod)), corrected=one_sided) - float(needed)

        estimate = math.log(self.median) + float(logit(pod)) / self.slope
        tried = estimate + np.append(-_SEARCH[::-1], _SEARCH)
        # From the far end, so that the bound lies beyond every size that the data allow.
        allowed = next((i for i in reversed(range(len(tried))) if excess(tried[i]) < 0), 0)
        if allowed == len(tried) - 1:
            return math.inf
        if excess(tried[allowed]) >= 0:
            return self.size_at(pod)
        with np.errstate(over="ignore"):
            return float(np.exp(max(brentq(excess, *tried[allowed : allowed + 2]), estimate)))

    def _evidence(self, log_size: float, log_odds: float, *, corrected: bool) -> float:
        """Standard errors by which the data put the log-odds at this size above `log_odds`."""
        x = self._log_sizes - log_size
        surplus = self.slope * (log_size - math.log(self.median)) - log_odds
        _, held, held_information = _logistic(x[:, None], self._found, log_odds)
        root = math.copysign(math.sqrt(max(2 * (self.log_likelihood - held), 0)), surplus)
        if abs(root) < 1e-3 or not corrected:
            return root
        information = _information(np.column_stack([x**0, x]), self.slope * x + surplus + log_odds)
        wald = surplus * math.sqrt(np.linalg.det(information) / held_information[0, 0])
        return root + math.log(wald / root) / root


def fit_hit_miss(hits: ArrayLike, misses: ArrayLike, *, repeats: int = 1) -> HitMissFit:
    """Fit a detection curve by maximum likelihood to the sizes of flaws found and missed.

    Parameters
    ----------
    repeats : How many of the results each flaw gave. Inspections of one flaw are not independent,
        so for the bounds they count as one.

    Raises
    ------
    InputError
        When the data fix no rising curve: hits and misses must overlap in size.
    """
    found, missed = floats(hits).ravel(), floats(misses).ravel()
    sizes = np.concatenate([found, missed])
    if not np.all(np.isfinite(sizes) & (sizes > 0)):
        raise InputError("A flaw size is not above zero. Leave false calls out.")
    if not 1 <= repeats <= max(len(sizes), 1):
        raise InputError(f"{len(sizes)} results cannot hold {repeats} inspections of each flaw.")
    if min(len(found), len(missed)) < _FEWEST_OF_EACH:
        raise InputError(
            f"A curve needs at least {_FEWEST_OF_EACH} hits and {_FEWEST_OF_EACH} misses, and "
            f"there are {len(found)} and {len(missed)}. Add flaws of a wider range of sizes."
        )
    if missed.max() <= found.min():
        raise InputError(
            "The hits and misses do not overlap: no miss is larger than a hit, so any steep "
            "enough curve fits and none is the best. Add flaws near where detection begins."
        )
    log_sizes, outcomes = np.log(sizes), floats(np.arange(len(sizes)) < len(found))
    # The fitted slope has the sign of this difference.
    if np.log(found).mean() <= np.log(missed).mean() + 1e-9:
        raise InputError(
            "Detection does not improve with size in these data. Check that hits and misses are "
            "not swapped."
        )
    centre = log_sizes.mean()
    design = np.column_stack([np.ones_like(log_sizes), log_sizes - centre])
    (intercept, slope), log_likelihood, _ = _logistic(design, outcomes, 0.0)
    if abs(intercept) > _SEARCH[-1] * slope:
        raise InputError("Detection hardly changes with size. Add flaws of a wider range of sizes.")
    return HitMissFit(
        median=math.exp(centre - intercept / slope),
        slope=float(slope),
        log_likelihood=log_likelihood,
        repeats=repeats,
        _log_sizes=log_sizes,
        _found=outcomes,
    )


def _information(design: FloatArray, log_odds: FloatArray) -> FloatArray:
    return floats(design.T * (expit(log_odds) * expit(-log_odds)) @ design)


def _logistic(
    design: FloatArray, found: FloatArray, offset: float
) -> tuple[FloatArray, float, FloatArray]:
    """Coefficients, log-likelihood and information, by Newton's method with halved steps."""

    def height(coefficients: FloatArray) -> float:
        return float(log_expit((2 * found - 1) * (offset + design @ coefficients)).sum())

    coefficients = np.zeros(design.shape[1])
    for _ in range(200):
        log_odds, here = offset + design @ coefficients, height(coefficients)
        information, score = _information(design, log_odds), design.T @ (found - expit(log_odds))
        step = floats(np.linalg.solve(information, score))
        if score @ step < 1e-11:
            return coefficients, here, information
        while height(coefficients + step) < here:
            step /= 2
        coefficients = coefficients + step
    raise InputError("The detection curve did not converge. Check the sizes for a slip.")
