"""The Miner damage of a detail: by its design curve, and for samples of its inputs."""

from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any, Protocol, Self, TypeVar

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.case import Case
from fracrel.codes.miner import miner_damage, weibull_damage
from fracrel.codes.sn_curves import SnCurve
from fracrel.inputs.fields import Value
from fracrel.mechanics.growth import spectra
from fracrel.sections.sn.curve import SnCurveInputs
from fracrel.sections.sn.loading import SnLoading

CaseT = TypeVar("CaseT", bound=Case)

IIW_ALLOWED_DAMAGE = 0.5


class SnSections(Protocol):
    """What a case of any kind needs for its S-N model. It may have a `tubular_joint` too.

    Its `uncertainty` is None, or has `load`, `scf` and `miner_sum`.
    """

    @property
    def sn_curve(self) -> SnCurveInputs: ...
    @property
    def loading(self) -> SnLoading: ...
    @property
    def uncertainty(self) -> Any: ...


@dataclass(frozen=True, kw_only=True)
class Detail:
    """A curve, and the spectrum that it bears.

    Attributes
    ----------
    counted : The ranges and counts of a histogram or history. The classes of `spectrum` are too
        wide for a curve with a knee.
    factor : From a range of the spectrum to the range that enters the curve.
    greatest : The greatest range in service over any in the spectrum, before `factor`.
    """

    curve: SnCurve
    spectrum: spectra.Spectrum
    counted: tuple[FloatArray, FloatArray] | None
    factor: FloatArray
    greatest: FloatArray

    @cached_property
    def classes(self) -> tuple[FloatArray, FloatArray]:
        """The ranges of a histogram, and the share of the cycles in each."""
        assert self.counted
        ranges, counts = self.counted
        return ranges, counts / counts.sum()

    def largest_range(self, cycles: float = np.inf) -> FloatArray:
        """As it enters the curve. That of a Weibull spectrum is exceeded once in `cycles`."""
        spectrum = self.spectrum
        if isinstance(spectrum, spectra.WeibullSpectrum):
            scale = np.maximum(self.factor * spectrum.scale, 1e-100)
            return replace(spectrum, scale=scale).exceeded_once(cycles)
        if isinstance(spectrum, spectra.ConstantAmplitude):
            return floats(self.factor * np.maximum(np.abs(spectrum.stress_range), self.greatest))
        return floats(self.factor * np.maximum(self.classes[0].max(), self.greatest))

    def damage_without_limit(self) -> FloatArray:
        """Of the mean cycle, were there no fatigue limit."""
        spectrum, curve = self.spectrum, replace(self.curve, fatigue_limit=0.0)
        if isinstance(spectrum, spectra.WeibullSpectrum):
            return weibull_damage(curve, self.factor * spectrum.scale, spectrum.shape, 1)
        if isinstance(spectrum, spectra.ConstantAmplitude):
            return miner_damage(curve, 1, 1, factor=self.factor * spectrum.stress_range)
        return miner_damage(curve, *self.classes, factor=self.factor)

    def damage(self) -> FloatArray:
        """Of the mean cycle."""
        spared = self.largest_range() <= self.curve.fatigue_limit
        return np.where(spared, 0.0, self.damage_without_limit())

    def times(self, *factors: Value | None) -> Self:
        """With its stresses multiplied by each factor that is given."""
        values = (np.maximum(factor.value, 0) for factor in factors if factor)
        return replace(self, factor=reduce(np.multiply, values, self.factor))


def load_factors(case: SnSections) -> list[Value]:
    """The model factors on the stresses that the case gives."""
    own = case.uncertainty
    return [factor for factor in (own.load, own.scf) if factor] if own else []


def is_constant_amplitude(loading: SnLoading) -> bool:
    return not (loading.is_variable or loading.greatest_range)


def size_factor(curve: SnCurve, wall: Value | None) -> FloatArray:
    """A wall with no exponent is refused unless its mean is thin, so it has no size effect."""
    if wall is None or curve.thickness_exponent is None:
        return floats(1.0)
    return curve.thickness_factor(wall.value)


def hot_spot_factors(case: SnSections, curve: SnCurve) -> FloatArray:
    """For each hot spot along the last axis, its size-corrected range over that of the loading."""
    if (joint := getattr(case, "tubular_joint", None)) is None:
        return size_factor(curve, case.sn_curve.thickness)[..., None]
    spots = (np.abs(spot.stress) * size_factor(curve, spot.wall) for spot in joint.hot_spots())
    return np.stack(np.broadcast_arrays(*spots), axis=-1)


def detail_of(case: SnSections, *, constant_amplitude: bool = False) -> Detail:
    """At the worst hot spot, with no model factor and no partial factor."""
    loading, curve = case.loading, case.sn_curve.build(constant_amplitude=constant_amplitude)
    # The curves take the stress at the surface, however much of it is bending.
    surface = np.abs(np.add(*loading.shares(floats(1.0))))
    greatest = loading.greatest_range.value if loading.greatest_range else floats(0.0)
    return Detail(
        curve=curve,
        spectrum=loading.spectrum(means=False),
        counted=loading.counted,
        factor=surface * hot_spot_factors(case, curve).max(axis=-1),
        greatest=greatest * np.abs(loading.scf.value) / np.maximum(surface, 1e-100),
    )


def design_detail(case: SnSections) -> Detail:
    """With the partial factor and any fixed model factor. A random model factor is taken as 1."""
    detail = detail_of(case, constant_amplitude=is_constant_amplitude(case.loading))
    fixed = (factor for factor in load_factors(case) if factor.distribution is None)
    return detail.times(case.sn_curve.partial_factor, *fixed)


def allowed_damage(case: SnSections, stated: Value | None = None) -> float:
    halved = case.sn_curve.family == "iiw_2016" and not is_constant_amplitude(case.loading)
    allowed = float(stated or (IIW_ALLOWED_DAMAGE if halved else 1))
    at_failure = case.uncertainty and case.uncertainty.miner_sum
    return (
        min(allowed, float(at_failure)) if at_failure and not at_failure.distribution else allowed
    )


def with_design_load(case: CaseT) -> CaseT:
    """The case with the Weibull scale that gives its `design_life_years`, if it has one.

    The scale is that at the mean of each input, with every model factor at 1.
    """
    own: Any = case
    loading = own.loading
    if loading.design_life_years is None or loading.weibull.scale is not None:
        return case
    detail = detail_of(own).times(own.sn_curve.partial_factor)
    wanted = 1 / (float(loading.design_life_years) * float(loading.yearly_cycles))
    scales = np.geomspace(1e-4, 1e5, 33)
    # Each pass narrows the bracket 32 times.
    for _ in range(8):
        damage = weibull_damage(detail.curve, scales, loading.weibull.shape.value, 1)
        if not 0 < (above := int(damage.searchsorted(wanted))) < len(scales):
            fault = "is given by no stress on this curve. Check it and cycles_per_year."
            raise case.refusal("loading.design_life_years", fault)
        scales = np.linspace(scales[above - 1], scales[above], 33)
    return case.with_values({"loading.weibull.scale": scales[16] / detail.factor})
