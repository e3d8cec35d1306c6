"""The checks of Tables 4-9, and the ways the chapter shows them."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import binom

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.plots.charts import parity, standardised_errors
from fracrel.reliability import monte_carlo
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.layout import Layout
from fracrel.validation.puatatsananon2006 import PAPER
from fracrel.validation.puatatsananon2006.cells import (
    CRUCIFORM_TABLES,
    SAMPLES,
    SHAPE_RATIOS,
    Cell,
    all_by_quadrature,
    as_problem,
    printed_cells,
)

Computed: TypeAlias = Mapping[Cell, float]

_FALSE_ALARM = 0.05
_STANDARD_ERRORS = 3


def recompute() -> dict[Cell, float]:
    return all_by_quadrature(printed_cells())


def _sampling_tolerances(exact: ArrayLike, observed: ArrayLike, samples: int) -> FloatArray:
    """The distance from each pf to the end of its exact binomial interval, on the observed side."""
    pf, tail = floats(exact), _FALSE_ALARM / len(printed_cells()) / 2
    above, below = (end(tail, samples, pf) / samples - pf for end in (binom.isf, binom.ppf))
    return floats(np.where(floats(observed) > pf, above, -below)).clip(min=0)


def cell_checks(computed: Computed) -> list[Check]:
    printed = [cell.published for cell in computed]
    tolerances = _sampling_tolerances(list(computed.values()), printed, SAMPLES)
    return [
        PAPER.compare(
            f"Table {cell.table}",
            cell.label,
            published=cell.published,
            computed=pf,
            tolerance=tolerance,
            basis=f"The exact binomial interval for {SAMPLES:,} samples, with a 5% chance of a "
            f"false alarm among all {len(printed_cells()):,} cells.",
            inferred=cell.inferred,
        )
        for (cell, pf), tolerance in zip(computed.items(), tolerances, strict=True)
    ]


def _z(cell: Cell, pf: float) -> float:
    # The floor keeps a cell with no failures expected from dividing by nothing.
    return float((cell.published - pf) / np.sqrt(max(pf * (1 - pf), 1 / SAMPLES) / SAMPLES))


def scatter_checks(computed: Computed) -> list[Check]:
    """A bias too small to show in one cell would show in a whole table."""
    checks = []
    for table in SHAPE_RATIOS:
        cells = [cell for cell in computed if cell.table == table]
        z = np.array([_z(cell, computed[cell]) for cell in cells])
        mean, rms = z.mean(), np.sqrt(np.mean(z**2))
        mean_limit = _STANDARD_ERRORS / np.sqrt(z.size)
        rms_limit = 1 + _STANDARD_ERRORS / np.sqrt(2 * z.size)
        checks.append(
            PAPER.claim(
                "Text",
                f"Table {table} differs only by sampling: z has a mean of {mean:+z.2f}, a root "
                f"mean square of {rms:.2f} and a largest size of {np.abs(z).max():.1f}",
                holds=abs(mean) < mean_limit and rms < rms_limit,
                basis=f"Over {z.size} cells, the mean should be within {mean_limit:.2f} of zero, "
                f"and the root mean square below {rms_limit:.2f}. Each limit is "
                f"{_STANDARD_ERRORS} standard errors.",
                inferred=any(cell.inferred for cell in cells),
            )
        )
    return checks


def parity_chart(computed: Computed) -> Chart:
    groups = {}
    for name, cruciform in (("Cruciform, Tables 4-6", True), ("T-butt, Tables 7-9", False)):
        cells = [cell for cell in computed if cell.cruciform == cruciform and cell.failures]
        groups[name] = ([computed[cell] for cell in cells], [cell.published for cell in cells])
    zeros = sum(not cell.failures for cell in computed)
    return Chart(
        f"Printed against recomputed probabilities. The {zeros} cells printed as zero cannot be "
        "drawn. The steps at the lower left are one, two and three failures in 100,000.",
        lambda: parity(groups, "Recomputed probability", "Printed probability", (3e-7, 1)),
    )


def error_chart(computed: Computed) -> Chart:
    z = [_z(cell, pf) for cell, pf in computed.items() if pf * SAMPLES >= 10]
    return Chart(
        f"The differences in the {len(z):,} cells where ten or more failures are expected.",
        lambda: standardised_errors(z, "z = (printed − recomputed) / standard error"),
    )


def side_by_side(computed: Computed, table: int) -> Layout:
    """A table in the paper's 27 rows of COVs and nine columns of size and load."""
    own = {cell: pf for cell, pf in computed.items() if cell.table == table}
    rows: dict[tuple[float, ...], list[Check]] = {}
    for cell, check in zip(own, cell_checks(own), strict=True):
        rows.setdefault((cell.cov_toughness, cell.cov_crack, cell.cov_stress), []).append(check)
    shape, depth = ("h/B", "2a/W") if table in CRUCIFORM_TABLES else ("a/c", "a/T")
    columns = dict.fromkeys(f"{cell.depth_ratio}, {cell.k_ratio}" for cell in own)
    return Layout(
        f"Table {table}: probability of fracture for {shape} = {SHAPE_RATIOS[table]}",
        ["COV of KIc, a, σ [%]", *columns],
        [[", ".join(f"{100 * v:.0f}" for v in covs), *checks] for covs, checks in rows.items()],
        note=f"Each column is headed by its {depth} and its K/KIc.",
        printed=".5f",
        ours=".5f",
    )


def rerun(computed: Computed, *, share: float, samples: int, seed: int) -> tuple[Table, Check]:
    """A random `share` of the cells by crude simulation, as the paper did them."""
    if not 0 < share <= 1:
        raise ValueError(f"share = {share} must be above 0 and at most 1.")
    everything = list(computed)
    count = int(np.ceil(share * len(everything)))
    chosen = sorted(np.random.default_rng(seed).choice(len(everything), count, replace=False))
    cells = [everything[index] for index in chosen]
    runs = [
        monte_carlo(as_problem(everything[index]), samples=samples, seed=seed + int(index))
        for index in chosen
    ]
    simulated = [0.0 if run.is_upper_bound else run.pf for run in runs]
    exact = [computed[cell] for cell in cells]
    errors = np.abs(floats(simulated) - exact)
    inside = int(np.sum(errors <= _sampling_tolerances(exact, simulated, samples)))
    table = Table(
        f"{count} cells by simulation, with {samples:,} samples each",
        [
            Column("table", "Table", [cell.table for cell in cells]),
            Column("cell", "Cell", [cell.label for cell in cells]),
            Column("published", "Printed", [cell.published for cell in cells], digits=5),
            Column("simulated", "Simulated", simulated, digits=5),
            Column("computed", "Quadrature", exact),
        ],
    )
    check = PAPER.claim(
        "Text",
        f"The paper's method gives the quadrature's values: {inside} of {count} cells",
        holds=inside == count,
        basis="Each simulated count lies within its binomial interval. Both sides are ours, so "
        "this tests the quadrature and is not counted as verification.",
        inferred=True,
    )
    return table, as_quoted(check)
