"""From a case, holding its means or arrays of samples, to the growth of its cracks."""

import pickle
from dataclasses import replace
from functools import lru_cache, partial, reduce
from typing import Any, NamedTuple

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.inputs.fields import Value
from fracrel.mechanics import Diagram, EmbeddedCrack, Geometry, Limit
from fracrel.mechanics.diagram.misalignment import is_root
from fracrel.mechanics.diagram.point import ratio_margin
from fracrel.mechanics.geometry import Built
from fracrel.mechanics.growth import (
    ConstantAmplitude,
    Crack,
    Ending,
    GrowthHistory,
    Paris,
    Shape,
    grow,
    life,
)
from fracrel.mechanics.growth.crack import select
from fracrel.mechanics.growth.integration import cycles_in_range
from fracrel.mechanics.growth.path import Indices
from fracrel.mechanics.stress_profiles import StressProfile
from fracrel.sections.growth.ends import ANNUAL_MAXIMUM
from fracrel.sections.growth.inputs import GrowthInputs, ShapeInputs, Uncertainty
from fracrel.sections.growth.laws import TRIAL_CONSTANT, FittedLaw
from fracrel.sections.growth.peaks import extreme_stresses, in_place_of
from fracrel.sections.growth.residual import UniformResidual
from fracrel.service.extremes import cycles_to_break, usual_load

# Bounds on a cautious error estimate: the errors themselves are far smaller.
_ONE_LIFE, _SAMPLED_LIFE = 1e-7, 1e-3
# A raised K comes from tables with half a percent to spare, whose kinks are slow to resolve.
_SAMPLED_RAISED = 1e-2
_LONG_SERVICE = 1e9
_NO_UNCERTAINTY = Uncertainty()
_HISTORIES_KEPT = 8
_NEVER = np.asarray(False)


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
    if case.alignment is not None and is_root(geometry):
        membrane = membrane * case.alignment.build().factor(geometry)
    elif case.alignment is not None:
        km = case.alignment.build().factor(geometry, least_membrane_stress(case))
        # Its direction is not known, so it widens the range at the face that the crack grows from.
        either = case.loading.on_either_face or geometry.opened_by_either_bending
        sense = bending if either else membrane + bending
        bending = bending + np.copysign((km - 1) * membrane, sense)
    law = case.growth.build()
    crack = Crack(
        geometry=geometry,
        law=law,
        spectrum=case.loading.spectrum(means=law.uses_mean_stress or bool(case.toughness)),
        membrane=floats(scale * membrane),
        bending=floats(scale * bending),
        residual=_residual(case, geometry, factors.residual_stress.value),
        shape=_shape(case.shape, geometry),
        weight_function=case.weight_function,
        on_either_face=case.loading.on_either_face,
    )
    final = np.inf if case.failure.size is None else case.failure.size.value
    if case.failure.section_ratio is not None:
        final = case.failure.section_ratio.value * geometry.section
    # A certain outcome needs no growth, and its geometry may make no sense.
    final = np.where(no_flaw | no_section, 0.0, np.broadcast_to(final, count))
    return Start(crack, final, no_flaw, no_section, _ONE_LIFE if count == 1 else _SAMPLED_LIFE)


def least_membrane_stress(case: GrowthInputs) -> FloatArray:
    """The most compressive in the cycles, or zero: growth takes no credit for straightening."""
    if case.alignment is None or case.alignment.kink is None:
        return floats(0.0)
    factors = case.uncertainty or _NO_UNCERTAINTY
    share = case.loading.shares(factors.degree_of_bending.value)[0]
    share = share * factors.load.value * factors.scf.value
    lowest, highest = extreme_stresses(case.loading.spectrum(), _LONG_SERVICE)
    return floats(np.minimum(np.minimum(share * lowest, share * highest), 0))


