"""Samples of a case's crack: grown, repaired, and held against each record."""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr

from fracrel._base.arrays import FloatArray
from fracrel.cases.probability import variables_of
from fracrel.kinds.inspection.inputs import InspectionCase, Visit
from fracrel.mechanics.growth import GrowthHistory
from fracrel.sections.growth.model import growth_history, without_peening

_FLAW = ("geometry.depth", "geometry.length", "geometry.height", "shape.initial_aspect_ratio")
_NO_FLAW = 1e-8
_DATES_KEPT = 64


@dataclass(frozen=True)
class _Spell:
    """The growth from the start of service, or from a repair, in year `start`."""

    start: float
    history: GrowthHistory
    yearly: FloatArray

    def year_at(self, cycles: FloatArray) -> FloatArray:
        with np.errstate(divide="ignore", invalid="ignore"):
            year = self.start + np.where(cycles > 0, cycles / self.yearly, 0.0)
        # A repair that fails at once does so after the record, which the detail had survived.
        return np.maximum(year, np.nextafter(self.start, np.inf)) if self.start else year


class CrackModel:
    """Grows the cracks of a case from points of standard normal space.

    The first rows are the case's random inputs. Each repair adds rows for what it renews.
    """

    def __init__(self, case: InspectionCase) -> None:
        self.case, self.visits, self._vector = case, case.visits(), variables_of(case)
        self._paths = list(case.random_inputs())
        self._repairs = [visit for visit in self.visits if visit.record.outcome == "repaired"]
        self.variables = len(self._paths) + sum(len(self._renewed(v)) for v in self._repairs)

    def __call__(self, u: FloatArray) -> "GrownCracks":
        own, spare = u[: len(self._paths)].copy(), iter(u[len(self._paths) :])
        values = self._vector.from_normal(own.copy())
        spells = [_grown(self.case.with_values(values), 0.0)]
        for visit in self._repairs:
            renewed = self._renewed(visit)
            for path in renewed:
                own[self._paths.index(path)] = next(spare)
            fresh = self._vector.from_normal(own.copy())
            values |= {path: fresh[path] for path in renewed}
            spells.append(_grown(self._repaired(self.case.with_values(values), visit), visit.year))
        return GrownCracks(self, spells, u.shape[1])

    def _renewed(self, visit: Visit) -> list[str]:
        material = bool(visit.record.new_growth_constants)
        return [p for p in self._paths if p in _FLAW or (material and p.startswith("growth."))]

    def _repaired(self, sampled: InspectionCase, visit: Visit) -> InspectionCase:
        """A repair cuts out any peened layer. A flaw of a given size keeps the mean first shape."""
        repaired: InspectionCase = without_peening(sampled)
        after = sampled.inspection.records[visit.index].size_after
        if after is None:
            return repaired
        first, name = dict(self.case.geometry), self.case.geometry.solution.size_name
        scale = after.value / float(first[name])
        sizes = {
            f"geometry.{key}": scale * float(first[key]) for key in {name, "length"} & {*first}
        }
        return repaired.with_values(sizes)


def _grown(case: InspectionCase, start: float) -> _Spell:
    return _Spell(start, growth_history(case), np.asarray(case.cycles_per_year))


class GrownCracks:
    """One block of samples, as `fracrel.service.ensemble.Cracks` describes."""

    def __init__(self, model: CrackModel, spells: list[_Spell], count: int) -> None:
        self._model, self._spells, self._count = model, spells, count
        self._has_length = "area" in model.case.dimensions()
        self._sizes: dict[tuple[float, str], FloatArray] = {}
        lives = [spell.year_at(spell.history.life) for spell in spells]
        self.life_unrepaired = lives[0]
        self.life = self._first(lives)
        self.life_in_range = self._first([s.year_at(s.history.cycles_in_range) for s in spells])
        self.log_likelihood = np.zeros((len(model.visits), count))
        self.log_as_extreme = np.zeros((2, len(model.visits), count))
        spell = 0
        for row, visit in enumerate(model.visits):
            self._hold_against(row, visit, spell)
            spell += visit.record.outcome == "repaired"

    def size(self, year: float, dimension: str = "size", spell: int = -1) -> FloatArray:
        """In mm or mm², since the last repair unless an earlier `spell` is named."""
        if dimension == "area":
            return np.pi / 4 * self.size(year, "size", spell) * self.size(year, "length", spell)
        history, cycles = self._spells[spell].history, self._cycles(year, spell)
        along = dimension == "length" and self._has_length
        size = history.length_after(cycles) if along else history.size_after(cycles)
        absent = history.arrested & (history.final_size < _NO_FLAW)
        return np.where(absent, 0.0, size)

    def log_missed(self, technique: int, year: float) -> FloatArray:
        detection = self._model.case.inspection.all_techniques[technique].detection
        size = self._sizes.get((year, detection.reads))
        if size is None:
            # Each round of planning asks for much the same dates, and interpolation is slow.
            size = self.size(year, detection.reads).astype(np.float32)
            if len(self._sizes) < _DATES_KEPT:
                self._sizes[year, detection.reads] = size
        return _log(detection.build().missed(size))

    def _cycles(self, year: float, spell: int) -> FloatArray:
        return (year - self._spells[spell].start) * self._spells[spell].yearly

    def _first(self, years: list[FloatArray]) -> FloatArray:
        """When an event first comes, given when it would in each spell if that were not ended."""
        first = years[-1]
        for year, following in zip(years[-2::-1], self._spells[:0:-1], strict=True):
            first = np.where(year <= following.start, year, first)
        return first

    def _hold_against(self, row: int, visit: Visit, spell: int) -> None:
        """The likelihood of the record, and the chance of one as small or as large."""
        seen = np.zeros(self._count)
        if visit.is_search:
            missed = visit.detection.build().missed(
                self.size(visit.year, visit.detection.reads, spell)
            )
            seen = _log(missed if visit.record.outcome == "nothing_found" else 1 - missed)
        self.log_likelihood[row] = self.log_as_extreme[:, row] = seen
        if visit.sizing and visit.record.size:
            sizing, reported = visit.sizing.build(), float(visit.record.size)
            size = self.size(visit.year, visit.sizing.reads, spell)
            self.log_likelihood[row] += sizing.log_likelihood(reported, size)
            error = (reported - sizing.mean_reported(size)) / sizing.sd
            self.log_as_extreme[:, row] += np.maximum(log_ndtr([error, -error]), -1e4)


def _log(probability: FloatArray) -> FloatArray:
    with np.errstate(divide="ignore"):
        return np.log(probability)
