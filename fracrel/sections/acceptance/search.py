"""The largest flaw of each length that passes at fixed values, with all that it stands for."""

from dataclasses import dataclass, replace

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.crossing import Crossing, first_crossing
from fracrel.sections.acceptance.judge import RANGE, Judge, Trial

SMALLEST = 0.01
"""In mm. If a flaw of this size fails, none is acceptable."""
# Stands for the section of a body that has no edge.
_LARGEST = 1e5
_PASSES = 3
# The flaw's own length, then shorter ones. K at the ends has its peak towards the semicircle.
SHORTER_STEPS = np.array([1.0, 0.6, 0.35, 0.15, 0.0])
# For what may lie between those steps, and for the coarser integration of many lives at once.
_SHADED = 0.997
_NOTICEABLY = 1.01


@dataclass(frozen=True)
class Limit:
    """The largest true size that passes, in mm. A dimension that the flaw lacks is NaN.

    Attributes
    ----------
    cause, condition : As for a `Trial` of a slightly larger flaw.
    governing_length : That of the flaw that fails first, which may be shorter than `length`.
    """

    length: float
    ligament: float
    size: float
    cause: str
    condition: str
    governing_length: float


def flaws_of(
    judge: Judge, size: FloatArray, length: FloatArray, ligament: FloatArray
) -> dict[str, FloatArray]:
    flaws = {"length": length} if judge.has_length else {}
    if hasattr(judge.case.geometry, "ligament"):
        flaws["ligament"] = ligament
    return flaws | {judge.case.geometry.solution.size_name: size}


def shorter_lengths(judge: Judge, size: FloatArray, length: FloatArray) -> FloatArray:
    """On a new first axis: the length itself, and then down to a semicircle or a circle."""
    size, length = np.broadcast_arrays(size, length)
    if not judge.has_length:
        return length[np.newaxis]
    round_one = size * (2 if judge.case.geometry.solution.size_name == "depth" else 1)
    share = np.minimum(round_one / length, 1)
    return floats(length * share ** (1 - SHORTER_STEPS.reshape(-1, *[1] * size.ndim)))


@dataclass(frozen=True)
class _Columns:
    """The flaws of some rows of the table, to be tried at any sizes."""

    judge: Judge
    lengths: FloatArray
    ligaments: FloatArray

    def tried(self, size: FloatArray, *, whole: bool, shorter: bool = True) -> Trial:
        """With a first axis for the `shorter_lengths`, and the rows on the last."""
        lengths = shorter_lengths(self.judge, size, self.lengths)[: None if shorter else 1]
        stack = [x.ravel() for x in np.broadcast_arrays(size, lengths, self.ligaments)]
        found = self.judge.trial(flaws_of(self.judge, *stack), whole=whole)
        return Trial._make(np.broadcast_to(x, lengths.size).reshape(lengths.shape) for x in found)

    def crossing(self, *, whole: bool) -> Crossing:
        smallest = flaws_of(self.judge, floats(SMALLEST), self.lengths, self.ligaments)
        body = self.judge.stacked(smallest)
        room = np.broadcast_to(body.geometry.build().geometry.room, self.lengths.shape)
        top = np.clip(room * (1 + 1e-9), SMALLEST, _LARGEST)
        grid = np.geomspace(SMALLEST, top, self.judge.scanned)
        safe, failed = first_crossing(
            lambda size: self.tried(size, whole=whole).margin.min(axis=0), grid, _PASSES
        )
        return Crossing(np.minimum(safe, top), np.minimum(failed, top))

    def largest_in_range(self, top: FloatArray) -> FloatArray:
        """Searched downwards, since smaller flaws may be outside the range as well."""

        def outside(minus: FloatArray) -> FloatArray:
            return floats(self.tried(-minus, whole=True, shorter=False).outside[0] - 0.5)

        grid = -np.geomspace(top, SMALLEST, 3 * self.judge.scanned)
        return floats(np.maximum(-first_crossing(outside, grid, _PASSES).failed, 0))


def fixed_limits(judge: Judge, lengths: FloatArray, ligaments: FloatArray) -> list[Limit]:
    """For each pair of a length and a ligament, with every other input at its value or mean."""
    columns = _Columns(judge, lengths, ligaments)
    for whole in (False, True):
        safe, failed = columns.crossing(whole=whole)
        sizes = np.where(failed > SMALLEST * (1 + 1e-9), _SHADED * safe, 0.0)
        found = columns.tried(
            np.stack([np.maximum(sizes, SMALLEST), failed, _NOTICEABLY * failed]), whole=True
        )
        if np.all((found.margin[:, 0] > 0) | (sizes == 0)):
            break
    rows, fails = np.arange(len(lengths)), ~(found.margin[:, 1] > 0)
    worst = fails.argmax(axis=0)
    # A stricter reading is named only if it takes a noticeable amount off the size.
    plainly = ~(found.margin[worst, 2, rows] > 0) & (found.condition[worst, 2, rows] == "")
    limits = [
        Limit(*row)
        for row in zip(
            *(x.tolist() for x in (lengths, ligaments, sizes)),
            found.cause[worst, 1, rows].tolist(),
            np.where(plainly, "", found.condition[worst, 1, rows]).tolist(),
            shorter_lengths(judge, failed, lengths)[worst, rows].tolist(),
            strict=True,
        )
    ]
    if (outside := np.flatnonzero(found.outside[0, 0] & (sizes > 0))).size:
        some = _Columns(judge, lengths[outside], ligaments[outside])
        for row, size in zip(outside, some.largest_in_range(sizes[outside]), strict=True):
            limits[row] = held_to(limits[row], float(size), RANGE)
    return limits


def held_to(limit: Limit, size: float, cause: str, length: float | None = None) -> Limit:
    governing = limit.length if length is None else length
    return replace(limit, size=size, cause=cause, condition="", governing_length=governing)


def under_shorter(limit: Limit, others: list[Limit]) -> Limit:
    """No more than a shorter row at the same ligament, unless only the range stopped that one."""
    for other in others:
        same = other.ligament == limit.ligament or np.isnan(limit.ligament)
        if same and other.length < limit.length and other.size < limit.size:
            limit = limit if other.cause == RANGE else replace(other, length=limit.length)
    return limit
