"""The `material.tearing` section: a J-R curve, as a power law or a table."""

from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from fracrel.inputs.conditions import unless
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import J_INTEGRAL, LENGTH, NUMBER
from fracrel.mechanics.resistance import (
    INITIATION,
    PowerResistance,
    Resistance,
    TabulatedResistance,
)
from fracrel.sections.fracture.profiles import plain

_NEVER_FALLS = "A J-R curve never falls."


class Tearing(Section):
    """A lower bound to J-R tests. Any other toughness beside it is taken as that for cleavage."""

    j_at_1_mm: Annotated[
        Value | None,
        Number(
            J_INTEGRAL,
            "J at 1 mm of tearing",
            symbol="J_1",
            help="The constant of a power law: J is this value times the tearing in mm to the "
            "power m.",
            above=0,
        ),
    ] = None
    exponent: Annotated[
        Value | None,
        Number(
            NUMBER, "Exponent of the power law", symbol="m", at_most=1, applies=unless("extensions")
        ),
    ] = None
    valid_to: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Valid up to a tearing of",
            symbol=r"\Delta a_\max",
            help="The most tearing that the tests measured validly. No credit is taken beyond it.",
            at_least=INITIATION,
        ),
    ] = None
    extensions: Annotated[
        tuple[Annotated[Value, Number(LENGTH, "Tearing", at_least=0, random=False)], ...],
        About(
            "Tearing in a table",
            help="Rising crack extensions, in place of the power law.",
            replaces="j_at_1_mm",
        ),
    ] = ()
    j_values: Annotated[
        tuple[Annotated[Value, Number(J_INTEGRAL, "J", at_least=0, random=False)], ...],
        About("J in a table", help="Give one for each extension.", beside="extensions"),
    ] = ()
    j_factor: Annotated[
        Value,
        Number(
            NUMBER,
            "Factor on J",
            help="It multiplies the whole J-R curve. Make it random to allow for scatter.",
            advanced=True,
            above=0,
        ),
    ] = default(1)

    def build(self) -> Resistance:
        factor, valid_to = self.j_factor.value, plain(self.valid_to, np.inf)
        if self.j_at_1_mm is not None:
            j, exponent = self.j_at_1_mm.value, plain(self.exponent)
            return PowerResistance(j_at_1_mm=j, exponent=exponent, valid_to=valid_to, factor=factor)
        rows = tuple(
            (x.value, j.value) for x, j in zip(self.extensions, self.j_values, strict=True)
        )
        end = np.minimum(valid_to, rows[-1][0])
        return TabulatedResistance(rows=rows, valid_to=end, factor=factor)

    @model_validator(mode="after")
    def _one_curve(self) -> Self:
        if self.extensions or self.j_values:
            self._check_table()
            return self
        fixes = {
            "j_at_1_mm": 'Write "… kJ/m^2", or give a table as extensions and j_values.',
            "exponent": "Give the m of J = j_at_1_mm × (tearing in mm)^m.",
            "valid_to": 'Write the most tearing that the tests measured validly, as "… mm".',
        }
        for name, fix in fixes.items():
            if getattr(self, name) is None:
                raise Fault(name, f"is missing. {fix}")
        if plain(self.exponent) < 0:
            raise Fault("exponent", f"is negative. {_NEVER_FALLS} Give a value from 0 to 1.")
        return self

    def _check_table(self) -> None:
        if self.j_at_1_mm or self.exponent:
            raise Fault("extensions", "cannot stand beside a power law. Remove one of them.")
        if len(self.extensions) < 2 or len(self.j_values) != len(self.extensions):
            raise Fault("j_values", "must have one value for each of two or more extensions.")
        for index, (before, after) in enumerate(pairwise(self.extensions), 1):
            if float(after) <= float(before):
                raise Fault(f"extensions.{index}", "is out of order. Sort by rising tearing.")
        for index, (before, after) in enumerate(pairwise(self.j_values), 1):
            if float(after) < float(before):
                fix = "Give a lower bound to the tests that rises or is level, or end it sooner."
                raise Fault(f"j_values.{index}", f"is below the one before. {_NEVER_FALLS} {fix}")
        if float(self.extensions[-1]) < INITIATION:
            raise Fault(
                "extensions", "ends before tearing starts. Give the curve to 0.2 mm or more."
            )
        if self.valid_to and float(self.valid_to) < float(self.extensions[0]):
            raise Fault("valid_to", "is below the first of the extensions. Check both.")
