"""Newman and Raju's fits for elliptical cracks in a wide plate, at the ends of their axes."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics.geometry import NO_FACTOR, Factors


def shape_factor(aspect_ratio: ArrayLike) -> FloatArray:
    """Phi, the complete elliptic integral of an ellipse of any a/c, within 0.13%."""
    r = floats(aspect_ratio)
    return floats(np.sqrt(1 + 1.464 * np.minimum(r, 1 / np.maximum(r, 1)) ** 1.65))


def surface_crack_y(
    depth_ratio: ArrayLike, aspect_ratio: ArrayLike, point: str = "deepest", *, bending: bool = True
) -> Factors:
    """Mm and Mb of a semi-elliptical surface crack in a wide plate: the bare fit.

    Parameters
    ----------
    depth_ratio : a/B. Valid below 1, and below 1.25 (a/c + 0.6).
    aspect_ratio : a/c. Valid up to 2.
    point : "deepest" or "surface".
    bending : False skips Mb, and leaves it at zero.

    References
    ----------
    Newman and Raju (1981), and (1984) for a/c above 1.
    """
    check_point(point)
    return surface_front_y(floats(depth_ratio), floats(aspect_ratio), [point], bending=bending)[0]


def check_point(point: str) -> None:
    if point not in ("deepest", "surface"):
        raise ValueError(f'point = "{point}" is not known. Use "deepest" or "surface".')


def surface_front_y(
    x: FloatArray, r: FloatArray, points: Sequence[str], *, bending: bool
) -> list[Factors]:
    """`surface_crack_y` at each of `points`, which share most of the work."""
    tall = r > 1
    if tall.all():
        return list(_tall(x, 1 / r, points, bending))
    front = list(_long(x, np.minimum(r, 1), points, bending))
    if tall.any():
        # Such cracks are few in a sample, so only they pay for the second branch.
        x, r, tall = np.broadcast_arrays(x, r, tall)
        for y, few in zip(front, _tall(x[tall], 1 / r[tall], points, bending), strict=True):
            y.membrane[tall] = few.membrane
            if bending:
                y.bending[tall] = few.bending
    return front


def _long(x: FloatArray, r: FloatArray, points: Sequence[str], bending: bool) -> Iterator[Factors]:
    x2, root = x * x, np.sqrt(r)
    m2 = 0.89 / (0.2 + r) - 0.54
    # Squaring is several times faster than a general power.
    eighth = np.square(np.square(np.square(1 - r)))
    m3 = 0.5 - 1 / (0.65 + r) + 14 * eighth * eighth * eighth
    common = (1.13 - 0.09 * r + x2 * (m2 + m3 * x2)) / np.sqrt(1 + 1.464 * r**1.65)
    for point in points:
        mm = common if point == "deepest" else common * (1.1 + 0.35 * x2) * root
        if not bending:
            yield Factors(mm, NO_FACTOR)
        elif point == "deepest":
            power = np.sqrt(r * root)
            g2 = 0.55 - 1.05 * power + 0.47 * power**2
            yield Factors(mm, mm * (1 - (1.22 + 0.12 * r) * x + g2 * x2))
        else:
            yield Factors(mm, mm * (1 - (0.34 + 0.11 * r) * x))


def _tall(x: FloatArray, s: FloatArray, points: Sequence[str], bending: bool) -> Iterator[Factors]:
    x2, power = x * x, s**0.75
    common = np.sqrt(s) * (1 + 0.04 * s) + s**4 * x2 * (0.2 - 0.11 * x2)
    common = common / np.sqrt(1 + 1.464 * s**1.65)
    for point in points:
        mm = common * (np.sqrt(s) if point == "deepest" else 1.1 + 0.35 * s * x2)
        if not bending:
            yield Factors(mm, NO_FACTOR)
            continue
        if point == "deepest":
            h = 1 + (0.77 * s - 2.11) * x + (0.55 - 0.72 * power + 0.14 * power**2) * x2
        else:
            h = 1 - (0.04 + 0.41 * s) * x + (0.55 - 1.93 * power + 1.38 * power**2) * x2
        yield Factors(mm, mm * h)


def embedded_crack_y(depth_ratio: ArrayLike, aspect_ratio: ArrayLike, point: str) -> FloatArray:
    """Mm of an elliptical crack inside a wide plate: the bare fit.

    Parameters
    ----------
    depth_ratio : a/(a + p), with p the shorter ligament. Range as for `surface_crack_y`.
    aspect_ratio : a/c. Valid up to 2.
    point : "near_tip", which faces the ligament, or "end".

    References
    ----------
    Newman and Raju (1984).
    """
    x, r = floats(depth_ratio), floats(aspect_ratio)
    root_s, power = 1 / np.sqrt(np.maximum(r, 1)), r**1.5
    mm = (root_s + 0.05 / (0.11 + power) * x**2 + 0.29 / (0.23 + power) * x**4) / shape_factor(r)
    if point == "near_tip":
        return floats(mm * root_s)
    g = 1 - x**4 * np.sqrt(2.6 - 2 * x) / (1 + 4 * r)
    return floats(mm * g * np.sqrt(np.minimum(r, 1)))
