"""The growth at each site of a joint, and the probabilities of the joint and of its treatments."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from fracrel.kinds.joint.calculation.sampling import JointSample, Pilot, sample_joint
from fracrel.kinds.joint.calculation.system import System, fewest_to_peen, worst_first
from fracrel.kinds.joint.inputs import JointCase
from fracrel.mechanics.growth import GrowthHistory
from fracrel.sections.growth.model import growth_history
from fracrel.sections.life.outlook import deciding_bands
from fracrel.service.goals import Band

_CHARACTERISTIC_PF = 0.05
_ACCURACY, _STRATEGY_ACCURACY = 0.06, 0.15


@dataclass(frozen=True)
class Probabilities:
    """`systems` are the strategies by name, with the joint as it stands first.

    Attributes
    ----------
    order : The indices of the sites, with the worst first.
    fewest : The sites whose peening is just enough, if that was asked and any are.
    """

    systems: list[tuple[str, System]]
    order: list[int]
    fewest: list[int] | None = None

    @property
    def built(self) -> System:
        return self.systems[0][1]


@dataclass(frozen=True)
class Findings:
    """`histories` are those of the sites at the means, and `order` puts the shortest life first.

    Attributes
    ----------
    treated : The same with every site peened that can be, for a case with no random input.
    """

    histories: list[GrowthHistory]
    order: list[int]
    treated: list[GrowthHistory]
    probabilities: Probabilities | None

    @property
    def lives(self) -> list[float]:
        return [history.life[0] for history in self.histories]


def find(case: JointCase, pilot: Pilot) -> Findings:
    sites, random = case.all_sites, bool(case.random_inputs())
    histories = [growth_history(case.at(site, peened=site.peened)) for site in sites]
    order = sorted(range(len(sites)), key=lambda index: histories[index].life[0])
    treated = [
        growth_history(case.at(site, peened=site.treatable or site.peened))
        for site in (sites if case.peening and not random else ())
    ]
    return Findings(histories, order, treated, _probabilities(case, pilot) if random else None)


def as_it_stands(case: JointCase) -> System:
    """Sampled for the verdict alone, with no site to be treated."""
    peened = case.peened_by_strategy(0)[0][1]

    def bands(sample: JointSample) -> Iterator[Band]:
        lives = System(case, sample, peened).lifetimes
        return (band for _, band in deciding_bands(case, lives, _ACCURACY, _ACCURACY))

    return System(case, sample_joint(case, bands), peened)


def asks_for_fewest(case: JointCase) -> bool:
    settings = case.assessment
    return bool(case.peening and case.service and (settings.target or settings.target_annual_pf))


def _probabilities(case: JointCase, pilot: Pilot) -> Probabilities:
    sample = sample_joint(case, partial(_bands, case), pilot)
    found = _systems(case, sample)
    if not asks_for_fewest(case):
        return found
    built, systems = found.built, found.systems
    fewest = fewest_to_peen(built)
    if fewest and all({*built.peened, *fewest} != set(own.peened) for _, own in systems):
        chosen = System(case, sample, sorted({*built.peened, *fewest}))
        systems = [*systems, ("Peen the fewest sites", chosen)]
    return Probabilities(systems, found.order, fewest)


def _systems(case: JointCase, sample: JointSample) -> Probabilities:
    built = System(case, sample, case.peened_by_strategy(0)[0][1])
    order = worst_first(built.sites, case.service, case.assessment.target or _CHARACTERISTIC_PF)
    (name, _), *others = case.peened_by_strategy(order[0])
    return Probabilities(
        [(name, built), *((n, System(case, sample, own)) for n, own in others)], order
    )


def _bands(case: JointCase, sample: JointSample) -> Iterator[Band]:
    for index, (_, system) in enumerate(_systems(case, sample).systems):
        accuracy = (_STRATEGY_ACCURACY, _STRATEGY_ACCURACY) if index else (_ACCURACY, _ACCURACY / 3)
        yield from (band for _, band in deciding_bands(case, system.lifetimes, *accuracy))
