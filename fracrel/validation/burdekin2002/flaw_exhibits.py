"""The tables and figures of the chapter on flaws, detection and sizing."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from fracrel import inspection as ndt
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.inputs.units import LENGTH
from fracrel.inspection.populations import ROGERSON_WONG, TOWNEND
from fracrel.plots.charts import curves

_DEPTH = "Depth [mm]"
_CURVES = {
    "Harris": ndt.HarrisLogNormal(),
    "PVRC": ndt.PVRC(),
    "PISC": ndt.PISC(),
    "Marshall, μ = 0.113 /mm": ndt.MarshallDetection(scale=1 / 0.113),
    "Cameron and Temple, 1/3": ndt.CameronTemple(aspect_ratio="1/3"),
    "Cameron and Temple, 1/10": ndt.CameronTemple(aspect_ratio="1/10"),
}


def table_2() -> Table:
    dimensions: tuple[Literal["depth", "length"], ...] = ("depth", "length")
    rows = [(flaws, dimension) for flaws in TOWNEND for dimension in dimensions]
    scales, shapes = zip(*(TOWNEND[flaws][dimension] for flaws, dimension in rows), strict=True)
    return Table(
        "Table 2: Townend's Weibull distributions",
        [
            Column("flaws", "Flaws", [flaws.replace("_", " ") for flaws, _ in rows]),
            Column("dimension", "Dimension", [dimension for _, dimension in rows]),
            Column("scale", "Scale", scales, LENGTH),
            Column("shape", "Shape", shapes),
            *_sizes([ndt.Townend(flaws=flaws, dimension=dimension) for flaws, dimension in rows]),
        ],
        note="Two scales are corrected: the table prints 7.35 for 7.38, and 3.41 for 341.",
    )


def table_3() -> Table:
    shapes, locations, scales = zip(*ROGERSON_WONG.values(), strict=True)
    return Table(
        "Table 3: Rogerson and Wong's Weibull distributions of height",
        [
            Column("flaws", "Flaws", [flaws.replace("_", " ") for flaws in ROGERSON_WONG]),
            Column("shape", "Shape", shapes),
            Column("location", "Least size", locations, LENGTH),
            Column("scale", "Scale", scales, LENGTH),
            *_sizes([ndt.RogersonWong(flaws=flaws) for flaws in ROGERSON_WONG]),
        ],
    )


def _sizes(populations: Sequence[ndt.Population]) -> list[Column]:
    return [
        Column("mean", "Implied mean", [p.mean for p in populations], LENGTH, digits=3),
        Column("top", "Implied 99% size", [p.quantile(0.99) for p in populations], LENGTH, 3),
    ]


def populations_chart() -> Chart:
    depth = np.linspace(0, 25, 200)
    populations = {
        "Townend": ndt.Townend(),
        "Rogerson and Wong, as made": ndt.RogersonWong(),
        "Rogerson and Wong, after repair": ndt.RogersonWong(flaws="after_repair"),
        "Becher and Pedersen": ndt.BecherPedersen(),
        "Marshall": ndt.Marshall(),
    }
    lines = {name: (depth, population.sf(depth)) for name, population in populations.items()}
    return Chart(
        "The mean depths of the populations lie within a factor of ten, but their shares of deep "
        "flaws differ far more.",
        lambda: curves(lines, _DEPTH, "Share of flaws that are deeper", log="y"),
    )


def detection_chart() -> Chart:
    depth = np.geomspace(0.3, 200, 300)
    lines = {name: (depth, curve.pod(depth)) for name, curve in _CURVES.items()}
    return Chart(
        "The detection curves that have constants. The report prints 0.16 for Marshall's μ: see "
        "the errata.",
        lambda: curves(lines, _DEPTH, "Probability of detection", log="x"),
    )


def consequences_table(reported: float, sd: float) -> Table:
    made, detections = ndt.RogersonWong(), list(_CURVES.values())
    left = [ndt.remaining_flaws(made, detection) for detection in detections]
    sizes = [
        ndt.true_size(reported, ndt.Sizing(sd=sd), population=made, detection=detection).mean
        for detection in detections
    ]
    return Table(
        "The result of inspecting Rogerson and Wong's as-made flaws with each curve",
        [
            Column("curve", "Curve", list(_CURVES)),
            Column(
                "a90", "Depth found 9 times in 10", [d.size_at(0.9) for d in detections], LENGTH, 3
            ),
            Column(
                "fraction", "Share of flaws missed", [flaws.fraction for flaws in left], digits=2
            ),
            Column("mean", "Their mean depth", [flaws.sizes.mean for flaws in left], LENGTH, 2),
            Column("true", f"True depth if sized at {reported:g} mm", sizes, LENGTH, 2),
        ],
        note="Every flaw that is found is taken to be repaired. The last column is the mean true "
        f"depth of a flaw that is reported as {reported:g} mm, with a sizing error whose standard "
        f"deviation is {sd:g} mm.",
    )


def sizing_chart() -> Chart:
    deep, shallow = np.linspace(0, 40, 2), np.linspace(0, ndt.Tang.largest_reported, 2)
    tang = ndt.Tang()
    lines = {
        "No error": (deep, deep),
        "Townend, rails": (deep, ndt.TownendSizing().mean_reported(deep)),
        "Tang, aluminium": ((shallow - tang.bias) / tang.slope, shallow),
    }
    return Chart(
        "The mean reported depth. Tang's line undersizes over its whole range.",
        lambda: curves(lines, "True depth [mm]", "Reported depth [mm]"),
    )
