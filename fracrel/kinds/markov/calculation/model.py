"""What each type of `chain` section gives to the forecast."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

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

    def forecast(self, chain: Chain, years: float, maintenance: Maintenance | None) -> Forecast:
        ratios = self.damage_ratios
        return forecast(chain, years, maintenance, damage_ratios=ratios, weights=self.weights)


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
    ratios = (floats(damage(inputs.with_values(values))) / floats(damage(inputs))).ravel()
    weights = np.exp(-np.sum(np.square(axes), axis=0) / 2).ravel()
    bands = np.round(np.log(np.clip(ratios, *np.exp(_LOG_RATIO_RANGE))) / _GROUP_WIDTH)
    group = np.unique(bands, return_inverse=True)[1]
    sizes = np.bincount(group, weights)
    return Groups(floats(np.bincount(group, weights * ratios) / sizes), sizes / sizes.sum())
