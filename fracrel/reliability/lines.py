"""Points and weights for the mean of a probability that rises along one direction.

The integral along that direction is by the trapezoidal rule, on parallel lines. The lines lie at
random, and so do the nodes on each, so the scatter between groups of lines measures every error.

References
----------
Koutsourelakis, Pradlwarter and Schuëller (2004), for line sampling.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import log_ndtr

GROUPS = 16
_STUDENT = 2.131  # 97.5% with GROUPS - 1 degrees of freedom
_STEP = 0.4
_NODES = np.arange(-7.0, 10.0, _STEP)
# Some lines lie far out, in case failure comes from another side too.
_WIDE = 2.5


@dataclass(frozen=True)
class Lines:
    """`points` of standard normal space, a row for each variable, and `weights` by group."""

    points: FloatArray
    weights: FloatArray

    def sums(self, values: FloatArray) -> FloatArray:
        """The weighted sum in each group, of one value for each point."""
        return floats((self.weights * values.reshape(self.weights.shape)).sum(axis=1))

    def centre(self, values: FloatArray) -> FloatArray:
        """The direction in which `values` have their weight."""
        return floats(self.points @ (self.weights.ravel() * values))


def aim(score: Callable[[FloatArray], FloatArray], size: int) -> FloatArray:
    """The direction in which `score` rises, where Phi(`score`) has most of its weight."""
    if not size:
        return np.zeros(0)

    def slope(point: FloatArray, step: float) -> FloatArray:
        around = point[:, None] + step * np.hstack([np.eye(size), -np.eye(size)])
        rise, fall = np.clip(score(around), -40, 40).reshape(2, -1)
        return floats(rise - fall)

    # The longer step is for a score that is flat near the middle.
    for step in (1.0, 6.0):
        if (first := slope(np.zeros(size), step)).any():
            line = (first / np.linalg.norm(first))[:, None] * _NODES
            second = slope(line[:, np.argmax(log_ndtr(score(line)) - _NODES**2 / 2)], 1.0)
            return second if second.any() else first
    return first


def draw_lines(direction: FloatArray, count: int, generator: np.random.Generator) -> Lines:
    """`count` lines in each group, a multiple of four. They come in opposite pairs."""
    size, length = len(direction), np.linalg.norm(direction)
    along = direction / length if length > 0 else np.full(size, max(size, 1) ** -0.5)
    feet = generator.standard_normal((size, GROUPS, count // 2))
    feet[..., ::2] *= _WIDE
    feet -= along[:, None, None] * np.tensordot(along, feet, 1)
    feet = np.concatenate([feet, -feet], axis=-1)
    squares = (feet**2).sum(axis=0) * (1 - _WIDE**-2) / 2
    across = 2 / (1 + np.exp(np.minimum(squares - max(size - 1, 0) * np.log(_WIDE), 700)))
    shifts = (generator.random((GROUPS, 1)) + np.arange(count)) / count
    nodes = _NODES + _STEP * shifts[..., None]
    weights = (across[..., None] * np.exp(-(nodes**2) / 2)).reshape(GROUPS, -1)
    points = feet[..., None] + along[:, None, None, None] * nodes
    return Lines(points.reshape(size, weights.size), weights / weights.sum())


def ratio_of_sums(above: FloatArray, below: FloatArray) -> tuple[float, float]:
    """The ratio of two totals over the groups, and half the width of its 95% interval."""
    ratio = above.sum() / below.sum()
    error = np.std(above - ratio * below, ddof=1) * np.sqrt(GROUPS) / below.sum()
    return float(ratio), float(_STUDENT * error)
