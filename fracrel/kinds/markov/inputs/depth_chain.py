"""The inputs of a chain whose states are bands of crack depth."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.units import LENGTH, DisplayUnits
from fracrel.kinds.markov.inputs.chain import ChainInputs, numbers
from fracrel.sections.growth.inputs import GrowthInputs


class DepthChain(GrowthInputs, ChainInputs):
    description = "From crack growth"

    type: Literal["crack_depth"]
    sizes: Annotated[
        tuple[Annotated[Value, Number(LENGTH, "Size", above=0, random=False)], ...],
        Field(max_length=30),
        About(
            "Sizes between the states",
            help="The depths (or lengths of a through crack) at which one state ends and the next "
            "begins, in rising order.",
        ),
    ]
    samples: Annotated[
        int,
        Field(ge=1000, le=2_000_000, strict=True),
        About(
            "Cracks to simulate", help="A smaller probability needs more of them.", advanced=True
        ),
    ] = 20_000

    @model_validator(mode="after")
    def _bands_lie_within_the_life(self) -> Self:
        sizes, geometry = numbers(self.sizes), self.geometry.build().geometry
        if not len(sizes) or np.any(np.diff(sizes) <= 0):
            raise Fault("sizes", 'must rise. Write them as in ["1 mm", "2 mm", "5 mm"].')
        final = min(float(self.failure.size or np.inf), float(geometry.section))
        if sizes[-1] >= final:
            limit = DisplayUnits().format(final, LENGTH)
            raise Fault("sizes", f"reaches the size at failure. Keep every size below {limit}.")
        if self.cycles_per_year is None:
            raise Fault("loading.cycles_per_year", "is missing. A forecast in years needs it.")
        if not self.random_inputs():
            raise Fault("type", "needs scatter to fit. Make an input random, such as growth.c.")
        return self

    @property
    def state_count(self) -> int:
        return len(self.sizes) + 2

    @property
    def size_name(self) -> str:
        return self.geometry.solution.size_name
