"""A crack under cyclic load: all that decides how fast it grows at any size."""

from dataclasses import dataclass, is_dataclass, replace
from functools import reduce
from itertools import product
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.elliptical_cracks import SemiEllipse
from fracrel.mechanics.geometry import Factors, Geometry, Limit
from fracrel.mechanics.growth.laws import GrowthLaw
from fracrel.mechanics.growth.residual_stress import (
    PeenedProfile,
    WeightFunction,
    residual_intensity,
)
from fracrel.mechanics.growth.spectra import Spectrum
from fracrel.mechanics.stress_profiles import StressProfile
from fracrel.mechanics.weight_functions import ellipse_intensity, profile_intensity, profile_limits

T = TypeVar("T")

_ALBRECHT_YAMADA_DEPTH = 0.5
_BLOCK = 8192


@dataclass(frozen=True, kw_only=True)
class Shape:
    """A prescribed a/c, which moves from its first value to `aspect_ratio` at the size `reached`.

    a/c = aspect_ratio + (first - aspect_ratio) (1 - x)^power, where x is the share of the way
    there. Walbridge and Nussbaumer (2007) give 0.2 at a quarter of the wall; the form is inferred.
    """

    aspect_ratio: FloatArray | float
    reached: FloatArray | float
    power: FloatArray | float = 2.0


