"""The properties of the steel at a flaw."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.mechanics.geometry import Geometry, Limit
from fracrel.mechanics.stress_strain import StressStrainCurve

_VANISHING = 1e-9


@dataclass(frozen=True, kw_only=True)
class Steel:
    """Strengths and modulus in MPa. Each may be an array, and any value of zero or less fails.

    Attributes
    ----------
    toughness : Kmat in N/mm^1.5, or a function that gives it for a flaw.
    stress_strain : For the option2 curve.
    limits : The ranges of the equations that the toughness came from.
    """

    toughness: FloatArray | float | Callable[[Geometry], FloatArray]
    yield_strength: FloatArray | float | None = None
    tensile_strength: FloatArray | float | None = None
    elastic_modulus: FloatArray | float = 207_000.0
    stress_strain: StressStrainCurve | None = None
    limits: Sequence[Limit] = ()

    def toughness_of(self, flaw: Geometry) -> FloatArray:
        """Kmat for this flaw."""
        return floats(self.toughness(flaw) if callable(self.toughness) else self.toughness)

    def positive(self, name: str) -> FloatArray:
        """A strength or the modulus, kept above zero whatever was sampled."""
        if (given := getattr(self, name)) is None:
            raise InputError(f"This curve or residual stress needs the steel's {name}. Give it.")
        return floats(np.maximum(given, _VANISHING))

    @property
    def tensile_curve(self) -> StressStrainCurve:
        if self.stress_strain is None:
            raise InputError("The option2 curve needs the steel's stress_strain. Give it.")
        return self.stress_strain

    @property
    def worthless(self) -> BoolArray:
        """Where a strength or the modulus is zero or less."""
        lost = np.asarray(False)
        for given in (self.yield_strength, self.tensile_strength, self.elastic_modulus):
            lost = lost if given is None else lost | (floats(given) <= 0)
        return lost
