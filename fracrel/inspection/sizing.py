"""The error in a reported flaw size, after section 4.5 of Burdekin and Hamour (2002)."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtr
from fracrel.inspection.model import FlawDimension, require_positive
from fracrel.reliability import Notice

_INCH = 25.4


@dataclass(frozen=True, kw_only=True)
class Sizing:
    """Reported size = bias + slope × true size + a normal error of standard deviation `sd`, in mm.

    The report puts `sd` below 2 mm for the best ultrasonic practice, and at 6 to 8 mm for testing
    without qualified procedures.

    Attributes
    ----------
    dimension : What it measures: "depth", or "size" for any dimension.
    largest_reported : The top of the range of reported sizes that it was fitted to, in mm.
    notices : What is unconfirmed about it.
    """

    dimension: ClassVar[FlawDimension] = "size"
    largest_reported: ClassVar[float] = math.inf
    notices: ClassVar[tuple[Notice, ...]] = ()

    sd: float
    bias: float = 0.0
    slope: float = 1.0

    def __post_init__(self) -> None:
        require_positive(self, "sd", "slope")

    def mean_reported(self, size: ArrayLike) -> FloatArray:
        """What a flaw of this true size is reported as, on average."""
        return self.bias + self.slope * floats(size)

    def reported_below(self, reported: ArrayLike, size: ArrayLike) -> FloatArray:
        """The probability that a flaw of true `size` is reported as less than `reported`."""
        return floats(ndtr((floats(reported) - self.mean_reported(size)) / self.sd))

    def log_likelihood(self, reported: ArrayLike, size: ArrayLike) -> FloatArray:
        """The logarithm of the density, per mm, of `reported` for a flaw of true `size`."""
        error = (floats(reported) - self.mean_reported(size)) / self.sd
        return floats(-(error**2) / 2 - np.log(self.sd * math.sqrt(2 * math.pi)))


@dataclass(frozen=True, kw_only=True)
class Tang(Sizing):
    """Tang (1973): true depth = 0.0592 in + 0.839 × reported depth, with an sd of 0.0342 in.

    For ultrasonics on surface cracks in aluminium, reported as up to 0.2 in (5.08 mm) deep. The
    line is held here solved for the reported depth, so that `true_size` gives it back.
    """

    dimension: ClassVar[FlawDimension] = "depth"
    largest_reported: ClassVar[float] = 0.2 * _INCH
    notices: ClassVar[tuple[Notice, ...]] = (
        Notice(
            "unconfirmed_equation",
            "The coefficients of Tang's sizing line are unconfirmed. It was fitted to aluminium.",
        ),
    )
    sd: float = 0.0342 * _INCH / 0.839
    bias: float = -0.0592 * _INCH / 0.839
    slope: float = 1 / 0.839


@dataclass(frozen=True, kw_only=True)
class TownendSizing(Sizing):
    """Townend (1981): error = 13.86 mm - 0.54 × true depth, with an sd of 6.28 mm.

    For ultrasonics on flaws in rails. The report gives no range.
    """

    dimension: ClassVar[FlawDimension] = "depth"
    sd: float = 6.28
    bias: float = 13.86
    slope: float = 1 - 0.54
