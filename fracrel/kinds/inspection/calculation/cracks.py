"""Samples of a case's crack: grown, repaired, and held against each record."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import repeat

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.probability import variables_of
from fracrel.kinds.inspection.inputs import InspectionCase, Visit
from fracrel.reliability.problem import Sample
from fracrel.sections.growth.ends import ANNUAL_MAXIMUM
from fracrel.sections.growth.model import without_peening
from fracrel.sections.life.cracks import Grown, Growth, as_given, per

_FLAW = ("geometry.depth", "geometry.length", "geometry.height", "shape.initial_aspect_ratio")
_DATES_KEPT = 64


@dataclass(frozen=True)
class Spell:
    """The growth from the start of service, or from a repair, in year `start`.

    Attributes
    ----------
    yearly : The cycles in a year.
    sized, slower : From the year `sized` on, the crack takes `slower` times as long to grow.
    """

    start: float
    grown: Grown
    yearly: FloatArray
    has_length: bool
    sized: float = np.inf
    slower: FloatArray | float = 1.0

    def year_at(self, cycles: FloatArray) -> FloatArray:
        year = self.start + per(cycles, self.yearly)
        if self.sized < np.inf:
            year = np.where(year > self.sized, self.sized + (year - self.sized) * self.slower, year)
        # A repair that fails at once does so after the record, which the detail had survived.
        return np.maximum(year, np.nextafter(self.start, np.inf)) if self.start else year

    def size(self, year: float, dimension: str = "size") -> FloatArray:
        """In mm, or in mm² for the area."""
        if dimension == "area":
            return np.pi / 4 * self.size(year) * self.size(year, "length")
        years = min(year, self.sized) - self.start + max(year - self.sized, 0) / self.slower
        along = dimension == "length" and self.has_length
        return self.grown.size_after(floats(years * self.yearly), along=along)


class CrackModel:
    """Grows the cracks of a case from points of standard normal space.

    The first rows are the case's random inputs. Each repair adds rows for what it renews, and a
    sized crack one for the scatter of its remaining life.
    """

    def __init__(self, case: InspectionCase) -> None:
        self.case, self.visits, self._vector = case, case.visits(), variables_of(case)
        self._paths, self._sized = list(case.random_inputs()), case.last_sizing()
        self._repairs = [visit for visit in self.visits if visit.record.outcome == "repaired"]
        renewed = sum(len(self._renewed(visit)) for visit in self._repairs)
        self.variables = len(self._paths) + renewed + (self._sized is not None)
        growth = partial(Growth, case, exact=any(visit.sizing for visit in self.visits))
        self._new = growth(as_given)
        # A repair cuts out any peened layer.
        self._repaired = growth(without_peening) if case.peening else self._new

    def __call__(self, u: FloatArray) -> "GrownCracks":
        return GrownCracks(self, self.spells(u))

    def spells(self, u: FloatArray) -> Iterator[Spell]:
        """One at a time, since the paths of many repairs could fill the memory."""
        return (spell for spell, _ in self._spells(u, u[: len(self._paths)].copy()))

    def branches(self, u: FloatArray, stream: np.random.Generator, count: int) -> list[Spell]:
        """The present crack, and `count` that might follow its repair, each from year 0."""
        own = u[: len(self._paths)].copy()
        ((present, values),) = deque(self._spells(u, own), maxlen=1)
        fresh = (floats(stream.standard_normal(u.shape[1])) for _ in repeat(None))
        renewed = (self._renew(values, own, self._renewed(), fresh) for _ in range(count))
        spell = partial(Spell, 0.0, yearly=present.yearly, has_length=present.has_length)
        return [present, *(spell(self._repaired(each)) for each in renewed)]

    def _spells(self, u: FloatArray, own: FloatArray) -> Iterator[tuple[Spell, Sample]]:
        spare = iter(u[len(self._paths) :])
        values, has_length = self._vector.from_normal(own.copy()), "area" in self.case.dimensions()
        yearly = np.asarray(self.case.with_values(values).cycles_per_year)
        spell = Spell(0.0, self._new(values), yearly, has_length)
        for visit in self._repairs:
            yield spell, values
            values, growth = self._renew(values, own, self._renewed(visit), spare), self._repaired
            if visit.record.size_after:
                growth = Growth(self.case, partial(self._left_by, visit), exact=True)
            spell = Spell(visit.year, growth(values), yearly, has_length)
        if self._sized is not None:
            slower = np.exp(float(self.case.inspection.remaining_life_scatter) * next(spare))
            spell = replace(spell, sized=self._sized, slower=slower)
        yield spell, values

    def _renew(
        self, values: Sample, own: FloatArray, paths: list[str], rows: Iterator[FloatArray]
    ) -> Sample:
        """`values` with these inputs drawn afresh. Their rows of `own` are replaced."""
        for path in paths:
            own[self._paths.index(path)] = next(rows)
        fresh = self._vector.from_normal(own.copy())
        return values | {path: fresh[path] for path in paths}

    def _renewed(self, visit: Visit | None = None) -> list[str]:
        """The extreme loads to come are new too, since those of the past broke nothing."""
        material = bool(visit and visit.record.new_growth_constants)
        new = (*_FLAW, ANNUAL_MAXIMUM)
        return [p for p in self._paths if p in new or (material and p.startswith("growth."))]

    def _left_by(self, visit: Visit, sampled: InspectionCase) -> InspectionCase:
        """A flaw of the size that the repair left, with the mean first shape."""
        after = sampled.inspection.records[visit.index].size_after
        assert after is not None
        first, name = dict(self.case.geometry), self.case.geometry.solution.size_name
        scale = after.value / float(first[name])
        sizes = {
            f"geometry.{key}": scale * float(first[key]) for key in {name, "length"} & {*first}
        }
        repaired: InspectionCase = without_peening(sampled)
        return repaired.with_values(sizes)


class GrownCracks:
    """One block of samples, as `fracrel.service.ensemble.Cracks` describes.

    Attributes
    ----------
    spell : The growth since the last repair.
    """

    def __init__(self, model: CrackModel, spells: Iterator[Spell]) -> None:
        self._techniques = [each.detection for each in model.case.inspection.all_techniques]
        self._sound_metal = model.case.sound_metal
        self._sizes: dict[tuple[float, str], FloatArray] = {}
        self.log_missed_then: list[FloatArray] = []
        self.sizing_errors: dict[int, FloatArray] = {}
        self.spell = spell = next(spells)
        self.life_unrepaired = spell.start + per(spell.grown.life, spell.yearly)
        self.life = spell.year_at(spell.grown.life)
        self.life_in_range = spell.year_at(spell.grown.cycles_in_range)
        for row, visit in enumerate(model.visits):
            self._hold_against(row, visit)
            if visit.record.outcome == "repaired":
                self.spell = spell = next(spells)
                self.life = self._first(self.life, spell.grown.life)
                self.life_in_range = self._first(self.life_in_range, spell.grown.cycles_in_range)

    def log_missed(self, technique: int, year: float) -> FloatArray:
        detection = self._techniques[technique]
        size = self._sizes.get((year, detection.reads))
        if size is None:
            # Each round of planning asks for much the same dates, and interpolation is slow.
            size = self._visible(year, detection.reads).astype(np.float32)
            if len(self._sizes) < _DATES_KEPT:
                self._sizes[year, detection.reads] = size
        return _log(detection.build().missed(size))

    def _visible(self, year: float, dimension: str) -> FloatArray:
        """The size that a search can see."""
        if not self._sound_metal:
            return self.spell.size(year, dimension)
        if dimension == "area":
            return np.pi / 4 * self._visible(year, "size") * self._visible(year, "length")
        return np.maximum(self.spell.size(year, dimension) - self._sound_metal[dimension], 0)

    def _first(self, before: FloatArray, cycles: FloatArray) -> FloatArray:
        """When an event first comes: `before` the last repair, or so many `cycles` after it."""
        return np.where(before <= self.spell.start, before, self.spell.year_at(cycles))

    def _hold_against(self, row: int, visit: Visit) -> None:
        missed = np.zeros_like(self.life)
        if visit.is_search:
            missed = visit.detection.build().missed(
                self._visible(visit.year, visit.detection.reads)
            )
        self.log_missed_then.append(_log(missed).astype(np.float32))
        if visit.sizing and visit.record.size:
            sizing, size = visit.sizing.build(), self.spell.size(visit.year, visit.sizing.reads)
            error = (float(visit.record.size) - sizing.mean_reported(size)) / sizing.sd
            self.sizing_errors[row] = error.astype(np.float32)


def _log(probability: FloatArray) -> FloatArray:
    with np.errstate(divide="ignore"):
        return np.log(probability)