@dataclass(frozen=True, kw_only=True)
class Crack:
    """A `geometry` at its first size, with its load and its growth `law`.

    Every value is a number, or an array with one entry for each sample.

    Attributes
    ----------
    membrane, bending : The stresses for each MPa of the `spectrum`.
    residual : A profile through the wall, or a uniform stress in MPa.
    shape : Without one, a flaw with a solution at its ends grows there too, and any other keeps
        its first a/c.
    weight_function : For a profile, as in `residual_intensity`. Albrecht and Yamada's covers the
        deepest point only, so with it the ends take the stress at the surface as uniform.
    on_either_face : The sign of `bending` was not given for this flaw's face, so the worse is used.
    """

    geometry: Geometry
    law: GrowthLaw
    spectrum: Spectrum
    membrane: FloatArray | float = 1.0
    bending: FloatArray | float = 0.0
    residual: StressProfile | FloatArray | float = 0.0
    shape: Shape | None = None
    weight_function: WeightFunction = "shen_glinka"
    on_either_face: bool = False

    @property
    def bends_either_way(self) -> bool:
        """Whether bending of either sign is taken to open the flaw."""
        return self.on_either_face or self.geometry.opened_by_either_bending

    @property
    def has_length(self) -> bool:
        """Whether the flaw has a length apart from its size."""
        return self.geometry.size_name != "length" and hasattr(self.geometry, "length")

    @property
    def length(self) -> FloatArray:
        """The whole length at the start, which is infinite for a long crack."""
        return floats(getattr(self.geometry, "length", np.inf))

    @property
    def thickness(self) -> FloatArray:
        """Infinite if the geometry has none."""
        return floats(getattr(self.geometry, "thickness", np.inf))

    @property
    def grows_freely(self) -> bool:
        """Whether the length grows at a rate of its own."""
        return self.shape is None and self.has_length and len(self.geometry.points) > 1

    @property
    def block_size(self) -> int:
        """So few samples that their arrays stay in the processor's cache."""
        classes = 1 if self.law.stages() else self.spectrum.size
        return min(max(4 * _BLOCK // classes, 64), _BLOCK)

    def prescribed_length(self, size: FloatArray) -> FloatArray:
        """The whole length at `size`, where it does not grow freely."""
        if not self.has_length:
            return size if self.geometry.size_name == "length" else np.full_like(size, np.inf)
        first, shape = self.geometry.size, self.shape
        if shape is None:
            return self.length * size / first
        left = np.clip((shape.reached - size) / np.maximum(shape.reached - first, 1e-9), 0, 1)
        start = 2 * self.geometry.a / self.length
        ratio = shape.aspect_ratio + (start - shape.aspect_ratio) * left**shape.power
        # A flaw does not shrink, whatever shape is asked of it.
        return floats(np.maximum(2 * self.geometry.a / first * size / ratio, self.length))

    def grown(self, size: ArrayLike, length: ArrayLike | None = None) -> Geometry:
        """The geometry at another size, and at the prescribed length unless one is given."""
        geometry = self.geometry.resized(size)
        if not self.has_length:
            return geometry
        whole = self.prescribed_length(geometry.size) if length is None else length
        changes: dict[str, Any] = {"length": whole}
        return replace(geometry, **changes)

    def intensities(self, geometry: Geometry, point: int = 0) -> tuple[FloatArray, FloatArray]:
        """K for each MPa of the spectrum, and K from residual stress, at a point of the front.

        Where bending can open either face, K is that of the face that grows faster.
        """
        (k, *others), residual = self._at(geometry, point)
        for other in others:
            own, rival = (self.spectrum.mean_rate(self.law, each, residual) for each in (k, other))
            k = np.where(rival > own, other, k)
        return k, residual

    def rate(self, geometry: Geometry, point: int = 0) -> FloatArray:
        """The mean advance in mm per cycle of a point of the front."""
        faces, residual = self._at(geometry, point)
        return reduce(np.maximum, (self.spectrum.mean_rate(self.law, k, residual) for k in faces))

    def peak_intensity(self, geometry: Geometry, *stresses: FloatArray) -> FloatArray:
        """The greatest K on the front under any of `stresses`, with the residual stress."""
        peak = floats(0.0)
        for point in range(len(geometry.points)):
            faces, residual = self._at(geometry, point)
            for k, stress in product(faces, stresses):
                peak = np.maximum(peak, k * stress + residual)
        return peak

    def _at(self, geometry: Geometry, point: int) -> tuple[list[FloatArray], FloatArray]:
        """K for each MPa of the spectrum at each face that can govern, and the residual K."""
        name, stress = geometry.points[point], self.residual
        bends, varies = bool(np.count_nonzero(self.bending)), isinstance(stress, StressProfile)
        if isinstance(stress, StressProfile) or np.count_nonzero(stress):
            plain = geometry.secondary_factors_at(name, bending=bends or varies)
            y = geometry.magnified(name, plain, bending=bends)
            residual = self._residual_k(geometry, point, plain)
        else:
            y, residual = geometry.factors_at(name, bending=bends), floats(0.0)
        # Bending that shuts one face opens the other, as it does again when the load reverses.
        either = self.bends_either_way or geometry.opened_by_either_bending
        both = [y, y.times(1, -1)] if bends and either else [y]
        return [geometry.intensity(face, self.membrane, self.bending) for face in both], residual

    def _residual_k(self, geometry: Geometry, point: int, plain: Factors) -> FloatArray:
        """`plain` are the secondary factors at that point."""
        stress = self.residual
        if isinstance(stress, StressProfile):
            if self.weight_function == "shen_glinka":
                if isinstance(geometry, SemiEllipse):
                    return ellipse_intensity(geometry, stress, geometry.points[point], plain)
                return profile_intensity(geometry, stress, geometry.points[point])
            if not point:
                a, ratio = geometry.a, 2 * geometry.a / getattr(geometry, "length", np.inf)
                older = self.weight_function
                return residual_intensity(stress, a, ratio, self.thickness, weight_function=older)
            stress = stress.stress(0.0)
        return geometry.intensity(plain, stress)

    def kinks(self) -> list[FloatArray]:
        """Sizes at which the rate is known to bend."""
        sizes = [floats(self.shape.reached)] if self.shape else []
        return [*sizes, self.residual.reach] if isinstance(self.residual, PeenedProfile) else sizes

    def limits(self, geometry: Geometry) -> list[Limit]:
        """The ranges of the solutions that the rate rests on."""
        if not isinstance(self.residual, StressProfile):
            return geometry.limits()
        if self.weight_function == "shen_glinka":
            return [*geometry.limits(), *profile_limits(geometry)]
        depth = geometry.a / self.thickness
        own = Limit("a/T, for the residual stress,", depth, 0, _ALBRECHT_YAMADA_DEPTH)
        return [*geometry.limits(), own]


def select(item: T, samples: Any) -> T:
    """`item` for some of its samples: an array, or dataclasses that hold arrays."""
    if isinstance(item, np.ndarray):
        return item[samples] if item.size > 1 else item
    if not hasattr(item, "__dataclass_fields__"):  # is_dataclass, but several times as quick
        return item
    chosen = object.__new__(type(item))
    vars(chosen).update({name: select(value, samples) for name, value in vars(item).items()})
    return chosen


def sample_count(item: object) -> int:
    """How many samples an array, or dataclasses that hold arrays, describe."""
    if isinstance(item, np.ndarray):
        return item.size
    return max(map(sample_count, vars(item).values())) if is_dataclass(item) else 1
