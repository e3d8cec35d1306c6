"""The parts of the `stress` section that vary through the wall, and the proof test."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import PrivateAttr, model_validator

from fracrel._base.errors import InputError
from fracrel.inputs.conditions import when
from fracrel.inputs.data_file import DataFile
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value, default
from fracrel.inputs.section import Section
from fracrel.inputs.units import HEAT_INPUT, LENGTH, NUMBER, STRESS
from fracrel.mechanics.diagram.proof_test import ProofTest
from fracrel.mechanics.diagram.weld_residual import Face, WeldResidual, WeldType
from fracrel.mechanics.stress_profiles import TabulatedProfile
from fracrel.sections.geometries.conditions import IN_A_PIPE

Rows = tuple[tuple[Any, ...], tuple[Any, ...]]


def plain(given: Value | None, otherwise: float | None = None) -> Any:
    """The number or samples of an input that may be left out."""
    return otherwise if given is None else given.value


def check_stress_table(depths: Sequence[Value], stresses: Sequence[Value]) -> None:
    if len(depths) < 2:
        raise Fault("depths", 'needs two or more, as in ["0 mm", "25 mm"].')
    if len(stresses) != len(depths):
        raise Fault("stresses", f"must have one value for each of {len(depths)} depths.")
    if float(depths[0]) or any(float(a) >= float(b) for a, b in pairwise(depths)):
        raise Fault("depths", 'must start at "0 mm" and rise from each value to the next.')


def _read_rows(file: DataFile) -> Rows:
    table = file.table("depth", "stress")
    depths, stresses = table.numbers("depth", LENGTH), table.numbers("stress", STRESS)
    if len(depths) < 2:
        raise InputError(f"{file.file} has too few rows. Give one for each face at least.")
    if depths[0] != 0:
        raise table.refusal(0, "depth", "is not zero. Start at the cracked face, with depth 0.")
    for row, (before, after) in enumerate(pairwise(depths), 1):
        if after <= before:
            raise table.refusal(row, "depth", "is out of order. Sort the rows by rising depth.")
    return tuple(depths.tolist()), tuple(stresses.tolist())


class Profile(Section):
    """Stress normal to the flaw in the unflawed wall, straight between the depths given."""

    depths: Annotated[
        tuple[Annotated[Value, Number(LENGTH, "Depth", at_least=0, random=False)], ...],
        About(
            "Depths",
            help="They run from 0 at the cracked face to the full thickness. For an embedded "
            "flaw, start at the face that its ligament is measured from.",
        ),
    ] = ()
    stresses: Annotated[
        tuple[Annotated[Value, Number(STRESS, "Stress", random=False)], ...],
        About("Stresses", help="Give one for each depth. Tension is positive.", beside="depths"),
    ] = ()
    file: Annotated[
        DataFile | None,
        About(
            "File of stresses",
            help='In place of the table, a file with the columns "depth [mm]" and "stress [MPa]".',
            replaces="depths",
        ),
    ] = None
    factor: Annotated[
        Value,
        Number(
            NUMBER,
            "Factor on these stresses",
            help="It multiplies the whole profile. Make it random to allow for scatter.",
        ),
    ] = default(1)

    _from_file: Rows = PrivateAttr(default=((), ()))

    def build(self) -> TabulatedProfile:
        typed: Rows = tuple(map(plain, self.depths)), tuple(map(plain, self.stresses))
        depths, stresses = self._from_file if self.file else typed
        return TabulatedProfile(depths=depths, stresses=stresses, factor=self.factor.value)

    @model_validator(mode="after")
    def _rows_rise(self) -> Self:
        if self.file is not None:
            if self.depths or self.stresses:
                raise Fault("file", "cannot stand beside depths and stresses. Remove one of them.")
            self._from_file = self.file.once(_read_rows)
            return self
        if not self.depths:
            raise Fault("depths", 'is missing. Give them, as in ["0 mm", "25 mm"], or give a file.')
        check_stress_table(self.depths, self.stresses)
        return self


class PrimaryProfile(Profile):
    includes_toe: Annotated[
        bool,
        About(
            "Includes the weld toe",
            help="Turn it on if the stresses come from a model that includes the peak at the "
            "toe. They are then not multiplied by Mk as well.",
        ),
    ] = False


class ResidualProfile(Section):
    """A published upper bound for a flaw that runs along a weld with no repairs."""

    weld_type: Annotated[
        WeldType,
        About(
            "Type of weld",
            help="It selects the published profile. butt covers plates and the seams of pipes "
            "and vessels.",
        ),
    ]
    cracked_face: Annotated[
        Face | None,
        About(
            "Cracked face",
            help="cap is the side of the last pass, or of the toe. If left out, the worse face "
            "is used.",
        ),
    ] = None
    heat_input: Annotated[
        Value | None,
        Number(
            HEAT_INPUT,
            "Heat input",
            help="That of the largest pass of a girth weld. If left out, the worst profile is "
            "used.",
            above=0,
            applies=when("weld_type", "girth"),
        ),
    ] = None

    def build(self) -> WeldResidual:
        heat = plain(self.heat_input)
        return WeldResidual(weld=self.weld_type, face=self.cracked_face, heat_input=heat)

    @model_validator(mode="after")
    def _heat_is_used(self) -> Self:
        if self.heat_input and self.weld_type != "girth":
            raise Fault("heat_input", "matters only to a girth weld. Leave it out.")
        return self


def _at_the_test(label: str) -> Number:
    help = "Give it if the test was colder than the temperature of the assessment."
    return Number(STRESS, f"{label} at the test", help=help, advanced=True, above=0)


class ProofTestInputs(Section):
    """A load that the joint has carried since it was last welded."""

    test_pressure: Annotated[
        Value | None,
        Number(
            STRESS,
            "Test pressure",
            help="The internal pressure in the test of a pipe with closed ends.",
            above=0,
            applies=IN_A_PIPE,
        ),
    ] = None
    test_stress: Annotated[
        Value | None,
        Number(
            STRESS,
            "Membrane stress in the test",
            help="It adds to any stress from the test pressure. Only tension earns credit.",
        ),
    ] = None
    flaw_present: Annotated[
        bool,
        About(
            "The flaw was there at the test",
            help="Turn it on only if the flaw already had its present size. The test then "
            "relaxes more of the residual stress.",
        ),
    ] = False
    test_yield_strength: Annotated[Value | None, _at_the_test("Yield strength")] = None
    test_tensile_strength: Annotated[Value | None, _at_the_test("Tensile strength")] = None

    def build(self) -> ProofTest:
        return ProofTest(
            membrane=plain(self.test_stress, 0.0),
            pressure=plain(self.test_pressure, 0.0),
            yield_strength=plain(self.test_yield_strength),
            tensile_strength=plain(self.test_tensile_strength),
            flaw_present=self.flaw_present,
        )

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not (self.test_pressure or self.test_stress):
            raise Fault("test_stress", 'is missing. Write "… MPa", or give a test_pressure.')
        low, high = self.test_yield_strength, self.test_tensile_strength
        if bool(low) != bool(high):
            name = "test_tensile_strength" if low else "test_yield_strength"
            raise Fault(name, "is missing. Give both strengths at the test, or neither.")
        if low and high and float(low) > float(high):
            raise Fault("test_yield_strength", "is above test_tensile_strength. Check both.")
        return self
