"""Efthymiou's stress concentration factors for simple tubular joints.

The chord has diameter D, wall T and length L, and the brace has d and t. Then beta = d/D,
gamma = D/2T, tau = t/T, alpha = 2L/D and zeta = gap/D. Angles are in degrees.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.errors import InputError
from fracrel.mechanics import Limit

POINTS = (0, 45, 90, 135, 180, 225, 270, 315)
SHORT_CHORD = 12.0
_RANGES = {
    "beta": ("β = d/D", 0.2, 1.0),
    "gamma": ("γ = D/2T", 8.0, 32.0),
    "tau": ("τ = t/T", 0.2, 1.0),
    "alpha": ("α = 2L/D", 4.0, 40.0),
    "angle": ("The brace angle", 20.0, 90.0),
    "zeta": ("ζ = gap/D", 0.0, 1.0),
    "other_beta": ("The other brace's β", 0.2, 1.0),
    "other_tau": ("The other brace's τ", 0.2, 1.0),
    "other_angle": ("The other brace's angle", 20.0, 90.0),
}


@dataclass(frozen=True)
class WeldToeScfs:
    """The factors on the brace's nominal stresses, for the toe on one side of the weld.

    In-plane bending acts at the crown, and out-of-plane bending at the saddle.
    """

    axial_crown: FloatArray
    axial_saddle: FloatArray
    in_plane: FloatArray
    out_of_plane: FloatArray

    def stress(
        self, position: ArrayLike, axial: ArrayLike, in_plane: ArrayLike, out_of_plane: ArrayLike
    ) -> FloatArray:
        """The hot-spot stress `position` degrees from the crown, for signed nominal stresses."""
        cos, sin = np.cos(np.radians(position)), np.sin(np.radians(position))
        direct = (self.axial_crown * cos**2 + self.axial_saddle * sin**2) * floats(axial)
        bending = self.in_plane * floats(in_plane) * cos
        return floats(direct + bending - self.out_of_plane * floats(out_of_plane) * sin)


@dataclass(frozen=True)
class TubularScfs:
    """The factors on the `chord` and the `brace` side, and the `limits` of the equations."""

    chord: WeldToeScfs
    brace: WeldToeScfs
    limits: tuple[Limit, ...]

    @property
    def in_range(self) -> bool:
        """Whether every joint lies within the ranges of the equations."""
        return not any(np.any(limit.violated) for limit in self.limits)


def efthymiou_scfs(
    joint: Literal["T", "Y", "X", "K"],
    *,
    beta: ArrayLike,
    gamma: ArrayLike,
    tau: ArrayLike,
    alpha: ArrayLike,
    angle: ArrayLike,
    fixity: ArrayLike = 0.7,
    zeta: ArrayLike | None = None,
    other_beta: ArrayLike | None = None,
    other_tau: ArrayLike | None = None,
    other_angle: ArrayLike | None = None,
) -> TubularScfs:
    """The factors of one brace. Check `in_range` before using them.

    An X joint has balanced loads. A K joint has balanced axial load and unbalanced out-of-plane
    bending.

    Parameters
    ----------
    beta, tau : d/D and t/T, each from 0.2 to 1.
    gamma : D/2T, from 8 to 32.
    alpha : 2L/D, from 4 to 40. Below 12 the saddle factors are lowered for a short chord.
    angle : Between brace and chord, from 20 to 90 degrees.
    fixity : 0.5 for fixed chord ends, and 1 for pinned ones.
    zeta : The gap of a K joint over D, from 0 to 1.
    other_beta, other_tau, other_angle : Of a K joint's other brace, where they differ.

    References
    ----------
    Efthymiou (1988), as DNV-RP-C203 gives the equations.
    """
    if joint not in ("T", "Y", "X", "K"):
        raise InputError(f'joint = "{joint}" is not known. Use one of: T, Y, X, K.')
    named = (beta, gamma, tau, alpha, angle, zeta, other_beta, other_tau, other_angle)
    given = {name: floats(x) for name, x in zip(_RANGES, named, strict=True) if x is not None}
    if ("zeta" not in given) if joint == "K" else len(given) > 5:
        raise InputError("A K joint needs zeta, and no other joint has a gap or another brace.")
    b, g, t, al, c = (floats(x) for x in (beta, gamma, tau, alpha, fixity))
    theta = np.radians(given["angle"])
    s = np.sin(theta)

    chord_crown = g**0.2 * t * (2.65 + 5 * (b - 0.65) ** 2)
    brace_crown = 3 + g**1.2 * (0.12 * np.exp(-4 * b) + 0.011 * b**2 - 0.045)
    axial_relief, bending_relief, k_relief = _short_chord(b, g, al, c)
    if joint == "X":
        chord_saddle = 3.87 * g * t * b * (1.10 - b**1.8) * s**1.7
        brace_saddle = 1 + 1.9 * g * t**0.5 * b**0.9 * (1.09 - b**1.7) * s**2.5
        chord = (chord_crown - 3 * t * b * s, chord_saddle * axial_relief)
        brace = (brace_crown, brace_saddle * axial_relief)
        out_of_plane = g * t * b * (1.56 - 1.34 * b**4) * s**1.6 * bending_relief
    elif joint == "K":
        own = (b, t, s)
        other_sine = np.sin(np.radians(given.get("other_angle", given["angle"])))
        other = (given.get("other_beta", b), given.get("other_tau", t), other_sine)
        axial, out_of_plane = _gap_k(own, other, g, given["zeta"])
        on_brace = 1 + axial * (1.97 - 1.57 * b**0.25) * t**-0.14 * s**0.7
        chord, brace, out_of_plane = (axial, axial), (on_brace, on_brace), out_of_plane * k_relief
    else:
        ends = (2 * c - 1) * (0.8 * al - 6) * t * b**2 * np.sqrt(np.maximum(1 - b**2, 0))
        chord_saddle = g * t**1.1 * (1.11 - 3 * (b - 0.52) ** 2) * s**1.6
        chord_saddle = chord_saddle + ends * np.sin(2 * theta) ** 2
        width = 0.187 - 1.25 * b**1.1 * (b - 0.96)
        brace_saddle = 1.3 + g * t**0.52 * al**0.1 * width * s ** (2.7 - 0.01 * al)
        chord = (chord_crown + t * b * (c * al / 2 - 3) * s, chord_saddle * axial_relief)
        brace = (brace_crown + t * b * (c * al / 5 - 1.2), brace_saddle * axial_relief)
        out_of_plane = _out_of_plane(b, t, s, g) * bending_relief

    chord_in_plane = 1.45 * b * t**0.85 * g ** (1 - 0.68 * b) * s**0.7
    brace_in_plane = 1 + 0.65 * b * t**0.4 * g ** (1.09 - 0.77 * b) * s ** (0.06 * g - 1.16)
    brace_out_of_plane = out_of_plane * t**-0.54 * g**-0.05 * (0.99 - 0.47 * b + 0.08 * b**4)
    return TubularScfs(
        WeldToeScfs(*chord, chord_in_plane, out_of_plane),
        WeldToeScfs(*brace, brace_in_plane, brace_out_of_plane),
        tuple(Limit(_RANGES[name][0], x, *_RANGES[name][1:]) for name, x in given.items()),
    )


_Brace = tuple[FloatArray, FloatArray, FloatArray]
"""Its beta, its tau and the sine of its angle."""


def _out_of_plane(b: FloatArray, t: FloatArray, s: FloatArray, g: FloatArray) -> FloatArray:
    return floats(g * t * b * (1.7 - 1.05 * b**3) * s**1.6)


def _gap_k(
    own: _Brace, other: _Brace, g: FloatArray, zeta: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The chord's factors for axial load and for out-of-plane bending."""
    (b, t, s), (other_b, _, other_s) = own, other
    unlike = (np.maximum(s / other_s, other_s / s) * np.maximum(b / other_b, other_b / b)) ** 0.3
    gap = 1.64 + 0.29 * b**-0.38 * np.arctan(8 * zeta)
    axial = t**0.9 * g**0.5 * (0.67 - b**2 + 1.16 * b) * s * unlike * gap
    x = 1 + zeta * s / b
    stiffening = 0.08 * np.sqrt(g) * np.exp(-0.8 * x)
    carried = 2.05 * np.sqrt(np.maximum(b, other_b)) * np.exp(-1.3 * x)
    bending = _out_of_plane(*own, g) * (1 - stiffening * np.sqrt(other_b))
    return axial, bending + _out_of_plane(*other, g) * (1 - stiffening * np.sqrt(b)) * carried


def _short_chord(b: FloatArray, g: FloatArray, al: FloatArray, c: FloatArray) -> list[FloatArray]:
    """F1 for fixed ends or else F2, then F3 and F4."""
    f1 = (0.83 * b - 0.56 * b**2 - 0.02) * g**0.23 * np.exp(-0.21 * g**-1.16 * al**2.5)
    f2 = (1.43 * b - 0.97 * b**2 - 0.03) * g**0.04 * np.exp(-0.71 * g**-1.38 * al**2.5)
    f3 = 0.55 * b**1.8 * g**0.16 * np.exp(-0.49 * g**-0.89 * al**1.8)
    f4 = 1.07 * b**1.88 * np.exp(-0.16 * g**-1.06 * al**2.4)
    return [np.where(al < SHORT_CHORD, 1 - f, 1.0) for f in (np.where(c <= 0.5, f1, f2), f3, f4)]
