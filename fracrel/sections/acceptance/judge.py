"""What a kind tells the search about trial flaws, and how those flaws are put into its case."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel.cases.changes import mean_change
from fracrel.inputs.fields import Value
from fracrel.inputs.section import about
from fracrel.inputs.units import LENGTH, parse_quantity
from fracrel.reliability import Estimate, Notice

RANGE = "range of the solution"
SECTION = "size of the section"
PROBABILITY = "probability of failure"
SURFACE_FLAW = "failure as a surface flaw"
IMPLAUSIBLE = "implausible input"
A_TARGET = "Give assessment.target_pf, or fix each random input at a cautious value."

# A single run settles a close call to within 1%. This is twice that.
_SINGLE_RUN_ERROR = 1.02

Words = NDArray[np.str_]
Samples = Mapping[str, FloatArray]


class Trial(NamedTuple):
    """Flaws with every other input at its value or mean.

    Attributes
    ----------
    margin : Positive where the flaw passes, whatever the range of the solution.
    cause, condition : Why a flaw fails, and any stricter reading that it takes to fail it.
    """

    margin: FloatArray
    outside: BoolArray
    cause: Words
    condition: Words

    def and_then(self, other: "Trial") -> "Trial":
        """Both must pass. The `other` is named as the cause only where this one does."""
        turned = (self.margin > 0) & ~(other.margin > 0)
        either = Trial(*(np.where(turned, b, a) for a, b in zip(self, other, strict=True)))
        return either._replace(outside=self.outside | other.outside)


class SampledTrial(NamedTuple):
    """One flaw with random inputs.

    Attributes
    ----------
    margin : The logarithm of the target over the most that a single run could find.
    estimate : Holds the failed samples.
    """

    margin: float
    estimate: Estimate
    cause: str = PROBABILITY


def margin_to(target: float, estimate: Estimate) -> float:
    return float(np.log(target / max(estimate.interval[1] * _SINGLE_RUN_ERROR, 1e-300)))


@dataclass(frozen=True)
class Judge(ABC):
    """Applies the verdict of a `case` to other flaws, given by the names of their dimensions."""

    case: Any

    # How many sizes the first scan can afford.
    scanned = 16

    @property
    @abstractmethod
    def lacks(self) -> str:
        """What to add to a case that gets no verdict, or "" if it gets one."""

    @abstractmethod
    def trial(self, flaws: dict[str, FloatArray], *, whole: bool) -> Trial:
        """Unless the trial is `whole`, only its margin is used, and rare checks may be skipped."""

    @abstractmethod
    def sampled(self, case: Any, *, ranged: bool) -> SampledTrial:
        """If `ranged`, a sample outside the range of the solution counts as failed."""

    @abstractmethod
    def severity(self, case: Any) -> FloatArray:
        """For a case that holds samples, a value for each that is greater for a worse one."""

    @property
    @abstractmethod
    def credits_restraint(self) -> bool:
        """Whether pinned ends could lower a limit."""

    @property
    def rises_with_size(self) -> bool:
        """Whether a smaller flaw is sure to have a lower probability of failure."""
        return True

    def failed_samples(self, case: Any, estimate: Estimate, count: int) -> Samples | None:
        """So many values of each random input, at which the flaw of `case` fails."""
        return None if estimate.failures is None else estimate.failures.resample(count)

    def notices(self) -> list[Notice]:
        """Warnings that may bear on the limits, though not on the case's own flaw."""
        return []

    @property
    def has_length(self) -> bool:
        """Whether the flaw's length can be chosen apart from its size."""
        return bool(self.case.geometry.has_two_dimensions)

    def stacked(self, flaws: dict[str, FloatArray]) -> Any:
        return self.case.with_values({f"geometry.{name}": x for name, x in flaws.items()})

    def moved(self, flaw: dict[str, ArrayLike]) -> Any:
        """The case of one flaw. A random dimension keeps its sd or cov as written."""
        values = {name: self.value_at(name, float(np.asarray(x))) for name, x in flaw.items()}
        return self.case.model_copy(
            update={"geometry": self.case.geometry.model_copy(update=values)}
        )

    def value_at(self, name: str, mean: float) -> Value:
        geometry, path = self.case.geometry, f"geometry.{name}"
        if getattr(geometry, name).distribution is None:
            return Value(np.asarray(mean))
        declared: Any = about(type(geometry).model_fields[name], name)
        typed: Any = mean_change(self.case, path, f"{mean!r} mm")[path]
        if "upper" in typed:
            # Left in place, the limit would cut every larger flaw down to the size of this one.
            larger = max(1.0, mean / float(getattr(geometry, name)))
            typed["upper"] = f"{larger * parse_quantity(typed['upper'], LENGTH)!r} mm"
        try:
            value: Value = declared.parse(typed)
        except ValueError:
            fix = "Write it with a mean and a cov alone, or remove [acceptance]."
            raise self.case.refusal(path, f"cannot be searched by its mean. {fix}") from None
        return value
