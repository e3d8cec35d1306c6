"""A distribution as a case file writes it: a table of its family and parameters."""

import inspect
from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from fracrel._base.errors import InputError, suggest
from fracrel.inputs.faults import Fault
from fracrel.inputs.units import LENGTH, NUMBER, Dimension, parse_quantity
from fracrel.inspection.populations import POPULATIONS
from fracrel.reliability import (
    Distribution,
    Exponential,
    Frechet,
    Gamma,
    Gumbel,
    LogNormal,
    Normal,
    Truncated,
    Uniform,
    Weibull,
)
from fracrel.reliability.distribution import describe_forms

FAMILIES: dict[str, type[Distribution]] = {
    "normal": Normal,
    "lognormal": LogNormal,
    "weibull": Weibull,
    "gumbel": Gumbel,
    "frechet": Frechet,
    "exponential": Exponential,
    "gamma": Gamma,
    "uniform": Uniform,
    **POPULATIONS,
}
_BOUNDS = ("lower", "upper")
_PLAIN_NUMBERS = {"cov", "shape", "log_sd"}
_SPREADS = {"sd", "scale"}
_OTHER_NAMES = {"threshold": "location", "log_mean": "median", "std": "sd", "min": "lower"}
_OTHER_NAMES |= {"max": "upper", "loc": "location"}


@cache
def parameter_names(family: str) -> tuple[str, ...]:
    """The keys that a case file may give. The logarithm of a quantity has no unit to carry."""
    own = (key for key in inspect.signature(FAMILIES[family]).parameters if key != "log_mean")
    return tuple(dict.fromkeys((*own, *_BOUNDS)))


def families_for(dimension: Dimension) -> list[str]:
    """The families that an input of this dimension may take. Flaw populations are lengths."""
    return [name for name in FAMILIES if dimension is LENGTH or name not in POPULATIONS]


def parameter_words(family: str) -> Mapping[str, tuple[str, ...]]:
    """The choices for each key that takes a word and not a number. The first is its default."""
    return POPULATIONS[family].words if family in POPULATIONS else {}


def parameter_forms(family: str) -> list[tuple[str, ...]]:
    """The sets of keys that define the distribution. Any other key is optional."""
    return [form for form in FAMILIES[family].forms if "log_mean" not in form]


def parameter_dimension(key: str, dimension: Dimension) -> Dimension:
    """That of the parameter `key` of a variable that has `dimension`."""
    return NUMBER if key in _PLAIN_NUMBERS else dimension


def parse_distribution(typed: Mapping[str, Any], dimension: Dimension) -> Distribution:
    """The distribution that `typed` describes, in library units."""
    name = typed.get("distribution")
    if not isinstance(name, str) or name not in FAMILIES:
        fault = "is missing." if name is None else "is not known."
        raise Fault("distribution", f"{fault} {suggest(str(name or ''), families_for(dimension))}")
    if name not in families_for(dimension):
        fix = f"Use one of: {', '.join(families_for(dimension))}."
        raise Fault("distribution", f"describes flaw sizes, not a {dimension.name}. {fix}")
    parameters = {
        key: _parse_parameter(name, key, value, dimension)
        for key, value in typed.items()
        if key != "distribution"
    }
    bounds = {}
    if name != "uniform" or "mean" in parameters:
        bounds = {key: parameters.pop(key) for key in _BOUNDS if key in parameters}
    _check_complete(name, set(parameters))
    try:
        distribution = FAMILIES[name](**parameters)
        distribution = Truncated(distribution, **bounds) if bounds else distribution
    except InputError as error:
        raise ValueError(f"is impossible. {error}") from None
    if not np.isfinite(distribution.mean):
        raise ValueError("has no finite mean. Give a shape above 1, or an upper bound.")
    return distribution


def bound_passed(typed: Mapping[str, Any], dimension: Dimension) -> str | None:
    """The key of a bound that cuts off the written mean, so that no sample can reach that mean."""
    for key, sign in zip(_BOUNDS, (-1, 1), strict=True):
        if key in typed and "mean" in typed:
            mean, bound = (parse_quantity(typed[name], dimension) for name in ("mean", key))
            if sign * (mean - bound) > 0:
                return key
    return None


def _parse_parameter(family: str, key: str, typed: object, dimension: Dimension) -> Any:
    if key not in (accepted := parameter_names(family)):
        fix = suggest(_OTHER_NAMES.get(key, key), accepted)
        raise Fault(key, f"is not a parameter of this distribution. {fix}")
    if choices := parameter_words(family).get(key):
        if typed not in choices:
            raise Fault(key, f"is not known. {suggest(str(typed), choices)}")
        return typed
    try:
        return parse_quantity(
            typed, parameter_dimension(key, dimension), difference=key in _SPREADS
        )
    except ValueError as error:
        raise Fault(key, str(error)) from None


def _check_complete(family: str, given: set[str]) -> None:
    forms = parameter_forms(family)
    given = given & {key for form in forms for key in form}
    if given in map(set, forms):
        return
    fix = f"Give {describe_forms(forms)}."
    if begun := next((form for form in forms if given <= set(form)), None):
        raise Fault(next(key for key in begun if key not in given), f"is missing. {fix}")
    raise ValueError(f"has parameters that do not go together. {fix}")
