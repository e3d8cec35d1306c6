"""A tabulated true stress-strain curve, as a shape that scales with the yield strength."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats

_PROOF_STRAIN = 0.002


@dataclass(frozen=True)
class StressStrainCurve:
    """Points in order of rising strain, joined by lines. The first is elastic; stress is in MPa."""

    strain: FloatArray
    stress: FloatArray

    @property
    def modulus(self) -> float:
        return float(self.stress[0] / self.strain[0])

    @property
    def plastic_strain(self) -> FloatArray:
        # Scatter about the elastic line must not read as plastic strain recovered.
        return floats(np.maximum.accumulate(self.strain - self.stress / self.modulus))

    @property
    def reaches_proof_strain(self) -> bool:
        return bool(self.plastic_strain[-1] >= _PROOF_STRAIN)

    @property
    def proof_stress(self) -> float:
        """The stress at 0.2% plastic strain."""
        return float(np.interp(_PROOF_STRAIN, self.plastic_strain, self.stress))

    @property
    def last_load_ratio(self) -> float:
        """The Lr beyond which the table says nothing."""
        return float(self.stress[-1]) / self.proof_stress

    def strain_ratio(
        self, lr: ArrayLike, yield_strength: ArrayLike, elastic_modulus: ArrayLike
    ) -> FloatArray:
        """Total over elastic strain at Lr, with the proof stress scaled to `yield_strength`."""
        plastic = np.interp(floats(lr), self.stress / self.proof_stress, self.plastic_strain, 0.0)
        elastic = np.maximum(lr, 1e-12) * floats(yield_strength) / floats(elastic_modulus)
        return floats(1 + plastic / elastic)
