"""A mixture of normal densities that imitates the variables given failure.

Its components have diagonal covariances. Noise in a fitted mean or variance multiplies the variance
of the weights once for each variable, so whatever the samples cannot tell from the standard normal
is left at the standard normal. That is what lets it work with hundreds of variables.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.reliability.estimate import systematic_choice

MANY_VARIABLES = 12

_ITERATIONS = 6
_MERGE_DISTANCE = 0.8
_NARROWEST = 1e-11


@dataclass(frozen=True)
class Mixture:
    """One row of `means` and `variances` for each component, and `shares` that sum to 1."""

    shares: FloatArray
    means: FloatArray
    variances: FloatArray

    def sample(self, generator: np.random.Generator, size: int) -> FloatArray:
        chosen = generator.choice(len(self.shares), size, p=self.shares)
        u = generator.standard_normal((self.means.shape[1], size))
        u *= np.sqrt(self.variances).T.take(chosen, axis=1)
        u += self.means.T.take(chosen, axis=1)
        return u

    def log_ratios(self, u: FloatArray) -> FloatArray:
        """ln(share * density / standard normal density): a row for each component."""
        precision = 1 / self.variances
        offset = (self.means**2 * precision + np.log(self.variances)).sum(axis=1) / 2
        ratios = (self.means * precision) @ u
        ratios += (0.5 - precision / 2) @ (u * u)
        ratios += (np.log(self.shares) - offset)[:, None]
        return floats(ratios)

    def weights(self, u: FloatArray) -> FloatArray:
        """The standard normal density over this one, at the points `u`."""
        ratios = self.log_ratios(u)
        top = ratios.max(axis=0)
        return floats(np.exp(-top) / _relative(ratios, top).sum(axis=0))

    def loosened(self) -> "Mixture":
        """No narrower than the standard normal, which keeps the weights' variance finite."""
        return Mixture(self.shares, self.means, np.maximum(self.variances, 1))


def _relative(ratios: FloatArray, top: FloatArray) -> FloatArray:
    """exp(ratios - top), in place. The floor avoids denormal numbers, which are slow."""
    ratios -= top
    return np.exp(np.maximum(ratios, -60, out=ratios), out=ratios)


def unit_normals(centres: FloatArray, shares: FloatArray | None = None) -> Mixture:
    """Standard normals moved to `centres`, which has one row for each."""
    shares = np.ones(len(centres)) if shares is None else shares
    return Mixture(shares / shares.sum(), centres, np.ones_like(centres))


def blend(parts: Sequence[tuple[float, Mixture]]) -> Mixture:
    shares = np.concatenate([share * part.shares for share, part in parts])
    return Mixture(
        shares / shares.sum(),
        np.vstack([part.means for _, part in parts]),
        np.vstack([part.variances for _, part in parts]),
    )


def spread_centres(u: FloatArray, most: int) -> FloatArray:
    """Some of the points, each the farthest from those before, so that every cluster has one."""
    # Small coordinates are mostly noise, and in high dimension it would drown the distances.
    marked = (
        np.where(np.abs(u) > np.sqrt(2 * np.log(len(u))) - 1, u, 0)
        if len(u) > MANY_VARIABLES
        else u
    )
    lengths = (marked * marked).sum(axis=0)
    chosen, distance = [0], np.full(u.shape[1], np.inf)
    while len(chosen) < most:
        last = chosen[-1]
        distance = np.minimum(distance, lengths + lengths[last] - 2 * marked[:, last] @ marked)
        if distance.max() < 2.0:
            break
        chosen.append(int(distance.argmax()))
    return marked[:, chosen].T


