"""Sheets of fatigue lives, and of crack size against cycles."""

import re
from itertools import accumulate
from typing import Annotated, ClassVar, Literal, NamedTuple, Self

import numpy as np
from pydantic import model_validator

from fracrel._base.arrays import FloatArray
from fracrel._base.errors import InputError, plain_name
from fracrel.inputs.conditions import unless, when
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.table import DataTable
from fracrel.inputs.units import FORCE, LENGTH, NUMBER, STRESS
from fracrel.kinds.fit.inputs.laboratory import (
    CyclesColumn,
    LaboratoryFile,
    Sought,
    fixed,
    heading_of,
    positive,
)
from fracrel.kinds.fit.inputs.sheet import (
    count_column,
    counts,
    outcome_column,
    run_outs,
    warn,
    with_signs_apart,
)
from fracrel.kinds.fit.inputs.sources import CensoredColumn, CountColumn
from fracrel.laboratory.specimens import SIZE_RANGE, Specimen

_CYCLES = Sought(
    "cycles_column",
    ("cycles", "life", "n", "nf", "cycles_to_failure", "number_of_cycles", "endurance"),
)
_RANGE = Sought("stress_column", ("stress_range", "range", "stress", "s", "δσ", "δs"), (STRESS,))
_SIZE = Sought(
    "size_column",
    ("crack_length", "half_length", "length", "size", "crack_size", "a", "2a"),
    (LENGTH,),
)
_NOT_A_RANGE = re.compile(r"amp|max|peak|mean|strength|yield|^(s|σ|sigma)_?a$")
_SPECIMEN_NAMES = ("specimen", "specimen_id", "specimen_no", "sample", "test")


class SnFile(LaboratoryFile):
    description: ClassVar[str] = "Fatigue lives, for an S-N curve"
    subject = "an S-N curve"
    settings = ("fractile",)

    type: Literal["sn_file"]
    stress_column: Annotated[str | None, heading_of("stress ranges")] = None
    cycles_column: CyclesColumn = None
    censored_column: CensoredColumn = None
    count_column: CountColumn = None
    slope: Annotated[
        Value | str,
        Number(
            NUMBER,
            "Slope",
            symbol="m",
            help="The slope is held at this value, and 3 is usual for welds. fitted takes it from "
            "the tests.",
            at_least=1,
            at_most=25,
            random=False,
            words=("fitted",),
        ),
    ] = default(3)
    bound: Annotated[
        Literal["prediction", "tolerance"],
        About(
            "Bound for the characteristic curve",
            help="Only a tolerance bound uses assessment.confidence.",
            advanced=True,
        ),
    ] = "prediction"

    def read(self) -> list[FloatArray]:
        """The ranges, the cycles, and 1 for each run-out."""
        table, (stress, index) = self.open(_RANGE, _CYCLES)
        table, signs = with_signs_apart(table, index)
        for row in np.flatnonzero(signs < 0):
            raise table.refusal(int(row), index, "is only an upper limit. Give the measured life.")
        ranges, cycles = positive(table, stress, STRESS), positive(table, index, NUMBER)
        if _NOT_A_RANGE.search(name := plain_name(table.names[stress])) and "range" not in name:
            message = (
                f'"{table.names[stress]}" was taken as the stress range, from least to greatest. '
                "If it is not, convert it before you use the curve."
            )
            warn(table, stress, "stress_not_a_range", message)
        ran_out = run_outs(table, outcome_column(table, self.censored_column, by_heading=True))
        tests = counts(table, count_column(table, self.count_column))
        return [np.repeat(part, tests) for part in (ranges, cycles, ran_out | (signs > 0))]


class Readings(NamedTuple):
    """`load` is a range of stress for a centre crack, and otherwise of force over thickness."""

    size: FloatArray
    cycles: FloatArray
    load: FloatArray
    width: FloatArray
    specimen: list[str]


class CrackGrowthFile(LaboratoryFile):
    description: ClassVar[str] = "Crack length against cycles, for Paris constants"
    subject = "crack growth"

    type: Literal["crack_growth_file"]
    geometry: Annotated[Specimen, About("Type of specimen")]
    size_column: Annotated[str | None, heading_of("crack lengths")] = None
    cycles_column: CyclesColumn = None
    specimen_column: Annotated[str | None, heading_of("specimens")] = None
    size_is: Annotated[
        Literal["half_length", "whole_length"] | None,
        About(
            "The length of a centre crack is its",
            help="It is needed unless the heading of the column says which.",
            applies=when("geometry", "centre_crack"),
        ),
    ] = None
    width: Annotated[
        Value | None,
        fixed(
            LENGTH,
            "Specimen width",
            symbol="W",
            help="The whole width, or for a compact specimen the width from the load line.",
        ),
    ] = None
    stress_range: Annotated[
        Value | None,
        fixed(
            STRESS,
            "Stress range",
            symbol=r"\Delta\sigma",
            help="The range on the gross section.",
            applies=unless("geometry", "compact"),
        ),
    ] = None
    force_range: Annotated[
        Value | None,
        fixed(
            FORCE,
            "Force range",
            symbol=r"\Delta P",
            help="For a compact specimen.",
            applies=when("geometry", "compact"),
        ),
    ] = None
    thickness: Annotated[
        Value | None,
        fixed(
            LENGTH,
            "Specimen thickness",
            symbol="B",
            help="For a compact specimen.",
            applies=when("geometry", "compact"),
        ),
    ] = None

    @model_validator(mode="after")
    def _suits_the_specimen(self) -> Self:
        compact = self.geometry == "compact"
        for key in ("stress_range", "size_is") if compact else ("force_range", "thickness"):
            if getattr(self, key) is not None:
                raise Fault(key, f'is not used with geometry = "{self.geometry}". Remove it.')
        return self

    def read(self) -> Readings:
        table, (index, cycles) = self.open(_SIZE, _CYCLES)
        size, width = positive(table, index, LENGTH), self.needed(table, "width", LENGTH, "w")
        if self.geometry == "compact":
            load = self.needed(table, "force_range", FORCE, "load_range")
            load = load / self.needed(table, "thickness", LENGTH, "b")
        else:
            load = self.needed(table, "stress_range", STRESS)
            size = size if self._is_half_length(table, index) else size / 2
        lowest, highest = SIZE_RANGE[self.geometry]
        for row in np.flatnonzero((size < lowest * width) | (size > highest * width)):
            reason = f"gives a/W = {size[row] / width[row]:.3g}, outside {lowest:g} to {highest:g}."
            raise table.refusal(int(row), index, f"{reason} Check data.width, or remove the row.")
        return Readings(size, table.numbers(cycles), load, width, self._specimens(table))

    def _is_half_length(self, table: DataTable, index: int) -> bool:
        words = set(re.split(r"[\W_]+", table.names[index].lower()))
        half, whole = words & {"half", "a"}, words & {"2a", "whole", "total"}
        if self.size_is is None and bool(half) == bool(whole):
            raise InputError(
                f'{self.file}: "{table.names[index]}" may be a or 2a. Give data.size_is = '
                '"half_length" or "whole_length".'
            )
        return self.size_is == "half_length" if self.size_is else bool(half)

    def _specimens(self, table: DataTable) -> list[str]:
        """A name that stands only at the head of its readings holds for those below it."""
        column = self.specimen_column or next(filter(table.has, _SPECIMEN_NAMES), None)
        cells = table.text(column) if column else [""] * len(table)
        return list(accumulate(cells, lambda above, cell: cell or above, initial="1"))[1:]
