"""The inputs of a fit."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fracrel._base.errors import InputError
from fracrel.cases.case import Case
from fracrel.inputs.conditions import Condition, when_section
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER
from fracrel.kinds.fit.inputs.fatigue_tests import CrackGrowthFile, SnFile
from fracrel.kinds.fit.inputs.signals import SignalFile
from fracrel.kinds.fit.inputs.sources import ResultsFile, TrialFile, TypedResults, TypedTrial
from fracrel.kinds.fit.inputs.toughness_tests import CharpyFile, MasterCurveFile
from fracrel.reliability.fitting.hit_miss import Convention


def _used(setting: str) -> Condition:
    return when_section("data", lambda data: setting in data.settings)


class Settings(Section):
    family: Annotated[
        Literal["best", "normal", "lognormal", "weibull", "weibull3"] | None,
        About(
            "Distribution",
            help="If left out, the one that fits best is taken. weibull3 has a threshold below "
            "which no value falls.",
            applies=_used("family"),
        ),
    ] = None
    fractile: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Fractile",
            symbol="p",
            help="The share of results that lie below the characteristic value. If left out, it "
            "is 0.05.",
            at_least=1e-6,
            at_most=1 - 1e-6,
            random=False,
            applies=_used("fractile"),
        ),
    ] = None
    confidence: Annotated[
        Value,
        Number(
            NUMBER,
            "Confidence",
            symbol=r"\gamma",
            help="The confidence of the one-sided bound. A higher one gives a more cautious value.",
            at_least=0.6,
            at_most=0.999,
            random=False,
        ),
    ] = default(0.95)
    threshold: Annotated[
        str | None,
        Field(coerce_numbers_to_str=True),
        About(
            "Weibull threshold",
            symbol="x_0",
            help='The lowest possible value, with its unit, as in "20 MPa*m^0.5". If left out, it '
            "is estimated from the results.",
            advanced=True,
            applies=_used("threshold"),
        ),
    ] = None
    convention: Annotated[
        Convention | None,
        About(
            "Convention for a90/95",
            help="If left out, the bound is one-sided. That of MIL-HDBK-1823A is two-sided, and "
            "so is larger.",
            advanced=True,
            applies=_used("convention"),
        ),
    ] = None
    inspections_per_flaw: Annotated[
        int | None,
        Field(ge=1, le=1000, strict=True),
        About(
            "Inspections of each flaw",
            help="If each flaw was inspected several times, its repeats count as one result in "
            "the bound.",
            advanced=True,
            applies=_used("inspections_per_flaw"),
        ),
    ] = None

    @property
    def probability(self) -> float:
        return float(self.fractile) if self.fractile else 0.05


class FitCase(Case):
    kind: Literal["fit"]
    data: Annotated[
        TypedResults
        | ResultsFile
        | TypedTrial
        | TrialFile
        | MasterCurveFile
        | CharpyFile
        | SnFile
        | CrackGrowthFile
        | SignalFile,
        Field(discriminator="type"),
        About("Data"),
    ]
    assessment: Annotated[Settings, About("Assessment")] = default({})

    @model_validator(mode="after")
    def _settings_apply(self) -> Self:
        settings = self.assessment
        for name, field in Settings.model_fields.items():
            given = field.default is None and getattr(settings, name) is not None
            if given and name not in self.data.settings:
                raise Fault(
                    f"assessment.{name}", f"is not used for {self.data.subject}. Remove it."
                )
        if isinstance(self.data, SnFile) and settings.probability > 0.5:
            raise Fault(
                "assessment.fractile",
                "is the share that fail below the curve. Write 0.05 for 95% survival.",
            )
        if settings.threshold is not None and settings.family not in (None, "best", "weibull3"):
            raise Fault("assessment.threshold", 'needs family = "weibull3". Change or remove one.')
        return self

    @contextmanager
    def fitting(self) -> Iterator[None]:
        """Lays the refusal of data that can be read but not fitted at the field to mend."""
        try:
            yield
        except InputError as error:
            key = {"results": "values", "hit_miss": "misses"}.get(self.data.type, "file")
            raise self.refusal(f"data.{key}", f"cannot be fitted. {error}") from None
