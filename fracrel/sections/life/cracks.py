"""Samples of a case's crack, grown once and reused where most inputs only change its pace."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple
from zlib import crc32

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.growth import GrowthHistory
from fracrel.mechanics.growth.crack import select
from fracrel.mechanics.growth.path import Indices
from fracrel.reliability.blocks import stream
from fracrel.sections.growth.laws import ParisInputs
from fracrel.sections.growth.model import (
    growth_history,
    growth_life,
    life_and_range,
    start_of,
    unit_growth,
)

_NO_FLAW = 1e-8
# Values of the one input that shapes the path, in standard deviations. A sample takes the nearest.
_NODES = np.linspace(-10, 10, 4001)
_PROBES, _PROBE_ERROR = 16, 0.02
_NOT_IN_CYCLES = ("assessment.", "inspection.", "loading.cycles_per_year", "loading.repeats_per")
_STRESSES = (
    *(
        f"loading.{name}"
        for name in ("scf", "weibull.", "nominal_ranges.", "stress_ratio", "mean_")
    ),
    *(f"uncertainty.{name}" for name in ("load", "scf", "mk")),
)


@dataclass(frozen=True)
class Grown:
    """Cracks that each follow one of the paths of a `history`, `pace` times as fast."""

    history: GrowthHistory
    paths: Indices | slice
    pace: FloatArray | float = 1.0

    @property
    def life(self) -> FloatArray:
        return per(self.history.life[self.paths], self.pace)

    @property
    def cycles_in_range(self) -> FloatArray:
        return per(self.history.cycles_in_range[self.paths], self.pace)

    def size_after(self, cycles: FloatArray, *, along: bool = False) -> FloatArray:
        """The size, or the length `along` the surface. Zero where there is no flaw."""
        own, cycles = self._own, cycles * self.pace
        size = own.length_after(cycles) if along else own.size_after(cycles)
        return np.where(self._absent, 0.0, size)

    @cached_property
    def _absent(self) -> FloatArray:
        return floats(self._own.arrested & (self._own.final_size < _NO_FLAW))

    @cached_property
    def _own(self) -> GrowthHistory:
        history, paths = self.history, self.paths
        path = replace(history.path, first=history.path.first[paths], last=history.path.last[paths])
        return GrowthHistory(
            select(history.crack, paths), path, history.end[paths], history.ending[paths]
        )


def per(cycles: FloatArray, pace: Any) -> FloatArray:
    """`cycles` over a pace that may be zero. What fails on first loading does so at any pace."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(cycles == 0, 0.0, cycles / pace)


def as_given(case: Any) -> Any:
    return case


class _Table(NamedTuple):
    """The growth at each of `_NODES` of the `shaping` input, with every other input at its mean.

    With those inputs, a crack really grows `pace` times as fast.
    """

    history: GrowthHistory
    shaping: str
    pace: float


@dataclass(frozen=True)
class Growth:
    """Grows a case's crack for the values of its random inputs, by their paths.

    Attributes
    ----------
    variant : Turns the case, with its samples, into the one to grow: a site, or the unpeened crack.
    exact : Grow every sample, as a precise sizing needs.
    """

    case: Any
    variant: Callable[[Any], Any] = as_given
    exact: bool = False

    def __call__(self, values: Mapping[str, FloatArray]) -> Grown:
        if self._table is None:
            return Grown(growth_history(self._sampled(values)), slice(None))
        return self._looked_up(self._table, values)

    def life(self, values: Mapping[str, FloatArray]) -> FloatArray:
        """The life alone, which is quicker."""
        return self(values).life if self._table else growth_life(self._sampled(values))

    def life_and_range(self, values: Mapping[str, FloatArray]) -> tuple[FloatArray, FloatArray]:
        """The same, with the cycles until each crack leaves the range of its solution."""
        if self._table is None:
            return life_and_range(self._sampled(values))
        grown = self(values)
        return grown.life, grown.cycles_in_range

    def _sampled(self, values: Mapping[str, FloatArray]) -> Any:
        return self.variant(self.case.with_values(values))

    def _looked_up(self, table: _Table, values: Mapping[str, FloatArray]) -> Grown:
        count = max((np.size(value) for value in values.values()), default=1)
        nodes = np.zeros(count)
        if table.shaping:
            u = self.case.random_inputs()[table.shaping].to_normal(values[table.shaping])
            nodes = np.interp(u, _NODES, np.arange(len(_NODES))).round()
        pace = self._rate({path: x for path, x in values.items() if path != table.shaping})
        return Grown(table.history, nodes.astype(np.intp), table.pace * pace / self._usual_rate)

    def _rate(self, values: Mapping[str, FloatArray]) -> FloatArray:
        """Anything to which the rate at every size is proportional."""
        sampled = self._sampled(values)
        if self._follows_a_power:
            crack = start_of(sampled).crack
            return crack.rate(crack.geometry)
        factor = getattr(sampled.growth, sampled.growth.factor_name, None)
        return floats(1.0 if factor is None else np.maximum(factor.value, 0))

    def _history(self, sampled: Any) -> tuple[GrowthHistory, FloatArray]:
        """With the pace at which each sample follows it."""
        if not self._follows_a_power:
            return growth_history(sampled), floats(1.0)
        usual = start_of(self._sampled({})).crack
        level = float(np.max(np.abs(usual.membrane) + np.abs(usual.bending)))
        return unit_growth(sampled, level or 1.0)

    @property
    def is_tabled(self) -> bool:
        """Whether samples look up their paths, and so cost little."""
        return self._table is not None

    @cached_property
    def _usual_rate(self) -> float:
        return float(np.max(self._rate({})))

    @cached_property
    def _follows_a_power(self) -> bool:
        """Whether the level of the stresses changes the pace alone."""
        law = self.case.growth
        if not isinstance(law, ParisInputs) or self.case.checks_fracture:
            return False
        return not (law.m.distribution or law.threshold.distribution or float(law.threshold))

    @cached_property
    def _table(self) -> _Table | None:
        case, variables = self.case, self.case.random_inputs()
        pacing = (*_NOT_IN_CYCLES, *_STRESSES * self._follows_a_power)
        if self._follows_a_power and case.loading.bending_range is None:
            pacing += ("loading.stress_range",)
        factor = f"growth.{case.growth.factor_name}"
        shaping = [path for path in variables if path != factor and not path.startswith(pacing)]
        apart = self.exact or case.meets_extremes or len(shaping) > 1
        if apart or not variables or not self._usual_rate > 0:
            return None
        # A few samples, grown in full beside the table, show whether it stands in for them.
        probes = {
            path: x.from_normal(2 * stream(crc32(path.encode())).standard_normal(_PROBES))
            for path, x in variables.items()
        }
        values = {
            path: np.append(
                x.from_normal(_NODES)
                if path in shaping
                else np.full(len(_NODES) if shaping else 1, x.mean),
                probes[path],
            )
            for path, x in variables.items()
        }
        history, pace = self._history(self._sampled(values))
        pace = np.broadcast_to(pace, history.life.shape)
        table = _Table(history, "".join(shaping), float(pace[len(_NODES) // 2 * bool(shaping)]))
        lives = self._looked_up(table, probes).life, per(history.life, pace)[-_PROBES:]
        return table if np.allclose(*lives, rtol=_PROBE_ERROR, atol=0) else None
