"""The probability that an inspection detects a flaw, against the size of the flaw.

The named curves are those that Burdekin and Hamour (2002) review in section 4.4. Their parameters
are as that report quotes them; the original papers were not consulted. Sizes are in mm, areas in
mm².
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel._base.special import erfc, expit, gammaincc, ndtr
from fracrel.inspection.model import FlawDimension, require_positive
from fracrel.reliability import Notice

_SMALLEST, _LARGEST = 1e-12, 1e12
_POSITIVE = ("scale", "shape", "median", "slope", "beam", "threshold", "log_sd")


class Detection(ABC):
    """A detection curve. It takes any size above zero, and never detects a size of zero or less.

    Attributes
    ----------
    dimension : What it is a curve of: "depth", "length", "area", or "size" for any one of them.
    notices : What is unconfirmed about it.
    """

    dimension: ClassVar[FlawDimension] = "size"
    notices: ClassVar[tuple[Notice, ...]] = ()

    @abstractmethod
    def _missed(self, size: FloatArray) -> ArrayLike: ...

    def missed(self, size: ArrayLike) -> FloatArray:
        """The probability of no detection, without loss where it is small."""
        size = floats(size)
        with np.errstate(over="ignore"):
            missed = np.minimum(self._missed(np.clip(size, _SMALLEST, _LARGEST)), 1.0)
        return np.where(size <= 0, 1.0, missed)

    def pod(self, size: ArrayLike) -> FloatArray:
        """The probability of detection."""
        return 1 - self.missed(size)

    def size_at(self, pod: ArrayLike) -> FloatArray:
        """The smallest size that is detected with probability `pod`: infinite if none is."""
        wanted = floats(pod)
        low, high = (np.full(wanted.shape, np.log(end)) for end in (_SMALLEST, _LARGEST))
        for _ in range(56):
            middle = (low + high) / 2
            enough = self.pod(np.exp(middle)) >= wanted
            low, high = np.where(enough, low, middle), np.where(enough, middle, high)
        return np.where(self.pod(_LARGEST) >= wanted, np.exp(high), np.inf)


class _Formula(Detection):
    """A curve whose sizes, slope and shape must be above zero, and whose floor is a probability."""

    def __post_init__(self) -> None:
        require_positive(self, *(name for name in vars(self) if name in _POSITIVE))
        if not 0 <= (floor := getattr(self, "floor", 0)) <= 1:
            raise InputError(f"{type(self).__name__}: floor = {floor:g} must be from 0 to 1.")


class _Harris(_Formula):
    dimension = "depth"
    notices = (
        Notice(
            "detection_extrapolated",
            "Harris's detection curves were fitted to cracks up to 2.5 mm deep. They differ widely "
            "for deeper ones, and allow no lasting chance of missing a large crack.",
        ),
    )


@dataclass(frozen=True, kw_only=True)
class ExponentialDetection(_Formula):
    """POD = 1 - exp(-size / scale), with `scale` in mm."""

    scale: float

    def _missed(self, size: FloatArray) -> ArrayLike:
        return np.exp(-size / self.scale)


@dataclass(frozen=True, kw_only=True)
class PISC(ExponentialDetection):
    """Townend's (1981) fit to the PISC ultrasonic trials: POD = 1 - exp(-depth / 57 mm)."""

    dimension: ClassVar[FlawDimension] = "depth"
    scale: float = 57.0


@dataclass(frozen=True, kw_only=True)
class PVRC(ExponentialDetection):
    """Townend's (1981) fit to the PVRC ultrasonic trials: POD = 1 - exp(-depth / 6.3 mm)."""

    dimension: ClassVar[FlawDimension] = "depth"
    scale: float = 6.3


