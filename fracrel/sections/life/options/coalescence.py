"""Which neighbouring flaws come to interact as they grow."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.codes.interaction import Rectangle, around, chained, groups_of, separation
from fracrel.mechanics.growth import GrowthHistory
from fracrel.sections.growth.model import growth_history
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.probe import probe_samples
from fracrel.sections.neighbours.forms import form_of, wall_thickness
from fracrel.sections.neighbours.layout import (
    Group,
    case_of_group,
    circumference_of,
    found_flaws,
    groups_by,
    unrolled,
)

_ROUGH = 1e-2
_FOR_EVER = 1e30


def grown_groups(case: LifeCase) -> list[Group]:
    """Those that form as found, and each that forms before the first life ends.

    Flaws that would meet at the means, or in any of a few widely spread samples, are joined from
    the start. That is safe, since the rectangle round them is worse than they are apart.
    """
    every = groups = groups_by(case, case.assessment.interaction)
    views = [case, *([probe_samples(case)] if case.random_inputs() else [])]
    pairs = [
        pair
        for treated in (False, True)[: 1 + bool(case.peening)]
        for view in views
        for pair in zip(case.cracks(treated=treated), view.cracks(treated=treated), strict=True)
    ]
    while len(groups) > 1:
        apart = reduce(np.minimum, (_least_separations(*pair, groups) for pair in pairs))
        joined = [
            tuple(sorted(index for member in members for index in groups[member]))
            for members in groups_of(chained(apart))
        ]
        if len(joined) == len(groups):
            break
        groups, every = joined, [*every, *joined]
    return sorted(set(every))


def _least_separations(case: LifeCase, sampled: LifeCase, groups: Sequence[Group]) -> FloatArray:
    """Between each pair of groups, over the samples, as found and at the end of the first life."""
    flaws, wall = found_flaws(sampled), wall_thickness(sampled.geometry)
    first = [around([flaws[index] for index in group]) for group in groups]
    singles = [case_of_group(case, group, sampled) for group in groups]
    histories = [growth_history(single, tolerance=_ROUGH) for single in singles]
    end = reduce(np.minimum, (history.life for history in histories), floats(_FOR_EVER))
    last = [
        grown(*each, end, wall, through=form_of(case.geometry) == "through")
        for each in zip(first, histories, strict=True)
    ]
    if (circumference := circumference_of(sampled.geometry)) is not None:
        last = unrolled(last, circumference)
    apart = np.full((len(groups), len(groups)), -1.0)
    for i, j in combinations(range(len(groups)), 2):
        apart[i, j] = apart[j, i] = min(_separations(case, wall, (first, last), i, j))
    return apart


def _separations(
    case: LifeCase, wall: FloatArray, stages: Sequence[Sequence[Rectangle]], i: int, j: int
) -> Iterator[float]:
    for flaws in stages:
        yield float(separation(flaws[i], flaws[j], wall, case.assessment.interaction).min())


def grown(
    flaw: Rectangle,
    history: GrowthHistory,
    cycles: FloatArray,
    wall: FloatArray,
    *,
    through: bool = False,
) -> Rectangle:
    """About its own centre, or down from its face."""
    cycles = np.broadcast_to(cycles, np.broadcast_shapes(cycles.shape, history.end.shape))
    longer = (history.length_after(cycles) - flaw.length) / 2
    higher = 0.0 if through else history.size_after(cycles) - flaw.height
    near, far = flaw.faces_reached(wall)
    up = higher * np.where(near, 0.0, np.where(far, 1.0, 0.5))
    edges = np.clip(flaw.top - up, 0, wall), np.clip(flaw.bottom + higher - up, 0, wall)
    return Rectangle(flaw.start - longer, flaw.end + longer, *edges)
