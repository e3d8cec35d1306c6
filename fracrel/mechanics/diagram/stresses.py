"""The stresses on a flaw when it is checked for fracture."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError, suggest
from fracrel.mechanics.geometry import Geometry
from fracrel.mechanics.pipes import Pipe

PRIMARY = ("membrane", "bending", "pressure", "global_bending")

_RESIDUAL_WORDS = ("as_welded", "heat_treated")


class Primary(NamedTuple):
    """The primary stresses at a flaw in MPa. In a pipe, K and collapse see different membranes."""

    opening: FloatArray
    collapse: FloatArray
    bending: FloatArray


@dataclass(frozen=True, kw_only=True)
class Stresses:
    """Stresses in MPa at the flaw's place in the unflawed body. Each may be an array.

    Attributes
    ----------
    membrane, bending : Normal to the flaw. Bending is through the wall, and opens it if positive.
    residual : A uniform stress; "as_welded", which is yield relaxed by the load; or "heat_treated".
    pressure, global_bending : For a pipe: inside it, and the greatest stress from a moment on it.
    concentration : Of a local notch. It multiplies the primary K, but not the reference stress.
    misalignment : km, which adds (km - 1) times the membrane stress to the bending stress.
    """

    membrane: FloatArray | float = 0.0
    bending: FloatArray | float = 0.0
    residual: FloatArray | float | Literal["as_welded", "heat_treated"] | None = None
    pressure: FloatArray | float | None = None
    global_bending: FloatArray | float | None = None
    residual_bending: FloatArray | float | None = None
    concentration: FloatArray | float | None = None
    misalignment: FloatArray | float | None = None

    def __post_init__(self) -> None:
        if isinstance(self.residual, str) and self.residual not in _RESIDUAL_WORDS:
            fix = suggest(self.residual, _RESIDUAL_WORDS)
            raise InputError(f'residual = "{self.residual}" is not known. {fix}')

    @property
    def has_residual(self) -> bool:
        return self.residual is not None or self.residual_bending is not None

    def primary(self, geometry: Geometry, load: ArrayLike = 1.0) -> Primary:
        """The primary stresses with every load multiplied by `load`, which is not negative."""
        opening, collapse = floats(self.membrane), np.abs(self.membrane)
        if isinstance(geometry, Pipe):
            others = (0.0 if x is None else x for x in (self.pressure, self.global_bending))
            opening, collapse = geometry.membrane_stresses(opening, *others)
        bending = floats(self.bending)
        if geometry.opened_by_either_bending:
            bending = np.abs(bending)
        if self.misalignment is not None:
            bending = bending + np.abs(self.misalignment - 1) * collapse
        factor = floats(load)
        return Primary(opening * factor, collapse * factor, bending * factor)

    def compresses(self, geometry: Geometry) -> BoolArray:
        """Where the membrane stress is compressive, though a moment on a pipe may outweigh it."""
        uniform = floats(self.membrane)
        if isinstance(geometry, Pipe) and self.pressure is not None:
            uniform = uniform + geometry.pressure_stress(self.pressure)
        return np.asarray(uniform < 0)
