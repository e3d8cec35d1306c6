"""A limit state together with its random variables."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.reliability.distributions import Distribution


@dataclass(frozen=True)
class Problem:
    """A limit state that takes arrays by variable name, and fails below zero."""

    limit_state: Callable[..., ArrayLike]
    variables: Mapping[str, Distribution]

    def from_normal(self, u: FloatArray) -> dict[str, FloatArray]:
        """The variables at the points `u` of standard normal space, one row for each variable."""
        pairs = zip(self.variables.items(), u, strict=True)
        return {name: variable.from_normal(row) for (name, variable), row in pairs}

    def evaluate(self, u: FloatArray) -> FloatArray:
        """The limit state at the points `u`. NaN is an error, since it would count as safe."""
        sample = self.from_normal(u)
        margin = floats(self.limit_state(**sample))
        if margin.shape != u.shape[1:]:
            raise InputError(
                f"The limit state returned shape {margin.shape} for samples of shape "
                f"{u.shape[1:]}. Return one value for each sample."
            )
        if (undefined := np.isnan(margin)).any():
            where = ", ".join(f"{name} = {x[undefined][0]:.6g}" for name, x in sample.items())
            raise InputError(
                f"The limit state returned NaN at {where}. "
                "Return a negative value there if that is a failure, and a positive one if not."
            )
        return margin
