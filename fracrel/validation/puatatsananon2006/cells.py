"""The 1,458 cells of Tables 4-9, recomputed without sampling and by the paper's own method.

The rules for samples beyond the fits mimic the authors' program. They were recovered from the
printed values, and are not how the library treats a user's case.
"""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.special import ndtr

from fracrel._base.arrays import FloatArray, floats
from fracrel.mechanics import cruciform_y, t_butt_tension_y
from fracrel.reliability import Normal, Problem

SAMPLES = 100_000
SHAPE_RATIOS = {4: 0.3, 5: 0.6, 6: 0.9, 7: 0.25, 8: 0.5, 9: 0.75}
CRUCIFORM_TABLES = (4, 5, 6)
# Tables 7-9 repeat the cruciform's headings, but their values belong to these a/T.
T_BUTT_DEPTHS = {0.2: 0.25, 0.4: 0.5, 0.6: 0.75}
_T_BUTT_WELD = {"weld_angle": 30.0, "radius_ratio": 0.01, "attachment_ratio": 1.0}
_CRUCIFORM_LIMIT = 0.7
_NODES, _REACH = 96, 6.0


@dataclass(frozen=True)
class Cell:
    """One printed probability. `depth_ratio` is the true 2a/W or a/T."""

    table: int
    depth_ratio: float
    k_ratio: float
    cov_toughness: float
    cov_crack: float
    cov_stress: float
    failures: int

    @property
    def published(self) -> float:
        return self.failures / SAMPLES

    @property
    def cruciform(self) -> bool:
        return self.table in CRUCIFORM_TABLES

    @property
    def inferred(self) -> bool:
        """Whether its value rests on a rule recovered from the tables."""
        return not self.cruciform or self.depth_ratio * (1 + 4 * self.cov_crack) > _CRUCIFORM_LIMIT

    @property
    def label(self) -> str:
        return (
            f"{'2a/W' if self.cruciform else 'a/T'} = {self.depth_ratio}, K/KIc = {self.k_ratio}, "
            f"COV of toughness, crack, stress = "
            f"{self.cov_toughness}, {self.cov_crack}, {self.cov_stress}"
        )


@cache
def printed_cells() -> tuple[Cell, ...]:
    lines = Path(__file__).with_name("tables_4_9.csv").read_text("utf-8").splitlines()
    header, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    cells = []
    for row in rows:
        table, (toughness, crack, stress) = int(row[0]), map(float, row[1:4])
        for heading, failures in zip(header[4:], row[4:], strict=True):
            depth, k_ratio = map(float, heading.split("/"))
            depth = depth if table in CRUCIFORM_TABLES else T_BUTT_DEPTHS[depth]
            cells.append(Cell(table, depth, k_ratio, toughness, crack, stress, int(failures)))
    return tuple(cells)


def _relative_k(cell: Cell, a: FloatArray, c: FloatArray) -> FloatArray:
    """K over mean toughness at mean stress, for a and c as multiples of their means.

    NaN marks a sample that the authors' program counted as failed.
    """
    depth, shape = cell.depth_ratio, SHAPE_RATIOS[cell.table]
    if cell.cruciform:
        x = np.where(depth * a > _CRUCIFORM_LIMIT, np.nan, depth * a)
        ratio = cruciform_y(x, shape) / cruciform_y(depth, shape)
    else:
        y = t_butt_tension_y(depth * a, shape * a / c, **_T_BUTT_WELD)
        ratio = y / t_butt_tension_y(depth, shape, **_T_BUTT_WELD)
    return floats(cell.k_ratio * ratio * np.sqrt(a))


@cache
def _normal_rule(upper: float) -> tuple[FloatArray, FloatArray]:
    """Gauss-Legendre nodes and weights for a standard normal variable below `upper`."""
    nodes, weights = leggauss(_NODES)
    half = (upper + _REACH) / 2
    u = half * (nodes + 1) - _REACH
    return u, half * weights * np.exp(-(u**2) / 2) / np.sqrt(2 * np.pi)


def by_quadrature(cell: Cell) -> float:
    """Toughness and stress in closed form, and the crack dimensions by Gauss-Legendre."""
    beyond = 0.0
    if cell.cruciform:
        limit = (_CRUCIFORM_LIMIT / cell.depth_ratio - 1) / cell.cov_crack
        u, weights = _normal_rule(min(limit, _REACH))
        k, beyond = _relative_k(cell, 1 + cell.cov_crack * u, floats(1)), ndtr(-limit)
    else:
        u, weights = _normal_rule(_REACH)
        sizes = 1 + cell.cov_crack * u
        k, weights = _relative_k(cell, sizes[:, None], sizes), np.outer(weights, weights)
    pf = ndtr((k - 1) / np.hypot(cell.cov_toughness, k * cell.cov_stress))
    return float(np.sum(weights * np.nan_to_num(pf, nan=1.0)) + beyond)


def as_problem(cell: Cell) -> Problem:
    """The cell as the paper samples it, with each variable a multiple of its mean."""

    def margin(
        toughness: FloatArray, stress: FloatArray, a: FloatArray, c: FloatArray
    ) -> FloatArray:
        with np.errstate(invalid="ignore"):
            return np.nan_to_num(toughness - stress * _relative_k(cell, a, c), nan=-1.0)

    covs = (cell.cov_toughness, cell.cov_stress, cell.cov_crack, cell.cov_crack)
    names = ("toughness", "stress", "a", "c")
    return Problem(margin, {n: Normal(mean=1, cov=v) for n, v in zip(names, covs, strict=True)})