def growth_history(case: GrowthInputs, *, tolerance: float | None = None) -> GrowthHistory:
    """The growth of each sample in `case`, to whichever end comes first."""
    if case.fracture is None or (extremes := case.fracture.extremes) is None:
        return _history(case, tolerance)
    fracture, yearly = case.fracture, case.cycles_per_year
    assert fracture.stress.annual_maximum is not None and yearly is not None
    drawn = fracture.stress.annual_maximum.value
    usual = np.broadcast_to(usual_load(extremes), drawn.shape)
    history = _history(case.with_values({ANNUAL_MAXIMUM: usual}), tolerance)

    def margin(samples: Indices, positions: FloatArray, load: FloatArray) -> FloatArray:
        flaw = Built(history.geometry_at(samples, positions), _NEVER, _NEVER)
        diagram = case.fracture_diagram(samples, load)
        checks = (check(diagram, flaw) for check in fracture.side_checks)
        return reduce(np.minimum, checks, diagram.point(flaw).margin)

    return history.broken(cycles_to_break(history, margin, extremes, drawn, yearly))


def _history(case: GrowthInputs, tolerance: float | None) -> GrowthHistory:
    start = start_of(case)
    history = grow(start.crack, start.final_size, tolerance=tolerance or start.tolerance)
    if case.checks_fracture:
        limits = partial(_diagram_limits, case) if case.fracture else None
        history = history.cut_short(partial(_margin, case, start.crack), limits)
    history = history.settled(start.no_flaw, Ending.ARRESTED)
    history = history.settled(_no_resistance(case, start), Ending.FRACTURE)
    return history.settled(start.no_section, Ending.SECTION)


def unit_growth(case: GrowthInputs, level: float) -> tuple[GrowthHistory, FloatArray]:
    """The growth under a unit load, and how many times as fast each sample really grows.

    For a Paris law with no threshold and no check of fracture, whose paths depend on neither the
    constant nor the spectrum. Cases that differ only in those, or in the `level` of their shares of
    membrane and bending stress, get the very same paths, which are grown once.
    """
    start = start_of(case)
    crack = start.crack
    unit = replace(
        crack,
        law=Paris(c=TRIAL_CONSTANT, m=vars(crack.law)["m"]),
        spectrum=ConstantAmplitude(stress_range=1.0),
        membrane=np.round(crack.membrane / level, 10),
        bending=np.round(crack.bending / level, 10),
    )
    history = _grown_once(pickle.dumps(start._replace(crack=unit)))
    with np.errstate(divide="ignore", invalid="ignore"):
        return history, crack.rate(crack.geometry) / unit.rate(crack.geometry)


@lru_cache(maxsize=_HISTORIES_KEPT)
def _grown_once(packed: bytes) -> GrowthHistory:
    """Arrays cannot be the key of a cache, so the `Start` comes as bytes."""
    start = pickle.loads(packed)
    history = grow(start.crack, start.final_size, tolerance=start.tolerance)
    history = history.settled(start.no_flaw, Ending.ARRESTED)
    return history.settled(start.no_section, Ending.SECTION)


def growth_life(case: GrowthInputs) -> FloatArray:
    """The `life` of `growth_history` alone, which is quicker."""
    if case.meets_extremes:
        return growth_history(case).life
    start = start_of(case)
    margin = partial(_margin, case, start.crack) if case.checks_fracture else None
    lives = life(start.crack, start.final_size, tolerance=start.tolerance, margin=margin)
    failed = start.no_section | _no_resistance(case, start)
    return np.where(failed, 0.0, np.where(start.no_flaw, np.inf, lives))


def life_and_range(case: GrowthInputs) -> tuple[FloatArray, FloatArray]:
    """The `life` and `cycles_in_range` of random samples, with no paths where none is needed."""
    start = start_of(case)
    if case.checks_fracture or start.crack.grows_freely:
        history = growth_history(case)
        return history.life, history.cycles_in_range
    tolerance = _SAMPLED_RAISED if start.crack.geometry.is_raised else start.tolerance
    grown = life(start.crack, start.final_size, tolerance=tolerance)
    lives = np.where(start.no_section, 0.0, np.where(start.no_flaw, np.inf, grown))
    in_range = cycles_in_range(start.crack, start.final_size, tolerance=tolerance)
    return lives, np.where(lives == 0, np.inf, in_range)


