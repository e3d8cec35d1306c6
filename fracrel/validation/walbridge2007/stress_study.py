"""The paper's study of stress range and ratio: Figures 14 to 18."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from matplotlib.figure import Figure

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.exhibits import Column, Table
from fracrel.kinds.fatigue.calculation.studies import gain
from fracrel.plots.life_charts import sn_curves
from fracrel.plots.style import COLOURS, MARKERS, legend, new_figure
from fracrel.reliability import beta_from_pf
from fracrel.sections.life.sampling import LifeSample
from fracrel.validation.checks import Check
from fracrel.validation.redrawn import Redrawn, redraw
from fracrel.validation.walbridge2007 import NO_DATA, PAPER
from fracrel.validation.walbridge2007.cases import BETAS, PFS, lives, site_sample
from fracrel.validation.walbridge2007.single_site import NORMAL, lifetimes

RATIOS = (-0.5, 0.1, 0.5)
RANGES = floats([0.25, 0.5, 0.75, 1.0]) * 385
_HOT_SPOT = "Hot-spot stress range [MPa]"


@dataclass(frozen=True)
class StressStudy:
    """`blocks` of 4,096 lives, peened and unpeened, for each ratio and range."""

    blocks: int = 1
    seed: int = 1

    @cached_property
    def samples(self) -> list[list[LifeSample]]:
        settings = {"blocks": self.blocks, "seed": self.seed}
        return [[site_sample(float(s), 10, NORMAL, r, **settings) for s in RANGES] for r in RATIOS]

    @cached_property
    def lives(self) -> FloatArray:
        """By ratio, range, state (peened, unpeened) and beta (1.64, 3.74, 0)."""
        return floats([[lives(sample, (*PFS, 0.5)) for sample in row] for row in self.samples])

    @property
    def gains(self) -> FloatArray:
        """In percent, by ratio, range and beta."""
        return 100 * gain(self.lives[:, :, 0, :2], self.lives[:, :, 1, :2])

    def gain_table(self) -> Table:
        columns = [
            Column("", f"R\xa0=\xa0{ratio:g}, β\xa0=\xa0{beta}", np.round(self.gains[i, :, j]))
            for i, ratio in enumerate(RATIOS)
            for j, beta in enumerate(BETAS)
        ]
        return Table(
            "Gain in life from peening, in percent", [Column("", "Range [MPa]", RANGES), *columns]
        )

    def checks(self) -> list[Check]:
        unpeened, gains = self.lives[:, :, 1], np.minimum(self.gains, 1e9)
        strength = RANGES * np.cbrt(unpeened[1, :, 0] / 2e6)
        slope = -np.polyfit(np.log(RANGES), np.log(unpeened[1, :, 0]), 1)[0]
        spread = np.cbrt(unpeened[..., :2].max(axis=0) / unpeened[..., :2].min(axis=0)).max() - 1
        paired = np.hstack([sample.times for row in self.samples for sample in row])
        claims = (
            (
                "Figure 14",
                "Life falls as the range rises",
                (self.lives[:, 1:] <= self.lives[:, :-1]).all(),
            ),
            ("Figure 14", "Peening never shortens life", (paired[0] >= 0.998 * paired[1]).all()),
            ("Figure 15", "The gain falls as the range rises", (np.diff(gains, axis=1) < 1).all()),
            ("Figure 15", "The gain falls as the ratio rises", (np.diff(gains, axis=0) < 1).all()),
            ("Figure 15", "The gain is greater at the lower β", (np.diff(gains, axis=2) < 1).all()),
            ("Text", "At a high range and ratio there may be no gain", gains[-1, -1].max() < 1),
            (
                "Figure 17",
                "The curve for β = 3.74 is much lower: under half of the life",
                (unpeened[1, :, 1] < 0.5 * unpeened[1, :, 0]).all(),
            ),
        )
        basis = (
            "We compare the twelve combinations of range and ratio. Gains within one percentage "
            "point count as equal, to allow for sampling."
        )
        return [
            PAPER.quoted("Text", "The four ranges and three ratios", "They are inputs."),
            *(
                PAPER.claim(i, text, holds=holds, basis=basis, inferred=True)
                for i, text, holds in claims
            ),
            PAPER.claim(
                "Figure 16",
                "Unpeened S-N curves hardly depend on R",
                holds=spread < 0.05,
                basis="We take this to mean a change of under 5% in stress. R = −0.5 raises the "
                f"curves by up to {spread:.0%}.",
                inferred=True,
                known_false=True,
            ),
            PAPER.claim(
                "Figure 17",
                "The curve for β = 1.64 is very close to Category 75",
                holds=(np.abs(strength - 75) < (86 - 75) / 2).all(),
                basis=f"Our strength at 2e6 cycles is {strength.min():.0f} to {strength.max():.0f} "
                "MPa. We take very close to mean within half of the step to Category 86.",
                inferred=True,
            ),
            PAPER.claim(
                "Figure 17",
                "The slope of that curve is similar to 3",
                holds=round(slope) == 3,
                basis=f"It is {slope:.2f}. This is a weak test, since m = 3 is an input.",
                inferred=True,
            ),
            PAPER.not_reproducible("Figure 18", "The test lives and their 50% curve", NO_DATA),
        ]

    def figures(self) -> dict[str, Redrawn]:
        unpeened, cycles = self.lives[1, :, 1], np.geomspace(1e4, 2e6)
        design = {f"Category {s}": (cycles, s * np.cbrt(2e6 / cycles)) for s in (75, 86)}
        model = {f"Model, β = {b}": (unpeened[:, j], RANGES) for j, b in enumerate((*BETAS, 0))}
        both = {name: model[name] for name in list(model)[:2]} | design
        scatter = {name: model[name] for name in list(model)[::2]}
        scatter["Category 75"] = design["Category 75"]
        drawings = {
            "Figure 14": ("Reliability, unpeened (dashed) and peened (solid)", self._betas),
            "Figure 15": ("Gain in life from peening, where it is finite", self._gains),
            "Figure 16": ("S-N curves at β = 3.74", self._sn),
            "Figure 17": (
                "Unpeened S-N curves and design curves",
                lambda: sn_curves(both, "Cycles", _HOT_SPOT),
            ),
            "Figure 18": (
                "The scatter of unpeened lives",
                lambda: sn_curves(scatter, "Cycles", _HOT_SPOT),
            ),
        }
        return redraw(PAPER, drawings, inferred=True)

    def _betas(self) -> Figure:
        figure, panels = new_figure(3, width=7.5, height=3.4, sharey=True)
        cycles = np.geomspace(2e3, 2e7, 30)
        for axes, ratio, row in zip(panels, RATIOS, self.samples, strict=True):
            for sample, stress, colour, marker in zip(row, RANGES, COLOURS, MARKERS, strict=False):
                peened, before = (
                    beta_from_pf(lifetimes(sample, n).curve(cycles)[0]) for n in (0, 1)
                )
                style = {"color": colour, "marker": marker, "markevery": 6, "markersize": 3}
                axes.plot(cycles, peened, linestyle="-", label=f"{stress:.0f} MPa", **style)  # type: ignore[arg-type]
                axes.plot(cycles, before, color=colour, linestyle="--")
            axes.set(xscale="log", ylim=(0, 5), xlabel="Cycles", title=f"R = {ratio:g}")
        panels[0].set_ylabel("Reliability index β")
        figure.legend(
            handles=list(panels[0].lines[::2]), loc="outside lower center", ncols=4, frameon=False
        )
        return figure

    def _gains(self) -> Figure:
        figure, panels = new_figure(2, height=3.2, sharey=True)
        for j, (axes, beta) in enumerate(zip(panels, BETAS, strict=True)):
            for i, ratio in enumerate(RATIOS):
                axes.plot(RANGES, self.gains[i, :, j], marker=MARKERS[i], label=f"R = {ratio:g}")
            axes.set(xlabel=_HOT_SPOT, title=f"β = {beta}")
        panels[0].set_ylabel("Gain in life [%]")
        legend(panels[0])
        return figure

    def _sn(self) -> Figure:
        lines = {"Unpeened, R = 0.1": (self.lives[1, :, 1, 1], RANGES)}
        lines |= {
            f"Peened, R = {r:g}": (self.lives[i, :, 0, 1], RANGES) for i, r in enumerate(RATIOS)
        }
        return sn_curves(lines, "Cycles", _HOT_SPOT)
