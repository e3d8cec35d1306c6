"""The check of a flaw with partial factors."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.kinds.flaw.inputs.factor_lookup import Factoring
from fracrel.mechanics.diagram.factored import design_values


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
    multipliers = np.transpose([each.multipliers for each in factorings])
    grown, point = design_values(stack.diagram, stack.geometry.build().geometry, *multipliers)
    worse = point.margin.argmin(axis=0), np.arange(len(factorings))
    outside = grown.outside() | np.zeros_like(point.margin, dtype=bool)
    for limit in point.limits():
        outside = outside | limit.violated
    columns = (point.lr, point.kr, point.allowed_kr, point.margin > 0, outside)
    rows = (np.broadcast_to(column, outside.shape)[worse].tolist() for column in columns)
    return [FactoredPoint(*row) for row in zip(*rows, strict=True)]
