"""Figures 4 and 5: the reliability that the factors of Table 4 achieve."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from fracrel._base.numbers import format_number
from fracrel.cases.exhibits import Column, Table
from fracrel.codes import NoFactorError
from fracrel.codes.sintap_tables import TARGETS
from fracrel.plots.style import COLOURS, GREY, legend, new_figure
from fracrel.reliability import beta_from_pf, failure_probability
from fracrel.validation.burdekin2002 import REPORT
from fracrel.validation.burdekin2002.designs import Design, Flaw, ratio
from fracrel.validation.burdekin2002.differences import compare, pins
from fracrel.validation.checks import Check
from fracrel.validation.redrawn import Redrawn, redraw

STRESS_COVS, SIZE_COVS = (0.1, 0.2, 0.3), (0.1, 0.2, 0.3, 0.5)
THICKNESSES = (20.0, 50.0, 100.0)
THROUGH = Flaw("through", 100.0)
FIGURE_FLAWS = (THROUGH, *(Flaw("edge", 3.0, t) for t in THICKNESSES))
_OTHER_FLAWS = (Flaw("through", 50.0), *(Flaw("edge", 10.0, t) for t in THICKNESSES))
_UNBREAKABLE = 1e6

SPOT_DESIGNS = (
    Design(THROUGH, 800, 0.3, 0.1, 0.2, 0.23),
    Design(THROUGH, 1500, 0.2, 0.2, 0.2, 7e-5),
    Design(THROUGH, 800, 0.1, 0.1, 0.2, 1e-7),
    Design(Flaw("edge", 3, 20), 1500, 0.2, 0.3, 0.3, 1e-3),
    Design(Flaw("edge", 3, 50), 3000, 0.3, 0.2, 0.2, 1e-3),
    Design(Flaw("edge", 3, 20), 6000, 0.3, 0.3, 0.2, 7e-5),
    Design(THROUGH, _UNBREAKABLE, 0.3, 0.1, 0.2, 7e-5),
)


def grid(
    flaws: Iterable[Flaw] = FIGURE_FLAWS,
    toughnesses: Iterable[float] = (800, 1500, 3000),
    toughness_covs: Iterable[float] = (0.2, 0.3),
) -> list[Design]:
    """Every combination that has factors, and whose factored flaw stays within the wall."""
    combinations = product(flaws, toughnesses, STRESS_COVS, SIZE_COVS, toughness_covs, TARGETS)
    return [design for values in combinations if _can_be_made(design := Design(*values))]


def design_sets() -> dict[str, list[Design]]:
    figure, full = grid(), grid((*FIGURE_FLAWS, *_OTHER_FLAWS))
    tough = grid(toughnesses=(6000,))
    return {
        "The flaws of the figures": figure,
        "The same, with a toughness COV of 0.1": grid(toughness_covs=(0.1,)),
        "All of the report's flaws": full,
        "All but the 10 mm flaw in a 20 mm plate": [
            d for d in full if d.flaw != Flaw("edge", 10, 20)
        ],
        "Surface flaws, a/c = 0.2": grid(
            Flaw("surface", a, t) for a in (3, 10) for t in THICKNESSES
        ),
        "Tough steel, 6000 N/mm^1.5": tough,
        "Tough steel, cut off at Lr = 1": [replace(design, lr_max=1.0) for design in tough],
        "Collapse alone": grid(toughnesses=(_UNBREAKABLE,)),
    }


def ratios(designs: Iterable[Design], target: float) -> list[float]:
    return [ratio(design) for design in designs if design.target == target]


def miss_table() -> Table:
    sets = design_sets()

    def cell(found: list[float]) -> str:
        return f"{format_number(max(found), 3)} ({sum(r > 1 for r in found)}/{len(found)})"

    columns = [
        Column(
            str(t),
            f"Target {format_number(t)}",
            [cell(ratios(designs, t)) for designs in sets.values()],
        )
        for t in TARGETS
    ]
    return Table(
        "The worst probability of failure, as a multiple of each target",
        [Column("set", "Designs", list(sets)), *columns],
        note="The brackets give the number of designs that miss the target, out of all designs.",
    )


def safety_checks() -> list[Check]:
    """The claim that the factors never give a probability above the target."""
    figure, checks = grid(), []
    for name, designs in (("the figures", figure), ("section 5", grid(_OTHER_FLAWS) + figure)):
        for target in TARGETS:
            worst = float(np.max(ratios(designs, target)))
            label = f"Flaws of {name}: pf over a target of {format_number(target)} is at most 1"
            basis = "This is the worst design under our model, which may not be the authors' model."
            if ("Text", label) in pins():
                miss = compare("Text", label, 1, worst, tolerance=0, basis=basis, inferred=True)
                checks.append(replace(miss, compares="statement"))
            else:
                basis = f"Under our model, the worst design has {worst:.2f} times its target."
                checks.append(
                    REPORT.claim("Text", label, holds=worst <= 1, basis=basis, inferred=True)
                )
    return checks


def trend_checks() -> list[Check]:
    """A design that needs larger factors is one with a larger pf under the same factors."""

    def trend(label: str, vary: Callable[[Design], list[Design]], false: bool = False) -> Check:
        bases = grid([THROUGH], (800,))
        rising = [bool(np.all(np.diff([ratio(each) for each in vary(d)]) > 0)) for d in bases]
        basis = f"It holds for {sum(rising)} of the {len(rising)} combinations of COVs and target."
        return REPORT.claim(
            "Text", label, holds=all(rising), basis=basis, inferred=True, known_false=false
        )

    brittle, ductile = (Design(THROUGH, k, 0.2, 0.2, 0.2, 7e-5) for k in (800, _UNBREAKABLE))
    effects = [
        1 - d.mean_stress(d.factors()) / d.mean_stress(d.factors()._replace(yield_strength=1))
        for d in (brittle, ductile)
    ]
    return [
        trend(
            "Lower toughness needs larger factors",
            lambda d: [replace(d, toughness=k) for k in (3000, 1500, 800)],
        ),
        trend(
            "A longer through crack needs larger factors",
            lambda d: [replace(d, flaw=Flaw("through", size)) for size in (50, 100)],
        ),
        trend(
            "A thicker plate needs larger factors",
            lambda d: [replace(d, flaw=flaw) for flaw in FIGURE_FLAWS[1:]],
            false=True,
        ),
        REPORT.claim(
            "Text",
            "The factor on yield strength matters only near collapse",
            holds=effects[0] < 0.1 * effects[1],
            basis="It lowers the allowed stress by {:.2%} in brittle steel and {:.1%} at "
            "collapse.".format(*effects),
            inferred=True,
        ),
    ]


def solver_table(seed: int) -> Table:
    designs = SPOT_DESIGNS
    stresses = [design.mean_stress(design.factors()) for design in designs]
    pairs = list(zip(designs, stresses, strict=True))
    sampled = [failure_probability(d.problem(stress), seed=seed) for d, stress in pairs]
    covs = [[d.stress_cov, d.size_cov, d.toughness_cov] for d in designs]
    return Table(
        "Seven designs, by quadrature and by the general sampler",
        [
            Column("flaw", "Crack [mm]", [str(design.flaw) for design in designs]),
            Column("toughness", "Kmat [N/mm^1.5]", [float(d.toughness) for d in designs]),
            Column("covs", "COV of stress, size, Kmat", covs),
            Column("target", "Target", [design.target for design in designs]),
            Column("stress", "Mean stress [MPa]", stresses),
            Column("pf", "pf by quadrature", [d.pf(stress) for d, stress in pairs], digits=3),
            Column(
                "sampled",
                "Sampled pf, 95% interval",
                [found.interval for found in sampled],
                digits=3,
            ),
        ],
        note="An edge crack is given by its depth and the thickness of its plate. A toughness of "
        "1e6 stands for a steel that can only fail by collapse.",
    )


def figures() -> dict[str, Redrawn]:
    drawings = {
        "Figure 4": (
            "Calculated against target probability. Points above the line miss their target",
            _achieved_probabilities,
        ),
        "Figure 5": (
            "The calculated β less its target. Points below the line miss their target",
            _achieved_indices,
        ),
    }
    return redraw(REPORT, drawings, inferred=True)


def _achieved_probabilities() -> Figure:
    figure, panels = new_figure(2, 2, height=6.0, sharex=True, sharey=True)
    designs = grid()
    for axes, cov in zip(panels, SIZE_COVS, strict=True):
        axes.plot([3e-8, 1], [3e-8, 1], color=GREY, linewidth=1)
        for name, style, chosen in _by_shape(d for d in designs if d.size_cov == cov):
            targets = np.array([design.target for design in chosen])
            axes.plot(targets, targets * [ratio(d) for d in chosen], label=name, **style)
        axes.set(xscale="log", yscale="log")
        axes.set_title(f"COV of flaw size {cov:g}", fontsize=10)
    figure.supxlabel("Target probability of failure", fontsize=10)
    figure.supylabel("Calculated probability of failure", fontsize=10)
    legend(panels[0])
    return figure


def _achieved_indices() -> Figure:
    figure, (axes,) = new_figure()
    axes.axhline(0, color=GREY, linewidth=1)
    for offset, (name, style, chosen) in zip((-0.04, 0.04), _by_shape(grid()), strict=True):
        targets = np.array([design.target for design in chosen])
        achieved = beta_from_pf([design.target * ratio(design) for design in chosen])
        wanted = beta_from_pf(targets)
        axes.plot(wanted + offset, achieved - wanted, label=name, **style)
    axes.set(xlabel="Target reliability index", ylabel="Calculated index minus target")
    legend(axes)
    return figure


def _by_shape(designs: Iterable[Design]) -> list[tuple[str, dict[str, Any], list[Design]]]:
    listed = list(designs)
    looks: dict[str, tuple[str, dict[str, Any]]] = {
        "through": (
            "Through crack, 100 mm",
            {"marker": "o", "markersize": 2.5, "zorder": 3, "color": COLOURS[0]},
        ),
        "edge": ("Edge crack, 3 mm", {"marker": "s", "fillstyle": "none", "color": COLOURS[1]}),
    }
    return [
        (name, {"linestyle": "none", **style}, [d for d in listed if d.flaw.shape == shape])
        for shape, (name, style) in looks.items()
    ]


def _can_be_made(design: Design) -> bool:
    try:
        return design.factors().size * design.flaw.size < design.flaw.thickness
    except NoFactorError:
        return False
