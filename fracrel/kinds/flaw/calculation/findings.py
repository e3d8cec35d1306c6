"""All that is known of each flaw in a stack at its values or means, worked out as arrays."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.cases.validity import limit_at
from fracrel.kinds.flaw.calculation.checks import Checks, run_checks
from fracrel.kinds.flaw.inputs import FlawCase
from fracrel.mechanics import AssessmentPoint, Limit
from fracrel.mechanics.diagram.instability import Instability, instability
from fracrel.mechanics.diagram.reserves import (
    load_crossing,
    point_toughness_reserve,
    size_crossing,
    toughness_reserve,
)
from fracrel.mechanics.diagram.side_checks import worst_shorter
from fracrel.mechanics.diagram.unflawed import section_stress
from fracrel.sections.fracture.limit_states import assessment_point, margin


class Findings(NamedTuple):
    """One flaw at its values or means.

    Attributes
    ----------
    k, rho : At the governing point of the front.
    collapses : The mode of failure, now or under more load, is plastic collapse.
    breaks_through : The flaw reaches the far side of its section without having failed.
    fails_sooner : The flaw passes, but would not with a lower load or a smaller size.
    doubt : The first stricter reading by which a flaw that passes would not, or "".
    k_shortfall : K by finite elements over K by the published fit, where that is over 5% low.
    section_ratio : The load on the unflawed section, over that at which it fails.
    near_face : An embedded flaw must also pass as a surface flaw, at `surface_lr`, `surface_kr`.
    shorter_length : That of the worst shorter flaw of the same depth, if `shorter_is_worse`.
    capped : The ceiling on Charpy estimates sets the toughness.
    passed_limits, limits_at_critical : The limits that the flaw passes, and that one of the
        critical size violates.
    """

    lr: float
    lr_max: float
    kr: float
    allowed_kr: float
    k: float
    rho: float
    toughness: float
    residual: float
    governing_point: str
    passes: bool
    passes_pinned: bool
    collapses: bool
    load_reserve: float
    toughness_reserve: float
    size: float
    section: float
    critical_size: float
    breaks_through: bool
    fails_sooner: bool
    doubt: str
    k_shortfall: float
    section_stress: float
    section_ratio: float
    near_face: bool
    surface_lr: float
    surface_kr: float
    surface_fails: bool
    shorter_length: float
    shorter_is_worse: bool
    shorter_fails: bool
    capped: bool
    passed_limits: Sequence[Limit]
    limits_at_critical: Sequence[Limit]
    tearing: Instability | None

    @property
    def outside(self) -> bool:
        return any(limit.violated for limit in self.passed_limits)


def find(stack: FlawCase, rows: int) -> list[Findings]:
    checks, pinned = run_checks(stack), stack.pinned()
    geometry, diagram, point, passes = checks.flaw, checks.diagram, checks.point, checks.passes
    fronts = list(point.front.values())
    governing = np.argmax(np.broadcast_arrays(*(front.kr for front in fronts)), axis=0)
    load, size = load_crossing(diagram, geometry, point), size_crossing(diagram, geometry, point)
    shorter = worst_shorter(diagram, geometry, (rows,))

    found = np.isfinite(size.safe) & (size.safe > 0)
    path = f"geometry.{geometry.size_name}"
    at_critical = stack.with_values({path: np.where(found, size.safe, geometry.size)})
    beyond = [
        *at_critical.geometry.build().geometry.limits(),
        *assessment_point(at_critical).limits(),
    ]

    last_load = np.where(np.isfinite(load.failed), np.maximum(load.failed, 1), 1)
    at_last_load = _collapse_ratio(point) * last_load
    if not diagram.is_proportional:
        at_last_load = _collapse_ratio(diagram.point(geometry, last_load))
    collapses, room = at_last_load >= 1 - 1e-12, geometry.room
    tearing: list[Instability | None] = [None] * rows
    on_toughness = point_toughness_reserve(point)
    if diagram.steel.tearing is not None:
        on_toughness = toughness_reserve(diagram, geometry)
        torn = instability(diagram, geometry, load.safe)
        collapses = collapses | (passes & (torn.limit == "collapse"))
        room = room - diagram.steel.tearing.first * geometry.size / geometry.a
        each = (np.broadcast_to(column, rows).tolist() for column in torn)
        tearing = [Instability(*row) for row in zip(*each, strict=True)]
    charpy = stack.material.charpy
    columns = {
        "lr": point.lr,
        "lr_max": diagram.lr_max,
        "kr": point.kr,
        "allowed_kr": np.where(point.lr < diagram.lr_max, point.allowed_kr, 0.0),
        "k": np.choose(governing, [front.k for front in fronts]),
        "rho": np.choose(governing, [front.rho for front in fronts]),
        "toughness": point.toughness,
        "residual": point.residual,
        "governing_point": np.array(geometry.points)[governing],
        "passes": passes,
        "passes_pinned": passes if pinned is None else margin(pinned) > 0,
        "collapses": collapses,
        "load_reserve": load.safe,
        "toughness_reserve": on_toughness,
        "size": geometry.size,
        "section": geometry.section,
        "critical_size": size.safe,
        "breaks_through": found & (size.failed >= room * (1 - 1e-7)),
        "fails_sooner": passes & ((load.failed < 1) | (size.failed < geometry.size)),
        "doubt": checks.doubt,
        "k_shortfall": _k_shortfall(checks),
        "section_stress": section_stress(diagram.stress, geometry),
        "section_ratio": diagram.section_ratio(geometry),
        **_as_surface_flaw(checks),
        "shorter_length": shorter.length,
        "shorter_is_worse": shorter.margin < point.margin,
        "shorter_fails": passes & (shorter.margin <= 0),
        "capped": charpy is not None and point.toughness >= charpy.ceiling,
    }
    passed = [limit.below | limit.above for limit in checks.limits]
    lists = {name: np.broadcast_to(x, rows).tolist() for name, x in columns.items()} | {
        "passed_limits": _by_row(checks.limits, passed, rows),
        "limits_at_critical": _by_row(beyond, [limit.violated & found for limit in beyond], rows),
        "tearing": tearing,
    }
    return list(map(Findings, *(lists[name] for name in Findings._fields)))


def _k_shortfall(checks: Checks) -> FloatArray:
    if not checks.flaw.may_be_low:
        return floats(1.0)
    fit, raised = (
        reduce(np.maximum, (front.k for front in point.front.values()))
        for point in (checks.point, checks.diagram.point(checks.flaw.raised()))
    )
    return np.where(fit > 0, np.maximum(raised / np.where(fit > 0, fit, 1), 1), 1.0)


def _collapse_ratio(point: AssessmentPoint) -> FloatArray:
    own, other = point.collapse_ratio, point.recharacterised
    if other is None:
        return own
    return np.where(other.applies, np.maximum(own, other.point.collapse_ratio), own)


def _as_surface_flaw(checks: Checks) -> dict[str, FloatArray | BoolArray]:
    other = checks.point.recharacterised
    near, point = (other.applies, other.point) if other else (np.asarray(False), checks.point)
    return {
        "near_face": near,
        "surface_lr": np.where(near, point.lr, np.nan),
        "surface_kr": np.where(near, point.kr, np.nan),
        "surface_fails": near & (point.own_ratio >= 1),
    }


def _by_row(limits: Sequence[Limit], where: Sequence[BoolArray], rows: int) -> list[list[Limit]]:
    chosen: list[list[Limit]] = [[] for _ in range(rows)]
    for limit, flags in zip(limits, where, strict=True):
        for row in np.flatnonzero(np.broadcast_to(flags, rows)).tolist():
            chosen[row].append(limit_at(limit, row))
    return chosen
