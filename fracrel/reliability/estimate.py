"""A probability of failure, with the record of how it was obtained."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.numbers import format_number, format_probability
from fracrel.reliability.conversions import beta_from_pf
from fracrel.reliability.distribution import Distribution
from fracrel.reliability.problem import RandomVector, Sample


@dataclass(frozen=True)
class Notice:
    """A warning: a stable `code` for programs and a plain-text `message` for people."""

    code: str
    message: str

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True, eq=False)
class Failures:
    """Up to a few thousand failed samples: with their weights, the variables given failure.

    Attributes
    ----------
    values : An array for each variable, by name.
    weights : One for each sample. They sum to 1.
    """

    values: Sample
    weights: FloatArray
    _variables: Mapping[str, Distribution] = field(repr=False)
    _factor: FloatArray | None = field(repr=False)

    def share(self, where: ArrayLike) -> float:
        """The part of pf that comes from the samples `where`, such as those of one mode."""
        return min(1.0, float(np.sum(self.weights * np.asarray(where, dtype=bool))))

    def resample(self, size: int) -> Sample:
        """`size` failures of equal weight, as for a scatter plot."""
        chosen = systematic_choice(self.weights, size)
        return {name: x[chosen] for name, x in self.values.items()}

    def importance(self) -> dict[str, float]:
        """How far failure displaces each variable in standard normal space, as shares of 1."""
        noise = float(self.weights @ self.weights)
        z = np.clip(
            [v.to_normal(self.values[name]) for name, v in self._variables.items()], -40, 40
        )
        usual = np.ones(len(z))
        if self._factor is not None:
            # Without this, a variable would be blamed for what its correlated partner does.
            precision = np.linalg.inv(self._factor @ self._factor.T)
            z, usual = precision @ z, np.diag(precision)
        mean = z @ self.weights
        # A variable that fails in both of its tails has a wider spread, but no shift.
        widening = (z - mean[:, None]) ** 2 @ self.weights - usual * (1 + 4 * np.sqrt(2 * noise))
        scores = mean**2 * (mean**2 > 9 * noise * usual) + np.maximum(widening, 0)
        return dict(zip(self.values, (scores / (scores.sum() or 1)).tolist(), strict=True))


def failures_of(vector: RandomVector, values: Sample, weights: FloatArray) -> Failures | None:
    """The failed samples `values` of `vector`, or None if they have no weight."""
    if not weights.sum() > 0:
        return None
    return Failures(values, weights / weights.sum(), vector.variables, vector.factor)


def systematic_choice(weights: FloatArray, size: int) -> NDArray[np.intp]:
    """Indices that appear in proportion to `weights`, with no randomness of their own."""
    total = np.cumsum(weights)
    return total.searchsorted(floats((np.arange(size) + 0.5) / size * total[-1]))


@dataclass(frozen=True, kw_only=True)
class Estimate:
    """A probability of failure `pf` and its 95% `interval`.

    Attributes
    ----------
    evaluations : Samples at which the limit state was evaluated.
    is_upper_bound : No failure was seen, or none likely enough to measure: `pf` is the top
        of the interval.
    failures : Weighted failed samples, or None if none was seen.
    """

    pf: float
    interval: tuple[float, float]
    method: str
    evaluations: int
    is_upper_bound: bool = False
    warnings: tuple[Notice, ...] = ()
    failures: Failures | None = field(default=None, repr=False, compare=False)

    @property
    def beta(self) -> float:
        """The reliability index that `pf` stands for."""
        return float(beta_from_pf(self.pf))

    @property
    def accuracy(self) -> float:
        """Half the width of the interval, as a fraction of `pf`; infinite for a bound."""
        lower, upper = self.interval
        return (upper - lower) / 2 / self.pf if self.pf and not self.is_upper_bound else np.inf

    @property
    def importance(self) -> dict[str, float]:
        """What drives failure: a share of 1 for each variable, or nothing if none was seen.

        For one flat failure surface, these are FORM's alpha squared.
        All are zero where failure is so likely that it singles out no variable.
        """
        return self.failures.importance() if self.failures else {}

    def warned(self, code: str, message: str) -> Self:
        """A copy with one more warning."""
        return replace(self, warnings=(*self.warnings, Notice(code, message)))

    def __str__(self) -> str:
        lower, upper = map(format_probability, self.interval)
        found = f"= {format_probability(self.pf)} (95% interval {lower} to {upper})"
        head = (
            f"pf {f'<= {upper}' if self.is_upper_bound else found}, "
            f"beta {'>=' if self.is_upper_bound else '='} {format_number(self.beta)}; "
            f"{self.method}, {self.evaluations:,} evaluations"
        )
        return "\n".join([head, *(f"Warning: {notice}" for notice in self.warnings)])
