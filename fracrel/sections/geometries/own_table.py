"""Inputs for a geometry that the user describes by a table."""

from itertools import pairwise
from typing import Annotated, Literal, Self, cast

import numpy as np
from pydantic import model_validator

from fracrel.cases.exhibits import Step
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.units import LENGTH, NUMBER
from fracrel.mechanics.tabulated_crack import TabulatedCrack
from fracrel.sections.geometries.base import Depth, GeometryInputs
from fracrel.sections.geometries.working import reference_step, tex

_Ratios = tuple[Annotated[Value, Number(NUMBER, "Reference stress", above=0, random=False)], ...]
_COLUMNS = ("y_membrane", "y_bending", "reference_membrane", "reference_bending")
TABLE_PATHS = tuple(f"geometry.{name}." for name in ("depths", *_COLUMNS))
"""The inputs that cannot be arrays."""


class TableInputs(GeometryInputs):
    solution = TabulatedCrack
    description = "Your own table of Y and reference stress"

    type: Literal["table"]
    depth: Depth
    thickness: Annotated[
        Value,
        Number(
            LENGTH,
            "Thickness",
            symbol="B",
            help="The depth at which the flaw would sever the section.",
            above=0,
        ),
    ]
    depths: Annotated[
        tuple[Annotated[Value, Number(LENGTH, "Depth", at_least=0, random=False)], ...],
        About(
            "Depths of the rows",
            help="They must rise. A flaw outside them is out of range, and is never acceptable.",
        ),
    ]
    y_membrane: Annotated[
        tuple[Annotated[Value, Number(NUMBER, "Y", above=0, random=False)], ...],
        About(
            "Y for membrane stress",
            help="K divided by the membrane stress and by √(πa), at each depth.",
            beside="depths",
        ),
    ]
    y_bending: Annotated[
        tuple[Annotated[Value, Number(NUMBER, "Y", random=False)], ...],
        About(
            "Y for bending stress",
            help="The same for bending. Leave it out if there is no bending.",
            beside="depths",
        ),
    ] = ()
    reference_membrane: Annotated[
        _Ratios,
        About(
            "Reference stress over membrane stress",
            help="It sets how near the flawed section is to collapse. Every curve but lefm needs "
            "it.",
            beside="depths",
        ),
    ] = ()
    reference_bending: Annotated[
        _Ratios, About("Reference stress over bending stress", beside="depths")
    ] = ()
    factor_on_y: Annotated[
        Value,
        Number(
            NUMBER,
            "Factor on Y",
            help="Make it random to allow for the uncertainty of the table.",
            above=0,
            advanced=True,
        ),
    ] = default(1)
    factor_on_reference: Annotated[
        Value, Number(NUMBER, "Factor on the reference stress", above=0, advanced=True)
    ] = default(1)

    @property
    def takes_bending(self) -> bool:
        return bool(self.y_bending)

    @property
    def has_reference_stress(self) -> bool:
        return bool(self.reference_membrane)

    def check_body(self) -> None:
        depths = list(map(float, self.depths))
        if len(depths) < 2:
            raise Fault("depths", "has too few rows. Give two or more.")
        for row, (first, second) in enumerate(pairwise(depths), 1):
            if second <= first:
                fix = "Sort the rows by rising depth, and give each depth once."
                raise Fault(f"depths.{row}", f"is not deeper than the row before. {fix}")
        if depths[-1] > float(self.thickness):
            raise Fault("depths", "goes beyond the thickness. Give depths as lengths within it.")
        for name in _COLUMNS:
            if (own := len(getattr(self, name))) != len(depths) and (own or name == "y_membrane"):
                fix = f"Give one for each of the {len(depths)} depths."
                raise Fault(name, f"has {own} values. {fix}")

    @model_validator(mode="after")
    def _columns_go_together(self) -> Self:
        if self.reference_bending and not self.reference_membrane:
            raise Fault("reference_membrane", "is missing, and reference_bending needs it. Add it.")
        if self.y_bending and self.reference_membrane and not self.reference_bending:
            fix = "Add it, or remove y_bending if there is no bending."
            raise Fault("reference_bending", f"is missing, so bending could not collapse it. {fix}")
        return self

    def steps(self) -> list[Step]:
        crack = cast(TabulatedCrack, self.build().geometry)
        row = int(np.clip(np.searchsorted(crack.depths, crack.depth), 1, len(crack.depths) - 1))
        y, (first, last) = crack.factors_at("tip"), map(tex, crack.depths[row - 1 : row + 1])
        text = (
            f"The factors are read from the table given, on a straight line between its rows at "
            f"{first} and {last} mm{_times(crack.factor_on_y)}."
        )
        equation = f"Y_m = {tex(y.membrane)}" + rf", \qquad Y_b = {tex(y[1])}" * self.takes_bending
        return [Step(text, [equation], model="own_table")]

    def reference_step(self, membrane: float, bending: float) -> Step:
        crack = cast(TabulatedCrack, self.build().geometry)
        ratios = crack.reference_ratios()
        text = (
            "The reciprocal of each ratio is read on a straight line between the same rows"
            f"{_times(crack.factor_on_reference)}."
        )
        formula = f"{tex(ratios.membrane)}P_m + {tex(ratios.bending)}P_b"
        step = reference_step(text, [formula], crack, (membrane, bending), "")
        return Step(step.text, step.equations, model="own_table")


def _times(factor: object) -> str:
    number = float(cast(float, factor))
    return "" if number == 1 else f", and the result is multiplied by ${tex(number)}$"
