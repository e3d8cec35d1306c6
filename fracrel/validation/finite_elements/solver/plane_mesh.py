"""Triangles for a cracked polygon: graded towards its tips and notches, and parted on the crack."""

from collections.abc import Callable

import numpy as np
from skfem import MeshTri

from fracrel._base.arrays import BoolArray, FloatArray, floats
from fracrel.validation.finite_elements.solver.bodies import Body

Size = Callable[[FloatArray], FloatArray]
_CORNERS = np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]])


def triangulate(body: Body, fineness: float) -> MeshTri:
    from scipy.spatial import Delaunay

    outline, size = floats(body.outline), _element_size(body, fineness)
    starts, ends = _segments(body, size)
    # Adding zero turns -0.0 into 0.0, so that the two are one point.
    boundary = np.unique(np.vstack([starts, ends]) + 0.0, axis=0)
    points = np.vstack([boundary, _clear_of(starts, ends, _quadtree(body, size))])
    # A distant frame stops slivers from forming on the hull.
    triangles = Delaunay(np.vstack([points, 12 * _CORNERS])).simplices
    triangles = triangles[(triangles < len(points)).all(axis=1)]
    triangles = triangles[_inside(points[triangles].mean(axis=1), outline)]

    mouth = body.start + (-1e-12 if body.embedded else 1e-12)
    face = np.flatnonzero((points[:, 0] == 0) & (points[:, 1] > body.tip) & (points[:, 1] < mouth))
    twin = np.arange(len(points))
    twin[face] = len(points) + np.arange(len(face))
    right = points[triangles].mean(axis=1)[:, 0] > 0
    triangles[right] = twin[triangles[right]]
    mesh = MeshTri(np.vstack([points, points[face]]).T.copy(), triangles.T.copy())

    edges = mesh.p[:, mesh.facets[:, mesh.boundary_facets()]]
    expected = np.linalg.norm(ends - starts, axis=1).sum() + body.start - body.tip
    if abs(np.linalg.norm(edges[:, 0] - edges[:, 1], axis=0).sum() - expected) > 1e-9:
        raise RuntimeError("The mesh does not follow the outline and both faces of the crack.")
    # Qhull loses points closer than about 1e-6 of the frame, so the tips are finished by splitting.
    tips = (body.tip, body.start) if body.embedded else (body.tip,)
    for _ in range(round(5 + 2 * fineness)):
        at_tip = (mesh.p[0] == 0) & np.isin(mesh.p[1], tips)
        mesh = mesh.refined(np.flatnonzero(at_tip[mesh.t].any(axis=0)))
    return mesh


def _element_size(body: Body, fineness: float) -> Size:
    at_tip = body.clearance / 8
    spots = floats(
        [
            (0, body.tip, at_tip),
            (0, body.start, at_tip if body.embedded else body.start - body.tip),
            *((x, y, size / 30) for x, y, size in body.notches),
        ]
    )

    def size(points: FloatArray) -> FloatArray:
        near = spots[:, 2] + np.linalg.norm(points[:, None] - spots[:, :2], axis=2)
        return floats(np.minimum(0.7 * near.min(axis=1), 0.5) / fineness)

    return size


def _segments(body: Body, size: Size) -> tuple[FloatArray, FloatArray]:
    """The outline and the crack, halved until each piece is short enough."""
    a = np.vstack([body.outline, [0, body.start]])
    b = np.vstack([np.roll(body.outline, -1, axis=0), [0, body.tip]])
    while (long := np.linalg.norm(b - a, axis=1) > size((a + b) / 2)).any():
        middle = (a + b)[long] / 2
        a, b = np.vstack([a[~long], a[long], middle]), np.vstack([b[~long], middle, b[long]])
    return a, b


def _quadtree(body: Body, size: Size) -> FloatArray:
    outline = floats(body.outline)
    side, cells, leaves = 32.0, floats([[0, body.tip]]), []
    while len(cells):
        split = side > size(cells)
        leaves.append(cells[~split])
        cells = (cells[split, None] + _CORNERS * side / 4).reshape(-1, 2)
        side /= 2
        near = (cells + side > outline.min(axis=0)) & (cells - side < outline.max(axis=0))
        cells = cells[near.all(axis=1)]
    centres = np.vstack(leaves)
    return centres[_inside(centres, outline)]


def _clear_of(starts: FloatArray, ends: FloatArray, points: FloatArray) -> FloatArray:
    """A segment is a Delaunay edge if no point lies in the circle that has it as a diameter."""
    from scipy.spatial import KDTree

    radii = 0.6 * np.linalg.norm(ends - starts, axis=1)
    crowding = KDTree(points).query_ball_point((starts + ends) / 2, radii)
    return np.delete(points, np.concatenate(crowding).astype(int), axis=0)


def _inside(points: FloatArray, outline: FloatArray) -> BoolArray:
    (x, y), (x0, y0), (x1, y1) = points.T[:, :, None], outline.T, np.roll(outline, -1, axis=0).T
    with np.errstate(divide="ignore", invalid="ignore"):
        crosses = ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
    return np.asarray(crosses.sum(axis=1) % 2 == 1)
