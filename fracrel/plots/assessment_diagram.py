"""The failure assessment diagram."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from fracrel.plots.charts import Series
from fracrel.plots.style import BLUE, GREY, INK, ORANGE, SKY, VERMILION, new_figure


def assessment_diagram(
    curve: tuple[ArrayLike, ArrayLike],
    load_path: tuple[ArrayLike, ArrayLike],
    points: Mapping[str, tuple[float, float]],
    clouds: Series,
    path_name: str = "As the load rises",
    locus: tuple[ArrayLike, ArrayLike] | None = None,
) -> Figure:
    """Each argument is (Lr, Kr). There may be up to four points and two clouds."""
    figure, (axes,) = new_figure(height=4.4)
    axes.fill_between(*curve, color=BLUE, alpha=0.06, linewidth=0)
    axes.plot(*curve, "-", color=BLUE, linewidth=2, label="Assessment curve", zorder=3)
    axes.plot(*load_path, "--", color=GREY, linewidth=1.2, label=path_name, zorder=3)
    if locus is not None:
        axes.plot(*locus, "-", color=VERMILION, linewidth=1.6, label="As the flaw tears", zorder=3)
    for (name, cloud), marker, colour in zip(clouds.items(), ".x", (SKY, VERMILION), strict=False):
        axes.plot(*cloud, marker, color=colour, markersize=3.5, alpha=0.6, label=name, zorder=2)
    for (name, at), marker, colour in zip(
        points.items(), "oDs^", (INK, ORANGE, SKY, GREY), strict=False
    ):
        style = {"color": colour, "mec": INK, "markersize": 7, "zorder": 4, "clip_on": False}
        axes.plot(*at, marker, label=name, **style)  # type: ignore[arg-type]
    lr, kr = np.nan_to_num(np.transpose(list(points.values())), posinf=0)
    right, top = max(np.max(curve[0]), *lr), max(1.1, *kr)
    axes.set(xlim=(0, 1.1 * right), ylim=(0, 1.1 * top))
    axes.set(xlabel="Load ratio $L_r$", ylabel="Fracture ratio $K_r$")
    figure.legend(loc="outside lower center", ncols=3, fontsize=9, frameon=False)
    return figure
