"""The cells of Tables 4-9 of Puatatsananon et al. (2006), printed and recomputed."""

from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.validation.puatatsananon2006 import cells
from fracrel.widgets.explorers.base import Choice, Finding, Slider, Subject

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_quadrature = cache(cells.by_quadrature)


def find(table: int, cov_toughness: float, cov_crack: float, cov_stress: float) -> Finding:
    covs = tuple(round(cov, 6) for cov in (cov_toughness, cov_crack, cov_stress))
    own = [cell for cell in cells.printed_cells() if cell.table == table]
    printed = [c for c in own if (c.cov_toughness, c.cov_crack, c.cov_stress) == covs]
    # Between the printed COVs, the same nine cells have a computed value alone.
    nine = printed or [
        replace(cell, cov_toughness=covs[0], cov_crack=covs[1], cov_stress=covs[2])
        for cell in {(cell.depth_ratio, cell.k_ratio): cell for cell in own}.values()
    ]
    ratio = "2a/W" if nine[0].cruciform else "a/T"

    def draw() -> "Figure":
        from fracrel.plots.style import COLOURS, MARKERS, legend, new_figure

        figure, (axes,) = new_figure(height=3.4)
        k = np.linspace(0.3, 1.0, 29)
        for index, (depth, cell) in enumerate({c.depth_ratio: c for c in nine}.items()):
            computed = [_quadrature(replace(cell, k_ratio=float(x))) for x in k]
            axes.plot(k, computed, label=f"{ratio} = {depth}")
            seen = [(c.k_ratio, c.published) for c in printed if c.depth_ratio == depth]
            if seen := [pair for pair in seen if pair[1] > 0]:
                axes.plot(*zip(*seen, strict=True), MARKERS[index], color=COLOURS[index])
        axes.set(xlabel="Mean K over mean toughness", ylabel="Probability of failure")
        axes.set(yscale="log", ylim=(1e-6, 1.5))
        legend(axes, loc="lower right")
        return figure

    columns = [
        Column("depth", ratio, [cell.depth_ratio for cell in nine]),
        Column("k", "K/KIc", [cell.k_ratio for cell in nine]),
        Column("printed", "Printed", [c.published if printed else None for c in nine], digits=5),
        Column("computed", "Computed", [_quadrature(cell) for cell in nine]),
    ]
    remarks = [] if printed else ["The paper prints no row for these coefficients of variation."]
    if any(cell.inferred for cell in nine):
        remarks.append("These values rest on conventions inferred from the printed tables.")
    chart = Chart("Lines are computed without sampling. Markers are the printed values.", draw)
    return Finding(chart, Table(f"Table {table}", columns), remarks)


def _caption(table: int) -> str:
    joint = "cruciform, h/B" if table in cells.CRUCIFORM_TABLES else "T-butt, a/c"
    return f"Table {table}: {joint} = {cells.SHAPE_RATIOS[table]}"


SUBJECT = Subject(
    title="Failure tables",
    about="""Puatatsananon et al. (2006), Tables 4 to 9: the probability of brittle fracture when
toughness, crack size and stress are normal. The paper drew 100,000 samples for each cell, with
coefficients of variation of 0.05, 0.1 and 0.15.""",
    controls={
        "table": Choice("Table", {_caption(table): table for table in cells.SHAPE_RATIOS}, 4),
        "cov_toughness": Slider("COV of toughness", 0.02, 0.2, 0.01, 0.15),
        # Any higher, and the quadrature would reach cracks of negative size.
        "cov_crack": Slider("COV of crack size", 0.02, 0.15, 0.01, 0.1),
        "cov_stress": Slider("COV of stress", 0.02, 0.2, 0.01, 0.1),
    },
    find=find,
)
