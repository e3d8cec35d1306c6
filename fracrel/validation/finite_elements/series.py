"""The cases that are solved. Lengths are shares of the thickness, and every K is given as Y."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from fracrel._base.arrays import FloatArray
from fracrel.mechanics.growth import PeenedProfile, TabulatedProfile, WeldingProfile
from fracrel.mechanics.shortfall_tables import PIPE_AXES, PLATE_AXES, T_BUTT_AXES, TOE_AXES
from fracrel.validation.finite_elements.solver import bodies, pipe, plane
from fracrel.validation.finite_elements.solver.basics import bending, tension
from fracrel.validation.finite_elements.solver.solid import Solid
from fracrel.validation.finite_elements.solver.solid_mesh import Weld, semi_ellipse, through_edge

Case = tuple[float, ...]
Values = dict[str, float]

LOADS = ("membrane", "bending")
_WELDING = WeldingProfile(yield_strength=1.0, thickness=1.0)
PROFILES = {
    "welding": _WELDING,
    "peened": PeenedProfile(before=_WELDING, yield_strength=1.0, intensity=0.5, imprint=0.075),
    "vee": TabulatedProfile(depths=(0.0, 0.5, 1.0), stresses=(1.0, -1.0, 1.0)),
}
_BOTH, _ON_FACES = (tension, bending), [profile.stress for profile in PROFILES.values()]
_ALL_LOADS = (*LOADS, *PROFILES)
USUAL_SHARE = 0.3


@dataclass(frozen=True)
class Series:
    """Cases of one body, each the values of its `ratios`. Every build solves the `live` ones."""

    ratios: tuple[str, ...]
    solve: Callable[..., Values]
    cases: Sequence[Case]
    live: Sequence[Case] = ()


def _y(names: Sequence[str], k: FloatArray, a: float) -> Values:
    return dict(zip(names, (k / np.sqrt(np.pi * a)).tolist(), strict=True))


def _at_both_ends(names: Sequence[str], k: FloatArray, a: float, first: str) -> Values:
    """The last end of the front is the deepest point, and takes the plain names."""
    return _y([*names, *(f"{name}, {first}" for name in names)], np.r_[k[:, 1], k[:, 0]], a)


def _over(welded: Values, plain: Values) -> Values:
    return {load: welded[load] / plain[load] for load in LOADS}


@cache
def _strip(a: float) -> Values:
    return _y(_ALL_LOADS, plane.intensities(bodies.strip(a), _BOTH, _ON_FACES), a)


def _centre(length: float) -> Values:
    body = bodies.embedded(length / 2, (1 - length) / 2)
    return _y(LOADS[:1], plane.intensities(body, [tension]), length / 2)


def _embedded(centre: float, reach: float) -> Values:
    a = centre * reach
    k = plane.intensities(bodies.embedded(a, centre - a), (tension, lambda d: -bending(d)))
    return _y(LOADS, k, a)


def _cruciform(leg: float, length: float) -> Values:
    a = length * (0.5 + leg)
    return _y(LOADS[:1], plane.intensities(bodies.cruciform(a, leg), [tension]), a)


def _toe_mk(faces: int, share: float, length: float, angle: float, a: float) -> Values:
    body = bodies.toe(a, length, angle, share=share, faces=faces)
    return _over(_y(LOADS, plane.intensities(body, _BOTH), a), _strip(a))


def _t_butt(length: float, angle: float, radius: float, a: float) -> Values:
    return _y(LOADS, plane.intensities(bodies.toe(a, length, angle, radius), _BOTH), a)


def _pipe(axial: int, inside: int, radius: float, a: float) -> Values:
    wall = pipe.Wall(radius, bool(axial), bool(inside))
    return _y(_ALL_LOADS, pipe.intensities(wall, a, [*_BOTH, *_ON_FACES]), a)


def _surface(aspect: float, a: float) -> Values:
    k = Solid(semi_ellipse(a, a / aspect, fine_end=True)).intensities(_BOTH, _ON_FACES)
    return _at_both_ends(_ALL_LOADS, k, a, "surface")


@cache
def _deepest(aspect: float, a: float, weld: Weld | None = None) -> Values:
    return _y(LOADS, Solid(semi_ellipse(a, a / aspect), weld).intensities(_BOTH)[:, 1], a)


def _buried(aspect: float, a: float) -> Values:
    k = Solid(semi_ellipse(a, a / aspect, fine_end=True), buried=True).intensities([tension])
    return _at_both_ends(LOADS[:1], k, a, "end")


def _edge(width: float, share: float) -> Values:
    k = Solid(through_edge(share * width, width, 2.3)).intensities([bending])
    return _y(LOADS[1:], k[:, 0], share * width)


def _welded(length: float, angle: float, aspect: float, a: float) -> Values:
    return _deepest(aspect, a, Weld(length, angle))


def _welded_mk(length: float, angle: float, aspect: float, a: float) -> Values:
    return _over(_welded(length, angle, aspect, a), _deepest(aspect, a))


def _grids(*grids: Sequence[Iterable[float]]) -> list[Case]:
    return sorted({case for axes in grids for case in product(*axes)})


_ONE_FACE, _ANGLES = ([1], [USUAL_SHARE]), (30, 45, 60, 75)
_DEPTHS = _grids([(0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9)])
_LENGTHS = _grids([(0.1, 0.3, 0.5, 0.7, 0.8, 0.9)])
_MK_DEPTHS = (0.005, 0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.2, 0.3, 0.5)
_T_BUTT_DEPTHS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8)
_SHARES = (0.1, 0.2, 0.3, 0.4)

SERIES = {
    "strip": Series(("a",), _strip, _DEPTHS, _DEPTHS),
    "centre": Series(("length",), _centre, _LENGTHS, _LENGTHS[::2]),
    "embedded": Series(
        ("centre", "reach"),
        _embedded,
        _grids([(0.04, 0.1, 0.2, 0.3, 0.4, 0.5), (0.2, 0.4, 0.5, 0.6, 0.75)]),
        _grids([(0.1, 0.5), (0.2, 0.75)]),
    ),
    "cruciform": Series(
        ("leg", "length"),
        _cruciform,
        _grids([(0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.2), (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7)]),
        _grids([(0.2, 1.2), (0.1, 0.7)]),
    ),
    "toe": Series(
        ("faces", "share", "length", "angle", "a"),
        _toe_mk,
        _grids(
            [(1, 2), [USUAL_SHARE], (0.3, 0.5, 1, 2, 2.75, 4), [45], _MK_DEPTHS],
            [*_ONE_FACE, (0.5, 1.25, 2.75), _ANGLES, (0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3)],
            [*_ONE_FACE, TOE_AXES[1], TOE_AXES[0], TOE_AXES[2]],
            [[1], _SHARES, [2], (45, 60, 75), (0.01, 0.04)],
            [[1], _SHARES, [2.75], (60, 75), (0.01, 0.04)],
        ),
        _grids(
            [(1, 2), [USUAL_SHARE], [2.75], [45], (0.01, 0.1)],
            [*_ONE_FACE, [0.5], [75], (0.01, 0.1)],
        ),
    ),
    "t_butt": Series(
        ("length", "angle", "radius", "a"),
        _t_butt,
        _grids(
            [(0.3, 1, 4), *T_BUTT_AXES[:2], _T_BUTT_DEPTHS],
            [(0.3, 1.5), *T_BUTT_AXES[:2], set(T_BUTT_AXES[2]) - set(_T_BUTT_DEPTHS)],
        ),
        _grids([[1], [30], [0.025], (0.02, 0.05, 0.2, 0.8)]),
    ),
    "pipe": Series(
        ("axial", "inside", "radius", "a"),
        _pipe,
        _grids([(0, 1), (0, 1), (*PIPE_AXES[0], 100), (*PIPE_AXES[1], 0.8)]),
        _grids([(0, 1), (0, 1), [10], [0.6]]),
    ),
    "surface": Series(
        ("aspect", "a"),
        _surface,
        _grids([(0.1, 0.2, 0.5, 1), (0.05, 0.2, 0.35, 0.5, 0.65, 0.8)]),
        [(0.2, 0.5), (0.5, 0.35), (1, 0.2)],
    ),
    "deep_surface": Series(
        ("aspect", "a"), _deepest, _grids([PLATE_AXES[0][1:-1], PLATE_AXES[1][1:]])
    ),
    "buried": Series(("aspect", "a"), _buried, _grids([(0.2, 0.5, 1), (0.25, 0.5, 0.75)])),
    "edge": Series(("width", "share"), _edge, _grids([[2], (0.1, 0.5)], [[10], (0.01, 0.1, 0.5)])),
    "t_butt_3d": Series(
        ("length", "angle", "aspect", "a"),
        _welded,
        _grids([[1], [45], (0.2, 0.5), (0.2, 0.4, 0.6)]),
    ),
    "toe_3d": Series(
        ("length", "angle", "aspect", "a"),
        _welded_mk,
        _grids(
            [[1.25], _ANGLES, [0.1], (0.02, 0.1)],
            [[1.25], (45, 75), [0.5], [0.05]],
            [[2.75], _ANGLES[1:], [0.1], (0.02, 0.1)],
        ),
    ),
}
