"""Inputs that are possible, but far more likely to be a slip, such as a COV typed as a percentage.

They are questioned and not refused, since a stored case must always open. The limits are this
project's judgement.
"""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from fracrel._base.numbers import format_number
from fracrel.cases.case import Case
from fracrel.inputs.case_file import typed_at
from fracrel.inputs.faults import fault_message
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.random import bound_passed
from fracrel.inputs.units import NUMBER, STRESS, STRESS_INTENSITY, TEMPERATURE, parse_quantity
from fracrel.reliability import Notice, pf_from_beta

# The COV from which an input is questioned, by the last part of its path.
_ANY_OTHER = 1.0
_NARROW = ("yield_strength", "tensile_strength", "elastic_modulus", "thickness", "m", "m_a", "m_b")
_WIDE = ("c", "c_a", "c_b", "factor", "depth", "length", "height", "size", "toe_radius")
_QUESTIONED_COV = dict.fromkeys(_NARROW, 0.4) | dict.fromkeys(_WIDE, 3.0)
# An input that may have either sign has no COV to go by.
_QUESTIONED_SD = {STRESS.name: 500.0, TEMPERATURE.name: 100.0}
_SMALLEST_COV = 0.003
_QUESTIONED_TARGET = {"target_pf": 0.2, "target_annual_pf": 0.1}
_MODEL_FACTORS = tuple(f"uncertainty.{name}" for name in ("load", "scf", "mk", "residual_stress"))
_MODEL_FACTORS += ("geometry.factor_on_y", "geometry.factor_on_reference")
_SMALLEST_FACTOR = 0.5
_QUESTIONED_BELOW_ONE = {
    "loading.scf": "is below 1, so it lowers every stress. Check that you meant it to.",
    "sn_curve.thickness": "is below 1 mm, so no size effect is counted. Check its unit.",
}

Doubt = tuple[str, str]  # the path, and what reads on from "path = value"


def plausibility_notices(case: Case) -> list[Notice]:
    return [
        Notice("implausible_input", fault_message(path, typed_at(case._typed, path), doubt))
        for path, doubt in _doubts(case)
    ]


def _doubts(case: Case) -> Iterator[Doubt]:
    for path, value in case.leaves().items():
        if not isinstance(value, Value):
            continue
        name = path.rpartition(".")[2]
        if path in _QUESTIONED_BELOW_ONE and float(value) < 1 - 1e-9:
            yield path, _QUESTIONED_BELOW_ONE[path]
        if path in _MODEL_FACTORS and 0 < float(value) < _SMALLEST_FACTOR:
            yield path, _as_scatter(float(value))
        if value.distribution is not None:
            if isinstance(typed := typed_at(case._typed, path), Mapping):
                yield from _distribution_doubts(case, path, typed, abs(float(value)))
        elif name == "cov" or name.endswith("_cov"):
            if float(value) >= _QUESTIONED_COV.get(name.removesuffix("_cov"), _ANY_OTHER):
                yield path, _as_percentage(float(value), "far more scatter than is usual")
        elif name in _QUESTIONED_TARGET and float(value) >= _QUESTIONED_TARGET[name]:
            yield path, _as_percentage(float(value), "a very lax target")
        elif name == "target_beta" and (doubt := _beta_doubt(float(value))):
            yield path, doubt


def _beta_doubt(beta: float) -> str | None:
    if (pf := float(pf_from_beta(beta))) < _QUESTIONED_TARGET["target_pf"]:
        return None
    return (
        f"means a probability of failure of {format_number(pf, 2)}, which is a very lax target. "
        "If the number is itself a probability, give it as target_pf."
    )


def _as_scatter(factor: float) -> str:
    shown = format_number(factor, 3)
    return (
        f"multiplies its quantity by {shown}. If {shown} is the scatter, give a distribution with "
        f"a mean of 1 and a COV of {shown}."
    )


def _as_percentage(number: float, remark: str) -> str:
    return (
        f"means {100 * number:g}%, which is {remark}. If you meant {number:g}%, write "
        f"{number / 100:g}."
    )


def _distribution_doubts(
    case: Case, path: str, typed: Mapping[str, Any], mean: float
) -> Iterator[Doubt]:
    limit = _QUESTIONED_COV.get(path.rpartition(".")[2], _ANY_OTHER)
    if typed["distribution"] == "normal" and "lower" not in typed:
        limit = min(limit, _ANY_OTHER)  # by then, one value in six has the wrong sign
    if "cov" in typed and (cov := parse_quantity(typed["cov"], NUMBER)) >= limit:
        yield f"{path}.cov", _as_percentage(cov, "far more scatter than is usual")
    if parse_quantity(typed.get("log_sd", 0), NUMBER) ** 2 >= math.log1p(limit**2):
        fix = "Give the standard deviation of the natural logarithm: about 0.15 for a COV of 15%."
        yield f"{path}.log_sd", f"is far more scatter than is usual. {fix}"
    if not typed.keys() & {"sd", "lower", "upper"}:
        return
    declared = next(item.about for item in case.inputs() if item.path == path)
    if not isinstance(declared, Number):
        return
    if "sd" in typed and (doubt := _sd_doubt(declared, typed["sd"], mean, limit)):
        yield f"{path}.sd", doubt
    if bound := bound_passed(typed, declared.dimension):
        fix = "Move that limit with the mean, or remove it."
        yield f"{path}.mean", f"is beyond its own {bound} limit, so no sample reaches it. {fix}"


def _sd_doubt(declared: Number, typed: object, mean: float, limit: float) -> str | None:
    dimension = declared.dimension
    sd = parse_quantity(typed, dimension, difference=True)
    is_positive = dimension is not TEMPERATURE and any(
        (rule == "above" and bound >= 0) or (rule == "of at least" and bound > 0)
        for rule, bound in declared.bounds
    )
    if sd >= (limit * mean if is_positive else _QUESTIONED_SD.get(dimension.name, math.inf)):
        return "is far more scatter than is usual. Check its unit. If you meant a COV, give cov."
    if dimension in (STRESS, STRESS_INTENSITY) and 0 < sd < _SMALLEST_COV * mean:
        share = format_number(100 * sd / mean, 2)
        return f"is only {share}% of the mean. Check its unit. If you meant a COV, give cov."
    return None
