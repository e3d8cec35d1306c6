"""Figures 4.1 to 4.6 of the thesis, redrawn from the model."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from fracrel.markov import CSA_S16, SNCurve, thesis
from fracrel.markov.calibration import uniform_chain
from fracrel.markov.redrawing import cycles_by_probability
from fracrel.markov.sn_curves import DESIGN_PF
from fracrel.plots.style import BLUE, GREY, INK, VERMILION, legend, new_figure
from fracrel.validation.markov_sn import SOURCE
from fracrel.validation.redrawn import Redrawn, redraw

_D = CSA_S16["D"]
_POINTS = (("97.7% survive", DESIGN_PF, "^", BLUE), ("50% survive", 0.5, "s", VERMILION))


def _frame(
    axes: Axes, cycles: tuple[float, float], ticks: tuple[int, ...], title: str = ""
) -> None:
    axes.set(xscale="log", yscale="log", xlim=cycles, ylim=(ticks[0], ticks[-1]))
    axes.set_yticks(ticks, [str(tick) for tick in ticks])
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.set(xlabel="Cycles", ylabel="Stress range [MPa]")
    axes.set_title(title, fontsize=10)
    axes.label_outer()


def _standard(axes: Axes, curve: SNCurve, pf: float, label: str = "") -> None:
    stress = [5, curve.fatigue_limit, 1000]
    cycles = curve.median_cycles(stress) if pf == 0.5 else curve.design_cycles(stress)
    axes.plot(cycles, stress, color=GREY, linestyle="-", linewidth=0.9, label=label)


def _redrawn(axes: Axes, category: str, states: int, pf: float, colour: str, label: str) -> None:
    curve = CSA_S16[category]
    stress = curve.fatigue_limit * 2.0 ** np.linspace(-1.5, 1.5, 37)
    chain = uniform_chain(states, thesis.PRINTED_MOVES[states][category])
    cycles = cycles_by_probability(chain, curve, stress, pf, thesis.base_cycles_per_year(curve))
    dash = "-." if pf == 0.5 else "--"
    axes.plot(cycles, stress, color=colour, linestyle=dash, linewidth=1.2, label=label)


def _standard_curves() -> Figure:
    figure, (axes,) = new_figure(height=4.2)
    for category, curve in CSA_S16.items():
        limit = curve.fatigue_limit
        stress, knee = [5, limit, 1000], float(curve.design_cycles(limit))
        axes.plot(curve.design_cycles(stress), stress, "-", color=BLUE, linewidth=1.2)
        axes.plot([knee, 1e8], [limit, limit], "--", color=GREY, linewidth=0.8)
        name = {"B1": "B1, C1", "C1": ""}.get(category, category)
        axes.annotate(name, (1e8, limit), (4, -3), textcoords="offset points", fontsize=9)
    _frame(axes, (1e5, 1e8), (10, 20, 50, 100, 200, 500))
    return figure


def _calibration(objective: thesis.Objective) -> Figure:
    figure, panels = new_figure(2, height=2.7, sharey=True)
    limit, cycles = _D.fatigue_limit, thesis.base_cycles_per_year(_D)
    for axes, states in zip(panels, thesis.PRINTED_MOVES, strict=True):
        chain = uniform_chain(states, thesis.least_squares_move(_D.median_ratio, states, objective))
        _standard(axes, _D, DESIGN_PF, "Design curve")
        for name, pf, marker, colour in _POINTS:
            axes.plot(chain.life(pf) * cycles, limit, marker, color=colour, label=f"Chain, {name}")
        targets = [_D.design_cycles(limit), _D.median_cycles(limit)]
        axes.plot(targets, [limit, limit], "x", color=INK, label="Targets, from Table 4.3")
        _frame(axes, (2e6, 2e7), (35, 40, 50, 60, 70), f"{states} states")
        axes.set_xticks([2e6, 5e6, 1e7, 2e7], ["2e6", "5e6", "1e7", "2e7"])
    keys = panels[0].get_legend_handles_labels()
    figure.legend(*keys, loc="outside lower center", ncols=4, fontsize=8.5, frameon=False)
    return figure


def _category_d() -> Figure:
    figure, panels = new_figure(2, height=3.4, sharey=True)
    for axes, states in zip(panels, thesis.PRINTED_MOVES, strict=True):
        for name, pf, _, colour in _POINTS:
            _standard(axes, _D, pf, "S-N curves" if pf == 0.5 else "")
            _redrawn(axes, "D", states, pf, colour, f"Chain, {name}")
        _frame(axes, (3e5, 1e9), (20, 30, 50, 100, 150), f"{states} states")
    legend(panels[-1])
    return figure


def _every_category() -> Figure:
    figure, panels = new_figure(2, 2, height=6.0, sharex=True, sharey=True)
    layout = [(states, point) for states in thesis.PRINTED_MOVES for point in _POINTS[::-1]]
    for axes, (states, (name, pf, _, colour)) in zip(panels, layout, strict=True):
        for category, curve in CSA_S16.items():
            _standard(axes, curve, pf)
            _redrawn(axes, category, states, pf, colour, "")
        _frame(axes, (2e5, 1e9), (10, 20, 50, 100, 200, 400), f"{name}, {states} states")
    return figure


def figures() -> dict[str, Redrawn]:
    fits: dict[str, tuple[str, thesis.Objective]] = {
        "Figure 4.2": ("The two lives of category D, fitted by absolute errors", "absolute"),
        "Figure 4.3": ("The two lives of category D, fitted by relative errors", "relative"),
        "Figure 4.4": ("The two lives of category D, with the mean q of the two fits", "averaged"),
    }
    drawings: dict[str, tuple[str, Callable[[], Figure]]] = {
        "Figure 4.1": ("The design curves, with their fatigue limits dashed", _standard_curves),
        **{item: (text, partial(_calibration, fit)) for item, (text, fit) in fits.items()},
        "Figure 4.5": (
            "The curves of category D that the printed q gives. A line ends where q reaches 1",
            _category_d,
        ),
        "Figure 4.6": (
            "The curves of every category that the printed q gives. The S-N curves are in grey",
            _every_category,
        ),
    }
    return redraw(SOURCE, drawings, inferred=True)