@dataclass(frozen=True, kw_only=True)
class HarrisLogNormal(_Harris):
    """Harris's preferred curve: 1 - POD = erfc(slope ln(depth / median)) / 2.

    The defaults are his fit to surface cracks up to 2.5 mm deep. `median`, in mm, is the depth that
    is found half of the time.
    """

    median: float = 1.6
    slope: float = 1.33

    def _missed(self, size: FloatArray) -> ArrayLike:
        return floats(erfc(self.slope * np.log(size / self.median)) / 2)


@dataclass(frozen=True, kw_only=True)
class HarrisWeibull(_Harris):
    """Harris's Weibull form: 1 - POD = exp(-(depth / scale)^shape), with `scale` in mm.

    He fitted it to surface cracks up to 2.5 mm deep. The report gives no parameters.
    """

    scale: float
    shape: float

    def _missed(self, size: FloatArray) -> ArrayLike:
        return np.exp(-((size / self.scale) ** self.shape))


@dataclass(frozen=True, kw_only=True)
class HarrisGamma(_Harris):
    """Harris's gamma form: 1 - POD = Q(shape, depth / scale), the gamma survival function.

    `shape` is his k, and `scale` his 1/μ in mm. He fitted it to surface cracks up to 2.5 mm deep.
    The report misprints the series and gives no parameters.
    """

    scale: float
    shape: float

    def _missed(self, size: FloatArray) -> ArrayLike:
        return floats(gammaincc(self.shape, size / self.scale))


@dataclass(frozen=True, kw_only=True)
class HarrisLim(_Formula):
    """Harris and Lim (1982): 1 - POD = floor + (1 - floor) erfc(slope ln(area / median)) / 2.

    For cracks in reactor piping. `median` is in mm², and `floor` is the probability of missing a
    very large crack. The report gives no parameters.
    """

    dimension: ClassVar[FlawDimension] = "area"
    median: float
    slope: float
    floor: float

    def _missed(self, size: FloatArray) -> ArrayLike:
        missed = HarrisLogNormal(median=self.median, slope=self.slope).missed(size)
        return self.floor + (1 - self.floor) * missed


@dataclass(frozen=True, kw_only=True)
class MarshallDetection(_Formula):
    """Marshall (1976): 1 - POD = floor + (1 - floor) exp(-depth / scale).

    From operators' opinions on planar flaws in pressure vessels. `scale` is 1/μ in mm, and has no
    default: the report prints μ = 0.16 /mm (6.25 mm), which repeats the constant of his size law
    and is less safe than the 0.113 /mm (8.85 mm) of the original. That value was recalled by a
    model, and not confirmed.
    """

    dimension: ClassVar[FlawDimension] = "depth"
    notices: ClassVar[tuple[Notice, ...]] = (
        Notice(
            "unconfirmed_equation",
            "The scale of Marshall's detection curve is unconfirmed. Burdekin and Hamour (2002) "
            "print 6.25 mm. The original's safer 8.85 mm was recalled by a model, and not "
            "confirmed.",
        ),
    )
    scale: float
    floor: float = 0.005

    def _missed(self, size: FloatArray) -> ArrayLike:
        return self.floor + (1 - self.floor) * np.exp(-size / self.scale)


@dataclass(frozen=True, kw_only=True)
class Dufresne(_Formula):
    """Dufresne et al. (1981): POD = 1 - (1 - per_crossing)^(length / beam), for ultrasonics.

    `beam` is the diameter of the beam and `median` the length that is found half of the time, both
    in mm. Together they fix `per_crossing`.
    """

    dimension: ClassVar[FlawDimension] = "length"
    median: float = 9.0
    beam: float = 40.0

    @property
    def per_crossing(self) -> float:
        """The probability of detection each time that the beam crosses the flaw."""
        return float(self.pod(self.beam))

    def _missed(self, size: FloatArray) -> ArrayLike:
        return np.exp2(-size / self.median)


