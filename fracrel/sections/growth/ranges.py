"""What to tell the user when one crack grows beyond the range of its solution."""

from dataclasses import replace

import numpy as np

from fracrel._base.arrays import floats
from fracrel._base.numbers import format_number
from fracrel.cases.validity import range_notices
from fracrel.mechanics.growth import GrowthHistory
from fracrel.reliability import Notice


def growth_range_notices(history: GrowthHistory) -> list[Notice]:
    """For each limit that the one crack passes, a notice with the furthest value it takes."""
    positions = np.minimum(floats(np.arange(history.path.last[0] + 1)), history.end[0])
    samples = np.zeros(len(positions), dtype=np.intp)
    furthest = []
    for limit in history.limits(samples, history.geometry_at(samples, positions)):
        value, lower, upper, _ = np.broadcast_arrays(
            limit.value, limit.lower, limit.upper, positions
        )
        for beyond, passed in ((lower - value, limit.below), (value - upper, limit.above)):
            if passed.any():
                at = beyond.argmax()
                furthest.append(replace(limit, value=value[at], lower=lower[at], upper=upper[at]))
    when = f"The crack is within range for {format_number(history.cycles_in_range[0], 3)} cycles."
    return [
        replace(notice, message=f"{notice.message} {when}")
        if notice.code == "outside_range" and 0 < history.cycles_in_range[0] < np.inf
        else notice
        for notice in range_notices(furthest)
    ]
