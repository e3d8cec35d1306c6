"""The paper's two fatigue studies of a cruciform joint, with constants that it does not print."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import cast

import numpy as np
from matplotlib.figure import Figure

from fracrel._base.arrays import FloatArray
from fracrel.assessments.reading import load
from fracrel.cases.exhibits import Column, Table
from fracrel.mechanics import cruciform_y
from fracrel.plots.charts import curves
from fracrel.plots.sketching import flow_chart
from fracrel.sections.life.cracks import as_given
from fracrel.sections.life.inputs import LifeCase
from fracrel.sections.life.sampling import sample_at
from fracrel.service.series import SeriesLives
from fracrel.validation.checks import Check
from fracrel.validation.puatatsananon2006 import PAPER
from fracrel.validation.redrawn import FROM_THE_TEXT, Redrawn, redraw

REPAIR_PF = 0.07
RANGE_RATIOS = (0.3, 0.4, 0.5)
# Table 10, the COVs of toughness, crack and stress, with the printed cycles to REPAIR_PF.
SETS = {
    "Set 1": ((0.1, 0.1, 0.1), 328_900),
    "Set 2": ((0.15, 0.1, 0.1), 12_000),
    "Set 3": ((0.1, 0.15, 0.1), 68_100),
    "Set 4": ((0.1, 0.1, 0.15), 6_300),
}
_TOUGHNESS, _HALF_LENGTH, _LOWEST = 60.0, 0.2, 0.1
_ASSUMED = "We use the Paris law, with constants of our own, since the paper prints none."


def joint_case(range_ratio: float, covs: tuple[float, ...], c: float, m: float) -> LifeCase:
    """The range of K is `range_ratio` of the toughness at the mean inputs. In inches and ksi."""
    k_per_ksi = float(cruciform_y(0.2, 0.5) * np.sqrt(np.pi * _HALF_LENGTH))
    means = (
        f"{_TOUGHNESS} ksi*in^0.5",
        f"{2 * _HALF_LENGTH} in",
        f"{range_ratio * _TOUGHNESS / k_per_ksi} ksi",
    )
    toughness, length, stress = (
        {"distribution": "normal", "mean": mean, "cov": cov}
        for mean, cov in zip(means, covs, strict=True)
    )
    data = {
        "format": 1,
        "kind": "fatigue",
        "geometry": {
            "type": "cruciform_root",
            "length": length,
            "thickness": "1 in",
            "leg": "0.5 in",
        },
        "loading": {"stress_range": stress, "stress_ratio": _LOWEST / (_LOWEST + range_ratio)},
        "growth": {"law": "paris", "c": c, "m": m, "rate_unit": "in", "k_unit": "ksi*in^0.5"},
        "failure": {"section_ratio": 0.7, "toughness": toughness},
    }
    return cast(LifeCase, load(data))


@cache
def lifetimes(
    range_ratio: float, covs: tuple[float, ...], c: float, m: float, blocks: int, seed: int
) -> SeriesLives:
    case = cast(LifeCase, load(joint_case(range_ratio, covs, c, m), {"assessment.seed": seed}))
    # The smaller probability draws samples to the failures at the first cycle.
    sample = sample_at(case, [as_given], [REPAIR_PF / 1e4, REPAIR_PF], blocks)
    return sample.lifetimes(sample.times[0])


@dataclass(frozen=True)
class FatigueStudies:
    """Paris constants for inches and ksi, and `blocks` of 4,096 lives for each case."""

    c: float = 3.6e-10
    m: float = 3.0
    blocks: int = 4
    seed: int = 1

    @cached_property
    def by_range(self) -> dict[str, SeriesLives]:
        settings = (SETS["Set 1"][0], self.c, self.m, self.blocks, self.seed)
        return {f"ΔK = {ratio} KIc": lifetimes(ratio, *settings) for ratio in RANGE_RATIOS}

    def by_set(self, m: float | None = None) -> dict[str, SeriesLives]:
        settings = (self.c, m or self.m, 1 if m else self.blocks, self.seed)
        return {name: lifetimes(0.5, covs, *settings) for name, (covs, _) in SETS.items()}

    def range_table(self) -> Table:
        studies = self.by_range.values()
        columns = [
            Column("", "Range", list(self.by_range)),
            Column("", "pf at the first cycle", [own.pf(0) for own in studies], digits=2),
            Column("", "Cycles to pf = 0.07", _repair_cycles(self.by_range), digits=3),
        ]
        return Table("Case study I: pf at the start, and the life until repair", columns)

    def set_table(self) -> Table:
        printed, ours = np.array([n for _, n in SETS.values()]), _repair_cycles(self.by_set())
        others = {m: _repair_cycles(self.by_set(m)) for m in (2, 4)}
        columns = [
            Column("", "Set", list(SETS)),
            Column("", "COV of KIc, a, stress", [list(covs) for covs, _ in SETS.values()]),
            Column("", "Printed", printed),
            Column("", "Printed / Set 1", printed / printed[0], digits=2),
            Column("", "Ours", ours, digits=3),
            Column("", "Ours / Set 1", ours / ours[0], digits=2),
            *(Column("", f"Ratio for m = {m}", n / n[0], digits=2) for m, n in others.items()),
        ]
        return Table("Case study II: cycles to pf = 0.07", columns)

    def range_checks(self) -> list[Check]:
        return [
            PAPER.quoted("Text", "Size, toughness and loads", "They are inputs."),
            PAPER.claim(
                "Figure 11",
                "At first the range has no effect on pf",
                holds=max(own.pf(0) for own in self.by_range.values()) < 0.1 * REPAIR_PF,
                basis="All three start below a tenth of the repair level, so they look alike on a "
                "linear axis. In fact they span four orders of magnitude.",
                inferred=True,
            ),
            PAPER.claim(
                "Figure 11",
                "A wider range shortens life",
                holds=(np.diff(_repair_cycles(self.by_range)) < 0).all(),
                basis=_ASSUMED,
                inferred=True,
            ),
        ]

    def set_checks(self) -> list[Check]:
        ours, printed = _repair_cycles(self.by_set()), [n for _, n in SETS.values()]
        claims = {
            "More scatter in any variable shortens life": (ours[1:] < ours[0]).all(),
            "Scatter in the stress matters most": ours.argmin() == 3,
            "The four lives stand in the printed order": (
                ours.argsort() == np.argsort(printed)
            ).all(),
        }
        unknown = (
            "The law, its constants, the cycle step and the sampling of stress are not printed."
        )
        return [
            PAPER.quoted("Table 10", "The four sets of COVs", "The inputs of Case study II."),
            *(
                PAPER.claim("Figure 12", text, holds=holds, basis=_ASSUMED, inferred=True)
                for text, holds in claims.items()
            ),
            *(
                PAPER.not_reproducible("Figure 12", f"Cycles to pf = 0.07, {name}", unknown, cycles)
                for name, (_, cycles) in SETS.items()
            ),
        ]

    def figures(self) -> dict[str, Redrawn]:
        steps = [
            "Draw toughness,\ncrack and stress",
            "Grow the crack\nfor N cycles",
            "Count a failure\nif K ≥ KIc",
            "After n draws,\npf = failures / n",
        ]
        method = {"Figure 8": ("The steps of the fatigue simulation", lambda: flow_chart(steps))}
        results = {
            "Figure 11": ("The effect of the range of K", lambda: _pf_figure(self.by_range)),
            "Figure 12": ("The four sets of COVs of Table 10", lambda: _pf_figure(self.by_set())),
        }
        illustrations = redraw(PAPER, results, f"It is an illustration. {_ASSUMED}", inferred=True)
        return redraw(PAPER, method, FROM_THE_TEXT) | illustrations


def _repair_cycles(named: dict[str, SeriesLives]) -> FloatArray:
    return np.array([own.time_at(REPAIR_PF) for own in named.values()])


def _pf_figure(named: dict[str, SeriesLives]) -> Figure:
    cycles = np.linspace(0, 1.6 * _repair_cycles(named).max(), 100)
    lines = {name: (cycles, own.curve(cycles)[0]) for name, own in named.items()}
    figure = curves(lines, "Cycles", "Probability of failure", levels={"Repair": REPAIR_PF})
    figure.axes[0].set_ylim(0, 0.25)
    return figure
