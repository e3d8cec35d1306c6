"""The inputs of an inspection assessment: a fatigue case, with records and techniques."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from fracrel._base.errors import suggest
from fracrel._base.numbers import format_number
from fracrel.cases.case import Case
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER, DisplayUnits
from fracrel.sections.detection import AnyDetection, DetectionInputs, OptionalDetection
from fracrel.sections.growth.inputs import GrowthInputs, ServiceSettings
from fracrel.sections.sizing import AnySizing, SizingInputs
from fracrel.service.calendar import Calendar
from fracrel.service.costs import Prices

_MOST_PERIODS, _MOST_RECORDS = 600, 2000


def _amount(label: str, help: str) -> Number:
    return Number(NUMBER, label, help=help, at_least=0, random=False)


class Technique(Section):
    name: Annotated[str, About("Name")]
    detection: AnyDetection
    sizing: AnySizing = None
    cost: Annotated[
        Value | None,
        _amount("Cost of one inspection", "If it differs from that in the costs."),
    ] = None


class Costs(Section):
    """In any one currency."""

    inspection: Annotated[Value, _amount("Cost of one inspection", "Use one currency throughout.")]
    repair: Annotated[Value, _amount("Cost of one repair", "A false call is repaired too.")]
    failure: Annotated[Value, _amount("Cost of a failure", "With all its consequences.")]
    discount_rate: Annotated[
        Value,
        Number(
            NUMBER,
            "Discount rate",
            help="A year, as a fraction: 0.04 is 4%.",
            at_least=0,
            below=0.5,
            random=False,
        ),
    ] = default(0)
    false_calls: Annotated[
        Value,
        Number(
            NUMBER,
            "Probability of a false call",
            help="In each inspection that detects no crack.",
            at_least=0,
            below=1,
            random=False,
        ),
    ] = default(0)

    def prices(self, inspection: Value | None) -> Prices:
        given = (inspection or self.inspection, self.repair, self.failure, self.discount_rate)
        return Prices(*map(float, (*given, self.false_calls)))


class Record(Section):
    year: Annotated[
        Value,
        Number(NUMBER, "Year", help="Years from the start of service.", at_least=0, random=False),
    ]
    outcome: Annotated[
        Literal["nothing_found", "found", "repaired"],
        About("Outcome", help="repaired means found, and then repaired."),
    ]
    size: Annotated[
        Value | None,
        Number(LENGTH, "Reported size", help="If it was sized.", above=0, random=False),
    ] = None
    technique: Annotated[
        str, About("Technique", help="The name of one of the techniques, if not the usual one.")
    ] = ""
    detection: OptionalDetection = None
    sizing: AnySizing = None
    size_after: Annotated[
        Value | None,
        Number(LENGTH, "Flaw left by the repair", help="By default a new first flaw.", above=0),
    ] = None
    new_growth_constants: Annotated[
        bool | None,
        About(
            "Repair renews the material",
            help="Draws the growth constants afresh, which forgets how fast the crack grew.",
            advanced=True,
        ),
    ] = None

    @model_validator(mode="after")
    def _suits_its_outcome(self) -> Self:
        if self.size and self.outcome == "nothing_found":
            raise Fault("size", 'needs a finding. Write outcome = "found", or remove it.')
        for name in ("size_after", "new_growth_constants"):
            if getattr(self, name) and self.outcome != "repaired":
                raise Fault(name, 'is for a repair. Write outcome = "repaired", or remove it.')
        if self.technique and self.detection:
            raise Fault("detection", "cannot stand beside technique. Remove one of them.")
        return self


class Inspection(Section):
    name: Annotated[str, About("Name of the usual technique")] = ""
    detection: AnyDetection
    sizing: AnySizing = None
    records: Annotated[tuple[Record, ...], About("Records", help="In any order.")] = ()
    techniques: Annotated[
        tuple[Technique, ...],
        About("Other techniques", help="Each gets a plan, and a record may name one."),
    ] = ()
    present_year: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Present year",
            help="The detail has survived to here. By default, the last record.",
            at_least=0,
            random=False,
        ),
    ] = None
    step_years: Annotated[
        Value,
        Number(
            NUMBER,
            "Years between possible dates",
            help="Planned inspections fall on multiples of this.",
            above=0,
            random=False,
            advanced=True,
        ),
    ] = default(1)
    misses: Annotated[
        Literal["independent", "dependent"],
        About(
            "Misses of repeated inspections",
            help="Dependent means that a crack which hid once hides again until it has grown. "
            "Real inspections lie between the two.",
        ),
    ] = "independent"
    remaining_life_scatter: Annotated[
        Value,
        Number(
            NUMBER,
            "Scatter of the life after a sizing",
            symbol=r"\sigma_{\ln}",
            help="The standard deviation of the natural logarithm of the remaining life that no "
            "sizing can reveal. The default of 0.1 is taken from Virkler's tests on aluminium.",
            at_least=0,
            at_most=1,
            random=False,
            advanced=True,
        ),
    ] = default(0.1)
    costs: Annotated[
        Costs | None, About("Costs", help="With these, plans are compared by their expected cost.")
    ] = None

    @property
    def all_techniques(self) -> list[Technique]:
        """The usual one, and then the others."""
        name = self.name or self.detection.description
        usual = Technique.model_construct(name=name, detection=self.detection, sizing=self.sizing)
        return [usual, *self.techniques]


@dataclass(frozen=True)
class Visit:
    """A record with its defaults filled in.

    Attributes
    ----------
    index : Its place among the records as they were typed.
    is_search : False for the repair, or the same day's sizing, of a crack already found.
    """

    index: int
    record: Record
    technique: str
    detection: DetectionInputs
    sizing: SizingInputs | None
    is_search: bool

    @property
    def year(self) -> float:
        return float(self.record.year)


class InspectionCase(GrowthInputs, Case):
    kind: Literal["inspection"]
    inspection: Annotated[Inspection, About("Inspection")]
    assessment: Annotated[ServiceSettings, About("Assessment")]

    def visits(self) -> list[Visit]:
        """The records by date. Those of one date keep their order."""
        named = {technique.name: technique for technique in self.inspection.all_techniques}
        usual, visits = next(iter(named.values())), []
        found_in: float | None = None
        for index, record in sorted(enumerate(self.inspection.records), key=_year):
            used, year = named.get(record.technique, usual), float(record.year)
            again = record.outcome == "repaired" or (record.outcome, year) == ("found", found_in)
            visits.append(
                Visit(
                    index,
                    record,
                    record.detection.description if record.detection else used.name,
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
            float(self.inspection.present_year)
            if self.inspection.present_year
            else max(dates, default=0.0)
        )
        return Calendar(
            records=dates,
            now=now,
            end=self._end(),
            step=float(self.inspection.step_years),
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
        if not self.random_inputs():
            name = self.geometry.solution.size_name
            raise Fault(
                f"geometry.{name}",
                "is fixed, as is every other input, so an inspection can teach nothing. Give a "
                'distribution here or elsewhere, or write kind = "fatigue".',
            )
        return self

    def _check_techniques(self) -> None:
        names = [technique.name for technique in self.inspection.all_techniques]
        for index, name in enumerate(names[1:]):
            if not name or name in names[: index + 1]:
                raise Fault(f"inspection.techniques.{index}.name", "must be a name of its own.")
            if self.inspection.techniques[index].cost and self.inspection.costs is None:
                fix = "Add [inspection.costs], or remove it."
                raise Fault(f"inspection.techniques.{index}.cost", f"is not used alone. {fix}")
        for index, record in enumerate(self.inspection.records):
            if record.technique and record.technique not in names:
                fix = suggest(record.technique, names)
                raise Fault(f"inspection.records.{index}.technique", f"is not known. {fix}")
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
        if len(self.inspection.records) > _MOST_RECORDS:
            fix = "Keep the findings, and the last of the inspections that found nothing."
            raise Fault("inspection.records", f"lists more than {_MOST_RECORDS:,}. {fix}")
        calendar = self.calendar()
        late = (
            f"is not before the end of service, year {format_number(calendar.end)}. Count years "
            "from the start of service, or raise assessment.years."
        )
        for visit in self.visits():
            if visit.year >= calendar.end:
                raise Fault(f"inspection.records.{visit.index}.year", late)
            if visit.year > calendar.now:
                last = format_number(max(calendar.records))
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
        record, here = visit.record, f"inspection.records.{visit.index}"
        if record.size and visit.sizing is None:
            example = 'sizing = { model = "normal", sd = "1 mm" }'
            raise Fault(f"{here}.sizing", f"is missing, and a size needs its error. Add {example}.")
        if record.size and visit.sizing:
            largest = visit.sizing.build().largest_reported
            if float(record.size) > largest * (1 + 1e-9):
                limit = DisplayUnits().format(largest, LENGTH)
                fault = f"is beyond the {limit} that its sizing model covers. Give another model."
                raise Fault(f"{here}.size", fault)
        final = float(self.failure.size or "inf")
        final = min(final, float(self.geometry.build().geometry.section))
        if record.size_after and float(record.size_after) >= final:
            limit = DisplayUnits().format(final, LENGTH)
            raise Fault(f"{here}.size_after", f"has already failed. Give a size below {limit}.")


def _year(numbered: tuple[int, Record]) -> float:
    return float(numbered[1].year)
