"""A quick look along the paths of a few cracks, to see whether a doubt can bear on them at all."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.probability import variables_of
from fracrel.mechanics import Geometry
from fracrel.mechanics.geometry import Built
from fracrel.mechanics.growth import Crack, GrowthHistory
from fracrel.mechanics.growth.crack import select
from fracrel.mechanics.growth.path import Indices
from fracrel.sections.growth.ends import SideCheck
from fracrel.sections.growth.inputs import GrowthInputs
from fracrel.sections.growth.model import cycle_diagrams, growth_history

_ROUGH = 1e-2
_STEPS = np.linspace(0, 1, 33)[:, None]
# The samples are spread twice as widely as the inputs, so that they reach the tails.
_PROBES, _SPREAD = 96, 2.0
_CYCLES_IF_UNKNOWN = 1e6

Cracks = Callable[[Any], Sequence[GrowthInputs]]
"""The inputs of each crack that a case grows."""


def probe_samples(case: Any) -> Any:
    """A case with random inputs, holding a few widely spread samples of them."""
    vector = variables_of(case)
    u = _SPREAD * np.random.default_rng(0).standard_normal((vector.dimension, _PROBES))
    return case.with_values(vector.from_normal(u))


@dataclass(frozen=True)
class Probe:
    """The cracks of a `case` that holds its means or a few samples, at sizes along their paths."""

    case: GrowthInputs

    @cached_property
    def history(self) -> GrowthHistory:
        return growth_history(self.case, tolerance=_ROUGH)

    @cached_property
    def _places(self) -> tuple[Indices, FloatArray]:
        first, end = self.history.path.first, self.history.end
        positions = np.minimum(first + (end - first) * _STEPS, end)
        return np.broadcast_to(np.arange(len(first)), positions.shape).ravel(), positions.ravel()

    @cached_property
    def crack(self) -> Crack:
        return select(self.history.crack, self._places[0])

    @cached_property
    def geometry(self) -> Geometry:
        return self.history.geometry_at(*self._places)

    def shortfall(self) -> float:
        """The greatest share by which K is below its raised value, under any stress of the case."""
        flaw, raised = self.geometry, self.geometry.raised()
        loads = [(self.crack.membrane, self.crack.bending)]
        if self.case.fracture is not None:
            primary = self.case.fracture_diagram(self._places[0]).stress.primary(flaw)
            loads.append((primary.opening, primary.bending))
        worst = 0.0
        for load in loads:
            own, higher = (np.abs(list(g.stress_intensity(*load).values())) for g in (flaw, raised))
            # Against the highest K on the front, since a point with next to none decides nothing.
            scale = np.maximum(np.maximum(own, higher).max(axis=0), 1e-100)
            worst = max(worst, float((np.abs(higher - own) / scale).max()))
        return worst

    def failed_by(self, check: SideCheck) -> float:
        """1 if a further `check` under the `fracture` stresses fails on the way, and else 0."""
        margin = check(self.case.fracture_diagram(self._places[0]), Built.of(self.geometry))
        return float(np.any(margin < 0))

    def excess_of_cycles(self, cycles: float) -> float:
        """The greatest ratio of K under the loading's peaks to K in the `fracture` check."""
        samples = self._places[0]
        diagrams = cycle_diagrams(self.case, self.history.crack, samples, cycles)
        given, *others = (
            floats([point.primary_k for point in diagram.point(self.geometry).front.values()])
            for diagram in (self.case.fracture_diagram(samples), *diagrams)
        )
        # The surface point of a slender crack may feel bending more, and yet not govern.
        return float((np.max(others, axis=(0, 1)) / np.maximum(given.max(axis=0), 1e-9)).max())


@dataclass(frozen=True)
class Survey:
    """The probes of every crack of a `case`, each made when it is first asked for."""

    case: Any
    cracks: Cracks

    @cached_property
    def at_means(self) -> list[Probe]:
        return [Probe(crack) for crack in self.cracks(self.case)]

    @cached_property
    def sampled(self) -> list[Probe]:
        if not self.case.random_inputs():
            return []
        return [Probe(crack) for crack in self.cracks(probe_samples(self.case))]

    @property
    def inputs(self) -> GrowthInputs:
        """The sections as the user gave them, which all the cracks share."""
        return cast(GrowthInputs, getattr(self.case, "chain", self.case))

    @property
    def cycles(self) -> float:
        """How many the detail sees, which sets the largest of Weibull ranges."""
        settings, yearly = self.case.assessment, self.inputs.cycles_per_year
        factor = float(getattr(settings, "design_fatigue_factor", None) or 1)
        if settings.years and yearly is not None:
            return factor * float(settings.years) * float(yearly)
        if cycles := getattr(settings, "cycles", None):
            return factor * float(cycles)
        weibull = self.inputs.loading.weibull
        given = weibull and weibull.exceeded_once_in
        return float(given) if given else _CYCLES_IF_UNKNOWN

    def greatest(self, measure: Callable[[Probe], float], above: float) -> tuple[float, bool]:
        """Over the cracks at the means, or failing that over the samples; and which it was."""
        if (found := max(map(measure, self.at_means))) > above:
            return found, True
        return max(map(measure, self.sampled), default=found), False
