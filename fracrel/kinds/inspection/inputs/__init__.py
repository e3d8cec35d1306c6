"""The inputs of an inspection assessment: a fatigue case, with records and techniques."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import PrivateAttr, model_validator

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import suggest
from fracrel._base.numbers import format_number
from fracrel.cases.case import Case
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Value
from fracrel.inputs.units import LENGTH, DisplayUnits
from fracrel.kinds.inspection.inputs.section import Inspection, Record, Technique
from fracrel.sections.detection import DetectionInputs
from fracrel.sections.life.calibrated.inputs import ServiceInputs
from fracrel.sections.life.cracks import per
from fracrel.sections.life.inputs import LifeCase, LifeSettings
from fracrel.sections.neighbours.layout import Assessed, found_flaws
from fracrel.sections.sizing import SizingInputs
from fracrel.service.calendar import Calendar

_MOST_PERIODS, _MOST_RECORDS = 600, 2000


@dataclass(frozen=True)
class Visit:
    """A record with its defaults filled in.

    Attributes
    ----------
    index : Its place among the records as they were typed.
    year : From the start of service.
    is_search : False for the repair, or the same day's sizing, of a crack already found.
    """

    index: int
    year: float
    record: Record
    technique: str
    detection: DetectionInputs
    sizing: SizingInputs | None
    is_search: bool


class InspectionSettings(LifeSettings):
    @model_validator(mode="after")
    def _annual_target_has_years(self) -> Self:
        """Here cycles are turned into years, and the case checks how many there are."""
        return self


class _Inspected(ServiceInputs, Case):
    """Puts the records ahead of the settings, in forms and reports."""

    inspection: Annotated[Inspection, About("Inspection", first=True)]


class InspectionCase(LifeCase, _Inspected):
    kind: Literal["inspection"]
    assessment: Annotated[InspectionSettings, About("Assessment", first=True)]

    _sound_metal: dict[str, float] = PrivateAttr(default={})
    _booked: tuple[float, ...] = PrivateAttr(default=())

    @property
    def sound_metal(self) -> dict[str, float]:
        """What combining has added to the largest part of this flaw, by dimension."""
        return self._sound_metal

    @property
    def is_one_new_crack(self) -> bool:
        return False

    def case_of(self, flaw: Assessed) -> Self:
        """A combined flaw grows as one, but is no easier to find than its largest part."""
        own: Self = flaw.case.model_copy()
        if not own.random_inputs():
            raise self.refusal(
                "neighbours",
                f"leave flaw {flaw.name} with no random input, so an inspection can teach nothing "
                "of it. Give the growth constant or the load a distribution.",
            )
        if flaw.is_combined:
            parts = [found_flaws(self)[index] for index in flaw.members]
            length = float(flaw.place.length) - max(float(part.length) for part in parts)
            height = float(flaw.place.height) - max(float(part.height) for part in parts)
            size = length if own.geometry.solution.size_name == "length" else height
            own._sound_metal = {"size": size, "depth": size, "length": length}
        return own

    def with_booked(self, years: Collection[float]) -> Self:
        own = self.model_copy()
        own._booked = tuple(date for date in self.calendar().dates if self.dated(date) in years)
        return own

    def uncosted(self) -> Self:
        inspection = self.inspection.model_copy(update={"costs": None})
        return self.model_copy(update={"inspection": inspection})

    @property
    def time_unit(self) -> str:
        return "years"

    @property
    def service(self) -> float:
        return self._end()

    def time_of(self, cycles: FloatArray, service: float | None = None) -> FloatArray:
        return per(cycles, self.cycles_per_year)

    def dated(self, time: float) -> float:
        """In calendar years if the case has a start year, and as an integer if it is whole."""
        year = round(time + float(self.inspection.start_year or 0), 9)
        return int(year) if year == int(year) else year

    def _in_service(self, year: Value) -> float:
        start = self.inspection.start_year
        return round(float(year) - float(start), 9) if start else float(year)

    def visits(self) -> list[Visit]:
        """The records by date, less any exact repeat. Those of one date keep their order."""
        named = {technique.name: technique for technique in self.inspection.all_techniques}
        usual, visits = next(iter(named.values())), []
        found_in: float | None = None
        seen = set()
        for index, record in sorted(enumerate(self.inspection.all_records), key=_year):
            used, year = named.get(record.technique, usual), self._in_service(record.year)
            if (content := (used.name, record.content())) in seen:
                continue
            seen.add(content)
            again = record.outcome == "repaired" or (record.outcome, year) == ("found", found_in)
            visits.append(
                Visit(
                    index,
                    year,
                    record,
                    record.detection.name if record.detection else used.name,
                    record.detection or used.detection,
                    (record.sizing or used.sizing) if record.size else None,
                    is_search=found_in is None or not again,
                )
            )
            if record.outcome != "nothing_found":
                found_in = year if record.outcome == "found" else None
        return visits

    def last_sizing(self) -> float | None:
        """The year in which the present crack was last sized, if its remaining life scatters."""
        year = None
        for visit in self.visits():
            if visit.record.outcome == "repaired" or visit.sizing:
                year = None if visit.record.outcome == "repaired" else visit.year
        return year if float(self.inspection.remaining_life_scatter) else None

    def calendar(self) -> Calendar:
        visits = self.visits()
        dates = [visit.year for visit in visits]
        now = (
            self._in_service(self.inspection.present_year)
            if self.inspection.present_year
            else max(dates, default=0.0)
        )
        return Calendar(
            records=dates,
            now=now,
            end=self._end(),
            step=float(self.inspection.step_years),
            booked=self._booked,
            outcomes=[visit.record.outcome for visit in visits],
        )

    def dimensions(self) -> set[str]:
        """What a detection curve or a sizing can read of this crack."""
        size_name = self.geometry.solution.size_name
        if size_name != "length" and hasattr(self.geometry, "length"):
            return {"size", "depth", "length", "area"}
        # The width of an unfused root lies through the wall, and an edge crack along the plate.
        if self.geometry.type in ("cruciform_root", "edge_crack"):
            return {"size", "depth", "length"}
        return {"size", size_name}

    def _end(self) -> float:
        settings, yearly = self.assessment, self.cycles_per_year
        if yearly is None:
            raise Fault("loading.cycles_per_year", "is missing. Records are by year, so add it.")
        if settings.years:
            return float(settings.years)
        varies = {"assessment.cycles", "loading.cycles_per_year", "loading.repeats_per_year"}
        if settings.cycles is None or varies & self.random_inputs().keys():
            raise Fault("assessment.years", "is missing. Give the years to the end of service.")
        return float(settings.cycles) / float(yearly)

    def _instruments(self) -> Iterator[tuple[str, DetectionInputs | SizingInputs]]:
        inspection = self.inspection
        holders: dict[str, Inspection | Technique | Record] = {"inspection": inspection}
        holders |= {f"inspection.techniques.{i}": t for i, t in enumerate(inspection.techniques)}
        holders |= {f"inspection.records.{i}": r for i, r in enumerate(inspection.records)}
        for path, holder in holders.items():
            for name in ("detection", "sizing"):
                if instrument := getattr(holder, name):
                    yield f"{path}.{name}", instrument

    @model_validator(mode="before")
    @classmethod
    def _without_studies(cls, data: Any) -> Any:
        """A fatigue case may have them. They are not run here, and the result says so."""
        return {k: v for k, v in data.items() if k != "studies"} if isinstance(data, dict) else data

    @model_validator(mode="after")
    def _can_be_updated(self) -> Self:
        self._check_techniques()
        self._check_dates()
        for visit in self.visits():
            self._check_sizes(visit)
        self._check_options()
        if not (self.random_inputs() or self.is_calibrated):
            name = self.geometry.solution.size_name
            raise Fault(
                f"geometry.{name}",
                "is fixed, as is every other input, so an inspection can teach nothing. Give a "
                'distribution here or elsewhere, or write kind = "fatigue".',
            )
        return self

    def _check_options(self) -> None:
        if self.neighbours and self.inspection.costs:
            fix = "Remove them, or cost the governing flaw in a case of its own."
            raise Fault("inspection.costs", f"are for one flaw, and this case has several. {fix}")
        if all(record.outcome == "nothing_found" for record in self.inspection.all_records):
            return
        if self.acceptance is not None:
            raise Fault(
                "acceptance",
                "has no meaning once a crack has been found: a smaller first flaw then means "
                "faster growth, and is the worse. Remove it. For the flaws that may stay from now "
                'on, use the kind "fatigue" with the service that remains.',
            )
        if self.neighbours:
            raise Fault(
                "neighbours",
                "cannot stand beside a finding or a repair, since a record does not say which flaw "
                "it is about. Enter the flaws as they were last found, and count the years from "
                "then.",
            )

    def _check_techniques(self) -> None:
        names = [technique.name for technique in self.inspection.all_techniques]
        for index, name in enumerate(names[1:]):
            if not name or name in names[: index + 1]:
                raise Fault(
                    f"inspection.techniques.{index}.name",
                    "is empty, or is that of another technique. Give a new name.",
                )
            if self.inspection.techniques[index].cost and self.inspection.costs is None:
                fix = "Add [inspection.costs], or remove it."
                raise Fault(
                    f"inspection.techniques.{index}.cost", f"is used only with costs. {fix}"
                )
        for index, record in enumerate(self.inspection.all_records):
            if record.technique and record.technique not in names:
                fix = suggest(record.technique, names)
                raise self.inspection.fault(index, "technique", f"is not known. {fix}")
        for path, instrument in self._instruments():
            if instrument.reads not in self.dimensions():
                has = self.geometry.solution.size_name
                fix = (
                    "" if instrument.reads == "area" else f', or apply it with dimension = "{has}"'
                )
                raise Fault(
                    path,
                    f"takes the {instrument.reads}, which a {self.geometry.type} does not have. "
                    f"Give a model of the {has}{fix}.",
                )

    def _check_dates(self) -> None:
        if len(self.inspection.all_records) > _MOST_RECORDS:
            fix = "Keep the findings, and the last of the inspections that found nothing."
            raise Fault("inspection.records", f"lists more than {_MOST_RECORDS:,}. {fix}")
        calendar = self.calendar()
        start = self.inspection.start_year
        other = "Count years from the start of service, give inspection.start_year, or"
        late = (
            f"is not before the end of service, year {format_number(self.dated(calendar.end), 8)}. "
            f"{'Check it, or' if start else other} raise assessment.years."
        )
        early = (
            f"is before the start year, {format_number(self.dated(0), 8)}. With "
            "inspection.start_year, every date is a calendar year."
        )
        if self.inspection.present_year and calendar.now < 0:
            raise Fault("inspection.present_year", early)
        for visit in self.visits():
            if not 0 <= visit.year < calendar.end:
                raise self.inspection.fault(visit.index, "year", early if visit.year < 0 else late)
            if visit.year > calendar.now:
                last = format_number(self.dated(max(calendar.records)), 8)
                raise Fault(
                    "inspection.present_year", f"is before the last record. Give {last} or more."
                )
        if calendar.now >= calendar.end:
            raise Fault("inspection.present_year", late)
        if calendar.end > _MOST_PERIODS:
            raise Fault("assessment", f"runs for over {_MOST_PERIODS} years. Give fewer.")
        if (least := (calendar.end - calendar.now) / _MOST_PERIODS) > calendar.step:
            fix = f"Give {format_number(1.01 * least, 3)} or more."
            raise Fault(
                "inspection.step_years", f"gives over {_MOST_PERIODS} possible dates. {fix}"
            )

    def _check_sizes(self, visit: Visit) -> None:
        record, fault_at = visit.record, partial(self.inspection.fault, visit.index)
        if record.size and visit.sizing is None:
            example = 'sizing = { model = "normal", sd = "1 mm" }'
            raise fault_at("sizing", f"is missing, and a size needs its error. Add {example}.")
        if record.size and visit.sizing:
            largest = visit.sizing.build().largest_reported
            if float(record.size) > largest * (1 + 1e-9):
                limit = DisplayUnits().format(largest, LENGTH)
                fault = f"is beyond the {limit} that its sizing model covers. Give another model."
                raise fault_at("size", fault)
        final = float(self.failure.size or "inf")
        final = min(final, float(self.geometry.build().geometry.section))
        if record.size_after and float(record.size_after) >= final:
            limit = DisplayUnits().format(final, LENGTH)
            raise fault_at("size_after", f"has already failed. Give a size below {limit}.")


def _year(numbered: tuple[int, Record]) -> float:
    return float(numbered[1].year)
