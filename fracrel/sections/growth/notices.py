"""What a user must know about the growth model of a case."""

import numpy as np

from fracrel._base.numbers import format_number
from fracrel.inputs.fields import Value
from fracrel.reliability import Notice
from fracrel.sections.fracture.doubts import material_notices
from fracrel.sections.fracture.notices import toughness_notices
from fracrel.sections.growth.inputs import GrowthInputs
from fracrel.sections.growth.laws import FittedLaw, SteelInputs, TableInputs
from fracrel.sections.growth.model import start_of
from fracrel.sections.growth.peaks import extreme_stresses

# Steels grow by about 5e-5 mm a cycle at this range of K. A slip of units moves that 30-fold.
_USUAL_RANGE, _USUAL_RATES = 600.0, (5e-6, 1.2e-3)


def growth_notices(case: GrowthInputs) -> list[Notice]:
    """Warnings that hold whatever the crack does. Those on ranges are not among them."""
    crack, law = start_of(case).crack, case.growth
    rate = _usual_rate(case)
    sensitive = crack.law.uses_mean_stress
    found = [
        (
            # A calibrated crack only follows Miner's sum, whatever the order of the cycles.
            case.loading.is_variable and not isinstance(law, FittedLaw),
            "sequence_effects",
            "The order of the cycles is left out: there is no retardation after an overload, no "
            "acceleration after an underload, and no lowering of the threshold by large cycles.",
        ),
        (
            np.isfinite(rate) and not _USUAL_RATES[0] < rate < _USUAL_RATES[1],
            "unusual_growth_rate",
            f"At a range of 600 N/mm^1.5 (19 MPa√m) the law gives {format_number(rate, 2)} mm a "
            "cycle, where steels give about 5e-5. Check rate_unit and k_unit, and any threshold.",
        ),
        (
            isinstance(law, SteelInputs) and law.environment == "cathodic_1100",
            "unconfirmed_equation",
            "The growth constants for -1100 mV rest on one secondary source.",
        ),
        (
            isinstance(law, SteelInputs) and law.scatter.distribution is not None,
            "growth_scatter",
            "The tabulated scatter rests on one secondary source, and is applied to both stages "
            "at once.",
        ),
        (
            isinstance(law, TableInputs),
            "growth_table_extended",
            "Beyond either end of the table of rates, the nearest segment is extended. Make sure "
            "that the table covers the ranges of K in service.",
        ),
        (
            case.shape is not None and case.shape.model == "converging",
            "inferred_equation",
            "Walbridge and Nussbaumer do not print their crack shape function. Its form was "
            "inferred from their results, and other forms move their lives by up to a fifth.",
        ),
        (
            crack.has_length and crack.shape is None and not crack.grows_freely,
            "shape_held",
            "This solution covers the deepest point only, so the flaw keeps its first a/c. Toe "
            "cracks usually lengthen, which shortens the life. To allow for that, write "
            'shape.model = "converging".',
        ),
        (
            case.weight_function == "albrecht_yamada"
            and case.toughness
            and len(crack.geometry.points) > 1,
            "unconfirmed_equation",
            "Albrecht and Yamada's weight function covers the deepest point only. For fracture "
            "at the ends of the flaw, the surface stress is taken as uniform. That is fracrel's "
            "own estimate, and can be too low for a crack deeper than a peened layer.",
        ),
        (
            case.peening is not None,
            "peening_relaxation",
            "The peening stress is taken to last. A large compressive load can relax it."
            + (" The model was tested at constant amplitude." if case.loading.is_variable else ""),
        ),
        (
            case.residual_stress is not None and not sensitive and not case.toughness,
            "residual_stress_unused",
            f"The {law.law} law ignores mean stress, so the residual stress is not used.",
        ),
        (
            not case.checks_fracture,
            "fracture_not_checked",
            "Fracture and collapse are not checked. Make sure that a crack of the final size would "
            "be safe, or add a [fracture] section.",
        ),
        (
            case.checks_fracture and (case.fracture is None or case.fracture.curve == "lefm"),
            "collapse_not_checked",
            "Fracture is checked by K alone, and plastic collapse is not checked. To check it, "
            "give a [fracture] section with a curve other than lefm.",
        ),
        (
            (case.toughness and case.residual_stress is None)
            or (case.fracture and not case.fracture.stress.has_residual),
            "no_residual_stress",
            "Fracture is checked without residual stress. If the crack is at a weld, give one.",
        ),
        (
            case.shape is not None and case.shape.has_unused_inputs,
            "shape_inputs_unused",
            "The inputs that say how the shape converges are not used. To use them, write "
            'shape.model = "converging".',
        ),
    ]
    own = [Notice(code, message) for applies, code, message in found if applies]
    own += case.loading.notices()
    if case.fracture is not None:
        own += toughness_notices(case.fracture.material) if case.random_inputs() else []
        own += material_notices(case.fracture.stress, case.fracture.material)
        own += case.geometry.collapse_notices() if case.fracture.curve != "lefm" else []
    bends = case.loading.has_bending or bool(case.fracture and case.fracture.stress.has_bending)
    return [*case.geometry.notices(bending=bends or bool(case.alignment)), *own]


def has_high_ratio(case: GrowthInputs, cycles: float) -> bool:
    """Whether the case shows a stress ratio of 0.5 or more, once its residual stress is counted."""
    stated = case.fracture.stress.residual if case.fracture else None
    at_a_weld = any(getattr(case.geometry, name, None) for name in ("attachment_length", "leg"))
    pulls = stated == "as_welded" or (isinstance(stated, Value) and float(stated) > 0)
    if pulls or (at_a_weld and stated is None and case.residual_stress is None):
        return True
    crack, loading = start_of(case).crack, case.loading
    lowest, highest = extreme_stresses(loading.spectrum(), cycles)
    # About one mean stress, the cycles that do the damage have a higher ratio than the largest.
    swing = highest - lowest if loading.stress_ratio else loading.equivalent_range()
    k, residual = crack.intensities(crack.geometry)
    mean = k * (lowest + highest) / 2 + residual
    return bool(np.any(mean >= 1.5 * np.abs(k * swing) * (1 - 1e-9)))  # at R = 0.5 they are equal


def grows_too_slowly(case: GrowthInputs) -> bool:
    """Whether the law is so far below any steel's that a unit must have slipped."""
    return _usual_rate(case) <= _USUAL_RATES[0]


def _usual_rate(case: GrowthInputs) -> float:
    """NaN for a fitted constant, which has no unit to slip and is no property of the steel."""
    if isinstance(case.growth, FittedLaw):
        return np.nan
    return float(case.growth.build().rate(_USUAL_RANGE, _USUAL_RANGE / 0.7))
