"""Inputs for flaws in flat plates."""

import builtins
from typing import Annotated, ClassVar, Literal, cast

from fracrel.cases.exhibits import Step
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import Number, Value
from fracrel.inputs.units import LENGTH
from fracrel.mechanics import (
    EdgeCrack,
    EmbeddedCrack,
    Geometry,
    LongSurfaceCrack,
    SurfaceCrack,
    ThroughCrack,
)
from fracrel.mechanics.elliptical_cracks import finite_width_factor, lost_fraction
from fracrel.mechanics.straight_cracks import edge_crack_y
from fracrel.sections.geometries.base import (
    BendingRestraint,
    Depth,
    GeometryInputs,
    SurfaceLength,
    Thickness,
    ThroughLength,
    Width,
)
from fracrel.sections.geometries.working import (
    SECONDARY_SOURCE,
    aligned,
    at_each_point,
    newman_raju_step,
    reference_step,
    tex,
)

FrontThickness = Annotated[
    Value | None,
    Number(
        LENGTH,
        "Thickness",
        symbol="B",
        help="K does not depend on it. Charpy data, a specimen thickness, stress profiles, "
        "misalignment and neighbours need it.",
        above=0,
    ),
]

COLLAPSE_SOURCE = "Willoughby and Davey (1989)"
_NET_SECTION = r"\frac{{P_b + \sqrt{{P_b^2 + 9P_m^2}}}}{{3(1 - {})}}"


def edge_crack_step(ratio: str, x: float, *, through: bool) -> Step:
    tension = "1.12 - 0.23x + 10.6x^2 - 21.7x^3 + 30.4x^4"
    bending = "1.12 - 1.39x + 7.32x^2 - 13.1x^3 + 14x^4"
    source, text = "Brown and Srawley (1966)", f"The factors are fits in $x = {ratio} = {tex(x)}$."
    if x > 0.6:
        envelope = r"\frac{\sqrt{\tan(\theta)/\theta}}{\cos\theta}"
        tension = rf"{envelope} \left(0.752 + 2.02x + 0.37(1 - \sin\theta)^3\right)"
        bending = rf"{envelope} \left(0.923 + 0.199(1 - \sin\theta)^4\right)"
        source, text = "Tada, Paris and Irwin (2000)", rf"{text} Here $\theta = \pi x/2$."
    lines = [f"Y_m &= {tension} = {tex(edge_crack_y(x))}"]
    lines.append(
        "Y_b &= Y_m" if through else f"Y_b &= {bending} = {tex(edge_crack_y(x, bending=True))}"
    )
    return Step(text, [aligned(*lines)], source=source, model="edge_crack")


def _ligament_formula(restraint: str) -> str:
    moment = r"(P_b + 3 P_m \alpha)" if restraint == "pinned" else "P_b"
    return rf"\frac{{{moment} + \sqrt{{{moment}^2 + 9P_m^2(1 - \alpha)^2}}}}{{3(1 - \alpha)^2}}"


def width_step(crack: SurfaceCrack | EmbeddedCrack) -> Step:
    if crack.width is None:
        return Step("The plate is wide, so $f_w = 1$, $Y_m = M_m$ and $Y_b = M_b$.")
    fw = finite_width_factor(crack.depth_ratio, crack.length, crack.width)
    plate = {point: crack.secondary_factors_at(point).times(fw) for point in crack.points}
    return Step(
        "The finite width magnifies both factors for primary stress.",
        [
            rf"f_w = \sqrt{{\sec(\pi c \sqrt{{x}}/W)}} = {tex(fw)}",
            at_each_point(plate, "f_w M_m", "f_w M_b"),
        ],
        source="Newman and Raju (1981)",
    )


def lost_fraction_equation(crack: SurfaceCrack | EmbeddedCrack, height: str) -> str:
    alpha = lost_fraction(crack.size, crack.length, crack.thickness, crack.width)
    carrying = "2c + 2B" if crack.width is None else r"\min(2c + 2B,\ W)"
    return rf"\alpha = \frac{{{height}}}{{B}} \, \frac{{2c}}{{{carrying}}} = {tex(alpha)}"


