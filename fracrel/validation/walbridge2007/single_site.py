"""Section 4 of the paper, and the first study of section 5: one site with random inputs."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from matplotlib.figure import Figure

from fracrel._base.arrays import FloatArray
from fracrel.cases.exhibits import Column, Table
from fracrel.plots.life_charts import reliability_curves
from fracrel.reliability import LogNormal, beta_from_pf, convert_period, pf_from_beta
from fracrel.sections.life.sampling import LifeSample
from fracrel.service.series import SeriesLives
from fracrel.validation.checks import ROUNDING, Check
from fracrel.validation.layout import Cell, Layout
from fracrel.validation.redrawn import Redrawn, redraw
from fracrel.validation.walbridge2007 import NO_DATA, PAPER, sampled
from fracrel.validation.walbridge2007.cases import (
    BETAS,
    PFS,
    SITE_1,
    SITE_1C,
    TABLE_3_NAMES,
    gains,
    site_sample,
)
from fracrel.validation.walbridge2007.deterministic import S4_MEAN_LIFE

NORMAL = (0.5, 0.1)
_CYCLES = np.geomspace(3e4, 3e7, 40)
# By the mean and s.d. of the intensity, and then by beta: the gain in percent as printed, and from
# a second program. None stands for an infinite gain.
_GAINS = {
    (0.25, 0.10): ((67, 66), (44, 44)),
    (0.50, 0.10): ((510, 508), (184, 188)),
    (0.75, 0.10): (None, (1030, 1350)),
    (0.50, 0.15): ((295, 293), (111, 117)),
    (0.50, 0.05): ((1060, 1048), (346, 345)),
}


def beta_figure(named: Mapping[str, SeriesLives], cycles: FloatArray = _CYCLES) -> Figure:
    pfs = {name: own.curve(cycles)[0] for name, own in named.items()}
    return reliability_curves(cycles, pfs, "Cycles")


def lifetimes(sample: LifeSample, row: int = 0) -> SeriesLives:
    return sample.lifetimes(sample.times[row])


@dataclass(frozen=True)
class SingleSite:
    """`blocks` of 4,096 lives for each case."""

    blocks: int = 2
    seed: int = 1

    def sample(
        self, stress: float, depth: float, peening: tuple[float, float] | None = None
    ) -> LifeSample:
        # One sample serves as the unpeened site for every gain.
        paired = (depth, peening) == (10, NORMAL)
        return site_sample(
            stress, depth, peening, paired=paired, blocks=self.blocks, seed=self.seed
        )

    @cached_property
    def test_sites(self) -> dict[str, SeriesLives]:
        return {
            "1-NT, through the wall": lifetimes(self.sample(SITE_1, 20)),
            "1c-NT, 2 mm": lifetimes(self.sample(SITE_1C, 2)),
            "1c-NT, 7.6 mm": lifetimes(self.sample(SITE_1C, 7.6)),
            "1-T, 2 mm": lifetimes(self.sample(SITE_1, 2, NORMAL)),
        }

    def test_checks(self) -> list[Check]:
        through, detectable, second, treated = self.test_sites.values()
        failed, cracked = (sampled.probability(own, S4_MEAN_LIFE) for own in (second, treated))
        crossing = sampled.crossing(second, treated, (3e5, S4_MEAN_LIFE))
        found = (
            ("pf at 3.28e6 cycles, Case 1c-NT to 7.6 mm", 0.26, 0.005, failed, 0.263),
            ("pf at 3.28e6 cycles, Case 1-T to 2 mm", 0.14, 0.005, cracked, 0.124),
            ("β where those two curves cross", 1.5, 0.05, crossing, 1.49),
        )
        return [
            *(sampled.compare("Figure 11", *row) for row in found),
            PAPER.claim(
                "Figure 11",
                "In an unpeened joint, failure at Site 1 is more likely than a 2 mm crack at 1c",
                holds=all(through.pf(n) > detectable.pf(n) for n in _CYCLES),
                basis="That is so at every life from 3e4 to 3e7 cycles.",
                inferred=True,
            ),
        ]

    @cached_property
    def importance(self) -> dict[str, dict[str, float]]:
        cases = {
            "1-NT": self.sample(SITE_1, 20),
            "1c-NT": self.sample(SITE_1C, 7.6),
            "1-T": self.sample(SITE_1, 10, NORMAL),
        }
        return {
            name: sample.with_failures(0, lifetimes(sample).time_at(PFS[0])).importance
            for name, sample in cases.items()
        }

    def importance_table(self) -> Table:
        shares = self.importance
        largest = {p: max(own.get(p, 0) for own in shares.values()) for p in TABLE_3_NAMES}
        paths = sorted(largest, key=lambda path: -largest[path])[:6]
        columns = [
            Column(n, n, [round(own.get(p, 0), 2) for p in paths]) for n, own in shares.items()
        ]
        names = Column("input", "Input", [TABLE_3_NAMES[path] for path in paths])
        return Table("The share of the risk that each input causes, at β = 1.64", [names, *columns])

    def sensitivity_checks(self) -> list[Check]:
        first, second, _ = self.importance.values()
        sample = self.sample(SITE_1, 10, NORMAL)
        prior = LogNormal(median=np.exp(-29.24), log_sd=0.55)
        slower = np.exp(29.24 - 28.80)
        before = [
            replace(lifetimes(sample, row), times=sample.times[[row]] * slower, rate=prior).time_at(
                PFS[0]
            )
            for row in (0, 1)
        ]
        return [
            PAPER.quoted("Table 3", "The 13 random variables", "The inputs of every study below."),
            PAPER.claim(
                "Text",
                "The growth constant C matters most by far",
                holds=min(first["growth.c"], second["growth.c"]) > 0.5,
                basis="It causes over half of the risk at both unpeened sites, though less at the "
                "peened one.",
                inferred=True,
            ),
            PAPER.claim(
                "Text",
                "The initial a/c and the threshold matter more at Site 1c than at Site 1",
                holds=all(
                    second[path] > first[path]
                    for path in ("shape.initial_aspect_ratio", "growth.threshold")
                ),
                basis="We compare their shares of the risk at β = 1.64.",
                inferred=True,
            ),
            PAPER.claim(
                "Text",
                "A mean ln C of −28.80 gives a smaller gain than one of −29.24",
                holds=100 * (before[0] / before[1] - 1) > 1.01 * gains(sample)[0],
                basis="C scales all lives alike, so the gain in percent does not change.",
                known_false=True,
            ),
            PAPER.not_reproducible("Text", "The calibrated mean of ln C", NO_DATA, -28.80),
            PAPER.quoted(
                "Text",
                "Usual means of ln C, from −28.84 to −29.30, and the 100,000 trials",
                "The means are cited from other work, and the trials are a choice.",
            ),
            PAPER.compare(
                "Text",
                "β at 95% survival",
                published=1.64,
                computed=beta_from_pf(0.05),
                tolerance=0.005,
                basis=ROUNDING,
            ),
            PAPER.compare(
                "Text",
                "Target β for 70 years",
                published=3.74,
                computed=beta_from_pf(
                    convert_period(pf_from_beta(4.7), from_period=1, to_period=70)
                ),
                tolerance=0.005,
                basis=f"{ROUNDING} The annual index of 4.7, from EN 1990, was recalled by a model, "
                "and not confirmed.",
                inferred=True,
            ),
        ]

    def peened(self, peening: tuple[float, float]) -> SeriesLives:
        return lifetimes(self.sample(SITE_1, 10, peening))

    @property
    def unpeened(self) -> SeriesLives:
        return lifetimes(self.sample(SITE_1, 10, NORMAL), 1)

    def gain_table(self) -> Layout:
        rows: list[list[Cell]] = []
        for (mean, sd), pairs in _GAINS.items():
            item = "Figure 12" if sd == NORMAL[1] else "Figure 13"
            rows.append([item, f"{mean:.2f}", f"{sd:.2f}"])
            for beta, pf, pair in zip(BETAS, PFS, pairs, strict=True):
                if pair is None:
                    rows[-1].append("infinite")
                    continue
                printed, second_program = pair
                label = f"Gain in life at β = {beta}, intensity {mean:g} ± {sd:g}, %"
                found = sampled.gain(self.peened((mean, sd)), self.unpeened, pf, printed)
                rounding = 0.5 if printed % 10 else 5
                rows[-1].append(
                    sampled.compare(item, label, printed, rounding, found, second_program)
                )
        headings = ["From", "Mean intensity", "Its s.d.", *(f"Gain at β = {b}" for b in BETAS)]
        title = "Gain in life from peening Site 1, in percent"
        return Layout(title, headings, rows, printed=".0f", ours=".0f")

    def gain_claims(self) -> list[Check]:
        intense, even = self.peened((0.75, 0.1)), self.peened((0.5, 0.05))
        return [
            PAPER.claim(
                "Figure 12",
                f"At an intensity of 0.75, the gain at β = {BETAS[0]} is infinite",
                holds=np.isinf(intense.time_at(PFS[0])),
                basis="Over 95% of the cracks arrest.",
                inferred=True,
            ),
            PAPER.claim(
                "Text",
                "Raising the intensity by 50% adds more life than halving its scatter",
                holds=all(intense.time_at(pf) > even.time_at(pf) for pf in PFS),
                basis="That is so at both reliability indices.",
                inferred=True,
            ),
        ]

    def figures(self) -> dict[str, Redrawn]:
        def study(*variants: tuple[float, float]) -> Figure:
            peened = {f"Intensity {m:g} ± {sd:g}": self.peened((m, sd)) for m, sd in variants}
            return beta_figure({"Unpeened": self.unpeened} | peened)

        drawings = {
            "Figure 11": (
                "Reliability of the sites that cracked in the tests. Each curve is for the depth "
                "of crack that it names",
                lambda: beta_figure(self.test_sites),
            ),
            "Figure 12": (
                "The effect of the mean intensity of peening",
                lambda: study((0.25, 0.1), NORMAL, (0.75, 0.1)),
            ),
            "Figure 13": (
                "The effect of the scatter in the intensity of peening",
                lambda: study((0.5, 0.15), NORMAL, (0.5, 0.05)),
            ),
        }
        return redraw(PAPER, drawings, inferred=True)
