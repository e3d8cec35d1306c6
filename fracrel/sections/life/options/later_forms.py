"""The growth of a crack on through its later forms: from embedded, to surface, to through."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.crossing import first_crossing
from fracrel.cases.probability import probability
from fracrel.codes.interaction import broken_through, broken_to_surface
from fracrel.inputs.fields import Value
from fracrel.mechanics.growth import GrowthHistory
from fracrel.reliability import Estimate
from fracrel.sections.growth.model import first_margin, growth_history
from fracrel.sections.life.doubts import Doubt, under
from fracrel.sections.life.growth_doubts import growth_doubts
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.options.coalescence import grown
from fracrel.sections.neighbours.forms import (
    Form,
    Shaped,
    alone,
    forms_from,
    rectangle_of,
    wall_thickness,
)
from fracrel.sections.neighbours.recharacterised import Leak

_FOR_EVER = 1e30
_LENGTH_STEPS = np.geomspace(1e-8, 1, 80)[:, np.newaxis]
_LONGEST = 1e6


class Stage(NamedTuple):
    """The growth of the crack in one form, read with every one of the `doubts` on that form."""

    form: Form
    case: LifeCase
    history: GrowthHistory
    doubts: Sequence[Doubt]

    @property
    def cycles(self) -> FloatArray:
        """Until it fails in this form, or leaves the range of its solution."""
        return np.minimum(self.history.life, self.history.cycles_in_range)


@dataclass(frozen=True)
class LaterForms:
    case: LifeCase

    @cached_property
    def at_means(self) -> list[Stage]:
        return self._stages(self.case, lambda _, own: list(growth_doubts(own)))

    @property
    def cycles(self) -> float:
        """Through every form, at the means and within the range of the solutions."""
        return float(sum(stage.cycles[0] for stage in self.at_means))

    def _stages(
        self, case: LifeCase, doubts_on: Callable[[int, LifeCase], Sequence[Doubt]]
    ) -> list[Stage]:
        stages: list[Stage] = []
        for index, form in enumerate(forms_from(case.geometry)):
            own = self._next(case, stages[-1]) if stages else case
            doubts = [doubt for doubt in doubts_on(index, own) if doubt.withholds]
            own = under(doubts, own)
            stages.append(Stage(form, own, growth_history(own), doubts))
        return stages

    def _next(self, case: LifeCase, last: Stage) -> Any:
        wall, cycles = wall_thickness(case.geometry), np.minimum(last.cycles, _FOR_EVER)
        flaw = grown(rectangle_of(last.case.geometry), last.history, cycles, wall)
        if last.form == "surface":
            length = Value(_plain(broken_through(flaw, wall).length))
            return alone(case, Shaped("through", {"length": length}))
        flaw = broken_to_surface(flaw, wall)
        sizes = {"depth": Value(_plain(flaw.height)), "length": Value(_plain(flaw.length))}
        # An embedded flaw keeps its centre, so its nearer face is that of the flaw as found.
        found, mean_wall = rectangle_of(self.case.geometry), wall_thickness(self.case.geometry)
        return alone(case, Shaped("surface", sizes, bool(found.top > mean_wall - found.bottom)))

    def probability(self, service: float) -> Estimate:
        """That the through crack has failed, or left its range, by the end of the service."""

        def margin(sampled: LifeCase) -> FloatArray:
            stages = self._stages(sampled, lambda index, _: self.at_means[index].doubts)
            times = sampled.time_of(floats(sum(stage.cycles for stage in stages)), service)
            return floats(np.log(np.clip(times / service, 1 / _FOR_EVER, _FOR_EVER)))

        return probability(self.case, margin, self.case.assessment.target)

    def leak(self) -> Leak | None:
        """None if the crack stops before it breaks through."""
        *before, last = self.at_means
        if any(np.isinf(stage.cycles[0]) for stage in before):
            return None
        crack = last.case.geometry.build().geometry

        def margin(lengths: FloatArray) -> FloatArray:
            trial = last.case.with_values({"geometry.length": lengths.ravel()})
            return first_margin(trial).reshape(lengths.shape)

        grid = _LENGTH_STEPS * np.minimum(crack.section, _LONGEST)
        critical = float(np.minimum(first_crossing(margin, grid).safe[0], crack.section))
        outside = np.isfinite(critical) and crack.resized(critical).outside()
        return Leak(float(crack.size), critical, not outside)


def _plain(values: FloatArray) -> FloatArray:
    """A single sample as a number, as the inputs at their means are."""
    return values.reshape(()) if values.size == 1 else values
