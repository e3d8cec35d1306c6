"""What each type of `chain` section gives to the forecast."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.assessments.case import Case
from fracrel.assessments.exhibits import Chart, Entry, Step
from fracrel.assessments.probability import variables_of
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER
from fracrel.markov import Chain, Forecast, Maintenance, forecast
from fracrel.reliability import Notice

if TYPE_CHECKING:
    from fracrel.assessments.kinds.markov.inputs import MarkovCase

Share = Annotated[Value, Number(NUMBER, "Probability", at_least=0, at_most=1, random=False)]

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
    """A chain whose `start` is that of new details, with the account of where it came from."""

    chain: Chain
    names: Sequence[str]
    groups: Groups = field(default_factory=Groups)
    reference: Reference | None = None
    entries: Sequence[Entry] = ()
    steps: Sequence[Step] = ()
    figures: Sequence[Chart] = ()
    warnings: Sequence[Notice] = ()


class ChainInputs(Section):
    """The base of each type of `chain` section."""

    description: ClassVar[str]

    @property
    @abstractmethod
    def state_count(self) -> int | None:
        """None where the calibration chooses it."""

    @abstractmethod
    def build(self, case: "MarkovCase") -> Model:
        """The chain for `case`, whose section this is."""

    def loading_groups(self, case: Case, damage: Callable[[Self], ArrayLike]) -> Groups:
        """Groups of equal `damage`, by quadrature over the random inputs of this section."""
        random = self.random_inputs()
        if not random:
            return Groups()
        axes = np.meshgrid(*[np.linspace(-7, 7, _NODES[len(random)])] * len(random))
        nodes = variables_of(case).from_normal([axis.ravel() for axis in axes])
        values = {path.removeprefix("chain."): x for path, x in nodes.items()}
        ratios = (floats(damage(self.with_values(values))) / floats(damage(self))).ravel()
        weights = np.exp(-np.sum(np.square(axes), axis=0) / 2).ravel()
        bands = np.round(np.log(np.clip(ratios, *np.exp(_LOG_RATIO_RANGE))) / _GROUP_WIDTH)
        group = np.unique(bands, return_inverse=True)[1]
        sizes = np.bincount(group, weights)
        return Groups(floats(np.bincount(group, weights * ratios) / sizes), sizes / sizes.sum())


def numbers(values: Sequence[Value]) -> FloatArray:
    return floats([float(value) for value in values])
