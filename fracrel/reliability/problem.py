"""A limit state together with its random variables."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.reliability.distribution import as_distribution
from fracrel.reliability.nataf import Correlation, cholesky_factor

Sample = dict[str, FloatArray]


class RandomVector:
    """Named variables and their correlation, as a map from independent standard normal ones.

    Points of standard normal space have one row for each variable. `shape` is that of the
    distributions' parameters, with which the last axes of the points must broadcast.
    """

    def __init__(
        self, variables: Mapping[str, Any], correlation: Correlation | None = None
    ) -> None:
        if correlation is not None and not isinstance(correlation, Mapping):
            raise InputError('Give correlation by pairs of names, as in {("r", "s"): 0.3}.')
        self.variables = {name: as_distribution(v, name) for name, v in variables.items()}
        self.correlation = dict(correlation or {})
        shapes = {
            name: np.broadcast(variable.mean, variable.sd).shape
            for name, variable in self.variables.items()
        }
        coefficients = map(np.shape, self.correlation.values())
        try:
            self.shape = np.broadcast_shapes(*shapes.values(), *coefficients)
        except ValueError:
            raise InputError(f"The variables' array parameters do not match: {shapes}.") from None
        self.factor = cholesky_factor(self.variables, self.correlation) if correlation else None

    @property
    def dimension(self) -> int:
        """The number of random variables."""
        return len(self.variables)

    def correlated(self, u: FloatArray) -> FloatArray:
        """Each variable's own standard normal value at the independent points `u`."""
        if self.factor is None:
            return u
        if self.factor.ndim == 2:
            return floats(np.tensordot(self.factor, u, 1))
        return floats(np.einsum("...ij,j...->i...", self.factor, u))

    def from_normal(self, u: ArrayLike) -> Sample:
        """The variables at the points `u`, correlated as they should be."""
        pairs = zip(self.variables.items(), self.correlated(floats(u)), strict=True)
        return {name: variable.from_normal(row) for (name, variable), row in pairs}

    def sample(self, generator: np.random.Generator, size: int) -> Sample:
        """`size` independent draws of all the variables."""
        if self.factor is not None:
            return self.from_normal(generator.standard_normal((self.dimension, size)))
        return {name: variable.sample(generator, size) for name, variable in self.variables.items()}


class Problem(RandomVector):
    """A limit state and its random variables.

    Parameters
    ----------
    limit_state : Takes arrays by variable name, returns one value for each sample, and fails
        below zero. It may be infinite, but not NaN.
    variables : By name; ours, or frozen continuous distributions of scipy.stats. A variable that
        the limit state does not name is left out of the call.
    correlation : Pearson correlations of the variables themselves, as {("r", "s"): 0.3}. Pairs
        that are left out are uncorrelated.
    """

    def __init__(
        self,
        limit_state: Callable[..., ArrayLike],
        variables: Mapping[str, Any],
        correlation: Correlation | None = None,
    ) -> None:
        if not callable(limit_state) or not isinstance(variables, Mapping) or not variables:
            raise InputError(
                "A problem needs a function and at least one variable by name, as in "
                'Problem(lambda r: r - 2, {"r": Normal(mean=4, sd=1)}).'
            )
        super().__init__(variables, correlation)
        self.limit_state = limit_state
        self._arguments = _arguments(limit_state, list(self.variables))

    def call(self, sample: Sample) -> FloatArray:
        """Whatever numbers the limit state returns for `sample`."""
        # Far samples overflow harmlessly, and the callers look for NaN themselves.
        with np.errstate(all="ignore"):
            margin = self.limit_state(**{name: sample[name] for name in self._arguments})
        if (returned := np.asarray(margin)).dtype.kind not in "fiu":
            raise InputError(
                f"The limit state returned {'None' if margin is None else returned.dtype} values. "
                "Return real numbers that are below zero for a failure, such as r - s."
            )
        return floats(returned)

    def margin(self, sample: Sample, *, allow_nan: bool = False) -> FloatArray:
        """The limit state for `sample`. NaN is an error, since it would count as safe."""
        margin, shape = self.call(sample), np.shape(next(iter(sample.values())))
        if margin.shape != shape:
            raise InputError(
                f"The limit state returned shape {margin.shape} for samples of "
                f"{', '.join(list(sample)[:8])} of shape {shape}. Return one value for each sample."
            )
        if not allow_nan and (undefined := np.isnan(margin)).any():
            raise undefined_error(sample, undefined)
        return margin

    def evaluate(self, u: FloatArray, *, allow_nan: bool = False) -> FloatArray:
        """The limit state at the points `u` of standard normal space."""
        return self.margin(self.from_normal(u), allow_nan=allow_nan)

    def __repr__(self) -> str:
        return f"<Problem in {', '.join(self.variables)}>"


def _arguments(function: Callable[..., ArrayLike], names: list[str]) -> list[str]:
    """The variables that `function` takes."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return names
    named = [p for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    if missing := [p.name for p in named if p.default is p.empty and p.name not in names]:
        raise InputError(
            f"The limit state takes {', '.join(missing)}, but the variables are "
            f"{', '.join(names)}. Use the same names in both."
        )
    if any(p.kind not in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY) for p in parameters):
        return names
    return [p.name for p in named if p.name in names]


def describe_sample(sample: Sample, where: BoolArray) -> str:
    """The first of the samples `where`, for a message."""
    return ", ".join(f"{name} = {x[where][0]:.6g}" for name, x in sample.items())


def undefined_error(sample: Sample, where: BoolArray) -> InputError:
    return InputError(
        f"The limit state returned NaN at {describe_sample(sample, where)}. "
        "Return a negative value there if that is a failure, and a positive one if not."
    )
