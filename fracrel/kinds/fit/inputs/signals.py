"""A sheet of the signals that flaws of known size gave."""

from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import AfterValidator, model_validator

from fracrel._base.arrays import FloatArray, floats
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.units import LENGTH, NUMBER, is_unit
from fracrel.kinds.fit.inputs.laboratory import LaboratoryFile, Sought, heading_of, positive
from fracrel.kinds.fit.inputs.sheet import with_signs_apart, without_unit
from fracrel.kinds.fit.inputs.sources import length_unit

_SIZE = Sought(
    "size_column", ("size", "flaw_size", "crack_size", "depth", "length", "a"), (LENGTH,)
)
_SIGNAL = Sought("column", ("signal", "response", "amplitude", "ahat", "a_hat", "â"))


def _level(label: str, help: str) -> Number:
    return Number(NUMBER, label, help=f"{help} Use the unit of the signals.", random=False)


class SignalFile(LaboratoryFile):
    description: ClassVar[str] = "Signal against size, for a detection curve"
    subject = "signals"

    type: Literal["signal_file"]
    column: Annotated[str | None, heading_of("signals")] = None
    size_column: Annotated[str | None, heading_of("flaw sizes")] = None
    size_unit: Annotated[
        str | None,
        AfterValidator(length_unit),
        About("Unit of size", help="It is needed if the file does not give it."),
    ] = None
    decision_threshold: Annotated[
        Value, _level("Decision threshold", "A flaw is reported if its signal is above this.")
    ]
    noise_floor: Annotated[
        Value | None,
        _level("Noise floor", "A signal at or below this is known only to be that low."),
    ] = None
    saturation: Annotated[
        Value | None,
        _level("Saturation", "A signal at or above this is known only to be that high."),
    ] = None
    signal_scale: Annotated[
        Literal["logarithmic", "linear"] | None,
        About(
            "Scale of the signal",
            help="If left out, the scale that fits better is taken.",
            advanced=True,
        ),
    ] = None

    @property
    def limits(self) -> tuple[float, float]:
        return float(self.noise_floor or -np.inf), float(self.saturation or np.inf)

    @model_validator(mode="after")
    def _threshold_can_be_read(self) -> Self:
        if not self.limits[0] <= float(self.decision_threshold) < self.limits[1]:
            raise Fault("decision_threshold", "must lie from the noise floor up to saturation.")
        return self

    def read(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The sizes, the signals, and -1 or 1 for a signal that is censored below or above."""
        table, (size, index) = self.open(_SIZE, _SIGNAL)
        if self.size_unit and not is_unit(table.unit(size) or table.suffix_unit(size)):
            table = without_unit(table, size)
            table.account.facts["Unit of size"] = f"{self.size_unit}, as the case gives it"
        table, signs = with_signs_apart(without_unit(table, index), index)
        sizes, signals = positive(table, size, LENGTH, self.size_unit), table.numbers(index)
        floor, top = self.limits
        censored = np.select([signs != 0, signals <= floor, signals >= top], [signs, -1, 1])
        return sizes, np.clip(signals, floor, top), floats(censored)
