"""Section 6 of the paper: the K-joint as a series system of 16 sites."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fracrel._base.arrays import FloatArray, floats
from fracrel.cases.exhibits import Column, Table
from fracrel.kinds.joint.calculation.sampling import JointSample, sample_joint
from fracrel.kinds.joint.calculation.system import System, worst_first
from fracrel.plots.life_charts import reliability_curves
from fracrel.service.series import time_reaching
from fracrel.validation.checks import Check, as_quoted
from fracrel.validation.redrawn import Redrawn, redraw
from fracrel.validation.walbridge2007 import PAPER
from fracrel.validation.walbridge2007.cases import BETAS, PFS, TABLE_5, joint_case
from fracrel.validation.walbridge2007.single_site import beta_figure

_NAMES = list(TABLE_5)
_STRATEGIES = {"Unpeened": [], "1L peened": [0], "All peened": range(len(_NAMES))}
_CYCLES = np.geomspace(2e4, 1e7, 25)


@dataclass(frozen=True)
class Joint:
    seed: int = 1

    @cached_property
    def systems(self) -> dict[str, System]:
        case = joint_case({"assessment.seed": self.seed})
        sample: JointSample = sample_joint(case)
        return {name: System(case, sample, peened) for name, peened in _STRATEGIES.items()}

    @cached_property
    def lives(self) -> FloatArray:
        """By strategy, beta, and model: independent, shared variables, fully correlated."""
        return floats(
            [
                [
                    [time_reaching(own, pf) for own in (s.independent, s.pf, s.correlated)]
                    for pf in PFS
                ]
                for s in self.systems.values()
            ]
        )

    @cached_property
    def order(self) -> list[str]:
        return [_NAMES[i] for i in worst_first(self.systems["Unpeened"].sites, None, PFS[0])]

    def site_table(self) -> Table:
        sites = self.systems["Unpeened"].sites
        labels = ("Range [MPa]", "Degree of bending", "Weld angle [deg]", "Footprint [mm]")
        printed = zip(labels, zip(*TABLE_5.values(), strict=True), strict=True)
        lives = [site.time_at(PFS[0]) for site in sites]
        columns = [
            Column("", "Site", _NAMES),
            *(Column("", label, values) for label, values in printed),
            Column("", "Our life [cycles]", lives, digits=2),
        ]
        note = (
            "L is the tension brace, and R the compression brace. The life is that of the unpeened "
            "site at β = 1.64."
        )
        return Table("Table 5: the inputs of each site", columns, note=note)

    def life_table(self) -> Table:
        models = ("Independent", "Sharing C, threshold and load", "Fully correlated")
        rows = self.lives.reshape(-1, 3)
        columns = [
            Column("", "Strategy", [name for name in _STRATEGIES for _ in BETAS]),
            Column("", "β", list(BETAS) * len(_STRATEGIES)),
            *(Column("", model, rows[:, n], digits=3) for n, model in enumerate(models)),
        ]
        return Table("Life of the joint, in cycles", columns)

    def checks(self) -> list[Check]:
        unpeened, one, every = self.lives
        widths = one[:, 2] / one[:, 0] - 1
        more = every[1, 0] / one[1, 0] - 1
        claims = (
            (
                "Figure 20",
                "1L is the worst site, then 11L",
                self.order[:2] == ["1L", "11L"],
                "We rank the sites by their lives at β = 1.64.",
            ),
            (
                "Figure 20",
                "11L is worse than 1R",
                self.order.index("11L") < self.order.index("1R"),
                "We rank the sites by their lives at β = 1.64.",
            ),
            (
                "Figure 21",
                "Peening improves the whole joint markedly",
                (one > 2 * unpeened).all(),
                "Life more than doubles, for both bounds and both indices.",
            ),
            (
                "Figure 21",
                "The two bounds are apart at a low β, and meet at a high one",
                widths[0] > 0.1 > widths[1],
                f"With 1L peened they are {widths[0]:.0%} and {widths[1]:.0%} apart in life. "
                "We take them to meet if they are within 10%.",
            ),
            (
                "Figure 21",
                "At a high β, peening more than 1L gains almost nothing",
                more < 0.05,
                f"It adds {more:.1%} to the life at β = 3.74. We take almost nothing to mean under "
                "5%.",
            ),
        )
        count = sum(site.count for site in self.systems["Unpeened"].case.all_sites)
        return [
            *(PAPER.claim(i, text, holds=h, basis=b, inferred=True) for i, text, h, b in claims),
            PAPER.quoted(
                "Table 4", "The five load cases of eq. 23", "Definitions, with no values."
            ),
            PAPER.quoted("Table 5", "Inputs of the 12 sites", "The inputs of Figures 20 and 21."),
            PAPER.not_reproducible(
                "Table 5",
                "The ranges and degrees of bending, from eq. 23",
                "The stress concentration factors and the member strains are not printed.",
            ),
            as_quoted(
                PAPER.claim(
                    "Text",
                    "12 analyses cover the 16 sites",
                    holds=(len(_NAMES), count) == (12, 16),
                    basis="Sites 2 and 4 of each brace count twice.",
                )
            ),
        ]

    def figures(self) -> dict[str, Redrawn]:
        unpeened, one, _ = self.systems.values()
        sites = {f"Site {name}": unpeened.sites[_NAMES.index(name)] for name in self.order[:5]}
        cycles = _CYCLES / 3
        drawings = {
            "Figure 20": (
                "Reliability of the five worst sites, and of Site 1L once it is peened",
                lambda: beta_figure(sites | {"Site 1L, peened": one.sites[0]}, _CYCLES),
            ),
            "Figure 21": (
                "Reliability of the joint. Each band runs between the paper's two bounds. We added "
                "the lines, which are for sites that share C, the threshold and the load",
                lambda: reliability_curves(
                    cycles,
                    {name: own.curve(cycles) for name, own in self.systems.items()},
                    "Cycles",
                ),
            ),
        }
        return redraw(PAPER, drawings, inferred=True)
