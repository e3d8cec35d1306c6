"""Inputs for flaws in pipes."""

from typing import Annotated, Literal, cast

from fracrel.cases.exhibits import Step
from fracrel.inputs.faults import Fault
from fracrel.inputs.fields import About, Number, Value
from fracrel.inputs.units import LENGTH
from fracrel.mechanics import (
    PipeAxialSurfaceCrack,
    PipeAxialThroughCrack,
    PipeCircumferentialSurfaceCrack,
    PipeCircumferentialThroughCrack,
)
from fracrel.mechanics.elliptical_cracks import finite_width_factor, lost_fraction
from fracrel.mechanics.pipes import Side, folias_factor
from fracrel.mechanics.weld_toe import two_dimensional_mk
from fracrel.reliability import Notice
from fracrel.sections.geometries.base import Depth, GeometryInputs, SurfaceLength, ThroughLength
from fracrel.sections.geometries.weld_toe import Faces, two_dimensional_step
from fracrel.sections.geometries.working import (
    SECONDARY_SOURCE,
    at_each_point,
    newman_raju_step,
    reference_step,
    tex,
)

CrackedSide = Annotated[
    Side,
    About("Cracked face", help="Pressure also acts on the faces of a flaw on the inside."),
]

_WALL_BENDING = r"\frac{2P_b}{3(1 - \alpha)^2}"


class PipeInputs(GeometryInputs):
    thickness: Annotated[Value, Number(LENGTH, "Wall thickness", symbol="B", above=0)]
    outer_diameter: Annotated[Value, Number(LENGTH, "Outer diameter", symbol="D", above=0)]

    def check_body(self) -> None:
        super().check_body()
        if (2 * self.thickness.value >= self.outer_diameter.value).any():
            raise Fault("outer_diameter", "leaves no bore. Give one above twice the thickness.")


class PipeAxialSurfaceInputs(PipeInputs):
    solution = PipeAxialSurfaceCrack
    description = "Axial surface crack in a pipe"

    type: Literal["pipe_axial_surface"]
    depth: Depth
    length: SurfaceLength
    side: CrackedSide

    def steps(self) -> list[Step]:
        crack = cast(PipeAxialSurfaceCrack, self.build().geometry)
        bulging = Step(
            "Bulging magnifies both factors for primary stress. The mean radius is "
            f"$r_m = {tex(crack.mean_radius)}$ mm.",
            [
                r"M_s(R) = \frac{1 - x / \sqrt{1 + 1.6c^2/(RB)}}{1 - x}, \qquad"
                rf" M_s(r_m) = {tex(crack.bulging_factor(crack.mean_radius))}",
                at_each_point(crack.factors(), "Y_m = M_s M_m", "Y_b"),
            ],
            source="Folias (1965); Kiefner et al. (1973)",
            model="pipe_cracks",
        )
        return [newman_raju_step(crack), bulging]

    def reference_step(self, membrane: float, bending: float) -> Step:
        crack = cast(PipeAxialSurfaceCrack, self.build().geometry)
        alpha = lost_fraction(crack.depth, crack.length, crack.thickness, None)
        equations = [
            rf"M_s(R) = {tex(crack.bulging_factor(crack.radius))}, \qquad"
            rf" \alpha = \frac{{x}}{{1 + B/c}} = {tex(alpha)}",
            f"1.2 M_s P_m + {_WALL_BENDING}",
        ]
        text = f"The radius of the cracked face is $R = {tex(crack.radius)}$ mm."
        return reference_step(text, equations, crack, (membrane, bending), SECONDARY_SOURCE)


