"""Sheets of fracture toughness tests and of Charpy tests."""

from typing import Annotated, ClassVar, Literal, NamedTuple

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel._base.errors import InputError
from fracrel.inputs.fields import Number, Value, default
from fracrel.inputs.units import (
    ENERGY,
    J_INTEGRAL,
    LENGTH,
    NUMBER,
    STRESS,
    STRESS_INTENSITY,
    TEMPERATURE,
)
from fracrel.kinds.fit.inputs.laboratory import (
    LaboratoryFile,
    Sought,
    TemperatureColumn,
    dimension_of,
    fixed,
    heading_of,
    positive,
)
from fracrel.kinds.fit.inputs.sheet import outcome_column, run_outs, with_signs_apart
from fracrel.kinds.fit.inputs.sources import CensoredColumn
from fracrel.laboratory.charpy import FULL_WIDTH, NARROWEST
from fracrel.mechanics.toughness import toughness_from_j

_TEMPERATURE = Sought(
    "temperature_column", ("temperature", "test_temperature", "temp", "t"), (TEMPERATURE,)
)
_TOUGHNESS = Sought("column", ("toughness", "kjc", "k", "jc", "j"), (STRESS_INTENSITY, J_INTEGRAL))
_ENERGY = Sought("column", ("energy", "absorbed_energy", "kv", "cv", "cvn"), (ENERGY,))
_OR_COLUMN = "A column of this name in the file may give it instead."


class ToughnessTests(NamedTuple):
    temperature: FloatArray
    toughness: FloatArray
    thickness: FloatArray
    ligament: FloatArray
    yield_strength: FloatArray
    censored: BoolArray


class MasterCurveFile(LaboratoryFile):
    description: ClassVar[str] = "Toughness tests, for T0"
    subject = "the master curve"

    type: Literal["master_curve_file"]
    column: Annotated[str | None, heading_of("toughness, as K or J")] = None
    temperature_column: TemperatureColumn = None
    censored_column: CensoredColumn = None
    specimen_thickness: Annotated[
        Value | None, fixed(LENGTH, "Specimen thickness", symbol="B", help=_OR_COLUMN)
    ] = None
    specimen_ligament: Annotated[
        Value | None,
        fixed(
            LENGTH,
            "Specimen ligament",
            symbol="b_0",
            help=f"{_OR_COLUMN} With neither, it is the thickness.",
        ),
    ] = None
    yield_strength: Annotated[
        Value | None,
        fixed(
            STRESS,
            "Yield strength",
            symbol=r"\sigma_y",
            help=f"Give it at the test temperature. {_OR_COLUMN}",
        ),
    ] = None
    elastic_modulus: Annotated[
        Value, fixed(STRESS, "Elastic modulus", symbol="E", advanced=True)
    ] = default("207 GPa")
    poisson_ratio: Annotated[
        Value, fixed(NUMBER, "Poisson's ratio", symbol=r"\nu", at_most=0.5, advanced=True)
    ] = default(0.3)

    def read(self) -> ToughnessTests:
        table, (temperature, index) = self.open(_TEMPERATURE, _TOUGHNESS)
        table, signs = with_signs_apart(table, index)
        for row in np.flatnonzero(signs < 0):
            raise table.refusal(int(row), index, "is only an upper limit. Give the measured value.")
        measure = dimension_of(table, index, _TOUGHNESS.dimensions) or STRESS_INTENSITY
        toughness = positive(table, index, measure)
        if measure is J_INTEGRAL:
            toughness = toughness_from_j(
                toughness, self.elastic_modulus.value, self.poisson_ratio.value
            )
        thickness = self.needed(table, "specimen_thickness", LENGTH, "thickness", "b")
        ligament = self.of_each_test(table, "specimen_ligament", LENGTH, "ligament", "b0")
        if ligament is None:
            table.account.facts["Ligament"] = "Taken as the thickness, as in a standard specimen"
        return ToughnessTests(
            table.numbers(temperature, TEMPERATURE),
            toughness,
            thickness,
            thickness if ligament is None else ligament,
            self.needed(table, "yield_strength", STRESS, "yield", "yield_stress"),
            (signs > 0)
            | run_outs(table, outcome_column(table, self.censored_column, by_heading=True)),
        )


class CharpyFile(LaboratoryFile):
    description: ClassVar[str] = "Charpy tests, for the transition curve"
    subject = "a Charpy curve"

    type: Literal["charpy_file"]
    column: Annotated[str | None, heading_of("energies")] = None
    temperature_column: TemperatureColumn = None
    specimen_width: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Specimen width",
            symbol="B",
            help=f"{_OR_COLUMN} With neither, it is the full 10 mm.",
            at_least=NARROWEST,
            at_most=FULL_WIDTH,
            random=False,
        ),
    ] = None

    def read(self) -> tuple[FloatArray, FloatArray, float]:
        """The temperatures, the energies and the width."""
        table, (temperature, energy) = self.open(_TEMPERATURE, _ENERGY)
        widths = self.of_each_test(table, "specimen_width", LENGTH, "width")
        width = FULL_WIDTH if widths is None else float(np.min(widths, initial=FULL_WIDTH))
        if widths is not None and np.any(widths > 1.02 * width):
            raise InputError(
                f"{self.file}: the specimens differ in width. Pick one with data.where."
            )
        return table.numbers(temperature, TEMPERATURE), positive(table, energy, ENERGY), width
