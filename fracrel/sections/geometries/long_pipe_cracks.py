"""Inputs for cracks that run far along a pipe, or all round it."""

from typing import Literal, cast

from fracrel.cases.exhibits import Step
from fracrel.mechanics.long_pipe_cracks import LongPipeCrack, PipeAllRoundCrack, PipeLongAxialCrack
from fracrel.mechanics.straight_cracks import edge_crack_y
from fracrel.sections.geometries.base import Depth
from fracrel.sections.geometries.pipes import CrackedSide, PipeInputs
from fracrel.sections.geometries.plates import edge_crack_step
from fracrel.sections.geometries.working import SECONDARY_SOURCE, reference_step, tex


class _LongPipeInputs(PipeInputs):
    depth: Depth
    side: CrackedSide

    @property
    def _crack(self) -> LongPipeCrack:
        return cast(LongPipeCrack, self.build().geometry)

    def steps(self) -> list[Step]:
        crack = self._crack
        x, y = float(crack.depth_ratio), crack.factors_at("deepest")
        if crack.takes_strip():
            text = "No fit covers this crack. It takes Y of a flat strip, which is higher."
            return [Step(text), edge_crack_step("a/B", x, through=False)]
        term = "0.2e - 1" if crack.axial else "0.4e - 3"
        term = "0.125e - 0.25" if crack.slenderness <= 10 else term
        fit = "1.1 + A(4.951x^2 + 1.092x^4)"
        if not crack.axial:
            fit = "1.1 + A(1.948x^{1.5} + 0.3342x^{4.2})"
            fit = fit if crack.wetted else rf"(1 + 1/e)\left({fit}\right)"
        strip = f"M_m = {tex(edge_crack_y(x))}$ and $M_b = {tex(edge_crack_y(x, bending=True))}"
        return [
            Step(
                f"The factor for tension is a fit in $x = a/B = {tex(x)}$ and "
                f"$e = r_i/B = {tex(crack.slenderness)}$.",
                [f"A = ({term})^{{0.25}} = {tex(crack.wall_term)}", f"Y_m = {fit} = {tex(y[0])}"],
                source="Zahoor (1985), through secondary sources",
                model="long_pipe_cracks",
            ),
            Step(
                "The factor for bending is interpolated between those of a half plane and a free "
                "strip, in the same proportion as the factor for tension. The strip has "
                f"${strip}$.",
                [
                    rf"\lambda = \frac{{Y_m - 1.12}}{{M_m - 1.12}} = {tex(crack.freedom())}"
                    r" \text{, held between 0 and 1}",
                    r"Y_b = Y_m \frac{(1 - \lambda)(1.12 - 1.366x) + \lambda M_b}"
                    rf"{{1.12(1 - \lambda) + \lambda M_m}} = {tex(y.bending)}",
                ],
            ),
        ]

    def reference_step(self, membrane: float, bending: float) -> Step:
        crack = self._crack
        formula = rf"\frac{{{'1.2' * crack.axial}P_m}}{{1 - x}} + \frac{{2P_b}}{{3(1 - x)^2}}"
        return reference_step("", [formula], crack, (membrane, bending), SECONDARY_SOURCE)


class PipeLongAxialInputs(_LongPipeInputs):
    solution = PipeLongAxialCrack
    description = "Long axial crack in a pipe"

    type: Literal["pipe_axial_long"]


class PipeAllRoundInputs(_LongPipeInputs):
    solution = PipeAllRoundCrack
    description = "Crack all round a pipe"

    type: Literal["pipe_all_round"]