class PipeCircumferentialSurfaceInputs(PipeInputs):
    solution = PipeCircumferentialSurfaceCrack
    description = "Circumferential surface crack in a pipe"

    type: Literal["pipe_circumferential_surface"]
    depth: Depth
    length: SurfaceLength
    side: CrackedSide
    attachment_length: Annotated[
        Value | None,
        Number(
            LENGTH,
            "Weld width",
            symbol="L",
            help="For a flaw at the toe of a girth weld, give the width of the cap or root bead, "
            "which raises K. Leave it out if the weld is ground flush.",
            above=0,
        ),
    ] = None
    attached_faces: Faces = "one"

    def check_body(self) -> None:
        super().check_body()
        if self.attached_faces == "both" and self.attachment_length is None:
            raise Fault("attachment_length", "is missing, and attached_faces needs it. Add it.")
        crack = cast(PipeCircumferentialSurfaceCrack, self.build().geometry)
        if (crack.length > crack.circumference).any():
            raise Fault("length", "is more than the circumference. Give a shorter flaw.")

    def steps(self) -> list[Step]:
        crack = cast(PipeCircumferentialSurfaceCrack, self.build().geometry)
        fw = finite_width_factor(crack.depth_ratio, crack.length, crack.circumference)
        equations = [rf"f_w = \sqrt{{\sec(\pi c \sqrt{{x}}/W)}} = {tex(fw)}"]
        if crack.attachment_length is None:
            equations.append(at_each_point(crack.factors(), "Y_m = f_w M_m", "Y_b"))
        text = (
            "The wall is treated as a plate as wide as the circumference of the cracked face, "
            rf"$W = 2\pi R = {tex(crack.circumference)}$ mm."
        )
        steps = [newman_raju_step(crack), Step(text, equations, model="pipe_cracks")]
        if crack.attachment_length is not None:
            toe = (crack, crack.attachment_length, crack.attached_faces)
            mk = {point: two_dimensional_mk(point, *toe) for point in crack.points}
            ratio = float(crack.attachment_length / crack.thickness)
            steps.append(two_dimensional_step(crack, mk, ratio))
        return steps

    def reference_step(self, membrane: float, bending: float) -> Step:
        crack = cast(PipeCircumferentialSurfaceCrack, self.build().geometry)
        alpha = lost_fraction(crack.depth, crack.length, crack.thickness, crack.circumference)
        equations = [
            rf"\frac{{c}}{{R}} = {tex(crack.length / 2 / crack.radius)}, \qquad"
            rf" \alpha = \frac{{2cx}}{{\min(2c + 2B,\ W)}} = {tex(alpha)}",
            rf"P_m \frac{{\pi(1 - x) + 2x\sin(c/R)}}{{(1 - x)(\pi - xc/R)}} + {_WALL_BENDING}",
        ]
        return reference_step("", equations, crack, (membrane, bending), "Kastner et al. (1981)")


class PipeAxialThroughInputs(PipeInputs):
    solution = PipeAxialThroughCrack
    description = "Axial through crack in a pipe"

    type: Literal["pipe_axial_through"]
    length: ThroughLength

    def steps(self) -> list[Step]:
        crack = cast(PipeAxialThroughCrack, self.build().geometry)
        y = tex(crack.factors_at("tip").membrane)
        return [
            Step(
                "Bulging magnifies the primary stress. The mean radius is "
                f"$r_m = {tex(crack.mean_radius)}$ mm.",
                [rf"Y_m = Y_b = \sqrt{{1 + 1.6a^2/(r_m B)}} = {y}"],
                source="Folias (1965)",
                model="pipe_cracks",
            )
        ]

    def reference_step(self, membrane: float, bending: float) -> Step:
        crack = cast(PipeAxialThroughCrack, self.build().geometry)
        bulging = tex(folias_factor(crack.a, crack.inner_radius, crack.thickness))
        equations = [rf"M_T = \sqrt{{1 + 1.6a^2/(r_i B)}} = {bulging}", r"1.2 M_T P_m + 2P_b/3"]
        return reference_step("", equations, crack, (membrane, bending), SECONDARY_SOURCE)


class PipeCircumferentialThroughInputs(PipeInputs):
    solution = PipeCircumferentialThroughCrack
    description = "Circumferential through crack in a pipe"

    type: Literal["pipe_circumferential_through"]
    length: ThroughLength

    def steps(self) -> list[Step]:
        crack = cast(PipeCircumferentialThroughCrack, self.build().geometry)
        y, radius = tex(crack.factors_at("tip").membrane), crack.mean_radius
        return [
            Step(
                rf"The factor is a fit in $y = a/(\pi r_m)$, with $r_m = {tex(radius)}$ mm. Its "
                f"coefficients are cubics in $r_m/B = {tex(radius / crack.thickness)}$, listed on "
                "the manual's page of geometries. Bending of the wall takes the same factor.",
                [f"Y_m = Y_b = 1 + A_1 y^{{1.5}} + A_2 y^{{2.5}} + A_3 y^{{3.5}} = {y}"],
                source="ASME Code Case N-513, through a secondary source",
                model="pipe_cracks",
            )
        ]

    def reference_step(self, membrane: float, bending: float) -> Step:
        crack = cast(PipeCircumferentialThroughCrack, self.build().geometry)
        equations = [
            f"u = a/r_i = {tex(crack.half_angle)}",
            r"\frac{\pi P_m}{\pi - u - 2\arcsin(\sin(u)/2)} + \frac{2P_b}{3(1 - 2u/\pi)}",
        ]
        return reference_step("", equations, crack, (membrane, bending), SECONDARY_SOURCE)

    def notices(self, *, bending: bool) -> list[Notice]:
        message = (
            "The fit for K is taken to hold for a mean radius of 5 to 20 times the wall. That "
            "range is unconfirmed."
        )
        return [Notice("unconfirmed_equation", message)]