def fit_mixture(u: FloatArray, weights: FloatArray, start: FloatArray) -> Mixture:
    """Expectation-maximisation on weighted points, from unit normals at the rows of `start`."""
    mixture = unit_normals(start)
    if len(u) > MANY_VARIABLES and u.shape[1] > 8:
        # In high dimension a component would keep whichever points it was fitted to. Fitting it
        # to one half and judging it on the other lets those that stand for nothing die out.
        halves = [(u[:, i::2].copy(), weights[i::2]) for i in (0, 1)]
        for half in halves * _ITERATIONS:
            mixture = _improved(mixture, *half)
        return _improved(mixture, u, weights)
    for _ in range(_ITERATIONS):
        mixture = _improved(mixture, u, weights)
    return mixture


def _improved(mixture: Mixture, u: FloatArray, weights: FloatArray) -> Mixture:
    weights = weights / weights.sum()
    ratios = mixture.loosened().log_ratios(u)
    belonging = _relative(ratios, ratios.max(axis=0))
    belonging /= belonging.sum(axis=0)
    belonging = _merged(belonging, mixture, belonging @ weights)
    mass, moment = belonging @ weights, belonging @ weights**2
    belonging *= weights
    means = belonging @ u.T / mass[:, None]
    variances = belonging @ (u * u).T / mass[:, None] - means**2
    shares, count = mass / mass.sum(), (mass**2 / moment)[:, None]
    # A component with few points leans on the spread of them all, so as not to make a spike.
    overall = shares @ (variances + (means - shares @ means) ** 2)
    overall = np.where((overall < 0.25) & (weights @ weights < 0.05), overall, 1)
    trust = -np.expm1(-count / 6)
    variances = trust * variances * (1 + 1 / count) + (1 - trust) * overall
    return _denoised(shares, means, np.maximum(variances, _NARROWEST), count)


def _merged(belonging: FloatArray, mixture: Mixture, mass: FloatArray) -> FloatArray:
    """Without the components that are empty, and with those that coincide joined."""
    order = np.argsort(-mass)[: np.count_nonzero(mass > 1e-4)]
    means = mixture.means[order]
    lengths = (means**2).sum(axis=1)
    close = lengths[:, None] + lengths - 2 * means @ means.T < _MERGE_DISTANCE**2
    leader = close.argmax(axis=1)
    joined = np.zeros((len(order), len(mass)))
    joined[leader, order] = 1
    return floats(joined[np.unique(leader)] @ belonging)


def _denoised(
    shares: FloatArray, means: FloatArray, variances: FloatArray, count: FloatArray
) -> Mixture:
    """`count` is the effective number of points behind each component."""
    dimension = means.shape[1]
    shrunk = _shrunk(means, np.sqrt(np.maximum(variances, 1) / count))
    # Shrinking should turn a mean, but not draw it back from the failure region.
    reach = (shrunk * means).sum(axis=1) / np.maximum((shrunk**2).sum(axis=1), 1e-12)
    shrunk *= np.clip(reach, 1, 1.5)[:, None]
    shrunk = np.where(variances < 0.1, means, shrunk)  # a narrow component must stay on its mark
    logs, error = np.log(variances), np.sqrt(2 / (count + 3))
    common = np.zeros_like(count)
    if dimension >= 8:
        common = np.median(logs, axis=1, keepdims=True) + error**2 / 3
        common *= np.abs(common) > 4 * error / np.sqrt(dimension)
    return Mixture(shares, shrunk, np.exp(common + _shrunk(logs - common, error)))


def _shrunk(values: FloatArray, error: FloatArray) -> FloatArray:
    """In each row, what stands out of the noise is kept, and the rest is shrunk (James-Stein)."""
    scores = (values / error) ** 2
    faint = scores < 2 * np.log(values.shape[1]) + 1
    energy = (scores * faint).sum(axis=1, keepdims=True)
    factor = np.maximum(1 - faint.sum(axis=1, keepdims=True) / np.maximum(energy, 1e-12), 0)
    return floats(np.where(faint, factor * values, values))


def heaviest(u: FloatArray, weights: FloatArray, size: int) -> FloatArray:
    """Up to `size` of the points, picked by weight."""
    return u[:, np.unique(systematic_choice(weights, size))]
