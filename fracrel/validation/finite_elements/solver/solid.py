"""K in three dimensions, from twenty-node bricks and the J-integral over a domain.

In each einsum, e is the element, g its Gauss point, n or m its node, and p the end of the front.
"""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.validation.finite_elements.solver.basics import (
    LAME,
    PLANE_MODULUS,
    SHEAR,
    Indices,
    Stress,
    stiffnesses,
)
from fracrel.validation.finite_elements.solver.frontal import Factorised
from fracrel.validation.finite_elements.solver.solid_mesh import NODES, Section, Weld, extrude

_POWERS = np.array([power for power in product(range(3), repeat=3) if power.count(2) <= 1])
_STEP = 1e-30


class _Sampled(NamedTuple):
    """Shape functions at the Gauss points, their gradients, and each point's volume or area."""

    shapes: FloatArray
    gradients: FloatArray
    measure: FloatArray


class _Face(NamedTuple):
    """Faces of some `bricks` that are normal to x, and the way in which a stress moves them."""

    bricks: Indices
    at: _Sampled
    direction: int


class Solid:
    """A cracked plate, factorised once for any number of loads.

    With a `weld`, only the last end of the front is valid. `buried` makes d = 0 a plane of
    symmetry, which turns a surface crack into an embedded one in a plate of thickness 2.
    """

    def __init__(self, section: Section, weld: Weld | None = None, *, buried: bool = False) -> None:
        self._mesh = mesh = extrude(section, weld)
        self._is_half, self._right = weld is None, mesh.points[..., 0].mean(axis=1) > 0
        # The offset keeps round coordinates away from the steps of the floor.
        keys = np.dstack(
            [np.floor(mesh.points * 1e8 + 0.3183), mesh.cracked & self._right[:, None]]
        )
        _, first, nodes = np.unique(
            keys.reshape(-1, 4), axis=0, return_index=True, return_inverse=True
        )
        self._nodes, self._points = nodes.reshape(-1, 20), mesh.points.reshape(-1, 3)[first]
        self._volume = _sampled(mesh.points)
        held = self._supports(section.symmetric, buried, mesh.cracked.ravel()[first])
        matrices = stiffnesses(self._volume.gradients, self._volume.measure)
        self._stiffness = Factorised(matrices, self._nodes, mesh.places, held)

    def intensities(self, on_ends: Sequence[Stress], on_faces: Sequence[Stress] = ()) -> FloatArray:
        """A row for each stress on the far ends, and then on the crack's faces.

        Each row has K at the first end of the front, which is on the face d = 0, and at the last.
        """
        x, cracked = self._points[:, 0], self._mesh.cracked.any(axis=1)
        ends, lips = [self._face(x.max(), 1, 1)], [self._face(0, -1, 1, cracked)]
        if not self._is_half:
            ends.append(self._face(x.min(), -1, -1))
            lips.append(self._face(0, 1, -1, cracked))
        loads = [*((each, ends) for each in on_ends), *((each, lips) for each in on_faces)]
        forces = np.stack([self._forces(*load) for load in loads], axis=2)
        moved = self._stiffness.displacements(forces)[self._nodes]
        return floats([self._intensity(*load, moved[..., n]) for n, load in enumerate(loads)])

    def _supports(self, symmetric: bool, buried: bool, cracked: BoolArray) -> BoolArray:
        x, d, z = self._points.T
        held, far = np.zeros(self._points.shape, dtype=bool), np.flatnonzero(x == x.max())
        held[far[0], 1] = True
        if buried:
            held[np.abs(d) < 1e-10, 1] = True
        if symmetric:
            held[np.abs(z) < 1e-10, 2] = True
        else:
            held[far[0], 2] = held[far[-1], 1] = True
        if self._is_half:
            held[(x == 0) & ~cracked, 0] = True
        else:
            held[far[0], 0] = held[x.argmin(), 1] = True
        return held

    def _face(self, x: float, side: int, direction: int, among: Any = True) -> _Face:
        points = self._mesh.points
        bricks = np.flatnonzero((points[:, NODES[:, 0] == side, 0] == x).all(axis=1) & among)
        return _Face(bricks, _sampled(points[bricks], side), direction)

    def _pull(self, stress: Stress, face: _Face) -> FloatArray:
        """The force along x at each Gauss point of the `face`."""
        depth = self._mesh.points[face.bricks, :, 1] @ face.at.shapes.T
        return face.direction * stress(depth) * face.at.measure

    def _forces(self, stress: Stress, faces: list[_Face]) -> FloatArray:
        forces = np.zeros(self._points.shape)
        for face in faces:
            at_nodes = self._pull(stress, face) @ face.at.shapes
            np.add.at(forces[:, 0], self._nodes[face.bricks], at_nodes)
        return forces

    def _intensity(self, stress: Stress, faces: list[_Face], u: FloatArray) -> FloatArray:
        mesh, j = self._mesh, self._domain_integral(u)
        for face in faces:
            (bricks, at, _), pull = face, self._pull(stress, face)
            terms = (pull, u[bricks, :, 0], at.gradients, at.shapes, mesh.advance[:, bricks])
            j -= np.einsum("eg,en,egnk,gm,pemk->p", *terms, optimize=True)
        # J has no sign, so K takes that of the opening just behind the front.
        parting = u[..., 0] * mesh.cracked * np.where(self._right, 1, -1)[:, None]
        opening = np.einsum("en,pen->p", parting, np.linalg.norm(mesh.advance, axis=3) ** 8)
        energy = np.abs(j) * (2 if self._is_half else 1) / mesh.areas
        return floats(np.sign(opening) * np.sqrt(energy * PLANE_MODULUS))

    def _domain_integral(self, u: FloatArray) -> FloatArray:
        ring = np.flatnonzero(self._mesh.advance.any(axis=(0, 2, 3)))
        gradients, unit = self._volume.gradients[ring], np.eye(3)
        du = u[ring].swapaxes(1, 2)[:, None] @ gradients
        dq = self._mesh.advance[:, ring].swapaxes(2, 3)[:, :, None] @ gradients
        stress = SHEAR * (du + du.swapaxes(2, 3)) + LAME * np.einsum("egkk,ij->egij", du, unit)
        energy = 0.5 * np.einsum("egab,egab,kj->egkj", stress, du, unit)
        eshelby = np.einsum("egij,egik->egkj", stress, du) - energy
        return floats(np.einsum("egkj,pegkj,eg->p", eshelby, dq, self._volume.measure[ring]))


@cache
def _rule(side: int | None) -> _Sampled:
    """Gauss's rule in a brick's own coordinates: through it, or on its face at x = `side`."""
    line = list(zip(*leggauss(3), strict=True))
    rule = np.array(list(product(line if side is None else [(side, 1.0)], line, line)))
    coefficients = np.linalg.inv(np.prod(NODES[:, None] ** _POWERS, axis=2))

    def shapes(step: Any) -> Any:
        return np.prod((rule[..., 0] + step)[:, None] ** _POWERS, axis=2) @ coefficients

    slopes = np.stack([shapes(1j * _STEP * axis).imag / _STEP for axis in np.eye(3)], axis=2)
    return _Sampled(shapes(0), slopes, rule[..., 1].prod(axis=1))


def _sampled(points: FloatArray, side: int | None = None) -> _Sampled:
    shapes, slopes, weights = _rule(side)
    jacobian = points.swapaxes(1, 2)[:, None] @ slopes
    scale = np.linalg.det(jacobian if side is None else jacobian[..., 1:, 1:])
    return _Sampled(shapes, slopes @ np.linalg.inv(jacobian), np.abs(scale) * weights)
