"""Inputs for embedded flaws, in plates and in pipes."""

import builtins
from typing import Annotated, ClassVar, Literal, Self, cast

from fracrel.cases.exhibits import Step
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.units import LENGTH
from fracrel.mechanics import EmbeddedCrack, Geometry
from fracrel.mechanics.embedded_pipe_cracks import (
    PipeAxialEmbeddedCrack,
    PipeCircumferentialEmbeddedCrack,
)
from fracrel.mechanics.pipes import Side
from fracrel.reliability import Notice
from fracrel.sections.geometries.base import GeometryInputs, SurfaceLength, Thickness, Width
from fracrel.sections.geometries.pipes import PipeInputs
from fracrel.sections.geometries.plates import (
    COLLAPSE_SOURCE,
    check_length,
    lost_fraction_equation,
    width_step,
)
from fracrel.sections.geometries.working import (
    SECONDARY_SOURCE,
    aligned,
    plain_factors,
    reference_step,
    tex,
)


class _EmbeddedInputs(GeometryInputs):
    height: Annotated[
        Value,
        Number(
            LENGTH,
            "Flaw height",
            symbol="2a",
            help="Its whole size through the wall, from tip to tip.",
            above=0,
        ),
    ]
    length: SurfaceLength
    ligament: Annotated[
        Value,
        Number(
            LENGTH,
            "Ligament",
            symbol="p",
            help="The sound metal between the flaw and the nearer face.",
            above=0,
        ),
    ]
    thickness: Thickness

    def check_body(self) -> None:
        if (self.ligament.value >= self.thickness.value).any():
            raise Fault("ligament", "is not inside the plate. Give one below the thickness.")

    def with_weak_ligament(self) -> Self:
        """The same inputs, which build a flaw with a `weak_ligament`."""
        return self._cautious("weak_ligament")

    def steps(self) -> list[Step]:
        crack = cast(EmbeddedCrack, self.build().geometry)
        fit = Step(
            f"With the shorter ligament $p = {tex(crack.shorter_ligament)}$ mm, the factors are "
            f"fits in $x = a/(a + p) = {tex(crack.depth_ratio)}$ and "
            f"$r = a/c = {tex(crack.aspect_ratio)}$. Bending is taken to pull on the side of that "
            "ligament.",
            [
                aligned(
                    r"s &= \min(1, 1/r), \quad \Phi = \sqrt{1 + 1.464 \min(r, 1/r)^{1.65}}",
                    r"M_m &= \left(\sqrt{s} + \frac{0.05x^2}{0.11 + r^{1.5}}"
                    r" + \frac{0.29x^4}{0.23 + r^{1.5}}\right) \frac{G}{\Phi}",
                    r"G &= \sqrt{s} \text{ at the near tip}",
                    r"G &= \left(1 - \frac{x^4\sqrt{2.6 - 2x}}{1 + 4r}\right) \sqrt{\min(r, 1)}"
                    r" \text{ at the end}",
                    r"M_b &= M_m \left(1 - 2(p + a)/B + (1 + 0.34r)\,a/B\right)"
                    r" \text{ at the near tip}",
                    r"M_b &= M_m \left(1 - 2(p + a)/B\right) \text{ at the end}",
                ),
                plain_factors(crack),
            ],
            source="Newman and Raju (1984); for bending, Ovchinnikov and Vasiltchenko, through a "
            "secondary source",
            model="embedded_crack",
        )
        return [fit, width_step(crack)]

    def reference_step(self, membrane: float, bending: float) -> Step:
        crack = cast(EmbeddedCrack, self.build().geometry)
        equations = [
            lost_fraction_equation(crack, "2a"),
            r"b = P_b + 3P_m\alpha, \qquad D = (1 - \alpha)^2 + 4p\alpha/B",
            r"\frac{b + \sqrt{b^2 + 9P_m^2 D}}{3D}",
        ]
        return reference_step("", equations, crack, (membrane, bending), COLLAPSE_SOURCE)

    def notices(self, *, bending: bool) -> list[Notice]:
        message = (
            "The embedded crack's factor for bending is published for a/c up to 1. For this taller "
            "flaw it has been checked only against the exact solution in an infinite body."
        )
        tall = float(self.height) > float(self.length)
        return [Notice("unconfirmed_equation", message)] if bending and tall else []


class EmbeddedCrackInputs(_EmbeddedInputs):
    solution: ClassVar[builtins.type[Geometry]] = EmbeddedCrack
    description = "Embedded crack in a plate"

    type: Literal["embedded_crack"]
    width: Width = None

    def check_body(self) -> None:
        check_length(self.length, self.width)
        super().check_body()


class _PipeEmbeddedInputs(PipeInputs, _EmbeddedInputs):
    ligament: Annotated[
        Value,
        Number(
            LENGTH,
            "Ligament",
            symbol="p",
            help="The sound metal between the flaw and the face that is chosen for it.",
            above=0,
        ),
    ]
    side: Annotated[
        Side,
        About(
            "Face of the ligament",
            help="The ligament and any stress profile are measured from this face.",
        ),
    ]

    def steps(self) -> list[Step]:
        crack = cast(EmbeddedCrack, self.build().geometry)
        text = "The wall is treated as a wide plate."
        if crack.width is not None:
            around = rf"$W = 2\pi r_m = {tex(crack.width)}$ mm"
            text = f"The wall is treated as a plate as wide as its mean circumference, {around}."
        return [Step(text, source=SECONDARY_SOURCE, model="pipe_cracks"), *super().steps()]


class PipeAxialEmbeddedInputs(_PipeEmbeddedInputs):
    solution = PipeAxialEmbeddedCrack
    description = "Axial embedded crack in a pipe"

    type: Literal["pipe_axial_embedded"]


class PipeCircumferentialEmbeddedInputs(_PipeEmbeddedInputs):
    solution = PipeCircumferentialEmbeddedCrack
    description = "Circumferential embedded crack in a pipe"

    type: Literal["pipe_circumferential_embedded"]

    def check_body(self) -> None:
        super().check_body()
        if (self.length.value > vars(self.build().geometry)["width"]).any():
            raise Fault("length", "is more than the circumference. Give a shorter flaw.")
