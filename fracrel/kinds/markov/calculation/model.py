"""What each type of `chain` section gives to the forecast."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.case import Case
from fracrel.cases.probability import variables_of
from fracrel.kinds.markov.inputs.chain import ChainInputs
from fracrel.markov import Chain, Forecast, Maintenance, forecast

ChainT = TypeVar("ChainT", bound=ChainInputs)

_NODES = {1: 1401, 2: 281, 3: 71}
_GROUP_WIDTH = 0.02
_LOG_RATIO_RANGE = (-8.0, 12.0)


@dataclass(frozen=True)
class Groups:
    """The details of a stock by loading: their damage a year over that at the mean loading."""

    damage_ratios: FloatArray = field(default_factory=lambda: np.ones(1))
    weights: FloatArray = field(default_factory=lambda: np.ones(1))

    @classmethod
    def of(cls, ratios: FloatArray, weights: FloatArray) -> "Groups":
        """These details, gathered into narrow bands of damage."""
        ratios, weights = ratios.ravel(), weights.ravel()
        bands = np.round(np.log(np.clip(ratios, *np.exp(_LOG_RATIO_RANGE))) / _GROUP_WIDTH)
        group = np.unique(bands, return_inverse=True)[1]
        sizes = np.bincount(group, weights)
        return cls(floats(np.bincount(group, weights * ratios) / sizes), sizes / sizes.sum())

    def scattered(self, log_mean: float, log_sd: float) -> "Groups":
        """The same details, with a lognormal factor on the damage of each."""
        z = np.linspace(-7, 7, _NODES[2])
        ratios = np.outer(self.damage_ratios, np.exp(log_mean + log_sd * z))
        return Groups.of(ratios, np.outer(self.weights, np.exp(-z * z / 2)))

    def forecast(self, chain: Chain, years: float, maintenance: Maintenance | None) -> Forecast:
        ratios = self.damage_ratios
        return forecast(chain, years, maintenance, damage_ratios=ratios, weights=self.weights)


class Ranges(NamedTuple):
    """The least and the most that each probability may be: at the end, and in the worst year."""

    pf: tuple[float, float]
    annual_pf: tuple[float, float]

    @classmethod
    def of(cls, found: Forecast) -> "Ranges":
        pf, annual = float(found.pf[-1]), float(found.annual_pf.max())
        return cls((pf, pf), (annual, annual))


@dataclass(frozen=True)
class Reference:
    """What the chain stands in for, beside the chain on the same footing.

    Attributes
    ----------
    pf, annual_pf : The range that the reference allows, at the end and in the worst year.
    """

    name: str
    chain: Forecast
    pf: tuple[float, float]
    annual_pf: tuple[float, float]

    def corrected(self, found: Forecast) -> Ranges:
        """The probabilities of `found`, with the chain's error taken out."""
        value, by_chain = Ranges.of(found), Ranges.of(self.chain)
        return Ranges(
            _corrected(value.pf[0], by_chain.pf[0], self.pf),
            _corrected(value.annual_pf[0], by_chain.annual_pf[0], self.annual_pf),
        )


def _corrected(value: float, by_chain: float, allowed: tuple[float, float]) -> tuple[float, float]:
    """`value` with the chain's error taken out: in proportion, or else as a difference.

    A stock that starts worn fails far more often than the new details that were compared, and
    their tail says little about it. There the error is added and not multiplied.
    """
    if value >= by_chain:
        low, high = (value + bound - by_chain for bound in allowed)
    else:
        low, high = (value * bound / by_chain for bound in allowed)
    return min(max(low, 0.0), 1.0), min(high, 1.0)


@dataclass(frozen=True, kw_only=True)
class Model:
    """A chain whose `start` is that of new details."""

    chain: Chain
    groups: Groups = field(default_factory=Groups)
    reference: Reference | None = None


def loading_groups(inputs: ChainT, case: Case, damage: Callable[[ChainT], ArrayLike]) -> Groups:
    """Groups of equal `damage`, by quadrature over the random inputs of the chain."""
    random = inputs.random_inputs()
    if not random:
        return Groups()
    axes = np.meshgrid(*[np.linspace(-7, 7, _NODES[len(random)])] * len(random))
    nodes = variables_of(case).from_normal([axis.ravel() for axis in axes])
    values = {path.removeprefix("chain."): x for path, x in nodes.items()}
    ratios = floats(damage(inputs.with_values(values))) / floats(damage(inputs))
    return Groups.of(ratios, np.exp(-np.sum(np.square(axes), axis=0) / 2))
