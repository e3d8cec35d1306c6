"""What detection and sizing make of a population, and what lies behind a report of flaws."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import ndtr
from fracrel.inspection.detection import Detection
from fracrel.inspection.sizing import Sizing
from fracrel.reliability import Distribution, Normal
from fracrel.reliability.distribution import normal_from_tails

_CELLS = 2**14
_REACH = 12.0


@dataclass(frozen=True)
class RemainingFlaws:
    """The `fraction` of a population that is left, and the distribution of their `sizes` in mm."""

    fraction: float
    sizes: Distribution


def remaining_flaws(
    population: Distribution,
    detection: Detection,
    *,
    repair_above: float | None = None,
    sizing: Sizing | None = None,
) -> RemainingFlaws:
    """The flaws left after an inspection and its repairs, which are taken to add no new ones.

    Parameters
    ----------
    population : Sizes in mm, in the dimension that `detection` takes.
    repair_above : Only flaws reported as larger than this, in mm, are repaired. By default all are.
    sizing : The error in the reported size. By default there is none.

    References
    ----------
    Marshall's N(a) = A(a) B(a), in section 4.3 of Burdekin and Hamour (2002).
    """
    _check_dimensions(population, detection, sizing)

    def left(size: FloatArray) -> FloatArray:
        if repair_above is None:
            return detection.missed(size)
        passed = sizing.reported_below(repair_above, size) if sizing else size <= repair_above
        return floats(detection.missed(size) + detection.pod(size) * passed)

    sizes = _Reweighted(population, left, "No flaw is left: the inspection finds them all.")
    return RemainingFlaws(sizes.share, sizes)


def true_count(
    found: float,
    detection: Detection,
    lower: float,
    upper: float,
    *,
    population: Distribution | None = None,
) -> float:
    """The expected number of flaws from `lower` to `upper` mm, where `found` were detected.

    It is `found` over the mean probability of detection. Without a `population` to weight that
    mean, the sizes are spread evenly over the range.

    References
    ----------
    Townend, in section 4.4 of Burdekin and Hamour (2002).
    """
    _check_dimensions(population, detection, None)
    if not (found >= 0 and 0 <= lower < upper < np.inf):
        raise InputError(
            f"{found:g} flaws from {lower:g} to {upper:g} mm is impossible. "
            "Give a count and sizes of zero or more, with upper above lower."
        )
    edges = np.linspace(lower, upper, _CELLS + 1)
    weight = np.diff(edges) if population is None else -np.diff(population.sf(edges))
    detected = float(weight @ detection.pod((edges[1:] + edges[:-1]) / 2))
    if not detected > 0:
        raise InputError(
            f"No flaw from {lower:g} to {upper:g} mm would be detected, so a count says nothing."
        )
    return float(found * weight.sum() / detected)


def true_size(
    reported: float,
    sizing: Sizing,
    *,
    population: Distribution | None = None,
    detection: Detection | None = None,
) -> Distribution:
    """The true size, in mm, of a flaw that was detected and `reported` as this large.

    By Bayes' rule, from the `population` that it came from and the chance of its `detection`.
    Without a population, every size is held as likely as any other beforehand.
    """
    _check_dimensions(population, detection, sizing)
    if not 0 < reported <= sizing.largest_reported or np.isinf(reported):
        raise InputError(
            f"reported = {reported:g} mm is outside the range of {type(sizing).__name__}, "
            f"0 to {sizing.largest_reported:g} mm."
        )
    measured = Normal(mean=(reported - sizing.bias) / sizing.slope, sd=sizing.sd / sizing.slope)
    pod = detection.pod if detection else np.ones_like
    impossible = (
        f"No such flaw could be reported as {reported:g} mm. Check the size and the models."
    )
    if population is None:
        return _Reweighted(measured, pod, impossible) if detection else measured
    # The cells must resolve the error, which may be far narrower than the population.
    low, high = np.clip(population.to_normal(measured.from_normal([-30, 30])), -_REACH, _REACH)
    return _Reweighted(
        population,
        lambda size: pod(size) * np.exp(sizing.log_likelihood(reported, size)),
        impossible,
        (float(low), float(high)),
    )


class _Reweighted(Distribution):
    """`prior` times a `likelihood` of the size, tabulated over a `span` of its normal space."""

    def __init__(
        self,
        prior: Distribution,
        likelihood: Callable[[FloatArray], FloatArray],
        impossible: str,
        span: tuple[float, float] = (-_REACH, _REACH),
    ) -> None:
        edges = np.linspace(*span, _CELLS + 1)
        sizes = prior.from_normal((edges[1:] + edges[:-1]) / 2)
        cells = np.where(edges[1:] < 0, np.diff(ndtr(edges)), -np.diff(ndtr(-edges)))
        mass = cells * likelihood(sizes)
        self.share = float(mass.sum())
        # Mass piled against the end of the table belongs beyond it.
        if not self.share > 0 or (span[1] == _REACH and mass[-1] > 1e-9 * self.share):
            raise InputError(impossible)
        mass /= self.share
        self.mean = floats(mass @ sizes)
        self.sd = floats(np.sqrt(mass @ (sizes - self.mean) ** 2))
        below, above = np.cumsum([0, *mass]), np.cumsum([0, *mass[::-1]])[::-1]
        u = normal_from_tails(below, above)
        self._prior, self._edges, self._u = prior, edges[np.isfinite(u)], u[np.isfinite(u)]

    def from_normal(self, u: ArrayLike) -> FloatArray:
        return self._prior.from_normal(np.interp(floats(u), self._u, self._edges))

    def to_normal(self, x: ArrayLike) -> FloatArray:
        return floats(np.interp(self._prior.to_normal(x), self._edges, self._u, -np.inf, np.inf))

    def __repr__(self) -> str:
        return f"Distribution(mean={self.mean}, sd={self.sd})"


def _check_dimensions(*models: object) -> None:
    known = {getattr(model, "dimension", "size"): type(model).__name__ for model in models}
    known.pop("size", None)
    if len(known) > 1:
        found = " and ".join(f"{name} takes the {dimension}" for dimension, name in known.items())
        raise InputError(f"{found}. Give models of one dimension.")
