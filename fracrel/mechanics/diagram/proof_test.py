"""The residual stress that is left after a proof test."""

from dataclasses import dataclass

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.diagram.steel import Steel
from fracrel.mechanics.geometry import Geometry
from fracrel.mechanics.pipes import Pipe
from fracrel.mechanics.secondary_stress import relaxed_residual_stress


@dataclass(frozen=True, kw_only=True)
class ProofTest:
    """A load that the joint has carried since it was welded, in MPa.

    Attributes
    ----------
    yield_strength, tensile_strength : At the test's temperature, in place of the steel's.
    flaw_present : Whether the flaw was there already, at its whole size, to raise the stress.
    """

    membrane: FloatArray | float = 0.0
    pressure: FloatArray | float = 0.0
    yield_strength: FloatArray | float | None = None
    tensile_strength: FloatArray | float | None = None
    flaw_present: bool = False

    def reference_stress(self, flaw: Geometry) -> FloatArray:
        """Only tension relaxes a tensile residual stress."""
        hoop = flaw.pressure_stress(self.pressure) if isinstance(flaw, Pipe) else 0.0
        pulling = floats(np.maximum(self.membrane + hoop, 0))
        if self.flaw_present and flaw.has_reference_stress:
            return flaw.reference_stress(pulling)
        return pulling

    def strengths(self, steel: Steel) -> tuple[FloatArray, FloatArray]:
        """Yield and flow."""
        low, high = (
            steel.positive(name) if (own := getattr(self, name)) is None else np.maximum(own, 1e-9)
            for name in ("yield_strength", "tensile_strength")
        )
        return low, (low + high) / 2

    def residual_stress(self, flaw: Geometry, steel: Steel) -> FloatArray:
        return relaxed_residual_stress(self.reference_stress(flaw), *self.strengths(steel))
