"""The 1,458 cells of Tables 4-9, recomputed without sampling and by the paper's own method.

The rules for samples beyond the fits mimic the authors' program. They were recovered from the
printed values, and are not how the library treats a user's case.
"""

import csv
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from numpy.polynomial.legendre import leggauss

from fracrel._base.arrays import FloatArray, floats
from fracrel._base.special import ndtr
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


def _relative_k(table: int, depth: float, a: FloatArray, c: FloatArray) -> FloatArray:
    """K over that of the mean crack, for a and c as multiples of their means.

    NaN marks a sample that the authors' program counted as failed.
    """
    shape = SHAPE_RATIOS[table]
    if table in CRUCIFORM_TABLES:
        x = np.where(depth * a > _CRUCIFORM_LIMIT, np.nan, depth * a)
        ratio = cruciform_y(x, shape) / cruciform_y(depth, shape)
    else:
        y = t_butt_tension_y(depth * a, shape * a / c, **_T_BUTT_WELD)
        ratio = y / t_butt_tension_y(depth, shape, **_T_BUTT_WELD)
    return floats(ratio * np.sqrt(a))


@cache
def _normal_rule(upper: float) -> tuple[FloatArray, FloatArray]:
    """Gauss-Legendre nodes and weights for a standard normal variable below `upper`."""
    nodes, weights = leggauss(_NODES)
    half = (upper + _REACH) / 2
    u = half * (nodes + 1) - _REACH
    return u, half * weights * np.exp(-(u**2) / 2) / np.sqrt(2 * np.pi)


def _cracks(table: int, depth: float, cov: float) -> tuple[FloatArray, FloatArray, float]:
    """`_relative_k` at the Gauss points, their weights, and the share beyond the fit's range."""
    if table in CRUCIFORM_TABLES:
        limit = (_CRUCIFORM_LIMIT / depth - 1) / cov
        u, weights = _normal_rule(min(limit, _REACH))
        return _relative_k(table, depth, 1 + cov * u, floats(1)), weights, float(ndtr(-limit))
    u, weights = _normal_rule(_REACH)
    sizes = 1 + cov * u
    return _relative_k(table, depth, sizes[:, None], sizes), np.outer(weights, weights), 0.0


def all_by_quadrature(cells: Iterable[Cell]) -> dict[Cell, float]:
    """Toughness and stress in closed form, and the crack dimensions by Gauss-Legendre."""
    cracks = cache(_cracks)  # each serves 27 cells

    def pf(cell: Cell) -> float:
        relative, weights, beyond = cracks(cell.table, cell.depth_ratio, cell.cov_crack)
        k = cell.k_ratio * relative
        given_k = ndtr((k - 1) / np.hypot(cell.cov_toughness, k * cell.cov_stress))
        return float(np.sum(weights * np.nan_to_num(given_k, nan=1.0)) + beyond)

    return {cell: pf(cell) for cell in cells}


def by_quadrature(cell: Cell) -> float:
    return all_by_quadrature([cell])[cell]


def as_problem(cell: Cell) -> Problem:
    """The cell as the paper samples it, with each variable a multiple of its mean."""

    def margin(
        toughness: FloatArray, stress: FloatArray, a: FloatArray, c: FloatArray
    ) -> FloatArray:
        with np.errstate(invalid="ignore"):
            k = cell.k_ratio * _relative_k(cell.table, cell.depth_ratio, a, c)
            return np.nan_to_num(toughness - stress * k, nan=-1.0)

    covs = (cell.cov_toughness, cell.cov_stress, cell.cov_crack, cell.cov_crack)
    names = ("toughness", "stress", "a", "c")
    return Problem(margin, {n: Normal(mean=1, cov=v) for n, v in zip(names, covs, strict=True)})
