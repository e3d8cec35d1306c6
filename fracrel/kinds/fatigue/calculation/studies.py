"""Lives at one reliability as the stress, or the intensity and quality of peening, is varied."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.progress import tracked
from fracrel.mechanics.growth import Histogram, WeibullSpectrum
from fracrel.sections.growth.model import without_peening
from fracrel.sections.life.cracks import as_given
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.sampling import Variant, lives_at

CHARACTERISTIC_PF = 0.05
STRESS_SCALES = (0.5, 0.7, 1.0, 1.4, 2.0)
PEENING_SCALES = ((0.5, 1.0), (1.0, 1.0), (1.5, 1.0), (1.0, 0.5), (1.0, 1.5))


def gain(treated: FloatArray, before: FloatArray) -> FloatArray:
    """The share by which peening lengthens life: none if the life was unlimited without it."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(treated == before, 0.0, treated / before - 1)


def reference_range(case: LifeCase) -> tuple[str, float]:
    """The stress that stands for the loading on an S-N curve, with its SCF, and what to call it."""
    loading, spectrum = case.loading, case.loading.spectrum()
    scf = float(loading.scf)
    if isinstance(spectrum, Histogram):
        return "Largest stress range", scf * max(spectrum.ranges)
    if isinstance(spectrum, WeibullSpectrum):
        return "Weibull scale", scf * float(spectrum.scale)
    total = sum(float(part) for part in (loading.stress_range, loading.bending_range) if part)
    return "Stress range", scf * abs(total)


def sn_lives(case: LifeCase, pf: float) -> FloatArray:
    """Lives by state (as given, and unpeened if peened), then by scale on the stresses."""
    states = [as_given, without_peening][: 1 + bool(case.peening)]
    lives = [
        lives_at(case, [pf], [partial(_scaled, scale, state) for state in states])
        for scale in tracked(STRESS_SCALES, "S-N curve")
    ]
    return np.hstack(lives)


def peened_lives(case: LifeCase, variants: Sequence[tuple[float, float]], pf: float) -> FloatArray:
    """The life of each variant, which scales the mean of the intensity, and its scatter."""
    mean = float(case.peening.intensity) if case.peening else 0.0
    each = (partial(_peened, mean, *variant) for variant in tracked(variants, "Peening study"))
    return floats([lives_at(case, [pf], [variant])[0, 0] for variant in each])


def _scaled(scale: float, state: Variant, case: Any) -> Any:
    return state(case.with_values({"loading.scf": case.loading.scf.value * scale}))


def _peened(mean: float, intensity: float, scatter: float, case: Any) -> Any:
    varied = mean * intensity + (case.peening.intensity.value - mean) * scatter
    return case.with_values({"peening.intensity": varied})