def surface_reference_step(
    crack: SurfaceCrack, membrane: float, bending: float, text: str = ""
) -> Step:
    equations = [lost_fraction_equation(crack, "a"), _ligament_formula(crack.restraint)]
    text += f"Bending is {crack.restraint}."
    return reference_step(text, equations, crack, (membrane, bending), COLLAPSE_SOURCE)


def check_length(length: Value, width: Value | None) -> None:
    if width is not None and (length.value > width.value).any():
        raise Fault("length", "is more than the width. Give a shorter flaw or a wider plate.")


class ThroughCrackInputs(GeometryInputs):
    solution = ThroughCrack
    description = "Through crack in a plate"

    type: Literal["through_crack"]
    length: ThroughLength
    width: Width = None
    thickness: FrontThickness = None

    def steps(self) -> list[Step]:
        y = tex(self.build().geometry.factors_at("tip").membrane)
        formula = "" if self.width is None else r"\sqrt{\sec(\pi a/W)} = "
        return [
            Step(
                "Bending through the thickness opens one face of the crack as tension does.",
                [f"Y_m = Y_b = {formula}{y}"],
                source="Feddersen (1966)",
                model="through_crack",
            )
        ]

    def reference_step(self, membrane: float, bending: float) -> Step:
        text = "" if self.width else "In a wide plate $2a/W = 0$."
        formula, crack = _NET_SECTION.format("2a/W"), self.build().geometry
        return reference_step(text, [formula], crack, (membrane, bending), COLLAPSE_SOURCE)


class EdgeCrackInputs(GeometryInputs):
    solution = EdgeCrack
    description = "Edge crack through a plate"

    type: Literal["edge_crack"]
    depth: Annotated[
        Value,
        Number(
            LENGTH,
            "Flaw depth",
            symbol="a",
            help="How far the crack runs in from the edge of the plate.",
            above=0,
        ),
    ]
    width: Width = None
    thickness: FrontThickness = None
    restraint: BendingRestraint = "restrained"

    def steps(self) -> list[Step]:
        crack = self.build().geometry
        return [edge_crack_step("a/W", float(crack.size / crack.section), through=True)]

    def reference_step(self, membrane: float, bending: float) -> Step:
        text, equations = "The plate is held against rotation.", [_NET_SECTION.format("x")]
        if self.restraint == "pinned":
            text = "The plate is free to rotate, so the ligament carries the offset load's moment."
            equations = [
                r"P_e = P_m \frac{x + \sqrt{x^2 + (1 - x)^2}}{1 - x}",
                equations[0].replace("P_m", "P_e"),
            ]
        crack = self.build().geometry
        return reference_step(text, equations, crack, (membrane, bending), SECONDARY_SOURCE)


class LongSurfaceCrackInputs(GeometryInputs):
    solution = LongSurfaceCrack
    description = "Long surface crack in a plate"

    type: Literal["long_surface_crack"]
    depth: Depth
    thickness: Thickness
    restraint: BendingRestraint = "restrained"

    def steps(self) -> list[Step]:
        return [edge_crack_step("a/B", float(self.depth) / float(self.thickness), through=False)]

    def reference_step(self, membrane: float, bending: float) -> Step:
        text, crack = rf"Bending is {self.restraint}, and $\alpha = x$.", self.build().geometry
        formula = _ligament_formula(self.restraint)
        return reference_step(text, [formula], crack, (membrane, bending), COLLAPSE_SOURCE)


class SurfaceCrackInputs(GeometryInputs):
    solution: ClassVar[builtins.type[Geometry]] = SurfaceCrack
    description = "Surface crack in a plate"

    type: Literal["surface_crack"]
    depth: Depth
    length: SurfaceLength
    thickness: Thickness
    width: Width = None
    restraint: BendingRestraint = "restrained"

    def check_body(self) -> None:
        check_length(self.length, self.width)

    def steps(self) -> list[Step]:
        crack = cast(SurfaceCrack, self.build().geometry)
        return [newman_raju_step(crack), width_step(crack)]

    def reference_step(self, membrane: float, bending: float) -> Step:
        return surface_reference_step(cast(SurfaceCrack, self.build().geometry), membrane, bending)