@dataclass(frozen=True, kw_only=True)
class CameronTemple(Detection):
    """Cameron and Temple (1985), for an ultrasonic scan pitch of 15 mm or less.

    1 - POD is 0.005 + 5.53 exp(-0.37 depth) for an `aspect_ratio` of "1/3", and
    0.001 + 10.3 exp(-0.57 depth) for "1/10", with the depth in mm. Below 4.64 and 4.09 mm these
    exceed 1, and nothing is detected.
    """

    dimension: ClassVar[FlawDimension] = "depth"
    notices: ClassVar[tuple[Notice, ...]] = (
        Notice(
            "unconfirmed_equation",
            "The coefficients and range of Cameron and Temple's detection curves are unconfirmed, "
            "and which curve belongs to which aspect ratio is inferred.",
        ),
    )
    aspect_ratio: Literal["1/3", "1/10"] = "1/3"

    def __post_init__(self) -> None:
        if self.aspect_ratio not in ("1/3", "1/10"):
            raise InputError(
                f'CameronTemple: aspect_ratio = {self.aspect_ratio} must be "1/3" or "1/10".'
            )

    def _missed(self, size: FloatArray) -> ArrayLike:
        if self.aspect_ratio == "1/3":
            return 0.005 + 5.53 * np.exp(-0.37 * size)
        return 0.001 + 10.3 * np.exp(-0.57 * size)


@dataclass(frozen=True, kw_only=True)
class Temple(_Formula):
    """Temple (1982): 1 - POD = (1 + exp(-Σ α x*)) / (1 + exp(Σ α (x - x*))).

    The size is the first x, with x* = `threshold` and α = 1 / `scale`, both in mm. `others` holds
    (α, x*, x) for each further parameter of the flaw or the inspection, in any consistent units.
    The report gives no values.
    """

    threshold: float
    scale: float
    others: Sequence[tuple[float, float, ArrayLike]] = ()

    def _missed(self, size: FloatArray) -> ArrayLike:
        terms = [(1 / self.scale, self.threshold, size), *self.others]
        at_zero = sum(alpha * threshold for alpha, threshold, _ in terms)
        shortfall = at_zero - sum(alpha * floats(x) for alpha, _, x in terms)
        return floats(expit(shortfall) / expit(at_zero))


@dataclass(frozen=True, kw_only=True)
class BerensHovey(_Formula):
    """The log-odds curve of Berens and Hovey (1982): 1 - POD = 1 / (1 + exp(α + β ln size)).

    `slope` is β, and `median`, the size in mm that is found half of the time, is exp(-α/β). Unlike
    α, neither changes with the unit of size.
    """

    median: float
    slope: float

    def _missed(self, size: FloatArray) -> ArrayLike:
        return floats(expit(-self.slope * np.log(size / self.median)))


@dataclass(frozen=True, kw_only=True)
class LogNormalDetection(_Formula):
    """POD = Φ(ln(size / median) / log_sd), with `median` in mm, as a fit to signals gives it."""

    median: float
    log_sd: float

    def _missed(self, size: FloatArray) -> ArrayLike:
        return floats(ndtr(-np.log(size / self.median) / self.log_sd))


@dataclass(frozen=True, kw_only=True)
class TabulatedDetection(Detection):
    """Straight lines between the user's `sizes`, in mm, and their probabilities `pods`.

    Nothing below the first size is detected. Beyond the last, its probability holds.
    """

    sizes: Sequence[float]
    pods: Sequence[float]

    def __post_init__(self) -> None:
        sizes, pods = floats(self.sizes), floats(self.pods)
        if sizes.ndim != 1 or sizes.shape != pods.shape or not sizes.size:
            raise InputError("Give one or more sizes, and one of the pods for each.")
        if not (sizes[0] >= 0 and np.all(np.diff(sizes) > 0)):
            raise InputError("Give sizes of zero or more, each larger than the one before.")
        if not np.all(np.diff([0, *pods, 1]) >= 0):
            raise InputError("Give pods from 0 to 1, none smaller than the one before.")

    def _missed(self, size: FloatArray) -> ArrayLike:
        return np.interp(size, self.sizes, 1 - floats(self.pods), left=1.0)
