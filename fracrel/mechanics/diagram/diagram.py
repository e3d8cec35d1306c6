"""The failure assessment diagram of a steel under given stresses."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from operator import attrgetter
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel._base.errors import InputError, suggest
from fracrel.mechanics.assessment_curves import (
    PLATEAU_YIELD_LIMIT,
    level2a_curve,
    load_ratio_limit,
    option1_curve,
    option1_plateau_curve,
    option2_curve,
    sintap_appendix_curve,
)
from fracrel.mechanics.diagram.point import AssessmentPoint, FrontPoint, Recharacterised, Torn
from fracrel.mechanics.diagram.secondary import secondary_k
from fracrel.mechanics.diagram.steel import Steel
from fracrel.mechanics.diagram.stresses import Primary, Stresses
from fracrel.mechanics.diagram.tearing import best_point, torn_flaw
from fracrel.mechanics.diagram.unflawed import buckling_ratio, section_stress
from fracrel.mechanics.elliptical_cracks import EmbeddedCrack
from fracrel.mechanics.geometry import NEARLY_ONE, Built, Factors, Geometry, Limit
from fracrel.mechanics.pipes import Pipe
from fracrel.mechanics.secondary_stress import plasticity_correction, relaxed_residual_stress
from fracrel.mechanics.tabulated_crack import TabulatedCrack
from fracrel.mechanics.weight_functions import profile_limits

CurveName: TypeAlias = Literal[
    "option1", "option1_plateau", "option2", "level2a", "sintap_appendix", "lefm"
]
HEAT_TREATED_SHARE = 0.3

_ZERO, _ONE = floats(0.0), floats(1.0)
_TINY = 1e-30


@dataclass(frozen=True)
class Diagram:
    """Places flaws on the diagram. Any number here or in a flaw may be an array, such as samples.

    Attributes
    ----------
    curve : option1, option1_plateau, option2, level2a, sintap_appendix or lefm.
    cut_off : An Lr at which to end the curve sooner than the steel's strengths would.
    """

    stress: Stresses
    steel: Steel
    curve: CurveName = "option1"
    cut_off: FloatArray | float | None = None

    def __post_init__(self) -> None:
        if self.curve not in (names := get_args(CurveName)):
            raise InputError(f'curve = "{self.curve}" is not known. {suggest(self.curve, names)}')

    @cached_property
    def strengths(self) -> tuple[FloatArray, FloatArray]:
        """Yield and tensile, for any curve but lefm."""
        return self.steel.positive("yield_strength"), self.steel.positive("tensile_strength")

    @cached_property
    def lr_max(self) -> FloatArray:
        """Where the curve is cut off for plastic collapse."""
        if self.curve == "lefm":
            return floats(np.inf)
        limit = load_ratio_limit(*self.strengths)
        if self.curve == "sintap_appendix":
            limit = np.minimum(limit, 1)
        if self.curve == "option2":
            limit = np.minimum(limit, self.steel.tensile_curve.last_load_ratio)
        return limit if self.cut_off is None else np.minimum(limit, self.cut_off)

    @cached_property
    def collapse_stress(self) -> FloatArray:
        """The stress of the cut-off in MPa. For lefm it is midway between any strengths given."""
        if self.curve != "lefm":
            return self.lr_max * self.strengths[0]
        names = ("yield_strength", "tensile_strength")
        given = [self.steel.positive(n) for n in names if getattr(self.steel, n) is not None]
        return floats(sum(given) / len(given) if given else np.inf)

    def checks_section(self, body: Geometry) -> bool:
        """Lr covers a plate, whose reference stress is never below its membrane stress."""
        return self.curve == "lefm" or isinstance(body, Pipe | TabulatedCrack)

    def section_ratio(self, body: Geometry) -> FloatArray:
        """The load on the unflawed section, over that at which it collapses or buckles."""
        yielding = section_stress(self.stress, body) / self.collapse_stress
        modulus = self.steel.positive("elastic_modulus")
        return floats(np.maximum(yielding, buckling_ratio(self.stress, body, modulus)))

    def allowed_kr(self, lr: ArrayLike) -> FloatArray:
        """f(Lr), held at its last value beyond the cut-off."""
        lr = np.minimum(lr, self.lr_max)
        if self.curve == "lefm":
            return floats(np.ones_like(lr))
        modulus = self.steel.positive("elastic_modulus")
        if self.curve == "option2":
            strain = self.steel.tensile_curve.strain_ratio(lr, self.strengths[0], modulus)
            return option2_curve(lr, strain)
        if self.curve in ("option1", "option1_plateau"):
            option1 = option1_curve if self.curve == "option1" else option1_plateau_curve
            return option1(lr, *self.strengths, modulus)
        fixed = level2a_curve if self.curve == "level2a" else sintap_appendix_curve
        return floats(np.maximum(fixed(lr), _TINY))

    def limits(self) -> list[Limit]:
        """The ranges of the material's own equations."""
        limits = list(self.steel.limits)
        if self.curve == "option1_plateau":
            name = "For the length of the yield plateau, the yield strength in MPa"
            limits.append(Limit(name, self.strengths[0], 0.0, PLATEAU_YIELD_LIMIT))
        return limits

    def collapse_ratio(self, flaw: Geometry | Built) -> FloatArray:
        """The point's `collapse_ratio` alone, which needs no K."""
        built = Built.of(flaw)
        if self.steel.tearing is not None:
            built = torn_flaw(built, self.steel.tearing.first)
        return self._collapse_ratio(built, self._lr(built[0], self.stress.primary(built[0])), 1.0)

    def point(self, flaw: Geometry | Built, load: ArrayLike = 1.0) -> AssessmentPoint:
        """The flaw's point, with the primary stresses multiplied by `load`.

        Its `margin` also covers the unflawed section, and the surface flaw that an embedded one
        near a face may become. With a J-R curve, it is the point of the locus with most margin.
        """
        built = Built.of(flaw)
        if self.steel.tearing is not None:
            span, locus = self.steel.tearing_span(built[0]), partial(self.point_after, built)
            return best_point(partial(locus, load=load), built[0], span, attrgetter("margin"))
        point = self._own_point(built, load)
        if isinstance(built.geometry, EmbeddedCrack):
            return self._recharacterised(point, built.geometry, built.no_flaw, load)
        return point

    def after(self, tearing: ArrayLike) -> "Diagram":
        """For a flaw that has torn by this much in mm, and tears no further."""
        return replace(self, steel=self.steel.after(tearing))

    def point_after(
        self, flaw: Built, tearing: ArrayLike, load: ArrayLike = 1.0
    ) -> AssessmentPoint:
        """One point of the locus of a flaw that tears, with `tearing` in mm."""
        torn = torn_flaw(flaw, tearing)
        point = self.after(tearing).point(torn, load)
        return replace(point, torn=Torn(floats(tearing), torn.geometry))

    @property
    def is_proportional(self) -> bool:
        """Whether Lr and the primary part of Kr rise in step with the load."""
        return self.steel.tearing is None and not self.stress.has_kink

    def _recharacterised(
        self, point: AssessmentPoint, flaw: EmbeddedCrack, no_flaw: BoolArray, load: ArrayLike
    ) -> AssessmentPoint:
        approach = np.minimum(flaw.a / np.maximum(flaw.shorter_ligament, _TINY), NEARLY_ONE)
        nearness = np.where(no_flaw, 0.0, np.where(flaw.near_face(), np.inf, approach))
        if np.all(nearness <= np.minimum(point.own_ratio, 1)):
            return point
        # Bending pulls on the nearer face of an embedded flaw, whatever its sign.
        stress, surface = self.stress, flaw.as_surface_flaw()
        far_face = np.not_equal(flaw.shorter_ligament < flaw.ligament, stress.from_far_face)
        pulling = replace(stress, bending=np.abs(stress.bending), from_far_face=far_face)
        if stress.residual_bending is not None:
            pulling = replace(pulling, residual_bending=np.abs(stress.residual_bending))
        other = replace(self, stress=pulling).point(surface, load)
        return replace(point, recharacterised=Recharacterised(surface, other, nearness))

    def _own_point(self, built: Built, load: ArrayLike) -> AssessmentPoint:
        geometry, no_flaw, _ = built
        stresses = self.stress.primary(geometry, load)
        lr = self._lr(geometry, stresses)
        residual = self._residual(geometry, stresses, lr)
        toughness = self.steel.toughness_of(geometry)
        stress, front = self.stress, {}
        nominal = stress.beside_profile(geometry, stresses, load)
        bends = bool(stress.varies or stresses.bending.any() or np.any(stress.residual_bending))
        notch = None if stress.concentration is None else np.maximum(stress.concentration, 1)
        plains = geometry.secondary_factors(geometry.points, bending=bends)
        lr_per_k = self._lr_per_k(geometry, stresses, lr)
        for name, plain in zip(geometry.points, plains, strict=True):
            y = geometry.magnified(name, plain, bending=bends)
            y = y if notch is None else y.times(notch)
            k = geometry.intensity(y, *nominal)
            if stress.profile is not None:
                scale = floats(load) * (1 if notch is None else notch)
                k = k + scale * stress.profile_k(geometry, name)
            primary, secondary, chi, rho = _opening(k, no_flaw), _ZERO, _ZERO, _ZERO
            if stress.has_residual:
                k = secondary_k(stress, self.steel, geometry, name, plain, residual)
                secondary = _opening(k, no_flaw)
            if stress.has_residual and self.curve != "lefm":
                chi = secondary * lr_per_k(y, primary)
                rho = plasticity_correction(chi, lr)
            kr = (primary + secondary) / np.maximum(toughness, _TINY) + rho
            kr = np.where(toughness > 0, kr, np.inf)
            front[name] = FrontPoint(primary, secondary, chi, rho, kr)
        collapse = self._collapse_ratio(built, lr, load)
        ranges = profile_limits(geometry) if stress.varies else ()
        return AssessmentPoint(
            stresses, residual, toughness, front, lr, collapse, self.allowed_kr(lr), ranges=ranges
        )

    def _lr(self, geometry: Geometry, stresses: Primary) -> FloatArray:
        if self.curve == "lefm":
            return _ZERO
        reference = geometry.reference_stress(stresses.collapse, stresses.collapse_bending)
        return reference / self.strengths[0]

    def _collapse_ratio(self, built: Built, lr: FloatArray, load: ArrayLike) -> FloatArray:
        ratio = lr / self.lr_max
        if self.checks_section(built.geometry):
            ratio = np.maximum(ratio, floats(load) * self.section_ratio(built.geometry))
        return np.where(built.no_section | self.steel.worthless, np.inf, ratio)

    def _residual(self, geometry: Geometry, stresses: Primary, lr: FloatArray) -> FloatArray:
        in_service, test = self.service_residual(geometry, stresses, lr), self.stress.proof_test
        if test is None or not isinstance(self.stress.residual, str):
            return in_service
        return floats(np.minimum(in_service, test.residual_stress(geometry, self.steel)))

    def service_residual(self, geometry: Geometry, stresses: Primary, lr: FloatArray) -> FloatArray:
        """The uniform residual stress in MPa, with no credit for a proof test."""
        given = self.stress.residual
        if not isinstance(given, str):
            return _ZERO if given is None else floats(given)
        yield_strength = self.steel.positive("yield_strength")
        if given == "heat_treated":
            return HEAT_TREATED_SHARE * yield_strength
        if self.curve == "lefm":
            return yield_strength
        reference = lr * yield_strength
        opening, collapse, bending, collapse_bending = stresses
        if (pressed := self.stress.compresses(geometry) | (bending < collapse_bending)).any():
            # Only the stress that pulls on the flaw relaxes a tensile residual stress.
            pulling = geometry.reference_stress(
                np.clip(opening + np.minimum(bending, 0), 0, collapse),
                np.maximum(bending + np.minimum(opening, 0), 0),
            )
            reference = np.where(pressed, pulling, reference)
        flow_strength = (yield_strength + self.strengths[1]) / 2
        return relaxed_residual_stress(reference, yield_strength, flow_strength)

    def _lr_per_k(
        self, geometry: Geometry, stresses: Primary, lr: FloatArray
    ) -> Callable[[Factors, FloatArray], FloatArray]:
        """Lr/Kp from a point's Y and Kp. It depends on the pattern of the stress, not its level."""
        if (pressed := stresses.opening < 0).any():
            # Compression would drive Lr/Kp to infinity as it shut the crack.
            bending_alone = Primary(_ZERO, _ZERO, stresses.bending, stresses.bending)
            lr = np.where(pressed, self._lr(geometry, bending_alone), lr)

        def at(y: Factors, k: FloatArray) -> FloatArray:
            if pressed.any():
                k = np.where(pressed, geometry.intensity(y, 0.0, stresses.bending), k)
            if not (shut := k <= 0).any():
                return floats(lr / np.maximum(k, _TINY))
            # The limit of a vanishing membrane stress keeps Kr continuous at zero load.
            own = np.where(shut, self._lr(geometry, Primary(_ONE, _ONE, _ZERO, _ZERO)), lr)
            return floats(own / np.maximum(np.where(shut, geometry.intensity(y, _ONE), k), _TINY))

        return at


def _opening(k: FloatArray, no_flaw: BoolArray) -> FloatArray:
    """A crack that is pressed shut has no driving force, and offsets no other."""
    return np.where(no_flaw, 0.0, np.maximum(k, 0))
