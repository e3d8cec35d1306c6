"""What every type of `chain` section has."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, ClassVar

from fracrel._base.arrays import FloatArray, floats
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.section import Section
from fracrel.inputs.units import NUMBER

Share = Annotated[Value, Number(NUMBER, "Probability", at_least=0, at_most=1, random=False)]


class ChainInputs(Section):
    """The base of each type of `chain` section."""

    description: ClassVar[str]

    @property
    @abstractmethod
    def state_count(self) -> int | None:
        """None where the calibration chooses it."""


def numbers(values: Sequence[Value]) -> FloatArray:
    return floats([float(value) for value in values])
