"""K of a long crack in a pipe, from the energy that a small advance releases.

Half of the wall is a rectangle in x, away from the crack, and the depth. Its strains are those of
a ring in plane strain if the crack is axial, and of a body of revolution if it runs all round.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from skfem import Basis, ElementQuad2, ElementVector, LinearForm, MeshQuad

from fracrel._base.arrays import FloatArray, floats
from fracrel.validation.finite_elements.solver.basics import (
    LAME,
    PLANE_MODULUS,
    SHEAR,
    Stress,
    graded,
    graded_about,
)
from fracrel.validation.finite_elements.solver.plane import assemble, displacements

# As a share of the clearance. A thin ring opens so far that rounding swamps a much smaller one.
_ADVANCE = 1e-3
# Stress from strain, both in the order of `Wall.strains`.
_ELASTIC = LAME * np.outer((1, 1, 1, 0), (1, 1, 1, 0)) + SHEAR * np.diag((2, 2, 2, 1))


@dataclass(frozen=True)
class Wall:
    inner_radius: float
    axial: bool
    cracked_inside: bool

    def radius(self, depth: Any) -> Any:
        return self.inner_radius + (depth if self.cracked_inside else 1 - depth)

    def strains(self, u: Any, depth: FloatArray) -> tuple[FloatArray, ...]:
        """Normal to the crack, through the wall, out of the plane, and in shear."""
        curvature = (1 if self.cracked_inside else -1) / self.radius(depth)
        (xx, xd), (dx, dd) = u.grad
        if not self.axial:
            return xx, dd, curvature * u[1], xd + dx
        scale = self.radius(0.5) / self.radius(depth)
        return scale * xx + curvature * u[1], dd, 0 * dd, xd + scale * dx - curvature * u[0]

    def stiffness(self, basis: Any) -> Any:
        depth = np.asarray(basis.global_coordinates())[1]
        strains = floats([self.strains(shape, depth) for (shape,) in basis.basis])
        volume = basis.dx * self.radius(depth) / self.radius(0.5)
        stresses = np.einsum("st,nteg->nseg", _ELASTIC, strains * volume)
        matrices = np.einsum("nseg,mseg->enm", stresses, strains, optimize=True)
        return assemble(matrices, basis.element_dofs.T)

    def face_width(self, depth: Any) -> Any:
        return 1.0 if self.axial else self.radius(depth) / self.radius(0.5)


def intensities(wall: Wall, a: float, on_faces: Sequence[Stress], ratio: float = 2.5) -> FloatArray:
    """K for each stress on the crack's faces. Neighbouring elements differ in size by `ratio`."""
    clearance, mean = min(a, 1 - a), wall.radius(0.5)
    # Half of the ring, or a length over which the bending of a shell dies away.
    length = np.pi * mean if wall.axial else 3 + 4 * np.sqrt(mean)
    near = graded(clearance / 300, length / 8, ratio)
    x = np.r_[near, np.linspace(near[-1], length, 8)[1:]]
    depths = graded_about(a, 1, clearance / 300, ratio)
    shift = np.interp(depths, (0, a - clearance / 2, a + clearance / 2, 1), (0, 1, 1, 0))
    tip, advance = int(np.abs(depths - a).argmin()), _ADVANCE * clearance

    def assembled(levels: FloatArray) -> tuple[Any, Any, list[FloatArray]]:
        mesh = MeshQuad.init_tensor(x, levels)
        basis = Basis(mesh, ElementVector(ElementQuad2()), intorder=4)
        cracked = mesh.facets_satisfying(lambda p: (p[0] == 0) & (p[1] < levels[tip]))
        face = basis.boundary(cracked, intorder=8)
        depth = np.asarray(face.global_coordinates())[1]
        push = LinearForm(lambda v, w: w.stress * wall.face_width(w.x[1]) * v[0])
        loads = [push.assemble(face, stress=stress(depth)) for stress in on_faces]
        return basis, wall.stiffness(basis), loads

    basis, stiffness, loads = assembled(depths)
    held = basis.get_dofs(lambda p: (p[0] == 0) & (p[1] > a)).all("u^1")
    if wall.axial:
        opposite = basis.get_dofs(lambda p: np.isclose(p[0], length))
        held = np.r_[held, opposite.all("u^1"), opposite.all("u^2")[:1]]
    solved = displacements(stiffness, loads, held)
    _, ahead, loads_ahead = assembled(depths + advance / 2 * shift)
    _, behind, loads_behind = assembled(depths - advance / 2 * shift)
    # Twice the fall in potential energy of this half, whose displacements are stationary.
    released = 2 * (floats(loads_ahead) - loads_behind) - ((ahead - behind) @ solved.T).T
    energy = np.sum(released * solved, axis=1) / (advance * wall.face_width(a))
    behind_tip = np.flatnonzero((basis.mesh.p[0] == 0) & (basis.mesh.p[1] == depths[tip - 1]))
    opening = solved[:, basis.nodal_dofs[0, behind_tip[0]]]
    return floats(np.sign(opening) * np.sqrt(np.abs(energy) * PLANE_MODULUS))
