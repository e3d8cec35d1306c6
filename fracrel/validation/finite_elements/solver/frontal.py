"""A multifrontal Cholesky solver. In three dimensions it is several times faster than SuperLU."""

from typing import NamedTuple

import numpy as np

from fracrel._base.arrays import BoolArray, FloatArray
from fracrel.validation.finite_elements.solver.basics import Indices, unknowns

_SMALLEST_GROUP = 12
_HELD_STIFFNESS = 1e30


class _Step(NamedTuple):
    """The elimination of some unknowns, `own`, in favour of the `rest`."""

    own: Indices
    rest: Indices
    lower: FloatArray
    link: FloatArray


class Factorised:
    """The stiffness of elements that have these `matrices` and `nodes`, with three unknowns a node.

    The mesh is halved again and again, across whichever of the elements' `places` cuts fewest
    nodes. Each part then eliminates the nodes that it shares with no other.
    """

    def __init__(
        self, matrices: FloatArray, nodes: Indices, places: FloatArray, held: BoolArray
    ) -> None:
        self._matrices, self._nodes, self._places, self._held = matrices, nodes, places, held
        self._owners = np.bincount(nodes.ravel())
        self._steps: list[_Step] = []
        self._condense(np.arange(len(nodes)))

    def displacements(self, loads: FloatArray) -> FloatArray:
        """Both are by node, axis and load."""
        u = loads.reshape(-1, loads.shape[2]).copy()
        for own, rest, lower, link in self._steps:
            u[own] = _substitute(lower, u[own])
            u[rest] -= link.T @ u[own]
        for own, rest, lower, link in reversed(self._steps):
            u[own] = _substitute(lower, u[own] - link @ u[rest], backwards=True)
        return u.reshape(loads.shape)

    def _halves(self, elements: Indices) -> tuple[Indices, Indices]:
        places = self._places[elements]
        nodes = np.unique(self._nodes[elements], return_inverse=True)[1].reshape(len(elements), -1)
        uses = np.bincount(nodes.ravel())

        def cost(low: BoolArray) -> float:
            below = np.bincount(nodes[low].ravel(), minlength=len(uses))
            shared, count = np.count_nonzero(below * (uses - below)), np.count_nonzero(low)
            return float(shared / (count * (len(low) - count)))

        levels = np.quantile(places, (0.35, 0.5, 0.65), axis=0, method="lower")
        cuts = (places.T[:, None] <= levels.T[..., None]).reshape(-1, len(elements))
        low = min(cuts[~cuts.all(axis=1)], key=cost)
        return elements[low], elements[~low]

    def _condense(self, elements: Indices) -> tuple[Indices, FloatArray]:
        """The nodes that these elements share with others, and their stiffness."""
        from scipy.linalg import cholesky

        if len(elements) <= _SMALLEST_GROUP:
            parts = [(self._nodes[each], self._matrices[each]) for each in elements]
        else:
            parts = [self._condense(half) for half in self._halves(elements)]
        here = np.unique(np.concatenate([nodes for nodes, _ in parts]))
        uses = np.bincount(self._nodes[elements].ravel(), minlength=len(self._owners))
        done = uses[here] == self._owners[here]
        position = np.zeros(len(self._owners), dtype=np.intp)
        position[np.r_[here[done], here[~done]]] = np.arange(len(here))
        front = np.zeros((3 * len(here), 3 * len(here)))
        for nodes, matrix in parts:
            at = unknowns(position[nodes], 3)
            np.add.at(front.ravel(), (at[:, None] * len(front) + at).ravel(), matrix.ravel())
        own, rest = unknowns(here[done], 3), unknowns(here[~done], 3)
        if not (count := len(own)):
            return here, front
        fixed = np.flatnonzero(self._held.ravel()[own])
        front[fixed, fixed] = _HELD_STIFFNESS
        lower = cholesky(front[:count, :count], lower=True, check_finite=False)
        link = _substitute(lower, front[:count, count:])
        self._steps.append(_Step(own, rest, lower, link))
        return here[~done], front[count:, count:] - link.T @ link


def _substitute(lower: FloatArray, values: FloatArray, *, backwards: bool = False) -> FloatArray:
    from scipy.linalg import solve_triangular

    solved: FloatArray = solve_triangular(
        lower, values, lower=True, trans=int(backwards), check_finite=False
    )
    return solved
