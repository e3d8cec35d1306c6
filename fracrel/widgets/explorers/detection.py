"""Published detection curves, beside one of the user's own."""

from typing import TYPE_CHECKING

import numpy as np

from fracrel import inspection
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.inputs.units import LENGTH
from fracrel.widgets.explorers.base import Finding, Slider, Subject

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PUBLISHED: dict[str, inspection.Detection] = {
    "Harris, log-normal": inspection.HarrisLogNormal(),
    "PVRC trials": inspection.PVRC(),
    "Cameron and Temple": inspection.CameronTemple(),
    "PISC trials": inspection.PISC(),
}


def find(depth: float, median: float, slope: float) -> Finding:
    models = {"Your curve": inspection.BerensHovey(median=median, slope=slope), **_PUBLISHED}

    def draw() -> "Figure":
        from fracrel.plots.charts import curves
        from fracrel.plots.style import GREY

        depths = np.geomspace(0.2, 200, 300)
        lines = {name: (depths, model.pod(depths)) for name, model in models.items()}
        figure = curves(lines, "Flaw depth [mm]", "Probability of detection", log="x")
        figure.axes[0].axvline(depth, color=GREY, linewidth=1)
        return figure

    columns = [
        Column("curve", "Curve", list(models)),
        Column("pod", f"Found at {depth:g} mm", [m.pod(depth) for m in models.values()], digits=3),
        Column("a50", "50% found at", [m.size_at(0.5) for m in models.values()], LENGTH, 3),
        Column("a90", "90% found at", [m.size_at(0.9) for m in models.values()], LENGTH, 3),
    ]
    return Finding(
        Chart("The probability of detection against the depth of the flaw.", draw),
        Table("How much each curve finds", columns),
        [notice.message for model in models.values() for notice in model.notices],
    )


SUBJECT = Subject(
    title="Detection curves",
    about=r"""The curves of detection against depth that Burdekin and Hamour (2002) review,
beside your own in the log-odds form of Berens and Hovey, $1 / (1 + (a_{50}/a)^{\nu})$.""",
    controls={
        "depth": Slider("Flaw depth [mm]", 0.5, 30, 0.5, 5),
        "median": Slider("Your curve: depth at 50% detection [mm]", 0.5, 20, 0.1, 3),
        "slope": Slider("Your curve: slope ν", 0.5, 10, 0.1, 3),
    },
    find=find,
)
