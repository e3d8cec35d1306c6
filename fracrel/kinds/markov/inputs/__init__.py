"""The inputs of a forecast for a stock of details."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fracrel._base.arrays import FloatArray
from fracrel.cases.case import Case
from fracrel.cases.targets import TargetAnnualPf, Targets
from fracrel.inputs.conditions import when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER
from fracrel.kinds.markov.inputs.chain import Share, numbers
from fracrel.kinds.markov.inputs.depth_chain import DepthChain
from fracrel.kinds.markov.inputs.given_chain import GivenChain
from fracrel.kinds.markov.inputs.sn_chain import SNChain
from fracrel.markov import Chain, Maintenance
from fracrel.markov.chain import shares_fault
from fracrel.sections.detection import AnyDetection

_MOST_INSPECTIONS = 1000


class Stock(Section):
    details: Annotated[int, Field(ge=1, le=10**9, strict=True), About("Number of details")] = 1
    start: Annotated[
        tuple[Share, ...],
        About(
            "Share in each state now",
            symbol="p_0",
            help="The shares must sum to 1. If they are left out, every detail is new.",
        ),
    ] = ()


class Inspection(Section):
    interval_years: Annotated[
        Value, Number(NUMBER, "Years between inspections", above=0, random=False)
    ]
    first_year: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Year of the first inspection",
            help="If left out, it is one interval from now.",
            at_least=0,
            random=False,
        ),
    ] = None
    repair_from_state: Annotated[
        int,
        Field(ge=1, strict=True),
        About(
            "First state that is repaired",
            help="A detail that is found in this state, or in a worse one, is repaired. States "
            "are numbered from 1.",
        ),
    ]
    pod: Annotated[
        tuple[Share, ...],
        About(
            "Probability of detection",
            help="Give one value, or one for each state from the first that is repaired to the "
            "last before failure.",
        ),
    ] = ()
    detection: Annotated[
        AnyDetection | None,
        About(
            "Detection curve",
            help="It may stand in place of pod when the states are bands of crack depth.",
            replaces="pod",
            applies=when("chain.type", "crack_depth"),
        ),
    ] = None
    misses: Annotated[
        Literal["independent", "dependent"],
        About(
            "Repeated misses",
            help="dependent means that a detail which is missed once stays hidden until it "
            "reaches a state that is easier to detect.",
            advanced=True,
        ),
    ] = "independent"
    repaired_state: Annotated[
        int | None,
        Field(ge=1, strict=True),
        About(
            "State after repair",
            help="If left out, a repaired detail is as good as new.",
            advanced=True,
        ),
    ] = None

    def dates(self, years: float) -> FloatArray:
        """Inspections before the end: one at the end could prevent no failure."""
        interval = float(self.interval_years)
        first = interval if self.first_year is None else float(self.first_year)
        dates = np.round(np.arange(first, years, interval), 9)
        return dates[dates < years]


class Settings(Targets):
    years: Annotated[Value, Number(NUMBER, "Years to forecast", above=0, at_most=500, random=False)]
    target_annual_pf: TargetAnnualPf = None


class MarkovCase(Case):
    kind: Literal["markov"]
    chain: Annotated[SNChain | GivenChain | DepthChain, Field(discriminator="type"), About("Chain")]
    stock: Annotated[Stock, About("Stock")] = default({})
    inspection: Annotated[Inspection | None, About("Inspection and repair")] = None
    assessment: Annotated[Settings, About("Assessment")]

    @model_validator(mode="after")
    def _states_exist(self) -> Self:
        states = self.chain.state_count
        if not self.stock.start and self.inspection is None:
            return self
        if states is None:
            raise Fault("chain.states", "is missing. Add it, because the case refers to states.")
        if self.stock.start and (fault := shares_fault(numbers(self.stock.start), states)):
            raise Fault("stock.start", fault)
        if self.inspection is not None:
            self._check_inspection(self.inspection, states)
        return self

    def _check_inspection(self, inspection: Inspection, states: int) -> None:
        first, years = inspection.repair_from_state, float(self.assessment.years)
        if first >= states:
            reason = f"is not a state before failure. Write 1 to {states - 1}."
            raise Fault("inspection.repair_from_state", reason)
        if (inspection.repaired_state or 0) > first:
            reason = f"is worse than a state that is repaired. Write 1 to {first}."
            raise Fault("inspection.repaired_state", reason)
        if inspection.detection is not None:
            self._check_detection(inspection.detection.reads, has_pod=bool(inspection.pod))
        elif len(inspection.pod) not in (1, states - first):
            raise Fault(
                "inspection.pod",
                f"needs one value, as in [0.8], or one for each of states {first} to {states - 1}.",
            )
        if years / float(inspection.interval_years) > _MOST_INSPECTIONS:
            reason = f"gives over {_MOST_INSPECTIONS} inspections. Lengthen it."
            raise Fault("inspection.interval_years", reason)

    def _check_detection(self, reads: str, *, has_pod: bool) -> None:
        if has_pod or not isinstance(self.chain, DepthChain):
            reason = "needs a crack_depth chain and no pod. Give one of detection and pod."
            raise Fault("inspection.detection", reason)
        size = self.chain.size_name
        if reads not in ("size", "depth" if size == "height" else size):
            reason = f"reads the {reads}, but the states are of {size}. Give a curve of that."
            raise Fault("inspection.detection", reason)

    def maintenance(self, chain: Chain) -> Maintenance | None:
        """The inspections, for a chain that starts as new details do."""
        inspection = self.inspection
        if inspection is None:
            return None
        repair, first = np.zeros(chain.states - 1), inspection.repair_from_state - 1
        if inspection.detection and isinstance(self.chain, DepthChain):
            # The smallest crack of a band is the hardest to find, so it stands for the band.
            smallest = np.append(0.0, numbers(self.chain.sizes))
            repair[first:] = inspection.detection.build().pod(smallest[first:])
        else:
            repair[first:] = numbers(inspection.pod)
        state = inspection.repaired_state
        return Maintenance(
            years=inspection.dates(float(self.assessment.years)),
            repair=repair,
            repaired=chain.start if state is None else np.eye(chain.states)[state - 1],
        )
