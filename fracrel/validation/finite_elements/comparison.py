"""One solution against one series of finite element cases, and whether its shortfall is allowed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.mechanics import Geometry
from fracrel.mechanics.weight_functions import profile_limits
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.finite_elements import SOURCE
from fracrel.validation.finite_elements.exact import ACCURACY
from fracrel.validation.finite_elements.series import SERIES
from fracrel.validation.finite_elements.store import Found

ALLOWED = 0.05
# Below this, bending has all but closed the crack, and a ratio says nothing.
_LEAST_Y = 0.1

Reader = Callable[[Geometry], Mapping[str, FloatArray]]


@dataclass(frozen=True)
class Comparison:
    """A solution over its range.

    Attributes
    ----------
    flaw : The geometry for arrays of the series' ratios, which it takes by name.
    read : Its values, under the names that the series gives them.
    along : The ratio to plot against, and its label.
    only : The values of any ratios that pick some of the series' cases.
    low : The loads for which the published solution is known to be more than 5% low.
    otherwise : How a verdict allows for that, if not by raising K.
    signed : For a weight function. Its K passes through zero, so an error is a share of Y, or of
        1 where Y is smaller.
    """

    item: str
    title: str
    series: str
    flaw: Callable[..., Geometry]
    read: Reader
    along: tuple[str, str]
    _: KW_ONLY
    only: Mapping[str, float] = field(default_factory=dict)
    low: tuple[str, ...] = ()
    otherwise: str = ""
    signed: bool = False

    def points(self, kept: Found, solved: Found) -> Iterator["Points"]:
        """For each load. A case that was `solved` in this build takes that value."""
        found = kept[self.series] | solved[self.series]
        ratios = dict(zip(SERIES[self.series].ratios, floats(list(found)).T, strict=True))
        flaw = self.flaw(**ratios)
        chosen = np.full(len(found), True) & ~flaw.outside()
        for limit in profile_limits(flaw) if self.signed else ():
            chosen &= ~limit.violated
        for name, value in self.only.items():
            chosen &= ratios[name] == value
        live = np.array([case in solved[self.series] for case in found])
        raised = self.read(flaw.raised())
        for load, ours in self.read(flaw).items():
            y = floats([values[load] for values in found.values()])
            used = chosen & ~np.isnan(ours) & (self.signed | (y > _LEAST_Y))
            scale = np.maximum(np.abs(y), 1) if self.signed else y
            errors = (((each - y) / scale)[used] for each in (ours, raised[load]))
            yield Points(self, load, ratios[self.along[0]][used], live[used], *errors)


class Points(NamedTuple):
    """The errors of one solution under one load, as published and as raised. Low is negative."""

    comparison: Comparison
    load: str
    x: FloatArray
    live: BoolArray
    error: FloatArray
    raised: FloatArray

    @property
    def low(self) -> BoolArray:
        return self.error < -ALLOWED

    def checks(self) -> Iterator[Check]:
        """Whether it is within 5%, and then whether any shortfall is the one that is known."""
        about, worst = self.comparison, self.error.min()
        name = f"{about.title}, {self.load}"
        yield SOURCE.claim(
            about.item,
            f"{name}: never more than 5% low",
            holds=not self.low.any(),
            basis=f"Its errors run from {worst:+.1%} to {self.error.max():+.1%} in "
            f"{len(self.x)} cases. {about.otherwise}".strip(),
            known_false=self.load in about.low,
        )
        if self.low.any() and not about.otherwise:
            # A weight function is raised only through the Y that it is fitted to.
            left = ALLOWED if about.signed else ACCURACY
            covered = SOURCE.claim(
                about.item,
                f"{name}: where it is more than 5% low, the raised K is within {left:.1%} or above",
                holds=np.all(self.raised[self.low] >= -left),
                basis="The raised values were made from these cases, so this verifies nothing.",
            )
            yield as_quoted(covered)
