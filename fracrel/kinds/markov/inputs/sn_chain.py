"""The inputs of a chain calibrated to an S-N curve of CSA S16."""

from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fracrel._base.arrays import FloatArray, floats
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.units import NUMBER, STRESS
from fracrel.kinds.markov.inputs.chain import ChainInputs
from fracrel.markov import CSA_S16, SNCurve, thesis
from fracrel.markov.calibration import MOST_STATES
from fracrel.markov.sn_curves import DESIGN_DEVIATIONS


class SNChain(ChainInputs):
    description = "From an S-N curve"

    type: Literal["sn_curve"]
    category: Annotated[
        Literal["A", "B", "B1", "C", "C1", "D", "E", "E1"],
        About("Detail category", help="The category that CSA S16 gives the detail."),
    ]
    stress_range: Annotated[
        Value,
        Number(
            STRESS,
            "Stress range",
            symbol="S",
            help="The constant range that does the same damage as the real ones. A distribution "
            "describes its spread from detail to detail.",
            at_least=0.01,
            at_most=2000,
        ),
    ]
    cycles_per_year: Annotated[
        Value, Number(NUMBER, "Cycles a year", symbol="n", above=0, at_most=1e11)
    ]
    states: Annotated[
        int | None,
        Field(ge=2, le=MOST_STATES, strict=True),
        About(
            "Number of states",
            help="The failed state counts as one. If left out, it is the most that can give the "
            "scatter of the curve.",
        ),
    ] = None
    calibration: Annotated[
        Literal["two_point", "absolute", "relative", "averaged", "printed"],
        About(
            "Calibration",
            help="two_point meets both the design life and the median life. The others only "
            "reproduce the thesis that the validation book recomputes: its three least-squares "
            "fits, and its Table 4.4.",
            advanced=True,
        ),
    ] = "two_point"
    rescaling: Annotated[
        Literal["steps", "probability"],
        About(
            "Rescaling",
            help="How the chain is adjusted to the loading. steps keeps the scatter of life. "
            "probability follows eqs 4.3 and 4.4 of the thesis, which do not keep it.",
            advanced=True,
        ),
    ] = "steps"
    median_ratio: Annotated[
        Value | None,
        Number(
            NUMBER,
            "Median over design life",
            symbol="R_R",
            help="It replaces the category's own ratio. A larger one means more scatter.",
            at_least=1.05,
            at_most=25,
            random=False,
            advanced=True,
        ),
    ] = None
    usual_scatter: Annotated[
        Value,
        Number(
            NUMBER,
            "Scatter that the verdict must also hold for",
            symbol=r"s_{\log N}",
            help="The standard deviation of log10 N. 0.20 is usual for welds: lower it only with "
            "tests of your own.",
            at_least=0,
            at_most=0.7,
            random=False,
            advanced=True,
        ),
    ] = default(0.2)

    @model_validator(mode="after")
    def _options_go_together(self) -> Self:
        if self.calibration != "two_point" and self.states is None:
            raise Fault("states", f"is missing. Add it for the {self.calibration} calibration.")
        if self.calibration == "printed" and self.states not in thesis.PRINTED_MOVES:
            raise Fault("states", "has no printed probabilities. Write 5 or 10.")
        if self.calibration == "printed" and self.median_ratio is not None:
            raise Fault("median_ratio", "cannot change the printed probabilities. Remove it.")
        if self.rescaling == "probability" and self.calibration == "two_point":
            raise Fault("rescaling", 'needs a calibration of the thesis, such as "averaged".')
        if self.rescaling == "probability" and self.random_inputs():
            raise Fault("rescaling", 'takes no random loading. Write "steps".')
        return self

    @property
    def state_count(self) -> int | None:
        return self.states

    @property
    def curve(self) -> SNCurve:
        curve = CSA_S16[self.category]
        return replace(curve, median_ratio=float(self.median_ratio)) if self.median_ratio else curve

    @property
    def scatter(self) -> float:
        """The standard deviation of log10 N that the curve's median ratio implies."""
        return float(np.log10(self.curve.median_ratio)) / DESIGN_DEVIATIONS

    def damage(self) -> FloatArray:
        """The part of the design life that one year uses."""
        cycles = np.maximum(self.cycles_per_year.value, 0)
        return floats(cycles / self.curve.design_cycles(self.stress_range.value))
