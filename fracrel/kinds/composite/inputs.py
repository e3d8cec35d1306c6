"""The inputs of a check of a composite component."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from fracrel.cases.case import Case
from fracrel.codes.dnv_tables import Criterion, FailureType, SafetyClass
from fracrel.inputs.conditions import when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER, STRESS

_LOAD_TYPE = About("Type of load")


def _magnitude(label: str, symbol: str, help: str) -> Number:
    return Number(STRESS, label, symbol=symbol, help=help, above=0, random=False)


def _cov(of: str, symbol: str, help: str) -> Number:
    return Number(NUMBER, f"COV of the {of}", symbol=symbol, help=help, at_least=0, random=False)


def _signed(label: str, symbol: str) -> Number:
    sense = "Positive towards failure, and negative where it reduces the total."
    return Number(STRESS, label, symbol=symbol, help=sense, random=False)


class GeneralLoad(Section):
    """A 100-year load effect of unknown distribution: Table B1."""

    description: ClassVar[str] = "General load"

    type: Annotated[Literal["general"], _LOAD_TYPE]
    characteristic: Annotated[
        Value,
        _magnitude(
            "Characteristic load effect",
            "S_k",
            "The 99% quantile of the annual extreme, as a magnitude.",
        ),
    ]
    cov: Annotated[
        Value,
        _cov(
            "load effect",
            "V_S",
            "If the analysis is not linear, give that of the local response. The tables hold up "
            "to 0.2.",
        ),
    ]


class KnownMaximum(Section):
    """A load effect that cannot be exceeded: Table B2."""

    description: ClassVar[str] = "Known maximum load"

    type: Annotated[Literal["known_maximum"], _LOAD_TYPE]
    maximum: Annotated[
        Value,
        _magnitude("Maximum load effect", "S_k", "A magnitude that no circumstance can exceed."),
    ]


class ComputedLoad(Section):
    """A load effect of any distribution, for which the factor is computed."""

    description: ClassVar[str] = "Any distribution, factor computed"

    type: Annotated[Literal["computed"], _LOAD_TYPE]
    annual_extreme: Annotated[
        Value,
        Number(
            STRESS,
            "Annual extreme load effect",
            symbol="S",
            help="Give its distribution. A single value is taken as a known maximum.",
            above=0,
        ),
    ]


class RiserLoad(Section):
    """Functional and environmental load effects on a riser: Tables B3 to B6."""

    description: ClassVar[str] = "Riser"

    type: Annotated[Literal["riser"], _LOAD_TYPE]
    functional: Annotated[Value, _signed("Mean functional load effect", "S_F")]
    environmental: Annotated[Value, _signed("Environmental load effect", "S_E")]


class TlpLoad(Section):
    """Load effects on a tension leg platform: Tables B7 to B9."""

    description: ClassVar[str] = "Tension leg platform"

    type: Annotated[Literal["tlp"], _LOAD_TYPE]
    permanent: Annotated[Value, _signed("Permanent and mean functional load effect", "S_P")]
    environmental: Annotated[Value, _signed("Environmental load effect", "S_E")]
    deformation: Annotated[Value, _signed("Deformation load effect", "S_D")] = default("0 MPa")
    well_defined: Annotated[
        bool,
        About(
            "Permanent load is well defined",
            help="It is not well defined if masses are uncertain, or tanks can be overfilled.",
        ),
    ] = False


AnyLoad = GeneralLoad | KnownMaximum | ComputedLoad | RiserLoad | TlpLoad


class Strength(Section):
    characteristic: Annotated[
        Value,
        _magnitude(
            "Characteristic strength",
            "R_k",
            "The 2.5% quantile, in the direction of the load effect.",
        ),
    ]
    cov: Annotated[Value, _cov("strength", "V_R", "The tables end at 0.15.")]


class Factors(Section):
    load_model: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Load model factor",
            symbol=r"\gamma_{Sd}",
            help="It covers the error of the analysis and the tolerances, by Section 9 L. A "
            "static check needs it.",
            at_least=1,
            random=False,
        ),
    ] = None
    resistance_model: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Resistance model factor",
            symbol=r"\gamma_{Rd}",
            help="It is needed where Table C1 gives a range for the criterion.",
            above=0,
            random=False,
        ),
    ] = None
    system: Annotated[
        Value | str,
        Number(
            NUMBER,
            "System factor",
            symbol=r"\gamma_S",
            help="single is 1.0, for no system effect. chain is 1.10, the standard's first "
            "estimate for components in series.",
            above=0,
            random=False,
            words=("single", "chain"),
        ),
    ] = "chain"
    system_analysis: Annotated[
        str | None,
        About(
            "Reliability analysis of the system",
            help="Name the document. A system factor below 1 needs such an analysis.",
            advanced=True,
        ),
    ] = None


class Settings(Section):
    safety_class: Annotated[SafetyClass, About("Safety class")]
    criterion: Annotated[
        Criterion,
        About(
            "Failure criterion",
            help="For fatigue and stress_rupture the factors are listed, and no check is made.",
        ),
    ]
    failure_type: Annotated[FailureType, About("Failure type")] = "brittle"
    limit_state: Annotated[
        Literal["uls", "sls"],
        About(
            "Limit state of a static check",
            help="uls is the ultimate limit state; sls is serviceability.",
        ),
    ] = "uls"
    target_annual_pf: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Target annual probability of failure",
            help="The factor is computed for this target. If left out, it is inferred from the "
            "safety class.",
            at_least=1e-12,
            at_most=0.5,
            random=False,
            advanced=True,
            applies=when("load.type", "computed"),
        ),
    ] = None

    @property
    def long_term(self) -> bool:
        return self.criterion in ("fatigue", "stress_rupture")


class CompositeCase(Case):
    kind: Literal["composite"]
    load: Annotated[AnyLoad | None, Field(discriminator="type"), About("Load")] = None
    strength: Annotated[Strength | None, About("Strength")] = None
    factors: Annotated[Factors, About("Model and system factors")] = default({})
    assessment: Annotated[Settings, About("Assessment")]

    @model_validator(mode="after")
    def _static_check_is_complete(self) -> Self:
        if self.assessment.long_term:
            return self
        for name in ("load", "strength"):
            if getattr(self, name) is None:
                raise Fault(name, f"is missing. A static check needs a [{name}] section.")
        if self.factors.load_model is None:
            raise Fault(
                "factors.load_model",
                "is missing. Give the factor of Section 9 L, which is 1 for an exact analysis.",
            )
        if self.assessment.target_annual_pf and not isinstance(self.load, ComputedLoad):
            raise Fault(
                "assessment.target_annual_pf",
                'cannot change a tabulated factor. Remove it, or use load.type = "computed".',
            )
        return self
