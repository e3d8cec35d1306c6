"""The properties of the steel at a flaw."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.mechanics.geometry import Geometry, Limit
from fracrel.mechanics.resistance import Resistance
from fracrel.mechanics.stress_strain import StressStrainCurve
from fracrel.mechanics.toughness import toughness_from_j

_VANISHING = 1e-9


@dataclass(frozen=True, kw_only=True)
class Steel:
    """Strengths and modulus in MPa. Each may be an array, and any value of zero or less fails.

    Attributes
    ----------
    toughness : Kmat in N/mm^1.5, or a function that gives it for a flaw.
    stress_strain : For the option2 curve.
    limits : The ranges of the equations that the toughness came from.
    tearing : A J-R curve. `toughness` is then that for cleavage, and may be infinite.
    """

    toughness: FloatArray | float | Callable[[Geometry], FloatArray]
    yield_strength: FloatArray | float | None = None
    tensile_strength: FloatArray | float | None = None
    elastic_modulus: FloatArray | float = 207_000.0
    stress_strain: StressStrainCurve | None = None
    limits: Sequence[Limit] = ()
    tearing: Resistance | None = None
    poisson_ratio: FloatArray | float = 0.3

    def toughness_of(self, flaw: Geometry) -> FloatArray:
        """Kmat for this flaw."""
        return floats(self.toughness(flaw) if callable(self.toughness) else self.toughness)

    def tearing_k(self, tearing: ArrayLike) -> FloatArray:
        """The J-R curve as K in N/mm^1.5, after this much tearing in mm."""
        assert self.tearing is not None
        return self._as_k(self.tearing.j(tearing))

    def tearing_span(self, flaw: Geometry) -> tuple[FloatArray, FloatArray]:
        """From where tearing starts to where it gains nothing more, or cleavage takes over."""
        assert self.tearing is not None
        cleaves = np.square(np.maximum(self.toughness_of(flaw), 0) / self._as_k(1.0))
        return self.tearing.first, self.tearing.last(cleaves)

    def after(self, tearing: ArrayLike) -> "Steel":
        """A steel that does not tear, with the toughness that this one has after `tearing`."""
        k = self.tearing_k(tearing)
        return replace(
            self, tearing=None, toughness=lambda of: np.minimum(k, self.toughness_of(of))
        )

    def _as_k(self, j: ArrayLike) -> FloatArray:
        poisson = np.clip(self.poisson_ratio, 0, 0.5)
        return toughness_from_j(j, self.positive("elastic_modulus"), poisson)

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
