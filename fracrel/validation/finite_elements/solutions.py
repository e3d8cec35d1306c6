"""Each solution for K and each weight function, with the series that tests it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics import (
    CruciformRoot,
    EdgeCrack,
    EmbeddedCrack,
    Geometry,
    LongSurfaceCrack,
    SurfaceCrack,
    TButtToe,
    ThroughCrack,
    WeldToeCrack,
    profile_intensity,
)
from fracrel.mechanics.growth import residual_intensity
from fracrel.mechanics.long_pipe_cracks import PipeAllRoundCrack, PipeLongAxialCrack
from fracrel.validation.finite_elements.comparison import Comparison, Points, Reader
from fracrel.validation.finite_elements.series import LOADS, PROFILES
from fracrel.validation.finite_elements.store import Found

_ONE, _ENDLESS = floats(1.0), floats(1e9)
_DEPTH = ("a", "a/B")
_MEMBRANE, _BENDING = LOADS[:1], LOADS[1:]


def _y(point: str = "deepest", loads: Sequence[str] = LOADS, suffix: str = "") -> Reader:
    return lambda flaw: {load + suffix: getattr(flaw.factors_at(point), load) for load in loads}


def _mk(flaw: Any) -> dict[str, FloatArray]:
    return dict(zip(LOADS, flaw.mk_at("deepest"), strict=True))


def _profiles(point: str = "deepest", suffix: str = "") -> Reader:
    return lambda flaw: {
        name + suffix: profile_intensity(flaw, profile, point) / np.sqrt(np.pi * flaw.a)
        for name, profile in PROFILES.items()
    }


def _albrecht_yamada(flaw: Any) -> dict[str, FloatArray]:
    ratio = getattr(flaw, "aspect_ratio", 0.0)
    k = residual_intensity(PROFILES["welding"], flaw.a, ratio, 1, weight_function="albrecht_yamada")
    return {"welding": np.where(flaw.a <= 0.5, k / np.sqrt(np.pi * flaw.a), np.nan)}


def _strip(a: FloatArray) -> Geometry:
    return LongSurfaceCrack(depth=a, thickness=_ONE)


def _through(length: FloatArray) -> Geometry:
    return ThroughCrack(length=length, width=_ONE)


def _edge(width: FloatArray, share: FloatArray) -> Geometry:
    return EdgeCrack(depth=share * width, width=width)


def _surface(aspect: FloatArray, a: FloatArray) -> Geometry:
    return SurfaceCrack(depth=a, length=2 * a / aspect, thickness=_ONE)


def _endless_surface(a: FloatArray) -> Geometry:
    return SurfaceCrack(depth=a, length=_ENDLESS, thickness=_ONE)


def _embedded(centre: FloatArray, reach: FloatArray) -> Geometry:
    a = centre * reach
    return EmbeddedCrack(height=2 * a, length=_ENDLESS, ligament=centre - a, thickness=_ONE)


def _buried(aspect: FloatArray, a: FloatArray) -> Geometry:
    return EmbeddedCrack(height=2 * a, length=2 * a / aspect, ligament=1 - a, thickness=2 * _ONE)


def _cruciform(leg: FloatArray, length: FloatArray) -> Geometry:
    return CruciformRoot(length=length * (1 + 2 * leg), thickness=_ONE, leg=leg)


def _toe(on: Any, length: FloatArray, a: FloatArray, aspect: Any = 1e-9, **_: Any) -> Geometry:
    return WeldToeCrack(
        depth=a, length=2 * a / aspect, thickness=_ONE, attachment_length=length, attached_faces=on
    )


def _bowness_lee(
    length: FloatArray, angle: FloatArray, a: FloatArray, aspect: Any = 0.1, **_: Any
) -> Geometry:
    return WeldToeCrack(
        depth=a,
        length=2 * a / aspect,
        thickness=_ONE,
        attachment_length=length,
        mk="bowness_lee",
        weld_angle=angle,
    )


def t_butt(length: Any, angle: Any, a: Any, radius: Any = 0.01, aspect: Any = 1e-9) -> Geometry:
    """A sharp toe is compared with the least radius of the fit."""
    return TButtToe(
        depth=a,
        length=2 * a / aspect,
        thickness=_ONE,
        attachment_length=length,
        weld_angle=angle,
        toe_radius=radius,
    )


def pipe_crack(kind: Any, side: str, radius: Any, a: Any, **_: Any) -> Geometry:
    flaw: Geometry = kind(depth=a, thickness=_ONE, outer_diameter=2 * radius + 2, side=side)
    return flaw


def _in_pipe(item: str, kind: Any, side: str, read: Reader, **options: Any) -> Comparison:
    title = f"{'Long axial' if kind.axial else 'All round'}, {side}"
    only = {"axial": kind.axial, "inside": side == "inside"}
    flaw = partial(pipe_crack, kind, side)
    return Comparison(item, title, "pipe", flaw, read, _DEPTH, only=only, **options)


_PIPE = partial(_in_pipe, "Long cracks in pipes", read=_y())
_PIPE_WEIGHT = partial(_in_pipe, "Weight functions in pipes", read=_profiles(), signed=True)
_STRAIGHT = partial(Comparison, "Straight cracks")
_SURFACE = partial(Comparison, "Surface cracks")
_EMBEDDED = partial(Comparison, "Embedded cracks")
_TOE = partial(Comparison, "Weld toe factors")
_JOINT = partial(Comparison, "Welded joints")
_WEIGHT = partial(Comparison, "Weight functions", along=_DEPTH, signed=True)
_OLDER = partial(
    _WEIGHT,
    read=_albrecht_yamada,
    low=("welding",),
    otherwise="A case that chooses it is also assessed with the default weight function.",
)
_REACH = "a/(a + p)"

COMPARISONS = [
    _STRAIGHT("Long surface or edge crack", "strip", _strip, _y(), _DEPTH),
    _STRAIGHT("Through crack", "centre", _through, _y("tip", _MEMBRANE), ("length", "2a/W")),
    _STRAIGHT("Edge crack, 3D", "edge", _edge, _y("tip", _BENDING), ("share", "a/W")),
    _SURFACE("Deepest point, 3D", "surface", _surface, _y(), _DEPTH, low=_BENDING),
    _SURFACE("Surface point, 3D", "surface", _surface, _y("surface", suffix=", surface"), _DEPTH),
    _SURFACE("Deep and long, 3D", "deep_surface", _surface, _y(), _DEPTH, low=_BENDING),
    _SURFACE("Infinitely long", "strip", _endless_surface, _y(), _DEPTH, low=LOADS),
    _EMBEDDED("Infinitely long", "embedded", _embedded, _y("near_tip"), ("reach", _REACH)),
    _EMBEDDED(
        "Mid-wall, at its tip, 3D", "buried", _buried, _y("near_tip", _MEMBRANE), ("a", _REACH)
    ),
    _EMBEDDED(
        "Mid-wall, at its end, 3D", "buried", _buried, _y("end", _MEMBRANE, ", end"), ("a", _REACH)
    ),
    _PIPE(PipeLongAxialCrack, "inside", low=LOADS),
    _PIPE(PipeLongAxialCrack, "outside"),
    _PIPE(PipeAllRoundCrack, "inside"),
    _PIPE(PipeAllRoundCrack, "outside"),
    _TOE(
        "Maddox, one face",
        "toe",
        partial(_toe, "one"),
        _mk,
        _DEPTH,
        only={"faces": 1, "angle": 45},
        low=_BENDING,
    ),
    _TOE("Maddox, both faces", "toe", partial(_toe, "both"), _mk, _DEPTH, only={"faces": 2}),
    _TOE(
        "Maddox, one face, 3D",
        "toe_3d",
        partial(_toe, "one"),
        _mk,
        _DEPTH,
        only={"angle": 45},
        low=_BENDING,
    ),
    _TOE("Bowness and Lee", "toe", _bowness_lee, _mk, _DEPTH, only={"faces": 1}, low=_BENDING),
    _TOE(
        "Bowness and Lee, 3D",
        "toe_3d",
        _bowness_lee,
        _mk,
        ("angle", "Weld angle, degrees"),
        low=_BENDING,
    ),
    _JOINT("Cruciform root", "cruciform", _cruciform, _y("root", _MEMBRANE), ("length", "2a/W")),
    _JOINT("T-butt, infinitely long", "t_butt", t_butt, _y(), _DEPTH, low=LOADS),
    _JOINT("T-butt, 3D", "t_butt_3d", t_butt, _y(), _DEPTH, low=_BENDING),
    _WEIGHT("Long crack", "strip", _strip, _profiles()),
    _WEIGHT("Deepest point, 3D", "surface", _surface, _profiles(), low=("welding", "vee")),
    _WEIGHT("Surface point, 3D", "surface", _surface, _profiles("surface", ", surface")),
    _OLDER("Albrecht and Yamada, long", "strip", _strip),
    _OLDER("Albrecht and Yamada, 3D", "surface", _surface),
    _PIPE_WEIGHT(PipeLongAxialCrack, "inside"),
    _PIPE_WEIGHT(PipeLongAxialCrack, "outside"),
    _PIPE_WEIGHT(PipeAllRoundCrack, "inside"),
    _PIPE_WEIGHT(PipeAllRoundCrack, "outside"),
]


def families(kept: Found, solved: Found) -> dict[str, list[Points]]:
    """The errors of every solution, by the item under which they are checked."""
    found: dict[str, list[Points]] = {}
    for comparison in COMPARISONS:
        found.setdefault(comparison.item, []).extend(comparison.points(kept, solved))
    return found
