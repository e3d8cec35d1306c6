"""The solver against exact solutions."""

import math

import numpy as np

from fracrel._base.special import ellipe
from fracrel.validation.checks import Check
from fracrel.validation.finite_elements import SOURCE
from fracrel.validation.finite_elements.solver import bodies, pipe, plane
from fracrel.validation.finite_elements.solver.basics import tension
from fracrel.validation.finite_elements.solver.solid import Solid
from fracrel.validation.finite_elements.solver.solid_mesh import semi_ellipse

ACCURACY = 0.005
"""Of a plane case, as a share of K."""
_ACCURACY_3D = 0.01
# Koiter (1965): Y of an edge crack in a half plane.
_KOITER = 1.1215
# So small that the wall around it is as good as endless.
_SMALL, _SMALL_3D, _NO_BORE = 0.002, 0.05, 1e-5


def exact_checks() -> list[Check]:
    a = _SMALL
    edge = plane.intensities(bodies.strip(a), [tension], [tension])
    centre = plane.intensities(bodies.embedded(a, 0.5 - a), [tension], [lambda d: (d - 0.5) / a])
    (disc,) = pipe.intensities(pipe.Wall(_NO_BORE, True, False), 0.5, [tension])
    (penny,) = pipe.intensities(pipe.Wall(_NO_BORE, False, True), 0.02, [tension])
    solid = Solid(semi_ellipse(_SMALL_3D, 2 * _SMALL_3D, fine_end=True), buried=True)
    (end, side), (_, pressed) = solid.intensities([tension], [tension])
    irwin = 1 / ellipe(0.75)
    plane_cases = [
        ("Edge crack in a half plane (Koiter)", edge[0], a, _KOITER),
        ("The same, with pressure on its faces", edge[1], a, _KOITER),
        ("Central crack in a wide plate", centre[0], a, 1),
        ("The same, with a linear stress on its faces", centre[1], a, 0.5),
        ("Edge crack a quarter across a disc (Gregory)", disc, 0.5, _KOITER / 0.75**1.5),
        ("Penny-shaped crack (Sneddon)", penny, 0.02, 2 / math.pi),
    ]
    solid_cases = [
        ("Buried ellipse of a/c = 0.5, at its side (Irwin)", side, _SMALL_3D, irwin),
        ("The same, with pressure on its faces", pressed, _SMALL_3D, irwin),
        ("The same, at its end", end, _SMALL_3D, irwin * 0.5**0.5),
    ]
    return [
        SOURCE.compare(
            "Solver",
            label,
            published=exact,
            computed=k / np.sqrt(np.pi * size),
            tolerance=accuracy * exact,
            basis="0.5%, or 1% in three dimensions, so that a shortfall of 5% stands out clearly.",
        )
        for cases, accuracy in ((plane_cases, ACCURACY), (solid_cases, _ACCURACY_3D))
        for label, k, size, exact in cases
    ]
