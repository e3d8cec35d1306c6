"""Pictures of where the methods go right and wrong."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fracrel.plots.style import BLUE, GREEN, GREY, INK, STEEL, VERMILION, legend, new_figure
from fracrel.validation.reliability_benchmarks.comparison import Outcome

_SHOWN = ("RP24", "RP25", "RP28", "RP53", "RP89", "Four branch")
_REACH = 7.0


def failure_regions(outcomes: Sequence[Outcome]) -> Figure:
    """Six problems of two variables in standard normal space."""
    figure, panels = new_figure(3, 2, width=7.2, height=5.5, sharex=True, sharey=True)
    shown = [outcome for outcome in outcomes if outcome.benchmark.name in _SHOWN]
    for axes, outcome in zip(panels, shown, strict=True):
        _draw_region(axes, outcome)
    for axes in panels[3:]:
        axes.set_xlabel("$u_1$")
    for axes in panels[::3]:
        axes.set_ylabel("$u_2$")
    handles, labels = panels[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=3, fontsize=9, frameon=False)
    return figure


def _draw_region(axes: Axes, outcome: Outcome) -> None:
    problem, grid = outcome.benchmark.problem, np.linspace(-_REACH, _REACH, 141)
    margin = problem.evaluate(np.array(np.meshgrid(grid, grid)))
    axes.contourf(grid, grid, margin, [margin.min(), 0], colors=[STEEL])
    axes.contour(grid, grid, margin, [0], colors=[GREY], linewidths=0.8)
    if failures := outcome.default.failures:
        u = [problem.variables[name].to_normal(x) for name, x in failures.resample(120).items()]
        axes.plot(*u, ".", color=BLUE, markersize=2.5, label="Failures, by the default estimator")
    normal = outcome.first_order.direction
    point, along = outcome.first_order.beta * normal, 20 * np.array([-normal[1], normal[0]])
    axes.plot(
        *np.transpose([point - along, point + along]), "--", color=INK, lw=1, label="FORM's plane"
    )
    axes.plot(*point, "o", color=VERMILION, markersize=5, label="Design point")
    axes.plot(0, 0, "+", color=INK)
    axes.set(xlim=(-_REACH, _REACH), ylim=(-_REACH, _REACH), aspect="equal")
    axes.set_title(outcome.benchmark.name, fontsize=10)


def ratios(outcomes: Sequence[Outcome]) -> Figure:
    """Each answer over the reference."""
    figure, (axes,) = new_figure(height=4.8)
    rows = np.arange(len(outcomes))
    axes.axvline(1, color=INK, lw=0.8)
    for label, found, marker, colour, fill in (
        ("FORM", [o.ratio(o.first_order) for o in outcomes], "s", VERMILION, "none"),
        ("SORM", [o.ratio(o.second_order) for o in outcomes], "^", GREEN, "none"),
        ("Default estimator", [o.ratio(o.default) for o in outcomes], "o", BLUE, "full"),
    ):
        size = 4 if fill == "full" else 7
        axes.plot(found, rows, marker, color=colour, fillstyle=fill, markersize=size, label=label)
    axes.set_yticks(rows, [outcome.benchmark.name for outcome in outcomes])
    axes.set(xscale="log", xlabel="pf as a multiple of the reference", ylim=(len(rows) - 0.5, -0.5))
    legend(axes, loc="upper right")
    return figure
