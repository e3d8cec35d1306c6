"""The paper's other tables, its numbers in the text and its schematic figures."""

import numpy as np
from matplotlib.figure import Figure

from fracrel.cases.exhibits import Chart
from fracrel.mechanics import cruciform_mk
from fracrel.plots import joint_sketches
from fracrel.plots.charts import curves
from fracrel.plots.sketching import flow_chart
from fracrel.reliability import beta_from_pf, pf_from_beta
from fracrel.validation.checks import ROUNDING, Check, as_quoted
from fracrel.validation.layout import Cell, Layout
from fracrel.validation.puatatsananon2006 import PAPER
from fracrel.validation.puatatsananon2006.cells import printed_cells
from fracrel.validation.redrawn import FROM_THE_TEXT, Redrawn, redraw

# beta: (expected performance, printed probability, half of its last printed digit)
_TABLE_1 = {
    5.0: ("High", 3e-7, 0.5e-7),
    4.0: ("Good", 3e-5, 0.5e-5),
    3.0: ("Above average", 1e-3, 0.5e-3),
    2.5: ("Below average", 6e-3, 0.5e-3),
    2.0: ("Poor", 0.023, 0.0005),
    1.5: ("Unsatisfactory", 0.07, 0.005),
    1.0: ("Hazardous", 0.16, 0.005),
}


def table_1() -> Layout:
    rows: list[list[Cell]] = []
    for beta, (performance, printed, rounding) in _TABLE_1.items():
        check = PAPER.compare(
            "Table 1",
            f"pf at β = {beta:g}",
            published=printed,
            computed=pf_from_beta(beta),
            tolerance=rounding,
            basis=ROUNDING,
        )
        rows.append([performance, f"{beta:g}", check])
    headings = ("Expected performance", "β", "Probability of failure")
    return Layout("Table 1: reliability indices", headings, rows)


def index_checks() -> list[Check]:
    return [
        PAPER.compare(
            "Text",
            "pf at β = 3.5",
            published=1.1e-4,
            computed=pf_from_beta(3.5),
            tolerance=0.05e-4,
            basis=f"{ROUNDING} The printed 1/9091 belongs to β = {beta_from_pf(1 / 9091):.3f}.",
            pinned=2.326e-4,
        ),
        PAPER.compare(
            "Text",
            "β at the repair level, pf = 0.07",
            published=1.5,
            computed=beta_from_pf(0.07),
            tolerance=0.05,
            basis=ROUNDING,
        ),
    ]


def input_checks() -> list[Check]:
    covs = sorted({cell.cov_crack for cell in printed_cells()})
    return [
        PAPER.quoted("Table 2", "Range of the T-butt fits", "fracrel keeps these limits."),
        PAPER.quoted(
            "Table 3",
            "Which variables are random",
            "It lists the toe radius and angle too, but Tables 7-9 show no scatter in them.",
        ),
        as_quoted(
            PAPER.claim(
                "Text",
                "The COVs run from 0 to 20%",
                holds=(covs[0], covs[-1]) == (0, 0.2),
                basis=f"The tables hold only {', '.join(f'{cov:.0%}' for cov in covs)}.",
                known_false=True,
            )
        ),
        PAPER.not_reproducible(
            "Text",
            "The cost of fracture to the US, and the possible savings",
            "Cited from an economic study of 1983, with no data.",
        ),
        PAPER.quoted("Text", "Usual sizes of the Paris constants", "They are not used."),
    ]


def schematics() -> dict[str, Redrawn]:
    drawings = {
        "Figure 1": ("An S-N curve and its endurance limit", _sn_curve),
        "Figure 2": ("Forman's law against that of Paris", _growth_laws),
        "Figure 3": ("The reliability index of a safety margin", _safety_margin),
        "Figure 4": ("Probability of failure against the reliability index", _pf_against_beta),
        "Figure 5": ("The cruciform joint", joint_sketches.cruciform_root),
        "Figure 6": ("The T-butt joint", joint_sketches.t_butt_toe),
        "Figure 7": ("The steps of the simulation", _simulation_steps),
    }
    return redraw(PAPER, drawings, FROM_THE_TEXT)


def misprint_chart() -> Chart:
    x, leg_ratio = np.linspace(0.1, 0.7, 50), 0.6
    corrected = cruciform_mk(x, leg_ratio)
    printed = corrected + (0.6210 - 6.210) * leg_ratio * x
    lines = {"With 6.210": (x, corrected), "With 0.6210, as printed": (x, printed)}
    return Chart(
        "The misprint in eq. 15 makes the stress intensity negative (h/B = 0.6).",
        lambda: curves(lines, "2a/W", "Weld factor Mk"),
    )


def _sn_curve() -> Figure:
    cycles = np.geomspace(1e4, 1e8, 100)
    stress = np.maximum((5e6 / cycles) ** (1 / 3), 1)
    return curves({"": (cycles, stress)}, "Cycles", "Stress range / endurance limit", log="xy")


def _growth_laws() -> Figure:
    ratio = np.linspace(0.05, 0.99, 200)
    lines = {"Paris, eq. 2": (ratio, ratio**3), "Forman, eq. 6": (ratio, ratio**3 / (1 - ratio))}
    return curves(lines, "ΔK / ((1 − R) Kc)", "Relative growth rate, n = 3", log="xy")


def _safety_margin() -> Figure:
    margin = np.linspace(-2, 6, 200)
    density = np.exp(-((margin - 2) ** 2) / 2) / np.sqrt(2 * np.pi)
    figure = curves(
        {"": (margin, density)}, "Capacity less demand, in standard deviations", "Density"
    )
    axes = figure.axes[0]
    axes.fill_between(margin, density, where=list(margin <= 0), alpha=0.4)
    axes.annotate("", (0, 0.1), (2, 0.1), arrowprops={"arrowstyle": "<->"})
    axes.text(1, 0.11, "β", ha="center")
    axes.text(-0.7, 0.03, "$p_f$", ha="center")
    return figure


def _pf_against_beta() -> Figure:
    beta = np.linspace(0.5, 5.5, 100)
    return curves(
        {"Φ(−β)": (beta, pf_from_beta(beta))},
        "Reliability index β",
        "Probability of failure",
        points={"Table 1": (list(_TABLE_1), [printed for _, printed, _ in _TABLE_1.values()])},
        log="y",
    )


def _simulation_steps() -> Figure:
    return flow_chart(
        [
            "Draw toughness,\ncrack and stress",
            "Compute K",
            "Count a failure\nif K ≥ KIc",
            "After n draws,\npf = failures / n",
        ]
    )
