"""Doubts about the steel and the stresses of a fracture check, for any kind that makes one."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.inputs.fields import Value
from fracrel.inputs.section import remembered
from fracrel.inputs.units import ENERGY, NUMBER, STRESS, STRESS_INTENSITY, Dimension, DisplayUnits
from fracrel.mechanics import Geometry
from fracrel.mechanics.diagram.front_length import STANDARD_THICKNESS, wall_of
from fracrel.reliability import Notice
from fracrel.sections.fracture.charpy import STRONGEST_STEEL
from fracrel.sections.fracture.material import LEAST_MODULUS, MEASURES, Material
from fracrel.sections.fracture.stress import Stress

IMPLAUSIBLE = "But a property of the material is not plausible for a structural steel."
SPECIMEN_NOTICE = Notice(
    "specimen_thickness_matters",
    "The verdict depends on the size of the test specimens. A flaw's front that is longer than "
    "theirs is less tough, and the case does not pass if they were 25 mm thick, or as thick as a "
    "thinner wall. Give the material's specimen_thickness.",
)
# 1000 MPa m^0.5. Nearly any real toughness in N/mm^1.5 is a larger number than 1000.
_TOUGHEST = 1000 * 1000**0.5 * (1 + 1e-9)
_CHECK_UNIT = "is beyond that of any structural steel. Check the number and its unit."
_CHECK_FRACTILE = (
    "is above the median, so most specimens would be less tough than is assumed. For a toughness "
    "that 95% of them exceed, write fractile = 0.05."
)


class Doubts(NamedTuple):
    """What stands between a pass and the verdict that it is acceptable.

    Attributes
    ----------
    notices : To be shown whatever the verdict.
    implausible : No verdict may be acceptable.
    cautious : A reading of the material with which the case must pass too, or `SPECIMEN_NOTICE`.
    """

    notices: list[Notice]
    implausible: bool
    cautious: Material | None


def material_doubts(stress: Stress, steel: Material, flaw: Geometry) -> Doubts:
    """For one case at its values or means."""
    notices = material_notices(stress, steel)
    return Doubts(notices, bool(implausible(steel)), cautious_material(steel, flaw))


def material_notices(stress: Stress, steel: Material) -> list[Notice]:
    """The `notices` of `material_doubts` alone."""
    slips = [
        Notice("implausible_input", f"The {name}, {DisplayUnits().format(x, dimension)}, {fault}")
        for name, x, dimension, is_wrong, fault in _properties(steel)
        if is_wrong
    ]
    return [*slips, *_toughness_notices(steel), *_residual_notices(stress, steel)]


@remembered
def implausible(steel: Material) -> BoolArray:
    """Where a property, at its value or mean, must have been mistyped."""
    return np.asarray(reduce(np.logical_or, (own.is_wrong for own in _properties(steel))))


def cautious_material(steel: Material, flaw: Geometry) -> Material | None:
    """Tests on specimens of unknown size as if they were standard ones, or None for any other."""
    if not steel.size_unknown:
        return None
    standard = Value(floats(np.minimum(wall_of(flaw), STANDARD_THICKNESS)))
    return steel.model_copy(update={"specimen_thickness": standard})


class _Property(NamedTuple):
    name: str
    value: FloatArray
    dimension: Dimension
    is_wrong: BoolArray
    fault: str = _CHECK_UNIT


@remembered
def _properties(steel: Material) -> list[_Property]:
    """Those that favour the flaw when they are mistyped. A low modulus raises most curves."""
    modulus, charpy = steel.elastic_modulus.value, steel.charpy
    unlike_steel = (modulus < LEAST_MODULUS) | (modulus > 260_000)
    found = [_Property("elastic modulus", modulus, STRESS, unlike_steel)]
    for name, given, dimension, most in (
        ("yield strength", steel.yield_strength, STRESS, 2000),
        ("tensile strength", steel.tensile_strength, STRESS, 2500),
        ("Charpy energy", charpy and charpy.energy, ENERGY, 500),
    ):
        if given:
            found.append(_Property(name, given.value, dimension, given.value > most))
    if charpy is not None:
        share = charpy.fractile.value
        high = share > 0.5 + 1e-9
        found.append(_Property("master curve fractile", share, NUMBER, high, _CHECK_FRACTILE))
    if steel.tearing is not None:
        k = steel.build().tearing_k(steel.tearing.build().first)
        found.append(_Property("toughness as tearing starts", k, STRESS_INTENSITY, k > _TOUGHEST))
    if steel.measure in MEASURES and steel.unit_may_have_slipped:
        k = steel.as_k(steel.measured())
        found.append(_Property("toughness", k, STRESS_INTENSITY, k > _TOUGHEST))
    return found


@remembered
def _toughness_notices(steel: Material) -> list[Notice]:
    charpy, notices = steel.charpy, []
    if steel.source == "tearing":
        message = (
            "With only a J-R curve, cleavage is not checked. Unless the steel is on its "
            "upper shelf in service, give a toughness or Charpy data for cleavage too."
        )
        notices.append(Notice("cleavage_not_checked", message))
    if steel.scattered:
        message = (
            "The toughness tests are too scattered: one master curve population would give so low "
            "a result less than 1% of the time. The lowest is used, as it may come from a brittle "
            "zone. Section that specimen, or test more."
        )
        notices.append(Notice("toughness_scattered", message))
    if charpy and charpy.t0 is None and steel.positive("yield_strength") > STRONGEST_STEEL:
        message = (
            "The Charpy correlations do not cover steel this strong, so no flaw can be accepted on "
            "them. Give a toughness from fracture tests instead: K, J, CTOD, or the reference "
            "temperature T0."
        )
        notices.append(Notice("charpy_steel_too_strong", message))
    if charpy is not None and charpy.contradictory:
        message = (
            "The Charpy energy is too low for steel with this transition temperature, at the "
            "service temperature. The lower of the two estimates of toughness is used. Check "
            "both, and leave the energy out if it is from a much colder test."
        )
        notices.append(Notice("charpy_contradicts", message))
    if charpy is not None and charpy.transition and not charpy.temperature_margin:
        energy, at = charpy.transition
        if at.distribution is None:
            message = (
                "The scatter of the Charpy correlation is neither sampled nor covered by its "
                f"margin. Turn temperature_margin on, or give t{energy}j an sd of 15 °C."
            )
            notices.append(Notice("charpy_margin_off", message))
    return notices


def _residual_notices(stress: Stress, steel: Material) -> list[Notice]:
    strength = steel.tensile_strength or steel.yield_strength
    given = [abs(float(x)) for x in (stress.residual, stress.residual_bending) if type(x) is Value]
    # Without a tensile strength, no steel is taken to harden to more than twice its yield.
    room = 1 if steel.tensile_strength else 2
    if strength is None or max(given, default=0) <= room * float(strength):
        return []
    message = "The residual stress is more than the steel can hold. Check it and its unit."
    return [Notice("implausible_input", message)]
