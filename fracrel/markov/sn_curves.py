"""The S-N curves of CSA S16, and their medians."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import NormalDist
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats

DESIGN_PF = 0.023
DESIGN_DEVIATIONS = -NormalDist().inv_cdf(DESIGN_PF)


@dataclass(frozen=True, kw_only=True)
class SNCurve:
    """A design curve for 97.7% survival, of slope 3 above its fatigue limit and 5 below.

    Attributes
    ----------
    constant : gamma, in MPa^3.
    fatigue_limit : The constant amplitude fatigue limit, in MPa.
    median_ratio : The median life over the design life.

    References
    ----------
    Markov chain thesis (unattributed excerpt), eqs 4.1 and 4.2.
    """

    constant: float
    fatigue_limit: float
    median_ratio: float

    def slope(self, stress_range: ArrayLike) -> FloatArray:
        """m at a stress range in MPa."""
        return np.where(floats(stress_range) >= self.fatigue_limit, 3.0, 5.0)

    def design_cycles(self, stress_range: ArrayLike) -> FloatArray:
        """Cycles to a probability of failure of 0.023, at a stress range in MPa."""
        with np.errstate(divide="ignore", over="ignore"):
            ratio = self.fatigue_limit / np.maximum(stress_range, 0.0)
            return floats(self.constant / self.fatigue_limit**3 * ratio ** self.slope(stress_range))

    def median_cycles(self, stress_range: ArrayLike) -> FloatArray:
        """Cycles to a probability of failure of 0.5, at a stress range in MPa."""
        return self.median_ratio * self.design_cycles(stress_range)


# The constants of CSA S16 and the ratios of the AASHTO Manual for Bridge Evaluation were recalled
# by a model, and not confirmed against those standards. They give Table 4.3 of the thesis.
CSA_S16: Mapping[str, SNCurve] = MappingProxyType(
    {
        category: SNCurve(constant=constant, fatigue_limit=limit, median_ratio=ratio)
        for category, constant, limit, ratio in (
            ("A", 8190e9, 165.0, 2.8),
            ("B", 3930e9, 110.0, 2.0),
            ("B1", 2000e9, 83.0, 2.4),
            ("C", 1440e9, 69.0, 1.3),
            ("C1", 1440e9, 83.0, 1.3),
            ("D", 721e9, 48.0, 1.6),
            ("E", 361e9, 31.0, 1.6),
            ("E1", 128e9, 18.0, 2.5),
        )
    }
)
"""The curve of each detail category, "A" to "E1". The constants are inferred, not confirmed."""
