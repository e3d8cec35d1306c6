"""Twenty-node bricks for a cracked plate, by extruding a mesh of the crack's plane.

x is normal to the crack, d is the depth, and z runs along the plate's face. A grid holds corner
and midside points alike.
"""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.validation.finite_elements.solver.basics import graded, graded_about

NODES = np.array([node for node in product((-1, 0, 1), repeat=3) if node.count(0) <= 1])
"""Of one brick, in its own coordinates."""
# What a grid holds at each point.
_XDZ, _CRACKED, _FIRST_END, _LAST_END, _ROW_COLUMN = (
    slice(3),
    3,
    slice(4, 6),
    slice(6, 8),
    slice(8, 10),
)
_WELD_SHARE = 0.3


@dataclass(frozen=True)
class Section:
    """Patches of (d, z). Row `front` of the first is the crack front, with the crack before it.

    Attributes
    ----------
    ratio : Between the sizes of neighbouring elements.
    reach : How far the plate runs from the crack, along x.
    symmetric : Whether z = 0 is a plane of symmetry.
    """

    patches: list[FloatArray]
    front: int
    clearance: float
    ratio: float
    reach: float
    symmetric: bool


class Weld(NamedTuple):
    """An attachment across the whole plate, with a sharp toe at the crack."""

    length: float
    angle: float


class Bricks(NamedTuple):
    """Each array has an axis for the brick and one for its nodes.

    Attributes
    ----------
    advance : A virtual advance of the first and of the last end of the front, on a leading axis.
    areas : The area that each of those advances adds to the crack.
    places : For each brick, coordinates across which the mesh can be cut cleanly.
    """

    points: FloatArray
    cracked: BoolArray
    advance: FloatArray
    areas: FloatArray
    places: FloatArray


def semi_ellipse(a: float, c: float, *, fine_end: bool = False) -> Section:
    """Confocal ellipses, blended into a rectangle, and then a block out to the plate's edge.

    K changes quickly near the end of a slender ellipse, and only a `fine_end` resolves it there.
    """
    clearance, ratio = min(a, 1 - a), 3.0
    minor = _with_midsides(graded_about(a, (1 + a) / 2, clearance / ratio**4, ratio))
    angles = np.linspace(0, np.pi / 2, 7)
    if fine_end and (first := 0.35 * a / c) < angles[1]:
        angles = np.r_[graded(first, angles[1], ratio), angles[2:]]
    major, phi = np.sqrt(minor**2 + c**2 - a**2), _with_midsides(angles)
    sin, cos = np.sin(phi), np.cos(phi)
    rings = np.stack([np.outer(minor, sin), np.outer(major, cos)], axis=2)
    # The rectangle has its corner at 30 degrees.
    corner, side, width = len(phi) - 9, major[-1] + 0.7, max(6, 8 * c)
    box = np.stack([np.minimum(phi / phi[corner], 1), side * np.minimum(cos / cos[corner], 1)], 1)
    blend = rings[-1] + np.linspace(0, 1, 5)[:, None, None] * (box - rings[-1])
    beyond = side + _with_midsides(graded(0.8, width - side, ratio))
    patches = [rings, blend, _rectangle(box[: corner + 1, 0], beyond)]
    return Section(patches, int(np.abs(minor - a).argmin()), clearance, ratio, width, True)


def through_edge(a: float, width: float, ratio: float) -> Section:
    """A crack through the thickness, which reaches `a` from one edge."""
    clearance, half = min(a, width - a, 1), graded(0.04, 0.5, ratio)
    z = _with_midsides(graded_about(a, width, clearance / ratio**4, ratio))
    patch = _rectangle(_with_midsides(np.r_[half, 1 - half[-2::-1]]), z)
    return Section([patch], int(np.abs(z - a).argmin()), clearance, ratio, 2 * width, False)


