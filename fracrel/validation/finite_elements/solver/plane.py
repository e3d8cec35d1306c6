"""K in plane strain, from six-node triangles and the interaction integral."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from skfem import Basis, ElementTriP1, ElementTriP2, LinearForm

from fracrel._base.arrays import FloatArray, floats
from fracrel.validation.finite_elements.solver.basics import (
    LAME,
    PLANE_MODULUS,
    POISSON,
    SHEAR,
    Indices,
    Stress,
    stiffnesses,
    unknowns,
)
from fracrel.validation.finite_elements.solver.bodies import Body
from fracrel.validation.finite_elements.solver.plane_mesh import triangulate

# The tip's own axes: the first points ahead of the crack.
_TIP_AXES = np.array([[0.0, -1.0], [1.0, 0.0]])
_STEP = 1e-30
_FACE_POINTS = 2000


def intensities(
    body: Body, on_ends: Sequence[Stress], on_faces: Sequence[Stress] = (), fineness: float = 2.0
) -> FloatArray:
    """K of mode I for each stress on the far ends, and then for each on the crack's faces."""
    mesh = triangulate(body, fineness)
    basis = Basis(mesh, ElementTriP2(), intorder=2)
    gradients = floats([shape.grad for (shape,) in basis.basis]).transpose(2, 3, 0, 1)
    stiffness = assemble(stiffnesses(gradients, basis.dx), unknowns(basis.element_dofs.T, 2))
    x = mesh.p[0]
    if body.rollers:
        ends = [x.max()]
        held = [2 * basis.get_dofs(_on(axis, at)).all() + axis for axis, at in body.rollers]
    else:
        ends = [x.min(), x.max()]
        held = [[2 * x.argmin(), 2 * x.argmin() + 1, 2 * x.argmax() + 1]]
    loads = [*_loads(basis, ends, on_ends, 1), *_loads(basis, [0], on_faces, -1)]
    solved = displacements(stiffness, loads, np.concatenate(held))

    radius = np.hypot(x, mesh.p[1] - body.tip)
    weight = np.clip((0.8 - radius / body.clearance) / 0.6, 0, 1)
    k = _interaction(basis, body, weight, solved)
    k[len(on_ends) :] += _face_terms(mesh.p, body, weight, on_faces)
    return k


def assemble(matrices: FloatArray, places: Indices) -> Any:
    """The sparse sum of the elements' `matrices`, each at the `places` of its unknowns."""
    from scipy.sparse import csr_array

    rows, columns = np.broadcast_arrays(places[:, :, None], places[:, None])
    return csr_array((matrices.ravel(), (rows.ravel(), columns.ravel())))


def displacements(stiffness: Any, loads: Sequence[FloatArray], held: Indices) -> FloatArray:
    """One row for each of the `loads`, from one factorisation."""
    from scipy.sparse.linalg import splu

    free = np.delete(np.arange(stiffness.shape[0]), held)
    matrix = stiffness[free][:, free].tocsc()
    factors = splu(matrix, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    solved = np.zeros((len(loads), stiffness.shape[0]))
    solved[:, free] = factors.solve(floats(loads)[:, free].T).T
    return solved


def _on(axis: int, *positions: float) -> Callable[[FloatArray], Any]:
    return lambda points: np.isin(points[axis], positions)


def _loads(basis: Any, at: list[float], stresses: Sequence[Stress], sign: int) -> list[FloatArray]:
    if not stresses:
        return []
    facets = basis.mesh.facets_satisfying(_on(0, *at), boundaries_only=True)
    edge = basis.boundary(facets, intorder=6)
    pull = LinearForm(lambda v, w: sign * w.stress * w.n[0] * v)
    depth = -np.asarray(edge.global_coordinates())[1]
    along_x = [pull.assemble(edge, stress=stress(depth)) for stress in stresses]
    return [np.outer(forces, (1, 0)).ravel() for forces in along_x]


def _stress(gradient: FloatArray) -> FloatArray:
    dilation = np.eye(2)[:, :, None, None] * (gradient[0, 0] + gradient[1, 1])
    return floats(SHEAR * (gradient + gradient.swapaxes(0, 1)) + LAME * dilation)


def _williams(x: Any, y: Any) -> Any:
    """The displacement for a K of 1, in the tip's axes. It can take a complex step."""
    turn = (x.real * y.imag - y.real * x.imag) / (x.real**2 + y.real**2)
    angle = np.arctan2(y.real, x.real) + 1j * turn
    scale = (x * x + y * y) ** 0.25 / (2 * SHEAR * np.sqrt(2 * np.pi))
    half = np.array([np.cos(angle / 2), np.sin(angle / 2)])
    return scale * half * (3 - 4 * POISSON - np.cos(angle))


def _interaction(basis: Any, body: Body, weight: FloatArray, solved: FloatArray) -> FloatArray:
    """Over the ring of elements in which the `weight` falls from 1 to 0."""
    mesh = basis.mesh
    falling = np.flatnonzero(np.ptp(weight[mesh.t], axis=0) > 0)
    ring = Basis(mesh, basis.elem, intorder=5, elements=falling, dofs=basis.dofs)
    linear = Basis(mesh, ElementTriP1(), intorder=5, elements=falling)
    slope = np.einsum("ij,j...->i...", _TIP_AXES, linear.interpolate(weight).grad)
    across, up = np.asarray(ring.global_coordinates())
    x, y = body.tip - up + 0j, across + 0j
    steps = [_williams(x + 1j * _STEP, y), _williams(x, y + 1j * _STEP)]
    exact = np.stack(steps, axis=1).imag / _STEP

    def k(displacement: FloatArray) -> float:
        gradient = [ring.interpolate(part).grad for part in displacement.reshape(-1, 2).T]
        own = np.einsum("ia,jb,ab...->ij...", _TIP_AXES, _TIP_AXES, gradient)
        flux = np.einsum("ij...,i...->j...", _stress(own), exact[:, 0])
        flux += np.einsum("ij...,i...->j...", _stress(exact), own[:, 0])
        flux[0] -= np.einsum("ij...,ij...", _stress(own), exact)
        return float((flux * slope * ring.dx).sum() * PLANE_MODULUS / 2)

    return floats([k(displacement) for displacement in solved])


def _face_terms(
    nodes: FloatArray, body: Body, weight: FloatArray, stresses: Sequence[Stress]
) -> FloatArray:
    """The work of the loads on the faces, summed over the root of the distance from the tip."""
    line = np.flatnonzero((nodes[0] == 0) & (nodes[1] >= body.tip))
    line = line[np.argsort(nodes[1, line])]
    step = np.sqrt(body.clearance) / _FACE_POINTS
    y = body.tip + ((np.arange(_FACE_POINTS) + 0.5) * step) ** 2
    shares = np.interp(y, nodes[1, line], weight[line]) * step * 2 * np.sqrt(2 / np.pi)
    return floats([shares @ stress(-y) for stress in stresses])
