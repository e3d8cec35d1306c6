"""Inputs for the cruciform and T-butt joints."""

from typing import Annotated, Literal, cast

from fracrel.cases.exhibits import Step
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.units import ANGLE, LENGTH
from fracrel.mechanics import CruciformRoot, TButtToe
from fracrel.reliability import Notice
from fracrel.sections.geometries.base import (
    BendingRestraint,
    Depth,
    GeometryInputs,
    SurfaceLength,
    Thickness,
)
from fracrel.sections.geometries.plates import surface_reference_step
from fracrel.sections.geometries.weld_toe import AttachmentLength
from fracrel.sections.geometries.working import reference_step, tex


class CruciformRootInputs(GeometryInputs):
    solution = CruciformRoot
    description = "Root crack in a cruciform joint"

    type: Literal["cruciform_root"]
    length: Annotated[
        Value,
        Number(
            LENGTH,
            "Flaw length",
            symbol="2a",
            help="The whole unfused width between the two weld roots.",
            above=0,
        ),
    ]
    thickness: Thickness
    leg: Annotated[
        Value,
        Number(
            LENGTH,
            "Weld leg",
            symbol="h",
            help="The leg length of each fillet weld, not its throat.",
            above=0,
        ),
    ]

    @property
    def takes_bending(self) -> bool:
        return False

    def reference_step(self, membrane: float, bending: float) -> Step:
        text = (
            "The welds yield in shear and tension on their throats, by von Mises, unless the plate "
            "yields first. This stress is compared with the strength of the weld metal."
        )
        formula = r"P_m \max\left(1,\ \frac{2B}{W - 2a}\right)"
        return reference_step(text, [formula], self.build().geometry, (membrane, bending), "")

    def collapse_notices(self) -> list[Notice]:
        message = (
            "The cruciform root's reference stress is fracrel's own, from yield of the weld "
            "throats. Make sure that the strengths given are the weld metal's, or the plate's if "
            "those are lower."
        )
        return [Notice("unconfirmed_equation", message)]

    def steps(self) -> list[Step]:
        geometry = self.build().geometry
        x, h = (tex(limit.value) for limit in geometry.limits())
        y = tex(geometry.factors()["root"].membrane)
        return [
            Step(
                f"The geometry factor is a fit in $x = 2a/W = {x}$ and $H = h/B = {h}$, where "
                "$W = B + 2h$. It holds for plates of equal thickness, $x$ from 0.1 to 0.7 and "
                "$H$ from 0.2 to 1.2.",
                [
                    r"\begin{aligned} A_0 &= 0.956 - 0.343H \\"
                    r" A_1 &= -1.219 + 6.210H - 12.220H^2 + 9.704H^3 - 2.741H^4 \\"
                    r" A_2 &= 1.954 - 7.938H + 13.299H^2 - 9.541H^3 + 2.513H^4 \end{aligned}",
                    rf"Y_m = \frac{{A_0 + A_1 x + A_2 x^2}}{{\sqrt{{\cos(\pi x/2)}}}} = {y}",
                ],
                source="Frank and Fisher (1979), in Puatatsananon et al. (2006), eq. 15, with the "
                "misprint 0.6210 corrected",
                model="cruciform_root",
            )
        ]


class TButtToeInputs(GeometryInputs):
    solution = TButtToe
    description = "Toe crack in a T-butt joint"

    type: Literal["t_butt_toe"]
    depth: Depth
    length: SurfaceLength
    thickness: Annotated[Value, Number(LENGTH, "Thickness", symbol="T", above=0)]
    attachment_length: AttachmentLength
    weld_angle: Annotated[
        Value,
        Number(
            ANGLE,
            "Weld angle",
            symbol=r"\alpha",
            help="Between the plate and the face of the weld, at the toe.",
            above=0,
            at_most=90,
        ),
    ]
    toe_radius: Annotated[
        Value,
        Number(
            LENGTH,
            "Toe radius",
            symbol=r"\rho",
            help="A sharper toe raises K for a shallow crack.",
            above=0,
        ),
    ]
    restraint: BendingRestraint = "restrained"

    def reference_step(self, membrane: float, bending: float) -> Step:
        plate = cast(TButtToe, self.build().geometry).bare_plate()
        text = "It is that of the bare plate, of thickness $B = T$, which is safe. "
        return surface_reference_step(plate, membrane, bending, text)

    def steps(self) -> list[Step]:
        geometry = self.build().geometry
        x, r, angle, p, w = (tex(limit.value) for limit in geometry.limits())
        membrane, bending = map(tex, geometry.factors()["deepest"])
        return [
            Step(
                f"The geometry factors at the deepest point are fits in $x = a/T = {x}$. Their "
                rf"coefficients depend on $a/c = {r}$, $\alpha = {angle}^\circ$, $\rho/T = {p}$ "
                f"and $L/T = {w}$, and are listed in the validation book.",
                [
                    rf"Y_m = 1.03\,x^P \exp(C_0 + C_1 x + C_2 x^2) + C_3 + C_4 = {membrane}",
                    rf"Y_b = 0.96 A \ln x + C'_0 + C'_1 x + C'_2 x^2 + C'_3 + C'_4 + C'_5"
                    rf" = {bending}",
                ],
                source="Brennan et al. (1999), in Puatatsananon et al. (2006), eqs 17 and 18, with "
                "misprints corrected",
                model="t_butt_toe",
            )
        ]

    def notices(self, *, bending: bool) -> list[Notice]:
        shallow = float(self.depth) < 0.2 * float(self.thickness)
        notices = [
            Notice(
                "inferred_equation",
                "The T-butt solution covers the deepest point only, and its level rests on a "
                "misprinted coefficient whose value was inferred."
                + (" Its terms for a/T below 0.2 are unconfirmed." if shallow else ""),
            )
        ]
        if bending:
            message = (
                "No published result confirms the T-butt bending solution. Where finite elements "
                "show it to be low, the verdict allows for that."
            )
            notices.append(Notice("unconfirmed_equation", message))
        return notices