def first_margin(case: GrowthInputs) -> FloatArray:
    """Negative where the flaw fractures or collapses before it has grown at all."""
    start = start_of(case)
    return _margin(case, start.crack, np.arange(len(start.final_size)), start.crack.geometry)


def rate_factor(case: Any) -> str | None:
    """The path of an independent random input to which every life is inversely proportional."""
    path = f"growth.{case.growth.factor_name}"
    correlated = any(path in pair for pair in getattr(case, "correlation", ()))
    by_site = isinstance(case.growth, FittedLaw) and case.growth.varies_by_site
    scales = not (correlated or case.meets_extremes or by_site)
    return path if path in case.random_inputs() and scales else None


def _no_resistance(case: GrowthInputs, start: Start) -> BoolArray:
    """Where there is no flaw, and yet the body fails: it has no toughness, or it collapses."""
    if not (case.checks_fracture and start.no_flaw.any()):
        return _NEVER
    return start.no_flaw & (first_margin(case) < 0)


def _margin(case: GrowthInputs, crack: Crack, samples: Indices, geometry: Geometry) -> FloatArray:
    """Negative where the grown `geometry` of these `samples` fractures or collapses."""
    margins, cycles = [], case.failure.peak_cycles
    if case.toughness:
        loaded = select(crack, samples)
        known = case.loading.has_level and not case.loading.weibull
        stresses = list(extreme_stresses(loaded.spectrum, cycles or 0)) if known or cycles else []
        if case.failure.peak_stress is not None:
            stresses.append(select(case.failure.peak_stress.value, samples))
        toughness = reduce(np.minimum, [select(own.value, samples) for own in case.toughness])
        weakened = isinstance(geometry, EmbeddedCrack) and replace(geometry, weak_ligament=True)
        ratio = loaded.peak_intensity(weakened or geometry, *stresses) / np.maximum(
            toughness, 1e-100
        )
        margins.append(ratio_margin(np.where(toughness > 0, ratio, np.inf)))
    if case.fracture is not None:
        diagrams = [case.fracture_diagram(samples)]
        diagrams += cycle_diagrams(case, crack, samples, cycles) if cycles else []
        # Passing through the section is an end of its own, which the growth finds.
        flaw = Built(geometry, _NEVER, _NEVER)
        for diagram in diagrams:
            margins.append(diagram.point(flaw).margin)
            margins += [check(diagram, flaw) for check in case.fracture.side_checks]
    return reduce(np.minimum, margins)


def cycle_diagrams(
    case: GrowthInputs, crack: Crack, samples: Indices, cycles: float
) -> list[Diagram]:
    """The `fracture` check of these `samples` under each extreme of the loading in `cycles`."""
    diagram = case.fracture_diagram(samples)
    peaks = list(extreme_stresses(select(case.loading.spectrum(), samples), cycles))
    if case.failure.peak_stress is not None:
        peaks.append(select(case.failure.peak_stress.value, samples))
    # The factor on Mk is a doubt about K, and no part of the stress.
    mk = (case.uncertainty or _NO_UNCERTAINTY).mk.value
    membrane, bending = (select(floats(x / mk), samples) for x in (crack.membrane, crack.bending))
    bent = [np.abs(bending * peak) if crack.on_either_face else bending * peak for peak in peaks]
    stresses = (
        in_place_of(diagram.stress, membrane * p, b) for p, b in zip(peaks, bent, strict=True)
    )
    return [replace(diagram, stress=stress) for stress in stresses]


def _diagram_limits(case: GrowthInputs, samples: Indices, geometry: Geometry) -> list[Limit]:
    diagram = case.fracture_diagram(samples)
    return [*diagram.limits(), *diagram.point(geometry).limits()]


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


def without_peening(case: Any) -> Any:
    """The same case without its peening."""
    return case.model_copy(update={"peening": None})
