"""From a case, holding its means or arrays of samples, to the growth of its cracks."""

from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.assessments.growth.inputs import GrowthInputs, ShapeInputs, Uncertainty
from fracrel.assessments.growth.residual import UniformResidual
from fracrel.inputs.fields import Value
from fracrel.mechanics import Geometry
from fracrel.mechanics.growth import Crack, Ending, GrowthHistory, Shape, grow, life
from fracrel.mechanics.growth.crack import select
from fracrel.mechanics.growth.path import Indices
from fracrel.mechanics.growth.residual_stress import StressProfile

# Bounds on a cautious error estimate: the errors themselves are far smaller.
_ONE_LIFE, SAMPLED_LIFE = 1e-7, 1e-3
_NO_UNCERTAINTY = Uncertainty()


class Start(NamedTuple):
    """Cracks that are safe to grow, and the samples whose outcome is certain without growth."""

    crack: Crack
    final_size: FloatArray
    no_flaw: BoolArray
    no_section: BoolArray
    tolerance: float


def start_of(case: GrowthInputs) -> Start:
    """What `grow` needs, for any samples at all."""
    count = max(item.value.value.size for item in case.inputs() if isinstance(item.value, Value))
    factors = case.uncertainty or _NO_UNCERTAINTY
    geometry, no_flaw, no_section = _geometry(case, factors).build()
    scale = factors.load.value * factors.scf.value * factors.mk.value
    membrane, bending = case.loading.shares(factors.degree_of_bending.value)
    crack = Crack(
        geometry=geometry,
        law=case.growth.build(),
        spectrum=case.loading.spectrum(),
        membrane=floats(scale * membrane),
        bending=floats(scale * bending),
        residual=_residual(case, geometry, factors.residual_stress.value),
        shape=_shape(case.shape, geometry),
    )
    final = np.inf if case.failure.size is None else case.failure.size.value
    # A certain outcome needs no growth, and its geometry may make no sense.
    final = np.where(no_flaw | no_section, 0.0, np.broadcast_to(final, count))
    return Start(crack, final, no_flaw, no_section, _ONE_LIFE if count == 1 else SAMPLED_LIFE)


def growth_history(case: GrowthInputs) -> GrowthHistory:
    """The growth of each sample in `case`, to whichever end comes first."""
    start = start_of(case)
    history = grow(start.crack, start.final_size, tolerance=start.tolerance)
    if case.toughness:
        history = history.cut_short(partial(_toughness_margin, case, start.crack))
    history = history.settled(start.no_flaw, Ending.ARRESTED)
    broken = sum(value.value <= 0 for value in case.toughness) > 0
    return history.settled(broken, Ending.FRACTURE).settled(start.no_section, Ending.SECTION)


def growth_life(case: GrowthInputs) -> FloatArray:
    """The `life` of `growth_history` alone, which is often quicker."""
    if case.toughness:
        return growth_history(case).life
    start = start_of(case)
    lives = life(start.crack, start.final_size, tolerance=start.tolerance)
    return np.where(start.no_section, 0.0, np.where(start.no_flaw, np.inf, lives))


def rate_factor(case: Any) -> str | None:
    """The path of an independent random input to which every life is inversely proportional."""
    path = f"growth.{case.growth.factor_name}"
    correlated = any(path in pair for pair in getattr(case, "correlation", ()))
    return path if path in case.random_inputs() and not correlated else None


def peak_intensity(
    case: GrowthInputs, crack: Crack, geometry: Geometry, samples: Any
) -> FloatArray:
    """The K that is compared with the toughness, for some `samples` and their grown geometry."""
    crack = select(crack, samples)
    known = case.loading.has_level and not case.loading.weibull
    stresses = list(crack.spectrum.extremes()) if known else []
    if case.failure.peak_stress is not None:
        stresses.append(select(case.failure.peak_stress.value, samples))
    return crack.peak_intensity(geometry, *stresses)


def _toughness_margin(
    case: GrowthInputs, crack: Crack, samples: Indices, geometry: Geometry
) -> FloatArray:
    toughness = reduce(np.minimum, [select(value.value, samples) for value in case.toughness])
    return toughness - peak_intensity(case, crack, geometry, samples)


def _geometry(case: GrowthInputs, factors: Uncertainty) -> Any:
    geometry = case.geometry
    changes = {
        name: given.value * getattr(factors, name).value
        for name in ("attachment_length", "weld_angle")
        if (given := getattr(geometry, name, None)) is not None
    }
    shape = case.shape
    if shape is not None:
        given = dict(geometry)
        span = given["height"].value if "height" in given else 2 * given["depth"].value
        length = given["length"].value
        if shape.initial_aspect_ratio is not None:
            length = span / np.maximum(shape.initial_aspect_ratio.value, 1e-3)
        if shape.model == "converging":
            # The shape is for cracks no deeper than a semicircle, and a longer crack is safer.
            length = np.where(length > 0, np.maximum(length, span), length)
        changes["length"] = length
    return geometry.with_values(changes)


def _shape(given: ShapeInputs | None, geometry: Geometry) -> Shape | None:
    if given is None or given.model == "free":
        return None
    if given.model == "constant":
        return Shape(aspect_ratio=2 * geometry.a / vars(geometry)["length"], reached=0.0)
    return Shape(
        aspect_ratio=np.maximum(given.final_aspect_ratio.value, 1e-3),
        reached=given.depth_ratio.value * geometry.section,
        power=np.maximum(given.power.value, 1),
    )


def _residual(
    case: GrowthInputs, geometry: Geometry, factor: FloatArray
) -> StressProfile | FloatArray:
    given = case.residual_stress
    if given is None:
        return floats(0.0)
    if isinstance(given, UniformResidual) and case.peening is None:
        return factor * given.stress.value
    profile = given.build(geometry.section, factor)
    return profile if case.peening is None else case.peening.build(profile)


def untreated(case: Any) -> Any:
    """The same case without its peening."""
    return case.model_copy(update={"peening": None})
