"""Remakes `fracrel.mechanics.shortfall_tables` from the stored values, on its own axes."""

import ast
from itertools import product
from pathlib import Path

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics import shortfall_tables, surface_crack_y
from fracrel.mechanics.long_pipe_cracks import PipeLongAxialCrack
from fracrel.mechanics.shortfall_tables import PIPE_AXES, PLATE_AXES, T_BUTT_AXES, TOE_AXES
from fracrel.validation.finite_elements.series import LOADS, USUAL_SHARE
from fracrel.validation.finite_elements.solutions import pipe_crack, t_butt
from fracrel.validation.finite_elements.store import Found

MODULE = Path(shortfall_tables.__file__)


def shortfall_grids(found: Found) -> dict[str, FloatArray]:
    """Each table, by its name."""
    plate = np.ones((2, *map(len, PLATE_AXES)))
    for (aspect, a), values in found["deep_surface"].items():
        place = PLATE_AXES[0].index(aspect), PLATE_AXES[1].index(a)
        plate[:, *place] = floats([values[load] for load in LOADS]) / surface_crack_y(a, aspect)
    joint = np.zeros((2, *map(len, T_BUTT_AXES)))
    for (length, angle, radius, a), values in found["t_butt"].items():
        if a in T_BUTT_AXES[2]:
            i, j, k = map(tuple.index, T_BUTT_AXES, (angle, radius, a))
            fit = t_butt(length, angle, a, radius).factors_at("deepest")
            ratios = floats([values[load] for load in LOADS]) / fit
            joint[:, i, j, k] = np.maximum(joint[:, i, j, k], ratios)
    ring = np.zeros((2, *map(len, PIPE_AXES)))
    for (i, radius), (j, a) in product(*map(enumerate, PIPE_AXES)):
        fit = pipe_crack(PipeLongAxialCrack, "inside", radius, a).factors_at("deepest")
        ring[:, i, j] = floats([found["pipe"][1, 1, radius, a][load] for load in LOADS]) / fit
    angles, lengths, depths = TOE_AXES
    toe = [
        [
            [found["toe"][1, USUAL_SHARE, length, angle, a]["bending"] for a in depths]
            for length in lengths
        ]
        for angle in angles
    ]
    return {
        "PLATE_MEMBRANE": plate[0],
        "PLATE_BENDING": plate[1],
        "TOE_BENDING": floats(toe),
        "T_BUTT_MEMBRANE": joint[0],
        "T_BUTT_BENDING": joint[1],
        "PIPE_MEMBRANE": ring[0],
        "PIPE_BENDING": ring[1],
    }


def with_grids(source: str, grids: dict[str, FloatArray]) -> str:
    """The module's `source` with these tables in place of its own."""
    lines = source.splitlines()
    for node in reversed(ast.parse(source).body):
        if isinstance(node, ast.Assign) and (name := ast.unparse(node.targets[0])) in grids:
            lines[node.lineno - 1 : node.end_lineno] = [f"{name} = {_written(grids[name])}"]
    return "\n".join(lines) + "\n"


def _written(grid: FloatArray, indent: str = "") -> str:
    if grid.ndim == 1:
        return "(" + ", ".join(f"{value:.3f}" for value in grid) + ")"
    inner = indent + "    "
    return "(\n" + "".join(f"{inner}{_written(row, inner)},\n" for row in grid) + f"{indent})"
