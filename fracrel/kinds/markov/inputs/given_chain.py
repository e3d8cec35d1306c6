"""A chain whose transition probabilities the user gives."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from fracrel._base.arrays import FloatArray, floats
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER
from fracrel.kinds.markov.inputs.chain import ChainInputs, Share, numbers
from fracrel.markov.chain import shares_fault


class State(Section):
    name: Annotated[str, About("Name of state")] = ""
    transitions: Annotated[
        tuple[Share, ...],
        About(
            "Transition probabilities",
            symbol="P_{ij}",
            help="The probability of being in each state one step later. They must sum to 1.",
        ),
    ]


class GivenChain(ChainInputs):
    description = "Your own matrix"

    type: Literal["matrix"]
    rows: Annotated[
        tuple[State, ...],
        About("States", help="List them from best to worst. The last is failure."),
    ]
    steps_per_year: Annotated[
        Value,
        Number(
            NUMBER,
            "Steps a year",
            help="Raise it in proportion if the details see more cycles than the matrix was made "
            "for.",
            above=0,
            at_most=1e6,
        ),
    ] = default(1)
    stress_factor: Annotated[
        Value,
        Number(
            NUMBER,
            "Stress factor",
            symbol="S/S_0",
            help="The stress range, divided by the one that the matrix was made for.",
            above=0,
            at_most=100,
        ),
    ] = default(1)
    m: Annotated[
        Value, Number(NUMBER, "Slope of the S-N curve", symbol="m", above=0, at_most=20)
    ] = default(3)

    @model_validator(mode="after")
    def _rows_make_a_chain(self) -> Self:
        if len(self.rows) < 2:
            raise Fault("rows", "has too few states. Give at least a sound one and a failed one.")
        for index, row in enumerate(self.rows):
            if fault := shares_fault(numbers(row.transitions), len(self.rows)):
                raise Fault(f"rows.{index}.transitions", fault)
        if numbers(self.rows[-1].transitions)[:-1].any():
            raise Fault(
                f"rows.{len(self.rows) - 1}.transitions",
                "leaves the last state, which is failure. Write zeros and a final 1.",
            )
        return self

    @property
    def state_count(self) -> int:
        return len(self.rows)

    def rate(self) -> FloatArray:
        stress = np.maximum(self.stress_factor.value, 1e-30) ** np.clip(self.m.value, 0, None)
        return floats(np.maximum(self.steps_per_year.value, 0) * stress)
