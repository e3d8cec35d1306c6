"""The `inspection` section of a case: its techniques, records and costs."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, PrivateAttr, ValidationError, model_validator

from fracrel._base.numbers import format_number
from fracrel.inputs.conditions import when
from fracrel.inputs.faults import Fault, explain
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import LENGTH, NUMBER
from fracrel.kinds.inspection.inputs.shorthand import read_records
from fracrel.sections.detection import AnyDetection, OptionalDetection
from fracrel.sections.sizing import AnySizing
from fracrel.service.costs import Prices


def _amount(label: str, help: str) -> Number:
    return Number(NUMBER, label, help=help, at_least=0, random=False)


class Technique(Section):
    name: Annotated[str, About("Name")]
    detection: AnyDetection
    sizing: AnySizing = None
    cost: Annotated[
        Value | None,
        _amount(
            "Cost of one inspection",
            "Give it if this technique does not cost the same as the usual one.",
        ),
    ] = None


class Costs(Section):
    """In any one currency."""

    inspection: Annotated[Value, _amount("Cost of one inspection", "Use one currency throughout.")]
    repair: Annotated[Value, _amount("Cost of one repair", "A false call is repaired too.")]
    failure: Annotated[Value, _amount("Cost of a failure", "Include all of its consequences.")]
    discount_rate: Annotated[
        Value,
        Number(
            NUMBER,
            "Discount rate",
            help="The yearly rate as a fraction, so 0.04 is 4%.",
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
            help="The chance that an inspection which detects no crack still leads to a repair.",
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
        Number(
            NUMBER,
            "Year",
            help="Years in service, or a calendar year if a start year is given.",
            at_least=0,
            random=False,
        ),
    ]
    outcome: Annotated[
        Literal["nothing_found", "found", "repaired"],
        About("Outcome", help="repaired means found, and then repaired."),
    ]
    size: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Reported size",
            help="Give it if the crack was measured.",
            above=0,
            random=False,
        ),
    ] = None
    technique: Annotated[
        str, About("Technique", help="The name of one of the techniques, if not the usual one.")
    ] = ""
    detection: OptionalDetection = None
    sizing: AnySizing = None
    size_after: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Flaw left by the repair",
            help="If left out, the repair leaves a flaw like that of a new weld, drawn afresh.",
            applies=when("outcome", "repaired"),
            above=0,
            advanced=True,
        ),
    ] = None
    new_growth_constants: Annotated[
        bool | None,
        About(
            "Repair renews the material",
            help="Draws the growth constants afresh, which forgets how fast the crack grew.",
            applies=when("outcome", "repaired"),
            advanced=True,
        ),
    ] = None

    def content(self) -> frozenset[tuple[str, object]]:
        """All that it says but its technique, which has a name even where the record gives none."""
        said = self.leaves().items()
        return frozenset(
            (k, float(x) if isinstance(x, Value) else x) for k, x in said if k != "technique"
        )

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
    records: Annotated[
        tuple[Record, ...],
        About("Records", help="The inspections made so far, in any order.", first=True),
    ] = ()
    inspected: Annotated[
        str,
        Field(coerce_numbers_to_str=True),
        About(
            "Records in one line",
            help='A short way to add records: "2012; 2018 by ACFM; 2021 found 3 mm; 2022 '
            'repaired". A year alone means that nothing was found.',
            advanced=True,
        ),
    ] = ""
    techniques: Annotated[
        tuple[Technique, ...],
        About("Other techniques", help="Each gets its own plan, and a record may name one."),
    ] = ()
    start_year: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Year of entering service",
            help="With this, the records, the present year and the plans are in calendar years.",
            at_least=1800,
            at_most=2200,
            random=False,
            advanced=True,
        ),
    ] = None
    present_year: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Present year",
            help="The detail has survived to this year. If left out, it is that of the last "
            "record.",
            at_least=0,
            random=False,
            first=True,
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
        Costs | None, About("Costs", help="With costs, plans are compared by their expected cost.")
    ] = None

    _in_line: tuple[Record, ...] = PrivateAttr(default=())

    @property
    def all_records(self) -> tuple[Record, ...]:
        return (*self.records, *self._in_line)

    def fault(self, index: int, key: str, reason: str) -> Fault:
        """At a key of one of `all_records`, named from the top of the case."""
        if index < len(self.records):
            return Fault(f"inspection.records.{index}.{key}", reason)
        year = format_number(float(self.all_records[index].year), 8)
        return Fault("inspection.inspected", f"has a record for {year} whose {key} {reason}")

    @model_validator(mode="after")
    def _read_line(self) -> Self:
        try:
            typed = read_records(self.inspected)
        except ValueError as error:
            raise Fault("inspected", str(error)) from None
        self._in_line = tuple(map(_record, typed))
        return self

    @property
    def all_techniques(self) -> list[Technique]:
        """The usual one, and then the others."""
        name = self.name or self.detection.name
        usual = Technique.model_construct(name=name, detection=self.detection, sizing=self.sizing)
        return [usual, *self.techniques]


def _record(typed: dict[str, Any]) -> Record:
    try:
        return Record.model_validate(typed)
    except ValidationError as error:
        fault = next(iter(explain(error, typed, "").faults.values()))
        year = format_number(typed["year"], 8)
        raise Fault("inspected", f"has a record for {year} in which {fault}") from None