def extrude(section: Section, weld: Weld | None) -> Bricks:
    """One side of the crack, or both if there is a `weld`."""
    x = graded(section.clearance / section.ratio**4, section.reach, section.ratio)
    if weld:
        under = graded(x[1], (1 - _WELD_SHARE) * weld.length, section.ratio)
        behind = weld.length + graded(0.3, section.reach, section.ratio)
        x = np.r_[-behind[::-1], -under[::-1], x[1:]]
    x = _with_midsides(x)
    grids: list[FloatArray] = []
    for patch in section.patches:
        grid = np.zeros((len(x), *patch.shape[:2], 10))
        grid[..., 0], grid[..., 1:3] = x[:, None, None], patch
        grid[..., 8], grid[..., 9] = np.indices(patch.shape[:2])
        grid[..., 8] += 100 * len(grids)
        grids.append(grid)
    grids[0][x == 0, : section.front, :, _CRACKED] = 1
    grids[0][..., _FIRST_END], grids[0][..., _LAST_END] = _advances(section, x)
    if weld:
        grids.append(_attachment(section, weld, x, grids))
    bricks = np.concatenate([_bricks_of(grid) for grid in grids])
    advance = np.zeros((2, *bricks.shape[:2], 3))
    advance[..., 1:] = bricks[..., _FIRST_END], bricks[..., _LAST_END]
    front = section.patches[0][section.front]
    lengths = [np.linalg.norm(np.diff(end, axis=0), axis=1) for end in (front[:3], front[:-4:-1])]
    places = np.dstack([bricks[..., _XDZ], bricks[..., _ROW_COLUMN]]).max(axis=1)
    areas = floats(lengths) @ [0.75, 0.25]
    return Bricks(bricks[..., _XDZ], bricks[..., _CRACKED] > 0, advance, areas, places)


def _advances(section: Section, x: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Normal to the front. Each fades over one element along it, and within the clearance."""

    def fading(distance: FloatArray) -> FloatArray:
        return np.clip((0.45 - np.abs(distance) / section.clearance) / 0.35, 0, 1)

    rings, front = section.patches[0], section.front
    normal = rings[front + 1] - rings[front - 1]
    normal /= np.linalg.norm(normal, axis=1)[:, None]
    across = fading(np.linalg.norm(rings[:, -1] - rings[front, -1], axis=1))
    whole = fading(x)[:, None, None, None] * across[:, None, None] * normal
    along = np.clip(1 - np.arange(len(normal)) / 2, 0, 1)[:, None]
    return whole * along, whole * along[::-1]


def _attachment(section: Section, weld: Weld, x: FloatArray, grids: list[FloatArray]) -> FloatArray:
    surface = np.concatenate([grid[0][np.abs(grid[0, ..., 1]) < 1e-12] for grid in grids])
    z = np.unique(surface[:, 2].round(11))
    rise = _WELD_SHARE * weld.length * np.tan(np.radians(weld.angle))
    heights = graded(min(section.clearance / 8, rise / 3), rise, section.ratio)
    up = _with_midsides(np.r_[heights, rise + max(1, weld.length)])[:, None]
    foot = x[(x >= -weld.length - 1e-12) & (x <= 0)]
    narrowing, centre = 1 - 2 * _WELD_SHARE * np.minimum(up / rise, 1), -weld.length / 2
    grid = np.zeros((len(foot), len(up), len(z), 10))
    grid[..., 0] = centre + (foot[:, None, None] - centre) * narrowing
    grid[..., 1], grid[..., 2] = -up, z
    grid[..., _ROW_COLUMN] = surface[np.abs(surface[:, 2] - z[:, None]).argmin(axis=1), _ROW_COLUMN]
    grid[foot == 0, 0, :, _CRACKED] = z < section.patches[0][section.front, 0, 1] - 1e-10
    return grid


def _with_midsides(corners: FloatArray) -> FloatArray:
    halves = np.arange(2 * len(corners) - 1) / 2
    return floats(np.interp(halves, np.arange(len(corners)), corners))


def _rectangle(d: FloatArray, z: FloatArray) -> FloatArray:
    return np.stack(np.broadcast_arrays(d, z[:, None]), axis=2)


def _bricks_of(grid: FloatArray) -> FloatArray:
    centres = np.array(list(product(*(range(1, count, 2) for count in grid.shape[:3]))))
    i, j, k = (centres[:, None] + NODES).transpose(2, 0, 1)
    return floats(grid[i, j, k])
