"""The check of a flaw with partial factors."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fracrel.kinds.flaw.calculation.checks import run_checks
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.kinds.flaw.inputs.factor_lookup import Factoring
from fracrel.mechanics.diagram.factored import design_values
from fracrel.mechanics.diagram.side_checks import worst_shorter


@dataclass(frozen=True)
class FactoredPoint:
    """The design point of one flaw. The last three are as for `Findings`."""

    lr: float
    kr: float
    allowed_kr: float
    passes: bool
    outside: bool
    doubt: str
    shorter_length: float
    shorter_fails: bool

    @property
    def acceptable(self) -> bool | None:
        return None if self.passes and (self.outside or self.doubt) else self.passes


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
    multipliers = tuple(np.transpose([each.multipliers for each in factorings]))
    checks, count = run_checks(stack, multipliers), len(members)
    point, shape = checks.point, (2, count)
    worse = np.broadcast_to(point.own_ratio, shape).argmax(axis=0), np.arange(count)
    shorter = worst_shorter(checks.diagram, checks.flaw, shape)
    passes_pinned = checks.passes
    if (pinned := stack.pinned()) is not None:
        _, other = design_values(pinned.diagram, pinned.geometry.build().geometry, *multipliers)
        passes_pinned = np.asarray(other.margin.min(axis=0) > 0)
    columns = (
        *(point.lr, point.kr, point.allowed_kr, checks.passes, checks.outside, checks.doubt),
        *(shorter.length, checks.passes & (shorter.margin <= 0), passes_pinned),
    )
    values = (np.broadcast_to(column, shape)[worse].tolist() for column in columns)
    return [
        FactoredCheck(factoring, FactoredPoint(*row), if_pinned)
        for factoring, *row, if_pinned in zip(factorings, *values, strict=True)
    ]
