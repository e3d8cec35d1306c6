"""Partial factors against scatter and the reliability index."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from fracrel._base.arrays import FloatArray
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.codes import load_factor, resistance_factor
from fracrel.reliability import pf_from_beta
from fracrel.widgets.explorers.base import Finding, Slider, Subject

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LARGEST_COV, _LARGEST_FACTOR = 0.4, 5.0


def find(
    beta: float, cov: float, load_alpha: float, resistance_alpha: float, deviations: float
) -> Finding:
    def factors(beta: ArrayLike, cov: ArrayLike) -> dict[str, FloatArray]:
        return {
            "Load": load_factor(beta, cov, alpha=load_alpha),
            "Resistance": resistance_factor(
                beta, cov, alpha=resistance_alpha, deviations=deviations
            ),
        }

    here = factors(beta, cov)

    def draw() -> "Figure":
        from fracrel.plots.style import INK, legend, new_figure

        covs, betas = np.linspace(0, _LARGEST_COV, 200), np.linspace(0.5, 5, 200)
        figure, (left, right) = new_figure(2, width=7.4, sharey=True)
        views = ((left, covs, factors(beta, covs), cov), (right, betas, factors(betas, cov), beta))
        for axes, x, lines, chosen in views:
            for name, line in lines.items():
                axes.plot(x, line, label=name)
            axes.plot([chosen] * 2, list(here.values()), "o", color=INK, markersize=5)
        left.set(xlabel=f"COV, at β = {beta:g}", ylabel="Partial factor")
        right.set(xlabel=f"Reliability index β, at COV = {cov:g}", ylim=(0.5, _LARGEST_FACTOR))
        legend(left, loc="upper left")
        return figure

    columns = [
        Column("pf", "Probability of failure", [pf_from_beta(beta)], digits=3),
        *(Column(name, f"{name} factor", [value], digits=3) for name, value in here.items()),
    ]
    remarks = []
    if not np.isfinite(here["Resistance"]):
        remarks.append(
            "No factor is enough: with this scatter, the design value of a normal resistance is "
            "zero or less."
        )
    chart = Chart("The factors that reach the target. The dots mark the chosen values.", draw)
    return Finding(chart, Table("At the chosen values", columns), remarks)


SUBJECT = Subject(
    title="Partial factors",
    about=r"""Burdekin and Hamour (2002), Figures 1 and 2. For normal variables with a coefficient
of variation $V$, the mean load is multiplied by $1 + \alpha_L \beta V$. A resistance taken
$k$ standard deviations below its mean is divided by $(1 - kV)/(1 - \alpha_R \beta V)$.""",
    controls={
        "beta": Slider("Target reliability index β", 0.5, 5, 0.01, 3.09),
        "cov": Slider("Coefficient of variation V", 0, _LARGEST_COV, 0.01, 0.2),
        "load_alpha": Slider("The load's share α of β", 0, 1, 0.05, 0.7),
        "resistance_alpha": Slider("The resistance's share α of β", 0, 1, 0.05, 0.8),
        "deviations": Slider("Standard deviations k", 0, 2, 0.5, 1),
    },
    find=find,
)
