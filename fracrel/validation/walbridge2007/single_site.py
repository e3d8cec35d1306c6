"""Section 4 of the paper, and the first study of section 5: one site with random inputs."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from fracrel._base.arrays import FloatArray
from fracrel.cases.exhibits import Chart, Column, Table
from fracrel.plots.life_charts import reliability_curves
from fracrel.reliability import LogNormal, beta_from_pf, convert_period, pf_from_beta
from fracrel.sections.life.sampling import LifeSample
from fracrel.service.series import SeriesLives
from fracrel.validation.checks import Check
from fracrel.validation.walbridge2007 import NO_DATA, PAPER, REDRAWN, against_both
from fracrel.validation.walbridge2007.cases import (
    BETAS,
    PFS,
    SITE_1,
    SITE_1C,
    gains,
    site_sample,
)
from fracrel.validation.walbridge2007.deterministic import S4_MEAN_LIFE

NORMAL = (0.5, 0.1)
_CYCLES = np.geomspace(3e4, 3e7, 40)
# Mean and s.d. of the intensity: at each beta, the printed gain in percent, the tolerance on the
# ratio of lives, and the gain from a separate implementation.
_GAINS = {
    (0.25, 0.10): ((67, 0.05, 66), (44, 0.18, 44)),
    (0.50, 0.10): ((510, 0.10, 508), (184, 0.22, 188)),
    (0.75, 0.10): (None, (1030, 0.35, 1350)),
    (0.50, 0.15): ((295, 0.09, 293), (111, 0.19, 117)),
    (0.50, 0.05): ((1060, 0.13, 1048), (346, 0.26, 345)),
}


def beta_chart(
    caption: str, named: Mapping[str, SeriesLives], cycles: FloatArray = _CYCLES
) -> Chart:
    def pfs() -> dict[str, FloatArray]:
        return {name: own.curve(cycles)[0] for name, own in named.items()}

    return Chart(caption, lambda: reliability_curves(cycles, pfs(), "Cycles"))


def as_given(sample: LifeSample, row: int = 0) -> SeriesLives:
    return sample.lifetimes(sample.times[row])


@dataclass(frozen=True)
class SingleSite:
    """`blocks` of 4,096 lives for each case."""

    blocks: int = 4
    seed: int = 1

    def sample(
        self, stress: float, depth: float, peening: tuple[float, float] | None = None
    ) -> LifeSample:
        return site_sample(stress, depth, peening, blocks=self.blocks, seed=self.seed)

    @cached_property
    def test_sites(self) -> dict[str, SeriesLives]:
        return {
            "1-NT, through the wall": as_given(self.sample(SITE_1, 20)),
            "1c-NT, 2 mm": as_given(self.sample(SITE_1C, 2)),
            "1c-NT, 7.6 mm": as_given(self.sample(SITE_1C, 7.6)),
            "1-T, 2 mm": as_given(self.sample(SITE_1, 2, NORMAL)),
        }

    def test_figure(self) -> Chart:
        return beta_chart("After Figure 11. The sites that cracked in the tests.", self.test_sites)

    def test_checks(self) -> list[Check]:
        through, detectable, second, treated = self.test_sites.values()
        crossing = brentq(lambda n: np.log(second.pf(n) / treated.pf(n)), 3e5, S4_MEAN_LIFE)
        found = (
            ("pf at 3.28e6 cycles, 1c-NT to 7.6 mm", 0.26, second.pf(S4_MEAN_LIFE), 0.04, 0.263),
            ("pf at 3.28e6 cycles, 1-T to 2 mm", 0.14, treated.pf(S4_MEAN_LIFE), 0.02, 0.124),
            ("β where those two curves cross", 1.5, beta_from_pf(second.pf(crossing)), 0.15, 1.49),
        )
        return [
            *(against_both("Figure 11", *row) for row in found),
            PAPER.claim(
                "Figure 11",
                "Unpeened, Site 1 is always likelier to fail than Site 1c to show a crack",
                holds=all(through.pf(n) > detectable.pf(n) for n in _CYCLES),
                basis="From 3e4 to 3e7 cycles.",
                inferred=True,
            ),
            PAPER.redrawn("Figure 11", "Reliability of the test sites", REDRAWN, inferred=True),
        ]

    @cached_property
    def importance(self) -> dict[str, dict[str, float]]:
        cases = {
            "1-NT": self.sample(SITE_1, 20),
            "1c-NT": self.sample(SITE_1C, 7.6),
            "1-T": self.sample(SITE_1, 10, NORMAL),
        }
        return {
            name: sample.with_failures(0, as_given(sample).time_at(PFS[0])).importance
            for name, sample in cases.items()
        }

    def importance_table(self) -> Table:
        shares = self.importance
        paths = sorted(shares["1-T"], key=lambda p: -max(own.get(p, 0) for own in shares.values()))[
            :6
        ]
        columns = [
            Column(n, n, [round(own.get(p, 0), 2) for p in paths]) for n, own in shares.items()
        ]
        return Table("Shares of the risk at β = 1.64", [Column("input", "Input", paths), *columns])

    def sensitivity_checks(self) -> list[Check]:
        first, second, _ = self.importance.values()
        sample = self.sample(SITE_1, 10, NORMAL)
        prior = LogNormal(median=np.exp(-29.24), log_sd=0.55)
        slower = np.exp(29.24 - 28.80)
        before = [
            replace(as_given(sample, row), times=sample.times[[row]] * slower, rate=prior).time_at(
                PFS[0]
            )
            for row in (0, 1)
        ]
        return [
            PAPER.quoted("Table 3", "The 13 random variables", "The inputs of every study below."),
            PAPER.claim(
                "Text",
                "ln C matters most by far",
                holds=min(first["growth.c"], second["growth.c"]) > 0.5,
                basis="Over half of the risk at both unpeened sites, though not at a peened one.",
                inferred=True,
            ),
            PAPER.claim(
                "Text",
                "The first a/c and the threshold matter more at Site 1c than at Site 1",
                holds=all(
                    second[path] > first[path]
                    for path in ("shape.initial_aspect_ratio", "growth.threshold")
                ),
                basis="Their shares of the risk at β = 1.64.",
                inferred=True,
            ),
            PAPER.claim(
                "Text",
                "A mean ln C of −28.80 gives a smaller gain than one of −29.24",
                holds=100 * (before[0] / before[1] - 1) > 1.01 * gains(sample)[0],
                basis="It scales all lives alike: fewer cycles are gained, but as many percent.",
                known_false=True,
            ),
            PAPER.not_reproducible("Text", "The calibrated mean of ln C", NO_DATA, -28.80),
            PAPER.quoted("Text", "Usual means of ln C, −28.84 to −29.30; 1e5 trials", "As cited."),
            PAPER.compare(
                "Text",
                "β at 95% survival",
                published=1.64,
                computed=beta_from_pf(0.05),
                tolerance=0.005,
                basis="Half of the last printed digit.",
            ),
            PAPER.compare(
                "Text",
                "Target β for 70 years",
                published=3.74,
                computed=beta_from_pf(
                    convert_period(pf_from_beta(4.7), from_period=1, to_period=70)
                ),
                tolerance=0.005,
                basis="Half of the last digit. The annual 4.7 of EN 1990 is unconfirmed.",
                inferred=True,
            ),
        ]

    def gain_checks(self) -> list[Check]:
        found = {peening: gains(self.sample(SITE_1, 10, peening)) for peening in _GAINS}
        checks = []
        for (mean, sd), rows in _GAINS.items():
            item = "Figure 12" if sd == NORMAL[1] else "Figure 13"
            for beta, row, ours in zip(BETAS, rows, found[mean, sd], strict=True):
                label = f"Life ratio at β = {beta}, intensity {mean:g} ± {sd:g}"
                if row is None:
                    basis = "Over 95% of the cracks arrest."
                    holds, label = np.isinf(ours), f"{label} is infinite"
                    checks.append(PAPER.claim(item, label, holds=holds, basis=basis, inferred=True))
                    continue
                printed, tolerance, reference = row
                label, ratio = f"{label} (a gain of {printed}%)", 1 + printed / 100
                values = (ratio, 1 + ours / 100, tolerance * ratio, 1 + reference / 100)
                checks.append(against_both(item, label, *values))
        return [
            *checks,
            PAPER.claim(
                "Text",
                "Half as much intensity again gains more than half the scatter",
                holds=(found[0.75, 0.1] > found[0.5, 0.05]).all(),
                basis="At both reliability indices.",
                inferred=True,
            ),
        ]

    def gain_figures(self) -> dict[str, tuple[Chart, Check]]:
        studies = {
            "Figure 12": ("Intensity of peening", [(mean, 0.1) for mean in (0.25, 0.5, 0.75)]),
            "Figure 13": ("Quality of peening", [(0.5, sd) for sd in (0.15, 0.1, 0.05)]),
        }
        figures = {}
        for item, (label, variants) in studies.items():
            named = {"Unpeened": as_given(self.sample(SITE_1, 10, NORMAL), 1)}
            for mean, sd in variants:
                named[f"Intensity {mean:g} ± {sd:g}"] = as_given(
                    self.sample(SITE_1, 10, (mean, sd))
                )
            check = PAPER.redrawn(item, label, REDRAWN, inferred=True)
            figures[item] = beta_chart(f"After {item}. {label}.", named), check
        return figures
