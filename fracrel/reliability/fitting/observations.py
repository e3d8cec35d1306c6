"""Test results, of which some may be known only to lie above or below a value."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError

FEWEST_VALUES = 3
_SAME = 1e-9


class Observations:
    """Independent test results.

    Parameters
    ----------
    values : Results that were measured. At least three, and not all the same.
    greater_than : For each right-censored test, such as a run-out, the value that it exceeded.
    less_than : For each left-censored test, the value that it fell short of.
    """

    def __init__(
        self, values: ArrayLike, *, greater_than: ArrayLike = (), less_than: ArrayLike = ()
    ) -> None:
        self.values, self.greater_than, self.less_than = (
            np.sort(floats(part).ravel()) for part in (values, greater_than, less_than)
        )
        if not np.isfinite(self.every).all():
            raise InputError("A test result is not a finite number. Remove it.")
        if len(self.values) < FEWEST_VALUES:
            raise InputError(
                f"A fit needs at least {FEWEST_VALUES} results that are not censored, and there "
                f"are {len(self.values)}. Add more tests."
            )
        if np.ptp(self.values) <= _SAME * np.abs(self.values).max():
            raise InputError(
                "The measured results are all the same, so they show no scatter. Give more "
                "digits or more tests, or use the value as a fixed input."
            )

    @property
    def every(self) -> FloatArray:
        """The measured and the censored values together."""
        return np.concatenate([self.values, self.greater_than, self.less_than])

    @property
    def censored(self) -> int:
        """How many results are censored."""
        return len(self.greater_than) + len(self.less_than)

    @property
    def lowest(self) -> float:
        """The smallest value that some result is known not to exceed."""
        return float(np.min(self.less_than, initial=self.values[0]))

    def plotting_positions(self) -> FloatArray:
        """The probability below each of `values`, with no distribution assumed.

        It is the middle of each step of Turnbull's (1974) estimate. That is the Kaplan-Meier
        estimate where censoring is on one side, and gives (i - 0.5)/n where there is none.
        """
        # Each censored result has a point of its own just beyond its value, to carry its share.
        side = np.repeat(
            [0, 1, -1], [len(self.values), len(self.greater_than), len(self.less_than)]
        )
        side = side[np.lexsort((side, self.every))]
        mass = np.full(len(side), 1 / len(side))
        for _ in range(2000 if self.censored else 0):
            from_below = np.cumsum((side == 1) / np.cumsum(mass[::-1])[::-1])
            from_above = np.cumsum(((side == -1) / np.cumsum(mass))[::-1])[::-1]
            mass = np.maximum(((side == 0) + mass * (from_below + from_above)) / len(side), 1e-100)
        return floats((np.cumsum(mass) - mass / 2)[side == 0])

    def _mapped(self, change: Callable[[FloatArray], FloatArray]) -> "Observations":
        """The results on another scale. One that is only above minus infinity says nothing."""
        mapped = Observations.__new__(Observations)
        mapped.values, above, mapped.less_than = map(
            change, (self.values, self.greater_than, self.less_than)
        )
        mapped.greater_than = above[np.isfinite(above)]
        return mapped

    def __len__(self) -> int:
        return len(self.values) + self.censored
