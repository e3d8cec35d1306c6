"""A flaw's point with partial factors on its stresses, its size and its steel."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.mechanics.diagram.diagram import Diagram
from fracrel.mechanics.diagram.point import AssessmentPoint
from fracrel.mechanics.diagram.stresses import PRIMARY, Stresses
from fracrel.mechanics.geometry import Geometry


def design_values(
    diagram: Diagram, flaw: Geometry, *multipliers: FloatArray
) -> tuple[Geometry, AssessmentPoint]:
    """The factored flaw of `design_case`, and its point."""
    design, grown = design_case(diagram, flaw, *multipliers)
    return grown, design.point(grown)


def design_case(
    diagram: Diagram, flaw: Geometry, *multipliers: FloatArray
) -> tuple[Diagram, Geometry]:
    """The factored diagram and flaw. Multipliers are on stress, residual, size, K and strength.

    The stresses have a first axis of two, for compression factored and left as it is.
    """
    on_stress, on_residual, on_size, on_k, on_strength = multipliers
    stress = _scaled(diagram.stress, ("residual", "residual_bending"), on_residual)
    stress |= _scaled(diagram.stress, PRIMARY, on_stress)
    stress |= _scaled_profiles(diagram, flaw, on_stress, on_residual)
    if isinstance(diagram.stress.residual, str):
        # Neither the factored load nor the reduced yield strength may relax it further.
        untorn = replace(diagram, steel=replace(diagram.steel, tearing=None))
        stress["residual"] = untorn.point(flaw).residual
    steel: dict[str, Any] = {"toughness": lambda of: on_k * diagram.steel.toughness_of(of)}
    if (curve := diagram.steel.tearing) is not None:
        steel["tearing"] = replace(curve, factor=curve.factor * on_k**2)
    for name in ("yield_strength", "tensile_strength"):
        if (given := getattr(diagram.steel, name)) is not None:
            steel[name] = given * on_strength
    design = replace(
        diagram, stress=replace(diagram.stress, **stress), steel=replace(diagram.steel, **steel)
    )
    return design, flaw.resized(on_size * flaw.size)


def _scaled_profiles(
    diagram: Diagram, flaw: Geometry, on_stress: FloatArray, on_residual: FloatArray
) -> dict[str, Any]:
    """As `_scaled`, where a profile helps if it closes any point of the flaw's front."""
    stress, scaled = diagram.stress, dict[str, Any]()
    if stress.profile is not None:
        least = reduce(np.minimum, (stress.profile_k(flaw, point) for point in flaw.points))
        rows = np.broadcast_arrays(on_stress, np.where(least < 0, 1.0, on_stress))
        scaled["profile"] = replace(stress.profile, factor=stress.profile.factor * np.stack(rows))
    if stress.secondary is not None:
        scaled["secondary"] = replace(
            stress.secondary, factor=stress.secondary.factor * on_residual
        )
    if (weld := stress.residual_profile) is not None and weld.yield_strength is None:
        scaled["residual_profile"] = replace(weld, yield_strength=diagram.steel.yield_strength)
    return scaled


def _scaled(stress: Stresses, names: Sequence[str], factor: FloatArray) -> dict[str, Any]:
    """Two rows: every stress factored, and compression left as it is, since it may be helping."""
    given = {name: getattr(stress, name) for name in names}
    return {
        name: np.stack([factor * x, np.maximum(factor * x, x)])
        for name, x in given.items()
        if not isinstance(x, str | None)
    }
