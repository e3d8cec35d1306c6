"""The check of a flaw with partial factors."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.assessments.fracture.point import AssessmentPoint
from fracrel.assessments.fracture.stress import PRIMARY
from fracrel.assessments.kinds.flaw.factor_lookup import Factoring
from fracrel.assessments.kinds.flaw.inputs import FlawCase
from fracrel.inputs.fields import Value
from fracrel.mechanics import Geometry


@dataclass(frozen=True)
class FactoredPoint:
    """The design point of one flaw."""

    lr: float
    kr: float
    allowed_kr: float
    passes: bool
    outside: bool

    @property
    def acceptable(self) -> bool | None:
        return None if self.passes and self.outside else self.passes


def design_values(stack: FlawCase, multipliers: FloatArray) -> tuple[Geometry, AssessmentPoint]:
    """The factored flaw and its point, for rows ordered as `Multipliers`.

    The point has a first axis of two, for compression factored and left as it is.
    """
    on_stress, on_residual, on_size, on_k, on_strength = multipliers
    geometry = stack.geometry.build().geometry
    nominal = stack.diagram.point(geometry)

    stress = _scaled(stack.stress, ("residual", "residual_bending"), on_residual)
    stress |= _scaled(stack.stress, PRIMARY, on_stress)
    if isinstance(stack.stress.residual, str):
        # Neither the factored load nor the reduced yield strength may relax it further.
        stress["residual"] = Value(nominal.residual)
    steel = {"toughness": Value(on_k * nominal.toughness), "charpy": None}
    for name in ("yield_strength", "tensile_strength"):
        if (given := getattr(stack.material, name)) is not None:
            steel[name] = Value(given.value * on_strength)
    design = replace(
        stack.diagram,
        stress=stack.stress.model_copy(update=stress),
        material=stack.material.model_copy(update=steel),
    )
    grown = geometry.resized(on_size * geometry.size)
    return grown, design.point(grown)


@dataclass(frozen=True)
class FactoredCheck:
    factoring: Factoring
    point: FactoredPoint
    passes_pinned: bool


def factored_checks(stack: FlawCase, members: Sequence[FlawCase]) -> Sequence[FactoredCheck | None]:
    """The check of each member of a stack, if they ask for one."""
    factorings = [factoring for case in members if (factoring := case.factoring())]
    if not factorings:
        return [None] * len(members)
    points, pinned = _design_points(stack, factorings), stack.pinned()
    others = _design_points(pinned, factorings) if pinned else points
    rows = zip(factorings, points, others, strict=True)
    return [FactoredCheck(factoring, point, other.passes) for factoring, point, other in rows]


def _design_points(stack: FlawCase, factorings: Sequence[Factoring]) -> list[FactoredPoint]:
    grown, point = design_values(stack, np.transpose([each.multipliers for each in factorings]))
    worse = point.margin.argmin(axis=0), np.arange(len(factorings))
    outside = grown.outside() | np.zeros_like(point.margin, dtype=bool)
    for limit in point.limits():
        outside = outside | limit.violated
    columns = (point.lr, point.kr, point.allowed_kr, point.margin > 0, outside)
    rows = (np.broadcast_to(column, outside.shape)[worse].tolist() for column in columns)
    return [FactoredPoint(*row) for row in zip(*rows, strict=True)]


def _scaled(section: object, names: Sequence[str], factor: FloatArray) -> dict[str, Value]:
    """Two rows: every stress factored, and compression left as it is, since it may be helping."""
    stresses = {name: getattr(section, name) for name in names}
    return {
        name: Value(np.stack([factor * x.value, np.maximum(factor * x.value, x.value)]))
        for name, x in stresses.items()
        if isinstance(x, Value)
    }
