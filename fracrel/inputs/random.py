"""A distribution as a case file writes it: a table of its family and parameters."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

from fracrel._base.errors import InputError, suggest
from fracrel.inputs.faults import Fault
from fracrel.inputs.units import NUMBER, Dimension, parse_quantity
from fracrel.reliability import (
    Distribution,
    Exponential,
    Gumbel,
    LogNormal,
    Normal,
    Uniform,
    Weibull,
)

FAMILIES: dict[str, Callable[..., Distribution]] = {
    "normal": Normal,
    "lognormal": LogNormal,
    "weibull": Weibull,
    "gumbel": Gumbel,
    "exponential": Exponential,
    "uniform": Uniform,
}
_PLAIN_NUMBERS = {"cov"}
_SPREADS = {"sd"}


def parse_distribution(typed: Mapping[str, Any], dimension: Dimension) -> Distribution:
    """The distribution that `typed` describes, in library units."""
    name = typed.get("distribution")
    if not isinstance(name, str) or name not in FAMILIES:
        fault = "is missing." if name is None else "is not known."
        raise Fault("distribution", f"{fault} {suggest(str(name or ''), FAMILIES)}")
    accepted = inspect.signature(FAMILIES[name]).parameters
    parameters = {}
    for key, value in typed.items():
        if key in accepted:
            parameters[key] = _parse_parameter(key, value, dimension)
        elif key != "distribution":
            raise Fault(key, f"is not a parameter of this distribution. {suggest(key, accepted)}")
    for key, parameter in accepted.items():
        if parameter.default is parameter.empty and key not in parameters:
            raise Fault(key, f"is missing. Add it to the {name} distribution.")
    try:
        return FAMILIES[name](**parameters)
    except InputError as error:
        raise ValueError(f"is impossible. {error}") from None


def _parse_parameter(key: str, typed: object, dimension: Dimension) -> float:
    try:
        own_dimension = NUMBER if key in _PLAIN_NUMBERS else dimension
        return parse_quantity(typed, own_dimension, difference=key in _SPREADS)
    except ValueError as error:
        raise Fault(key, str(error)) from None
