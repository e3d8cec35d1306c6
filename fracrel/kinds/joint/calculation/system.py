"""A joint as a series system of its sites: the two bounds, and the choice of sites to peen."""

import math
from bisect import bisect_left
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.kinds.joint.calculation.sampling import JointSample
from fracrel.kinds.joint.inputs import JointCase
from fracrel.reliability import Estimate, series_bounds
from fracrel.sections.life.outlook import Outlook
from fracrel.service.series import SeriesLives, time_reaching


@dataclass(frozen=True)
class System:
    """The joint with the sites `peened`."""

    case: JointCase
    sample: JointSample
    peened: Collection[int]

    @cached_property
    def lifetimes(self) -> SeriesLives:
        return self.sample.outcomes(self.peened).failure

    @cached_property
    def outlook(self) -> Outlook:
        found = None if self.case.service is None else self.estimate(self.case.service)
        return Outlook(self.case, self.sample.outcomes(self.peened), found, self.time_at)

    @cached_property
    def sites(self) -> list[SeriesLives]:
        indices, peened = range(len(self.case.all_sites)), set(self.peened)
        return [self.sample.site(index, peened=index in peened) for index in indices]

    def site_pfs(self, time: float) -> FloatArray:
        return floats([site.pf(time) for site in self.sites])

    def correlated(self, time: float) -> float:
        """pf if all sites fail together: Walbridge and Nussbaumer (2007), eq. 22."""
        return float(self.site_pfs(time).max())

    def independent(self, time: float) -> float:
        """pf if the sites have nothing in common: their eq. 21."""
        counts = [site.count for site in self.case.all_sites]
        return float(series_bounds(np.repeat(self.site_pfs(time), counts))[1])

    def pf(self, time: float) -> float:
        """With the case's shared inputs. Sampling error must not put it below its worst site."""
        if not self.case.shared_inputs:
            return self.independent(time)
        return max(self.lifetimes.pf(time), self.correlated(time))

    def estimate(self, time: float) -> Estimate:
        found = self.lifetimes.estimate(time)
        if found.is_upper_bound:
            return found
        pf, (lower, upper) = self.pf(time), found.interval
        return replace(found, pf=pf, interval=(min(lower, pf), min(max(upper, pf), 1.0)))

    def time_at(self, pf: float) -> float:
        return time_reaching(self.pf, pf, self.lifetimes.time_at(pf))

    def times_at(self, pf: float) -> list[float]:
        """`time_at`, and the same for independent and for fully correlated sites."""
        life = self.time_at(pf)
        return [
            life,
            *(time_reaching(own, pf, life) for own in (self.independent, self.correlated)),
        ]

    def curve(self, times: FloatArray) -> FloatArray:
        """Rows of pf and of its two bounds."""
        rows = [[own(t) for t in times] for own in (self.pf, self.correlated, self.independent)]
        return floats(np.maximum.accumulate(rows, axis=1))


def worst_first(sites: Sequence[SeriesLives], service: float | None, pf: float) -> list[int]:
    """The indices of `sites` by their probability in service, or else by their life at `pf`."""
    keys = [-site.pf(service) if service else site.time_at(pf) for site in sites]
    return sorted(range(len(sites)), key=keys.__getitem__)


def fewest_to_peen(built: System) -> list[int] | None:
    """Sites are added in order of what peening gains at each, until the joint meets its target.

    For independent sites no smaller choice exists. None if even peening them all is not enough.
    """
    case, service = built.case, built.case.service or math.inf
    sites = case.all_sites
    open_ = [i for i, site in enumerate(sites) if site.treatable and i not in built.peened]
    after = System(case, built.sample, range(len(sites))).site_pfs(service)
    before = built.site_pfs(service)
    gains = np.log1p(-np.minimum(after, 1 - 1e-16)) - np.log1p(-np.minimum(before, 1 - 1e-16))
    order = sorted(open_, key=lambda index: -gains[index] * sites[index].count)

    def enough(count: int) -> bool:
        return bool(System(case, built.sample, {*built.peened, *order[:count]}).outlook.acceptable)

    count = bisect_left(range(len(order) + 1), True, key=enough)
    return order[:count] if count <= len(order) else None
